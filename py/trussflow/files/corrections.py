"""What a user may say about a file: what it leaves unsaid, and what was read wrongly."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from trussflow.model import Units

Role = Literal[
    "joints", "members", "supports", "loads", "properties",
    "combinations", "conditions", "settings", "ignore",
]  # fmt: skip
"""What a table holds."""


class Column(NamedTuple):
    """What a column of a table holds."""

    key: str = ""
    """One of `meanings.MEANINGS`, such as "fx", or "" for a column that is left out."""
    unit: str = ""


class TableCorrection(NamedTuple):
    role: Role
    columns: tuple[Column, ...] = ()
    """If there are none, they are worked out afresh for this role."""


@dataclass(frozen=True)
class Corrections:
    units: Units | None = None
    """The units of a file that does not state its own."""
    encoding: str | None = None
    tables: Mapping[int, TableCorrection] = field(default_factory=dict)
    """By each table's number, which counts from 1."""
    count_from: int | None = None
    """The number by which the other tables refer to the first joint: 0 or 1."""
    geometry_only: bool = False
    layers: tuple[str, ...] | None = None
    """The layers of a drawing whose lines are members."""
    drawing_unit: str | None = None
    """The unit of a drawing, whatever it says itself."""
    tolerance: float | None = None
    """How near two ends of a drawing's lines must be to make one joint."""
