"""The rail of tools, and the box in which a tool is typed to."""

from typing import Any

from trussflow.files.parsing.quantities import ANGLE
from trussflow.model import Model
from trussflow.text import Markup, h, join
from trussflow_app.canvas import Tool
from trussflow_app.controls import Action, Input, button, icon_button, labelled, text_box
from trussflow_app.editor.actions.selecting import change_tool, finish_chain, finish_drawing
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.tools.drawing_tools import type_entry
from trussflow_app.shell import reworded

TOOLS: dict[Tool, tuple[str, str]] = {
    "select": ("V", "Select and move"),
    "member": ("M", "Draw members"),
    "pin": ("P", "Pin"),
    "roller": ("R", "Roller"),
    "spring": ("S", "Spring"),
    "load": ("L", "Load"),
    "letter": ("T", "Letter the joints"),
    "pan": ("H", "Pan"),
}
"""The key and the name of each."""


def rail(model: Model, chosen: Tool, *, is_begun: bool) -> Markup:
    """The tools that suit a model. Lettering waits until the user has `begun` on one."""
    unwanted = {"roller", "spring"} if model.is_network else set()
    unwanted |= set() if is_begun or chosen != "select" else {"letter"}
    pictures = {"pin": "datum", "member": "branch"} if model.is_network else {}
    buttons = []
    for tool, (key, name) in TOOLS.items():
        if tool not in unwanted:
            words, action = reworded(name, model), Action(change_tool, tool)
            note = ", or ball and socket" * (model.is_space and tool == "pin")
            state = {"aria_pressed": tool == chosen, "data_wide": tool == "pan"}
            picture = pictures.get(tool, tool)
            buttons.append(
                icon_button(picture, words, action, title=f"{words}{note} ({key})", **state)
            )
    return join(buttons)


def _prompt(editor: EditorState) -> tuple[str, str, str]:
    """The box's label, an example, and a line of advice."""
    tool, items = editor.canvas.tool, editor.selection.items
    if tool == "letter":
        advice = "Click the joints in the order of their letters, or type another letter first."
        return f"Next is {editor.next_name}", editor.next_name, advice
    if editor.model.is_network and tool != "member":
        what = "Inflow" if tool == "load" else editor.model.terms.potential.capitalize()
        if len(items) == 1:
            inflow = tool == "load"
            advice = (
                "A negative inflow leaves the network."
                if inflow
                else "Ground is 0, and a battery is any other."
            )
            return f"{what} at {items[0].name}", "12", f"Type its value. {advice}"
        return what, "A 12", "Click a node, or type the node and the value."
    if editor.model.is_space and (prompt := _prompt_in_space(editor)):
        return prompt
    if tool == "load":
        if len(items) == 1 and items[0].kind == "load":
            advice = (
                "Type its size, or Fx,Fy, or size<angle, or a mass. Drag the handle to turn it."
            )
            return f"Load at {items[0].name}", "10 or P or 10<−60 or 50 kg", advice
        if len(items) == 1 and items[0].kind == "member":
            advice = "Type the load on each unit of length. Add “in plan” for snow."
            return f"Load on {items[0].name}", "2 or w or 2 in plan", advice
        return (
            "Load",
            "B 10",
            "Click a joint or a member to load it, or type its name and the load.",
        )
    if tool != "member":
        return f"{tool.capitalize()} at", "A", "Click a joint, or type its name."
    if editor.chain_start is None:
        return (
            "Start at",
            "0,0 or A",
            "Click or drag to draw, or type x,y or a joint’s name. Symbols work too, as in 2a,0.",
        )
    if editor.aim:
        advice = "Type a length, or click, or give the angle or the distance from another joint."
        return (
            f"At {ANGLE.text(editor.aim.amount, editor.model.units)}°",
            "5 or A<30 or A 4",
            advice,
        )
    advice = (
        "Click, or type a step as across,up or length<angle, or a place as C(6,0). From two "
        "joints: A<30 B<120, or A 5 B 4. Angles turn anticlockwise from the right."
    )
    return "Go by", "3,4 or 5<30 or C(2a,0)", advice


def _prompt_in_space(editor: EditorState) -> tuple[str, str, str] | None:
    """The same, wherever a space truss differs."""
    tool, items = editor.canvas.tool, editor.selection.items
    if tool == "load" and len(items) == 1 and items[0].kind == "load":
        advice = "Type the whole load: its size, or Fx,Fy,Fz, or a mass."
        return f"Load at {items[0].name}", "10 or 3,4,−5 or 6 along x", advice
    if tool != "member":
        return None
    if editor.chain_start is None:
        advice = "Click a joint or the grid, or type a joint’s name and coordinates."
        return "Start at", "A(2,0,0) or A", advice
    advice = "Click a joint, or type the next one as D(0,0,4). Bare numbers are a step from here."
    return "Go to", "D(0,0,4) or A, or a step 3,0,4", advice


def entry_bar(editor: EditorState) -> Markup:
    label, example, advice = _prompt(editor)
    about: dict[str, Any] = {"id": "entry", "placeholder": example, "aria_describedby": "advice"}
    call, wrong = Input(type_entry), bool(editor.typed_fault)
    box = text_box(editor.typed, call, wrong=wrong, data_live=True, enterkeyhint="enter", **about)
    done = button("Done", Action(finish_drawing))
    if editor.chain_start is not None:
        done = button("End chain", Action(finish_chain))
    style = "p.complaint" if editor.typed_fault else "p.quiet"
    remark = h(style, reworded(editor.typed_fault or advice, editor.model), id="advice")
    return h("div.player.entry", labelled(label, box), done, remark)
