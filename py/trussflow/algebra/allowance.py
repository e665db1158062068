"""A limit on the time that algebra may take. One step of it can otherwise run for hours."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from inspect import CO_GENERATOR
from time import process_time
from types import FrameType


class TooLargeError(Exception):
    """A formula is too large to find in the time that is allowed, or to be of any use."""


class Allowance:
    """Seconds of the processor's time, which run down only while they are being spent."""

    def __init__(self, seconds: float = 0.0) -> None:
        self.seconds = seconds

    @contextmanager
    def spending(self, most: float) -> Iterator[None]:
        """Raise `TooLargeError` inside the block after `most` seconds, or all that are left.

        A page has no threads and no signals, so the clock is read whenever a function is called.
        """
        start, earlier, calls = process_time(), sys.gettrace(), 0
        deadline = start + min(most, self.seconds)

        def look_at_clock(frame: FrameType, *_: object) -> None:
            nonlocal calls
            calls += 1
            is_sympy = calls % 16 == 0 and frame.f_globals.get("__name__", "").startswith("sympy")
            is_resumed = frame.f_code.co_flags & CO_GENERATOR  # it may be one that is being closed
            if is_sympy and not is_resumed and process_time() > deadline:
                raise TooLargeError

        if self.seconds <= 0:
            raise TooLargeError
        sys.settrace(look_at_clock)
        try:
            yield
        except OverflowError as error:  # a coefficient of hundreds of digits
            raise TooLargeError from error
        finally:
            sys.settrace(earlier)
            self.seconds -= process_time() - start
