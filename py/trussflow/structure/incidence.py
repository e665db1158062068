"""The matrix A, which has a row for each link and a column for each freedom (Fenves, 1982).

    d = A·D      compatibility: the links' stretches, from the joints' displacements
    Q = Aᵀ·q     equilibrium: the loads that the links' forces hold

A link's row has its direction cosines under the freedoms of its end joint, and minus those under
the freedoms of its start. In a flow network that leaves the usual incidence matrix of ±1.
"""

from collections.abc import Callable, Sequence

from trussflow.linalg.kernel import Kernel
from trussflow.linalg.sparse import Column, Edges
from trussflow.linalg.vectors import Vector
from trussflow.structure.freedoms import Freedoms
from trussflow.structure.graph import GROUND, Graph


class Incidence:
    """A, held as what it is made of: the ends and the direction cosines of each link."""

    def __init__(self, graph: Graph[Vector], freedoms: Freedoms, kernel: Kernel) -> None:
        self.freedoms, self.kernel = freedoms, kernel
        starts, ends = kernel.indices(graph.starts), kernel.indices(graph.ends)
        self.edges = Edges(len(graph.names), graph.dimension, starts, ends)
        self.cosines = list(map(kernel.column, graph.cosines))
        self._directions = graph.cosines
        self.along_xyz = kernel.differences(self.edges, self.cosines)
        """A as it would be with no joint's axes turned."""

    def times(self, displacements: Column) -> Column:
        """A·D: how much longer each link becomes when the joints move a little."""
        return self.along_xyz.times(self._turn(displacements, self.freedoms.vector_at))

    def transposed_times(self, forces: Column) -> Column:
        """Aᵀ·q: the load at each freedom that these forces in the links would balance."""
        return self._turn(self.along_xyz.transposed_times(forces), self.freedoms.resolve_at)

    def row(self, link: int) -> dict[int, float]:
        """One row of A, by freedom."""
        direction, row = [along[link] for along in self._directions], {}
        for joint, sign in ((self.edges.starts[link], -1), (self.edges.ends[link], 1)):
            if joint != GROUND:
                cosines = self.freedoms.resolve_at(joint, direction)
                for freedom, cosine in zip(self.freedoms.of(joint), cosines):
                    row[freedom] = sign * cosine
        return row

    def _turn(self, column: Column, turn: Callable[[int, list[float]], Sequence[float]]) -> Column:
        """A column over the freedoms, changed to or from the axes of the sloping rollers."""
        turned = column.copy() if self.freedoms.turned else column
        for joint in self.freedoms.turned:
            own = self.freedoms.of(joint)
            for freedom, value in zip(own, turn(joint, [column[i] for i in own])):
                turned[freedom] = value
        return turned
