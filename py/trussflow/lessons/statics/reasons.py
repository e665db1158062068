"""The words that go with an equation: why it was chosen, and where its moment centre is."""

from collections.abc import Iterator

from trussflow.lessons.statics.equilibrium import Balance
from trussflow.lessons.study import JointForce, Study
from trussflow.linalg.plane import cross
from trussflow.structure.lines_of_action import Turn
from trussflow.structure.slopes import Angle, Triangle
from trussflow.text import MINUS, Markup, h, join, listing, maths, number
from trussflow.text.maths import TIMES, Line, Term, bracketed, factor, numeral, op


def derivation(balance: Balance) -> tuple[str, list[Line]]:
    """A sentence and some lines that locate the centre. There are none if it is a joint."""
    study, name, motion = balance.study, balance.centre_name, balance.motion
    through = balance.through_centre
    if not isinstance(motion, Turn) or name in study.model.joints or len(through) < 2:
        return "", []
    one = max(through, key=lambda force: bool(study.slope(force)))
    other = max(through, key=lambda force: abs(cross(force.direction, one.direction)))
    p, q = study.names[one.joint], study.names[other.joint]
    if not study.slope(one):
        level, upright = (p, q) if abs(one.direction.real) > 0.5 else (q, p)
        return f"{name} is level with {level}, and on the vertical through {upright}.", []

    start = study.truss.points[one.joint]
    apart, reach = study.truss.points[other.joint] - start, motion.centre - start
    sideways = f"{name} is to the {'right' if reach.real > 0 else 'left'} of {p} by"
    upwards = f"{name} is {'above' if reach.imag > 0 else 'below'} {p} by"
    unit, steep, slopes = study.units.length, _steepness(study, one), _in_words(study, one)

    def line(lead: str, sum_: Markup, length: float) -> list[Line]:
        return [maths.worked(lead, [Term(1, sum_)], length, unit)]

    if study.slope(other):
        text = f"{slopes}, and {_in_words(study, other)}. Measure x and y from {p}, where"
        text += f" {q} is at ({number(apart.real)}, {number(apart.imag)}), and make their heights equal."
        m1, m2 = _gradient(study, one), _gradient(study, other)
        gap = [
            numeral(apart.imag),
            *((op(MINUS), m2, TIMES, factor(apart.real)) if apart.real else ()),
        ]
        across = line("x =", maths.fraction(gap, (m1, op(MINUS), m2)), reach.real)
        return text, across + line("y =", join(m1, TIMES, factor(reach.real)), reach.imag)
    if abs(other.direction.real) > 0.5:
        way = "above" if apart.imag < 0 else "below"
        text = f"{slopes}, and {p} is {number(abs(apart.imag))} {unit} {way} {_line_of(other)}."
        height, slope = numeral(abs(apart.imag)), study.slope(one)
        run = maths.fraction(height, steep)
        if isinstance(slope, Triangle):
            run = join(height, TIMES, maths.fraction(numeral(slope.run), numeral(slope.rise)))
        return text, line(sideways, run, abs(reach.real))
    text = f"{slopes}, and {p} is {number(abs(apart.real))} {unit} across from {_line_of(other)}."
    return text, line(upwards, join(numeral(abs(apart.real)), TIMES, steep), abs(reach.imag))


def _line_of(force: JointForce) -> str:
    return force.name if force.letter == "F" else force.symbol


def _rises(force: JointForce) -> bool:
    return force.direction.real * force.direction.imag > 0


def _in_words(study: Study, force: JointForce) -> str:
    """How a line slopes towards the right, such as "cd falls 1 in 2"."""
    slope, verb = study.slope(force), "rises" if _rises(force) else "falls"
    assert slope
    if isinstance(slope, Angle):
        return f"{_line_of(force)} {verb} at {number(slope.degrees)}°"
    return f"{_line_of(force)} {verb} {number(slope.rise)} in {number(slope.run)}"


def _steepness(study: Study, force: JointForce) -> Markup:
    """Rise over run, without its sign."""
    slope = study.slope(force)
    assert slope
    if isinstance(slope, Angle):
        return h("mrow", maths.function_of("tan", maths.degrees(slope.degrees)))
    return maths.fraction(numeral(slope.rise), numeral(slope.run))


def _gradient(study: Study, force: JointForce) -> Markup:
    steep = _steepness(study, force)
    return steep if _rises(force) else bracketed(h("mo", MINUS, form="prefix"), steep)


def reason_for(balance: Balance, where: str = "") -> str:
    """Why an equation leaves out the other unknowns, `where` its centre is, and what is split."""
    return " ".join(filter(None, [*_reasons(balance), where, *_splits(balance)]))


def _splits(balance: Balance) -> Iterator[str]:
    for force, _ in balance.terms if balance.centre_name else ():
        if force.letter == "F" and balance.study.slope(force):
            joint = balance.split_point(force)
            text = f"Split {force.symbol} at {balance.study.names[joint]}"
            if len(arms := balance.arms(force, joint)) == 1:
                part = "horizontal" if True in arms else "vertical"
                text += f", where only its {part} part has an arm"
            yield f"{text}."


def _reasons(balance: Balance) -> Iterator[str]:
    dropped = balance.dropped
    if balance.centre_name and balance.unknown:
        cut = [one for one in balance.through_centre if one.letter == "F" and one.value != 0]
        dropped = [one for one in balance.through_centre if one in cut or one in dropped]
    others, alone = listing(map(_line_of, dropped)), listing(one.symbol for one in balance.unknown)
    if isinstance(balance.motion, Turn):
        centre = balance.centre_name
        if len(dropped) > 1:
            yield f"{others} meet at {centre}, so moments about {centre} leave only {alone}."
        elif dropped:
            yield f"{others} passes through {centre}, so moments about {centre} leave only {alone}."
    elif frame := balance.frame:
        along = "along" if balance.axis_name[0] == "x" else "at right angles to"
        text = f"Resolve {along} {_line_of(frame.force)}"
        yield (
            f"{text}, so that {others} drop{'s' * (len(dropped) == 1)} out."
            if dropped
            else f"{text}."
        )
    elif dropped:
        part = "horizontal" if balance.axis_name == "x" else "vertical"
        yield f"Of the unknowns, only {alone} {'has' if len(balance.unknown) == 1 else 'have'} a {part} part."
