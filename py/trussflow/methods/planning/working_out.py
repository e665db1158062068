"""Doing the arithmetic of an option, once the forces that it needs are known."""

from collections.abc import Mapping

from trussflow.linalg.elimination import solve_dense
from trussflow.methods.planning.moves import Mirrored, Move, Paired, Shared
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
    is_shared = len(rows) < len(option.gives)
    forces = solve_dense([[sum(rows[0])]] if is_shared else rows, constants)
    found = zip(option.equations, option.gives, forces)
    cuts = [body.cut(link, force, motion) for (body, motion), link, force in found]
    if is_shared:
        return Shared(cuts[0], option.gives[1])
    return Paired(*cuts) if len(cuts) == 2 else cuts[0]
