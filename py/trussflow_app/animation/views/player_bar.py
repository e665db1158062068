"""The bar that controls the animation, and says in a sentence what it is doing."""

from trussflow.text import Content, Markup, h
from trussflow_app.animation import animation_state as actions
from trussflow_app.animation.playback.player import Player
from trussflow_app.animation.views.narration import chapter_title, narration
from trussflow_app.controls import Action, Input, button, icon_button, select
from trussflow_app.controls.widgets import slider

_SPEEDS = {0.25: "¼×", 0.5: "½×", 1: "1×", 2: "2×", 4: "4×", 16: "16×"}


def player_bar(player: Player) -> Markup:
    picture, label = ("pause", "Pause") if player.playing else ("play", "Play")
    first, last = not (player.moment and player.moment.number), player.finished
    back, on = Action(actions.take_step, "back"), Action(actions.take_step, "joint")
    play = Action(actions.play_or_pause)
    transport = (
        icon_button("step-back", "Step back", back, aria_disabled=first),
        icon_button(picture, "Play again" if last else label, play, id="play"),
        icon_button("step", "Step", on, aria_disabled=last),
        slider(f"{player.share:.3f}", (0, 1, 0.002), Input(actions.scrub), aria_label="Time"),
        _way_on(player),
    )
    live = "off" if player.playing else "polite"
    words = h("p", narration(player), id="narration", aria_live=live)
    close = icon_button("close", "Close the animation", Action(actions.stop_playing))
    return h("div.player.running.film", words, close, h("div.transport", transport))


def _way_on(player: Player) -> Content:
    """The button for the next chapter while the film waits for it, and otherwise the speed."""
    if not player.next_chapter:
        return select(_SPEEDS, player.pace.speed, Input(actions.choose_speed), aria_label="Speed")
    title, action = (
        chapter_title(player.problem.truss, player.next_chapter),
        actions.play_next_chapter,
    )
    return button(
        "Next chapter", Action(action), picture="forth", style=".primary", title=title, id="go-on"
    )
