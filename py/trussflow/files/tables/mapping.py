"""The mapping: the role of each table, the meaning of each column, and how joints are counted.

It is guessed first, and the user's corrections then take the place of the guesses. Whoever reads
the rows goes by the mapping alone.
"""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Column, Corrections, Role, TableCorrection
from trussflow.files.parsing.fields import uncapitalised
from trussflow.files.parsing.quoting import shown
from trussflow.files.preview import Choice, Question
from trussflow.files.tables.finding import Table
from trussflow.files.tables.guesses import LOAD_KEYS, Doubt, Guesser, Reading, in_words
from trussflow.files.tables.headings import heading_of, title_words
from trussflow.files.tables.layouts import Known
from trussflow.files.tables.meanings import (
    GEOMETRY_KEYS,
    MEANINGS_IN,
    QUANTITIES,
    SUPPORT_KEYS,
)
from trussflow.files.tables.roles import Verdict, roles_of
from trussflow.files.tables.values import Values
from trussflow.text import count, listing

_NEEDED: tuple[Role, ...] = ("joints", "members", "supports", "loads")
_GIVES = {"supports": SUPPORT_KEYS, "loads": LOAD_KEYS}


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
        """The correction that gives some columns other meanings."""
        changed = (
            column
            if reading.get(place, column.key) == column.key
            else _column(self.table, place, reading[place])
            for place, column in enumerate(self.columns)
        )
        return TableCorrection(self.role, tuple(changed))


@dataclass
class Mapping:
    tables: list[MappedTable]
    questions: list[Question]
    on_stiffness: list[Question]
    """The questions that matter only if the truss is indeterminate."""
    notes: list[str]
    count_from: int | None = None
    """The number of the first joint, if the other tables refer to the joints by their rows."""

    def of(self, *roles: Role) -> list[MappedTable]:
        return [table for role in roles for table in self.tables if table.role == role]


def mapping_of(tables: Sequence[Table], corrections: Corrections) -> Mapping:
    _check(tables, corrections)
    verdicts = roles_of(tables)
    guessers = _guessers(tables, verdicts, corrections)
    _link_properties(guessers)
    lacks = _lacking(guessers)
    mapping = Mapping([], [], [], [])
    for number, (guesser, verdict) in enumerate(zip(guessers, verdicts), start=1):
        guesser.mind_spare_columns(lacks)
        _add_table(mapping, number, guesser, verdict, corrections)
    _count_joints(mapping, corrections)
    return mapping


def _check(tables: Sequence[Table], corrections: Corrections) -> None:
    for number, (role, columns) in corrections.tables.items():
        if not 1 <= number <= len(tables):
            raise InvalidModelError(f"There is no table {number}: there are {len(tables)} in all.")
        keys, width = (
            [column.key for column in columns if column.key],
            len(tables[number - 1].values),
        )
        if columns and len(columns) != width:
            problem = f"it has {count(width, 'column')}, but {len(columns)} were named."
        elif wrong := [key for key in keys if key not in MEANINGS_IN[role]]:
            choices = listing(MEANINGS_IN[role], most=50, last="or")
            problem = f"a table of {role} has no column {shown(wrong[0])}. Choose {choices}."
        elif twice := [key for key in keys if keys.count(key) > 1]:
            problem = f"two of its columns are both {shown(twice[0])}."
        else:
            continue
        raise InvalidModelError(f"Table {number}: {problem}")


def _guessers(
    tables: Sequence[Table], verdicts: Sequence[Verdict], corrections: Corrections
) -> list[Guesser]:
    """A guess at each table. The joints come first, since the others are told by them."""
    given = {number - 1: correction for number, correction in corrections.tables.items()}
    roles = [given[at].role if at in given else one.role for at, one in enumerate(verdicts)]
    known, guessers = Known(has_properties="properties" in roles), dict[int, Guesser]()
    for role in MEANINGS_IN:
        for at in (at for at, own in enumerate(roles) if own == role and at not in guessers):
            guessers[at] = Guesser(tables[at], role, known)
            if at in given and given[at].columns:
                guessers[at].overrule([column.key for column in given[at].columns])
        if role in _NEEDED and not any(_gives(one, role) for one in guessers.values()):
            open_to = (None, "properties") if role == "members" else (None,)
            spare = (
                at
                for at, own in enumerate(roles)
                if own in open_to and at not in guessers and at not in given
            )
            spare = (at for at in spare if role == "supports" or not verdicts[at].note)
            guessers |= _first_that_fits(role, {at: tables[at] for at in spare}, known)
        if role == "joints":
            _learn_joints([one for one in guessers.values() if one.role == role], known)
    return [guessers.get(at) or Guesser(table, "ignore", known) for at, table in enumerate(tables)]


def _gives(guesser: Guesser, role: str) -> bool:
    return guesser.role == role or (
        guesser.has(_GIVES.get(role, ())) and guesser.role in _NEEDED and guesser.role != "members"
    )


def _first_that_fits(role: Role, tables: dict[int, Table], known: Known) -> dict[int, Guesser]:
    """A guess at the first of some nameless tables that could have a role which no other has."""
    for at, table in tables.items():
        if (guesser := Guesser(table, role, known)).is_sound and (
            role != "joints" or len(table.rows) > 1
        ):
            if guesser.doubts or not table.headings:
                readings = (
                    guesser.doubts.pop(0).readings
                    if guesser.doubts
                    else [dict(enumerate(guesser.keys))]
                )
                text = f"does it hold the {role}, and what is in its columns?"
                guesser.doubts.insert(0, Doubt(text, readings, is_of_role=True))
            return {at: guesser}
    return {}


def _learn_joints(guessers: Sequence[Guesser], known: Known) -> None:
    known.count = sum(len(guesser.table.rows) for guesser in guessers)
    known.joints = set(map(str, range(known.count + 1)))
    for guesser in guessers:
        for key, values in zip(guesser.final_keys, guesser.values):
            if key in ("joint", "name"):
                known.joints |= values.names
            elif key == "z" and not values.is_zero:
                known.dimension = 3


def _link_properties(guessers: Sequence[Guesser]) -> None:
    """Settle what the rows of each table of properties are: members, materials or sections."""
    for guesser in (
        one for one in guessers if one.role == "properties" and not one.has(["member"])
    ):
        others = [
            one for one in guessers if one is not guesser and one.role in ("members", "properties")
        ]
        wanted = {
            key: {
                name
                for one in others
                for own, values in zip(one.final_keys, one.values)
                if own == key
                for name in values.names
            }
            for key in ("material", "profile")
        }
        words = " ".join(title_words(guesser.table.title))
        is_of_materials = "material" in words or (
            "section" not in words and not guesser.has(["profile"])
        )
        order = ("material", "profile") if is_of_materials else ("profile", "material")
        is_titled = "material" in words or "section" in words
        kind = next(
            (key for key in order[: 1 if is_titled and wanted[order[0]] else 2] if wanted[key]), ""
        )
        kind = (
            kind
            if not is_titled
            or kind == order[0]
            or sum(one.role == "properties" for one in guessers) == 1
            else ""
        )
        places = [at for at, key in enumerate(guesser.keys) if key in ("name", order[0])]
        places.sort(key=lambda at: not wanted.get(kind, set()) <= guesser.values[at].names)
        for at in places:
            guesser.take(
                {
                    at: (kind or (order[0] if is_titled else "member"))
                    if at == places[0]
                    else "spare"
                }
            )


def _lacking(guessers: Sequence[Guesser]) -> set[str]:
    lacks = {
        role
        for role in ("supports", "loads", "properties")
        if not any(_gives(one, role) for one in guessers)
    }
    keys = {
        key for one in guessers if one.role in ("members", "properties") for key in one.final_keys
    }
    return (
        lacks
        if {"E", "A"} <= keys or keys & {"EA", "admittance", "resistance"}
        else {*lacks, "stiffness"}
    )


def _column(table: Table, place: int, key: str) -> Column:
    """A column with a key, and with the unit that its table gives it."""
    heading = heading_of(table.headings[place]) if place < len(table.headings) else None
    unit = "".join(table.units[place : place + 1]) or (heading.unit if heading else "")
    if heading and not heading.key and not unit:
        unit = "".join(re.findall(r"[(\[]([^()\[\]]*)[)\]]\s*$", heading.text))
    return Column(key, unit if key in QUANTITIES and (key != "down" or "down" not in unit) else "")


def _add_table(
    mapping: Mapping, number: int, guesser: Guesser, verdict: Verdict, corrections: Corrections
) -> None:
    table, role, given = guesser.table, guesser.role, corrections.tables.get(number)
    columns = tuple(_column(table, place, key) for place, key in enumerate(guesser.keys))
    columns = given.columns if given and given.columns else columns
    doubts, notes = guesser.doubts, [] if given and given.columns else guesser.notes
    if corrections.geometry_only and role != "settings":
        role = role if role in ("joints", "members") else "ignore"
        columns = tuple(
            one if one.key in GEOMETRY_KEYS and role != "ignore" else Column() for one in columns
        )
        doubts = [
            one
            for one in doubts
            if role != "ignore"
            and set(GEOMETRY_KEYS) & {key for reading in one.readings for key in reading.values()}
        ]
    elif role == "ignore" and not given:
        notes = [verdict.note or f"{table.name}: this is no table of a truss, and is left out."]
    elif table.sheet.is_hidden and not given:
        notes = [*notes, f"{table.sheet.name} is hidden, but is read, since no other has {role}."]
        if role == "loads":
            doubts = [
                Doubt("its sheet is hidden. Are its loads meant?", [{}], is_of_role=True),
                *doubts,
            ]
    mapped = MappedTable(number, table, role, columns)
    mapping.tables.append(mapped)
    mapping.notes += notes
    for doubt in doubts:
        asked = mapping.on_stiffness if doubt.is_of_stiffness else mapping.questions
        choices = list(_choices(mapped, doubt, corrections))
        text = f"Table {number} ({uncapitalised(table.name)}): {doubt.text}"
        asked.append(Question(text, choices, bool(given and given.columns), number))


def _choices(mapped: MappedTable, doubt: Doubt, corrections: Corrections) -> Iterator[Choice]:
    answers = [(in_words(one.values()) or "Yes", mapped.with_keys(one)) for one in doubt.readings]
    answers += [("Leave this table out", TableCorrection("ignore"))] * doubt.is_of_role
    for words, answer in answers:
        corrected = replace(corrections, tables={**corrections.tables, mapped.number: answer})
        yield Choice(
            words[0].upper() + words[1:] if words == "left out" else words,
            corrected,
            answer.columns == mapped.columns,
        )


def first_numbers(references: Collection[str], rows: int) -> list[int]:
    """The numbers from which some rows can be counted, if each reference is to be one of them.

    >>> [first_numbers(references, 3) for references in ("012", "123", "12", "03")]
    [[0], [1], [1, 0], []]
    """
    if not all(one.isascii() and one.isdecimal() and len(one) < 10 for one in references):
        return []
    numbers = set(map(int, references))
    return [first for first in (1, 0) if numbers <= set(range(first, first + rows))]


def _count_joints(mapping: Mapping, corrections: Corrections) -> None:
    """Settle whether the other tables refer to the joints by name, or by row from 0 or from 1."""
    joints, others = mapping.of("joints"), mapping.of("members", "supports", "loads")
    names = {name for table in joints for one in table.under("joint", "name") for name in one.names}
    references = {
        name for table in others for one in table.under("from", "to", "joint") for name in one.names
    }
    firsts = first_numbers(references, sum(len(table.table.rows) for table in joints))
    given = corrections.count_from
    if names and (references <= names or not firsts):
        mapping.count_from = given
        return
    mapping.count_from = given if given is not None else (firsts or [int("0" not in references)])[0]
    has_other_numbers = any(name.isdecimal() for name in names)
    if references and (len(firsts) > 1 or has_other_numbers):
        text = "Do the other tables count the joints by their rows, and from 0 or from 1?"
        choices = [
            Choice(
                f"From {first}", replace(corrections, count_from=first), first == mapping.count_from
            )
            for first in firsts
        ]
        mapping.questions.append(Question(text, choices, given is not None))
    elif joints and given is None:
        mapping.notes.append(f"The joints are numbered by their rows, from {mapping.count_from}.")
