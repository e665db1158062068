"""The kernel does the heavy arithmetic: on `lists` in plain Python, or on NumPy `arrays`."""

import os
from collections.abc import Collection, Generator, Sequence
from importlib import import_module
from typing import Protocol

from trussflow.errors import InvalidModelError
from trussflow.linalg import lists
from trussflow.linalg.sparse import Column, Edges, Factor, Indices, Operator, SymmetricMatrix

SETTING = "TRUSSFLOW_KERNEL"
LARGE = 2000
"""With fewer edges than this, the standard library is done before SciPy would be imported."""


class Kernel(Protocol):
    """The functions that the modules `lists` and `arrays` both have."""

    def column(self, values: Sequence[float]) -> Column: ...

    def indices(self, values: Sequence[int]) -> Indices: ...

    def largest(self, values: Column) -> float:
        """The greatest magnitude of an entry."""

    def inner(self, a: Column, b: Column) -> float: ...

    def differences(self, edges: Edges, weights: Sequence[Column]) -> Operator:
        """The matrix whose row for an edge gives Σ weight·(x at end − x at start) over the axes."""

    def totals_at_nodes(self, edges: Edges, values: Column) -> Column:
        """For each node, the sum of the values of the edges that meet there."""

    def factorise(
        self, matrix: SymmetricMatrix, struck: Collection[int]
    ) -> Generator[float, None, Factor]:
        """Factorise a matrix that is positive definite once some rows and columns are struck out.

        It yields the share of the work that is done, now and then.
        """


def kernel_for(edges: int) -> Kernel:
    """The kernel that suits a graph of this size. SciPy is imported only if it is chosen."""
    choice = os.environ.get(SETTING) or "auto"
    if choice not in ("auto", "standard", "scipy"):
        raise InvalidModelError(f"{SETTING} is “{choice}”. Choose auto, standard or scipy.")
    if choice == "standard" or (choice == "auto" and edges < LARGE):
        return lists
    try:
        return import_module("trussflow.linalg.arrays")
    except Exception as error:  # a broken installation can raise anything
        if choice == "scipy":
            raise InvalidModelError(f"{SETTING} asks for SciPy, but {error}.") from None
        return lists
