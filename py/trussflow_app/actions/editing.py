"""Actions that change what is selected."""

from trussflow.linalg.plane import bearing
from trussflow.model import Model, Pin, Roller, Spring
from trussflow.structure.loading import joint_loads
from trussflow.text.printing import count, point
from trussflow_app.actions.lessons import turn_page
from trussflow_app.actions.registry import action
from trussflow_app.actions.selecting import go_to_fields
from trussflow_app.editing import attachments, pieces
from trussflow_app.editing.moving import shifted
from trussflow_app.editing.structure import delete
from trussflow_app.items import Item, joints_of
from trussflow_app.messages import Request
from trussflow_app.state import State
from trussflow_app.tools.snapping import grid_step

_ARROWS = {"←": -1, "→": 1, "↑": 1j, "↓": -1j}


def what_is_selected(state: State) -> str:
    one = len(state.selection) == 1
    return str(state.selection[0]) if one else count(len(state.selection), "item")


@action
def nudge(state: State, arrow: str) -> None:
    """Move joints by a square of the grid, turn a support or a load by 15°, or else pan."""
    model, way = state.model, complex(_ARROWS[arrow])
    if joints := joints_of(model, state.selection):
        shift = way * grid_step(state.view)
        place = point(model.joints[joints[0]] + shift)
        state.commit(shifted(model, joints, shift), f"move {what_is_selected(state)} to {place}")
    elif len(state.selection) == 1:
        turned = _turned(state, state.selection[0], 1 if arrow in "←↑" else -1)
        state.commit(turned, f"turn the {what_is_selected(state)}")
    elif state.teaching and way.real:
        turn_page(state, str(int(way.real)))
    else:
        state.look(state.view.panned(-60 * way.conjugate()))


def _turned(state: State, item: Item, sign: int) -> Model:
    model, joint = state.model, item.name
    if item.kind == "load":
        degrees = bearing(joint_loads(model, state.case).get(joint, -1j))
        return attachments.turn_forces(model, joint, state.case, round(degrees) + 15 * sign)
    support = model.supports[joint]
    if isinstance(support, Pin | Roller):
        degrees = 90 if support.angle is None else support.angle
        return attachments.turn_support(model, joint, degrees + 15 * sign)
    level = isinstance(support, Spring) and support.kx > support.ky
    return attachments.turn_support(model, joint, 90 if level else 0)


@action
def delete_selection(state: State, _: str) -> None:
    state.commit(delete(state.model, state.selection), f"delete {what_is_selected(state)}")
    state.requests.append(Request("focus", "#canvas"))


@action
def attach(state: State, what: str) -> None:
    """Put a support or a load on every selected joint."""
    model, joints = state.model, joints_of(state.model, state.selection)
    for joint in joints:
        if what == "load":
            model = attachments.with_usual_force(model, joint, state.working_case)
        else:
            model = attachments.with_support_of_kind(model, joint, what)
    state.select(Item("load" if what == "load" else "support", joint) for joint in joints)
    state.commit(model, f"add a {what}")
    go_to_fields(state, "")


@action
def flip(state: State, axis: str) -> None:
    if joints_of(state.model, state.selection):
        model = pieces.flipped(state.model, state.selection, upright=axis == "upright")
        state.commit(model, f"flip {what_is_selected(state)}")


@action
def mirror(state: State, _: str) -> None:
    if joints_of(state.model, state.selection):
        model = pieces.with_mirror_image(state.model, state.selection)
        state.commit(model, f"mirror {what_is_selected(state)}")
        state.keep_in_sight(model.joints.values())


@action
def cure(state: State, number: str) -> None:
    words, model = state.analysis.cures[int(number)]
    state.commit(model, words[0].lower() + words[1:])
