"""The header, the tool rail, and the box in which a tool is typed to."""

from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json
from trussflow.text.markup import Content, Markup, h, join
from trussflow_app.state import State
from trussflow_app.tools.keyboard import SHORTCUTS
from trussflow_app.views.controls import button, icon_button, text_box
from trussflow_app.vocabulary import reworded


def header(state: State) -> Markup:
    history = state.history
    undoing = f"Undo: {history.present.deed}" if history.past else "Undo"
    redoing = f"Redo: {history.future[-1].deed}" if history.future else "Redo"
    undoing, redoing = reworded(undoing, state.model), reworded(redoing, state.model)
    title = h("p.title", state.model.title, title=state.model.description or None)
    travel = (
        icon_button("undo", "Undo", "undo", title=undoing, aria_disabled=not history.past),
        icon_button("redo", "Redo", "redo", title=redoing, aria_disabled=not history.future),
    )
    if state.embedding.embed:
        link = f"{state.address}#model={packed(to_compact_json(history.present.model))}"
        way_out = h("a", "Open in Trussflow", href=link, target="_blank", rel="noopener")
        return join(
            title,
            None if state.embedding.readonly else travel,
            None if state.embedding.hide or state.embedding.exercise else way_out,
        )
    return join(
        title,
        travel,
        button("New", "new_truss", picture="new"),
        button("Examples", "show_dialog", "examples", picture="gallery"),
        h("div.spare", spare_commands(state)),
        icon_button("more", "More", "show_dialog", "more", id="more"),
    )


def spare_commands(state: State) -> Content:
    """On a phone these wait behind one button."""
    return (
        button("Open file", "choose_file", picture="open"),
        button("Save", "save_file", picture="save"),
        button("Share", "show_dialog", "share:link", picture="share"),
        button(
            "Dark theme",
            "toggle_theme",
            picture="theme",
            style=".terse",
            title="Dark theme",
            aria_pressed=state.theme == "dark",
        ),
        button("Help", "show_dialog", "keys", picture="help", style=".terse", title="Help"),
    )


def rail(state: State) -> Markup:
    model = state.model
    pictures = {"pin": "datum", "member": "branch"} if model.is_network else {}
    return join(
        icon_button(
            pictures.get(tool.value, tool.value),
            words := reworded(tool.words.partition(",")[0], model),
            tool.action,
            tool.value,
            title=f"{words} ({tool.keys})",
            aria_pressed=state.tool == tool.value,
            data_wide=tool.value == "pan",
        )
        for tool in SHORTCUTS["Tools"]
        if tool.action == "choose_tool"
        and not (model.is_network and tool.value in ("roller", "spring"))
    )


def _prompt(state: State) -> tuple[str, str, str]:
    """The box's label, an example, and a line of advice."""
    if state.model.is_network and state.tool != "member":
        what = "Inflow" if state.tool == "load" else state.model.terms.potential.capitalize()
        if len(state.selection) == 1:
            advice = (
                "A negative inflow leaves the network."
                if state.tool == "load"
                else "The datum is at 0."
            )
            return f"{what} at {state.selection[0].name}", "12", f"Type its value. {advice}"
        return what, "A 12", "Click a node, or type the node and the value."
    if state.tool == "load":
        if len(state.selection) == 1 and state.selection[0].kind == "load":
            advice = "Type its size, or Fx,Fy, or size<angle. Drag the handle to turn it."
            return f"Load at {state.selection[0].name}", "10 or 0,−10 or 10<−90", advice
        return "Load", "B 10", "Click a joint to load it, or type the joint and the load."
    if state.tool != "member":
        return f"{state.tool.capitalize()} at", "A", "Click a joint, or type its name."
    if state.pen is None:
        return "Start at", "0,0 or A", "Click or drag to draw, or type x,y or a joint’s name."
    advice = "Click the next joint, or type a step: across,up or length<angle. =x,y is a position."
    return "Go", "3,4 or 5<30 or A", advice


def entry_bar(state: State) -> Markup:
    label, example, advice = _prompt(state)
    box = text_box(
        state.typed,
        "",
        wrong=bool(state.typed_fault),
        id="entry",
        placeholder=example,
        aria_describedby="advice",
        enterkeyhint="enter",
    )
    done = button("End chain", "end_chain") if state.pen is not None else None
    return h(
        "div.player.entry",
        h("label", h("span", label), box),
        done or button("Done", "put_tool_down"),
        h(
            "p.complaint" if state.typed_fault else "p.quiet",
            reworded(state.typed_fault or advice, state.model),
            id="advice",
        ),
    )
