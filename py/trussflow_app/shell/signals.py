"""How shared state tells the features that something has happened, without importing them."""

from collections.abc import Callable


class Signal:
    """Functions to call when something happens, in the order in which they were connected."""

    def __init__(self) -> None:
        self._listeners: list[Callable[[], None]] = []

    def connect(self, listener: Callable[[], None]) -> None:
        self._listeners.append(listener)

    def emit(self) -> None:
        for listener in self._listeners:
            listener()
