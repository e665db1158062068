"""Rigid motions. Each stands for one equation of equilibrium: the forces do no work in it.

A turn gives ΣM = 0, about a centre in the plane or about an axis in space. A slide gives ΣF = 0
along its axis.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from trussflow.linalg.plane import cross
from trussflow.linalg.points import CRITICAL, Point, dot, in_plane
from trussflow.linalg.space import AXES, SpaceVector, vector_product
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND


@dataclass(frozen=True, slots=True)
class Turn:
    """A rotation in the plane. The work of a force in it is its moment about the `centre`."""

    centre: complex

    @property
    def axis(self) -> SpaceVector:
        return AXES[2]

    def work(self, point: Point, force: Point) -> float:
        return cross(in_plane(point) - self.centre, in_plane(force))

    def velocity(self, point: Point) -> complex:
        return 1j * (in_plane(point) - self.centre)


@dataclass(frozen=True, slots=True)
class Slide:
    """A translation in the plane. The work of a force in it is its component along the `axis`."""

    axis: complex

    def work(self, point: Point, force: Point) -> float:
        return dot(force, self.axis)

    def velocity(self, point: Point) -> complex:
        return self.axis


@dataclass(frozen=True, slots=True)
class SpaceTurn:
    """A rotation about the line through `centre` along `axis`. A force's work is axis·(r × F)."""

    centre: SpaceVector
    axis: SpaceVector

    def work(self, point: Point, force: Point) -> float:
        return dot(force, self.velocity(point))

    def velocity(self, point: Point) -> SpaceVector:
        return vector_product(self.axis, point - self.centre)


@dataclass(frozen=True, slots=True)
class SpaceSlide:
    """A translation in space. The work of a force in it is its component along the `axis`."""

    axis: SpaceVector

    def work(self, point: Point, force: Point) -> float:
        return dot(force, self.axis)

    def velocity(self, point: Point) -> SpaceVector:
        return self.axis


PlaneMotion = Turn | Slide
SpaceMotion = SpaceTurn | SpaceSlide
Motion = PlaneMotion | SpaceMotion
AnyTurn = Turn | SpaceTurn

X, Y = Slide(1), Slide(1j)


def slide_along(axis: Point) -> Slide | SpaceSlide:
    return SpaceSlide(axis) if isinstance(axis, SpaceVector) else Slide(axis)


def slides_in(dimension: int) -> Sequence[Motion]:
    """The slides along the axes, which give ΣFx = 0, ΣFy = 0 and, in space, ΣFz = 0."""
    return [SpaceSlide(axis) for axis in AXES] if dimension == 3 else [X, Y]


def turns_about(centre: Point) -> Sequence[Motion]:
    """The turns about a point: one in the plane, and in space one for each axis."""
    if isinstance(centre, SpaceVector):
        return [SpaceTurn(centre, axis) for axis in AXES]
    return [Turn(centre)]


def is_idle(truss: AnyTruss, link: int, motion: Motion, tolerance: float = CRITICAL) -> bool:
    """Whether a link does no work: it meets a turn's centre or axis, or is square to a slide."""
    _, start, end, direction, _ = truss.links[link]
    # The link's own end may be the centre, give or take rounding, so a neighbour sets the scale.
    neighbour = truss.arms[start][0].far if end == GROUND else end
    point, other = truss.points[start], truss.points[neighbour]
    speed = 1.0
    if isinstance(motion, AnyTurn):
        speed = max(abs(point - motion.centre), abs(other - motion.centre))
    return abs(motion.work(point, direction)) <= tolerance * speed
