"""Everything that the page knows."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trussflow.drawing.scene import Scene, model_scene, solution_scene
from trussflow.drawing.viewport import Viewport
from trussflow.lessons.steps import Step
from trussflow.methods.solving import Solution
from trussflow.model import Model
from trussflow_app.analysis import Analysis
from trussflow_app.animation.player import Player
from trussflow_app.autosave import Autosave
from trussflow_app.classroom import Classroom
from trussflow_app.embedding import Embedding
from trussflow_app.errand import Errand
from trussflow_app.forms.sheet import Entries
from trussflow_app.framing import blank_sheet, framed
from trussflow_app.history import History, Snapshot
from trussflow_app.items import Item, items_of
from trussflow_app.messages import Notice, Request
from trussflow_app.practice.marking import Marking, marked
from trussflow_app.practice.scenes import exercise_scene, question_scene
from trussflow_app.practice.worksheet import Practice, Worksheet
from trussflow_app.tools.pointer import Gesture, Pointer, Snap

_FIRST_SLICE = 0.1
"""Seconds of solving before the first repaint. Most trusses are done by then, and never flicker."""
_LATER_SLICES = 0.025
_MOST_REDRAWN = 400
"""While the view moves, a truss with more members is slid across the screen and not redrawn."""
_REST = 0.25
OPENING_EXAMPLE = "pratt"


class Glide(NamedTuple):
    drawn_in: Viewport
    seconds_left: float


@dataclass
class State:
    # The work.
    history: History = field(default_factory=lambda: History(Model()))
    autosave: Autosave = field(default_factory=lambda: Autosave({}, {}))
    preview: Model | None = None
    """The model in the middle of a drag. Only the end of the drag goes into the history."""
    clipboard: Model | None = None

    # What is asked of it.
    method: str = "stiffness"
    case: str | None = None
    deformed: bool = False
    flowing: bool = True
    exhibit: int | None = None
    """Which state of self-stress is on show. For an unstable truss, 0 shows its mechanism."""
    player: Player | None = None
    classroom: Classroom = field(default_factory=Classroom)
    practice: Practice = field(default_factory=Practice)

    # The hands.
    tool: str = "select"
    selection: tuple[Item, ...] = ()
    hover: Item | None = None
    fingers: dict[int, Pointer] = field(default_factory=dict)
    gesture: Gesture | None = None
    pen: complex | None = None
    """Where the next member of a chain will start."""
    cursor: Snap | None = None
    """Where it would end."""
    typed: str = ""
    typed_fault: str = ""
    entries: Entries = field(default_factory=Entries)

    # The screen.
    view: Viewport = field(default_factory=lambda: Viewport(800, 600))
    fitted: bool = True
    """Whether the view is still the automatic one, and so follows the size of the window."""
    glide: Glide | None = None
    tab: str = "results"
    section: str = "joints"
    first_row: int = 0
    dialog: str = ""
    template: dict[str, str] = field(default_factory=dict)
    """What is typed in the template form."""
    notice: Notice | None = None
    said: str = ""
    """What has just happened, for a screen reader."""
    sheet: str = "half"
    """How far the panel is open on a phone: "low", "half" or "high"."""
    theme: str = ""
    reduced_motion: bool = False
    letter_keys: bool = True
    errand: Errand | None = None
    """Long work other than solving."""
    requests: list[Request] = field(default_factory=list)

    # The world outside.
    address: str = ""
    """Where this page is, for links to it."""
    embedding: Embedding = field(default_factory=Embedding)
    embed_draft: Embedding = field(default_factory=Embedding)
    """The options that are chosen in the Embed dialog."""

    _analysis: Analysis | None = None
    _openings: int = 0

    @property
    def model(self) -> Model:
        return self.preview or self.history.present.model

    @property
    def drawn_view(self) -> Viewport:
        return self.glide.drawn_in if self.glide else self.view

    @property
    def edited(self) -> bool:
        """Whether the truss has been changed since it was opened."""
        past = self.history.past
        return bool(past) and past[-1].opening == self.history.present.opening

    @property
    def working_case(self) -> str:
        """The load case that new loads go into."""
        return self.case if self.case in self.model.cases else self.model.cases[0]

    @property
    def analysis(self) -> Analysis:
        """The solution of the present model, which is begun afresh whenever that changes."""
        if not self._analysis or not self._analysis.is_of(self.model, self.case, self.method):
            self._analysis = Analysis(self.model, self.case, self.method)
            self._analysis.advance(_FIRST_SLICE)
            self._restart_player(self._analysis)
        return self._analysis

    @property
    def tabs(self) -> tuple[str, ...]:
        tabs = self.embedding.tabs
        return tuple(tab for tab in tabs if tab != "practice") if self.model.is_network else tabs

    @property
    def practising(self) -> bool:
        return self.tab == "practice" or bool(self.practice.kind)

    @property
    def hidden(self) -> bool:
        """Whether the answers are to be kept from the student."""
        return self.embedding.hide or self.practising

    @property
    def solution(self) -> Solution | None:
        """The answer, if there is one that may be shown."""
        return None if self.hidden else self.analysis.solution

    @property
    def marking(self) -> Marking | None:
        """The exercise, if one is under way and the truss can be solved."""
        practice = self.practice
        study = self.analysis.study if practice.kind and practice.student is not None else None
        return marked(study, practice.sheet) if study else None

    @property
    def teaching(self) -> bool:
        """Whether the drawing and the pointer belong to a lesson."""
        idle = self.tool in ("select", "pan") and not self.player
        return self.tab == "lessons" and idle and not self.hidden

    @property
    def watching(self) -> Player | None:
        """The animation, if the panel belongs to it."""
        return self.player if self.tab == "results" else None

    @property
    def can_animate(self) -> bool:
        problem = self.analysis.problem
        if self.model.is_network or self.hidden:
            return False
        return bool(problem and self.model.loads and not problem.mechanism and not problem.faults())

    @property
    def lesson_step(self) -> Step | None:
        return self.classroom.step(self.analysis) if self.teaching else None

    @property
    def busy(self) -> bool:
        """Whether there is more to do on the next frame."""
        waiting = self.tab == "lessons" and self.classroom.is_waiting(self.analysis)
        moving = self.classroom.parted < 1 or bool(self.player and self.player.busy)
        gliding = bool(self.glide and not self.gesture)
        return not self.analysis.done or bool(self.errand) or waiting or moving or gliding

    def tick(self, seconds: float) -> None:
        self.analysis.advance(_LATER_SLICES)
        self.classroom.tick(self.analysis, seconds, _LATER_SLICES * (self.tab == "lessons"))
        if self.player:
            self.player.tick(seconds)
        if self.errand:
            self.errand.advance(_FIRST_SLICE)
            self.errand = None if self.errand.done else self.errand
        if self.glide and not self.gesture:
            left = self.glide.seconds_left - seconds
            self.glide = Glide(self.drawn_view, left) if left > 0 else None

    def commit(self, model: Model, deed: str, drawn_from: complex | None = None) -> None:
        """The one way to change the model. It makes one step of undo."""
        present, self.preview = self.history.present, None
        if model != present.model and not self.embedding.readonly:
            self.history.record(Snapshot(model, deed, present.opening, drawn_from))
            self.fitted = self.fitted and model.joints == present.model.joints
            self.follow_model(f"Done: {deed}.")

    def open(self, model: Model) -> None:
        self._openings += 1
        deed = f"open {model.title or 'a truss'}" if model.joints else "start a new truss"
        self.history.record(Snapshot(replace(model, notes=()), deed, self._openings))
        if self.embedding.embed:  # the student is not to undo the page's own choice
            self.history.past.clear()
        self.start_afresh()
        self.notice = Notice("It is open, with these remarks", model.notes) if model.notes else None
        self.follow_model(f"Done: {deed}.")

    def start_afresh(self) -> None:
        """Forget all that was going on with another truss."""
        self.case = self.player = self.gesture = self.preview = self.notice = self.pen = None
        self.selection, self.dialog, self.typed, self.first_row = (), "", "", 0
        self.tool = "select" if self.model.joints or self.embedding.readonly else "member"
        self.entries = Entries()
        self.classroom.start_afresh(self.model)
        self.practice = Practice(
            Worksheet("" if self.model.is_network else self.embedding.exercise)
        )
        self.tab = self.tab if self.tab in self.tabs else next(iter(self.tabs), "results")
        self.section = self.section if self.section != "cases" else "joints"
        self.fit()

    def stand_by(self) -> None:
        """Put the tool down, and stop whatever else has the drawing."""
        self.tool, self.selection = "select", ()
        self.pen = self.player = self.exhibit = None

    def refit(self) -> None:
        """Follow what is shown, unless the user has chosen the view."""
        if self.fitted:
            self.fit()

    def follow_model(self, announcement: str) -> None:
        """Let go of whatever the model no longer has."""
        model, present = self.model, set(items_of(self.model))
        self.selection = tuple(item for item in self.selection if item in present)
        self.hover = self.hover if self.hover in present else None
        if self.case not in model.cases and self.case not in model.combinations:
            self.case = None
        self.exhibit, self.typed_fault, self.said = None, "", announcement
        self.entries.mistakes.clear()

    def select(self, items: Iterable[Item]) -> None:
        self.selection = tuple(dict.fromkeys(items))
        self.entries.mistakes.clear()
        if self.selection:
            many = len(self.selection) > 1
            self.said = f"Selected {f'{len(self.selection)} items' if many else self.selection[0]}."
            self.requests.append(Request("reveal", "#inspector"))

    def look(self, view: Viewport) -> None:
        if len(self.model.members) > _MOST_REDRAWN:
            self.glide = Glide(self.drawn_view, _REST)
        self.view, self.fitted, self.cursor = view, False, None

    def fit(self, *, whole: bool = False) -> None:
        if len(set(self.model.joints.values())) < 2:
            self.view = blank_sheet(self.model, self.view)
        elif step := self.lesson_step:
            self.view = framed(step.scene, self.view, "lesson", whole=whole)
        elif self.practising:
            self.view = framed(self.practice_scene(), self.view, "practice", whole=whole)
        else:
            solution = self.solution
            scene = solution_scene(solution) if solution else model_scene(self.model, self.case)
            self.view = framed(scene, self.view, "animation" if self.player else "", whole=whole)
        self.fitted, self.glide = True, None

    def practice_scene(self) -> Scene:
        if marking := self.marking:
            return exercise_scene(self.practice, marking)
        return question_scene(self.analysis, loaded=self.practice.student is not None)

    def keep_in_sight(self, points: Iterable[complex]) -> None:
        """Refit the view if any of these points is off the screen, or at its very edge."""
        pixels = list(map(self.view.to_screen, points))
        if not all(self.view.may_show(pixel, pixel, slack=-24) for pixel in pixels):
            self.fit()

    def resize(self, width: float, height: float) -> None:
        self.view, self.glide = replace(self.view, width=width, height=height), None
        self.refit()

    def _restart_player(self, analysis: Analysis) -> None:
        """An animation belongs to one model. After an edit it starts again on the new one."""
        old, problem = self.player, analysis.problem
        if old and not (old.problem.model is analysis.model and old.problem.case == analysis.case):
            self.player = old.on(problem) if problem and self.can_animate else None
