"""The force method: release the redundants, and find the forces that make them fit again."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram, Pull
from trussflow.drawing.scene import set_scene
from trussflow.errors import UnsupportedError
from trussflow.lessons.deflection import released_cases
from trussflow.lessons.deflection.released_cases import case_of, case_step, real_loads, unit_loads
from trussflow.lessons.deflection.virtual_work import Case, VirtualWork
from trussflow.lessons.statics.problem_statement import problem_step
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Words, Working
from trussflow.lessons.study import CaseMark, Study
from trussflow.lessons.workings import answer_tables, found_line
from trussflow.linalg.vectors import cleared
from trussflow.methods.compatibility import Superposed
from trussflow.methods.flexibility import Analysed, by_flexibility
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.redundants import release
from trussflow.structure.slopes import is_sloping
from trussflow.text import Columns, by_columns, count, join, listing, maths, sense, symbol
from trussflow.text.maths import THIN, Line, Term, bracketed, numeral, variable

MOST_REDUNDANTS = 6
"""The most that are worked by hand. The sums of products grow as the square of the number."""
_MOST_WORKED = 4


def chosen_redundants(study: Study, names: Sequence[str]) -> list[int] | Mechanism:
    """The links of these names and enough others, or else how the truss moves without them."""
    numbers = {name: link for link, name in enumerate(study.truss.link_names)}
    chosen = list(dict.fromkeys(numbers[name] for name in names if name in numbers))
    return release(study.structure, chosen) if chosen else _usual_redundants(study)


def _usual_redundants(study: Study) -> list[int]:
    """The solver's redundants, but with spare diagonals for its members, as a book would choose."""
    usual, truss = study.problem.redundants, study.truss
    if len(usual) > MOST_REDUNDANTS or not study.repertoire.is_small:
        return usual
    chosen = [link for link in usual if not study.is_member(link)]
    for link in sorted(study.indeterminate, reverse=True):
        is_diagonal = study.is_member(link) and is_sloping(truss.directions[link])
        found = release(study.structure, [*chosen, link]) if is_diagonal else None
        if isinstance(found, list):
            chosen, usual = [*chosen, link], found
        if len(chosen) == len(usual):
            break
    return usual


def redundants_of(study: Study, choices: Choices) -> list[int]:
    """The student's redundants, or the usual ones if those would leave a mechanism."""
    chosen = chosen_redundants(study, choices.redundants)
    return _usual_redundants(study) if isinstance(chosen, Mechanism) else chosen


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
        self.real = Case(symbol("F", "0"), real, is_real=True)
        self.units = [Case(symbol("f", mark), forces) for mark, forces in zip(self._marks, units)]
        self.unknowns = [symbol("X", mark) for mark in self._marks]

    def release(self) -> Step:
        study = self.study
        scene = set_scene(
            released_cases.released_model(study, self.released, real_loads(study)), None
        )
        pulls = [
            Pull(joint, way, unknown, "sought", outwards=study.is_member(link))
            for link, unknown in zip(self.released, self.unknowns)
            for joint, way in unit_loads(study, link)
        ]
        named = zip(self.released, self.unknowns)
        chosen = listing(f"{study.truss.link_title(link)} ({unknown})" for link, unknown in named)
        why = (
            f"Release {chosen}. What is left is stable and determinate. Each redundant is put back "
            "as an unknown load, whose size must make the truss fit together again."
        )
        return Step(
            "Choose the redundants",
            why,
            replace(scene, diagram=Diagram([*pulls, *scene.diagram.pulls])),
        )

    def real_case(self) -> Step:
        case = case_of(self.study, self.released, real_loads(self.study), CaseMark("0"))
        why = "Solve the released truss by statics, under the real loads alone."
        title = f"The released truss under the loads: {self.real.symbol}"
        if not any(self.real.forces):
            why = (
                "No load acts, and heat, misfit and settlement put no force in a determinate truss."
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

    def compatibility(self) -> Step:
        study, size = self.study, len(self.released)
        names = {
            (i, j): symbol("δ", f"{i + 1}{j + 1}") for i in range(size) for j in range(i, size)
        }
        pairs = {symbol("δ", f"{i + 1}0"): (f, self.real) for i, f in enumerate(self.units)}
        pairs |= {name: (self.units[i], self.units[j]) for (i, j), name in names.items()}
        work = VirtualWork(study, list(pairs.values()))
        totals = {name: work.total(name, *pair) for name, pair in pairs.items()}
        sums = [line for _, line in totals.values()]
        equations: list[Line] = []
        for i in range(size):
            gap = symbol("δ", f"{i + 1}0")
            row = [(names[min(i, j), max(i, j)], X) for j, X in enumerate(self.unknowns)]
            symbols = [Term(1, join(variable(name), THIN, variable(X))) for name, X in row]
            numbers = [(totals[name][0], join(THIN, variable(X))) for name, X in row]
            terms = (
                Term(k, join(numeral(abs(k)), X))
                for k, X in [(totals[gap][0], join()), *numbers]
                if k
            )
            equations.append(maths.sum_is_zero("symbols", [Term(1, variable(gap)), *symbols]))
            equations.append(maths.sum_is_zero("numbers", terms))
        for link, X, value in zip(self.released, self.unknowns, self.solved.values):
            equations.append(found_line(study, link, study.cleared(value), variable(X), "so"))
        caption = "Nothing may be left open" + (
            ", and the equations are solved together." if size > 1 else "."
        )
        first, own = symbol("δ", "10"), symbol("δ", "11")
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
        scene = study.scene({}, Diagram(marked=study.member_names(self.released)))
        return Step("Compatibility", why, scene, blocks, figure_printed=False)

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
        return [Page(problem_step, study, "No redundants", (), advice)]
    opening = Page(problem_step, study, title, printed=False)
    return [opening, *force_method_pages(study, choices, range(len(study.truss.links)))]
