"""JSON as people type it: with comments, a comma too many, or inside a Markdown fence."""

import json
import re
from itertools import accumulate

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import Entries
from trussflow.files.parsing.limits import DEEPEST

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_ASIDES = r"//[^\n]*+|\#[^\n]*+|/\*.*?(?:\*/|\Z)|```\w*+"
_ASIDE = re.compile(rf"({_STRING})|{_ASIDES}|[\xa0\u2000-\u200b\u202f\u3000\ufeff\x1a]", re.DOTALL)
_SLIP = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])|([−–])", re.DOTALL)
_OPENING = re.compile(rf"(?:\s++|{_ASIDES})*+(?:\{{|\[\s*+[\[{{\d\"\]])", re.DOTALL)
_STEPS = {"[": 1, "{": 1, "]": -1, "}": -1}


def looks_like_json(text: str) -> bool:
    return bool(_OPENING.match(text))


def parsed(text: str) -> object:
    if max(accumulate(map(_STEPS.__getitem__, _brackets(text))), default=0) > DEEPEST:
        raise InvalidModelError(f"The file's brackets are nested more than {DEEPEST} deep.")
    try:
        return _loaded(text)
    except json.JSONDecodeError:
        pass
    try:
        return _loaded(_mended(text))
    except json.JSONDecodeError as error:
        raise InvalidModelError(
            f"Line {error.lineno}, column {error.colno}: this is not valid JSON "
            f"({error.msg[0].lower()}{error.msg[1:].removesuffix(' at')})."
        ) from None


def _brackets(text: str) -> str:
    if re.search(r"[\\/#]", text):
        bare = re.sub(f"{_STRING}|{_ASIDES}", "", text, flags=re.DOTALL)
    else:  # every quotation mark opens or closes a string
        bare = "".join(text.split('"')[::2])
    return re.sub(r"[^\[\]{}]+", "", bare)


def _loaded(text: str) -> object:
    return json.loads(text, object_pairs_hook=Entries, parse_int=_integer, strict=False)


def _integer(digits: str) -> float:
    """Python refuses to read a very long integer, but reads it as an infinite float."""
    return int(digits) if len(digits) < 40 else float(digits)


def _mended(text: str) -> str:
    """Every letter stays in its place, so that a fault that remains is found where it is."""
    if '"' not in text:
        text = re.sub("[“”„]", '"', text)
    text = _ASIDE.sub(lambda found: found[1] or re.sub(r"[^\n]", " ", found[0]), text)
    return _SLIP.sub(lambda found: found[1] or ("-" if found[2] else " "), text)
