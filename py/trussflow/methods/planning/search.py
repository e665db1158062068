"""The cheapest route to a force: Dijkstra's search, where a step may need several before it."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence, Set
from heapq import heappop, heappush

from trussflow.methods.planning.options import Option
from trussflow.methods.statics.cuts import FreeBody

Route = tuple[Option, ...]


def cost_of(route: Sequence[Option], body_cost: Callable[[FreeBody], float]) -> float:
    """The cost of a route's equations, and of drawing each of its free bodies once."""
    bodies = {body for option in route for body, _ in option.equations}
    return round(sum(option.cost for option in route) + sum(map(body_cost, bodies)), 6)


def cheapest_route(
    options: Sequence[Option],
    known: Set[int],
    wanted: Collection[int],
    body_cost: Callable[[FreeBody], float],
) -> Route:
    """The options, in order, that lead most cheaply to any wanted force. It is empty if none do."""
    wanted = set(wanted)
    routes: dict[int, Route] = {}
    queue: list[tuple[float, int, Route]] = []
    lacking: dict[int, int] = {}
    waiting_for: defaultdict[int, list[int]] = defaultdict(list)

    def offer(place: int) -> None:
        """Queue an option, now that there is a route to each force that it needs."""
        option = options[place]
        if not all(link in routes for link in option.gives):
            earlier = (one for link in sorted(option.needs - known) for one in routes[link])
            route = (*dict.fromkeys(earlier), option)
            heappush(queue, (cost_of(route, body_cost), place, route))

    for place, option in enumerate(options):
        if known.isdisjoint(option.gives):
            lacking[place] = len(unknown := option.needs - known)
            for link in unknown:
                waiting_for[link].append(place)
            if not unknown:
                offer(place)

    while queue:
        route = heappop(queue)[-1]
        for link in route[-1].gives:
            if link in wanted:
                return route
            if routes.setdefault(link, route) is route:
                for place in waiting_for[link]:
                    lacking[place] -= 1
                    if not lacking[place]:
                        offer(place)
    return ()
