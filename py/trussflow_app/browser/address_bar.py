"""The page's address, and the browser's Back and Forward."""

from contextlib import suppress

import js
from pyodide.ffi import JsException

from trussflow.homework.problem_set import Homework
from trussflow_app.page.app import App
from trussflow_app.page.page_actions import open_options, return_to_truss
from trussflow_app.sharing.sharing_state import options_in


def given_options() -> dict[str, str]:
    return options_in(f"{js.location.search[1:]}&{js.location.hash[1:]}")


class AddressBar:
    """Opens a link, and keeps it in the address bar for as long as what it holds is unchanged.

    Each entry of the browser's history is marked with the opening that it showed, so that Back
    and Forward bring that truss back.
    """

    def __init__(self, app: App) -> None:
        self._app = app
        self._linked: object = None
        self._marked: int | None = None
        self._is_ours = not (js.trussflowHost.framed or app.document.embedding.embed)

    def _shown(self) -> object:
        return self._app.sittings.homework or self._app.document.history.present

    def arrive(self, options: dict[str, str]) -> None:
        """Show what this entry of the browser's history showed, and then what its link holds."""
        mark, self._marked = js.history.state, None
        if self._is_ours and isinstance(mark, int) and "homework" not in options:
            return_to_truss(self._app, mark, options)
        else:
            open_options(self._app, options)
        self._linked = self._shown() if options.keys() & {"model", "level", "homework"} else None

    def watch(self) -> None:
        opening = self._app.document.own_history.present.opening
        if self._linked and self._shown() is not self._linked:
            is_homework, self._linked = isinstance(self._linked, Homework), None
            self._mark(opening, self._app.sharing.address, is_new_entry=is_homework)  # for Back
        elif opening != self._marked:
            self._mark(opening, js.location.href)

    def _mark(self, opening: int, address: str, *, is_new_entry: bool = False) -> None:
        self._marked = opening
        if self._is_ours:
            with suppress(JsException):  # a page with no origin may not change its address
                change = js.history.pushState if is_new_entry else js.history.replaceState
                change(opening, "", address)
