"""The kernel does the heavy arithmetic: on `lists` in plain Python, or on NumPy `arrays`."""

import os
from collections.abc import Callable, Collection, Generator, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Protocol

from trussflow.errors import InvalidModelError
from trussflow.linalg import lists
from trussflow.linalg.sparse import (
    Column,
    Edges,
    Entries,
    Factor,
    Indices,
    Operator,
    SymmetricMatrix,
)
from trussflow.linalg.vectors import Vector

SETTING = "TRUSSFLOW_KERNEL"


@dataclass
class Threshold:
    """The fewest edges for which arrays are used, unless the `SETTING` says otherwise."""

    edges: float = 2000
    """With fewer than this, the standard library is done before NumPy would be imported."""


threshold = Threshold()


class Kernel(Protocol):
    """The functions that the modules `lists` and `arrays` both have."""

    def column(self, values: Sequence[float]) -> Column: ...

    def reciprocals(self, values: Sequence[float]) -> Column:
        """1/x for each value, or 0 where that is 0."""

    def indices(self, values: Sequence[int]) -> Indices: ...

    def largest(self, values: Column) -> float:
        """The greatest magnitude of an entry."""

    def inner(self, a: Column, b: Column) -> float: ...

    def without_noise(self, values: Column, noise: float) -> list[float]:
        """The entries, with those that are no larger than `noise` set to zero."""

    def measured(
        self, points: Sequence[Vector], starts: Sequence[int], ends: Sequence[int]
    ) -> tuple[list[float], list[list[float]]]:
        """The length of each edge between two points, and its cosines as a list for each axis."""

    def differences(self, edges: Edges, weights: Sequence[Column]) -> Operator:
        """The matrix whose row for an edge gives Σ weight·(x at end − x at start) over the axes."""

    def sparse(self, shape: tuple[int, int], entries: Entries) -> Operator:
        """The matrix with these entries. Those at one place are added."""

    def running_totals(self, values: Column, width: int, *, backwards: bool = False) -> Column:
        """Each entry, plus all those a multiple of `width` places before it, or else after it."""

    def totals_at_nodes(self, edges: Edges, values: Column) -> Column:
        """For each node, the sum of the values of the edges that meet there."""

    def sweep_stages(self, edges: Edges, order: Sequence[int]) -> list[list[int]]:
        """The nodes in groups that a sweep is to take in turn. No edge joins two of one group."""

    def substitution(self, stages: Sequence[Entries]) -> Callable[[Column], Column]:
        """What does x[row] += entry·x[column] for every entry, one stage after another.

        No stage may read a row that it writes.
        """

    def factorise(
        self, matrix: SymmetricMatrix, struck: Collection[int]
    ) -> Generator[float, None, Factor]:
        """Factorise a matrix that is positive definite once some rows and columns are struck out.

        It yields the share of the work that is done, now and then.
        """


def chosen_kernel() -> str:
    """What the `SETTING` asks for."""
    choice = os.environ.get(SETTING) or "auto"
    if choice not in ("auto", "standard", "numpy", "scipy"):
        raise InvalidModelError(f"{SETTING} is “{choice}”. Choose auto, standard, numpy or scipy.")
    return choice


def kernel_for(edges: int) -> Kernel:
    """The kernel that suits a graph of this size. NumPy is imported only if it is chosen."""
    choice = chosen_kernel()
    if choice == "standard" or (choice == "auto" and edges < threshold.edges):
        return lists
    try:
        if choice == "scipy":
            import_module("trussflow.linalg.banded")
        return import_module("trussflow.linalg.arrays")
    except Exception as error:  # a broken installation can raise anything
        if choice == "auto":
            return lists
        library = "SciPy" if choice == "scipy" else "NumPy"
        raise InvalidModelError(f"{SETTING} asks for {library}, but {error}.") from None
