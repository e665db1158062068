"""The panel beside the drawing, and the controls that several of its tabs show."""

from typing import Literal

from trussflow.model import Model
from trussflow.text import Content, Markup, h
from trussflow_app.controls import Action, Input, State, button, select
from trussflow_app.shell.document import Document
from trussflow_app.shell.embedding import Tab

Height = Literal["low", "half", "high"]
"""How far the panel is open on a phone."""
_LEAST_SHARE, _MOST_SHARE = 0.14, 0.8
_NEXT_HEIGHT: dict[Height, Height] = {"half": "high", "high": "low", "low": "half"}


class Panel(State):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.tab: Tab = "results"
        self.height: Height = "half"
        self.dragged_share = 0.0
        """The share of the screen that the panel was dragged to, or 0 if it has its usual one."""
        self.first_row = 0
        """Where the page of a long table begins."""
        self.in_exercise = False
        """Whether an exercise is under way, which it still is while another tab is open."""
        document.opened.connect(self._start_afresh)

    @property
    def tabs(self) -> tuple[Tab, ...]:
        """The tabs on offer. A network has no practice."""
        tabs, network = self._document.embedding.tabs, self._document.model.is_network
        return tuple(tab for tab in tabs if tab != "practice") if network else tabs

    @property
    def first_tab(self) -> Tab:
        return self.tabs[0] if self.tabs else "results"

    @property
    def practising(self) -> bool:
        return self.tab == "practice" or self.in_exercise

    @property
    def answers_hidden(self) -> bool:
        return self._document.embedding.hide or self.practising

    def show(self, tab: Tab) -> None:
        if tab != self.tab:
            self._document.messages.request("scroll_to_top", "#tab")
        self.tab, self.first_row = tab, 0
        if self.height == "low":
            self.height, self.dragged_share = "half", 0.0

    def _start_afresh(self) -> None:
        self.tab, self.first_row = self.tab if self.tab in self.tabs else self.first_tab, 0


def change_height(panel: Panel) -> None:
    panel.height, panel.dragged_share = _NEXT_HEIGHT[panel.height], 0.0


def drag_to(panel: Panel, share: float) -> None:
    """Give the panel this share of the screen. Some of the drawing always stays in sight."""
    panel.height = "low" if share < _LEAST_SHARE else "half" if share < 0.58 else "high"
    panel.dragged_share = 0.0 if panel.height == "low" else min(share, _MOST_SHARE)


def show_rows_from(panel: Panel, first: int) -> None:
    panel.first_row = first


def pager(first: int, rows: int, page: int) -> Markup | None:
    """Buttons that go through a table a page at a time, if it has more than one."""
    if rows <= page:
        return None
    shown = h("p.quiet", f"Rows {first + 1} to {min(rows, first + page)} of {rows}")
    earlier = button("Earlier", Action(show_rows_from, first - page), disabled=first == 0)
    later = button("Later", Action(show_rows_from, first + page), disabled=first + page >= rows)
    return h("div.bar", shown, earlier, later)


def choose_case(document: Document, case: str | None) -> None:
    document.case = case


def case_names(model: Model) -> dict[str | None, str]:
    """The words for each load case that can be chosen. With one case, there is no choice."""
    if len(model.cases) + len(model.combinations) < 2:
        return {}
    options: dict[str | None, str] = {None: "All loads together"}
    options |= {case: case for case in model.cases}
    return options | {name: f"{name} (combination)" for name in model.combinations}


def case_menu(document: Document) -> Content:
    if not (options := case_names(document.model)):
        return None
    return h("label.field", "Load case", select(options, document.case, Input(choose_case)))
