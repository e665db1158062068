"""Actions that move through the lessons."""

from trussflow.lessons.topics import topics_of
from trussflow.lessons.typesetting import Typesetter
from trussflow.text.printing import unmarked
from trussflow_app.lessons.lesson_state import LessonState


def open_page(lessons: LessonState, page: int) -> None:
    """Show a page of the open lesson, counted from 0. A new free body slides away from the rest."""
    progress, before = lessons.progress, lessons.drawn_step()
    lessons.canvas.claim()
    progress.page, progress.remark = max(page, 0), ""
    progress.page = lessons.page_number()
    if step := lessons.drawn_step():
        body, earlier = step.scene.diagram.body, before and before.scene.diagram.body
        is_part = body and len(body) < len(lessons.document.model.joints)
        is_new = progress.page == 0 or body != earlier
        if is_part and is_new and not lessons.preferences.reduced_motion:
            lessons.separation = 0.0
        title = unmarked(Typesetter(lessons.preferences.notation).phrase(step.title))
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
    open_page(lessons, 0)


def turn_page(lessons: LessonState, by: int) -> None:
    """Go forward or back by pages. Past the end of one lesson is the start of the next."""
    progress, topics = lessons.progress, list(topics_of(lessons.document.model))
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
