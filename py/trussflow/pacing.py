"""Long work is a generator, so that the page can run it in time slices."""

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")


def finish(work: Generator[object, None, T]) -> T:
    """Run a generator to its end without keeping its steps, and give what it returns."""
    try:
        while True:
            next(work)
    except StopIteration as end:
        result: T = end.value
        return result
