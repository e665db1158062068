"""What the drawing tools do, whether they are told by a click or by typing."""

import re

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import shown
from trussflow.files.parsing.quantities import FORCE, LENGTH, Prefixed, read_vector, tidy_vector
from trussflow.linalg.plane import share_along, unit
from trussflow.model import Fixed, Model
from trussflow.model.loads import MAIN_CASE
from trussflow.text import named, point
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits import attachments
from trussflow_app.editor.edits.connectivity import draw_line, joint_near, members_near
from trussflow_app.shell import Item, Kind, names_of

_TYPED_CLOSE = 1e-3
"""How near a typed point must come to a joint or a member to mean it, as a share of the step."""


def draw_to(editor: EditorState, target: complex) -> None:
    """Start a chain of members, carry it on, or end it if the target is where it already stands."""
    start, before = editor.chain_start, editor.model
    editor.chain_start = None if target == start else target
    if start is None:
        editor.messages.say(f"Drawing from {point(target)}.")
        return
    model = draw_line(before, start, target)
    new = [name for name in model.members if name not in before.members]
    editor.document.commit(model, f"draw {named('member', new)}", drawn_from=start)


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


def type_entry(editor: EditorState, text: str) -> None:
    """Keep up with the text in the box, so that the drawing can show where it leads."""
    if text != editor.typed:
        editor.typed, editor.typed_fault = text, ""


def joint_called(model: Model, text: str) -> str | None:
    if text in model.joints:
        return text
    alike = [name for name in model.joints if name.casefold() == text.casefold()]
    return alike[0] if len(alike) == 1 else None


def typed_point(editor: EditorState) -> complex:
    """The point that the box names: a joint, a step along the chain, or with `=` a position."""
    model, text, start = editor.model, editor.typed.strip(), editor.chain_start
    if name := joint_called(model, text):
        return model.points[name]
    if re.fullmatch(r"[^\W\d]\w*", text):
        raise InvalidModelError(f"There is no joint {shown(text)}.")
    origin = 0j if start is None or text.startswith(("=", "#")) else start
    aim = editor.canvas.cursor.point - start if editor.canvas.cursor and start is not None else 0j
    step = read_vector(text.lstrip("=#@"), LENGTH, model.units, unit(aim) if aim else None)
    target = tidy_vector(origin + step)
    reach = _TYPED_CLOSE * abs(target - start) if start is not None else 0
    if name := joint_near(model, target, reach):
        return model.points[name]
    for member in members_near(model, target, reach):
        a, b = model.ends(member)
        return tidy_vector(a + share_along(target, a, b) * (b - a))
    return target


def enter_typed(editor: EditorState) -> None:
    """Act on the text in the box. A wrong entry stays there, to be put right."""
    try:
        if not editor.typed.strip():
            editor.chain_start = None
        elif editor.canvas.tool == "member":
            draw_to(editor, target := typed_point(editor))
            _bring_into_sight(editor, target)
        elif editor.model.is_network:
            _type_at_node(editor, editor.typed.strip())
        elif editor.canvas.tool == "load":
            _type_load(editor, editor.typed.strip())
        else:
            place_on(editor, _known_joint(editor.model, editor.typed.strip()))
    except InvalidModelError as error:
        editor.typed_fault = str(error)
    else:
        editor.typed, editor.typed_fault, editor.canvas.cursor = "", "", None


def _bring_into_sight(editor: EditorState, target: complex) -> None:
    if editor.model.joints:
        editor.camera.keep_in_sight([target])
    view, pixel = editor.camera.view, editor.camera.view.to_screen(target)
    if not view.may_show(pixel, pixel, slack=0):
        editor.camera.move_to(view.panned(complex(view.width, view.height) / 2 - pixel))


def _known_joint(model: Model, text: str) -> str:
    if not (name := joint_called(model, text)):
        raise InvalidModelError(f"There is no joint {shown(text)}.")
    return name


def _type_at_node(editor: EditorState, text: str) -> None:
    """Set an inflow or a potential from `A 12`, or from just `12` for what is selected."""
    model, inflow = editor.model, editor.canvas.tool == "load"
    kind: Kind = "load" if inflow else "support"
    nodes, (first, _, rest) = names_of(editor.selection.items, kind), text.partition(" ")
    if rest and (node := joint_called(model, first.removesuffix(":"))) and not rest[0].isalpha():
        nodes, text = [node], rest
    elif not nodes or (joint_called(model, text) and not text.isdigit()):
        return place_on(editor, _known_joint(model, text))
    quantity = Prefixed(model.terms.flow_unit if inflow else model.terms.potential_unit)
    value = quantity.read(text, model.units)
    for node in nodes:
        fed = attachments.with_force(model, node, MAIN_CASE, complex(value))
        model = fed if inflow else attachments.with_support(model, node, Fixed(value))
    editor.selection.select(Item(kind, node) for node in nodes)
    return editor.document.commit(model, f"set the {kind} at {named('joint', nodes)}")


def _type_load(editor: EditorState, text: str) -> None:
    """Set a load from `A 5<30`, or from just `5<30` for the load that is selected."""
    model, case = editor.model, editor.document.working_case
    joints = names_of(editor.selection.items, "load")
    parts = re.fullmatch(r"(\S+?):?\s+([-−+(.\d].*)", text)
    if parts and (joint_called(model, parts[1]) or parts[1].isalpha()):
        joints, text = [_known_joint(model, parts[1])], parts[2]
    elif joint_called(model, text) and not (joints and text.isdigit()):
        return place_on(editor, _known_joint(model, text))
    if not joints:
        raise InvalidModelError("Name the joint first, as in “B 10”, or click it.")
    for joint in joints:
        old = sum(complex(*force.vector) for force in attachments.forces_on(model, joint, case))
        vector = read_vector(text, FORCE, model.units, unit(old) if old else -1j)
        model = attachments.with_force(model, joint, case, vector)
    editor.selection.select(Item("load", joint) for joint in joints)
    return editor.document.commit(model, f"set the load at {named('joint', joints)}")
