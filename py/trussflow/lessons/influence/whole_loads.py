"""What stands in place of a lesson that rests on superposition, where that does not hold."""

from collections.abc import Iterator
from dataclasses import replace

from trussflow.errors import TrussflowError
from trussflow.lessons.steps import Block, Note, Step
from trussflow.lessons.study import Study
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solving
from trussflow.pacing import finish
from trussflow.text import Columns, by_columns

_MOST_LOADS = 6
_SLACK = (
    "Which members are slack depends on the load, so each load would be carried by a different "
    "truss. Their effects cannot be added or scaled by a negative number, and there is no "
    "influence line. Solve each case and each combination whole."
)
_BALANCED = (
    "The truss is unstable, and stands only because these very loads balance. One of them alone, "
    "or a unit load, would move it."
)


def no_superposition_step(study: Study) -> Step:
    """The reason, with each load's own solution beside the true one to show it."""
    problem = study.problem
    blocks = [] if problem.props else list(_loads_one_by_one(study))
    why = _BALANCED if problem.props else _SLACK
    return Step("Superposition does not hold here", why, study.solved_scene(), blocks)


def _loads_one_by_one(study: Study) -> Iterator[Block]:
    model, case = study.problem.given, study.problem.case
    loads = [load for _, load in model.factored_loads(case)]
    if not 1 < len(loads) <= _MOST_LOADS or not study.repertoire.is_small:
        return
    try:
        alone = [problem_of(replace(model, loads=(load,)), case) for load in loads]
        *each, together = (
            finish(solving(one, "stiffness")).forces for one in (*alone, study.problem)
        )
    except TrussflowError:
        yield Note("Under one of these loads by itself, this truss would not even stand.")
        return
    added = [study.cleared(sum(forces[name] for forces in each)) for name in together]
    columns: Columns = {"Member": together.keys(), "Each load alone, added": added}
    yield by_columns(
        f"Forces ({study.units.force})", "member", columns | {"Solved whole": together.values()}
    )
    if not any(study.cleared(total - true) for total, true in zip(added, together.values())):
        yield Note("These agree only because each of these loads leaves the same members slack.")
