"""Reading Trussflow's own file format, version 1. See docs/format.md."""

from collections.abc import Iterator, Mapping

from trussflow.errors import InvalidModelError
from trussflow.formats.bulk import MEMBER_KEYS, plain_members
from trussflow.formats.common import FileReader
from trussflow.formats.fields import shown
from trussflow.formats.networks import NetworkReader
from trussflow.memory import uncollected
from trussflow.model import (
    MAIN_CASE,
    Force,
    Load,
    Member,
    Model,
    Movement,
    Pin,
    Roller,
    SelfWeight,
    Spring,
    Strain,
    Support,
)
from trussflow.units import METRES, NEWTONS, Units

VERSION = 1

_FILE_KEYS = ("units", "joints", "members", "supports", "loads", "cases", "combinations")
_SUPPORT_KEYS = {"pin": ("angle",), "roller": ("angle",), "spring": ("kx", "ky")}
_LOAD_KEYS = {
    "joint": ("fx", "fy", "dx", "dy"),
    "member": ("temperature", "misfit"),
    "self_weight": (),
}


def from_document(document: object) -> Model:
    """Check a parsed file and build its model, or raise an error that lists every fault."""
    reader = NetworkReader if _kind(document) == "network" else _Reader
    with uncollected():
        return reader(document).model()


def _kind(document: object) -> object:
    if not isinstance(document, Mapping) or document.get("format") != "trussflow":
        raise InvalidModelError(
            'This is not a Trussflow model. One starts with {"format": "trussflow", "version": 1.'
        )
    version = document.get("version")
    if isinstance(version, bool) or not isinstance(version, int | float) or not version >= 1:
        raise InvalidModelError(f"“version” must be {VERSION}, but it is {shown(version)}.")
    if version != VERSION:
        raise InvalidModelError(
            f"The file is of format version {shown(version)}, and this Trussflow reads version "
            f"{VERSION}. Open it in a newer Trussflow."
        )
    if (kind := document.get("kind", "truss")) not in ("truss", "network"):
        raise InvalidModelError(f"“kind” must be “truss” or “network”, but it is {shown(kind)}.")
    if kind == "truss" and "branches" in document:
        raise InvalidModelError('A file with “branches” needs "kind": "network".')
    return kind


class _Reader(FileReader):
    def __init__(self, document: object) -> None:
        super().__init__(document, _FILE_KEYS)
        self.joints = self.points("joints", "Joint")
        self.members = plain_members(self.file.get("members"), self.joints) or {
            name: self._member(name, entry) for name, entry in self.section("members")
        }
        self.supports = {
            name: self._support(name, entry) for name, entry in self.section("supports")
        }

    def model(self) -> Model:
        entries = self.sequence(self.file.get("loads", []), "“loads”")
        loads = tuple(
            load
            for place, entry in enumerate(entries, start=1)
            for load in self._loads(f"Load {place}", entry)
        )
        listed = self.sequence(self.file.get("cases", []), "“cases”")
        names = [*(self.name(name, "“cases”") for name in listed), *(load.case for load in loads)]
        cases = tuple(dict.fromkeys(names)) or (MAIN_CASE,)
        model = Model(
            joints={name: point or 0j for name, point in self.joints.items()},
            members=self.members,
            supports=self.supports,
            loads=loads,
            cases=cases,
            combinations={
                name: self._combination(name, entry, cases)
                for name, entry in self.section("combinations")
            },
            units=self._units(),
        )
        return self.finished(model)

    def _units(self) -> Units:
        entry, usual = (
            self.table(self.file.get("units", {}), "“units”", ("length", "force")),
            Units(),
        )
        length = self.choice(entry.get("length", usual.length), "“units”", "length unit", METRES)
        force = self.choice(entry.get("force", usual.force), "“units”", "force unit", NEWTONS)
        return Units(length or usual.length, force or usual.force)

    def _member(self, name: str, value: object) -> Member:
        place = f"Member {shown(name)}"
        entry = self.table(value, place, MEMBER_KEYS)
        if not isinstance(value, Mapping):
            return Member("", "")
        start = self.choice(entry.get("from"), f"{place}, “from”", "joint", self.joints)
        end = self.choice(entry.get("to"), f"{place}, “to”", "joint", self.joints)
        if start and start == end:
            self.fault(place, f"it starts and ends at joint {shown(start)}, so it has no length.")
        elif start and end and self.joints[start] == self.joints[end] is not None:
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

    def _support(self, name: str, value: object) -> Support:
        place = f"Support {shown(name)}"
        self.choice(name, place, "joint", self.joints)
        kind = None
        if isinstance(value, Mapping):
            kind = self.choice(value.get("type"), place, "support type", _SUPPORT_KEYS)
        entry = self.table(value, place, ("type", *_SUPPORT_KEYS[kind]) if kind else None)
        if kind == "roller":
            return Roller(self.number(entry.get("angle", 90), place, "angle"))
        if kind == "spring":
            kx, ky = (self.size(entry.get(k, 0), place, k, may_be_zero=True) for k in ("kx", "ky"))
            return Spring(kx, ky)
        return Pin(self.number(entry["angle"], place, "angle") if "angle" in entry else None)

    def _loads(self, place: str, value: object) -> Iterator[Load]:
        target = next(
            (key for key in _LOAD_KEYS if isinstance(value, Mapping) and key in value), ""
        )
        if not target:
            self.fault(place, "expected an object with a “joint”, a “member” or “self_weight”.")
            return
        keys = _LOAD_KEYS[target]
        entry = self.table(value, place, (target, "case", *keys))
        case = self.name(entry.get("case", MAIN_CASE), f"{place}, “case”")
        given = {key: self.number(entry[key], place, key) for key in keys if key in entry}
        if target == "self_weight":
            yield SelfWeight(self.number(entry[target], place, target), case)
        elif target == "member":
            member = self.choice(entry[target], place, "member", self.members) or ""
            if "temperature" in given:
                yield Strain(member, "temperature", given["temperature"], case)
            if "misfit" in given:
                yield Strain(member, "misfit", given["misfit"], case)
        elif joint := self.choice(entry[target], place, "joint", self.joints):
            if given.keys() & {"fx", "fy"}:
                yield Force(joint, complex(given.get("fx", 0), given.get("fy", 0)), case)
            movement = complex(given.get("dx", 0), given.get("dy", 0))
            if given.keys() & {"dx", "dy"} and joint in self.supports:
                yield Movement(joint, movement, case)
            elif movement:
                self.fault(place, f"dx and dy move a support, but joint {shown(joint)} has none.")

    def _combination(self, name: str, value: object, cases: tuple[str, ...]) -> dict[str, float]:
        place = f"Combination {shown(name)}"
        if name in cases:
            self.fault(place, "a load case already has this name.")
        return {
            self.choice(case, place, "load case", cases) or "": self.number(
                factor, place, f"the factor of {shown(case)}"
            )
            for case, factor in self.table(value, place).items()
        }
