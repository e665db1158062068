"""The classic trusses, for any span, depth, number of panels and load.

Each is first sketched at unit size, and then stretched.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from trussflow.catalogue import sketches, space_sketches
from trussflow.catalogue.materials import material, usual_area
from trussflow.catalogue.sketches import Sketch
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import tidy_components
from trussflow.linalg.points import Point, coordinates
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import Vector
from trussflow.model import Force, Member, Model, Units
from trussflow.model.model import joint_names, member_name


@dataclass(frozen=True, slots=True)
class Template:
    """A family of trusses. Its panels number at least `fewest`, and a multiple of `multiple`."""

    title: str
    sketch: Callable[[int], Sketch]
    usual_size: tuple[float, float, int]
    """A span and a depth in metres, and a number of panels."""
    fewest: int = 2
    multiple: int = 1
    most: int = 2500

    @property
    def description(self) -> str:
        return _DESCRIPTIONS[self.title]

    def build(self, span: float, depth: float, panels: float, load: float, units: Units) -> Model:
        """A steel truss, with `load` on each of its loaded joints."""
        self.check_panels(panels)
        sketch = self.sketch(int(panels))

        def key(point: Point) -> tuple[int, ...]:
            """A point on a fine lattice, where mirror images that differ by rounding agree."""
            return tuple(round(part * 1e6 + 0.123) for part in coordinates(point))

        def stretched(point: Point) -> Vector:
            *plan, rise = coordinates(point)
            return tidy_components((*(span * part for part in plan), rise / height * depth))

        points = {key(point): point for line in sketch.lines for point in line}
        names = dict(zip(list(map(key, sketch.lettered)) or sorted(points), joint_names()))
        order = {at: place for place, at in enumerate(names)}.__getitem__
        pairs = {tuple(sorted(map(key, line), key=order)) for line in sketch.lines}
        ends = sorted(pairs, key=lambda pair: tuple(map(order, pair)))
        height = max(coordinates(point)[-1] for point in points.values())
        steel: dict[str, Any] = material("Steel", units) | {"area": usual_area(units)}
        return Model(
            joints={name: stretched(points[at]) for at, name in names.items()},
            members={
                member_name(names[a], names[b]): Member(names[a], names[b])._replace(**steel)
                for a, b in ends
            },
            supports={names[key(at)]: support for at, support in sketch.supports.items()},
            loads=tuple(
                Force(names[key(at)], tidy_components(coordinates(load * sketch.load_direction)))
                for at in sketch.loaded
            ),
            units=units,
            title=self.title,
            description=self.description,
            up="z" if isinstance(sketch.load_direction, SpaceVector) else "",
        )

    def check_panels(self, panels: float) -> None:
        if panels % self.multiple or not self.fewest <= panels <= self.most:
            start = ", ".join(str(self.fewest + i * self.multiple) for i in range(3))
            raise InvalidModelError(f"This truss has {start}… panels, up to {self.most}.")


TEMPLATES = {
    "pratt": Template("Pratt truss", lambda n: sketches.girder(n, lambda _: 1), (24, 4, 6)),
    "howe": Template(
        "Howe truss", lambda n: sketches.girder(n, lambda _: 1, howe=True), (24, 4, 6)
    ),
    "warren": Template("Warren truss", sketches.warren, (16, 3, 4)),
    "k": Template("K truss", sketches.k_truss, (24, 6, 6), fewest=4, multiple=2),
    "fink": Template("Fink truss", sketches.fink, (12, 3.5, 4), fewest=4, multiple=4),
    "scissor": Template("Scissor truss", sketches.scissor, (12, 4.5, 4), fewest=4, multiple=2),
    "bowstring": Template(
        "Bowstring truss", lambda n: sketches.girder(n, sketches.parabola), (24, 4.5, 6)
    ),
    "cantilever": Template("Cantilever", sketches.cantilever, (12, 3, 3), fewest=1),
    "tower": Template("Tower", sketches.tower, (8, 9, 3), fewest=1),
}
SPACE_TEMPLATES = {
    "tripod": Template("Tripod", space_sketches.tripod, (6, 4, 1), fewest=1, most=1),
    "space-tower": Template(
        "Space tower", space_sketches.space_tower, (4, 9, 3), fewest=1, most=200
    ),
    "box-bridge": Template("Box bridge", space_sketches.box_bridge, (18, 3, 4), most=200),
    "grid": Template("Double-layer grid", space_sketches.double_layer_grid, (12, 1.5, 4), most=36),
    "dome": Template("Dome", space_sketches.dome, (20, 6, 4), most=12),
}
ALL_TEMPLATES = TEMPLATES | SPACE_TEMPLATES
_DESCRIPTIONS = {
    "Tripod": "Three legs to one joint, which has three equations.",
    "Space tower": "Each joint is tied on by three members, so it is solved from the top down.",
    "Box bridge": "Two girders carry the deck. The floor and the roof brace them against the wind.",
    "Double-layer grid": "A slab of pyramids: the upper layer is squeezed, and the lower "
    "stretched.",
    "Dome": "Schwedler’s dome: the meridians push, and the rings hold them in place.",
    "Pratt truss": "The diagonals fall towards the middle, and so are in tension.",
    "Howe truss": "The diagonals rise towards the middle, and so are in compression.",
    "Warren truss": "The diagonals pull and push by turns.",
    "K truss": "Two diagonals share each panel’s shear, and a straight cut meets four members.",
    "Fink truss": "Short struts prop the rafters. From eight panels it is a compound truss.",
    "Scissor truss": "Raising the ties gives headroom, at the price of larger forces.",
    "Bowstring truss": "A parabolic chord follows the bending moment, so even loads leave the "
    "diagonals idle.",
    "Cantilever": "The chord forces grow towards the wall, and the shear stays the same.",
    "Tower": "A cantilever on end: the wind pulls one leg and pushes the other.",
}
