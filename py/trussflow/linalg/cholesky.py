"""Sparse Cholesky factorisation, K = L·Lᵀ, on the standard library.

The unknown at each node is a complex number, so K is made of 2 × 2 blocks. A block is held as its
two columns: the forces that a unit movement along x, and then along y, calls for.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from trussflow.linalg.vectors import products

Matrix = list[dict[int, list[complex]]]
"""`matrix[column][row]` is a block. Only rows that are eliminated no earlier are kept."""
Tracks = Mapping[int, complex]
"""The nodes that are not wholly free: the one direction in which each can move, or else 0."""

_LEAST_PIVOT = 1e-15
"""A pivot below this share of its diagonal entry is rounding error, and is raised to it.
The factor is then only approximate, and the caller's refinement makes up the difference."""
_WIDEST_PANEL = 16
_LEAST_PANEL_WORK = 40
"""A group of nodes updates the rest of K in one go, if there are this many blocks under it."""

_Entry = tuple[int, complex, complex]
"""A later node, and its rows of the two columns of L."""


class Cholesky:
    """Run `factorise` once, and then `solve` as often as needed.

    >>> factor = Cholesky([{0: [4, 0], 1: [2, 0]}, {1: [5, 0]}], {0: 1, 1: 1})
    >>> list(factor.factorise([[0], [1]], rank=[0, 1]))
    [1, 2]
    >>> factor.solve([8, 12]) == [1, 2]
    True
    """

    def __init__(self, matrix: Matrix, tracks: Tracks) -> None:
        """The matrix is used up."""
        self._matrix, self._tracks = matrix, tracks
        self._diagonal = [tuple(column[node]) for node, column in enumerate(matrix)]
        self._columns: list[tuple[int, complex, complex, list[_Entry]]] = []
        """A node, the two rows of the inverse of its own block of L, and the entries below that."""

    @property
    def blocks(self) -> int:
        """How many blocks the factor holds."""
        return sum(1 + len(entries) for *_, entries in self._columns)

    def factorise(self, groups: Iterable[Sequence[int]], rank: Sequence[int]) -> Iterator[int]:
        """Eliminate the nodes a group at a time, and yield how many are done."""
        matrix = self._matrix
        for group in groups:
            if len(group) == 1 or len(group) * len(matrix[group[0]]) < _LEAST_PANEL_WORK:
                for node in group:
                    entries = self._eliminate(node, rank)
                    _subtract(matrix, entries, len(entries))
            else:
                for first in range(0, len(group), _WIDEST_PANEL):
                    self._eliminate_panel(group[first : first + _WIDEST_PANEL], rank)
            yield len(self._columns)
        self._matrix, self._diagonal = [], []

    def solve(self, right: Sequence[complex]) -> list[complex]:
        """The x for which K·x = right, along the freedoms that there are."""
        rest, halfway = list(right), []
        for node, p, q, entries in self._columns:  # L·y = right
            force = rest[node].conjugate()
            a, b = (p * force).real, (q * force).real
            for row, u, v in entries:
                rest[row] -= u * a + v * b
            halfway.append((a, b))
        mirrored = [0j] * len(rest)  # the conjugate of x, which makes a product a dot product
        for (node, p, q, entries), (a, b) in zip(reversed(self._columns), reversed(halfway)):
            for row, u, v in entries:  # Lᵀ·x = y
                x = mirrored[row]
                a -= (u * x).real
                b -= (v * x).real
            mirrored[node] = (p * a + q * b).conjugate()
        return [x.conjugate() for x in mirrored]

    def _eliminate(self, node: int, rank: Sequence[int]) -> list[_Entry]:
        """Compute a node's two columns of L."""
        column, self._matrix[node] = self._matrix[node], {}
        (x, y), (first_x, first_y) = column.pop(node), self._diagonal[node]
        if (track := self._tracks.get(node)) is None:
            p: complex = max(abs(x.real), _LEAST_PIVOT * first_x.real) ** -0.5
            lean = x.imag * p.real**2
            pivot = max(abs(y.imag - lean * x.imag), _LEAST_PIVOT * first_y.imag)
            q = complex(-lean, 1) * pivot**-0.5
        else:
            pivot, first = (
                ((along * track.real + across * track.imag) * track.conjugate()).real
                for along, across in ((x, y), (first_x, first_y))
            )
            p, q = track * max(abs(pivot), _LEAST_PIVOT * first) ** -0.5, 0j
        px, py, qx, qy, entries = p.real, p.imag, q.real, q.imag, []
        for row in sorted(column, key=rank.__getitem__):
            x, y = column[row]
            entries.append((row, x * px + y * py, x * qx + y * qy))
        self._columns.append((node, p, q, entries))
        return entries

    def _eliminate_panel(self, panel: Sequence[int], rank: Sequence[int]) -> None:
        """These nodes all touch the same later ones, so their updates are long dot products."""
        tails = []
        for waiting, node in zip(reversed(range(len(panel))), panel):
            entries = self._eliminate(node, rank)
            _subtract(self._matrix, entries, waiting)
            tails.append(entries[waiting:])
        later, rows = [row for row, _, _ in tails[0]], list[list[float]]()
        for across in zip(*tails):
            parts = [part for _, u, v in across for part in (u, v)]
            rows += [part.real for part in parts], [part.imag for part in parts]
        dots = products(rows)
        for place, (with_x, with_y) in enumerate(zip(dots, dots)):
            column = self._matrix[later[place]]
            xs = map(complex, with_x[::2], with_x[1::2])
            ys = map(complex, [with_x[1], *with_y[1::2]], with_y[::2])
            for row, x, y in zip(later[place:], xs, ys):
                block = column.get(row)
                column[row] = [block[0] - x, block[1] - y] if block else [-x, -y]


def _subtract(matrix: Matrix, entries: list[_Entry], columns: int) -> None:
    """Take a node's share, L·Lᵀ, out of the first few columns that it touches."""
    for place in range(columns):
        node, u, v = entries[place]
        column, ux, uy, vx, vy = matrix[node], u.real, u.imag, v.real, v.imag
        for row, u, v in entries[place:]:
            if block := column.get(row):
                block[0] -= u * ux + v * vx
                block[1] -= u * uy + v * vy
            else:
                column[row] = [-(u * ux + v * vx), -(u * uy + v * vy)]
