"""Textbook symbols for supports. Each is drawn from its joint towards the ground."""

from functools import lru_cache

from trussflow.drawing.svg import circle, outline, path

DEPTH = {"pin": 26.0, "roller": 29.0, "spring": 40.0, "link": 50.0, "cable": 56.0}
DEPTH |= {"end on": 10.0, "datum": 26.0, "source": 46.0, "tank": 38.0}
"""How far each symbol reaches from its joint, in pixels."""


@lru_cache(maxsize=512)
def symbol(kind: str, joint: complex, down: complex) -> str:
    """A support as SVG. `down` points at the ground; in the shapes below, x runs that way."""

    def lines(*points: complex, closed: bool = False) -> str:
        return outline((joint + down * point for point in points), closed=closed)

    if kind == "end on":
        return path(lines(-9 - 9j, 9 - 9j, 9 + 9j, -9 + 9j, closed=True), "block")
    if kind == "tank":  # water stays level, whichever side of its node the tank is on
        middle = joint + 24 * down
        walls = outline(middle + corner for corner in (-14 - 11j, -14 + 10j, 14 + 10j, 14 - 11j))
        water = outline(middle + corner for corner in (-14 - 5j, -14 + 10j, 14 + 10j, 14 - 5j))
        return path(lines(0, 24), "ground") + path(water, "water") + path(walls, "ground")
    if kind in ("datum", "source"):
        first = DEPTH[kind] - 11
        sizes = (first, 11), (first + 4, 7), (first + 8, 3)
        bars = (lines(complex(x, -y), complex(x, y)) for x, y in sizes)
        source = circle(joint + 20 * down, 9, "block") if kind == "source" else ""
        return path(lines(0, first) + "".join(bars), "ground") + source
    ground = DEPTH[kind] - 6
    hatching = "".join(lines(ground + y * 1j, ground + 5 + (y + 5) * 1j) for y in range(-16, 13, 7))
    markup = path(lines(complex(ground, -17), complex(ground, 17)) + hatching, "ground")
    if kind == "spring":
        coil = (complex(10 + 3.4 * turn, 6 if turn % 2 else -6) for turn in range(6))
        return markup + path(lines(0, 8, *coil, 29, ground), "ground")
    if kind == "cable":
        return markup + path(lines(0, ground), "ground") + circle(joint + down * ground, 2, "point")
    if kind == "link":
        bar = lines(3j, ground + 3j, ground - 3j, -3j, closed=True)
        return markup + path(bar, "block") + circle(joint + down * ground, 4, "block")
    if kind == "pin":
        return markup + path(lines(0, 20 + 12j, 20 - 12j, closed=True), "block")
    wheels = "".join(circle(joint + down * complex(19.5, y), 3.2, "block") for y in (-6, 6))
    return markup + path(lines(0, 16 + 11j, 16 - 11j, closed=True), "block") + wheels
