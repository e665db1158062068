"""The shapes of the classic plane trusses, each drawn in a unit square as lines between points."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from trussflow.linalg.points import Point
from trussflow.model import Pin, Roller, Support

Line = tuple[Point, Point]


@dataclass(frozen=True, slots=True)
class Sketch:
    """A truss at about unit size: its members as lines, its loaded points and its supports."""

    lines: Sequence[Line]
    loaded: Sequence[Point]
    supports: dict[Point, Support] = field(default_factory=lambda: {0j: Pin(), 1 + 0j: Roller()})
    load_direction: Point = -1j
    lettered: Sequence[Point] = ()
    """The joints in the order of their names. By default that is from left to right."""


def _chord(panels: int, height: Callable[[float], float]) -> list[complex]:
    """The joints of a chord from x = 0 to x = 1, at y = height(x)."""
    return [complex(i / panels, height(i / panels)) for i in range(panels + 1)]


def _with_mirror_image(half: Iterable[tuple[complex, complex]]) -> list[Line]:
    return [line for a, b in half for line in ((a, b), (1 - a.conjugate(), 1 - b.conjugate()))]


def _gable(x: float) -> float:
    """The height of a pitched roof: 0 at each end, and 1 in the middle."""
    return 1 - abs(2 * x - 1)


def parabola(x: float) -> float:
    return 4 * x * (1 - x)


def girder(n: int, height: Callable[[float], float], *, howe: bool = False) -> Sketch:
    """A truss of n panels with posts. Diagonals fall towards the middle, or rise if `howe`."""
    low, high = _chord(n, lambda _: 0), _chord(n, height)
    high[0], high[n] = low[0], low[n]
    falls = {i: (i < n / 2) != howe for i in range(1, n - 1)}
    diagonals = [(high[i], low[i + 1]) if falls[i] else (low[i], high[i + 1]) for i in falls]
    posts = zip(low[1:n], high[1:n])
    return Sketch([*pairwise(low), *pairwise(high), *posts, *diagonals], low[1:n])


def warren(n: int) -> Sketch:
    zigzag = [complex(i / (2 * n), i % 2) for i in range(2 * n + 1)]
    return Sketch([*pairwise(zigzag), *zip(zigzag, zigzag[2:])], zigzag[2:-1:2])


def k_truss(n: int) -> Sketch:
    low, middle, high = (_chord(n, lambda _: 0), _chord(n, lambda _: 0.5), _chord(n, lambda _: 1))
    high[0], half = low[0], n // 2
    lines = [*pairwise(low[: half + 1]), *pairwise(high[: half + 1]), (low[half], high[half])]
    for i in range(1, half):
        lines += [(middle[i], end) for end in (low[i], high[i], low[i + 1], high[i + 1])]
    return Sketch(_with_mirror_image(lines), low[1:n])


def fink(n: int) -> Sketch:
    """A Fink roof: each rafter is a small truss of its own, and one tie joins the two."""
    rafter, quarter, knee = _chord(n, _gable), n // 4, 1 / 3 + 0j
    ridge = rafter[2 * quarter]
    under = [knee * i / quarter for i in range(quarter)]
    under += [knee + (ridge - knee) * i / quarter for i in range(quarter + 1)]
    lines = [*pairwise(rafter[: len(under)]), *pairwise(under), *zip(rafter[1:], under[1:-1])]
    lines += [(under[i], rafter[i + 1]) for i in range(1, quarter)]
    lines += [(under[i], rafter[i - 1]) for i in range(quarter + 1, 2 * quarter)]
    return Sketch([*_with_mirror_image(lines), (knee, 1 - knee)], rafter[1:n])


def scissor(n: int) -> Sketch:
    rafter, tie, half = _chord(n, _gable), _chord(n, lambda x: _gable(x) / 3), n // 2
    lines = [*pairwise(rafter[: half + 1]), *pairwise([tie[0], *tie[2 : half + 1]])]
    lines += [(tie[i], rafter[i - back]) for i in range(2, half + 1) for back in (0, 1)]
    return Sketch(_with_mirror_image(lines), rafter[1:n])


def cantilever(n: int) -> Sketch:
    low, high = _chord(n, lambda _: 0), _chord(n, lambda _: 1)[:n]
    lines = [*pairwise(low), *pairwise(high), *zip(high, low[1:]), *zip(high[1:], low[1:])]
    return Sketch(lines, low[n:], {0j: Pin(0), 1j: Pin(0)})


def tower(n: int) -> Sketch:
    left = [complex(0.25 * i / n, i / n) for i in range(n + 1)]
    right = [1 - point.conjugate() for point in left]
    braces = [(right[i], left[i + 1]) if i % 2 else (left[i], right[i + 1]) for i in range(n)]
    lines = [*pairwise(left), *pairwise(right), *zip(left[1:], right[1:]), *braces]
    return Sketch(lines, left[1:], {0j: Pin(90), 1 + 0j: Pin(90)}, load_direction=1)
