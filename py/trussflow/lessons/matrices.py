"""K and its parts as blocks of a step: numbers if they are few, and a picture if many."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from html import escape
from itertools import product
from urllib.parse import quote

from trussflow.drawing.charts import pattern
from trussflow.lessons.matrix_symbols import BLOCK_ROWS, K_S, D, K
from trussflow.lessons.steps import Block, Figures, Matrices, Matrix
from trussflow.linalg.vectors import cleared
from trussflow.structure.assembly import Network
from trussflow.structure.freedoms import Assembled, Freedoms, Numbering
from trussflow.structure.phasors import Frame
from trussflow.text.markup import Markup
from trussflow.text.printing import count, symbol

MOST_FREEDOMS = 12
"""The largest K whose numbers are shown."""
_Lettered = tuple[str, Sequence[float]]
"""A vector's letter, and its value at every freedom."""


def owner_attributes(owners: Sequence[str]) -> dict[str, str]:
    """The HTML attributes that make a cell light up together with its members in the drawing."""
    if not owners:
        return {}
    return {"data-item": owners[0], "data-owners": " ".join(quote(one, safe="") for one in owners)}


class Assembly(Assembled):
    """The K of some branches. `labels` names each freedom, and `items` each branch's drawing."""

    def __init__(
        self,
        network: Network,
        freedoms: Freedoms,
        labels: Sequence[str],
        items: Sequence[str],
        branches: Sequence[int],
    ) -> None:
        super().__init__(network, freedoms, branches)
        self._labels = labels
        self._owners: dict[tuple[int, int], list[str]] = {}
        for branch in branches:
            touched = freedoms.row(network, branch)
            for cell in product(touched, touched):
                self._owners.setdefault(cell, []).insert(0, items[branch])

    def matrix(
        self, title: str, rows: Sequence[int], columns: Sequence[int], changed: Collection[int] = ()
    ) -> Matrix:
        """Some rows and columns of K. Cells between `changed` freedoms are highlighted."""
        cells = {(r, c): (i, j) for r, i in enumerate(rows) for c, j in enumerate(columns)}
        return Matrix(
            title,
            [self._labels[i] for i in rows],
            [self._labels[j] for j in columns],
            [[self.entry(i, j) for j in columns] for i in rows],
            {place: self._owners[cell] for place, cell in cells.items() if cell in self._owners},
            {place for place, (i, j) in cells.items() if i in changed and j in changed},
        )

    def whole(
        self,
        title: str,
        order: Sequence[int],
        changed: Collection[int] = (),
        split: int | None = None,
    ) -> Matrices | Figures:
        """All of K, with its freedoms in this order. A large one is drawn as a pattern."""
        size = len(self._labels)
        if size <= MOST_FREEDOMS:
            return Matrices([replace(self.matrix(title, order, order, changed), split=split)])
        place = {freedom: i for i, freedom in enumerate(order)}
        fresh = {(place[i], place[j]) for i in changed for j in changed}
        cells = {
            (place[i], place[j]): "".join(
                f' {key}="{escape(value)}"' for key, value in owner_attributes(owners).items()
            )
            for (i, j), owners in self._owners.items()
            if self.entry(i, j) or (i in changed and j in changed)
        }
        filled = sum(1 for cell in self._owners if self.entry(*cell))
        caption = f"{title}: {size} × {size}, with {count(filled, 'place')} not zero"
        return Figures([(caption, Markup(pattern(size, cells, fresh, split)))])

    def partitioned(self, free: Sequence[int], held: Sequence[int]) -> list[Block]:
        """K with the free freedoms first, and the equations of its two block rows."""
        return [self.whole(K, [*free, *held], split=len(free)), BLOCK_ROWS]

    def support_rows(
        self, held: Sequence[int], moved: Sequence[float], loads: _Lettered, reactions: _Lettered
    ) -> Matrices:
        """The equation Ks·D − loads = reactions, at the held freedoms."""
        labels = self._labels
        p, r = (
            vector(symbol(letter), labels, values, held) for letter, values in (loads, reactions)
        )
        rows = self.matrix(K_S, held, range(len(labels)))
        return Matrices([rows, vector(D, labels, moved), "−", p, "=", r])


def incidence(frame: Frame, numbers: Numbering) -> Matrix:
    """The matrix A. A network's is negated, to give the drop along a branch and not the rise."""
    rows = [numbers.row(frame.network, link) for link in frame.members]
    sign = 1 if frame.planar else -1
    entries = [[sign * row.get(i, 0.0) + 0.0 for i in range(len(numbers))] for row in rows]
    names = frame.link_names[: frame.member_count]
    owners = {(link, i): [f"member:{names[link]}"] for link, row in enumerate(rows) for i in row}
    return Matrix(symbol("A"), names, numbers.labels, entries, owners)


def vector(
    title: str, labels: Sequence[str], values: Sequence[float], rows: Sequence[int] | None = None
) -> Matrix:
    """The values as one column, cleared of rounding error: all of them, or only these `rows`."""
    values, rows = cleared(values), range(len(values)) if rows is None else rows
    return Matrix(title, [labels[i] for i in rows], [""], [[values[i]] for i in rows])
