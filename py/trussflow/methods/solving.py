"""Run a method, check its answer, and name the numbers."""

from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass

from trussflow.errors import InvalidModelError, UnstableError, UnsupportedError
from trussflow.linalg.vectors import largest
from trussflow.methods.answer import Answer, finish
from trussflow.methods.joints import by_joints
from trussflow.methods.redistribution import by_redistribution
from trussflow.methods.sections import by_sections
from trussflow.methods.stiffness import by_stiffness
from trussflow.network.problem import Problem
from trussflow.plane import cross, extent
from trussflow.wording import listing

METHODS: dict[str, Callable[[Problem, int], Generator[object, None, Answer]]] = {
    "joints": lambda problem, _: by_joints(problem),
    "sections": lambda problem, _: by_sections(problem),
    "stiffness": lambda problem, _: by_stiffness(problem),
    "redistribution": by_redistribution,
}

_WORST_UNBALANCE = 1e-8
"""An answer that leaves a joint further out of balance than this share is refused."""


@dataclass(frozen=True, slots=True)
class Balance:
    """The equilibrium check. Rounding error is cleared from the sums, but not from `worst`."""

    loads: tuple[float, float, float]
    """ΣFx, ΣFy and ΣM about the origin, for the loads."""
    reactions: tuple[float, float, float]
    worst: float
    """The greatest net force on any joint, as a share of the greatest force."""


@dataclass(frozen=True, slots=True)
class Solution:
    problem: Problem
    method: str
    forces: Mapping[str, float]
    reactions: Mapping[str, complex]
    displacements: Mapping[str, complex] | None
    warnings: Sequence[str]
    balance: Balance

    @property
    def stresses(self) -> dict[str, float] | None:
        """F/A in the model's own units, if the areas are known."""
        areas = {name: member.area or 0.0 for name, member in self.problem.model.members.items()}
        if not all(areas.values()):
            return None
        return {name: force / areas[name] for name, force in self.forces.items()}


def require_solvable(problem: Problem) -> None:
    if not problem.stability.stable:
        raise UnstableError(problem.stability.message)
    if faults := problem.faults():
        raise InvalidModelError(faults)


def solving(problem: Problem, method: str, seed: int = 0) -> Generator[object, None, Solution]:
    """Yield the steps of a method as it works, and return the solution."""
    if method not in METHODS:
        choices = listing(METHODS, last="or")
        raise InvalidModelError(f"There is no method “{method}”. Choose {choices}.")
    require_solvable(problem)
    answer = yield from METHODS[method](problem, seed)
    return _solution(problem, method, answer)


def solve(problem: Problem, method: str = "stiffness", seed: int = 0) -> Solution:
    return finish(solving(problem, method, seed))


def _solution(problem: Problem, method: str, answer: Answer) -> Solution:
    frame, loads = problem.frame, problem.loading.loads
    scale = max(largest(answer.forces), problem.loading.scale(frame))
    worst = largest(frame.unbalance(loads, answer.forces)) / (scale or 1.0)
    if not worst <= _WORST_UNBALANCE:
        raise UnsupportedError(
            f"Rounding error left the joints out of balance in the {method} method, so there is "
            "no answer to give. The truss is probably very close to a mechanism."
        )

    noise = answer.precision * scale
    forces = {name: _clear(f, noise) for name, f in zip(problem.model.members, answer.forces)}
    totals = frame.support_forces(answer.forces)
    held = [totals.get(name, 0j) for name in frame.names]
    reactions = {
        name: _clear_vector(totals.get(name, 0j), noise) for name in problem.model.supports
    }
    displacements = None
    if answer.displacements is not None:
        blur = answer.precision * largest(answer.displacements)
        displacements = {
            name: _clear_vector(moved, blur)
            for name, moved in zip(frame.names, answer.displacements)
        }
    balance = Balance(
        _resultant(frame.points, loads, noise), _resultant(frame.points, held, noise), worst
    )
    warnings = [*problem.warnings(), *answer.remarks]
    return Solution(problem, method, forces, reactions, displacements, warnings, balance)


def _resultant(
    points: Sequence[complex], forces: Sequence[complex], noise: float
) -> tuple[float, float, float]:
    noise *= len(points)
    total = _clear_vector(sum(forces), noise)
    reach = largest(points) + extent(list(points))
    return total.real, total.imag, _clear(sum(map(cross, points, forces)), noise * reach)


def _clear(value: float, noise: float) -> float:
    return value if abs(value) > noise else 0.0


def _clear_vector(vector: complex, noise: float) -> complex:
    return complex(_clear(vector.real, noise), _clear(vector.imag, noise))
