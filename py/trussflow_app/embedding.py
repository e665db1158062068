"""What a lecturer can decide about an embed. See docs/lecturers.md."""

from dataclasses import dataclass

PANELS = ("results", "lessons", "practice", "model")


@dataclass(frozen=True, slots=True)
class Embedding:
    embed: bool = False
    readonly: bool = False
    hide: bool = False
    """Whether the answers are hidden."""
    autoplay: bool = False
    panels: tuple[str, ...] = PANELS
    theme: str = ""
    exercise: str = ""
    """The kind of exercise that an embed holds the student to."""

    @property
    def switches(self) -> dict[str, bool]:
        """The options that are either on or off, by their names in a link."""
        return {"readonly": self.readonly, "hide": self.hide, "autoplay": self.autoplay}

    @property
    def tabs(self) -> tuple[str, ...]:
        """A lesson would give hidden answers away, and so would a hint."""
        if self.exercise:
            return ("practice",)
        telling = ("lessons", "practice") if self.hide else ()
        return tuple(panel for panel in self.panels if panel not in telling)
