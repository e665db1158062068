"""Reading loads from rows, under the keys that our own format has for them."""

from typing import Any

from trussflow.files.tables.meanings import JOINT_LOAD_KEYS, MEMBER_LOAD_KEYS, QUANTITIES
from trussflow.files.tables.rows.axes import Axes, direction_in, has_direction
from trussflow.files.tables.rows.records import Record
from trussflow.linalg.plane import phasor
from trussflow.linalg.points import coordinates

Load = dict[str, Any]
Amount = float | str
"""A number, or an expression in the symbols."""
_NOT_OF_A_LOAD = ("name", "type", "factor")
_UNSCALED = ("along", "pulley_1", "pulley_2")


def spread_load_in(record: Record) -> Load:
    """The load in a row that names a member, or gives the self weight."""
    load = {key: one for key, one in record.values.items() if key not in _NOT_OF_A_LOAD}
    return _renamed(_factored(load, record))


def joint_load_in(record: Record, axes: Axes, *, expected: bool) -> Load | None:
    """The load in a row that is about a joint. In a table of loads, one is `expected`."""
    values = record.values
    load = {key: values[key] for key in (*JOINT_LOAD_KEYS, *MEMBER_LOAD_KEYS) if key in values}
    if expected and "directions" in values and load.keys() & {"mass", "tension"}:
        load["directions"] = values["directions"]
    if (size := load.pop("size", None)) is not None and not load.keys() & {"fx", "fy", "fz"}:
        load |= _components(record, size, axes)
    elif has_direction(record) and load.keys() & {"fx", "fy", "fz"}:  # “down” beside an Fy
        axis, sense = direction_in(record, axes)
        load |= {key: _along(sense, one) for key, one in load.items() if key == f"f{axis}"}
    if (down := load.pop("down", None)) is not None:
        load[f"f{axes.up}"] = _sum(load.get(f"f{axes.up}"), _times(-1, down))
    if load and expected and not any(load.values()):
        record.fields.notes.append(f"{record.place}: this load is zero.")
    return _renamed(_factored(load, record)) if expected or any(load.values()) else None


def _renamed(load: Load) -> Load:
    angles = [load.pop(key) for key in ("pulley_1", "pulley_2") if key in load]
    angles = angles or load.pop("directions", [])
    along = {"at": load.pop("along")} if "along" in load else {}
    return load | along | ({"pulley": angles} if angles else {})


def _factored(load: Load, record: Record) -> Load:
    """A load, times the factor in its row if that has one."""
    if "factor" not in record.values:
        return load
    amounts = (key for key in load if key in QUANTITIES and key not in _UNSCALED)
    return load | {key: _times(record.values["factor"], load[key]) for key in amounts}


def _times(factor: Amount, amount: Amount) -> Amount:
    if isinstance(factor, str) or isinstance(amount, str):
        return f"({factor})*({amount})"
    return factor * amount + 0.0


def _sum(first: Amount | None, second: Amount) -> Amount:
    if first and (isinstance(first, str) or isinstance(second, str)):
        return f"({first})+({second})"
    return float(first) + float(second) if first else second


def _along(sense: int, amount: Amount) -> Amount:
    """A force's component. One of −30 that is said to be “down” is still down."""
    is_signed = not isinstance(amount, str) and amount < 0
    return amount if sense > 0 or is_signed else _times(-1, amount)


def _components(record: Record, size: Amount, axes: Axes) -> Load:
    """The components of a force that is given by its size, with a direction or an angle."""
    if has_direction(record):
        axis, sense = direction_in(record, axes)
        return {f"f{axis}": _along(sense, size)}
    if axes.are_in_space:
        record.fault("in space, give a load as Fx, Fy and Fz, and not by an angle.")
        return {"fx": size}
    if isinstance(angle := record.need("angle"), str) or isinstance(size, str):
        return {"fx": f"({size})*cos(({angle})°)", "fy": f"({size})*sin(({angle})°)"}
    return dict(zip(("fx", "fy"), coordinates(size * phasor(angle))))
