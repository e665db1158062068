"""What to say about a truss's stability: to someone drawing it, and to someone studying it."""

from collections.abc import Iterator, Sequence

from trussflow.drawing.scene import Scene
from trussflow.drawing.svg import circle, outline, path
from trussflow.drawing.viewport import Viewport
from trussflow.methods.problem import Problem
from trussflow.stability.verdict import Stability
from trussflow.text import Content, Markup, count, h, join, named
from trussflow_app.controls import Action, button, icon_button
from trussflow_app.editor.unit_settings import unit_menus
from trussflow_app.lessons.lesson_state import choose_topic
from trussflow_app.results.fixes import Fix
from trussflow_app.results.results_state import (
    ResultsState,
    apply_fix,
    show_mode,
    solve_if_balanced,
)
from trussflow_app.shell import show_dialog, still_needed
from trussflow_app.shell.file_actions import new_model


def verdict(results: ResultsState) -> Markup:
    analysis = results.solver.analysis
    network, needed = analysis.model.is_network, still_needed(analysis)
    if not analysis.problem:
        return h("div.verdict", h("p", needed, id="verdict"), _ways_to_begin(results))
    stability = analysis.problem.verdict
    if stability.stable:
        offers = list(_things_to_explore(results, analysis.problem))
        text = h("p", f"{stability.message} {needed}".strip(), id="verdict")
        return h("div.verdict.stable", text, h("div.chips", offers) if offers else None)
    if results.is_draft and not analysis.problem.props:
        show = button("Show where" if network else "Show how it can move", Action(show_mode, 0))
        return h("div.verdict", h("p", needed, id="verdict"), h("div.chips", show))
    heading = h("strong", f"{'No solution' if network else 'Unstable'}: {stability.cause}. ")
    return h(
        "div.verdict.unstable",
        h("p", heading, stability.message, id="verdict"),
        _balanced(results, stability),
    )


def _balanced(results: ResultsState, stability: Stability) -> Content:
    """The way to the forces of an unstable truss whose loads balance, and the way back."""
    if not stability.balanced or results.document.embedding.readonly:
        return None
    if not (is_asked := results.document.model.if_balanced) and stability.cause == "flat truss":
        return None  # it is offered the plane analysis instead
    words = "Show how it can move" if is_asked else "Find its forces anyway"
    return h("div.chips", button(words, Action(solve_if_balanced, not is_asked)))


def _ways_to_begin(results: ResultsState) -> Markup:
    model = results.document.model
    plane = button("Draw a plane truss instead", Action(new_model, "truss"))
    if model.is_network:
        template, others = None, [button("Draw a truss instead", Action(new_model, "truss"))]
    else:
        template = button("Start from a template", Action(show_dialog, "templates"))
        space = button("Draw a space truss instead", Action(new_model, "space"))
        network = button("Draw a circuit instead", Action(new_model, "circuit"))
        others = [plane if model.is_space else space, network]
    chips = h("div.chips", template, None if results.panel.practising else others)
    return join(unit_menus(model.units) if template else None, chips)


def _things_to_explore(results: ResultsState, problem: Problem) -> Iterator[Markup]:
    stability, network = problem.stability, problem.model.is_network
    if stability.degree and not network:
        yield button("Show why", Action(show_mode, 0))
    can_adjust = (stability.external or problem.model.conditions) and problem.superposes
    if can_adjust and "lessons" in results.panel.tabs:
        words = "Share the supply" if network else "Adjust the reactions"
        yield button(words, Action(choose_topic, "adjust"))
    if network:
        yield button("Beside a truss", Action(show_dialog, "analogy"))


def fix_bar(fixes: Sequence[Fix]) -> Content:
    buttons = [button(f.label, Action(apply_fix, i), picture="plus") for i, f in enumerate(fixes)]
    return h("div.player.fixes", buttons, role="group", aria_label="Cures") if buttons else None


def fix_outline(results: ResultsState, view: Viewport) -> Iterator[str]:
    """SVG that shows where the first fix would put its members and supports."""
    model, fixes = results.document.model, results.offered_fixes()
    if fixes and (fixed := fixes[0].model).joints == model.joints:
        for name in fixed.members.keys() - model.members.keys():
            yield path(outline(map(view.to_screen, fixed.ends(name))), "suggested")
        for name, support in fixed.supports.items():
            if support != model.supports.get(name):
                yield circle(view.to_screen(fixed.points[name]), 13, "suggested")


def self_stress_bar(problem: Problem, scene: Scene, shown: int) -> Markup:
    degree = problem.stability.degree
    redundant = problem.truss.link_title(problem.redundants[shown])
    members = [name for name, force in (scene.forces or {}).items() if force]
    part = "with the supports" if any(scene.reactions.values()) else "alone"
    holders = f"{named('member', members)} can balance it {part}"
    if len(members) > 8:
        holders = f"{count(len(members), 'member')} can balance it {part}"
    text = (
        f"Give {redundant} a force of 1 {problem.model.units.force}, and {holders}, with no load. "
        "Any amount of this could be added, so statics cannot fix it."
    )
    onward = Action(show_mode, (shown + 1) % degree)
    words = h("p", h("strong", f"Self-stress {shown + 1} of {degree}. "), text, id="narration")
    step = icon_button("step", "Next self-stress", onward) if degree > 1 else None
    close = icon_button("close", "Close the self-stress", Action(show_mode, None))
    return h("div.player.running", words, step, close)
