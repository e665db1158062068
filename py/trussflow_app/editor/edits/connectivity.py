"""Adding, splitting and deleting joints and members."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import chain, pairwise
from typing import assert_never

from trussflow.algebra.formula import Formula
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import from_document
from trussflow.linalg.points import (
    Point,
    coordinates,
    distance_to,
    extent,
    has_formulas,
    plain,
    point_of,
    share_along,
)
from trussflow.linalg.vectors import Vector
from trussflow.model import (
    Force,
    LineLoad,
    Load,
    Mass,
    Member,
    Misfit,
    Model,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow.model.letters import with_symbols_declared
from trussflow.model.loads import loaded_joints, of_kind, retargeted, target_of
from trussflow.model.typed import Typed, formula_of, kept, size_and_angle
from trussflow.text import tidy
from trussflow_app.editor.edits import naming
from trussflow_app.shell import Item, joints_of, names_of


def closeness(model: Model) -> float:
    """The distance within which two points differ only by rounding."""
    return 1e-9 * extent([*model.points.values()])


def joint_near(model: Model, point: Point, reach: float) -> str | None:
    name = min(model.joints, key=lambda name: abs(model.points[name] - point), default=None)
    return name if name and abs(model.points[name] - point) <= reach else None


def members_near(model: Model, point: Point, reach: float) -> list[str]:
    """The members within reach of a point, nearest first."""
    at = model.points
    away = {joint: abs(there - point) - reach for joint, there in at.items()}
    distances = (
        (distance_to(point, at[bar.start], at[bar.end]), name)
        for name, bar in model.members.items()
        if away[bar.start] + away[bar.end]
        <= 1.001 * abs(at[bar.end] - at[bar.start])  # a quick sift
    )
    return [name for _, name in sorted(pair for pair in distances if pair[0] <= reach)]


def in_formulas(vector: Vector) -> Point:
    """A vector as a point whose parts are formulas."""
    return point_of(list(map(formula_of, vector)))


def typed_point_of(model: Model, joint: str) -> Point:
    """A joint's position in formulas, for arithmetic that is to keep what was typed."""
    return in_formulas(model.joints[joint])


def length_and_angle(model: Model, member: str) -> tuple[float, float]:
    """A member's length and its angle in the xy plane, in the terms its ends were typed in."""
    if Typed not in map(type, chain(*(model.joints[joint] for joint in model.members[member][:2]))):
        return size_and_angle(coordinates(model.span(member)))
    start, end = (typed_point_of(model, joint) for joint in model.members[member][:2])
    return size_and_angle(tuple(map(kept, coordinates(end - start))))


def points_to_move(model: Model, joints: Iterable[str]) -> dict[str, Point]:
    """The positions of some joints. They are in formulas only where something was typed."""
    return {
        name: typed_point_of(model, name)
        if Typed in map(type, model.joints[name])
        else model.points[name]
        for name in joints
    }


def with_points(model: Model, points: Mapping[str, Point]) -> Model:
    """The model with these joints at these points, whether they are new or moved.

    A formula is kept. A plain coordinate that is in line with a typed one takes its formula.
    """
    in_line = [
        {f"{x:.12g}": x for x in along if type(x) is Typed} for along in zip(*model.joints.values())
    ] or [{}] * len(model.letters)

    def coordinate(value: float, typed: Mapping[str, float]) -> float:
        return (
            kept(value)
            if type(value) is Formula or not typed
            else typed.get(f"{value:.12g}", value)
        )

    placed = {name: tuple(map(coordinate, coordinates(at), in_line)) for name, at in points.items()}
    return replace(model, joints={**model.joints, **placed})


def joint_at(model: Model, point: Point) -> tuple[Model, str]:
    """The joint at a point, made if need be. A new one splits any member that it lies on."""
    if name := joint_near(model, plain(point), closeness(model)):
        return model, name
    name = next(naming.free_joint_names(model))
    for member in (
        members_near(model, point, closeness(model))[:1] if not has_formulas(point) else ()
    ):
        a, b = points_to_move(model, model.members[member][:2]).values()
        share = Fraction(share_along(point, *model.ends(member))).limit_denominator(12)
        if (has_formulas(a) or has_formulas(b)) and abs(
            plain(a + (b - a) * float(share)) - point
        ) <= closeness(model):
            point = a + Formula.number(share) * (b - a)  # so that it stays on the member
    return spliced(with_points(model, {name: point}), name), name


def spliced(model: Model, joint: str) -> Model:
    """Split every member that passes through a joint."""
    point, close = model.points[joint], closeness(model)
    for name in members_near(model, point, close):
        if all(abs(point - end) > close for end in model.ends(name)):
            model = _split(model, name, joint)
            if model.is_network:  # branches side by side are drawn apart, so only one is meant
                break
    return model


def _halved(whole: Member) -> Member:
    """One half of a split member. Two halves of a branch conduct as the whole did."""
    k, R = whole.admittance, whole.resistance
    return whole._replace(admittance=k and 2 * k, resistance=R and R / 2)


def _split(model: Model, name: str, joint: str) -> Model:
    whole, share = model.members[name], share_along(model.points[joint], *model.ends(name))
    members = {other: member for other, member in model.members.items() if other != name}
    shares = {}
    for end, part in ((whole.start, share), (whole.end, 1 - share)):
        if model.is_network or not (half := member_between(model, end, joint)):
            half = naming.name_like(name, whole, end, joint, members)
            members[half] = _halved(whole)._replace(start=end, end=joint)
        shares[half] = part

    loads: list[Load] = []
    for load in model.loads:
        is_on_it = target_of(load) == ("member", name)
        loads += _divided(load, shares, whole, members) if is_on_it else [load]
    return replace(model, members=members, loads=tuple(loads))


def _divided(
    load: Load, shares: Mapping[str, float], whole: Member, members: Mapping[str, Member]
) -> list[Load]:
    """What a load becomes when its member is split, given each part's share of the length."""
    match load:
        case Misfit():
            amounts = (kept(formula_of(load.amount) * tidy(share)) for share in shares.values())
            return [Misfit(part, amount, load.case) for part, amount in zip(shares, amounts)]
        case TemperatureChange() | LineLoad():
            return [retargeted(load, part) for part in shares]
        case PointLoad():
            (first, share), (second, rest) = shares.items()
            part, end, at = (
                (first, whole.start, load.at / share)
                if load.at <= share
                else (second, whole.end, (1 - load.at) / rest)
            )
            return [
                replace(load, member=part, at=tidy(at if members[part].start == end else 1 - at))
            ]
        case Force() | Mass() | Pulley() | Settlement() | SelfWeight():
            return [load]
        case _:
            assert_never(load)


def reversed_member(model: Model, name: str) -> Model:
    """The same truss, with a member's `from` and `to` swapped and its loads where they were."""
    bar, own = model.members[name], of_kind(PointLoad, model.loads)
    moved = {id(it): replace(it, at=kept(1 - formula_of(it.at))) for it in own if it.member == name}
    members = {**model.members, name: bar._replace(start=bar.end, end=bar.start)}
    return replace(model, members=members, loads=tuple(moved.get(id(it), it) for it in model.loads))


def member_between(model: Model, a: str, b: str) -> str | None:
    return next((name for name, m in model.members.items() if {m.start, m.end} == {a, b}), None)


def add_member(model: Model, start: str, end: str, name: str = "") -> Model:
    """The model with a new member, of the same material, section and limits as the last."""
    first = Member(start, end, resistance=1.0 if model.is_network else None)
    like = next(reversed(list(model.members.values())), first)
    name = name or naming.name_between(start, end, model.members)
    return replace(
        model, members={**model.members, name: like._replace(start=start, end=end, only=None)}
    )


def joints_along(model: Model, start: str, end: str) -> list[str]:
    """The joints on the line between two, in order, with those two at the ends."""
    a, b, close = model.points[start], model.points[end], closeness(model)
    on_line = {at: name for name, at in model.points.items() if distance_to(at, a, b) <= close}
    on_line |= {a: start, b: end}
    return [on_line[at] for at in sorted(on_line, key=lambda at: abs(at - a))]


def draw_line(model: Model, a: Point, b: Point) -> Model:
    """Lay members from one point to another, by way of any joints that are on the line.

    In a network, a second line between two nodes is a parallel branch.
    """
    if abs(plain(a) - plain(b)) <= closeness(model):
        return model
    joints_before = len(model.joints)
    model, start = joint_at(model, a)
    model, end = joint_at(model, b)
    path = joints_along(model, start, end)
    parallel = model.is_network and len(path) == 2 and len(model.joints) == joints_before
    for pair in pairwise(path):
        if parallel or not member_between(model, *pair):
            model = add_member(model, *pair)
    return model


def delete(model: Model, items: Collection[Item]) -> Model:
    """The model without these items, whatever hangs on them, and any joint that is left bare."""
    joints, members = set(names_of(items, "joint")), set(names_of(items, "member"))
    members |= {name for name, m in model.members.items() if m.start in joints or m.end in joints}
    unsupported = joints.union(names_of(items, "support"))
    gone = {("joint", name) for name in joints.union(names_of(items, "load"))}
    gone |= {("support", name) for name in unsupported} | {("member", name) for name in members}
    loads = tuple(load for load in model.loads if target_of(load) not in gone)
    supports = {name: kind for name, kind in model.supports.items() if name not in unsupported}
    kept = {name: member for name, member in model.members.items() if name not in members}
    used = {end for member in kept.values() for end in (member.start, member.end)}
    used |= supports.keys() | set(loaded_joints(loads))
    joints |= set(joints_of(model, (Item("member", name) for name in members))) - used
    points = {name: point for name, point in model.joints.items() if name not in joints}
    rest = replace(model, joints=points, members=kept, supports=supports, loads=loads)
    return naming.with_conditions_moved(rest, {})


def check(model: Model) -> None:
    """Refuse an edit whose result could not be saved and opened again."""
    from_document(to_document(with_symbols_declared(model, model)))
