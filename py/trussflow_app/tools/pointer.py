"""A mouse, a pen or a finger, and what it may be in the middle of."""

from collections.abc import Sequence
from typing import NamedTuple

from trussflow_app.items import Item


class Pointer(NamedTuple):
    pixel: complex
    number: int = 0
    touch: bool = False
    extending: bool = False
    """Shift or Ctrl is down, to add to the selection."""
    free: bool = False
    """Alt is down, to turn snapping off."""
    panning: bool = False
    """It is the middle or the right button."""
    seconds: float = 0.0

    @property
    def reach(self) -> float:
        """How near to a thing, in pixels, is on it."""
        return 20 if self.touch else 12

    def has_left(self, start: "Pointer") -> bool:
        """Whether this is far enough from a press to make a drag of it, and not a click."""
        return abs(self.pixel - start.pixel) > self.reach / 2.5


class Snap(NamedTuple):
    point: complex
    onto: Item | None = None
    """The joint or member that it has caught on."""


class Gesture:
    """What a pressed pointer does, from its press to its release."""

    box: tuple[complex, complex] | None = None
    """The corners of a selection box, in pixels."""
    trail: Sequence[complex] = ()
    """A line that is being drawn by hand, in pixels."""
    readout: str = ""
    """A live measurement, to show beside the pointer."""

    def __init__(self, start: Pointer) -> None:
        self.start = self.latest = start
        self.dragging = False

    def move(self, pointer: Pointer) -> None:
        self.dragging = self.dragging or pointer.has_left(self.start)
        if self.dragging:
            self.drag(pointer)
            self.latest = pointer

    def drag(self, pointer: Pointer) -> None:
        """The pointer has moved on from `self.latest`."""

    def drop(self) -> None:
        """The end of a drag."""

    def click(self) -> None:
        """A release with no drag."""
