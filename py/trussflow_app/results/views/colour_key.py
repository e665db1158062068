"""The key to the drawing's colours, and the switch for its motion."""

from collections.abc import Mapping

from trussflow.drawing.flow_figure import RAMP
from trussflow.drawing.scene import Scene
from trussflow.model import Model
from trussflow.text import Markup, h, join, number
from trussflow_app.controls import Action, icon_button
from trussflow_app.editor.views.overlay import length_text
from trussflow_app.results.results_state import ResultsState, toggle_deformed, toggle_flowing


def colour_key(scene: Scene, grid: float | None) -> Markup:
    """What the colours mean, and the size of the grid's squares if it is shown."""
    entries: list[Markup] = []
    if scene.potentials:
        entries.append(_ramp(scene.model, scene.potentials))
    elif scene.safety is not None:
        entries += (h(f"li.{band}", words) for band, words in scene.safety_bands.items())
        entries.append(h("li.unit", scene.forces_in_words))
    elif scene.forces or scene.unbalance:
        entries += h("li.sense-T", "Tension (T)"), h("li.sense-C", "Compression (C)")
        if scene.unbalance:
            entries.append(h("li.motion", "Out of balance"))
        elif scene.displacements:
            entries.append(h("li.motion", f"Deformed ×{number(scene.magnification)}"))
        entries.append(h("li.unit", scene.forces_in_words))
    if grid:
        entries.append(h("li.unit", f"Grid {length_text(grid, scene.model)}"))
    if scene.model.is_space:
        entries.append(h("li.unit", "Drag the paper to turn it", data_wide=True))
    return h("ul.key", entries, aria_label="Key") if entries else join()


def _ramp(model: Model, potentials: Mapping[str, float]) -> Markup:
    stops = ",".join(f"rgb{colour}" for colour in RAMP)
    low, high = (number(end(potentials.values())) for end in (min, max))
    bar = h("span.ramp", style=f"background:linear-gradient(to right,{stops})")
    name, unit = model.terms.potential.capitalize(), model.terms.potential_unit
    return h("li.unit", f"{name} {low}", bar, f"{high} {unit}")


def motion_switch(results: ResultsState, *, teaching: bool) -> Markup:
    if results.document.model.is_network:
        flowing = results.flowing
        return icon_button("flow", "Moving flow", Action(toggle_flowing), aria_pressed=flowing)
    solution = results.solver.visible_solution
    rigid = solution and not solution.displacements
    usable = bool(solution) and not (rigid or teaching or results.canvas.animating)
    label = "Deformed shape (needs the members’ modulus and area)" if rigid else "Deformed shape"
    action, pressed = Action(toggle_deformed), results.deformed and usable
    return icon_button("deformed", label, action, aria_pressed=pressed, disabled=not usable)
