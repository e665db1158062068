"""Reading the entries of a file's “loads”. See docs/format.md."""

from collections.abc import Iterator, Mapping

from trussflow.files.parsing.fields import Fields, folded
from trussflow.files.parsing.quoting import shown
from trussflow.linalg.vectors import Vector
from trussflow.model import Model, loads
from trussflow.model.model import member_called

_KEYS = {
    "joint": ("fx", "fy", "dx", "dy", "mass", "tension", "pulley"),
    "member": ("temperature", "misfit", "wx", "wy", "per", "at", "fx", "fy"),
    "self_weight": (),
}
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

    def _vector(self, x: str, y: str) -> Vector:
        """The two components of these keys, or none if neither is given."""
        given = self._given
        return (given.get(x, 0.0), given.get(y, 0.0)) if x in given or y in given else ()

    def _fault(self, problem: str) -> None:
        self._fields.fault(self._place, problem)

    def _on_joint(self, joint: str) -> Iterator[loads.Load]:
        given, case = self._given, self._case
        if force := self._vector("fx", "fy"):
            yield loads.Force(joint, force, case)
        movement = self._vector("dx", "dy")
        if movement and joint in self._truss.supports:
            yield loads.Settlement(joint, movement, case)
        elif any(movement):
            self._fault(f"dx and dy move a support, but joint {shown(joint)} has none.")
        for key in (key for key in ("mass", "tension") if given.get(key, 0) < 0):
            self._fault(f"{key} must be zero or more, but it is {shown(self._entry[key])}.")
        if "pulley" in self._entry or "tension" in given:
            yield from self._pulley(joint)
        elif "mass" in given:
            yield loads.Mass(joint, given["mass"], case)

    def _pulley(self, joint: str) -> Iterator[loads.Load]:
        angles, sizes = self._entry.get("pulley"), self._given.keys() & {"mass", "tension"}
        if not isinstance(angles, list | tuple) or len(angles) != 2:
            self._fault(
                "“pulley” must be the two angles at which its cable leaves, as in [180, -90]."
            )
        elif len(sizes) != 1:
            self._fault("give a pulley's cable either a “tension” or a hanging “mass”.")
        else:
            ways = tuple(self._fields.amount(angle, self._place, "an angle") for angle in angles)
            (key,) = sizes
            yield loads.Pulley(joint, self._given[key], ways, key == "mass", self._case)

    def _on_member(self, member: str) -> Iterator[loads.Load]:
        given, case = self._given, self._case
        if "temperature" in given:
            yield loads.TemperatureChange(member, given["temperature"], case)
        if "misfit" in given:
            yield loads.Misfit(member, given["misfit"], case)
        if intensity := self._vector("wx", "wy"):
            per, ways = self._entry.get("per", "length"), ("length", "projection")
            is_projected = self._fields.keyword(per, self._place, "“per”", ways) == "projection"
            yield loads.LineLoad(member, intensity, is_projected, case)
        elif "per" in self._entry:
            self._fault("“per” goes with a uniform load, so give wx or wy.")
        force = self._vector("fx", "fy")
        if bool(force) != ("at" in given):
            self._fault("a force on a member needs fx or fy, and “at”: how far along, from 0 to 1.")
        elif force and not 0 <= given["at"] <= 1:
            found = shown(self._entry["at"])
            self._fault(f"“at” is a share of the member's length, from 0 to 1, but it is {found}.")
        elif force:
            yield loads.PointLoad(member, given["at"], force, case)
