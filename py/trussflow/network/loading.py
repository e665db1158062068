"""One load case, reduced to what the methods need: forces on joints and misfits in links."""

from collections.abc import Sequence
from dataclasses import dataclass

from trussflow.linalg.vectors import largest
from trussflow.model import Force, Model, Movement, SelfWeight, Strain
from trussflow.network.frame import GROUND, Frame
from trussflow.plane import dot


@dataclass(frozen=True, slots=True)
class Loading:
    loads: Sequence[complex]
    """The force applied to each joint."""
    misfits: Sequence[float]
    """How much each link stretches with no force in it: by heat, misfit or settlement."""

    def stretches(self, frame: Frame, forces: Sequence[float]) -> list[float]:
        """Each link's change of length, F·L/EA + misfit."""
        return [
            force * link.flexibility + misfit
            for force, link, misfit in zip(forces, frame.links, self.misfits)
        ]

    def scale(self, frame: Frame) -> float:
        """A force against which to judge rounding error, even if every answer is zero.

        A misfit counts for a hundredth of the force that would undo it in the softest member.
        """
        softest = max(frame.links[link].flexibility for link in frame.members)
        return max(largest(self.loads), 0.01 * largest(self.misfits) / softest)


def joint_loads(model: Model, case: str | None) -> dict[str, complex]:
    """The total force on each loaded joint, self weight included."""
    totals: dict[str, complex] = {}
    for factor, load in model.factored_loads(case):
        if isinstance(load, Force):
            totals[load.joint] = totals.get(load.joint, 0j) + factor * load.vector
        elif isinstance(load, SelfWeight):
            for name, member in model.members.items():
                weight = (member.unit_weight or 0) * (member.area or 0) * abs(model.span(name))
                for joint in (member.start, member.end):
                    totals[joint] = totals.get(joint, 0j) - 0.5j * factor * load.factor * weight
    return totals


def loading_of(model: Model, frame: Frame, case: str | None) -> Loading:
    """Gather the loads of a case or combination. `None` takes every load."""
    member_numbers = {name: link for link, name in enumerate(model.members)}
    misfits = [0.0] * len(frame.links)
    for factor, load in model.factored_loads(case):
        if isinstance(load, Strain):
            stretch = factor * load.amount
            if load.kind == "temperature":
                expansion = model.members[load.member].expansion or 0.0
                stretch *= expansion * abs(model.span(load.member))
            misfits[member_numbers[load.member]] += stretch
        elif isinstance(load, Movement):
            # Ground that moves along a link carries the joint with it, as a shorter link would.
            for arm in frame.arms[frame.joint_numbers[load.joint]]:
                if arm.far == GROUND:
                    misfits[arm.link] -= factor * dot(load.vector, arm.direction)
    totals = joint_loads(model, case)
    return Loading([totals.get(name, 0j) for name in frame.names], misfits)
