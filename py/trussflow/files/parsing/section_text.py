"""A cross-section as text, such as `tube 60 x 4`: the same in a file, a table and the page."""

import re
from collections.abc import Callable

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quoting import shown
from trussflow.model.cross_sections import SIZES, CrossSection, Shape

_SHAPES: dict[str, Shape] = {"round": "round", "tube": "tube", "rectangle": "rectangle"}
_SHAPES |= {"rod": "round", "circle": "round", "ø": "round", "pipe": "tube", "rect": "rectangle"}
_FORMS = (
    "“round 20 mm”, “tube 60 x 4 mm” (outside diameter and wall), “rectangle 40 x 20 mm” or "
    "“square 30 mm”"
)


def read_section(text: str, read_size: Callable[[str], float]) -> CrossSection:
    """The cross-section that a text describes. A unit after the last size serves for both.

    >>> read_section("Tube 60 × 4", float)
    CrossSection(shape='tube', sizes=(60.0, 4.0))
    """
    text_in_order = re.sub(
        r"(?s)^\s*([\d.].*?)\s+([a-zA-Z]{3,})\s*$", r"\2 \1", text
    )  # 30 mm round
    word, rest = re.findall(r"(?s)\s*([^\W\d]*)\s*(.*)", text_in_order)[0]
    texts = re.split(r"\s+(?:x|by)\s+|\s*×\s*|(?<=\d)x(?=[\d.])", rest.strip())
    if unit := re.search(r"(?<=\d)\s*([cm]?m|in|ft)$", texts[-1]):
        texts[0] += unit[0] if texts[0][-1:].isdigit() else ""
    shape = _SHAPES.get(word.lower())
    if word.lower() == "square" and len(texts) == 1:
        shape, texts = "rectangle", texts * 2
    if not shape or len(texts) != len(SIZES[shape]) or not all(texts):
        raise InvalidModelError(f"{shown(text)} is not a section. Write it as {_FORMS}.")
    section = CrossSection(shape, tuple(map(read_size, texts)))
    if min(section.sizes) <= 0:
        raise InvalidModelError(f"Each size of {shown(text)} must be greater than zero.")
    if section.bore < 0:
        raise InvalidModelError(f"The wall of {shown(text)} is thicker than half its diameter.")
    return section


def section_text(section: CrossSection, size_text: Callable[[float], str]) -> str:
    return f"{section.shape} {' x '.join(map(size_text, section.sizes))}"
