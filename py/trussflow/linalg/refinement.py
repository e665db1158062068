"""Iterative refinement: winning back the digits that rounding takes from Aᵀ·k·A·x = b.

Forming K = Aᵀ·k·A squares the sensitivity to rounding, which can cost half the digits. So the
equations are solved again, with the same factor of K, for what is still out of balance:

    Δx = K⁻¹·(b − Aᵀ·y)      x += Δx      y += k·A·Δx

y is corrected directly, and is never worked out afresh from x. If the passes are not converging
briskly, each is made conjugate to those before it, which succeeds even where the factor is poor.
"""

import math
from collections.abc import Generator

from trussflow.errors import UnsupportedError
from trussflow.linalg.kernel import Kernel
from trussflow.linalg.sparse import Column, Factor, Operator, zeroed

BALANCED = 1e-14  # refinement ends when no equation is out of balance by more than this share of y
_MOST_PASSES = 200
_REMEMBERED = 8
_BRISK = 1e-3


def refine(
    kernel: Kernel,
    A: Operator,
    k: Column,
    factor: Factor,
    b: Column,
    x: Column,
    y: Column,
    least_scale: float,
) -> Generator[float, None, tuple[Column, Column, Column]]:
    """Correct x and y until b − Aᵀ·y is only rounding error. Return x, y and that residual.

    It yields once for each pass. The rows that the factor has struck out need not balance. The
    error is judged against y, or against `least_scale` if that is more.
    """
    worst = math.inf
    earlier: list[tuple[Column, Column, float]] = []
    for _ in range(_MOST_PASSES):
        residual = b - A.transposed_times(y)
        unbalance = zeroed(residual, factor.struck)
        before, worst = worst, kernel.largest(unbalance)
        if worst <= BALANCED * max(least_scale, kernel.largest(y)):
            return x, y, residual
        if worst < _BRISK * before:
            earlier = []
        a_dx = A.times(dx := factor.solve(unbalance))
        for old_dx, old_dy, old_work in earlier:
            dx = dx - old_dx * (kernel.inner(a_dx, old_dy) / old_work)
            a_dx = A.times(dx)
        dy = k * a_dx
        if not (work := kernel.inner(dy, a_dx)) > 0:
            earlier = []
            continue
        best_size = kernel.inner(unbalance, dx) / work
        x, y = x + dx * best_size, y + dy * best_size
        earlier = [*earlier, (dx, dy, work)] if len(earlier) < _REMEMBERED else []
        yield 1.0
    raise UnsupportedError(
        "The stiffness equations cannot be solved accurately: the structure is too close to "
        "a mechanism, or its stiffnesses differ too widely."
    )
