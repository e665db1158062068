"""What the animation is doing at this moment, in a sentence."""

from trussflow.linalg.vectors import largest
from trussflow.methods.redistribution import CaseBegun, CaseEnded, Deformed, Superposed
from trussflow.methods.relaxation import Sweep, Visit
from trussflow.methods.shape import Corrected, Placed
from trussflow.wording import listing, number
from trussflow_app.player import Player


def narration(player: Player) -> str:
    if player.finished:
        return str(player.error or "Settled: every joint is in balance.")
    frame, unit = player.problem.frame, player.problem.model.units.force
    match player.step:
        case CaseBegun(unit=int(link)):
            return f"Now a unit force, 1 {unit}, in place of {frame.link_title(link)}."
        case CaseBegun(released=[_, *_] as released):
            links = listing((frame.link_title(link) for link in released), most=3)
            return f"Release {links}, which leaves a determinate truss, and apply the loads."
        case Visit(joint=joint, unbalance=unbalance):
            return (
                f"Sweep {player.sweep}: joint {frame.names[joint]} is out of balance by "
                f"{number(abs(unbalance))} {unit}, and hands that on."
            )
        case Sweep():
            worst = largest(player.unbalance())
            left = f"at most {number(worst, 2)} {unit}"
            if worst <= 1e-9 * largest(player.forces):
                left = "almost nothing"
            return f"Sweep {player.sweep}, accelerated: {left} is still out of balance."
        case Placed(joint=joint):
            name = frame.names[joint]
            return f"Building the deformed shape: joint {name} goes where its members meet."
        case Corrected():
            return "Mohr’s correction turns the deformed shape back onto its supports."
        case CaseEnded():
            return "Every joint is in balance in this case."
        case Deformed() | None:
            return "Fitting the deformed shape to the members’ new lengths."
        case Superposed(released=released, values=values):
            found = (
                f"{frame.link_title(i)} is {number(v)} {unit}" for i, v in zip(released, values)
            )
            return f"Everything fits together again when {listing(found, most=3)}."
    return "At first the members carry nothing, so the loaded joints are out of balance."
