"""Which joint to take next: one whose two equations can settle all that is unknown there."""

from collections.abc import Collection, Iterable

from trussflow.linalg.plane import cross
from trussflow.stability.rigidity import NEARLY_CRITICAL
from trussflow.structure.lines_of_action import CRITICAL
from trussflow.structure.phasors import GROUND, Arm, Frame


class Agenda:
    """Keeps count of the unknown links at each joint.

    In an indeterminate truss some links are `hopeless`: equilibrium will never give them.
    """

    def __init__(
        self, frame: Frame, known: Iterable[int] = (), hopeless: Collection[int] = ()
    ) -> None:
        self._frame, self.hopeless = frame, hopeless
        self.unknown = set(range(len(frame.links))).difference(known)
        self._open = [sum(arm.link in self.unknown for arm in arms) for arms in frame.arms]
        self.start_over()

    def start_over(self) -> None:
        """Take the joints that are ready in the order in which they are numbered."""
        self._ready = [joint for joint, left in enumerate(self._open) if left <= 2][::-1]
        self._flat: list[int] = []

    @property
    def done(self) -> bool:
        return len(self.unknown) <= len(self.hopeless)

    def wants(self, link: int) -> bool:
        return link in self.unknown and link not in self.hopeless

    def can_solve(self, joint: int, least_sine: float = CRITICAL) -> bool:
        """Whether the joint has one unknown, or two that are not in line."""
        if self._open[joint] != 2:
            return self._open[joint] == 1
        first, second = self.unknown_at(joint)
        return abs(cross(first.direction, second.direction)) > least_sine

    def unknown_at(self, joint: int) -> list[Arm]:
        return [arm for arm in self._frame.arms[joint] if arm.link in self.unknown]

    def unfinished(self) -> list[int]:
        """The joints that still have an unknown link, from one end of the truss to the other."""
        return [joint for joint in self._frame.end_to_end() if self._open[joint]]

    def settle(self, link: int) -> None:
        """Note that a link is now known."""
        self.unknown.remove(link)
        _, start, end, _, _ = self._frame.links[link]
        for joint in (start, end):
            if joint != GROUND:
                self._open[joint] -= 1
                if self._open[joint] <= 2:
                    self._ready.append(joint)

    def next_joint(self) -> tuple[int, list[Arm]] | None:
        """A joint that can be solved, and its unknowns.

        The joint that became ready last goes first, so the work walks along the truss. Two
        unknowns that are almost in line magnify rounding, so they wait until nothing else is left.
        """
        for waiting, least_sine in ((self._ready, NEARLY_CRITICAL), (self._flat, CRITICAL)):
            while waiting:
                joint = waiting.pop()
                if self.can_solve(joint, least_sine):
                    return joint, self.unknown_at(joint)
                if waiting is self._ready and self._open[joint]:
                    self._flat.append(joint)
        return None
