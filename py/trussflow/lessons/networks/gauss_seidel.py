"""Redistribution in a flow network, which is the Gauss–Seidel method."""

import random
from collections.abc import Sequence
from itertools import islice

from trussflow.drawing.charts import Axis, Series, chart
from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene
from trussflow.lessons.networks.kirchhoff import potential_symbol
from trussflow.lessons.steps import Block, Choices, Figures, Lesson, Note, Page, Step, Working
from trussflow.lessons.study import Response, Study
from trussflow.lessons.workings import flows_compared
from trussflow.linalg.vectors import cleared, largest, without_noise
from trussflow.methods.redistribution.procedure import CaseBegun, redistributing
from trussflow.methods.redistribution.relaxation import Sweep, Visit
from trussflow.methods.redistribution.strategies import Sweeper
from trussflow.structure.graph import GROUND
from trussflow.text import Cell, Markup, Table, count, maths, number, symbol
from trussflow.text.maths import Term, numeral, variable

_VISITS_SHOWN, _VISITS_PRINTED, _MOST_STEPS = 12, 3, 20_000


def _scene(study: Study, state: Response, visited: Sequence[int] = ()) -> Scene:
    """The network part-way through, with the excess at each node written on it."""
    unit = study.model.terms.flow_unit
    excesses = study.plane.unbalance(study.problem.loading.phasors, state.forces)
    names = {}
    for name, excess in zip(study.names, (excess.real for excess in excesses)):
        if study.cleared(excess):
            way = "much" if excess > 0 else "little"
            names[name] = f"{name}: {number(abs(excess))} {unit} too {way}"
    focus = [study.names[node] for node in visited]
    return study.solved_scene(Diagram(names=names, focus=focus), visited, state)


def _start(study: Study, state: Response) -> Step:
    why = (
        f"Guess zero for every {study.model.terms.potential} that is not fixed. KCL then fails at "
        "some nodes. Visit them in turn, and let each hand on what it has too much of. No matrix "
        "is ever built."
    )
    return Step("Start from a guess", why, _scene(study, state))


def _visit(study: Study, visit: Visit, after: Response) -> Step:
    node, terms, name = visit.joint, study.model.terms, study.names[visit.joint]
    excess, scene = visit.unbalance[0], _scene(study, after, [node])
    if name in study.model.supports:
        amount = f"{number(abs(excess))} {terms.flow_unit}"
        why = f"Its {terms.potential} is fixed, so its source makes up the {amount}."
        return Step(f"Node {name} is fixed", why, scene)
    arms = study.plane.arms[node]
    total, rise = sum(1 / study.plane.flexibilities[arm.link] for arm in arms), symbol("δ", name)
    r, k = symbol("r", name), symbol("Σk")
    quotient = maths.fraction(numeral(excess), numeral(total))
    lines = [
        maths.equal("symbols", rise, [Term(1, maths.fraction(variable(r), variable(k)))]),
        *maths.where([(r, excess, terms.flow_unit), (k, total, terms.admittance_unit)]),
        maths.result(rise, excess / total, terms.potential_unit, halfway=quotient),
    ]
    rows: list[list[Cell]] = [
        [study.plane.link_names[link], study.names[far], study.cleared(-change * way.real)]
        for (link, far, way), (_, change) in zip(arms, visit.changes)
    ]
    why = (
        f"{'Raise' if excess > 0 else 'Lower'} {potential_symbol(study, node)} just enough for "
        "KCL to hold here. The excess is shared among the neighbours in proportion to admittance."
    )
    headings = [terms.branch.capitalize(), "To", f"Amount ({terms.flow_unit})"]
    table = Table("Handed on", "member", headings, rows)
    working = Working("The excess over the admittances", lines)
    return Step(f"Balance node {name}", why, scene, [working, table])


def _settling(study: Study, last: Response, residuals: list[float], settled: bool) -> Step:
    verdict = "it is still settling. The Redistribution method on the Results tab accelerates it."
    if settled:
        verdict = "KCL holds everywhere."
    why = f"After {count(len(residuals), 'sweep')} over the nodes, {verdict}"
    blocks: list[Block] = []
    if len(residuals) > 1 and (top := max(residuals)):
        x = Axis.round("Sweeps", [len(residuals)])
        title = f"Largest excess ({study.model.terms.flow_unit})"
        y = Axis(title, 1e-12 * top, top, logarithmic=True)
        line = Series(list(enumerate(residuals, start=1)), "movement")
        caption = "Each sweep cuts the excess by about the same share"
        blocks.append(Figures([(caption, Markup(chart(x, y, [line])))]))
    swept = [study.cleared(force) for force in last.forces]
    columns = {"By sweeps": swept, "By nodal analysis": study.response.forces}
    blocks.append(flows_compared(study, columns))
    blocks.append(Note("For a truss, this is Southwell’s relaxation."))
    return Step("It settles", why, _scene(study, last), blocks)


def gauss_seidel_lesson(study: Study, _: Choices) -> Lesson:
    network, loading = study.plane, study.problem.loading
    steps = redistributing(Sweeper(study.problem, "random", random.Random(0)))
    forces, pages, residuals = list[float](), [], []
    potentials = loading.settlements(study.structure)

    def state() -> Response:
        return Response(without_noise(forces, 1e-9 * peak), [*cleared(potentials, share=1e-9)])

    peak = largest(study.response.forces) or loading.scale(study.structure)
    for step in islice(steps, _MOST_STEPS):
        if isinstance(step, CaseBegun):
            forces = list(step.forces)
            pages.append(Page(_start, study, state()))
        elif isinstance(step, Visit):
            for link, change in step.changes:
                forces[link] += change
            (link, far, way), change = network.arms[step.joint][-1], step.changes[-1][1]
            if far != GROUND:
                potentials[step.joint] -= change * network.flexibilities[link] * way.real
            if len(pages) <= _VISITS_SHOWN:
                printed = len(pages) <= _VISITS_PRINTED
                pages.append(Page(_visit, study, step, state(), printed=printed))
        elif isinstance(step, Sweep):
            residuals.append(largest(network.unbalance(loading.phasors, step.forces)))
    settled = next(steps, None) is None
    return [*pages, Page(_settling, study, state(), residuals, settled)]
