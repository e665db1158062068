"""A mouse, a pen or a finger, and the gestures that it can make on any drawing."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from trussflow.linalg.points import Point
from trussflow_app.canvas.camera import Camera
from trussflow_app.shell import Item

_DEGREES = 0.4  # by which a space truss turns, for each pixel of a drag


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

    point: Point
    onto: Item | None = None
    """The joint or member that it has caught on."""


class Gesture:
    """What a pressed pointer does, from its press to its release."""

    box: tuple[complex, complex] | None = None
    """The corners of a selection box, in pixels."""
    trail: Sequence[complex] = ()
    """A line that is being drawn by hand, in pixels."""
    rails: Sequence[complex] = ()
    """The directions on the screen of the axes along which a joint is being moved."""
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
    """A drag slides the drawing, or turns a space truss unless the pointer is `panning`.

    A click does nothing, unless `on_click` is given.
    """

    def __init__(
        self, camera: Camera, start: Pointer, on_click: Callable[[], None] | None = None
    ) -> None:
        super().__init__(start)
        self.camera, self._on_click = camera, on_click

    def drag(self, pointer: Pointer) -> None:
        camera, pull = self.camera, pointer.pixel - self.latest.pixel
        if camera.model.is_space and not self.start.panning:
            eye = camera.view.viewpoint.moved(-_DEGREES * pull.real, _DEGREES * pull.imag)
            camera.turn_to(eye, dragged=True)
        else:
            camera.move_to(camera.view.panned(pull))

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
