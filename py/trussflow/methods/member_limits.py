"""What one member can carry.

Its limit in each sense is the least of what it is given, strength × A, and in compression the
Euler load of a pin-ended strut, π²·E·I/L². Dividing by the factor of safety N leaves what is
allowed.
"""

import math
from typing import Literal, NamedTuple

from trussflow.model import Model


def has_limits(model: Model) -> bool:
    return any(bar.is_limited for bar in model.members.values())


class Limit(NamedTuple):
    """The size of force at which a member fails in one way."""

    force: float
    kind: Literal["limit", "stress", "buckling"]


def limits_of(model: Model, name: str, sense: float) -> list[Limit]:
    """A member's limits in tension if `sense` is positive, or else in compression. Least first."""
    bar, found = model.members[name], []
    if given := bar.max_tension if sense > 0 else bar.max_compression:
        found.append(Limit(given, "limit"))
    if bar.strength and bar.area:
        found.append(Limit(bar.strength * bar.area, "stress"))
    if sense < 0 and bar.inertia and bar.modulus:
        euler = math.pi**2 * bar.modulus * bar.inertia / model.length(name) ** 2
        found.append(Limit(euler, "buckling"))
    return sorted(found)


def allowed(model: Model, name: str, sense: float) -> float:
    """The size of force that a member may carry in this sense: its least limit over N."""
    limits = limits_of(model, name, sense)
    return limits[0].force / model.rating.safety if limits else math.inf


class Check(NamedTuple):
    """One member under the loads as they are."""

    force: float
    limit: Limit | None
    """Its least limit in the sense of that force, if it has one."""
    least_area: float | None
    """What its strength calls for, or buckling if its section keeps its shape."""

    @property
    def safety(self) -> float | None:
        """Its factor of safety, limit/|F|."""
        return self.limit.force / abs(self.force) if self.limit else None


def check_of(model: Model, name: str, force: float) -> Check:
    """A member's limit and least area, when it carries this force."""
    if not force:
        return Check(force, None, None)
    bar, limits = model.members[name], limits_of(model, name, force)
    needed = abs(force) * model.rating.safety
    areas = [needed / bar.strength] if bar.strength else []
    for limit in (limit for limit in limits if limit.kind == "buckling" and bar.area):
        areas.append((bar.area or 0) * math.sqrt(needed / limit.force))  # I grows as A²
    return Check(force, min(limits, default=None), max(areas, default=None))
