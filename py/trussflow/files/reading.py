"""The one way in: files of any kind to a checked `Model`. The kind is told from the content."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from trussflow.errors import InvalidModelError
from trussflow.files import foreign
from trussflow.files.cad.dxf_entities import drawing_in, looks_like_dxf
from trussflow.files.cad.dxf_reader import read_drawing
from trussflow.files.corrections import Corrections
from trussflow.files.native.truss_reader import claims_to_be_ours, from_document
from trussflow.files.parsing.decoding import decoded
from trussflow.files.parsing.json_text import looks_like_json, parsed
from trussflow.files.parsing.limits import MOST_BYTES
from trussflow.files.parsing.quoting import printable
from trussflow.files.peers.edubeam import EdubeamReader, is_edubeam
from trussflow.files.peers.jhu import is_jhu, read_jhu
from trussflow.files.preview import Preview, Reader
from trussflow.linalg.memory import uncollected
from trussflow.model import Model

File = tuple[str, bytes | str]
"""A file's name and its content."""


def is_zip(content: bytes | str) -> bool:
    return isinstance(content, bytes) and content.startswith(b"PK\x03\x04")


def read(content: bytes | str) -> Model:
    """The model in the content of one file."""
    return read_files([("", content)])


def files_at(paths: Sequence[Path]) -> list[File]:
    files: list[File] = []
    for path in paths:
        try:
            with path.open("rb") as file:
                files.append((path.name, file.read(MOST_BYTES + 1)))
        except OSError as error:
            raise InvalidModelError(f"Cannot read {path}: {error.strerror}.") from None
    return files


def read_files(files: Sequence[File], corrections: Corrections | None = None) -> Model:
    """The model in one file of any kind, or in several of tables. Any doubt of it is an error."""
    return opened(files, corrections or Corrections())[1].settled_model()


@uncollected
def opened(files: Sequence[File], corrections: Corrections) -> tuple[Reader, Preview]:
    """A reader of some files, and its first reading. If there is none, it is an error."""
    require_small(sum(len(content) for _, content in files))
    notes = list[str]()
    named = [(printable(name), content) for name, content in files]
    contents = [(name, _content(name, one, corrections.encoding, notes)) for name, one in named]
    try:
        reader = partial(_with_notes, _reader_of(contents), notes)
    except InvalidModelError:
        foreign.refuse_by_weak_signs(contents)
        raise
    preview = reader(corrections)
    has_headings = any(mapped.table.by_keys == "joints" for mapped in preview.tables)
    if not (preview.is_settled or has_headings or corrections.tables):
        foreign.refuse_by_weak_signs(contents)
    return reader, preview


def require_small(size: int) -> None:
    if size > MOST_BYTES:
        fault = f"The file is larger than {MOST_BYTES // 10**6} MB, which is the limit."
        raise InvalidModelError(fault)


def _content(
    name: str, content: bytes | str, encoding: str | None, notes: list[str]
) -> bytes | str:
    """A workbook's bytes, or any other file's text. It is an error if that is empty or foreign."""
    if is_zip(content):
        return content
    if isinstance(content, bytes):
        foreign.refuse_foreign_bytes(name, content)
        content = decoded(content, encoding, notes)
    if not (text := content.lstrip("\ufeff").rstrip("\0")).strip():
        raise InvalidModelError(f"{name or 'The file'} is empty.")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InvalidModelError(f"Line {line} has a zero byte in it, so the file is not text.")
    if not looks_like_json(text) and not looks_like_dxf(text):
        foreign.refuse_foreign_text(name, text)
    return text


def _reader_of(files: Sequence[File]) -> Reader:
    """The reader of a whole model, or else of the tables that the files hold between them."""
    contents: list[tuple[str, object]] = []
    for name, content in files:
        is_json = isinstance(content, str) and looks_like_json(content)
        value = parsed(content) if isinstance(content, str) and is_json else content
        if not (whole := _reader_of_whole(value)):
            contents.append((name, value))
        elif len(files) > 1:
            raise InvalidModelError(f"{name} is a whole model. Open it by itself.")
        else:
            return whole
    from trussflow.files.tables.table_files import reader_of_tables  # large, so imported only now

    return reader_of_tables(contents)


def _reader_of_whole(content: object) -> Reader | None:
    """The reader of text or parsed JSON, if it is in a format that holds a whole model."""
    if isinstance(content, str) and looks_like_dxf(content):
        return partial(read_drawing, drawing_in(content))
    if not isinstance(content, Mapping):
        return None
    if is_edubeam(content):
        return lambda _: _preview_of(EdubeamReader().model(content))
    if is_jhu(content):
        return lambda corrections: _preview_of(read_jhu(content, corrections.units))
    return (lambda _: _preview_of(from_document(content))) if claims_to_be_ours(content) else None


def _preview_of(model: Model) -> Preview:
    return Preview(model, notes=model.notes)


@uncollected
def _with_notes(reader: Reader, notes: Sequence[str], corrections: Corrections) -> Preview:
    """A reading, with the notes on how the files were decoded."""
    preview = reader(corrections)
    if not notes:
        return preview
    notes = (*dict.fromkeys(notes), *preview.notes)
    return replace(
        preview, model=preview.model and replace(preview.model, notes=notes), notes=notes
    )
