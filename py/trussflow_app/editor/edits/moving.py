"""Moving joints. One that lands on another merges with it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from itertools import starmap

from trussflow.files.parsing.quantities import tidy_vector
from trussflow.linalg.points import Point, clear_of, coordinates, plain
from trussflow.linalg.vectors import plus
from trussflow.model import Force, Load, Model, Pin, PointLoad, Roller, Spring, Support
from trussflow.model.loads import of_kind
from trussflow.model.supports import roller_along
from trussflow.model.typed import formula_of, kept
from trussflow.structure.loading import effects_of
from trussflow_app.editor.edits.connectivity import (
    closeness,
    delete,
    points_to_move,
    spliced,
    with_points,
)
from trussflow_app.editor.edits.naming import reattached, redirected, with_conditions_moved
from trussflow_app.shell import Item

_MOST_SPLICED = 12
"""The most joints that can move at once and still split the members that they land on."""


def shifted(model: Model, joints: Collection[str], shift: Point) -> Model:
    return placed(
        model, {name: tidy_vector(at + shift) for name, at in points_to_move(model, joints).items()}
    )


def placed(model: Model, points: Mapping[str, Point]) -> Model:
    """Put joints in new places, joining each to the joint or the member that it lands on."""
    model = with_points(model, points)
    cell = 8 * closeness(model) or 1.0

    def key(point: Point) -> tuple[int, ...]:
        return tuple([round(part / cell) for part in coordinates(point)])

    others = [(name, at) for name, at in model.points.items() if name not in points]
    if len(points) == 1:  # only those that are near can share its cell
        (moved,) = (plain(at) for at in points.values())
        others = [(name, at) for name, at in others if abs(at - moved) < 2 * cell]
    standing = {key(at): name for name, at in others}
    landed = {name: standing[key(at)] for name, at in points.items() if key(at) in standing}
    model = merged(model, landed) if landed else model
    if len(points) <= _MOST_SPLICED and not model.is_network:
        for name in points:
            model = spliced(model, name) if name in model.joints else model
    return model


def merged(model: Model, into: Mapping[str, str]) -> Model:
    """Merge each of these joints into another, which takes its members, support and loads."""
    seen: dict[frozenset[str], str] = {}
    doubled, collapsed = {}, []
    moves = {name: bar.start in into or bar.end in into for name, bar in model.members.items()}
    moving_last = sorted(model.members.items(), key=lambda pair: moves[pair[0]])
    for name, member in moving_last:
        ends = frozenset(into.get(end, end) for end in (member.start, member.end))
        if len(ends) == 1:
            collapsed.append(name)
        elif model.is_network:
            continue
        elif seen.setdefault(ends, name) != name and into.keys() & {member.start, member.end}:
            doubled[name] = seen[ends]
    supports = {name: support for name, support in model.supports.items() if name not in into}
    for old, new in into.items():
        if support := model.supports.get(old):
            supports[new] = _combined(supports[new], support) if new in supports else support
    spare = [Item("member", name) for name in (*collapsed, *doubled)]
    thinned = delete(
        replace(model, loads=redirected(_facing(model, doubled, into), {}, doubled)), spare
    )
    joints = {name: point for name, point in model.joints.items() if name not in into}
    whole = replace(reattached(thinned, into), joints=joints, supports=supports)
    if model.is_network:  # a node has one inflow
        inflows = starmap(Force, effects_of(whole, None).forces.items())
        whole = replace(whole, loads=tuple(inflows))
    return with_conditions_moved(whole, into)


def _facing(model: Model, doubled: Mapping[str, str], into: Mapping[str, str]) -> Iterator[Load]:
    """The loads, with each place on a doubled member measured from the start of its twin."""
    for load in model.loads:
        for point in (one for one in of_kind(PointLoad, [load]) if one.member in doubled):
            own, twin = (
                model.members[name].start for name in (point.member, doubled[point.member])
            )
            if into.get(own, own) != into.get(twin, twin):
                load = replace(point, at=kept(1 - formula_of(point.at)))
        yield load


def _combined(a: Support, b: Support) -> Support:
    """One support that holds what both did. A rigid one overrules a spring."""
    if isinstance(a, Spring) and isinstance(b, Spring):
        return Spring(*plus(a.stiffnesses, b.stiffnesses))
    if isinstance(a, Roller) and isinstance(b, Roller):
        ways = a.ways
        for way in b.ways:
            ways += [way] * (abs(clear_of(way, ways)) > 1e-9)
        if len(ways) == len(coordinates(ways[0])):
            return Pin()
        return a if ways == a.ways else roller_along(ways)
    return b if isinstance(a, Spring) or (isinstance(b, Pin) and isinstance(a, Roller)) else a
