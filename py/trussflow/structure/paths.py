"""Shortest routes through the links of a truss, with the ground as one more node."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from trussflow.structure.graph import GROUND, Graph, V


class Route(NamedTuple):
    joints: list[int]
    """The joints along the route. If there is none: all the joints on one side of the gap."""
    links: list[int] | None
    """The links along the route, or `None` if there is no route."""


def shortest_path(graph: Graph[V], start: int, goal: int, barred: Callable[[int], bool]) -> Route:
    """The route with the fewest links from one joint to another, using none that is barred.

    It searches from both ends at once, so that a dead end costs only the smaller side.
    """
    came_by: tuple[dict[int, tuple[int, int] | None], ...] = ({start: None}, {goal: None})
    waves = [[start], [goal]]
    while start != goal:
        side = int(len(came_by[1]) < len(came_by[0]))
        reached, wave = came_by[side], []
        for joint in waves[side]:
            for link, far in _exits(graph, joint):
                if far in reached or barred(link):
                    continue
                reached[far] = joint, link
                if far in came_by[1 - side]:
                    back, on = (_trace(steps, far) for steps in came_by)
                    return Route(back[0][::-1] + on[0][1:], back[1][::-1] + on[1])
                wave.append(far)
        if not wave:
            return Route(list(reached), None)
        waves[side] = wave
    return Route([start], [])


def _exits(graph: Graph[V], joint: int) -> Iterator[tuple[int, int]]:
    if joint == GROUND:
        return ((link, graph.links[link].start) for link in graph.reactions)
    return ((arm.link, arm.far) for arm in graph.arms[joint])


def _trace(came_by: dict[int, tuple[int, int] | None], joint: int) -> tuple[list[int], list[int]]:
    """The joints and links from `joint` back to where the search began."""
    joints, links = [joint], []
    while step := came_by[joints[-1]]:
        joints.append(step[0])
        links.append(step[1])
    return joints, links
