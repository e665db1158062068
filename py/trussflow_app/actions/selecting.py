"""Actions that choose a tool, and select things."""

from trussflow_app.actions.registry import action
from trussflow_app.items import Item, items_of, joints_of
from trussflow_app.messages import Request
from trussflow_app.staging import DRAWING_TOOLS
from trussflow_app.state import State
from trussflow_app.tools import pointing
from trussflow_app.tools.drawing import enter_typed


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
def deselect(state: State, _: str) -> None:
    state.select(())
    state.requests.append(Request("focus", "#canvas"))
