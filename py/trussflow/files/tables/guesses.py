"""What each column of a table holds: by its heading if that is enough, and else by its values.

Where there is more than one reading, the likeliest is taken and the doubt is kept, to be asked.
"""

import re
from collections.abc import Collection, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from trussflow.files.corrections import Role
from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding import Table
from trussflow.files.tables.headings import heading_of
from trussflow.files.tables.layouts import (
    Known,
    beginnings_of,
    endings_of,
    fits,
    layouts_of,
    senses_of,
)
from trussflow.files.tables.meanings import (
    FREEDOM_KEYS,
    JOINT_LOAD_KEYS,
    MEANINGS,
    MEANINGS_IN,
    MEMBER_LOAD_KEYS,
    NAME_KEYS,
    QUANTITIES,
    SUPPORT_CODES,
    SUPPORT_KEYS,
)
from trussflow.files.tables.values import ONE_WAY_WORDS, TWO_WAY_WORDS
from trussflow.text import listing

Reading = dict[int, str]
"""The keys of some columns, by their places."""

LOAD_KEYS = (*JOINT_LOAD_KEYS, *MEMBER_LOAD_KEYS, "self_weight", "inflow")
_IN_CONTEXT: dict[Role, dict[str, str]] = {
    "supports": {"value": "movement", "size": "movement", "direction": "freedom"},
    "loads": {"x": "fx", "y": "fy", "z": "fz", "value": "force"},
    "members": {"type": "", "force": "spare", "size": "spare", "angle": "spare"},
}
"""The headings that mean something else in a table of one role."""
_FORCE_WORDS = re.compile(r"(?i)load|force|moment|\b[fpm]_?[xyz]|\bk?n\b|kip|lb")
_ZERO_HOLDS = re.compile(r"(?i)0\s*[-=:]?\s*(fix|held|restr|constr)|1\s*[-=:]?\s*free")
_MOST_READINGS = 5


class Doubt(NamedTuple):
    text: str
    readings: Sequence[Reading]
    """The likeliest comes first."""
    is_of_stiffness: bool = False
    """If so, it changes the forces only of an indeterminate truss."""
    is_of_role: bool = False
    """If so, the table may not belong to the truss at all."""


class Guesser:
    """Works out `keys`, one for each column of a table, and keeps its `doubts` and `notes`."""

    def __init__(self, table: Table, role: Role, known: Known) -> None:
        self.table, self.role, self._known = table, role, known
        self.values, self.doubts, self.notes = table.values, list[Doubt](), list[str]()
        self.headings = table.headings + [""] * (len(self.values) - len(table.headings))
        self.keys = [_IN_CONTEXT.get(role, {}).get(key, key) for key in table.keys]
        self.keys += [""] * (len(self.values) - len(self.keys))
        self._settled, self._corrected = set[int](), list[str]()
        self.is_sound = True
        """Whether the table has all that one of its role needs."""
        if role in ("ignore", "settings"):
            self.keys = ["setting", "value", *[""] * len(self.values)][: len(self.values)]
            self.keys = self.keys if role == "settings" else [""] * len(self.values)
            self._settled = set(range(len(self.values)))
        elif table.headings:
            self._by_headings()
        else:
            self._by_layout()
        self._mind_short_rows()

    def overrule(self, keys: list[str]) -> None:
        """Have the other tables go by the user's keys. The doubts remain, to be shown as answered."""
        self._corrected = keys

    @property
    def final_keys(self) -> list[str]:
        return self._corrected or self.keys

    def has(self, keys: Collection[str]) -> bool:
        return any(key and key in keys for key in self.final_keys)

    def _places(self, *keys: str) -> list[int]:
        return [place for place, key in enumerate(self.keys) if key in keys]

    def _unknown(self) -> list[int]:
        places = self._places("")
        return [
            place for place in places if self.values[place].texts and place not in self._settled
        ]

    def _titled(self, places: Collection[int]) -> str:
        names = (shown(self.headings[at]) if self.headings[at] else str(at + 1) for at in places)
        return f"the column{'s' * (len(places) > 1)} {listing(names, most=4)}"

    def take(self, reading: Reading) -> None:
        for place, key in reading.items():
            self.keys[place] = key
        self._settled |= reading.keys()

    def _ask(self, text: str, readings: Sequence[Reading], *, of_stiffness: bool = False) -> None:
        self.take(readings[0])
        self.doubts.append(Doubt(text, readings[:_MOST_READINGS], of_stiffness))

    def _choose(self, text: str, readings: Sequence[Reading]) -> None:
        """Take the one reading that there is, and say so. If there are several, ask."""
        if len(readings) > 1:
            return self._ask(text, readings)
        self.take(readings[0])
        taken = f"{self._titled(readings[0])} as {in_words(readings[0].values())}"
        return self.notes.append(f"{self.table.name}: read {taken}.")

    # With no headings

    def _by_layout(self) -> None:
        role, values, known = self.role, self.values, self._known
        layouts = layouts_of(role, values, known)
        if (named := heading_of(self.table.title).key) in ("E", "A") and role == "properties":
            layouts = [layout for layout in layouts if layout[-1] == named] or layouts
        is_bare = any(layout[-1] in ("joint", "dof") or "dof" in layout for layout in layouts)
        if not layouts:
            self.is_sound = False
            start = next(beginnings_of(role, values, known), ())
            rest = values[len(start) :]
            endings = (endings_of(role, rest[:size], known) for size in (3, 2, 1, 0))
            layouts = [start + ending for ending in next(filter(None, endings), [()])]
        readings = [dict(enumerate((*one, *[""] * len(values))[: len(values)])) for one in layouts]
        if len(readings) > 1 or is_bare or not self.is_sound:
            self._ask("it has no headings. What do its columns hold?", readings)
        else:
            self.take(readings[0])
            taken = f"so they are taken as {in_words(self.keys)}"
            self.notes.append(f"{self.table.name}: the table has no headings, {taken}.")

    def _mind_short_rows(self) -> None:
        """Spaces cannot show that a cell is empty, so a short row's last number may be astray."""
        lengths = {len(cells) for _, cells in self.table.rows}
        firsts_missing = {self.keys[length] for length in lengths if length < len(self.keys)}
        if self.table.sheet.delimiter == " " and firsts_missing & {"fx", "fy", "fz"}:
            if any(
                self.keys[length - 1] in JOINT_LOAD_KEYS
                for length in lengths - {len(self.keys)}
                if length < len(self.keys)
            ):
                text = "a row is short, and spaces cannot show which cell is empty. Is it the last?"
                self._ask(text, [dict(enumerate(self.keys))])

    # With headings

    def _by_headings(self) -> None:
        for place, (key, values) in enumerate(zip(self.keys, self.values)):
            if self.headings[place].strip() == "I" and self.keys.index(key) < place:
                self.keys[place] = "I"
            elif key.startswith("fix_") and _ZERO_HOLDS.search(self.headings[place]):
                self.keys[place] = key.replace("fix", "free")
            elif key.endswith("_only") and not values.are_flags:
                self.keys[place] = ""
        if self.role == "joints":
            self._find_places()
        elif self.role == "members":
            self._find_ends()
        if self.role in ("members", "properties"):
            self._find_cables()
        elif self.role in ("joints", "supports", "loads"):
            self._find_joints()
            self._find_flags()
            self._find_support_types()
            self._find_directions()
            self._find_lone_force()
            self._find_the_rest()

    def _find_names(self, key: str) -> None:
        """Whatever it is called, the column before the first that is known holds the names."""
        first = next((place for place, known in enumerate(self.keys) if known), 1) - 1
        if not self.has(NAME_KEYS) and first >= 0 and self.values[first].texts:
            self.take({first: key})

    def _find_places(self) -> None:
        if self.values[0].could_be_names or self.has("xy"):
            self._find_names("joint")
        if missing := [axis for axis in "xy" if axis not in self.keys]:
            places = [place for place in self._unknown() if self.values[place].numbers]
            self.is_sound = len(places) >= len(missing)
            self._ask("which columns hold x and y?", [dict(zip(places, missing))])

    def _find_ends(self) -> None:
        if missing := [end for end in ("from", "to") if end not in self.keys]:
            spare = sorted([*self._unknown(), *self._places("joint")])
            places = [place for place in spare if self._known.are_joints(self.values[place])]
            if not self.has(NAME_KEYS[1:]) and len(places) > len(missing) and places[0] == 0:
                del places[0]  # members are often numbered like joints
            pairs = [
                place for place, one in enumerate(self.values) if fits("ends", one, self._known)
            ]
            if len(places) == len(missing):
                self._choose("", [dict(zip(places, missing))])
            elif len(missing) == 2 and pairs:
                self._choose("", [{pairs[0]: "ends"}])
            else:
                self.is_sound = len(places) > len(missing)
                self._ask(
                    "which columns hold the ends of each member?", [dict(zip(places, missing))]
                )
        self._find_names("member")

    def _find_cables(self) -> None:
        for place in self._places("", "spare", "type"):
            words = self.values[place].words
            is_mixed = words & {"tension", "compression"} and words & {*TWO_WAY_WORDS[:5]}
            if words & ONE_WAY_WORDS.keys() or is_mixed:
                return self._choose("", [{place: "member_type"}])
        return None

    def _find_joints(self) -> None:
        """Find the joint of each support or load, unless there is simply a row for every joint."""
        if self.role == "joints" or self.has((*NAME_KEYS, "self_weight")):
            return
        places = [place for place in self._unknown() if self._known.are_joints(self.values[place])]
        if places[:1] == [0]:
            self.take({0: "joint"})
        elif numbered := self._places("freedom"):
            self._ask("are its freedoms numbered through all the joints?", [{numbered[0]: "dof"}])
        elif len(self.table.rows) != self._known.count:
            self.is_sound = bool(places)
            self._ask("which column holds the joint?", [dict.fromkeys(places[:1], "joint")])

    def _find_flags(self) -> None:
        """Settle columns such as “ux” and “dof_x”, which may say either what is held or is free."""
        kinds = ["flag_{}"] + ["{}", "d{}"] * (
            self.role == "supports" and not self.has(SUPPORT_KEYS)
        )
        for kind in kinds:
            axes = {place: axis for axis in "xyz" for place in self._places(kind.format(axis))}
            flags = [self.values[place] for place in axes]
            if not axes:
                continue
            if self.has(SUPPORT_KEYS[3:]) or not all(one.are_flags for one in flags):
                moved = self.role != "joints" and all(one.numbers or not one.texts for one in flags)
                self.keys = [
                    (f"d{axes[at]}" * moved) if at in axes else key
                    for at, key in enumerate(self.keys)
                ]
                continue
            senses = senses_of(flags, self._known)
            is_said = self.role == "supports" and "dof" not in self.headings[min(axes)].lower()
            senses = ["fix"] if is_said and senses[0] == "fix" else senses
            readings = [{at: f"{sense}_{axis}" for at, axis in axes.items()} for sense in senses]
            self._choose(f"in {self._titled(axes)}, does 1 mean held, or free?", readings)

    def _find_support_types(self) -> None:
        for place in self._places("type"):
            values, column = self.values[place], self._titled([place])
            has_flags = any(key.startswith(("fix_", "free_")) for key in self.keys)
            if has_flags and (
                values.numbers
                or not fits("type", values, self._known)
                or values.are_flags
                or fits("type_rolling", values, self._known)
            ):
                self.take({place: "spare"})
            elif values.numbers and not values.is_zero:
                codes = [key for key in SUPPORT_CODES if fits(key, values, self._known)] or [""]
                self._choose(
                    f"what do the numbers in {column} mean?", [{place: key} for key in codes]
                )
            elif fits("type_rolling", values, self._known):
                text = (
                    f"in {column}, is a roller named for the way that it holds, or that it rolls?"
                )
                self._ask(text, [{place: "type"}, {place: "type_rolling"}])

    def _find_directions(self) -> None:
        """Settle whether a direction is an angle, an axis, or the number of one."""
        for place in self._places("direction", "freedom"):
            values, heading = self.values[place], heading_of(self.headings[place])
            codes = [key for key in FREEDOM_KEYS[:2] if fits(key, values, self._known)]
            if said := re.search(r"(?i)([01])\s*[=:]\s*x|x\s*[=:]\s*([01])", heading.unit):
                keys = ["freedom" if "1" in said.groups() else "freedom0"]
            elif self.keys[place] == "freedom" and not self.has(["type"]):
                keys = codes or ["freedom0" if values.is_zero else "freedom"]
            elif values.are_axes and self.has(["type"]) and not self.has(["size", "force"]):
                keys = ["freedom", ""]
            elif values.are_axes:
                keys = ["freedom"]
            else:
                keys = [*codes * (not heading.unit), "angle"]
            if len(keys) > 1:
                text = f"what do the values in {self._titled([place])} mean?"
                self._ask(text, [{place: key} for key in keys])
            else:
                self.take({place: keys[0]})

    def _find_lone_force(self) -> None:
        """Settle a column such as “Load”, which says nothing of its direction."""
        for place in self._places("force", "size"):
            values = self.values[place]
            if self.has(("angle", *FREEDOM_KEYS)):
                self.take({place: "size"})
            elif self.has(("fx", "fy", "fz")) or not values.numbers:
                self.keys[place] = "size" if self.keys[place] == "size" else ""
            elif values.is_zero:
                self.take({place: "fy"})
            else:
                upwards = "fz" if self._known.dimension == 3 else "fy"
                keys = [upwards, "down"] if min(values.numbers) < 0 else ["down", upwards]
                text = f"which way do the forces in {self._titled([place])} act?"
                self._ask(text, [{place: key} for key in (*keys, "fx")])

    def _find_the_rest(self) -> None:
        """A table of supports or loads that has yet to show any must have them in its other columns."""
        needed = (*SUPPORT_KEYS, *FREEDOM_KEYS) if self.role == "supports" else LOAD_KEYS
        if self.role != "joints" and not self.has(needed):
            places = self._unknown()
            readings = self._readings(places, self.role)
            self.is_sound &= bool(readings)
            what = f"what is in {self._titled(places)}?" if places else "is each of these a pin?"
            if places or self.role == "supports":
                self._ask(what, readings or [dict.fromkeys(places, "")])

    def _readings(self, places: Sequence[int], role: Role) -> list[Reading]:
        """The ways to read some columns that bring in nothing which the table has already."""
        endings = endings_of(role, [self.values[place] for place in places], self._known)
        return [dict(zip(places, ending)) for ending in endings if not self.has(ending)]

    def mind_spare_columns(self, lacks: Collection[str]) -> None:
        """Leave out each column that has no use, or ask about it if it could change the forces.

        `lacks` has what no table has given: "supports", "loads", "stiffness" or "properties".
        """
        usable, doubtful = MEANINGS_IN[self.role], []
        for place, (key, values) in enumerate(zip(self.keys, self.values)):
            is_second = key in self.keys[:place] and key in usable
            is_dangling = key in ("material", "profile") and "properties" in lacks
            if key in usable and not is_second and not is_dangling:
                continue
            self.keys[place], column = "", self._titled([place])
            if values.is_zero or (place in self._settled and not is_dangling):
                continue
            if is_second and key not in NAME_KEYS:
                self._ask(f"{column} says the same as an earlier one.", [{place: ""}])
            elif not self.headings[place] and not is_dangling and not values.counts_rows:
                self._ask(f"{column} has values, but no heading.", [{place: ""}])
            elif not key and values.numbers and (meant := self._nearest_key(place)):
                text = f"{column} is not known. Did you mean “{MEANINGS[meant].words}”?"
                self._ask(text, [{place: meant}, {place: ""}])
            elif key not in ("spare", *NAME_KEYS) and self._could_matter(place, lacks, is_dangling):
                doubtful.append(place)
            else:
                self.notes.append(
                    f"{self.table.sheet.place(self.table.row, place)}: {column} is left out."
                )
        if doubtful:
            is_of_members = self.role in ("members", "properties")
            readings = (
                self._readings(doubtful, self.role)
                if self.role in ("joints", "members", "properties")
                else []
            )
            readings = [
                one for one in readings if not {"material", "profile", "z"} & {*one.values()}
            ]
            text = f"what is in {self._titled(doubtful)}? It could change the forces."
            self._ask(text, [dict.fromkeys(doubtful, ""), *readings], of_stiffness=is_of_members)

    def _could_matter(self, place: int, lacks: Collection[str], is_reference: bool) -> bool:
        values = self.values[place]
        if self.role in ("members", "properties"):
            return (
                "stiffness" in lacks
                and len(values.distinct) > 1
                and (bool(values.numbers) or is_reference)
            )
        if self.role == "joints" and "supports" in lacks and fits("type", values, self._known):
            return True
        is_wanted = self.role == "joints" and bool({"supports", "loads"} & set(lacks))
        is_partial = (
            self.role == "loads"
            and self.has(("fx", "fy"))
            and not ("fx" in self.keys and "fy" in self.keys)
        )
        return bool(values.numbers) and (
            is_wanted or is_partial or bool(_FORCE_WORDS.search(self.headings[place]))
        )

    def _nearest_key(self, place: int) -> str:
        """The key of a number that an unknown heading may be a misspelling of, or ""."""
        keys = {key.lower(): key for key in MEANINGS_IN[self.role] if key in QUANTITIES}
        word = folded(re.split(r"[(\[]", self.headings[place])[0])
        near = get_close_matches(word, [one for one in keys if keys[one] not in self.keys], 1, 0.75)
        return keys[near[0]] if near else ""


def in_words(keys: Collection[str]) -> str:
    """What some columns hold, as a user is told it.

    >>> in_words(["joint", "freedom", ""])
    'Joint, (Direction: 1 = x, 2 = y), left out'
    """
    words = (MEANINGS[key].words if key else "left out" for key in keys)
    return ", ".join(
        f"({one})" if re.search("[:,]", one) and len(keys) > 1 else one for one in words
    )
