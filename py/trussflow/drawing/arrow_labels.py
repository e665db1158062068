"""The labels of arrows, each placed so that it cannot be taken for another arrow's."""

from collections.abc import Iterator, Sequence

from trussflow.drawing.labels import Labels, beside, half_size, nearest_in_box
from trussflow.drawing.layout import Arrow
from trussflow.linalg.points import unit

_SHIFTS = (4, -4, 8, -8, 12, -12, 24, -24, 14j, -14j, 19j, -19j)
_PLAINLY_NEARER = 3  # pixels by which a label must be nearer to its own arrow than to any other
_NEIGHBOURHOOD = 200  # pixels between the far ends of two arrows whose labels could be confused


def label_arrows(arrows: Sequence[Arrow], labels: Labels, *, insist: bool) -> None:
    """Label each arrow near its far end. One with no room there is left out, unless we `insist`."""
    crowded_out = [
        arrow
        for arrow in arrows
        if not labels.place(arrow.text, _own_spots(arrow, arrows), arrow.kind, _key(arrow))
    ]
    for arrow in crowded_out if insist else ():
        ray = unit(arrow.far - arrow.near)
        labels.place_with_leader(arrow.text, arrow.far, ray, arrow.kind, _key(arrow))


def _key(arrow: Arrow) -> str:
    return f"{arrow.kind}:{arrow.joint}"


def _own_spots(arrow: Arrow, arrows: Sequence[Arrow]) -> Iterator[complex]:
    """The places for a label, the best first: in line with its arrow, or plainly nearest to it."""
    ray, text = unit(arrow.far - arrow.near), arrow.text
    yield (in_line := beside(arrow.far, ray, text, gap=5))
    alongside = [
        beside(along, side * ray, text, gap=7)
        for along in (arrow.far - 8 * ray, arrow.far + 14 * ray, arrow.near + 8 * ray)
        for side in (1j, -1j)
    ]
    rivals = [
        other
        for other in arrows
        if other is not arrow and abs(other.far - arrow.far) < _NEIGHBOURHOOD
    ]
    rivals.sort(key=lambda other: abs(other.far - arrow.far))  # the likeliest to object come first
    half = half_size(text)
    for spot in (*alongside, *(in_line + shift for shift in _SHIFTS)):
        box = spot - half, spot + half
        least = _gap(arrow, *box) + _PLAINLY_NEARER
        if all(_gap(other, *box) > least for other in rivals):
            yield spot


def _gap(arrow: Arrow, low: complex, high: complex) -> float:
    """About how far an arrow's shaft is from the box that has these corners."""
    on_shaft = (arrow.near + (arrow.far - arrow.near) * quarter / 4 for quarter in range(5))
    return min(abs(point - nearest_in_box(point, low, high)) for point in on_shaft)
