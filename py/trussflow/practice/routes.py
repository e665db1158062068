"""Routes to a force: the equations that a student might write, held term by term."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

from trussflow.lessons.acting_forces import JointForce
from trussflow.lessons.statics.equations import balance_of
from trussflow.lessons.study import Study
from trussflow.linalg.vectors import determinant_of
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.moves import Eliminated
from trussflow.methods.statics.cuts import Cut
from trussflow.practice.sources import Source
from trussflow.structure.graph import GROUND
from trussflow.structure.motions import AnyTurn, Motion, slides_in, turns_about

_MOST_TERMS, _MOST_CENTRES = 60, 3
_NEGLIGIBLE = 1e-9


class Term(NamedTuple):
    """One force in a route's equations."""

    action: JointForce
    works: tuple[float, ...]
    """Its coefficient in each equation: a cosine, a sine or a lever arm."""


class Route:
    """Up to three equations of a free body, in as many unknowns. The first unknown is wanted."""

    def __init__(
        self, study: Study, joints: Sequence[int], motions: Sequence[Motion], unknown: Sequence[int]
    ) -> None:
        self.study, self.joints, self.unknown = study, joints, unknown
        self.equations = [balance_of(study, (), motion) for motion in motions]
        self.centre = motions[0].centre if isinstance(motions[0], AnyTurn) else None
        forces, links = study.response.forces, study.truss.links_along(joints)
        known = {link: forces[link] for link in links if link not in unknown}
        terms = map(self.term, study.forces_on(joints, known, as_set=False))
        self.terms = [term for term in terms if any(term.works)]

    def term(self, action: JointForce) -> Term:
        return Term(action, tuple(equation.work(action) for equation in self.equations))

    def solve(self, terms: Iterable[Term]) -> float | None:
        """The wanted force, by Cramer's rule, if these terms fix it."""
        rest = [0.0] * len(self.equations)
        columns = dict.fromkeys(self.unknown, tuple(rest))
        for action, works in terms:
            if action.link is not None and action.link in self.unknown:
                columns[action.link] = works
            else:
                rest = [total - (action.value or 0.0) * work for total, work in zip(rest, works)]
        wanted, *others = columns.values()

        divisor = determinant_of([wanted, *others])
        return determinant_of([rest, *others]) / divisor if abs(divisor) > _NEGLIGIBLE else None


def routes_to(study: Study, link: int, source: Source) -> list[Route]:
    """The routes to a force: the worked solution's first, then others that a student might take."""
    step = source.step
    if isinstance(step, Cut):
        routes = _across_cut(study, step)
    elif isinstance(step, Balanced | Eliminated) and len(step.joints) == 1:
        routes = _at_joint(study, step.joints[0], link, [i for i in step.found if i != link])
    else:
        ends = (end for end in (study.truss.starts[link], study.truss.ends[link]) if end != GROUND)
        routes = (route for end in ends for route in _at_joint(study, end, link, ()))
    short = (route for route in routes if len(route.terms) <= _MOST_TERMS)
    return [route for route in short if route.solve(route.terms) is not None]


def _at_joint(study: Study, joint: int, link: int, partners: Sequence[int]) -> Iterator[Route]:
    """The routes at one joint. `partners` are the forces found with this one, if that is known."""
    axes = slides_in(study.truss.dimension)
    for size in range(len(partners), 0, -1):
        for others, motions in product(combinations(partners, size), combinations(axes, size + 1)):
            yield Route(study, [joint], motions, (link, *others))
    yield from (Route(study, [joint], (axis,), (link,)) for axis in reversed(axes))
    members = (arm.link for arm in study.truss.arms[joint] if study.is_member(arm.link))
    for others in combinations([i for i in members if i != link and not partners], len(axes) - 1):
        yield Route(study, [joint], axes, (link, *others))


def _across_cut(study: Study, cut: Cut) -> Iterator[Route]:
    truss, unknown = study.truss, (cut.link,)
    yield Route(study, cut.joints, (cut.motion,), unknown)
    others = [*reversed(slides_in(truss.dimension))]
    if rest := sorted(set(range(len(study.names))).difference(cut.joints)):
        if study.is_member(cut.link):
            yield Route(study, rest, (cut.motion,), unknown)
    else:
        supports = list(dict.fromkeys(truss.starts[link] for link in truss.reactions))
        others[:0] = (
            turn for at in supports[:_MOST_CENTRES] for turn in turns_about(truss.points[at])
        )
    for motion in others:
        if motion != cut.motion:
            yield Route(study, cut.joints, (motion,), unknown)
