"""Reading Trussflow's own file format. See docs/format.md."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any, get_args

from trussflow.errors import InvalidModelError
from trussflow.files.native.bulk import NUMBER_KEYS, forces_in_bulk, members_in_bulk
from trussflow.files.native.file_reader import FileReader, Sources
from trussflow.files.native.load_reader import NEEDS_SPACE, LoadEntry
from trussflow.files.native.network_reader import NetworkReader
from trussflow.files.native.question_text import listed_in, read_question
from trussflow.files.parsing.expressions import Symbols, read_amount
from trussflow.files.parsing.fields import Fields, folded, spelling
from trussflow.files.parsing.limits import MOST_SYMBOLS, require_few
from trussflow.files.parsing.quoting import shown
from trussflow.files.parsing.section_text import read_section
from trussflow.files.parsing.words import can_be_symbol
from trussflow.linalg.memory import uncollected
from trussflow.linalg.points import points_of, unit
from trussflow.linalg.space import vector_product
from trussflow.linalg.vectors import Vector
from trussflow.methods.problem import partly_given
from trussflow.model import (
    METRES,
    NEWTONS,
    Member,
    Model,
    Pin,
    Question,
    Rating,
    Roller,
    Spring,
    Support,
    Units,
    loads,
)
from trussflow.model.model import Sense, Up
from trussflow.model.supports import Form
from trussflow.text import listing

NEWEST_VERSION = 2
HEADER = {"format": "trussflow", "version": 1}
"""A model is written as version 1 whenever that can hold it, so that older copies open it."""

NOT_OURS = 'This is not a Trussflow model. One starts with {"format": "trussflow", "version": 1.'
_NOT_MODELS = {
    "homework": "This is a homework set, and not one model. Open it in the page, or use “quiz”.",
    "hand-in": "This is a student’s hand-in, and not a model. Drop it on the page to mark it.",
}
_FILE_KEYS: tuple[str, ...] = (
    "units",
    "joints",
    "members",
    "supports",
    "loads",
    "cases",
    "combinations",
)
_FILE_KEYS += ("ask", "symbols", "capacity", "if_balanced", "up")
SUPPORT_TYPES: dict[str, tuple[str, ...]] = {
    "pin": ("angle",),
    **dict.fromkeys(get_args(Form), ("angle", "directions")),
    "spring": ("kx", "ky", "kz"),
}


@uncollected
def from_document(document: object, sources: Sources = None) -> Model:
    """Check a parsed file and build its model, or raise an error that lists every fault."""
    if (kind := checked_kind(document)) in _NOT_MODELS:
        raise InvalidModelError(_NOT_MODELS[kind])
    reader = NetworkReader if kind == "network" else _TrussReader
    return reader(document, sources).model()


def _header(document: object) -> dict[str, object]:
    entries = document.items() if isinstance(document, Mapping) else ()
    return {folded(str(key)): value for key, value in entries}


def claims_to_be_ours(document: object) -> bool:
    return bool(spelling(_header(document).get("format"), ["trussflow"]))


def checked_kind(document: object) -> str:
    """Check a file's format and version, and return its kind, such as "truss" or "network"."""
    if not claims_to_be_ours(document):
        raise InvalidModelError(NOT_OURS)
    header, fields = _header(document), Fields()
    version = fields.number(header.get("version"), "", "")
    if fields.faults or version < 1:
        given = shown(header.get("version"))
        raise InvalidModelError(f"“version” must be 1 or {NEWEST_VERSION}, but it is {given}.")
    if version not in range(1, NEWEST_VERSION + 1):
        versions = f"format version {version:g}, and this Trussflow reads up to {NEWEST_VERSION}"
        raise InvalidModelError(f"The file is of {versions}. Open it in a newer Trussflow.")
    if not (kind := spelling(header.get("kind") or "truss", ("truss", "network", *_NOT_MODELS))):
        given = shown(header["kind"])
        raise InvalidModelError(f"“kind” must be “truss” or “network”, but it is {given}.")
    if kind == "truss" and "branches" in header:
        raise InvalidModelError('A file with “branches” needs "kind": "network".')
    return kind


class _TrussReader(FileReader):
    def __init__(self, document: object, sources: Sources) -> None:
        super().__init__(document, _FILE_KEYS, sources)
        self.symbols, self.units = dict(self._symbols()), self._units()
        self.joints = self.points("joints", "Joint", sizes=(2, 3))
        self.up = self._up()
        members = self.section("members", "Member")
        careful = ((name, self._member(place, entry)) for name, place, entry in members)
        self.members = members_in_bulk(self.file.get("members"), self.joints) or dict(careful)
        self.supports: dict[str, Support] = {}
        for name, place, entry in self.section("supports", "Support"):
            if (joint := self.choice(name, place, "joint", self.joints) or name) in self.supports:
                self.fault(place, f"joint {shown(joint)} has a support already.")
            self.supports[joint] = self._support(place, entry)

    def model(self) -> Model:
        truss = Model(self.joints, self.members, self.supports, up=self.up)
        forces = forces_in_bulk(self.file.get("loads"), self.joints, truss.letters)
        found = tuple(forces or self._loads(truss))
        listed = self.sequence(self.file.get("cases", []), "“cases”")
        names = [*(self.name(name, "“cases”") for name in listed), *(load.case for load in found)]
        cases = dict.fromkeys(names or [loads.MAIN_CASE])
        parts = self.joints, self.members, self.supports, found
        loading = tuple(cases), dict(self._combinations(cases)), self.units
        model = Model(
            *parts, *loading, symbols=self.symbols, up=self.up, if_balanced=self._if_balanced()
        )
        if self.faults:  # a draft may lack some E or A, so that is listed only beside other faults
            self.faults += partly_given(model)
        return self.finished(
            replace(model, question=self._question(model), rating=self._rating(model))
        )

    def _loads(self, truss: Model) -> Iterator[loads.Load]:
        for place, entry in self.listed("loads", "Load"):
            yield from LoadEntry(self, truss, place).read(entry)

    def _up(self) -> Up:
        """The axis that is up, if the joints are in space."""
        sizes = set(map(len, self.joints.values())) - {0}
        given = self.keyword(self.file.get("up", "z"), "“up”", "axis that can be up", ("z", "y"))
        if sizes == {2, 3}:
            flat, deep = ([n for n, at in self.joints.items() if len(at) == i] for i in (2, 3))
            few, has = (flat, "no") if len(flat) <= len(deep) else (deep, "a")
            problem = f"there is {has} z for {listing(map(shown, few))}."
            self.fault("“joints”", f"{problem} Give every joint [x, y], or every one [x, y, z].")
        elif sizes == {2} and "up" in self.file and given == "z":
            self.fault("“up”", "z is up only in a space truss, whose joints are [x, y, z].")
        is_space = 3 in sizes or (not sizes and "up" in self.file)
        return "" if not is_space else "y" if given == "y" else "z"

    def _question(self, model: Model) -> Question | None:
        if "ask" not in self.file:
            return None
        entry = self.table(self.file["ask"], "“ask”", ("find", "by"))
        find = entry.get("find", [])
        things = listed_in(find, model) if isinstance(find, str) else self.sequence(find, "“find”")
        return read_question(self, "“ask”", model, things, entry.get("by"))

    def _symbols(self) -> Iterator[tuple[str, float]]:
        entries = list(self.section("symbols", "Symbol"))
        require_few(len(entries), "symbols", MOST_SYMBOLS)
        for name, place, value in entries:
            if not can_be_symbol(name):
                self.fault(place, "use a short name that starts with a letter, such as P, d1 or θ.")
            yield name, float(self.size(value, place, "its value")) or 1.0

    def _rating(self, model: Model) -> Rating:
        entry = self.table(self.file.get("capacity", {}), "“capacity”", ("vary", "safety"))
        names, vary = [*model.cases, *model.symbols], entry.get("vary")
        chosen = self.choice(vary, "“capacity”", "load case or symbol", names) if vary else ""
        return Rating(
            chosen or "", float(self.size(entry.get("safety", 1), "“capacity”", "safety"))
        )

    def _if_balanced(self) -> bool:
        if not isinstance(value := self.file.get("if_balanced", False), bool):
            self.fault("“if_balanced”", f"expected true or false, but found {shown(value)}.")
        return value is True

    def _units(self) -> Units:
        entry = self.table(self.file.get("units", {}), "“units”", ("length", "force"))
        usual = Units()
        length = self.keyword(entry.get("length", usual.length), "“units”", "length unit", METRES)
        force = self.keyword(entry.get("force", usual.force), "“units”", "force unit", NEWTONS)
        return Units(length or usual.length, force or usual.force)

    def _member(self, place: str, value: object) -> Member:
        entry = self.table(value, place, ("from", "to", *NUMBER_KEYS, "only", "section"))
        if not isinstance(value, Mapping):
            return Member("", "")
        start = self.choice(entry.get("from"), self.within(place, "from"), "joint", self.joints)
        end = self.choice(entry.get("to"), self.within(place, "to"), "joint", self.joints)
        if start and start == end:
            self.fault(place, f"it starts and ends at joint {shown(start)}, so it has no length.")
        elif start and end and self.joints[start] == self.joints[end] != ():
            problem = f"it has no length, because {shown(start)} and {shown(end)} are at one place."
            self.fault(place, problem)
        member = Member(start or "", end or "", **self._properties(place, entry))
        if "section" not in entry:
            return member
        if entry.keys() & {"A", "I"}:
            self.fault(place, "a “section” gives A and I, so leave those out.")
        try:
            read_size = partial(read_amount, unit=self.units.length, symbols=Symbols(self.symbols))
            text = self.text(entry["section"], self.within(place, "section"))
            return member.of_section(read_section(text, read_size)) if text else member
        except InvalidModelError as error:
            self.fault(place, str(error))
            return member

    def _properties(self, place: str, entry: Mapping[str, object]) -> dict[str, Any]:
        """The fields of a `Member` that its entry gives."""
        found: dict[str, Any] = {}
        for key in (key for key in NUMBER_KEYS if key in entry):
            read = (
                self.amount
                if key == "alpha"
                else partial(self.size, may_be_zero=key == "unit_weight")
            )
            found[NUMBER_KEYS[key]] = read(entry[key], place, key)
        if "only" in entry:
            found["only"] = self.keyword(entry["only"], place, "value of “only”", get_args(Sense))
        return found

    def _support(self, place: str, value: object) -> Support:
        if type(value) is dict and value == {"type": "pin"}:
            return Pin()  # a large truss has hundreds
        kind, value = None, {"type": value} if isinstance(value, str) else value
        if isinstance(value, Mapping):
            named = next((item for key, item in value.items() if spelling(key, ["type"])), None)
            kind = self.keyword(named, place, "support type", SUPPORT_TYPES)
        entry = self.table(value, place, ("type", *SUPPORT_TYPES[kind]) if kind else None)
        if wrong := entry.keys() & ({"angle"} if self.up else {"directions", "kz"}):
            advice = "In space a roller has “directions”." if self.up else NEEDS_SPACE
            self.fault(place, f"“{min(wrong)}” does not suit this truss. {advice}")
        if form := next((form for form in get_args(Form) if form == kind), None):
            if self.up:
                return Roller(form=form, directions=self._held_ways(place, entry, form))
            return Roller(self.amount(entry.get("angle", 90), place, "angle"), form)
        if kind == "spring":
            keys = SUPPORT_TYPES[kind]
            return Spring(*(self.size(entry.get(k, 0), place, k, may_be_zero=True) for k in keys))
        return Pin(self.amount(entry["angle"], place, "angle") if "angle" in entry else None)

    def _held_ways(self, place: str, entry: Mapping[str, object], form: Form) -> tuple[Vector, ...]:
        """The one or two directions that a roller holds in space. By default, up."""
        upwards = Model(up=self.up).upwards
        ways = self.directions(entry.get("directions", [upwards]), place, "directions")
        if form == "cable" and len(ways) != 1:
            self.fault(place, "a cable has one direction, in which it runs from its joint.")
        elif len(ways) not in (1, 2):
            self.fault(place, "give one or two “directions”. A pin holds all three.")
        elif len(ways) == 2 and abs(vector_product(*map(unit, points_of(ways)))) < 1e-6:
            self.fault(place, "its two “directions” are in line. Give one, or two that differ.")
        else:
            return ways
        return (upwards,)

    def _combinations(self, cases: Collection[str]) -> Iterator[tuple[str, dict[str, float]]]:
        for name, place, entry in self.section("combinations", "Combination"):
            if name in cases:
                self.fault(place, "a load case already has this name.")
            factors = {}
            for given, factor in self.table(entry, place).items():
                case = self.choice(given, place, "load case", cases) or ""
                factors[case] = self.amount(factor, place, f"the factor of {shown(given)}")
            yield name, factors
