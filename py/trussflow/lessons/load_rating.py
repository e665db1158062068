"""The lesson on capacity: limits, the largest load, factors of safety and least areas."""

import math
from collections.abc import Iterator

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import capacity_scene
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import AREA, INERTIA, STRESS
from trussflow.files.results.capacity_tables import (
    CAUTION,
    SET_BY,
    capacity_sentence,
    remarks_on,
    safety_table,
    what_grows,
)
from trussflow.lessons.acting_forces import CaseMark
from trussflow.lessons.deflection.force_method import force_method_pages
from trussflow.lessons.deflection.released_cases import case_of, case_step
from trussflow.lessons.statics.opening import opening_pages
from trussflow.lessons.statics.solutions import solution_pages
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Working
from trussflow.lessons.study import Study
from trussflow.linalg.points import Point
from trussflow.linalg.vectors import largest
from trussflow.methods.capacity import ForceLine, capacity_of, grown, reach
from trussflow.methods.member_limits import Limit, allowed, limits_of
from trussflow.methods.planning.planner import plan_for
from trussflow.model import Member
from trussflow.structure.loading import joint_loads
from trussflow.text import (
    Cell,
    Columns,
    Table,
    by_columns,
    h,
    join,
    maths,
    measure,
    number,
    sense,
    symbol,
)
from trussflow.text.maths import TIMES, Line, Term, bracketed, factor, numeral

_MOST_WORKED = 3
_PI = h("mi", "π")
F0, F1, LAMBDA, N = symbol("F", "0"), symbol("F", "1"), symbol("λ"), symbol("N")


class _Rating:
    """The steps of the lesson, written from one `Capacity`."""

    def __init__(self, study: Study) -> None:
        self.study, self.model, self.found = study, study.problem.given, capacity_of(study.problem)
        self.unit, self.rating = study.units.force, self.model.rating
        checks = self.found.checks
        self.line = self.found.line or ForceLine(
            dict.fromkeys(checks, 0.0), {name: check.force for name, check in checks.items()}
        )
        self.limited = [name for name, bar in self.model.members.items() if bar.is_limited]
        self.loaded = [name for name in self.limited if self._sense(name)]

    def _sense(self, name: str) -> float:
        """The way in which a member's force heads: positive for tension."""
        return self.line.growing[name] or self.line.fixed[name]

    def force_pages(self, choices: Choices) -> Lesson:
        """The forces under the loads as they are, or under the fixed and the growing ones apart."""
        study, model = self.study, self.model
        links = [
            study.member_numbers[name] for name in self.limited if name in study.member_numbers
        ]
        if not study.indeterminate.isdisjoint(links):
            return [] if self.rating.vary else force_method_pages(study, choices, links)
        if not self.rating.vary:
            return solution_pages(study, plan_for(study.repertoire, links), links)
        if model.has_one_way_parts or study.problem.stability.degree or not self.found.is_straight:
            return []
        once, twice = (joint_loads(*grown(model, study.problem.case, times)) for times in (1, 2))
        growing = {at: twice[at] - once[at] for at in once}
        fixed = {at: once[at] - growing[at] for at in once}
        least, pages = 1e-11 * largest(once.values()), Lesson()
        titles = "The loads that stay", f"The loads that grow: {what_grows(model)}"
        for mark, title, loads in zip("01", titles, (fixed, growing)):
            if acting := {at: load for at, load in loads.items() if abs(load) > least}:
                pages.append(Page(self._case, links, acting, mark, title))
        return pages

    def _case(self, links: list[int], loads: dict[str, Point], mark: str, title: str) -> Step:
        case = case_of(self.study, (), loads.items(), CaseMark(mark))
        return case_step(
            case, title, f"Solve under these alone, for each force {symbol('F', mark)}.", links
        )

    def limits(self) -> Step:
        why = "A member fails at the least of its limits. One in compression may also buckle."
        rows, workings = list[list[Cell]](), dict[object, Working]()
        for name in self.loaded:
            limits = limits_of(self.model, name, self._sense(name))
            for limit in (limit for limit in limits if limit.kind != "limit"):
                workings.setdefault((limit.kind, number(limit.force)), self._limit(name, limit))
            if limits:
                least, kind = limits[0]
                rows.append(
                    [
                        name,
                        sense(self._sense(name)),
                        SET_BY[kind],
                        least,
                        least / self.rating.safety,
                    ]
                )
        headings = ["Member", "T/C", "Set by", f"Limit ({self.unit})", f"Allowed ({self.unit})"]
        blocks: list[Block] = [*list(workings.values())[: 2 * _MOST_WORKED]]
        if self.rating.safety == 1:
            headings, rows = headings[:-1], [row[:-1] for row in rows]
        else:
            why += f" Divide that by the factor of safety, {N} = {number(self.rating.safety)}."
        blocks += [Table("Limits", "member", headings, rows)] if rows else []
        return Step("Each member’s limit", why, self.study.solved_scene(), blocks)

    def _limit(self, name: str, limit: Limit) -> Working:
        bar, units = self.model.members[name], self.model.units
        lines = list(self._from_section(bar, limit.kind))
        if limit.kind == "stress":
            stress = numeral(bar.strength or 0, STRESS.stored_unit(units))
            product = join(stress, TIMES, numeral(bar.area or 0, AREA.stored_unit(units)))
            lines.append(
                maths.worked(f"{symbol('σA')} =", [Term(1, product)], limit.force, self.unit)
            )
            return Working(f"The strength of {name}", lines)
        givens = (TIMES, numeral(bar.modulus or 0), TIMES, numeral(bar.inertia or 0))
        euler = maths.fraction(
            (maths.raised(_PI, 2), givens), maths.raised(numeral(self.model.length(name)), 2)
        )
        lead = f"{symbol('P', 'cr')} = π²{symbol('EI')}/{symbol('L')}² ="
        lines.append(maths.worked(lead, [Term(1, euler)], limit.force, self.unit))
        return Working(
            f"{name} buckles as a pin-ended strut, in {self.unit} and {units.length}", lines
        )

    def _from_section(self, bar: Member, kind: str) -> Iterator[Line]:
        """The line that finds A, or else I, from a member's sizes."""
        if not (section := bar.section):
            return
        power, letter, value = (
            (2, "A", section.area) if kind == "stress" else (4, "I", section.inertia)
        )
        long, short = (numeral(pick(section.sizes)) for pick in (max, min))
        if section.shape == "rectangle":
            formula = join(long, TIMES, short)
            formula = (
                maths.fraction((long, TIMES, maths.raised(short, 3)), numeral(12))
                if power == 4
                else formula
            )
        else:
            ring = maths.raised(long, power)
            if section.bore:
                ring = bracketed(ring, maths.op("−"), maths.raised(numeral(section.bore), power))
            formula = maths.fraction((_PI, TIMES, ring), numeral(4 if power == 2 else 64))
        unit = (AREA if power == 2 else INERTIA).stored_unit(self.model.units)
        yield maths.worked(f"{symbol(letter)} =", [Term(1, formula)], value, unit)

    def largest_load(self) -> Step:
        model, line, found = self.model, self.line, self.found
        reaches = {name: reach(model, name, line) for name in self.loaded}
        names = [name for name, factor in reaches.items() if math.isfinite(factor)]
        has_fixed = any(line.fixed[name] for name in names)
        force = f"{F0} + {LAMBDA}·{F1}" if has_fixed else f"{LAMBDA}·{F1}"
        why = (
            f"Multiply {what_grows(model)} by {LAMBDA}. Each force is then {force}. Find the "
            f"{LAMBDA} at which it comes to what is allowed. The least of those decides."
        )
        if not found.is_straight:
            why += (
                " The forces do not grow steadily, so these are their rates just below the answer."
            )
        bounds = {
            name: math.copysign(allowed(model, name, self._sense(name)), self._sense(name))
            for name in names
        }
        columns: Columns = {"Member": names}
        columns |= (
            {f"{F0} ({self.unit})": [line.fixed[name] for name in names]} if has_fixed else {}
        )
        columns[f"{F1} ({self.unit})"] = [line.growing[name] for name in names]
        columns |= {
            f"Allowed ({self.unit})": bounds.values(),
            LAMBDA: [reaches[name] for name in names],
        }
        blocks: list[Block] = (
            [by_columns("Where each reaches its limit", "member", columns)] if names else []
        )
        for name in found.governing[:1]:
            spare = (
                numeral(bounds[name]),
                (maths.op("−"), factor(line.fixed[name])) if line.fixed[name] else None,
            )
            ratio = maths.fraction(spare, numeral(line.growing[name]))
            blocks.append(
                Working(f"In {name}", [maths.result(LAMBDA, reaches[name], "", halfway=ratio)])
            )
        scene = self.study.solved_scene(
            Diagram(marked=[n for n in found.governing if n in self.study.member_numbers])
        )
        return Step("The largest load", why, scene, [*blocks, Note(capacity_sentence(found))])

    def safety(self) -> Step:
        checks = self.found.checks
        why = (
            "Under the loads as they are, a member’s factor of safety is its limit over its force."
        )
        blocks: list[Block] = []
        if rated := {name: check for name, check in checks.items() if check.limit}:
            name = min(rated, key=lambda name: rated[name].safety or 0)
            force, limit, _ = checks[name]
            ratio = maths.fraction(numeral(limit.force if limit else 0), numeral(abs(force)))
            line = maths.result(symbol("N", name), rated[name].safety or 0, "", halfway=ratio)
            blocks.append(Working(f"The least is that of {name}", [line]))
        if sized := {name: area for name, check in checks.items() if (area := check.least_area)}:
            blocks.append(self._least_area(max(sized, key=sized.__getitem__)))
        said = set(self.study.problem.warnings())
        remarks = [one for one in remarks_on(self.found) if one not in said]
        blocks += safety_table(self.found), *map(Note, (*remarks, CAUTION))
        title = "Factors of safety, and least areas" if sized else "Factors of safety"
        return Step(title, why, capacity_scene(self.found), blocks)

    def _least_area(self, name: str) -> Working:
        bar, (force, _, area), units = (
            self.model.members[name],
            self.found.checks[name],
            self.model.units,
        )
        needed = (
            (numeral(self.rating.safety), TIMES) if self.rating.safety != 1 else None,
            numeral(abs(force)),
        )
        caption = f"The least area of {name}, so that its stress is just what is allowed"
        formula = maths.fraction(needed, numeral(bar.strength or 0))
        if not bar.strength or not math.isclose(
            area or 0, self.rating.safety * abs(force) / bar.strength
        ):
            euler = next(
                it.force for it in limits_of(self.model, name, force) if it.kind == "buckling"
            )
            caption = f"The least area of {name}, against buckling. In one shape, I grows as A²"
            formula = join(
                numeral(bar.area or 0), TIMES, h("msqrt", maths.fraction(needed, numeral(euler)))
            )
        line = maths.result(
            symbol("A", f"{name},min"), area or 0, AREA.stored_unit(units), halfway=formula
        )
        quoted = f"that is, {measure(AREA.quoted(area or 0, units), AREA.unit(units))}"
        return Working(
            caption, [line._replace(remark=quoted * (AREA.unit(units) != AREA.stored_unit(units)))]
        )


def largest_load_step(study: Study) -> Step:
    return _Rating(study.in_numbers).largest_load()


def capacity_pages(study: Study, choices: Choices) -> Lesson:
    """The pages from the forces to the capacity, or one that says what must be given first."""
    try:
        work = _Rating(study.in_numbers)
    except InvalidModelError as error:
        why = str(error)
        return [Page(lambda: Step("There is nothing to check", why, study.scene({})))]
    rated = [Page(work.limits), Page(work.largest_load)] if work.found.line else []
    has_limit = any(limits_of(work.model, name, way) for name in work.limited for way in (1, -1))
    return [*work.force_pages(choices), *(rated if has_limit else ()), Page(work.safety)]


def capacity_lesson(study: Study, choices: Choices) -> Lesson:
    opening = opening_pages(study, "How much can it carry?", printed=False)
    return opening + capacity_pages(study, choices)
