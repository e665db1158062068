"""What to say about a truss's stability: to someone drawing it, and to someone studying it."""

from trussflow.methods.problem import Problem
from trussflow.text.markup import Content, Markup, h
from trussflow.text.printing import count, listing, named, plural
from trussflow_app.staging import is_draft, scene_of
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button


def needs(state: State) -> str:
    """What a half-drawn truss still lacks."""
    model, problem = state.model, state.analysis.problem
    if not problem:
        return f"Draw some {plural(model.terms.branch)} to begin."
    if model.is_network:
        wanted = ["a fixed " + model.terms.potential] * (not problem.stability.stable)
        wanted += ["an inflow or a second fixed node"] * (not model.is_loaded)
        return f"It still needs {', and '.join(wanted)}." if wanted else ""
    missing, wanted = problem.stability.mechanisms, []
    if not problem.frame.reactions:
        wanted += [count(missing - 3, "more member")] * (missing > 3) + ["a pin", "a roller"]
    elif missing and problem.stability.cause == "too few supports":
        wanted.append("another support")
    elif missing:
        wanted.append(f"{count(missing, 'more member')} (or support{'s' * (missing > 1)})")
    wanted += ["a load"] * (not model.loads)
    return f"It still needs {listing(wanted)}." if wanted else ""


def verdict(state: State) -> Content:
    problem, network = state.analysis.problem, state.model.is_network
    if not problem:
        start = button("Start from a template", "show_dialog", "templates")
        kind, words = ("truss", "truss") if network else ("network", "flow network")
        other = button(f"Draw a {words} instead", "new_truss", kind)
        chips = h("div.chips", None if network else start, None if state.practising else other)
        return h("div.verdict", h("p", needs(state), id="verdict"), chips)
    stability = problem.stability
    if stability.stable:
        offers = [button("Show why", "exhibit", "0")] * bool(stability.degree and not network)
        if (stability.external or state.model.conditions) and "lessons" in state.tabs:
            offers.append(
                button(
                    "Share the supply" if network else "Adjust the reactions",
                    "choose_topic",
                    "adjust",
                )
            )
        offers += [button("Beside a truss", "show_dialog", "analogy")] * network
        text = h("p", f"{stability.message} {needs(state)}".strip(), id="verdict")
        return h("div.verdict.stable", text, h("div.chips", offers) if offers else None)
    if is_draft(state):
        show = button("Show where" if network else "Show how it can move", "exhibit", "0")
        return h("div.verdict", h("p", needs(state), id="verdict"), h("div.chips", show))
    heading = h("strong", f"{'No solution' if network else 'Unstable'}: {stability.cause}. ")
    return h("div.verdict.unstable", h("p", heading, stability.message, id="verdict"))


def cure_bar(state: State) -> Content:
    cures = [] if state.gesture else state.analysis.cures
    buttons = [button(cure.words, "cure", str(i), picture="plus") for i, cure in enumerate(cures)]
    return h("div.player.cures", buttons, role="group", aria_label="Cures") if buttons else None


def self_stress_bar(state: State, problem: Problem, shown: int) -> Markup:
    degree, scene = problem.stability.degree, scene_of(state)
    redundant = problem.frame.link_title(problem.rigidity.redundants[shown])
    members = [name for name, force in (scene.forces or {}).items() if force]
    part = "with the supports" if any(scene.reactions.values()) else "alone"
    holders = f"{named('member', members)} can balance it {part}"
    if len(members) > 8:
        holders = f"{count(len(members), 'member')} can balance it {part}"
    text = (
        f"Give {redundant} a force of 1 {problem.model.units.force}, and {holders}, with no load. "
        "Any amount of this could be added, so statics cannot fix it."
    )
    following = str((shown + 1) % degree)
    return h(
        "div.player.running",
        h("p", h("strong", f"Self-stress {shown + 1} of {degree}. "), text, id="narration"),
        icon_button("step", "Next self-stress", "exhibit", following) if degree > 1 else None,
        icon_button("close", "Close the self-stress", "exhibit"),
    )
