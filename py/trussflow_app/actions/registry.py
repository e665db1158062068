"""Every action, by name."""

from collections.abc import Callable
from typing import TypeVar

Action = TypeVar("Action", bound=Callable[..., None])
ACTIONS: dict[str, Callable[..., None]] = {}
"""Each takes the state and the control's `data-value`. A field's own text comes after that."""


def action(function: Action) -> Action:
    ACTIONS[function.__name__] = function
    return function
