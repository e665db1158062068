"""From bytes to text, whatever saved them."""

import codecs
import re

from trussflow.errors import InvalidModelError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp932": "Japanese",
}


def decoded(content: bytes, encoding: str | None, notes: list[str]) -> str:
    """A code page cannot be told for sure, so a guess at one is noted."""
    mark = next((mark for mark in _MARKS if content.startswith(mark)), None)
    known = _MARKS[mark] if mark else encoding or _wide(content)
    try:
        return content.decode(known or "utf-8")
    except LookupError:
        raise InvalidModelError(f"There is no text encoding “{known}”.") from None
    except UnicodeError as error:
        mended = content.decode("utf-8", errors="replace")
        if known or len(re.findall(r"[^\x00-\x7f\ufffd]", mended)) > 2 * mended.count("\ufffd") - 1:
            known = known or "utf-8"
            where = f", at byte {error.start + 1}" if isinstance(error, UnicodeDecodeError) else ""
            raise InvalidModelError(f"The file is not sound {known.upper()} text{where}.") from None
    page = _code_page(content[:100_000])
    text = content.decode(page, errors="replace")
    if re.search(r"[^\x00-\x7f\xa0°²³µ×–·]", text):
        notes.append(
            f"The file is not Unicode, and was read as {_PAGES[page]} Windows text. If its names "
            "look wrong, save it as UTF-8."
        )
    return text


def _wide(content: bytes) -> str | None:
    """Digits and commas in UTF-16 or UTF-32 have zero bytes beside them."""
    zeros = [
        content[start:4000:4].count(0) / max(1, len(content[start:4000:4])) for start in range(4)
    ]
    if sum(share > 0.3 for share in zeros) == 3:
        return "utf-32-le" if zeros[3] > 0.3 else "utf-32-be"
    if min(zeros[1::2]) > 0.3:
        return "utf-16-le"
    return "utf-16-be" if min(zeros[::2]) > 0.3 else None


def _code_page(sample: bytes) -> str:
    """Latin text has its accents among plain letters. Other scripts have whole words of them."""
    japanese = sample.decode("cp932", errors="replace")
    if "\ufffd" not in japanese[:-1] and re.search(
        rb"[\x81-\x83]|[\x88-\x9f][\x40-\xfc][\x88-\x9f]", sample
    ):
        return "cp932"
    letters = re.findall(rb"[\xc0-\xd6\xd8-\xff]", sample)
    among_latin = re.findall(rb"(?<=[A-Za-z])[\xc0-\xff]|[\xc0-\xff](?=[A-Za-z])", sample)
    if len(set(letters)) > 1 and 4 * len(among_latin) < len(letters):
        return "cp1251"
    central = re.search(rb"[a-z][\xb3\xb9\x9c\x9f\xbf][a-z]|\xa3[\xf3a-z]", sample)
    return "cp1250" if central else "cp1252"
