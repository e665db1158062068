"""Why an answer is wrong: work the problem again with each usual slip, and see which gives it.

A match is evidence and not proof, since two slips can give one number.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from trussflow.lessons.study import Study
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.moves import Eliminated
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut
from trussflow.model import NEWTONS
from trussflow.model.letters import values_text
from trussflow.practice import slips
from trussflow.practice.answers import Marker, positive_way
from trussflow.practice.routes import Route, routes_to
from trussflow.practice.sources import Source, source_by_cut
from trussflow.text import listing, number

EarlierAnswers = Mapping[int, Sequence[float]]
"""The wrong values that the student has had for earlier forces, the latest last."""

MATCH = 0.005
"""The share by which an answer may differ from a slip's, and still be put down to it."""
NO_USUAL_SLIP = "That is not right, and none of the usual slips gives it."
_MOST_TOLD, _MOST_LOADS = 2, 12
_LIKELY = (
    ("sine for cosine", slips.sine_for_cosine),
    ("missed", slips.missed),
    ("sign", slips.reversed_term),
    ("lever arm", slips.wrong_arm),
)
_RARER = (("unresolved", slips.unresolved), ("extra", slips.intruding), ("unit", slips.in_radians))


_IN_SPACE = (
    ("unit vector", slips.wrong_length),
    ("missed", slips.missed),
    ("sign", slips.reversed_term),
    ("extra", slips.intruding),
)


class Slip(NamedTuple):
    """A mistake that would explain an answer, with what to tell the student."""

    kind: str
    text: str
    value: float | None
    """The answer that it leads to."""


def diagnose(
    study: Study, link: int, source: Source, value: float, earlier: EarlierAnswers | None = None
) -> list[Slip]:
    """The likeliest slip that leads to this value, and one of another kind if that does too."""
    marker, found = Marker(study), dict[str, Slip]()
    tolerance = 1e-6 * marker.least_margin
    for slip in every_slip(study, link, source, earlier or {}):
        if (
            slip.value is not None
            and abs(slip.value - value) <= MATCH * abs(slip.value) + tolerance
            and not marker.is_right(link, slip.value)
        ):
            found.setdefault(slip.kind, slip)
    rounded = value == float(f"{study.response.forces[link]:.2g}")
    if marker.is_close(link, value) and (rounded or not found):
        text = "Very close. Keep four figures while you work, and give three."
        return [Slip("rounding", text, value)]
    return [*found.values()][:_MOST_TOLD]


def every_slip(study: Study, link: int, source: Source, earlier: EarlierAnswers) -> Iterator[Slip]:
    """Every slip that could be made in finding this force, the likelier first."""
    routes = routes_to(study, link, source)
    yield from _of_the_answer(study, link)
    yield from _carried(routes, earlier)
    if not study.is_member(link):
        yield from _shared_equally(study, link)
    yield from _in_the_working(routes)
    coupled = (
        isinstance(source.step, Balanced | CutsTogether)
        and len(source.step.found) > study.truss.dimension
    )
    coupled |= isinstance(source.step, Eliminated) and len(source.step.joints) > 1
    if coupled or source.step is None:
        yield from _without_a_load(study, link)
    if isinstance(source.step, Cut) and study.is_member(link) and routes:
        yield from _through_a_reaction(routes[0])


def _of_the_answer(study: Study, link: int) -> Iterator[Slip]:
    """Slips in the answer alone: its sign, or its unit."""
    true, unit = study.response.forces[link], study.units.force
    rule = "A tension pulls on its joints, and is positive or T. A compression is negative or C."
    if not study.is_member(link):
        rule = f"Give the force of the support on the truss, positive {positive_way(study, link)}."
    yield Slip("sign", f"The size is right, but not the sign. {rule}", -true)
    for other, size in NEWTONS.items():
        text = f"That is the right number in {other}, but the answer is wanted in {unit}."
        yield Slip("unit", text, true * NEWTONS[unit] / size if other != unit else None)
    factors: dict[float, str] = {1000: "1000", 12: "12"}
    if study.units.metric:
        factors = {1000: "1000", 100: "100", 9.81: "g, 9.81"}
    for factor, name in factors.items():
        text = f"You are out by a factor of {name}. Keep to {unit} and {study.units.length}."
        yield from (Slip("unit", text, true * factor**power) for power in (1, -1))


def _carried(routes: Sequence[Route], earlier: EarlierAnswers) -> Iterator[Slip]:
    """The answers that follow rightly from the student's earlier wrong values."""
    latest = {link: values[-1] for link, values in earlier.items()}
    for route in routes:
        used, _ = slips.carried(route, latest)
        singly = ({link: value} for link in used for value in earlier[link])
        for held in (latest, *singly) if used else ():
            links, terms = slips.carried(route, held)
            theirs = listing(f"{route.study.symbol(link)} = {number(held[link])}" for link in links)
            theirs += _at_the_values(route.study)
            text = f"This step is right, but it carries an earlier error forward: your {theirs}."
            yield Slip("carried", text, route.solve(terms))


def _at_the_values(study: Study) -> str:
    """What must follow a number in a problem that is set in symbols."""
    return f" (at {values_text(symbols)})" if (symbols := study.model.symbols) else ""


def _in_the_working(routes: Sequence[Route], opening: str = "You get this") -> Iterator[Slip]:
    """Slips in one term. Rare ones are tried on the first route alone, or anything would match."""
    for route in routes:
        usual = (_LIKELY + _RARER) if route is routes[0] else _LIKELY
        for kind, make_slip in _IN_SPACE if route.study.model.is_space else usual:
            for how, terms in make_slip(route):
                yield Slip(kind, f"{opening} {how}", route.solve(terms))


def _shared_equally(study: Study, link: int) -> Iterator[Slip]:
    if (
        not study.model.is_space
        and len(study.model.supports) == 2
        and study.plane.directions[link] == 1j
    ):
        text = "That is half of the load, but these supports do not share it equally. Take moments."
        yield Slip("lever arm", text, -sum(study.problem.loading.phasors).imag / 2)


def _without_a_load(study: Study, link: int) -> Iterator[Slip]:
    """The answer with each load left out in turn, by superposition, whatever the method was."""
    loads = [(joint, load) for joint, load in enumerate(study.problem.loading.on_joints) if load]
    for joint, load in loads[:_MOST_LOADS]:
        share = study.response_to_loads([(joint, load)]).forces[link]
        text = f"You get this if the load at {study.names[joint]} is left out."
        yield Slip("missed", text, study.response.forces[link] - share)


def _through_a_reaction(route: Route) -> Iterator[Slip]:
    """The answers that a right cut gives when a slip was made in one of its reactions."""
    study = route.study
    for link in (term.action.link for term in route.terms):
        if link is None or link not in study.reactions:
            continue
        routes = routes_to(study, link, source_by_cut(study, link))
        moments = [one for one in routes if one.centre is not None][:1]
        for slip in (*_shared_equally(study, link), *_in_the_working(moments, "You get it")):
            if slip.value is not None:
                had = f"{study.symbol(link)} = {number(slip.value)}{_at_the_values(study)}"
                text = f"The cut is right if you had {had}, but that reaction is wrong. {slip.text}"
                _, terms = slips.carried(route, {link: slip.value})
                yield Slip("carried", text, route.solve(terms))


def diagnose_together(
    study: Study, wrong: Mapping[int, tuple[Source, float]], earlier: EarlierAnswers
) -> dict[int, list[Slip]]:
    """The slips behind forces that were found together. One error may have caused the others."""
    alone = {link: diagnose(study, link, *given, earlier) for link, given in wrong.items()}
    found, held = dict[int, list[Slip]](), dict(earlier)
    for link in sorted(wrong, key=lambda link: not alone[link]):
        found[link] = diagnose(study, link, *wrong[link], held) if found else alone[link]
        held[link] = [wrong[link][1]]
    return found
