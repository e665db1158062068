"""A deflection by the unit-load method, δ = Σ F·f·L/EA, or in Castigliano's form of that sum."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.acting_forces import CaseMark
from trussflow.lessons.deflection.castigliano import (
    F,
    in_castiglianos_form,
    load_letter,
    rate_symbol,
)
from trussflow.lessons.deflection.elasticity import EA, L
from trussflow.lessons.deflection.force_method import force_method_pages
from trussflow.lessons.deflection.redundant_choice import redundants_of
from trussflow.lessons.deflection.released_cases import case_of, case_step
from trussflow.lessons.deflection.virtual_work import Case, E, VirtualWork
from trussflow.lessons.steps import Block, Choices, Lesson, Page, Step, Words, Working
from trussflow.lessons.study import Study
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import coordinates, dot
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import cleared
from trussflow.model import Deflection
from trussflow.model.question import SPACE_WAYS
from trussflow.stability.redundants import released_forces
from trussflow.text import MINUS, Table, measure, number, symbol

_WAYS: dict[float, str] = {0: "to the right", 90: "upwards", 180: "to the left", 270: "downwards"}
UNIT_F = symbol("f")


def chosen_deflection(study: Study, choices: Choices) -> Deflection:
    """The deflection that the student has chosen. By default it is the largest movement."""
    moved, points = study.response.moved, study.model.points
    furthest = max(range(len(moved)), key=lambda joint: float(f"{abs(moved[joint]):.9g}"))
    joint = study.truss.joint_numbers.get(choices.joint, furthest)
    name = study.names[joint]
    if points.get(choices.other, points[name]) != points[name]:
        return Deflection(name, other=choices.other)
    if isinstance(movement := moved[joint], SpaceVector):
        furthest_way = max(SPACE_WAYS, key=lambda way: dot(SPACE_WAYS[way], movement))
        return Deflection(name, along=choices.along or furthest_way)
    usual = 90 * round(bearing(movement) / 90) if movement else -90
    return Deflection(name, usual if choices.angle is None else choices.angle)


def in_words(deflection: Deflection) -> str:
    """A deflection in a sentence, such as "C moves downwards"."""
    return f"{deflection.joint} moves {_way(deflection)}".strip()


def _way(deflection: Deflection) -> str:
    _, angle, other, along = deflection
    if along:
        return f"along {along.replace('-', MINUS)}"
    if angle is None:
        return f"away from {other}" if other else ""
    return _WAYS.get(angle % 360, f"at {number(angle)}°")


class _UnitLoad:
    """The steps for one deflection. F is a real force, and f a force under the unit load."""

    def __init__(self, study: Study, deflection: Deflection, released: Sequence[int]) -> None:
        self.study, self.deflection, self.released = study, deflection, released
        (joint, _, other, _), points = deflection, study.model.points
        way = deflection.direction(points)
        self.loads = [(joint, way)]
        if other and points[joint] != points[other]:
            self.loads.append((other, -way))
        vectors = [
            coordinates(dict(self.loads).get(name, study.truss.zero)) for name in study.names
        ]
        self.unit = cleared(released_forces(study.structure, released, {}, vectors), 1, 1e-11)

    def _needed(self, case: Study) -> list[int]:
        """The links of a case whose forces go into the sum: the members, and supports that give."""
        truss, misfits = self.study.truss, self.study.problem.loading.misfits
        giving = {
            truss.link_names[i] for i in truss.reactions if truss.flexibilities[i] or misfits[i]
        }
        names = enumerate(case.truss.link_names)
        return [link for link, name in names if case.is_member(link) or name in giving]

    def unit_forces(self, method: str, castigliano: bool) -> Step:
        study, (joint, _, other, _) = self.study, self.deflection
        where = f"Pull {joint} and {other} apart with a pair of loads of 1"
        if not other:
            where = f"Put a load of 1 on {joint}, {_way(self.deflection)}"
        why = Words(
            f"Take the real loads off. {where}, and find the force {UNIT_F} in each member.",
            f"Switch the sources off. {where}, as a test source, and find each current {UNIT_F}.",
        )
        if castigliano:
            P = symbol(load_letter(study))
            why = why.then(
                f"A load {P} there adds {UNIT_F}·{P} to a member, so {rate_symbol(study)} = "
                f"{UNIT_F}."
            )
        if gone := study.symbols(self.released):
            why = why.then(f"Any forces that balance it will do, so release {gone}.")
        title = (
            f"The rates {rate_symbol(study)}" if castigliano else f"The unit-load forces {UNIT_F}"
        )
        case = case_of(study, self.released, self.loads, CaseMark(per_unit_load=True))
        return case_step(case, title, why, self._needed(case), method)

    def total(self, castigliano: bool) -> Step:
        study, (joint, _, other, _) = self.study, self.deflection
        real = Case(F, study.response.forces, is_real=True)
        virtual = Case(rate_symbol(study) if castigliano else UNIT_F, self.unit)
        work = VirtualWork(study, [(virtual, real)])
        delta = study.spare_symbol("δ")
        total, line = work.total(delta, virtual, real)
        way = _way(self.deflection) if total else ""
        if total < 0:
            way = f"towards {other}" if other else _way(self.deflection.reversed())
            way = f"that is, {measure(-total, work.elasticity.unit)} {way}"
        tables, moved_part = (
            list(work.tables()),
            f"parts {joint} and {other}" if other else f"moves {joint}",
        )
        why = Words(
            f"Each member stretches by {F}{L}/{EA}, which {moved_part} by {UNIT_F} times that. "
            f"This is virtual work: {delta} = Σ {F}·{UNIT_F}·{L}/{EA}.",
            "Multiply each branch’s real drop by its current under the test source, and add. This "
            f"is Tellegen’s theorem: {delta} = Σ {F}·{UNIT_F}·{L}/{EA}.",
        )
        if castigliano and isinstance(table := tables[0], Table):
            why, tables[0] = in_castiglianos_form(study, self.loads, self.unit, table)
        blocks: list[Block] = [*work.elasticity.givens(), *tables]
        if any(study.problem.loading.misfits):
            why = why.then(f"A stretch {E} that needs no force adds {virtual.symbol}·{E}.")
        blocks.append(Working("Add up the last column.", [line._replace(remark=way)]))
        lit = [study.truss.joint_numbers[name] for name, _ in self.loads]
        scene = replace(
            study.scene({}, Diagram(), lit), forces=None, displacements=study.displacements
        )
        return Step(f"How far {in_words(self.deflection)}", why, scene, blocks)


def deflection_pages(
    study: Study,
    choices: Choices,
    deflections: Sequence[Deflection],
    method: str = "",
    *,
    solved: Collection[int] = (),
) -> Lesson:
    """The unit-load forces and the sum for each deflection, and the real forces that they need.

    Those that are `solved` already are not found again.
    """
    released = redundants_of(study, choices)
    works = [_UnitLoad(study, deflection, released) for deflection in deflections]
    links = range(len(study.truss.links))
    stretching = (link for link in links if study.truss.flexibilities[link] and link not in solved)
    needed = [link for link in stretching if any(work.unit[link] for work in works)]
    lesson = [Page(work.unit_forces, method, choices.castigliano) for work in works]
    if study.indeterminate.intersection(needed):
        lesson = force_method_pages(study, choices, links) + lesson
    elif needed:
        lesson.append(Page(_real_forces, study, needed, method))
    return lesson + [Page(work.total, choices.castigliano) for work in works]


def _real_forces(study: Study, needed: Sequence[int], method: str) -> Step:
    why = f"Now find the real force {F} in each member whose {UNIT_F} is not zero."
    return case_step(study, f"The real forces {F}", why, needed, method)


def deflection_lesson(study: Study, choices: Choices) -> Lesson:
    return deflection_pages(study, choices, [chosen_deflection(study, choices)])
