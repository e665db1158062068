"""Doing the arithmetic of an option, once the forces that it needs are known."""

from collections.abc import Mapping, Sequence

from trussflow.linalg.elimination import CONSTANT, solve_dense, solve_rows
from trussflow.methods.planning.moves import Eliminated, Mirrored, Move, Paired, Shared
from trussflow.methods.planning.options import Option
from trussflow.methods.planning.symmetry import Twins


def worked_out(option: Option, known: Mapping[int, float], twins: Twins) -> Move:
    """The move that an option stands for, with the forces that its own equations give."""
    if option.inspection:
        return option.inspection
    if not option.equations:
        twin, sign = twins[option.gives[0]]
        return Mirrored(option.gives[0], sign * known[twin], twin, sign)
    rows, constants = [], []
    for body, motion in option.equations:
        rows.append([body.arm_or_cosine(link, motion) for link in option.gives])
        pulls = (link for link in body.crossing if link in option.needs)
        pull = sum(known[link] * body.arm_or_cosine(link, motion) for link in pulls)
        constants.append(-pull - body.load_term(motion))
    if len(rows) > 2:
        found = _eliminated(option.gives, rows, constants)
        first = option.gives[0]
        cuts = [body.cut(first, found[first], motion) for body, motion in option.equations]
        return Eliminated(tuple(cuts), found)
    is_shared = len(rows) < len(option.gives)
    forces = solve_dense([[sum(rows[0])]] if is_shared else rows, constants)
    each = zip(option.equations, option.gives, forces)
    cuts = [body.cut(link, force, motion) for (body, motion), link, force in each]
    if is_shared:
        return Shared(cuts[0], option.gives[1])
    return Paired(*cuts) if len(cuts) == 2 else cuts[0]


def _eliminated(
    links: Sequence[int], rows: Sequence[Sequence[float]], constants: Sequence[float]
) -> dict[int, float]:
    """The forces that satisfy as many equations, or more."""
    found = solve_rows(dict(zip((*links, CONSTANT), (*row, -x))) for row, x in zip(rows, constants))
    return {link: found[link] for link in links}
