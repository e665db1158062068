"""The force method: release the redundants, and find the forces that make them fit again."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram, Pull
from trussflow.drawing.scene import Scene, set_scene
from trussflow.errors import UnsupportedError
from trussflow.lessons.acting_forces import CaseMark
from trussflow.lessons.deflection.redundant_choice import MOST_REDUNDANTS, redundants_of
from trussflow.lessons.deflection.released_cases import (
    case_of,
    case_step,
    real_loads,
    released_model,
    unit_loads,
)
from trussflow.lessons.deflection.virtual_work import Case, VirtualWork
from trussflow.lessons.statics.opening import opening_pages
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Words, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import answer_tables, found_line
from trussflow.linalg.vectors import cleared
from trussflow.methods.compatibility import Superposed
from trussflow.methods.flexibility import Analysed, by_flexibility
from trussflow.text import Columns, by_columns, count, join, listing, maths, sense, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import Line, Term, bracketed, numeral, variable

_MOST_WORKED = 4


class _ForceMethod:
    """The steps of the lesson, written from one run of the method."""

    def __init__(self, study: Study, released: Sequence[int]) -> None:
        self.study, self.released = study, released
        steps = list(by_flexibility(study.problem, released))
        real, *units = (
            cleared(one.forces, share=1e-11) for one in steps if isinstance(one, Analysed)
        )
        self.solved = next(step for step in steps if isinstance(step, Superposed))
        self._marks = [str(place + 1) for place in range(len(units))] if len(units) > 1 else [""]
        self.real = Case(study.spare_symbol("F", "0"), real, is_real=True)
        self.units = [
            Case(study.spare_symbol("u", mark), forces) for mark, forces in zip(self._marks, units)
        ]
        self.unknowns = [study.spare_symbol("X", mark) for mark in self._marks]

    def _released_scene(self) -> Scene:
        """The released truss with its real loads, and with each redundant as an unknown load."""
        study = self.study
        scene = set_scene(released_model(study, self.released, real_loads(study)), None)
        pulls = [
            Pull(joint, way, unknown, "sought", outwards=study.is_member(link))
            for link, unknown in zip(self.released, self.unknowns)
            for joint, way in unit_loads(study, link)
        ]
        return replace(scene, diagram=Diagram([*pulls, *scene.diagram.pulls]))

    def release(self) -> Step:
        chosen = listing(map(self.study.truss.link_title, self.released))
        why = (
            f"Release {chosen}. What is left is stable and determinate. Put back what was released "
            f"as {listing(self.unknowns)}, unknown until the truss is made to fit together again."
        )
        return Step("Choose the redundants", why, self._released_scene())

    def real_case(self) -> Step:
        case = case_of(self.study, self.released, real_loads(self.study), CaseMark("0"))
        why = "Solve the released truss by statics, under the real loads alone."
        title = f"The released truss under the loads: {self.real.symbol}"
        if not any(self.real.forces):
            why = (
                "Heat, misfit and settlement put no force in a determinate truss, so all are zero."
            )
            return Step(title, why, case.solved_scene())
        return case_step(case, title, why, range(len(case.truss.links)))

    def unit_case(self, place: int) -> Step:
        link, mark = self.released[place], CaseMark(self._marks[place], per_unit_load=True)
        case = case_of(self.study, self.released, unit_loads(self.study, link), mark)
        why = f"Take the loads off, put {self.unknowns[place]} = 1, and solve again."
        if self.study.is_member(link):
            why += f" In {self.study.label(link)} itself, {self.units[place].symbol} = 1."
        title = f"The released truss under a unit redundant: {self.units[place].symbol}"
        return case_step(case, title, why, range(len(case.truss.links)))

    def _compatibility_lines(self, totals: Mapping[str, float]) -> Iterator[Line]:
        """Each equation δᵢ₀ + Σ δᵢⱼ·Xⱼ = 0 in symbols and in numbers, and then each redundant."""
        for i in range(1, len(self.unknowns) + 1):
            row = [(_delta(i, 0), join())]
            row += ((_delta(i, j), join(THIN, variable(X))) for j, X in enumerate(self.unknowns, 1))
            yield maths.sum_is_zero("symbols", (Term(1, join(variable(d), X)) for d, X in row))
            numbers = ((totals[delta], X) for delta, X in row if totals[delta])
            yield maths.sum_is_zero(
                "numbers", (Term(k, join(numeral(abs(k)), X)) for k, X in numbers)
            )
        for link, X, value in zip(self.released, self.unknowns, self.solved.values):
            yield found_line(self.study, link, self.study.cleared(value), variable(X), "so")

    def compatibility(self) -> Step:
        units = list(enumerate(self.units, start=1))
        pairs = {_delta(i, 0): (f, self.real) for i, f in units}
        pairs |= {_delta(i, j): (g, f) for i, f in units for j, g in units if i <= j}
        work = VirtualWork(self.study, list(pairs.values()))
        totals, sums = zip(*(work.total(name, *pair) for name, pair in pairs.items()))
        equations = list(self._compatibility_lines(dict(zip(pairs, totals))))
        caption = "In the real truss there is no gap where a redundant was released."
        first, own = _delta(1, 0), _delta(1, 1)
        why = Words(
            f"By virtual work, {first} is how far the released truss moves along "
            f"{self.unknowns[0]} under the real loads, and {own} is how far under "
            f"{self.unknowns[0]} = 1.",
            f"This is loop analysis. {first} is the net drop round the first loop while it is "
            f"open, and {own} is that loop’s own resistance. By KVL the drops round a loop add to "
            "zero.",
        )
        blocks: list[Block] = [*work.elasticity.givens(), *work.tables()]
        blocks += Working("Add up each column.", sums), Working(caption, equations)
        return Step("Compatibility", why, self._released_scene(), blocks, figure_printed=False)

    def superposition(self, wanted: Collection[int]) -> Step:
        study, unit = self.study, f" ({self.study.units.force})"
        final = dict(enumerate(map(study.cleared, self.solved.forces)))
        links, values = sorted(wanted), list(map(study.cleared, self.solved.values))
        columns: Columns = {"Force": list(map(study.label, links))}
        columns[self.real.symbol + unit] = [self.real.forces[link] for link in links]
        for case, X, value in zip(self.units, self.unknowns, values):
            columns[case.symbol] = [case.forces[link] for link in links]
            columns[f"{X}·{case.symbol}{unit}"] = [
                value * case.forces[link] + 0.0 for link in links
            ]
        columns[symbol("F") + unit] = [final[link] for link in links]
        columns["T/C"] = [sense(final[i]) or "zero" if study.is_member(i) else "" for i in links]
        blocks: list[Block] = [by_columns("Superposed", "", columns)]
        if len(links) <= _MOST_WORKED:
            blocks = [Working("", [self._added_up(link, final[link], values) for link in links])]
        formula = " + ".join(f"{X}·{case.symbol}" for X, case in zip(self.unknowns, self.units))
        why = f"Add the cases: {symbol('F')} = {self.real.symbol} + {formula}."
        return Step("Superpose", why, study.scene(final), blocks)

    def _added_up(self, link: int, force: float, values: Sequence[float]) -> Line:
        real = self.real.forces[link]
        terms = [Term(real, numeral(abs(real)))] if real else []
        for case, value in zip(self.units, values):
            if case.forces[link]:
                terms.append(
                    Term(1, join(bracketed(numeral(value)), bracketed(numeral(case.forces[link]))))
                )
        return found_line(self.study, link, force, maths.in_one(terms))


def _delta(i: int, j: int) -> str:
    """The gap at redundant i: under the real loads if j is 0, or else under a unit redundant j."""
    return symbol("δ", f"{min(i, j)}{max(i, j)}" if j else f"{i}0")


def force_method_pages(study: Study, choices: Choices, wanted: Collection[int]) -> Lesson:
    """The pages that find these forces in an indeterminate truss."""
    if study.problem.stability.degree > MOST_REDUNDANTS:
        return [Page(_too_many, study, wanted)]
    work = _ForceMethod(study, redundants_of(study, choices))
    units = (Page(work.unit_case, place) for place in range(len(work.released)))
    cases = Page(work.release), Page(work.real_case), *units
    return [*cases, Page(work.compatibility), Page(work.superposition, wanted)]


def _too_many(study: Study, wanted: Collection[int]) -> Step:
    redundants = count(study.problem.stability.degree, "redundant")
    why = (
        f"{redundants} are too many to work by hand, and at most {MOST_REDUNDANTS} are written out."
    )
    try:
        steps = by_flexibility(study.problem)
        forces = next(step for step in steps if isinstance(step, Superposed)).forces
    except UnsupportedError as error:
        return Step("Too many redundants", why, study.scene({}), [Note(str(error))])
    known = dict(enumerate(map(study.cleared, forces)))
    why += " These are the forces that the method gives."
    return Step("Too many redundants", why, study.scene(known), answer_tables(study, known, wanted))


def force_method_lesson(study: Study, choices: Choices) -> Lesson:
    title = "Find every force, by the force method"
    if not study.problem.stability.degree:
        advice = "There is no redundant to release, so the force method is only statics here."
        return opening_pages(study, "No redundants", (), advice)
    opening = opening_pages(study, title, printed=False)
    return [*opening, *force_method_pages(study, choices, range(len(study.truss.links)))]
