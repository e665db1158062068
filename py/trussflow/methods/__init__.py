"""The ways to solve a structure, each in a file or a folder of its own.

A method is a generator. It takes a stable `Problem`, yields its steps as data while it works, and
returns a `Solution`. The page drives it in time slices, and the lessons and the animation are made
from those same steps. `solving` lists the methods, and `finish` simply runs one to its end.
"""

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
