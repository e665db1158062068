"""The link from a control in the page back to its action.

Markup is only text, so a control carries a key in `data-action`: its call, written out. The same
call always has the same key, and keys are never forgotten, so markup that is cached stays usable.
"""

from collections.abc import Callable

from trussflow_app.controls.action import Action, Input, Value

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
