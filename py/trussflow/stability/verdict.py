"""The verdict on a structure: determinate, indeterminate or unstable, with the evidence."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from math import hypot

from trussflow.linalg.vectors import Vector, inner, longest
from trussflow.model import Terms
from trussflow.stability.causes import likeliest_cause
from trussflow.stability.grounding import floating_parts, network_summary
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rank import Rank
from trussflow.stability.rigidity import STILL, Rigidity, faster_than
from trussflow.structure.numbering import Structure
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


def mechanism_of(
    structure: Structure, rank: Rank, terms: Terms, loads: Sequence[Vector]
) -> Mechanism | None:
    """How and why a truss or a network is unstable, if it is."""
    if not rank.mechanisms:
        return None
    if structure.is_network:
        return floating_parts(structure, terms, loads)
    return truss_mechanism(structure, rank.rigidity)


def verdict_on(
    structure: Structure,
    rank: Rank,
    mechanism: Mechanism | None,
    terms: Terms,
    loads: Sequence[Vector],
) -> Stability:
    """The verdict on a structure that has this rank and this mechanism."""
    degree, (internal, nearly_critical), is_balanced = rank.degree, rank.details, False
    motion: dict[str, Vector] = {}
    if mechanism and structure.is_network:
        motion = {structure.names[node]: (1.0, 0.0) for node in mechanism.culprits}
        message = mechanism.explanation
    elif mechanism:
        motion = {name: v for name, v in zip(structure.names, mechanism.motion) if any(v)}
        mixed = rank.rigidity.mixed_motion()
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
    return Stability(
        stable=mechanism is None,
        degree=degree,
        internal=internal,
        external=degree - internal,
        mechanisms=rank.mechanisms,
        nearly_critical=nearly_critical,
        cause=mechanism.cause if mechanism else None,
        motion=motion,
        message=message,
        balanced=is_balanced,
    )


def truss_mechanism(structure: Structure, rigidity: Rigidity) -> Mechanism:
    """How and why a truss moves, once `rigidity` has found that it does."""
    motions = []
    for motion in islice(rigidity.motions(), _MOTIONS_TRIED):
        fastest = longest(motion)
        moving = (v if hypot(*v) > STILL * fastest else structure.zero for v in motion)
        motions.append([tuple([part / fastest for part in v]) for v in moving])
    return likeliest_cause(structure, rigidity, motions)
