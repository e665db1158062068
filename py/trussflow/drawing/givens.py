"""The dimensions and angles by which a problem would give its truss, and no more.

A truss that is set by angles has heights such as 5.196 that the problem never mentions. Each fact
on the figure is a linear equation in small movements of the joints. Such a dimension is left out
if it says nothing that the angles and the round dimensions have not said.
"""

from collections.abc import Iterable, Sequence
from itertools import count

from trussflow.algebra.formula import FUNCTIONS, is_short, nodes_of
from trussflow.drawing.diagram import Diagram
from trussflow.linalg.elimination import Echelon, Row
from trussflow.linalg.points import extent, in_plane, unit
from trussflow.linalg.space import in_space
from trussflow.model import Model
from trussflow.structure.slopes import Angle, is_sloping, slopes_of
from trussflow.text import measure, point
from trussflow.text.formulas import tidy_formula

_MOST_JOINTS, _MOST_SPELT_OUT = 60, 8


def _is_round(length: float) -> bool:
    """Whether a length could be given as it is: 4.5 or 3a/2, but not 5.196 or √3·a."""
    if (formula := tidy_formula(length)) is not None:
        return not any(node.operation in FUNCTIONS for node in nodes_of(formula))
    return is_short(float(f"{length:.9g}"), 3)


class _Facts:
    """What a figure has said so far about where its joints are."""

    def __init__(self, model: Model) -> None:
        self._model, self._system, self._keys = model, Echelon(tolerance=1e-3), count()
        self._numbers = {name: joint for joint, name in enumerate(model.joints)}

    def are_news(self, rows: Iterable[Row]) -> bool:
        """Take some equations, and say whether any of them added to what was known."""
        before = len(self._system.strengths)
        self._system.take_all(zip(self._keys, rows))
        return len(self._system.strengths) > before

    def of_member(self, name: str, turn: complex) -> Row:
        """That a member's ends do not part: along it if `turn` is 1, or across it if that is j."""
        bar, way = self._model.members[name], turn * unit(complex(in_plane(self._model.span(name))))
        start, end = (2 * self._numbers[joint] for joint in (bar.start, bar.end))
        return {start: -way.real, start + 1: -way.imag, end: way.real, end + 1: way.imag}

    def of_tick(self, joints: Iterable[str], axis: int) -> list[Row]:
        return [{2 * self._numbers[joint] + axis: 1.0} for joint in joints]


def _ticks(model: Model, axis: int) -> list[list[str]]:
    """The joints that share each place along an axis, in order."""
    near, ticks = 1e-9 * extent([*model.points.values()]), list[list[str]]()
    for name in sorted(model.joints, key=lambda name: model.joints[name][axis]):
        if (
            not ticks
            or float(model.joints[name][axis]) - float(model.joints[ticks[-1][0]][axis]) > near
        ):
            ticks.append([])
        ticks[-1].append(name)
    return ticks


def _round_ticks(model: Model, ticks: Sequence[list[str]], axis: int) -> list[list[str]]:
    """The largest group of ticks that are round distances from one another."""

    def group(first: list[str]) -> list[list[str]]:
        origin = model.joints[first[0]][axis]
        return [tick for tick in ticks if _is_round(abs(model.joints[tick[0]][axis] - origin))]

    return max(map(group, ticks[:4]), key=len)


def dimensioned(model: Model) -> Diagram:
    """A truss's chains of dimensions, its angles, and any lengths that those need.

    A small space truss has the coordinates of each joint beside its name, as a book gives them.
    """
    if model.is_space:
        is_small = len(model.joints) <= _MOST_SPELT_OUT
        names = {name: f"{name} {point(at)}" for name, at in model.points.items() if is_small}
        return Diagram(measured=list(map(in_space, model.points.values())), names=names)
    slopes = {name: slope for name, slope in slopes_of(model).items() if isinstance(slope, Angle)}
    points = model.phasors
    if not slopes or len(points) > _MOST_JOINTS:
        return Diagram(across=[*points.values()], up=[*points.values()], slopes=slopes)
    facts, all_ticks = _Facts(model), [_ticks(model, axis) for axis in (0, 1)]
    aimed = (name for name in model.members if name in slopes or not is_sloping(model.span(name)))
    facts.are_news([facts.of_member(name, 1j) for name in aimed if model.span(name)])
    rounds = [_round_ticks(model, ticks, axis) for axis, ticks in enumerate(all_ticks)]
    base = {*all_ticks[1][0], *model.supports}  # a sheet gives these even if it need not
    kept = [[tick for tick in ticks if base.intersection(tick)] for ticks in rounds]
    facts.are_news([row for i in (0, 1) for tick in kept[i] for row in facts.of_tick(tick, i)])
    for axis, ticks in enumerate(rounds):
        kept[axis] += [tick for tick in ticks if facts.are_news(facts.of_tick(tick, axis))]
    lengths = {
        name: measure(model.length(name), model.units.length)
        for name in slopes
        if _is_round(model.length(name)) and facts.are_news([facts.of_member(name, 1)])
    }
    for axis, ticks in enumerate(all_ticks):
        kept[axis] += [tick for tick in ticks if facts.are_news(facts.of_tick(tick, axis))]
    across, up = ([points[joint] for tick in ticks for joint in tick] for ticks in kept)
    return Diagram(across=across, up=up, slopes=slopes, lengths=lengths)
