"""One load case, reduced to what the methods need: forces on joints and misfits in links."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat

from trussflow.linalg.plane import dot
from trussflow.linalg.vectors import largest
from trussflow.model import Fixed, Force, Model, Movement, SelfWeight, Strain
from trussflow.structure.phasors import GROUND, Frame


@dataclass(frozen=True, slots=True)
class Loading:
    loads: Sequence[complex]
    """The force applied to each joint."""
    misfits: Sequence[float]
    """How much each link stretches with no force in it: by heat, misfit or settlement."""

    def stretches(self, frame: Frame, forces: Sequence[float]) -> list[float]:
        """Each link's change of length, F·L/EA + misfit."""
        return [
            force * flexibility + misfit
            for force, flexibility, misfit in zip(forces, frame.flexibilities, self.misfits)
        ]

    def settlements(self, frame: Frame) -> list[complex]:
        """How far the rigid supports carry each joint."""
        moved = [0j] * len(frame.points)
        for link in frame.rigid:
            moved[frame.starts[link]] -= self.misfits[link] * frame.directions[link]
        return moved

    def scale(self, frame: Frame) -> float:
        """A force against which to judge rounding error, even if every answer is zero.

        A misfit counts for a hundredth of the force that would undo it in the softest member.
        """
        if not any(self.misfits):
            return largest(self.loads)
        softest = max(frame.flexibilities[: frame.member_count])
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


def fixed_potentials(model: Model) -> dict[str, float]:
    return {
        name: held.potential for name, held in model.supports.items() if isinstance(held, Fixed)
    }


def loading_of(model: Model, frame: Frame, case: str | None) -> Loading:
    """Gather the loads of a case or combination. `None` takes every load."""
    misfits, strains = [0.0] * len(frame.starts), dict[str, float]()
    for factor, load in model.factored_loads(case):
        if isinstance(load, Strain):
            stretch = factor * load.amount
            if load.kind == "temperature":
                expansion = model.members[load.member].expansion or 0.0
                stretch *= expansion * abs(model.span(load.member))
            strains[load.member] = strains.get(load.member, 0.0) + stretch
        elif isinstance(load, Movement):
            # Ground that moves along a link carries the joint with it, as a shorter link would.
            for arm in frame.arms[frame.joint_numbers[load.joint]]:
                if arm.far == GROUND:
                    misfits[arm.link] -= factor * dot(load.vector, arm.direction)
    if model.is_network:  # a fixed potential is the movement of a support
        misfits[frame.member_count :] = [
            -potential for potential in fixed_potentials(model).values()
        ]
    if strains:
        misfits[: frame.member_count] = [strains.get(name, 0.0) for name in model.members]
    return Loading(list(map(joint_loads(model, case).get, frame.names, repeat(0j))), misfits)
