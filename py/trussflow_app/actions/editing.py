"""Actions that select things, and change the truss."""

from trussflow.errors import InvalidModelError
from trussflow.formats.reading import read
from trussflow.formats.writing import to_json
from trussflow.model import Model, Pin, Roller, Spring
from trussflow.network.loading import joint_loads
from trussflow.plane import bearing
from trussflow.wording import count, point
from trussflow_app.actions.lessons import turn_page
from trussflow_app.actions.registry import action
from trussflow_app.editing import attachments, pieces
from trussflow_app.editing.moving import shifted
from trussflow_app.editing.structure import delete
from trussflow_app.items import Item, items_of, joints_of
from trussflow_app.staging import DRAWING_TOOLS
from trussflow_app.state import Notice, Request, State
from trussflow_app.tools import pointing
from trussflow_app.tools.drawing import enter_typed
from trussflow_app.tools.snapping import grid_step

_ARROWS = {"←": -1, "→": 1, "↑": 1j, "↓": -1j}


def _selected(state: State) -> str:
    one = len(state.selection) == 1
    return str(state.selection[0]) if one else count(len(state.selection), "item")


@action
def undo(state: State, _: str) -> None:
    if state.history.past:
        undone = state.history.present
        state.history.undo()
        _travelled(state, undone.opening, f"Undone: {undone.deed}.")
        state.pen = undone.drawn_from if state.pen is not None else None


@action
def redo(state: State, _: str) -> None:
    if state.history.future:
        opening = state.history.present.opening
        state.history.redo()
        _travelled(state, opening, f"Redone: {state.history.present.deed}.")
        state.pen = None


def _travelled(state: State, opening: int, announcement: str) -> None:
    pointing.cancel(state)
    history = state.history
    neighbours = (*history.past[-1:], *history.future[-1:])
    if history.present.opening != opening:
        state.start_afresh()
    elif any(step.model.units != state.model.units for step in neighbours):
        state.fit()
    state.follow_model(announcement)


@action
def choose_tool(state: State, tool: str) -> None:
    if state.embedding.readonly and tool in DRAWING_TOOLS:
        return
    tool = "pin" if state.model.is_network and tool in ("roller", "spring") else tool
    state.tool, state.typed, state.typed_fault = tool, "", ""
    state.pen = state.cursor = state.hover = None
    state.said = f"{tool.capitalize()} tool."
    if tool in DRAWING_TOOLS:
        state.selection, state.exhibit, state.player = (), None, None


@action
def put_tool_down(state: State, _: str) -> None:
    """The truss is finished, so show the whole of it."""
    choose_tool(state, "select")
    state.selection = ()
    state.fit()


@action
def back_out(state: State, _: str) -> None:
    """Each press undoes the innermost thing that is going on."""
    if state.gesture:
        pointing.cancel(state)
    elif state.notice:
        state.notice = None
    elif state.pen is not None or state.typed:
        end_chain(state, "")
    elif state.tool != "select":
        choose_tool(state, "select")
    else:
        state.selection, state.exhibit = (), None


@action
def end_chain(state: State, _: str) -> None:
    state.pen, state.typed, state.typed_fault = None, "", ""
    state.requests.append(Request("focus", "#canvas"))


@action
def submit_typed(state: State, _: str) -> None:
    enter_typed(state)


@action
def go_to_fields(state: State, _: str) -> None:
    field = "#entry" if state.tool in DRAWING_TOOLS else "#inspector :is(input, select)"
    state.requests.append(Request("focus", field))


@action
def select_all(state: State, _: str) -> None:
    choose_tool(state, "select")
    state.select(items_of(state.model))


def _neighbour(state: State, step: int) -> list[Item]:
    items = items_of(state.model)
    place = items.index(state.selection[-1]) + step if state.selection else min(step, 0)
    return [items[place % len(items)]] if items else []


@action
def select_next(state: State, step: str) -> None:
    state.tool, state.pen = "select", None
    state.select(_neighbour(state, int(step)))
    state.keep_in_sight(state.model.joints[j] for j in joints_of(state.model, state.selection))


@action
def select_more(state: State, step: str) -> None:
    state.select((*state.selection, *_neighbour(state, int(step))))


@action
def nudge(state: State, arrow: str) -> None:
    """Move joints by a square of the grid, turn a support or a load by 15°, or else pan."""
    model, way = state.model, complex(_ARROWS[arrow])
    if joints := joints_of(model, state.selection):
        shift = way * grid_step(state.view)
        place = point(model.joints[joints[0]] + shift)
        state.commit(shifted(model, joints, shift), f"move {_selected(state)} to {place}")
    elif len(state.selection) == 1:
        turned = _turned(state, state.selection[0], 1 if arrow in "←↑" else -1)
        state.commit(turned, f"turn the {_selected(state)}")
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
    state.commit(delete(state.model, state.selection), f"delete {_selected(state)}")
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
        state.commit(model, f"flip {_selected(state)}")


@action
def mirror(state: State, _: str) -> None:
    if joints_of(state.model, state.selection):
        model = pieces.with_mirror_image(state.model, state.selection)
        state.commit(model, f"mirror {_selected(state)}")
        state.keep_in_sight(model.joints.values())


@action
def copy(state: State, _: str) -> None:
    if joints_of(state.model, state.selection):
        state.clipboard = pieces.piece_of(state.model, state.selection)
        state.said = f"Copied {_selected(state)}."


def copied_text(state: State, *, cutting: bool) -> str:
    """Copy the selection, and give it as a model file for the system's clipboard."""
    if not joints_of(state.model, state.selection):
        return ""
    text = to_json(pieces.piece_of(state.model, state.selection))
    copy(state, "")
    if cutting:
        delete_selection(state, "")
    return text


def _is_whole(piece: Model, text: str, present: Model) -> bool:
    """What was copied here is our own JSON, with no title. Anything else is a model to open."""
    return bool(piece.title or piece.notes or not present.joints or '"trussflow"' not in text)


@action
def paste(state: State, text: str) -> None:
    try:
        piece = read(text) if text else state.clipboard
    except InvalidModelError as error:
        state.notice = Notice("Nothing was pasted", error.faults)
        return
    if state.embedding.readonly:
        return
    if piece and text and _is_whole(piece, text, state.model) and not state.embedding.embed:
        state.open(piece)
    elif piece and piece.is_network != state.model.is_network:
        kinds = f"That is part of a {piece.terms.whole}, and this is a {state.model.terms.whole}."
        state.notice = Notice("Nothing was pasted", (kinds,))
    elif piece:
        old = set(items_of(state.model))
        state.commit(pieces.pasted(state.model, piece, 2 * grid_step(state.view)), "paste")
        state.tool, state.pen = "select", None
        state.select(item for item in items_of(state.model) if item not in old)
        state.keep_in_sight(state.model.joints.values())


@action
def cure(state: State, number: str) -> None:
    words, model = state.analysis.cures[int(number)]
    state.commit(model, words[0].lower() + words[1:])


@action
def deselect(state: State, _: str) -> None:
    state.select(())
    state.requests.append(Request("focus", "#canvas"))
