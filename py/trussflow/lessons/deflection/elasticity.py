"""Stiffness and stretch in the units that people use: GPa and mm, or ksi and inches.

Without E and A nothing is assumed for them. They stay in the answer as letters, as in 48 kN·m/EA.
"""

from collections.abc import Iterable, Iterator, Sequence

from trussflow.files.parsing.quantities import AREA, MODULUS
from trussflow.lessons.steps import Working
from trussflow.lessons.study import Study
from trussflow.model import Member, Spring
from trussflow.text import Columns, join, maths, symbol
from trussflow.text.maths import TIMES, Line, Term, numeral

L, EA = symbol("L"), symbol("EA")
_SOFTEST, _LARGEST_AREA = 1e8, 0.5
"""In Pa and m². A modulus or an area beyond these only stands in for a given EA."""


class Elasticity:
    """How a study's lengths, stiffnesses and deflections are shown."""

    def __init__(self, study: Study) -> None:
        self._study, units = study, study.units
        sample = next(iter(study.model.members.values()))
        self.missing = "E" * (sample.modulus is None) + "A" * (sample.area is None)
        """The letters that have no value: "EA", "E", "A" or none."""
        is_plain = (
            bool(self.missing) or study.structure.is_traced
        )  # symbols are in the model's units
        self.scale = 1.0 if is_plain else units.quote_deflection(1)
        """What a length is multiplied by, to be in the unit of a deflection."""
        self.length_unit = units.length if is_plain else units.deflection
        self.unit, self.flexibility_unit = self.length_unit, f"{self.length_unit}/{units.force}"
        self.stiffness_unit = f"{units.force}/{self.length_unit}"
        if self.missing:
            above = {"EA": (f"{units.force}·{units.length}", units.length)}.get(
                self.missing, ("", "")
            )
            above = ("", "") if study.structure.is_traced else above
            self.unit, self.flexibility_unit = (f"{it}/{self.missing}" for it in above)
            self.stiffness_unit = f"{self.missing}/{units.length}" if all(above) else self.missing

    def rigidity(self, link: int) -> float:
        """EA, or whatever part of it has a value."""
        member = self._member(link)
        return (member.modulus or 1) * (member.area or 1)

    def length(self, link: int) -> float:
        return self.scale * self._study.model.length(self._study.truss.link_names[link])

    def columns(self, members: Sequence[int]) -> Columns:
        """The columns L and EA of a table. E and A are there too, if the members differ in them."""
        units = self._study.units
        columns: Columns = {f"{L} ({self.length_unit})": list(map(self.length, members))}
        if self.has_real_sizes() and not self._is_uniform():
            for place, (name, _, unit) in enumerate(self._sizes(0)):
                columns[f"{name} ({unit})"] = [self._sizes(link)[place][1] for link in members]
        heading = {
            "": f"{EA} ({units.force})",
            "E": f"{symbol('A')} ({units.length}²)",
            "A": f"{symbol('E')} ({units.force}/{units.length}²)",
        }.get(self.missing)
        if heading:
            columns[heading] = list(map(self.rigidity, members))
        return columns

    def givens(self) -> Iterator[Working]:
        """The working of EA if it is the same for all, or the remark that it is not given."""
        if self.missing:
            text = (
                f"{symbol(self.missing)} is not given. It is taken to be the same in every member,"
            )
            yield Working(f"{text} and is left as a letter.", [])
            effects, supports = self._study.problem.effects, self._study.model.supports.values()
            if (
                effects.misfits
                or effects.settlements
                or any(isinstance(s, Spring) for s in supports)
            ):
                yield Working(
                    "Heat, misfit, settlement and springs are left out: they need the members’ "
                    "modulus and area.",
                    [],
                )
        elif self.has_real_sizes() and self._is_uniform():
            yield Working("", self.rigidity_lines(0))

    def rigidity_lines(self, link: int) -> list[Line]:
        """EA = E × A for a member, with the factor that turns kN into N, or kip into lbf."""
        if self.missing or not self.has_real_sizes():
            return []
        sizes, rigidity = self._sizes(link), self.rigidity(link)
        factors = [numeral(value, unit) for _, value, unit in sizes]
        product = sizes[0][1] * sizes[1][1]
        if abs(rigidity / product - 1) > 1e-9:
            large = "kN" if self._study.units.metric else "kip"
            factors.append(numeral(rigidity / product, f"{self._study.units.force}/{large}"))
        terms = [Term(1, join(factors[0], ((TIMES, one) for one in factors[1:])))]
        return [maths.worked(f"{EA} =", terms, rigidity, self._study.units.force)]

    def _member(self, link: int) -> Member:
        return self._study.model.members[self._study.truss.link_names[link]]

    def _sizes(self, link: int) -> list[tuple[str, float, str]]:
        """The symbol, value and unit of a member's E and A, as they are typed."""
        member, units = self._member(link), self._study.units
        given = ("E", MODULUS, member.modulus or 1), ("A", AREA, member.area or 1)
        return [
            (symbol(name), it.quoted(value, units), it.unit(units)) for name, it, value in given
        ]

    def _members(self) -> Iterable[Member]:
        return self._study.model.members.values()

    def _is_uniform(self) -> bool:
        return len({(member.modulus, member.area) for member in self._members()}) == 1

    def has_real_sizes(self) -> bool:
        """Whether E and A are a material's and a section's, and do not only stand in for EA."""
        pascals, square_metres = self._study.units.size(1, -2), self._study.units.size(0, 2)
        return not self._study.structure.is_traced and all(
            (member.modulus or 0) * pascals > _SOFTEST
            and 0 < (member.area or 0) * square_metres < _LARGEST_AREA
            for member in self._members()
        )
