"""Naming the kinds of file that are not read, and saying what to do with each.

A file is known by a few of its bytes or words. Nothing in it is ever run or unpickled.
"""

import re
from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from trussflow.errors import InvalidModelError

_AS_TABLES = "Copy its joints, members, supports and loads into the spreadsheet template."
_FROM_MATLAB = "In MATLAB, save each matrix with writematrix, as joints.csv, members.csv and so on."
_FROM_PYTHON = "In the program that made it, save its joints and members as CSV or JSON."
_NOT_A_MODEL = "Draw the truss in the page, or type it into the spreadsheet template."


class _Kind(NamedTuple):
    what: str
    advice: str
    sign: str = ""
    """A pattern that is found in files of this kind, and in no table."""
    suffixes: str = ""


_BY_FIRST_BYTES = {
    b"\xd0\xcf\x11\xe0": _Kind("an old or a locked workbook", "Save it as CSV, or an open .xlsx."),
    b"AutoCAD Binary DXF": _Kind("a binary DXF", "Save it as an ASCII DXF."),
    b"AC10": _Kind("a DWG drawing", "Save it as an ASCII DXF."),
    b"%PDF": _Kind("a PDF", _NOT_A_MODEL),
    b"\x89PNG": _Kind("a picture", _NOT_A_MODEL),
    b"\xff\xd8\xff": _Kind("a picture", _NOT_A_MODEL),
    b"\x1f\x8b": _Kind("a compressed archive", "Unpack it first."),
    b"MATLAB 5.0 MAT": _Kind("a binary MATLAB save", _FROM_MATLAB),
    b"MATLAB 7.3 MAT": _Kind("a binary MATLAB save", _FROM_MATLAB),
    b"\x93NUMPY": _Kind("a binary NumPy array", _FROM_PYTHON),
    **{
        bytes([0x80, protocol]): _Kind("a binary Python pickle", _FROM_PYTHON)
        for protocol in range(2, 6)
    },
}
_TEXT_KINDS = (
    _Kind(
        "an Abaqus input file",
        f"{_AS_TABLES} They are under *Node, *Element, *Boundary and *Cload.",
        r"\*element *,.{0,80}\btype *=|\*(part|instance|material) *, *name *=",
        "inp",
    ),
    _Kind(
        "an OpenSees script",
        f"{_AS_TABLES} They are in its node, element, fix and load commands.",
        r"(\w+\.)?model\W+basic(builder)?\W+ndm\b|(\w+\.)?uniaxialMaterial\b"
        r"|(import|from) +openseespy",
        "tcl",
    ),
    _Kind(
        "a Nastran input file",
        f"{_AS_TABLES} They are on its GRID, CROD, SPC and FORCE cards.",
        r"(begin bulk|cend) *$|(crod|conrod|cbar|ctube|mat1)\*?[ ,\t]+\d",
        "bdf nas",
    ),
    _Kind(
        "a Frame3DD input file",
        f"{_AS_TABLES} Its first three tables are the joints, the supports and the members.",
        r"\d+[ \t,;]*[#%?] *(number of frame elements|1: include shear deformation)",
        "3dd fmm",
    ),
    _Kind("an ANSYS script", _AS_TABLES, r"/prep7\b", "cdb mac"),
    _Kind("a STAAD input file", _AS_TABLES, r"staad +(truss|plane|space)\b", "std"),
    _Kind(
        "a SAP2000 text file",
        "In SAP2000, export the model as DXF, or its tables to Excel.",
        r'table: +"(program control|joint coordinates)"',
        "s2k",
    ),
    _Kind("a Python pickle", _FROM_PYTHON, r"\A\([dl]p\d\r?$", "pkl pickle"),
    _Kind("a Python script", _FROM_PYTHON, r"import +(numpy|math)\b|def +\w+\(.*\):", "py"),
    _Kind(
        "a MATLAB script",
        _FROM_MATLAB,
        r"[\w.]+ *= *\[[^\[\]]*+\] *'? *;|(clc|clear all|close all) *([;,]|$)"
        r"|function\b.{0,80}=|# Created by Octave",
        "m",
    ),
    _Kind("an XML or HTML document", _AS_TABLES, r"\A\s*<(\?xml|!doctype|html)", "xml html"),
    _Kind("a YAML file", "Convert it to JSON, in which lists of records are read.", "", "yaml yml"),
)
# Frame3DD needs no comments. It has 6 flags for each support, and 13 numbers for each member.
_FRAME3DD_ROWS = (
    r"\d+([ \t,]+[01]){6}[ \t,]*([#%].*)?$",
    r"\d+([ \t,]+[-+.\de]+){12}[ \t,]*([#%].*)?$",
)
_SAMPLE = 200_000


def _refusal(name: str, kind: _Kind) -> InvalidModelError:
    fault = f"{name or 'The file'} is {kind.what}, which Trussflow does not read."
    return InvalidModelError([fault, kind.advice])


def _starts_a_line(pattern: str, text: str) -> bool:
    return bool(pattern and re.search(rf"(?im)^[ \t]*+(?:{pattern})", text))


def refuse_foreign_bytes(name: str, content: bytes) -> None:
    """Raise an error if a file begins as one of the binary kinds does."""
    for start, kind in _BY_FIRST_BYTES.items():
        if content.startswith(start):
            raise _refusal(name, kind)


def refuse_foreign_text(name: str, text: str) -> None:
    """Raise an error if some text has the sign of another program's input."""
    text = re.sub("\r\n?", "\n", text[:_SAMPLE])
    for kind in _TEXT_KINDS:
        if _starts_a_line(kind.sign, text):
            raise _refusal(name, kind)


def refuse_by_weak_signs(files: Sequence[tuple[str, bytes | str]]) -> None:
    """Raise an error if a lone text has another program's suffix or rows.

    A table might have them too, so this is asked only of text that could not be read.
    """
    if len(files) != 1 or not isinstance(text := files[0][1], str):
        return
    name, text = files[0][0], text[:_SAMPLE].replace("\r", "\n")
    is_frame3dd = all(_starts_a_line(rows, text) for rows in _FRAME3DD_ROWS)
    suffix = "3dd" if is_frame3dd else PurePath(name).suffix[1:].lower()
    for kind in _TEXT_KINDS:
        if suffix in kind.suffixes.split():
            raise _refusal(name, kind)
