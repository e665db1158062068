"""What every method hands back."""

from collections import deque
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from trussflow.errors import UnsupportedError
from trussflow.methods.problem import Problem

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Answer:
    forces: Sequence[float]
    """The force in every link: members first, and then reactions."""
    displacements: Sequence[complex] | None
    precision: float = 1e-13
    """A value below this share of the largest is rounding error, and is really zero."""
    remarks: tuple[str, ...] = ()


def finish(work: Generator[object, None, T]) -> T:
    """Run a generator to its end without keeping its steps, and give what it returns."""
    results: list[T] = []

    def steps() -> Generator[object, None, None]:
        results.append((yield from work))

    deque(steps(), maxlen=0)
    return results[0]


def require_determinate(problem: Problem, method: str) -> None:
    if degree := problem.stability.degree:
        raise UnsupportedError(
            f"The method of {method} uses equilibrium alone, and this truss is statically "
            f"indeterminate to degree {degree}: it has more unknown forces than equations. "
            "Use the stiffness method or redistribution."
        )
