"""The moves of a plan as lines of working: each equation, and the force that it gives."""

from collections.abc import Iterator, Sequence

from trussflow.lessons.statics.equilibrium import Balance, Setting
from trussflow.lessons.statics.reasons import derivation, reason_for
from trussflow.lessons.steps import Block, Note, Twins, Working
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import found_line
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.planning.moves import Mirrored, Move, Paired, Shared
from trussflow.methods.planning.options import X, Y
from trussflow.methods.planning.planner import moves_at
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.lines_of_action import Motion
from trussflow.text import Markup, count, join, listing, maths, named, number
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import Line, Term, bracketed, numeral, variable

_MOST_WRITTEN_OUT = 12


class Board:
    """The working of one step, as it is written. `known` grows with each force that is found."""

    def __init__(self, study: Study, known: Known, *, explained: bool = True) -> None:
        self.study, self.known, self._explained = study, dict(known), explained
        self._setting = Setting(study)
        self.equations: list[Balance] = []
        """Those that have been written so far, for the figure."""

    def balance(self, joints: Sequence[int], motion: Motion) -> Balance:
        actions = self.study.forces_on(joints, self.known)
        self.equations.append(Balance(self.study, actions, motion, self._setting))
        return self.equations[-1]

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
                case Balanced() | CutsTogether():
                    yield from self._together(move, found)
            self.known |= found

    def checked(self, cut: Cut) -> Working:
        """An equation in which every force is known, with a tick."""
        balance = self.balance(cut.joints, cut.motion)
        where, lines = derivation(balance)
        caption = f"Check, with an equation that has not been used. {reason_for(balance, where)}"
        return Working(caption, [*lines, *balance.angles(), balance.written(remark="✓")])

    def _inspected(self, move: Inspection) -> Working:
        study = self.study
        name, gone = study.names[move.joint], listing(study.member_names(move.idle))
        caption = f"Joint {name}, leaving out {gone}" if gone else f"Joint {name}"
        zero = maths.all_zero([(one.symbol, one.item) for one in map(study.pull, move.axes)])
        return Working(
            "", [zero._replace(lead=f"{caption}:", remark=f"by {move.rule.title.lower()}")]
        )

    def _opening(self, balance: Balance) -> tuple[str, list[Line]]:
        """The sentences and the lines that must come before an equation."""
        where, lines = derivation(balance)
        is_told = self._explained or balance.frame or where
        return reason_for(balance, where) if is_told else "", [*lines, *balance.angles()]

    def _results(self, found: Known) -> list[Line]:
        return [found_line(self.study, link, force, lead="so") for link, force in found.items()]

    def _solved(self, cut: Cut, found: Known) -> Working:
        balance = self.balance(cut.joints, cut.motion)
        caption, lines = self._opening(balance)
        equation, (result,) = balance.written(), self._results(found)
        if len(balance.terms) == 1 and not balance.centre_name and equation.circuits:
            leads = equation.statics.lead, equation.circuits.lead  # the equation is its own answer
            return Working(caption, [*lines, Twins(*(result._replace(lead=it) for it in leads))])
        return Working(caption, [*lines, equation, result])

    def _shared(self, move: Shared, found: Known) -> Working:
        study, link = self.study, move.cut.link
        balance, one = self.balance(move.cut.joints, move.cut.motion), study.symbol(link)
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
        first, second = (self.balance(cut.joints, cut.motion) for cut in move)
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

    def _together(self, move: Balanced | CutsTogether, found: Known) -> Iterator[Block]:
        """A joint of the solver's, or else two equations for each of many free bodies."""
        study = self.study
        moves = moves_at(study.plain_repertoire, move.joints[0], self.known)
        if len(move.joints) == 1 and {link for one in moves for link in one.found} == found.keys():
            yield from self.write(moves)
            return
        for place, joint in enumerate(move.joints[:_MOST_WRITTEN_OUT]):
            body = [joint] if isinstance(move, Balanced) else move.joints[: place + 1]
            balances = [self.balance(body, axis) for axis in (X, Y)]
            if lines := [one.written() for one in balances if one.unknown]:
                yield Working(named("Joint", (study.names[joint] for joint in body)), lines)
        if (unwritten := len(move.joints) - _MOST_WRITTEN_OUT) > 0:
            yield Note(f"…and {count(2 * unwritten, 'more equation')}.")
        answers = [found_line(study, link, force) for link, force in found.items()]
        yield Working("Solved together, by elimination", answers[:100])
