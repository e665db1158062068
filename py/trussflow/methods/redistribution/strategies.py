"""Which joint to balance next. Each strategy goes on until the truss is in equilibrium."""

import random
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from trussflow.linalg.plane import dot, resolve
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.acceleration import BALANCED, accelerated_sweeps
from trussflow.methods.redistribution.relaxation import Relaxation, Supported, Sweep, Visit
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import whole_body_reactions
from trussflow.structure.loading import Loading

_OPENING_SWEEPS = 3
"""Plain sweeps come first, to spread each load over its neighbourhood."""
_PLAINLY_BALANCED = 1e-11
"""Without acceleration, each further digit costs as much as the first."""

_Steps = Iterator[Visit | Supported | Sweep]


@dataclass(frozen=True)
class Sweeper:
    problem: Problem
    strategy: str = "accelerated"
    chance: random.Random = field(default_factory=random.Random)
    hand: Callable[[], int | None] = lambda: None
    """It is asked before every step for a joint that the user wants balanced now."""

    @property
    def precision(self) -> float:
        return 1e-11 if self.strategy == "accelerated" else 1e-7

    def settle(self, state: Relaxation) -> _Steps:
        """Sweep until the joints balance, or raise `UnsupportedError`."""
        steps = STRATEGIES[self.strategy](self, state)
        while True:
            if (joint := self.hand()) is not None:
                yield replace(state.visit(joint), by_hand=True)
            elif step := next(steps, None):
                yield step
            else:
                return

    def random_sweep(self, state: Relaxation) -> _Steps:
        """The paper's sweep: every joint once, in a fresh random order."""
        rounding = BALANCED / 10 * state.scale()
        for joint in self.chance.sample(range(len(state.loads)), len(state.loads)):
            if abs(state.unbalance[joint]) > rounding:
                yield state.visit(joint)
        yield state.end_sweep()

    def at_random(self, state: Relaxation) -> _Steps:
        while not state.is_balanced(_PLAINLY_BALANCED):
            yield from self.random_sweep(state)

    def largest_first(self, state: Relaxation) -> _Steps:
        while not state.is_balanced(_PLAINLY_BALANCED):
            for _ in state.loads:
                sizes = list(map(abs, state.unbalance))
                yield state.visit(sizes.index(max(sizes)))
            yield state.end_sweep()

    def accelerated(self, state: Relaxation) -> _Steps:
        for _ in range(_OPENING_SWEEPS):
            if not state.is_balanced(BALANCED):
                yield from self.random_sweep(state)
        order = state.frame.end_to_end(self.chance.randrange(len(state.loads)))
        # The running unbalance drifts by rounding, so the last word goes to a fresh sum.
        while not state.is_balanced(10 * BALANCED):
            yield from accelerated_sweeps(state, order)
            state.unbalance = state.frame.unbalance(state.loads, state.forces)

    def topological(self, state: Relaxation) -> _Steps:
        """With the reactions known, each joint settles only the members that are still unknown.

        That finishes a simple truss in one sweep. What is left of any other is accelerated.
        """
        nothing = [0.0] * len(state.forces)
        agenda = Agenda(state.frame, [link for link, w in enumerate(state.weights) if not w])
        loaded = replace(self.problem, loading=Loading(list(state.unbalance), nothing))
        cuts = whole_body_reactions(loaded, list(nothing), agenda)
        if changes := tuple((cut.link, cut.force) for cut in cuts):
            for link, change in changes:
                state.add(link, change)
            yield Supported(changes)
        while ready := agenda.next_joint():
            joint, arms = ready
            arrived, ways = state.unbalance[joint], [arm.direction for arm in arms]
            shares = resolve(-arrived, *ways) if len(arms) == 2 else [-dot(arrived, ways[0])]
            changes = tuple((arm.link, share) for arm, share in zip(arms, shares))
            for link, change in changes:
                state.add(link, change)
                agenda.settle(link)
            yield Visit(joint, arrived, changes)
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
