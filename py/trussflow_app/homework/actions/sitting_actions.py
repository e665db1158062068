"""What a student does in a homework set: going through it, finishing, and handing it in."""

from datetime import UTC, datetime

from trussflow.homework.hand_in import HAND_IN_ENDING, hand_in_text
from trussflow.homework.paper import points_text
from trussflow.text import named
from trussflow_app.homework.sitting import Sitting
from trussflow_app.homework.sitting_state import SittingState, View
from trussflow_app.practice.actions.starting import fit_exercise
from trussflow_app.practice.practice_state import Rules
from trussflow_app.shell.file_actions import as_file_name


def go_to_problem(state: SittingState, place: int) -> None:
    if not (sitting := state.sitting):
        return
    homework, practice = sitting.paper.homework, state.practice
    sitting.place, problem = place, homework.problems[place]
    state.document.borrow(sitting.paper.study(place).problem.given, problem.case, problem.practice)
    practice.attempt = sitting.attempts[place]
    practice.attempt.hinted, practice.camera.fitted = None, True
    practice.rules = Rules(
        homework.hints, homework.solutions, True, sitting.is_closed, state.role == "marker"
    )
    fit_exercise(practice)
    _turn_to(state, "problem", homework.name_of(place))


def _turn_to(state: SittingState, view: View, announcement: str) -> None:
    state.view, state.remark = view, ""
    state.messages.say(f"{announcement}.")
    state.messages.request("scroll_to_top", "#tab")
    state.messages.request("focus", "#tab h2")


def show_marks(state: SittingState) -> None:
    _turn_to(state, "marks", "Your marks")


def ask_to_finish(state: SittingState) -> None:
    state.view = "finishing"


def finish(state: SittingState) -> None:
    """Check whatever is typed, and tell the course site that the attempt is over."""
    if sitting := state.sitting:
        sitting.check_all()
        sitting.is_closed = True
        go_to_problem(state, sitting.place)
        show_marks(state)


def save_again(state: SittingState) -> None:
    state.ask_for_commit()


def save_hand_in(state: SittingState) -> None:
    """Check whatever is typed, and save the answers as a file."""
    if not (sitting := state.sitting):
        return
    if not sitting.is_closed:
        sitting.check_all()
    paper = sitting.paper
    name = "-".join(filter(None, map(as_file_name, (paper.homework.heading, paper.student))))
    text = hand_in_text(paper, sitting.worksheets, datetime.now(UTC))
    state.messages.request("download", name + HAND_IN_ENDING, text)
    show_marks(state)
    worth = f"It is worth {points_text(sitting.total())} points."
    state.remark = f"Saved {name}{HAND_IN_ENDING}. {worth} Now send it to your lecturer."
    if unread := [str(at + 1) for at in sitting.places if sitting.attempts[at].faults]:
        state.remark += f" It leaves out what could not be read in {named('problem', unread)}."


def total_message(sitting: Sitting) -> dict[str, object]:
    """What a course page is told of a whole set. The names are released."""
    paper = sitting.paper
    scores = [sitting.marking(at).score for at in filter(sitting.is_begun, sitting.places)]
    return {
        "exercise": "homework",
        "title": paper.homework.title,
        "student": paper.student,
        "score": round(sitting.total(), 2),
        "outOf": paper.homework.points,
        "firstTry": sum(score.first_try for score in scores),
        "hints": sum(score.hints for score in scores),
        "done": sitting.is_all_done(),
    }
