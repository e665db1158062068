"""What a figure shows, apart from how it is drawn."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

from trussflow.drawing.diagram import Caption, Diagram, Pull
from trussflow.drawing.givens import dimensioned
from trussflow.drawing.load_marks import (
    MemberLoad,
    hanging_loads,
    load_arrows,
    member_loads,
    plain_loads,
    strain_notes,
)
from trussflow.drawing.svg import style_of
from trussflow.linalg.plane import steepness
from trussflow.linalg.points import Point, extent, in_plane, named_points, parts_of, points_of, unit
from trussflow.linalg.space import SpaceVector
from trussflow.linalg.vectors import largest
from trussflow.methods.capacity import Capacity
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Solution
from trussflow.model import (
    Member,
    Model,
    Pulley,
    Roller,
    Spring,
)
from trussflow.model.loads import of_kind
from trussflow.model.model import is_named_by_its_ends
from trussflow.structure.axes_of_action import direction_text
from trussflow.structure.loading import effects_of
from trussflow.structure.slopes import is_sloping, slope_of_load
from trussflow.text import is_symbolic, listing, measure, number, point, round_below, symbol

_AMPLE = 1.5  # a factor of safety that is this many times what is asked for has room to spare


class Gap(NamedTuple):
    """The gap between a displaced joint and the place where a released link would have it."""

    joint: str
    span: Point
    text: str


class Handover(NamedTuple):
    """Force on its way from a joint to its neighbours. Each part slides along its own member."""

    joint: str
    parts: Mapping[str, Point]
    """The force that each member is taking to the joint at its other end."""
    travelled: float
    """How far they have gone, from 0 to 1."""
    grown: float = 1.0
    """The share of its size at which each is drawn, as it splits off or merges."""


@dataclass(frozen=True, slots=True, eq=False)
class Scene:
    """A model, and all that is drawn on it."""

    model: Model
    loads: Mapping[str, Point] = field(default_factory=dict)
    movements: Mapping[str, Point] = field(default_factory=dict)
    strains: Mapping[str, str] = field(default_factory=dict)
    """A note of the temperature change or misfit in a member."""
    hanging: Sequence[Pull] = ()
    """The arrows of masses, and of the cables over `pulleys`."""
    pulleys: Collection[str] = ()
    member_loads: Sequence[MemberLoad] = ()
    slack: Mapping[str, Member] = field(default_factory=dict)
    """The members that are drawn slack, whether or not the model still has them."""
    safety: Mapping[str, float] | None = None
    """Factors of safety, which colour and label the members in place of their forces."""
    forces: Mapping[str, float] | None = None
    """The forces by member, or a network's flows. One that is left out is drawn as unknown."""
    potentials: Mapping[str, float] | None = None
    peak: float = 0.0
    """The force that is drawn at full weight."""
    reactions: Mapping[str, Point] = field(default_factory=dict)
    displacements: Mapping[str, Point] | None = None
    """The movements by joint. A member is drawn deformed if both of its joints are here."""
    enlargement: float = 0.0
    """A fixed magnification for the displacements, or 0 for the automatic one."""
    gaps: Sequence[Gap] = ()
    mechanism: Mapping[str, Point] | None = None
    unbalance: Mapping[str, Point] = field(default_factory=dict)
    unbalance_peak: float = 0.0
    """The unbalance that is drawn at full length."""
    unvisited: Collection[str] = ()
    """Joints that have yet to be balanced. Their loads are drawn as out of balance."""
    handover: Handover | None = None
    released_members: Collection[str] = ()
    released_supports: Collection[str] = ()
    spotlight: Collection[str] = ()
    """Joints to draw the eye to."""
    moving: bool = True
    """Whether a mechanism swings and a flow runs, or they stand still."""
    sketched: bool = False
    """Whether it is being turned, and so has no labels, and no gaps where members cross."""
    diagram: Diagram = field(default_factory=Diagram)
    per_unit_load: bool = False
    """Whether the forces are those of a unit load, and so are pure numbers."""

    def member(self, name: str) -> Member:
        return self.model.members.get(name) or self.slack[name]

    def loose_force(self, joint: str) -> Point:
        """A joint's unbalance, less what its load's own arrow already shows of it."""
        force = self.unbalance[joint]
        if joint in self.unvisited:
            force = force - self.loads.get(joint, 0j) - self.reactions.get(joint, 0j)
        return force

    @property
    def safety_bands(self) -> dict[str, str]:
        """The class of the stylesheet for each band of factors of safety, and its words."""
        least, ample = (number(times * self.model.rating.safety) for times in (1, _AMPLE))
        return {
            "unsafe": f"Below {least}",
            "near": f"{least} to {ample}",
            "ample": f"Above {ample}",
        }

    def style_of(self, member: str) -> str:
        """The class of the stylesheet that colours a member."""
        if self.forces is None:
            return "plain"
        if self.safety is None or not self.forces.get(member):
            return style_of(self.forces[member]) if member in self.forces else "unknown"
        if member not in self.safety:
            return "unknown"
        spare = self.safety[member] / self.model.rating.safety
        return "unsafe" if spare < 1 - 1e-9 else "near" if spare <= _AMPLE else "ample"

    @property
    def forces_in_words(self) -> str:
        """What the numbers on the members are, such as "Forces in kN"."""
        if self.safety is not None:
            return "Factors of safety"
        if any(map(is_symbolic, islice((self.forces or {}).values(), 50))):
            return "Forces in symbols"
        measured = "for a unit load" if self.per_unit_load else f"in {self.model.units.force}"
        return f"Forces {measured}"

    @property
    def magnification(self) -> float:
        """A round factor that makes the largest displacement easy to see."""
        if self.enlargement:
            return self.enlargement
        most = largest((self.displacements or {}).values())
        return round_below(0.07 * extent(list(self.model.points.values())) / most) if most else 1.0


def model_scene(model: Model, case: str | None = None, *, carried: bool = False) -> Scene:
    """The unsolved truss with the loads of one case: as given, or `carried` to the joints."""
    effects = effects_of(model if carried else plain_loads(model), case)
    forces, settlements = named_points(effects.forces), named_points(effects.settlements)
    scene = Scene(model, forces, settlements, strain_notes(model, case))
    if carried:
        return scene
    pulleys = [it.joint for _, load in model.factored_loads(case) for it in of_kind(Pulley, [load])]
    hanging, between = list(hanging_loads(model, case)), list(member_loads(model, case))
    return replace(scene, hanging=hanging, pulleys=pulleys, member_loads=between)


def set_scene(model: Model, case: str | None, *, loaded: bool = True) -> Scene:
    """The truss as a textbook sets it: with its dimensions and angles, and no forces."""
    scene = replace(model_scene(model, case), loads={}) if loaded else Scene(model)
    notes = {name: note for name in model.members if (note := _member_note(model, name))}
    pulls = load_arrows(plain_loads(model), case) if loaded else []
    diagram = replace(_dimensions(scene), pulls=pulls, notes=notes)
    return replace(scene, diagram=replace(diagram, captions=list(_support_notes(model))))


def _dimensions(scene: Scene) -> Diagram:
    """The dimensions of a truss, and of where the loads stand on its members."""
    model, diagram = scene.model, dimensioned(scene.model)
    across, up, measured = [*diagram.across], [*diagram.up], [*diagram.measured]
    for member, _, _, at in scene.member_loads:
        if at is not None:
            point = model.ends(member)[0] + at * model.span(member)
            if isinstance(point, SpaceVector):
                measured.append(point)
            else:
                (across if in_plane(model.span(member)).real else up).append(point)
    return replace(diagram, across=across, up=up, measured=measured)


def dimensioned_scene(scene: Scene) -> Scene:
    """The same picture, with the dimensions of its truss and each load's angle or parts."""
    sloping, unit_name = list[Pull](), scene.model.units.force
    for joint, load in scene.loads.items():
        if load and (slope := slope_of_load(load)):
            sloping.append(Pull(joint, unit(load), measure(abs(load), unit_name), slope=slope))
        elif (
            len(parts := [*filter(None, parts_of(load).values())]) > 1 and not scene.model.is_space
        ):
            sloping += (Pull(joint, unit(part), measure(abs(part), unit_name)) for part in parts)
    loads = {at: load for at, load in scene.loads.items() if all(at != it.joint for it in sloping)}
    diagram = replace(_dimensions(scene), marked=scene.diagram.marked, pulls=sloping)
    return replace(scene, loads=loads, diagram=diagram)


def _member_note(model: Model, name: str) -> str:
    """What a figure must say of a member: a name that its joints do not give, and its kind."""
    bar = model.members[name]
    kind = {"tension": "cable", "compression": "push only", None: ""}[bar.only]
    return ", ".join(filter(None, [name * (not is_named_by_its_ends(name, bar)), kind]))


def _support_notes(model: Model) -> Iterator[Caption]:
    """The direction of each sloping roller's reaction, and the stiffness of each spring."""
    for joint, support in model.supports.items():
        if isinstance(support, Roller):
            verb, way = "reacts" if support.form == "roller" else support.form, support.ways[0]
            away = -way if support.form == "roller" else 2 * way
            if isinstance(way, SpaceVector):
                if support != Roller(directions=(model.upwards,)):
                    text = f"{verb} along {directions_in_words(support)}"
                    yield Caption(model.points[joint], text, away, "length")
            elif is_sloping(way):
                text = f"{verb} at {measure(steepness(way), '°')}"
                yield Caption(model.points[joint], text, away, "length")
        elif isinstance(support, Spring):
            for axis, stiffness in zip("xyz", support.stiffnesses):
                text = f"{symbol('k', axis)} = {measure(stiffness, model.terms.admittance_unit)}"
                yield from [Caption(model.points[joint], text, -1j, "length")] if stiffness else ()


def directions_in_words(roller: Roller) -> str:
    """The directions of a roller in space, such as "y and z" or "(1, 1, 0)"."""
    ways = points_of(roller.directions)
    return listing(point(way) if is_sloping(way) else direction_text(way) for way in ways)


def problem_scene(problem: Problem) -> Scene:
    """The unsolved truss, with its mechanism if it has one."""
    scene, names = model_scene(problem.given, problem.case), problem.structure.names
    if reduction := problem.reduction:
        return replace(scene, slack=problem.slack, released_supports=reduction.slack_supports)
    if not (mechanism := problem.mechanism):
        return scene
    scene = replace(scene, spotlight=[names[joint] for joint in mechanism.culprits])
    if problem.model.is_network:
        return scene
    return replace(scene, mechanism=dict(zip(names, points_of(mechanism.motion))))


def forces_scene(problem: Problem, forces: Sequence[float]) -> Scene:
    """The truss with these forces in its links, and no loads."""
    members = dict(zip(problem.model.members, forces))
    reactions = problem.truss.support_forces(forces)
    scene = Scene(problem.model, forces=members, reactions=reactions, slack=problem.slack)
    return replace(scene, peak=largest(members.values()))


def solution_scene(solution: Solution, *, deformed: bool = False) -> Scene:
    """A truss with its forces and reactions, or a network with its flows and potentials.

    They are written as formulas if it has those.
    """
    moved = named_points(solution.displacements) if deformed and solution.displacements else None
    solution = solution.formulas.solution or solution
    peak, reactions = largest(solution.forces.values()), named_points(solution.reactions)
    scene = replace(problem_scene(solution.problem), peak=peak, reactions=reactions)
    if scene.model.is_network:
        return replace(scene, forces=solution.flows, potentials=solution.potentials)
    return replace(scene, forces=solution.forces, displacements=moved)


def capacity_scene(capacity: Capacity) -> Scene:
    """A truss coloured by the factor of safety of each member."""
    checks = capacity.checks.items()
    forces = {name: check.force for name, check in checks}
    safety = {name: check.safety for name, check in checks if check.safety}
    scene = problem_scene(capacity.problem)
    return replace(scene, forces=forces, peak=largest(forces.values()), safety=safety)
