"""The words that go with an equation: why it was chosen, and where its moment centre is."""

from collections.abc import Iterator

from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.equilibrium import Balance
from trussflow.linalg.plane import cross
from trussflow.structure.motions import Turn
from trussflow.structure.slopes import Angle, Slope, Triangle
from trussflow.text import MINUS, Markup, h, join, listing, maths, measure, number, point
from trussflow.text.maths import TIMES, Line, Term, bracketed, factor, numeral, op


def reason_for(balance: Balance, where: str = "") -> str:
    """Why an equation leaves out the other unknowns, `where` its centre is, and what is split."""
    return " ".join(filter(None, [_choice(balance), where, *_splits(balance)]))


def _choice(balance: Balance) -> str:
    dropped, alone = balance.dropped, listing(one.symbol for one in balance.unknown)
    if not alone:
        return ""
    if centre := balance.centre_name:
        cut = [one for one in balance.through_centre if one.letter == "F" and one.value != 0]
        dropped = [one for one in balance.through_centre if one in cut or one in dropped]
        verb = "meet at" if len(dropped) > 1 else "passes through"
        text = f"{verb} {centre}, so moments about {centre} leave only {alone}."
        ends = (balance.study.model.members[one.name][:2] for one in dropped if one.letter == "F")
        lines = "" if all(centre in pair for pair in ends) or len(dropped) < 2 else "The lines of "
        return f"{lines}{listing(map(_line_of, dropped))} {text}" if dropped else ""
    if frame := balance.frame:
        along = "along" if balance.axis_name[0] == "x" else "at right angles to"
        text, verb = f"Resolve {along} {_line_of(frame.force)}", "drop" + "s" * (len(dropped) == 1)
        return text + (
            f", so that {listing(map(_line_of, dropped))} {verb} out." if dropped else "."
        )
    part = "horizontal" if balance.axis_name == "x" else "vertical"
    verb = "has" if len(balance.unknown) == 1 else "have"
    return f"Of the unknowns, only {alone} {verb} a {part} part." if dropped else ""


def _splits(balance: Balance) -> Iterator[str]:
    """A sentence for each joint at which sloping members' forces are split for their moments."""
    groups: dict[tuple[int, tuple[bool, ...]], list[str]] = {}
    for force, _ in balance.terms if balance.centre_name else ():
        if force.letter == "F" and balance.study.slope(force):
            joint = balance.split_point(force)
            groups.setdefault((joint, tuple(balance.arms(force, joint))), []).append(force.symbol)
    for (joint, parts), symbols in groups.items():
        text = f"Split {listing(symbols)} at {balance.study.names[joint]}"
        if len(parts) == 1:
            text += f", where only the {'horizontal' if parts[0] else 'vertical'} part has an arm"
        yield f"{text}."


def derivation(balance: Balance) -> tuple[str, list[Line]]:
    """A sentence and some lines that locate the moment centre. There are none if it is a joint."""
    study, name, motion = balance.study, balance.centre_name, balance.motion
    if not isinstance(motion, Turn) or name in study.model.joints:
        return "", []
    through = sorted(balance.through_centre, key=lambda force: force.letter != "F")
    one = max(through, key=lambda force: bool(study.slope(force)))
    other = max(through, key=lambda force: round(abs(cross(force.phasor, one.phasor)), 9))
    p, q, unit = study.names[one.joint], study.names[other.joint], study.units.length
    if not (slope := study.slope(one)):
        level, upright = (p, q) if abs(one.phasor.real) > 0.5 else (q, p)
        return f"{name} is level with {level}, and on the vertical through {upright}.", []

    start, slopes = study.plane.points[one.joint], _in_words(one, slope)
    apart, reach = study.plane.points[other.joint] - start, motion.centre - start

    def line(lead: str, formula: Markup, length: float) -> Line:
        return maths.worked(lead, [Term(1, formula)], length, unit)

    if other_slope := study.slope(other):
        text = f"{slopes}, and {_in_words(other, other_slope)}. Measured from {p}, {q} is at "
        text += f"{point(apart)}, so the two lines are at the same height where"
        m1, m2 = _gradient(one, slope), _gradient(other, other_slope)
        gap = (
            numeral(apart.imag),
            (op(MINUS), m2, TIMES, factor(apart.real)) if apart.real else None,
        )
        x = line("x =", maths.fraction(gap, (m1, op(MINUS), m2)), reach.real)
        return text, [x, line("y =", join(m1, TIMES, factor(reach.real)), reach.imag)]
    if abs(other.phasor.real) > 0.5:
        height, way = abs(apart.imag), "above" if apart.imag < 0 else "below"
        run = join(numeral(height), TIMES, _ratio(slope, inverted=True))
        lead = f"{name} is to the {'right' if reach.real > 0 else 'left'} of {p} by"
        text = f"{slopes}, and {p} is {measure(height, unit)} {way} {_line_of(other)}."
        return text, [line(lead, run, abs(reach.real))]
    rise = join(numeral(abs(apart.real)), TIMES, _ratio(slope))
    lead = f"{name} is {'above' if reach.imag > 0 else 'below'} {p} by"
    text = f"{slopes}, and {p} is {measure(abs(apart.real), unit)} across from {_line_of(other)}."
    return text, [line(lead, rise, abs(reach.imag))]


def _line_of(force: JointForce) -> str:
    return force.name if force.letter == "F" else force.symbol


def _rises(force: JointForce) -> bool:
    return force.phasor.real * force.phasor.imag > 0


def _in_words(force: JointForce, slope: Slope) -> str:
    """How a line slopes towards the right, such as "cd falls 1 in 2"."""
    verb = "rises" if _rises(force) else "falls"
    if isinstance(slope, Angle):
        return f"{_line_of(force)} {verb} at {slope}"
    return f"{_line_of(force)} {verb} {number(slope.rise)} in {number(slope.run)}"


def _ratio(slope: Slope, *, inverted: bool = False) -> Markup:
    """Rise over run, or run over rise."""
    if isinstance(slope, Triangle):
        return maths.fraction(*map(numeral, slope if inverted else slope[::-1]))
    tangent = h("mrow", maths.function_of("tan", maths.degrees(slope.degrees)))
    return maths.fraction(numeral(1), tangent) if inverted else tangent


def _gradient(force: JointForce, slope: Slope) -> Markup:
    """Rise over run with its sign, as a decimal if it has a slope triangle."""
    size = numeral(slope.rise / slope.run) if isinstance(slope, Triangle) else _ratio(slope)
    return size if _rises(force) else bracketed(h("mo", MINUS, form="prefix"), size)
