"""Where the lines of action of a plane truss's links meet.

That settles the best centre for moments, and whether some supports let the truss turn or slide.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from trussflow.linalg.plane import cross
from trussflow.structure.graph import GROUND
from trussflow.structure.phasors import PlaneTruss

CRITICAL = 1e-9  # lines that meet at less than this angle, in radians, count as one line


@dataclass(frozen=True, slots=True)
class Turn:
    """A rotation about `centre`. The work of a force in it is its moment about the centre."""

    centre: complex

    def work(self, point: complex, force: complex) -> float:
        return cross(point - self.centre, force)

    def velocity(self, point: complex) -> complex:
        return 1j * (point - self.centre)


@dataclass(frozen=True, slots=True)
class Slide:
    """A translation along `axis`. The work of a force in it is its component along the axis."""

    axis: complex

    def work(self, point: complex, force: complex) -> float:
        return cross(force, 1j * self.axis)

    def velocity(self, point: complex) -> complex:
        return self.axis


Motion = Turn | Slide
"""A rigid motion, which stands for one equation of equilibrium: the forces do no work in it.
A `Turn` gives ΣM = 0 about its centre, and a `Slide` gives ΣF = 0 along its axis."""


def is_idle(truss: PlaneTruss, link: int, motion: Motion, tolerance: float = CRITICAL) -> bool:
    """Whether a link does no work: it passes through a turn's centre, or is square to a slide."""
    _, start, end, direction, _ = truss.links[link]
    # The link's own end may be the centre, give or take rounding, so a neighbour sets the scale.
    neighbour = truss.arms[start][0].far if end == GROUND else end
    point, other = truss.points[start], truss.points[neighbour]
    speed = max(abs(motion.velocity(point)), abs(motion.velocity(other)))
    return abs(motion.work(point, direction)) <= tolerance * speed


def meeting(
    truss: PlaneTruss, first: int, second: int, tolerance: float = CRITICAL
) -> Motion | None:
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
) -> Motion | None:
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
