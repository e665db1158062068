"""What each table holds, going by its headings, its title, and the other tables beside it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from trussflow.files.corrections import Role
from trussflow.files.tables.finding import Table
from trussflow.files.tables.headings import role_by_keys, role_by_title, title_words
from trussflow.files.tables.meanings import NAME_KEYS, SUPPORT_KEYS

_RESULTS = {"result", "results", "output", "outputs", "answer", "answers", "solution", "solutions"}
_OFTEN_RESULTS = re.compile(
    r"reactions?|displacements?|deflections?|movements?|stresses|strains"
    r"|(member|element|bar|axial|internal) forces?"
)
_MOVEMENTS = {*NAME_KEYS, "dx", "dy", "dz", "case", "spare", ""}
RESULTS_NOTE = "The results in the file are left out, and worked afresh."


class Verdict(NamedTuple):
    role: Role | None
    """`None` if nothing but its values could tell."""
    note: str = ""
    """What the user is to be told if it is left out."""


def roles_of(tables: Sequence[Table]) -> list[Verdict]:
    roles = [_by_itself(table, tables) for table in tables]
    needed = [tables[roles.index(role)] for role in ("joints", "members") if roles.count(role) == 1]
    own_titles = {title for table in needed for title in _titles(table)}
    joints = sum(len(table.rows) for table, role in zip(tables, roles) if role == "joints")
    verdicts = [_unless_results(*pair, own_titles, joints) for pair in zip(tables, roles)]
    shown = {one.role for table, one in zip(tables, verdicts) if not table.sheet.is_hidden}
    for place, table in enumerate(tables):
        if table.sheet.is_hidden and verdicts[place].role in {*shown, None, "settings"}:
            verdicts[place] = Verdict("ignore", f"{table.sheet.name} is hidden, and is left out.")
    return verdicts


def _titles(table: Table) -> set[str]:
    return {table.title, table.section, table.sheet.title}


def _by_itself(table: Table, tables: Sequence[Table]) -> Role | None:
    """A table's role, unless it turns out to hold results."""
    keys, by_keys, by_title = set(table.keys), role_by_keys(table.keys), role_by_title(table.title)
    others = (other for other in tables if other is not table)
    if by_keys == "joints" and by_title in ("supports", "loads"):  # x and y are then components
        return by_title if any(map(_is_plainly_joints, others)) else "joints"
    if by_keys == "loads" and by_title == "supports" and keys <= _MOVEMENTS:
        return "loads" if any(set(other.keys) & set(SUPPORT_KEYS) for other in others) else by_title
    if by_keys == "supports" and by_title == "loads" and not keys & set(SUPPORT_KEYS) - {"type"}:
        return "loads" if keys & {"value", "direction", "freedom"} else by_keys
    if by_keys or by_title in ("combinations", "conditions"):
        return by_keys
    if table.headings and by_title in ("joints", "members"):
        return None if any(role_by_keys(other.keys) == by_title for other in others) else by_title
    if by_title == "settings" and len(table.values) not in (2, 3):
        return None
    if (
        table.headings
        and not by_title
        and keys & {"E", "A", "EA"}
        and keys <= {"E", "A", "EA", "spare"}
    ):
        return "properties"
    return by_title


def _is_plainly_joints(table: Table) -> bool:
    by_keys, by_title = role_by_keys(table.keys), role_by_title(table.title)
    return (by_keys or by_title) == "joints" and by_title not in ("supports", "loads")


def _unless_results(table: Table, role: Role | None, own_titles: set[str], joints: int) -> Verdict:
    """The role of a table, unless it holds results. `own_titles` are those over the truss itself."""
    titles = [title_words(title) for title in _titles(table) - own_titles]
    titles = [words for words in titles if len(words) <= 5]
    if any(_RESULTS.intersection(words) for words in titles):
        return Verdict("ignore", RESULTS_NOTE)
    is_titled_so = any(_OFTEN_RESULTS.search(" ".join(words)) for words in titles)
    are_settlements = role == "loads" and set(table.keys) <= _MOVEMENTS and len(table.rows) < joints
    are_reactions = any(
        re.match(r"(?i)r\W?[xyz]", heading) and values.numbers and not values.are_flags
        for heading, values in zip(table.headings, table.values)
    )
    if (is_titled_so and not are_settlements) or (are_reactions and role == "supports"):
        return Verdict(None, RESULTS_NOTE)  # unless the truss has no other supports
    return Verdict(role)
