"""Actions that change what is shown, and leave the model as it is."""

from trussflow_app.actions.lessons import open_page
from trussflow_app.actions.registry import action
from trussflow_app.state import State


@action
def choose_method(state: State, method: str) -> None:
    state.method = method


@action
def choose_case(state: State, case: str) -> None:
    state.case = case or None


@action
def cancel(state: State, _: str) -> None:
    if state.errand:
        state.errand = None
    else:
        state.analysis.cancel()


@action
def solve_again(state: State, _: str) -> None:
    state.analysis.restart()


@action
def toggle_deformed(state: State, _: str) -> None:
    state.deformed = not state.deformed


@action
def toggle_flowing(state: State, _: str) -> None:
    state.flowing = not state.flowing


@action
def fit(state: State, _: str) -> None:
    state.fit(whole=True)


@action
def zoom(state: State, factor: str) -> None:
    view = state.view
    state.look(view.zoomed(float(factor), complex(view.width, view.height) / 2))


@action
def show_dialog(state: State, name: str) -> None:
    state.dialog = name


@action
def dismiss_notice(state: State, _: str) -> None:
    state.notice = None


@action
def move_sheet(state: State, _: str) -> None:
    state.sheet = {"half": "high", "high": "low", "low": "half"}[state.sheet]


@action
def toggle_theme(state: State, _: str) -> None:
    state.theme = "light" if state.theme == "dark" else "dark"


@action
def show_tab(state: State, tab: str) -> None:
    before, state.tab, state.first_row = state.tab, tab, 0
    if tab == "lessons":
        state.fitted = True
        open_page(state, state.classroom.page)
    elif tab == "practice":
        if state.model.members:
            state.stand_by()
        state.fit()
    elif before in ("lessons", "practice"):
        state.refit()
    if state.sheet == "low":
        state.sheet = "half"


@action
def show_section(state: State, section: str) -> None:
    state.tab, state.section, state.first_row = "model", section, 0


@action
def show_rows_from(state: State, first: str) -> None:
    state.first_row = int(first)


@action
def exhibit(state: State, number: str) -> None:
    state.stand_by()
    state.exhibit = int(number) if number else None


@action
def toggle_letter_keys(state: State, _: str) -> None:
    state.letter_keys = not state.letter_keys
