"""What the drawing tools do, whether they are told by a click or by typing."""

import re

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.fields import shown
from trussflow.files.parsing.quantities import FORCE, LENGTH, Prefixed, read_vector, tidy_vector
from trussflow.linalg.plane import share_along, unit
from trussflow.model import MAIN_CASE, Fixed, Force, Model
from trussflow.text.printing import named, point
from trussflow_app.editing import attachments
from trussflow_app.editing.structure import draw_line, joint_near, members_near
from trussflow_app.items import Item, Kind, names_of
from trussflow_app.state import State

_TYPED_CLOSE = 1e-3
"""A typed point that misses a joint or a member by this share of its own reach means to hit it."""


def draw_to(state: State, target: complex) -> None:
    """Start a chain, carry it on, or end it if the target is where the pen already is."""
    pen, before = state.pen, state.model
    state.pen = None if target == pen else target
    if pen is None:
        state.said = f"Drawing from {point(target)}."
        return
    model = draw_line(before, pen, target)
    new = [name for name in model.members if name not in before.members]
    state.commit(model, f"draw {named('member', new)}", drawn_from=pen)


def attached(state: State, joint: str) -> tuple[Model, Item]:
    """The model with the present tool's support or load on a joint."""
    if state.tool == "load":
        return attachments.with_usual_force(state.model, joint, state.working_case), Item(
            "load", joint
        )
    return attachments.with_support_of_kind(state.model, joint, state.tool), Item("support", joint)


def place_on(state: State, joint: str) -> None:
    model, item = attached(state, joint)
    state.select([item])
    state.commit(model, f"add a {state.tool} at {joint}")


def joint_called(model: Model, text: str) -> str | None:
    if text in model.joints:
        return text
    alike = [name for name in model.joints if name.casefold() == text.casefold()]
    return alike[0] if len(alike) == 1 else None


def typed_point(state: State) -> complex:
    """A joint's name, or a step from the pen. With `=`, or with no pen, it is a position."""
    model, text, pen = state.model, state.typed.strip(), state.pen
    if name := joint_called(model, text):
        return model.joints[name]
    if re.fullmatch(r"[^\W\d]\w*", text):
        raise InvalidModelError(f"There is no joint {shown(text)}.")
    origin = 0j if pen is None or text.startswith(("=", "#")) else pen
    aim = state.cursor.point - pen if state.cursor and pen is not None else 0j
    step = read_vector(text.lstrip("=#@"), LENGTH, model.units, unit(aim) if aim else None)
    target = tidy_vector(origin + step)
    reach = _TYPED_CLOSE * abs(target - pen) if pen is not None else 0
    if name := joint_near(model, target, reach):
        return model.joints[name]
    for member in members_near(model, target, reach):
        start, end = model.ends(member)
        return tidy_vector(start + share_along(target, start, end) * (end - start))
    return target


def enter_typed(state: State) -> None:
    """A wrong entry stays in the box, to be put right."""
    try:
        if not state.typed.strip():
            state.pen = None
        elif state.tool == "member":
            draw_to(state, target := typed_point(state))
            _bring_into_sight(state, target)
        elif state.model.is_network:
            _type_at_node(state, state.typed.strip())
        elif state.tool == "load":
            _type_load(state, state.typed.strip())
        else:
            place_on(state, _known_joint(state.model, state.typed.strip()))
    except InvalidModelError as error:
        state.typed_fault = str(error)
    else:
        state.typed, state.typed_fault, state.cursor = "", "", None


def _bring_into_sight(state: State, target: complex) -> None:
    if state.model.joints:
        state.keep_in_sight([target])
    pixel = state.view.to_screen(target)
    if not state.view.may_show(pixel, pixel, slack=0):
        state.look(state.view.panned(complex(state.view.width, state.view.height) / 2 - pixel))


def _known_joint(model: Model, text: str) -> str:
    if not (name := joint_called(model, text)):
        raise InvalidModelError(f"There is no joint {shown(text)}.")
    return name


def _type_at_node(state: State, text: str) -> None:
    """`A 12`, or just `12` for the inflow or the fixed node that is selected."""
    model, inflow = state.model, state.tool == "load"
    kind: Kind = "load" if inflow else "support"
    nodes, (first, _, rest) = names_of(state.selection, kind), text.partition(" ")
    if rest and (node := joint_called(model, first.removesuffix(":"))) and not rest[0].isalpha():
        nodes, text = [node], rest
    elif not nodes or (joint_called(model, text) and not text.isdigit()):
        return place_on(state, _known_joint(model, text))
    value = Prefixed(model.terms.flow_unit if inflow else model.terms.potential_unit).read(
        text, model.units
    )
    for node in nodes:
        fed = attachments.with_force(model, node, MAIN_CASE, complex(value))
        model = fed if inflow else attachments.with_support(model, node, Fixed(value))
    state.select(Item(kind, node) for node in nodes)
    return state.commit(model, f"set the {kind} at {named('joint', nodes)}")


def _type_load(state: State, text: str) -> None:
    """`A 5<30`, or just `5<30` for the load that is selected."""
    model, case, joints = state.model, state.working_case, names_of(state.selection, "load")
    parts = re.fullmatch(r"(\S+?):?\s+([-−+(.\d].*)", text)
    if parts and (joint_called(model, parts[1]) or parts[1].isalpha()):
        joints, text = [_known_joint(model, parts[1])], parts[2]
    elif joint_called(model, text) and not (joints and text.isdigit()):
        return place_on(state, _known_joint(model, text))
    if not joints:
        raise InvalidModelError("Name the joint first, as in “B 10”, or click it.")
    for joint in joints:
        own = (
            x for x in model.loads if isinstance(x, Force) and (x.joint, x.case) == (joint, case)
        )
        old = sum(load.vector for load in own)
        vector = read_vector(text, FORCE, model.units, unit(old) if old else -1j)
        model = attachments.with_force(model, joint, case, vector)
    state.select(Item("load", joint) for joint in joints)
    return state.commit(model, f"set the load at {named('joint', joints)}")
