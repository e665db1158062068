"""Putting a support or a load on a joint: by a click, or from what is typed in the tool's box."""

import re
from collections.abc import Sequence

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import (
    FORCE,
    LINE_LOAD,
    MASS,
    Prefixed,
    Quantity,
    read_space_vector,
    read_vector,
)
from trussflow.files.parsing.quoting import shown
from trussflow.linalg.vectors import Vector, scaled
from trussflow.model import Fixed, Force, LineLoad, Load, Mass, Model
from trussflow.model.loads import MAIN_CASE, of_kind
from trussflow.model.model import member_called
from trussflow.model.typed import size_and_angle
from trussflow.text import named
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits import attachments
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.shell import Item, Kind, names_of


def attached(editor: EditorState, joint: str) -> tuple[Model, Item]:
    """The model with the present tool's support or load on a joint, and that item."""
    model, tool, case = editor.model, editor.canvas.tool, editor.document.working_case
    if tool == "load":
        return attachments.with_usual_force(model, joint, case), Item("load", joint)
    return attachments.with_support_of_kind(model, joint, tool), Item("support", joint)


def place_on(editor: EditorState, joint: str) -> None:
    model, item = attached(editor, joint)
    editor.selection.select([item])
    editor.document.commit(model, f"add a {editor.canvas.tool} at {joint}")


def joint_called(model: Model, text: str) -> str | None:
    """The joint that is meant, whatever the case of its letters, unless that is a symbol."""
    if text in model.joints or text in model.symbols:
        return text if text in model.joints else None
    alike = [name for name in model.joints if name.casefold() == text.casefold()]
    return alike[0] if len(alike) == 1 else None


def known_joint(model: Model, text: str) -> str:
    if not (name := joint_called(model, text)):
        raise InvalidModelError(f"There is no joint {shown(text)}.")
    return name


def type_at_node(editor: EditorState, text: str) -> None:
    """Set an inflow or a potential from `A 12`, or from just `12` for what is selected."""
    model, inflow = editor.model, editor.canvas.tool == "load"
    kind: Kind = "load" if inflow else "support"
    nodes, (first, _, rest) = names_of(editor.selection.items, kind), text.partition(" ")
    if rest and (node := joint_called(model, first.removesuffix(":"))) and not rest[0].isalpha():
        nodes, text = [node], rest
    elif not nodes or (joint_called(model, text) and not text.isdigit()):
        return place_on(editor, known_joint(model, text))
    quantity = Prefixed(model.terms.flow_unit if inflow else model.terms.potential_unit)
    value = quantity.read(text, model.units)
    for node in nodes:
        fed = attachments.with_force(model, node, MAIN_CASE, (value,))
        model = fed if inflow else attachments.with_support(model, node, Fixed(value))
    editor.selection.select(Item(kind, node) for node in nodes)
    return editor.document.commit(model, f"set the {kind} at {named('joint', nodes)}")


def type_load(editor: EditorState, text: str) -> None:
    """Set a load from `A 5<30`, `A 50 kg` or `AB 2 kN/m`. With no name, set the selected one."""
    model, case = editor.model, editor.document.working_case
    joints, members = (names_of(editor.selection.items, kind) for kind in ("load", "member"))
    first, rest = re.findall(r"(?s)(\S+?):?(?:\s+(.*))?$", text)[0]
    is_name = first.isalpha() and first not in model.symbols and re.match(r"[-−+(.\d]", rest)
    if rest and not joint_called(model, first) and (member := member_called(model, first)):
        joints, members, text = [], [member], rest
    elif rest and (joint_called(model, first) or is_name):
        joints, members, text = [known_joint(model, first)], [], rest
    elif joint_called(model, text) and not (
        joints and (text.isdigit() or text not in model.joints)
    ):
        return place_on(editor, known_joint(model, text))
    if not joints and not members:
        raise InvalidModelError("Name the joint first, as in “B 10”, or click it.")
    for joint in joints:
        model = _with_joint_load(model, joint, case, text)
    for member in members:
        model = _with_uniform_load(model, member, case, text)
    check(model)
    editor.selection.select(
        [Item("load", joint) for joint in joints] or [Item("member", name) for name in members]
    )
    where = f"at {named('joint', joints)}" if joints else f"on {named('member', members)}"
    return editor.document.commit(model, f"set the load {where}")


def _typed_load(model: Model, text: str, quantity: Quantity, old: Sequence[Vector]) -> Vector:
    """The load in a text. A size alone keeps the way of the loads it replaces, or acts down."""
    total = old[0] if len(old) == 1 else tuple(map(sum, zip(*old)))
    if model.is_space:
        way = total if any(total) else scaled(model.upwards, -1)
        return read_space_vector(text, quantity, model.units, way, model.symbols)
    degrees = size_and_angle(total)[1] if any(total) else -90.0
    return read_vector(text, quantity, model.units, degrees, model.symbols)


def _with_joint_load(model: Model, joint: str, case: str, text: str) -> Model:
    forces = attachments.forces_on(model, joint, case)
    masses = [one for one in of_kind(Mass, model.loads) if (one.joint, one.case) == (joint, case)]
    if re.search(r"(kg|tonnes?)$", text):
        load: Load = Mass(joint, MASS.read(text, model.units, model.symbols), case)
    else:
        load = Force(joint, _typed_load(model, text, FORCE, [one.vector for one in forces]), case)
    return attachments.with_loads(model, [*forces, *masses], [load])


def _with_uniform_load(model: Model, member: str, case: str, text: str) -> Model:
    old = [
        one for one in of_kind(LineLoad, model.loads) if (one.member, one.case) == (member, case)
    ]
    size, in_plan = re.subn(r"\s+in plan$", "", text)
    vector = _typed_load(model, size, LINE_LOAD, [one.vector for one in old])
    return attachments.with_loads(model, old, [LineLoad(member, vector, bool(in_plan), case)])


def load_member(editor: EditorState, member: str) -> None:
    """Select a member, and give it a uniform load unless it has one in this case."""
    model, case = editor.model, editor.document.working_case
    editor.selection.select([Item("member", member)])
    if all((one.member, one.case) != (member, case) for one in of_kind(LineLoad, model.loads)):
        editor.document.commit(
            attachments.with_usual_load(model, "uniform load", member, case),
            f"load member {member}",
        )
