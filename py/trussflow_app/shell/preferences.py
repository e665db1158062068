"""How the user likes the page to look and behave, whatever model is open."""

from dataclasses import dataclass

from trussflow_app.controls import State


@dataclass(eq=False)
class Preferences(State):
    theme: str = ""
    reduced_motion: bool = False
    letter_keys: bool = True
    """Whether a single key can be a shortcut."""
    notation: str = "statics"
    """Whether lessons and hints speak of statics, of circuits or of both."""
    chosen_notation: str = ""
    """The notation that the user last chose. Until there is one, the other is offered."""


def toggle_theme(preferences: Preferences) -> None:
    preferences.theme = "light" if preferences.theme == "dark" else "dark"


def toggle_letter_keys(preferences: Preferences) -> None:
    preferences.letter_keys = not preferences.letter_keys


def choose_notation(preferences: Preferences, notation: str) -> None:
    preferences.notation = preferences.chosen_notation = notation
