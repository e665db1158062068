"""A worksheet, marked against the truss as it now is."""

from collections.abc import Iterator
from functools import cached_property, lru_cache
from typing import NamedTuple

from trussflow.drawing.scene import set_scene
from trussflow.lessons.steps import Step
from trussflow.lessons.study import Study
from trussflow.linalg.points import Point
from trussflow.methods.statics.cuts import Cut
from trussflow.practice.answers import Marker
from trussflow.practice.audit import Misstep, first_missteps, unbalanced_joints
from trussflow.practice.diagnosis import Slip, diagnose, diagnose_together
from trussflow.practice.exercise import Exercise, Stage
from trussflow.practice.formula_answers import force_answered
from trussflow.practice.hints import LAST_HINT, given_away, hint
from trussflow.practice.sources import Source, source_by_cut
from trussflow.practice.worksheet import Record, Worksheet
from trussflow.text import sense

GUESSES = {"T": 1.0, "C": -1.0, "0": 0.0}
"""The answers to whether a member is in tension, and the value that is recorded for each."""


class Score(NamedTuple):
    right: int
    """How many answers are right. One that a worked step gave away does not count."""
    first_try: int
    questions: int
    hints: int
    done: bool


@lru_cache(maxsize=2)
def _exercise(study: Study, kind: str, member: str, order: tuple[str, ...]) -> Exercise:
    return Exercise(study, kind, member, order)


class Marking:
    """The marks, slips and hints of a worksheet. A question is known by the number of its link."""

    def __init__(self, study: Study, worksheet: Worksheet) -> None:
        self.study, self.worksheet, self._marker = study, worksheet, Marker(study)
        self.exercise = _exercise(study, worksheet.kind, worksheet.member, worksheet.order)
        self.side, self.shown = self.exercise.side, study.in_symbols or study
        """The questions that are not for a force, and the study that hints are written from."""
        self._slips: dict[int, dict[int, list[Slip]]] = {}
        self._hints: dict[int, Step] = {}

    def name(self, link: int) -> str:
        if link in self.side:
            return self.side[link].name
        return f"{'F' if self.study.is_member(link) else 'R'} {self.study.truss.links[link].name}"

    def record(self, link: int) -> Record:
        return self.worksheet.records.get(self.name(link), Record())

    def label(self, link: int) -> str:
        """What a question is called beside its field."""
        if link in self.side:
            return self.side[link].label
        return self.study.label(link) if self.is_guess(link) else self.study.symbol(link)

    def is_guess(self, link: int) -> bool:
        """Whether a question is answered by choosing, and not with a number."""
        return self.side[link].is_choice if link in self.side else self.worksheet.kind == "signs"

    def read(self, link: int, text: str) -> float:
        """The value of what is typed for a question. It is an error if that cannot be read."""
        if link in self.side:
            return self.side[link].read(text, self.study.model.symbols)
        if self.is_guess(link):
            return GUESSES.get(text, 0.0)
        return force_answered(self.study, link, text)

    def answer(self, link: int) -> float:
        """A right value for a question."""
        if link in self.side:
            return self.side[link].answers[0]
        force = self.study.response.forces[link]
        return GUESSES[sense(force) or "0"] if self.is_guess(link) else force

    def nearest_stage(self, number: int) -> int:
        """The number of the nearest stage that exists, since an edit may have left fewer."""
        return max(0, min(number, len(self.exercise.stages) - 1))

    def stage(self, number: int) -> Stage:
        return self.exercise.stages[self.nearest_stage(number)]

    @cached_property
    def answers(self) -> dict[int, float]:
        records = ((link, self.record(link)) for link in self.exercise.links)
        return {link: record.tries[-1] for link, record in records if record.text and record.tries}

    @cached_property
    def forces(self) -> dict[int, float]:
        """Those of the answers that are forces."""
        return {link: value for link, value in self.answers.items() if link not in self.side}

    @cached_property
    def right(self) -> set[int]:
        return {link for link, value in self.answers.items() if self._is_right(link, value)}

    @cached_property
    def seen(self) -> dict[int, float]:
        """The forces that the student knows. A guess of a sign reveals no size."""
        earned = self.right if self.worksheet.kind != "signs" else ()
        links = (link for link in self.exercise.links if link in earned or self.record(link).shown)
        return {link: self.shown.response.forces[link] for link in links if link not in self.side}

    @property
    def knows_the_slack(self) -> bool:
        """Whether the drawing may show which members are slack."""
        return all(self.is_over(link) for link, asked in self.side.items() if asked.is_choice)

    def is_over(self, link: int) -> bool:
        """Whether a question has been answered rightly, or given away."""
        return link in self.right or self.record(link).shown

    @cached_property
    def score(self) -> Score:
        links = self.exercise.links
        earned = self._unaided
        first_try = sum(self._is_right(i, self.record(i).tries[0], nearly=True) for i in earned)
        hints = sum(self.record(link).hints for link in links)
        return Score(len(earned), first_try, len(links), hints, all(map(self.is_over, links)))

    @cached_property
    def credited(self) -> set[int]:
        """The answers that earn marks in homework. A guess must be right at the first try."""
        return {it for it in self._unaided if not self.is_guess(it) or self.was_right_at_once(it)}

    @property
    def _unaided(self) -> list[int]:
        """The right answers that no worked step gave away."""
        return [link for link in self.right if not self.record(link).shown]

    def was_right_at_once(self, link: int) -> bool:
        return any(self._is_right(link, value) for value in self.record(link).tries[:1])

    def first_slips(self) -> Iterator[tuple[int, list[Slip]]]:
        """Each question whose first try was wrong, with the slips that would explain that try."""
        earlier: dict[int, list[float]] = {}
        for link in self.exercise.links:
            if not (tries := self.record(link).tries) or self.was_right_at_once(link):
                continue
            if self.is_guess(link):
                yield link, [Slip("guess", "", tries[0])]
            elif link in self.side:
                yield link, self.side[link].slips_behind(tries[0])
            else:
                yield (
                    link,
                    diagnose(self.study, link, self.exercise.source(link), tries[0], earlier),
                )
                earlier[link] = [tries[0]]

    def slips(self, stage: Stage) -> dict[int, list[Slip]]:
        """The slips that would explain each wrong answer of a stage."""
        if (first := stage.links[0]) in self.side:
            return {i: self.side[i].slips_behind(self.answers.get(i, 0.0)) for i in stage.links}
        if first not in self._slips:
            links = [link for link in self.exercise.links if link not in self.side]
            tried = {link: self.record(link).tries for link in links[: links.index(first)]}
            missed = {i: [v for v in tried[i] if not self._is_right(i, v)] for i in tried}
            earlier = {link: values for link, values in missed.items() if values}
            faulty = (i for i in stage.links if i in self.answers and i not in self.right)
            wrong = {link: (self.exercise.source(link), self.answers[link]) for link in faulty}
            self._slips[first] = diagnose_together(self.study, wrong, earlier)
        return self._slips[first]

    def hint(self, link: int) -> Step:
        if link not in self._hints:
            self.study.allow_time()
            self._hints[link] = self._hint(link, max(1, self.record(link).hints))
        return self._hints[link]

    def _hint(self, link: int, level: int) -> Step:
        if asked := self.side.get(link):
            if level >= LAST_HINT:
                return asked.worked()
            scene = set_scene(self.shown.problem.given, self.shown.problem.case)
            return Step(f"Hint {level}", asked.clues[level - 1], scene)
        return hint(self.shown, link, self._source(self.shown, link), level, self.seen)

    def _source(self, study: Study, link: int) -> Source:
        """Where a hint gets a force. One who has checked the forces of a cut is helped by a cut."""
        sheet = self.worksheet
        if sheet.kind == "check" and self.is_by_a_cut:
            return source_by_cut(study, link, self.forces)
        return _exercise(study, sheet.kind, sheet.member, sheet.order).source(link)

    @property
    def is_by_a_cut(self) -> bool:
        """Whether the student's own forces first go wrong in a cut through members."""
        step = self.missteps[0].source.step if self.missteps else None
        return isinstance(step, Cut) and self.study.is_member(step.link)

    def given_away(self, link: int) -> set[int]:
        """The questions whose answers can be read in the worked step of this one."""
        if link in self.side:
            return {link, *self.side[link].reveals}
        return given_away(self.study, link, self._source(self.study, link))

    @cached_property
    def unbalanced(self) -> dict[int, Point]:
        return unbalanced_joints(self.study, self.forces) if self.forces else {}

    @cached_property
    def missteps(self) -> list[Misstep]:
        return first_missteps(self.study, self.forces)

    def _is_right(self, link: int, value: float, *, nearly: bool = False) -> bool:
        if link in self.side:
            return self.side[link].is_right(value)
        if self.worksheet.kind == "signs":
            return sense(value) == sense(self.study.response.forces[link])
        return (self._marker.is_close if nearly else self._marker.is_right)(link, value)


@lru_cache(maxsize=1)
def marked(study: Study, worksheet: Worksheet) -> Marking:
    return Marking(study, worksheet)
