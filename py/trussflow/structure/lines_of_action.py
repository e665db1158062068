"""Where the lines of action of a plane truss's links meet.

That settles the best centre for moments, and whether some supports let the truss turn or slide.
"""

from collections.abc import Sequence

from trussflow.linalg.plane import cross
from trussflow.linalg.points import CRITICAL
from trussflow.structure.framework import PlaneTruss
from trussflow.structure.graph import GROUND
from trussflow.structure.motions import PlaneMotion, Slide, Turn, is_idle


def meeting(
    truss: PlaneTruss, first: int, second: int, tolerance: float = CRITICAL
) -> PlaneMotion | None:
    """The one motion in which both links are idle, or `None` if they lie on one line."""
    a, b = truss.links[first], truss.links[second]
    start, sine = truss.points[a.start], cross(a.direction, b.direction)
    if abs(sine) <= tolerance:
        in_line = is_idle(truss, second, Turn(start), tolerance)
        return None if in_line else Slide(square_to(a.direction))
    reach = cross(truss.points[b.start] - start, b.direction) / sine
    centre = start + reach * a.direction
    ends = [truss.points[end] for end in (a.start, a.end, b.start, b.end) if end != GROUND]
    nearest = min(ends, key=lambda end: abs(end - centre))
    size = max(abs(end - start) for end in ends)
    return Turn(nearest if abs(nearest - centre) <= 1e-13 * size / abs(sine) else centre)


def common_motion(
    truss: PlaneTruss, links: Sequence[int], tolerance: float = CRITICAL
) -> PlaneMotion | None:
    """A motion in which all these links are idle, if they are parallel or meet at one point."""
    first = truss.links[links[0]]
    sines = {link: abs(cross(first.direction, truss.directions[link])) for link in links[1:]}
    sharpest_first = sorted(sines, key=lambda link: -sines[link])
    meetings = (meeting(truss, links[0], other, tolerance) for other in sharpest_first)
    motion = next(filter(None, meetings), Slide(square_to(first.direction)))
    return motion if all(is_idle(truss, link, motion, tolerance) for link in links) else None


def square_to(direction: complex) -> complex:
    """The direction at right angles that points up, or else to the right."""
    normal = 1j * direction
    return normal if (normal.imag, normal.real) > (0, 0) else -normal
