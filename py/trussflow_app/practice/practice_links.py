"""What an exercise puts in a link and in a message to a course page. The names are released."""

from collections.abc import Mapping

from trussflow.lessons.study import Study
from trussflow.model import Model
from trussflow.practice.exercise import KINDS, Exercise
from trussflow.practice.generator import LEVELS
from trussflow.practice.marking import Score
from trussflow.practice.variation import LONGEST_STUDENT_NAME
from trussflow.practice.worksheet import Worksheet
from trussflow_app.practice.actions import starting
from trussflow_app.practice.attempt import Attempt
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import is_on


def exercise_options(attempt: Attempt, study: Study | None) -> dict[str, object]:
    """The link's options. The member to cut is always named, so other loads cannot change it."""
    options: dict[str, object] = {"practice": attempt.kind}
    if attempt.kind == "cut" and study and attempt.student is not None:
        (options["member"],) = Exercise(study, "cut", attempt.worksheet.member).question.members
    options |= {"level": attempt.level} if attempt.level else {}
    return options | ({"vary": 1} if attempt.vary or attempt.student is None else {})


def open_linked_exercise(practice: PracticeState, options: Mapping[str, str]) -> None:
    if options.get("practice") not in KINDS or "practice" not in practice.panel.tabs:
        return
    level = next((one for one in LEVELS if str(one) == options.get("level")), 0)
    if level and "model" not in options:
        starting.new_problem(practice, level)
    worksheet, name = Worksheet(member=options.get("member", "")), options.get("student", "")
    student = None if is_on(options, "vary") else name[:LONGEST_STUDENT_NAME]
    practice.attempt = Attempt(worksheet, level=level, student=student)
    starting.start_exercise(practice, options["practice"])
    starting.name_student(practice, name)


def score_message(attempt: Attempt, model: Model, score: Score) -> dict[str, object]:
    return {
        "exercise": attempt.kind,
        "title": model.title,
        "student": attempt.student,
        "score": score.right,
        "outOf": score.questions,
        "firstTry": score.first_try,
        "hints": score.hints,
        "done": score.done,
    }
