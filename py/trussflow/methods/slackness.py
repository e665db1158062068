"""Which cables go slack: a linear complementarity problem, solved by principal pivoting.

A one-way link either acts, with a force w > 0 in its own sense and no slack, or has slack z > 0
and no force. Slack is like a misfit, so the forces follow from it linearly:

    w = q + M·z        w ≥ 0,  z ≥ 0,  w·z = 0

q is the forces when every link acts. Column j of M is the forces that a unit of slack in j causes.

Take the link whose force is most wrong, and pay out slack in it until that force is zero. If
another link's slack is used up on the way, that one acts again. If no amount helps, the truss is a
mechanism under this load. Each round raises the complementary energy, so none is repeated
(Goldfarb and Idnani, 1983). The links that are left acting always make a stable truss.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from trussflow.errors import UnsupportedError
from trussflow.linalg.vectors import largest
from trussflow.methods.problem import Problem, Trial
from trussflow.methods.stiffness import factorised_stiffness, solve_loading
from trussflow.model.supports import kind_of
from trussflow.pacing import finish
from trussflow.stability.rigidity import rigidity_of
from trussflow.structure.loading import Loading, unloaded
from trussflow.structure.numbering import Structure

MOST_ONE_WAY = 400
_ROUNDING = 1e-10
_SOFT = 1e-4
"""If slack moves a link's force by less than this share of its stiffness, geometry is consulted."""


class Slackness(NamedTuple):
    """The outcome: each trial, of which the last holds unless some links `must_push`."""

    trials: Sequence[Trial]
    must_push: Sequence[int] = ()
    """Links without which the truss moves, and that would have to act against their nature."""
    has_play: bool = False
    """Whether it can move a little with no change of force, until a slack link is taut."""


def one_way_links(problem: Problem) -> dict[int, int]:
    """The links that act in one sense only: 1 for tension, and −1 for compression."""
    model, structure = problem.model, problem.structure
    members = enumerate(model.members.values())
    senses = {link: 1 if bar.only == "tension" else -1 for link, bar in members if bar.only}
    supports = ((link, structure.names[structure.starts[link]]) for link in structure.reactions)
    return senses | {link: 1 for link, at in supports if kind_of(model.supports[at]) == "cable"}


def one_way_title(structure: Structure, link: int) -> str:
    """What to call a one-way link: a member's name, or the cable at a support."""
    joint = structure.names[structure.starts[link]]
    return structure.link_names[link] if link in structure.members else f"the cable at {joint}"


class _Tableau:
    """For each link, its force if it acts or else its slack, in terms of those that are zero."""

    def __init__(self, problem: Problem, senses: Mapping[int, int]) -> None:
        self._structure, self._senses, self.links = problem.structure, senses, list(senses)
        self._K_ff, idle = finish(factorised_stiffness(self._structure)), unloaded(self._structure)
        self.values, self.slack = self._forces(problem.loading), list[int]()
        scale = max(largest(self.values), problem.loading.scale(self._structure))
        self.noise, columns = _ROUNDING * scale, []
        for link, sense in senses.items():
            # A cable with slack in it is like one that was made too short.
            misfits = [-sense * float(other == link) for other in range(len(idle.misfits))]
            columns.append(self._forces(Loading(idle.loads, misfits)))
        self.rates = [list(row) for row in zip(*columns)]

    def _forces(self, loading: Loading) -> list[float]:
        forces, _ = finish(solve_loading(self._structure, self._K_ff, loading))
        return [sense * forces[link] for link, sense in self._senses.items()]

    def trial(self, retaken: Sequence[int] = ()) -> Trial:
        forces = {
            link: 0.0 if i in self.slack or abs(w) <= self.noise else self._senses[link] * w
            for i, (link, w) in enumerate(zip(self.links, self.values))
        }
        slack = sorted(self.links[i] for i in self.slack)
        return Trial(slack, forces, [self.links[i] for i in retaken])

    def most_wrong(self) -> int | None:
        """The place of the acting link whose force is furthest in the wrong sense, if any is."""
        acting = (i for i in range(len(self.links)) if i not in self.slack)
        wrong = [i for i in acting if self.values[i] < -self.noise]
        return min(wrong, key=lambda i: float(f"{self.values[i]:.9g}"), default=None)

    def idle(self) -> list[int]:
        """The places of the acting links that carry nothing."""
        return [i for i, w in enumerate(self.values) if i not in self.slack and w <= self.noise]

    def is_needed(self, i: int) -> bool:
        """Whether the truss would be a mechanism without this link, as well as the slack ones."""
        structure = self._structure
        if self.rates[i][i] > _SOFT * max(structure.stiffnesses):
            return False
        gone = {self.links[j] for j in (i, *self.slack)}
        return bool(rigidity_of(structure.without(gone)).mechanisms)

    def taken_up_by(self, i: int) -> dict[int, float]:
        """For each slack link that it tightens: the slack in link i at which that one is taut."""
        rates = {j: self.rates[j][i] for j in self.slack}
        return {j: -self.values[j] / rate for j, rate in rates.items() if rate < -1e-7}

    def exchange(self, i: int) -> None:
        """Pivot: an acting link goes slack, or a slack one acts again."""
        pivot = self.rates[i][i]
        row, value = [-rate / pivot for rate in self.rates[i]], -self.values[i] / pivot
        row[i] = 1 / pivot
        for j, other in enumerate(self.rates):
            if j != i and (share := other[i]):
                other[i] = 0.0
                self.rates[j] = [old + share * new for old, new in zip(other, row)]
                self.values[j] += share * value
        self.rates[i], self.values[i] = row, value
        self.slack.remove(i) if i in self.slack else self.slack.append(i)


def slackness_of(problem: Problem, senses: Mapping[int, int]) -> Slackness:
    """Which of the one-way links of a stable truss are slack under its loads."""
    if len(senses) > MOST_ONE_WAY:
        raise UnsupportedError(f"At most {MOST_ONE_WAY} members may act in one sense only.")
    tableau = _Tableau(problem, senses)
    trials = [tableau.trial()]
    while (wrong := tableau.most_wrong()) is not None:
        if len(trials) > 20 * len(senses):
            raise UnsupportedError("Rounding error hides which of the cables are slack.")
        retaken: list[int] = []
        while wrong not in tableau.slack:
            levels = tableau.taken_up_by(wrong)
            if not tableau.is_needed(wrong):
                levels = {wrong: -tableau.values[wrong] / tableau.rates[wrong][wrong], **levels}
            if not levels:
                loosened = (j for j in tableau.slack if tableau.rates[j][wrong] > 1e-7)
                return Slackness(trials, sorted(tableau.links[i] for i in (wrong, *loosened)))
            first = min(levels, key=lambda i: float(f"{levels[i]:.9g}"))
            retaken += [first] if first != wrong else []
            tableau.exchange(first)
        trials.append(tableau.trial(retaken))
    for i in tableau.idle() if tableau.noise else ():
        if not tableau.is_needed(i):  # as in a panel with no shear. Without it, statics may suffice
            tableau.exchange(i)
            trials.append(tableau.trial())
    has_play = any(
        min(tableau.taken_up_by(i).values(), default=0) * max(problem.structure.stiffnesses)
        > tableau.noise
        and tableau.is_needed(i)
        for i in tableau.idle()
    )
    return Slackness(trials, has_play=has_play)
