"""A deflection by the unit-load method, δ = Σ F·f·L/EA, or in Castigliano's form of that sum."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.deflection.elasticity import EA, L
from trussflow.lessons.deflection.force_method import force_method_pages, redundants_of
from trussflow.lessons.deflection.released_cases import Loads, case_of, case_step, real_loads
from trussflow.lessons.deflection.virtual_work import Case, E, VirtualWork
from trussflow.lessons.steps import Block, Choices, Lesson, Page, Step, Words, Working
from trussflow.lessons.study import CaseMark, Study
from trussflow.linalg.plane import bearing, coordinates, cross, dot, phasor, unit
from trussflow.linalg.vectors import cleared
from trussflow.model import Deflection
from trussflow.stability.redundants import released_forces
from trussflow.text import MINUS, Columns, Table, by_columns, number, symbol

_WAYS: dict[float, str] = {0: "to the right", 90: "upwards", 180: "to the left", 270: "downwards"}
F, UNIT_F, P, DELTA = map(symbol, "FfPδ")
_RATE = f"∂{F}/∂{P}"


def chosen_deflection(study: Study, choices: Choices) -> Deflection:
    """The deflection that the student has chosen. By default it is the largest movement."""
    moved, points = study.response.moved, study.model.points
    furthest = max(range(len(moved)), key=lambda joint: float(f"{abs(moved[joint]):.9g}"))
    joint = study.truss.joint_numbers.get(choices.joint, furthest)
    name = study.names[joint]
    if points.get(choices.other, points[name]) != points[name]:
        return Deflection(name, other=choices.other)
    usual = 90 * round(bearing(moved[joint]) / 90) if moved[joint] else -90
    return Deflection(name, usual if choices.angle is None else choices.angle)


def in_words(deflection: Deflection) -> str:
    """A deflection in a sentence, such as "C moves downwards"."""
    return f"{deflection.joint} moves {_way(deflection)}".strip()


def _way(deflection: Deflection) -> str:
    _, angle, other = deflection
    if angle is None:
        return f"away from {other}" if other else ""
    return _WAYS.get(angle % 360, f"at {number(angle)}°")


class _UnitLoad:
    """The steps for one deflection. F is a real force, and f a force under the unit load."""

    def __init__(self, study: Study, deflection: Deflection, released: Sequence[int]) -> None:
        self.study, self.deflection, self.released = study, deflection, released
        joint, angle, other = deflection
        self.loads: Loads = [(joint, phasor(angle or 0))]
        if other and (apart := study.model.points[joint] - study.model.points[other]):
            self.loads = [(joint, unit(apart)), (other, -unit(apart))]
        vectors = [coordinates(dict(self.loads).get(name, 0j)) for name in study.names]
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
        study, (joint, _, other) = self.study, self.deflection
        where = f"Pull {joint} and {other} apart with a pair of loads of 1"
        if not other:
            where = f"Put a load of 1 on {joint}, {_way(self.deflection)}"
        why = Words(
            f"Take the real loads off. {where}, and find the force {UNIT_F} in each member.",
            f"Switch the sources off. {where}, as a test source, and find each current {UNIT_F}.",
        )
        if castigliano:
            why = why.then(
                f"A load {P} there adds {UNIT_F}·{P} to a member, so {_RATE} = {UNIT_F}."
            )
        if self.released:
            gone = study.symbols(self.released)
            why = why.then(
                f"Any forces that balance it will do, so release {gone}, and use statics."
            )
        case = case_of(study, self.released, self.loads, CaseMark(per_unit_load=True))
        return case_step(case, f"The unit-load forces {UNIT_F}", why, self._needed(case), method)

    def total(self, castigliano: bool) -> Step:
        study, (joint, _, other) = self.study, self.deflection
        real = Case(F, study.response.forces, is_real=True)
        virtual = Case(_RATE if castigliano else UNIT_F, self.unit)
        work = VirtualWork(study, [(virtual, real)])
        total, line = work.total(DELTA, virtual, real)
        way = _way(self.deflection) if total else ""
        if total < 0:
            opposite = self.deflection._replace(angle=((self.deflection.angle or 0) + 180) % 360)
            way = f"towards {other}" if other else _way(opposite)
            way = f"that is, {number(-total)} {work.elasticity.unit} {way}"
        blocks: list[Block] = [*work.elasticity.givens(), *work.tables()]
        why = Words(
            f"Each member stretches by {F}{L}/{EA}, which moves {joint} by {UNIT_F} times that. "
            f"This is virtual work: {DELTA} = Σ {F}·{UNIT_F}·{L}/{EA}.",
            f"Multiply each branch’s real drop by its current under the test source, and add. This "
            f"is Tellegen’s theorem: {DELTA} = Σ {F}·{UNIT_F}·{L}/{EA}.",
        )
        if castigliano:
            text, blocks = self._castigliano(blocks)
            why = Words(text, text)
        if any(study.problem.loading.misfits):
            why = why.then(f"A stretch {E} that needs no force adds {virtual.symbol}·{E}.")
        blocks.append(Working("Add up the last column.", [line._replace(remark=way)]))
        moved = dict(zip(study.names, study.response.moved)) if study.problem.elastic else None
        lit = [study.truss.joint_numbers[name] for name, _ in self.loads]
        scene = replace(study.scene({}, Diagram(), lit), forces=None, displacements=moved)
        return Step(f"How far {in_words(self.deflection)}", why, scene, blocks)

    def _castigliano(self, blocks: list[Block]) -> tuple[str, list[Block]]:
        """The reason, and the blocks with each force also written as a function of the load P."""
        study, ((joint, way), *second) = self.study, self.loads
        there = study.problem.loading.phasors[study.truss.joint_numbers[joint]]
        is_along = not second and abs(cross(there, way)) <= 1e-9 * abs(there)
        actual = dot(there, way) if is_along else 0.0

        def formula(link: int) -> str:
            rate = self.unit[link]
            rest = study.cleared(study.response.forces[link] - rate * actual)
            size = "" if number(abs(rate)) == "1" else number(abs(rate))
            sign = (f" {MINUS} " if rate < 0 else " + ") if rest else MINUS * (rate < 0)
            return f"{number(rest) if rest else ''}{sign}{size}P"

        place, table = next((i, one) for i, one in enumerate(blocks) if isinstance(one, Table))
        columns: Columns = dict(zip(table.headings, zip(*table.rows)))
        first, *others = columns.items() or [("Member", ())]
        formulas = [formula(study.member_numbers[str(name)]) for name in first[1]]
        blocks[place] = by_columns(
            table.title, "member", dict([first, (f"{F} with {P}", formulas), *others])
        )
        load = (
            f"Call the load at {joint} {P}" if actual else f"Add a load {P} where the unit load was"
        )
        text = (
            f"{load}. By Castigliano’s theorem, {DELTA} = Σ {F}·({_RATE})·{L}/{EA}, where {F} is "
        )
        return f"{text}taken at {P} = {number(actual)} {study.units.force}.", blocks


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
    needed = [
        i for i in links if study.truss.flexibilities[i] and any(one.unit[i] for one in works)
    ]
    needed = [link for link in needed if link not in solved]
    lesson = [Page(work.unit_forces, method, choices.castigliano) for work in works]
    if study.indeterminate.intersection(needed):
        lesson = force_method_pages(study, choices, links) + lesson
    elif needed:
        lesson.append(Page(_real_forces, study, released, needed, method))
    return lesson + [Page(work.total, choices.castigliano) for work in works]


def _real_forces(study: Study, released: Sequence[int], needed: Sequence[int], method: str) -> Step:
    case = case_of(study, released, real_loads(study), CaseMark()) if released else study
    names = {study.truss.link_names[link] for link in needed}
    wanted = [link for link, name in enumerate(case.truss.link_names) if name in names]
    why = f"Now find the real force {F} in each member whose {UNIT_F} is not zero."
    return case_step(case, f"The real forces {F}", why, wanted, method)


def deflection_lesson(study: Study, choices: Choices) -> Lesson:
    return deflection_pages(study, choices, [chosen_deflection(study, choices)])
