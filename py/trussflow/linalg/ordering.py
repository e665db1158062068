"""Orders for the nodes of a graph: to keep a factor sparse, or to sweep many at once."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import accumulate, chain, count, filterfalse

from trussflow.linalg.sparse import Edges

_NARROW = 4  # nodes


def elimination_groups(edges: Edges, struck: Collection[int]) -> Iterator[list[int]]:
    """A graph's unknowns, less those struck out, in groups that are to be eliminated in turn."""
    width = edges.width
    unknowns = list(map(list, zip(*[iter(range(edges.nodes * width))] * width)))
    for unknown in struck:
        unknowns[unknown // width].remove(unknown)
    if all(abs(end - start) <= _NARROW for start, end in zip(edges.starts, edges.ends) if end >= 0):
        yield from filter(None, unknowns)  # they are in order already, as along a girder
        return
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
    nodes = len(neighbours)
    queue = [len(near) * nodes + node for node, near in enumerate(neighbours)]  # degree, then node
    heapify(queue)
    gone = [False] * nodes
    while queue:
        degree, node = divmod(heappop(queue), nodes)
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
                heappush(queue, len(neighbours[other]) * nodes + other)
        yield group


def neighbours_in(edges: Edges) -> list[list[int]]:
    """For each node, the nodes that an edge joins it to."""
    neighbours: list[list[int]] = [[] for _ in range(edges.nodes)]
    for start, end in zip(edges.starts, edges.ends):
        if end >= 0:
            neighbours[start].append(end)
            neighbours[end].append(start)
    return neighbours


def levels_from(root: int, neighbours: Sequence[Sequence[int]], left: set[int]) -> list[set[int]]:
    """The root, its neighbours, their new neighbours, and so on. They are taken out of `left`.

    >>> levels_from(0, [[1, 2], [0, 3], [0], [1]], {0, 1, 2, 3})
    [{0}, {1, 2}, {3}]
    """
    levels, level = [], {root}
    while level:
        left -= level
        levels.append(level)
        level = left.intersection(chain.from_iterable(map(neighbours.__getitem__, level)))
    return levels


def nested_dissection(edges: Edges, size: int) -> Iterator[list[int]]:
    """A graph's nodes in groups of about this size, to be eliminated in turn (George, 1973).

    A level of nodes parts those before it from those after it. So the two halves go first, each
    cut in the same way, and neither fills in the other. A slender part is just taken from its end.

    >>> list(nested_dissection(Edges(5, 1, [0, 1, 2, 3], [1, 2, 3, 4]), size=2))
    [[4, 3], [2, 1], [0]]
    """
    neighbours = neighbours_in(edges)
    cuts: list[list[int]] = []
    pending: list[set[int] | None] = [set(range(edges.nodes))]  # at `None`, the last cut is due
    while pending:
        if (part := pending.pop()) is None:
            yield cuts.pop()
            continue
        small: list[set[int]] = []
        while len(part) > size:
            outward = levels_from(part.pop(), neighbours, part)
            levels = levels_from(min(outward[-1]), neighbours, set().union(*outward))
            if max(map(len, levels)) <= size // 2 or len(levels) < 3:
                small += levels
                continue
            totals = list(accumulate(map(len, levels)))
            middle = min(max(bisect_left(totals, totals[-1] / 2), 1), len(levels) - 2)
            beyond = levels[middle + 1]
            cuts.append(
                [node for node in levels[middle] if not beyond.isdisjoint(neighbours[node])]
            )
            before = set().union(*levels[: middle + 1]).difference(cuts[-1])
            pending += None, before, set().union(*levels[middle + 1 :])
        nodes = [*chain(*small), *part]
        yield from (nodes[first : first + size] for first in range(0, len(nodes), size))


def colour_classes(edges: Edges, order: Sequence[int]) -> list[list[int]]:
    """The nodes by colour. Each in turn takes the first colour that no neighbour of it has.

    >>> colour_classes(Edges(4, 1, [0, 1, 2], [1, 2, 3]), order=[0, 1, 2, 3])
    [[0, 2], [1, 3]]
    """
    neighbours, colours = neighbours_in(edges), dict[int, int]()
    classes = defaultdict[int, list[int]](list)
    for node in order:
        taken = set(map(colours.get, neighbours[node]))
        colours[node] = next(filterfalse(taken.__contains__, count()))
        classes[colours[node]].append(node)
    return list(classes.values())
