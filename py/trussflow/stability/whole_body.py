"""The equilibrium of the whole, H·Q = 0 (Fenves, 1982).

Each row of H is a motion that strains no member, so the forces on the joints do no work in it. A
flow network has one: every potential rises together. A rigid plane truss has three: two slides and
a turn. A space truss has six. A network in two parts, or a truss with a hinge, has more.
"""

import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from trussflow.linalg.elimination import CONSTANT, Echelon, Row
from trussflow.linalg.vectors import Vector, inner, longest
from trussflow.stability.rigidity import outermost_first, rigidity_of
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import motion_count, velocities

Place = tuple[int, Vector]
"""A joint, and a direction there."""
DEPENDENT = 1e-8
"""An equation with less than this left of it, once the others are eliminated, says nothing new."""
_TITLES = {
    1: ["ΣQ"],
    2: ["ΣFx", "ΣFy", "ΣM about {}"],
    3: ["ΣFx", "ΣFy", "ΣFz", "ΣMx about {}", "ΣMy about {}", "ΣMz about {}"],
}


class WholeBody(NamedTuple):
    """The matrix H, as the motion that each of its rows stands for."""

    motions: Sequence[Sequence[Vector]]
    titles: Sequence[str]
    sizes: Sequence[float]
    """How far each motion carries the supports, to weigh a turn against a slide."""

    def column(self, place: Place) -> list[float]:
        """A column of H: what a unit force adds to each equation."""
        joint, direction = place
        entries = (inner(motion[joint], direction) for motion in self.motions)
        return [x if abs(x) > 1e-13 * size else 0.0 for x, size in zip(entries, self.sizes)]

    def scaled_column(self, place: Place) -> Row:
        """A column of H, with each equation scaled to about 1."""
        return dict(enumerate(x / size for x, size in zip(self.column(place), self.sizes)))

    def reaction_rows(self, structure: Structure, links: Iterable[int]) -> list[Row]:
        """The scaled equations, in terms of some reactions."""
        columns = {link: self.scaled_column(place_of(structure, link)) for link in links}
        return [{link: columns[link][row] for link in columns} for row in range(len(self.motions))]

    def datum(
        self, structure: Structure, wanted: Iterable[int], others: Iterable[int]
    ) -> list[int]:
        """Just enough reactions to hold the whole still, so that H0 is square and regular."""

        def columns(links: Iterable[int]) -> list[tuple[int, Row]]:
            return [(link, self.scaled_column(place_of(structure, link))) for link in links]

        system = Echelon(DEPENDENT)
        system.take(columns(wanted), 1e-4)
        system.take_all(columns(others))
        return list(system.strengths)


def whole_body_of(structure: Structure) -> WholeBody:
    """H for a structure, with a row for each way in which it could move if it had no supports."""
    bare = rigidity_of(structure.with_links(structure.links[: structure.member_count]))
    if bare.mechanisms == motion_count(structure.dimension):
        return _as_one_body(structure)
    motions = list(bare.motions())
    titles = [f"Motion {row + 1}" for row in range(len(motions))]
    if structure.is_network:  # each part rises by itself, and is named for its first node
        motions.sort(reverse=True)
        titles = [f"ΣQ with {structure.names[motion.index((1.0,))]}" for motion in motions]
    return _whole_body(structure, motions, titles)


def _as_one_body(structure: Structure) -> WholeBody:
    """H for the slides of the whole, and its turns about the first support."""
    centre = structure.starts[structure.reactions[0]] if structure.reactions else 0
    points, dimension = structure.points, structure.dimension
    titles = [title.format(structure.names[centre]) for title in _TITLES[dimension]]
    each_alone = ([float(i == j) for j in range(len(titles))] for i in range(len(titles)))
    motions = [velocities(points, points[centre], amounts, dimension) for amounts in each_alone]
    return _whole_body(structure, motions, titles)


def _whole_body(structure: Structure, motions: list[list[Vector]], titles: list[str]) -> WholeBody:
    supported = structure.starts[structure.member_count :]
    sizes = [longest(motion[joint] for joint in supported) or 1.0 for motion in motions]
    return WholeBody(motions, titles, sizes)


def determinate_reactions(
    structure: Structure, loads: Sequence[Vector], unknown: Sequence[int]
) -> dict[int, float]:
    """Those of the unknown reactions that the equilibrium of the whole, as one body, gives."""
    body, system, chance = _as_one_body(structure), Echelon(DEPENDENT), random.Random(0)
    rows = body.reaction_rows(structure, unknown)
    for row, motion, size in zip(rows, body.motions, body.sizes):
        row[CONSTANT] = sum(map(inner, motion, loads)) / size
    system.take_all(enumerate(rows))
    found = system.complete({})
    spare = {link: chance.uniform(1, 2) for link in unknown if not system.solves_for(link)}
    swayed = system.complete(spare | {CONSTANT: 0.0})  # by any values of the spare reactions
    return {link: found[link] for link in unknown if abs(swayed[link]) <= DEPENDENT}


def reactions_by_preference(structure: Structure, misfits: Sequence[float]) -> list[int]:
    """The reactions, the best for a datum first: the outermost, or a zero or highest potential."""
    if not structure.is_network:
        return outermost_first(structure)
    return sorted(structure.reactions, key=lambda link: (bool(misfits[link]), misfits[link]))


def place_of(structure: Structure, link: int) -> Place:
    """Where a reaction acts."""
    return structure.starts[link], structure.directions[link]
