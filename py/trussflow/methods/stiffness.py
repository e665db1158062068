"""The stiffness method: the truss as a network with two freedoms at each joint.

A holds direction cosines and k = EA/L. A spring is one more branch, to the ground. A rigid
support removes a freedom, so a joint on a sloping roller has its axes turned to suit.
"""

from collections.abc import Generator, Sequence
from dataclasses import dataclass

from trussflow.methods.answer import Answer
from trussflow.network.assembly import IncidenceRow, Network
from trussflow.network.condensation import Condensation, Response
from trussflow.network.frame import GROUND, Frame, Link
from trussflow.network.loading import Loading
from trussflow.network.problem import Problem


@dataclass(frozen=True, slots=True)
class Numbered:
    """A step: the truss as a network. Joint j has freedoms 2j and 2j + 1."""

    network: Network
    branches: Sequence[int]
    """The link behind each row of A."""
    axes: Sequence[complex]
    """The direction of each joint's first freedom. Its second is 90° further on."""
    held: dict[int, tuple[int, float]]
    """For each rigid reaction: the freedom that it holds, and +1 if they point the same way."""

    def loads(self, loading: Loading) -> list[float]:
        """Q: the load along each freedom."""
        local = [load / axis for load, axis in zip(loading.loads, self.axes)]
        return [part for load in local for part in (load.real, load.imag)]

    def movements(self, loading: Loading) -> dict[int, float]:
        """D_s: how far each held freedom is moved."""
        return {i: -sign * loading.misfits[link] for link, (i, sign) in self.held.items()}


class Stiffness:
    """A truss with its K assembled and factorised, ready for any number of loadings."""

    def __init__(self, numbered: Numbered) -> None:
        self.numbered = numbered
        supported = {freedom for freedom, _ in numbered.held.values()}
        self.condensation = Condensation(numbered.network, supported)

    def respond(self, loading: Loading) -> Response:
        numbered = self.numbered
        misfits = [loading.misfits[link] for link in numbered.branches]
        return self.condensation.solve(
            numbered.loads(loading), numbered.movements(loading), misfits
        )

    def forces(self, response: Response) -> list[float]:
        """The force in every link."""
        branches, held = self.numbered.branches, self.numbered.held
        forces = [0.0] * (len(branches) + len(held))
        for link, force in zip(branches, response.forces):
            forces[link] = force
        for link, (freedom, sign) in held.items():
            forces[link] = sign * response.reactions[freedom]
        return forces

    def displacements(self, response: Response) -> list[complex]:
        """The movement of every joint, along x and y."""
        moved, axes = response.displacements, self.numbered.axes
        return [complex(a, b) * axis for a, b, axis in zip(moved[::2], moved[1::2], axes)]


def by_stiffness(problem: Problem) -> Generator[Numbered | Stiffness | Response, None, Answer]:
    yield (numbered := as_network(problem.frame))
    yield (stiffness := Stiffness(numbered))
    yield (response := stiffness.respond(problem.loading))
    moved = stiffness.displacements(response) if problem.elastic else None
    return Answer(stiffness.forces(response), moved)


def as_network(frame: Frame) -> Numbered:
    axes = [1 + 0j] * len(frame.points)
    held = {}
    for link in frame.reactions:
        _, joint, _, direction, flexibility = frame.links[link]
        if flexibility == 0:
            if direction.real and direction.imag:
                axes[joint] = direction
            local = direction / axes[joint]
            across = abs(local.imag) > abs(local.real)
            held[link] = 2 * joint + across, float(round(local.imag if across else local.real))
    branches = [link for link in range(len(frame.links)) if link not in held]
    links = [frame.links[link] for link in branches]
    incidence = [_cosines(link, axes) for link in links]
    network = Network(2 * len(axes), 2, incidence, [1 / link.flexibility for link in links])
    return Numbered(network, branches, axes, held)


def _cosines(link: Link, axes: Sequence[complex]) -> IncidenceRow:
    """The link's row of A: [−cos θ, −sin θ, cos θ, sin θ], in each joint's own axes."""
    _, start, end, direction, _ = link
    back = -direction / axes[start]
    row = [(2 * start, back.real), (2 * start + 1, back.imag)]
    if end != GROUND:
        forth = direction / axes[end]
        row += [(2 * end, forth.real), (2 * end + 1, forth.imag)]
    return row
