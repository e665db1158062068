"""Whether a plane truss and its loads are their own mirror image, left for right."""

from trussflow.linalg.plane import cross
from trussflow.linalg.points import bounds, dot
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.structure.framework import as_plane
from trussflow.structure.graph import GROUND

Twins = dict[int, tuple[int, int]]
"""For each link: the other link that is its image, and 1 or −1, the ratio of their forces."""

_ALIKE = 1e-9


def mirror_twins(problem: Problem) -> Twins:
    """The links that symmetry pairs off. There are none unless the whole problem is symmetric.

    A pin opposite a roller does not spoil it. Symmetric loads have no net push sideways, so the
    pin's horizontal reaction is zero.
    """
    truss, loads = as_plane(problem.truss), problem.loading.phasors
    if not (images := _joint_images(problem)):
        return {}
    slack = _ALIKE * largest(loads)
    if any(abs(load + loads[image].conjugate()) > slack for load, image in zip(loads, images)):
        return {}
    sideways = [link for link in truss.reactions if abs(truss.directions[link].real) > _ALIKE]
    twins: Twins = {}
    for link, (_, start, end, direction, _) in enumerate(truss.links):
        far, way = GROUND if end == GROUND else images[end], -direction.conjugate()
        arms = (arm for arm in truss.arms[images[start]] if arm.far == far)
        alike = [arm for arm in arms if abs(cross(arm.direction, way)) <= 1e3 * _ALIKE]
        if len(alike) != 1 and sideways != [link]:
            return {}
        if alike and alike[0].link != link:
            twins[link] = alike[0].link, round(dot(alike[0].direction, way))
    return twins


def _joint_images(problem: Problem) -> list[int]:
    """The joint that mirrors each joint, or no list if one has none."""
    points, near = as_plane(problem.truss).points, _ALIKE * problem.truss.size
    width = sum(bounds(points)).real
    images = []
    for point in points:
        image = width - point.conjugate()
        there = [joint for joint, other in enumerate(points) if abs(other - image) <= near]
        if len(there) != 1:
            return []
        images += there
    return images
