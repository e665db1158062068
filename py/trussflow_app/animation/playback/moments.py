"""What a film is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from trussflow.errors import TrussflowError
from trussflow.methods.redistribution.load_cases import CaseBegun, Deformed, Step, Superposed
from trussflow.methods.solution import Solution
from trussflow_app.animation.playback.convergence import Reading

ChapterKind = Literal["release", "sweeps", "shape", "compatibility", "superposition"]
Shape = Mapping[int, complex]
"""The displacement of each joint that has been placed."""


@dataclass(frozen=True)
class Plan:
    """All that decides a run. The same plan always gives the same film."""

    strategy: str = "accelerated"
    seed: int = 1
    chosen: tuple[int, ...] = ()
    """The redundants that the student has picked. Any others are picked automatically."""
    picks: dict[int, int] = field(default_factory=dict)
    """For the number of a moment, the joint that was balanced by hand in it."""


class Chapter(NamedTuple):
    number: int
    kind: ChapterKind
    case: CaseBegun
    peak: float = 0.0
    """The force that is drawn at full weight."""
    initial_unbalance: float = 0.0
    """The unbalance that is drawn at full length."""
    magnification: float = 1.0
    balanced: tuple[Sequence[float], ...] = ()
    """The forces of the cases that are over: the real loads, and then each unit case."""
    shapes: tuple[Deformed, ...] = ()
    superposed: Superposed | None = None


class Pose(NamedTuple):
    """How the truss stands once a step is complete."""

    forces: Sequence[float]
    shape: Shape | None = None


class Moment(NamedTuple):
    """One step of the solver, with all that is needed to show it."""

    number: int
    step: Step | Solution | TrussflowError
    chapter: Chapter
    before: Pose
    after: Pose
    sweep: int
    readings: Sequence[Reading]
    start: float
    seconds: float
    """How long it lasts at normal speed."""

    @property
    def is_last(self) -> bool:
        return isinstance(self.step, Solution | TrussflowError)
