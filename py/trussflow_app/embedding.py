"""What a lecturer can decide about an embed. See docs/embedding.md."""

from dataclasses import dataclass

PANELS = ("results", "lessons", "model")


@dataclass(frozen=True, slots=True)
class Embedding:
    embed: bool = False
    readonly: bool = False
    hide: bool = False
    """Whether the answers are hidden."""
    autoplay: bool = False
    panels: tuple[str, ...] = PANELS
    theme: str = ""

    @property
    def tabs(self) -> tuple[str, ...]:
        """A lesson would give the answers away."""
        return tuple(panel for panel in self.panels if not (self.hide and panel == "lessons"))


SWITCHES = ("readonly", "hide", "autoplay")
