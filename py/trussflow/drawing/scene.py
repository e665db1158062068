"""What a figure shows, apart from how it is drawn."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, assert_never

from trussflow.drawing.diagram import Caption, Diagram, Pull
from trussflow.linalg.plane import as_phasors, extent, named_phasors, steepness, unit
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.model import (
    Force,
    Misfit,
    Model,
    Roller,
    SelfWeight,
    Settlement,
    Spring,
    TemperatureChange,
)
from trussflow.model.model import is_named_by_its_ends
from trussflow.structure.loading import effects_of, loads_as_set
from trussflow.structure.slopes import Angle, is_sloping, slope_of_load, slopes_of
from trussflow.text import number, round_below, symbol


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
    per_unit_load: bool = False
    """Whether the forces are those of a unit load, and so are pure numbers."""

    @property
    def forces_in_words(self) -> str:
        """What the numbers on the members are, such as "Forces in kN"."""
        unit = "for a unit load" if self.per_unit_load else f"in {self.model.units.force}"
        return f"Forces {unit}"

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


def load_arrows(model: Model, case: str | None, *, per_unit_load: bool = False) -> list[Pull]:
    """An arrow for each load, as the problem gives it."""
    force_unit = "" if per_unit_load else f" {model.units.force}"
    return [
        Pull(joint, unit(load), number(abs(load)) + force_unit, slope=slope_of_load(load))
        for joint, loads in loads_as_set(model, case).items()
        for load in loads
    ]


def set_scene(
    model: Model, case: str | None, *, loaded: bool = True, per_unit_load: bool = False
) -> Scene:
    """The truss as a textbook sets it: with its dimensions and angles, and no forces."""
    pulls = load_arrows(model, case, per_unit_load=per_unit_load) if loaded else []
    slopes = {name: slope for name, slope in slopes_of(model).items() if isinstance(slope, Angle)}
    odd = {name: name for name, bar in model.members.items() if not is_named_by_its_ends(name, bar)}
    points = list(model.points.values())
    diagram = Diagram(
        pulls,
        across=points,
        up=points,
        slopes=slopes,
        notes=odd,
        captions=list(_support_notes(model)),
    )
    return replace(model_scene(model, case) if loaded else Scene(model), loads={}, diagram=diagram)


def _support_notes(model: Model) -> Iterator[Caption]:
    """The angle of each sloping roller's reaction, and the stiffness of each spring."""
    for joint, support in model.supports.items():
        if isinstance(support, Roller) and is_sloping(way := support.direction):
            text = f"reacts at {number(steepness(way))}°"
            yield Caption(model.points[joint], text, -way, "length")
        elif isinstance(support, Spring):
            for axis, stiffness in (("x", support.kx), ("y", support.ky)):
                text = f"{symbol('k', axis)} = {number(stiffness)} {model.terms.admittance_unit}"
                yield from [Caption(model.points[joint], text, -1j, "length")] if stiffness else ()


def _member_notes(model: Model, case: str | None) -> dict[str, str]:
    """What to write beside each member that has a load of its own, such as "30° warmer"."""
    totals: dict[tuple[str, str, str, str], float] = {}
    for factor, load in model.factored_loads(case):
        match load:
            case TemperatureChange():
                key = load.member, "°", "warmer", "colder"
            case Misfit():
                key = load.member, f" {model.units.deflection}", "too long", "too short"
                factor = model.units.quote_deflection(factor)
            case Force() | Settlement() | SelfWeight():
                continue  # they are drawn as arrows at the joints
            case _:
                assert_never(load)
        totals[key] = totals.get(key, 0.0) + factor * load.amount
    notes: dict[str, list[str]] = {}
    for (member, suffix, more, less), amount in totals.items():
        if amount:
            note = f"{number(abs(amount))}{suffix} {more if amount > 0 else less}"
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
