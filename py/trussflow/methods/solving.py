"""Run a method, check its answer, and name the numbers."""

from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from functools import cached_property

from trussflow.errors import InvalidModelError, UnstableError, UnsupportedError
from trussflow.linalg.memory import uncollected
from trussflow.linalg.plane import cross
from trussflow.linalg.vectors import largest
from trussflow.methods.answer import Answer, finish
from trussflow.methods.joints import by_joints
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.load_cases import by_redistribution
from trussflow.methods.sections import by_sections
from trussflow.methods.statics.trees import by_cut_sets, by_nodes
from trussflow.methods.stiffness import by_stiffness
from trussflow.stability.likely_slips import large_movements
from trussflow.structure.phasors import Frame
from trussflow.text.printing import listing

METHODS: dict[str, Callable[[Problem, int], Generator[object, None, Answer]]] = {
    "joints": lambda problem, _: (by_joints if problem.frame.planar else by_nodes)(problem),
    "sections": lambda problem, _: (by_sections if problem.frame.planar else by_cut_sets)(problem),
    "stiffness": lambda problem, _: by_stiffness(problem),
    "redistribution": by_redistribution,
}

_WORST_UNBALANCE = 1e-8
"""An answer that leaves a joint further out of balance than this share is refused."""


@dataclass(frozen=True, slots=True)
class Totals:
    """The equilibrium check. Rounding error is cleared from the sums, but not from `worst`."""

    loads: tuple[float, float, float]
    """ΣFx, ΣFy and ΣM about the origin, for the loads."""
    reactions: tuple[float, float, float]
    worst: float
    """The greatest net force on any joint, as a share of the greatest force."""


class Solution:
    """An answer that has been checked, with its numbers named and cleared of rounding error."""

    def __init__(self, problem: Problem, method: str, answer: Answer) -> None:
        self.problem, self.method, self._answer = problem, method, answer
        frame, kernel = problem.frame, problem.frame.equations
        loads, forces = kernel.vector(problem.loading.loads), kernel.vector(answer.forces, float)
        scale = max(kernel.largest(forces), problem.loading.scale(frame))
        self._worst = kernel.largest(kernel.unbalance(loads, forces)) / (scale or 1)
        if not self._worst <= _WORST_UNBALANCE:
            raise UnsupportedError(
                f"Rounding error left the joints out of balance in the {method} method, so there "
                "is no answer to give. The truss is probably very close to a mechanism."
            )
        noise = self._noise = answer.precision * scale
        cleared = [force if force > noise or force < -noise else 0.0 for force in answer.forces]
        self.forces = dict(zip(problem.model.members, cleared))
        self._held = frame.support_forces(answer.forces)
        self.reactions = {
            name: _clear_vector(self._held.get(name, 0j), noise) for name in problem.model.supports
        }

    @cached_property
    def warnings(self) -> list[str]:
        frame, forces, moved = self.problem.frame, self._answer.forces, self._answer.displacements
        large = large_movements(frame, forces, moved) if moved and frame.planar else ()
        return [*self.problem.warnings(), *large, *self._answer.remarks]

    @cached_property
    def displacements(self) -> dict[str, complex] | None:
        if (moved := self._answer.displacements) is None:
            return None
        blur = self._answer.precision * largest(moved)
        return {name: _clear_vector(u, blur) for name, u in zip(self.problem.frame.names, moved)}

    @cached_property
    def flows(self) -> dict[str, float]:
        """In a flow network: from each branch's start to its end."""
        return {name: 0.0 - force for name, force in self.forces.items()}

    @cached_property
    def potentials(self) -> dict[str, float]:
        return {name: u.real for name, u in (self.displacements or {}).items()}

    @cached_property
    def supplies(self) -> dict[str, float]:
        """What flows into the network at each fixed node, beyond any inflow that is given there."""
        return {name: reaction.real for name, reaction in self.reactions.items()}

    @cached_property
    def balance(self) -> Totals:
        frame, noise = self.problem.frame, self._noise
        held = [self._held.get(name, 0j) for name in frame.names]
        loads = _resultant(frame, self.problem.loading.loads, noise)
        return Totals(loads, _resultant(frame, held, noise), self._worst)

    @property
    def stresses(self) -> dict[str, float] | None:
        """F/A in the model's own units, if the areas are known."""
        areas = {name: member.area or 0.0 for name, member in self.problem.model.members.items()}
        if not all(areas.values()):
            return None
        return {name: force / areas[name] for name, force in self.forces.items()}


def require_solvable(problem: Problem) -> None:
    if not problem.stability.stable:
        raise UnstableError(" ".join([problem.stability.message, *problem.slips()]))
    if faults := problem.faults():
        raise InvalidModelError(faults)


def solving(problem: Problem, method: str, seed: int = 0) -> Generator[object, None, Solution]:
    """Yield the steps of a method as it works, and return the solution."""
    if method not in METHODS:
        choices = listing(METHODS, last="or")
        raise InvalidModelError(f"There is no method “{method}”. Choose {choices}.")
    require_solvable(problem)
    answer = yield from METHODS[method](problem, seed)
    return Solution(problem, method, answer)


@uncollected()
def solve(problem: Problem, method: str = "stiffness", seed: int = 0) -> Solution:
    return finish(solving(problem, method, seed))


def _resultant(frame: Frame, forces: Sequence[complex], noise: float) -> tuple[float, float, float]:
    noise *= len(frame.points)
    total = _clear_vector(sum(forces), noise)
    moment = sum(cross(point, force) for point, force in zip(frame.points, forces) if force)
    return total.real, total.imag, _clear(moment, noise * (largest(frame.points) + frame.size))


def _clear(value: float, noise: float) -> float:
    return value if abs(value) > noise else 0.0


def _clear_vector(vector: complex, noise: float) -> complex:
    return complex(_clear(vector.real, noise), _clear(vector.imag, noise))
