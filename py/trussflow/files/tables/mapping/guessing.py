"""Guessing at all the tables of a file together, since each is partly told by the others."""

import re
from collections.abc import Mapping, Sequence

from trussflow.files.corrections import Role, TableCorrection
from trussflow.files.tables.finding.found_tables import Table
from trussflow.files.tables.finding.values import Values
from trussflow.files.tables.headings import heading_of, title_words
from trussflow.files.tables.mapping.by_headings import guess_by_headings
from trussflow.files.tables.mapping.conventions import mind_conventions
from trussflow.files.tables.mapping.guess import Doubt, Guess
from trussflow.files.tables.mapping.layouts import Known, layouts_of, nearest_layouts
from trussflow.files.tables.mapping.roles import roles_of
from trussflow.files.tables.mapping.spare_columns import mind_spare_columns
from trussflow.files.tables.meanings import (
    LOAD_KEYS,
    MEANINGS_IN,
    SUPPORT_KEYS,
    in_words,
)

_A_COPY = re.compile(r"(?i)(?<![a-z])(copy|old|backup|bak|previous|unused)(?![a-z])| \(\d\)(\.|$)")
_GIVEN_BY: dict[Role, Sequence[str]] = {
    "joints": (),
    "members": (),
    "supports": SUPPORT_KEYS,
    "loads": LOAD_KEYS,
}
"""The roles that a truss needs, and the columns by which another table can fill each."""


def guesses_at(tables: Sequence[Table], given: Mapping[int, TableCorrection]) -> list[Guess]:
    """A guess at each table. `given` has the user's corrections, by the tables' places."""
    verdicts = roles_of(tables)
    roles = [given[at].role if at in given else one.role for at, one in enumerate(verdicts)]
    known, guesses = Known(has_properties="properties" in roles), dict[int, Guess]()
    axes = {key for table, role in zip(tables, roles) if role == "joints" for key in table.keys}
    known.is_in_xz = "z" in axes and "y" not in axes
    for role in MEANINGS_IN:  # the joints come first
        for at in (at for at, own in enumerate(roles) if own == role and at not in guesses):
            guesses[at] = _guess(tables[at], role, known)
            guesses[at].corrected = [one.key for one in given[at].columns] if at in given else []
        if role in _GIVEN_BY and not any(_gives(guess, role) for guess in guesses.values()):
            spare = [at for at, one in enumerate(verdicts) if one.could_be(role)]
            unused = {at: tables[at] for at in spare if at not in guesses and at not in given}
            guesses |= _first_that_fits(unused, role, known)
        if role == "joints":
            _learn_joints([guess for guess in guesses.values() if guess.role == role], known)
    found = [guesses.get(at) or _guess(table, "ignore", known) for at, table in enumerate(tables)]
    _link_properties(found)
    lacks = _lacking(found)
    for at, (guess, verdict) in enumerate(zip(found, verdicts)):
        mind_spare_columns(guess, lacks)
        if at not in given:
            _explain_role(guess, verdict.note, is_alone=roles.count(guess.role) < 2)
    return found


def _guess(table: Table, role: Role, known: Known) -> Guess:
    guess = Guess(table, role, known)
    if role in ("ignore", "settings"):
        guess.take(dict.fromkeys(range(len(guess.keys)), ""))
        guess.take(dict(zip(range(len(guess.keys)), MEANINGS_IN[role])))
    elif table.headings:
        guess_by_headings(guess)
    else:
        _guess_by_layout(guess)
    mind_conventions(guess)
    return guess


def _guess_by_layout(guess: Guess) -> None:
    layouts = layouts_of(guess.role, guess.values, guess.known)
    named = heading_of(guess.table.title).key.replace("freedom", "dof")
    if named in ("E", "A", "dof"):  # a sheet of “Areas”, or a list of “Fixed DOFs”
        layouts = [layout for layout in layouts if layout[-1] == named] or layouts
    guess.is_sound = bool(layouts)
    is_sure = len(layouts) == 1 and layouts[0][-1] != "joint"
    is_sure = is_sure and {"dof", "vector"}.isdisjoint(layouts[0])
    layouts = layouts or nearest_layouts(guess.role, guess.values, guess.known)
    readings = [dict(enumerate(layout)) for layout in layouts]
    if is_sure:
        guess.take(readings[0])
        taken = f"so they are taken as {in_words(guess.keys)}"
        guess.notes.append(f"{guess.table.name}: the table has no headings, {taken}.")
    else:
        guess.ask("it has no headings. What do its columns hold?", readings)


def _gives(guess: Guess, role: Role) -> bool:
    is_at_joints = guess.role in ("joints", "supports", "loads")
    return guess.role == role or (is_at_joints and guess.has(*_GIVEN_BY.get(role, ())))


def _first_that_fits(tables: Mapping[int, Table], role: Role, known: Known) -> dict[int, Guess]:
    """A guess at the first of some tables that could have a role, though nothing says so."""
    for at, table in tables.items():
        guess = _guess(table, role, known)
        is_of_loads = role == "supports" and guess.has(*LOAD_KEYS)
        if guess.is_sound and not is_of_loads and (role != "joints" or len(table.rows) > 1):
            if guess.doubts or not table.headings:
                readings = (
                    guess.doubts[0].readings if guess.doubts else [dict(enumerate(guess.keys))]
                )
                text = f"does it hold the {role}, and what is in its columns?"
                guess.doubts[:1] = [Doubt(text, readings, is_of_role=True)]
            return {at: guess}
    return {}


def _columns(guesses: Sequence[Guess]) -> list[tuple[str, Values]]:
    return [pair for guess in guesses for pair in zip(guess.final_keys, guess.values)]


def _learn_joints(guesses: Sequence[Guess], known: Known) -> None:
    known.count = sum(len(guess.table.rows) for guess in guesses)
    known.joints = set(map(str, range(known.count + 1))) | _names_under(guesses, "joint", "name")
    columns = _columns(guesses)
    known.dimension = 2 + any(key == "z" and not values.is_zero for key, values in columns)


def _names_under(guesses: Sequence[Guess], *keys: str) -> set[str]:
    columns = _columns(guesses)
    return {name for key, values in columns if key in keys for name in values.names}


def kind_by_title(table: Table) -> str:
    """What a table of properties is of, by its title: "material", "profile", or ""."""
    words = " ".join(title_words(table.title))
    return "material" if "material" in words else "profile" if "section" in words else ""


def _link_properties(guesses: Sequence[Guess]) -> None:
    """Settle whether each table of properties names members, materials or sections."""
    tables = [one for one in guesses if one.role == "properties" and "member" not in one.keys]
    members = [guess for guess in guesses if guess.role == "members"]
    titled = [kind_by_title(guess.table) for guess in tables]
    for guess, own in zip(tables, titled):
        users = [*members, *(other for other in tables[:9] if other is not guess)]
        own = own or next((key for key in guess.keys if key in ("profile", "material")), "")
        kinds = [own, *(kind for kind in ("profile", "material") if kind not in titled)]
        kind = next((one for one in kinds if one and _names_under(users, one)), own or "member")
        wanted = _names_under(users, kind)
        places = sorted(
            guess.places("name", own or "name"), key=lambda at: not wanted <= guess.values[at].names
        )
        guess.take(naming := dict.fromkeys(places, "") | dict.fromkeys(places[:1], kind))
        for reading in (reading for doubt in guess.doubts for reading in doubt.readings):
            reading |= {place: key for place, key in naming.items() if place in reading}


def _lacking(guesses: Sequence[Guess]) -> set[str]:
    roles: tuple[Role, ...] = ("supports", "loads", "properties")
    lacks: set[str] = {role for role in roles if not any(_gives(one, role) for one in guesses)}
    keys = {key for guess in guesses for key in guess.final_keys}
    has_stiffness = ("E" in keys and keys & {"A", "diameter", "section"}) or keys & {
        "EA",
        "admittance",
        "resistance",
    }
    return lacks if has_stiffness else {*lacks, "stiffness"}


def _explain_role(guess: Guess, note: str, *, is_alone: bool) -> None:
    """Say why a table is left out, or why a hidden one is not. Ask if its loads may be unwanted."""
    table = guess.table
    if guess.role == "ignore":
        guess.notes = [note or f"{table.name}: this is no table of a truss, and is left out."]
    elif table.sheet.is_hidden and guess.role == "loads":
        guess.doubts.insert(0, Doubt("it is hidden. Are its loads meant?", [{}], is_of_role=True))
    elif guess.role == "loads" and not is_alone and _A_COPY.search(table.title):
        text = "it is named as a copy is. Do its loads act as well as the others?"
        guess.doubts.insert(0, Doubt(text, [{}], is_of_role=True))
    elif table.sheet.is_hidden:
        guess.notes.append(f"{table.sheet.name} is hidden, but is read: no other has {guess.role}.")
