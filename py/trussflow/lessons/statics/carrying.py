"""The step that turns masses, pulleys and loads between joints into forces on the joints."""

from collections.abc import Iterator
from dataclasses import replace
from typing import assert_never

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.load_marks import load_arrows, plain_loads
from trussflow.drawing.scene import Scene
from trussflow.lessons.statics.equilibrium import resolved
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import arrow_for
from trussflow.linalg.plane import steepness
from trussflow.linalg.points import Point, axes_of, coordinates, point_of
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import Vector, scaled
from trussflow.methods.problem import BENDING
from trussflow.model import (
    Force,
    LineLoad,
    Mass,
    Misfit,
    Model,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow.model.model import loaded_lengths
from trussflow.model.units import GRAVITY
from trussflow.structure.loading import cable_tension, joint_loads, loads_between_joints
from trussflow.structure.slopes import Angle, is_sloping
from trussflow.text import (
    Cell,
    Markup,
    Table,
    count,
    join,
    listing,
    maths,
    measure,
    number,
    point,
    symbol,
)
from trussflow.text.maths import TIMES, Line, Term, numeral
from trussflow.text.vector_maths import over_its_length

_MOST_WORKED = 12
_LEVER_RULE = (
    "A truss takes its loads at the joints. Treat each loaded member as a simple beam between its "
    "own two joints, and put that beam’s reactions on the truss, reversed."
)


def workings_of_loads(model: Model, case: str | None) -> Iterator[Working]:
    """The working for each load that is not yet a force on a joint."""
    for times, load in model.factored_loads(case):
        match load:
            case Mass():
                yield Working(f"The mass at {load.joint}", [_weight(model, times * load.amount)])
            case Pulley():
                yield _pulley(model, replace(load, amount=times * load.amount))
            case LineLoad():
                yield _uniform(model, replace(load, vector=scaled(load.vector, times)))
            case PointLoad():
                yield _between(model, replace(load, vector=scaled(load.vector, times)))
            case Force() | Settlement() | TemperatureChange() | Misfit() | SelfWeight():
                pass
            case _:
                assert_never(load)


def _product(lead: str, a: Markup, b: Markup, value: float, unit: str, way: Point) -> Line:
    line = maths.worked(lead, [Term(1, join(a, TIMES, b))], value, unit)
    return line._replace(remark=arrow_for(way))


def _weight(model: Model, kilograms: float) -> Line:
    units, lead = model.units, f"{symbol('W')} = {symbol('mg')} ="
    factors = numeral(kilograms, "kg"), numeral(GRAVITY, "m/s²")
    line = _product(lead, *factors, GRAVITY * kilograms, "N", -1j)
    weight = f"that is, {measure(units.weight(kilograms), units.force)}"
    return line._replace(remark=weight if units.force != "N" else "")


def _pulley(model: Model, load: Pulley) -> Working:
    """The tension in a cable, and the parts of its pull on each side of the pulley."""
    tension = cable_tension(model, load)
    lines, unit = [_weight(model, load.amount)] if load.is_mass else [], model.units.force
    leads = [f"At {measure(angle, '°')}," for angle in load.angles]
    leads += (f"Along {point(point_of(direction))}," for direction in load.directions)
    for place, (lead, way) in enumerate(zip(leads, load.ways)):
        for axis, share, direction in _parts(coordinates(way)):
            line = maths.result(symbol("T"), tension, unit)._replace(lead=lead)
            if is_sloping(way):
                if isinstance(way, SpaceVector):
                    given = load.directions[place]
                    cosine = over_its_length(numeral(abs(given[axis])), point_of(given))
                    part = join(numeral(tension), TIMES, cosine)
                else:
                    part = resolved(numeral(tension), Angle(steepness(way)), across=not axis)
                line = maths.worked(lead, [Term(1, part)], tension * share, unit)
            lines.append(line._replace(remark=arrow_for(direction)))
    caption = f"The pulley at {load.joint} is smooth, so the cable pulls equally on both sides."
    return Working(caption, lines)


def _parts(vector: Vector) -> Iterator[tuple[int, float, Point]]:
    """The axis, the size and the direction of each component that is not zero."""
    for axis, (part, way) in enumerate(zip(vector, axes_of(len(vector)))):
        yield from [(axis, abs(part), way if part > 0 else -way)] if part else []


def _uniform(model: Model, load: LineLoad) -> Working:
    (start, end, *_), units, lines = model.members[load.member], model.units, []
    lengths, span = loaded_lengths(model, load), model.span(load.member)
    if is_sloping(span) and not load.is_projected:
        root = Term(1, maths.hypotenuse(*filter(None, coordinates(span))))
        lines.append(maths.worked("Its length is", [root], lengths[0], units.length))
    for axis, size, way in _parts(load.vector):
        half = maths.fraction(numeral(lengths[axis]), numeral(2))
        share = size * lengths[axis] / 2
        lines.append(
            _product(f"At {start} and at {end},", numeral(size), half, share, units.force, way)
        )
    seen = listing(_seen_along(model, axis) for axis, *_ in _parts(load.vector))
    over = seen if load.is_projected and seen else "its whole length"
    return Working(
        f"The uniform load on {load.member} acts over {over}. Half goes to each end.", lines
    )


def _seen_along(model: Model, axis: int) -> str:
    if model.upwards[axis]:
        return "its length in plan"
    return f"its length as seen along {'xyz'[axis]}" if model.is_space else "its height"


def _between(model: Model, load: PointLoad) -> Working:
    (start, end, *_), lines = model.members[load.member], []
    for _, size, way in _parts(load.vector):
        for joint, share in ((start, 1 - load.at), (end, load.at)):
            factors = numeral(share), numeral(size)
            lines.append(_product(f"At {joint},", *factors, share * size, model.units.force, way))
    where = f"{number(load.at)} of the way from {start} to {end}"
    return Working(f"The load on {load.member} is {where}. The nearer end takes more.", lines)


def has_loads_to_carry(model: Model, case: str | None = None) -> bool:
    return len(plain_loads(model).factored_loads(case)) < len(model.factored_loads(case))


def carrying_step(study: Study) -> Step:
    model, case = study.problem.given, study.problem.case
    workings = list(workings_of_loads(model, case))
    blocks: list[Block] = [*workings[:_MOST_WORKED]]
    if len(workings) > _MOST_WORKED:
        blocks.append(Note(f"…and so on, for {count(len(workings) - _MOST_WORKED, 'more load')}."))
    title, why = "The forces on the joints", "Turn each load into forces on its joint."
    if loads_between_joints(model, case):
        title, why = "Carry the loads to the joints", _LEVER_RULE
        unit, loads = model.units.force, joint_loads(model, case)
        rows: list[list[Cell]] = [
            [at, *coordinates(loads[at])] for at in model.joints if loads.get(at)
        ]
        headings = ["Joint", *(f"{symbol('P', axis)} ({unit})" for axis in model.letters)]
        blocks += Table("All the load on each joint", "joint", headings, rows), Note(BENDING)
    return Step(title, why, Scene(model, diagram=Diagram(load_arrows(model, case))), blocks)


def carrying_lesson(study: Study, _: Choices) -> Lesson:
    return [Page(carrying_step, study)]
