"""The equations of a free body: the complex sum of its forces, one component, or its moments."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from trussflow.drawing import joint_forces
from trussflow.drawing.diagram import Diagram, Lever, Pull
from trussflow.drawing.svg import style_of
from trussflow.lessons.steps import Note, Text, Words, Working
from trussflow.lessons.study import JointForce, Known, Study
from trussflow.lessons.workings import found_line
from trussflow.linalg.plane import bearing, dot
from trussflow.structure.lines_of_action import Motion, Slide, Turn
from trussflow.text import Markup, join, maths, number, symbol
from trussflow.text.maths import THIN, TIMES, J, Line, Term, factor, numeral, variable

X, Y = Slide(1), Slide(1j)
_NEGLIGIBLE = 1e-9


def _angle(action: JointForce) -> tuple[str, float, str]:
    return symbol("θ", action.name), bearing(action.direction), "°"


def _is_along_axis(direction: complex) -> bool:
    return min(abs(direction.real), abs(direction.imag)) < 1e-12


def _amount(action: JointForce) -> Markup:
    return variable(action.symbol) if action.value is None else factor(action.value)


def phasor_term(action: JointForce, *, numbers: bool = False) -> Term:
    """F·e^(jθ), which along an axis is simply ±F or ±jF."""
    amount, way = _amount(action) if numbers else variable(action.symbol), action.direction
    if _is_along_axis(way):
        upright = abs(way.imag) > 0.5
        return Term(way.real + way.imag, join((J, THIN) if upright else None, amount), action.item)
    name, degrees, _ = _angle(action)
    power = maths.exponential(numeral(abs(degrees), "°"), degrees)
    power = power if numbers else maths.exponential(variable(name))
    return Term(1, join(amount, power), action.item)


def angles_of(actions: Sequence[JointForce]) -> list[Line]:
    """The line that gives the angle θ of each sloping force, if there is any."""
    return maths.where(_angle(action) for action in actions if not _is_along_axis(action.direction))


def phasor_sum(caption: Text, actions: Sequence[JointForce]) -> Working:
    """The equation Σ F·e^(jθ) = 0, in symbols and then in numbers."""
    symbols = maths.sum_is_zero("symbols", map(phasor_term, actions))
    numbers = maths.sum_is_zero("numbers", (phasor_term(one, numbers=True) for one in actions))
    return Working(caption, [symbols, *angles_of(actions), numbers])


class Balance:
    """One real equation of a free body: the work of its forces in a rigid motion is zero."""

    def __init__(
        self,
        study: Study,
        actions: Sequence[JointForce],
        motion: Motion,
        angles_given: bool = False,
    ) -> None:
        if isinstance(motion, Slide) and not -90 < round(bearing(motion.axis), 9) <= 90:
            motion = Slide(-motion.axis)
        self.study, self.actions, self.motion = study, actions, motion
        self.angles_given = angles_given
        """Whether each θ has been stated already in this step."""
        self.terms = [(action, work) for action in actions if (work := self.work(action))]
        """Each force that takes part, with its cosine or its lever arm."""

    def work(self, action: JointForce) -> float:
        """A force's cosine or lever arm, or zero if that is only rounding error."""
        work = self.motion.work(self.study.truss.points[action.joint], action.direction)
        least = _NEGLIGIBLE * (self.study.size if isinstance(self.motion, Turn) else 1)
        return work if abs(work) > least else 0.0

    @property
    def unknown(self) -> list[JointForce]:
        return [action for action, _ in self.terms if action.value is None]

    @property
    def centre_joint(self) -> str:
        """The joint that moments are taken about, if it is one."""
        if isinstance(self.motion, Turn):
            for name, point in self.study.model.points.items():
                if abs(point - self.motion.centre) <= _NEGLIGIBLE * self.study.size:
                    return name
        return ""

    @property
    def centre_name(self) -> str:
        return self.centre_joint or ("O′" if "O" in self.study.model.joints else "O")

    @property
    def caption(self) -> Text:
        if isinstance(self.motion, Turn):
            return f"Σ{symbol('M', self.centre_name)} = 0, counter-clockwise positive"
        axis = self.motion.axis
        if not _is_along_axis(axis):
            way = f"{number(bearing(axis))}°"
            return Words(f"Σ{symbol('F')} = 0 along {way}", f"Real part, with the axis at {way}")
        if abs(axis.real) > 0.5:
            return Words(f"Σ{symbol('F', 'x')} = 0", "Real part")
        return Words(f"Σ{symbol('F', 'y')} = 0", "Imaginary part")

    def lines(self) -> list[Line]:
        """The equation in symbols, their values, and the equation in numbers."""
        givens: list[tuple[str, float, str]] = []
        symbols = [self._symbolic(action, work, givens) for action, work in self.terms]
        numbers = [self._numeric(action, work) for action, work in self.terms]
        lines = [maths.sum_is_zero("symbols", symbols), *maths.where(givens)]
        if numbers != symbols:
            lines.append(maths.sum_is_zero("numbers", numbers))
        return lines

    def stated(self) -> Working:
        return Working(self.caption, self.lines())

    def checked(self) -> Working:
        """The equation with a tick, for when every force in it is known already."""
        *lines, last = self.lines()
        return Working(self.caption, [*lines, last._replace(remark="✓ it balances")])

    def solved(self, link: int, force: float) -> Working:
        """The equation, followed by the force that it gives."""
        work = next((work for action, work in self.terms if action.link == link), 1.0)
        halfway = None
        if force and number(abs(work)) != "1":
            halfway = maths.fraction(numeral(force * work), numeral(work))
        return Working(self.caption, [*self.lines(), found_line(self.study, link, force, halfway)])

    def diagram(self, body: Sequence[int]) -> Diagram:
        """The free body, with the moment centre and the lever arms, or the axis."""
        truss, levers = self.study.truss, []
        if isinstance(self.motion, Turn):
            numbered = list(enumerate(self.terms, start=1))
            numbered.sort(key=lambda entry: entry[1][0].value is not None)  # unknowns first
            for place, (action, arm) in numbered:
                text = f"{symbol('d', str(place))} = {number(abs(arm))}"
                levers.append(Lever(truss.points[action.joint], action.direction, text))
        is_named_already = truss.joint_numbers.get(self.centre_joint) in body
        centre_name = "" if is_named_already else self.centre_name
        diagram = free_body(self.study, body, self.actions)
        return replace(diagram, motion=self.motion, centre_name=centre_name, levers=levers)

    def _symbolic(
        self, action: JointForce, work: float, givens: list[tuple[str, float, str]]
    ) -> Term:
        """A force's term in symbols. Any lever arm or angle that it brings in joins `givens`."""
        amount, place = variable(action.symbol), str(len(givens) + 1)
        if isinstance(self.motion, Turn):
            givens.append((symbol("d", place), abs(work), self.study.units.length))
            return Term(work, join(amount, THIN, variable(symbol("d", place))), action.item)
        axis = self.motion.axis
        if abs(action.direction - axis * round(work)) < 1e-12:
            return Term(work, amount, action.item)
        if _is_along_axis(axis):
            angle = _angle(action)
        else:  # the angle between the force and the axis
            angle = symbol("α", place), abs(bearing(action.direction / axis)), "°"
        if not (self.angles_given and _is_along_axis(axis)):
            givens.append(angle)
        function = "sin" if abs(dot(axis, 1)) < 1e-12 else "cos"
        return Term(1, join(amount, maths.function_of(function, variable(angle[0]))), action.item)

    def _numeric(self, action: JointForce, work: float) -> Term:
        amount, size = _amount(action), numeral(abs(work))
        if isinstance(self.motion, Slide) and abs(abs(work) - 1) < 1e-12:
            return Term(work, amount, action.item)
        product = (size, THIN, amount) if action.value is None else (amount, TIMES, size)
        return Term(work, join(product), action.item)


def style_for(action: JointForce) -> str:
    """The class of the stylesheet that colours a force's arrow."""
    if action.value is None:
        return "sought"
    return {"P": "load", "R": "reaction"}.get(action.letter) or style_of(action.value)


def free_body(study: Study, body: Sequence[int], actions: Sequence[JointForce]) -> Diagram:
    """The free-body diagram of these joints, with each force drawn as it is assumed to act."""
    pulls = []
    for one in sorted(actions, key=lambda action: action.value is not None):
        text = one.symbol + ("" if one.value is None else f" = {number(one.value)}")
        member = one.name if one.letter == "F" else ""
        pulls.append(Pull(study.names[one.joint], one.direction, text, style_for(one), member))
    inside = {study.names[joint] for joint in body}
    return Diagram(pulls, inside, focus=inside)


def joint_sketch(name: str, actions: Sequence[JointForce]) -> tuple[Text, Markup]:
    """The small free-body diagram of one joint, with its caption."""
    assumed = [joint_forces.ForceArrow(f.direction, f.symbol, style_for(f)) for f in actions]
    return "Free-body diagram", Markup(joint_forces.free_body(name, assumed))


def sign_notes(study: Study, found: Known) -> list[Note]:
    """Notes that explain any negative answers."""
    negative = [link for link, force in found.items() if force < 0]
    notes = []
    if members := [link for link in negative if study.is_member(link)]:
        start = f"{study.symbols(members)} came out negative."
        each = "the member pushes" if len(members) == 1 else "each of these members pushes"
        words = Words(
            f"{start} We assumed tension, so {each} on its joints instead: compression.",
            f"{start} As with a current, it really acts against the arrow that we assumed: "
            "compression.",
        )
        notes.append(Note(words))
    if reactions := [link for link in negative if not study.is_member(link)]:
        text = f"{study.symbols(reactions)} came out negative, and so acts against its arrow."
        notes.append(Note(text))
    return notes


def why_indeterminate(study: Study, links: Collection[int]) -> str:
    """The sentences that say why statics cannot give these forces."""
    it = "it" if len(links) == 1 else "them"
    return (
        f"Statics cannot settle {study.symbols(sorted(links))}. The truss is indeterminate to "
        f"degree {study.problem.stability.degree}, so equilibrium allows any number of values for "
        f"{it}, and stiffness decides. The Stiffness lesson finds every force."
    )
