"""Actions that set an exercise, and end it."""

import random
from dataclasses import replace

from trussflow.practice.generator import problem
from trussflow.practice.variation import varied
from trussflow_app.actions.registry import action
from trussflow_app.messages import Request
from trussflow_app.state import State

LONGEST_STUDENT_NAME = 100
_MOST_PROBLEMS = 10_000


def show_exercise(state: State) -> None:
    state.stand_by()
    state.refit()


@action
def start_exercise(state: State, kind: str) -> None:
    """With no kind, it goes back to the menu."""
    state.practice, state.fitted = state.practice.begin(kind), True
    state.tab = "practice"
    show_exercise(state)
    state.requests += Request("reveal", "#tab"), Request("focus", "#tab h2")


@action
def end_practice(state: State, tab: str) -> None:
    state.practice, state.tab = state.practice.begin(""), tab
    show_exercise(state)


@action
def new_problem(state: State, level: str, number: str = "") -> None:
    """The exercise goes on, if there is one. A problem is chosen at random unless it is named."""
    old, number = state.practice, number.strip()
    if number and not (number.isdecimal() and len(number) < 10):
        old.remark = f"A problem’s number has up to 9 digits, and “{number}” does not."
        return
    seed = int(number) if number else random.SystemRandom().randrange(1, _MOST_PROBLEMS)
    state.open(problem(int(level), seed, state.model.units))
    state.practice.level, state.practice.student = int(level), old.student
    start_exercise(state, old.kind)


@action
def name_student(state: State, name: str) -> None:
    """The loads that were shared are replaced by this student's own."""
    old, name, case = state.practice, " ".join(name.split())[:LONGEST_STUDENT_NAME], state.case
    if name and old.student is None:
        state.open(varied(state.model, name))
        state.practice, state.case = replace(old, student=name), case
        start_exercise(state, old.kind)
