"""The figure of a free body: its forces, and every slope and length that its equations use."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Centre, Diagram, Pull
from trussflow.drawing.givens import dimensioned
from trussflow.drawing.svg import style_of
from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.balances import Equation
from trussflow.lessons.statics.equilibrium import Balance
from trussflow.lessons.study import Study
from trussflow.structure.motions import SpaceTurn, Turn
from trussflow.text import measure


def style_for(force: JointForce) -> str:
    """The class of the stylesheet that colours a force's arrow."""
    if force.value is None:
        return "sought"
    return {"P": "load", "R": "reaction"}.get(force.letter) or style_of(force.value)


def pull_of(study: Study, force: JointForce) -> Pull:
    """A force's arrow, as it is assumed to act, with its value if that is known."""
    text = force.symbol
    if force.value is not None:
        size = measure(force.value, study.force_unit)
        text = size if force.letter == "P" else f"{text} = {size}"
    member = force.name if force.letter == "F" else ""
    joint = study.names[force.joint]
    return Pull(joint, force.direction, text, style_for(force), member, study.slope(force))


def free_body(
    study: Study,
    joints: Sequence[int],
    forces: Sequence[JointForce],
    equations: Sequence[Equation] = (),
) -> Diagram:
    """The free-body diagram of these joints. A force that is known to be zero has no arrow."""
    drawn = sorted((one for one in forces if one.value != 0), key=lambda one: one.letter == "P")
    inside = {study.names[joint] for joint in joints}
    pulls = [pull_of(study, one) for one in drawn]
    if study.model.is_space:
        return replace(_with_axes(study, equations), pulls=pulls, body=inside, focus=inside)
    balances = [one for one in equations if isinstance(one, Balance)]
    turns = {one.motion.centre: one for one in balances if isinstance(one.motion, Turn)}
    frames = {one.frame.x: None for one in balances if one.frame}
    return Diagram(
        pulls,
        inside,
        centres=[Centre(point, one.centre_name) for point, one in turns.items()],
        axes=list(frames)[:2],
        across=[point for one in balances for point in _measured(one, level_forces=False)],
        up=[point for one in balances for point in _measured(one, level_forces=True)],
        focus=inside,
    )


def _with_axes(study: Study, equations: Sequence[Equation]) -> Diagram:
    """The axes that moments are taken about in space, and the coordinates that give the arms."""
    turns = {one.centre_name: one.motion for one in equations if isinstance(one.motion, SpaceTurn)}
    centres = [Centre(turn.centre, name, turn.axis) for name, turn in turns.items()]
    names = dimensioned(study.model).names if turns else {}
    return Diagram(centres=centres, names=names)


def _measured(equation: Balance, *, level_forces: bool) -> Iterator[complex]:
    """The points between which the arms of the level forces, or of the upright, are read."""
    if isinstance(equation.motion, Turn):
        points, splits = equation.study.plane.points, []
        for force, _ in equation.terms:
            if level_forces in equation.arms(force, joint := equation.split_point(force)):
                splits.append(points[joint])
        if equation.centre_name not in equation.study.model.joints:  # it is located from these
            splits += (points[one.joint] for one in equation.through_centre)
        yield from (equation.motion.centre, *splits) if splits else ()
