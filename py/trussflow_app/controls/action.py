"""Actions: what a control or a key does.

An action is a plain function whose first argument is a part of the page's state. A control refers
to the function and to its other arguments, so that mypy checks both:

    button("Next step", Action(turn_page, 1))       calls  turn_page(lessons, 1)
    text_box("", Input(name_student))               calls  name_student(practice, typed_text)

Markup is only text, so a control carries a key in `data-action`: its call, written out. The same
call always has the same key, and keys are never forgotten, so markup that is cached stays usable.
"""

from collections.abc import Callable, Mapping
from typing import Any, Generic, TypeVar, TypeVarTuple


class State:
    """A part of the page's state. The `App` holds one of each kind, and hands it to actions."""


Part = TypeVar("Part", bound=State)
Value = TypeVar("Value")
Arguments = TypeVarTuple("Arguments")


class Call:
    """A function, and the arguments that are to follow its state."""

    function: Callable[..., object]
    arguments: tuple[object, ...]

    def __str__(self) -> str:
        module = self.function.__module__.rpartition(".")[2]
        return f"{module}.{self.function.__name__}({', '.join(map(repr, self.arguments))})"


class Action(Call):
    """A call that is ready to be made."""

    def __init__(
        self, function: Callable[[Part, *Arguments], object], *arguments: *Arguments
    ) -> None:
        self.function, self.arguments = function, arguments

    def run(self, parts: Mapping[type, State]) -> None:
        """Make the call, on the part of the state that the function's first annotation names."""
        wanted = next(iter(self.function.__annotations__.values()))
        self.function(parts[wanted], *self.arguments)


class Input(Call, Generic[Value]):
    """A call that lacks its last argument, which the user is to type or choose."""

    def __init__(
        self, function: Callable[[Part, *Arguments, Value], object], *arguments: *Arguments
    ) -> None:
        self.function, self.arguments = function, arguments

    def given(self, value: Value) -> Action:
        arguments: tuple[Any, ...] = (*self.arguments, value)
        return Action(self.function, *arguments)


_BOUND: dict[str, Callable[[str], Action]] = {}


def bind(action: Action) -> str:
    """The key for a button."""
    _BOUND[key := str(action)] = lambda _: action
    return key


def bind_input(call: Input[Value], read: Callable[[str], Value]) -> str:
    """The key for a field. `read` turns the field's text into the call's last argument."""
    _BOUND[key := f"{call} with input"] = lambda text: call.given(read(text))
    return key


def bound_action(key: str, text: str = "") -> Action:
    """The action of the control that has this key, and that holds this text."""
    return _BOUND[key](text)


Offer = tuple[str, Action]
"""The words and the action of a button."""
