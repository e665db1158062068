"""The verdict on a structure: determinate, indeterminate or unstable, with the evidence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from math import hypot

from trussflow.linalg import lists
from trussflow.linalg.vectors import Vector, inner, longest
from trussflow.model import Terms
from trussflow.stability.causes import likeliest_cause
from trussflow.stability.grounding import floating_parts, network_summary
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rigidity import NEARLY_CRITICAL, STILL, Rigidity, faster_than, rigidity_of
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import motion_count
from trussflow.text import named

_MOTIONS_TRIED = 12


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
    motion: Mapping[str, tuple[float, ...]]
    """One mechanism: the velocity of each joint that moves, by axis. The largest has size 1."""
    message: str
    """All of the above in a sentence or two."""
    balanced: bool = False
    """Whether it is unstable, but its loads happen to do no work in any way that it can move."""


def verdict_on(
    structure: Structure, terms: Terms, loads: Sequence[Vector]
) -> tuple[Stability, Mechanism | None, Rigidity | None]:
    """The verdict, the mechanism if there is one, and the `Rigidity` if it had to be found."""
    rigidity = None if _is_plainly_stable(structure) else rigidity_of(structure)
    if rigidity:
        degree, internal = len(rigidity.redundants), rigidity.internal
    else:  # m + r − 2j, and m − (2j − 3)
        freedoms = len(structure.freedoms)
        degree = len(structure.starts) - freedoms
        internal = structure.member_count - (freedoms - motion_count(structure.dimension))

    mechanism, is_balanced = None, False
    motion: dict[str, Vector] = {}
    if rigidity and rigidity.mechanisms and structure.is_network:
        mechanism = floating_parts(structure, terms, loads)
        motion = {structure.names[node]: (1.0, 0.0) for node in mechanism.culprits}
        message = mechanism.explanation
    elif rigidity and rigidity.mechanisms:
        mechanism = truss_mechanism(structure, rigidity)
        motion = {name: v for name, v in zip(structure.names, mechanism.motion) if any(v)}
        mixed = rigidity.mixed_motion()
        moving = (structure.names[joint] for joint in faster_than(STILL, mixed))
        message = f"{mechanism.explanation} What moves: {named('joint', moving)}."
        links, freedoms = len(structure.starts), len(structure.freedoms)
        if structure.dimension == 3 and links < freedoms and mechanism.cause != "flat truss":
            message += f" It has m + r = {links}, and needs at least 3j = {freedoms}."
        work, most = sum(map(inner, loads, mixed)), longest(loads) * longest(mixed)
        is_balanced = abs(work) < 1e-9 * most
        if is_balanced and mechanism.cause != "flat truss":  # that is offered the plane instead
            message += " These loads happen to balance, so its forces can still be found."
    elif structure.is_network:
        message = network_summary(structure, terms, internal, degree)
    elif degree:
        kinds = f"{degree - internal} external, {internal} internal"
        message = f"Stable, and statically indeterminate to degree {degree} ({kinds})."
    else:
        message = "Stable and statically determinate."
    stability = Stability(
        stable=mechanism is None,
        degree=degree,
        internal=internal,
        external=degree - internal,
        mechanisms=rigidity.mechanisms if rigidity else 0,
        nearly_critical=bool(rigidity and not mechanism and rigidity.margin < NEARLY_CRITICAL),
        cause=mechanism.cause if mechanism else None,
        motion=motion,
        message=message,
        balanced=is_balanced,
    )
    return stability, mechanism, rigidity


def truss_mechanism(structure: Structure, rigidity: Rigidity) -> Mechanism:
    """How and why a truss moves, once `rigidity` has found that it does."""
    motions = []
    for motion in islice(rigidity.motions(), _MOTIONS_TRIED):
        fastest = longest(motion)
        moving = (v if hypot(*v) > STILL * fastest else structure.zero for v in motion)
        motions.append([tuple([part / fastest for part in v]) for v in moving])
    return likeliest_cause(structure, rigidity, motions)


def _is_plainly_stable(structure: Structure) -> bool:
    """Whether a quick test, which needs arrays, shows a plane truss to be well braced and held."""
    if structure.dimension != 2 or structure.incidence.kernel is lists:
        return False
    from trussflow.stability.triangulation import is_well_braced_and_held

    return is_well_braced_and_held(structure)
