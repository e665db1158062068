"""The order in which to eliminate unknowns so that a sparse matrix stays sparse."""

from collections.abc import Collection, Iterator
from heapq import heapify, heappop, heappush

from trussflow.linalg.sparse import Edges


def elimination_groups(edges: Edges, struck: Collection[int]) -> Iterator[list[int]]:
    """A graph's unknowns, less those struck out, in groups that are to be eliminated in turn."""
    width = edges.width
    unknowns = list(map(list, zip(*[iter(range(edges.nodes * width))] * width)))
    for unknown in struck:
        unknowns[unknown // width].remove(unknown)
    neighbours: list[set[int]] = [set() for _ in unknowns]
    for start, end in zip(edges.starts, edges.ends):
        if end >= 0 and unknowns[start] and unknowns[end]:
            neighbours[start].add(end)
            neighbours[end].add(start)
    for nodes in minimum_degree(neighbours):
        group = unknowns[nodes[0]]
        for node in nodes[1:]:
            group += unknowns[node]
        if group:
            yield group


def minimum_degree(neighbours: list[set[int]]) -> Iterator[list[int]]:
    """Eliminate the nodes of a graph, always taking one with the fewest neighbours.

    Eliminating a node couples all its neighbours to one another, so the fewer it has, the
    less fill it makes. Yields each group of nodes that go together, because they are coupled
    to the same others. `neighbours` is used up.

    The hub of a star waits until its spokes are gone:

    >>> list(minimum_degree([{1, 2, 3}, {0}, {0}, {0}]))
    [[1], [2], [0, 3]]
    """
    count = len(neighbours)
    queue = [len(near) * count + node for node, near in enumerate(neighbours)]  # degree, then node
    heapify(queue)
    gone = [False] * count
    while queue:
        degree, node = divmod(heappop(queue), count)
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
                gone[other] = True
        gone[node] = True
        for other in boundary:
            if not gone[other]:
                if len(group) > 1:
                    neighbours[other].difference_update(group)
                heappush(queue, len(neighbours[other]) * count + other)
        yield group
