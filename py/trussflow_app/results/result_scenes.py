"""The picture of the answer, or of a mechanism or a state of self-stress."""

from dataclasses import replace
from functools import lru_cache

from trussflow.drawing.scene import Scene, forces_scene, model_scene, problem_scene, solution_scene
from trussflow.methods.problem import Problem
from trussflow.stability.redundants import self_stress
from trussflow_app.results.results_state import ResultsState
from trussflow_app.shell.analysis import Analysis


def results_scene(results: ResultsState, *, reduced_motion: bool) -> Scene:
    analysis = results.solver.analysis
    if results.document.embedding.hide:
        return _unsolved_scene(analysis)
    options = results.is_draft, results.shown_mode, results.deformed, reduced_motion
    return _still_scene(analysis, analysis.solution, *options)


@lru_cache(maxsize=1)
def _unsolved_scene(analysis: Analysis) -> Scene:
    return model_scene(analysis.model, analysis.case)


@lru_cache(maxsize=1)
def _still_scene(
    analysis: Analysis,
    _solution: object,
    draft: bool,
    mode: int | None,
    deformed: bool,
    reduced_motion: bool,
) -> Scene:
    problem = analysis.problem
    if problem and problem.mechanism and not draft:
        return replace(problem_scene(problem), moving=not reduced_motion)
    if problem and mode is not None and problem.stability.degree and not problem.model.is_network:
        return _self_stress_scene(problem, mode)
    if analysis.solution and analysis.model.is_network:
        return replace(solution_scene(analysis.solution), moving=not reduced_motion)
    if analysis.solution and analysis.model.loads:
        return solution_scene(analysis.solution, deformed=deformed)
    return model_scene(analysis.model, analysis.case)


def _self_stress_scene(problem: Problem, number: int) -> Scene:
    unit_force = {problem.redundants[number]: 1}
    scene = forces_scene(problem, self_stress(problem.structure, problem.redundants, unit_force))
    idle = {name for name, force in (scene.forces or {}).items() if not force}
    return replace(scene, released_members=idle)
