"""A solved model as the lessons see it, with the results that they share."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain
from operator import sub
from typing import NamedTuple

from trussflow.algebra.formula import Formula
from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Scene, model_scene
from trussflow.errors import TrussflowError
from trussflow.lessons.acting_forces import NO_MARK, CaseMark, JointForce
from trussflow.linalg.plane import steepness
from trussflow.linalg.points import Point, coordinates, parts_of, points_of, unit
from trussflow.linalg.sparse import Factor
from trussflow.linalg.vectors import Vector, cleared, largest, longest, without_noise
from trussflow.methods.adjustment.support_movements import Adjustment, adjust
from trussflow.methods.condensation import OnDatum
from trussflow.methods.exact import exact_forces, finding_formulas, traced_response
from trussflow.methods.planning.repertoire import Repertoire
from trussflow.methods.problem import Problem
from trussflow.methods.solution import Formulas, Solution
from trussflow.methods.solving import METHODS, solving
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import Cut, whole_body_reactions
from trussflow.methods.stiffness import factorised_stiffness, fixed_end_state, solve_loading
from trussflow.model.supports import is_held_one_way
from trussflow.model.typed import Typed
from trussflow.pacing import finish
from trussflow.stability.redundants import indeterminate_links
from trussflow.structure.framework import PlaneTruss, as_plane
from trussflow.structure.graph import GROUND
from trussflow.structure.loading import Loading, loads_as_set
from trussflow.structure.slopes import Angle, Slope, is_sloping, slope_of, slope_of_load, slopes_of
from trussflow.text import listing, symbol
from trussflow.text.formulas import letter_and_subscript

Known = Mapping[int, float]
"""The force in each link that has been found so far."""
_ROUNDING = 1e-11
_SECONDS_FOR_A_STEP = 2.0


class Response(NamedTuple):
    """How a structure responds to a loading: every link's force and every joint's movement."""

    forces: list[float]
    moved: list[Point]


class Study:
    """A problem with its results, each worked out when first used. An unsolvable one raises."""

    def __init__(self, problem: Problem, mark: CaseMark = NO_MARK) -> None:
        problem.require_solvable()
        self._mark, self.per_unit_load = mark, mark.per_unit_load
        self.force_unit = "" if self.per_unit_load else problem.model.units.force
        self.problem, self.truss, self.model = problem, problem.truss, problem.model
        self.names, self.units = self.truss.names, self.model.units
        self.structure, self.size = problem.structure, self.truss.size
        self.solutions: dict[str, Solution | TrussflowError] = {}
        self.formulas, self.in_numbers = Formulas(), self
        self.in_symbols: Study | None = None
        """The same study in `Formula`s, once it has been given them."""
        self.too_large: set[object] = set()
        """The topics whose working could not be written in formulas in time."""

    @property
    def plane(self) -> PlaneTruss:
        """The truss in phasors, for a lesson that is plane by nature."""
        return as_plane(self.truss)

    def take_formulas(self, formulas: Formulas) -> None:
        self.formulas = formulas
        if formulas.solution:
            self.in_symbols = Study(formulas.solution.problem)
            self.in_symbols.formulas, self.in_symbols.in_numbers = formulas, self

    def allow_time(self) -> None:
        """Give the algebra a fresh allowance, for the formulas of one step."""
        if workshop := self.formulas.workshop:
            workshop.allow(_SECONDS_FOR_A_STEP)

    def gave_way(self, topic: object) -> bool:
        """Whether a step has just run out of that time. Its topic is then in numbers for good."""
        workshop = self.formulas.workshop
        if not workshop or not workshop.gave_way:
            return False
        workshop.gave_way, is_news = False, topic not in self.too_large
        self.too_large.add(topic)
        return is_news

    @cached_property
    def indeterminate(self) -> frozenset[int]:
        """The links whose force equilibrium cannot fix."""
        return indeterminate_links(self.structure, self.problem.redundants)

    @cached_property
    def exact_forces(self) -> dict[int, Formula]:
        """The exact force, such as 15√5, in each link. There is none if 1.732 stands for √3."""
        model = self.model
        angled = (name for name, slope in slopes_of(model).items() if isinstance(slope, Angle))
        ends = ([model.joints[at] for at in model.members[name][:2]] for name in angled)
        is_rounded = any(Typed not in map(type, chain(*pair)) for pair in ends)
        return {} if is_rounded else exact_forces(self.problem)

    @cached_property
    def repertoire(self) -> Repertoire:
        """What a person could do to solve it by statics."""
        return Repertoire(self.problem, self.indeterminate)

    @cached_property
    def plain_repertoire(self) -> Repertoire:
        """The same, without inspection and symmetry."""
        return Repertoire(self.problem, self.indeterminate, by_eye=False)

    @cached_property
    def loads_as_set(self) -> dict[str, list[Point]]:
        return loads_as_set(self.model, self.problem.case)

    @cached_property
    def _K_ff(self) -> Factor:
        return finish(factorised_stiffness(self.structure))

    @cached_property
    def response(self) -> Response:
        """The solution under the problem's own loads."""
        return self.response_to(self.problem.loading)

    @cached_property
    def displacements(self) -> dict[str, Point] | None:
        """How far each joint moves, if E and A are known."""
        return dict(zip(self.names, self.response.moved)) if self.problem.elastic else None

    @cached_property
    def external_forces(self) -> list[float]:
        """Q: the load and the reaction at each freedom, added."""
        held, loads = (
            self.truss.support_forces(self.response.forces),
            self.problem.loading.on_joints,
        )
        return self.components([load + held.get(name, 0j) for name, load in zip(self.names, loads)])

    @cached_property
    def adjustment(self) -> Adjustment | TrussflowError:
        try:
            return adjust(self.problem)
        except TrussflowError as error:
            return error

    @cached_property
    def on_datum(self) -> OnDatum:
        """The structure condensed onto just enough supports to hold it still."""
        return OnDatum(self.problem)

    @cached_property
    def member_numbers(self) -> dict[str, int]:
        return {name: link for link, name in enumerate(self.model.members)}

    @cached_property
    def whole_body(self) -> list[Cut]:
        """The equations of the whole truss that each give one reaction."""
        return list(whole_body_reactions(self.problem, *self.blank_start()))

    @cached_property
    def reactions(self) -> dict[int, float]:
        """The reactions that the whole body's equilibrium gives."""
        return {cut.link: self.cleared(cut.force) for cut in self.whole_body}

    @cached_property
    def _noise(self) -> float:
        scale = self.problem.loading.scale(self.structure)
        return _ROUNDING * max(scale, largest(self.response.forces))

    def blank_start(self) -> tuple[list[float], Agenda[Point]]:
        """The forces and the agenda that a method of statics starts from, with nothing found."""
        return [0.0] * len(self.truss.links), Agenda(self.truss, indeterminate=self.indeterminate)

    def solve_every_way(self) -> Iterator[object]:
        """Fill in `solutions`, yielding the methods' steps so that it can be done in slices."""
        for method in METHODS:
            try:
                if method not in self.solutions:
                    self.solutions[method] = yield from solving(self.problem, method)
            except TrussflowError as error:
                self.solutions[method] = error

    def response_to(self, loading: Loading) -> Response:
        """The forces and movements under any loading, by stiffness unless they are formulas."""
        if self.structure.is_traced:
            forces, moved = traced_response(self.problem, loading)
        else:
            forces, moved = finish(solve_loading(self.structure, self._K_ff, loading))
        noise = _ROUNDING * max(longest(moved), largest(loading.misfits))
        movements = points_of(without_noise(movement, noise) for movement in moved)
        return Response(cleared(forces, loading.scale(self.structure), _ROUNDING), movements)

    def response_to_loads(
        self, loads: Iterable[tuple[int, Point]], misfits: Sequence[float] = ()
    ) -> Response:
        """The solution under only these loads, each given with its joint, and any misfits."""
        totals = [self.truss.zero] * len(self.names)
        for joint, load in loads:
            totals[joint] += load
        misfits = misfits or [0.0] * len(self.truss.starts)
        return self.response_to(Loading(self._vectors(totals), misfits))

    def components(self, points: Sequence[Point]) -> list[float]:
        """Q or D, a number for each freedom, from a force or a movement at each joint."""
        return self.structure.freedoms.resolve(self._vectors(points))

    def _vectors(self, points: Sequence[Point]) -> list[Vector]:
        return [coordinates(point, self.structure.dimension) for point in points]

    def net_loads(self, loading: Loading) -> list[float]:
        """The loads Q, less what the fixed-end forces of heat, misfit and settlement hold."""
        _, fixed_end = fixed_end_state(self.structure, loading)
        held = self.structure.incidence.transposed_times(fixed_end)
        return list(map(sub, self.structure.freedoms.resolve(loading.loads), held.tolist()))

    def cleared(self, force: float) -> float:
        """The force, or zero if it is only rounding error."""
        return force if abs(force) > self._noise else 0.0

    def is_member(self, link: int) -> bool:
        return link < self.truss.member_count

    def pull(self, link: int, joint: int | None = None, value: float | None = None) -> JointForce:
        """A link's force, as it acts on one of its joints."""
        name, start, end, way, _ = self.truss.links[link]
        joint = start if joint is None else joint
        if end != GROUND:
            way = way if joint == start else -way
            return JointForce("F", name, joint, way, value, f"member:{name}", link, self._mark)
        at = name = self.names[start]
        if not is_held_one_way(self.model.supports[at]):
            name += f",{self.truss.axis_of(link) or 'x'}"
        return JointForce("R", name, joint, way, value, f"support:{at}", link, self._mark)

    def symbol(self, link: int) -> str:
        return self.pull(link).symbol

    def spare_symbol(self, letter: str, subscript: str = "") -> str:
        """A symbol for the working's own use. It gains a prime if the problem has it already."""
        is_taken = (letter, subscript) in map(letter_and_subscript, self.model.symbols)
        return symbol(letter + "′" * is_taken, subscript)

    def label(self, link: int) -> str:
        """A link's name in a table: a member's own name, or a reaction's symbol."""
        return self.truss.link_names[link] if self.is_member(link) else self.symbol(link)

    def symbols(self, links: Iterable[int]) -> str:
        return listing(map(self.symbol, links))

    def member_names(self, links: Iterable[int]) -> list[str]:
        """The names of those of the links that are members."""
        return [self.truss.link_names[link] for link in links if self.is_member(link)]

    def loads_at(self, joint: int) -> list[JointForce]:
        """The parts of a joint's load along the axes, each a size and a direction."""
        load, at = self.problem.loading.on_joints[joint], self.names[joint]
        whole = parts_of(load)
        parts = {axis: part for axis, part in whole.items() if abs(part) > 1e-13 * abs(load)}
        actions = []
        for axis, part in parts.items():
            name = f"{at},{axis}" if len(parts) > 1 else at
            actions.append(JointForce("P", name, joint, unit(part), abs(part), f"load:{at}"))
        return actions

    def set_loads_at(self, joint: int) -> list[JointForce]:
        """A joint's loads as the problem sets them: one that is given at an angle stays whole."""
        at = self.names[joint]
        loads = self.loads_as_set.get(at, [])
        if not any(map(is_sloping, loads)):
            return self.loads_at(joint)
        names = [at] if len(loads) == 1 else [f"{at},{i + 1}" for i in range(len(loads))]
        named = zip(names, loads)
        return [JointForce("P", name, joint, unit(P), abs(P), f"load:{at}") for name, P in named]

    def slope(self, force: JointForce) -> Slope | None:
        """How the slope of a force is given, or `None` if it is level, upright or in space."""
        if self.model.is_space:
            return None
        if force.letter == "F":
            return slope_of(self.model.span(force.name))
        if force.letter == "P":
            return slope_of_load((force.value or 1) * force.direction)
        return Angle(steepness(force.phasor)) if is_sloping(force.direction) else None

    def forces_on(
        self, joints: Sequence[int], known: Known, *, as_set: bool = True
    ) -> list[JointForce]:
        """The forces on a free body: its loads, its reactions, and the members that leave it.

        The loads are `as_set`, or else in parts along the axes.
        """
        loads_at = self.set_loads_at if as_set else self.loads_at
        inside = set(joints)
        leaving = ((j, a.link) for j in joints for a in self.truss.arms[j] if a.far not in inside)
        pulls = [self.pull(link, joint, known.get(link)) for joint, link in leaving]
        pulls.sort(key=lambda action: action.letter == "F")
        return [*(load for joint in joints for load in loads_at(joint)), *pulls]

    def solved_scene(
        self,
        diagram: Diagram | None = None,
        spotlight: Collection[int] = (),
        response: Response | None = None,
    ) -> Scene:
        """The drawing with every force or flow: the true ones, or those of another `response`."""
        response = response or self.response
        scene = self.scene(dict(enumerate(response.forces)), diagram, spotlight)
        if not self.model.is_network:
            return scene
        flows = {name: 0.0 - force for name, force in zip(self.model.members, response.forces)}
        potentials = {name: coordinates(u)[0] for name, u in zip(self.names, response.moved)}
        return replace(scene, forces=flows, peak=largest(flows.values()), potentials=potentials)

    def scene(
        self,
        known: Known,
        diagram: Diagram | None = None,
        spotlight: Collection[int] = (),
        *,
        loads: Mapping[str, Point] | None = None,
    ) -> Scene:
        """The drawing with the forces known so far. Other `loads` may replace the truss's own."""
        links, diagram = self.truss.links, diagram or Diagram()
        base = model_scene(self.model, self.problem.case, carried=True)
        if loads is not None or diagram.body is not None:
            base = Scene(self.model, loads or {})
        forces = {links[link].name: force for link, force in known.items() if self.is_member(link)}
        reactions = self.truss.support_forces([known.get(i, 0.0) for i in range(len(links))])
        if self.model.is_space:  # each may be drawn as one arrow, so all its parts must be known
            unknown = (link for link in self.truss.reactions if link not in known)
            partly = {self.names[self.truss.starts[link]] for link in unknown}
            reactions = {at: force for at, force in reactions.items() if at not in partly}
        real = self.response.forces[: self.truss.member_count] if loads is None else []
        peak, lit = largest([*forces.values(), *real]), [self.names[joint] for joint in spotlight]
        scene = replace(base, forces=forces, peak=peak, spotlight=lit, diagram=diagram)
        scene = replace(scene, per_unit_load=self.per_unit_load, slack=self.problem.slack)
        return replace(scene, reactions=reactions) if diagram.body is None else scene


def study_of(problem: Problem) -> Study:
    """The study of a problem, with its formulas if it has symbols."""
    study = Study(problem)
    if problem.model.symbols:
        study.take_formulas(finish(finding_formulas(problem)))
    return study
