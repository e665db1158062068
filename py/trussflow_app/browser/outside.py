"""What is outside the app: the page round an embed, and `window.trussflow`."""

import asyncio
import json
import re
import zlib
from collections.abc import Generator, Iterator

import js

from trussflow.drawing.viewpoint import viewpoint_for
from trussflow.files.native.model_writer import to_document
from trussflow.files.parsing.json_text import parsed
from trussflow.files.reading import read
from trussflow.files.results.answer_json import answer_document, error_document
from trussflow.homework.set_file import homework_from
from trussflow.linalg.points import bounds
from trussflow.methods.exact import finding_formulas
from trussflow.methods.solution import Formulas
from trussflow.methods.solving import METHODS
from trussflow_app.browser.libraries import Libraries
from trussflow_app.browser.packaging import package_of
from trussflow_app.controls import Action
from trussflow_app.homework.actions.entering_and_leaving import open_homework, resume_homework
from trussflow_app.homework.actions.sitting_actions import total_message
from trussflow_app.page.app import App
from trussflow_app.page.page_actions import reload
from trussflow_app.practice.practice_links import score_message
from trussflow_app.shell import Analysis, Notice, Task
from trussflow_app.shell.file_actions import save_file
from trussflow_app.shell.solver import LATER_SLICES

_STACKED_BELOW = 560  # the width of frame below which the panel goes under the drawing
_LONG_TEXT, _BREATH = 200_000, 0.004
"""Each stage of opening a model of this many letters takes a while, so the browser gets a turn."""
_IN_TURN = asyncio.Lock()


def _tell(event: str, details: dict[str, object]) -> None:
    js.trussflowHost.tell(event, json.dumps(details))


class ParentPage:
    """Tells the page round an embed of a new model or score, and how tall the frame should be."""

    def __init__(self, app: App) -> None:
        self._app, self._snapshot = app, app.document.history.present
        self._width = self._height = 0
        self._worksheet = app.practice.attempt.worksheet

    def watch(self) -> None:
        app, changed = self._app, self._app.document.history.present is not self._snapshot
        if changed:
            self._snapshot = app.document.history.present
            _tell("change", {"model": to_document(self._snapshot.model)})
        if (attempt := app.practice.attempt).worksheet.records is not self._worksheet.records:
            self._worksheet = attempt.worksheet
            if self._worksheet.records and (marking := app.practice.marking()):
                message = score_message(attempt, app.document.model, marking.score)
                _tell(
                    "score",
                    total_message(sitting) if (sitting := app.sittings.sitting) else message,
                )
        if changed or self._width != js.innerWidth:
            self._width = js.innerWidth
            if self._height != (height := self._best_height()):
                self._height = height
                _tell("height", {"height": height})

    def _best_height(self) -> int:
        """The height to ask for. It ignores the present height, so obeying it cannot loop."""
        model = self._snapshot.model
        low, high = bounds([*map(viewpoint_for(model).flat, model.points.values())])
        size, panel = high - low, bool(self._app.panel.tabs)
        stacked = self._width < _STACKED_BELOW
        across = max(200, self._width - 80 - (400 if panel and not stacked else 0))
        drawing = min(340.0, across * size.imag / size.real if size.real else 340.0)
        below = 320 if self._app.panel.practising else 220
        return 20 * round((380 + drawing + (below if panel and stacked else 0)) / 20)


async def answer_call(app: App, libraries: Libraries, name: str, argument: str) -> object:
    """The result of a call to `window.trussflow`: bytes, or data for JSON. Its argument is JSON."""
    async with _IN_TURN:  # a call that comes during a load is about the new model
        if name == "load" and re.search(r'(?i)"kind"\s*:\s*"homework"', argument):
            open_homework(
                app.sittings,
                homework_from(parsed(argument)),
                can_be_edited=not app.document.embedding.embed,
            )
            if app.autosave.is_of_an_embed:
                resume_homework(app.sittings)
            return None
        if name == "load":
            breath = _BREATH if len(argument) > _LONG_TEXT else 0
            await asyncio.sleep(breath)
            model = read(argument)
            await asyncio.sleep(breath)
            app.document.open(model)
            app.exercise_keeper.note_loading(zlib.crc32(argument.encode(errors="replace")))
            await asyncio.sleep(breath)
            app.keep_work()
            await asyncio.sleep(breath)
            return None
    if name == "package":
        return await package_of(homework_from(parsed(argument)))
    if name == "updated" and argument:
        lines = (
            argument,
            "You still have the last one. If this goes on, tell whoever runs the site.",
        )
        app.messages.notice = Notice("A new version could not be taken", lines)
        return None
    if name == "updated":
        safe = app.autosave.working
        offer = ("Reload", Action(reload)) if safe else ("Save a file", Action(save_file))
        app.messages.notice = Notice("A new version is ready for your next visit", offer=offer)
        return None
    if name == "getModel":
        return to_document(app.document.model)
    options = json.loads(argument)
    method = str(options.get("method") or app.solver.method)
    case = options.get("case", app.document.case)
    if method in METHODS:
        app.solver.method = method
    app.solver.update()
    libraries.consider()
    while app.solver.is_waiting_for_numpy:
        await asyncio.sleep(LATER_SLICES)
    analysis = app.solver.analysis
    if not analysis.is_of(app.document.model, case, method):
        analysis = Analysis(app.document.model, case and str(case), method)
    while not analysis.done:
        analysis.advance(0.03)
        await asyncio.sleep(0)
    if not (solution := analysis.solution):
        return analysis.error and error_document(analysis.error)
    if analysis.model.symbols and not analysis.formulas:
        await libraries.settled("sympy")
        solution = solution.with_formulas(await _in_slices(finding_formulas(solution.problem)))
    return answer_document(solution)


async def _in_slices(search: Generator[None, None, Formulas]) -> Formulas:
    """What a search returns. The browser has its turn between slices of it."""
    found: list[Formulas] = []

    def work() -> Iterator[None]:
        found.append((yield from search))

    task = Task("", work())
    while not task.done:
        task.advance(LATER_SLICES)
        await asyncio.sleep(0)
    return found[0]
