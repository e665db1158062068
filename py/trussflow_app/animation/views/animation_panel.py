"""The animation's panel: its settings, the arithmetic of a step, and the answer at the end."""

from trussflow.errors import TrussflowError
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.redistribution.procedure import MOST_REDUNDANTS
from trussflow.methods.solution import Solution
from trussflow.text import Content, Markup, count, h, join
from trussflow_app.animation import animation_state as actions
from trussflow_app.animation.animation_state import AnimationState
from trussflow_app.animation.playback.player import Player
from trussflow_app.animation.playback.race import strategies_for
from trussflow_app.animation.views.arithmetic import working
from trussflow_app.animation.views.player_bar import chapter_title
from trussflow_app.controls import Action, Input, button, labelled, select, text_box
from trussflow_app.results.views.results_tab import solution_tables
from trussflow_app.shell import Document, case_menu

_MOST_LISTED = 300


def settings_depend_on(player: Player) -> object:
    chapter = player.moment and player.moment.chapter.number
    return player, chapter, len(player.outline.openings), player.refused, player.race


def settings(player: Player, document: Document) -> Markup:
    """The chapters, and the choices that decide the run."""
    problem, plan, chapter = player.problem, player.plan, player.moment and player.moment.chapter
    openings = sorted(player.outline.openings.items())
    chapters = {i: f"{i + 1}. {chapter_title(problem.truss, one.chapter)}" for i, one in openings}
    number = chapter and chapter.number
    strategy = select(strategies_for(problem), plan.strategy, Input(actions.choose_strategy))
    seed = text_box(str(plan.seed), Input(actions.choose_seed), numeric=True, inputmode="numeric")
    racing = bool(player.race)
    toggle = Action(actions.toggle_race)
    race = button("Race", toggle, aria_pressed=racing, title="Race the strategies")
    return join(
        select(chapters, number, Input(actions.go_to_chapter), aria_label="Chapter", id="chapter"),
        h("div.form.run", labelled("Strategy", strategy), labelled("Seed", seed), race),
        case_menu(document),
        None if player.superposes else _no_redundants(player),
        _redundants(player) if player.refused or (chapter and chapter.kind == "release") else None,
    )


def _no_redundants(player: Player) -> Content:
    degree, reason = player.problem.stability.degree, "Nothing is released"
    if degree > MOST_REDUNDANTS:
        reason = f"{degree} redundants are too many to superpose, so nothing is released"
    return h(
        "p.remark",
        f"{reason}. Each joint shares its out-of-balance force in proportion to EA/L, which keeps "
        "the members fitting together (Southwell’s relaxation). There is still no matrix.",
        id="stiffness-weighted",
    )


def _redundants(player: Player) -> Content:
    truss, chosen = player.problem.truss, player.plan.chosen
    links = [link for link in (*truss.reactions, *truss.members) if link not in chosen]
    options: dict[int | None, str] = {None: "Release…"}
    options |= {link: truss.link_title(link) for link in links[:_MOST_LISTED]}
    notes = {link: "" if link in chosen else " (automatic)" for link in player.released}
    released = (h("li", truss.link_title(link), h("span.quiet", notes[link])) for link in notes)
    refusal = None
    if player.refused:
        _, mechanism = player.refused
        heading = h("strong", f"That leaves a mechanism: {mechanism.cause}. ")
        refusal = h("p.remark.warning", heading, mechanism.explanation, id="mechanism")
    unknowns = count(len(player.released), "unknown force")
    excess = f"The truss has {unknowns} more than statics can find."
    menu = select(options, None, Input(actions.release_link), aria_label="Release")
    reset = button("Choose automatically", Action(actions.release_automatically))
    advice = h("p", f"{excess} Click a support or a member to release it instead.")
    listed = h("ul.released", released, aria_label="Released")
    return refusal, advice, listed, h("div.chips", menu, reset if chosen else None)


def working_depends_on(animation: AnimationState) -> object:
    if not (player := animation.player_in_panel) or not (moment := player.moment):
        return None
    place = moment.chapter.kind if player.is_too_fast_to_read else moment.number
    return player, place, player.refused, dict(player.plan.picks)


def arithmetic(animation: AnimationState) -> Markup:
    """The working of the present step."""
    if not (player := animation.player_in_panel) or not (moment := player.moment) or player.refused:
        return join()
    problem, kind = player.problem, moment.chapter.kind
    readable = moment.chapter.superposed or not player.is_too_fast_to_read
    blocks = [*working(problem, moment)] if readable else []
    hint = "Step to see each joint’s arithmetic."
    if kind == "sweeps":
        hint += " Click a joint to balance it yourself."
    unscaled = kind in ("shape", "compatibility", "superposition") and not problem.elastic
    return h(
        f"div.lesson.arithmetic.{kind}",
        map(Typesetter().block, blocks),
        h("p.quiet", hint) if not blocks and kind != "release" and not moment.is_last else None,
        h("p.quiet", "No E and A are given, so lengths are for EA = 1.") if unscaled else None,
    )


def outcome_depends_on(animation: AnimationState) -> object:
    return animation.player_in_panel, _ending(animation), animation.panel.first_row


def outcome(animation: AnimationState) -> Markup:
    """The answer of this run, or why it has none, once it is over."""
    ending = _ending(animation)
    if isinstance(ending, TrussflowError):
        plain = animation.player and animation.player.plan.strategy != "accelerated"
        accelerate = Action(actions.choose_strategy, "accelerated")
        way_out = button("Accelerate it", accelerate, style=".primary")
        reason = h("p", str(ending))
        return h("div.remark.warning", reason, way_out if plain else None, id="refusal")
    solution = final_solution(animation)
    return join(solution_tables(solution, animation.panel.first_row) if solution else None)


def final_solution(animation: AnimationState) -> Solution | None:
    return ending if isinstance(ending := _ending(animation), Solution) else None


def _ending(animation: AnimationState) -> object:
    player = animation.player_in_panel
    return player.moment.step if player and player.moment and player.finished else None
