"""Where the worked solution gets each force. Hints and diagnoses both start from there."""

from collections.abc import Collection, Sequence
from functools import partial
from itertools import islice
from typing import NamedTuple

from trussflow.lessons.study import Known, Study
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.inspection import Inspection, inspections
from trussflow.methods.planning.moves import Eliminated, Paired
from trussflow.methods.planning.planner import plan_for
from trussflow.methods.planning.search import cheapest_route
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut, FreeBody, isolate


class Source(NamedTuple):
    """The step of the worked solution that finds a force."""

    step: Cut | Balanced | CutsTogether | Paired | Eliminated | Inspection | None
    """None for a force that statics cannot settle."""
    known: Known
    """What has been found before it."""
    first: Sequence[int] = ()
    """Forces that the exercise does not ask for, but that must be found on the way."""


def source_at(
    study: Study, step: Cut | Balanced | CutsTogether | Paired | Eliminated, known: Known
) -> Source:
    """A step as a source. A cut is taken from a side with no support, or else the smaller."""
    if isinstance(step, Cut) and (rest := set(range(len(study.names))).difference(step.joints)):

        def effort(side: Collection[int]) -> tuple[bool, int]:
            return any(study.names[joint] in study.model.supports for joint in side), len(side)

        body = study.repertoire.body(list(min(step.joints, rest, key=effort)))
        if step.link in body.crossing:
            step = _isolated(body, step.link, known) or step
    return Source(step, known)


def source_by_joints(study: Study, link: int, steps: Sequence[Balanced | Cut]) -> Source:
    """The source of a force when the reactions come first, and then these steps."""
    known: dict[int, float] = {}
    for step in (*study.whole_body, *steps):
        if link in step.found:
            return source_at(study, step, known)
        known |= {other: study.cleared(force) for other, force in step.found.items()}
    return Source(None, {})


def source_by_cut(study: Study, link: int, along_with: Collection[int] = ()) -> Source:
    """The source of a force by sections, best by a cut through those it is wanted `along_with`."""
    if link in study.indeterminate:
        return Source(None, {})
    if link in study.reactions:
        place = [*study.reactions].index(link)
        return Source(study.whole_body[place], dict(islice(study.reactions.items(), place)))
    if cut := _direct_cut(study, link, along_with):
        return source_at(study, cut, study.reactions)
    plan = plan_for(study.plain_repertoire, [link], "sections", known=study.reactions)
    *earlier, last = (move for stage in plan.stages for move in stage)
    assert isinstance(
        last, Cut | Balanced | CutsTogether | Paired | Eliminated
    )  # nothing was found by eye
    found = {other: study.cleared(force) for move in earlier for other, force in move.found.items()}
    return source_at(study, last, study.reactions | found)._replace(first=[*found])


def _direct_cut(study: Study, link: int, along_with: Collection[int]) -> Cut | None:
    """The simplest section that gives a force from the loads and the reactions alone, if any."""
    repertoire, known = study.plain_repertoire, study.reactions
    options = [option for option in repertoire.at_sections([link]) if option.gives == (link,)]
    drawing = partial(repertoire.cost_of_drawing, method="sections")
    asked = set(filter(study.is_member, along_with))
    shared = [option for option in options if asked <= option.equations[0][0].crossing.keys()]
    routes = (cheapest_route(some, known.keys(), [link], drawing) for some in (shared, options))
    if not (route := next(filter(None, routes), None)):
        return None
    body, _ = route[0].equations[0]
    return _isolated(body, link, known)


def _isolated(body: FreeBody, link: int, known: Known) -> Cut | None:
    """The equation of a free body that has this force as its only unknown, if there is one."""
    forces = [known.get(other, 0.0) for other in range(len(body.truss.links))]
    return isolate(body, link, forces, body.crossing.keys() - known.keys())


def source_by_inspection(study: Study, link: int) -> Source:
    """The source of a force by a rule for zero-force members if one applies, or else by a cut."""
    idle: dict[int, float] = {}
    for inspection in inspections(study.problem):
        if link in inspection.axes:
            return Source(inspection, idle)
        idle |= dict.fromkeys(inspection.axes, 0.0)
    return source_by_cut(study, link)
