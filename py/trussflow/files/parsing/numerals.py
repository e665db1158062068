"""Reading one written number, with any of the world's marks for decimals and thousands."""

import re

from trussflow.errors import InvalidModelError

NUMERAL = (
    r"[0-9]+ +[0-9]{1,2}/[0-9]{1,2}(?![0-9.,])"  # 6 1/2
    r"|(?:[0-9]{1,3}(?:[ \u00a0\u2009\u202f][0-9]{3}(?![0-9]))+|[0-9]+|(?=\.[0-9]))"
    r"(?:[.,][0-9]+)*\.?(?:[eE][-+]?[0-9]+)?"
)
IN_DOUBT = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
"""An ambiguous number: 1,234 is about one in some countries, and over a thousand in others."""


def read_numeral(text: str) -> float:
    """The value of an unsigned number that matches `NUMERAL`.

    >>> [read_numeral(text) for text in ("1,5", "0,125", "1,234.5", "1.234,5", "12 000", "6 1/2")]
    [1.5, 0.125, 1234.5, 1234.5, 12000.0, 6.5]
    """
    if "/" in text:
        whole, above, below = map(int, re.split(" +|/", text))
        if not below:
            raise InvalidModelError(f"“{text}” divides by zero.")
        return whole + above / below
    digits, _, power = text.lower().partition("e")
    if IN_DOUBT.fullmatch(digits):
        decimal, whole_number = digits.replace(",", "."), digits.replace(",", "")
        fault = f"“{text}” could mean {decimal} or {whole_number}. Write it as one of those."
        raise InvalidModelError(fault)
    digits = "".join(digits.split())
    for thousands, point in (",.", ".,"):
        grouped = rf"[1-9][0-9]{{0,2}}(\{thousands}[0-9]{{3}})+(\{point}[0-9]*)?"
        if len(re.findall("[.,]", digits)) > 1 and re.fullmatch(grouped, digits):
            digits = digits.replace(thousands, "")
    if len(re.findall("[.,]", digits)) > 1:
        raise InvalidModelError(f"“{text}” has too many points or commas for one number.")
    return float(f"{digits.replace(',', '.')}e{power or 0}")


_PLAIN = re.compile(r"[-+]?[0-9]*+\.?[0-9]++(?:[eE][-+]?[0-9]{1,3})?")
_WRITTEN = re.compile(rf"([-+]?) ?({NUMERAL})")
_LOOKALIKES = str.maketrans("−–‒‐‑", "-----", "\u200b\u200e\u200f\ufeff")
_OTHER_GROUPS = re.compile(
    r"[-+]?[1-9][0-9]{0,2}(?:(?:['’][0-9]{3})+|(?:,[0-9]{2})+,[0-9]{3})(?:\.[0-9]*)?"
)
"""Other ways to group digits: 1'234'567 in Switzerland, and 12,34,567 in India."""


def in_plain_digits(text: str) -> str:
    """The text with wide digits, other scripts' digits and minus signs changed to ASCII."""
    text = text.translate(_LOOKALIKES).strip()
    if not text.isascii():
        text = re.sub("[！-～]", lambda wide: chr(ord(wide[0]) - 0xFEE0), text)
        text = re.sub(r"(?![0-9])\d", lambda digit: str(int(digit[0])), text).replace("٫", ".")
    return re.sub("['’,]", "", text) if _OTHER_GROUPS.fullmatch(text) else text


def read_number(text: str) -> float | None:
    """A numeral with its sign, or `None` if the text is something else.

    >>> read_number(" −1 234,5"), read_number("1'000"), read_number("4 m")
    (-1234.5, 1000.0, None)
    """
    if _PLAIN.fullmatch(text):
        return float(text)
    if len(text) > 120 or not (found := _WRITTEN.fullmatch(in_plain_digits(text))):
        return None
    return read_numeral(found[2]) * (-1 if found[1] == "-" else 1)
