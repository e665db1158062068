"""What the rank of A says of a structure, found by the quickest way that is sure of it.

On lists that is always `rigidity`. On arrays, `soft_modes` or `triangulation` can prove a
structure stable much sooner. What its forces do not depend on is then left until it is asked for.
"""

from collections.abc import Generator
from functools import cached_property
from typing import NamedTuple

from trussflow.linalg import lists
from trussflow.linalg.sparse import Factor
from trussflow.pacing import finish
from trussflow.stability.rigidity import NEARLY_CRITICAL, Rigidity, rigidity_of
from trussflow.structure.assembly import assemble
from trussflow.structure.numbering import Structure
from trussflow.structure.rigid_body import motion_count


class Details(NamedTuple):
    """What there is to say of a structure beyond whether it stands."""

    internal: int
    """How many states of self-stress the members hold without the supports."""
    nearly_critical: bool


class Rank:
    """The mechanisms and the states of self-stress of one structure."""

    def __init__(self, structure: Structure, K_ff: Factor | None = None) -> None:
        self._structure, self.K_ff = structure, K_ff
        """The factor of the stiffness matrix, if that was made in proving the structure stable."""
        self._details: Details | None = None

    @cached_property
    def rigidity(self) -> Rigidity:
        return rigidity_of(self._structure)

    @property
    def mechanisms(self) -> int:
        """In how many independent ways the structure can move."""
        return 0 if self.K_ff else self.rigidity.mechanisms

    @property
    def degree(self) -> int:
        """The degree of indeterminacy: in the plane m + r − 2j, plus the mechanisms."""
        structure = self._structure
        return len(structure.starts) - structure.dimension * len(structure.names) + self.mechanisms

    @property
    def details(self) -> Details:
        return self._details or finish(self.finding_details())

    def finding_details(self) -> Generator[object, None, Details]:
        """The `details`, in small steps."""
        if not self._details and self.K_ff:
            self._details = yield from _plain_details(self._structure, self.K_ff)
        if not self._details:
            is_weak = not self.mechanisms and self.rigidity.margin < NEARLY_CRITICAL
            self._details = Details(self.rigidity.internal, is_weak)
        return self._details


def finding_rank(structure: Structure) -> Generator[float, None, Rank]:
    """The rank of a structure. It yields the share of the work that is done, now and then."""
    A, freedoms = structure.incidence, structure.freedoms
    if A.kernel is lists or len(structure.starts) < len(freedoms):
        return Rank(structure)
    from trussflow.stability.soft_modes import is_firm
    from trussflow.stability.triangulation import is_well_braced_and_held

    K_ff = yield from A.kernel.factorise(assemble(A, structure.stiffness_column), freedoms.held)
    is_stable = is_firm(structure, K_ff) or is_well_braced_and_held(structure)
    return Rank(structure, K_ff if is_stable else None)


def _plain_details(structure: Structure, K_ff: Factor) -> Generator[object, None, Details | None]:
    """The details of a stable structure, if the tests on arrays are sure of them."""
    from trussflow.stability.soft_modes import free_motions, is_far_from_critical
    from trussflow.stability.triangulation import is_well_braced_and_held

    motions: int | None = None
    if is_well_braced_and_held(structure):
        motions = motion_count(structure.dimension)
    elif (yield from is_far_from_critical(structure, K_ff)):
        motions = yield from free_motions(structure)
    if motions is None:
        return None
    return Details(structure.member_count - (len(structure.freedoms) - motions), False)
