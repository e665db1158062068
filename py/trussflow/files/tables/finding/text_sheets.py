"""Reading text as a sheet. Its cells may be parted by commas, semicolons, tabs or spaces."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import pairwise

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.limits import MOST_CELLS, require_few
from trussflow.files.parsing.numerals import NUMERAL
from trussflow.files.tables.finding.sheets import (
    COMMENT_MARK,
    Cell,
    Row,
    Sheet,
    Verbatim,
    filled,
    is_number,
    keys_of,
    numbered,
)
from trussflow.files.tables.headings import heading_of
from trussflow.files.tables.meanings import NAME_KEYS
from trussflow.files.tables.plain_text import has_leading_apostrophe, without_inner_apostrophes

_REMARK = re.compile(rf"(?<=\S)\s+(?:{COMMENT_MARK.pattern})(?![0-9]).*")
_TWO_NUMBERS = re.compile(r"(?<!\S)[-+]?[\d.]+(?:[eE][-+]?\d+)? +[-+]?\.?\d")
_LONGEST_HEADINGS = 400


def text_sheet(name: str, title: str, text: str) -> Sheet:
    text = re.sub("\r\n?|[\x85\u2028\u2029]", "\n", text)
    if declared := re.match(r'(?i)"?sep=([^\n])"?[^\S\n]*(?=\n)', text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter_of(text[:20_000].split("\n"))
    require_few(text.count(delimiter), "cells", MOST_CELLS)
    lines = text.split("\n")
    if delimiter == "\t" and any(map(_has_spaces_for_tabs, lines)):
        delimiter = " "
    grid = map(_words, lines) if delimiter == " " else _delimited(text, delimiter)
    rows = numbered([*map(_text, cells)] for cells in grid)
    if delimiter in ("\t", " "):
        rows = [(number, _without_remark(cells)) for number, cells in rows]
    return Sheet(name, title, list(_with_headings_parted(rows, delimiter)), delimiter)


def _delimiter_of(lines: Sequence[str]) -> str:
    """Of the marks in most lines of data, the one that gives the most headings, and then cells."""

    def score(mark: str) -> tuple[int, int]:
        cells = [cell for line in lines if mark in line for cell in line.split(mark)]
        return len({heading_of(cell[:60].strip(' "')).key for cell in cells} - {""}), len(cells)

    data = [_REMARK.sub("", line).strip(" ;") for line in lines if _is_data(line)]
    parted = {mark: sum(mark in line for line in data) for mark in ";\t,|，"}
    spaced = sum(
        bool(_TWO_NUMBERS.search(line)) and not any(map(line.count, parted)) for line in data
    )
    usual = [mark for mark in parted if 2 * parted[mark] >= max(spaced, *parted.values())]
    mark = max(usual, key=score, default=" ")
    return mark if mark in "".join(lines) else " "


def _is_data(line: str) -> bool:
    return bool(re.search(r"\d", line)) and not COMMENT_MARK.match(line.lstrip())


def _has_spaces_for_tabs(line: str) -> bool:
    """Whether a line of a file of tabs has two numbers that only spaces part."""
    if " " not in line or not _is_data(line):
        return False
    cells = [cell.strip() for cell in line.split("\t")]
    if len(cells) == 1 and re.fullmatch(r"\d+ +\S+", cells[0]):
        return True
    return any(
        _TWO_NUMBERS.search(cell) and not re.fullmatch(rf"[-+]?(?:{NUMERAL})", cell)
        for cell in cells
        if len(cell) < _LONGEST_HEADINGS and not re.search(r"[^\W\d]{3}.*[^\W\d]{3}", cell)
    )


def _delimited(text: str, delimiter: str) -> Iterator[list[str]]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    try:
        yield from reader
    except csv.Error:
        problem = "a cell is far too long. Is a quotation mark left open?"
        raise InvalidModelError(f"Line {reader.line_num}: {problem}") from None


def _words(line: str) -> list[str]:
    """The cells of a line that spaces part. A unit in brackets stays with its heading."""
    if "\t" in line and not re.search(r"[^\s] +[^\s]", line):
        return line.split("\t")
    words = re.findall(r'"[^"]*"|(?:[^ \t]|(?<=[^\W\d]) (?=[(\[][^\d\s-][^\s,]*[)\]]))+', line)
    return [word.strip('"') if word[0] == '"' else word.rstrip(",;") for word in words]


def _without_remark(cells: list[Cell]) -> list[Cell]:
    """A row of numbers without the comment that ends it."""
    for place, cell in enumerate(map(str, cells)):
        mark = COMMENT_MARK.match(cell)
        if mark and not is_number(cell[mark.end() :]) and any(map(is_number, cells[:place])):
            return cells if COMMENT_MARK.match(str(cells[0])) else cells[:place]
    return cells


def _text(cell: str) -> str:
    """A cell's text, without the quotes, apostrophe or ="…" that mark it as only text."""
    cell = cell.replace("\ufeff", "").strip().strip("\u200b\x1a")
    cell = without_inner_apostrophes(cell)
    if has_leading_apostrophe(cell) and not re.fullmatch(r"'[-+][\d.,eE+-]+'", cell):
        return Verbatim(cell[1:])
    if len(cell) > 1 and cell[0] + cell[-1] in ("“”", "''", "‘’"):
        return cell[1:-1]
    return cell[2:-1] if cell.startswith('="') and cell.endswith('"') else cell


def _with_headings_parted(rows: list[Row], delimiter: str) -> Iterator[Row]:
    """The rows, with each line of headings parted into as many cells as the row under it has."""
    for (number, cells), (_, below) in pairwise([*rows, (0, [])]):
        is_loose = (delimiter in (" ", "\t") or len(cells) == 1) and len(cells) != len(below)
        if not is_loose or is_number(cells[0]) or all(keys_of(filled(below)[:2]) or [not below]):
            yield number, cells
            continue
        line = ("\t" if delimiter == "\t" else " ").join(map(str, filled(cells)))
        is_words = len(line) < _LONGEST_HEADINGS and not is_number(cells[-1])
        headings = _headings_in(line, len(filled(below))) if is_words else ()
        # What is not among the headings is a title or a remark: “Loads (node, dof, value)”.
        before, _, after = line.partition(headings[0]) if headings else ("", "", "")
        title, remark = before.strip("#%!/*:([ \t"), re.findall(r"\(.*=.*\)$", after)
        if title or remark:
            yield number, [" ".join(["#", title, *remark])]
        yield number, [*headings] or cells


def _headings_in(line: str, width: int) -> Sequence[str]:
    """The headings of so many columns in a line, or none if it does not hold them.

    >>> _headings_in("# node Fx Fy", 3), _headings_in("Bars (ID, start node, end node)", 3)
    (['node', 'Fx', 'Fy'], ['ID', 'start node', 'end node'])
    """
    mark = COMMENT_MARK.match(line)
    bare = line[mark.end() :].strip() if mark else line
    bare = re.sub(r"\s+\([^()]*=[^()]*\)$", "", bare)  # such as “(1 = fixed)”
    listed = re.fullmatch(r"[^:(\[]*(?::(.*)|[(\[](.*)[)\]]:?)", bare)
    for text in (*filter(None, listed.groups() if listed else ()), bare):
        words = [word for word in _words(text.replace("\t", " ")) if word]
        parted = ([part.strip() for part in text.split(mark)] for mark in ",\t")
        for cells in (*parted, words, _in_phrases(words, width)):
            known = sum(heading_of(cell).key not in ("", "spare") for cell in cells)
            if len(cells) == width and known > max(1, width // (2 if cells is words else 3)):
                return cells
    words = _words(bare)  # the rows may stop short of the last heading
    is_marked = mark and len(words) >= width and all(heading_of(word).key for word in words)
    return words if is_marked and len(words) > 1 else ()


def _in_phrases(words: list[str], width: int) -> list[str]:
    """Some words as so many known headings, if they can be. It is `words` again if not."""

    @cache
    def phrases(start: int, wanted: int) -> tuple[str, ...] | None:
        if not wanted or start == len(words):
            return () if not wanted and start == len(words) else None
        for end in range(min(start + 4, len(words)), start, -1):
            phrase = " ".join(words[start:end])
            key = heading_of(phrase).key
            rest = phrases(end, wanted - 1) if key else None
            if rest is not None and key not in (heading_of(one).key for one in rest):
                return phrase, *rest
        return None

    found = phrases(0, width) if len(words) > width else None
    has_lost_names = found and _is_naming(words[0]) and not _is_naming(found[0])  # “Node Fx”
    return words if not found or has_lost_names else list(found)


def _is_naming(heading: str) -> bool:
    return heading_of(heading).key in (*NAME_KEYS, "from")
