"""A step as HTML, for the page and for the report."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from itertools import takewhile

from trussflow.lessons import steps
from trussflow.lessons.matrices import owner_attributes
from trussflow.lessons.steps import Block, Matrix, Share, Step, Text, Twins, Words
from trussflow.linalg.vectors import largest
from trussflow.text import (
    Content,
    Markup,
    Table,
    as_html,
    h,
    join,
    measure,
    number,
    plain_text,
    prose,
    tidy,
)
from trussflow.text.formulas import tidy_formula
from trussflow.text.maths import Line

NOTATIONS = {"statics": "Statics", "circuits": "Circuits", "both": "Both"}
_MOST_ROWS = 300
_NO_TWIN = "Circuits have no twin of a moment, which is force × distance."


@dataclass(frozen=True)
class Typesetter:
    """Writes steps as HTML, in one of the `NOTATIONS`."""

    notation: str = "statics"
    switch: Callable[[Share], Markup] = lambda share: h("span", prose(share.label))
    """Writes the label of a load's bar. The page puts a switch there."""

    def phrase(self, text: Text) -> str:
        """The plain text of a title or a caption, in this notation."""
        if isinstance(text, str):
            return text
        if self.notation == "both":
            statics, circuits = (version.split(" ") for version in text)
            shared = len(list(takewhile(lambda pair: pair[0] == pair[1], zip(statics, circuits))))
            rest = " ".join(circuits[shared - 1 :] if shared > 2 else circuits)  # a long start once
            return text.statics if statics == circuits else f"{text.statics} · {rest}"
        return text.circuits if self.notation == "circuits" else text.statics

    def paragraph(self, text: Text, style: str) -> Markup:
        if self.notation == "both" and isinstance(text, Words) and len(set(text)) > 1:
            versions = zip(("Statics", "Circuits"), text)
            paragraphs = (h("p", h("b", name), prose(words)) for name, words in versions)
            return h(f"div.both.{style}", paragraphs)
        words = self.phrase(text)
        return h(f"p.{style}", prose(words)) if words else join()

    def body(self, step: Step) -> Markup:
        return join(map(self.block, step.blocks))

    def block(self, block: Block) -> Markup:
        match block:
            case steps.Working():
                caption = self.phrase(block.caption)
                heading = h("p.caption", prose(caption)) if caption else None
                return h("div.working", heading, map(self._line, block.lines))
            case steps.ForCircuits():
                return join(map(self.block, block.blocks) if self.notation != "statics" else None)
            case steps.Note():
                return self.paragraph(block.text, "note")
            case steps.Figures():
                captioned = ((svg, prose(self.phrase(words))) for words, svg in block.pictures)
                figures = (h("figure", svg, h("figcaption", words)) for svg, words in captioned)
                return h("div.figures", figures) if block.pictures else join()
            case steps.Matrices():
                parts = (h("span", p) if isinstance(p, str) else _matrix(p) for p in block.parts)
                return _scrolling("div.matrices", "Matrices", _row(block, parts))
            case steps.Shares():
                return self._shares(block)
            case Table():
                table = Markup(as_html(block, most=_MOST_ROWS, marked_by="item"))
                return _scrolling("div.wide", block.title, table)

    def _line(self, line: Line | Twins) -> Markup:
        if isinstance(line, Line):
            return _line(line)
        if self.notation == "circuits" and not line.circuits:
            return join(_line(line.statics), h("p.aside", _NO_TWIN))
        if self.notation != "both":
            return _line((self.notation == "circuits" and line.circuits) or line.statics)
        twin = _line(line.circuits) if line.circuits else h("p.aside", _NO_TWIN)
        return h("div.twins", _line(line.statics), twin)

    def _shares(self, block: steps.Shares) -> Markup:
        values = [0.0, *(share.value for share in block.shares)]
        low, span = float(min(values)), float(max(values) - min(values)) or 1.0

        def row(share: Share) -> Markup:
            left, width = abs(min(share.value, 0) - low) / span, abs(share.value) / span
            bar = h("span", style=f"margin-left:{left:.1%};width:{width:.1%}")
            tag = "li" + ("" if share.counted else ".off") + (".minus" if share.value < 0 else "")
            amount = h("span", measure(share.value, block.unit))
            return h(tag, self.switch(share), h("span.track", bar), amount)

        return h("ul.shares", map(row, block.shares), aria_label="Each load’s share")


def _scrolling(tag: str, label: str, content: Content) -> Markup:
    """A box that scrolls sideways, and can be reached by keyboard."""
    return h(tag, content, tabindex=0, role="group", aria_label=plain_text(label))


def _line(line: Line) -> Markup:
    pieces = []
    for piece in line.pieces:
        tag = "math.struck" if piece.struck else "math"
        pieces += [h(tag, piece.maths, displaystyle="true", data_item=piece.item or None), " "]
    lead = (h("span.lead", prose(line.lead)), " ") if line.lead else None
    tag = ".".join(filter(None, ("p.line", line.kind, line.tone)))
    return h(tag, lead, pieces, line.remark and h("span.aside", prose(line.remark)))


def _row(block: steps.Matrices, parts: Content) -> Content:
    """An equation of matrices is kept on one row, in type that shrinks as it grows longer."""
    if "=" not in block.parts:
        return parts
    letters = sum(2 if isinstance(part, str) else _letters_across(part) for part in block.parts)
    return h("div.equation", parts, style=f"--letters:{letters}")


def _letters_across(matrix: Matrix) -> int:
    scale = 10 ** _common_power(matrix)
    columns = zip(matrix.columns, *([number(x / scale) for x in row] for row in matrix.entries))
    return 2 + sum(1 + max(map(len, column)) for column in columns)


def _common_power(matrix: Matrix) -> int:
    """The power of ten that is taken out of a matrix, to keep its entries short."""
    if any(tidy_formula(entry) for row in matrix.entries for entry in row):
        return 0
    most = tidy(matrix.typical or largest(map(largest, matrix.entries))) or 1
    return 0 if 0.01 <= most < 1e4 else 3 * math.floor(math.log10(most) / 3)


def _matrix(matrix: Matrix) -> Markup:
    power = _common_power(matrix)

    def cell(i: int, j: int) -> Markup:
        entry = matrix.entries[i][j]
        styles = {
            "nil": not entry,
            "landing": (i, j) in matrix.changed,
            "beside": j == matrix.split,
            "below": i == matrix.split and len(matrix.rows) == len(matrix.columns),
        }
        tag = ".".join(["td", *(style for style, wanted in styles.items() if wanted)])
        return h(tag, number(entry / 10**power), **owner_attributes(matrix.owners.get((i, j), ())))

    scale = h("span.scale", " = 10", h("sup", number(power)), " ×") if power else None
    headings = (h("th", one, scope="col") if one else h("td", "\u00a0") for one in matrix.columns)
    cells = ([cell(i, j) for j in range(len(matrix.columns))] for i in range(len(matrix.rows)))
    rows = (h("tr", h("th", name, scope="row"), row) for name, row in zip(matrix.rows, cells))
    caption, head = h("caption", prose(matrix.title), scale), h("tr", h("td"), headings)
    return h("table.matrix", caption, h("thead", head), h("tbody", rows))
