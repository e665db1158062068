"""`FlowNetwork` and its `FlowResult`."""

from collections.abc import Mapping
from functools import cached_property

from trussflow.api.base import BaseResult, TrussOrNetwork
from trussflow.api.documents import Svg
from trussflow.files.native.condition_parser import Conditions, Datum
from trussflow.files.native.shorthand import Branches, Joints, expand_network
from trussflow.files.native.truss_reader import from_document
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve


class FlowNetwork(TrussOrNetwork):
    """Nodes joined by branches with a linear law. It is checked once, and never changes.

    >>> divider = FlowNetwork(
    ...     nodes={"A": (0, 0), "B": (1, 0), "C": (2, 0)},
    ...     branches={"AB": 1, "BC": {"from": "B", "to": "C", "resistance": 3}},
    ...     potentials={"A": 12, "C": 0},
    ... )
    >>> round(divider.solve().potentials["B"], 9)
    9.0

    A number is a branch's admittance. `wording` is "circuit" or "pipes".
    """

    _is_network = True

    def __init__(
        self,
        nodes: Joints,
        branches: Branches,
        potentials: Mapping[str, float] | None = None,
        inflows: Mapping[str, float] | None = None,
        *,
        wording: str = "circuit",
        title: str = "",
    ) -> None:
        given = potentials or {}, inflows or {}
        document = expand_network(nodes, branches, *given, wording=wording, title=title)
        self._model = from_document(document)

    def solve(self, method: str = "stiffness", *, seed: int = 0) -> "FlowResult":
        """Solve by "stiffness", "flexibility" or "redistribution", or a tree by any method."""
        return FlowResult(solve(problem_of(self._model), method, seed))

    def adjust(self, conditions: Conditions = None, *, datum: Datum = None) -> "FlowResult":
        """Change fixed potentials until its conditions, or others like "Q(1) = Q(2)", hold."""
        adjustment = self._adjust(conditions, datum, None)
        return FlowResult(adjustment.after, adjustment)


class FlowResult(BaseResult):
    """A solved flow network."""

    @cached_property
    def potentials(self) -> dict[str, float]:
        return dict(self._solution.potentials)

    @cached_property
    def flows(self) -> dict[str, float]:
        """The flow in each branch, positive from its start to its end."""
        return dict(self._solution.flows)

    @cached_property
    def inflows(self) -> dict[str, float]:
        """What each fixed node supplies."""
        return dict(self._solution.supplies)

    @cached_property
    def movements(self) -> dict[str, float] | None:
        """How far `adjust` raised each fixed potential. It is `None` otherwise."""
        found = self._adjustment.movements if self._adjustment else None
        return None if found is None else {name: change for name, (change,) in found.items()}

    def svg(self) -> str:
        """The flows and potentials as an SVG document."""
        return Svg(self._repr_svg_())
