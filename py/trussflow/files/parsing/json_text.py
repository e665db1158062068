"""Parsing JSON as people type it: with comments, a comma too many, or in a Markdown fence."""

import json
import re
from itertools import accumulate

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import Entries
from trussflow.files.parsing.limits import DEEPEST
from trussflow.text import uncapitalised

_STRING = r'"(?:[^"\\]++|\\.)*+"?'
_COMMENT = r"//[^\n]*+|\#[^\n]*+|/\*.*?(?:\*/|\Z)|```\w*+"
_ODD_SPACE = r"[\xa0\u2000-\u200b\u202f\u3000\ufeff\x1a]"
_IGNORED = re.compile(rf"({_STRING})|{_COMMENT}|{_ODD_SPACE}", re.DOTALL)
_STRAY_COMMA_OR_DASH = re.compile(rf"({_STRING})|,(?=\s*+[\]}}])|([−–])", re.DOTALL)
_OPENING = re.compile(rf"(?:\s++|{_COMMENT})*+(?:\{{|\[\s*+[\[{{\d\"\]])", re.DOTALL)
_AS_ZEROS = bytes.maketrans(b"123456789", b"000000000")
_ALL_BUT_BRACKETS = bytes(set(range(256)) - set(b"[]{}"))
_MOST_DIGITS = 40
_DEPTH_CHANGE = {"[": 1, "{": 1, "]": -1, "}": -1}


def looks_like_json(text: str) -> bool:
    return bool(_OPENING.match(text))


def parsed(text: str) -> object:
    """The value that JSON text holds. If the text is not valid, it is mended and tried again."""
    if max(accumulate(map(_DEPTH_CHANGE.__getitem__, _brackets(text))), default=0) > DEEPEST:
        raise InvalidModelError(f"The file's brackets are nested more than {DEEPEST} deep.")
    try:
        return _loaded(text)
    except json.JSONDecodeError:
        pass
    try:
        return _loaded(_mended(text))
    except json.JSONDecodeError as error:
        place = f"Line {error.lineno}, column {error.colno}"
        reason = uncapitalised(error.msg).removesuffix(" at")
        raise InvalidModelError(f"{place}: this is not valid JSON ({reason}).") from None


def _brackets(text: str) -> str:
    """The brackets of the text that are outside its strings and comments."""
    if re.search(r"[\\/#]", text):
        bare = re.sub(f"{_STRING}|{_COMMENT}", "", text, flags=re.DOTALL)
    else:  # every quotation mark opens or closes a string
        bare = "".join(text.split('"')[::2])
    return bare.encode("ascii", "ignore").translate(None, _ALL_BUT_BRACKETS).decode()


def _loaded(text: str) -> object:
    is_long = b"0" * _MOST_DIGITS in text.encode("ascii", "replace").translate(_AS_ZEROS)
    integer = _integer if is_long else int
    return json.loads(text, object_pairs_hook=_object, parse_int=integer, strict=False)


def _object(pairs: list[tuple[str, object]]) -> dict[str, object]:
    entries = dict(pairs)
    return entries if len(entries) == len(pairs) else Entries(pairs)


def _integer(digits: str) -> float:
    """A JSON integer. A very long one, which `int` would refuse, becomes a float."""
    return int(digits) if len(digits) < _MOST_DIGITS else float(digits)


def _mended(text: str) -> str:
    """The text without its common slips. Nothing moves, so a fault keeps its line and column."""
    if '"' not in text:
        text = re.sub("[“”„]", '"', text)
    text = _IGNORED.sub(lambda found: found[1] or re.sub(r"[^\n]", " ", found[0]), text)
    return _STRAY_COMMA_OR_DASH.sub(lambda found: found[1] or ("-" if found[2] else " "), text)
