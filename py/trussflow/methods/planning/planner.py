"""The plan of a solution by hand: which free bodies to draw, and which equations to write.

The planner takes the wanted force that is cheapest to reach, works out the forces on the way to it,
and repeats. Where the search finds no way, or the truss is too large to search, it follows the
steps of the solver. Moves that turn out not to be needed are then left out.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import cache, cached_property
from typing import NamedTuple

from trussflow.methods.joints import joint_steps
from trussflow.methods.planning.checking import spare_equation
from trussflow.methods.planning.moves import (
    Made,
    Move,
    Stage,
    in_stages,
    needed_for,
    tidied,
)
from trussflow.methods.planning.options import Option, equation_count, pairs_across
from trussflow.methods.planning.repertoire import Repertoire
from trussflow.methods.planning.search import Route, cheapest_route, cost_of
from trussflow.methods.planning.useful_equations import members_cut
from trussflow.methods.planning.working_out import worked_out
from trussflow.methods.sections import section_steps
from trussflow.methods.statics.agenda import Agenda
from trussflow.methods.statics.cuts import Cut, FreeBody
from trussflow.structure.motions import is_idle

_FEW = 8  # the most forces for which several first cuts are tried
_DEAR = 10.0  # a route by joints that costs more than this is compared with those by cuts
_UNFINISHED, _JUMP, _CHANGE_OF_METHOD = 5.0, 2.0, 7.0
"""When every force is wanted: the cost of each unknown too many on a free body, of leaving the
part of the truss that was being worked on, and of a cut where joints would do."""


class Plan(NamedTuple):
    stages: list[Stage]
    check: Cut | None
    """An equation that was not used, and holds only forces that are known by the end."""
    detours: frozenset[int]
    """The forces that the student's own choices gave, and that lead to nothing that is wanted."""

    @property
    def found(self) -> dict[int, float]:
        moves = (move for stage in self.stages for move in stage)
        return {link: force for move in moves for link, force in move.found.items()}


def plan_for(
    repertoire: Repertoire,
    wanted: Collection[int],
    method: str = "",
    first: Sequence[Sequence[int]] = (),
    known: Mapping[int, float] | None = None,
) -> Plan:
    """The shortest route to these forces, by "joints", by "sections", or by a mixture.

    `first` are the joints of each free body that the student has chosen to take first. A force
    that statics cannot give is passed over.
    """
    wanted = [link for link in wanted if link not in repertoire.indeterminate]
    attempts = []
    for opening in (None, *_likely_cuts(repertoire, wanted, method)):
        attempts.append(planner := _Planner(repertoire, wanted, method, known or {}))
        planner.find_all(first, opening)
    return min(attempts, key=_Planner.cost).plan()


def plan_at(repertoire: Repertoire, joints: Sequence[int], known: Mapping[int, float]) -> Plan:
    """All that one free body can give, after any reactions that it needs."""
    body = repertoire.body(joints)
    planner = _Planner(repertoire, members_cut(body), "sections", known)
    planner.exhaust(body)
    return planner.plan()


def moves_at(repertoire: Repertoire, joint: int, known: Mapping[int, float]) -> Stage:
    """The moves that find what is unknown at a joint, from its own equations alone."""
    body = repertoire.body([joint])
    planner = _Planner(repertoire, list(body.crossing), "joints", known)
    planner.take_all(repertoire.options(body), body.crossing)
    return [move for stage in planner.plan().stages for move in stage]


def _likely_cuts(repertoire: Repertoire, wanted: Sequence[int], method: str) -> list[FreeBody]:
    """The cuts through most of a few wanted members. One of them may serve for all."""
    if method == "joints" or not 1 < len(wanted) <= _FEW or repertoire.is_every_force(wanted):
        return []
    counts = {body: len(body.crossing.keys() & wanted) for body in repertoire.sections(wanted)}
    return sorted((body for body in counts if counts[body] > 1), key=lambda it: -counts[it])[:6]


class _Planner:
    """One attempt at a plan: the moves that have been made, and the forces that they gave."""

    def __init__(
        self, repertoire: Repertoire, wanted: Sequence[int], method: str, known: Mapping[int, float]
    ) -> None:
        self._all, self._method, self._given = repertoire, method, known
        self._truss, self._wanted = repertoire.truss, wanted
        self._is_thorough = repertoire.is_every_force(wanted)
        self._forces = dict(known)
        self._made: list[Made] = []
        self._taken: list[Option] = []
        self._drawn: list[FreeBody] = []
        self._chosen: set[int] = set()
        """The forces that the student's own choices gave. They stay in, needed or not."""

    def _unknown(self, links: Iterable[int]) -> bool:
        """Whether any of these forces has yet to be found."""
        return not self._forces.keys() >= set(links)

    def find_all(self, first: Sequence[Sequence[int]], opening: FreeBody | None) -> None:
        repertoire = self._all
        for option in repertoire.inspections if self._is_thorough else ():
            self._take((option,))
        for joints in first:
            before = set(self._forces)
            self.exhaust(repertoire.body(joints), repertoire.inspections)
            self._chosen |= self._forces.keys() - before
        self._drawn += [opening] if opening else []
        self._search(self._wanted)

    def exhaust(self, body: FreeBody, others: Sequence[Option] = ()) -> None:
        """Find every member's force that this free body can give."""
        repertoire, members = self._all, members_cut(body)
        options = [*others, *repertoire.options(repertoire.whole), *repertoire.options(body)]
        self.take_all(options, members)
        reactions = body.crossing.keys() - {*members, *repertoire.indeterminate}
        if self._unknown(members) and self._unknown(reactions) and repertoire.is_small:
            self._search(sorted(reactions))  # in an arch, the whole truss does not give them
            self.take_all(options, members)

    def take_all(self, options: Sequence[Option], wanted: Collection[int]) -> None:
        """Find as many of these forces as the options can give."""
        while route := self._route(options, wanted):
            self._take(route)

    def _search(self, wanted: Sequence[int]) -> None:
        """Find these forces, each by the cheapest way that is open when its turn comes."""
        repertoire = self._all
        if repertoire.is_small or (len(wanted) <= _FEW and self._method != "joints"):
            options = [*repertoire.inspections, *repertoire.mirrors, *repertoire.at_joints(wanted)]
            if self._method == "sections" or not (self._method or self._is_thorough):
                options += repertoire.at_sections(wanted)
            if repertoire.is_cantilever:
                self.take_all(options, set(wanted).intersection(self._truss.members))
            whole = repertoire.options(repertoire.whole)
            if self._is_thorough and self._unknown(wanted):  # any that go unused are left out later
                self.take_all(whole, self._truss.reactions)
            while self._unknown(wanted) and self._advance([*options, *whole], wanted):
                pass
        if self._unknown(wanted):
            self._follow_solver(to_the_end=True)

    def _advance(self, options: Sequence[Option], wanted: Sequence[int]) -> bool:
        """Get nearer to the wanted forces, by the first way that works. Say whether one did."""
        route, anything = self._route(options, wanted), range(len(self._truss.links))
        is_dear = not self._method and cost_of(route, self._body_cost) > _DEAR
        if self._all.is_small and (is_dear or not route):
            options = [*options, *self._all.at_sections(wanted)]
            route = (
                self._route(options, wanted)
                or self._route(options, anything)
                or self._route(list(pairs_across(options, self._forces)), anything)
            )
            if not route:
                self._follow_solver(to_the_end=False)
        self._take(route)
        return bool(route) or self._all.is_small

    def _route(self, options: Sequence[Option], wanted: Collection[int]) -> Route:
        return cheapest_route(options, self._forces.keys(), wanted, cache(self._body_cost))

    def _body_cost(self, body: FreeBody) -> float:
        """The cost of drawing a free body next. One that is drawn already costs nothing."""
        if not self._is_thorough or body is self._all.whole:
            return 0 if body in self._drawn else self._all.cost_of_drawing(body, self._method)
        if body in self._drawn[-1:]:
            return 0
        unknown = sum(link not in self._forces for link in members_cut(body))
        too_many = max(0, unknown - equation_count(body))
        is_near = all(last.crossing.keys() & members_cut(body) for last in self._drawn[-1:])
        cost = self._all.cost_of_drawing(body, self._method)
        if not self._method and len(body.joints) > 1:
            cost += _CHANGE_OF_METHOD
        return cost + _UNFINISHED * too_many + (0 if is_near else _JUMP)

    def _take(self, route: Route) -> None:
        for option in route:
            if not self._forces.keys().isdisjoint(option.gives):
                return  # an earlier option has given one of a pair, so there is a better way now
            self._record(worked_out(option, self._forces, self._all.twins), option.needs)
            self._taken.append(option)
            self._drawn += [option.body] if option.body else []

    def _record(self, move: Move, needs: Iterable[int]) -> None:
        self._made.append(Made(move, frozenset(needs).difference(move.found)))
        self._forces |= move.found

    def _follow_solver(self, *, to_the_end: bool) -> None:
        """Take the solver's next step from what is known now, or else all of its steps."""
        truss, steps = self._truss, section_steps if self._method == "sections" else joint_steps
        forces = [self._forces.get(link, 0.0) for link in range(len(truss.links))]
        agenda = Agenda(truss, self._forces, self._all.indeterminate)
        for step in steps(self._all.problem, forces, agenda):
            if isinstance(step, Cut):
                self._record(step, (i for i in step.crossing if not is_idle(truss, i, step.motion)))
            else:
                self._record(step, self._forces.keys() & truss.links_along(step.joints))
            if not to_the_end:
                return

    @cached_property
    def _needed(self) -> list[Made]:
        return needed_for([*self._wanted, *self._chosen], self._made)

    def cost(self) -> float:
        """The cost of the moves that are needed."""
        found = {link for one in self._needed for link in one.move.found}
        route = [option for option in self._taken if option.gives[0] in found]
        return cost_of(route, lambda body: self._all.cost_of_drawing(body, self._method))

    def plan(self) -> Plan:
        made = self._needed
        if self._all.is_small:
            made = tidied(made, self._given, frozenset(self._truss.reactions))
        moves = [one.move for one in made]
        known = {link: self._forces[link] for move in moves for link in move.found}
        at_joints = self._is_thorough and self._method != "sections"
        check = spare_equation(self._all, moves, {**self._given, **known}, at_joints=at_joints)
        useful = (link for one in needed_for(self._wanted, made) for link in one.move.found)
        return Plan(in_stages(made), check, frozenset(known).difference(useful))
