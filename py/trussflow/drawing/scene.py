"""What a figure shows, apart from how it is drawn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, assert_never

from trussflow.drawing.diagram import Diagram
from trussflow.linalg.plane import as_phasors, extent, named_phasors
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.model import Force, Misfit, Model, SelfWeight, Settlement, TemperatureChange
from trussflow.structure.loading import effects_of
from trussflow.text import number, round_below


class Gap(NamedTuple):
    """The gap between a displaced joint and the place where a released link would have it."""

    joint: str
    span: complex
    text: str


class Handover(NamedTuple):
    """Force on its way from a joint to its neighbours."""

    joint: str
    parts: Mapping[str, float]
    """The change in each member's force, as a share of the joint's unbalance."""
    progress: float


@dataclass(frozen=True, slots=True, eq=False)
class Scene:
    """A model, and all that is drawn on it."""

    model: Model
    loads: Mapping[str, complex] = field(default_factory=dict)
    movements: Mapping[str, complex] = field(default_factory=dict)
    strains: Mapping[str, str] = field(default_factory=dict)
    """A note of the temperature change or misfit in a member."""
    forces: Mapping[str, float] | None = None
    """The forces by member, or a network's flows. One that is left out is drawn as unknown."""
    potentials: Mapping[str, float] | None = None
    peak: float = 0.0
    """The force that is drawn at full weight."""
    reactions: Mapping[str, complex] = field(default_factory=dict)
    displacements: Mapping[str, complex] | None = None
    """The movements by joint. A member is drawn deformed if both of its joints are here."""
    enlargement: float = 0.0
    """A fixed magnification for the displacements, or 0 for the automatic one."""
    gaps: Sequence[Gap] = ()
    mechanism: Mapping[str, complex] | None = None
    unbalance: Mapping[str, complex] = field(default_factory=dict)
    unbalance_peak: float = 0.0
    """The unbalance that is drawn at full length."""
    handover: Handover | None = None
    released_members: Collection[str] = ()
    released_supports: Collection[str] = ()
    spotlight: Collection[str] = ()
    """Joints to draw the eye to."""
    moving: bool = True
    """Whether a mechanism swings and a flow runs, or they stand still."""
    diagram: Diagram = field(default_factory=Diagram)

    @property
    def magnification(self) -> float:
        """A round factor that makes the largest displacement easy to see."""
        if self.enlargement:
            return self.enlargement
        most = largest((self.displacements or {}).values())
        return round_below(0.07 * extent(list(self.model.points.values())) / most) if most else 1.0


def model_scene(model: Model, case: str | None = None) -> Scene:
    """The truss with the loads of one case, unsolved."""
    effects = effects_of(model, case)
    forces, settlements = named_phasors(effects.forces), named_phasors(effects.settlements)
    return Scene(model, forces, settlements, _member_notes(model, case))


def _member_notes(model: Model, case: str | None) -> dict[str, str]:
    """What to write beside each member that has a load of its own, such as "30° warmer"."""
    totals: dict[tuple[str, str, str, str], float] = {}
    for factor, load in model.factored_loads(case):
        match load:
            case TemperatureChange():
                key = load.member, "°", "warmer", "colder"
            case Misfit():
                key = load.member, f" {model.units.length}", "too long", "too short"
            case Force() | Settlement() | SelfWeight():
                continue  # they are drawn as arrows at the joints
            case _:
                assert_never(load)
        totals[key] = totals.get(key, 0.0) + factor * load.amount
    notes: dict[str, list[str]] = {}
    for (member, unit, more, less), amount in totals.items():
        if amount:
            note = f"{number(abs(amount))}{unit} {more if amount > 0 else less}"
            notes.setdefault(member, []).append(note)
    return {member: ", ".join(own) for member, own in notes.items()}


def problem_scene(problem: Problem) -> Scene:
    """The unsolved truss, with its mechanism if it has one."""
    scene, names = model_scene(problem.model, problem.case), problem.structure.names
    if not (mechanism := problem.mechanism):
        return scene
    scene = replace(scene, spotlight=[names[joint] for joint in mechanism.culprits])
    if problem.model.is_network:
        return scene
    return replace(scene, mechanism=dict(zip(names, as_phasors(mechanism.motion))))


def forces_scene(problem: Problem, forces: Sequence[float]) -> Scene:
    """The truss with these forces in its links, and no loads."""
    members = dict(zip(problem.model.members, forces))
    reactions = problem.truss.support_forces(forces)
    return Scene(problem.model, forces=members, peak=largest(members.values()), reactions=reactions)


def solution_scene(solution: Solution, *, deformed: bool = False) -> Scene:
    """A truss with its forces and reactions, or a network with its flows and potentials."""
    peak, reactions = largest(solution.forces.values()), named_phasors(solution.reactions)
    scene = replace(problem_scene(solution.problem), peak=peak, reactions=reactions)
    if scene.model.is_network:
        return replace(scene, forces=solution.flows, potentials=solution.potentials)
    moved = named_phasors(solution.displacements) if deformed and solution.displacements else None
    return replace(scene, forces=solution.forces, displacements=moved)
