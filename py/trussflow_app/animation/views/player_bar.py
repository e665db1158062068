"""The bar that controls the animation."""

from trussflow.text.markup import Markup, h
from trussflow_app.animation.animation_actions import (
    choose_speed,
    play_or_pause,
    scrub,
    stop_playing,
    take_step,
)
from trussflow_app.animation.playback.player import Player
from trussflow_app.animation.views.narration import narration
from trussflow_app.controls.action import Action, Input
from trussflow_app.controls.widgets import icon_button, select, slider

_SPEEDS = {0.25: "¼×", 0.5: "½×", 1: "1×", 2: "2×", 4: "4×", 16: "16×"}


def player_bar(player: Player) -> Markup:
    picture, label = ("pause", "Pause") if player.playing else ("play", "Play")
    first, last = not (player.moment and player.moment.number), player.finished
    share = player.clock / (player.outline.seconds or 1)
    share = 1.0 if last else 0.0 if first and not player.playing else share
    live = "off" if player.playing else "polite"
    transport = (
        icon_button("step-back", "Step back", Action(take_step, "back"), aria_disabled=first),
        icon_button(picture, "Play again" if last else label, Action(play_or_pause), id="play"),
        icon_button("step", "Step", Action(take_step, "joint"), aria_disabled=last),
        icon_button("sweep", "Step a whole sweep", Action(take_step, "sweep"), aria_disabled=last),
        slider(f"{share:.3f}", (0, 1, 0.002), Input(scrub), aria_label="Time"),
        select(_SPEEDS, player.speed, Input(choose_speed), aria_label="Speed"),
    )
    words = h("p", narration(player), id="narration", aria_live=live)
    close = icon_button("close", "Close the animation", Action(stop_playing))
    return h("div.player.running.film", words, close, h("div.transport", transport))
