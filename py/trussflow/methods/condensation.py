"""Condensation: a truss or a network as it is seen from some of its freedoms, s (Fenves, 1982).

    Q_s + R_s − K_sf·K_ff⁻¹·Q_f = (K_ss − K_sf·K_ff⁻¹·K_fs)·D_s

Hold every freedom in s. A unit movement of one of them then calls for a column of the condensed
matrix, and the loads call for reactions, which are the transferred loads reversed.
"""

from collections.abc import Collection, Sequence
from functools import cached_property
from math import ceil
from typing import NamedTuple

from trussflow.errors import InvalidModelError, UnstableError
from trussflow.linalg.elimination import solve_dense
from trussflow.linalg.vectors import inner, largest, without_noise
from trussflow.methods.problem import Problem
from trussflow.methods.stiffness import factorised_stiffness, solve_loading
from trussflow.pacing import finish
from trussflow.stability.rigidity import STILL, faster_than, rigidity_of
from trussflow.stability.whole_body import reactions_by_preference, whole_body_of
from trussflow.structure.graph import GROUND, Link
from trussflow.structure.loading import Loading, unloaded
from trussflow.text import named

Matrix = list[list[float]]
_ROUNDING = 1e-11


class Condensed:
    """A structure's members condensed onto the freedoms that are `kept`. The rest are `free`.

    K is that of the members alone. A support is known only by its freedoms being kept.
    """

    def __init__(self, problem: Problem, kept: Sequence[int]) -> None:
        self.problem, self.kept, structure = problem, kept, problem.structure
        self.freedoms = structure.freedoms
        self.free = sorted(set(range(len(self.freedoms))) - set(kept))
        holds = [Link("", at, GROUND, axis, 0.0) for at, axis in map(self.freedoms.place, kept)]
        self._held = structure.with_links([*structure.links[: structure.member_count], *holds])
        if (rigidity := rigidity_of(self._held)).mechanisms:
            node, motions = problem.model.terms.node, rigidity.motions()
            told = motions if structure.is_network else [next(motions)]  # each floating part
            moving = sorted(joint for motion in told for joint in faster_than(STILL, motion))
            loose = named(node, (structure.names[joint] for joint in moving))
            fault = f"Holding only what is kept leaves {loose} free, so K_ff has no inverse."
            raise UnstableError(f"{fault} Keep more {node}s.")
        self._K_ff = finish(factorised_stiffness(self._held))

    def _solve(self, loading: Loading) -> tuple[list[float], list[float]]:
        """The reactions at s, and D, with every freedom in s held."""
        forces, displacements = finish(solve_loading(self._held, self._K_ff, loading))
        return forces[self._held.member_count :], self.freedoms.resolve(displacements)

    @cached_property
    def _unit_movements(self) -> list[tuple[list[float], list[float]]]:
        still = unloaded(self._held)
        return [self._solve(still.with_supports_moved({i: 1.0})) for i in self._held.reactions]

    @property
    def raw_stiffness(self) -> Matrix:
        """The condensed matrix, K_ss − K_sf·K_ff⁻¹·K_fs, with its rounding error."""
        return [reactions for reactions, _ in self._unit_movements]

    @cached_property
    def typical_stiffness(self) -> float:
        """The stiffness against which rounding error in the condensed matrix is judged."""
        held, joints = self._held, self._held.starts[self._held.member_count :]
        return max(held.stiffnesses[link] for link in held.links_along(joints)) or 1.0

    @cached_property
    def stiffness(self) -> Matrix:
        """The condensed matrix, cleared of rounding error."""
        noise = max(1e-14 * self.typical_stiffness, _ROUNDING / max(self._held.flexibilities))
        return [without_noise(row, noise) for row in self.raw_stiffness]

    @cached_property
    def loads(self) -> list[float]:
        """The condensed loads, Q_s − K_sf·K_ff⁻¹·Q_f, with the pull of any heat or misfit."""
        loading = self.problem.loading
        misfits = [*loading.misfits[: self._held.member_count], *[0.0] * len(self.kept)]
        reactions, _ = self._solve(Loading(loading.loads, misfits))
        noise = _ROUNDING * max(largest(reactions), loading.scale(self.problem.structure))
        return without_noise((-reaction for reaction in reactions), noise)

    def unit_load_reactions(self, freedom: int) -> list[float]:
        """A column of K_sf·K_ff⁻¹: the reactions to a unit load at a free freedom."""
        nothing, (joint, axis) = unloaded(self._held), self.freedoms.place(freedom)
        loads = [axis if at == joint else none for at, none in enumerate(nothing.loads)]
        return self._solve(Loading(loads, nothing.misfits))[0]

    def unit_movement_responses(self, freedom: int) -> list[float]:
        """A row of K_ff⁻¹·K_fs: how a free freedom follows each unit movement in s, reversed."""
        return [-moved[freedom] for _, moved in self._unit_movements]


def condensed_onto(problem: Problem, nodes: Collection[str], *, supports: bool = True) -> Condensed:
    """Condense onto the freedoms of these nodes, and the supported ones unless told not to."""
    freedoms, numbers = problem.structure.freedoms, problem.structure.joint_numbers
    if unknown := [name for name in nodes if name not in numbers]:
        raise InvalidModelError(f"There is no {problem.model.terms.node} “{unknown[0]}”.")
    problem.require_superposition("Condensation")
    if faults := problem.faults():
        raise InvalidModelError(faults)
    kept = {freedom for name in nodes for freedom in freedoms.of(numbers[name])}
    return Condensed(problem, sorted(kept.union(freedoms.supported if supports else ())))


class Identities(NamedTuple):
    """How far each of Fenves's three identities is from holding, as a share of its own size."""

    a: float
    b: float
    c: float


class OnDatum:
    """A stable model condensed onto just enough of its supports to hold it still."""

    def __init__(self, problem: Problem) -> None:
        structure, self.body = problem.structure, whole_body_of(problem.structure)
        preferred = reactions_by_preference(structure, problem.loading.misfits)
        datum = self.body.datum(structure, [], preferred)
        kept = sorted(i for i, link in structure.freedoms.supported.items() if link in datum)
        self.condensed = Condensed(problem, kept)
        self.h0 = [list(row) for row in zip(*map(self.column, kept))]

    def column(self, freedom: int) -> list[float]:
        """A column of H."""
        return self.body.column(self.condensed.freedoms.place(freedom))

    def by_statics(self, freedom: int) -> list[float]:
        """A column of −H0⁻¹·H1, from the geometry alone."""
        return solve_dense(self.h0, [-entry for entry in self.column(freedom)])

    def dependent_reactions(self, forces: Sequence[float]) -> list[float]:
        """Q0 = −H0⁻¹·H1·Q1, given Q at every freedom."""
        loaded = [i for i in self.condensed.free if forces[i]]
        rows = list(zip(*map(self.column, loaded))) or [()] * len(self.h0)
        return solve_dense(self.h0, [-inner(row, [forces[i] for i in loaded]) for row in rows])

    def identities(self, most_loads: int = 24) -> Identities:
        """Check the identities. The first needs a solve for each freedom, so it samples them."""
        condensed, free = self.condensed, self.condensed.free
        statics = {i: self.by_statics(i) for i in free}
        size = largest(entry for column in statics.values() for entry in column) or 1.0

        def worst(found: dict[int, list[float]]) -> float:
            return largest(x - y for i in found for x, y in zip(found[i], statics[i])) / size

        tried = free[:: ceil(len(free) / most_loads) or 1]
        a = worst({i: condensed.unit_load_reactions(i) for i in tried})
        b = worst({i: condensed.unit_movement_responses(i) for i in free})
        c = largest(map(largest, condensed.raw_stiffness)) / condensed.typical_stiffness
        return Identities(a, b, c)
