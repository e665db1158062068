"""The picture of a moment, part of the way through it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Gap, Handover, Scene, model_scene, solution_scene
from trussflow.linalg.points import Point, points_of
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.procedure import CaseEnded, Deformed
from trussflow.methods.redistribution.relaxation import Visit
from trussflow.methods.solution import Solution
from trussflow.methods.statics.williot import Placed
from trussflow.structure.framework import AnyTruss
from trussflow.structure.graph import GROUND
from trussflow.text import number
from trussflow_app.animation.playback.moments import Moment, Opening
from trussflow_app.animation.playback.player import Player

_UNSEEN = 1e-5
"""The share of the largest force below which one that is still changing is drawn as none."""
_SEEN_MOVING = 0.15
"""The shortest visit that is picked out, in seconds. A quicker one would only flicker."""
_SPLITTING, _TRAVELLING, _MERGING = (0.18, 0.32), (0.32, 0.84), (0.84, 0.96)
"""The stretches of a visit in which its force leaves the joint, slides along, and arrives."""


def animation_scene(player: Player, *, smooth: bool) -> Scene:
    return _scene_at(player, player.drawing_version, smooth)


@lru_cache(maxsize=1)
def _scene_at(player: Player, _version: object, smooth: bool) -> Scene:
    problem, moment = player.problem, player.moment
    if player.refused:
        chosen, mechanism = player.refused
        motion = dict(zip(problem.truss.names, points_of(mechanism.motion)))
        plain = model_scene(problem.model, problem.case)
        return replace(_without(plain, problem.truss, chosen), mechanism=motion, moving=smooth)
    if not moment or isinstance(moment.step, Opening):
        return model_scene(problem.model, problem.case)
    if isinstance(moment.step, Solution):
        shape = _shape(problem, moment, 1.0) if problem.elastic else None
        solved = solution_scene(moment.step)
        return replace(solved, displacements=shape, enlargement=moment.chapter.magnification)
    progress = player.progress if smooth else 1.0
    is_slow = not player.playing or moment.seconds > _SEEN_MOVING * player.pace.speed
    if is_slow and isinstance(moment.step, Visit):
        return _visit_scene(problem, moment, moment.step, progress)
    scene = _scene(problem, moment, _eased(progress))
    if is_slow and isinstance(step := moment.step, Placed):
        truss = problem.truss
        members = [truss.link_names[link] for link in step.links if link < truss.member_count]
        return replace(scene, spotlight=[truss.names[step.joint]], diagram=Diagram(marked=members))
    return scene


def _eased(progress: float, stretch: tuple[float, float] = (0.0, 1.0)) -> float:
    """How much of a stretch of a moment is over, from 0 to 1, starting and stopping gently."""
    start, end = stretch
    share = min(1.0, max(0.0, (progress - start) / (end - start)))
    return share**2 * (3 - 2 * share)


def _visit_scene(problem: Problem, moment: Moment, visit: Visit, progress: float) -> Scene:
    """A joint's unbalance splits along its members, and each part slides to the next joint."""
    truss, joint = problem.truss, problem.truss.names[visit.joint]
    left, arrived = _eased(progress, _SPLITTING), _eased(progress, _MERGING)
    if not left or arrived == 1:
        return replace(_scene(problem, moment, arrived), spotlight=[joint])
    before, after = _scene(problem, moment, 0.0), _scene(problem, moment, 1.0)
    unbalance = {
        name: old + arrived * (after.unbalance[name] - old)
        for name, old in before.unbalance.items()
    }
    unbalance[joint] = (1 - left) * before.loose_force(joint)
    ways = {arm.link: arm.direction for arm in truss.arms[visit.joint] if arm.far != GROUND}
    parts = {
        truss.link_names[link]: -change * ways[link]
        for link, change in visit.changes
        if link in ways and abs(change) > _UNSEEN * moment.chapter.peak
    }
    parts = dict(sorted(parts.items(), key=lambda part: -abs(part[1])))
    handover = Handover(joint, parts, _eased(progress, _TRAVELLING), left - arrived)
    return replace(after, unbalance=unbalance, handover=handover, spotlight=[joint])


def _scene(problem: Problem, moment: Moment, share: float) -> Scene:
    """The truss a share of the way from how it stood before a step to how it stands after."""
    truss, chapter, case = problem.truss, moment.chapter, moment.chapter.case
    forces, pose = moment.after.forces, moment.after if share else moment.before
    if share < 1 and moment.before.forces is not forces:
        forces = [old + share * (new - old) for old, new in zip(moment.before.forces, forces)]
    sweeping = chapter.kind in ("release", "sweeps") and not isinstance(moment.step, CaseEnded)
    least = _UNSEEN * chapter.peak
    seen = [force if abs(force) > least else 0.0 for force in forces]
    net = truss.unbalance(points_of(case.loads), forces) if sweeping else []
    unbalance = dict(zip(truss.names, net)) if chapter.kind == "sweeps" else {}
    loaded = model_scene(problem.model, problem.case, carried=True)
    scene = replace(
        loaded if case.unit is None else Scene(problem.model),
        forces={name: f for name, f in zip(problem.model.members, seen) if f or not sweeping},
        peak=chapter.peak,
        reactions=truss.support_forces(seen),
        unbalance=unbalance,
        unvisited={truss.names[joint] for joint in pose.unvisited} if unbalance else (),
        unbalance_peak=chapter.initial_unbalance,
        displacements=_shape(problem, moment, share),
        enlargement=chapter.magnification,
    )
    if chapter.kind == "superposition":
        return _with_gaps(scene, truss, case.released, chapter.shapes[0].gaps, 1 - share)
    scene = _without(scene, truss, [link for link in case.released if link != case.unit])
    if chapter.kind == "compatibility":
        return _with_gaps(scene, truss, case.released, chapter.shapes[0].gaps)
    if isinstance(moment.step, Deformed):
        return _with_gaps(scene, truss, case.released, moment.step.gaps)
    return scene


def _shape(problem: Problem, moment: Moment, share: float) -> dict[str, Point] | None:
    before, names = moment.before.shape or {}, problem.truss.names
    after = (moment.after.shape or {}).items()
    return {names[j]: u + (1 - share) * (before.get(j, 0j) - u) for j, u in after} or None


def _without(scene: Scene, truss: AnyTruss, links: Iterable[int]) -> Scene:
    released = [truss.links[link] for link in links]
    members = {link.name for link in released if link.end != GROUND}
    supports = {truss.names[link.start] for link in released if link.end == GROUND}
    return replace(scene, released_members=members, released_supports=supports)


def _with_gaps(
    scene: Scene, truss: AnyTruss, links: Sequence[int], gaps: Sequence[float], left: float = 1.0
) -> Scene:
    drawn = []
    for link, gap in zip(links, gaps) if left else ():
        _, joint, _, way, _ = truss.links[link]
        text = f"gap {number(abs(gap * left))} {scene.model.units.length}"
        drawn.append(Gap(truss.names[joint], -gap * left * way, text))
    return replace(scene, gaps=drawn)
