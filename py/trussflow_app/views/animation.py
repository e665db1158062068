"""The bar that controls the animation, and its panel."""

from trussflow.errors import TrussflowError
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.redistribution.load_cases import MOST_REDUNDANTS
from trussflow.text.markup import Content, Markup, h, join
from trussflow.text.printing import count
from trussflow_app.animation.narration import narration, title
from trussflow_app.animation.player import Player
from trussflow_app.animation.race import strategies_for
from trussflow_app.animation.working import working
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button, select, slider, text_box
from trussflow_app.views.results import case_menu, shown_solution, solution_tables

_SPEEDS = {"0.25": "¼×", "0.5": "½×", "1": "1×", "2": "2×", "4": "4×", "16": "16×"}
_MOST_LISTED = 300


def player_bar(player: Player) -> Markup:
    picture, label = ("pause", "Pause") if player.playing else ("play", "Play")
    first, last = not (player.moment and player.moment.number), player.finished
    share = player.clock / (player.outline.seconds or 1)
    share = 1.0 if last else 0.0 if first and not player.playing else share
    live = "off" if player.playing else "polite"
    return h(
        "div.player.running.film",
        h("p", narration(player), id="narration", aria_live=live),
        icon_button("close", "Close the animation", "stop_playing"),
        h(
            "div.transport",
            icon_button("step-back", "Step back", "step", "back", aria_disabled=first),
            icon_button(picture, "Play again" if last else label, "play_or_pause", id="play"),
            icon_button("step", "Step", "step", "joint", aria_disabled=last),
            icon_button("sweep", "Step a whole sweep", "step", "sweep", aria_disabled=last),
            slider(f"{share:.3f}", (0, 1, 0.002), "scrub", aria_label="Time"),
            select(_SPEEDS, f"{player.speed:g}", "choose_speed", aria_label="Speed"),
        ),
    )


def settings_inputs(player: Player) -> object:
    chapter = player.moment and player.moment.chapter.number
    return player, chapter, len(player.outline.openings), player.refused, player.race


def settings(state: State, player: Player) -> Markup:
    """The chapters, and what decides the run."""
    problem, plan, moment = player.problem, player.plan, player.moment
    chapters = {
        str(number): f"{number + 1}. {title(problem.frame, opening.chapter)}"
        for number, opening in sorted(player.outline.openings.items())
    }
    offered = strategies_for(problem)
    return join(
        select(
            chapters,
            str(moment and moment.chapter.number),
            "go_to_chapter",
            aria_label="Chapter",
            id="chapter",
        ),
        h(
            "div.form.run",
            h("label", h("span", "Strategy"), select(offered, plan.strategy, "choose_strategy")),
            h(
                "label",
                h("span", "Seed"),
                text_box(str(plan.seed), "choose_seed", numeric=True, inputmode="numeric"),
            ),
            button(
                "Race", "toggle_race", aria_pressed=bool(player.race), title="Race the strategies"
            ),
        ),
        case_menu(state),
        _no_redundants(player) if not player.superposes else None,
        _redundants(player)
        if player.refused or (moment and moment.chapter.kind == "release")
        else None,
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
    frame, chosen = player.problem.frame, player.plan.chosen
    links = [link for link in (*frame.reactions, *frame.members) if link not in chosen]
    options = {str(link): frame.link_title(link) for link in links[:_MOST_LISTED]}
    refusal = player.refused and h(
        "p.remark.warning",
        h("strong", f"That leaves a mechanism: {player.refused[1].cause}. "),
        player.refused[1].explanation,
        id="mechanism",
    )
    return (
        refusal,
        h(
            "p",
            f"The truss has {count(len(player.released), 'unknown force')} more than statics can "
            "find. Click a support or a member to release it instead.",
        ),
        h(
            "ul.released",
            (
                h(
                    "li",
                    frame.link_title(link),
                    h("span.quiet", " (automatic)" * (link not in chosen)),
                )
                for link in player.released
            ),
            aria_label="Released",
        ),
        h(
            "div.chips",
            select({"": "Release…"} | options, "", "release_link", aria_label="Release"),
            button("Choose automatically", "release_automatically") if chosen else None,
        ),
    )


def working_inputs(state: State) -> object:
    if not (player := state.watching) or not (moment := player.moment):
        return None
    place = moment.chapter.kind if player.is_hurrying else moment.number
    return player, place, player.refused, dict(player.plan.picks)


def arithmetic(state: State) -> Markup:
    """The working of the present step."""
    if not (player := state.watching) or not (moment := player.moment) or player.refused:
        return join()
    problem, kind = player.problem, moment.chapter.kind
    blocks = (
        [] if player.is_hurrying and not moment.chapter.superposed else [*working(problem, moment)]
    )
    hint = "Step to see each joint’s arithmetic."
    hint += " Click a joint to balance it yourself." * (kind == "sweeps")
    gaps = kind in ("shape", "compatibility", "superposition")
    return h(
        f"div.lesson.arithmetic.{kind}",
        map(Typesetter().block, blocks),
        h("p.quiet", hint) if not blocks and kind != "release" and not moment.is_last else None,
        h("p.quiet", "No E and A are given, so lengths are for EA = 1.")
        if gaps and not problem.elastic
        else None,
    )


def outcome_inputs(state: State) -> object:
    player = state.watching
    return (
        player
        and player.finished
        and (player, player.moment and player.moment.step, state.first_row)
    )


def outcome(state: State) -> Markup:
    """The answer of this run, once it has one."""
    step = state.watching and state.watching.moment and state.watching.moment.step
    if isinstance(step, TrussflowError):
        plain = state.player and state.player.plan.strategy != "accelerated"
        way_out = button("Accelerate it", "choose_strategy", "accelerated", style=".primary")
        return h("div.remark.warning", h("p", str(step)), way_out if plain else None, id="refusal")
    solution = state.watching and shown_solution(state)
    return join(solution_tables(state, solution) if solution else None)
