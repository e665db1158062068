"""The solution that every method returns."""

from collections.abc import Iterator, Sequence
from copy import copy
from functools import cached_property
from operator import mul, truediv
from typing import TYPE_CHECKING, NamedTuple

from trussflow.errors import UnsupportedError
from trussflow.linalg.vectors import Vector, largest, longest, without_noise
from trussflow.methods.problem import Problem
from trussflow.structure.rigid_body import motion_count, resultant
from trussflow.text import number, tidy

if TYPE_CHECKING:
    from trussflow.algebra.tidying import Workshop

_WORST_UNBALANCE = 1e-8
"""An answer that leaves a joint further out of balance than this share of the forces is refused."""
_LARGE_STRAIN, _LARGE_MOVEMENT = 0.02, 0.05


class Formulas(NamedTuple):
    """The answer in symbols, as far as it could be found. The `note` tells of what could not."""

    solution: "Solution | None" = None
    """Its numbers are each a `Formula`, and are printed as one."""
    workshop: "Workshop | None" = None
    note: str = ""


class Solution:
    """A method's answer: checked for equilibrium, named, and cleared of rounding error.

    It is made from the force in every link and the displacement of every joint. A value below the
    share `precision` of the largest is rounding error, and is really zero.
    """

    def __init__(
        self,
        problem: Problem,
        method: str,
        link_forces: Sequence[float],
        moved: Sequence[Vector] | None,
        precision: float = 1e-13,
        remarks: Sequence[str] = (),
    ) -> None:
        self.problem, self.method, self.link_forces = problem, method, link_forces
        self._moved = moved if problem.elastic and not problem.props else None
        self.formulas = Formulas()
        self._precision, self._remarks = precision, remarks
        structure, A = problem.structure, problem.structure.incidence
        Q = A.kernel.column(structure.freedoms.resolve(problem.loading.loads))
        q = A.kernel.column(link_forces)
        scale = max(A.kernel.largest(q), problem.loading.scale(structure))
        self.worst_unbalance = A.kernel.largest(Q - A.transposed_times(q)) / (scale or 1)
        """The greatest net force at any freedom, as a share of the greatest force."""
        if not self.worst_unbalance <= _WORST_UNBALANCE:
            raise UnsupportedError(
                f"Rounding error left the joints out of balance in the {method} method, so there "
                "is no answer to give.",
                "The truss is probably very close to a mechanism.",
            )
        self._noise = precision * scale
        self.forces = dict(zip(problem.model.members, A.kernel.without_noise(q, self._noise)))
        if problem.reduction:
            self.forces = {name: self.forces.get(name, 0.0) for name in problem.given.members}

    def with_formulas(self, formulas: Formulas) -> "Solution":
        """The same answer, with its formulas beside it."""
        twin = copy(self)
        twin.formulas = formulas
        return twin

    @cached_property
    def reactions(self) -> dict[str, Vector]:
        """The force that each support puts on the structure."""
        structure = self.problem.structure
        found = structure.at_supports((i, self.link_forces[i]) for i in structure.reactions)
        forces = {at: found.get(at, structure.zero) for at in self.problem.given.supports}
        return {at: tuple(without_noise(force, self._noise)) for at, force in forces.items()}

    @cached_property
    def displacements(self) -> dict[str, Vector] | None:
        """How far each joint moves, if E and A are known."""
        if self._moved is None:
            return None
        noise = self._precision * longest(self._moved)
        by_axis = (without_noise(parts, noise) for parts in zip(*self._moved))
        return dict(zip(self.problem.structure.names, zip(*by_axis)))

    @property
    def stresses(self) -> dict[str, float] | None:
        """F/A in the model's own units, if the areas are known."""
        areas = {name: member.area or 0.0 for name, member in self.problem.given.members.items()}
        if not all(areas.values()):
            return None
        return {name: force / areas[name] for name, force in self.forces.items()}

    @cached_property
    def flows(self) -> dict[str, float]:
        """The flow in each branch of a network, from its start to its end."""
        return {name: 0.0 - force for name, force in self.forces.items()}

    @cached_property
    def potentials(self) -> dict[str, float]:
        """The potential at each node of a network."""
        return {name: potential for name, (potential,) in (self.displacements or {}).items()}

    @cached_property
    def supplies(self) -> dict[str, float]:
        """What flows into a network at each fixed node, beyond any inflow that is given there."""
        return {name: supply for name, (supply,) in self.reactions.items()}

    @cached_property
    def totals(self) -> tuple[list[float], list[float]]:
        """The sums of force and of moment about the origin: of the loads, and of the reactions."""
        structure = self.problem.structure
        reactions = [self.reactions.get(name, structure.zero) for name in structure.names]
        return self._resultant(self.problem.loading.loads), self._resultant(reactions)

    def _resultant(self, forces: Sequence[Vector]) -> list[float]:
        structure, slides = self.problem.structure, self.problem.structure.dimension
        each = [resultant(point, f) for point, f in zip(structure.points, forces) if any(f)]
        sums = [sum(one[i] for one in each) for i in range(motion_count(slides))]
        noise, arm = self._noise * len(forces), longest(structure.points) + structure.size
        return without_noise(sums[:slides], noise) + without_noise(sums[slides:], noise * arm)

    @property
    def warnings(self) -> list[str]:
        return [*self._warnings, *filter(None, [self.formulas.note])]

    @cached_property
    def _warnings(self) -> list[str]:
        return [*self.problem.warnings(), *self._large_movements(), *self._remarks]

    def _large_movements(self) -> Iterator[str]:
        """A warning if the strains or the turns are too large for linear theory."""
        if not self._moved or self.problem.model.is_network:
            return
        structure = self.problem.structure
        stretches = map(mul, self.link_forces, structure.flexibilities)
        strain = tidy(largest(map(truediv, stretches, structure.lengths)))
        share = longest(self._moved) / structure.size
        if strain >= _LARGE_STRAIN or share > _LARGE_MOVEMENT:
            yield (
                f"The displacements are not small: the largest is {number(100 * share, 2)} % of "
                f"the truss’s size, and the largest strain is {number(100 * strain, 2)} %. The "
                "theory assumes that they are. Check the size and the units of the loads, and of "
                "the members’ modulus and area."
            )
