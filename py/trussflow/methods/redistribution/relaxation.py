"""Sweeps: each joint in turn hands its out-of-balance force to its own links.

A joint with out-of-balance force r shares it among its links in proportion to their weights w. With
e the direction of each link, it finds the small movement δ for which

    Σ w·(δ·e)·e = r

and each force changes by −w·(δ·e). That balances the joint, and passes the unbalance on to its
neighbours. No joint ever looks beyond its own links, and no matrix of the whole is built.

With equal weights this is the smallest change of forces that balances the joint (a block
Kaczmarz projection). With w = EA/L it is Southwell's relaxation, and δ is a real displacement.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from operator import mul, sub

from trussflow.errors import UnsupportedError
from trussflow.linalg import lists, vectors
from trussflow.linalg.vectors import Vector
from trussflow.structure.graph import GROUND, Arm
from trussflow.structure.numbering import Structure

RIGID = math.inf  # the weight of a support that takes all of the unbalance along its own line

_MOST_SWEEPS = 20_000
_MOST_LINK_VISITS, _MOST_ON_ARRAYS = 15_000_000, 150_000_000  # either takes about half a minute


@dataclass(frozen=True, slots=True)
class Visit:
    """A step: one joint hands its out-of-balance force to its links."""

    joint: int
    unbalance: Vector
    changes: tuple[tuple[int, float], ...]
    """Each link at the joint, and the change in its force."""
    by_hand: bool = False


@dataclass(frozen=True, slots=True)
class Supported:
    """A step: the reactions are put in, from the equilibrium of the whole truss."""

    changes: tuple[tuple[int, float], ...]


@dataclass(frozen=True, slots=True)
class Sweep:
    """A step: every joint has been visited once more."""

    number: int
    accelerated: bool
    forces: Sequence[float]


class Relaxation:
    """Forces on their way to equilibrium with the loads. A link of weight 0 takes no part.

    The unbalance and the movements are flat lists: x, y and z of joint 0, then of joint 1…
    """

    def __init__(
        self,
        structure: Structure,
        weights: Sequence[float],
        loads: Sequence[Vector],
        forces: Sequence[float],
    ) -> None:
        self.structure, self.forces, self._loads = structure, list(forces), loads
        self.kernel, self.A = structure.incidence.kernel, structure.incidence.along_xyz
        self.recount()
        self.moved = [0.0] * len(self.unbalance)
        """The sum of every δ."""
        self.weights = [0.0 if weight == RIGID else weight for weight in weights]
        self.rigid = [link for link in structure.reactions if weights[link] == RIGID]
        self.flexibilities = [_flexibility(structure, arms, weights) for arms in structure.arms]
        """For each joint, the small matrix that turns r into δ."""
        self.visits = 0
        self._least_scale = max(vectors.longest(loads), 1e-4 * vectors.largest(self.forces))
        self._sweeps = 0

    def recount(self) -> None:
        """Work out the unbalance afresh, as Q − Aᵀ·q. The running one drifts by rounding."""
        held = self.A.transposed_times(self.kernel.column(self.forces)).tolist()
        self.unbalance = list(map(sub, chain.from_iterable(self._loads), held))

    def unbalance_at(self, joint: int) -> list[float]:
        n = self.structure.dimension
        return self.unbalance[n * joint : n * joint + n]

    def unbalance_sizes(self) -> Iterator[float]:
        """The size of the out-of-balance force at each joint."""
        return map(math.hypot, *[iter(self.unbalance)] * self.structure.dimension)

    def displacements(self) -> list[Vector]:
        """How far each joint has moved."""
        return list(zip(*[iter(self.moved)] * self.structure.dimension))

    def visit(self, joint: int) -> Visit:
        """Balance one joint."""
        r = self.unbalance_at(joint)
        delta = [sum(map(mul, row, r)) for row in self.flexibilities[joint]]
        for i, amount in enumerate(delta, start=len(r) * joint):
            self.moved[i] += amount
        self.visits += 1
        changes = []
        for link, _, e in self.structure.arms[joint]:  # the supports come last
            if link in self.rigid:
                change = self.reaction_needed(link)
            else:
                change = -self.weights[link] * sum(map(mul, delta, e))
            self.add(link, change)
            changes.append((link, change))
        return Visit(joint, tuple(r), tuple(changes))

    def reaction_needed(self, link: int) -> float:
        """The change in a rigid support's reaction that takes all the unbalance along its line."""
        structure = self.structure
        return -vectors.inner(self.unbalance_at(structure.starts[link]), structure.directions[link])

    def add(self, link: int, change: float) -> None:
        """Change a force, which changes the unbalance at both of its ends."""
        _, start, end, direction, _ = self.structure.links[link]
        self.forces[link] += change
        unbalance, i, j = self.unbalance, len(direction) * start, len(direction) * end
        for cosine in direction:
            unbalance[i] += change * cosine
            if end != GROUND:
                unbalance[j] -= change * cosine
            i, j = i + 1, j + 1

    def scale(self, largest_force: float | None = None) -> float:
        """The force against which an unbalance is judged."""
        return max(self._least_scale, largest_force or vectors.largest(self.forces))

    def is_balanced(self, share: float) -> bool:
        return max(self.unbalance_sizes()) <= share * self.scale()

    def end_sweep(self, *, accelerated: bool = False) -> Sweep:
        """Count one more sweep, or give up if there have been too many."""
        self._sweeps += 1
        visits = _MOST_LINK_VISITS if self.kernel is lists else _MOST_ON_ARRAYS
        if self._sweeps > min(_MOST_SWEEPS, visits / len(self.forces)):
            raise UnsupportedError(
                f"Redistribution had not converged after {self._sweeps - 1} sweeps, so there is "
                "no answer to give.",
                "Long slender trusses, and those close to a mechanism, settle very slowly. Use "
                "the stiffness method.",
            )
        return Sweep(self._sweeps, accelerated, tuple(self.forces))


def _flexibility(
    structure: Structure, arms: Sequence[Arm[Vector]], weights: Sequence[float]
) -> Sequence[Vector]:
    """The inverse of Σ w·e·eᵀ over a joint's links, in the directions in which it can move."""
    held = [e for link, _, e in arms if weights[link] == RIGID]
    links = [(weights[link], e) for link, _, e in arms if weights[link] != RIGID]
    if not held:
        return vectors.inverse(vectors.outer_sum(links, structure.dimension))
    tracks = vectors.completed(held)[len(held) :]
    along_tracks = [(weight, [vectors.inner(e, track) for track in tracks]) for weight, e in links]
    flexibility = vectors.inverse(vectors.outer_sum(along_tracks, len(tracks))) if tracks else []
    rows = [vectors.combination(row, tracks) for row in flexibility]
    in_xyz = [vectors.combination(shares, rows) for shares in zip(*tracks)]
    return in_xyz or [structure.zero] * len(held)
