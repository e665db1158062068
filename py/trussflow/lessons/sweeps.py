"""Redistribution on paper: each case's first visits, how it settles, and the gaps it leaves."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from operator import sub

from trussflow.errors import UnsupportedError
from trussflow.lessons.deflection.elasticity import Elasticity
from trussflow.lessons.steps import Block, Lesson, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import answer_tables, found_line
from trussflow.linalg.vectors import largest
from trussflow.methods.compatibility import Superposed
from trussflow.methods.redistribution import procedure
from trussflow.methods.redistribution.relaxation import Sweep, Visit
from trussflow.text import Cell, Table, count, join, maths, number
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import Term, numeral, variable

_MOST_MEMBERS, _MOST_VISITS, _MOST_CASES = 200, 12, 4


@dataclass
class _Case:
    """What is kept of one load case: its first sweep, and the largest change in each sweep."""

    begun: procedure.CaseBegun
    forces: Sequence[float]
    visits: list[Visit] = field(default_factory=list)
    changes: list[float] = field(default_factory=list)


def redistribution_pages(study: Study, wanted: Collection[int]) -> Lesson:
    """The pages that find these forces, from one run of the method."""
    try:
        if study.truss.member_count > _MOST_MEMBERS:
            raise UnsupportedError(
                f"The sweeps of more than {_MOST_MEMBERS} members are not written out."
            )
        cases, superposed = _run(study)
    except UnsupportedError as error:
        why = str(error)
        return [Page(lambda: Step("There is no working", why, study.scene({})))]
    lesson = [Page(_case_step, study, case) for case in cases[:_MOST_CASES]]
    lesson += [Page(_gaps_step, study, superposed)] if superposed else []
    known = dict(enumerate(map(study.cleared, (superposed or cases[0]).forces)))
    why = "Add each unit case, times its redundant, to the first case." if superposed else ""
    return [
        *lesson,
        Page(lambda: Step("Answer", why, study.scene(known), answer_tables(study, known, wanted))),
    ]


def _run(study: Study) -> tuple[list[_Case], Superposed | None]:
    cases: list[_Case] = []
    for step in procedure.by_redistribution(study.problem):
        match step:
            case procedure.CaseBegun():
                cases.append(_Case(step, step.forces))
            case Visit() if not cases[-1].changes:
                cases[-1].visits.append(step)
            case Sweep():
                cases[-1].changes.append(largest(map(sub, step.forces, cases[-1].forces)))
                cases[-1].forces = step.forces
            case Superposed():
                return cases, step
    return cases, None


def _case_step(study: Study, case: _Case) -> Step:
    title, unit = "Pass the loads on, from joint to joint", case.begun.unit
    rule = "by the smallest changes that balance it"
    if study.problem.stability.degree and not case.begun.released:
        rule = "in proportion to their stiffness"
    why = (
        "Visit the joints in a random order. Each hands its out-of-balance force to its own "
        f"members and supports, {rule}. That upsets its neighbours, so sweep again, until nothing "
        "changes."
    )
    if unit is not None:
        title, why = (
            f"A unit force {study.symbol(unit)}",
            "Take the loads off, and sweep in the same way.",
        )
    elif case.begun.released:
        why = f"Release {study.symbols(case.begun.released)}, to leave a determinate truss. {why}"
    known = dict(enumerate(map(study.cleared, case.forces)))
    return Step(
        title,
        why,
        study.scene(known, loads=None if unit is None else {}),
        list(_tables(study, case)),
    )


def _tables(study: Study, case: _Case) -> Iterator[Block]:
    unit, rows = study.units.force, list[list[Cell]]()
    for place, visit in enumerate(case.visits[:_MOST_VISITS], start=1):
        changes = ((link, study.cleared(change)) for link, change in visit.changes)
        shares = ", ".join(
            f"{study.truss.link_names[i]} {number(change)}" for i, change in changes if change
        )
        rows.append(
            [str(place), study.names[visit.joint], *map(study.cleared, visit.unbalance), shares]
        )
    yield Table(
        f"The first sweep ({unit})",
        "",
        ["Visit", "Joint", "Net force in x", "Net force in y", "Changes that balance it"],
        rows,
    )
    sweeps = len(case.changes)
    shown = [sweep for sweep in (1, 2, 3, 5, 10, 20, 50, 100) if sweep < sweeps]
    rows = [[str(sweep), case.changes[sweep - 1]] for sweep in shown]
    yield Table(
        "How it settles",
        "",
        ["Sweep", f"Largest change ({unit})"],
        [row for row in rows if study.cleared(float(row[1]))],
    )
    yield Note(
        f"It balances after {count(sweeps, 'sweep')}. From the fourth on, each is blended with the "
        "last, to speed it up."
    )


def _gaps_step(study: Study, step: Superposed) -> Step:
    elasticity, lines = Elasticity(study), []
    unknowns = [variable(study.symbol(link)) for link in step.released]
    for gap, row in zip(step.gaps, step.flexibility):
        noise, scale = 1e-9 * largest(row), elasticity.scale
        terms = [Term(gap, numeral(scale * abs(gap)))] if study.cleared(gap / largest(row)) else []
        terms += (
            Term(k, join(numeral(scale * abs(k)), THIN, X))
            for k, X in zip(row, unknowns)
            if abs(k) > noise
        )
        lines.append(maths.sum_is_zero("numbers", terms))
    lines += (
        found_line(study, i, study.cleared(X), lead="so")
        for i, X in zip(step.released, step.values)
    )
    why = "Build each case’s deformed shape, joint by joint, and read the gap at each redundant."
    working = Working(f"The gaps, in {elasticity.unit}, must add to zero.", lines)
    return Step("Close the gaps", why, study.scene({}), [working], figure_printed=False)
