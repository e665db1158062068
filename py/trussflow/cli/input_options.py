"""The options that say how files are to be read, and the reading as a terminal shows it."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterator
from shlex import quote
from typing import get_args

from trussflow.errors import MOST_LINES, InvalidModelError, cut_short
from trussflow.files.cad.dxf_reader import DRAWING_UNITS
from trussflow.files.corrections import Column, Corrections, Role, TableCorrection
from trussflow.files.parsing.limits import LARGEST
from trussflow.files.parsing.quantities import units_among
from trussflow.files.parsing.quoting import printable, shown
from trussflow.files.preview import Preview, Question
from trussflow.files.tables.meanings import MEANINGS_IN
from trussflow.model import METRES, NEWTONS, Model, Units
from trussflow.text import count, listing

_ROLES: tuple[Role, ...] = get_args(Role)
_MORE = "“trussflow preview” with the same files shows all that was read, and every choice."


def add_reading_options(command: ArgumentParser) -> None:
    advice = "a model, several files of tables, or - for standard input"
    command.add_argument("files", nargs="+", metavar="FILE", help=advice)
    option = command.add_argument_group("how the files are read").add_argument
    option("--units", type=_units, metavar="LENGTH,FORCE", help="for a file that does not say")
    option("--encoding", help="for text that is not Unicode, such as cp1253")
    advice = (
        "what a table holds, as in 3=loads:joint,fx,fy/kN or 4=ignore. A dash leaves a column out"
    )
    option("--table", type=_table, action="append", metavar="N=ROLE[:COLUMNS]", help=advice)
    advice = "the number by which the tables refer to the first joint"
    option("--count-from", type=int, choices=(0, 1), help=advice)
    option("--geometry-only", action="store_true", help="take only the joints and the members")
    option("--layer", action="append", help="a layer of a drawing whose lines are members")
    option("--drawing-unit", choices=DRAWING_UNITS, metavar="UNIT", help="whatever a drawing says")
    option("--tolerance", type=_distance, help="how near a drawing's ends must be to merge")


def corrections_in(options: Namespace) -> Corrections:
    return Corrections(
        units=options.units,
        encoding=options.encoding,
        tables=dict(options.table or ()),
        count_from=options.count_from,
        geometry_only=options.geometry_only,
        layers=tuple(options.layer) if options.layer else None,
        drawing_unit=options.drawing_unit,
        tolerance=options.tolerance,
    )


def _units(text: str) -> Units:
    length, force = units_among(re.split("[, ]", text))
    if not length or not force:
        raise ArgumentTypeError(f"give one of {', '.join(METRES)} and one of {', '.join(NEWTONS)}")
    return Units(length, force)


def _distance(text: str) -> float:
    if not 0 <= (distance := float(text)) < LARGEST:
        raise ArgumentTypeError("give a length of zero or more")
    return distance


def _table(text: str) -> tuple[int, TableCorrection]:
    found = re.fullmatch(r"([0-9]{1,6})=(\w+)(?::(.+))?", text.strip())
    if not found or not (role := next((one for one in _ROLES if one == found[2].lower()), None)):
        roles = listing(_ROLES, last="or")
        raise ArgumentTypeError(f"give a table's number and then {roles}, as in 3=loads")
    words = [word.strip().partition("/") for word in found[3].split(",")] if found[3] else []
    return int(found[1]), TableCorrection(
        role, tuple(Column(_key(key), unit) for key, _, unit in words)
    )


def _key(word: str) -> str:
    """A column's key, in whichever case it was typed."""
    return word.upper() if word.upper() in ("E", "A", "EA", "I") else word.lower().strip("-")


def _table_option(number: int, role: Role, columns: tuple[Column, ...]) -> str:
    words = ("/".join(filter(None, column)) or "-" for column in columns * (role != "ignore"))
    return f"--table {quote(printable(f'{number}={role}:' + ','.join(words)).rstrip(':'))}"


def _answers(question: Question) -> Iterator[tuple[str, str]]:
    """The words of each choice, and the options that make it."""
    for words, answer, _ in question.choices:
        if question.table:
            number = question.table.number
            yield words, _table_option(number, *answer.tables[number])
        elif answer.layers:
            yield words, " ".join(f"--layer={quote(printable(name))}" for name in answer.layers)
        else:
            yield words, f"--count-from {answer.count_from}"


def _findings(preview: Preview) -> Iterator[str]:
    """A line for each table or layer. A table's has the option that reads it as it was read."""
    for number, table, role, columns in preview.tables:
        where = f"{table.name}, {count(len(table.rows), 'row')}"
        yield f"Table {number} ({where}) is read as {_table_option(number, role, columns)}"
    for layer in preview.layers:
        about = ", ".join(filter(None, (count(layer.lines, "line"), layer.state)))
        yield f"Layer {shown(layer.name)} ({about}) is {'read' if layer.is_taken else 'left out'}."


def reading_text(preview: Preview) -> str:
    """How the files were read, with each question and its choices, and the truss that results."""
    lines = list(_findings(preview))
    lines += (f"Note: {note}" for note in preview.notes)
    for question in preview.open_questions:
        lines.append(f"Question: {question}")
        lines += (f"  {option}  for  {words}" for words, option in _answers(question))
    for role in dict.fromkeys(one.table.role for one in preview.open_questions if one.table):
        lines.append(f"A column of {role} may be: {' '.join(MEANINGS_IN[role])}")
    lines += cut_short([f"Fault: {fault}" for fault in preview.faults], MOST_LINES, "faults")
    return "\n".join([*lines, preview.outcome])


def settled_model(preview: Preview) -> Model:
    """The model that was read, or else an error that gives the options which would settle it."""
    if not preview.open_questions:
        return preview.settled_model()
    asked = []
    for question in preview.open_questions:
        answers = [f"{option} ({words})" for words, option in _answers(question)]
        asked.append(f"{question} Say {' or '.join(answers[:3])}.")
    raise InvalidModelError([*asked, *preview.faults], [_MORE, *_findings(preview), *preview.notes])
