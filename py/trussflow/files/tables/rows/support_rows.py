"""Reading supports from rows: by their type, by flags or a code, or one direction to a row."""

from collections import defaultdict
from collections.abc import Collection
from typing import Any

from trussflow.files.importer import Importer
from trussflow.files.native.truss_reader import SUPPORT_TYPES
from trussflow.files.parsing.fields import folded
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.values import FREE, HELD, NO, YES, plain_name, word_of
from trussflow.files.tables.mapping.support_words import Held, held_by
from trussflow.files.tables.meanings import FLAG_KEYS, SUPPORT_CODES, SUPPORT_KEYS
from trussflow.files.tables.rows.axes import Axes, direction_in, has_direction
from trussflow.files.tables.rows.records import Record

_LOAD_TYPES = ("force", "load", "point", "pointload", "nodal", "nodalload")
_FIXED = "A truss’s joints take no moment, so a fixed support is read as a pin."


class SupportRows:
    def __init__(self, importer: Importer, axes: Axes) -> None:
        self._importer, self._axes = importer, axes
        self._by_direction = defaultdict[str, list[tuple[str, str]]](list)
        """For each joint that is held one direction to a row: each axis, and its row's place."""

    def add(self, record: Record, joint: str, keys: Collection[str], *, expected: bool) -> None:
        """Add the support in a row, if it has one. In a table of supports, one is `expected`."""
        values = record.values
        word = values.get("type") or values.get("type_rolling", "")
        if "potential" in values:
            self._importer.add("supports", joint, values["potential"], record.place)
        elif expected and not word and ("freedom" in keys or "freedom0" in keys):
            self._hold(record, joint)
        elif expected or folded(word) not in _LOAD_TYPES:
            held = held_by(word, names_the_free_way="type_rolling" in values) or Held(word)
            held = held._replace(axes=self._axes_held(record, keys, held) or held.axes)
            if not word and not held.axes:
                held = Held(self._unnamed_kind(record, keys, expected=expected))
            self._importer.notes += [_FIXED] * (folded(word) in ("fixed", "clamped"))
            self._add(held, joint, values, record.place)

    def finish(self) -> None:
        """Add the supports that were given one direction to a row."""
        for joint, rows in self._by_direction.items():
            self._add(Held(axes="".join(axis for axis, _ in rows)), joint, {}, rows[0][1])

    def _unnamed_kind(self, record: Record, keys: Collection[str], *, expected: bool) -> str:
        """The kind of support in a row that names none, and holds no axis."""
        if any(map(record.values.get, SUPPORT_TYPES["spring"])):
            return "spring"
        if expected and not any(key in keys for key in SUPPORT_KEYS):
            return "pin"  # the table is a bare list of joints
        if expected and not any(key in keys for key in (*FLAG_KEYS, *SUPPORT_CODES)):
            record.need("type", "support type")
        return ""

    def _add(self, held: Held, joint: str, values: dict[str, Any], place: str) -> None:
        letters, up = self._axes
        axes = [axis for axis in letters if axis in held.axes.replace("up", up)]
        if not (kind := held.kind or ("pin" if axes == [*letters] else "roller" if axes else "")):
            return
        if kind == "roller" and axes and self._axes.are_in_space:
            values = {"directions": " ".join(axes)} | values
        elif kind == "roller" and axes == ["x"]:
            values = {"angle": 0.0} | values
        keys = ["kx", "ky", "directions"] + ["kz"] * bool(
            self._axes.are_in_space or values.get("kz")
        )
        keys += ["angle"] * ("size" not in values)  # with a size, it is the load's
        own = SUPPORT_TYPES.get(kind, ())
        given = {key: values[key] for key in keys if key in values and (key in own or values[key])}
        self._importer.add("supports", joint, {"type": kind, **given}, place)

    def _axes_held(self, record: Record, keys: Collection[str], held: Held) -> str:
        """The axes that a row holds by its flags, its code, or its roller's direction."""
        if held.kind == "roller" and has_direction(record) and "size" not in record.values:
            return direction_in(record, self._axes)[0]
        flagged = (key[-1] for key in FLAG_KEYS if key in keys and _is_held(record, key))
        coded = (_by_code(record, key) for key in SUPPORT_CODES if key in record.values)
        return "".join([*flagged, *coded])

    def _hold(self, record: Record, joint: str) -> None:
        """Keep the direction that a row holds, and add any movement along it."""
        several = held_by(record.values.get("freedom", "")) or Held()  # such as “xy”
        axes = several.axes if len(several.axes) > 1 else direction_in(record, self._axes)[0]
        self._by_direction[joint] += ((axis, record.place) for axis in axes)
        if movement := record.values.get("movement"):
            moved = {f"d{axis}": movement for axis in axes}
            self._importer.add_load({"joint": joint, **moved}, record.place)


def _is_held(record: Record, key: str) -> bool:
    """Whether a cell of a column such as “Fix x” says that the joint is held."""
    text = record.values.get(key, "")
    if (word := word_of(text)) not in (*YES, *NO, *HELD, *FREE):
        record.fault(f"{shown(text)} must be 1 or 0, for held or free.")
    return word in (*HELD, *(YES if key.startswith("fix") else NO))


def _by_code(record: Record, key: str) -> str:
    """The axes that a numbered support holds."""
    (words, held), word = SUPPORT_CODES[key], word_of(record.values[key])
    code = "1" if word in YES else "0" if word in (*NO, *FREE) else plain_name(record.values[key])
    if code in map(str, range(len(held))):
        return held[int(code)]
    record.fault(f"the support {shown(code)} is not among {words}.")
    return ""
