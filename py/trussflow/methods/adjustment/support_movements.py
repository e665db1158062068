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
from trussflow.linalg.elimination import Echelon, solve_dense
from trussflow.linalg.vectors import Vector, inner, largest, without_noise
from trussflow.methods.adjustment.conditions import Demand, Statics, component_of, shares_of
from trussflow.methods.problem import GIVE_STIFFNESS, Problem
from trussflow.methods.solution import Solution
from trussflow.methods.stiffness import factorised_stiffness, solve_loading
from trussflow.pacing import finish
from trussflow.stability import whole_body
from trussflow.structure.loading import unloaded
from trussflow.text import listing

Movements = dict[int, float]
"""How far the ground moves along each of some reaction links."""
_MET = 1e-9
_MOST_TRIALS = 2000


@dataclass(frozen=True)
class Adjustment:
    """The movements of the supports that meet a model's conditions, and how they were found."""

    before: Solution
    after: Solution
    body: whole_body.WholeBody
    active: Sequence[Demand]
    """The equalities, and the limits that would otherwise be passed."""
    jacks: Movements
    """One movement for each of those, with every other support left where it is."""
    influence: dict[int, list[float]]
    """For each jack, the force in every link when it moves by 1."""
    datum: Sequence[int]
    moved: Movements
    """The same jacking, as it is seen from the datum."""

    @cached_property
    def movements(self) -> dict[str, Vector] | None:
        """How far each support moves that is not wholly datum, if E and A are known."""
        problem = self.before.problem
        return problem.structure.at_supports(self.moved.items()) if problem.elastic else None


def adjust(problem: Problem) -> Adjustment:
    """Meet the model's conditions, or raise an error that says why they cannot be met."""
    problem.require_solvable()
    problem.require_superposition("Adjusting the reactions")
    return _Adjuster(problem).adjustment()


class _Adjuster:
    """The search for an adjustment, with one factor of K for all its trials."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._structure = problem, problem.structure
        self._K_ff = finish(factorised_stiffness(self._structure))
        self._before = self._solve(problem)
        self._forces = self._before.link_forces
        self._body = whole_body.whole_body_of(self._structure)
        self._statics = Statics(problem, self._body, self._forces)
        misfits = problem.loading.misfits
        self._preferred = whole_body.reactions_by_preference(self._structure, misfits)
        self._usual = self._body.datum(self._structure, [], self._preferred)
        self._influence: dict[int, list[float]] = {}

    def _solve(self, problem: Problem, remarks: Sequence[str] = ()) -> Solution:
        forces, moved = finish(solve_loading(self._structure, self._K_ff, problem.loading))
        return Solution(problem, "stiffness", forces, moved, 1e-11, remarks)

    def _unit(self, link: int) -> list[float]:
        """The force in every link when one support moves by 1. Its reactions are a column of K*."""
        if link not in self._influence:
            jacked = unloaded(self._structure).with_supports_moved({link: 1.0})
            self._influence[link], _ = finish(solve_loading(self._structure, self._K_ff, jacked))
        return self._influence[link]

    def _jacks_for(self, active: Sequence[Demand]) -> Movements:
        """The movements that meet some conditions. Only named supports move, inner ones first."""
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
            fault = "The stiffnesses differ too widely to find the movements accurately."
            raise UnsupportedError(fault)
        lacks = [one.condition.value - one.total(self._forces) for one in active]
        amounts = solve_dense(list(zip(*(effects[i] for i in chosen))), lacks)
        return {candidates[i]: amount for i, amount in zip(chosen, amounts)}

    def _forces_with(self, jacks: Movements) -> list[float]:
        columns, amounts = map(self._unit, jacks), list(jacks.values())
        return [force + inner(own, amounts) for force, *own in zip(self._forces, *columns)]

    def _meets(
        self, demands: Sequence[Demand], forces: Sequence[float], share: float = _MET
    ) -> bool:
        allowed = share * max(largest(forces), largest(self._forces))
        return all(one.shortfall(forces) <= allowed for one in demands)

    def _options(self, demands: list[Demand], limits_reached: int) -> Iterator[list[Demand]]:
        equalities = [one for one in demands if one.condition.relation == "equals"]
        limits = [one for one in demands if one not in equalities]
        for reached in islice(combinations(limits, limits_reached), _MOST_TRIALS):
            if self._statics.leaves_open([one.row for one in (*equalities, *reached)]):
                yield [*equalities, *reached]

    def _choose(self, demands: list[Demand]) -> tuple[list[Demand], Movements]:
        """The conditions to meet exactly, and their jacks: the fewest, and then the least work."""

        def work(trial: tuple[list[Demand], Movements]) -> float:
            forces = self._forces_with(jacks := trial[1])
            return sum(amount * (forces[i] - self._forces[i]) for i, amount in jacks.items())

        for reached in range(min(len(demands), self._statics.spare) + 1):
            trials = ((one, self._jacks_for(one)) for one in self._options(demands, reached))
            if good := [one for one in trials if self._meets(demands, self._forces_with(one[1]))]:
                return min(good, key=work)
        fault = f"Conditions {listing(map(self._statics.title, demands))} contradict one another"
        raise InvalidModelError(f"{fault}: nothing that is in equilibrium meets them all.")

    def _from_datum(self, jacks: Movements, datum: Sequence[int]) -> Movements:
        """The movements, less the rigid motion that brings the datum back to where it was."""
        places = {i: whole_body.place_of(self._structure, i) for i in self._structure.reactions}
        columns = {link: self._body.column(place) for link, place in places.items()}
        rigid = solve_dense([columns[i] for i in datum], [jacks.get(i, 0.0) for i in datum])
        others = (link for link in columns if link not in datum)
        moved = {link: jacks.get(link, 0.0) - inner(columns[link], rigid) for link in others}
        return dict(zip(moved, without_noise(moved.values(), 1e-11 * largest(jacks.values()))))

    def adjustment(self) -> Adjustment:
        problem, demands = self._problem, self._statics.demands()
        active, jacks = self._choose(demands)
        if self._meets(demands, self._forces, 1e-11):
            jacks = dict.fromkeys(jacks, 0.0)
        wanted = [link for part in problem.model.datum for link in shares_of(problem, part)]
        all_jacked = len(jacks) == self._statics.spare
        unmoved = [link for link in self._preferred if all_jacked or link not in jacks]
        datum = self._body.datum(self._structure, wanted, unmoved)
        moved = self._from_datum(jacks, datum)
        adjusted = replace(problem, loading=problem.loading.with_supports_moved(moved))
        after = self._solve(adjusted, list(self._remarks(set(wanted) - set(datum))))
        if not self._meets(demands, after.link_forces, 1e-6):
            fault = "Rounding error is too great for the conditions to be met accurately."
            raise UnsupportedError(fault)
        influence = {link: self._unit(link) for link in jacks}
        return Adjustment(self._before, after, self._body, active, jacks, influence, datum, moved)

    def _remarks(self, not_held: set[int]) -> Iterator[str]:
        if not_held:
            names = listing(str(component_of(self._structure, link)) for link in sorted(not_held))
            fact = "The datum names more than is needed to hold the whole still"
            yield f"{fact}, so {names} may move."
        if not self._problem.elastic:
            yield f"How far to jack the supports depends on stiffness. {GIVE_STIFFNESS}"
