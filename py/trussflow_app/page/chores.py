"""Writing to the screen that is too much for one frame, and is done as there is time.

A *chore* is an iterator. Each step of it does a little work, and gives a `Patch` or nothing.
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from trussflow.drawing.figure import shapes_by_layer
from trussflow.drawing.layout import Layout

_SHAPES_AT_ONCE = 700


class Patch(NamedTuple):
    """New markup for an element. A layer of the figure may be written in several parts."""

    element: str
    markup: str
    begins: bool = True
    ends: bool = True


Chore = Iterator[Patch | None]


def writing(element: str, steps: Iterable[str | None]) -> Chore:
    """The chore of filling an element, given steps of which the last is its markup."""
    return (None if markup is None else Patch(element, markup) for markup in steps)


def drawing(lay_out: Callable[[], Layout]) -> Chore:
    """The chore of drawing a large figure, from the back to the front."""
    yield None
    layout = lay_out()
    yield None
    for place, layer in enumerate(shapes_by_layer(layout, layout.view)):
        shapes, begins, ends = iter(layer), True, False
        while not ends:
            part = list(islice(shapes, _SHAPES_AT_ONCE))
            ends = len(part) < _SHAPES_AT_ONCE
            yield Patch(f"layer-{place}", "".join(part), begins, ends)
            begins = False
