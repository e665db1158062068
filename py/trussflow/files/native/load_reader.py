"""Reading the entries of a file's “loads”. See docs/format.md."""

from collections.abc import Iterator, Mapping

from trussflow.files.parsing.fields import Fields, folded
from trussflow.files.parsing.quoting import shown
from trussflow.linalg.vectors import Vector
from trussflow.model import Model, loads
from trussflow.model.model import member_called
from trussflow.text import listing

_KEYS = {
    "joint": ("fx", "fy", "fz", "dx", "dy", "dz", "mass", "tension", "pulley"),
    "member": ("temperature", "misfit", "wx", "wy", "wz", "per", "at", "fx", "fy", "fz"),
    "self_weight": (),
}
NEEDS_SPACE = "For a space truss, give every joint three coordinates: [x, y, z]."
_NOT_NUMBERS = ("pulley", "per")


class LoadEntry:
    """One entry of “loads”, on a truss that has been read. It may hold several loads."""

    def __init__(self, fields: Fields, truss: Model, place: str) -> None:
        self._fields, self._truss, self._place = fields, truss, place

    def read(self, value: object) -> Iterator[loads.Load]:
        fields, place = self._fields, self._place
        items = value.items() if isinstance(value, Mapping) else ()
        given_keys = {folded(str(key)) for key, item in items if item is not None}
        target = next((key for key in _KEYS if folded(key) in given_keys), "")
        if not target:
            fields.fault(place, "expected an object with a “joint”, a “member” or “self_weight”.")
            return
        keys, faults = _KEYS[target], len(fields.faults)
        self._entry = entry = fields.table(value, place, (target, "case", *keys))
        self._case = fields.name(entry.get("case", loads.MAIN_CASE), fields.within(place, "case"))
        numbers = (key for key in keys if key in entry and key not in _NOT_NUMBERS)
        self._given = {key: fields.amount(entry[key], place, key) for key in numbers}
        if keys and entry.keys().isdisjoint(keys) and len(fields.faults) == faults:
            fields.notes.append(f"{place} has no size, and is left out.")
        name = entry[target]
        if target == "self_weight":
            yield loads.SelfWeight(fields.amount(name, place, target), self._case)
        elif target == "member":
            name = (isinstance(name, str) and member_called(self._truss, name)) or name
            yield from self._on_member(
                fields.choice(name, place, "member", self._truss.members) or ""
            )
        elif joint := fields.choice(name, place, "joint", self._truss.joints):
            yield from self._on_joint(joint)

    def _vector(self, letter: str) -> Vector:
        """The components under the keys that start with this letter, or none if none is given."""
        given, keys = self._given, [letter + axis for axis in self._truss.letters]
        if given.get(depth := f"{letter}z") and depth not in keys:
            self._fault(f"{depth} is out of this truss’s plane. {NEEDS_SPACE}")
        return tuple(given.get(key, 0.0) for key in keys) if given.keys() & keys else ()

    def _keys(self, letter: str, last: str = "or") -> str:
        return listing((letter + axis for axis in self._truss.letters), last=last)

    def _fault(self, problem: str) -> None:
        self._fields.fault(self._place, problem)

    def _on_joint(self, joint: str) -> Iterator[loads.Load]:
        given, case = self._given, self._case
        if force := self._vector("f"):
            yield loads.Force(joint, force, case)
        movement = self._vector("d")
        if movement and joint in self._truss.supports:
            yield loads.Settlement(joint, movement, case)
        elif any(movement):
            self._fault(
                f"{self._keys('d', 'and')} move a support, but joint {shown(joint)} has none."
            )
        for key in (key for key in ("mass", "tension") if given.get(key, 0) < 0):
            self._fault(f"{key} must be zero or more, but it is {shown(self._entry[key])}.")
        if "pulley" in self._entry or "tension" in given:
            yield from self._pulley(joint)
        elif "mass" in given:
            yield loads.Mass(joint, given["mass"], case)

    def _pulley(self, joint: str) -> Iterator[loads.Load]:
        ways, sizes = self._entry.get("pulley"), self._given.keys() & {"mass", "tension"}
        fields, angles, directions = self._fields, list[float](), tuple[Vector, ...]()
        wanted = "angles at which its cable leaves, as in [180, -90]"
        if self._truss.is_space:
            wanted = "directions in which its cable leaves, as in [[-1, 0, 0], [0, 0, -1]]"
            directions = fields.directions(ways, self._place, "pulley") if ways else ()
        elif isinstance(ways, list | tuple):
            angles = [fields.amount(angle, self._place, "an angle") for angle in ways]
        if len(angles or directions) != 2:
            self._fault(f"“pulley” must be the two {wanted}.")
        elif len(sizes) != 1:
            self._fault("give a pulley's cable either a “tension” or a hanging “mass”.")
        else:
            (key,) = sizes
            amount, is_mass = self._given[key], key == "mass"
            yield loads.Pulley(joint, amount, tuple(angles), is_mass, self._case, directions)

    def _on_member(self, member: str) -> Iterator[loads.Load]:
        given, case = self._given, self._case
        if "temperature" in given:
            yield loads.TemperatureChange(member, given["temperature"], case)
        if "misfit" in given:
            yield loads.Misfit(member, given["misfit"], case)
        if intensity := self._vector("w"):
            per, ways = self._entry.get("per", "length"), ("length", "projection")
            is_projected = self._fields.keyword(per, self._place, "“per”", ways) == "projection"
            yield loads.LineLoad(member, intensity, is_projected, case)
        elif "per" in self._entry:
            self._fault(f"“per” goes with a uniform load, so give {self._keys('w')}.")
        force = self._vector("f")
        if bool(force) != ("at" in given):
            self._fault(
                f"a force on a member needs {self._keys('f')}, and “at”: how far along, from 0 to "
                "1."
            )
        elif force and not 0 <= given["at"] <= 1:
            found = shown(self._entry["at"])
            self._fault(f"“at” is a share of the member's length, from 0 to 1, but it is {found}.")
        elif force:
            yield loads.PointLoad(member, given["at"], force, case)
