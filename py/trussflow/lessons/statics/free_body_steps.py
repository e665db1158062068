"""Steps that several lessons share: one force from a free body, or many from several."""

from collections.abc import Sequence

from trussflow.lessons.statics.equilibrium import Balance, X, Y, sign_notes, why_indeterminate
from trussflow.lessons.steps import Block, Note, Step, Text, Words, Working
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import answer_tables, found_line
from trussflow.linalg.plane import bearing
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.lines_of_action import Turn
from trussflow.text import count, listing, point

Bodies = Sequence[Sequence[int]]
"""The joints of each of several free bodies."""
_MOST_WRITTEN_OUT = 12
_AXES = {
    0.0: ("Resolve horizontally", "Take the real part"),
    90.0: ("Resolve vertically", "Take the imaginary part"),
}


def cut_step(study: Study, cut: Cut, known: Known) -> Step:
    """The step that finds one force from one equation of a free body."""
    balance = Balance(study, study.forces_on(cut.joints, known), cut.motion)
    force, why = study.cleared(cut.force), reason_for(balance, cut)
    blocks: list[Block] = [balance.solved(cut.link, force), *sign_notes(study, {cut.link: force})]
    how = f"Moments about {balance.centre_name}" if isinstance(cut.motion, Turn) else "Resolving"
    title = f"{how} for {study.symbol(cut.link)}"
    return Step(title, why, study.scene(known, balance.diagram(cut.joints)), blocks)


def reason_for(balance: Balance, cut: Cut) -> Words:
    """The sentences that say why this equation leaves only the cut's force unknown."""
    study, motion = balance.study, balance.motion
    taking_part = {action.link for action, _ in balance.terms}
    absent = (action for action in balance.actions if action.link not in taking_part)
    idle = [action for action in absent if action.value is None or action.letter == "F"]
    others, one = listing(action.symbol for action in idle), len(idle) == 1
    alone = f"{study.symbol(cut.link)} is the only unknown left."
    if isinstance(motion, Turn):
        place = balance.centre_name
        if not balance.centre_joint:
            place = f"the point {place} {point(motion.centre)}"
        text = f"Take moments about {place}."
        if idle:
            verb = "passes through it, and so has" if one else "meet there, and so have"
            text += f" {others} {verb} no moment."
        lead = "Currents have no lever arms, so here statics has an equation that circuits lack."
        return Words(f"{text} {alone}", f"{lead} {text} {alone}")
    way = f"at right angles to {others}" if idle else f"along {study.symbol(cut.link)}"
    slant = f"Resolve {way}", f"Take the part of each phasor that is {way}"
    resolve, take = _AXES.get(round(bearing(motion.axis), 6), slant)
    lead = ""
    if len(idle) > 1:
        lead = f"{others} are parallel, so they meet at no moment centre. "
        if len({action.joint for action in idle}) == 1:
            lead = f"{others} lie on one line. "
    drop = ""
    if idle:
        drop = f", and {others} drops out" if one else ", and they drop out"
    return Words(f"{lead}{resolve}{drop}.", f"{lead}{take}{drop}.").then(alone)


def coupled_step(
    study: Study, title: Text, why: Text, bodies: Bodies, known: Known, found: Known
) -> Step:
    """The step that writes two equations for each free body, and solves them all at once."""
    found = {link: study.cleared(force) for link, force in found.items()}
    blocks: list[Block] = []
    for body in bodies[:_MOST_WRITTEN_OUT]:
        actions, names = study.forces_on(body, known), listing(study.names[joint] for joint in body)
        lines = [Balance(study, actions, axis).lines()[-1] for axis in (X, Y)]
        if any(action.value is None for action in actions):
            blocks.append(Working(names, lines))
    if (unwritten := len(bodies) - _MOST_WRITTEN_OUT) > 0:
        blocks.append(Note(f"…and {count(2 * unwritten, 'more equation')}."))
    answers = [found_line(study, link, force) for link, force in found.items()]
    blocks.append(Working("Solved together, by elimination", answers[:100]))
    return Step(title, why, study.scene({**known, **found}), [*blocks, *sign_notes(study, found)])


def whole_body_check(study: Study, known: Known) -> Step:
    """The step that checks the answer by moments about a joint that has not been used."""
    everything, points = range(len(study.names)), study.truss.points
    used = [cut.motion.centre for cut in study.whole_body if isinstance(cut.motion, Turn)]
    centre = max(points, key=lambda at: min(abs(at - other) for other in used or points[:1]))
    balance = Balance(study, study.forces_on(everything, known), Turn(centre))
    why = "The whole truss must balance about any point."
    why += f" We have not used {balance.centre_name}, so a slip would show here."
    return Step("Check", why, study.scene(known, balance.diagram(everything)), [balance.checked()])


def summary_step(study: Study, known: Known) -> Step:
    """The last step: a table of the forces, and why any could not be found."""
    title, why = "Every force", "A positive force is a tension, and a negative one a compression."
    if study.indeterminate:
        title = "What statics can and cannot settle"
        why = why_indeterminate(study, study.indeterminate)
    return Step(title, why, study.scene(known), answer_tables(study, known))
