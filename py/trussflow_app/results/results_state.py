"""What is shown of the answer: its state, the actions that change that, and its picture."""

from dataclasses import dataclass, replace
from functools import lru_cache

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import (
    Scene,
    capacity_scene,
    dimensioned_scene,
    forces_scene,
    model_scene,
    problem_scene,
    solution_scene,
)
from trussflow.errors import TrussflowError, UnsupportedError
from trussflow.methods.capacity import Capacity, capacity_of
from trussflow.methods.member_limits import has_limits
from trussflow.methods.problem import Problem
from trussflow.stability.redundants import self_stress
from trussflow_app.canvas import Feature
from trussflow_app.results.fixes import Fix, fixes_for
from trussflow_app.shell import Analysis

_MOST_DIMENSIONED, _MOST_RATED = 30, 2000


@dataclass(eq=False)
class ResultsState(Feature):
    deformed: bool = False
    shows_safety: bool = False
    """Whether the members are coloured by their factors of safety."""
    dimensions: bool | None = None
    """Whether dimensions are drawn. Until the user says, they are while members are being drawn."""
    flowing: bool = True
    """Whether the flow in a network is drawn moving."""
    shown_mode: int | None = None
    """Which state of self-stress is on show. For an unstable truss, 0 shows its mechanism."""

    def __post_init__(self) -> None:
        self.document.changed.connect(self.hide_mode)
        self.canvas.claimed.connect(self.hide_mode)

    @property
    def is_draft(self) -> bool:
        """Whether the truss is still being put together, so that being unstable is no news."""
        model = self.document.model
        unfinished = self.document.edited and not (model.supports and model.is_loaded)
        return self.shown_mode is None and (self.canvas.is_drawing or unfinished)

    @property
    def shows_dimensions(self) -> bool:
        model = self.document.model
        is_drawing = self.canvas.tool == "member" and len(model.joints) <= _MOST_DIMENSIONED
        return not model.is_network and (is_drawing if self.dimensions is None else self.dimensions)

    def offered_fixes(self) -> list[Fix]:
        """The ways to make the truss stable, if it is a mechanism and this is the time to say."""
        embedding = self.document.embedding
        if embedding.readonly or embedding.hide or self.canvas.gesture or self.is_draft:
            return []
        return _fixes(self.solver.analysis)

    def hide_mode(self) -> None:
        self.shown_mode = None


@lru_cache(maxsize=1)
def _fixes(analysis: Analysis) -> list[Fix]:
    return fixes_for(analysis.problem) if analysis.problem else []


def toggle_deformed(results: ResultsState) -> None:
    results.deformed = not results.deformed


def toggle_safety(results: ResultsState) -> None:
    results.shows_safety = not results.shows_safety


def toggle_dimensions(results: ResultsState) -> None:
    results.messages.dialog = None
    results.dimensions = not results.shows_dimensions
    results.camera.refit()


def solve_if_balanced(results: ResultsState, wanted: bool) -> None:
    document = results.document
    document.commit(
        replace(document.model, if_balanced=wanted),
        "ask for the forces" if wanted else "show the mechanism",
    )


@lru_cache(maxsize=1)
def capacity_in(analysis: Analysis) -> Capacity | TrussflowError:
    """How much a solved truss can carry, or why that cannot be said."""
    if not analysis.problem or len(analysis.model.members) > _MOST_RATED:
        return UnsupportedError(f"Above {_MOST_RATED:,} members, use “trussflow capacity”.")
    try:
        return capacity_of(analysis.problem)
    except TrussflowError as error:
        return error


def toggle_flowing(results: ResultsState) -> None:
    results.flowing = not results.flowing


def show_mode(results: ResultsState, number: int | None) -> None:
    results.canvas.claim()
    results.shown_mode = number


def apply_fix(results: ResultsState, number: int) -> None:
    fix = _fixes(results.solver.analysis)[number]
    results.document.commit(fix.model, fix.description)


def results_scene(results: ResultsState, *, reduced_motion: bool) -> Scene:
    analysis = results.solver.analysis
    if results.document.embedding.hide:
        scene = _unsolved_scene(analysis)
    else:
        is_rated = results.shows_safety and has_limits(analysis.model)
        options = results.is_draft, results.shown_mode, results.deformed, is_rated, reduced_motion
        scene = _still_scene(analysis, analysis.solution, *options)
    return with_dimensions(scene) if results.shows_dimensions else scene


@lru_cache(maxsize=1)
def with_dimensions(scene: Scene) -> Scene:
    return dimensioned_scene(scene) if scene.model.members else scene


@lru_cache(maxsize=1)
def _unsolved_scene(analysis: Analysis) -> Scene:
    return model_scene(analysis.drawn_model, analysis.case)


@lru_cache(maxsize=1)
def _still_scene(
    analysis: Analysis,
    _solution: object,
    draft: bool,
    mode: int | None,
    deformed: bool,
    is_rated: bool,
    still: bool,
) -> Scene:
    problem = analysis.problem
    if problem and problem.mechanism and not draft:
        scene, drawn = problem_scene(problem), model_scene(analysis.drawn_model, analysis.case)
        return replace(
            drawn, mechanism=scene.mechanism, spotlight=scene.spotlight, moving=not still
        )
    if problem and mode is not None and problem.stability.degree and not problem.model.is_network:
        return _self_stress_scene(problem, mode)
    if analysis.solution and analysis.model.is_network:
        return replace(solution_scene(analysis.solution), moving=not still)
    if analysis.solution and is_rated and isinstance(found := capacity_in(analysis), Capacity):
        return replace(capacity_scene(found), diagram=Diagram(marked=found.governing))
    if analysis.solution and analysis.model.loads:
        asked = Diagram(marked=analysis.model.question.members if analysis.model.question else ())
        return replace(
            solution_scene(analysis.solution, deformed=deformed), diagram=asked, moving=not still
        )
    return model_scene(analysis.drawn_model, analysis.case)


def _self_stress_scene(problem: Problem, number: int) -> Scene:
    unit_force = {problem.redundants[number]: 1}
    scene = forces_scene(problem, self_stress(problem.structure, problem.redundants, unit_force))
    idle = {name for name, force in (scene.forces or {}).items() if not force}
    return replace(scene, released_members=idle)
