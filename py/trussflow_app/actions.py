"""What the buttons and menus do. A control names its action in `data-action`."""

from collections.abc import Callable

from trussflow.errors import InvalidModelError
from trussflow.examples import example
from trussflow.formats.reading import read
from trussflow_app.player import Player
from trussflow_app.state import Notice, State

Action = Callable[[State, str], None]
ACTIONS: dict[str, Action] = {}


def action(function: Action) -> Action:
    ACTIONS[function.__name__] = function
    return function


def open_file(state: State, name: str, content: bytes) -> None:
    """The present work is replaced only once the whole file has been read and checked."""
    try:
        state.open(read(content))
    except InvalidModelError as error:
        state.notice = Notice(f"{name} could not be opened", error.faults)


@action
def open_example(state: State, name: str) -> None:
    state.open(example(name))


@action
def choose_method(state: State, method: str) -> None:
    state.method = method


@action
def choose_case(state: State, case: str) -> None:
    state.case = case or None


@action
def toggle_deformed(state: State, _: str) -> None:
    state.deformed = not state.deformed


def _player(state: State) -> Player | None:
    """The running animation, or a new one. It is the redistribution method, so that is chosen."""
    state.method = "redistribution"
    problem = state.analysis.problem
    if problem and not state.analysis.error and (not state.player or state.player.finished):
        state.player = Player(problem)
    return state.player


@action
def play_or_pause(state: State, _: str) -> None:
    if player := _player(state):
        player.playing = not player.playing


@action
def step(state: State, _: str) -> None:
    if player := _player(state):
        player.step_once()


@action
def stop_playing(state: State, _: str) -> None:
    state.player = None


@action
def fit(state: State, _: str) -> None:
    state.fit()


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
