"""Exact answers: surds such as 15√5 for a truss in numbers, and formulas for one in symbols.

There is no second solver. The model's numbers are swapped for `Formula`s, which remember their
arithmetic, and the force method is run on those. The algebra then tidies what they remember.
"""

import random
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from typing import TYPE_CHECKING

from trussflow.algebra.allowance import TooLargeError
from trussflow.algebra.formula import Formula, Tidier, as_formula, is_short, rebuilt
from trussflow.algebra.surds import Surds
from trussflow.errors import TrussflowError, UnstableError
from trussflow.linalg.vectors import Vector
from trussflow.methods.compatibility import Superposed
from trussflow.methods.flexibility import Analysed, by_flexibility
from trussflow.methods.posing import reduced_problem
from trussflow.methods.problem import Problem, linear_problem
from trussflow.methods.solution import Formulas, Solution
from trussflow.methods.statics.williot import displacements_together
from trussflow.model import Model
from trussflow.model.letters import measures_of_symbols, values_text
from trussflow.model.measures import mapped, numbers_of
from trussflow.model.typed import Typed, formula_of
from trussflow.structure.loading import Loading

if TYPE_CHECKING:
    from trussflow.algebra.tidying import Workshop

_MOST_LINKS, _MOST_REDUNDANTS = 200, 12
_SECONDS = 2.5  # for the forces exactly, then for them with rounded constants, and for movements
_OF_LOADS = ("force", "line_load", "mass", "temperature", "movement")
_OF_MEMBERS = ("modulus", "area")
_OF_STATICS = ("length", "angle", "force", "line_load", "mass", "ratio", "unit_weight")


def traced_model(model: Model, tidier: Tidier) -> Model:
    """The same model, with each of its numbers a `Formula`.

    Each symbol is moved off its value by a few parts in ten thousand. Then nothing is zero, equal
    or symmetric unless it is so whatever the symbols are.
    """
    symbols = {
        name: Formula.symbol(name, value * (1 + random.Random(name).uniform(1e-4, 6e-4)), tidier)
        for name, value in model.symbols.items()
    }

    def leaf(old: Formula) -> Formula:
        if old.operation == "symbol":
            return symbols[str(old.label)]
        new = Formula(old, old.operation)
        new.label, new.tidier = old.label, tidier
        return new

    return mapped(model, lambda value, _: rebuilt(formula_of(value), leaf) or 0.0)


def traced(problem: Problem, tidier: Tidier) -> Problem:
    """The same problem in `Formula`s, with the same members slack."""
    whole = linear_problem(traced_model(problem.given, tidier), problem.case)
    return reduced_problem(problem.reduction._replace(whole=whole)) if problem.reduction else whole


def _workshop_for(model: Model, *, rounded: bool = False) -> "Workshop":
    """A workshop that knows which symbols are loads. This is where SymPy is first imported."""
    from trussflow.algebra.tidying import Workshop

    kinds = measures_of_symbols(model)
    loads = [name for name, kind in kinds.items() if kind in _OF_LOADS]
    last = [name for wanted in _OF_MEMBERS for name, kind in kinds.items() if kind == wanted]
    return Workshop(loads, last, rounded=rounded)


def in_symbols(model: Model) -> Model:
    """A model whose dimensions and loads are printed as formulas, solved or not."""
    with suppress(ImportError, ArithmeticError, ValueError):
        if len(model.members) <= _MOST_LINKS:
            return traced_model(model, _workshop_for(model))
    return model


def traced_response(problem: Problem, loading: Loading) -> tuple[Sequence[float], list[Vector]]:
    """The force in each link and the movement of each joint, by arithmetic that can be traced."""
    steps = by_flexibility(replace(problem, loading=loading))
    last = Superposed if problem.redundants else Analysed
    forces = next(step for step in steps if step and isinstance(step, last)).forces
    stretches = loading.stretches(problem.structure, forces)
    return forces, displacements_together(problem.structure, stretches, problem.redundants)


def has_long_decimals(model: Model) -> bool:
    """Whether a model has a number, such as 1.7320508075688772, that stands for something else."""
    numbers = (value for value, measure in numbers_of(model) if measure in _OF_STATICS)
    return not all(isinstance(value, Typed) or is_short(value) for value in numbers)


class _Unprinted:
    """The tidier of numbers that are traced, but are still to be printed in figures."""

    def tidy(self, formula: Formula) -> None:
        return None


def exact_forces(problem: Problem) -> dict[int, Formula]:
    """The force in every link as a surd. There is none unless statics gives them all so."""
    is_too_hard = problem.rank.degree or len(problem.structure.starts) > _MOST_LINKS
    if is_too_hard or problem.model.symbols or has_long_decimals(problem.model):
        return {}
    exact, surds, found = traced(problem, _Unprinted()), Surds(), {}
    for given in chain(*exact.structure.cosines, *exact.loading.loads):
        if any(part.letters for part in surds.value_of(as_formula(given))):  # such as cos 40°
            return {}
    for link, force in enumerate(traced_response(exact, exact.loading)[0]):
        found[link] = surds.written(surds.value_of(as_formula(force)))
    return found


def finding_formulas(problem: Problem) -> Generator[None, None, Formulas]:
    """The answer in symbols, found a little at a time. If there is none, its note says why."""
    instead = f"so these are numbers, at {values_text(problem.model.symbols)}."
    ways = [True] if has_long_decimals(problem.given) else [False, True]
    size, degree = len(problem.structure.starts), problem.rank.degree
    for rounded in ways if size <= _MOST_LINKS and degree <= _MOST_REDUNDANTS else ():
        try:
            workshop = _workshop_for(problem.given, rounded=rounded)
            return (yield from _formulas(problem, workshop))
        except ImportError:
            return Formulas(note=f"Formulas need SymPy (pip install sympy), {instead}")
        except TooLargeError:
            if not workshop.has_constants:  # so rounding them would not help
                break
        except (TrussflowError, ArithmeticError, ValueError):
            return Formulas(note=f"The truss can be solved only at these very values, {instead}")
    return Formulas(note=f"The formulas are too large to find in a few seconds, {instead}")


def _formulas(problem: Problem, workshop: "Workshop") -> Generator[None, None, Formulas]:
    yield None
    exact = traced(problem, workshop)
    exact.require_solvable()
    if exact.props and not exact.verdict.balanced:
        raise UnstableError(exact.verdict.message)
    yield None
    forces, moved = traced_response(exact, exact.loading)
    solution, note = Solution(exact, "", forces, moved), ""
    yield from _found(workshop, chain(forces, *solution.reactions.values()))
    try:
        yield from _found(workshop, chain(*(solution.displacements or {}).values()))
    except TooLargeError:
        solution.displacements = None
        note = "The formulas for the displacements are too large to find in a few seconds."
    workshop.allow(_SECONDS)
    return Formulas(solution, workshop, note)


def _found(workshop: "Workshop", values: Iterable[float]) -> Iterator[None]:
    workshop.allow(_SECONDS)
    for value in values:
        yield from workshop.finding(value) if isinstance(value, Formula) else ()
