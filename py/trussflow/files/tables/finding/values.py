"""What the cells of a column look like, which is the evidence for what the column holds."""

import re
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import cached_property

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import bare_name, folded
from trussflow.files.parsing.numerals import in_plain_digits, read_number
from trussflow.files.tables.finding.sheets import Cell, cell_text, is_number

BLANKS = ("", "-", "–", "—")
YES = ("1", "yes", "y", "true", "x")
NO = ("0", "no", "n", "false")
HELD = ("fixed", "fix", "held", "restrained", "r")
FREE = ("free", "none", "nan", "null", "")
AXIS_WORDS = {
    **dict.fromkeys(("x", "+x", "fx", "ux", "h", "horizontal", "right"), ("x", 1)),
    **dict.fromkeys(("y", "+y", "fy", "uy", "v", "vertical"), ("y", 1)),
    **dict.fromkeys(("z", "+z", "fz", "uz"), ("z", 1)),
    **{f"-{axis}": (axis, -1) for axis in "xyz"},
    "left": ("x", -1),
    "up": ("up", 1),
    **dict.fromkeys(("down", "downward", "downwards"), ("up", -1)),
}
"""The axis and the sense of a direction that is given in words."""
ONE_WAY_WORDS = {
    **dict.fromkeys(("cable", "rope", "wire", "guy", "chain", "tensiononly"), "tension"),
    "compressiononly": "compression",
}
TWO_WAY_WORDS = ("bar", "truss", "rod", "both", "normal", "member", "strut", "tie", "beam", "link")
_WHOLE = re.compile(r"\+?0*([0-9]{1,9})(?:[.,]0*)?|([0-9]\.[0-9]+[eE]\+0?[0-9])")


def plain_name(text: str) -> str:
    """A name, with a whole number written in its shortest way.

    >>> [plain_name(text) for text in ("2.0", "1.2000e+01", "007", "1.5", "A")]
    ['2', '12', '7', '1.5', 'A']
    """
    if not (whole := _WHOLE.fullmatch(text if text.isascii() else in_plain_digits(text))):
        return text
    return whole[1] or (str(int(float(whole[2]))) if float(whole[2]).is_integer() else text)


def word_of(text: str) -> str:
    """A code or a keyword, without what people vary. A number keeps its sign and its point."""
    return text if is_number(text := plain_name(text)) else folded(text)


def ends_in(text: str, joints: Collection[str]) -> list[str]:
    """The two joints that a member's name is made of, or none if it cannot be told.

    >>> ends_in("AB", "ABC"), ends_in("1-12", ["1", "12"]), ends_in("111", ["1", "11"])
    (['A', 'B'], ['1', '12'], [])
    """
    parts = re.split(r"\s*(?:->|[-–—→:_/, ])\s*", text)
    cuts = [parts] if len(parts) == 2 else [[text[:i], text[i:]] for i in range(1, len(text[:20]))]
    found = [pair for pair in cuts if all(end in joints for end in pair)]
    return found[0] if len(found) == 1 else []


class Values:
    """The cells of one column, with one for each row of its table."""

    def __init__(self, cells: Sequence[Cell]) -> None:
        self.cells = cells

    @cached_property
    def texts(self) -> list[str]:
        """Those that are not empty."""
        return [text for text in map(cell_text, self.cells) if text not in BLANKS]

    @cached_property
    def distinct(self) -> set[str]:
        return set(self.texts)

    @cached_property
    def names(self) -> set[str]:
        return {plain_name(bare_name(text)) for text in self.distinct}

    @cached_property
    def words(self) -> set[str]:
        return set(map(word_of, self.distinct))

    @cached_property
    def numbers(self) -> set[float]:
        """The numbers in it, or none unless every cell that is not empty has one."""
        numbers = set(map(_rough_number, self.distinct))
        return set() if None in numbers else {number or 0.0 for number in numbers}

    @property
    def is_full(self) -> bool:
        return len(self.texts) == len(self.cells)

    @property
    def is_zero(self) -> bool:
        return not self.texts or self.numbers == {0}

    @property
    def are_whole(self) -> bool:
        return bool(self.numbers) and all(number.is_integer() for number in self.numbers)

    @property
    def could_be_names(self) -> bool:
        """Whether each row has its own, and they are words or whole numbers that count."""
        is_each_own = len(self.names) == len(self.cells)
        return is_each_own and (not self.numbers or (self.are_whole and min(self.numbers) >= 0))

    @property
    def counts_rows(self) -> bool:
        rows = len(self.cells)
        return self.numbers in (set(range(rows)), set(range(1, rows + 1)))

    @property
    def are_flags(self) -> bool:
        return self.words <= {*YES, *NO, *HELD, *FREE}

    @property
    def are_axes(self) -> bool:
        return bool(self.texts) and all(text.lower() in AXIS_WORDS for text in self.distinct)


def _rough_number(text: str) -> float | None:
    """A cell's number, near enough to tell what kind of thing it is. Its unit is ignored."""
    with suppress(InvalidModelError):
        return read_number(re.sub(r"(?<=\d) *[^\W\deE]\S*$", "", text[:120]))
    return read_number(text.replace(",", "", 1)) if re.fullmatch(r"[-+]?\d+,\d{3}", text) else None
