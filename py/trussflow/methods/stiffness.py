"""The stiffness method: the truss as a network with two freedoms at each joint.

A holds direction cosines and k = EA/L. A spring is one more branch, to the ground. A rigid
support takes a freedom away, so that a joint on a roller can move only along its track.
"""

from collections.abc import Generator

from trussflow.linalg.plane import dot
from trussflow.methods.answer import Answer
from trussflow.methods.problem import Problem
from trussflow.structure.condensation import responding
from trussflow.structure.equations import Factor
from trussflow.structure.loading import Loading
from trussflow.structure.phasors import Frame


def by_stiffness(problem: Problem) -> Generator[float, None, Answer]:
    """Its steps are only the share of the work that is done."""
    factor = yield from problem.frame.equations.factorise()
    forces, moved = yield from respond(problem.frame, factor, problem.loading)
    return Answer(forces, moved if problem.elastic else None)


def respond(
    frame: Frame, factor: Factor, loading: Loading
) -> Generator[float, None, tuple[list[float], list[complex]]]:
    """The force in every link, and the movement of every joint."""
    moved = loading.settlements(frame)
    response = yield from responding(frame.equations, factor, loading.loads, moved, loading.misfits)
    for link in frame.rigid:
        response.forces[link] = dot(response.reactions[frame.starts[link]], frame.directions[link])
    return response.forces, response.displacements
