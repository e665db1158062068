"""Actions that control the animation."""

from dataclasses import replace
from typing import Literal

from trussflow_app.animation.animation_state import AnimationState
from trussflow_app.animation.playback.chosen_redundants import links_of, toggled, with_choice
from trussflow_app.animation.playback.moments import Plan
from trussflow_app.animation.playback.player import Player
from trussflow_app.animation.playback.race import Race, strategies_for
from trussflow_app.shell.items import Item

Stride = Literal["joint", "sweep", "back"]


def play_or_pause(animation: AnimationState) -> None:
    problem = animation.solver.analysis.problem
    if not animation.player and problem and animation.can_play():
        animation.canvas.claim()
        animation.player = Player(problem, Plan())
        if "results" in animation.panel.tabs:
            animation.panel.tab = "results"
        animation.camera.refit()
    if animation.player:
        animation.player.play(not animation.player.playing)


def stop_playing(animation: AnimationState) -> None:
    animation.player = None
    animation.camera.refit()


def take_step(animation: AnimationState, how: Stride) -> None:
    if player := animation.player:
        {"joint": player.step, "sweep": player.step_sweep, "back": player.step_back}[how]()


def scrub(animation: AnimationState, share: float) -> None:
    if player := animation.player:
        player.scrub_to(share * player.outline.seconds)


def go_to_chapter(animation: AnimationState, number: int) -> None:
    if animation.player:
        animation.player.go_to(lambda moment: moment.chapter.number >= number)


def choose_speed(animation: AnimationState, speed: float) -> None:
    if animation.player:
        animation.player.speed = speed


def _replan(animation: AnimationState, old: Player, plan: Plan) -> None:
    animation.player = Player(old.problem, replace(plan, picks={}), old.speed)
    animation.player.play(old.playing)


def choose_strategy(animation: AnimationState, strategy: str) -> None:
    if (player := animation.player) and strategy in strategies_for(player.problem):
        _replan(animation, player, replace(player.plan, strategy=strategy))


def choose_seed(animation: AnimationState, text: str) -> None:
    if not (player := animation.player):
        return
    if text.strip().isdecimal() and len(text) < 10:
        _replan(animation, player, replace(player.plan, seed=int(text)))
    else:
        player.remark = f"A seed is a whole number of up to 9 digits, and “{text}” is not."


def toggle_race(animation: AnimationState) -> None:
    if player := animation.player:
        released = player.released if player.superposes else None
        player.race = None if player.race else Race(player.problem, player.plan.seed, released)


def release_link(animation: AnimationState, link: int | None) -> None:
    if animation.player and link is not None:
        animation.player = toggled(animation.player, [link])


def release_automatically(animation: AnimationState) -> None:
    if animation.player:
        animation.player = with_choice(animation.player, ())


def act_on_selection(animation: AnimationState) -> None:
    if animation.selection.items:
        click_in_animation(animation, animation.selection.items[-1])


def click_in_animation(animation: AnimationState, item: Item) -> bool:
    """Balance a joint, or release a member or a support. Returns whether either was done."""
    if not (player := animation.player) or item.kind == "load":
        return False
    if item.kind == "joint":
        player.balance(player.problem.truss.joint_numbers[item.name])
    elif player.released:
        animation.player = toggled(player, links_of(player, item))
    return item.kind == "joint" or bool(player.released)
