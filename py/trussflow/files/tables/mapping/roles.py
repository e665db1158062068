"""What each table holds, going by its headings, its title, and the other tables beside it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from trussflow.files.corrections import Role
from trussflow.files.tables.finding.found_tables import Table
from trussflow.files.tables.finding.values import Values
from trussflow.files.tables.headings import is_title_of_results, role_by_title, title_words
from trussflow.files.tables.meanings import NAME_KEYS, SUPPORT_KEYS

_OFTEN_RESULTS = re.compile(
    r"reactions?|displacements?|deflections?|movements?|stresses|strains"
    r"|(member|element|bar|axial|internal) forces?"
)
_MOVEMENTS = {*NAME_KEYS, "dx", "dy", "dz", "case", "spare", ""}
_AT_JOINTS = ("supports", "loads")
_RESULTS_NOTE = "The results in the file are left out, and worked afresh."


class Verdict(NamedTuple):
    role: Role | None
    """`None` if nothing but its values could tell."""
    note: str = ""
    """What the user is to be told if it is left out."""

    def could_be(self, role: Role) -> bool:
        """Whether the table may fill a role that no other has. “Reactions” may be the supports."""
        if self.role == "properties":
            return role == "members"
        return self.role is None and (role == "supports" or not self.note)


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
    keys, others = set(table.keys), [other for other in tables if other is not table]
    if len(table.rows) == 1 and table.headings[1:] and all(map(_is_plural_role, table.headings)):
        return "ignore"  # it counts the joints, the members and so on
    match table.by_keys, table.by_title:
        case "joints", "supports" | "loads" if any(map(_is_plainly_joints, others)):
            return table.by_title  # x and y are components
        case "joints", _ if _repeats_joints(table, tables):
            return None
        case "loads", "supports" if keys <= _MOVEMENTS and not any(map(_has_supports, others)):
            return "supports"  # dx and dy are what is held
        case "loads", None if keys <= _MOVEMENTS and _outnumbers_supports(table, others):
            return None
        case "supports", "loads" if keys & {"value", "direction", "freedom"}:
            return "loads"  # the type is that of a load
        case None, "joints" | "members" if table.headings or len(table.rows) == 1:
            is_taken = any(other.by_keys == table.by_title for other in others)
            return None if is_taken else table.by_title
        case None, "settings":
            return "settings" if len(table.values) in (2, 3) else None
        case None, None if not table.headings and table.title.upper() in ("E", "A", "EA"):
            return "properties"
        case None, "combinations" | "conditions":
            return None
        case None, None if keys & {"E", "A", "EA"} and keys <= {"E", "A", "EA", "spare"}:
            return "properties"
    return table.by_keys or table.by_title


def _is_plural_role(heading: str) -> bool:
    return heading.endswith("s") and bool(role_by_title(heading))


def _is_plainly_joints(table: Table) -> bool:
    return (table.by_keys or table.by_title) == "joints" and table.by_title not in _AT_JOINTS


def _repeats_joints(table: Table, tables: Sequence[Table]) -> bool:
    """Whether an earlier table has placed all its joints, so its x and y are something else."""
    first = next(one for one in tables if one.by_keys == "joints")
    is_named = table.keys[0] in NAME_KEYS and first is not table and not first.sheet.is_hidden
    return is_named and table.values[0].names <= first.values[0].names


def _has_supports(table: Table) -> bool:
    return not set(table.keys).isdisjoint(SUPPORT_KEYS)


def _outnumbers_supports(movements: Table, others: Sequence[Table]) -> bool:
    """Whether more joints move than have a support, so that these cannot be settlements."""
    supports = sum(len(other.rows) for other in others if _has_supports(other))
    columns = (one.cells for key, one in zip(movements.keys, movements.values) if key[:1] == "d")
    return 0 < supports < sum(not Values(row).is_zero for row in zip(*columns))


def _unless_results(table: Table, role: Role | None, own_titles: set[str], joints: int) -> Verdict:
    """The role of a table, unless it holds results. `own_titles` are over the truss itself."""
    titles = _titles(table) - own_titles
    if any(map(is_title_of_results, titles)):
        return Verdict("ignore", _RESULTS_NOTE)
    short_titles = (" ".join(words) for words in map(title_words, titles) if len(words) <= 3)
    is_titled_so = any(map(_OFTEN_RESULTS.search, short_titles))
    are_settlements = role == "loads" and set(table.keys) <= _MOVEMENTS and len(table.rows) < joints
    are_reactions = any(
        re.match(r"(?i)r\W?[xyz]", heading) and values.numbers and not values.are_flags
        for heading, values in zip(table.headings, table.values)
    )
    if (is_titled_so and not are_settlements) or (are_reactions and role == "supports"):
        return Verdict(None, _RESULTS_NOTE)  # unless the truss has no other supports
    return Verdict(role)
