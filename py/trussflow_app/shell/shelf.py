"""Small texts in the browser's storage, which may be blocked or full."""

import contextlib
from collections.abc import MutableMapping

Storage = MutableMapping[str, str]
"""The browser's storage, or a stand-in. Any use may raise `OSError`, if it is blocked or full."""


class Shelf:
    """The part of a storage whose keys have one prefix. It never raises."""

    def __init__(self, storage: Storage, prefix: str) -> None:
        self._storage, self._prefix = storage, prefix
        self._written: dict[str, str] = {}
        self._refused: set[str] = set()

    @property
    def working(self) -> bool:
        """Whether the latest text of every name has been stored."""
        return not self._refused

    def get(self, name: str) -> str:
        """The text that is stored. One that the storage refused is still known, until a reload."""
        if name in self._refused:
            return self._written[name]
        with contextlib.suppress(OSError):
            return self._storage.get(self._prefix + name, "")
        return ""

    def put(self, name: str, text: str) -> None:
        """Store a text, unless it is the one that was last put here. An empty one removes it."""
        if self._written.get(name) == text:
            return
        self._written[name] = text
        self._refused.discard(name)
        try:
            if text:
                self._storage[self._prefix + name] = text
            else:
                self._storage.pop(self._prefix + name, None)
        except OSError:
            self._refused |= {name} if text else set()

    def names(self, start: str) -> list[str]:
        """The names on the shelf that begin in this way."""
        with contextlib.suppress(OSError):
            keys = (key for key in self._storage if key.startswith(self._prefix + start))
            return [key.removeprefix(self._prefix) for key in keys]
        return []
