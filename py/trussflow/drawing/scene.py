"""What a figure shows, apart from how it is drawn."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

from trussflow.drawing.diagram import Diagram
from trussflow.linalg.plane import extent
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.methods.solving import Solution
from trussflow.model import Model, Movement, Strain
from trussflow.structure.loading import joint_loads
from trussflow.text.printing import number, round_below


@dataclass(frozen=True, slots=True)
class Gap:
    """The gap between a displaced joint and the place where a released link would have it."""

    joint: str
    span: complex
    text: str


@dataclass(frozen=True, slots=True)
class Handover:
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
    upset: float = 0.0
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
        return round_below(0.07 * extent(list(self.model.joints.values())) / most) if most else 1.0


def model_scene(model: Model, case: str | None = None) -> Scene:
    """The truss with the loads of one case, unsolved."""
    movements: dict[str, complex] = {}
    amounts: dict[tuple[str, str], float] = {}
    for factor, load in model.factored_loads(case):
        if isinstance(load, Movement):
            movements[load.joint] = movements.get(load.joint, 0j) + factor * load.vector
        elif isinstance(load, Strain):
            key = load.member, load.kind
            amounts[key] = amounts.get(key, 0.0) + factor * load.amount
    strains: dict[str, str] = {}
    for (member, kind), amount in amounts.items():
        note = f"{number(abs(amount))} {model.units.length} too {'long' if amount > 0 else 'short'}"
        if kind == "temperature":
            note = f"{number(abs(amount))}° {'warmer' if amount > 0 else 'colder'}"
        if amount:
            strains[member] = f"{strains[member]}, {note}" if member in strains else note
    return Scene(model, joint_loads(model, case), movements, strains)


def problem_scene(problem: Problem) -> Scene:
    """The unsolved truss, with its mechanism if it has one."""
    scene, names = model_scene(problem.model, problem.case), problem.frame.names
    if not (mechanism := problem.mechanism):
        return scene
    culprits = [names[joint] for joint in mechanism.culprits]
    if problem.model.is_network:
        return replace(scene, spotlight=culprits)
    return replace(scene, mechanism=dict(zip(names, mechanism.motion)), spotlight=culprits)


def forces_scene(problem: Problem, forces: Sequence[float]) -> Scene:
    """The truss with these forces in its links, and no loads."""
    members = dict(zip(problem.model.members, forces))
    reactions = problem.frame.support_forces(forces)
    return Scene(problem.model, forces=members, peak=largest(members.values()), reactions=reactions)


def flow_scene(
    problem: Problem, flows: Mapping[str, float], potentials: Mapping[str, float]
) -> Scene:
    peak = largest(flows.values())
    return replace(model_scene(problem.model), forces=flows, peak=peak, potentials=potentials)


def solution_scene(solution: Solution, *, deformed: bool = False) -> Scene:
    if solution.problem.model.is_network:
        scene = flow_scene(solution.problem, solution.flows, solution.potentials)
        return replace(scene, reactions=solution.reactions)
    return replace(
        problem_scene(solution.problem),
        forces=solution.forces,
        peak=largest(solution.forces.values()),
        reactions=solution.reactions,
        displacements=solution.displacements if deformed else None,
    )
