"""The animation's panel: its settings, the arithmetic of a step, and the answer at the end."""

from trussflow.errors import TrussflowError
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.redistribution.procedure import MOST_REDUNDANTS
from trussflow.methods.solution import Solution
from trussflow.text import Content, Markup, h, join
from trussflow_app.animation import animation_state as actions
from trussflow_app.animation.animation_state import AnimationState
from trussflow_app.animation.playback.moments import Moment
from trussflow_app.animation.playback.player import Player
from trussflow_app.animation.playback.race import STRATEGIES, strategies_for
from trussflow_app.animation.views.arithmetic import working
from trussflow_app.animation.views.narration import IDEA, chapter_purpose, chapter_title
from trussflow_app.controls import Action, Input, button, labelled, select, text_box
from trussflow_app.results.views.results_tab import solution_tables
from trussflow_app.shell import case_menu

_MOST_LISTED = 300


def settings_depend_on(animation: AnimationState, player: Player) -> object:
    chapter = player.moment and player.moment.chapter.number
    choices = player.refused, player.race, player.pace.waits, animation.shows_strategies
    return player, chapter, len(player.outline.openings), choices


def settings(animation: AnimationState, player: Player) -> Markup:
    """The idea, the chapters and what this one is for, and the choices that decide the run."""
    truss, chapter = player.problem.truss, player.moment and player.moment.chapter
    openings = sorted(player.outline.openings.items())
    chapters = {i: f"{i + 1}. {chapter_title(truss, one.chapter)}" for i, one in openings}
    number, is_open = chapter and chapter.number, animation.shows_strategies
    way_back = button("Back to the results", Action(actions.stop_playing), style=".link")
    unfold = Action(actions.toggle_strategies)
    return join(
        h("div.keeping", h("h2", "Load redistribution"), way_back),
        None if is_open else h("p.idea", IDEA),
        select(chapters, number, Input(actions.go_to_chapter), aria_label="Chapter", id="chapter"),
        h("p.purpose", chapter_purpose(chapter)) if chapter and not is_open else None,
        case_menu(animation.document),
        None if player.superposes else _no_redundants(player),
        _redundants(player) if player.refused or (chapter and chapter.kind == "release") else None,
        button("Options and convergence", unfold, style=".fold", aria_expanded=is_open),
        _strategies(player) if is_open else None,
    )


def _strategies(player: Player) -> Content:
    """The expert's controls, each with a sentence on what it does."""
    plan, offered = player.plan, strategies_for(player.problem)
    strategy = select(offered, plan.strategy, Input(actions.choose_strategy))
    seed = text_box(str(plan.seed), Input(actions.choose_seed), numeric=True, inputmode="numeric")
    shuffling = " The seed picks the random order: the same number gives the same run."
    waits, racing = player.pace.waits, bool(player.race)
    switches = (
        button("Wait after each chapter", Action(actions.toggle_waiting), aria_pressed=waits),
        button("Step a whole sweep", Action(actions.take_step, "sweep")),
        button("Race the strategies", Action(actions.toggle_race), aria_pressed=racing),
    )
    return (
        h(
            "div.form.run",
            labelled("Strategy: which joint goes next", strategy),
            labelled("Seed", seed),
        ),
        h("p.quiet", STRATEGIES[plan.strategy].explanation, shuffling),
        h("div.chips", switches),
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
    options: dict[int | None, str] = {None: "Release another…"}
    options |= {link: truss.link_title(link) for link in links[:_MOST_LISTED]}
    notes = {link: "" if link in chosen else " (automatic)" for link in player.released}
    released = (h("li", truss.link_title(link), h("span.quiet", notes[link])) for link in notes)
    refusal = None
    if player.refused:
        _, mechanism = player.refused
        heading = h("strong", f"That leaves a mechanism: {mechanism.cause}. ")
        refusal = h("p.remark.warning", heading, mechanism.explanation, id="mechanism")
    menu = select(options, None, Input(actions.release_link), aria_label="Release")
    reset = button("Choose automatically", Action(actions.release_automatically))
    advice = h("p.quiet", "To release something else instead, click that support or member.")
    listed = h("ul.released", released, aria_label="Released")
    return refusal, listed, advice, h("div.chips", menu, reset if chosen else None)


def working_depends_on(animation: AnimationState) -> object:
    if not (player := animation.player_in_panel) or not (moment := player.moment):
        return None
    place = moment.number if _shows_arithmetic(player, moment) else (moment.chapter.kind,)
    return player, place, player.refused, dict(player.plan.picks)


def _shows_arithmetic(player: Player, moment: Moment) -> bool:
    """Whether the panel has the working. While the film plays, the eye belongs on the drawing."""
    return bool(moment.chapter.superposed) or not player.playing


def arithmetic(animation: AnimationState) -> Markup:
    """The working of the present step."""
    if not (player := animation.player_in_panel) or not (moment := player.moment) or player.refused:
        return join()
    problem, kind = player.problem, moment.chapter.kind
    blocks = [*working(problem, moment)] if _shows_arithmetic(player, moment) else []
    hint = "Pause or step to see each joint’s arithmetic."
    if kind == "sweeps":
        hint += " Click a joint to balance it yourself."
    unscaled = kind in ("shape", "compatibility", "superposition") and not problem.elastic
    return h(
        f"div.lesson.arithmetic.{kind}",
        map(Typesetter().block, blocks),
        h("p.quiet", hint) if not blocks and kind != "release" and not moment.is_last else None,
        h("p.quiet", "No modulus or area is given, so lengths are for EA = 1.")
        if unscaled
        else None,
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
