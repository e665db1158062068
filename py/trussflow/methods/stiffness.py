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


def by_stiffness(problem: Problem) -> Generator[Numbered | Condensation | Response, None, Answer]:
    frame, misfits = problem.frame, problem.loading.misfits
    numbered = as_network(frame)
    yield numbered

    movements = {freedom: -sign * misfits[link] for link, (freedom, sign) in numbered.held.items()}
    condensation = Condensation(numbered.network, movements.keys())
    yield condensation

    local_loads = [load / axis for load, axis in zip(problem.loading.loads, numbered.axes)]
    response = condensation.solve(
        [part for load in local_loads for part in (load.real, load.imag)],
        movements,
        [misfits[link] for link in numbered.branches],
    )
    yield response

    forces = [0.0] * len(frame.links)
    for link, force in zip(numbered.branches, response.forces):
        forces[link] = force
    for link, (freedom, sign) in numbered.held.items():
        forces[link] = sign * response.reactions[freedom]
    pairs = zip(response.displacements[::2], response.displacements[1::2], numbered.axes)
    moved = [complex(along, across) * axis for along, across, axis in pairs]
    return Answer(forces, moved if problem.elastic else None)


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
