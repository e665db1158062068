"""Reading the supports and loads in rows that are each about one joint."""

from collections import defaultdict
from typing import Any

from trussflow.files.importer import Importer
from trussflow.files.native.truss_reader import SUPPORT_TYPES
from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.meanings import JOINT_LOAD_KEYS, MEMBER_LOAD_KEYS, SUPPORT_CODES
from trussflow.files.tables.records import Record
from trussflow.files.tables.support_words import Held, held_by
from trussflow.files.tables.values import AXIS_WORDS, FREE, HELD, NO, YES, plain_name, word_of
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import coordinates

_LOAD_TYPES = ("force", "load", "point", "pointload", "nodal", "nodalload")


def as_in_a_file(load: dict[str, Any]) -> dict[str, Any]:
    """A row's load, under the keys that our own format has for it."""
    angles = [load.pop(key) for key in ("pulley_1", "pulley_2") if key in load]
    angles = angles or load.pop("directions", [])
    along = {"at": load.pop("along")} if "along" in load else {}
    return load | along | ({"pulley": angles} if angles else {})


def _times(sign: int, amount: float | str) -> float | str:
    return amount if sign > 0 else f"-({amount})" if isinstance(amount, str) else 0.0 - amount


class JointRows:
    """Adds supports and loads to a document. `axes` are "xy" or "xyz", and `up` is one of them."""

    def __init__(self, importer: Importer, axes: str, up: str) -> None:
        self._importer, self._axes, self._up = importer, axes, up
        self._held = defaultdict[str, list[tuple[str, str]]](list)
        """For supports that are given one direction to a row: each axis, and its row's place."""

    def add_support(self, record: Record, joint: str, keys: list[str], *, expected: bool) -> None:
        """Add the support in a row, if it has one. In a table of supports, one is `expected`."""
        values = record.values
        if "potential" in values:
            return self._importer.add("supports", joint, values["potential"], record.place)
        kind = values.get("type") or values.get("type_rolling", "")
        if expected and not kind and {"freedom", "freedom0"} & set(keys):
            return self._hold(record, joint)
        if not expected and folded(kind) in _LOAD_TYPES:
            return None
        held = held_by(kind, names_the_free_way="type_rolling" in values) or Held(kind)
        if word_of(kind) in ("fixed", "fixedsupport", "clamped"):
            self._importer.notes.append(
                "A truss’s joints take no moment, so “fixed” is read as a pin."
            )
        if (axes := self._axes_held(record, keys, kind)) is not None:
            held = held._replace(axes=axes)
        elif not kind and any(map(values.get, SUPPORT_TYPES["spring"])):
            held = Held("spring")
        elif not kind and expected and {"type", "type_rolling"} & set(keys):
            record.need("type", "support type")
        elif not kind and expected:  # a bare list of joints
            held = Held("pin")
        return self._add(held, joint, values, record.place)

    def _add(self, held: Held, joint: str, values: dict[str, Any], place: str) -> None:
        axes = [axis for axis in self._axes if axis in held.axes.replace("up", self._up)]
        if not (
            kind := held.kind or ("pin" if len(axes) == len(self._axes) else "roller" * bool(axes))
        ):
            return
        if kind == "roller" and axes and len(self._axes) == 3:
            values = {"directions": " ".join(axes)} | values
        elif kind == "roller" and axes == ["x"]:
            values = {"angle": 0.0} | values
        keys = [
            "kx",
            "ky",
            "directions",
            *["kz"] * (len(self._axes) == 3 or bool(values.get("kz"))),
        ]
        keys += ["angle"] * ("size" not in values)  # with a size, it is the load's
        own = SUPPORT_TYPES.get(kind, ())
        given = {key: values[key] for key in keys if key in values and (key in own or values[key])}
        self._importer.add("supports", joint, {"type": kind, **given}, place)

    def _axes_held(self, record: Record, keys: list[str], kind: str) -> str | None:
        """The axes that a row's flags, code or direction hold, if it has any of those."""
        values = record.values
        for key, (words, meanings) in SUPPORT_CODES.items():
            if key in keys:
                code = plain_name(values.get(key, "0"))
                code = (
                    "1" if word_of(code) in YES else "0" if word_of(code) in (*NO, *FREE) else code
                )
                if code not in map(str, range(len(meanings))):
                    self._importer.fault(record.place, f"{shown(code)} is not among {words}.")
                    return ""
                return meanings[int(code)]
        if (
            folded(kind) == "roller"
            and values.keys() & {"freedom", "freedom0"}
            and "size" not in values
        ):
            return self._direction(record)[0]
        flags = [key for key in keys if key.startswith(("fix_", "free_"))]
        if not any(key in values for key in flags):
            return (
                ""
                if flags and not kind and not any(map(values.get, SUPPORT_TYPES["spring"]))
                else None
            )
        return "".join(key[-1] for key in flags if self._holds(record, key))

    def _holds(self, record: Record, key: str) -> bool:
        """Whether a cell of a column such as “Fix x” says that the joint is held."""
        text = record.values.get(key, "")
        if (word := word_of(text)) not in (*YES, *NO, *HELD, *FREE) or (
            "." in plain_name(text) and word.isdecimal()
        ):
            self._importer.fault(record.place, f"{shown(text)} must be 1 or 0, for held or free.")
        return word in (*HELD, *(YES if key.startswith("fix") else NO))

    def _direction(self, record: Record) -> tuple[str, int]:
        """The axis and the sense of a row's direction, which is in words or is a number."""
        key = "freedom0" if "freedom0" in record.values else "freedom"
        text, first = record.need(key, "direction"), int(key == "freedom")
        numbered = {str(first + place): (axis, 1) for place, axis in enumerate("xyz")}
        axis, sign = (AXIS_WORDS | numbered).get(plain_name(text).lower(), ("", 1))
        if (axis := axis.replace("up", self._up)) not in [*self._axes]:
            choices = ", ".join(f"{first + place} = {one}" for place, one in enumerate(self._axes))
            if text:
                self._importer.fault(record.place, f"{shown(text)} is no direction. Use {choices}.")
            return "x", 1
        return axis, sign

    def _hold(self, record: Record, joint: str) -> None:
        both = held_by(record.values.get("freedom", ""))
        axes = both.axes if both and len(both.axes) > 1 else self._direction(record)[0]
        self._held[joint] += ((axis, record.place) for axis in axes)
        if movement := record.values.get("movement"):
            self._importer.add_load(
                {"joint": joint, **{f"d{axis}": movement for axis in axes}}, record.place
            )

    def finish(self) -> None:
        """Add the supports that were given one direction to a row."""
        for joint, rows in self._held.items():
            self._add(Held(axes="".join(axis for axis, _ in rows)), joint, {}, rows[0][1])

    def add_load(self, record: Record, joint: str, *, expected: bool) -> None:
        """Add the load in a row, if it has one. In a table of loads, one is `expected`."""
        values, importer = record.values, self._importer
        if "inflow" in values:
            return importer.add("inflows", joint, values["inflow"], record.place)
        load = {key: values[key] for key in (*JOINT_LOAD_KEYS, *MEMBER_LOAD_KEYS) if key in values}
        if expected and "directions" in values and load.keys() & {"mass", "tension"}:
            load["directions"] = values["directions"]
        if down := load.pop("down", None):
            importer.add_load(
                {"joint": joint, f"f{self._up}": _times(-1, down), "case": values.get("case")},
                record.place,
            )
            expected = False
        if (size := load.pop("size", None)) is not None and not load.keys() & {"fx", "fy", "fz"}:
            load |= self._components(record, size)
        if not any(load.values()) and (down == 0 or not expected):
            return None
        if load and not any(load.values()):
            importer.notes.append(f"{record.place}: this load is zero.")
        entry = {"joint": joint, **as_in_a_file(load), "case": values.get("case")}
        return importer.add_load(entry, record.place)

    def _components(self, record: Record, size: float | str) -> dict[str, Any]:
        """The components of a force that is given by its size, with a direction or an angle."""
        if record.values.keys() & {"freedom", "freedom0"}:
            axis, sign = self._direction(record)
            return {f"f{axis}": _times(sign, size)}
        if len(self._axes) == 3:
            problem = "in space, give a load as Fx, Fy and Fz, and not by an angle."
            self._importer.fault(record.place, problem)
            return {"fx": size}
        if isinstance(angle := record.need("angle"), str) or isinstance(size, str):
            return {"fx": f"({size})*cos(({angle})°)", "fy": f"({size})*sin(({angle})°)"}
        return dict(zip(("fx", "fy"), coordinates(size * phasor(angle))))
