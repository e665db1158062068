"""A deck that loads travel along, and a train of axles to cross it."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.linalg.plane import bearing
from trussflow.linalg.points import bounds, distance_to, share_along
from trussflow.linalg.vectors import largest
from trussflow.structure.framework import PlaneTruss
from trussflow.structure.graph import GROUND
from trussflow.text import round_below

Axles = list[tuple[float, float]]
"""The weight of each axle that is on the deck, and its distance along it."""


class Deck:
    """A path through joints. A load on it is shared between the joints on either side."""

    def __init__(self, truss: PlaneTruss, joints: Sequence[int]) -> None:
        self.joints, self.points = joints, [truss.points[joint] for joint in joints]
        steps = [b - a for a, b in pairwise(self.points)]
        level = all(step.real > 0 for step in steps) or all(step.real < 0 for step in steps)
        lengths = (abs(step.real if level else step) for step in steps)
        self.stations = list(accumulate(lengths, initial=0.0))
        """How far along each joint is: in plan, unless the deck climbs or doubles back."""
        self.length = self.stations[-1]
        low, high = bounds(list(truss.points))
        self._ends = (self.points[0].real, self.points[-1].real) if level else (low.real, high.real)

    def panel(self, distance: float) -> tuple[int, float]:
        """The panel that a place is in, and the share of a load there that its far end takes."""
        first = min(max(bisect_right(self.stations, distance) - 1, 0), len(self.joints) - 2)
        start, end = self.stations[first : first + 2]
        share = (distance - start) / (end - start)
        return first, round(share) if abs(share - round(share)) < 1e-12 else share

    def between(self, values: Sequence[complex], distance: float) -> complex:
        """The value at any place, given one for each joint."""
        first, share = self.panel(distance)
        parts = (1 - share) * values[first], share * values[first + 1]
        return sum(parts) if abs(sum(parts)) > 1e-12 * largest(parts) else 0.0

    def effect(self, ordinates: Sequence[float], axles: Axles) -> float:
        """Σ W·η: the effect of these axles, given the influence line's ordinate at each joint."""
        parts = [weight * self.between(ordinates, place).real for weight, place in axles]
        return sum(parts) if abs(sum(parts)) > 1e-12 * largest(parts) else 0.0

    def joint_loads(self, axles: Axles) -> Iterator[tuple[int, complex]]:
        for weight, place in axles:
            first, share = self.panel(place)
            yield self.joints[first], -1j * weight * (1 - share)
            yield self.joints[first + 1], -1j * weight * share

    def x(self, distance: float) -> float:
        """The x of the model at which a distance along the deck is plotted."""
        return self._ends[0] + (self._ends[1] - self._ends[0]) * distance / self.length

    def nearest(self, point: complex) -> float:
        """The place on the deck that is nearest to a point, from 0 at its start to 1 at its end."""
        if self._ends == (self.points[0].real, self.points[-1].real):
            return min(1, max(0, share_along(point.real, *self._ends)))
        panels = list(pairwise(self.points))
        first = min(range(len(panels)), key=lambda i: distance_to(point, *panels[i]))
        share = min(1, max(0, share_along(point, *panels[first])))
        start, end = self.stations[first : first + 2]
        return (start + share * (end - start)) / self.length


def chord(truss: PlaneTruss, *, top: bool) -> list[int]:
    """The joints of the top or bottom chord, from left to right."""
    sign, points = 1 if top else -1, truss.points
    joints = [min(range(len(points)), key=lambda j: (points[j].real, -sign * points[j].imag))]
    while onward := [
        arm for arm in truss.arms[joints[-1]] if arm.far != GROUND and arm.direction.real > 1e-9
    ]:
        joints.append(max(onward, key=lambda arm: sign * bearing(arm.direction)).far)
    return joints if len(joints) > 1 else [truss.links[0].start, truss.links[0].end]


def is_path(study: Study, names: Sequence[str]) -> bool:
    """Whether these names can be a deck: two or more joints, each apart from the next."""
    joints = study.model.joints
    known = len(names) > 1 and all(name in joints for name in names)
    return known and all(joints[a] != joints[b] for a, b in pairwise(names))


def chosen_deck(study: Study, choices: Choices) -> Deck:
    """The deck that the student chose, or else a loaded chord: a level one if there is one."""
    truss, loads = study.plane, study.problem.loading.phasors
    if is_path(study, choices.deck):
        return Deck(truss, [truss.joint_numbers[name] for name in choices.deck])
    chords = chord(truss, top=False), chord(truss, top=True)

    def likelihood(joints: Sequence[int]) -> tuple[bool, float]:
        is_level = len({truss.points[joint].imag for joint in joints}) == 1
        return is_level and any(loads[j] for j in joints[1:-1]), sum(abs(loads[j]) for j in joints)

    return Deck(truss, max(chords, key=likelihood))


class Train(NamedTuple):
    """The weights of a vehicle's axles from the front, and the gaps between them."""

    weights: Sequence[float]
    gaps: Sequence[float]

    def at(self, deck: Deck, lead: float, heading: int = 1) -> Axles:
        """The axles on the deck, with the first at `lead` and the others behind it."""
        places = (lead - heading * behind for behind in accumulate(self.gaps, initial=0.0))
        slack = 1e-13 * deck.length
        on_deck = (
            (w, x) for w, x in zip(self.weights, places) if -slack <= x <= deck.length + slack
        )
        return [(weight, min(max(place, 0.0), deck.length)) for weight, place in on_deck]

    def turning_points(self, deck: Deck, heading: int) -> list[float]:
        """The places of the first axle at which some axle is on a joint, or just off an end."""
        just = 1e-10 * deck.length
        places = [*deck.stations, -just, deck.length + just]
        offsets = list(accumulate(self.gaps, initial=0.0))
        return [place + heading * behind for place in places for behind in offsets]

    def placings(self, deck: Deck) -> list[Axles]:
        """Every position that could be the worst, in both directions of travel."""
        return [self.at(deck, at, way) for way in (1, -1) for at in self.turning_points(deck, way)]


def chosen_train(deck: Deck, choices: Choices) -> Train:
    """The train that the student chose. It has no axles until they are given."""
    gaps = list(choices.gaps) or [round_below(deck.length / 5), round_below(deck.length / 12)]
    gaps += [gaps[-1]] * len(choices.axles)  # the last gap repeats if too few are given
    return Train(choices.axles, gaps[: max(0, len(choices.axles) - 1)])


def lorry_for(study: Study) -> tuple[float, ...]:
    """The axle loads of a lorry that is in proportion to the truss's own loads."""
    heavy = round_below(largest(study.problem.loading.phasors) or 100)
    return heavy / 2, heavy, heavy
