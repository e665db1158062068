"""Finding the page's elements, listening to them, and reading what they refer to."""

from collections.abc import Callable
from typing import Any

import js
from pyodide.ffi import create_proxy

from trussflow_app.controls import Action
from trussflow_app.controls.action import bound_action
from trussflow_app.editor.forms.data_table import Address
from trussflow_app.page.keyboard import Focus

Element = Any
Event = Any


def element(name: str) -> Element:
    return js.document.getElementById(name)


def listen(target: Element, kind: str, handler: Callable[[Event], object]) -> None:
    options = js.Object.new()
    options.passive = False
    target.addEventListener(kind, create_proxy(handler), options)


def focus_of(target: Element) -> Focus:
    """What kind of thing an element with the focus is."""
    if target.tagName == "INPUT" and target.type != "range":
        live = target.id == "entry" or target.hasAttribute("data-enter")
        typed = target.value if live else target.value != target.defaultValue
        return "field" if typed else "clean field"
    if target.tagName == "SELECT":
        return "clean field"
    return "drawing" if target.id == "canvas" or target.tagName == "BODY" else "control"


def action_of(control: Element, attribute: str = "data-action") -> Action:
    return bound_action(control.getAttribute(attribute), control.value)


def address_of(field: Element) -> Address:
    """Where in the model's tables a field with `data-field` is."""
    address = action_of(field).arguments[0]
    assert isinstance(address, Address)
    return address
