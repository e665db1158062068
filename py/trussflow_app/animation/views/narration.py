"""What the animation says: its idea, what each chapter is for, and a sentence for each step."""

from math import hypot

from trussflow.errors import TrussflowError
from trussflow.linalg.points import points_of
from trussflow.linalg.vectors import largest
from trussflow.methods.compatibility import Superposed
from trussflow.methods.redistribution.procedure import CaseBegun, CaseEnded, Deformed
from trussflow.methods.redistribution.relaxation import Supported, Sweep, Visit
from trussflow.methods.solution import Solution
from trussflow.methods.statics.williot import Corrected, Placed
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.text import count, listing, number
from trussflow_app.animation.playback.moments import Chapter, Moment, Opening
from trussflow_app.animation.playback.player import Player

IDEA = (
    "Each joint passes the force on it along its members to its neighbours, again and again, "
    "until the supports have taken it all."
)
_NOTHING = 1e-9  # the share of the largest force that is only rounding


def chapter_title(truss: AnyTruss, chapter: Chapter) -> str:
    unit = chapter.case.unit
    loads = "the loads" if unit is None else f"a unit {_briefly(truss, unit)}"
    return {
        "release": "Release the redundants",
        "sweeps": f"Pass on {loads}",
        "shape": f"The shape under {loads}",
        "compatibility": "Find what closes the gaps",
        "superposition": "Add the cases together",
    }[chapter.kind]


def _briefly(truss: AnyTruss, link: int) -> str:
    if link in truss.members:
        return f"force in {truss.link_names[link]}"
    joint = truss.starts[link]
    is_alone = sum(arm.far == GROUND for arm in truss.arms[joint]) == 1
    return f"reaction at {truss.names[joint]}" if is_alone else f"reaction {truss.link_names[link]}"


def chapter_purpose(chapter: Chapter) -> str:
    """What a chapter is for, in a few sentences."""
    match chapter.kind:
        case "release":
            return (
                "This truss has more supports or members than it needs to stand, so balance alone "
                "cannot say how they share the load. We take the spare ones, the redundants, away "
                "for now, and find their forces at the end."
            )
        case "sweeps" if chapter.case.unit is None:
            return (
                "A purple arrow is a force that nothing balances yet. At its turn, a joint makes "
                "the smallest changes to its members’ forces that balance it. Each change slides "
                "along its member as a push or a pull, and upsets the joint at the other end. One "
                "round of all the joints is called a sweep."
            )
        case "sweeps":
            return (
                "We do not know the redundant’s force yet, so we try a force of 1 by itself, and "
                "pass that on in the same way. It can be scaled afterwards."
            )
        case "shape":
            gaps = " It ends with a gap at each redundant, which the real truss does not have."
            return (
                "Tension stretches a member, and compression shortens it. Fitting them together at "
                "their new lengths gives the deformed shape, to the scale in the key. It is built "
                "outwards from one member, so it drifts off its supports, and is then put back."
            ) + gaps * bool(chapter.case.released and chapter.case.unit is None)
        case "compatibility":
            return (
                "The loads open a gap at each redundant, and a unit force changes it by a known "
                "amount. The true force is the one that closes it. This is called compatibility."
            )
        case "superposition":
            return (
                "Each member’s true force is its force under the loads, plus that multiple of its "
                "force under each unit force. This is called superposition."
            )


def narration(player: Player) -> str:
    """One sentence on what is happening now."""
    truss, moment = player.problem.truss, player.moment
    if player.refused:
        links = listing(map(truss.link_title, player.refused[0]), most=3)
        return f"Without {links} the truss is a mechanism, so choose something else."
    if player.remark:
        return player.remark
    if not moment or player.seeking:
        return "Working out that step…"
    if player.is_too_fast_to_read and isinstance(moment.step, Visit | Sweep):
        return _progress(player, moment, moment.readings[-1].residual * moment.chapter.peak)
    if player.is_too_fast_to_read and isinstance(moment.step, Placed):
        return "Each joint goes where its members meet, at their new lengths."
    return _sentence(player, moment)


def _progress(player: Player, moment: Moment, worst: float) -> str:
    left = f"at most {number(worst, 2)} {player.problem.model.units.force}"
    if worst <= _NOTHING * moment.chapter.peak:
        left = "almost nothing"
    how = "with the shortcut" if moment.is_accelerated else "over the joints"
    return f"Sweep {moment.sweep} {how}: {left} is still out of balance."


def _handing_on(player: Player, moment: Moment, visit: Visit) -> str:
    """Which joint is out of balance, and where its force goes."""
    truss, size = player.problem.truss, hypot(*visit.unbalance)
    joint = f"Joint {truss.names[visit.joint]}"
    if size <= _NOTHING * moment.chapter.peak:
        return f"{joint} is in balance already."
    used = {link for link, change in visit.changes if abs(change) > _NOTHING * size}
    ends = [arm.far for arm in truss.arms[visit.joint] if arm.link in used]
    neighbours = listing((truss.names[end] for end in ends if end != GROUND), most=5)
    outcome = f"Its members pass that on to {neighbours}."
    if GROUND in ends:
        outcome = "Its support takes " + (
            f"some, and the rest goes on to {neighbours}." if neighbours else "it all."
        )
    return (
        f"{joint} is out of balance by {number(size)} {player.problem.model.units.force}. {outcome}"
    )


def _sentence(player: Player, moment: Moment) -> str:
    truss, units, case = player.problem.truss, player.problem.model.units, moment.chapter.case
    match moment.step:
        case Opening():
            return IDEA
        case TrussflowError() as error:
            return f"Not settled. {error.summary}"
        case Solution():
            return "Settled: every joint is in balance, and every member fits."
        case CaseBegun(unit=int(link)):
            return f"Now no loads, and only 1 {units.force} in place of {truss.link_title(link)}."
        case CaseBegun(released=released) if moment.chapter.kind == "release":
            links = listing(map(truss.link_title, released), most=3)
            return f"Release {links} for now. The truss can still stand."
        case CaseBegun(forces=forces) if any(forces):
            return "With the joints held still, the strained members push and pull on them."
        case CaseBegun(loads=loads) if not any(map(any, loads)):
            return "No force acts on the joints, so there is nothing to pass on."
        case Visit() as visit:
            return _handing_on(player, moment, visit)
        case Supported():
            return "The reactions come first, from the equilibrium of the whole truss."
        case Sweep() if moment.number == moment.chapter.shortcut_at:
            return (
                "That is slow, so now a shortcut: whole sweeps at once, each building on the last. "
                "The purple may grow before it fades."
            )
        case Sweep(forces=forces):
            worst = largest(truss.unbalance(points_of(case.loads), forces))
            return _progress(player, moment, worst)
        case CaseEnded():
            return f"After {count(moment.sweep, 'sweep')}, every joint is in balance."
        case Placed(joint=joint):
            return f"Joint {truss.names[joint]} goes where its members meet, at their new lengths."
        case Corrected():
            return "The whole shape is turned back onto its supports (Mohr’s correction)."
        case Deformed(gaps=[_, *_] as gaps):
            places = zip(map(truss.link_title, case.released), gaps)
            sizes = (f"{number(abs(gap))} {units.length} at {place}" for place, gap in places)
            return f"This shape leaves a gap of {listing(sizes, most=2)}."
        case Deformed():
            return "In this shape every member has its new length."
        case Superposed(released=released, values=values):
            if moment.chapter.kind == "superposition":
                return "That much of each unit force is added to the loads, and every gap closes."
            forces_found = zip(map(truss.link_title, released), values)
            found = (
                f"{title} must be {number(value)} {units.force}" for title, value in forces_found
            )
            gaps_in_words = "the gaps" if len(values) > 1 else "this gap"
            return f"To close {gaps_in_words}, {listing(found, most=2)}."
    return "At first no member carries anything, so each load is out of balance (purple)."
