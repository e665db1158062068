"""The drawing, and what floats over it."""

from trussflow.drawing.figure import draw
from trussflow.drawing.layout import Layout
from trussflow.drawing.svg import circle, outline, path
from trussflow.wording import number
from trussflow_app.narration import narration
from trussflow_app.state import State
from trussflow_app.views.markup import Markup, button, h, icon_button, join


def figure(state: State) -> str:
    return draw(Layout(state.scene, state.view), state.view)


def highlights(state: State) -> str:
    """A glow behind whatever is pointed at."""
    item, model, at = state.hover, state.model, state.view.to_screen
    if not item:
        return ""
    if item.kind == "member":
        member = model.members[item.name]
        return path(outline(at(model.joints[end]) for end in (member.start, member.end)), "glow")
    return circle(at(model.joints[item.name]), 4, "glow")


def key(state: State) -> Markup:
    """What the colours mean."""
    if not state.analysis.solution and not state.player:
        return join()
    entries = [
        h("li.sense-T", "Tension (T)"),
        h("li.sense-C", "Compression (C)"),
        h("li.unit", f"Forces in {state.model.units.force}"),
    ]
    if state.player and not state.player.finished:
        entries.insert(2, h("li.motion", "Out of balance"))
    elif state.deformed and (scene := state.scene).displacements:
        entries.insert(2, h("li.motion", f"Deformed ×{number(scene.magnification)}"))
    return h("ul.key", entries, aria_label="Key")


def view_controls(state: State) -> Markup:
    solution = state.analysis.solution
    elastic = bool(solution and solution.displacements)
    return join(
        icon_button(
            "deformed",
            "Deformed shape" if elastic or not solution else "Deformed shape (needs E and A)",
            "toggle_deformed",
            aria_pressed=state.deformed and elastic,
            disabled=not elastic,
        ),
        icon_button("plus", "Zoom in", "zoom", "1.4", data_wide=True),
        icon_button("minus", "Zoom out", "zoom", str(1 / 1.4), data_wide=True),
        icon_button("fit", "Fit to the screen", "fit"),
    )


def player_bar(state: State) -> Markup:
    player, problem = state.player, state.analysis.problem
    if not player:
        if not problem or not problem.stability.stable or problem.faults():
            return join()
        label = "Watch the load redistribute"
        return h("div.player", button(label, "play_or_pause", picture="play", id="play"))
    picture, label = ("pause", "Pause") if player.playing else ("play", "Play")
    return h(
        "div.player.running",
        icon_button(
            picture, "Play again" if player.finished else label, "play_or_pause", id="play"
        ),
        icon_button("step", "Step", "step"),
        h("p", narration(player), id="narration", aria_live="off" if player.playing else "polite"),
        icon_button("close", "Close the animation", "stop_playing"),
    )
