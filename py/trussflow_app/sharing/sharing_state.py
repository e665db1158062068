"""What is shared: writing and opening a link, and the actions of the Share dialog."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, Literal
from urllib.parse import parse_qsl, urlencode

from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import Scene, dimensioned_scene, model_scene, set_scene, solution_scene
from trussflow.drawing.viewpoint import viewpoint_for, viewpoint_named
from trussflow.drawing.viewport import Margins
from trussflow.errors import InvalidModelError
from trussflow.files.links import packed, unpacked
from trussflow.files.reading import read
from trussflow.lessons.steps import Figures
from trussflow.methods.solving import METHODS
from trussflow_app.animation.animation_state import AnimationState, play_or_pause
from trussflow_app.canvas import Feature
from trussflow_app.lessons.lesson_links import lesson_options, open_linked_lesson
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.practice.attempt import Attempt
from trussflow_app.practice.practice_links import exercise_options, open_linked_exercise
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import PANELS, Embedding, Messages, Notice, Switch, Tab
from trussflow_app.shell.file_actions import file_name
from trussflow_app.shell.solver import choose_method

Figure = Literal["shown", "question", "solved"]
"""Which picture of the model is exported."""


@dataclass(eq=False)
class SharingState(Feature):
    lessons: LessonState
    practice: PracticeState
    address: str
    """Where this page is, for links to it."""
    scene: Callable[[], Scene]
    """What the drawing shows now."""
    embed_draft: Embedding = field(default_factory=Embedding)
    """The options that are chosen in the Embed dialog."""
    chosen_kind: str | None = None
    """The kind of exercise to share, or "" for none. `None` is whatever the page is showing."""
    figure: Figure = "shown"

    def __post_init__(self) -> None:
        self.document.opened.connect(self._forget_kind)

    def _forget_kind(self) -> None:
        self.chosen_kind = None

    @property
    def attempt(self) -> Attempt:
        """The exercise that is shared. Choosing one leaves the user's own page as it is."""
        own = self.practice.attempt
        return own if self.chosen_kind in (None, own.kind) else own.begin(self.chosen_kind or "")


_MOST_PICTURED = 400


def fragment(
    sharing: SharingState, embedding: Embedding | None = None, *, poster: bool = True
) -> str:
    """The part of a link after the #. The model is last, so a link cut short is known to be."""
    document, options = sharing.document, dict[str, object]()
    if sharing.solver.method != "stiffness":
        options["method"] = sharing.solver.method
    if document.case:
        options["case"] = document.case
    if (seen_from := sharing.camera.view.viewpoint) != viewpoint_for(document.model):
        options["view"] = f"{seen_from.turn:.4g},{seen_from.tilt:.4g}"
    if sharing.attempt.kind:
        options |= exercise_options(sharing.attempt, sharing.solver.analysis.study())
    elif sharing.panel.tab == "lessons":
        options |= lesson_options(sharing.lessons)
    if embedding:
        options |= embedding.options()
        if poster and 0 < len(document.model.members) <= _MOST_PICTURED:
            options["poster"] = packed(_poster(sharing, hide=embedding.hide))
    options["model"] = packed(document.history.present.text)
    return urlencode(options, safe=",")


def _poster(sharing: SharingState, *, hide: bool) -> str:
    """The SVG that an embed shows until Python has started."""
    model, case = sharing.document.model, sharing.document.case
    if sharing.attempt.kind:
        scene = set_scene(model, case, loaded=not sharing.attempt.vary)
    elif (solution := sharing.solver.analysis.solution) and not hide:
        scene = solution_scene(solution)
    else:
        scene = model_scene(model, case)
    return standalone(
        replace(scene, moving=False),
        [(560, 400)],
        Margins(50, 80, 50, 110),
        viewpoint=sharing.camera.view.viewpoint,
    )


def options_in(text: str) -> dict[str, str]:
    return dict(parse_qsl(text.replace("&amp;", "&"), keep_blank_values=True))


def open_link(sharing: SharingState, animation: AnimationState, options: Mapping[str, str]) -> None:
    """Open what a link holds. If its model is faulty, the present work stays."""
    document = sharing.document
    try:
        if "model" in options:
            document.open(read(unpacked(options["model"])), is_linked=True)
    except InvalidModelError as error:
        sharing.messages.notice = Notice("The link could not be opened", error.lines)
        return
    if options.get("method") in METHODS:
        choose_method(sharing.solver, options["method"])
    if options.get("case") in document.model.cases_and_combinations:
        document.case = options["case"]
    sharing.solver.update()
    if "view" in options and document.model.is_space:
        with suppress(InvalidModelError):
            sharing.camera.turn_to(viewpoint_for(document.model, viewpoint_named(options["view"])))
            sharing.camera.fit()
    open_linked_lesson(sharing.lessons, options)
    open_linked_exercise(sharing.practice, options)
    if document.embedding.autoplay and not animation.player:
        play_or_pause(animation)


def toggle_switch(sharing: SharingState, name: Switch) -> None:
    change: dict[str, Any] = {name: not sharing.embed_draft.switches[name]}
    sharing.embed_draft = replace(sharing.embed_draft, **change)


def toggle_panel(sharing: SharingState, tab: Tab) -> None:
    shown = set(sharing.embed_draft.panels) ^ {tab}
    panels = tuple(one for one in PANELS if one in shown)
    sharing.embed_draft = replace(sharing.embed_draft, panels=panels)


def choose_embed_theme(sharing: SharingState, theme: str) -> None:
    sharing.embed_draft = replace(sharing.embed_draft, theme=theme)


def share_as(sharing: SharingState, kind: str) -> None:
    """Share the truss as an exercise of this kind, or with no kind, solved."""
    sharing.chosen_kind = kind


def choose_figure(sharing: SharingState, figure: Figure) -> None:
    sharing.figure = figure


def copy_shared(messages: Messages) -> None:
    messages.request("copy", "#shared")


def save_one_file(sharing: SharingState, with_model: bool) -> None:
    name = file_name(sharing.document.model, ".html") if with_model else "trussflow.html"
    sharing.messages.request("one_file", name, fragment(sharing) if with_model else "")
    sharing.messages.dialog = None


def export(sharing: SharingState, kind: str) -> None:
    """Save the model in another format. A workbook is made later, once its library has loaded."""
    model, messages = sharing.document.model, sharing.messages
    name = file_name(model, f".{kind}")
    if kind == "xlsx":
        messages.request("workbook", name)
    elif kind in ("svg", "png"):
        name = name if sharing.figure == "shown" else file_name(model, f"-{sharing.figure}.{kind}")
        figure = exported_figure(sharing).encode()
        messages.request("picture" if kind == "png" else "download", name, figure)
    else:
        from trussflow.files.exporting import exported

        messages.request("download", name, exported(model, kind, sharing.solver.visible_solution))


def exported_figure(sharing: SharingState) -> str:
    """The chosen figure as SVG. What is shown comes with any construction of its lesson."""
    document, solution, under = sharing.document, sharing.solver.analysis.solution, ""
    if sharing.figure == "question" and not document.model.is_network and document.model.members:
        scene = set_scene(sharing.solver.analysis.drawn_model, document.case)
    elif sharing.figure == "solved" and solution and not document.model.is_network:
        scene = dimensioned_scene(solution_scene(solution))
    else:
        scene, step = sharing.scene(), sharing.lessons.drawn_step()
        figures = (one for one in (step.blocks if step else ()) if isinstance(one, Figures))
        under = next((one.pictures[0][1] for one in figures if one.is_main), "")
    viewpoint = sharing.camera.view.viewpoint
    return standalone(replace(scene, moving=False), under=under, viewpoint=viewpoint)
