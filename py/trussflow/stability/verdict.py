"""The verdict on a truss: determinate, indeterminate or unstable, with the evidence."""

from collections.abc import Mapping
from dataclasses import dataclass

from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rigidity import NEARLY_CRITICAL, Rigidity
from trussflow.structure.phasors import Frame
from trussflow.text.printing import named


@dataclass(frozen=True, slots=True)
class Stability:
    """What the geometry alone says about a truss."""

    stable: bool
    degree: int
    """The degree of static indeterminacy: `internal` + `external`."""
    internal: int
    """How many members are spare even with the supports taken away."""
    external: int
    """How many further unknowns the supports add."""
    mechanisms: int
    """In how many independent ways the truss can move. It is 0 when stable."""
    nearly_critical: bool
    """Whether the truss is stable, but within about 2° of being a mechanism."""
    cause: str | None
    """A short name for why the truss is unstable, such as "unbraced panel"."""
    motion: Mapping[str, tuple[float, float]]
    """One mechanism: a velocity (x, y) for each joint that moves. The largest has size 1."""
    message: str
    """All of the above in a sentence or two."""


def stability_of(frame: Frame, rigidity: Rigidity | None, mechanism: Mechanism | None) -> Stability:
    """With no `rigidity`, the truss is known to be one well-held body, so counting will do."""
    freedoms = 2 * len(frame.points)
    degree, internal = len(frame.starts) - freedoms, frame.member_count - (freedoms - 3)
    if rigidity:
        degree, internal = len(rigidity.redundants), rigidity.internal
    motion = {}
    if mechanism:
        motion = {name: (v.real, v.imag) for name, v in zip(frame.names, mechanism.motion) if v}
        message = f"{mechanism.explanation} What moves: {named('joint', motion)}."
    elif degree:
        message = (
            f"Stable, and statically indeterminate to degree {degree} ({degree - internal} "
            f"external, {internal} internal)."
        )
    else:
        message = "Stable and statically determinate."
    return Stability(
        stable=mechanism is None,
        degree=degree,
        internal=internal,
        external=degree - internal,
        mechanisms=rigidity.mechanisms if rigidity else 0,
        nearly_critical=bool(rigidity and not mechanism and rigidity.margin < NEARLY_CRITICAL),
        cause=mechanism.cause if mechanism else None,
        motion=motion,
        message=message,
    )
