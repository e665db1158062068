"""Choosing the equation with which to check a finished solution."""

from collections import Counter
from collections.abc import Mapping, Sequence

from trussflow.linalg.vectors import largest
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.moves import Eliminated, Move, Paired, equation_of
from trussflow.methods.planning.options import Option, works_in
from trussflow.methods.planning.repertoire import Repertoire
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.motions import AnyTurn, X, slides_in

_LATEST = 3  # how many of the last answers a check should test


def spare_equation(
    repertoire: Repertoire, moves: Sequence[Move], known: Mapping[int, float], *, at_joints: bool
) -> Cut | None:
    """A plain equation that the moves did not use, and that tests their last answers, if any does.

    It is one of the last free body, or if `at_joints`, of any joint that has one to spare.
    """
    used = [move.first for move in moves if isinstance(move, Paired)]
    used += (cut for move in moves if isinstance(move, Eliminated) for cut in move.equations)
    used += filter(None, map(equation_of, moves))
    if not used or any(isinstance(move, Balanced | CutsTogether) for move in moves):
        return None
    noise, slides = 1e-9 * largest(known.values()), slides_in(repertoire.truss.dimension)
    answers = [link for move in moves if equation_of(move) for link in move.found]
    last = {link for link in answers[-_LATEST:] if abs(known[link]) > noise}
    spent = {(frozenset(cut.crossing), cut.motion) for cut in used}
    times_used = Counter(crossing for crossing, _ in spent)

    def is_fair(option: Option) -> bool:
        body, motion = option.equations[0]
        crossing, links = frozenset(body.crossing), works_in(body, motion).keys()
        is_plain = motion in slides or (
            isinstance(motion, AnyTurn) and motion.centre in body.truss.points
        )
        is_spare = (crossing, motion) not in spent and (
            len(body.joints) > 1 or times_used[crossing] < len(slides)
        )
        images = {repertoire.twins.get(link, (None,))[0] for link in links}
        is_foregone = motion == X and images == links  # symmetry alone makes it balance
        return is_plain and is_spare and not is_foregone and links <= known.keys()

    def merit(option: Option) -> tuple[bool, int, float]:
        tested = last.intersection(works_in(*option.equations[0]))
        return option.equations[0][1] in slides, len(tested), -option.cost

    options = repertoire.options(repertoire.body(used[-1].joints))
    options = [*options, *(repertoire.at_joints() if at_joints else ())]
    testing = (
        option
        for option in options
        if len(option.gives) == 1 == len(option.equations) and option.gives[0] in last
    )
    if not (best := max(filter(is_fair, testing), key=merit, default=None)):
        return None
    body, motion = best.equations[0]
    return body.cut(best.gives[0], known[best.gives[0]], motion)
