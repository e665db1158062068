"""The tool in hand and what the pointer is doing with it, and the state that features share."""

from dataclasses import dataclass
from typing import Literal

from trussflow_app.canvas.camera import Camera
from trussflow_app.canvas.pointer import Gesture, Pointer, Snap
from trussflow_app.canvas.selection import Selection
from trussflow_app.controls import State
from trussflow_app.shell import Document, Messages, Panel, Preferences, Signal, Solver

Tool = Literal["select", "member", "pin", "roller", "spring", "load", "letter", "pan"]
DRAWING_TOOLS: tuple[Tool, ...] = ("member", "pin", "roller", "spring", "load", "letter")


class Canvas(State):
    def __init__(self, document: Document, camera: Camera, selection: Selection) -> None:
        self._document, self._selection = document, selection
        self.tool: Tool = "select"
        self.fingers: dict[int, Pointer] = {}
        self.gesture: Gesture | None = None
        self.cursor: Snap | None = None
        self.drags_along = ""
        """In space: the letters of the axis or plane in which joints move, or "" for any axis."""
        self.animating = False
        """Whether the animation has the drawing."""
        self.claimed = Signal()
        """Emitted when a feature takes the drawing over, so that the others let go of it."""
        document.opened.connect(self._start_afresh)
        camera.moved.connect(self.hide_cursor)

    @property
    def is_drawing(self) -> bool:
        return self.tool in DRAWING_TOOLS

    def claim(self) -> None:
        """Put the tool down, select nothing, and stop whatever else has the drawing."""
        self.tool = "select"
        self._selection.clear()
        self.claimed.emit()

    def cancel_gesture(self) -> None:
        """Drop the present gesture, and all that it had done."""
        if self.gesture:
            self.gesture.cancel()
        self.gesture = self._document.preview = self.cursor = None

    def hide_cursor(self) -> None:
        self.cursor = None

    def _start_afresh(self) -> None:
        document, self.gesture = self._document, None
        self.tool = "select" if document.model.joints or document.embedding.readonly else "member"


@dataclass(eq=False)
class Feature(State):
    """The state that all features share. Each feature's own state extends this."""

    document: Document
    messages: Messages
    panel: Panel
    solver: Solver
    preferences: Preferences
    camera: Camera
    selection: Selection
    canvas: Canvas
