"""The equations of a free body: the complex sum of its forces, one component, or its moments."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field, replace

from trussflow.drawing.diagram import Diagram, Lever, Pull
from trussflow.drawing.svg import style_of
from trussflow.lessons.steps import Note, Text, Words, Working
from trussflow.lessons.study import Action, Known, Study
from trussflow.linalg.plane import bearing, dot
from trussflow.structure.lines_of_action import Motion, Slide, Turn
from trussflow.text import maths
from trussflow.text.markup import Markup, join
from trussflow.text.maths import THIN, TIMES, J, Line, Term, factor, numeral, variable
from trussflow.text.printing import number, sense, symbol
from trussflow.text.tables import Cell, Table

X, Y = Slide(1), Slide(1j)
_NEGLIGIBLE = 1e-9
_SENSES = {"T": "tension", "C": "compression", "": "no force"}


def _angle(action: Action) -> tuple[str, float, str]:
    return symbol("θ", action.name), bearing(action.direction), "°"


def _is_square(direction: complex) -> bool:
    """Whether it lies along an axis, and so needs no angle."""
    return min(abs(direction.real), abs(direction.imag)) < 1e-12


def _amount(action: Action) -> Markup:
    return variable(action.symbol) if action.value is None else factor(action.value)


def phasor_term(action: Action, *, numbers: bool = False) -> Term:
    """F·e^(jθ), which along an axis is simply ±F or ±jF."""
    amount, way = _amount(action) if numbers else variable(action.symbol), action.direction
    if _is_square(way):
        upright = abs(way.imag) > 0.5
        return Term(way.real + way.imag, join((J, THIN) if upright else None, amount), action.item)
    name, degrees, _ = _angle(action)
    power = maths.turned(numeral(abs(degrees), "°"), degrees)
    return Term(1, join(amount, power if numbers else maths.turned(variable(name))), action.item)


def angles_of(actions: Sequence[Action]) -> list[Line]:
    return maths.where(_angle(action) for action in actions if not _is_square(action.direction))


def phasor_sum(caption: Text, actions: Sequence[Action]) -> Working:
    symbols = maths.vanishing("symbols", map(phasor_term, actions))
    numbers = maths.vanishing("numbers", (phasor_term(one, numbers=True) for one in actions))
    return Working(caption, [symbols, *angles_of(actions), numbers])


def found_line(study: Study, link: int, force: float, halfway: Markup | None = None) -> Line:
    action = study.pull(link)
    remark = _SENSES[sense(force)] if study.is_member(link) else ""
    return maths.result(
        action.symbol,
        force,
        study.units.force,
        item=action.item,
        halfway=halfway,
        exact=study.exact.get(link),
        remark=remark,
    )


@dataclass
class Balance:
    """One real equation of a free body: the work of its forces in a rigid motion is zero."""

    study: Study
    actions: Sequence[Action]
    motion: Motion
    angles_given: bool = False
    """Whether each θ has been stated already in this step."""
    terms: list[tuple[Action, float]] = field(init=False)
    """Each force that takes part, with its cosine or its lever arm."""

    def __post_init__(self) -> None:
        motion, points = self.motion, self.study.frame.points
        if isinstance(motion, Slide) and not -90 < round(bearing(motion.axis), 9) <= 90:
            motion = self.motion = Slide(-motion.axis)
        least = _NEGLIGIBLE * (self.study.size if isinstance(motion, Turn) else 1)
        works = ((one, motion.work(points[one.joint], one.direction)) for one in self.actions)
        self.terms = [(action, work) for action, work in works if abs(work) > least]

    @property
    def unknown(self) -> list[Action]:
        return [action for action, _ in self.terms if action.value is None]

    @property
    def centre_joint(self) -> str:
        """The joint that moments are taken about, if it is one."""
        if isinstance(self.motion, Turn):
            for name, point in self.study.model.joints.items():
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
        if not _is_square(axis):
            along = f"{number(bearing(axis))}°"
            return Words(
                f"Σ{symbol('F')} = 0 along {along}", f"Real part, with the axis at {along}"
            )
        if abs(axis.real) > 0.5:
            return Words(f"Σ{symbol('F', 'x')} = 0", "Real part")
        return Words(f"Σ{symbol('F', 'y')} = 0", "Imaginary part")

    def lines(self) -> list[Line]:
        givens: list[tuple[str, float, str]] = []
        symbols = [self._symbolic(action, work, givens) for action, work in self.terms]
        numbers = [self._numeric(action, work) for action, work in self.terms]
        fresh = [given for given in givens if not (self.angles_given and "θ" in given[0][:2])]
        lines = [maths.vanishing("symbols", symbols), *maths.where(fresh)]
        return lines + [maths.vanishing("numbers", numbers)] * (numbers != symbols)

    def stated(self) -> Working:
        return Working(self.caption, self.lines())

    def checked(self) -> Working:
        """Every force in it is known, so it can only confirm them."""
        *lines, last = self.lines()
        return Working(self.caption, [*lines, last._replace(remark="✓ it balances")])

    def solved(self, link: int, force: float) -> Working:
        work = next((work for action, work in self.terms if action.link == link), 1.0)
        halfway = None
        if force and number(abs(work)) != "1":
            halfway = maths.fraction(numeral(force * work), numeral(work))
        return Working(self.caption, [*self.lines(), found_line(self.study, link, force, halfway)])

    def diagram(self, body: Sequence[int]) -> Diagram:
        points = self.study.frame.points
        levers = [
            Lever(
                points[action.joint],
                action.direction,
                f"{symbol('d', str(i))} = {number(abs(arm))}",
            )
            for i, (action, arm) in enumerate(self.terms, start=1)
        ]
        levers = [
            lever
            for _, lever in sorted(
                zip(self.terms, levers), key=lambda pair: pair[0][0].value is not None
            )
        ]
        return replace(
            free_body(self.study, body, self.actions),
            motion=self.motion,
            centre_name=""
            if self.study.frame.joint_numbers.get(self.centre_joint) in body
            else self.centre_name,
            levers=levers if isinstance(self.motion, Turn) else (),
        )

    def _symbolic(self, action: Action, work: float, givens: list[tuple[str, float, str]]) -> Term:
        amount, place = variable(action.symbol), str(len(givens) + 1)
        if isinstance(self.motion, Turn):
            givens.append((symbol("d", place), abs(work), self.study.units.length))
            return Term(work, join(amount, THIN, variable(givens[-1][0])), action.item)
        axis = self.motion.axis
        if abs(action.direction - axis * round(work)) < 1e-12:
            return Term(work, amount, action.item)
        if _is_square(axis):
            givens.append(_angle(action))
        else:  # the angle between the force and the axis
            givens.append((symbol("α", place), abs(bearing(action.direction / axis)), "°"))
        function = "sin" if abs(dot(axis, 1)) < 1e-12 else "cos"
        return Term(1, join(amount, maths.applied(function, variable(givens[-1][0]))), action.item)

    def _numeric(self, action: Action, work: float) -> Term:
        amount, size = _amount(action), numeral(abs(work))
        if isinstance(self.motion, Slide) and abs(abs(work) - 1) < 1e-12:
            return Term(work, amount, action.item)
        product = (size, THIN, amount) if action.value is None else (amount, TIMES, size)
        return Term(work, join(product), action.item)


def style_for(action: Action) -> str:
    if action.value is None:
        return "sought"
    return {"P": "load", "R": "reaction"}.get(action.letter) or style_of(action.value)


def free_body(study: Study, body: Sequence[int], actions: Sequence[Action]) -> Diagram:
    """Each force is drawn the way that it is assumed to act, whatever its sign."""
    pulls = [
        Pull(
            study.names[action.joint],
            action.direction,
            action.symbol + ("" if action.value is None else f" = {number(action.value)}"),
            style_for(action),
            action.name if action.letter == "F" else "",
        )
        for action in sorted(actions, key=lambda action: action.value is not None)
    ]
    inside = {study.names[joint] for joint in body}
    return Diagram(pulls, inside, focus=inside)


def sign_notes(study: Study, found: Known) -> list[Note]:
    """What a negative answer means."""
    negative = [link for link, force in found.items() if force < 0]
    notes = []
    if members := [link for link in negative if study.is_member(link)]:
        start = f"{study.symbols(members)} came out negative."
        each = "the member pushes" if len(members) == 1 else "each of these members pushes"
        notes.append(
            Words(
                f"{start} We assumed tension, so {each} on its joints instead: compression.",
                f"{start} As with a current, it really acts against the arrow that we assumed: "
                "compression.",
            )
        )
    if reactions := [link for link in negative if not study.is_member(link)]:
        text = f"{study.symbols(reactions)} came out negative, and so acts against its arrow."
        notes.append(Words(text, text))
    return [Note(note) for note in notes]


def answer_tables(study: Study, known: Known, links: Collection[int] | None = None) -> list[Table]:
    """The forces found, with their exact forms where there are any."""
    tables = []
    for title, subject, group in (
        ("Member forces", "member", study.frame.members),
        ("Reactions", "", study.frame.reactions),
    ):
        shown = [link for link in group if link in known and (links is None or link in links)]
        headings = [subject.capitalize() or "Reaction", f"Force ({study.units.force})"]
        rows: list[list[Cell]] = [[study.label(link), known[link]] for link in shown]
        exact = [maths.exact_text(study.exact[link]) for link in shown if link in study.exact]
        senses = [sense(known[link]) or "zero" for link in shown if subject]
        for heading, column in (("Exactly", exact), ("T/C", senses)):
            if any(column):
                headings.append(heading)
                rows = [[*row, cell] for row, cell in zip(rows, column)]
        tables += [Table(title, subject, headings, rows)] * bool(rows)
    return tables


def beyond_note(study: Study, links: Collection[int]) -> str:
    """Why statics cannot give these forces."""
    it = "it" if len(links) == 1 else "them"
    return (
        f"Statics cannot settle {study.symbols(sorted(links))}. The truss is indeterminate to "
        f"degree {study.problem.stability.degree}, so equilibrium allows any number of values for "
        f"{it}, and stiffness decides. The Stiffness lesson finds every force."
    )
