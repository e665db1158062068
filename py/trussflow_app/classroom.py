"""Where the student is in the lessons."""

from dataclasses import dataclass, field, replace
from functools import lru_cache

from trussflow.errors import TrussflowError
from trussflow.lessons.steps import Choices, Lesson, Page, Step
from trussflow.lessons.study import Study
from trussflow.lessons.topics import topics_of, usual_chapters
from trussflow.model import Model
from trussflow_app.analysis import Analysis

_PARTING_SECONDS = 0.6


@dataclass
class Classroom:
    topic: str = "reactions"
    page: int = 0
    notation: str = "statics"
    choices: Choices = field(default_factory=Choices)
    remark: str = ""
    """Why the student's last choice could not be taken."""
    mistakes: dict[str, tuple[str, str]] = field(default_factory=dict)
    """For a field that was filled in wrongly: its text, and what is wrong."""
    parted: float = 1.0
    """How far a new free body has come away, from 0 to 1."""
    switched: frozenset[str] = frozenset()
    """The topics that the student has put into the report, or taken out of it."""

    def lesson(self, analysis: Analysis) -> Lesson:
        """It is empty if there is nothing to teach, or not yet."""
        if not analysis.study or self.is_waiting(analysis):
            return []
        return _lesson(analysis.study, self.topic, self.choices)

    def number(self, analysis: Analysis) -> int:
        """The page that is open. An edit may have shortened the lesson."""
        return max(0, min(self.page, len(self.lesson(analysis)) - 1))

    def step(self, analysis: Analysis) -> Step | None:
        lesson = self.lesson(analysis)
        step = _written(lesson[self.number(analysis)]) if lesson else None
        if step and self.parted < 1:
            eased = self.parted * (2 - self.parted)
            diagram = replace(step.scene.diagram, parted=eased)
            return replace(step, scene=replace(step.scene, diagram=diagram))
        return step

    def is_waiting(self, analysis: Analysis) -> bool:
        return self.topic == "compare" and not analysis.compared

    def tick(self, analysis: Analysis, seconds: float, working_time: float) -> None:
        self.parted = min(1.0, self.parted + seconds / _PARTING_SECONDS)
        if self.is_waiting(analysis):
            analysis.compare(working_time)

    def chapters(self, model: Model) -> set[str]:
        return usual_chapters(model) ^ (self.switched & topics_of(model).keys())

    def start_afresh(self, model: Model) -> None:
        topics = topics_of(model)
        self.topic = self.topic if self.topic in topics else next(iter(topics))
        self.page, self.choices, self.remark, self.mistakes = 0, Choices(), "", {}


@lru_cache(maxsize=1)
def _lesson(study: Study, topic: str, choices: Choices) -> Lesson:
    try:
        return topics_of(study.model)[topic].lesson(study, choices)
    except TrussflowError:
        return []


@lru_cache(maxsize=2)
def _written(page: Page) -> Step | None:
    try:
        return page.write()
    except TrussflowError:
        return None
