"""The one way in: bytes or text to a checked `Model`."""

import json
from pathlib import Path

from trussflow.errors import InvalidModelError
from trussflow.formats.fields import Entries
from trussflow.formats.native import from_document
from trussflow.model import Model


def read(content: bytes | str) -> Model:
    text = content if isinstance(content, str) else _decoded(content)
    text = text.removeprefix("\ufeff")
    if not text.strip():
        raise InvalidModelError("The file is empty.")
    try:
        document = json.loads(text, object_pairs_hook=Entries, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise InvalidModelError(
            f"Line {error.lineno}, column {error.colno}: this is not valid JSON "
            f"({error.msg[0].lower()}{error.msg[1:].removesuffix(' at')})."
        ) from None
    except RecursionError:
        raise InvalidModelError("The file's brackets are nested too deeply.") from None
    return from_document(document)


def read_file(path: Path) -> Model:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InvalidModelError(f"Cannot read {path}: {error.strerror}.") from None
    return read(content)


def _integer(digits: str) -> float:
    """Python refuses to read a very long integer, but reads it as an infinite float."""
    return int(digits) if len(digits) < 40 else float(digits)


def _decoded(content: bytes) -> str:
    """JSON shows by its first bytes whether it is UTF-8, -16 or -32. Old Windows is the rest."""
    for encoding in (json.detect_encoding(content), "cp1252"):
        try:
            return content.decode(encoding)
        except UnicodeDecodeError:
            continue
    raise InvalidModelError("The file is not text. Save the model as JSON in UTF-8.")
