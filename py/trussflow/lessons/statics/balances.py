"""What every equation of a free body has, in the plane or in space: its forces, and their terms."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.steps import Twins
from trussflow.lessons.study import Study
from trussflow.structure.motions import AnyTurn, Motion
from trussflow.text.maths import Line

_NEGLIGIBLE = 1e-9


class Equation(ABC):
    """One real equation of a free body: the work of its forces in a rigid motion is zero."""

    def __init__(self, study: Study, actions: Sequence[JointForce], motion: Motion) -> None:
        self.study, self.actions, self.motion = study, actions, motion
        works = ((action, self.work(action)) for action in actions if action.value != 0)
        self.terms = [(action, work) for action, work in works if work]
        """Each force that takes part, with its cosine or its lever arm."""

    def work(self, action: JointForce) -> float:
        """A force's cosine or lever arm, or zero if that is only rounding error."""
        work = self.motion.work(self.study.truss.points[action.joint], action.direction)
        least = _NEGLIGIBLE * (self.study.size if isinstance(self.motion, AnyTurn) else 1)
        return work if abs(work) > least else 0.0

    @property
    def unknown(self) -> list[JointForce]:
        return [action for action, _ in self.terms if action.value is None]

    @property
    def dropped(self) -> list[JointForce]:
        """The unknown forces that the equation leaves out."""
        return [one for one in self.actions if one.value is None and not self.work(one)]

    @property
    def through_centre(self) -> list[JointForce]:
        """The members and reactions that take no part, known or not."""
        return [one for one in self.actions if one.letter != "P" and not self.work(one)]

    @property
    @abstractmethod
    def centre_name(self) -> str:
        """The name of the point or axis that moments are taken about. A sum of forces has none."""

    @abstractmethod
    def written(self, *, remark: str = "") -> Line | Twins:
        """The equation in numbers."""
