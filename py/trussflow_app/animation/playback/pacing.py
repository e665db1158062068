"""How long each step lasts: slow enough at first to follow one joint, and then ever quicker.

The times of the sweeps add up to a finite sum, so no strategy takes much longer than another.
"""

import math

from trussflow.methods.redistribution.load_cases import (
    CaseBegun,
    CaseEnded,
    Deformed,
    Step,
    Superposed,
)
from trussflow.methods.redistribution.relaxation import Supported, Sweep, Visit
from trussflow.methods.statics.williot import Corrected, Placed

READABLE = 0.3
"""The seconds that a step must last to be read. A quicker one does not show its arithmetic."""


def seconds_for(step: Step, *, case: int, sweep: int, visit: int, joints: int) -> float:
    """How long a step lasts. `case` counts from 0, `sweep` from 1, and `visit` from 0 in a case."""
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
        case CaseBegun():
            return 1.6 / speedup
        case Supported() | Corrected() | Deformed():
            return 0.8 / speedup
        case CaseEnded():
            return 0.4 / speedup
        case Superposed():
            return 1.5
    return 0.0
