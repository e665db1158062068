"""How much a truss can carry, as a course checks it. This is no design code.

When some loads are multiplied by λ, each force is F = F₀ + λ·F₁. With a factor of safety N, each
member allows λ up to

    λ = (±limit/N − F₀) / F₁

The least of these is the load factor, and the members that give it govern. Where cables go slack
that line bends, so it is followed from one whole solution to the next.
"""

import math
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import NamedTuple

from trussflow.errors import InvalidModelError, TrussflowError
from trussflow.linalg.vectors import largest, without_noise
from trussflow.methods.member_limits import Check, allowed, check_of, has_limits
from trussflow.methods.posing import problem_of
from trussflow.methods.problem import Problem
from trussflow.methods.solving import solving
from trussflow.model import Load, Model, Rating
from trussflow.model.letters import measures_of_symbols, with_values
from trussflow.model.measures import Measure, numbers_of, typed_numbers
from trussflow.model.typed import symbols_of
from trussflow.pacing import finish
from trussflow.text import listing, named

Forces = Mapping[str, float]
_TIE = 1e-6  # members within this share of their limits all govern
_BOUNDLESS = 1e12


class ForceLine(NamedTuple):
    """The forces as F₀ + λ·F₁."""

    fixed: Forces
    growing: Forces


@dataclass(frozen=True)
class Capacity:
    problem: Problem
    checks: Mapping[str, Check]
    is_straight: bool
    """Whether the forces grow steadily with λ."""
    factor: float | None = None
    """The largest λ. There is none if no limit is ever reached, or if no λ at all is safe."""
    governing: tuple[str, ...] = ()
    line: ForceLine | None = None
    """How the forces grow as λ nears that factor."""
    remark: str = ""
    """Why there is no factor, or why it is not a member that sets it."""

    @property
    def rating(self) -> Rating:
        return self.problem.model.rating


def with_rating(model: Model, vary: str | None, safety: float | None) -> Model:
    """The model with this load to vary and this factor of safety. `None` keeps the model's own."""
    if safety is not None and not (isinstance(safety, int | float) and 1e-30 < safety < 1e30):
        raise InvalidModelError(
            f"The factor of safety must be greater than zero, but it is {safety}."
        )
    own = model.rating
    rating = Rating(own.vary if vary is None else vary, safety or own.safety)
    return replace(model, rating=rating)


def capacity_of(problem: Problem) -> Capacity:
    """The largest load that a truss's limits allow, and the check of each member."""
    model = problem.given
    _require_limits(model)
    growth = _Growth(model, problem.case)
    forces = finish(solving(problem, "stiffness")).forces
    checks = {name: check_of(model, name, force) for name, force in forces.items()}
    found = Capacity(problem, checks, growth.is_straight())
    line = growth.line_through(1.0, 2.0) if found.is_straight else None
    factor, line = growth.along(line) if line else growth.searched()
    if factor is None or line is None:
        weak = growth.at_their_limits(growth.forces(0.0) or forces)
        overloaded = f", since {named('member', weak)} would fail" if weak else ""
        return replace(found, remark=f"No multiple of the load is safe{overloaded}.")
    if factor >= _BOUNDLESS:
        advice = " Give the area A, to turn a strength into a limit." * any(
            bar.strength and not bar.area for bar in model.members.values()
        )
        return replace(found, line=line, remark=f"No member ever reaches a limit.{advice}")
    governing = growth.at_their_limits(growth.forces(factor) or {})
    if rising := [name for name in governing if line.growing[name]]:
        return replace(found, factor=factor, governing=tuple(rising), line=line)
    remark = "Beyond that the truss is unstable, before any member reaches a limit."
    return replace(found, factor=factor, line=line, remark=remark)


def _require_limits(model: Model) -> None:
    if model.is_network or not has_limits(model):
        raise InvalidModelError(
            "No member has a limit. Give “max_tension”, “max_compression” or “strength”, or the "
            "modulus E and the second moment I for buckling."
        )
    bars = model.members.items()
    if without := [
        name
        for name, bar in bars
        if bar.inertia and bar.is_limited and not bar.modulus and not bar.section
    ]:
        raise InvalidModelError(f"Buckling needs E as well as I, for {named('member', without)}.")
    vary, names = model.rating.vary, [*model.cases, *model.symbols]
    if vary and vary not in names:
        choices = listing(names, last="or")
        raise InvalidModelError(f"There is no load case or symbol “{vary}”. Choose {choices}.")
    if vary not in (*model.cases, "", *load_symbols(model)):
        raise InvalidModelError(f"“{vary}” is not only the size of a load, so it cannot be varied.")


def load_symbols(model: Model) -> list[str]:
    """The symbols that are found in the sizes of loads, and nowhere else."""
    structure = (value for value, _ in typed_numbers(replace(model, loads=(), combinations={})))
    elsewhere = {name for value in structure for name in symbols_of(value)}
    kinds = measures_of_symbols(model)
    return [
        name
        for name in model.symbols
        if name not in elsewhere and kinds.get(name, "angle") != "angle"
    ]


def sizes_of(loads: Iterable[Load]) -> list[tuple[float, Measure]]:
    """The numbers that say how large some loads are, each with what it measures."""
    numbers = numbers_of(Model(loads=tuple(loads)))
    return [(value, kind) for value, kind in numbers if kind not in ("angle", "ratio")]


def growing_symbol(model: Model) -> str:
    """The symbol that is to be varied, or else any of which every load is a multiple."""
    if vary := model.rating.vary:
        return "" if vary in model.cases else vary
    twice = [2 * size for size, _ in sizes_of(model.loads)]
    for name in load_symbols(model):
        with suppress(InvalidModelError):
            doubled = sizes_of(with_values(model, {name: 2 * model.symbols[name]}).loads)
            if all(math.isclose(size, wanted) for (size, _), wanted in zip(doubled, twice)):
                return name
    return ""


def grown(model: Model, case: str | None, factor: float) -> tuple[Model, str | None]:
    """The model and the case in which the loads that vary are multiplied by λ."""
    vary = model.rating.vary
    if vary and vary not in model.cases:
        return with_values(model, {vary: factor * model.symbols[vary]}), case
    shares = (
        dict.fromkeys(model.cases, 1.0)
        if case is None
        else model.combinations.get(case, {case: 1.0})
    )
    factors = {
        name: share * (factor if vary in ("", name) else 1) for name, share in shares.items()
    }
    return replace(model, combinations={"": factors}), ""


class _Growth:
    """A truss whose loads, or some of them, are multiplied by λ."""

    def __init__(self, model: Model, case: str | None) -> None:
        self._model, self._case, self._solved = model, case, dict[float, Forces | None]()

    def forces(self, factor: float) -> Forces | None:
        """The forces from a whole solution at this λ, or `None` if the truss cannot stand."""
        if factor not in self._solved:
            try:
                self._solved[factor] = finish(
                    solving(problem_of(*grown(self._model, self._case, factor)), "stiffness")
                ).forces
            except TrussflowError:
                self._solved[factor] = None
        return self._solved[factor]

    def is_straight(self) -> bool:
        """Whether F₀ + λ·F₁ holds for every λ. Slack cables bend it, unless every load grows."""
        model, line = self._model, self.line_through(1.0, 2.0)
        if not model.rating.vary:
            return True
        if model.has_one_way_parts or not line or not (further := self.forces(math.pi)):
            return False
        errors = (
            further[name] - line.fixed[name] - math.pi * line.growing[name] for name in further
        )
        return largest(errors) <= 1e-9 * largest(further.values())

    def line_through(self, near: float, far: float) -> ForceLine | None:
        """The line through the solutions at two values of λ."""
        first, second = self.forces(near), self.forces(far)
        if first is None or second is None:
            return None
        noise = 1e-11 * largest([*first.values(), *second.values()]) / (far - near)
        growing = without_noise(
            ((second[name] - first[name]) / (far - near) for name in first), noise
        )
        fixed = without_noise(
            (F - near * rate for F, rate in zip(first.values(), growing)), noise * far
        )
        return ForceLine(dict(zip(first, fixed)), dict(zip(first, growing)))

    def at_their_limits(self, forces: Forces, margin: float = -_TIE) -> list[str]:
        """The members whose forces are beyond what is allowed, or as good as there."""
        model = self._model
        return [
            name for name, F in forces.items() if abs(F) > (1 + margin) * allowed(model, name, F)
        ]

    def _is_safe(self, factor: float) -> bool:
        forces = self.forces(factor)
        return forces is not None and not self.at_their_limits(forces, margin=1e-10)

    def _furthest(self, line: ForceLine) -> float:
        reaches = (reach(self._model, name, line) for name in line.growing)
        return min(_BOUNDLESS, *reaches)

    def along(self, line: ForceLine) -> tuple[float | None, ForceLine]:
        """The largest safe λ on a straight line, if any is safe."""
        factor = self._furthest(line)
        forces = {name: F + factor * line.growing[name] for name, F in line.fixed.items()}
        is_safe = factor >= 0 and not self.at_their_limits(forces, margin=1e-9)
        return factor if is_safe else None, line

    def searched(self) -> tuple[float | None, ForceLine | None]:
        """The same on a line that bends: follow it from a safe λ, and halve any step that fails."""
        starts = (1.0, *(2 ** (sign * power / 2) for power in range(1, 41) for sign in (-1, 1)))
        safe, unsafe, line = next(filter(self._is_safe, starts), None), math.inf, None
        while safe is not None and unsafe > safe * (1 + 1e-10) and safe < _BOUNDLESS:
            ahead = self.line_through(safe, safe * 1.001)
            guess = self._furthest(ahead) if ahead else unsafe
            line = line or ahead
            if guess <= safe * (1 + 1e-9):
                break
            trial = min(guess, 4 * safe) if guess < unsafe else (safe + min(unsafe, 7 * safe)) / 2
            safe, unsafe = (trial, unsafe) if self._is_safe(trial) else (safe, trial)
        return safe, (safe and self.line_through(safe * 0.999, safe)) or line


def reach(model: Model, name: str, line: ForceLine) -> float:
    """The λ at which a member's force, growing along a line, comes to what is allowed."""
    if not (rate := line.growing[name]):
        return math.inf
    return (math.copysign(allowed(model, name, rate), rate) - line.fixed[name]) / rate
