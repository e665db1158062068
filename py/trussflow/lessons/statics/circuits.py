"""A free body in the notation of circuits: KCL in phasors, and a cut-set as a sum of nodes."""

from collections.abc import Sequence
from dataclasses import replace

from trussflow.drawing.joint_forces import ForceArrow, phasors, polygon
from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.free_bodies import style_for
from trussflow.lessons.steps import Block, Figures, ForCircuits, Note, Working
from trussflow.lessons.study import Known, Study
from trussflow.linalg.plane import bearing
from trussflow.structure.slopes import is_sloping
from trussflow.text import Markup, count, join, maths, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import J, Line, Term, factor, numeral, variable

_MOST_ADDED = 30  # the most nodes in a cut-set for which each one's equation is written out
_J = symbol("j")
WHAT_J_IS = (
    f"{_J} = √−1 turns a phasor a quarter turn anticlockwise, so 1 points to the right and {_J} "
    f"points up. A force of size {symbol('F')} at the angle {symbol('θ')} is the phasor "
    f"{symbol('F')}(cos {symbol('θ')} + {_J} sin {symbol('θ')}), which is written with an "
    f"exponential. A positive {symbol('F')} is a tension (T), which pulls on its joints, and a "
    "negative one is a compression (C)."
)
WHAT_A_MOMENT_IS = (
    "A truss has one more law than a circuit: it must not turn. A force’s moment about a point is "
    "its size times the distance from the point to its line, positive anticlockwise, and the "
    "moments about any point add to zero."
)
DICTIONARY = Note(
    "Read a joint as a node, a member as a branch, its force as a current, and a load as a current "
    f"source. A support is a ground, and its reaction {symbol('R')} is the current that returns "
    "through it, and no resistance. A pin (a triangle) grounds both the real and the imaginary "
    "part, so it has two unknowns. A roller (on wheels) grounds only one."
)


def in_phasors(study: Study, joints: Sequence[int], before: Known, after: Known) -> ForCircuits:
    """The complex equation of a free body. A node has its pictures, and a cut-set its nodes."""
    if study.model.is_space:
        return ForCircuits([])
    actions = [one for one in study.forces_on(joints, before) if one.value != 0]
    blocks: list[Block] = []
    if len(joints) == len(study.names):
        caption = "KCL for the whole network"
    elif len(joints) == 1:
        caption, blocks = "KCL", [_pictures(study, joints[0], after)]
    else:
        caption, blocks = "Their sum is the cut-set equation", _nodes(study, joints, before)
    symbols = maths.sum_is_zero("symbols", map(_phasor, actions))
    numbers = maths.sum_is_zero("numbers", (_phasor(one, numbers=True) for one in actions))
    caption += f", with {_J} = √−1 for upwards"
    return ForCircuits([*blocks, Working(caption, [symbols, *_givens(study, actions), numbers])])


def _phasor(force: JointForce, *, numbers: bool = False) -> Term:
    """F·e^(jθ), which along an axis is simply ±F or ±jF."""
    way, amount = force.phasor, variable(force.symbol)
    if numbers and force.value is not None:
        amount = factor(force.value)
    if not is_sloping(way):
        upright = abs(way.imag) > 0.5
        return Term(way.real + way.imag, join((J, THIN) if upright else None, amount), force.item)
    power = maths.exponential(variable(_theta(force)))
    if numbers:
        power = maths.exponential(numeral(abs(bearing(way)), "°"), bearing(way))
    return Term(1, join(amount, power), force.item)


def _theta(force: JointForce) -> str:
    return symbol("θ" if force.letter == "F" else "φ" if force.letter == "P" else "ψ", force.name)


def _givens(study: Study, forces: Sequence[JointForce]) -> list[Line]:
    """The line that gives the angle of each sloping force, and each of a joint's several loads."""
    angles = [(_theta(one), bearing(one.phasor), "°") for one in forces if is_sloping(one.phasor)]
    several = (one for one in forces if one.letter == "P" and one.name[-1].isdigit())
    sizes = [
        (one.symbol, one.value or 0, study.force_unit)
        for one in several
        if one.name not in study.names
    ]
    return maths.where([*sizes, *angles])


def _pictures(study: Study, joint: int, known: Known) -> Block:
    name, actions = study.names[joint], study.forces_on([joint], known)
    if any(one.value is None for one in actions):
        return Figures([])
    solved = [ForceArrow((f.value or 0) * f.phasor, f.symbol, style_for(f)) for f in actions]
    drawn = Markup(phasors(name, solved)), Markup(polygon(name, solved))
    return Figures(
        list(
            zip(
                ("The phasors, solved: a negative one is reversed", "Head to tail, they close"),
                drawn,
            )
        )
    )


def _nodes(study: Study, side: Sequence[int], known: Known) -> list[Block]:
    """KCL at each node of a cut-set. An inner branch keeps one angle, so its two terms cancel."""
    crossing = {action.link for action in study.forces_on(side, {})} | {None}
    lines, met = list[Line](), set[int | None]()
    for joint in side[:_MOST_ADDED]:
        terms, fresh = [], []
        for action in (one for one in study.forces_on([joint], known) if one.value != 0):
            term, is_inner = _phasor(action), action.link not in crossing
            if is_inner and action.link in met:
                term = _phasor(replace(action, direction=-action.phasor))
                term = term._replace(sign=-term.sign)
            else:
                fresh.append(action)
            met.add(action.link)
            terms.append(term._replace(struck=is_inner))
        lines += (
            maths.sum_is_zero("symbols", terms, f"{study.names[joint]}:"),
            *_givens(study, fresh),
        )
    caption = "KCL at each node inside. A branch between two of them appears twice, and cancels."
    rest = len(side) - _MOST_ADDED
    more = [Note(f"…and so on for {count(rest, 'more node')}.")] if rest > 0 else []
    return [Working(caption, lines), *more]
