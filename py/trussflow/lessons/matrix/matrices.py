"""K and its parts, as numbers if they are few, and as a picture if they are many."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from html import escape
from itertools import product
from urllib.parse import quote

from trussflow.drawing.charts import pattern
from trussflow.lessons.steps import Figures, Matrices, Matrix
from trussflow.linalg.vectors import cleared
from trussflow.structure.assembly import Network
from trussflow.structure.freedoms import Assembled, Freedoms, Numbering
from trussflow.structure.phasors import Frame
from trussflow.text.markup import Markup
from trussflow.text.printing import count, symbol

MOST_FREEDOMS = 12
"""A larger K is a wall of numbers."""


def owner_attributes(owners: Sequence[str]) -> dict[str, str]:
    """What links a cell with the drawing, both ways."""
    if not owners:
        return {}
    return {"data-item": owners[0], "data-owners": " ".join(quote(one, safe="") for one in owners)}


class Assembly(Assembled):
    """Some branches of a network, added into K. `items` names each one in the drawing."""

    def __init__(
        self, network: Network, freedoms: Freedoms, items: Sequence[str], branches: Sequence[int]
    ) -> None:
        super().__init__(network, freedoms, branches)
        self.freedoms = len(freedoms)
        self._owners: dict[tuple[int, int], list[str]] = {}
        for branch in branches:
            touched = freedoms.row(network, branch)
            for cell in product(touched, touched):
                self._owners.setdefault(cell, []).insert(0, items[branch])

    def matrix(
        self,
        title: str,
        labels: Sequence[str],
        rows: Sequence[int],
        columns: Sequence[int],
        landing: Collection[int] = (),
    ) -> Matrix:
        cells = {(r, c): (i, j) for r, i in enumerate(rows) for c, j in enumerate(columns)}
        return Matrix(
            title,
            [labels[i] for i in rows],
            [labels[j] for j in columns],
            [[self.entry(i, j) for j in columns] for i in rows],
            {place: self._owners[cell] for place, cell in cells.items() if cell in self._owners},
            {place for place, (i, j) in cells.items() if i in landing and j in landing},
        )

    def whole(
        self,
        title: str,
        labels: Sequence[str],
        order: Sequence[int],
        landing: Collection[int] = (),
        split: int | None = None,
    ) -> Matrices | Figures:
        if self.freedoms <= MOST_FREEDOMS:
            return Matrices(
                [replace(self.matrix(title, labels, order, order, landing), split=split)]
            )
        place = {freedom: i for i, freedom in enumerate(order)}
        fresh = {(place[i], place[j]) for i in landing for j in landing}
        cells = {
            (place[i], place[j]): "".join(
                f' {key}="{escape(value)}"' for key, value in owner_attributes(owners).items()
            )
            for (i, j), owners in self._owners.items()
            if self.entry(i, j) or (i in landing and j in landing)
        }
        filled = sum(bool(self.entry(*cell)) for cell in self._owners)
        size = f"{self.freedoms} × {self.freedoms}"
        caption = f"{title}: {size}, with {count(filled, 'place')} not zero"
        return Figures([(caption, Markup(pattern(self.freedoms, cells, fresh, split)))])


def incidence(frame: Frame, numbers: Numbering) -> Matrix:
    """A. For a network it is reversed, to give the drop along a branch and not the rise."""
    rows = [numbers.row(frame.network, link) for link in frame.members]
    sign = 1 if frame.planar else -1
    entries = [[sign * row.get(i, 0.0) + 0.0 for i in range(len(numbers))] for row in rows]
    names = frame.link_names[: frame.member_count]
    owners = {(link, i): [f"member:{names[link]}"] for link, row in enumerate(rows) for i in row}
    return Matrix(symbol("A"), names, numbers.labels, entries, owners)


def vector(
    title: str, labels: Sequence[str], values: Sequence[float], rows: Sequence[int]
) -> Matrix:
    values = cleared(values)
    return Matrix(title, [labels[i] for i in rows], [""], [[values[i]] for i in rows])
