"""The moves of a plan as lines of working: each equation, and the force that it gives."""

from collections.abc import Iterable, Iterator, Sequence

from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.balances import Equation
from trussflow.lessons.statics.equilibrium import Balance, Setting
from trussflow.lessons.statics.reasons import derivation, reason_for
from trussflow.lessons.statics.substituting import solved_by_hand
from trussflow.lessons.statics.vector_form import VectorBalance, unit_vector_lines, vector_sum
from trussflow.lessons.steps import Block, Note, Twins, Working
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import found_line
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.inspection import Inspection, rules_in
from trussflow.methods.planning.moves import Eliminated, Mirrored, Move, Paired, Shared
from trussflow.methods.planning.planner import moves_at
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.motions import Motion, SpaceMotion, SpaceTurn, slides_in
from trussflow.text import Markup, count, join, listing, maths, named, number
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import Line, Term, bracketed, numeral, variable

_MOST_WRITTEN_OUT = 12


def balance_of(
    study: Study, actions: Sequence[JointForce], motion: Motion, setting: Setting | None = None
) -> Balance | VectorBalance:
    """The equation of some forces for a motion, in the form that suits the plane or space."""
    if isinstance(motion, SpaceMotion):
        return VectorBalance(study, actions, motion)
    return Balance(study, actions, motion, setting)


class Board:
    """The working of one step, as it is written. `known` grows with each force that is found."""

    def __init__(self, study: Study, known: Known, *, explained: bool = True) -> None:
        self.study, self.known, self._explained = study, dict(known), explained
        self._setting = Setting(study)
        self.equations: list[Balance | VectorBalance] = []
        """Those that have been written so far, for the figure."""
        self._resolved: set[tuple[str, int]] = set()
        """The forces in space whose unit vectors have been worked out."""

    def balance(self, joints: Sequence[int], motion: Motion) -> Balance | VectorBalance:
        actions = self.study.forces_on(joints, self.known)
        self.equations.append(balance_of(self.study, actions, motion, self._setting))
        return self.equations[-1]

    def acting_on(self, joints: Sequence[int]) -> list[JointForce]:
        """The forces on a free body that are not known to be zero."""
        return [one for one in self.study.forces_on(joints, self.known) if one.value != 0]

    def _in_plane(self, cut: Cut) -> Balance:
        balance = self.balance(cut.joints, cut.motion)
        assert isinstance(balance, Balance)
        return balance

    def unit_vectors(self, forces: Iterable[JointForce]) -> list[Line]:
        """The working of the unit vector of each of these forces that has yet to have one."""
        lines = []
        for force in forces:
            if (force.symbol, force.joint) not in self._resolved:
                self._resolved.add((force.symbol, force.joint))
                lines += unit_vector_lines(self.study, force)
        return lines

    def opening(self, balance: Balance | VectorBalance) -> tuple[str, list[Line]]:
        """The sentences and the lines that must come before an equation."""
        if isinstance(balance, VectorBalance):
            return balance.reason(), self.unit_vectors(balance.forces_used) + balance.derivation()
        where, lines = derivation(balance)
        is_told = self._explained or balance.frame or where
        return reason_for(balance, where) if is_told else "", [*lines, *balance.angles()]

    def sums_of_forces(self, joints: Sequence[int]) -> list[Line | Twins]:
        """ΣF = 0 along each axis in which a free body has an unknown, after any unit vectors."""
        balances = (self.balance(joints, axis) for axis in slides_in(self.study.truss.dimension))
        useful = [one for one in balances if one.unknown]
        vectors = (line for one in useful for line in self.opening(one)[1])
        return [*vectors, *(one.written() for one in useful)]

    def write(self, moves: Sequence[Move]) -> Iterator[Block]:
        for move in moves:
            found = {link: self.study.cleared(force) for link, force in move.found.items()}
            match move:
                case Inspection():
                    yield self._inspected(move)
                case Mirrored():
                    twin = Term(move.sign, variable(self.study.symbol(move.twin)))
                    line = found_line(self.study, move.link, found[move.link], maths.in_one([twin]))
                    yield Working("", [line])
                case Cut():
                    yield self._solved(move, found)
                case Shared():
                    yield self._shared(move, found)
                case Paired():
                    yield self._paired(move, found)
                case Eliminated():
                    yield from self._eliminated(move, found)
                case Balanced() | CutsTogether():
                    yield from self._together(move, found)
            self.known |= found

    def checked(self, cut: Cut) -> Working:
        """An equation in which every force is known, with a tick."""
        balance = self.balance(cut.joints, cut.motion)
        reason, lines = self.opening(balance)
        caption = f"Check, with an equation that has not been used. {reason}"
        return Working(caption, [*lines, balance.written(remark="✓")])

    def _inspected(self, move: Inspection) -> Working:
        study = self.study
        name, gone = study.names[move.joint], listing(study.member_names(move.idle))
        caption = f"Joint {name}, leaving out {gone}" if gone else f"Joint {name}"
        zero = maths.all_zero([(one.symbol, one.item) for one in map(study.pull, move.axes)])
        remark = f"by {move.rule.title.lower()}"
        if study.model.is_space and move.rule == rules_in(3)[-1]:
            others = (one for one in self.acting_on([move.joint]) if one.link not in move.axes)
            if plane := listing(one.symbol for one in others):
                remark += f": it leaves a plane that holds {plane}"
        return Working("", [zero._replace(lead=f"{caption}:", remark=remark)])

    def _results(self, found: Known) -> list[Line]:
        return [found_line(self.study, link, force, lead="so") for link, force in found.items()]

    def _solved(self, cut: Cut, found: Known) -> Working:
        balance = self.balance(cut.joints, cut.motion)
        caption, lines = self.opening(balance)
        equation, (result,) = balance.written(), self._results(found)
        if isinstance(equation, Twins) and len(balance.terms) == 1 and equation.circuits:
            leads = equation.statics.lead, equation.circuits.lead  # the equation is its own answer
            return Working(caption, [*lines, Twins(*(result._replace(lead=it) for it in leads))])
        return Working(caption, [*lines, equation, result])

    def _shared(self, move: Shared, found: Known) -> Working:
        study, link = self.study, move.cut.link
        balance, one = self._in_plane(move.cut), study.symbol(link)
        twice = join(numeral(2), THIN, variable(one))
        twice = bracketed(twice) if study.slope(study.pull(link)) else twice
        equation = balance.written({link: twice, move.twin: Markup()})
        result = found_line(study, link, found[link], variable(study.symbol(move.twin)), "so")
        return Working(
            f"By symmetry, {one} and {study.symbol(move.twin)} are equal.", [equation, result]
        )

    def _paired(self, move: Paired, found: Known) -> Working:
        """Two equations in a and b. The first gives b = slope·a + rest, for the second."""
        study, (a, b) = self.study, found
        first, second = map(self._in_plane, move)
        works = {force.link: work for force, work in first.terms}
        given = sum((force.value or 0) * work for force, work in first.terms)
        slope, rest = -works[a] / works[b], study.cleared(-given / works[b])

        def b_in_terms_of(amount: Markup) -> list[Term]:
            size = None if number(abs(slope)) == "1" else (numeral(abs(slope)), THIN)
            return [
                Term(slope, join(size, amount)),
                *([Term(rest, numeral(abs(rest)))] if rest else ()),
            ]

        formula = b_in_terms_of(variable(study.symbol(a)))
        put_in = second.written({b: bracketed(maths.in_one(formula))})
        back = maths.in_one(b_in_terms_of(bracketed(numeral(found[a]))))
        openings = [derivation(one) for one in (first, second)]
        lines: list[Line | Twins] = [line for _, own in openings for line in own]
        lines += first.written(remark="(1)"), second.written(remark="(2)")
        lines.append(maths.equal("numbers", study.symbol(b), formula)._replace(lead="From (1),"))
        twin = put_in.circuits and put_in.circuits._replace(lead="In (2),")
        lines.append(Twins(put_in.statics._replace(lead="In (2),"), twin))
        lines += (
            found_line(study, a, found[a], lead="so"),
            found_line(study, b, found[b], back, "and"),
        )
        caption = f"Both equations hold {study.symbols(found)}, so solve them together."
        return Working(" ".join([caption, *(text for text, _ in openings if text)]), lines)

    def _equations_of(
        self, joints: Sequence[int], motions: Iterable[Motion]
    ) -> tuple[list[Working], Sequence[Equation]]:
        """The working of a free body in space, from its vectors, and its numbered equations."""
        study, actions = self.study, self.acting_on(joints)
        balances = [self.balance(joints, motion) for motion in motions]
        vectors = self.unit_vectors(actions)
        numbered = [one for one in balances if one.unknown]
        lines: list[Line | Twins] = []
        for place, balance in enumerate(numbered, start=1):
            lines += *self.opening(balance)[1], balance.written(remark=f"({place})")
        caption = "Its i, j and k parts are each zero."
        if isinstance(turn := balances[-1].motion, SpaceTurn):
            centre = study.names[study.truss.points.index(turn.centre)]
            caption += f" So are the moments about the lines through {centre} along x, y and z."
        workings = [
            Working(
                "Each unit vector is a position vector over its length. It points away from the "
                "joint, so a tension is positive.",
                vectors,
            ),
            Working("The forces add to zero.", vector_sum(study, actions)),
            Working(caption, lines),
        ]
        return [working for working in workings if working.lines], numbered

    def _eliminated(self, move: Eliminated, found: Known) -> Iterator[Working]:
        """Simultaneous equations in space."""
        motions = [cut.motion for cut in move.equations]
        workings, numbered = self._equations_of(move.joints, motions)
        yield from workings
        lines = list(solved_by_hand(self.study, numbered, found))
        yield Working("Solve them, one unknown at a time." * (len(found) > 1), lines)

    def _together(self, move: Balanced | CutsTogether, found: Known) -> Iterator[Block]:
        """A joint of the solver's, or else the sums of forces for each of many free bodies."""
        study = self.study
        moves = moves_at(study.plain_repertoire, move.joints[0], self.known)
        if len(move.joints) == 1 and {link for one in moves for link in one.found} == found.keys():
            yield from self.write(moves)
            return
        for place, joint in enumerate(move.joints[:_MOST_WRITTEN_OUT]):
            body = [joint] if isinstance(move, Balanced) else move.joints[: place + 1]
            if lines := self.sums_of_forces(body):
                yield Working(named("Joint", (study.names[joint] for joint in body)), lines)
        if (unwritten := len(move.joints) - _MOST_WRITTEN_OUT) > 0:
            yield Note(f"…and {count(study.truss.dimension * unwritten, 'more equation')}.")
        answers = [found_line(study, link, force) for link, force in found.items()]
        yield Working("Solved together, by elimination", answers[:100])
