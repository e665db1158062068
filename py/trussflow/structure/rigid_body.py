"""The small motions of a rigid body: a slide along each axis, and its turns.

That makes 1 motion in a flow network, 3 in the plane and 6 in space.
"""

from collections.abc import Sequence

from trussflow.linalg.vectors import Vector

_TURNS = {1: [], 2: [(0, 1)], 3: [(1, 2), (2, 0), (0, 1)]}
"""The axis that each turn takes, and the one that it takes it towards: about x, y and then z."""


def motion_count(dimension: int) -> int:
    return dimension * (dimension + 1) // 2


def resultant(lever: Sequence[float], force: Sequence[float]) -> list[float]:
    """The components of a force at the end of a lever, and then its moments.

    These are also the work that it does in each motion.

    >>> resultant(lever=(2, 0), force=(0, 5))
    [0, 5, 10]
    """
    planes = _TURNS[len(force)]
    return [*force, *[lever[i] * force[j] - lever[j] * force[i] for i, j in planes]]


def velocities(
    points: Sequence[Vector], centre: Vector, amounts: Sequence[float], dimension: int
) -> list[Vector]:
    """How each point moves, given the amount of each slide, and of each turn about a centre.

    >>> velocities([(3, 0)], centre=(1, 0), amounts=[1, 0, 3], dimension=2)
    [(1, 6)]
    """
    along = [[slide] * len(points) for slide in amounts[:dimension]]
    for (i, j), turn in zip(_TURNS[dimension], amounts[dimension:]):
        along[i] = [v - turn * (point[j] - centre[j]) for v, point in zip(along[i], points)]
        along[j] = [v + turn * (point[i] - centre[i]) for v, point in zip(along[j], points)]
    return list(zip(*along))
