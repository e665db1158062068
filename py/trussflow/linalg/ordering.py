"""The order in which to eliminate unknowns so that a sparse matrix stays sparse."""

from collections.abc import Iterator
from heapq import heapify, heappop, heappush


def minimum_degree(neighbours: list[set[int]]) -> Iterator[tuple[list[int], set[int]]]:
    """Eliminate the nodes of a graph, always taking one with the fewest neighbours.

    Eliminating a node couples all its neighbours to one another, so the fewer it has, the
    less fill it makes. Yields each group of nodes that go together, and the nodes that are
    still coupled to them. `neighbours` is used up.

    The hub of a star waits until its spokes are gone:

    >>> [group for group, _ in minimum_degree([{1, 2, 3}, {0}, {0}, {0}])]
    [[1], [2], [0, 3]]
    """
    queue = [(len(near), node) for node, near in enumerate(neighbours)]
    heapify(queue)
    gone = [False] * len(neighbours)
    while queue:
        degree, node = heappop(queue)
        boundary = neighbours[node]
        if gone[node] or degree != len(boundary):
            continue  # an out-of-date entry
        group = [node]
        for other in boundary:
            near = neighbours[other]
            near |= boundary
            near.discard(other)
            near.discard(node)
            if len(near) < degree:  # it has no neighbours of its own, so it adds no fill
                group.append(other)
        boundary.difference_update(group)
        for other in group:
            gone[other] = True
        for other in boundary:
            neighbours[other].difference_update(group)
            heappush(queue, (len(neighbours[other]), other))
        yield group, boundary
