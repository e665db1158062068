"""The bar that controls the animation, and says in a sentence what it is doing."""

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
from trussflow.text import Markup, count, h, listing, number
from trussflow_app.animation import animation_state as actions
from trussflow_app.animation.playback.moments import Chapter, Moment
from trussflow_app.animation.playback.player import Player
from trussflow_app.controls import Action, Input, icon_button, select
from trussflow_app.controls.widgets import slider

_SPEEDS = {0.25: "¼×", 0.5: "½×", 1: "1×", 2: "2×", 4: "4×", 16: "16×"}


def player_bar(player: Player) -> Markup:
    picture, label = ("pause", "Pause") if player.playing else ("play", "Play")
    first, last = not (player.moment and player.moment.number), player.finished
    live = "off" if player.playing else "polite"
    transport = (
        icon_button(
            "step-back", "Step back", Action(actions.take_step, "back"), aria_disabled=first
        ),
        icon_button(
            picture, "Play again" if last else label, Action(actions.play_or_pause), id="play"
        ),
        icon_button("step", "Step", Action(actions.take_step, "joint"), aria_disabled=last),
        icon_button(
            "sweep", "Step a whole sweep", Action(actions.take_step, "sweep"), aria_disabled=last
        ),
        slider(f"{player.share:.3f}", (0, 1, 0.002), Input(actions.scrub), aria_label="Time"),
        select(_SPEEDS, player.speed, Input(actions.choose_speed), aria_label="Speed"),
    )
    words = h("p", narration(player), id="narration", aria_live=live)
    close = icon_button("close", "Close the animation", Action(actions.stop_playing))
    return h("div.player.running.film", words, close, h("div.transport", transport))


def chapter_title(truss: AnyTruss, chapter: Chapter) -> str:
    unit = chapter.case.unit
    case = "real loads" if unit is None else f"unit {_briefly(truss, unit)}"
    titles = {"release": "Choose the redundants", "sweeps": f"Sweeps: {case}"}
    titles["shape"] = f"Deformed shape: {case}"
    return titles.get(chapter.kind, chapter.kind.capitalize())


def _briefly(truss: AnyTruss, link: int) -> str:
    if link in truss.members:
        return f"force in {truss.link_names[link]}"
    on_a_slope = truss.axis_of(link) == "n"
    return f"reaction {truss.names[truss.starts[link]] if on_a_slope else truss.link_names[link]}"


def narration(player: Player) -> str:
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
        return "Building the deformed shape: each joint goes where its members meet."
    return _sentence(player, moment)


def _progress(player: Player, moment: Moment, worst: float) -> str:
    left = f"at most {number(worst, 2)} {player.problem.model.units.force}"
    if worst <= 1e-9 * moment.chapter.peak:
        left = "almost nothing"
    accelerated = isinstance(moment.step, Sweep) and moment.step.accelerated
    sweep = f"Sweep {moment.sweep}, accelerated" if accelerated else f"Sweep {moment.sweep}"
    return f"{sweep}: {left} is still out of balance."


def _sentence(player: Player, moment: Moment) -> str:
    truss, units, case = player.problem.truss, player.problem.model.units, moment.chapter.case
    match moment.step:
        case TrussflowError() as error:
            return f"Not settled. {error.summary}"
        case Solution():
            return "Settled: every joint is in balance, and every member fits."
        case CaseBegun(unit=int(link)):
            return f"Now a unit force, 1 {units.force}, in place of {truss.link_title(link)}."
        case CaseBegun(released=[_, *_] as released):
            links = listing(map(truss.link_title, released), most=3)
            return f"Release {links}, which leaves a determinate truss, and apply the loads."
        case CaseBegun(forces=forces) if any(forces):
            return "With the joints held still, the strained members push and pull on them."
        case Visit(joint=joint, unbalance=unbalance, by_hand=by_hand):
            start = "By hand" if by_hand else f"Sweep {moment.sweep}"
            start += f": joint {truss.names[joint]}"
            if hypot(*unbalance) <= 1e-9 * moment.chapter.peak:
                return f"{start} is in balance already."
            size = f"{number(hypot(*unbalance))} {units.force}"
            return f"{start} is out of balance by {size}, and hands that on."
        case Supported():
            return "The reactions come first, from the equilibrium of the whole truss."
        case Sweep(forces=forces):
            worst = largest(truss.unbalance(points_of(case.loads), forces))
            return _progress(player, moment, worst)
        case CaseEnded():
            return f"After {count(moment.sweep, 'sweep')}, every joint is in balance."
        case Placed(joint=joint):
            return f"Building the deformed shape: joint {truss.names[joint]} is placed."
        case Corrected():
            return "Mohr’s correction turns the deformed shape back onto its supports."
        case Deformed(gaps=[_, *_] as gaps):
            places = zip(map(truss.link_title, case.released), gaps)
            sizes = (f"{number(abs(gap))} {units.length} at {place}" for place, gap in places)
            return f"This shape leaves a gap of {listing(sizes, most=2)}."
        case Deformed():
            return "In this shape every member has its new length."
        case Superposed(released=released, values=values):
            if moment.chapter.kind == "superposition":
                return "Adding that much of each unit case to the real loads closes every gap."
            forces_found = zip(map(truss.link_title, released), values)
            found = (f"{title} is {number(value)} {units.force}" for title, value in forces_found)
            return f"Everything fits together again when {listing(found, most=2)}."
    return "At first the members carry nothing, so the loaded joints are out of balance."
