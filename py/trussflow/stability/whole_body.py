"""The equilibrium of the whole, H·Q = 0 (Fenves, 1982).

Each row of H is a motion that strains no branch, so the forces on the nodes do no work in it. A
flow network has one: every potential rises together. A rigid truss has three: two slides and a
turn. A network in two parts, or a truss with a hinge, has more.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from trussflow.linalg.echelon import Echelon, Row
from trussflow.linalg.plane import dot
from trussflow.linalg.vectors import largest
from trussflow.stability.grounding import parts_of
from trussflow.stability.rigidity import outermost_first, rigidity_of
from trussflow.structure.phasors import Frame

Place = tuple[int, complex]
"""A node, and a direction there."""
_DEPENDENT = 1e-8


class WholeBody(NamedTuple):
    motions: Sequence[Sequence[complex]]
    titles: Sequence[str]
    sizes: Sequence[float]
    """How far each motion carries the supports, to weigh a turn against a slide."""

    def column(self, place: Place) -> list[float]:
        """What a unit force adds to each equation."""
        node, way = place
        entries = (dot(motion[node], way) for motion in self.motions)
        return [entry * (abs(entry) > 1e-13 * size) for entry, size in zip(entries, self.sizes)]

    def weighed(self, place: Place) -> Row:
        return {
            row: entry / size
            for row, (entry, size) in enumerate(zip(self.column(place), self.sizes))
        }

    def datum(self, wanted: Iterable[Place], others: Iterable[Place]) -> list[Place]:
        """Just enough places to hold the whole still, so that H0 is square and regular."""
        system, places = Echelon(_DEPENDENT), list(wanted)
        system.take(enumerate(map(self.weighed, places)), 1e-4)
        rest = list(others)
        system.take_all(enumerate(map(self.weighed, rest), start=len(places)))
        return [(places + rest)[key] for key in system.strengths]


def whole_body_of(frame: Frame) -> WholeBody:
    nodes, supported = range(len(frame.points)), [frame.starts[link] for link in frame.reactions]
    motions: list[list[complex]]
    if not frame.planar:
        parts = list(map(set, parts_of(frame)))
        motions = [[complex(node in part) for node in nodes] for part in parts]
        titles = (
            ["ΣQ"] if len(parts) == 1 else [f"ΣQ with {frame.names[min(part)]}" for part in parts]
        )
    elif (bare := rigidity_of(frame.with_links(frame.links[: frame.member_count]))).mechanisms == 3:
        centre = supported[0] if supported else 0
        turn = [1j * (point - frame.points[centre]) for point in frame.points]
        motions = [[1 + 0j] * len(nodes), [1j] * len(nodes), turn]
        titles = ["ΣFx", "ΣFy", f"ΣM about {frame.names[centre]}"]
    else:
        motions = list(bare.motions())
        titles = [f"Motion {row + 1}" for row in range(len(motions))]
    sizes = [largest(motion[node] for node in supported) or 1.0 for motion in motions]
    return WholeBody(motions, titles, sizes)


def reactions_by_preference(frame: Frame, misfits: Sequence[float]) -> list[int]:
    """The best for a datum come first: the outermost supports, or a zero or highest potential."""
    if frame.planar:
        return outermost_first(frame)
    return sorted(frame.reactions, key=lambda link: (bool(misfits[link]), misfits[link]))


def place_of(frame: Frame, link: int) -> Place:
    return frame.starts[link], frame.directions[link]
