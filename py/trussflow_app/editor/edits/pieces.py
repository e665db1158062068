"""Copying, pasting and mirroring. A piece of a truss is itself a model."""

from collections.abc import Collection
from dataclasses import replace
from typing import assert_never

from trussflow.files.parsing.quantities import tidy_vector
from trussflow.linalg.points import Point, axes_of, bounds, coordinates, dot, middle_of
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
from trussflow.structure.slopes import is_sloping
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
    return replace(
        piece,
        units=model.units,
        network_kind=model.network_kind,
        symbols=model.symbols,
        up=model.up,
    )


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
        edge, start = (
            end(x for x, *_ in it.joints.values()) for end, it in ((max, model), (min, piece))
        )
        shift = tidy(edge + gap - start)
    points = {
        name: tidy_vector(point + shift)
        for name, point in points_to_move(piece, piece.joints).items()
    }
    return _joined(model, with_points(piece, points))[0]


def _joined(model: Model, piece: Model) -> tuple[Model, dict[str, Point]]:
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
    """Turn a part over where it stands: left for right, or else upside down."""
    joints = set(joints_of(model, items))
    middle = middle_of([*points_to_move(model, joints).values()])
    image = _reflected(model, joints, middle, 0 if upright else model.upwards.index(1))
    return placed(image, points_to_move(image, (name for name in model.joints if name in joints)))


def with_mirror_image(model: Model, items: Collection[Item]) -> Model:
    """Complete a symmetric truss from its left half. What is on the axis is not doubled."""
    piece = piece_of(model, items)
    axis, close = bounds([*points_to_move(piece, piece.joints).values()])[1], closeness(model)
    off = {name for name, point in piece.points.items() if coordinates(axis - point)[0] > close}
    members = {name: m for name, m in piece.members.items() if {m.start, m.end} & off}
    loads = _loads_on(piece, off, members)
    supports = {name: support for name, support in piece.supports.items() if name in off}
    order = sorted(piece.joints, key=lambda name: (name not in off, -piece.joints[name][0]))
    joints = {name: piece.joints[name] for name in order}
    piece = replace(piece, joints=joints, members=members, supports=supports, loads=loads)
    return placed(*_joined(model, _reflected(piece, set(joints), axis, 0)))


def _reflected(model: Model, joints: set[str], centre: Point, axis: int) -> Model:
    """Mirror these joints, and what is on them, about the centre. One axis is reversed."""

    def angle_image(degrees: float) -> float:
        image = kept((0 if axis else 180) - formula_of(degrees))
        return image if isinstance(image, Typed) else image % 360

    def vector_image(vector: Vector) -> Vector:
        if given := typed_size_and_angle(vector):
            return polar(given[0], angle_image(given[1]))
        return tuple(kept(-formula_of(x)) if i == axis else x for i, x in enumerate(vector))

    def support_image(support: Support) -> Support:
        if isinstance(support, Roller) and support.directions:
            # A roller holds both ways, so one that lies along an axis is its own image.
            is_same = support.form == "roller" and not any(map(is_sloping, support.ways))
            return (
                support
                if is_same
                else replace(support, directions=(*map(vector_image, support.directions),))
            )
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
                return replace(
                    load,
                    angles=(*map(angle_image, load.angles),),
                    directions=(*map(vector_image, load.directions),),
                )
            case Force() | Settlement() | LineLoad() | PointLoad() | Pulley():
                return load
            case Mass() | TemperatureChange() | Misfit() | SelfWeight():
                return load
            case _:
                assert_never(load)

    way = axes_of(len(model.letters))[axis]
    images = {
        name: at + 2 * dot(centre - at, way) * way
        for name, at in points_to_move(model, joints).items()
    }
    points = {name: tidy_vector(image) for name, image in images.items()}
    supports = {n: support_image(s) if n in joints else s for n, s in model.supports.items()}
    loads = tuple(map(load_image, model.loads))
    return replace(with_points(model, points), supports=supports, loads=loads)
