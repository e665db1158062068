"""The whole state of the page: one of each part, connected to the others that it needs."""

from functools import lru_cache

from trussflow.drawing.laying_out import laid_out
from trussflow.drawing.layout import Layout
from trussflow.drawing.scene import Scene, model_scene, solution_scene
from trussflow.drawing.viewport import Viewport
from trussflow.model import Model
from trussflow_app.animation.animation_state import AnimationState
from trussflow_app.animation.views.moment_scenes import animation_scene
from trussflow_app.canvas import Activity, Camera, Canvas, Selection
from trussflow_app.canvas.camera import sketch_of
from trussflow_app.controls import Action, State
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.gallery.gallery_state import GalleryState
from trussflow_app.homework.pile_state import PileState
from trussflow_app.homework.setting_state import SettingState
from trussflow_app.homework.sitting_state import SittingState
from trussflow_app.lessons.lesson_state import LessonState
from trussflow_app.practice.kept_answers import KeptAnswers
from trussflow_app.practice.practice_scenes import practice_scene
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.practice.resuming import ExerciseKeeper
from trussflow_app.results.results_state import ResultsState, results_scene, with_dimensions
from trussflow_app.sharing.sharing_state import SharingState
from trussflow_app.shell import (
    Autosave,
    Document,
    Embedding,
    History,
    Importing,
    Messages,
    Panel,
    Preferences,
    Snapshot,
    Solver,
)

OPENING_EXAMPLE = "pratt"
NOTATION = "wording"
"""The name under which the browser keeps the notation that was chosen."""


class App(State):
    def __init__(
        self,
        start: Model | History,
        embedding: Embedding | None = None,
        autosave: Autosave | None = None,
        address: str = "",
        *,
        has_libraries: bool = True,
    ) -> None:
        self.autosave = autosave or Autosave({}, {})
        self.messages = messages = Messages()
        self.preferences = preferences = Preferences()
        history = start if isinstance(start, History) else History(Snapshot(start))
        self.document = document = Document(history, embedding or Embedding(), messages)
        self.importing = Importing(document)
        self.panel = panel = Panel(document)
        self.solver = solver = Solver(document, panel, has_libraries=has_libraries)
        self.camera = camera = Camera(document, self._scene_to_fit, self.scene)
        self.selection = selection = Selection(document)
        self.canvas = canvas = Canvas(document, camera, selection)

        shared = document, messages, panel, solver, preferences, camera, selection, canvas
        self.editor = EditorState(*shared, self.importing)
        self.lessons = LessonState(*shared)
        self.results = ResultsState(*shared)
        self.animation = AnimationState(*shared)
        shelf = self.autosave.tab if self.autosave.is_of_an_embed else self.autosave.lasting
        self.practice = PracticeState(*shared, self.lessons, KeptAnswers(shelf))
        self.gallery = GalleryState(*shared, self.autosave, self.lessons, self.practice)
        self.sharing = SharingState(*shared, self.lessons, self.practice, address, self.scene)
        self.sittings = SittingState(*shared, self.practice, self.autosave)
        self.setting = SettingState(*shared, self.sittings, self.autosave, address)
        self.pile = PileState(*shared, self.setting, self.importing)
        self.exercise_keeper = ExerciseKeeper(self.practice, self.autosave)
        held = self, *vars(self).values()
        self.parts = {type(part): part for part in held if isinstance(part, State)}

        document.opened.connect(solver.update)  # last, once every feature has started afresh
        document.opened.connect(camera.start_afresh)
        document.start_afresh()

    @property
    def drawing_is_taken(self) -> bool:
        """Whether a lesson, an exercise or the animation has the drawing."""
        return self.lessons.teaching or self.panel.practising or self.canvas.animating

    def perform(self, action: Action) -> None:
        """Run an action on the part of the state that it asks for."""
        self.solver.update()
        action.run(self.parts)

    def keep_work(self) -> None:
        """Autosave whatever has changed."""
        if self.autosave.is_behind(self.document.own_history.present):
            self.autosave.keep(self.document.own_history, edited=self.document.edited)
        if not self.document.is_borrowed:
            self.exercise_keeper.keep()
            self.practice.keep_answers()
        self.sittings.keep_work()
        if self.preferences.chosen_notation and not self.autosave.is_of_an_embed:
            self.autosave.lasting.put(NOTATION, self.preferences.chosen_notation)

    def is_busy(self) -> bool:
        """Whether there is more to do on the next frame."""
        playing = self.animation.player and self.animation.player.busy
        sliding = (self.camera.drawn_in or self.camera.is_turning) and not self.canvas.gesture
        return bool(self.solver.busy or self.lessons.is_busy() or playing or sliding)

    def tick(self, seconds: float) -> None:
        """Move on by one frame, which has taken this long."""
        self.solver.tick()
        self.lessons.tick()
        if self.animation.player:
            self.animation.player.tick(seconds)
        if not self.canvas.gesture:
            self.camera.count_rest(seconds)

    def scene(self) -> Scene:
        """The picture of whichever feature has the drawing."""
        problem, reduced_motion = self.solver.analysis.problem, self.preferences.reduced_motion
        if self.panel.practising and not (problem and problem.mechanism):
            return practice_scene(self.practice)
        if self.animation.player:
            return animation_scene(self.animation.player, smooth=not reduced_motion)
        if step := self.lessons.drawn_step():
            return step.scene
        return results_scene(self.results, reduced_motion=reduced_motion)

    def drawn_scene(self) -> Scene:
        return sketch_of(self.scene()) if self.camera.is_turning else self.scene()

    def layout(self) -> Layout:
        """Where each part of the scene is on the screen."""
        return _layout(self.drawn_scene(), self.camera.drawn_view)

    def _scene_to_fit(self) -> tuple[Scene, Activity]:
        self.solver.update()
        if step := self.lessons.drawn_step():
            return step.scene, "lesson"
        if self.panel.practising:
            return practice_scene(self.practice), "practice"
        solution, document = self.solver.visible_solution, self.document
        scene = solution_scene(solution) if solution else model_scene(document.model, document.case)
        scene = with_dimensions(scene) if self.results.shows_dimensions else scene
        return scene, "animation" if self.animation.player else "editing"


@lru_cache(maxsize=1)
def _layout(scene: Scene, view: Viewport) -> Layout:
    return laid_out(scene, view)
