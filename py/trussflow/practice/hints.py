"""Hints in three levels: the free body, its equation, and that step of the worked solution."""

from collections.abc import Sequence
from dataclasses import replace

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.matrix.direct_stiffness import stiffness_step
from trussflow.lessons.statics.equations import Board
from trussflow.lessons.statics.free_bodies import free_body
from trussflow.lessons.statics.solutions import why_indeterminate
from trussflow.lessons.statics.stages import slope_table, stage_step
from trussflow.lessons.statics.zero_force import inspection_step
from trussflow.lessons.steps import Block, Step, Working
from trussflow.lessons.study import Known, Study
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.statics.cuts import Cut
from trussflow.practice.sources import Source
from trussflow.structure.slopes import slopes_of
from trussflow.text import listing, named

LAST_HINT = 3  # the level that gives the answer
_MOST_JOINTS_WRITTEN = 6


def hint(study: Study, link: int, source: Source, level: int, seen: Known) -> Step:
    """The hint for a force. Until the last level it shows only the forces `seen` already."""
    step = source.step
    if level >= LAST_HINT:
        worked = _worked(study, link, source)
        shown = {other: study.response.forces[other] for other in given_away(study, link, source)}
        spotlight = [study.truss.joint_numbers[name] for name in worked.scene.spotlight]
        scene = study.scene({**seen, **shown}, worked.scene.diagram, spotlight)
        return replace(worked, scene=scene)
    seen = {other: force for other, force in seen.items() if other != link}
    if isinstance(step, Cut):
        return _at_a_cut(study, step, source, level, seen)
    if isinstance(step, Inspection):
        clue = "What could balance a pull from this member there?" if level == 1 else step.rule.text
        why = f"Look at joint {study.names[step.joint]}. {clue}"
        diagram = Diagram(focus=[study.names[step.joint]])
        return Step(f"Hint {level}", why, study.scene(seen, diagram, [step.joint]))
    if step:
        return _at_joints(study, step.joints, level, seen)
    why = (
        "Release the redundants, find the gaps that the loads open there, and find the forces "
        "that close them. Or solve K·D = Q, and take each force from its stretch."
    )
    why = why_indeterminate(study, [link]) if level == 1 else why
    return Step(f"Hint {level}", why, study.scene(seen))


def given_away(study: Study, link: int, source: Source) -> set[int]:
    """Every force whose value can be read in the worked step."""
    step = source.step
    if step is None:
        return set(study.truss.members if study.is_member(link) else study.truss.reactions)
    if isinstance(step, Inspection):
        earlier = (arm.link for arm in study.truss.arms[step.joint] if arm.link in source.known)
        return {*step.axes, *earlier}
    acting = step.crossing if isinstance(step, Cut) else study.truss.links_along(step.joints)
    return {*step.found, *(other for other in acting if other in source.known)}


def _worked(study: Study, link: int, source: Source) -> Step:
    if source.step is None:
        return stiffness_step(study, link)
    if isinstance(source.step, Inspection):
        return inspection_step(study, source.step, source.known)
    return stage_step(study, [source.step], None, source.known)


def _at_a_cut(study: Study, cut: Cut, source: Source, level: int, seen: Known) -> Step:
    board, actions = Board(study, seen), study.forces_on(cut.joints, seen)
    balance = board.balance(cut.joints, cut.motion)
    diagram = free_body(study, cut.joints, actions, [balance])
    if level > 1:
        later = Board(study, source.known)
        why, _ = later.opening(later.balance(cut.joints, cut.motion))
        why = why or f"{study.symbol(cut.link)} is the only unknown left."
        working = Working("", [*board.opening(balance)[1], balance.written()])
        return Step(f"Hint {level}", why, study.scene(seen, diagram), [working])
    parts = ["Take the whole truss as a free body, with a reaction in place of each support."]
    if members := [action.name for action in actions if action.letter == "F"]:
        kept = named("joint", (study.names[joint] for joint in cut.joints))
        parts = [f"Cut {listing(members)}, and keep the part with {kept}."]
        in_equation = (action.link for action, _ in balance.terms)
        needed = (link for link in in_equation if link is not None and link in study.reactions)
        if first := [link for link in (*needed, *source.first) if link not in seen]:
            parts.append(f"You will need {study.symbols(first)} first.")
    parts.append(f"Which equation has {study.symbol(cut.link)} as its only unknown?")
    points = [] if study.model.is_space else [study.plane.points[joint] for joint in cut.joints]
    scene = study.scene(seen, replace(diagram, centres=(), axes=(), across=points, up=points))
    return Step(f"Hint {level}", " ".join(parts), scene)


def _at_joints(study: Study, joints: Sequence[int], level: int, seen: Known) -> Step:
    board, blocks = Board(study, seen), list[Block]()
    why = (
        "Here is every force on the joint. Assume that each member pulls away from it, in tension."
    )
    if level > 1:
        ways = "along x, y and z" if study.model.is_space else "across and upwards"
        why = f"The forces add to zero, {ways}."
        why += " Start with the equation that has fewest unknowns."
        for joint in joints[:_MOST_JOINTS_WRITTEN]:
            blocks.append(Working(f"Joint {study.names[joint]}", board.sums_of_forces([joint])))
    diagram = free_body(study, joints[:1], study.forces_on(joints[:1], seen))
    if len(joints) > 1:
        why = "No joint can be solved alone. Write the equations of each, and eliminate."
        diagram, blocks = Diagram(slopes=slopes_of(study.model)), [*slope_table(study), *blocks]
    return Step(f"Hint {level}", why, study.scene(seen, diagram), blocks)
