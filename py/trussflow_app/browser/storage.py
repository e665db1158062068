"""The browser's storage, as a mapping that raises `OSError` when it is blocked or full."""

from collections.abc import Callable, Iterator, MutableMapping
from typing import Any

import js
from pyodide.ffi import JsException


class WebStorage(MutableMapping[str, str]):
    def __init__(self, name: str) -> None:
        self._name = name

    def _use(self, job: Callable[[Any], Any]) -> Any:
        try:
            return job(js.Reflect.get(js.window, self._name))
        except (JsException, AttributeError) as error:
            raise OSError(str(error)) from None

    def __getitem__(self, key: str) -> str:
        value = self._use(lambda storage: storage.getItem(key))
        if not isinstance(value, str):
            raise KeyError(key)
        return value

    def __setitem__(self, key: str, value: str) -> None:
        self._use(lambda storage: storage.setItem(key, value))

    def __delitem__(self, key: str) -> None:
        self._use(lambda storage: storage.removeItem(key))

    def __iter__(self) -> Iterator[str]:
        yield from self._use(lambda storage: list(js.Object.keys(storage)))

    def __len__(self) -> int:
        return sum(1 for _ in self)
