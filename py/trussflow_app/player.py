"""The animation of load redistribution. Every frame lies between two real steps of the solver."""

import time
from collections.abc import Sequence
from dataclasses import replace

from trussflow.drawing.scene import Scene, model_scene, solution_scene
from trussflow.errors import TrussflowError
from trussflow.linalg.vectors import largest
from trussflow.methods.redistribution import CaseBegun, CaseEnded, Deformed, Superposed
from trussflow.methods.relaxation import Sweep, Visit
from trussflow.methods.shape import Corrected, Placed
from trussflow.methods.solving import Solution, solving
from trussflow.network.frame import GROUND
from trussflow.network.problem import Problem

_WORK_PER_FRAME = 0.012
_UNSEEN = 1e-5
"""While the forces are still changing, one below this share of the largest is drawn as none."""


class Player:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.playing = False
        self.solution: Solution | None = None
        self.error: TrussflowError | None = None
        self.step: object = None
        self.case = CaseBegun((), None, problem.loading.loads, [0.0] * len(problem.frame.links))
        self.forces: Sequence[float] = self.case.forces
        """The link forces once the present step is complete."""
        self.sweep = 1
        self._steps = solving(problem, "redistribution")
        self._before = self.forces
        self._shape: Sequence[complex] | None = None
        self._progress, self._peak = 1.0, 0.0
        self._taken = self._visits = 0
        self._next_step()

    @property
    def finished(self) -> bool:
        return bool(self.solution or self.error)

    @property
    def in_motion(self) -> bool:
        return not self.finished and (self.playing or self._progress < 1)

    @property
    def moment(self) -> object:
        """Something that changes whenever the picture or the controls do."""
        return self._taken, self._progress, self.playing, self.finished

    def step_once(self) -> None:
        self.playing = False
        if not self.finished:
            self._next_step()
            self._progress = 0.0 if isinstance(self.step, Visit | Sweep) else 1.0

    def tick(self, seconds: float) -> None:
        """Move on by this much playing time. When paused, only finish the present step."""
        deadline = time.perf_counter() + _WORK_PER_FRAME
        while self.in_motion and seconds > 0:
            if self._progress >= 1:
                if time.perf_counter() > deadline:
                    return
                self._next_step()
                continue
            duration = self._duration() if self.playing else 0.25
            spent = (1 - self._progress) * duration
            self._progress = min(1.0, self._progress + seconds / duration)
            seconds -= spent

    def unbalance(self) -> list[complex]:
        """What is out of balance at each joint once the present step is complete."""
        return self.problem.frame.unbalance(self.case.loads, self.forces)

    def scene(self, *, smooth: bool = True) -> Scene:
        if self.solution:
            return solution_scene(self.solution)
        problem, frame, case = self.problem, self.problem.frame, self.case
        share = self._progress**2 * (3 - 2 * self._progress) if smooth else 1.0
        forces = [old + share * (new - old) for old, new in zip(self._before, self.forces)]
        unbalance = frame.unbalance(case.loads, forces)
        forces = [force if abs(force) > _UNSEEN * self._peak else 0.0 for force in forces]
        released = [frame.links[link] for link in case.released if link != case.unit]
        return replace(
            model_scene(problem.model, problem.case) if case.unit is None else Scene(problem.model),
            forces=dict(zip(problem.model.members, forces)),
            peak=self._peak,
            reactions=frame.support_forces(forces),
            unbalance=dict(zip(frame.names, unbalance)) if self._peak else {},
            displacements=dict(zip(frame.names, self._shape)) if self._shape else None,
            released_members={link.name for link in released if link.end != GROUND},
            released_supports={frame.names[link.start] for link in released if link.end == GROUND},
            spotlight=[frame.names[self.step.joint]]
            if isinstance(self.step, Visit | Placed)
            else [],
        )

    def _duration(self) -> float:
        """Slow enough at first to follow one joint, and then ever quicker."""
        per_joint = 1.2 / len(self.problem.frame.points)
        match self.step:
            case Visit():
                return max(1.3 * 0.84**self._visits, per_joint)
            case Sweep():
                return max(0.4 * 0.9**self.sweep, 0.002)
            case Placed():
                return per_joint
            case CaseEnded() | Deformed() | None:
                return 0.01
        return 3.0 if isinstance(self.step, Superposed) else 1.6

    def _next_step(self) -> None:
        try:
            step = next(self._steps)
            while isinstance(step, Sweep) and not step.accelerated:  # its visits are shown already
                self.sweep = step.number + 1
                step = next(self._steps)
        except StopIteration as end:
            self.solution, self.playing = end.value, False
        except TrussflowError as error:
            self.error, self.playing = error, False
        else:
            self._take(step)

    def _take(self, step: object) -> None:
        self.step, self._before, self._progress, self._shape = step, self.forces, 0.0, None
        self._taken += 1
        match step:
            case CaseBegun():
                self.case, self.sweep, self._peak = step, 1, 0.0
                self._before = self.forces = step.forces
            case Visit():
                self._visits += 1
                self.forces = changed = list(self.forces)
                for link, change in step.changes:
                    changed[link] += change
            case Sweep():
                self.sweep, self.forces = step.number, step.forces
            case Corrected():
                self._shape = step.displacements if self.problem.elastic else None
            case Superposed():
                self.case = CaseBegun((), None, self.problem.loading.loads, step.forces)
                self._before = self.forces = step.forces
        self._peak = max(self._peak, largest(self.forces), largest(self.case.loads))
