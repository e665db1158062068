"""The arithmetic of a moment, in the blocks that lessons are made of."""

from collections.abc import Iterator, Sequence
from math import hypot

from trussflow.lessons.steps import Block, Note, Working
from trussflow.linalg.vectors import Vector, cleared, largest, longest
from trussflow.methods.compatibility import Superposed
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.procedure import Deformed
from trussflow.methods.redistribution.relaxation import Supported, Visit
from trussflow.methods.statics.williot import Corrected, Placed
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.text import Cell, Markup, Table, h, join, maths, symbol
from trussflow.text.formula_markup import THIN
from trussflow.text.maths import EQUALS, Line, Piece, Term, bracketed, numeral, variable
from trussflow_app.animation.playback.moments import Chapter, Moment

_ROUNDING = 1e-10


def working(problem: Problem, moment: Moment) -> Iterator[Block]:
    step, chapter = moment.step, moment.chapter
    if chapter.superposed:
        yield from _compatibility(problem, chapter.superposed)
        if chapter.kind == "superposition":
            yield _superposition(problem, chapter, chapter.superposed)
    elif isinstance(step, Visit):
        yield from _visit(problem, moment, step)
    elif isinstance(step, Supported):
        yield _changes(problem, moment, step.changes, "Reactions")
    elif moment.is_accelerated:
        yield Note(
            "With the shortcut, a sweep goes over the joints and back, and is mixed with the one "
            "before so as not to undo it. This is called conjugate gradients."
        )
    elif isinstance(step, Placed):
        yield from _placing(problem, moment, step)
    elif isinstance(step, Corrected):
        yield Note(
            "The first member was assumed not to turn, so the shape has come away from its "
            "supports. Moving it back as one rigid body changes the length of no member."
        )
    elif isinstance(step, Deformed) and step.gaps:
        unit, rows = problem.model.units.length, zip(chapter.case.released, _cleared(step.gaps))
        gaps: list[list[Cell]] = [[_name(problem.truss, link), gap] for link, gap in rows]
        yield Table("Gaps at the redundants", "", ["Redundant", f"Gap ({unit})"], gaps)


def _cleared(values: Sequence[float], scale: float = 0.0) -> list[float]:
    return cleared(values, scale, _ROUNDING)


def _name(truss: AnyTruss, link: int) -> str:
    name, start, end, _, _ = truss.links[link]
    return name if end != GROUND else symbol("R", f"{truss.names[start]},{truss.axis_of(link)}")


def _vector(vector: Vector, scale: float, unit: str = "") -> Markup:
    x, *others = map(numeral, _cleared(vector, scale))
    parts = bracketed(x, ((h("mo", ","), part) for part in others))
    return join(parts, unit and (THIN, h("mtext.unit", unit)))


def _visit(problem: Problem, moment: Moment, visit: Visit) -> Iterator[Block]:
    """The balance of a joint: r + Σ ΔF·e = 0, where e points from the joint along each link."""
    truss, unit, size = problem.structure, problem.model.units.force, hypot(*visit.unbalance)
    name, ways = truss.names[visit.joint], {a.link: a.direction for a in truss.arms[visit.joint]}
    if size <= 10 * _ROUNDING * moment.chapter.peak:
        return
    item, terms = f"joint:{name}", [Term(1, _vector(visit.unbalance, size))]
    links, changes = [link for link, _ in visit.changes], [change for _, change in visit.changes]
    for link, change in zip(links, _cleared(changes, size)):
        owner = f"member:{truss.link_names[link]}" if link in truss.members else f"support:{name}"
        if change:
            terms.append(Term(change, join(numeral(abs(change)), _vector(ways[link], 1)), owner))
    arrived = join(variable(symbol("r", name)), EQUALS, _vector(visit.unbalance, size, unit))
    law = maths.law(symbol("r"), "+", "Σ", symbol("ΔF"), "·", symbol("e"), "=", numeral(0))
    law = law._replace(remark="ΔF is the change in each force, and e its direction")
    lines = [Line("symbols", [Piece(arrived, item)], "is out of balance"), law]
    yield Working(f"Joint {name}", [*lines, maths.sum_is_zero("numbers", terms)])
    yield _changes(problem, moment, visit.changes, "")


def _changes(
    problem: Problem, moment: Moment, changes: Sequence[tuple[int, float]], title: str
) -> Table:
    unit, scale = problem.model.units.force, largest(change for _, change in changes)
    before, after = moment.before.forces, moment.after.forces
    rows: list[list[Cell]] = [
        [_name(problem.truss, link), *_cleared((before[link], change, after[link]), scale)]
        for link, change in changes
        if link not in moment.chapter.case.released
    ]
    headings = ["Force", f"Was ({unit})", f"{symbol('ΔF')} ({unit})", f"Now ({unit})"]
    return Table(title, "member", headings, rows)


def _placing(problem: Problem, moment: Moment, placed: Placed) -> Iterator[Block]:
    truss, units, forces = problem.truss, problem.model.units, moment.after.forces
    name, real = truss.names[placed.joint], moment.chapter.case.unit is None
    rows: list[list[Cell]] = []
    for link in placed.links:
        force = _cleared([forces[link]], moment.chapter.peak)[0]
        misfit = problem.loading.misfits[link] if real else 0.0
        stretch = force * truss.flexibilities[link] + misfit
        rows.append([_name(truss, link), force, stretch])
    headings = ["Placed by", f"Force ({units.force})", f"Stretch ({units.length})"]
    yield Table("", "member", headings, rows)
    scale = longest(moment.chapter.shapes[-1].displacements)
    moved = _vector(placed.displacement, scale, units.length)
    found = Piece(join(variable(symbol("u", name)), EQUALS, moved), f"joint:{name}")
    how = "where these meet" if len(rows) > 1 else "along this member, which is assumed not to turn"
    yield Working(f"Joint {name} goes {how}", [Line("result", [found])])


def _unknowns(step: Superposed) -> list[str]:
    many = len(step.values) > 1
    return [symbol("X", str(place + 1) if many else "") for place in range(len(step.values))]


def _compatibility(problem: Problem, step: Superposed) -> Iterator[Block]:
    truss, units, names = problem.truss, problem.model.units, _unknowns(step)
    lines = []
    for gap, row in zip(_cleared(step.gaps), step.flexibility):
        terms = [Term(gap, numeral(abs(gap)))]
        for name, give in zip(names, _cleared(row)):
            if give:
                terms.append(Term(give, join(numeral(abs(give)), THIN, variable(name))))
        lines.append(maths.sum_is_zero("numbers", terms))
    values = _cleared(step.values, largest(step.forces))
    for name, link, value in zip(names, step.released, values):
        lines.append(maths.result(name, value, units.force)._replace(remark=truss.link_title(link)))
    yield Working("The gaps of all the cases must add up to nothing", lines)


def _superposition(problem: Problem, chapter: Chapter, step: Superposed) -> Table:
    unit, names = problem.model.units.force, _unknowns(step)
    units = [f"{name} = 1" for name in names] if len(names) > 1 else ["Unit load"]
    real = max(largest(chapter.balanced[0]), largest(step.forces))
    loaded, *unit_cases = chapter.balanced
    columns = _cleared(loaded, real), *map(_cleared, unit_cases), _cleared(step.forces, real)
    rows: list[list[Cell]] = [list(row) for row in zip(problem.model.members, *columns)]
    return Table(f"Forces ({unit})", "member", ["Member", "Real loads", *units, "Combined"], rows)
