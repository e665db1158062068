"""A deflection by the unit-load method: δ = Σ F·f·L/EA."""

from dataclasses import replace

from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Words, Working
from trussflow.lessons.study import Study
from trussflow.lessons.workings import answer_tables
from trussflow.linalg.plane import bearing, phasor
from trussflow.text import Cell, Table, h, maths, number, symbol
from trussflow.text.maths import THIN, Term, numeral, variable

_WAYS: dict[float, str] = {0: "to the right", 90: "upwards", 180: "to the left", 270: "downwards"}
_MOST_TERMS = 24
F, UNIT_F, DELTA = symbol("F"), symbol("f"), symbol("δ")


def chosen_deflection(study: Study, choices: Choices) -> tuple[int, float]:
    """The joint and the angle of the deflection to find. By default, the largest movement."""
    moved = study.response.moved
    furthest = max(range(len(moved)), key=lambda joint: float(f"{abs(moved[joint]):.9g}"))
    joint = study.truss.joint_numbers.get(choices.joint, furthest)
    usual = 90 * round(bearing(moved[joint]) / 90) if moved[joint] else -90
    return joint, usual if choices.angle is None else choices.angle


class _UnitLoad:
    """The steps of the lesson. F is a member's real force, and f its force under the unit load."""

    def __init__(self, study: Study, choices: Choices) -> None:
        self.study = study
        self.joint, self.angle = chosen_deflection(study, choices)
        self.name = study.names[self.joint]
        self.way = _WAYS.get(self.angle % 360, f"at {number(self.angle)}°")
        self.real = study.response.forces
        self.unit = study.response_to_loads([(self.joint, phasor(self.angle))]).forces

    def real_forces(self) -> Step:
        study, known = self.study, dict(enumerate(self.real))
        aim = f"To find how far {self.name} moves {self.way}"
        why = f"{aim}, first find the real force {F} in each member, by any method."
        tables = answer_tables(study, known, study.truss.members)
        return Step(f"The real forces {F}", why, study.scene(known, None, [self.joint]), tables)

    def unit_forces(self) -> Step:
        study, name, way = self.study, self.name, self.way
        why = Words(
            f"Take the loads off. Put a load of 1 on {name}, {way}, and solve again.",
            f"Switch the sources off. Inject a unit test source at {name}, {way}, and solve again.",
        ).then(f"Each {UNIT_F} also says how far {name} moves if that member alone grows by 1.")
        rows: list[list[Cell]] = [list(row) for row in zip(study.model.members, self.unit)]
        load = {name: phasor(self.angle)}
        scene = study.scene(dict(enumerate(self.unit)), None, [self.joint], loads=load)
        table = Table("Under the unit load", "member", ["Member", UNIT_F], rows)
        return Step(f"The unit-load forces {UNIT_F}", why, scene, [table])

    def total(self) -> Step:
        study = self.study
        tables = [table for table in (self._members(), self._others()) if table.rows]
        terms = [float(row[-1]) for table in tables for row in table.rows if row[-1]]
        total = sum(terms) if abs(sum(terms)) > 1e-10 * max(map(abs, terms), default=0) else 0.0
        if len(terms) > _MOST_TERMS:
            terms = [sum(term for term in terms if sign * term > 0) for sign in (1, -1)]
        letters = [variable(one) for one in (F, UNIT_F, *map(symbol, "LEA"))]
        sigma = h("mo", "∑", largeop="false")
        from_forces = sigma, maths.fraction(letters[:3], letters[3:])
        from_misfits = ("+", sigma, UNIT_F, THIN, symbol("e")) if len(tables) > 1 else ()
        unit = study.units.length if study.problem.elastic else ""
        way = "the other way" if total < 0 else self.way if total else ""
        lines = [
            maths.law(DELTA, "=", from_forces, *from_misfits),
            maths.equal("numbers", DELTA, (Term(term, numeral(abs(term))) for term in terms)),
            maths.result(DELTA, total, unit, item=f"joint:{self.name}", remark=way),
        ]
        blocks: list[Block] = [*tables, Working(f"The deflection of {self.name}", lines)]
        if not study.problem.elastic:
            text = "What is not given of E and A is taken as 1. Divide by the real value."
            blocks.append(Note(text))
        why = Words(
            f"Each member stretches by {F}{symbol('L')}/{symbol('EA')}, which moves {self.name} by "
            f"{UNIT_F} times that. Add these up. This is virtual work.",
            f"Multiply each branch’s real drop by its current under the test source, and add. The "
            f"sum is the real potential at {self.name}. This is Tellegen’s theorem.",
        )
        moved = dict(zip(study.names, study.response.moved))
        scene = replace(study.solved_scene(spotlight=[self.joint]), displacements=moved)
        return Step(f"How far {self.name} moves {self.way}", why, scene, blocks)

    def _members(self) -> Table:
        model, elastic = self.study.model, self.study.problem.elastic
        rows: list[list[Cell]] = []
        for (name, member), real, unit in zip(model.members.items(), self.real, self.unit):
            length, rigidity = model.length(name), (member.modulus or 1) * (member.area or 1)
            rows.append([name, real, unit, length, rigidity, real * unit * length / rigidity])
        in_force, in_length = f" ({model.units.force})", f" ({model.units.length})"
        ea, term = symbol("EA"), f"{symbol('FfL')}/{symbol('EA')}"
        headings = ["Member", F + in_force, UNIT_F, symbol("L") + in_length]
        headings += [ea + in_force, term + in_length] if elastic else [ea, term]
        return Table("Stretch from force", "member", headings, rows)

    def _others(self) -> Table:
        """The table of the terms f·e, from heat, misfit and supports that give way."""
        study, rows = self.study, list[list[Cell]]()
        for link, misfit in enumerate(study.problem.loading.misfits):
            name = study.pull(link).name
            if not study.is_member(link):
                misfit += self.real[link] * study.truss.links[link].flexibility
                name = f"Support, against {study.symbol(link)}"
            if misfit:
                rows.append([name, self.unit[link], misfit, self.unit[link] * misfit])
        unit = f" ({study.units.length})"
        headings = ["Where", UNIT_F, symbol("e") + unit, symbol("fe") + unit]
        return Table("Heat, misfit and movement of supports", "", headings, rows)


def deflection_lesson(study: Study, choices: Choices) -> Lesson:
    work = _UnitLoad(study, choices)
    return [Page(work.real_forces, printed=False), Page(work.unit_forces), Page(work.total)]
