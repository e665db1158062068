"""Building HTML. Plain strings are always escaped, so a user's text stays text."""

from collections.abc import Iterable
from html import escape

from trussflow.text.printing import SYMBOL


class Markup(str):
    """Text that is already HTML."""

    __slots__ = ()


Content = str | Iterable["Content"] | None
_VOID = ("input", "img", "br", "hr")


def join(*content: Content) -> Markup:
    """Put pieces of content end to end as HTML, escaping the plain strings."""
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


def prose(text: str) -> Markup:
    """Text, with each `printing.symbol` in it set in italics with its subscript."""
    if "\x02" not in text:
        return Markup(escape(text))
    marked = SYMBOL.sub(r"<var>\1</var><sub>\2</sub>", escape(text))
    return Markup(marked.replace("<sub></sub>", ""))
