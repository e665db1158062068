"""The tables of joints, members and supports."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from trussflow.catalogue.materials import MATERIALS, material, usual_area
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import ANGLE, LENGTH, SPRING, tidy_vector
from trussflow.linalg.plane import bearing, phasor, unit
from trussflow.model import Model, Pin, Roller, Spring
from trussflow.model.loads import retargeted, target_of
from trussflow_app.editor.edits import attachments, naming
from trussflow_app.editor.edits.connectivity import add_member, delete, member_between, with_points
from trussflow_app.editor.edits.conversion import MEMBER_PROPERTIES
from trussflow_app.editor.forms.data_table import Column, DataTable, each, name_column, one_of
from trussflow_app.shell import Item

_SUPPORT_WORDS = {"pinned": "pin", "hinge": "pin"}


def _coordinate(axis: int) -> Column:
    def put(model: Model, row: str, value: float) -> Model:
        point = tuple(value if i == axis else old for i, old in enumerate(model.joints[row]))
        return replace(model, joints={**model.joints, row: point})

    return Column("xy"[axis], lambda model, row: model.joints[row][axis], each(put), LENGTH)


def _add_joint(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
    name = values.get("Name") or next(naming.free_joint_names(model))
    naming.checked_name(name, "joint", model.joints)
    return with_points(model, {name: complex(values["x"], values["y"])}), name


JOINTS = DataTable(
    "Joints",
    "joint",
    lambda model: list(model.joints),
    (name_column("Name", naming.rename_joint, "joint", "node", "id"), *map(_coordinate, (0, 1))),
    needs=("x", "y"),
    add=_add_joint,
    remove=lambda model, row: delete(model, [Item("joint", row)]),
    item=lambda _, row: Item("joint", row),
)


def put_members(model: Model, rows: Sequence[str], **values: Any) -> Model:
    changed = {name: model.members[name]._replace(**values) for name in rows}
    return replace(model, members={**model.members, **changed})


def _property(label: str, key: str, **options: Any) -> Column:
    return Column(
        label,
        lambda model, row: getattr(model.members[row], key),
        lambda model, rows, value: put_members(model, rows, **{key: value}),
        MEMBER_PROPERTIES[key],
        optional=True,
        **options,
    )


def _end(label: str, key: str) -> Column:
    def put(model: Model, row: str, text: str) -> Model:
        joint, member = one_of(text, "joint", model.joints), model.members[row]
        ends = (joint, member.end) if key == "start" else (member.start, joint)
        return naming.with_ends(model, {row: ends})

    return Column(label, lambda m, row: getattr(m.members[row], key), each(put), aliases=[key])


def _material_of(model: Model, row: str) -> str:
    modulus = model.members[row].modulus or 0
    moduli = {name: material(name, model.units)["modulus"] for name in MATERIALS}
    fitting = (name for name, typical in moduli.items() if abs(modulus / typical - 1) < 0.01)
    return next(fitting, "")


def _put_material(model: Model, rows: Sequence[str], name: str | None) -> Model:
    if not name:
        return model
    bare = [row for row in rows if model.members[row].area is None]
    model = put_members(model, bare, area=usual_area(model.units))
    return put_members(model, rows, **material(one_of(name, "material", MATERIALS), model.units))


def _put_span(model: Model, row: str, span: complex) -> Model:
    return with_points(model, {model.members[row].end: tidy_vector(model.ends(row)[0] + span)})


def _add_member(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
    start, end = (one_of(values[key], "joint", model.joints) for key in ("From", "To"))
    if not model.is_network and (twin := member_between(model, start, end)):
        raise InvalidModelError(f"Member {twin} already joins {start} and {end}.")
    name = values.get("Name") or naming.name_between(start, end, model.members)
    return add_member(model, start, end, naming.checked_name(name, "member", model.members)), name


MEMBERS = DataTable(
    "Members",
    "member",
    lambda model: list(model.members),
    (
        name_column("Name", naming.rename_member, "member", "bar", "id"),
        _end("From", "start"),
        _end("To", "end"),
        _property("E", "modulus", sign="positive"),
        _property("A", "area", sign="positive", aliases=["area"]),
        _property("α", "expansion", aliases=["alpha"]),
        _property("Unit weight", "unit_weight", sign="not negative"),
        Column("Material", _material_of, _put_material, choices=("", *MATERIALS), in_table=False),
        Column(
            "Length",
            lambda model, row: abs(model.span(row)),
            each(lambda model, row, size: _put_span(model, row, size * unit(model.span(row)))),
            LENGTH,
            sign="positive",
            in_table=False,
        ),
        Column(
            "Angle",
            lambda model, row: bearing(model.span(row)),
            each(lambda model, row, to: _put_span(model, row, abs(model.span(row)) * phasor(to))),
            ANGLE,
            in_table=False,
        ),
    ),
    needs=("From", "To"),
    add=_add_member,
    remove=lambda model, row: replace(delete(model, [Item("member", row)]), joints=model.joints),
    item=lambda _, row: Item("member", row),
)


def _unsupported(model: Model, text: str) -> str:
    joint = one_of(text, "joint", model.joints)
    if joint in model.supports:
        raise InvalidModelError(f"Joint {joint} already has a support.")
    return joint


def _move_support(model: Model, row: str, text: str) -> Model:
    if one_of(text, "joint", model.joints) == row:
        return model
    joint = _unsupported(model, text)
    here = "support", row
    loads = tuple(retargeted(one, joint) if target_of(one) == here else one for one in model.loads)
    moved = replace(model, supports=naming.rekeyed(model.supports, row, joint), loads=loads)
    return naming.with_conditions_moved(moved, {row: joint})


def _put_kind(model: Model, row: str, text: str) -> Model:
    kind = one_of(_SUPPORT_WORDS.get(text.lower(), text), "support type", attachments.SUPPORT_KINDS)
    return attachments.with_support_of_kind(model, row, kind)


def _support_number(label: str, key: str, kinds: tuple[type, ...], **options: Any) -> Column:
    def put(model: Model, row: str, value: float | None) -> Model:
        old = model.supports[row]
        values: dict[str, Any] = {key: getattr(type(old)(), key) if value is None else value}
        return attachments.with_support(model, row, replace(old, **values))

    options |= {"optional": True, "applies": lambda m, row: isinstance(m.supports[row], kinds)}
    return Column(label, lambda model, row: getattr(model.supports[row], key), each(put), **options)


def _add_support(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
    joint = _unsupported(model, values.get("Joint") or values["Node"])
    return attachments.with_support_of_kind(model, joint, "pin"), joint


SUPPORTS = DataTable(
    "Supports",
    "support",
    lambda model: list(model.supports),
    (
        name_column("Joint", _move_support, "node", "name"),
        Column(
            "Type",
            lambda model, row: attachments.kind_of(model.supports[row]),
            each(_put_kind),
            choices=attachments.SUPPORT_KINDS,
            aliases=("support", "kind"),
        ),
        _support_number("Angle", "angle", (Pin, Roller), quantity=ANGLE),
        _support_number("kx", "kx", (Spring,), quantity=SPRING, sign="not negative"),
        _support_number("ky", "ky", (Spring,), quantity=SPRING, sign="not negative"),
    ),
    needs=("Joint",),
    add=_add_support,
    remove=lambda model, row: delete(model, [Item("support", row)]),
    item=lambda _, row: Item("support", row),
)
