"""Reading loads from rows, under the keys that our own format has for them."""

from collections.abc import Iterator
from typing import Any

from trussflow.files.tables.meanings import JOINT_LOAD_KEYS, MEMBER_LOAD_KEYS
from trussflow.files.tables.rows.axes import Axes, direction_in, has_direction
from trussflow.files.tables.rows.records import Record
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import coordinates

Load = dict[str, Any]
_NOT_OF_A_LOAD = ("name", "type")


def spread_load_in(record: Record) -> Load:
    """The load in a row that names a member, or gives the self weight."""
    return _renamed({key: one for key, one in record.values.items() if key not in _NOT_OF_A_LOAD})


def joint_loads_in(record: Record, axes: Axes, *, expected: bool) -> Iterator[Load]:
    """The loads in a row that is about a joint. In a table of loads, one is `expected`."""
    values = record.values
    load = {key: values[key] for key in (*JOINT_LOAD_KEYS, *MEMBER_LOAD_KEYS) if key in values}
    if expected and "directions" in values and load.keys() & {"mass", "tension"}:
        load["directions"] = values["directions"]
    if (size := load.pop("size", None)) is not None and not load.keys() & {"fx", "fy", "fz"}:
        load |= _components(record, size, axes)
    if load.pop("down", None):
        yield {f"f{axes.up}": _times(-1, values["down"])}
    if any(load.values()) or (expected and "down" not in values):
        if load and not any(load.values()):
            record.fields.notes.append(f"{record.place}: this load is zero.")
        yield _renamed(load)


def _renamed(load: Load) -> Load:
    angles = [load.pop(key) for key in ("pulley_1", "pulley_2") if key in load]
    angles = angles or load.pop("directions", [])
    along = {"at": load.pop("along")} if "along" in load else {}
    return load | along | ({"pulley": angles} if angles else {})


def _times(sense: int, amount: float | str) -> float | str:
    """A number or an expression, turned round if the sense is −1."""
    if sense > 0:
        return amount
    return f"-({amount})" if isinstance(amount, str) else 0.0 - amount


def _components(record: Record, size: float | str, axes: Axes) -> Load:
    """The components of a force that is given by its size, with a direction or an angle."""
    if has_direction(record):
        axis, sense = direction_in(record, axes)
        return {f"f{axis}": _times(sense, size)}
    if axes.are_in_space:
        record.fault("in space, give a load as Fx, Fy and Fz, and not by an angle.")
        return {"fx": size}
    if isinstance(angle := record.need("angle"), str) or isinstance(size, str):
        return {"fx": f"({size})*cos(({angle})°)", "fy": f"({size})*sin(({angle})°)"}
    return dict(zip(("fx", "fy"), coordinates(size * phasor(angle))))
