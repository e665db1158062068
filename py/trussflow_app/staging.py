"""Which picture of the truss the state calls for."""

from dataclasses import replace
from functools import lru_cache

from trussflow.drawing.flow_figure import laid_out
from trussflow.drawing.layout import Layout
from trussflow.drawing.scene import Scene, forces_scene, model_scene, problem_scene, solution_scene
from trussflow.drawing.viewport import Viewport
from trussflow.methods.problem import Problem
from trussflow.methods.self_stress import self_stress
from trussflow_app.analysis import Analysis
from trussflow_app.animation.player import Player
from trussflow_app.animation.scenes import scene_at
from trussflow_app.state import State

DRAWING_TOOLS = ("member", "pin", "roller", "spring", "load")


def is_draft(state: State) -> bool:
    """Whether the truss is still being put together, so that being unstable is no news."""
    model = state.model
    unfinished = state.edited and not (model.supports and model.is_loaded)
    return state.exhibit is None and (state.tool in DRAWING_TOOLS or unfinished)


def scene_of(state: State) -> Scene:
    analysis = state.analysis
    if state.practising and not (analysis.problem and analysis.problem.mechanism):
        return state.practice_scene()
    if state.embedding.hide:
        return _unsolved_scene(analysis)
    if state.player:
        return _animated_scene(state.player, state.player.picture, not state.reduced_motion)
    if step := state.lesson_step:
        return step.scene
    options = is_draft(state), state.exhibit, state.deformed, state.reduced_motion
    return _still_scene(analysis, analysis.solution, *options)


@lru_cache(maxsize=1)
def _unsolved_scene(analysis: Analysis) -> Scene:
    return model_scene(analysis.model, analysis.case)


@lru_cache(maxsize=1)
def _animated_scene(player: Player, _picture: object, smooth: bool) -> Scene:
    return scene_at(player, smooth=smooth)


@lru_cache(maxsize=1)
def _still_scene(
    analysis: Analysis,
    _solution: object,
    draft: bool,
    exhibit: int | None,
    deformed: bool,
    calm: bool,
) -> Scene:
    problem = analysis.problem
    if problem and problem.mechanism and not draft:
        return replace(problem_scene(problem), moving=not calm)
    if problem and exhibit is not None and problem.frame.planar and problem.stability.degree:
        return _self_stress_scene(problem, exhibit)
    if analysis.solution and analysis.model.is_network:
        return replace(solution_scene(analysis.solution), moving=not calm)
    if analysis.solution and analysis.model.loads:
        return solution_scene(analysis.solution, deformed=deformed)
    return model_scene(analysis.model, analysis.case)


def _self_stress_scene(problem: Problem, number: int) -> Scene:
    scene = forces_scene(problem, self_stress(problem, {problem.rigidity.redundants[number]: 1}))
    idle = {name for name, force in (scene.forces or {}).items() if not force}
    return replace(scene, released_members=idle)


def layout_of(state: State) -> Layout:
    return _layout(scene_of(state), state.drawn_view)


@lru_cache(maxsize=1)
def _layout(scene: Scene, view: Viewport) -> Layout:
    return laid_out(scene, view)
