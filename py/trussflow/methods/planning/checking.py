"""Choosing the equation with which to check a finished solution."""

from collections.abc import Mapping, Sequence

from trussflow.linalg.vectors import largest
from trussflow.methods.planning.moves import Move, Paired, equation_of
from trussflow.methods.planning.options import Option, X, Y, works_in
from trussflow.methods.planning.repertoire import Repertoire
from trussflow.methods.statics.cuts import Cut

_DEAREST = 6.0  # a check that costs more than this is more work than it is worth


def spare_equation(
    repertoire: Repertoire, moves: Sequence[Move], known: Mapping[int, float], *, at_joints: bool
) -> Cut | None:
    """An equation that the moves did not use, and that tests their last answers, if there is one.

    It is one of the last free body, or if `at_joints`, of any joint.
    """
    used = [move.first for move in moves if isinstance(move, Paired)]
    used += filter(None, map(equation_of, moves))
    if not used:
        return None
    noise = 1e-9 * largest(known.values())
    loaded = {link for link, force in known.items() if abs(force) > noise}
    last = set([link for move in moves if equation_of(move) for link in move.found][-3:]) & loaded
    spent = {(frozenset(cut.crossing), cut.motion) for cut in used}

    def links_of(option: Option) -> frozenset[int]:
        return frozenset(works_in(*option.equations[0]))

    def is_fair(option: Option) -> bool:
        (body, motion), links = option.equations[0], links_of(option)
        images = {repertoire.twins.get(link, (link,))[0] for link in links}
        is_foregone = motion == X and bool(repertoire.twins) and images == links  # by symmetry
        is_new = (frozenset(body.crossing), motion) not in spent and not is_foregone
        is_simple = len(option.gives) == 1 and option.cost < _DEAREST
        return is_new and is_simple and option.gives[0] in last and links <= known.keys()

    def merit(option: Option) -> tuple[bool, int, float]:
        return option.equations[0][1] in (X, Y), len(links_of(option) & last), -option.cost

    options = repertoire.options(repertoire.body(used[-1].joints))
    fair = filter(is_fair, [*options, *(repertoire.at_joints() if at_joints else ())])
    if not (best := max(fair, key=merit, default=None)):
        return None
    body, motion = best.equations[0]
    return body.cut(best.gives[0], known[best.gives[0]], motion)
