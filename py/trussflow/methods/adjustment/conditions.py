"""A designer's conditions on the reactions, as rows to append to H."""

from collections.abc import Sequence
from typing import NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.linalg.elimination import CONSTANT, Echelon, Row
from trussflow.linalg.vectors import inner, largest, unit_axes
from trussflow.methods.problem import Problem
from trussflow.model import Component, Condition, Model, Roller
from trussflow.stability.whole_body import DEPENDENT, WholeBody
from trussflow.structure.graph import GROUND, Graph, V
from trussflow.text import MINUS, listing, named, number, plural

SIGNS: dict[str, str] = {"equals": "=", "at_most": "≤", "at_least": "≥"}


def term_text(model: Model, term: Component) -> str:
    """A reaction as it is typed: E.y, or Q(1) in a network, whose nodes are often numbers."""
    return f"Q({term})" if model.is_network else str(term)


def condition_text(model: Model, condition: Condition, figures: int = 4) -> str:
    """A condition as it is typed.

    >>> condition_text(Model(), Condition({Component("E", "y"): 1, Component("K", "y"): -2}))
    'E.y − 2 K.y = 0'
    """
    text = ""
    for term, factor in condition.terms.items():
        if text:
            text += f" {MINUS} " if factor < 0 else " + "
        elif factor < 0:
            text += MINUS
        if abs(factor) != 1:
            text += f"{number(abs(factor), figures)} "
        text += term_text(model, term)
    return f"{text} {SIGNS[condition.relation]} {number(condition.value, figures)}"


def component_of(structure: Graph[V], link: int) -> Component:
    """What a condition calls a reaction."""
    return Component(structure.names[structure.starts[link]], structure.axis_of(link))


def shares_of(problem: Problem, term: Component) -> Row:
    """How much of each reaction link a component is."""
    structure, support = problem.structure, problem.model.supports[term.joint]
    arms = [arm for arm in structure.arms[structure.joint_numbers[term.joint]] if arm.far == GROUND]
    if not term.axis:
        return {arm.link: 1.0 for arm in arms}
    axes = dict(zip("xyz", unit_axes(structure.dimension)))
    if isinstance(support, Roller):
        axes |= zip("nt", (arm.direction for arm in arms))
    if not (axis := axes.get(term.axis)):
        advice = f"Use {listing((f'{term.joint}.{letter}' for letter in axes), last='or')}."
        whose = "a roller" if term.axis == "n" else "another kind of support"
        raise InvalidModelError(f"Only {whose} has a reaction {term}. {advice}")
    return {arm.link: share for arm in arms if abs(share := inner(arm.direction, axis)) > 1e-12}


class Demand(NamedTuple):
    """A condition in terms of the reaction links: Σ row·reaction has its relation to its value."""

    place: int
    condition: Condition
    row: Row

    def total(self, forces: Sequence[float]) -> float:
        return sum(factor * forces[link] for link, factor in self.row.items())

    def shortfall(self, forces: Sequence[float]) -> float:
        """How far it is from being met, in terms of its largest factor."""
        excess = (self.total(forces) - self.condition.value) / largest(self.row.values())
        lacks = {"equals": abs(excess), "at_most": excess, "at_least": -excess}
        return lacks[self.condition.relation]


class Statics:
    """What equilibrium already says about the reactions, given one state that satisfies it."""

    def __init__(self, problem: Problem, body: WholeBody, forces: Sequence[float]) -> None:
        self._problem, self._forces, structure = problem, forces, problem.structure
        self._rows = body.reaction_rows(structure, structure.reactions)
        self.spare = len(structure.reactions) - len(self._rows)
        """How many reactions are redundant."""

    def leaves_open(self, rows: Sequence[Row]) -> bool:
        """Whether H with these rows appended still has independent rows."""
        sized = ((row, largest(row.values())) for row in rows)
        scaled = [{link: x / size for link, x in row.items()} for row, size in sized if size]
        system = Echelon(DEPENDENT)
        system.take_all(enumerate([*self._rows, *scaled]))
        return len(system.strengths) == len(self._rows) + len(rows)

    def demands(self) -> list[Demand]:
        """The model's conditions, or an error that says why they cannot be met."""
        demands = []
        for place, condition in enumerate(self._problem.model.conditions, start=1):
            row: Row = {}
            for term, factor in condition.terms.items():
                for link, share in shares_of(self._problem, term).items():
                    row[link] = row.get(link, 0.0) + factor * share
            demands.append(Demand(place, condition, row))
        if faults := [self._fixed(one) for one in demands if not self.leaves_open([one.row])]:
            raise InvalidModelError(faults)
        taken: list[Demand] = []
        equalities = [one for one in demands if one.condition.relation == "equals"]
        for demand in equalities:
            if not self.leaves_open([one.row for one in (*taken, demand)]):
                raise InvalidModelError(self._clash(taken, demand, len(equalities)))
            taken.append(demand)
        return demands

    def title(self, demand: Demand) -> str:
        return f"{demand.place} ({condition_text(self._problem.model, demand.condition)})"

    def _amount(self, value: float) -> str:
        value = value if abs(value) > 1e-10 * largest(self._forces) else 0.0
        return f"{number(value)} {self._problem.model.terms.flow_unit}"

    def _fixed(self, demand: Demand) -> str:
        """The fault of a condition on something that equilibrium already fixes."""
        terms, network = self._problem.model.terms, self._problem.model.is_network
        law, means = ("KCL", f"change of {terms.potential}") if network else ("statics", "jacking")
        none_spare = "" if self.spare else f" The {terms.whole} has no redundant {terms.supply}."
        fact = f"Condition {self.title(demand)} bears on what {law} already fixes"
        left = self._amount(demand.total(self._forces))
        return f"{fact}: its left side is {left}, and no {means} can alter that.{none_spare}"

    def _clash(self, taken: list[Demand], demand: Demand, wanted: int) -> str:
        """The fault of a condition that repeats or contradicts those already taken."""
        terms = self._problem.model.terms
        everyone = [*taken, demand]
        rivals = [d for d in taken if self.leaves_open([e.row for e in everyone if e is not d])]
        forced = demand.total(self._meeting(rivals))
        others = named("condition", map(self.title, rivals))
        typical = largest(demand.row.values()) * largest(self._forces)
        size = max(abs(demand.condition.value), typical)
        culprit = f"Condition {self.title(demand)}"
        text = f"{culprit} says nothing new: it follows from {others} and equilibrium."
        if abs(forced - demand.condition.value) > 1e-9 * size:
            effect = f"With equilibrium, that makes its left side {self._amount(forced)}."
            text = f"{culprit} contradicts {others}. {effect}"
        if wanted > self.spare:
            noun = terms.supply if self.spare == 1 else plural(terms.supply)
            spare = f"the {terms.whole} has {self.spare} redundant {noun}"
            text += f" There are too many conditions: {spare}, so it can meet only {self.spare}."
        return text

    def _meeting(self, demands: Sequence[Demand]) -> list[float]:
        """Some reactions that are in equilibrium and meet these conditions."""
        rows = list(self._rows)
        for one in demands:
            size, lack = largest(one.row.values()), one.total(self._forces) - one.condition.value
            rows.append({link: x / size for link, x in (one.row | {CONSTANT: lack}).items()})
        system = Echelon(DEPENDENT)
        system.take_all(enumerate(rows))
        changes = system.complete({})
        return [force + changes.get(link, 0.0) for link, force in enumerate(self._forces)]
