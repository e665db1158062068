"""Condensation: a truss or a network as it is seen from some of its freedoms, s (Fenves, 1982).

    Q_s + R_s − K_sf·K_ff⁻¹·Q_f = (K_ss − K_sf·K_ff⁻¹·K_fs)·D_s

Hold every freedom in s. A unit movement of one of them then calls for a column of the condensed
matrix, and the loads call for reactions, which are the transferred loads reversed.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from trussflow.errors import InvalidModelError, UnstableError
from trussflow.linalg.dense import solve_dense
from trussflow.linalg.vectors import inner, largest
from trussflow.methods.answer import finish
from trussflow.methods.problem import Problem
from trussflow.methods.stiffness import respond
from trussflow.stability.grounding import grounding_of
from trussflow.stability.rigidity import rigidity_of
from trussflow.stability.whole_body import place_of, reactions_by_preference, whole_body_of
from trussflow.structure.freedoms import Numbering
from trussflow.structure.loading import Loading
from trussflow.structure.phasors import GROUND, Link
from trussflow.text.printing import named

Table = list[list[float]]
_ROUNDING = 1e-11


class Condensed:
    """K is that of the branches alone. A support is known only by its freedoms being in s."""

    def __init__(self, problem: Problem, kept: Sequence[int]) -> None:
        self.problem, self.kept, frame = problem, kept, problem.frame
        self.numbering = numbering = Numbering(frame)
        self.free = sorted(set(range(len(numbering))) - set(kept))
        holds = [Link("", numbering.each[i][0], GROUND, numbering.each[i][1], 0.0) for i in kept]
        self.frame = frame.with_links([*frame.links[: frame.member_count], *holds])
        self._nothing = [0j] * len(frame.points)
        self._require_held()
        self._factor = finish(self.frame.equations.factorise())

    def _require_held(self) -> None:
        model, frame = self.problem.model, self.frame
        if frame.planar:
            motion = next(rigidity_of(frame).motions(), [])
        else:
            adrift, _ = grounding_of(model, frame, self._nothing)
            motion = list(adrift.motion) if adrift else []
        if least := 1e-7 * largest(motion):
            loose = (name for name, rate in zip(frame.names, motion) if abs(rate) > least)
            raise UnstableError(
                f"Holding only what is kept leaves {named(model.terms.node, loose)} free, so K_ff "
                f"has no inverse. Keep more {model.terms.node}s."
            )

    def _respond(
        self, loads: Sequence[complex], own: Sequence[float] = (), moved: int | None = None
    ) -> tuple[list[float], list[float]]:
        """The reactions at s, and D."""
        members = self.frame.member_count
        misfits = [*(own[:members] or [0.0] * members), *(-float(i == moved) for i in self.kept)]
        forces, displacements = finish(respond(self.frame, self._factor, Loading(loads, misfits)))
        return forces[members:], self.numbering.parts(displacements)

    @cached_property
    def _unit_movements(self) -> list[tuple[list[float], list[float]]]:
        return [self._respond(self._nothing, moved=i) for i in self.kept]

    @property
    def raw_stiffness(self) -> Table:
        """K_ss − K_sf·K_ff⁻¹·K_fs, with its rounding error."""
        return [reactions for reactions, _ in self._unit_movements]

    @cached_property
    def typical(self) -> float:
        """The stiffness against which rounding error in that is judged."""
        nodes = {self.numbering.each[i][0] for i in self.kept}
        stiffness = self.frame.network.stiffness
        return max(stiffness[arm.link] for node in nodes for arm in self.frame.arms[node]) or 1.0

    @cached_property
    def stiffness(self) -> Table:
        softest = 1 / max(self.frame.flexibilities)
        noise = max(1e-14 * self.typical, _ROUNDING * softest)
        return [[entry * (abs(entry) > noise) + 0.0 for entry in row] for row in self.raw_stiffness]

    @cached_property
    def loads(self) -> list[float]:
        """Q_s − K_sf·K_ff⁻¹·Q_f, with the pull of any heat or misfit."""
        loading = self.problem.loading
        reactions, _ = self._respond(loading.loads, loading.misfits)
        noise = _ROUNDING * max(largest(reactions), largest(loading.loads))
        return [0.0 - reaction * (abs(reaction) > noise) for reaction in reactions]

    def carried(self, freedom: int) -> list[float]:
        """A column of K_sf·K_ff⁻¹: the reactions to a unit load."""
        loads, (node, axis) = list(self._nothing), self.numbering.each[freedom]
        loads[node] = axis
        return self._respond(loads)[0]

    def following(self, freedom: int) -> list[float]:
        """A row of K_ff⁻¹·K_fs: how a free freedom follows each unit movement, reversed."""
        return [-moved[freedom] for _, moved in self._unit_movements]


def condensed_onto(problem: Problem, nodes: Collection[str], *, supports: bool = True) -> Condensed:
    """Keep every freedom of these nodes, and those that are supported unless told not to."""
    numbering = Numbering(problem.frame)
    numbers = problem.frame.joint_numbers
    terms = problem.model.terms
    if unknown := [name for name in nodes if name not in numbers]:
        raise InvalidModelError(f"There is no {terms.node} “{unknown[0]}”.")
    if faults := problem.faults():
        raise InvalidModelError(faults)
    kept = {freedom for name in nodes for freedom in numbering.of(numbers[name])}
    return Condensed(problem, sorted(kept.union(numbering.supported if supports else ())))


@dataclass(frozen=True, slots=True)
class Identities:
    """How far each of Fenves's three identities is from holding, as a share of its own size."""

    a: float
    b: float
    c: float


class OnDatum:
    """A stable model condensed onto just enough of its supports to hold it still."""

    def __init__(self, problem: Problem) -> None:
        frame, self.body = problem.frame, whole_body_of(problem.frame)
        preferred = reactions_by_preference(frame, problem.loading.misfits)
        datum = self.body.datum([], (place_of(frame, link) for link in preferred))
        supported = Numbering(frame).supported
        kept = sorted(i for i, link in supported.items() if place_of(frame, link) in datum)
        self.condensed = Condensed(problem, kept)
        self.h0 = [list(row) for row in zip(*map(self.column, kept))]

    def column(self, freedom: int) -> list[float]:
        """A column of H."""
        return self.body.column(self.condensed.numbering.each[freedom])

    def by_statics(self, freedom: int) -> list[float]:
        """A column of −H0⁻¹·H1, from the geometry alone."""
        return solve_dense(self.h0, [-entry for entry in self.column(freedom)])

    def dependent(self, forces: Sequence[float]) -> list[float]:
        """Q0 = −H0⁻¹·H1·Q1, given Q at every freedom."""
        loaded = [i for i in self.condensed.free if forces[i]]
        rows = list(zip(*map(self.column, loaded))) or [()] * len(self.h0)
        return solve_dense(self.h0, [-inner(row, [forces[i] for i in loaded]) for row in rows])

    def identities(self, most_loads: int = 24) -> Identities:
        """Identity a needs a solve for each freedom, so it is tried on some, evenly spread."""
        condensed, free = self.condensed, self.condensed.free
        statics = {i: self.by_statics(i) for i in free}
        size = largest(entry for column in statics.values() for entry in column) or 1.0

        def worst(found: dict[int, list[float]]) -> float:
            return largest(x - y for i in found for x, y in zip(found[i], statics[i])) / size

        tried = free[:: -(-len(free) // most_loads) or 1]
        return Identities(
            worst({i: condensed.carried(i) for i in tried}),
            worst({i: condensed.following(i) for i in free}),
            largest(entry for row in condensed.raw_stiffness for entry in row) / condensed.typical,
        )
