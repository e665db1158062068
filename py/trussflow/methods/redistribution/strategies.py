"""Which joint to balance next. Each strategy goes on until the truss is in equilibrium."""

import math
import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from trussflow.linalg.vectors import components, scaled
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.acceleration import BALANCED, accelerated_sweeps
from trussflow.methods.redistribution.relaxation import Relaxation, Supported, Sweep, Visit
from trussflow.methods.statics.agenda import Agenda
from trussflow.stability.whole_body import determinate_reactions

_OPENING_SWEEPS = 3  # plain sweeps come first, to spread each load over its neighbourhood
_PLAINLY_BALANCED = 1e-11  # without acceleration, each further digit costs as much as the first

_Steps = Iterator[Visit | Supported | Sweep]


@dataclass(frozen=True)
class Sweeper:
    """A way of going round a problem's joints: one of `STRATEGIES`, and its source of chance."""

    problem: Problem
    strategy: str = "accelerated"
    chance: random.Random = field(default_factory=random.Random)
    picked_joint: Callable[[], int | None] = lambda: None
    """The joint that the user wants balanced now, if any. It is asked before every step."""

    @property
    def precision(self) -> float:
        """The share of the largest force below which this strategy's forces are only noise."""
        return 1e-11 if self.strategy == "accelerated" else 1e-7

    def settle(self, state: Relaxation) -> _Steps:
        """Sweep until the joints balance, or raise `UnsupportedError`."""
        steps = STRATEGIES[self.strategy](self, state)
        while True:
            if (joint := self.picked_joint()) is not None:
                yield replace(state.visit(joint), by_hand=True)
            elif step := next(steps, None):
                yield step
            else:
                return

    def random_sweep(self, state: Relaxation) -> _Steps:
        """The paper's sweep: every joint once, in a fresh random order."""
        rounding, joints = BALANCED / 10 * state.scale(), range(len(state.structure.names))
        for joint in self.chance.sample(joints, len(joints)):
            if math.hypot(*state.unbalance_at(joint)) > rounding:
                yield state.visit(joint)
        yield state.end_sweep()

    def at_random(self, state: Relaxation) -> _Steps:
        while not state.is_balanced(_PLAINLY_BALANCED):
            yield from self.random_sweep(state)

    def largest_first(self, state: Relaxation) -> _Steps:
        while not state.is_balanced(_PLAINLY_BALANCED):
            for _ in state.structure.names:
                sizes = list(state.unbalance_sizes())
                yield state.visit(sizes.index(max(sizes)))
            yield state.end_sweep()

    def accelerated(self, state: Relaxation) -> _Steps:
        for _ in range(_OPENING_SWEEPS):
            if not state.is_balanced(BALANCED):
                yield from self.random_sweep(state)
        order = state.structure.end_to_end(self.chance.randrange(len(state.structure.names)))
        while not state.is_balanced(10 * BALANCED):
            yield from accelerated_sweeps(state, order)
            state.recount()

    def topological(self, state: Relaxation) -> _Steps:
        """Find the reactions, and then let each joint settle only the members still unknown.

        That finishes a simple truss in one sweep. What is left of any other is accelerated.
        """
        structure = state.structure
        agenda = Agenda(structure, [link for link, w in enumerate(state.weights) if not w])
        unknown = structure.rollers_first(filter(agenda.wants, structure.reactions))
        loads = [tuple(state.unbalance_at(joint)) for joint in range(len(structure.names))]
        if reactions := determinate_reactions(structure, loads, unknown):
            for link, change in reactions.items():
                state.add(link, change)
                agenda.settle(link)
            yield Supported(tuple(reactions.items()))
        agenda.start_over()
        while ready := agenda.next_joint():
            joint, arms = ready
            arrived = state.unbalance_at(joint)
            shares = components(scaled(arrived, -1), [arm.direction for arm in arms])
            changes = tuple((arm.link, share) for arm, share in zip(arms, shares))
            for link, change in changes:
                state.add(link, change)
                agenda.settle(link)
            yield Visit(joint, tuple(arrived), changes)
        yield state.end_sweep()
        if not state.is_balanced(_PLAINLY_BALANCED):
            yield from self.accelerated(state)


STRATEGIES: dict[str, Callable[[Sweeper, Relaxation], _Steps]] = {
    "accelerated": Sweeper.accelerated,
    "random": Sweeper.at_random,
    "largest": Sweeper.largest_first,
    "topological": Sweeper.topological,
    "stiffness": Sweeper.at_random,  # on the whole truss, sharing by EA/L
}
