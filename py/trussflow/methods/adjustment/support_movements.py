"""Adjustable reactions: how far to jack the supports so that conditions hold (Fenves, 1982).

Moving the supports by D_s changes their reactions by K*·D_s, where K* is K condensed onto them.
One support is jacked for each condition, and the others stay where they are. K* is singular,
because a rigid motion changes nothing, so the movements are given relative to a datum.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import combinations, islice

from trussflow.errors import InvalidModelError, UnsupportedError
from trussflow.linalg.dense import solve_dense
from trussflow.linalg.echelon import Echelon
from trussflow.linalg.vectors import inner, largest
from trussflow.methods.adjustment.conditions import Demand, Statics, component_of, shares_of
from trussflow.methods.answer import Answer, finish
from trussflow.methods.problem import Problem
from trussflow.methods.solving import Solution, require_solvable
from trussflow.methods.stiffness import respond
from trussflow.stability.whole_body import (
    WholeBody,
    place_of,
    reactions_by_preference,
    whole_body_of,
)
from trussflow.structure.loading import Loading
from trussflow.text.printing import listing

Movements = dict[int, float]
"""How far the ground moves along each of some reaction links."""
_MET = 1e-9
_MOST_TRIALS = 2000


@dataclass(frozen=True)
class Adjustment:
    before: Solution
    after: Solution
    forces: tuple[Sequence[float], Sequence[float]]
    """In every link, before and after."""
    body: WholeBody
    active: Sequence[Demand]
    """The equalities, and the limits that would otherwise be passed."""
    jacks: Movements
    """One for each of those, with every other support left where it is."""
    influence: dict[int, list[float]]
    """For each jack, the force in every link when it moves by 1."""
    datum: Sequence[int]
    moved: Movements
    """The same jacking, as it is seen from the datum."""

    @cached_property
    def movements(self) -> dict[str, complex] | None:
        """For each support that is not wholly datum. They are unknown without E and A."""
        frame, totals = self.before.problem.frame, dict[str, complex]()
        for link, amount in self.moved.items():
            name = frame.names[frame.starts[link]]
            totals[name] = totals.get(name, 0j) + amount * frame.directions[link]
        return totals if self.before.problem.elastic else None


def adjust(problem: Problem) -> Adjustment:
    """Meet the model's conditions, or raise an error that says why they cannot be met."""
    require_solvable(problem)
    return _Adjuster(problem).adjustment()


class _Adjuster:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._frame = problem, problem.frame
        self._factor = finish(self._frame.equations.factorise())
        self._before = self._respond(problem.loading)
        self._body = whole_body_of(self._frame)
        self._statics = Statics(problem, self._body, self._before.forces)
        self._preferred = reactions_by_preference(self._frame, problem.loading.misfits)
        self._usual = self._datum([], self._preferred)
        self._influence: dict[int, list[float]] = {}

    def _respond(self, loading: Loading) -> Answer:
        forces, moved = finish(respond(self._frame, self._factor, loading))
        return Answer(forces, moved if self._problem.elastic else None, 1e-11)

    def _datum(self, wanted: Sequence[int], others: Sequence[int]) -> list[int]:
        links = {place_of(self._frame, link): link for link in self._frame.reactions}
        places = ([place_of(self._frame, link) for link in group] for group in (wanted, others))
        return [links[place] for place in self._body.datum(*places)]

    def _jacked(self, loading: Loading, movements: Movements) -> Loading:
        """Ground that moves along a link carries the joint with it, as a shorter link would."""
        misfits = [misfit - movements.get(link, 0.0) for link, misfit in enumerate(loading.misfits)]
        return replace(loading, misfits=misfits)

    def _unit(self, link: int) -> list[float]:
        """The force in every link when one support moves by 1. Its reactions are a column of K*."""
        if link not in self._influence:
            still = Loading([0j] * len(self._frame.points), [0.0] * len(self._frame.starts))
            self._influence[link] = list(self._respond(self._jacked(still, {link: 1.0})).forces)
        return self._influence[link]

    def _jacks_for(self, active: Sequence[Demand]) -> Movements:
        """Only supports that the conditions name are jacked, and inner ones for choice."""
        named = dict.fromkeys(link for one in active for link in one.row)
        candidates = [link for link in named if self._statics.leaves_open([{link: 1.0}])]
        candidates.sort(key=lambda link: link in self._usual)
        effects = [[one.total(self._unit(link)) for one in active] for link in candidates]
        scales = [largest(column) or 1.0 for column in zip(*effects)]
        rows = [{i: x / scale for i, (x, scale) in enumerate(zip(row, scales))} for row in effects]
        system = Echelon(1e-13)
        system.take_all(system.take(enumerate(rows), 1e-3))
        chosen = list(system.strengths)
        if len(chosen) < len(active):
            raise UnsupportedError(
                "The stiffnesses differ too widely to find the movements accurately."
            )
        lacks = [one.condition.value - one.total(self._before.forces) for one in active]
        amounts = solve_dense(list(zip(*(effects[i] for i in chosen))), lacks)
        return {candidates[i]: amount for i, amount in zip(chosen, amounts)}

    def _forces_with(self, jacks: Movements) -> list[float]:
        columns, amounts = map(self._unit, jacks), list(jacks.values())
        return [force + inner(own, amounts) for force, *own in zip(self._before.forces, *columns)]

    def _meets(
        self, demands: Sequence[Demand], forces: Sequence[float], share: float = _MET
    ) -> bool:
        allowed = share * max(largest(forces), largest(self._before.forces))
        return all(one.shortfall(forces) <= allowed for one in demands)

    def _options(self, demands: list[Demand], limits_reached: int) -> Iterator[list[Demand]]:
        equalities = [one for one in demands if one.condition.relation == "equals"]
        limits = [one for one in demands if one not in equalities]
        for reached in islice(combinations(limits, limits_reached), _MOST_TRIALS):
            if self._statics.leaves_open([one.row for one in (*equalities, *reached)]):
                yield [*equalities, *reached]

    def _choose(self, demands: list[Demand]) -> tuple[list[Demand], Movements]:
        """As few limits as possible are reached, and then the least work is done on the jacks."""

        def work(trial: tuple[list[Demand], Movements]) -> float:
            forces = self._forces_with(jacks := trial[1])
            return sum(amount * (forces[i] - self._before.forces[i]) for i, amount in jacks.items())

        for reached in range(min(len(demands), self._statics.spare) + 1):
            trials = (
                (active, self._jacks_for(active)) for active in self._options(demands, reached)
            )
            if good := [one for one in trials if self._meets(demands, self._forces_with(one[1]))]:
                return min(good, key=work)
        raise InvalidModelError(
            f"Conditions {listing(map(self._statics.title, demands))} contradict one another: "
            "nothing that is in equilibrium meets them all."
        )

    def _from_datum(self, jacks: Movements, datum: Sequence[int]) -> Movements:
        """Take away the rigid motion that brings the datum back to where it was."""
        columns = {
            link: self._body.column(place_of(self._frame, link)) for link in self._frame.reactions
        }
        rigid = solve_dense(
            [columns[link] for link in datum], [jacks.get(link, 0.0) for link in datum]
        )
        moved = {
            link: jacks.get(link, 0.0) - inner(columns[link], rigid)
            for link in columns
            if link not in datum
        }
        noise = 1e-11 * largest(jacks.values())
        return {link: amount * (abs(amount) > noise) + 0.0 for link, amount in moved.items()}

    def adjustment(self) -> Adjustment:
        problem, demands = self._problem, self._statics.demands()
        active, jacks = self._choose(demands)
        if self._meets(demands, self._before.forces, 1e-11):
            jacks = dict.fromkeys(jacks, 0.0)
        wanted = [link for part in problem.model.datum for link in shares_of(problem, part)]
        all_jacked = len(jacks) == self._statics.spare
        datum = self._datum(
            wanted, [link for link in self._preferred if all_jacked or link not in jacks]
        )
        moved = self._from_datum(jacks, datum)
        adjusted = replace(problem, loading=self._jacked(problem.loading, moved))
        after = self._respond(adjusted.loading)
        if not self._meets(demands, after.forces, 1e-6):
            raise UnsupportedError(
                "Rounding error is too great for the conditions to be met accurately."
            )
        after = replace(after, remarks=tuple(self._remarks(set(wanted) - set(datum))))
        before = Solution(problem, "stiffness", self._before)
        forces = (self._before.forces, after.forces)
        influence = {link: self._unit(link) for link in jacks}
        solved = Solution(adjusted, "stiffness", after)
        return Adjustment(
            before, solved, forces, self._body, active, jacks, influence, datum, moved
        )

    def _remarks(self, not_held: set[int]) -> Iterator[str]:
        if not_held:
            names = listing(str(component_of(self._frame, link)) for link in sorted(not_held))
            yield (
                f"The datum names more than is needed to hold the whole still, so {names} may move."
            )
        if not self._problem.elastic:
            yield "How far to jack the supports depends on stiffness. Give every member E and A."
