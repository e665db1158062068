"""The orders in which people set out columns, and which of them a table's values could be in.

This is how columns are told that have no headings, or none that are known.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product
from operator import ne

from trussflow.files.corrections import Role
from trussflow.files.tables.finding.sheets import cell_text
from trussflow.files.tables.finding.values import (
    HELD,
    NO,
    ONE_WAY_WORDS,
    TWO_WAY_WORDS,
    YES,
    Values,
    ends_in,
    word_of,
)
from trussflow.files.tables.mapping.support_words import held_by, roller_axis
from trussflow.files.tables.meanings import FLAG_KEYS, SUPPORT_CODES

Layout = tuple[str, ...]
"""The key of each column."""

_FLAGS = ["fix_x fix_y", "free_x free_y", "fix_x fix_y fix_z", "free_x free_y free_z"]
CODES = [key for key in SUPPORT_CODES if key != "rolling"]
_HOLDING = ["type", "type_rolling", *_FLAGS, *CODES]
_FORCES = ["fx fy", "fx fy fz"]
_BOTH = [" ".join(pair) for pair in (*product(_HOLDING, _FORCES), *product(_FORCES, _HOLDING))]
_DIRECTED = ["freedom", "freedom0"]
_STIFFNESS = ["E A", "A E", "A material", "material A", "material profile", "profile material"]
_STIFFNESS += ["A", "E", "EA", "material", "profile"]
_BEGINNINGS: dict[Role, list[str]] = {
    "joints": ["joint x y", "x y"],
    "members": ["member from to", "from to", "ends"],
    "supports": ["joint", "name joint", "dof"],
    "loads": ["joint", "name joint", "dof"],
    "properties": ["name", ""],
}
"""The columns that say what each row is about. The first that fits is taken."""
_ENDINGS: dict[Role, list[str]] = {
    "joints": [f"{z} {rest}" for z in ("", "z") for rest in ("", *_HOLDING, *_FORCES, *_BOTH)],
    "members": ["", *_STIFFNESS, "member_type", *(f"{one} member_type" for one in _STIFFNESS)],
    "supports": [
        *_HOLDING,
        *("type angle", "fix_x fix_y dx dy", "movement", ""),
        *(f"{way} {amount}" for way in _DIRECTED for amount in ("", "movement")),
    ],
    "loads": [*(f"{way} size" for way in _DIRECTED), *_FORCES, "size angle", "fy", "down", "fx"],
    "properties": ["E A", "A E", "A", "E", "EA"],
}
"""The columns that may follow. The likeliest come first."""
_LEAST_MODULUS, _LARGEST_AREA = 5, 1e4  # timber in GPa, and a heavy bar in mm²


@dataclass
class Known:
    """What the tables that have been mapped so far say of the truss."""

    joints: set[str] = field(default_factory=set)
    """All that a joint might be called: its name, or its row counted from 0 or from 1."""
    count: int = 0
    dimension: int = 2
    has_properties: bool = False
    is_in_xz: bool = False
    """Whether the joints have x and z, but no y. Each z is then read as y."""

    @property
    def upward_force(self) -> str:
        return "fz" if self.dimension == 3 else "fy"

    def are_joints(self, column: Values) -> bool:
        return column.is_full and column.names <= self.joints


def layouts_of(role: Role, columns: Sequence[Values], known: Known) -> list[Layout]:
    """Each layout that all of a table's columns fit."""
    by_row = _for_every_joint(role, columns, known)
    if by_row and len(columns) == 2 and not columns[0].could_be_names and 0 in columns[0].numbers:
        return by_row
    if len(columns) == 1 and role in ("supports", "loads"):
        return _of_a_list(role, columns[0], known)
    for start in _beginnings_of(role, columns, known):
        rest = columns[len(start) :]
        if (role, start) == ("loads", ("dof",)):
            found: list[Layout] = [("dof", "size")] if len(rest) == 1 else []
        else:
            found = [start + ending for ending in endings_of(role, rest, known)]
        if found := [layout for layout in found if _hangs_together(layout, columns, known)]:
            return found + by_row
    return by_row


def _of_a_list(role: Role, column: Values, known: Known) -> list[Layout]:
    """The layouts of one column: of the joints or freedoms that are held, or a vector of loads."""
    if role == "supports":
        return list(_beginnings_of(role, [column], known))
    is_vector = bool(column.numbers) and len(column.cells) == known.dimension * known.count
    return [("vector",)] * is_vector


def _for_every_joint(role: Role, columns: Sequence[Values], known: Known) -> list[Layout]:
    """The layouts of a table with no names: a row for each joint, and a column for each axis."""
    if len(columns[0].cells) != known.count or len(columns) != known.dimension:
        return []
    kinds = {"loads": ["f"], "supports": [f"{one}_" for one in senses_of(columns, known)]}
    layouts = (tuple(kind + axis for axis in "xyz"[: len(columns)]) for kind in kinds.get(role, ()))
    return [layout for layout in layouts if _all_fit(layout, columns, known)]


def nearest_layouts(role: Role, columns: Sequence[Values], known: Known) -> list[Layout]:
    """For a table that fits no layout: those that its first columns fit, or else the usual one."""
    usual = tuple(_BEGINNINGS[role][0].split())[: len(columns)] if role in _BEGINNINGS else ()
    start = next(_beginnings_of(role, columns, known), usual)
    endings = (endings_of(role, columns[len(start) :][:size], known) for size in (3, 2, 1))
    layouts = (start + ending for ending in next(filter(None, endings), [()]))
    return [layout + ("",) * (len(columns) - len(layout)) for layout in layouts]


def _beginnings_of(role: Role, columns: Sequence[Values], known: Known) -> Iterator[Layout]:
    for start in (tuple(one.split()) for one in _BEGINNINGS.get(role, ())):
        keys = ("name", *start[1:]) if role == "joints" and start[0] == "joint" else start
        if len(start) <= len(columns) and _all_fit(keys, columns, known):
            yield start


def endings_of(role: Role, columns: Sequence[Values], known: Known) -> list[Layout]:
    """Each ending that some columns fit."""
    endings = (tuple(one.split()) for one in _ENDINGS.get(role, ()))
    found = [one for one in endings if len(one) == len(columns) and _all_fit(one, columns, known)]
    found = [one for one in found if _has_its_dimension(one, columns, role, known)]
    if len(found) > 1 and role in ("members", "properties"):
        return _by_size(found, columns, known)
    return found


def _all_fit(keys: Layout, columns: Sequence[Values], known: Known) -> bool:
    return all(fits(key, column, known) for key, column in zip(keys, columns))


def fits(key: str, column: Values, known: Known) -> bool:
    """Whether a column could hold what a key stands for."""
    numbers, axes = column.numbers, known.dimension
    match key:
        case "joint" | "from" | "to":
            return known.are_joints(column)
        case "member" | "name":
            return column.could_be_names
        case "ends":
            return column.is_full and all(ends_in(text, known.joints) for text in column.distinct)
        case "freedom":
            return column.are_axes or (bool(numbers) and numbers <= set(range(1, axes + 1)))
        case "freedom0":
            return not column.is_zero and bool(numbers) and numbers <= set(range(axes))
        case "dof":
            return column.could_be_names and 0 <= max(numbers, default=-1) <= axes * known.count
        case "movement":
            return column.is_zero or (bool(numbers) and max(map(abs, numbers)) < 1)
        case "type":
            return not numbers and all(map(held_by, column.distinct))
        case "type_rolling":
            return fits("type", column, known) and any(map(roller_axis, column.distinct))
        case "member_type":
            return bool(column.words) and column.words <= {*ONE_WAY_WORDS, *TWO_WAY_WORDS}
        case "material" | "profile":
            is_numbered = column.are_whole and (min(numbers) in (0, 1) or known.has_properties)
            is_numbered = is_numbered and max(numbers) < 100
            return is_numbered or not (numbers or fits("member_type", column, known))
        case "E" | "A" | "EA":
            return min(numbers, default=0) > 0
        case _ if key in SUPPORT_CODES:
            codes = range(len(SUPPORT_CODES[key][1]))
            return bool(numbers) and numbers <= set(codes) and max(numbers) >= min(codes[-1], 2)
        case _ if key in FLAG_KEYS:
            return column.are_flags
    return bool(numbers) or not column.texts


def _has_its_dimension(keys: Layout, columns: Sequence[Values], role: Role, known: Known) -> bool:
    """Whether the keys have a z if the truss has one. A plane truss may have a z of no effect."""
    is_space = known.dimension == 3
    if role == "joints" and "z" in keys:
        is_space = not columns[keys.index("z")].is_zero
    for kind in ("f", "fix_", "free_"):
        if is_space and f"{kind}y" in keys and f"{kind}x" in keys and f"{kind}z" not in keys:
            return False
    return is_space or "fz" not in keys or columns[keys.index("fz")].is_zero


def _hangs_together(layout: Layout, columns: Sequence[Values], known: Known) -> bool:
    """Whether columns that each fit their keys make sense side by side."""
    by_key = dict(zip(layout, columns))
    if "from" in by_key:
        return all(map(ne, by_key["from"].cells, by_key["to"].cells))
    if "size" in by_key and "angle" in by_key:  # or any Fx and Fy would do for these
        angles = by_key["angle"].numbers
        is_round = all(0 <= angle < 360 and not angle % 5 for angle in angles)
        return (
            is_round
            and bool(angles & {90, 180, 270})
            and min(by_key["size"].numbers, default=0) > 0
        )
    if "x" in by_key or not by_key.keys() & {"joint", "dof"}:
        return True
    if by_key.keys() & {"fix_x", "free_x", *SUPPORT_CODES, "type"} and "joint" in by_key:
        flags = [column for key, column in by_key.items() if key in FLAG_KEYS]
        sense = "fix" if "fix_x" in by_key else "free"
        return by_key["joint"].could_be_names and (not flags or sense in senses_of(flags, known))
    return layout[-1] != "movement" or len(layout) > 2 or "dof" in by_key


def senses_of(flags: Sequence[Values], known: Known) -> list[str]:
    """Whether a 1 among some flags holds its joint ("fix"), or frees it ("free"), or may do either.

    Nobody lists a joint as a support only to leave it free, unless they list every joint.
    """
    rows = [
        {word_of(cell_text(cell)) for cell in row} for row in zip(*(one.cells for one in flags[:2]))
    ]
    if any(row & {*HELD, "true", "yes"} for row in rows) or not any(row & set(NO) for row in rows):
        return ["fix"]
    if not any(row & set(YES) for row in rows):
        return ["free"]
    ones, zeros = (sum(row <= set(words) for row in rows) for words in (YES, NO))
    if len(rows) < known.count and bool(ones) != bool(zeros):
        return ["fix" if ones else "free"]
    return ["fix", "free"] if zeros >= ones else ["free", "fix"]


def _by_size(endings: list[Layout], columns: Sequence[Values], known: Known) -> list[Layout]:
    """Those of some ways to read E, A and materials that the sizes of the numbers allow."""

    def is_likely(ending: Layout) -> bool:
        least = {key: min(one.numbers, default=0) for key, one in zip(ending, columns)}
        most = {key: max(one.numbers, default=0) for key, one in zip(ending, columns)}
        is_usual = ending[0] == "E"
        if "E" in least and least["E"] < _LEAST_MODULUS and not (is_usual and most["E"] == 1):
            return False
        if most.get("A", 0) >= (max(10 * _LARGEST_AREA, least["E"]) if is_usual else _LARGEST_AREA):
            return False
        if "EA" in least:
            return _LEAST_MODULUS <= least["EA"] < _LARGEST_AREA
        is_all_one = ending[0] in ("material", "profile") and len(columns[0].distinct) == 1
        return known.has_properties or not (is_all_one or "profile" in ending)

    if len(columns) > 1 and columns[0].cells == columns[1].cells and endings[0][0] == "E":
        return endings[:1]  # E and A are alike, so their order is of no matter
    likely = [ending for ending in endings if is_likely(ending)] or endings
    if known.has_properties:
        likely.sort(key=lambda ending: -len({"material", "profile"} & set(ending)))
    return likely
