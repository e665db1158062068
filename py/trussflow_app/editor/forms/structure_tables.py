"""The tables of joints, members and supports."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from trussflow.algebra.formula import nodes_of
from trussflow.catalogue.materials import MATERIALS, material, usual_area
from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import (
    ANGLE,
    LENGTH,
    QUANTITY_OF,
    SIZE,
    SPRING,
    along,
)
from trussflow.files.parsing.section_text import read_section, section_text
from trussflow.model import Model, Pin, Roller, Spring
from trussflow.model.loads import retargeted, target_of
from trussflow.model.measures import MEMBER_MEASURES
from trussflow.model.supports import kind_of
from trussflow.model.typed import Typed, formula_of, kept, symbols_of
from trussflow_app.editor.edits import attachments, naming
from trussflow_app.editor.edits.connectivity import (
    add_member,
    delete,
    in_formulas,
    length_and_angle,
    member_between,
    typed_point_of,
    with_points,
)
from trussflow_app.editor.forms.data_table import (
    Column,
    DataTable,
    directions_column,
    each,
    name_column,
    one_of,
)
from trussflow_app.shell import Item

_SENSES = {"both ways": None, "tension only": "tension", "compression only": "compression"}
LIMIT_FIELDS = ("Max tension", "Max compression", "Strength", "Section", "I")
_SUPPORT_WORDS = {"pinned": "pin", "hinge": "pin", "ball": "pin", "ball and socket": "pin"}


def _coordinate(axis: int) -> Column:
    def put(model: Model, row: str, value: float) -> Model:
        point = tuple(value if i == axis else old for i, old in enumerate(model.joints[row]))
        return replace(model, joints={**model.joints, row: point})

    return Column("xyz"[axis], lambda model, row: model.joints[row][axis], each(put), LENGTH)


def _add_joint(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
    name = values.get("Name") or next(naming.free_joint_names(model))
    naming.checked_name(name, "joint", model.joints)
    return replace(
        model, joints={**model.joints, name: tuple(map(values.__getitem__, model.letters))}
    ), name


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


SPACE_JOINTS = replace(JOINTS, columns=(*JOINTS.columns, _coordinate(2)), needs=("x", "y", "z"))


def put_members(model: Model, rows: Sequence[str], **values: Any) -> Model:
    changed = {name: model.members[name]._replace(**values) for name in rows}
    return replace(model, members={**model.members, **changed})


def _put_property(key: str, model: Model, rows: Sequence[str], value: float | None) -> Model:
    """Give members a property. EA, typed for either, gives both. A or I takes a section's place."""
    values: dict[str, Any] = {key: value}
    if (
        key in ("modulus", "area")
        and isinstance(value, Typed)
        and {"E", "A"} <= {*symbols_of(value)}
    ):
        E = next(leaf for leaf in nodes_of(value.formula) if leaf.label == "E")
        values = {"modulus": Typed(E), "area": kept(value.formula / E)}
    if values.keys() & {"area", "inertia"}:
        unchanged = (
            row
            for row in rows
            if model.members[row].section and _is_as_shown(model, row, key, value)
        )
        rows, values = [*set(rows) - set(unchanged)], values | {"section": None}
    return put_members(model, rows, **values)


def _is_as_shown(model: Model, row: str, key: str, value: float | None) -> bool:
    """Whether a value is a member's own, but for rounding, as it is when a table is pasted back."""
    return not symbols_of(value) and math.isclose(
        getattr(model.members[row], key), value or 0, rel_tol=1e-5
    )


def _put_section(model: Model, rows: Sequence[str], text: str | None) -> Model:
    if not text:
        return put_members(model, rows, section=None)
    section = read_section(text, lambda size: SIZE.read(size, model.units, model.symbols))
    return put_members(model, rows, section=section, area=section.area, inertia=section.inertia)


def _section_of(model: Model, row: str) -> str:
    section = model.members[row].section
    return section_text(section, lambda size: SIZE.text(size, model.units)) if section else ""


def _put_sense(model: Model, rows: Sequence[str], text: str) -> Model:
    return put_members(model, rows, only=_SENSES[one_of(text, "way of acting", _SENSES)])


def _property(label: str, key: str, **options: Any) -> Column:
    return Column(
        label,
        lambda model, row: getattr(model.members[row], key),
        partial(_put_property, key),
        QUANTITY_OF[MEMBER_MEASURES[key]],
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


def _put_span(part: int, model: Model, row: str, value: float) -> Model:
    """Move a member's end, to give it this length (part 0) or this angle (part 1)."""
    (start, end, *_), (length, angle) = model.members[row], length_and_angle(model, row)
    origin = typed_point_of(model, start)
    if model.is_space:
        span = (typed_point_of(model, end) - origin) * (formula_of(value) / formula_of(length))
    else:
        span = in_formulas(along(*((length, value) if part else (value, angle))))
    return with_points(model, {end: origin + span})


def _add_member(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
    start, end = (one_of(values[key], "joint", model.joints) for key in ("From", "To"))
    if not model.is_network and (twin := member_between(model, start, end)):
        raise InvalidModelError(f"Member {twin} already joins {start} and {end}.")
    name = values.get("Name") or naming.name_between(start, end, model.members)
    return add_member(model, start, end, naming.checked_name(name, "member", model.members)), name


_LIMIT_COLUMNS = (
    Column(
        "Acts",
        lambda model, row: next(
            key for key, only in _SENSES.items() if only == model.members[row].only
        ),
        _put_sense,
        choices=tuple(_SENSES),
    ),
    _property("Max tension", "max_tension", sign="positive"),
    _property("Max compression", "max_compression", sign="positive"),
    _property("Strength", "strength", sign="positive"),
    Column(
        "Section", _section_of, _put_section, optional=True, sized_in=SIZE, example="tube 60 x 4"
    ),
    _property("I", "inertia", sign="positive"),
)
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
        *(replace(column, in_table=False) for column in _LIMIT_COLUMNS),
        Column("Material", _material_of, _put_material, choices=("", *MATERIALS), in_table=False),
        Column(
            "Length",
            lambda model, row: length_and_angle(model, row)[0],
            each(partial(_put_span, 0)),
            LENGTH,
            sign="positive",
            in_table=False,
        ),
        Column(
            "Angle",
            lambda model, row: length_and_angle(model, row)[1],
            each(partial(_put_span, 1)),
            ANGLE,
            applies=lambda model, _: not model.is_space,
            in_table=False,
        ),
    ),
    needs=("From", "To"),
    add=_add_member,
    remove=lambda model, row: replace(delete(model, [Item("member", row)]), joints=model.joints),
    item=lambda _, row: Item("member", row),
)


LIMITS = DataTable(
    "Cables and limits",
    "member",
    MEMBERS.rows,
    (name_column("Member", naming.rename_member, "name"), *_LIMIT_COLUMNS),
    item=MEMBERS.item,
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
    moved = replace(model, supports=naming.rekeyed(model.supports, {row: joint}), loads=loads)
    return naming.with_conditions_moved(moved, {row: joint})


def _put_kind(model: Model, row: str, text: str) -> Model:
    kind = one_of(_SUPPORT_WORDS.get(text.lower(), text), "support type", attachments.SUPPORT_KINDS)
    return attachments.with_support_of_kind(model, row, kind)


def _changed_support(model: Model, row: str, **values: Any) -> Model:
    return attachments.with_support(model, row, replace(model.supports[row], **values))


def _support_number(label: str, key: str, kinds: tuple[type, ...], **options: Any) -> Column:
    def put(model: Model, row: str, value: float | None) -> Model:
        usual = getattr(type(model.supports[row])(), key)
        return _changed_support(model, row, **{key: usual if value is None else value})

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
            lambda model, row: kind_of(model.supports[row]),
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
_HOLDS = directions_column(
    "Holds",
    lambda model, row: getattr(model.supports[row], "directions", ()),
    _changed_support,
    "y z",
)
SPACE_SUPPORTS = replace(
    SUPPORTS,
    columns=(
        *SUPPORTS.columns[:2],
        replace(_HOLDS, applies=lambda model, row: isinstance(model.supports[row], Roller)),
        *SUPPORTS.columns[3:],
        _support_number("kz", "kz", (Spring,), quantity=SPRING, sign="not negative"),
    ),
)
