"""Decoding a file's bytes as text, in whatever encoding it was saved."""

import codecs
import re

from trussflow.errors import InvalidModelError

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BINARY = (
    "The file is binary data, and not text. Perhaps it is another program’s own save.",
    "Open it in the program that made it, and export its joints and members as CSV or DXF.",
)
_CODE_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp932": "Japanese",
}


def decoded(content: bytes, encoding: str | None, notes: list[str]) -> str:
    """The text of a file. If a code page had to be guessed, that is added to `notes`."""
    mark = next((mark for mark in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    known = _BYTE_ORDER_MARKS[mark] if mark else encoding or _wide_encoding(content)
    try:
        if _is_binary(content[:4000], known):
            raise InvalidModelError(_BINARY)
        return content.decode(known or "utf-8")
    except LookupError:
        raise InvalidModelError(f"There is no text encoding “{known}”.") from None
    except UnicodeError as error:
        as_utf8 = content.decode("utf-8", errors="replace")
        sound_letters = len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8))
        if known or sound_letters >= 2 * as_utf8.count("\ufffd"):  # damaged UTF-8
            known = known or "utf-8"
            where = f", at byte {error.start + 1}" if isinstance(error, UnicodeDecodeError) else ""
            raise InvalidModelError(f"The file is not sound {known.upper()} text{where}.") from None
    page = _code_page(content[:100_000])
    text = content.decode(page, errors="replace")
    if re.search(r"[^\x00-\x7f\xa0°²³µ×–·]", text):
        guess = f"The file is not Unicode, and was read as {_CODE_PAGES[page]} Windows text."
        notes.append(f"{guess} If its names look wrong, save it as UTF-8.")
    return text


def _is_binary(sample: bytes, encoding: str | None) -> bool:
    """Whether more than one character in twenty is a control code, which text has no use for."""
    text = sample.decode(encoding or "latin-1", "replace").rstrip("\0")
    return 20 * len(re.findall(r"[\x00-\x08\x0e-\x19\x1c-\x1f]", text)) > len(text)


def _wide_encoding(content: bytes) -> str | None:
    """UTF-16 or UTF-32, if the zero bytes that they put beside digits and commas are there."""
    samples = [content[start:4000:4] for start in range(4)]
    zeros = [sample.count(0) / max(1, len(sample)) for sample in samples]
    if sum(share > 0.3 for share in zeros) == 3:
        return "utf-32-le" if zeros[3] > 0.3 else "utf-32-be"
    if min(zeros[1::2]) > 0.3:
        return "utf-16-le"
    return "utf-16-be" if min(zeros[::2]) > 0.3 else None


def _code_page(sample: bytes) -> str:
    """The likeliest code page. Latin text has accents among plain letters, and Cyrillic has not."""
    is_valid_japanese = "\ufffd" not in sample.decode("cp932", errors="replace")[:-1]
    if is_valid_japanese and re.search(rb"[\x81-\x83]|[\x88-\x9f][\x40-\xfc][\x88-\x9f]", sample):
        return "cp932"
    letters = re.findall(rb"[\xc0-\xd6\xd8-\xff]", sample)
    among_latin = re.findall(rb"(?<=[A-Za-z])[\xc0-\xff]|[\xc0-\xff](?=[A-Za-z])", sample)
    if len(set(letters)) > 1 and 4 * len(among_latin) < len(letters):
        return "cp1251"
    central = re.search(rb"[a-z][\xb3\xb9\x9c\x9f\xbf][a-z]|\xa3[\xf3a-z]", sample)
    return "cp1250" if central else "cp1252"
