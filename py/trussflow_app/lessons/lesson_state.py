"""Where the student is in the lessons, and the actions that turn the pages."""

from dataclasses import dataclass, field
from functools import lru_cache

from trussflow.errors import TrussflowError
from trussflow.lessons.plane_only import notation_for
from trussflow.lessons.steps import Choices, Lesson, Page, Step
from trussflow.lessons.study import Study
from trussflow.lessons.topics import Topic, lesson_on, study_for, topics_of
from trussflow.lessons.typesetting import Typesetter
from trussflow.text import plain_text
from trussflow_app.canvas import Feature
from trussflow_app.shell.preferences import choose_notation
from trussflow_app.shell.solver import LATER_SLICES


@dataclass
class Progress:
    """The lesson and step that are open, and what the student has chosen."""

    topic: str = "working"
    page: int = 0
    choices: Choices = field(default_factory=Choices)
    remark: str = ""
    """Why the student's last choice could not be taken."""
    mistakes: dict[str | int, tuple[str, str]] = field(default_factory=dict)
    """The text of each wrong field and its fault, by a choice's name or a condition's place."""


@dataclass(eq=False)
class LessonState(Feature):
    progress: Progress = field(default_factory=Progress)
    toggled_chapters: frozenset[str] = frozenset()
    """The topics that the student has put into the report, or taken out of it."""

    def __post_init__(self) -> None:
        self.document.opened.connect(self._start_afresh)

    @property
    def teaching(self) -> bool:
        """Whether the drawing and the pointer belong to a lesson."""
        idle = not (self.canvas.is_drawing or self.canvas.animating)
        return self.panel.tab == "lessons" and idle and not self.panel.answers_hidden

    def study(self) -> Study | None:
        """The study that the open lesson is written from, which may be the one in symbols."""
        study = self.solver.analysis.study()
        return study and study_for(study, self.topics()[self.progress.topic])

    def typesetter(self) -> Typesetter:
        return Typesetter(notation_for(self.document.model, self.preferences.notation))

    def topics(self) -> dict[str, Topic]:
        return topics_of(self.document.model, also=self.progress.topic)

    def lesson(self) -> Lesson:
        """The pages of the open lesson. There are none while the model has no solution."""
        study = self.study()
        if not study or self.is_comparing():
            return []
        return _lesson(study, self.topics()[self.progress.topic], self.progress.choices)

    def page_number(self) -> int:
        """The page that is open, from 0. An edit may have shortened the lesson."""
        return max(0, min(self.progress.page, len(self.lesson()) - 1))

    def step(self) -> Step | None:
        """What is written and drawn on the open page."""
        lesson = self.lesson()
        if not lesson or not (study := self.study()):
            return None
        step = _written(study, lesson[self.page_number()])
        return (
            self.step() if study.in_numbers.gave_way(self.topics()[self.progress.topic]) else step
        )

    def drawn_step(self) -> Step | None:
        return self.step() if self.teaching else None

    def chapters(self) -> set[str]:
        """The topics that go into the report: the open one, unless the student says otherwise."""
        return ({self.progress.topic} ^ self.toggled_chapters) & topics_of(
            self.document.model
        ).keys()

    def is_comparing(self) -> bool:
        """Whether the open lesson is waiting for the model to be solved by every method."""
        return self.progress.topic == "compare" and not self.solver.analysis.is_compared()

    def is_busy(self) -> bool:
        return self.panel.tab == "lessons" and self.is_comparing()

    def tick(self) -> None:
        if self.is_busy():
            self.solver.analysis.compare(LATER_SLICES)

    def refuse(self, place: str | int, text: str, error: TrussflowError) -> None:
        """Mark what was typed in a field as wrong, and say why."""
        self.progress.mistakes[place] = text, str(error)
        self.messages.say(str(error))

    def _start_afresh(self) -> None:
        self.messages.request("scroll_to_top", "#tab")
        topic, topics = self.progress.topic, topics_of(self.document.model)
        is_kept = topic in topics and not self.document.model.question
        self.progress = Progress(topic if is_kept else next(iter(topics)))


@lru_cache(maxsize=1)
def _lesson(study: Study, topic: Topic, choices: Choices) -> Lesson:
    try:
        study.allow_time()
        return lesson_on(study.in_numbers, topic, choices)
    except TrussflowError:
        return []


@lru_cache(maxsize=2)
def _written(study: Study, page: Page) -> Step | None:
    try:
        study.allow_time()
        return page.write()
    except TrussflowError:
        return None


def open_page(lessons: LessonState, page: int) -> None:
    """Show a page of the open lesson, counted from 0."""
    progress = lessons.progress
    lessons.canvas.claim()
    progress.page, progress.remark = max(page, 0), ""
    progress.page = lessons.page_number()
    if step := lessons.drawn_step():
        title = plain_text(lessons.typesetter().phrase(step.title))
        lessons.messages.say(f"Step {progress.page + 1} of {len(lessons.lesson())}. {title}.")
    lessons.camera.refit()
    lessons.messages.request("scroll_to_top", "#tab")


def show_lessons(lessons: LessonState) -> None:
    lessons.panel.show("lessons")
    lessons.camera.fitted = True
    open_page(lessons, lessons.progress.page)


def choose_topic(lessons: LessonState, topic: str) -> None:
    lessons.panel.tab, lessons.camera.fitted = "lessons", True
    lessons.progress.topic, lessons.progress.mistakes = topic, {}
    lessons.toggled_chapters = frozenset()
    open_page(lessons, 0)


def show_both_notations(lessons: LessonState) -> None:
    """Put each line beside its twin. From another tab, begin the lesson on KCL."""
    choose_notation(lessons.preferences, "both")
    if lessons.panel.tab != "lessons" and lessons.study():
        choose_topic(lessons, "joints")


def turn_page(lessons: LessonState, by: int) -> None:
    """Go forward or back by pages. Past the end of one lesson is the start of the next."""
    progress, topics = lessons.progress, list(lessons.topics())
    if lessons.panel.tab != "lessons":
        return
    page, neighbour = lessons.page_number() + by, topics.index(progress.topic) + by
    if 0 <= page < len(lessons.lesson()):
        open_page(lessons, page)
    elif 0 <= neighbour < len(topics):
        choose_topic(lessons, topics[neighbour])
        if page < 0:
            open_page(lessons, len(lessons.lesson()) - 1)


def slide_to_step(lessons: LessonState, number: float) -> None:
    open_page(lessons, round(number) - 1)
