"""Split K into free (f) and supported (s) freedoms, and solve:

    D_f = K_ff⁻¹·(Q_f − K_fs·D_s)
    Q_s = K_sf·D_f + K_ss·D_s

Only K_ff is assembled. The other blocks act through the branches, as Aᵀ·k·A.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from operator import mul

from trussflow.errors import UnsupportedError
from trussflow.linalg.cholesky import Cholesky
from trussflow.linalg.vectors import inner, largest
from trussflow.network.assembly import Network

_MOST_PASSES = 200
_REMEMBERED = 8
_BALANCED = 1e-14
"""Refinement ends when no freedom is out of balance by more than this share of the forces."""


@dataclass(frozen=True, slots=True)
class Response:
    displacements: list[float]
    """D, for every freedom."""
    forces: list[float]
    """q, for every branch."""
    reactions: dict[int, float]
    """What each supported freedom takes from its support."""


class Condensation:
    """A network with some freedoms supported, factorised once for any number of loadings."""

    def __init__(self, network: Network, supported: Collection[int]) -> None:
        self.network = network
        self.supported = supported
        self.free = [freedom for freedom in range(network.freedoms) if freedom not in supported]
        self.factor = Cholesky(network.assemble(self.free), network.per_node)

    def solve(
        self, loads: Sequence[float], movements: Mapping[int, float], misfits: Sequence[float]
    ) -> Response:
        """Respond to loads Q, support movements D_s and branch misfits d₀.

        The first pass is the textbook solution. Forming K squares the sensitivity to rounding,
        which costs a slender truss half its digits, so further passes solve again for what is
        still out of balance. They correct the forces directly, and are made conjugate to one
        another so that they converge even where the factor of K is poor.
        """
        network, stiffness = self.network, self.network.stiffness
        moved = [movements.get(freedom, 0.0) for freedom in range(network.freedoms)]
        forces = [k * (d - d0) for k, d, d0 in zip(stiffness, network.stretches(moved), misfits)]
        least_scale = max(largest(loads[i] for i in self.free), _BALANCED * largest(forces))
        earlier: list[tuple[list[float], list[float], float]] = []
        for _ in range(_MOST_PASSES):
            unbalance = [load - taken for load, taken in zip(loads, network.resultants(forces))]
            limit = _BALANCED * max(least_scale, largest(forces))
            if all(abs(unbalance[freedom]) <= limit for freedom in self.free):
                return Response(moved, forces, {i: -unbalance[i] for i in self.supported})
            step = self.factor.solve(unbalance)
            stretches = network.stretches(step)
            for old_step, old_pulls, old_work in earlier:
                overlap = inner(stretches, old_pulls) / old_work
                step = [new - overlap * old for new, old in zip(step, old_step)]
                stretches = network.stretches(step)
            pulls = list(map(mul, stiffness, stretches))
            if not (work := inner(pulls, stretches)) > 0:
                earlier = []
                continue
            size = inner(unbalance, step) / work
            moved = [total + size * change for total, change in zip(moved, step)]
            forces = [total + size * change for total, change in zip(forces, pulls)]
            earlier = [*earlier, (step, pulls, work)] if len(earlier) < _REMEMBERED else []
        raise UnsupportedError(
            "The stiffness equations cannot be solved accurately: the structure is too close to "
            "a mechanism, or its stiffnesses differ too widely."
        )
