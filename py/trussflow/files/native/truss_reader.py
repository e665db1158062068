"""Reading Trussflow's own file format. See docs/format.md."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.files.native.bulk import MEMBER_KEYS, members_in_bulk
from trussflow.files.native.file_reader import FileReader, Sources
from trussflow.files.native.network_reader import NetworkReader
from trussflow.files.native.question_text import listed_in, read_question
from trussflow.files.parsing.fields import Fields, folded, shown, spelling
from trussflow.linalg.memory import uncollected
from trussflow.methods.problem import partly_given
from trussflow.model import (
    METRES,
    NEWTONS,
    Member,
    Model,
    Pin,
    Question,
    Roller,
    Spring,
    Support,
    Units,
    loads,
)

NEWEST_VERSION = 2
HEADER = {"format": "trussflow", "version": 1}
"""A model is written as version 1 whenever that can hold it, so that older copies open it."""

_FILE_KEYS = ("units", "joints", "members", "supports", "loads", "cases", "combinations", "ask")
_SUPPORT_KEYS = {"pin": ("angle",), "roller": ("angle",), "spring": ("kx", "ky")}
_LOAD_KEYS = {
    "joint": ("fx", "fy", "dx", "dy"),
    "member": ("temperature", "misfit"),
    "self_weight": (),
}


@uncollected
def from_document(document: object, sources: Sources = None) -> Model:
    """Check a parsed file and build its model, or raise an error that lists every fault."""
    reader = NetworkReader if _checked_kind(document) == "network" else _TrussReader
    return reader(document, sources).model()


def _checked_kind(document: object) -> str:
    """Check a file's format and version, and return its kind: "truss" or "network"."""
    entries = document.items() if isinstance(document, Mapping) else ()
    header = {folded(str(key)): value for key, value in entries}
    if not spelling(header.get("format"), ["trussflow"]):
        start = '{"format": "trussflow", "version": 1'
        raise InvalidModelError(f"This is not a Trussflow model. One starts with {start}.")
    fields = Fields()
    version = fields.number(header.get("version"), "", "")
    if fields.faults or version < 1:
        given = shown(header.get("version"))
        raise InvalidModelError(f"“version” must be 1 or {NEWEST_VERSION}, but it is {given}.")
    if version not in range(1, NEWEST_VERSION + 1):
        versions = f"format version {version:g}, and this Trussflow reads up to {NEWEST_VERSION}"
        raise InvalidModelError(f"The file is of {versions}. Open it in a newer Trussflow.")
    if not (kind := spelling(header.get("kind") or "truss", ("truss", "network"))):
        given = shown(header["kind"])
        raise InvalidModelError(f"“kind” must be “truss” or “network”, but it is {given}.")
    if kind == "truss" and "branches" in header:
        raise InvalidModelError('A file with “branches” needs "kind": "network".')
    return kind


class _TrussReader(FileReader):
    def __init__(self, document: object, sources: Sources) -> None:
        super().__init__(document, _FILE_KEYS, sources)
        self.joints = self.points("joints", "Joint")
        members = self.section("members", "Member")
        careful = ((name, self._member(place, entry)) for name, place, entry in members)
        self.members = members_in_bulk(self.file.get("members"), self.joints) or dict(careful)
        self.supports: dict[str, Support] = {}
        for name, place, entry in self.section("supports", "Support"):
            if (joint := self.choice(name, place, "joint", self.joints) or name) in self.supports:
                self.fault(place, f"joint {shown(joint)} has a support already.")
            self.supports[joint] = self._support(place, entry)

    def model(self) -> Model:
        entries = self.listed("loads", "Load")
        found = tuple(load for place, entry in entries for load in self._loads(place, entry))
        listed = self.sequence(self.file.get("cases", []), "“cases”")
        names = [*(self.name(name, "“cases”") for name in listed), *(load.case for load in found)]
        cases = dict.fromkeys(names or [loads.MAIN_CASE])
        parts = self.joints, self.members, self.supports, found
        model = Model(*parts, tuple(cases), dict(self._combinations(cases)), self._units())
        if self.faults:  # a draft may lack some E or A, so that is listed only beside other faults
            self.faults += partly_given(model)
        return self.finished(replace(model, question=self._question(model)))

    def _question(self, model: Model) -> Question | None:
        if "ask" not in self.file:
            return None
        entry = self.table(self.file["ask"], "“ask”", ("find", "by"))
        find = entry.get("find", [])
        things = listed_in(find, model) if isinstance(find, str) else self.sequence(find, "“find”")
        return read_question(self, "“ask”", model, things, entry.get("by"))

    def _units(self) -> Units:
        entry = self.table(self.file.get("units", {}), "“units”", ("length", "force"))
        usual = Units()
        length = self.keyword(entry.get("length", usual.length), "“units”", "length unit", METRES)
        force = self.keyword(entry.get("force", usual.force), "“units”", "force unit", NEWTONS)
        return Units(length or usual.length, force or usual.force)

    def _member(self, place: str, value: object) -> Member:
        entry = self.table(value, place, MEMBER_KEYS)
        if not isinstance(value, Mapping):
            return Member("", "")
        start = self.choice(entry.get("from"), self.within(place, "from"), "joint", self.joints)
        end = self.choice(entry.get("to"), self.within(place, "to"), "joint", self.joints)
        if start and start == end:
            self.fault(place, f"it starts and ends at joint {shown(start)}, so it has no length.")
        elif start and end and self.joints[start] == self.joints[end] != ():
            problem = f"it has no length, because {shown(start)} and {shown(end)} are at one place."
            self.fault(place, problem)
        modulus, area, alpha, weight = map(entry.get, MEMBER_KEYS[2:])
        return Member(
            start or "",
            end or "",
            None if modulus is None else self.size(modulus, place, "E"),
            None if area is None else self.size(area, place, "A"),
            None if alpha is None else self.number(alpha, place, "alpha"),
            None if weight is None else self.size(weight, place, "unit_weight", may_be_zero=True),
        )

    def _support(self, place: str, value: object) -> Support:
        kind, value = None, {"type": value} if isinstance(value, str) else value
        if isinstance(value, Mapping):
            named = next((item for key, item in value.items() if spelling(key, ["type"])), None)
            kind = self.keyword(named, place, "support type", _SUPPORT_KEYS)
        entry = self.table(value, place, ("type", *_SUPPORT_KEYS[kind]) if kind else None)
        if kind == "roller":
            return Roller(self.number(entry.get("angle", 90), place, "angle"))
        if kind == "spring":
            kx, ky = (self.size(entry.get(k, 0), place, k, may_be_zero=True) for k in ("kx", "ky"))
            return Spring(kx, ky)
        return Pin(self.number(entry["angle"], place, "angle") if "angle" in entry else None)

    def _loads(self, place: str, value: object) -> Iterator[loads.Load]:
        """The loads in one entry of “loads”. It may hold two, such as a force and a movement."""
        items = value.items() if isinstance(value, Mapping) else ()
        given_keys = {folded(str(key)) for key, item in items if item is not None}
        target = next((key for key in _LOAD_KEYS if folded(key) in given_keys), "")
        if not target:
            self.fault(place, "expected an object with a “joint”, a “member” or “self_weight”.")
            return
        keys, faults = _LOAD_KEYS[target], len(self.faults)
        entry = self.table(value, place, (target, "case", *keys))
        case = self.name(entry.get("case", loads.MAIN_CASE), self.within(place, "case"))
        given = {key: self.number(entry[key], place, key) for key in keys if key in entry}
        if keys and not given and len(self.faults) == faults:
            self.notes.append(f"{place} has no size, and is left out.")
        if target == "self_weight":
            yield loads.SelfWeight(self.number(entry[target], place, target), case)
        elif target == "member":
            member = self.choice(entry[target], place, "member", self.members) or ""
            if "temperature" in given:
                yield loads.TemperatureChange(member, given["temperature"], case)
            if "misfit" in given:
                yield loads.Misfit(member, given["misfit"], case)
        elif joint := self.choice(entry[target], place, "joint", self.joints):
            if given.keys() & {"fx", "fy"}:
                yield loads.Force(joint, (given.get("fx", 0.0), given.get("fy", 0.0)), case)
            movement = given.get("dx", 0.0), given.get("dy", 0.0)
            if given.keys() & {"dx", "dy"} and joint in self.supports:
                yield loads.Settlement(joint, movement, case)
            elif any(movement):
                self.fault(place, f"dx and dy move a support, but joint {shown(joint)} has none.")

    def _combinations(self, cases: Collection[str]) -> Iterator[tuple[str, dict[str, float]]]:
        for name, place, entry in self.section("combinations", "Combination"):
            if name in cases:
                self.fault(place, "a load case already has this name.")
            factors = {}
            for given, factor in self.table(entry, place).items():
                case = self.choice(given, place, "load case", cases) or ""
                factors[case] = self.number(factor, place, f"the factor of {shown(given)}")
            yield name, factors
