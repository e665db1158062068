"""The stiffness method, which finds the displacements first and the forces from them.

Three laws hold (Fenves, 1982). D and Q are the displacement and the external force at each
freedom. d, q and d₀ are the stretch, the force and the misfit of each member.

    d = A·D           compatibility: A holds the members' direction cosines
    q = k·(d − d₀)    Hooke's law, with k = EA/L
    Q = Aᵀ·q          equilibrium

With no misfits they give K·D = Q, where K = Aᵀ·k·A. K is the sum of the members' own matrices. A
plane member at the angle θ has the row a = (−c, −s, c, s) in A, where c = cos θ and s = sin θ, so

                     ┌  c²   cs  −c²  −cs ┐   start x
    k·aᵀ·a = EA/L ·  │  cs   s²  −cs  −s² │   start y
                     │ −c²  −cs   c²   cs │   end x
                     └ −cs  −s²   cs   s² ┘   end y

Here is that matrix for a member with EA/L = 25, c = 0.8 and s = 0.6:

>>> from trussflow.model import Member, Model
>>> from trussflow.structure.numbering import structure_of
>>> bar = Model({"A": (0, 0), "B": (4, 3)}, {"AB": Member("A", "B", modulus=125, area=1)})
>>> K = stiffness_matrix(structure_of(bar)).entries()
>>> [[round(K[i, j]) for j in range(4)] for i in range(4)]
[[16, 12, -16, -12], [12, 9, -12, -9], [-16, -12, 16, 12], [-12, -9, 12, 9]]

The freedoms are either free (f), where Q is the load, or held by a support (s), where D is known:

    K_ff·D_f = Q_f − K_fs·D_s       solved for the displacements
    Q_s = K_sf·D_f + K_ss·D_s       which then gives the reactions

A *link* is a member, or one component of a reaction, seen as a bar to the ground. So a spring adds
to K as a member does, and a settlement is a misfit in its support's link.

Nothing here depends on how many freedoms a joint has: with one, this is the nodal analysis of a
circuit, and with three it solves a space truss.
"""

from collections.abc import Generator

from trussflow.linalg.refinement import BALANCED, refine
from trussflow.linalg.sparse import Column, Factor, SymmetricMatrix, zeroed
from trussflow.linalg.vectors import Vector
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.structure.assembly import assemble
from trussflow.structure.loading import Loading
from trussflow.structure.numbering import Structure


def by_stiffness(problem: Problem) -> Generator[float, None, Solution]:
    """Solve by the stiffness method. It yields only the share of the work that is done."""
    # On arrays, steps 1 and 2 have been done already, in proving that the structure is stable.
    K_ff = problem.rank.K_ff or (yield from factorised_stiffness(problem.structure))
    forces, displacements = yield from solve_loading(problem.structure, K_ff, problem.loading)
    return Solution(problem, "stiffness", forces, displacements)


def stiffness_matrix(structure: Structure) -> SymmetricMatrix:
    """Step 1. Form each member's matrix, and add them all into K."""
    return assemble(structure.incidence, structure.stiffness_column)


def factorised_stiffness(structure: Structure) -> Generator[float, None, Factor]:
    """Step 2. Strike out the held freedoms to leave K_ff, and factorise it once for any loads."""
    kernel, held = structure.incidence.kernel, structure.freedoms.held
    return kernel.factorise(stiffness_matrix(structure), struck=held)


def solve_loading(
    structure: Structure, K_ff: Factor, loading: Loading
) -> Generator[float, None, tuple[list[float], list[Vector]]]:
    """Steps 3 to 6. Return the force in every link, and the displacement of every joint."""
    A, k, freedoms = structure.incidence, structure.stiffness_column, structure.freedoms
    Q = A.kernel.column(freedoms.resolve(loading.loads))
    scale = A.kernel.largest(zeroed(Q, freedoms.held))  # to judge rounding error against

    if not any(loading.misfits):  # there is no settlement, heat or misfit
        D = K_ff.solve(Q)  # Step 3. Solve for the displacements.
        q = k * A.times(D)  # Step 4. Each member's force is k times its stretch.
    else:  # The same two steps, on top of what settlement, heat and misfit do by themselves.
        D_s, fixed_end = fixed_end_state(structure, loading)
        D_f = K_ff.solve(Q - A.transposed_times(fixed_end))  # Q_f − K_fs·D_s + Aᵀ·k·d₀
        D, q = D_s + D_f, fixed_end + k * A.times(D_f)
        scale = max(scale, BALANCED * A.kernel.largest(fixed_end))

    # Step 5. By hand that is exact. But a long truss loses digits to rounding, so win them back.
    D, q, unbalance = yield from refine(A.kernel, A, k, K_ff, Q, D, q, scale)

    # Step 6. At a held freedom, the support takes what the members leave out of balance, Q − Aᵀ·q.
    forces = q.tolist()
    for freedom in freedoms.held:
        forces[freedoms.supported[freedom]] = -freedoms.senses[freedom] * float(unbalance[freedom])
    return forces, freedoms.vectors(D.tolist())


def fixed_end_state(structure: Structure, loading: Loading) -> tuple[Column, Column]:
    """D_s, and the members' forces k·(A·D_s − d₀) if the free joints are clamped where they are."""
    A, column = structure.incidence, structure.incidence.kernel.column
    D_s = column(loading.settlements(structure))
    return D_s, structure.stiffness_column * (A.times(D_s) - column(loading.misfits))
