"""The animation that is open, if one is, and the actions that control it."""

from dataclasses import dataclass, replace
from typing import Literal

from trussflow.stability.mechanism import Mechanism
from trussflow.stability.redundants import release
from trussflow.structure.graph import GROUND
from trussflow_app.animation.playback.moments import Plan
from trussflow_app.animation.playback.player import Pace, Player
from trussflow_app.animation.playback.race import Race, strategies_for
from trussflow_app.canvas import Feature
from trussflow_app.shell import Item


@dataclass(eq=False)
class AnimationState(Feature):
    _player: Player | None = None
    shows_strategies: bool = False
    """Whether the expert's controls, and the plot of convergence, are unfolded."""

    def __post_init__(self) -> None:
        self.document.opened.connect(self.close)
        self.canvas.claimed.connect(self.close)
        self.solver.restarted.connect(self._restart)

    @property
    def player(self) -> Player | None:
        return self._player

    @player.setter
    def player(self, player: Player | None) -> None:
        self._player, self.canvas.animating = player, player is not None

    @property
    def player_in_panel(self) -> Player | None:
        """The player, if the panel is showing its settings in place of the results."""
        return self.player if self.panel.tab == "results" else None

    def can_play(self) -> bool:
        model = self.document.model
        if model.is_network or self.panel.answers_hidden:
            return False
        return bool(model.loads) and self.solver.analysis.can_be_studied

    def close(self) -> None:
        self.player = None

    def _restart(self) -> None:
        """Start again on the new model, if an edit has changed the one that was playing."""
        old, analysis = self.player, self.solver.analysis
        if old and not (old.problem.model is analysis.model and old.problem.case == analysis.case):
            problem = analysis.problem
            self.player = old.restarted_on(problem) if problem and self.can_play() else None


Stride = Literal["joint", "sweep", "back"]


def play_or_pause(animation: AnimationState) -> None:
    problem = animation.solver.analysis.problem
    if not animation.player and problem and animation.can_play():
        animation.canvas.claim()
        is_unattended = animation.document.embedding.autoplay
        animation.player = Player(problem, Plan(), Pace(waits=not is_unattended))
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
    if animation.player:
        animation.player.scrub_to(share)


def go_to_chapter(animation: AnimationState, number: int) -> None:
    if animation.player:
        animation.player.go_to(lambda moment: moment.chapter.number >= number)


def play_next_chapter(animation: AnimationState) -> None:
    if animation.player:
        animation.player.play()
        animation.messages.request("focus", "#play")


def choose_speed(animation: AnimationState, speed: float) -> None:
    if player := animation.player:
        player.pace = player.pace._replace(speed=speed)


def toggle_waiting(animation: AnimationState) -> None:
    if player := animation.player:
        player.pace = player.pace._replace(waits=not player.pace.waits)


def toggle_strategies(animation: AnimationState) -> None:
    animation.shows_strategies = not animation.shows_strategies
    if animation.player:
        animation.player.race = None


def _replan(animation: AnimationState, old: Player, plan: Plan) -> None:
    animation.player = Player(old.problem, replace(plan, picks={}), old.pace)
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


def links_of(player: Player, item: Item) -> list[int]:
    truss = player.problem.truss
    if item.kind == "member":
        return [truss.link_names.index(item.name)]
    return [arm.link for arm in truss.arms[truss.joint_numbers[item.name]] if arm.far == GROUND]


def toggled(player: Player, links: list[int]) -> Player:
    """Release the first of the links that can go, or the next if one has gone, or else none.

    When no more can be released, the earliest choice makes way.
    """
    problem, chosen = player.problem, player.plan.chosen
    others = tuple(link for link in chosen if link not in links)
    gone = [place for place, link in enumerate(links) if link in chosen]
    kept = others[max(0, len(others) + 1 - problem.stability.degree) :]
    refusals = []
    for link in links[max(gone, default=-1) + 1 :]:
        if not isinstance(outcome := release(problem.structure, (*kept, link)), Mechanism):
            return with_choice(player, (*kept, link))
        refusals.append(((*kept, link), outcome))
    if gone:
        return with_choice(player, others)
    player.play(False)
    player.refused = refusals[-1] if refusals else None
    return player


def with_choice(player: Player, chosen: tuple[int, ...]) -> Player:
    """The run with these redundants, at the moment at which they are released."""
    other = Player(player.problem, replace(player.plan, chosen=chosen, picks={}), player.pace)
    other.go_to(lambda moment: moment.number > 0)
    return other
