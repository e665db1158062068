"""The moves that a plan is made of, and the order in which a person would write them down."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import NamedTuple

from trussflow.methods.joints import Balanced
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut


class Mirrored(NamedTuple):
    """A move: by symmetry, a force is that of its `twin`, times a `sign`."""

    link: int
    force: float
    twin: int
    sign: int

    @property
    def found(self) -> dict[int, float]:
        return {self.link: self.force}


class Shared(NamedTuple):
    """A move: one equation gives two forces, which are equal by symmetry."""

    cut: Cut
    twin: int

    @property
    def found(self) -> dict[int, float]:
        return {self.cut.link: self.cut.force, self.twin: self.cut.force}


class Paired(NamedTuple):
    """A move: two equations hold the same two unknowns, and are solved by substitution."""

    first: Cut
    second: Cut

    @property
    def found(self) -> dict[int, float]:
        return self.first.found | self.second.found

    @property
    def joints(self) -> Sequence[int]:
        return self.second.joints


class Eliminated(NamedTuple):
    """A move in space: all the equations of one free body are solved together."""

    equations: tuple[Cut, ...]
    found: dict[int, float]

    @property
    def joints(self) -> Sequence[int]:
        return self.equations[0].joints


Move = Inspection | Mirrored | Cut | Shared | Paired | Eliminated | Balanced | CutsTogether
Stage = list[Move]
"""The moves that are written as one step: all on one free body, or all by one kind of argument."""


class Made(NamedTuple):
    """A move, with the forces that had to be known for it."""

    move: Move
    needs: frozenset[int]


def equation_of(move: Move) -> Cut | None:
    """The free body and the equation of a move that has one. Of several it is the last."""
    match move:
        case Cut():
            return move
        case Shared():
            return move.cut
        case Paired():
            return move.second
        case Eliminated():
            return move.equations[-1]
    return None


def _setting(move: Move) -> object:
    """What the moves of one stage have in common. The links that are cut tell a free body."""
    if isinstance(move, Paired) and move.first.crossing != move.second.crossing:
        return id(move)
    if cut := equation_of(move):
        return frozenset(cut.crossing)
    return type(move) if isinstance(move, Inspection | Mirrored) else id(move)


def needed_for(wanted: Iterable[int], made: Sequence[Made]) -> list[Made]:
    """The moves that lead to the wanted forces, without the rest."""
    needed, kept = set(wanted), []
    for one in reversed(made):
        if not needed.isdisjoint(one.move.found):
            needed |= one.needs
            kept.append(one)
    return kept[::-1]


def tidied(made: Sequence[Made], known: Iterable[int], whole: frozenset[int]) -> list[Made]:
    """The same moves in a person's order.

    Inspection comes first, and then the reactions from the `whole` truss. A free body is finished
    before the next is begun, and symmetry waits until it is needed.
    """
    waiting, done, ordered = list(made), set(known), list[Made]()

    def urgency(one: Made) -> tuple[bool, ...]:
        setting = _setting(one.move)
        goes_on = bool(ordered) and setting == _setting(ordered[-1].move)
        return setting is not Inspection, setting != whole, not goes_on

    while waiting:
        ready = [one for one in waiting if one.needs <= done]
        next_up = next((one for one in waiting if not isinstance(one.move, Mirrored)), ready[0])
        due = [one for one in ready if not isinstance(one.move, Mirrored)]
        if not next_up.needs <= done or not due:
            due = needed_for(next_up.needs - done, ready) or ready
        ordered.append(chosen := min(due, key=urgency))
        waiting = [one for one in waiting if one is not chosen]
        done |= chosen.move.found.keys()
    return ordered


def in_stages(made: Iterable[Made]) -> list[Stage]:
    return [list(moves) for _, moves in groupby((one.move for one in made), key=_setting)]
