"""Putting the state on the screen, at most once a frame, by way of static/js/patching.js."""

import asyncio
import time
from collections.abc import Callable
from urllib.parse import quote

import js
from pyodide.ffi import create_proxy

from trussflow_app.browser.elements import element
from trussflow_app.browser.guard import guarded
from trussflow_app.browser.libraries import Libraries
from trussflow_app.browser.requests import carry_out
from trussflow_app.canvas import Selection
from trussflow_app.page.app import App
from trussflow_app.page.chores import Patch
from trussflow_app.page.regions import Page
from trussflow_app.shell import Item
from trussflow_app.shell.solver import LATER_SLICES

_DRAWINGS = ("grid", "highlights", "overlay", "layer-")
"""How the ids begin of the elements that hold SVG."""
_LONGEST_FRAME = 0.1
_PATIENCE = 0.04  # seconds to wait for a frame
_MOST_LIT = 200
_FRAME_FOR_CHORES = 0.012
"""Seconds of each frame within which chores may be done."""


class Screen:
    def __init__(self, app: App) -> None:
        self._app, self._page = app, Page()
        self._frame = create_proxy(self._on_frame)
        self._waiting = False
        self.refreshing = False
        """Whether the page is being patched. Events that this raises are not the user's doing."""
        self._last_frame: float | None = None
        self._frames = 0
        self.libraries = Libraries(app.solver, self.refresh_soon)
        self.after_refresh: list[Callable[[], None]] = []
        self._lit: object = None
        self._lighting = js.CSSStyleSheet.new()  # a policy may forbid a <style>, but never this
        js.document.adoptedStyleSheets = js.Array.of(self._lighting)
        self._flags: dict[str, str] = {}
        self._dialog_title = ""
        self._transform, self._deadline, self._panel_share = "", 0.0, 0.0

    def refresh_soon(self) -> None:
        if not self._waiting:
            self._waiting = True
            self._flag(busy="true")
            js.requestAnimationFrame(self._frame)

    def refresh(self) -> None:
        app = self._app
        deadline = self._deadline = self._deadline or time.perf_counter() + _FRAME_FOR_CHORES
        app.keep_work()
        self.refreshing = True
        try:
            app.solver.update()
            self.libraries.consider()
            changes = self._page.changes(app)
            in_sight = _blocks_in_sight() if self._page.chores else []
            self._show(changes)
            self._do_chores(in_sight, deadline)
        finally:
            self.refreshing = False
        for watcher in self.after_refresh:
            watcher()
        while app.messages.requests:
            carry_out(app, app.messages.requests.pop(0), self.refresh)
        if app.is_busy() or self._page.is_behind:
            self.refresh_soon()
        elif not self._waiting:
            self._deadline = 0.0
        self._flag(busy=str(self._waiting).lower())

    async def catch_up(self) -> None:
        """Wait until all is drawn and written. With no frames, as in a hidden tab, do it here."""
        self.refresh()
        patience = _PATIENCE
        while self._page.chores or self._page.awaits_answer:
            frames = self._frames
            await asyncio.sleep(patience)
            if frames == self._frames:
                self._app.solver.advance(LATER_SLICES)
                self._deadline, patience = 0.0, 0.0
                self.refresh()

    def _do_chores(self, in_sight: list[str], deadline: float) -> None:
        """Take a step of each chore that is in sight, and then go on until the deadline."""
        chores = self._page.chores

        def step(name: str) -> None:
            try:
                if patch := next(chores[name]):
                    _apply(patch)
            except StopIteration:
                del chores[name]

        for name in filter(chores.__contains__, ["figure", *in_sight]):
            step(name)
        while chores and time.perf_counter() < deadline:
            step(next(iter(chores)))

    def _flag(self, **flags: str) -> None:
        """Set `data-` attributes on the root element, for the CSS."""
        for name, value in flags.items() - self._flags.items():
            js.document.documentElement.setAttribute(f"data-{name}", value)
        self._flags |= flags

    def _show(self, changes: dict[str, str]) -> None:
        app = self._app
        for name, markup in changes.items():
            _apply(Patch(name, markup))
        if "dialog" in changes:
            self._show_dialog()
        if (entry := element("entry")) and entry.value != app.editor.typed:
            entry.value = app.editor.typed
        if self._lit != (app.selection.hover, app.selection.items):
            self._lit = app.selection.hover, app.selection.items
            self._lighting.replaceSync(_lighting(app.selection))
        if self._transform != (transform := app.camera.slide_transform()):
            self._transform = element("sliding").style.transform = transform
        if self._panel_share != (share := app.panel.dragged_share):
            self._panel_share, height = share, f"{100 * share:.1f}dvh" if share else ""
            js.document.documentElement.style.setProperty("--panel-height", height)
        self._flag(**_style_flags(app))

    def _show_dialog(self) -> None:
        """Open or close the dialog. One that takes another's place starts at its top."""
        wanted, dialog = self._app.messages.dialog, element("dialog")
        title = dialog.querySelector("h2").textContent if wanted else ""
        if bool(wanted) != dialog.open:
            dialog.showModal() if wanted else dialog.close()
        if title != self._dialog_title:
            self._dialog_title, dialog.scrollTop = title, 0
            if wanted and not dialog.contains(js.document.activeElement):
                dialog.querySelector("button").focus()

    def _on_frame(self, milliseconds: float) -> None:
        self._waiting, self._frames = False, self._frames + 1
        now = milliseconds / 1000
        with guarded(self._app):
            self._app.tick(min(now - (self._last_frame or now), _LONGEST_FRAME))
        self._last_frame = now if self._app.is_busy() else None
        self.refresh()
        self._deadline = 0.0


def _apply(patch: Patch) -> None:
    name, markup, begins, ends = patch
    if name.startswith(_DRAWINGS):
        js.trussflowHost.patchSvg(element(name), markup, begins, ends)
    else:
        js.trussflowHost.patchHtml(element(name), markup)


def _style_flags(app: App) -> dict[str, str]:
    """What the CSS needs to know of the state."""
    return {
        "theme": app.preferences.theme,
        "panel-height": app.panel.height,
        "tool": app.canvas.tool,
        "tab": app.panel.tab,
        "panels": " ".join(app.panel.tabs),
        "readonly": str(app.document.embedding.readonly).lower(),
        "exercise": app.practice.attempt.kind,
        "homework": app.sittings.view,
        "topic": app.lessons.progress.topic if app.lessons.teaching else "",
        "space": str(app.document.model.is_space).lower(),
        "animating": str(app.canvas.animating).lower(),
        "flowing": str(app.results.flowing).lower(),
        "over": app.selection.hover.kind if app.selection.hover else "",
    }


def _blocks_in_sight() -> list[str]:
    height, found = js.innerHeight, []
    for place in js.document.querySelectorAll("[data-later]"):
        if (box := place.getBoundingClientRect()).top > height:
            break
        if box.bottom > 0:
            found.append(place.id)
    return found


def _lighting(selection: Selection) -> str:
    """CSS that lights up, in the panel, whatever is selected or pointed at."""

    def rule(items: tuple[Item, ...], colour: str) -> str:
        names = [(kind, js.CSS.escape(name)) for kind, name in items[:_MOST_LIT]]
        marks = [f'[data-{kind}="{name}"],[data-item="{kind}:{name}"]' for kind, name in names]
        marks += (f'[data-owners~="{quote(":".join(it), safe="")}"]' for it in items[:_MOST_LIT])
        paint = f"background-color:var({colour})!important;"
        paint += "fill:var(--caution);opacity:1;--lit-here:1"
        return f":is(#panel, .analogy) :is({','.join(marks)}){{{paint}}}" if names else ""

    hovered = (selection.hover,) if selection.hover else ()
    return rule(selection.items, "--chosen") + rule(hovered, "--lit")
