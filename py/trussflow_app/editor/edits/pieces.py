"""Copying, pasting and mirroring. A piece of a truss is itself a model."""

from collections.abc import Collection
from dataclasses import replace
from typing import assert_never

from trussflow.files.parsing.quantities import tidy_vector
from trussflow.linalg.plane import bounds
from trussflow.linalg.vectors import Vector
from trussflow.model import (
    Force,
    LineLoad,
    Load,
    Mass,
    Misfit,
    Model,
    Pin,
    PointLoad,
    Pulley,
    Roller,
    SelfWeight,
    Settlement,
    Support,
    TemperatureChange,
)
from trussflow.model.loads import target_of
from trussflow.model.typed import Typed, formula_of, kept, polar, typed_size_and_angle
from trussflow.text import tidy
from trussflow_app.editor.edits import naming
from trussflow_app.editor.edits.connectivity import closeness, points_to_move, with_points
from trussflow_app.editor.edits.conversion import in_units
from trussflow_app.editor.edits.moving import placed
from trussflow_app.shell import Item, joints_of, names_of


def piece_of(model: Model, items: Collection[Item]) -> Model:
    """A model of just these joints and members, with their supports and loads."""
    joints, chosen = set(joints_of(model, items)), set(names_of(items, "member"))
    between = {name for name, bar in model.members.items() if {bar.start, bar.end} <= joints}
    members = {name: bar for name, bar in model.members.items() if name in (chosen or between)}
    points = {name: point for name, point in model.joints.items() if name in joints}
    supports = {name: support for name, support in model.supports.items() if name in joints}
    piece = Model(points, members, supports, _loads_on(model, joints, members), model.cases)
    return replace(piece, units=model.units, network_kind=model.network_kind, symbols=model.symbols)


def _loads_on(model: Model, joints: Collection[str], members: Collection[str]) -> tuple[Load, ...]:
    """The loads on these joints, on their supports, and on these members."""
    names = {"joint": joints, "support": joints, "member": members, "truss": ()}
    targets = zip(model.loads, map(target_of, model.loads))
    return tuple(load for load, (part, name) in targets if name in names[part])


def pasted(model: Model, piece: Model, gap: float) -> Model:
    """Add a piece to the right of the truss, where it is clear of everything."""
    piece = piece if model.is_network else in_units(piece, model.units)
    shift = 0.0
    if model.joints and piece.joints:
        edge, start = bounds([*model.points.values()])[1], bounds([*piece.points.values()])[0]
        shift = tidy(edge.real + gap - start.real)
    points = {
        name: tidy_vector(point + shift)
        for name, point in points_to_move(piece, piece.joints).items()
    }
    return _joined(model, with_points(piece, points))[0]


def _joined(model: Model, piece: Model) -> tuple[Model, dict[str, complex]]:
    """The model and the piece as one, and the joints that are new. The piece gets new names."""
    names = dict(zip(piece.joints, naming.free_joint_names(model)))
    members, renamed = dict(model.members), {}
    for old, member in piece.members.items():
        start, end = names[member.start], names[member.end]
        renamed[old] = naming.name_like(old, member, start, end, members)
        members[renamed[old]] = member._replace(start=start, end=end)
    moved, case = naming.redirected(piece.loads, names, renamed), model.cases[0]
    loads = [replace(one, case=case) if one.case in model.combinations else one for one in moved]
    points = {names[old]: point for old, point in points_to_move(piece, piece.joints).items()}
    supports = {**model.supports, **{names[old]: kind for old, kind in piece.supports.items()}}
    cases = tuple(dict.fromkeys((*model.cases, *(load.case for load in loads))))
    whole = replace(with_points(model, points), members=members, supports=supports, cases=cases)
    whole = replace(whole, loads=(*model.loads, *loads))
    return whole, points


def flipped(model: Model, items: Collection[Item], *, upright: bool) -> Model:
    """Turn a part over where it stands: about an upright line, or else about a level one."""
    joints = set(joints_of(model, items))
    middle = sum(bounds([*points_to_move(model, joints).values()])) / 2
    image = _reflected(model, joints, middle, -1 if upright else 1)
    return placed(image, points_to_move(image, (name for name in model.joints if name in joints)))


def with_mirror_image(model: Model, items: Collection[Item]) -> Model:
    """Complete a symmetric truss from its left half. What is on the axis is not doubled."""
    piece = piece_of(model, items)
    axis, close = bounds([*points_to_move(piece, piece.joints).values()])[1], closeness(model)
    off = {name for name, point in piece.points.items() if axis.real - point.real > close}
    members = {name: m for name, m in piece.members.items() if {m.start, m.end} & off}
    loads = _loads_on(piece, off, members)
    supports = {name: support for name, support in piece.supports.items() if name in off}
    order = sorted(piece.joints, key=lambda name: (name not in off, -piece.points[name].real))
    joints = {name: piece.joints[name] for name in order}
    piece = replace(piece, joints=joints, members=members, supports=supports, loads=loads)
    return placed(*_joined(model, _reflected(piece, set(joints), axis, -1)))


def _reflected(model: Model, joints: set[str], centre: complex, sign: int) -> Model:
    """Mirror these joints, and what is on them, about the centre: z ↦ sign·conj z."""

    def angle_image(degrees: float) -> float:
        image = kept((180 if sign < 0 else 0) - formula_of(degrees))
        return image if isinstance(image, Typed) else image % 360

    def vector_image(vector: Vector) -> Vector:
        if given := typed_size_and_angle(vector):
            return polar(given[0], angle_image(given[1]))
        return tuple(kept(way * formula_of(part)) for way, part in zip((sign, -sign), vector))

    def support_image(support: Support) -> Support:
        if not isinstance(support, Pin | Roller) or support.angle is None:
            return support
        return replace(support, angle=angle_image(support.angle))

    def load_image(load: Load) -> Load:
        match load:
            case Force() | Settlement() if load.joint in joints and not model.is_network:
                return replace(load, vector=vector_image(load.vector))
            case LineLoad() | PointLoad() if joints.issuperset(model.members[load.member][:2]):
                return replace(load, vector=vector_image(load.vector))
            case Pulley() if load.joint in joints:
                return replace(load, angles=tuple(map(angle_image, load.angles)))
            case Force() | Settlement() | LineLoad() | PointLoad() | Pulley():
                return load
            case Mass() | TemperatureChange() | Misfit() | SelfWeight():
                return load
            case _:
                assert_never(load)

    images = {
        name: centre + sign * (at - centre).conjugate()
        for name, at in points_to_move(model, joints).items()
    }
    points = {name: tidy_vector(image) for name, image in images.items()}
    supports = {n: support_image(s) if n in joints else s for n, s in model.supports.items()}
    loads = tuple(map(load_image, model.loads))
    return replace(with_points(model, points), supports=supports, loads=loads)
