"""Loads that stand on members: a row of small arrows, or one arrow between two joints."""

from collections.abc import Iterator
from typing import NamedTuple

from trussflow.drawing.labels import Labels, beside
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import arrow, circle, outline, path
from trussflow.linalg.plane import cross
from trussflow.linalg.points import unit

_HEIGHT, _APART, _CLEARANCE = 22.0, 20.0, 5.0


class _Arrows(NamedTuple):
    """The arrows of one load on the screen. Each runs from its head less `reach` to its head."""

    heads: list[complex]
    reach: complex
    text: str
    member: str


def _laid_out(layout: Layout) -> Iterator[_Arrows]:
    taken: dict[tuple[str, bool], float] = {}
    for member, direction, text, at in layout.scene.member_loads:
        a, b = (layout.at[joint] for joint in layout.scene.member(member)[:2])
        if a == b:
            continue
        way, along = layout.way(direction), unit(b - a)
        if not way:  # it is seen end on, so it has only its label
            yield _Arrows([a + float(0.5 if at is None else at) * (b - a)], 0j, text, member)
            continue
        aside = 9j * along if abs(cross(along, way)) < 0.2 else 0j  # it acts along the member
        side = member, cross(along, way) > 0
        start = aside - (_CLEARANCE + taken.get(side, 0.0)) * way
        if at is None:
            gaps = max(2, min(40, round(abs(b - a) / _APART)))
            heads = [a + (b - a) * (place + 0.5) / gaps + start for place in range(gaps)]
            taken[side] = taken.get(side, 0.0) + _HEIGHT + 22
            yield _Arrows(heads, _HEIGHT * way, text, member)
        else:
            reach = 0.8 * layout.longest_arrow + taken.get(side, 0.0)
            yield _Arrows(
                [a + float(at) * (b - a) + aside - _CLEARANCE * way], reach * way, text, member
            )


def member_load_shapes(layout: Layout) -> Iterator[str]:
    for joint in layout.scene.pulleys:
        yield circle(layout.at[joint], 10, "block")
    for heads, reach, _, _ in _laid_out(layout):
        if len(heads) == 1:
            yield arrow(heads[0] - reach, heads[0], "load")
        else:
            yield path(outline((heads[0] - reach, heads[-1] - reach)), "ground")
            yield from (arrow(head - reach, head, "load spread", point=6) for head in heads)


def label_member_loads(layout: Layout, labels: Labels) -> None:
    found = list(_laid_out(layout))
    for heads, reach, _, _ in found:
        for head in heads:
            labels.keep_clear_along(head - reach, head - 0.45 * reach, 3)
    for heads, reach, text, member in found:
        first, last, away = heads[0] - reach, heads[-1] - reach, -unit(reach or 1j)
        if len(heads) > 1:
            normal = 1j * unit(last - first)
            away = normal if (normal / away).real > 0 else -normal
        places = [first + share * (last - first) for share in (0.5, 0.3, 0.7)]
        spots = (beside(place, away, text, gap) for gap in (5, 12, 20, 30) for place in places)
        key, ways = f"member-load:{member}", (away * 1j, away * -1j, -away)
        if not labels.place(text, spots, "load", key):
            around = (beside(at, way, text, 9) for at in (first, heads[0]) for way in ways)
            labels.place(text, around, "load", key)
