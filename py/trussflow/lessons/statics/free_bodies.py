"""The figure of a free body: its forces, and every slope and length that its equations use."""

from collections.abc import Iterator, Sequence

from trussflow.drawing.diagram import Centre, Diagram, Pull
from trussflow.drawing.svg import style_of
from trussflow.lessons.statics.equilibrium import Balance
from trussflow.lessons.study import JointForce, Study
from trussflow.structure.lines_of_action import Turn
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
    equations: Sequence[Balance] = (),
) -> Diagram:
    """The free-body diagram of these joints. A force that is known to be zero has no arrow."""
    drawn = sorted((one for one in forces if one.value != 0), key=lambda one: one.letter == "P")
    inside = {study.names[joint] for joint in joints}
    turns = {one.motion.centre: one for one in equations if isinstance(one.motion, Turn)}
    frames = {one.frame.x: None for one in equations if one.frame}
    return Diagram(
        [pull_of(study, one) for one in drawn],
        inside,
        centres=[Centre(point, one.centre_name) for point, one in turns.items()],
        axes=list(frames)[:2],
        across=[point for one in equations for point in _measured(one, level_forces=False)],
        up=[point for one in equations for point in _measured(one, level_forces=True)],
        focus=inside,
    )


def _measured(equation: Balance, *, level_forces: bool) -> Iterator[complex]:
    """The points between which the arms of the level forces, or of the upright, are read."""
    if isinstance(equation.motion, Turn):
        points, splits = equation.study.truss.points, []
        for force, _ in equation.terms:
            if level_forces in equation.arms(force, joint := equation.split_point(force)):
                splits.append(points[joint])
        if equation.centre_name not in equation.study.model.joints:  # it is located from these
            splits += (points[one.joint] for one in equation.through_centre)
        yield from (equation.motion.centre, *splits) if splits else ()
