"""Sweeps: each joint in turn hands its out-of-balance force to its own links.

A joint with out-of-balance force r shares it among its links in proportion to their weights w.
It finds the small movement δ for which Σ w·(δ·e)·e = r, and each force changes by −w·(δ·e).
That balances the joint and passes the unbalance on to its neighbours. No joint ever looks
beyond its own links, and no matrix is built.

With equal weights this is the smallest change of forces that balances the joint (a block
Kaczmarz projection). With w = EA/L it is Southwell's relaxation, and δ is a real displacement.
"""

import math
import random
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from trussflow.errors import UnsupportedError
from trussflow.linalg.vectors import inner, largest
from trussflow.network.frame import GROUND, Frame
from trussflow.plane import dot

RIGID = math.inf
"""The weight of a support that takes all of the unbalance along its own line."""

_BALANCED = 1e-14
_SETTLED = 1e-9
"""A run ends when the unbalance and the last change are below these shares of the forces."""
_OPENING_SWEEPS = 3
"""Plain sweeps come first, to spread each load over its neighbourhood."""
_MOST_SWEEPS = 20_000
_MOST_LINK_VISITS = 15_000_000


@dataclass(frozen=True, slots=True)
class Visit:
    """A step: one joint hands its out-of-balance force to its links."""

    joint: int
    unbalance: complex
    changes: tuple[tuple[int, float], ...]
    """Each link at the joint, and the change in its force."""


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
        self._rigid = [link for link in frame.reactions if weights[link] == RIGID]
        self._weights = [0.0 if weight == RIGID else weight for weight in weights]
        self._give = [_give(frame, joint, weights) for joint in range(len(loads))]
        self._least_scale = max(largest(loads), 1e-4 * largest(self.forces))
        self._sweeps = 0

    def settle(self, chance: random.Random) -> Iterator[Visit | Sweep]:
        """Sweep until the joints balance, or raise `UnsupportedError`."""
        for _ in range(_OPENING_SWEEPS):
            if not self._is_balanced(_BALANCED):
                yield from self.random_sweep(chance)
        order = self.frame.end_to_end(chance.randrange(len(self.loads)))
        # The running unbalance drifts by rounding, so the last word goes to a fresh sum.
        while not self._is_balanced(10 * _BALANCED):
            yield from self._accelerated_sweeps(order)
            self.unbalance = self.frame.unbalance(self.loads, self.forces)

    def visit(self, joint: int) -> Visit:
        arrived = self.unbalance[joint]
        a, b = self._give[joint]
        delta = a * arrived + b * arrived.conjugate()
        self.moved[joint] += delta
        changes = []
        for link, far, way in self.frame.arms[joint]:  # the supports come last
            if far == GROUND and link in self._rigid:
                change = -dot(self.unbalance[joint], way)
            else:
                change = -self._weights[link] * dot(delta, way)
            self.forces[link] += change
            self.unbalance[joint] += change * way
            if far != GROUND:
                self.unbalance[far] -= change * way
            changes.append((link, change))
        return Visit(joint, arrived, tuple(changes))

    def random_sweep(self, chance: random.Random) -> Iterator[Visit | Sweep]:
        """The paper's sweep: every joint once, in a fresh random order."""
        for joint in chance.sample(range(len(self.loads)), len(self.loads)):
            if self.unbalance[joint]:
                yield self.visit(joint)
        yield self._count_sweep(accelerated=False)

    def _accelerated_sweeps(self, order: list[int]) -> Iterator[Sweep]:
        """Conjugate gradients over forward-and-back sweeps.

        Each trial sweep proposes a movement of the joints. It is blended with the last one so
        as not to undo it, and then scaled to remove as much of the unbalance as it can.
        """
        frame, nothing = self.frame, [0j] * len(self.loads)
        route = self._route(order)
        step, last_promise = nothing, math.inf
        while True:
            proposal = self._trial_sweep(route)
            promise = sum(map(dot, proposal, self.unbalance))
            blend, last_promise = promise / last_promise, promise
            step = [new + blend * old for new, old in zip(proposal, step)]
            stretches = frame.stretches(step)
            changes = [weight * stretch for weight, stretch in zip(self._weights, stretches)]
            work = inner(changes, stretches)
            size = promise / work if work > 0 and promise > 0 else 0.0
            pulls = frame.unbalance(nothing, changes)
            self.moved = [old + size * new for old, new in zip(self.moved, step)]
            self.forces = [old + size * new for old, new in zip(self.forces, changes)]
            self.unbalance = [old + size * new for old, new in zip(self.unbalance, pulls)]
            for link in self._rigid:
                _, joint, _, way, _ = frame.links[link]
                taken = dot(self.unbalance[joint], way)
                self.forces[link] -= taken
                self.unbalance[joint] -= taken * way
            yield self._count_sweep(accelerated=True)
            settled = size * largest(changes) <= _SETTLED * self._scale()
            if not size or (settled and self._is_balanced(_BALANCED)):
                return

    def _route(self, order: list[int]) -> "_Route":
        """What a trial sweep needs at each joint, there and back.

        Moving a joint by δ pulls a neighbour with w·(δ·e)·e, which is (w/2)·(δ + e²·conj δ).
        """
        route = []
        for joint in order:
            neighbours = [
                (far, self._weights[link] / 2, self._weights[link] / 2 * way * way)
                for link, far, way in self.frame.arms[joint]
                if far != GROUND and self._weights[link]
            ]
            route.append((joint, *self._give[joint], neighbours))
        return route + route[-2::-1]

    def _trial_sweep(self, route: "_Route") -> list[complex]:
        """How far each joint would move in one sweep there and back. Nothing is changed."""
        unbalance, moved = list(self.unbalance), [0j] * len(self.loads)
        for joint, a, b, neighbours in route:
            arrived, unbalance[joint] = unbalance[joint], 0j
            delta = a * arrived + b * arrived.conjugate()
            mirrored = delta.conjugate()
            moved[joint] += delta
            for far, p, q in neighbours:
                unbalance[far] += p * delta + q * mirrored
        return moved

    def _scale(self) -> float:
        return max(self._least_scale, largest(self.forces))

    def _is_balanced(self, share: float) -> bool:
        return largest(self.unbalance) <= share * self._scale()

    def _count_sweep(self, *, accelerated: bool) -> Sweep:
        self._sweeps += 1
        if self._sweeps > min(_MOST_SWEEPS, _MOST_LINK_VISITS / len(self.forces)):
            raise UnsupportedError(
                f"Redistribution had not converged after {self._sweeps - 1} sweeps, so there is "
                "no answer to give. Long slender trusses, and those close to a mechanism, settle "
                "very slowly. Use the stiffness method."
            )
        return Sweep(self._sweeps, accelerated, tuple(self.forces))


_Route = list[tuple[int, float, complex, list[tuple[int, float, complex]]]]


def _give(frame: Frame, joint: int, weights: Sequence[float]) -> tuple[float, complex]:
    """The numbers a and b for which a force r moves the joint by δ = a·r + b·conj r."""
    held = [arm.direction for arm in frame.arms[joint] if weights[arm.link] == RIGID]
    arms = [(weights[link], way) for link, _, way in frame.arms[joint] if weights[link] != RIGID]
    if len(held) == 2:
        return 0.0, 0j
    if held:
        track = 1j * held[0]
        stiffness = sum(weight * dot(way, track) ** 2 for weight, way in arms)
        return 0.5 / stiffness, 0.5 * track * track / stiffness
    total = sum(weight for weight, _ in arms)
    skew = sum((weight * way * way for weight, way in arms), 0j)
    determinant = max(total * total - abs(skew) ** 2, 1e-15 * total * total)
    return 2 * total / determinant, -2 * skew / determinant
