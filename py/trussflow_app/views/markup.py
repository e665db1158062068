"""Building HTML. Plain strings are always escaped, so a user's text stays text."""

from collections.abc import Iterable
from html import escape

from trussflow_app.views.icons import ICONS


class Markup(str):
    """Text that is already HTML."""

    __slots__ = ()


Content = str | Iterable["Content"] | None
_VOID = ("input", "img", "br", "hr")


def join(*content: Content) -> Markup:
    parts = []
    for part in content:
        if isinstance(part, str):
            parts.append(part if isinstance(part, Markup) else escape(part))
        elif part is not None:
            parts.append(join(*part))
    return Markup("".join(parts))


def h(tag: str, *content: Content, **attributes: object) -> Markup:
    """An element. `tag` may carry classes after dots, and `_` in an attribute becomes `-`.

    >>> h("p.note", "a < b", data_case='"', hidden=False, aria_busy=False)
    '<p class="note" data-case="&quot;" aria-busy="false">a &lt; b</p>'
    """
    name, *classes = tag.split(".")
    opening = f'{name} class="{" ".join(classes)}"' if classes else name
    for key, value in attributes.items():
        if isinstance(value, bool) and key.startswith("aria"):
            value = str(value).lower()
        if value is not None and value is not False:
            text = "" if value is True else escape(str(value))
            opening += f' {key.rstrip("_").replace("_", "-")}="{text}"'
    return Markup(f"<{opening}>" if name in _VOID else f"<{opening}>{join(*content)}</{name}>")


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
