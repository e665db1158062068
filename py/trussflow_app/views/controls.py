"""Buttons, menus and boxes. Each names the action that it sets off."""

from trussflow.text.markup import Markup, h
from trussflow_app.views.icons import ICONS

LONGEST_MENU = 500


def icon(name: str) -> Markup:
    return h("svg.icon", h("path", d=ICONS[name]), viewBox="0 0 24 24", aria_hidden=True)


def button(
    label: str, action: str, value: str = "", *, picture: str = "", style: str = "", **more: object
) -> Markup:
    """A button with words, and a picture if one is named."""
    return h(
        "button" + style,
        icon(picture) if picture else None,
        h("span", label),
        type="button",
        data_action=action,
        data_value=value or None,
        **more,
    )


def icon_button(picture: str, label: str, action: str, value: str = "", **more: object) -> Markup:
    """A button that shows only a picture. Its words are for tooltips and screen readers."""
    attributes = {"aria_label": label, "title": label, **more}
    return h(
        "button.bare",
        icon(picture),
        type="button",
        data_action=action,
        data_value=value or None,
        **attributes,
    )


def select(options: dict[str, str], chosen: str, action: str, **more: object) -> Markup:
    """A menu, from each option's value to its words."""
    entries = (
        h("option", text, value=key, selected=key == chosen) for key, text in options.items()
    )
    return h("select", entries, data_action=action, **more)


def segments(
    label: str, options: dict[str, str], chosen: str, action: str, style: str = ".segments"
) -> Markup:
    """A row of buttons of which one is pressed."""
    buttons = (
        button(text, action, key, aria_pressed=key == chosen) for key, text in options.items()
    )
    return h("div" + style, buttons, role="group", aria_label=label)


def text_box(
    text: str, action: str, *, wrong: bool = False, numeric: bool = False, **more: object
) -> Markup:
    return h(
        "input.numeric" if numeric else "input",
        value=text,
        data_action=action or None,
        aria_invalid=wrong or None,
        autocomplete="off",
        autocapitalize="off",
        spellcheck="false",
        **more,
    )


def slider(value: str, span: tuple[object, object, object], action: str, **more: object) -> Markup:
    """`span` is its least value, its greatest and its step. It acts as it slides."""
    low, high, step = span
    more = {"data_action": action, "data_live": True, **more}
    return h("input", type="range", min=low, max=high, step=step, value=value, **more)


def pager(first: int, rows: int, page: int) -> Markup | None:
    if rows <= page:
        return None
    return h(
        "div.bar",
        h("p.quiet", f"Rows {first + 1} to {min(rows, first + page)} of {rows}"),
        button("Earlier", "show_rows_from", str(first - page), disabled=first == 0),
        button("Later", "show_rows_from", str(first + page), disabled=first + page >= rows),
    )
