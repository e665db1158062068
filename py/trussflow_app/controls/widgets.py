"""The markup of buttons, menus and boxes."""

from collections.abc import Mapping
from functools import cache, lru_cache

from trussflow.text import Content, Markup, h
from trussflow_app.controls.action import Action, Input, Value, bind, bind_input
from trussflow_app.controls.icons import ICONS

LONGEST_MENU = 500


@cache
def icon(name: str) -> Markup:
    return h("svg.icon", h("path", d=ICONS[name]), viewBox="0 0 24 24", aria_hidden=True)


def plain_button(style: str, action: Action, *content: Content, **more: object) -> Markup:
    """A button with any content. `style` is its classes, each after a dot."""
    return h("button" + style, content, type="button", data_action=bind(action), **more)


def button(
    label: str, action: Action, *, picture: str = "", style: str = "", **more: object
) -> Markup:
    """A button with words, and a picture if one is named."""
    return plain_button(style, action, icon(picture) if picture else None, h("span", label), **more)


def icon_button(picture: str, label: str, action: Action, **more: object) -> Markup:
    """A button that shows only a picture. Its words are for tooltips and screen readers."""
    return _icon_button(picture, label, bind(action), **more)


@lru_cache(maxsize=64, typed=True)
def _icon_button(picture: str, label: str, key: str, **more: object) -> Markup:
    """Those over the drawing are asked for in every frame, so they are kept."""
    attributes = {"type": "button", "data_action": key, "aria_label": label, "title": label, **more}
    return h("button.bare", icon(picture), **attributes)


def select(
    options: Mapping[Value, str], chosen: object, call: Input[Value], **more: object
) -> Markup:
    """A menu. `options` gives the words for each value."""
    values = {"" if value is None else str(value): value for value in options}
    entries = (h("option", options[v], value=k, selected=v == chosen) for k, v in values.items())
    return h("select", entries, data_action=bind_input(call, values.__getitem__), **more)


def segments(
    label: str,
    options: Mapping[Value, str],
    chosen: object,
    call: Input[Value],
    style: str = ".segments",
) -> Markup:
    """A row of buttons of which one is pressed."""
    buttons = (button(options[v], call.given(v), aria_pressed=v == chosen) for v in options)
    return h("div" + style, buttons, role="group", aria_label=label)


def text_box(
    text: str, call: Input[str], *, wrong: bool = False, numeric: bool = False, **more: object
) -> Markup:
    """A box that acts when its text is entered, or with `data_live`, at every keystroke."""
    more |= {"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}
    tag, action = "input.numeric" if numeric else "input", bind_input(call, str)
    return h(tag, value=text, data_action=action, aria_invalid=wrong or None, **more)


def slider(
    value: str, span: tuple[object, object, object], call: Input[float], **more: object
) -> Markup:
    """A slider that acts as it slides. `span` is its least value, its greatest and its step."""
    low, high, step = span
    more |= {"data_action": bind_input(call, float), "data_live": True}
    return h("input", type="range", min=low, max=high, step=step, value=value, **more)


def labelled(words: str, control: Content) -> Markup:
    return h("label", h("span", words), control)
