"""The few SVG shapes that every figure is made of."""

from collections.abc import Iterable

from trussflow.plane import unit


def xy(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def outline(points: Iterable[complex], *, closed: bool = False) -> str:
    """Path data for straight lines through the points."""
    return "M" + "L".join(map(xy, points)) + ("Z" if closed else "")


def path(data: str, style: str) -> str:
    return f'<path class="{style}" d="{data}"/>'


def circle(centre: complex, radius: float, style: str, attributes: str = "") -> str:
    return (
        f'<circle class="{style}" cx="{centre.real:.1f}" cy="{centre.imag:.1f}" '
        f'r="{radius:g}"{attributes}/>'
    )


def arrow(tail: complex, head: complex, style: str, attributes: str = "") -> str:
    """An arrow whose point is exactly at `head`. A short one has a smaller point."""
    if head == tail:
        return ""
    back = unit(tail - head) * min(11.0, abs(tail - head))
    point = outline((head, head + back * (1 + 0.4j), head + back * (1 - 0.4j)), closed=True)
    return (
        f'<g class="arrow {style}"{attributes}>'
        f"{path(outline((tail, head + 0.9 * back)), 'shaft')}{path(point, 'point')}</g>"
    )
