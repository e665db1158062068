"""The truss as a problem is set: dimensioned, and with only the forces that the student has."""

from dataclasses import replace
from functools import lru_cache

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene, model_scene
from trussflow.linalg.vectors import largest
from trussflow.model import Model
from trussflow_app.analysis import Analysis
from trussflow_app.editing.naming import is_named_by_its_ends
from trussflow_app.practice.marking import Marking
from trussflow_app.practice.worksheet import Practice

GUESSES = {"T": 1.0, "C": -1.0, "0": 0.0}


def _odd_names(model: Model) -> dict[str, str]:
    """The members that cannot be found from the names of their joints."""
    return {
        name: name for name, bar in model.members.items() if not is_named_by_its_ends(name, bar)
    }


@lru_cache(maxsize=1)
def question_scene(analysis: Analysis, *, loaded: bool) -> Scene:
    return as_set(analysis.model, analysis.case, loaded=loaded)


def as_set(model: Model, case: str | None, *, loaded: bool = True) -> Scene:
    scene = model_scene(model, case) if loaded else Scene(model)
    return replace(scene, diagram=Diagram(notes=_odd_names(model), dimensioned=True))


def exercise_scene(practice: Practice, marking: Marking) -> Scene:
    if practice.hinted is not None and practice.hinted in marking.stage(practice.stage).links:
        return _hinted(marking, practice.hinted)
    guesses = tuple(practice.typed.items()) if practice.kind == "signs" else ()
    return _working(marking, practice.stage, guesses)


@lru_cache(maxsize=1)
def _hinted(marking: Marking, link: int) -> Scene:
    scene = marking.hint(link).scene
    return replace(scene, diagram=replace(scene.diagram, dimensioned=not scene.diagram.motion))


@lru_cache(maxsize=1)
def _working(marking: Marking, number: int, guesses: tuple[tuple[str, str], ...]) -> Scene:
    study, stage, kind = marking.study, marking.stage(number), marking.exercise.kind
    base = as_set(study.model, study.problem.case)
    if kind == "signs":
        return _guessed(base, marking, dict(guesses))
    known = marking.given if kind == "check" else marking.seen
    members = [study.frame.links[i].name for i in stage.links if study.is_member(i)]
    joints = [] if stage.joint is None else [stage.joint]
    scene = study.scene(known, None, joints)
    diagram = replace(
        base.diagram,
        notes={name: name for name in base.diagram.notes if name not in (scene.forces or {})},
        marked=members if kind != "check" else (),
        focus=scene.spotlight,
    )
    scene = replace(scene, forces=scene.forces or None, diagram=diagram)
    if kind != "check" or not marking.unbalanced:
        return scene
    unbalance = {study.names[joint]: force for joint, force in marking.unbalanced.items()}
    return replace(scene, unbalance=unbalance, upset=largest(unbalance.values()))


def _guessed(base: Scene, marking: Marking, typed: dict[str, str]) -> Scene:
    members, odd = marking.study.member_numbers, base.diagram.notes
    guesses = {name: typed.get(marking.name(link), "") for name, link in members.items()}
    guesses = {name: guess for name, guess in guesses.items() if guess in GUESSES}
    notes = {name: f"{name}: {guess}" if name in odd else guess for name, guess in guesses.items()}
    forces = {name: GUESSES[guess] for name, guess in guesses.items()}
    diagram = replace(base.diagram, notes={**odd, **notes})
    return replace(base, forces=forces or None, peak=2, diagram=diagram)
