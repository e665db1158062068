"""Sweeps: each joint in turn hands its out-of-balance force to its own links.

A joint with out-of-balance force r shares it among its links in proportion to their weights w.
It finds the small movement δ for which Σ w·(δ·e)·e = r, and each force changes by −w·(δ·e).
That balances the joint and passes the unbalance on to its neighbours. No joint ever looks
beyond its own links, and no matrix is built.

With equal weights this is the smallest change of forces that balances the joint (a block
Kaczmarz projection). With w = EA/L it is Southwell's relaxation, and δ is a real displacement.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from trussflow.errors import UnsupportedError
from trussflow.linalg.plane import dot
from trussflow.linalg.vectors import largest
from trussflow.structure.phasors import GROUND, Frame

RIGID = math.inf
"""The weight of a support that takes all of the unbalance along its own line."""

_MOST_SWEEPS = 20_000
_MOST_LINK_VISITS = 15_000_000


@dataclass(frozen=True, slots=True)
class Visit:
    """A step: one joint hands its out-of-balance force to its links."""

    joint: int
    unbalance: complex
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
    """Forces on their way to equilibrium with the loads. A link of weight 0 takes no part."""

    def __init__(
        self,
        frame: Frame,
        weights: Sequence[float],
        loads: Sequence[complex],
        forces: Sequence[float] | None = None,
    ) -> None:
        self.frame, self.loads = frame, loads
        self.forces = list(forces or [0.0] * len(weights))
        self.moved = [0j] * len(loads)
        """The sum of every δ at each joint."""
        self.unbalance = frame.unbalance(loads, self.forces)
        self.weights = [0.0 if weight == RIGID else weight for weight in weights]
        self.rigid = {link for link in frame.reactions if weights[link] == RIGID}
        self.give = [_give(frame, joint, weights) for joint in range(len(loads))]
        self.visits = 0
        self._least_scale = max(largest(loads), 1e-4 * largest(self.forces))
        self._sweeps = 0

    def visit(self, joint: int) -> Visit:
        arrived = self.unbalance[joint]
        a, b = self.give[joint]
        delta = a * arrived + b * arrived.conjugate()
        self.moved[joint] += delta
        self.visits += 1
        changes = []
        for link, _, way in self.frame.arms[joint]:  # the supports come last
            if link in self.rigid:
                change = -dot(self.unbalance[joint], way)
            else:
                change = -self.weights[link] * dot(delta, way)
            self.add(link, change)
            changes.append((link, change))
        return Visit(joint, arrived, tuple(changes))

    def add(self, link: int, change: float) -> None:
        """Change a force, which changes the unbalance at both of its ends."""
        _, start, end, way, _ = self.frame.links[link]
        self.forces[link] += change
        self.unbalance[start] += change * way
        if end != GROUND:
            self.unbalance[end] -= change * way

    def scale(self) -> float:
        return max(self._least_scale, largest(self.forces))

    def is_balanced(self, share: float) -> bool:
        return largest(self.unbalance) <= share * self.scale()

    def end_sweep(self, *, accelerated: bool = False) -> Sweep:
        self._sweeps += 1
        if self._sweeps > min(_MOST_SWEEPS, _MOST_LINK_VISITS / len(self.forces)):
            raise UnsupportedError(
                f"Redistribution had not converged after {self._sweeps - 1} sweeps, so there is "
                "no answer to give. Long slender trusses, and those close to a mechanism, settle "
                "very slowly. Use the stiffness method."
            )
        return Sweep(self._sweeps, accelerated, tuple(self.forces))


def _give(frame: Frame, joint: int, weights: Sequence[float]) -> tuple[float, complex]:
    """The numbers a and b for which a force r moves the joint by δ = a·r + b·conj r."""
    held = [arm.direction for arm in frame.arms[joint] if weights[arm.link] == RIGID]
    arms = [(weights[link], way) for link, _, way in frame.arms[joint] if weights[link] != RIGID]
    if len(held) == 1 + frame.planar:
        return 0.0, 0j
    if not frame.planar:
        return 1 / sum(weight for weight, _ in arms), 0j
    if held:
        track = 1j * held[0]
        stiffness = sum(weight * dot(way, track) ** 2 for weight, way in arms)
        return 0.5 / stiffness, 0.5 * track * track / stiffness
    total = sum(weight for weight, _ in arms)
    skew = sum((weight * way * way for weight, way in arms), 0j)
    determinant = max(total * total - abs(skew) ** 2, 1e-15 * total * total)
    return 2 * total / determinant, -2 * skew / determinant
