"""Block relaxation (Southwell, 1940): moving all of a long truss beyond a cut as one rigid body.

A joint passes its unbalance only to its neighbours, so news of a load creeps along a slender truss.
A block is everything beyond a cut. It hands its out-of-balance resultant R to the members of that
cut, just as a joint does to its own links. With g the resultant of a unit force in each of them, it
finds the small slide and turn δ for which

    Σ w·(δ·g)·g = R

That strains no other member, so all the blocks can move at once. A cut lies between each level of
joints and the next, counting the levels from the far end.
"""

from collections.abc import Callable, Sequence

from trussflow.linalg.elimination import solve_dense
from trussflow.linalg.ordering import levels_from, neighbours_in
from trussflow.linalg.sparse import Column, Entries
from trussflow.linalg.vectors import Vector, inner, minus, outer_sum, scaled, unit_axes
from trussflow.methods.redistribution.relaxation import Relaxation
from trussflow.structure.rigid_body import motion_count, resultant

_LEVELS_TO_A_REACTION = 20
"""A block takes no notice of the supports, so each costs some sweeps. This many levels repay it."""
_STEADYING = 1e-3  # a share of the stiffest link, for a cut that is a hinge and so resists no turn


def block_movements(state: Relaxation, end: int) -> Callable[[Column], Column] | None:
    """What gives the joints' movements by blocks for an unbalance, if the truss is slender."""
    structure, kernel = state.structure, state.kernel
    left = set(range(len(structure.names)))
    levels = levels_from(end, neighbours_in(structure.edges), left)[::-1]
    if left or len(levels) < _LEVELS_TO_A_REACTION * max(3, len(structure.reactions)):
        return None
    level_of = {joint: level for level, joints in enumerate(levels) for joint in joints}
    centres = [structure.points[min(joints)] for joints in levels]
    reach, motions = max(structure.lengths), motion_count(structure.dimension)
    size = motions * len(levels)

    def lever(point: Vector, centre: Vector) -> Vector:
        return scaled(minus(point, centre), 1 / reach)

    sums = _sums(state, level_of, [lever(point, centres[0]) for point in structure.points])
    on_levels = kernel.sparse((size, len(state.moved)), sums)
    shifts = _shifts(structure.dimension, [lever(centres[0], centre) for centre in centres])
    to_cuts = kernel.sparse((size, size), shifts)
    cuts: list[list[tuple[float, Sequence[float]]]] = [[] for _ in levels]
    for link, start, far in zip(structure.members, structure.starts, structure.ends):
        if level_of[start] != level_of[far]:
            cut = min(level_of[start], level_of[far])
            g = resultant(lever(structure.points[start], centres[cut]), structure.directions[link])
            cuts[cut].append((state.weights[link], g))
    give = kernel.sparse((size, size), _flexibilities(cuts, motions, max(state.weights)))

    def movements(unbalance: Column) -> Column:
        R = to_cuts.times(kernel.running_totals(on_levels.times(unbalance), motions))
        of_blocks = to_cuts.transposed_times(give.times(R))
        # A level moves with its own block, and with every larger one.
        return on_levels.transposed_times(kernel.running_totals(of_blocks, motions, backwards=True))

    return movements


def _sums(state: Relaxation, level_of: dict[int, int], levers: Sequence[Vector]) -> Entries:
    """The resultant on each level, from the unbalance at its joints that no rigid support takes."""
    structure, n = state.structure, state.structure.dimension
    free = dict.fromkeys(level_of, unit_axes(n))
    for link in state.rigid:
        joint, held = structure.starts[link], structure.directions[link]
        free[joint] = tuple(minus(axis, scaled(held, inner(axis, held))) for axis in free[joint])
    return [
        (row, n * joint + i, share)
        for joint, level in level_of.items()
        for i, axis in enumerate(free[joint])
        for row, share in enumerate(resultant(levers[joint], axis), motion_count(n) * level)
        if share
    ]


def _shifts(dimension: int, levers: Sequence[Vector]) -> Entries:
    """Each block's resultant about its own cut, from that about the end of one of these levers."""
    motions, entries = motion_count(dimension), list[tuple[int, int, float]]()
    for block, lever in enumerate(levers):
        first = motions * block
        entries += ((turn, turn, 1.0) for turn in range(first + dimension, first + motions))
        for column, axis in enumerate(unit_axes(dimension), first):
            entries += (
                (row, column, x) for row, x in enumerate(resultant(lever, axis), first) if x
            )
    return entries


def _flexibilities(
    cuts: Sequence[Sequence[tuple[float, Sequence[float]]]], motions: int, stiffest: float
) -> Entries:
    """For each cut, the inverse of Σ w·g·gᵀ. The whole truss is a block too, only steadied."""
    entries, axes = list[tuple[int, int, float]](), unit_axes(motions)
    for block, cut in enumerate(cuts):
        least = _STEADYING * (max((weight for weight, _ in cut), default=0) or stiffest)
        stiffness = outer_sum([*cut, *((least, axis) for axis in axes)], motions)
        for column, axis in enumerate(axes, first := motions * block):
            solved = enumerate(solve_dense(stiffness, axis), first)
            entries += ((row, column, entry) for row, entry in solved)
    return entries
