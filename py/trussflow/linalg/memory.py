"""Keeping Python's garbage collector out of the way."""

import gc
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def uncollected(function: Callable[P, T]) -> Callable[P, T]:
    """The same function, with the garbage collector paused while it runs.

    A large truss is many small tuples with no cycles. Searching them for cycles, again and again
    as they are made, would take a third of the time and free nothing.
    """

    @wraps(function)
    def paused(*arguments: P.args, **keywords: P.kwargs) -> T:
        enabled = gc.isenabled()
        gc.disable()
        try:
            return function(*arguments, **keywords)
        finally:
            if enabled:
                gc.enable()

    return paused
