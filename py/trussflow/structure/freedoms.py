"""A network's matrices as a textbook writes them, with one real number to a freedom."""

from collections.abc import Iterable, Sequence

from trussflow.linalg.plane import dot
from trussflow.structure.assembly import Network
from trussflow.structure.phasors import Frame


class Freedoms:
    """Each node has a freedom along each of its axes. They are numbered node by node."""

    def __init__(self, axes: Sequence[Sequence[complex]]) -> None:
        self.each = [(node, axis) for node, own in enumerate(axes) for axis in own]
        self._per_node = len(axes[0])

    def __len__(self) -> int:
        return len(self.each)

    def of(self, node: int) -> range:
        return range(self._per_node * node, self._per_node * (node + 1)) if node >= 0 else range(0)

    def parts(self, vectors: Sequence[complex]) -> list[float]:
        """Q or D, from a vector for each node."""
        return [dot(vectors[node], axis) for node, axis in self.each]

    def row(self, network: Network, branch: int) -> dict[int, float]:
        """A branch's row of A."""
        way, ends = network.directions[branch], (network.starts[branch], network.ends[branch])
        cosines = {
            freedom: sign * dot(way, self.each[freedom][1])
            for node, sign in zip(ends, (-1, 1))
            for freedom in self.of(node)
        }
        return {freedom: cosine * (abs(cosine) > 1e-12) for freedom, cosine in cosines.items()}


class Numbering(Freedoms):
    """A frame's freedoms. On a sloping roller the first lies along the reaction."""

    def __init__(self, frame: Frame) -> None:
        self.axes = [1 + 0j] * len(frame.points)
        self.supported: dict[int, int] = {}
        """The reaction at each freedom that has one."""
        for link in frame.reactions:
            joint, way = frame.starts[link], frame.directions[link]
            self.axes[joint] = way if way.real and way.imag else 1
            self.supported[(1 + frame.planar) * joint + (not way.real)] = link
        super().__init__([(axis, 1j * axis)[: 1 + frame.planar] for axis in self.axes])
        self.labels = [
            name + suffix
            for name, axis in zip(frame.names, self.axes)
            for suffix in (
                [""] if not frame.planar else (".x", ".y") if axis == 1 else (".n", ".t")
            )
        ]


class Assembled:
    """K, or as much of it as some of the branches give, from the solver's own assembly."""

    def __init__(self, network: Network, freedoms: Freedoms, branches: Iterable[int]) -> None:
        chosen = set(branches)
        stiffness = [k * (branch in chosen) for branch, k in enumerate(network.stiffness)]
        self._blocks = network._replace(stiffness=stiffness).assemble(range(network.nodes))
        self._freedoms = freedoms

    def entry(self, i: int, j: int) -> float:
        (first, along), (last, across) = (self._freedoms.each[it] for it in sorted((i, j)))
        x, y = self._blocks[first].get(last, (0, 0))
        value = dot(x * along.real + y * along.imag, across)
        return value if abs(value) > 1e-12 * (abs(x) + abs(y)) else 0.0
