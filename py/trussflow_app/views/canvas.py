"""The drawing, and what floats over it."""

from collections.abc import Mapping

from trussflow.drawing.figure import layers
from trussflow.drawing.flow_figure import RAMP
from trussflow.model import Model
from trussflow.text.markup import Markup, h, join
from trussflow.text.printing import number
from trussflow_app.staging import DRAWING_TOOLS, is_draft, layout_of
from trussflow_app.state import State
from trussflow_app.tools.snapping import grid_step
from trussflow_app.views.animation import player_bar
from trussflow_app.views.controls import button, icon_button
from trussflow_app.views.lesson import stepper
from trussflow_app.views.overlay import shows_grid
from trussflow_app.views.results import progress_bar
from trussflow_app.views.toolbars import entry_bar
from trussflow_app.views.verdict import cure_bar, self_stress_bar


def figure(state: State) -> list[str]:
    return layers(layout_of(state), state.drawn_view)


def glide(state: State) -> str:
    """The transform that takes the figure as it was drawn to where it now should be."""
    if not state.glide:
        return ""
    corner = state.view.to_screen(state.drawn_view.to_model(0j))
    scale = state.view.scale / state.drawn_view.scale
    return f"translate({corner.real:.1f}px, {corner.imag:.1f}px) scale({scale:.5f})"


def key(state: State) -> Markup:
    """What the colours mean."""
    scene, units = layout_of(state).scene, state.model.units
    entries: list[Markup] = []
    if scene.potentials:
        entries.append(_ramp(state.model, scene.potentials))
    elif scene.forces or scene.unbalance:
        entries += h("li.sense-T", "Tension (T)"), h("li.sense-C", "Compression (C)")
        if scene.unbalance:
            entries.append(h("li.motion", "Out of balance"))
        elif scene.displacements:
            entries.append(h("li.motion", f"Deformed ×{number(scene.magnification)}"))
        entries.append(h("li.unit", f"Forces in {units.force}"))
    if shows_grid(state):
        entries.append(
            h(
                "li.unit",
                f"Grid {number(grid_step(state.view))} "
                f"{units.length * (not state.model.is_network)}",
            )
        )
    return h("ul.key", entries, aria_label="Key") if entries else join()


def _ramp(model: Model, potentials: Mapping[str, float]) -> Markup:
    stops = ",".join(f"rgb{colour}" for colour in RAMP)
    low, high = (number(end(potentials.values())) for end in (min, max))
    bar = h("span.ramp", style=f"background:linear-gradient(to right,{stops})")
    terms = model.terms
    return h(
        "li.unit", f"{terms.potential.capitalize()} {low}", bar, f"{high} {terms.potential_unit}"
    )


def view_controls(state: State) -> Markup:
    return join(
        None if state.hidden else _motion_switch(state),
        icon_button("plus", "Zoom in", "zoom", "1.4", data_wide=True),
        icon_button("minus", "Zoom out", "zoom", str(1 / 1.4), data_wide=True),
        icon_button("fit", "Fit to the screen", "fit"),
    )


def _motion_switch(state: State) -> Markup:
    if state.model.is_network:
        return icon_button("flow", "Moving flow", "toggle_flowing", aria_pressed=state.flowing)
    solution = state.solution
    rigid = solution and not solution.displacements
    usable = bool(solution) and not (rigid or state.teaching or state.player)
    return icon_button(
        "deformed",
        "Deformed shape (needs E and A)" if rigid else "Deformed shape",
        "toggle_deformed",
        aria_pressed=state.deformed and usable,
        disabled=not usable,
    )


def bottom_bar(state: State) -> Markup:
    """The one thing that is most worth doing next."""
    problem = state.analysis.problem
    if state.errand:
        return progress_bar(state.errand)
    if state.tool in DRAWING_TOOLS:
        return entry_bar(state)
    if state.player:
        return player_bar(state.player)
    if not state.analysis.done:
        return progress_bar(state.analysis.errand)
    if state.teaching and state.analysis.study:
        return stepper(state)
    if problem and problem.mechanism:
        return join(
            None
            if is_draft(state) or state.embedding.readonly or state.embedding.hide
            else cure_bar(state)
        )
    if problem and problem.frame.planar and problem.stability.degree and state.exhibit is not None:
        return self_stress_bar(state, problem, state.exhibit)
    if not state.can_animate:
        return join()
    label = "Watch the load redistribute"
    return h("div.player", button(label, "play_or_pause", picture="play", id="play"))
