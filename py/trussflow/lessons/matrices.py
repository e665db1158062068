"""K and its parts as blocks of a step: numbers if they are few, and a picture if many."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from functools import cached_property
from html import escape
from itertools import product
from urllib.parse import quote

from trussflow.drawing.charts import pattern
from trussflow.lessons.matrix_symbols import BLOCK_ROWS, D_F, K_FF, K_S, Q_F, SMALL_K, D, K
from trussflow.lessons.steps import Block, Figures, Matrices, Matrix
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import cleared, largest, without_noise
from trussflow.structure.assembly import assemble
from trussflow.text import Markup, count, symbol

MOST_FREEDOMS = 12  # the largest K whose numbers are shown


def owner_attributes(owners: Sequence[str]) -> dict[str, str]:
    """The HTML attributes that make a cell light up together with its members in the drawing."""
    if not owners:
        return {}
    return {"data-item": owners[0], "data-owners": " ".join(quote(one, safe="") for one in owners)}


class Assembly:
    """The matrices A, k and K of some links, or of the members. `labels` names each freedom.

    Displacements are multiplied by `scale`, to be in a smaller unit, and stiffnesses are divided.
    """

    def __init__(
        self,
        study: Study,
        links: Sequence[int] | None = None,
        labels: Sequence[str] = (),
        scale: float = 1.0,
    ) -> None:
        self._scale = scale
        self._study, self._structure = study, study.structure
        self._freedoms = study.structure.freedoms
        self.links = study.truss.members if links is None else links
        self.labels = labels or self._freedoms.labels
        self.freedoms = range(len(self.labels))
        self.held = sorted(self._freedoms.held)
        self.free = [freedom for freedom in self.freedoms if freedom not in self._freedoms.held]
        self.small = len(self.freedoms) <= MOST_FREEDOMS

    def only(self, links: Sequence[int]) -> "Assembly":
        """The same numbering, with only these links."""
        return Assembly(self._study, links, self.labels, self._scale)

    @cached_property
    def _stiffnesses(self) -> list[float]:
        return [k / self._scale for k in self._structure.stiffnesses]

    @cached_property
    def _K(self) -> dict[tuple[int, int], float]:
        A, chosen = self._structure.incidence, set(self.links)
        ks = [k if link in chosen else 0.0 for link, k in enumerate(self._stiffnesses)]
        return assemble(A, A.kernel.column(ks)).entries()

    @cached_property
    def _owners(self) -> dict[tuple[int, int], list[str]]:
        """What lights up with each cell of K: the links that add to it, the latest first."""
        owners: dict[tuple[int, int], list[str]] = {}
        for link in self.links:
            item, touched = self._study.pull(link).item, self._structure.incidence.row(link)
            for cell in product(touched, touched):
                owners.setdefault(cell, []).insert(0, item)
        return owners

    def incidence(self) -> Matrix:
        """The matrix A. A network's is negated, to give the drop along a branch, not the rise."""
        structure, sign = self._structure, -1 if self._structure.is_network else 1
        entries, owners = [], dict[tuple[int, int], list[str]]()
        for place, link in enumerate(self.links):
            row = structure.incidence.row(link)
            entries.append(without_noise((sign * row.get(i, 0) for i in self.freedoms), 1e-12))
            owners |= {(place, i): [self._study.pull(link).item] for i in row}
        names = [structure.link_names[link] for link in self.links]
        return Matrix(symbol("A"), names, self.labels, entries, owners)

    def stiffnesses(self, title: str = f"The diagonal of {SMALL_K}") -> Matrix:
        return vector(title, self._structure.link_names, self._stiffnesses, self.links)

    def displacements(self, title: str, rows: Sequence[int] | None = None) -> Matrix:
        moved = [self._scale * u for u in self._study.response.moved]
        return vector(title, self.labels, self._study.components(moved), rows)

    def entry(self, i: int, j: int) -> float:
        """An entry of K, or zero if it is rounding error beside the others of its two joints."""
        rows, columns = (self._freedoms.of(k // self._freedoms.per_joint) for k in (i, j))
        noise = 1e-12 * largest(self._K[cell] for cell in product(rows, columns))
        return self._K[i, j] if abs(self._K[i, j]) > noise else 0.0

    def matrix(
        self, title: str, rows: Sequence[int], columns: Sequence[int], changed: Collection[int] = ()
    ) -> Matrix:
        """Some rows and columns of K. Cells between `changed` freedoms are highlighted."""
        cells = {(r, c): (i, j) for r, i in enumerate(rows) for c, j in enumerate(columns)}
        headings = [self.labels[i] for i in rows], [self.labels[j] for j in columns]
        entries = [[self.entry(i, j) for j in columns] for i in rows]
        owners = {at: self._owners[cell] for at, cell in cells.items() if cell in self._owners}
        fresh = {at for at, (i, j) in cells.items() if i in changed and j in changed}
        return Matrix(title, *headings, entries, owners, fresh, typical=max(self._stiffnesses))

    def whole(
        self, title: str, order: Sequence[int], changed: Collection[int], split: int | None = None
    ) -> Matrices | Figures:
        """All of K, with its freedoms in this order. A large one is drawn as a pattern."""
        if self.small:
            return Matrices([replace(self.matrix(title, order, order, changed), split=split)])
        size = len(order)
        place = {freedom: i for i, freedom in enumerate(order)}
        fresh = {(place[i], place[j]) for i in changed for j in changed}
        cells = {}
        for (i, j), owners in self._owners.items():
            if self.entry(i, j) or (i in changed and j in changed):
                marks = owner_attributes(owners).items()
                cells[place[i], place[j]] = "".join(f' {k}="{escape(v)}"' for k, v in marks)
        filled = sum(1 for cell in self._owners if self.entry(*cell))
        caption = f"{title}: {size} × {size}, with {count(filled, 'place')} not zero"
        return Figures([(caption, Markup(pattern(size, cells, fresh, split)))])

    def partitioned(self, free: Sequence[int], held: Sequence[int]) -> list[Block]:
        """K with the free freedoms first, and the equations of its two block rows."""
        return [self.whole(K, [*free, *held], (), split=len(free)), BLOCK_ROWS]

    def free_rows(self, right_side: str = Q_F) -> Matrices:
        """The equation Kff·Df = the net loads, at the free freedoms."""
        study, free = self._study, self.free
        loads = vector(right_side, self.labels, study.net_loads(study.problem.loading), free)
        return Matrices([self.matrix(K_FF, free, free), self.displacements(D_F, free), "=", loads])

    def support_rows(self) -> Matrices:
        """The equation Ks·D − loads = reactions, at the held freedoms."""
        study = self._study
        loading, rigid = study.problem.loading, study.truss.rigid_reactions
        unsettled = [0.0 if link in rigid else x for link, x in enumerate(loading.misfits)]
        applied = study.net_loads(replace(loading, misfits=unsettled))
        at_supports = study.truss.support_forces(study.response.forces)
        taken = study.components([at_supports.get(name, 0j) for name in study.names])
        p, r = map(symbol, "QS" if study.model.is_network else "PR")
        loads = vector(p, self.labels, applied, self.held)
        reactions = vector(r, self.labels, taken, self.held)
        rows = self.matrix(K_S, self.held, self.freedoms)
        return Matrices([rows, self.displacements(D), "−", loads, "=", reactions])


def vector(
    title: str, labels: Sequence[str], values: Sequence[float], rows: Sequence[int] | None = None
) -> Matrix:
    """The values as one column, cleared of rounding error: all of them, or only these `rows`."""
    values, rows = cleared(values), range(len(values)) if rows is None else rows
    return Matrix(title, [labels[i] for i in rows], [""], [[values[i]] for i in rows])
