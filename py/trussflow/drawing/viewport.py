"""The mapping between a model and the screen."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

from trussflow.drawing.viewpoint import Viewpoint
from trussflow.linalg.points import Point, bounds


@dataclass(frozen=True, slots=True)
class Margins:
    """Pixels to keep clear on each side when fitting, for arrows, supports and labels."""

    left: float
    top: float
    right: float
    bottom: float


@dataclass(frozen=True, slots=True)
class Viewport:
    """A window of `width` by `height` pixels onto the model's plane, or its picture."""

    width: float
    height: float
    centre: complex = 0j
    """The point of the model that is in the middle of the screen."""
    scale: float = 40.0
    """Pixels per unit of length."""
    viewpoint: Viewpoint = field(default_factory=Viewpoint)
    """Where a space truss is seen from."""

    def to_screen(self, point: Point) -> complex:
        middle = complex(self.width, self.height) / 2
        return middle + self.scale * (self.viewpoint.flat(point) - self.centre).conjugate()

    def all_to_screen(self, points: Iterable[Point]) -> list[complex]:
        middle, scale, centre = complex(self.width, self.height) / 2, self.scale, self.centre
        return [
            middle + scale * (at - centre).conjugate() for at in map(self.viewpoint.flat, points)
        ]

    def seen(self, vector: Point) -> complex:
        """A vector as it lies on the screen, at a scale of 1. In space it is foreshortened."""
        return self.viewpoint.flat(vector).conjugate()

    def to_model(self, pixel: complex) -> complex:
        middle = complex(self.width, self.height) / 2
        return self.centre + (pixel - middle).conjugate() / self.scale

    def may_show(self, a: complex, b: complex, slack: float = 120) -> bool:
        """Whether the box between two pixels comes near the screen."""
        return (
            (a.real > -slack or b.real > -slack)
            and (a.imag > -slack or b.imag > -slack)
            and (a.real < self.width + slack or b.real < self.width + slack)
            and (a.imag < self.height + slack or b.imag < self.height + slack)
        )

    def fitted(self, points: Iterable[Point], margins: Margins) -> "Viewport":
        """The closest view that shows all the points."""
        low, high = bounds(list(map(self.viewpoint.flat, points)))
        size = high - low
        across = max(self.width - margins.left - margins.right, 0.3 * self.width)
        down = max(self.height - margins.top - margins.bottom, 0.3 * self.height)
        scales = [
            room / need
            for room, need in ((across, size.real), (down, size.imag))
            if need > 1e-12 * abs(high)
        ]
        scale = min(scales, default=self.scale)
        shift = complex(margins.right - margins.left, margins.top - margins.bottom) / 2
        return replace(self, centre=(low + high) / 2 + shift / scale, scale=scale)

    def seen_from(self, viewpoint: Viewpoint, pivot: Point) -> "Viewport":
        """The view from another side, with the pivot where it was on the screen."""
        shift = viewpoint.flat(pivot) - self.viewpoint.flat(pivot)
        return replace(self, centre=self.centre + shift, viewpoint=viewpoint)

    def panned(self, pixels: complex) -> "Viewport":
        return replace(self, centre=self.centre - pixels.conjugate() / self.scale)

    def zoomed(self, factor: float, pixel: complex) -> "Viewport":
        """Zoom, keeping the point under `pixel` where it is."""
        anchor = self.to_model(pixel)
        finest = 1e12 / max(abs(anchor), 1e-6)  # beyond this, pixels are lost in rounding
        scale = min(max(self.scale * factor, 1e-12), max(finest, self.scale))
        centre = anchor + (self.centre - anchor) * self.scale / scale
        return replace(self, centre=centre, scale=scale)
