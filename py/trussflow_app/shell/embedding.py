"""What a lecturer can decide about an embed. See docs/lecturers.md."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from trussflow.practice.exercise import KINDS

Tab = Literal["results", "lessons", "practice", "model"]
PANELS: tuple[Tab, ...] = ("results", "lessons", "practice", "model")
Switch = Literal["readonly", "hide", "autoplay"]


@dataclass(frozen=True, slots=True)
class Embedding:
    embed: bool = False
    readonly: bool = False
    hide: bool = False
    """Whether the answers are hidden."""
    autoplay: bool = False
    panels: tuple[Tab, ...] = PANELS
    theme: str = ""
    exercise: str = ""
    """The kind of exercise that an embed holds the student to."""

    @property
    def switches(self) -> dict[Switch, bool]:
        """The options that are either on or off, by their names in a link."""
        return {"readonly": self.readonly, "hide": self.hide, "autoplay": self.autoplay}

    @property
    def tabs(self) -> tuple[Tab, ...]:
        """The tabs that may be shown. A lesson or a hint would give hidden answers away."""
        if self.exercise:
            return ("practice",)
        revealing = ("lessons", "practice") if self.hide else ()
        return tuple(panel for panel in self.panels if panel not in revealing)

    def options(self) -> dict[str, object]:
        """The options of a link that ask for this embedding. Their names are released."""
        options: dict[str, object] = {name: 1 for name, on in self.switches.items() if on}
        options |= {"panels": ",".join(self.panels) or "none"} if self.panels != PANELS else {}
        return options | ({"theme": self.theme} if self.theme else {})


def is_on(options: Mapping[str, str], name: str) -> bool:
    return options.get(name, "0") not in ("0", "false", "no")


def embedding_of(options: Mapping[str, str]) -> Embedding:
    named, is_embed = options.get("panels", ",".join(PANELS)).split(","), is_on(options, "embed")
    exercise = options["practice"] if is_embed and options.get("practice") in KINDS else ""
    return Embedding(
        embed=is_embed,
        readonly=is_on(options, "readonly") or bool(exercise),
        hide=is_on(options, "hide"),
        autoplay=is_on(options, "autoplay"),
        panels=tuple(panel for panel in PANELS if panel in named),
        theme=options["theme"] if options.get("theme") in ("light", "dark") else "",
        exercise=exercise,
    )
