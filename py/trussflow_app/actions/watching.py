"""Actions that control the animation."""

from dataclasses import replace

from trussflow_app.actions.registry import action
from trussflow_app.animation.moments import Plan
from trussflow_app.animation.player import Player
from trussflow_app.animation.race import Race, strategies_for
from trussflow_app.animation.redundants import links_of, toggled, with_choice
from trussflow_app.items import Item
from trussflow_app.state import State


@action
def play_or_pause(state: State, _: str) -> None:
    problem = state.analysis.problem
    if not state.player and problem and state.can_animate:
        state.stand_by()
        state.player = Player(problem, Plan())
        state.tab = "results" if "results" in state.tabs else state.tab
        state.refit()
    if state.player:
        state.player.play(not state.player.playing)


@action
def stop_playing(state: State, _: str) -> None:
    state.player = None
    state.refit()


@action
def step(state: State, how: str) -> None:
    if player := state.player:
        {"joint": player.step, "sweep": player.step_sweep, "back": player.step_back}[how]()


@action
def scrub(state: State, share: str) -> None:
    if player := state.player:
        player.scrub_to(float(share) * player.outline.seconds)


@action
def go_to_chapter(state: State, number: str) -> None:
    if state.player:
        state.player.go_back_to(lambda moment: moment.chapter.number >= int(number))


@action
def choose_speed(state: State, speed: str) -> None:
    if state.player:
        state.player.speed = float(speed)


def _replan(state: State, old: Player, plan: Plan) -> None:
    state.player = Player(old.problem, replace(plan, picks={}), old.speed)
    state.player.play(old.playing)


@action
def choose_strategy(state: State, strategy: str) -> None:
    if (player := state.player) and strategy in strategies_for(player.problem):
        _replan(state, player, replace(player.plan, strategy=strategy))


@action
def choose_seed(state: State, text: str) -> None:
    if not (player := state.player):
        return
    if text.strip().isdecimal() and len(text) < 10:
        _replan(state, player, replace(player.plan, seed=int(text)))
    else:
        player.remark = f"A seed is a whole number of up to 9 digits, and “{text}” is not."


@action
def toggle_race(state: State, _: str) -> None:
    if player := state.player:
        released = player.released if player.superposes else None
        player.race = None if player.race else Race(player.problem, player.plan.seed, released)


@action
def release_link(state: State, link: str) -> None:
    if state.player and link:
        state.player = toggled(state.player, [int(link)])


@action
def release_automatically(state: State, _: str) -> None:
    if state.player:
        state.player = with_choice(state.player, ())


@action
def point_at_selection(state: State, _: str) -> None:
    if state.selection:
        point_at(state, state.selection[-1])


def point_at(state: State, item: Item) -> bool:
    """A joint is balanced, and a member or a support is released. Says if either was done."""
    if not (player := state.player) or item.kind == "load":
        return False
    if item.kind == "joint":
        player.balance(player.problem.frame.joint_numbers[item.name])
    elif player.released:
        state.player = toggled(player, links_of(player, item))
    return item.kind == "joint" or bool(player.released)
