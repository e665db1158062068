"""What a lesson is made of: pages, steps, and the blocks inside a step."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVarTuple

from trussflow.drawing.scene import Scene
from trussflow.text import Markup, Table
from trussflow.text.maths import Line


class Words(NamedTuple):
    """One text in two versions: for a student of statics, and for a student of circuits."""

    statics: str
    circuits: str

    def then(self, more: "Text") -> "Words":
        """Both versions, with another sentence after them."""
        statics, circuits = (more, more) if isinstance(more, str) else more
        return Words(f"{self.statics} {statics}".strip(), f"{self.circuits} {circuits}".strip())


Text = str | Words


@dataclass(frozen=True, slots=True)
class Twins:
    """One line of working in two versions: that of statics, and that of circuits if it differs."""

    statics: Line
    circuits: Line | None


@dataclass(frozen=True, slots=True)
class Working:
    """An equation, and what follows from it."""

    caption: Text
    lines: Sequence[Line | Twins]


@dataclass(frozen=True, slots=True)
class Note:
    text: Text


@dataclass(frozen=True, slots=True)
class Figures:
    """Small pictures side by side, each with its caption."""

    pictures: Sequence[tuple[Text, Markup]]
    is_main: bool = False
    """Whether it is what the step is about, and so comes before the words, and is exported."""


@dataclass(frozen=True, slots=True)
class Matrix:
    title: str
    rows: Sequence[str]
    columns: Sequence[str]
    """The columns' headings. A vector has one column, with an empty heading."""
    entries: Sequence[Sequence[float]]
    owners: Mapping[tuple[int, int], Sequence[str]] = field(default_factory=dict)
    """The members that each cell comes from."""
    changed: Collection[tuple[int, int]] = ()
    """The cells that have just been added to."""
    split: int | None = None
    """The row and column that a partition falls before."""
    typical: float = 0.0
    """The size that its entries are scaled by, if it is one of several that are to be compared."""


@dataclass(frozen=True, slots=True)
class Matrices:
    """A row of matrices, with the signs that stand between them."""

    parts: Sequence[Matrix | str]


class Share(NamedTuple):
    """One load's part in a total. It is `counted` unless the student has switched it off."""

    key: str
    label: str
    value: float
    counted: bool


@dataclass(frozen=True, slots=True)
class Shares:
    """A bar for each load's part in a total. On the page, each can be switched off."""

    unit: str
    shares: Sequence[Share]


@dataclass(frozen=True, slots=True)
class ForCircuits:
    """Blocks in phasors, which the notation of statics leaves out."""

    blocks: Sequence["Block"]


Block = Working | Note | Figures | Matrices | Shares | Table | ForCircuits


@dataclass(frozen=True, slots=True)
class Step:
    """One screen of a lesson: what is done, why, the drawing, and the working."""

    title: Text
    why: Text
    scene: Scene
    blocks: Sequence[Block] = ()
    figure_printed: bool = True
    """Whether the drawing is worth its room on paper."""


Arguments = TypeVarTuple("Arguments")


class Page:
    """The step `write(*arguments)`, written only when it is looked at: there may be thousands."""

    def __init__(
        self, write: Callable[[*Arguments], Step], *arguments: *Arguments, printed: bool = True
    ) -> None:
        self.write: Callable[[], Step] = lambda: write(*arguments)
        self.printed = printed
        """Whether the report includes it. A step that only repeats a pattern is left out."""


Lesson = list[Page]
MOST_AXLES = 20


@dataclass(frozen=True, slots=True)
class Choices:
    """What the student has asked a lesson for. A name that the truss no longer has is ignored."""

    find: tuple[str, ...] | None = None
    by: str = ""
    """The question that the student asks, in place of the model's own."""
    order: tuple[str, ...] = ()
    """The joints to take first."""
    member: str = ""
    """The member to find a cut for."""
    cut: tuple[str, ...] | None = None
    """The members that the student's own line has crossed."""
    side: str = ""
    """A joint of the part that is to be kept, if the student has chosen which."""
    subject: str = ""
    """The force or displacement whose influences are shown."""
    muted: frozenset[str] = frozenset()
    """The loads that are switched off."""
    deck: tuple[str, ...] = ()
    position: float = 0.4
    """How far along the deck the load stands, from 0 to 1."""
    axles: tuple[float, ...] = ()
    gaps: tuple[float, ...] = ()
    live: float = 0.0
    dead: float = 0.0
    """Uniform loads on the deck, for each unit of its length."""
    redundants: tuple[str, ...] = ()
    """The links to release in the force method."""
    joint: str = ""
    """The joint whose deflection is wanted."""
    angle: float | None = None
    other: str = ""
    """The joint that it is to be measured from, if it is a relative movement."""
    along: str = ""
    """In space, in place of the angle: the axis that it is measured along."""
    castigliano: bool = False
    kept: tuple[str, ...] = ()
    """The joints to condense onto."""
    keeps_supports: bool = True
    shifted: str = ""
    """The support that is moved, to see what follows."""
    shift: float = -0.5
    """How far that support is moved, from −1 to 1."""
