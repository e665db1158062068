"""The forces in a determinate truss, in exact arithmetic.

Each number of the model is taken as the decimal that it is written as. The unknown for a member
is its force over its length, so that its coefficients are differences of coordinates. The one
square root, its length, comes in at the very end. No float is ever matched to a likely form.
"""

from fractions import Fraction
from typing import assert_never

from trussflow.linalg.elimination import CONSTANT
from trussflow.linalg.surds import Surd
from trussflow.methods.problem import Problem
from trussflow.model import Force, Misfit, Roller, SelfWeight, Settlement, TemperatureChange
from trussflow.structure.graph import GROUND

_MOST_LINKS = 200
_MOST_FIGURES = 8
_ZERO = Surd({})
_COSINES = {0: 4, 30: 3, 45: 2, 60: 1, 90: 0}  # cos θ = √n/2

_Row = dict[int, Surd]


class _InexactError(Exception):
    """The model has a number, such as 1.7320508075688772, that stands for something else."""


def exact_forces(problem: Problem) -> dict[int, Surd]:
    """The force in every link, or nothing if the truss is indeterminate or its numbers are long."""
    if problem.stability.degree or len(problem.truss.links) > _MOST_LINKS:
        return {}
    try:
        rows, lengths = _equations(problem)
    except _InexactError:
        return {}
    return {link: value * lengths[link] for link, value in _solve(rows).items()}


def _decimal(value: float) -> Fraction:
    written = f"{value:.{_MOST_FIGURES}g}"
    if float(written) != value:
        raise _InexactError
    return Fraction(written)


def _cosine(degrees: float) -> Surd:
    degrees = abs((degrees + 180) % 360 - 180)
    if degrees > 90:
        return -_cosine(180 - degrees)
    if degrees not in _COSINES:
        raise _InexactError
    return Surd.root(Fraction(_COSINES[int(degrees)], 4))


def _equations(problem: Problem) -> tuple[list[_Row], list[Surd]]:
    """ΣFx = 0 and ΣFy = 0 at each joint, and what to multiply each unknown by to get a force."""
    truss, model = problem.truss, problem.model
    points = [(_decimal(point.real), _decimal(point.imag)) for point in truss.points]
    rows: list[_Row] = [{} for _ in range(2 * len(points))]

    def add(joint: int, column: int, x: Surd, y: Surd) -> None:
        for row, part in ((rows[2 * joint], x), (rows[2 * joint + 1], y)):
            row[column] = row.get(column, _ZERO) + part

    lengths = [Surd.of(1)] * len(truss.links)
    for link, (_, start, end, way, _) in enumerate(truss.links):
        if end == GROUND:
            support = model.supports[truss.names[start]]
            angle = support.angle if isinstance(support, Roller) else 90 * way.imag
            add(start, link, _cosine(angle), _cosine(angle - 90))
        else:
            dx, dy = (b - a for a, b in zip(points[start], points[end]))
            add(start, link, Surd.of(dx), Surd.of(dy))
            add(end, link, Surd.of(-dx), Surd.of(-dy))
            lengths[link] = Surd.root(dx * dx + dy * dy)
    for factor, load in model.factored_loads(problem.case):
        match load:
            case Force():
                x, y = (Surd.of(_decimal(factor) * _decimal(part)) for part in load.vector)
                add(truss.joint_numbers[load.joint], CONSTANT, x, y)
            case SelfWeight():
                for member, bar, length in zip(model.members.values(), truss.links, lengths):
                    half = length * Surd.of(Fraction(-1, 2))
                    for amount in (factor, load.factor, member.area, member.unit_weight):
                        half *= Surd.of(_decimal(amount or 0))
                    add(bar.start, CONSTANT, _ZERO, half)
                    add(bar.end, CONSTANT, _ZERO, half)
            case Settlement() | TemperatureChange() | Misfit():
                pass  # they put no force in a determinate truss
            case _:
                assert_never(load)
    return [{column: entry for column, entry in row.items() if entry} for row in rows], lengths


def _solve(rows: list[_Row]) -> dict[int, Surd]:
    """Gaussian elimination, always with the shortest equation that is left."""
    solved: list[tuple[int, _Row]] = []
    while rows:
        row = rows.pop(min(range(len(rows)), key=lambda i: len(rows[i].keys() - {CONSTANT})))
        column = max(row)
        pivot = row.pop(column)
        row = {other: entry / pivot for other, entry in row.items()}
        solved.append((column, row))
        for later in rows:
            if factor := later.pop(column, None):
                for other, entry in row.items():
                    if rest := later.pop(other, _ZERO) - factor * entry:
                        later[other] = rest
    values = {CONSTANT: Surd.of(1)}
    for column, row in reversed(solved):
        values[column] = -sum((entry * values[other] for other, entry in row.items()), _ZERO)
    del values[CONSTANT]
    return values
