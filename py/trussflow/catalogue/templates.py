"""The classic trusses, for any span, depth, number of panels and load.

Each is first drawn in a unit square, as lines between points, and then stretched to size.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

from trussflow.catalogue.materials import material, usual_area
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import tidy_components
from trussflow.linalg.plane import coordinates
from trussflow.model import Force, Member, Model, Pin, Roller, Support, Units
from trussflow.model.model import joint_names, member_name

MOST_PANELS = 2500
Line = tuple[complex, complex]


@dataclass(frozen=True, slots=True)
class Sketch:
    """A truss in the unit square: its members as lines, its loaded points and its supports."""

    lines: Sequence[Line]
    loaded: Sequence[complex]
    supports: dict[complex, Support] = field(default_factory=lambda: {0j: Pin(), 1 + 0j: Roller()})
    load_direction: complex = -1j


def _chord(panels: int, height: Callable[[float], float]) -> list[complex]:
    """The joints of a chord from x = 0 to x = 1, at y = height(x)."""
    return [complex(i / panels, height(i / panels)) for i in range(panels + 1)]


def _with_mirror_image(half: Iterable[Line]) -> list[Line]:
    return [line for a, b in half for line in ((a, b), (1 - a.conjugate(), 1 - b.conjugate()))]


def _gable(x: float) -> float:
    """The height of a pitched roof: 0 at each end, and 1 in the middle."""
    return 1 - abs(2 * x - 1)


def _parabola(x: float) -> float:
    return 4 * x * (1 - x)


def _girder(n: int, height: Callable[[float], float], *, howe: bool = False) -> Sketch:
    """A truss of n panels with posts. Diagonals fall towards the middle, or rise if `howe`."""
    low, high = _chord(n, lambda _: 0), _chord(n, height)
    high[0], high[n] = low[0], low[n]
    falls = {i: (i < n / 2) != howe for i in range(1, n - 1)}
    diagonals = [(high[i], low[i + 1]) if falls[i] else (low[i], high[i + 1]) for i in falls]
    posts = zip(low[1:n], high[1:n])
    return Sketch([*pairwise(low), *pairwise(high), *posts, *diagonals], low[1:n])


def _warren(n: int) -> Sketch:
    zigzag = [complex(i / (2 * n), i % 2) for i in range(2 * n + 1)]
    return Sketch([*pairwise(zigzag), *zip(zigzag, zigzag[2:])], zigzag[2:-1:2])


def _k_truss(n: int) -> Sketch:
    low, middle, high = (_chord(n, lambda _: 0), _chord(n, lambda _: 0.5), _chord(n, lambda _: 1))
    high[0], half = low[0], n // 2
    lines = [*pairwise(low[: half + 1]), *pairwise(high[: half + 1]), (low[half], high[half])]
    for i in range(1, half):
        lines += [(middle[i], end) for end in (low[i], high[i], low[i + 1], high[i + 1])]
    return Sketch(_with_mirror_image(lines), low[1:n])


def _fink(n: int) -> Sketch:
    """A Fink roof: each rafter is a small truss of its own, and one tie joins the two."""
    rafter, quarter, knee = _chord(n, _gable), n // 4, 1 / 3 + 0j
    ridge = rafter[2 * quarter]
    under = [knee * i / quarter for i in range(quarter)]
    under += [knee + (ridge - knee) * i / quarter for i in range(quarter + 1)]
    lines = [*pairwise(rafter[: len(under)]), *pairwise(under), *zip(rafter[1:], under[1:-1])]
    lines += [(under[i], rafter[i + 1]) for i in range(1, quarter)]
    lines += [(under[i], rafter[i - 1]) for i in range(quarter + 1, 2 * quarter)]
    return Sketch([*_with_mirror_image(lines), (knee, 1 - knee)], rafter[1:n])


def _scissor(n: int) -> Sketch:
    rafter, tie, half = _chord(n, _gable), _chord(n, lambda x: _gable(x) / 3), n // 2
    lines = [*pairwise(rafter[: half + 1]), *pairwise([tie[0], *tie[2 : half + 1]])]
    lines += [(tie[i], rafter[i - back]) for i in range(2, half + 1) for back in (0, 1)]
    return Sketch(_with_mirror_image(lines), rafter[1:n])


def _cantilever(n: int) -> Sketch:
    low, high = _chord(n, lambda _: 0), _chord(n, lambda _: 1)[:n]
    lines = [*pairwise(low), *pairwise(high), *zip(high, low[1:]), *zip(high[1:], low[1:])]
    return Sketch(lines, low[n:], {0j: Pin(0), 1j: Pin(0)})


def _tower(n: int) -> Sketch:
    left = [complex(0.25 * i / n, i / n) for i in range(n + 1)]
    right = [1 - point.conjugate() for point in left]
    braces = [(right[i], left[i + 1]) if i % 2 else (left[i], right[i + 1]) for i in range(n)]
    lines = [*pairwise(left), *pairwise(right), *zip(left[1:], right[1:]), *braces]
    return Sketch(lines, left[1:], {0j: Pin(90), 1 + 0j: Pin(90)}, load_direction=1)


@dataclass(frozen=True, slots=True)
class Template:
    """A family of trusses. Its panels number at least `fewest`, and a multiple of `multiple`."""

    title: str
    sketch: Callable[[int], Sketch]
    usual_size: tuple[float, float, int]
    """A span and a depth in metres, and a number of panels."""
    fewest: int = 2
    multiple: int = 1

    @property
    def description(self) -> str:
        return _DESCRIPTIONS[self.title]

    def build(self, span: float, depth: float, panels: float, load: float, units: Units) -> Model:
        """A steel truss, with `load` on each of its loaded joints."""
        self.check_panels(panels)
        sketch = self.sketch(int(panels))

        def key(point: complex) -> tuple[float, float]:
            """A point on a fine lattice, where mirror images that differ by rounding agree."""
            return round(point.real * 12 * panels), round(point.imag * 1e6 + 0.123)

        points = {key(point): point for line in sketch.lines for point in line}
        names = dict(zip(sorted(points), joint_names()))
        ends = sorted({(min(key(a), key(b)), max(key(a), key(b))) for a, b in sketch.lines})
        height = max(point.imag for point in points.values())
        steel: dict[str, Any] = material("Steel", units) | {"area": usual_area(units)}
        return Model(
            joints={
                name: tidy_components((points[at].real * span, points[at].imag / height * depth))
                for at, name in names.items()
            },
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
        )

    def check_panels(self, panels: float) -> None:
        if panels % self.multiple or not self.fewest <= panels <= MOST_PANELS:
            start = ", ".join(str(self.fewest + i * self.multiple) for i in range(3))
            raise InvalidModelError(f"This truss has {start}… panels, up to {MOST_PANELS}.")


TEMPLATES = {
    "pratt": Template("Pratt truss", lambda n: _girder(n, lambda _: 1), (24, 4, 6)),
    "howe": Template("Howe truss", lambda n: _girder(n, lambda _: 1, howe=True), (24, 4, 6)),
    "warren": Template("Warren truss", _warren, (16, 3, 4)),
    "k": Template("K truss", _k_truss, (24, 6, 6), fewest=4, multiple=2),
    "fink": Template("Fink truss", _fink, (12, 3.5, 4), fewest=4, multiple=4),
    "scissor": Template("Scissor truss", _scissor, (12, 4.5, 4), fewest=4, multiple=2),
    "bowstring": Template("Bowstring truss", lambda n: _girder(n, _parabola), (24, 4.5, 6)),
    "cantilever": Template("Cantilever", _cantilever, (12, 3, 3), fewest=1),
    "tower": Template("Tower", _tower, (8, 9, 3), fewest=1),
}
_DESCRIPTIONS = {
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
