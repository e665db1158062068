"""Which joint to take next: one whose own equations can settle all that is unknown there."""

from collections.abc import Collection, Iterable
from typing import Generic

from trussflow.linalg.points import CRITICAL
from trussflow.stability.rigidity import NEARLY_CRITICAL
from trussflow.structure.graph import GROUND, Arm, Graph, V


class Agenda(Generic[V]):
    """The links whose forces are still unknown, and the joints that are ready to be solved.

    Some links may be `indeterminate`: equilibrium will never give them.
    """

    def __init__(
        self, graph: Graph[V], known: Iterable[int] = (), indeterminate: Collection[int] = ()
    ) -> None:
        self._graph, self._indeterminate = graph, indeterminate
        self.unknown = set(range(len(graph.starts)))
        self._open = list(map(len, graph.arms))
        """How many unknown links each joint has."""
        self._ready: list[int] = []
        for link in set(known):
            self.settle(link)
        self.start_over()

    def start_over(self) -> None:
        """Take the joints that are ready in the order in which they are numbered."""
        equations = self._graph.dimension
        self._ready = [joint for joint, left in enumerate(self._open) if left <= equations][::-1]
        self._flat: list[int] = []

    @property
    def done(self) -> bool:
        return len(self.unknown) <= len(self._indeterminate)

    def wants(self, link: int) -> bool:
        """Whether a link is unknown, and equilibrium can give it."""
        return link in self.unknown and link not in self._indeterminate

    def can_solve(self, joint: int) -> bool:
        """Whether a joint has unknowns, no more than its equations, and none in line."""
        if not 0 < self._open[joint] <= self._graph.dimension:
            return False
        return self._spread(self.unknown_at(joint)) > CRITICAL

    def _spread(self, arms: list[Arm[V]]) -> float:
        return self._graph.spread([direction for _, _, direction in arms])

    def unknown_at(self, joint: int) -> list[Arm[V]]:
        return [arm for arm in self._graph.arms[joint] if arm.link in self.unknown]

    def unfinished(self) -> list[int]:
        """The joints that still have an unknown link, from one end of the truss to the other."""
        return [joint for joint in self._graph.end_to_end() if self._open[joint]]

    def settle(self, link: int) -> None:
        """Note that a link is now known."""
        self.unknown.remove(link)
        graph = self._graph
        for joint in (graph.starts[link], graph.ends[link]):
            if joint != GROUND:
                self._open[joint] = left = self._open[joint] - 1
                if 0 < left <= graph.dimension:
                    self._ready.append(joint)

    def next_joint(self) -> tuple[int, list[Arm[V]]] | None:
        """A joint that can be solved, and its unknowns.

        The joint that became ready last goes first, so the work walks along the truss. Two
        unknowns that are almost in line magnify rounding, so they wait until nothing else is left.
        """
        for waiting, least_spread in ((self._ready, NEARLY_CRITICAL), (self._flat, CRITICAL)):
            while waiting:
                joint = waiting.pop()
                if not self._open[joint]:
                    continue
                if self._spread(arms := self.unknown_at(joint)) > least_spread:
                    return joint, arms
                if waiting is self._ready:
                    self._flat.append(joint)
        return None
