"""The table of virtual work, Σ f·(F·L/EA + e): a deflection, or the gap at a redundant."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from trussflow.lessons.deflection.elasticity import EA, Elasticity, L
from trussflow.lessons.steps import Block, Note
from trussflow.lessons.study import Study
from trussflow.model import TemperatureChange
from trussflow.model.loads import of_kind
from trussflow.text import Columns, by_columns, maths, measure, number, symbol
from trussflow.text.maths import Line

_MOST_COLUMNS, _MOST_PRODUCTS = 8, 5
E = symbol("e")


class Case(NamedTuple):
    """The force in every link under one loading, and the symbol that stands for it."""

    symbol: str
    forces: Sequence[float]
    is_real: bool = False
    """Whether these are real forces, which go with any heat, misfit and settlement."""


class VirtualWork:
    """The work of some unit cases on the stretches of other cases. `pairs` says which on which."""

    def __init__(self, study: Study, pairs: Sequence[tuple[Case, Case]]) -> None:
        self._study, self._pairs, self.elasticity = study, pairs, Elasticity(study)
        self._cases = {case.symbol: case for pair in pairs for case in pair[::-1]}
        working = (
            link for link in range(len(study.truss.links)) if any(f.forces[link] for f, _ in pairs)
        )
        self._links = list(working)

    def unit_of(self, case: Case) -> str:
        return self.elasticity.unit if case.is_real else self.elasticity.flexibility_unit

    def tables(self) -> Iterator[Block]:
        """The table of the members, and that of heat, misfit and supports that give."""
        study, members = self._study, list(filter(self._study.is_member, self._links))
        names: Columns = {"Member": study.member_names(members)}
        givens = self.elasticity.columns(members) | self._forces(members)
        products: Columns = {}
        for f, case in self._pairs:
            forces = f"{f.symbol}²" if case is f else f"{case.symbol}·{f.symbol}"
            heading = f"{forces}·{L}/{EA} ({self.unit_of(case)})"
            products[heading] = [self._from_force(f, case, link) for link in members]
        if len(givens) + len(products) <= _MOST_COLUMNS:
            yield by_columns("Virtual work, member by member", "member", names | givens | products)
        else:
            yield by_columns("Members", "member", names | givens)
            for start in range(0, len(products), _MOST_PRODUCTS):
                some = dict(list(products.items())[start : start + _MOST_PRODUCTS])
                yield by_columns("Virtual work, member by member", "member", names | some)
        if len(members) < study.truss.member_count:
            yield Note("A member that no unit load stresses adds nothing, and is left out.")
        yield from self._springs()
        yield from self._misfits()

    def total(self, name: str, f: Case, case: Case) -> tuple[float, Line]:
        """The work of one pair, and the line that adds up its terms."""
        terms = [self._from_force(f, case, link) for link in self._links]
        terms += (f.forces[link] * self._misfit(link) for link in self._links if case.is_real)
        terms = [term for term in terms if term]
        total = sum(terms) if abs(sum(terms)) > 1e-10 * max(map(abs, terms), default=0) else 0.0
        return total, maths.added_up(name, terms, total, self.unit_of(case))

    def _from_force(self, f: Case, case: Case, link: int) -> float:
        flexibility = self._study.truss.flexibilities[link] * self.elasticity.scale
        return f.forces[link] * case.forces[link] * flexibility + 0.0

    def _misfit(self, link: int) -> float:
        return self._study.problem.loading.misfits[link] * self.elasticity.scale

    def _forces(self, links: Sequence[int], *, real: bool = True) -> Columns:
        unit = f" ({self._study.units.force})"
        cases = (case for case in self._cases.values() if real or not case.is_real)
        return {
            case.symbol + unit * case.is_real: [case.forces[i] for i in links] for case in cases
        }

    def _springs(self) -> Iterator[Block]:
        study, elasticity = self._study, self.elasticity
        give = {link: study.truss.flexibilities[link] * elasticity.scale for link in self._links}
        if springs := [link for link in self._links if not study.is_member(link) and give[link]]:
            columns: Columns = {"Spring": list(map(study.label, springs))}
            columns[f"{symbol('k')} ({elasticity.stiffness_unit})"] = [1 / give[i] for i in springs]
            columns |= self._forces(springs)
            for f, case in self._pairs:
                heading = f"{case.symbol}·{f.symbol}/{symbol('k')} ({self.unit_of(case)})"
                columns[heading] = [self._from_force(f, case, link) for link in springs]
            yield by_columns("Springs", "", columns)

    def _misfits(self) -> Iterator[Block]:
        study, unit = self._study, self.elasticity.unit
        if not (links := [link for link in self._links if self._misfit(link)]):
            return
        columns: Columns = {"Where": list(map(study.label, links))}
        columns[f"{E} ({unit})"] = list(map(self._misfit, links))
        columns |= self._forces(links, real=False)
        for f in (f for f, case in self._pairs if case.is_real):
            columns[f"{f.symbol}·{E} ({unit})"] = [
                f.forces[i] * self._misfit(i) + 0.0 for i in links
            ]
        yield by_columns("Heat, misfit and settlement", "", columns)
        yield Note(" ".join(self._misfit_meanings(links)))

    def _misfit_meanings(self, links: Sequence[int]) -> Iterator[str]:
        study, warming = self._study, self._warming()
        if any(map(study.is_member, links)):
            yield f"{E} is how much longer a member would be with no force in it."
        for link in links[:_MOST_COLUMNS]:
            if study.is_member(link) and (name := study.label(link)) in warming:
                factors = (
                    study.model.members[name].expansion or 0,
                    warming[name],
                    self.elasticity.length(link),
                )
                growth = measure(factors[0] * factors[1] * factors[2], self.elasticity.unit)
                formula = f"{symbol('α')}·Δ{symbol('T')}·{L} = {' × '.join(map(number, factors))}"
                yield f"In {name}, heat gives {formula} = {growth}."
        if not all(map(study.is_member, links)):
            yield f"At a support, {E} is how far the ground moves against the reaction’s arrow."

    def _warming(self) -> Mapping[str, float]:
        totals: dict[str, float] = {}
        for factor, load in self._study.model.factored_loads(self._study.problem.case):
            for change in of_kind(TemperatureChange, [load]):
                totals[change.member] = totals.get(change.member, 0.0) + factor * change.amount
        return totals
