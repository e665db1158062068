"""The mapping: the role of each table, the meaning of each column, and how joints are counted.

It is guessed first, and the user's corrections then take the place of the guesses.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Column, Corrections, Role, TableCorrection
from trussflow.files.parsing.quoting import shown
from trussflow.files.preview import Choice, Question
from trussflow.files.tables.finding.found_tables import Table
from trussflow.files.tables.finding.values import Values
from trussflow.files.tables.mapping.counting import counting_of
from trussflow.files.tables.mapping.guess import Doubt, Guess, Reading
from trussflow.files.tables.mapping.guessing import guesses_at
from trussflow.files.tables.meanings import GEOMETRY_KEYS, MEANINGS_IN, QUANTITIES, in_words
from trussflow.text import count, listing


class MappedTable(NamedTuple):
    number: int
    table: Table
    role: Role
    columns: tuple[Column, ...]

    @property
    def keys(self) -> list[str]:
        return [column.key for column in self.columns]

    def under(self, *keys: str) -> list[Values]:
        """The values in each column that has one of these keys."""
        return [one for key, one in zip(self.keys, self.table.values) if key in keys]

    def with_keys(self, reading: Reading) -> TableCorrection:
        """The correction that gives some columns these meanings, and takes those from any other."""
        kept = (Column() if one.key in reading.values() else one for one in self.columns)
        columns = dict(enumerate(kept))
        for place, key in reading.items():
            changed = _column(self.table, place, *key.split("/"))
            columns[place] = self.columns[place] if key == self.columns[place].key else changed
        return TableCorrection(self.role, tuple(columns.values()))


@dataclass
class TableMapping:
    tables: list[MappedTable] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    on_stiffness: list[Question] = field(default_factory=list)
    """The questions that matter only if the truss is indeterminate."""
    notes: list[str] = field(default_factory=list)
    count_from: int | None = None
    """The number of the first joint, if the other tables refer to the joints by their rows."""

    def of(self, *roles: Role) -> list[MappedTable]:
        return [table for role in roles for table in self.tables if table.role == role]


def mapping_of(tables: Sequence[Table], corrections: Corrections) -> TableMapping:
    for number, correction in corrections.tables.items():
        _check(tables, number, correction)
    mapping, by_place = (
        TableMapping(),
        {number - 1: one for number, one in corrections.tables.items()},
    )
    for place, guess in enumerate(guesses_at(tables, by_place)):
        given = by_place[place].columns if place in by_place else ()
        mapped = _mapped(place + 1, guess, given, geometry_only=corrections.geometry_only)
        mapping.tables.append(mapped)
        if mapped.role == guess.role and not given:
            mapping.notes += guess.notes
        for doubt in guess.doubts:
            changes_the_shape = mapped.role != "ignore" and _is_of_geometry(doubt)
            if changes_the_shape or not corrections.geometry_only:
                asked = mapping.on_stiffness if doubt.is_of_stiffness else mapping.questions
                asked.append(_question(mapped, doubt, corrections, is_answered=bool(given)))
    _count_joints(mapping, corrections)
    return mapping


def _check(tables: Sequence[Table], number: int, correction: TableCorrection) -> None:
    if not 1 <= number <= len(tables):
        raise InvalidModelError(f"There is no table {number}: there are {len(tables)} in all.")
    (role, columns), width = correction, len(tables[number - 1].values)
    keys = [column.key for column in columns if column.key]
    if columns and len(columns) != width:
        problem = f"it has {count(width, 'column')}, but {len(columns)} were named."
    elif wrong := [key for key in keys if key not in MEANINGS_IN[role]]:
        choices = listing([*MEANINGS_IN[role], "-"], most=60, last="or")
        problem = f"a table of {role} has no column {shown(wrong[0])}. Choose {choices}."
    elif twice := [key for key in keys if keys.count(key) > 1]:
        problem = f"two of its columns are both {shown(twice[0])}."
    else:
        return
    raise InvalidModelError(f"Table {number}: {problem}")


def _column(table: Table, place: int, key: str, unit: str = "") -> Column:
    """A column with a key. Unless it is given a unit, it has the one that its table gives it."""
    return Column(key, (unit or table.unit_at(place)) if key in QUANTITIES else "")


def _mapped(
    number: int, guess: Guess, given: Sequence[Column], *, geometry_only: bool
) -> MappedTable:
    guessed = [Column(key, guess.units.get(place, "")) for place, key in enumerate(guess.keys)]
    role, columns = guess.role, given or guessed
    if geometry_only and role != "settings":
        role = role if role in ("joints", "members") else "ignore"
        kept = GEOMETRY_KEYS if role != "ignore" else ()
        columns = [column if column.key in kept else Column() for column in columns]
    with_units = (_column(guess.table, place, *column) for place, column in enumerate(columns))
    return MappedTable(number, guess.table, role, tuple(with_units))


def _is_of_geometry(doubt: Doubt) -> bool:
    """Whether some readings differ in where the joints are, or in what the members join."""
    shapes = [{pair for pair in one.items() if pair[1] in GEOMETRY_KEYS} for one in doubt.readings]
    return any(shape != shapes[0] for shape in shapes) or (len(shapes) == 1 and bool(shapes[0]))


def _question(
    mapped: MappedTable, doubt: Doubt, corrections: Corrections, *, is_answered: bool
) -> Question:
    wordings = doubt.answers or [in_words(one.values()) or "Yes" for one in doubt.readings]
    answers = list(zip(wordings, map(mapped.with_keys, doubt.readings)))
    answers += [("Leave this table out", TableCorrection("ignore"))] * doubt.is_of_role
    choices = []
    for words, answer in answers:
        corrected = replace(corrections, tables={**corrections.tables, mapped.number: answer})
        choices.append(Choice(words, corrected, is_taken=answer.columns == mapped.columns))
    return Question(doubt.text, choices, is_answered, mapped)


def _count_joints(mapping: TableMapping, corrections: Corrections) -> None:
    def names_under(tables: Sequence[MappedTable], *keys: str) -> set[str]:
        return {name for table in tables for column in table.under(*keys) for name in column.names}

    joints, others = mapping.of("joints"), mapping.of("members", "supports", "loads")
    names, references = (
        names_under(joints, "joint", "name"),
        names_under(others, "from", "to", "joint"),
    )
    rows = sum(len(mapped.table.rows) for mapped in joints)
    mapping.count_from, question = counting_of(names, references, rows, corrections)
    if question:
        mapping.questions.append(question)
    elif joints and mapping.count_from is not None and corrections.count_from is None:
        mapping.notes.append(f"The joints are numbered by their rows, from {mapping.count_from}.")
