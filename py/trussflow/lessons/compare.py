"""The lesson that compares the methods' answers side by side."""

from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import largest
from trussflow.methods.solution import Solution
from trussflow.text import Cell, Table, count, number
from trussflow.text.formulas import exact_text


def compare_lesson(study: Study, _: Choices) -> Lesson:
    for _step in study.solve_every_way():
        pass
    return [Page(_comparison, study)]


def _comparison(study: Study) -> Step:
    solved = {m: one for m, one in study.solutions.items() if isinstance(one, Solution)}
    columns = {name: [one.forces[name] for one in solved.values()] for name in study.model.members}
    headings = ["Member", *(method.capitalize() for method in solved)]
    rows: list[list[Cell]] = [[name, *forces] for name, forces in columns.items()]
    exact = [exact_text(value) for _, value in sorted(study.exact_forces.items())][: len(rows)]
    if any(exact):
        headings.append("Exactly")
        rows = [[*row, text] for row, text in zip(rows, exact)]
    blocks: list[Block] = [Note(_difference(study, columns))] if len(solved) > 1 else []
    blocks.append(Table(f"Member forces ({study.units.force})", "member", headings, rows))
    blocks += (Note(str(one)) for method, one in study.solutions.items() if method not in solved)
    methods = f"{count(len(solved), 'method')} solved this truss, each by its own route."
    why = f"{methods} Agreement is good evidence that they are right."
    return Step("The methods side by side", why, study.solved_scene(), blocks)


def _difference(study: Study, columns: dict[str, list[float]]) -> str:
    spread = {name: max(forces) - min(forces) for name, forces in columns.items()}
    worst = max(spread, key=spread.__getitem__)
    if not spread[worst]:
        return "The largest difference is 0: they agree in every digit."
    share = spread[worst] / largest(force for forces in columns.values() for force in forces)
    return (
        f"The largest difference is {number(spread[worst], 2)} {study.units.force}, in {worst}. "
        f"That is one part in {number(1 / share, 1).removeprefix('1×')} of the largest force."
    )
