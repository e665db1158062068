"""The lesson on adjustable reactions: how far to jack the supports to meet some conditions."""

from collections.abc import Iterable
from dataclasses import replace

from trussflow.drawing.scene import Scene, solution_scene
from trussflow.errors import InvalidModelError, TrussflowError
from trussflow.files.results.summaries import branch_table, support_table
from trussflow.lessons.matrices import vector
from trussflow.lessons.matrix_symbols import K_STAR, H
from trussflow.lessons.steps import Block, Choices, Lesson, Matrices, Matrix, Note, Page, Step
from trussflow.lessons.study import Study
from trussflow.linalg.points import named_points
from trussflow.linalg.vectors import cleared, inner, largest, longest
from trussflow.methods.adjustment.conditions import component_of, condition_text
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.stability.whole_body import place_of
from trussflow.text import Cell, Table, count, listing, number, plural, symbol

C = symbol("C")
_MOST_COLUMNS = 30


def _names(study: Study, links: Iterable[int]) -> list[str]:
    return [str(component_of(study.structure, link)) for link in links]


def _scene(study: Study, adjustment: Adjustment) -> Scene:
    scene, moved = solution_scene(adjustment.after), named_points(adjustment.movements or {})
    if study.model.is_network:
        return replace(scene, spotlight=[name for name in moved if moved[name]])
    supports = study.model.supports
    movements = {name: scene.movements.get(name, 0j) + moved.get(name, 0j) for name in supports}
    return replace(scene, movements=movements)


def _answer(study: Study, adjustment: Adjustment) -> Step:
    """The step that states the movements, or why there are none."""
    terms, structure = study.model.terms, study.structure
    spare = len(structure.reactions) - len(adjustment.datum)
    title = "The adjustment"
    moved = {component_of(structure, link): by for link, by in adjustment.moved.items() if by}
    moves = [f"{part} by {number(by)} {terms.potential_unit}" for part, by in moved.items()]
    verb, support = "Move", "support"
    if study.model.is_network:
        verb, support = f"Change the {terms.potential} of", "fixed node"
    datum = listing(_names(study, sorted(adjustment.datum)))
    why = f"{verb} {listing(moves)}, with {datum} held as the datum."
    if not study.model.conditions:
        title, redundant = "Nothing is asked yet", count(spare, f"redundant {terms.supply}")
        why = f"This {terms.whole} has {redundant}, so you may set {count(spare, 'condition')}."
        if not spare:
            fact = f"This {terms.whole} has no redundant {terms.supply}"
            why = f"{fact}: equilibrium fixes every one."
            why += f" Add a {support} to have one to adjust."
    elif not moves:
        why = "Every condition is met as things stand, so nothing need be moved."
    elif not study.problem.elastic:
        why = "These are the reactions and forces that meet the conditions."
    blocks: list[Block] = [support_table(adjustment), *map(Note, adjustment.after.warnings)]
    active = [one.condition for one in adjustment.active]
    if slack := [one for one in study.model.conditions if all(one is not it for it in active)]:
        texts = listing(condition_text(study.model, one) for one in slack)
        blocks.append(Note(f"No further movement is needed for {texts}."))
    return Step(title, why, _scene(study, adjustment), [*blocks, branch_table(adjustment)])


def _append_conditions(study: Study, adjustment: Adjustment) -> Step:
    structure, body, active = study.structure, adjustment.body, adjustment.active
    links, loads = structure.reactions, study.problem.loading.loads
    columns = [body.column(place_of(structure, link)) for link in links]
    rows = [list(row) for row in zip(*columns)]
    rows += [[one.row.get(link, 0.0) for link in links] for one in active]
    scale = longest(loads)
    works = ((-sum(map(inner, motion, loads)), longest(motion)) for motion in body.motions)
    right = [cleared([work], scale * reach)[0] for work, reach in works]
    right += [one.condition.value for one in active]
    titles = [*body.titles, *(f"Condition {one.place}" for one in active)]
    names = _names(study, links)
    why = f"Equilibrium gives the rows of {H}. Append a row for each condition, {C}. "
    if left := len(links) - len(rows):
        equations = count(left, "equation")
        why += f"That is {equations} too few, so the rest stays elastic, and stiffness decides it."
    else:
        supplies = plural(study.model.terms.supply)
        why += f"The matrix is now square, so the {supplies} follow with no stiffness at all."
    reactions = adjustment.after.link_forces[structure.member_count :]
    found = vector(symbol("S" if study.model.is_network else "R"), names, reactions)
    known = Matrix("Known", titles, [""], [[value] for value in right])
    system = Matrices([Matrix(f"{H} over {C}", titles, names, rows), found, "=", known])
    blocks = [system] if len(links) <= _MOST_COLUMNS else []
    return Step(f"Append the conditions to {H}", why, _scene(study, adjustment), blocks)


def _find_movements(study: Study, adjustment: Adjustment) -> Step:
    structure, terms = study.structure, study.model.terms
    active, jacks = adjustment.active, list(adjustment.jacks)
    names, titles = _names(study, jacks), [f"Condition {one.place}" for one in active]
    why = (
        f"Give {listing(names)} a {terms.potential} of 1 "
        f"{terms.potential_unit}{', in turn' if len(jacks) > 1 else ''}. The change in the "
        f"{plural(terms.supply)} is a column of the condensed matrix {K_STAR}. Take as much of it "
        "as makes up what each condition lacks."
    )
    columns = [cleared(adjustment.influence[link][structure.member_count :]) for link in jacks]
    effects = [cleared([one.total(adjustment.influence[link]) for link in jacks]) for one in active]
    before = adjustment.before.link_forces
    lacks = [one.condition.value - one.total(before) for one in active]
    amounts = vector(symbol("D", "s"), names, list(adjustment.jacks.values()))
    reactions = _names(study, structure.reactions)
    condensed = Matrix(f"Columns of {K_STAR}", reactions, names, list(zip(*columns)))
    lacking = vector("Lacking", titles, cleared(lacks, 100 * largest(before)))
    equation = Matrices([Matrix(f"{C}{K_STAR}", titles, names, effects), amounts, "=", lacking])
    title = f"Find the {terms.potential}s" if study.model.is_network else "Find the movements"
    return Step(title, why, _scene(study, adjustment), [Matrices([condensed]), equation])


def _from_datum(study: Study, adjustment: Adjustment) -> Step:
    structure, terms = study.structure, study.model.terms
    common = "A rigid motion of all the supports"
    if study.model.is_network:
        common = f"Raising every {terms.potential} alike"
    why = (
        f"{common} changes nothing, which is why {K_STAR} has no inverse. So add as much of it as "
        f"brings the datum, {listing(_names(study, sorted(adjustment.datum)))}, back to zero."
    )
    rows: list[list[Cell]] = []
    for link, name in zip(structure.reactions, _names(study, structure.reactions)):
        found, seen = adjustment.jacks.get(link, 0.0), adjustment.moved.get(link, 0.0)
        rows.append([name, *cleared([found, seen - found, seen])])
    headings = ["At", "Found", "Added", "From the datum"]
    table = Table(f"Movements ({terms.potential_unit})", "", headings, rows)
    return Step("Measure from the datum", why, _scene(study, adjustment), [table])


def _refusal(study: Study, error: TrussflowError) -> Step:
    first, *rest = error.faults if isinstance(error, InvalidModelError) else [str(error)]
    return Step("These conditions cannot be met", first, study.solved_scene(), [*map(Note, rest)])


def jacking_lesson(study: Study, _: Choices) -> Lesson:
    if isinstance(adjustment := study.adjustment, TrussflowError):
        return [Page(_refusal, study, adjustment)]
    steps = [_answer]
    if adjustment.active:
        steps.append(_append_conditions)
        if study.problem.elastic:
            steps += [_find_movements, _from_datum]
    return [Page(write, study, adjustment) for write in steps]
