"""Where the worked solution gets each force. Hints and diagnoses both start from there."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from trussflow.lessons.statics.cut_choice import better_side, cuts_for, equation_for
from trussflow.lessons.statics.zero_force import Inspection, inspections
from trussflow.lessons.study import Known, Study
from trussflow.methods.joints import Balanced
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut


class Source(NamedTuple):
    """The step of the worked solution that finds a force."""

    step: Cut | Balanced | CutsTogether | Inspection | None
    """None for a force that statics cannot settle."""
    known: Known
    """What has been found before it."""
    first: Sequence[int] = ()
    """Forces that the exercise does not ask for, but that must be found on the way."""


def source_at(study: Study, step: Cut | Balanced | CutsTogether, known: Known) -> Source:
    """A step as a source. A cut is taken from a side with no support, or else the smaller."""
    if isinstance(step, Cut):
        side = better_side(study, step.joints, {})
        if any(study.names[joint] in study.model.supports for joint in side):
            side = better_side(study, step.joints, known)
        step = equation_for(study, side, step.link, known) or step
    return Source(step, known)


def source_by_joints(study: Study, link: int, steps: Sequence[Balanced | Cut]) -> Source:
    """The source of a force when the reactions come first, and then these steps."""
    known: dict[int, float] = {}
    for step in (*study.whole_body, *steps):
        if link in step.found:
            return source_at(study, step, known)
        known |= {other: study.cleared(force) for other, force in step.found.items()}
    return Source(None, {})


def source_by_cut(study: Study, link: int) -> Source:
    """The source of a force by the method of sections."""
    if link in study.indeterminate:
        return Source(None, {})
    if link in study.reactions:
        place = [*study.reactions].index(link)
        return Source(study.whole_body[place], dict(islice(study.reactions.items(), place)))
    *earlier, last = cuts_for(study, link)
    found = {other: study.cleared(force) for step in earlier for other, force in step.found.items()}
    return source_at(study, last, study.reactions | found)._replace(first=[*found])


def source_by_inspection(study: Study, link: int) -> Source:
    """The source of a force by a rule for zero-force members if one applies, or else by a cut."""
    idle: dict[int, float] = {}
    for inspection in inspections(study):
        if link in inspection.axes:
            return Source(inspection, idle)
        idle |= dict.fromkeys(inspection.axes, 0.0)
    return source_by_cut(study, link)
