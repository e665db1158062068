"""The truss as a problem is set: dimensioned, and with only the forces that the student has."""

from dataclasses import replace
from functools import lru_cache

from trussflow.drawing.givens import dimensioned
from trussflow.drawing.scene import Scene, set_scene
from trussflow.linalg.vectors import largest
from trussflow.practice.marking import GUESSES, Marking
from trussflow_app.practice.attempt import Attempt
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Analysis


def practice_scene(practice: PracticeState) -> Scene:
    if marking := practice.marking():
        return _exercise_scene(practice.attempt, marking)
    return _question_scene(practice.solver.analysis, loaded=practice.attempt.student is not None)


@lru_cache(maxsize=1)
def _question_scene(analysis: Analysis, *, loaded: bool) -> Scene:
    return set_scene(analysis.drawn_model, analysis.case, loaded=loaded)


def _exercise_scene(attempt: Attempt, marking: Marking) -> Scene:
    link = attempt.hinted
    if (
        link is not None
        and link in marking.stage(attempt.stage).links
        and marking.record(link).hints
    ):
        return _hinted(marking, link)
    guesses = tuple(attempt.typed.items()) if attempt.kind == "signs" else ()
    return _working(marking, attempt.stage, guesses)


@lru_cache(maxsize=1)
def _hinted(marking: Marking, link: int) -> Scene:
    scene = marking.hint(link).scene
    if (
        scene.diagram.body is not None or scene.diagram.has_dimensions
    ):  # a free body has its own dimensions
        return scene
    given = dimensioned(scene.model)
    diagram = replace(scene.diagram, across=given.across, up=given.up, lengths=given.lengths)
    diagram = replace(diagram, measured=given.measured, names=given.names)
    return replace(scene, diagram=replace(diagram, slopes={**given.slopes, **diagram.slopes}))


@lru_cache(maxsize=1)
def _working(marking: Marking, number: int, guesses: tuple[tuple[str, str], ...]) -> Scene:
    study, stage, kind = marking.shown, marking.stage(number), marking.exercise.kind
    base = set_scene(study.problem.given, study.problem.case)
    if not marking.knows_the_slack:
        return base
    base = replace(base, slack=study.problem.slack)
    if kind == "signs":
        return _guessed(base, marking, dict(guesses))
    draws_own = kind == "check" and not study.model.symbols  # a wrong formula is only a number here
    known = marking.forces if draws_own else marking.seen
    members = [study.truss.links[i].name for i in stage.links if study.is_member(i)]
    joints = [] if stage.joint is None else [stage.joint]
    scene = study.scene(known, None, joints)
    notes = {
        name: note for name, note in base.diagram.notes.items() if name not in (scene.forces or {})
    }
    marked = members if kind != "check" else ()
    diagram = replace(base.diagram, notes=notes, marked=marked, focus=scene.spotlight)
    found = {name: force for name, force in scene.reactions.items() if name in base.model.supports}
    scene = replace(
        base,
        forces=scene.forces or None,
        peak=scene.peak,
        reactions=found,
        spotlight=scene.spotlight,
        diagram=diagram,
    )
    if not draws_own or not marking.unbalanced:
        return scene
    unbalance = {study.names[joint]: force for joint, force in marking.unbalanced.items()}
    return replace(scene, unbalance=unbalance, unbalance_peak=largest(unbalance.values()))


def _guessed(base: Scene, marking: Marking, typed: dict[str, str]) -> Scene:
    members, odd = marking.study.member_numbers, base.diagram.notes
    guesses = {name: typed.get(marking.name(link), "") for name, link in members.items()}
    guesses = {name: guess for name, guess in guesses.items() if guess in GUESSES}
    notes = {
        name: f"{odd[name]}: {guess}" if name in odd else guess for name, guess in guesses.items()
    }
    forces = {name: GUESSES[guess] for name, guess in guesses.items()}
    diagram = replace(base.diagram, notes={**odd, **notes})
    return replace(base, forces=forces or None, peak=2, diagram=diagram)
