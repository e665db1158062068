"""The one way in: files of any kind to a checked `Model`. The kind is told from the content."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.cad.dxf_reader import DxfReader, looks_like_dxf
from trussflow.files.native.truss_reader import from_document
from trussflow.files.parsing.decoding import decoded
from trussflow.files.parsing.json_text import looks_like_json, parsed
from trussflow.files.parsing.limits import MOST_BYTES
from trussflow.files.peers.edubeam import EdubeamReader, is_edubeam
from trussflow.files.peers.jhu import is_jhu, read_jhu
from trussflow.linalg.memory import uncollected
from trussflow.model import Model, Units

File = tuple[str, bytes | str]
"""A file's name and its content."""
_UNREADABLE_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old or a locked workbook. Save it as CSV, or as an open .xlsx",
    b"AutoCAD Binary DXF": "a binary DXF. Save it as an ASCII DXF",
    b"AC10": "a DWG drawing. Save it as an ASCII DXF",
    b"%PDF": "a PDF, and not a model",
    b"\x89PNG": "a picture, and not a model",
    b"\xff\xd8\xff": "a picture, and not a model",
    b"\x1f\x8b": "compressed. Unpack it first",
}


class Hints(NamedTuple):
    """What the user may say about a file that does not say it itself."""

    units: Units | None = None
    encoding: str | None = None
    tolerance: float | None = None
    """How near two ends of a drawing's lines must be to make one joint."""


def is_workbook(content: bytes | str) -> bool:
    return isinstance(content, bytes) and content.startswith(b"PK\x03\x04")


def read(content: bytes | str) -> Model:
    """The model in the content of one file."""
    return read_files([("", content)])


def read_paths(paths: Sequence[Path], hints: Hints | None = None) -> Model:
    return read_files(files_at(paths), hints)


def files_at(paths: Sequence[Path]) -> list[File]:
    files: list[File] = []
    for path in paths:
        try:
            with path.open("rb") as file:
                files.append((path.name, file.read(MOST_BYTES + 1)))
        except OSError as error:
            raise InvalidModelError(f"Cannot read {path}: {error.strerror}.") from None
    return files


@uncollected
def read_files(files: Sequence[File], hints: Hints | None = None) -> Model:
    """The model in one file of any kind, or in several files of tables."""
    require_small(sum(len(content) for _, content in files))
    hints, notes, tables = hints or Hints(), list[str](), list[File]()
    for name, content in files:
        if isinstance(content, bytes) and is_workbook(content):
            tables.append((name, content))
            continue
        text = _text_of(content, hints, notes)
        if not looks_like_json(text) and not looks_like_dxf(text):
            tables.append((name if len(files) > 1 else "", text))
        elif len(files) > 1:
            raise InvalidModelError(f"{name} is a whole model. Open it by itself.")
        else:
            return _with_notes(_read_json_or_dxf(text, hints), notes)
    return _with_notes(_read_tables(tables, hints), notes)


def _read_tables(files: Sequence[File], hints: Hints) -> Model:
    """The model in some workbooks and texts. Their readers are large, so are imported only now."""
    from trussflow.files.tables.sheets import text_sheet, workbook_sheets
    from trussflow.files.tables.table_reader import TableReader

    sheets = []
    for name, content in files:
        sheets += (
            [text_sheet(name, content)] if isinstance(content, str) else workbook_sheets(content)
        )
    return TableReader().model(sheets, hints.units)


def require_small(size: int) -> None:
    if size > MOST_BYTES:
        fault = f"The file is larger than {MOST_BYTES // 10**6} MB, which is the limit."
        raise InvalidModelError(fault)


def _text_of(content: bytes | str, hints: Hints, notes: list[str]) -> str:
    """A file's content as text, or an error if it is empty or is not text."""
    if isinstance(content, bytes):
        for start, kind in _UNREADABLE_KINDS.items():
            if content.startswith(start):
                raise InvalidModelError(f"The file is {kind}.")
        content = decoded(content, hints.encoding, notes)
    if not (text := content.lstrip("\ufeff").rstrip("\0")).strip():
        raise InvalidModelError("The file is empty.")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InvalidModelError(f"Line {line} has a zero byte in it, so the file is not text.")
    return text


def _read_json_or_dxf(text: str, hints: Hints) -> Model:
    if looks_like_dxf(text):
        return DxfReader().model(text, hints.units, hints.tolerance)
    document = parsed(text)
    if isinstance(document, Mapping) and is_edubeam(document):
        return EdubeamReader().model(document)
    if isinstance(document, Mapping) and is_jhu(document):
        return read_jhu(document, hints.units)
    return from_document(document)


def _with_notes(model: Model, notes: Sequence[str]) -> Model:
    return replace(model, notes=(*dict.fromkeys(notes), *model.notes)) if notes else model
