"""The stiffness matrix, K = Aᵀ·k·A. This is the one place where it is assembled.

A member with direction cosines c has the row (−c, c) in A, so its own matrix is

    ┌  B  −B ┐   start        where B[i][j] = k·cᵢ·cⱼ
    └ −B   B ┘   end

K is the sum of these. By hand, each member in turn is added into four blocks of K:

    K[start, start] += B      K[start, end] −= B
    K[end, start]   −= B      K[end, end]   += B

Here all the members go at once: `B[i, j]` lists that entry for every link. The block of K at a
joint is the sum of B over the links that meet there. Between two joints it is −B, so B is kept.
"""

from itertools import combinations_with_replacement

from trussflow.linalg.sparse import Blocks, Column, SymmetricMatrix
from trussflow.structure.incidence import Incidence


def assemble(A: Incidence, k: Column) -> SymmetricMatrix:
    """K, from A and each link's stiffness. Each entry of B is found for all the links at once."""
    c, axes = A.cosines, range(A.edges.width)
    k_c = [k * cosines for cosines in c]
    at_joints: Blocks = {}
    B: Blocks = {}
    for i, j in combinations_with_replacement(axes, 2):
        B[i, j] = B[j, i] = k_c[i] * c[j]
        at_joints[i, j] = at_joints[j, i] = A.kernel.totals_at_nodes(A.edges, B[i, j])
    K = SymmetricMatrix(A.edges, at_joints, B)
    return K.turned(A.freedoms.turned) if A.freedoms.turned else K  # for sloping rollers
