"""A mouse, a pen or a finger, and the gestures that it can make on any drawing."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from trussflow_app.canvas.camera import Camera
from trussflow_app.shell import Item


class Pointer(NamedTuple):
    pixel: complex
    number: int = 0
    touch: bool = False
    extending: bool = False
    """Whether Shift or Ctrl is down, to add to the selection."""
    free: bool = False
    """Whether Alt is down, to turn snapping off."""
    panning: bool = False
    """Whether it is the middle or the right button that is down."""
    seconds: float = 0.0

    @property
    def reach(self) -> float:
        """How near to a thing, in pixels, is on it."""
        return 20 if self.touch else 12

    def has_left(self, start: "Pointer") -> bool:
        """Whether this is far enough from a press to make a drag of it, and not a click."""
        return abs(self.pixel - start.pixel) > self.reach / 2.5


class Snap(NamedTuple):
    """The tidy point that the pointer is taken to mean."""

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
        """Follow the pointer, which has moved on from `self.latest`."""

    def drop(self) -> None:
        """Finish a drag."""

    def click(self) -> None:
        """Act on a release with no drag."""

    def cancel(self) -> None:
        """Take back whatever the gesture has begun."""


class Pan(Gesture):
    """A drag slides the drawing. A click does nothing, unless `on_click` is given."""

    def __init__(
        self, camera: Camera, start: Pointer, on_click: Callable[[], None] | None = None
    ) -> None:
        super().__init__(start)
        self.camera, self._on_click = camera, on_click

    def drag(self, pointer: Pointer) -> None:
        self.camera.move_to(self.camera.view.panned(pointer.pixel - self.latest.pixel))

    def click(self) -> None:
        if self._on_click:
            self._on_click()


class Pinch(Gesture):
    """Two fingers keep hold of the points that they came down on."""

    def __init__(self, camera: Camera, start: Pointer, fingers: Mapping[int, Pointer]) -> None:
        super().__init__(start)
        self._camera, self._view, self._fingers = camera, camera.view, fingers
        self._first = [finger.pixel for finger in fingers.values()]

    def move(self, pointer: Pointer) -> None:
        (a, b), (c, d) = self._first, (finger.pixel for finger in self._fingers.values())
        zoomed = self._view.zoomed(max(abs(d - c), 1) / max(abs(b - a), 1), (a + b) / 2)
        self._camera.move_to(zoomed.panned((c + d - a - b) / 2))
