"""The few SVG shapes that every figure is made of."""

from collections.abc import Iterable
from functools import lru_cache
from html import escape

from trussflow.linalg.points import unit
from trussflow.text import SYMBOL, plain_text

ARROW_POINT = 11.0  # pixels
escaped = lru_cache(maxsize=2048)(escape)
"""A name as it is written in an attribute. The same ones come in every frame."""


@lru_cache(maxsize=4096)
def figures_of(point: complex) -> tuple[str, str]:
    """A point's x and y as they are written. Several members meet at each, so they are kept."""
    return f"{point.real:.1f}", f"{point.imag:.1f}"


def xy(point: complex) -> str:
    return f"{point.real:.1f} {point.imag:.1f}"


def outline(points: Iterable[complex], *, closed: bool = False) -> str:
    """Path data for straight lines through the points."""
    return "M" + "L".join(map(xy, points)) + ("Z" if closed else "")


def path(data: str, style: str) -> str:
    return f'<path class="{style}" d="{data}"/>'


def circle(centre: complex, radius: float, style: str, attributes: str = "") -> str:
    position = f'cx="{centre.real:.1f}" cy="{centre.imag:.1f}"'
    return f'<circle class="{style}" {position} r="{radius:g}"{attributes}/>'


@lru_cache(maxsize=512)
def arrow(
    tail: complex, head: complex, style: str, attributes: str = "", *, point: float = ARROW_POINT
) -> str:
    """An arrow whose point is exactly at `head`. A short one has a smaller point."""
    if head == tail:
        return ""
    back = unit(tail - head) * min(point, abs(tail - head))
    tip = f"M{xy(head)}L{xy(head + back * (1 + 0.4j))}L{xy(head + back * (1 - 0.4j))}Z"
    shaft = path(f"M{xy(tail)}L{xy(head + 0.9 * back)}", "shaft")
    return f'<g class="arrow {style}"{attributes}>{shaft}{path(tip, "point")}</g>'


def end_on_arrow(centre: complex, style: str, *, towards: bool) -> str:
    """An arrow along the line of sight: a ring round its point, or its crossed flights."""
    flights = "".join(outline((centre - way, centre + way)) for way in (3 + 3j, 3 - 3j))
    inside = circle(centre, 2, "point") if towards else path(flights, "shaft")
    return f'<g class="arrow end-on {style}">{circle(centre, 6, "shaft")}{inside}</g>'


def lettering(text: str) -> str:
    """The inside of a text element. A zero-width space lifts the line after a subscript."""
    if "\x02" not in text:
        return escape(text)
    lowered = '<tspan class="sub" dy="3">\\2</tspan><tspan dy="-3">\u200b</tspan>'
    return SYMBOL.sub(f'<tspan class="letter">\\1</tspan>{lowered}', escape(text))


def text_at(place: complex, text: str, style: str) -> str:
    position = f'x="{place.real:.1f}" y="{place.imag + 4:.1f}"'
    return f'<text class="{style}" {position}>{lettering(text)}</text>'


def style_of(force: float) -> str:
    """The class of the stylesheet that colours a member's force."""
    return "tension" if force > 0 else "compression" if force < 0 else "zero"


def picture(
    width: float, height: float, description: str, content: str, corner: complex = 0j
) -> str:
    """A figure of a fixed size, for a page that already has the stylesheet."""
    return (
        f'<svg class="trussflow-figure" role="img" aria-label="{escape(plain_text(description))}" '
        f'viewBox="{corner.real:.0f} {corner.imag:.0f} {width:g} {height:g}" '
        f'width="{width:g}" height="{height:g}">{content}</svg>'
    )
