"""Where the worked solution gets each force. Hints and diagnoses both start from there."""

from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from trussflow.lessons.statics.cut_choice import better_side, cuts_for, isolated
from trussflow.lessons.statics.method_of_joints import solver_steps
from trussflow.lessons.statics.zero_force import Sighting, sightings
from trussflow.lessons.study import Known, Ledger, Study
from trussflow.methods.joints import Balanced
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut, FreeBody


class Source(NamedTuple):
    step: Cut | Balanced | CutsTogether | Sighting | None
    """There is none for a force that statics cannot settle."""
    known: Known
    """What has been found before it."""
    first: Sequence[int] = ()
    """Forces that the exercise does not ask for, but that must be found on the way."""


class ByJoints:
    """The reactions, and then one joint after another."""

    def __init__(self, study: Study, order: Sequence[str] = ()) -> None:
        self._study, self._ledger = study, Ledger(study)
        self.steps = solver_steps(study, order)
        self._places: dict[int, tuple[Cut | Balanced, int]] = {}
        for step in (*study.whole_body, *self.steps):
            self._places |= dict.fromkeys(step.found, (step, len(self._ledger)))
            self._ledger.enter(step.found)

    def source(self, link: int) -> Source:
        if link not in self._places:
            return Source(None, {})
        step, before = self._places[link]
        return source_at(self._study, step, self._ledger.first(before))


def source_at(study: Study, step: Cut | Balanced | CutsTogether, known: Known) -> Source:
    """Of the two sides of a cut, a student would take one with no support, or else the smaller."""
    if isinstance(step, Cut):
        side = better_side(study, step.joints, {})
        if any(study.names[joint] in study.model.supports for joint in side):
            side = better_side(study, step.joints, known)
        body = FreeBody(study.problem, side)
        step = isolated(study, body, step.link, known) or step
    return Source(step, known)


def by_cut(study: Study, link: int) -> Source:
    if link in study.hopeless:
        return Source(None, {})
    if link in study.reactions:
        place = [*study.reactions].index(link)
        return Source(study.whole_body[place], dict(islice(study.reactions.items(), place)))
    *earlier, last = cuts_for(study, link)
    found = {other: study.cleared(force) for step in earlier for other, force in step.found.items()}
    return source_at(study, last, study.reactions | found)._replace(first=[*found])


def by_inspection(study: Study, link: int) -> Source:
    """A rule for a zero-force member if one applies, or else a cut."""
    idle: dict[int, float] = {}
    for sighting in sightings(study):
        if link in sighting.axes:
            return Source(sighting, idle)
        idle |= dict.fromkeys(sighting.axes, 0.0)
    return by_cut(study, link)
