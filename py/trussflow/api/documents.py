"""Texts that a notebook shows as pictures and pages, and saving to a file by its suffix."""

from html import escape
from os import PathLike
from pathlib import Path

from trussflow.errors import InvalidModelError
from trussflow.files.exporting import WRITERS

_PICTURES = ("png", "jpg", "jpeg", "gif", "pdf", "eps")


class Svg(str):
    """A whole SVG document."""

    __slots__ = ()

    def _repr_svg_(self) -> str:
        return str(self)


class Html(str):
    """A whole HTML document. A notebook shows it in an iframe, to keep its styles apart."""

    __slots__ = ()

    def _repr_html_(self) -> str:
        frame = 'title="Worked solution" sandbox style="width:100%;height:640px;border:0"'
        return f'<div><iframe {frame} srcdoc="{escape(self)}"></iframe></div>'


def kind_to_save(path: str | PathLike[str]) -> str:
    """What a file's suffix asks for: "html", one of the `WRITERS`, or else the model file."""
    if (kind := Path(path).suffix[1:].lower()) in _PICTURES:
        raise InvalidModelError(f"Trussflow cannot write a .{kind} file. Save the figure as .svg.")
    return "html" if kind in ("html", "htm") else kind if kind in WRITERS else "json"
