"""One written number, with any of the world's marks for decimals and thousands."""

import re

from trussflow.errors import InvalidModelError

NUMERAL = (
    r"[0-9]+ +[0-9]{1,2}/[0-9]{1,2}(?![0-9.,])"  # 6 1/2
    r"|(?:[0-9]{1,3}(?:[ \u00a0\u2009\u202f][0-9]{3}(?![0-9]))+|[0-9]+|(?=\.[0-9]))"
    r"(?:[.,][0-9]+)*\.?(?:[eE][-+]?[0-9]+)?"
)
IN_DOUBT = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
"""1,234 is a little over one in some countries, and over a thousand in others."""


def read_numeral(text: str) -> float:
    """
    >>> [read_numeral(text) for text in ("1,5", "0,125", "1,234.5", "1.234,5", "12 000", "6 1/2")]
    [1.5, 0.125, 1234.5, 1234.5, 12000.0, 6.5]
    """
    if "/" in text:
        whole, above, below = map(int, re.split(" +|/", text))
        return whole + above / below
    digits, _, power = text.lower().partition("e")
    if IN_DOUBT.fullmatch(digits):
        decimal, whole_number = digits.replace(",", "."), digits.replace(",", "")
        raise InvalidModelError(
            f"“{text}” could mean {decimal} or {whole_number}. Write it as one of those."
        )
    digits = "".join(digits.split())
    for thousands, point in (",.", ".,"):
        grouped = rf"[1-9][0-9]{{0,2}}(\{thousands}[0-9]{{3}})+(\{point}[0-9]*)?"
        if len(re.findall("[.,]", digits)) > 1 and re.fullmatch(grouped, digits):
            digits = digits.replace(thousands, "")
    if len(re.findall("[.,]", digits)) > 1:
        raise InvalidModelError(f"“{text}” has too many points or commas for one number.")
    return float(f"{digits.replace(',', '.')}e{power or 0}")
