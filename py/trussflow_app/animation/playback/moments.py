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


class Pose(NamedTuple):
    """How the truss stands once a step is complete."""

    forces: Sequence[float]
    shape: Shape | None = None


class Moment(NamedTuple):
    """One step of the solver, with all that is needed to show it."""

    number: int
    step: procedure.Step | Solution | TrussflowError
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


READABLE = 0.3
"""The seconds that a step must last to be read. A quicker one does not show its arithmetic."""


def seconds_for(step: procedure.Step, *, case: int, sweep: int, visit: int, joints: int) -> float:
    """How long a step lasts. `case` counts from 0, `sweep` from 1, and `visit` from 0 in a case.

    It is slow enough at first to follow one joint, and then ever quicker. The times of the sweeps
    add up to a finite sum, so no strategy takes much longer than another.
    """
    speedup, sweep_time = 1 + 0.8 * case, math.pow(sweep, -1.5)
    match step:
        case Visit(by_hand=True):
            return 0.9
        case Visit():
            opening = 0.0 if case else 2.0 * math.pow(0.62, visit)
            return max(opening, 1.1 * sweep_time / (speedup * joints))
        case Sweep(accelerated=True):
            return 2.4 * sweep_time / speedup
        case Placed():
            return min(0.3, 1.4 / joints) / speedup
        case procedure.CaseBegun():
            return 1.6 / speedup
        case Supported() | Corrected() | procedure.Deformed():
            return 0.8 / speedup
        case procedure.CaseEnded():
            return 0.4 / speedup
        case Superposed():
            return 1.5
    return 0.0
