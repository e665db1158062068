"""Telling homework sets and hand-ins from other files, and from one another."""

import io
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.links import unpacked
from trussflow.files.native.truss_reader import checked_kind
from trussflow.files.parsing.decoding import decoded
from trussflow.files.parsing.json_text import parsed
from trussflow.files.parsing.limits import require_few
from trussflow.files.parsing.quoting import printable
from trussflow.files.reading import File, is_zip, require_small
from trussflow.homework.hand_in import Filed, HandIn, hand_in_from
from trussflow.homework.problem_set import Homework
from trussflow.homework.set_file import homework_from

IN_A_PACKAGE = "homework.json"
MOST_FILES = 5000
_MOST_UNZIPPED = 100_000_000  # bytes, shared equally among the files of a zip
_IN_A_LINK = re.compile(r'name="trussflow-options" content="homework=([\w-]+)')
_KIND = re.compile(r"""(?i)kind["”]\s*:\s*["“]\W?(homework|hand\W?in)""")


class Coursework(NamedTuple):
    homework: Homework | None
    hand_ins: list[Filed]
    faults: list[str]
    """A sentence on each file that is neither."""


def coursework_in(files: Sequence[File], *, are_hand_ins: bool = False) -> Coursework | None:
    """What some files hold, or `None` if nothing says that they have to do with homework.

    A faulty homework set by itself is an error. Among hand-ins, a faulty file spoils no other.
    """
    texts = [(name, _text_of(content)) for file in files for name, content in _unzipped(*file)]
    kinds = [_kind_claimed(name, text) for name, text in texts]
    if not (are_hand_ins or any(kinds)):
        return None
    require_few(len(texts), "files", MOST_FILES)
    if kinds == ["homework"]:
        require_small(len(texts[0][1]))
        return Coursework(homework_from(parsed(texts[0][1])), [], [])
    sets, hand_ins, faults = list[Homework](), list[Filed](), list[str]()
    for (name, text), kind in zip(texts, kinds):
        name = printable(name)
        try:
            found = _read(text, kind)
            if isinstance(found, HandIn):
                hand_ins.append((name, found))
            elif sets:
                raise InvalidModelError("It is a second homework set, and was left out.")
            else:
                sets.append(found)
        except InvalidModelError as error:
            faults.append(f"{name}: {error.faults[0]}")
    return Coursework(sets[0] if sets else None, hand_ins, faults)


def _kind_claimed(name: str, text: str) -> str:
    """ "homework" or "hand-in", going by a file's words or its name. It may yet prove damaged."""
    if found := _KIND.search(text):
        return "homework" if found[1].lower() == "homework" else "hand-in"
    is_named_so = re.search(r"\.hand-in\b", name) and not re.search(r'"(joints|nodes)"', text)
    return "hand-in" if is_named_so else ""


def _read(text: str, kind: str) -> Homework | HandIn:
    if not kind:
        raise InvalidModelError("It is not a hand-in.")
    try:
        document = parsed(text)
    except InvalidModelError:
        raise InvalidModelError("It is damaged, or has been cut short.") from None
    return (
        homework_from(document) if checked_kind(document) == "homework" else hand_in_from(document)
    )


def _text_of(content: bytes | str) -> str:
    """A file's text. For the one file with a set in it, that is the text of the set."""
    try:
        text = content if isinstance(content, str) else decoded(content, None, [])
    except InvalidModelError:
        text = str(content, errors="replace") if isinstance(content, bytes) else content
    if in_a_link := _IN_A_LINK.search(text):
        with suppress(InvalidModelError):
            text = unpacked(in_a_link[1]).decode(errors="replace")
    return text.lstrip("\ufeff").rstrip("\0")


def _unzipped(name: str, content: bytes | str) -> Iterator[File]:
    """The files in a zip of hand-ins, or the set in a SCORM package. Any other file is itself."""
    if not (isinstance(content, bytes) and is_zip(content)):
        yield name, content
        return
    import zipfile
    import zlib

    damage = zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError
    try:
        archive = zipfile.ZipFile(io.BytesIO(content))
    except damage:
        yield name, b""
        return
    inside = [
        one for one in archive.infolist() if not one.is_dir() and "__MACOSX" not in one.filename
    ]
    if "imsmanifest.xml" in archive.namelist():
        inside = [one for one in inside if one.filename == IN_A_PACKAGE]
    if not any(".json" in one.filename.lower() for one in inside):
        yield name, b""
        return
    require_few(len(inside), "files in the zip", MOST_FILES)
    for one in inside:
        try:
            with archive.open(one) as file:
                yield one.filename, file.read(_MOST_UNZIPPED // len(inside))
        except damage:
            yield one.filename, b""
