"""What a film is made of, and how long each of its moments lasts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from trussflow.errors import TrussflowError
from trussflow.linalg.points import Point
from trussflow.methods.compatibility import Superposed
from trussflow.methods.redistribution import procedure
from trussflow.methods.redistribution.relaxation import Supported, Sweep, Visit
from trussflow.methods.solution import Solution
from trussflow.methods.statics.williot import Corrected, Placed
from trussflow_app.animation.playback.convergence import Reading

ChapterKind = Literal["release", "sweeps", "shape", "compatibility", "superposition"]
Shape = Mapping[int, Point]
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


@dataclass(frozen=True)
class Opening:
    """The first moment of every film: the truss as it was drawn, while the idea is told."""


class Chapter(NamedTuple):
    number: int
    kind: ChapterKind
    case: procedure.CaseBegun
    peak: float = 0.0
    """The force that is drawn at full weight."""
    initial_unbalance: float = 0.0
    """The unbalance that is drawn at full length."""
    magnification: float = 1.0
    balanced: tuple[Sequence[float], ...] = ()
    """The forces of the cases that are over: the real loads, and then each unit case."""
    shapes: tuple[procedure.Deformed, ...] = ()
    superposed: Superposed | None = None
    shortcut_at: int | None = None
    """The number of the film's first accelerated moment, once that has come."""


class Pose(NamedTuple):
    """How the truss stands once a step is complete."""

    forces: Sequence[float]
    shape: Shape | None = None
    unvisited: frozenset[int] = frozenset()
    """In a case's first sweep: the joints that have not had their turn."""


Shown = Opening | procedure.Step | Solution | TrussflowError
"""What a moment shows. The last is the answer, or why there is none."""


class Moment(NamedTuple):
    """One step of the solver, with all that is needed to show it."""

    number: int
    step: Shown
    chapter: Chapter
    before: Pose
    after: Pose
    sweep: int
    readings: Sequence[Reading]
    start: float
    seconds: float
    """How long it lasts at normal speed."""

    @property
    def is_accelerated(self) -> bool:
        return isinstance(self.step, Sweep) and self.step.accelerated

    @property
    def is_last(self) -> bool:
        return isinstance(self.step, Solution | TrussflowError)


READABLE = 1.2
"""The seconds that a step must last for its sentence to be read."""
SHORTCUT_TOLD = 7.0
"""The seconds of the first accelerated sweep, in which the change of method is explained."""


def seconds_for(step: Shown, *, case: int, sweep: int, visit: int, joints: int) -> float:
    """How long a step lasts. `case` counts from 0, `sweep` from 1, and `visit` from 0 in a case.

    It is slow enough at first to follow one force, and then ever quicker. The times of the sweeps
    add up to a finite sum, so no strategy takes much longer than another.
    """
    speedup, sweep_time = 1 + 0.8 * case, math.pow(sweep, -1.5)
    match step:
        case Opening():
            return 5.0
        case Visit(by_hand=True):
            return 2.0
        case Visit():
            to_follow = 5.0 * math.pow(0.8 / math.sqrt(speedup), visit) / speedup
            return max(to_follow, 5.0 * sweep_time / (speedup * joints))
        case Sweep(accelerated=True):
            return 9.0 * sweep_time / speedup
        case Placed():
            return min(1.5, 8.0 / joints) / speedup
        case procedure.CaseBegun() | Supported() | Corrected() | Superposed():
            return 3.5
        case procedure.CaseEnded() | procedure.Deformed():
            return 2.0
    return 0.0
