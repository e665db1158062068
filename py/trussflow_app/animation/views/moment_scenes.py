"""The picture of a moment, part of the way through it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from math import hypot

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
from trussflow_app.animation.playback.moments import Moment
from trussflow_app.animation.playback.player import Player

_UNSEEN = 1e-5
"""The share of the largest force below which one that is still changing is drawn as none."""
_SEEN_MOVING = 0.05
"""The shortest visit that is picked out, in seconds. A quicker one would only flicker."""


def animation_scene(player: Player, *, smooth: bool) -> Scene:
    return _scene_at(player, player.drawing_version, smooth)


@lru_cache(maxsize=1)
def _scene_at(player: Player, _version: object, smooth: bool) -> Scene:
    problem, moment = player.problem, player.moment
    plain = model_scene(problem.model, problem.case)
    if player.refused:
        chosen, mechanism = player.refused
        motion = dict(zip(problem.truss.names, points_of(mechanism.motion)))
        return replace(_without(plain, problem.truss, chosen), mechanism=motion, moving=smooth)
    if not moment:
        return plain
    share = player.progress**2 * (3 - 2 * player.progress) if smooth else 1.0
    if isinstance(moment.step, Solution):
        shape = _shape(problem, moment, 1.0) if problem.elastic else None
        solved = solution_scene(moment.step)
        return replace(solved, displacements=shape, enlargement=moment.chapter.magnification)
    slow = not player.playing or moment.seconds > _SEEN_MOVING * player.speed
    scene = _scene(problem, plain, moment, share)
    return _picked_out(scene, problem.truss, moment, share) if slow else scene


def _scene(problem: Problem, plain: Scene, moment: Moment, share: float) -> Scene:
    truss, chapter, case = problem.truss, moment.chapter, moment.chapter.case
    forces = moment.after.forces
    if share < 1 and moment.before.forces is not forces:
        forces = [old + share * (new - old) for old, new in zip(moment.before.forces, forces)]
    sweeping = chapter.kind in ("release", "sweeps") and not isinstance(moment.step, CaseEnded)
    least = _UNSEEN * chapter.peak
    seen = [force if abs(force) > least else 0.0 for force in forces]
    net = truss.unbalance(points_of(case.loads), forces) if sweeping else []
    scene = replace(
        plain if case.unit is None else Scene(problem.model),
        forces={name: f for name, f in zip(problem.model.members, seen) if f or not sweeping},
        peak=chapter.peak,
        reactions=truss.support_forces(seen),
        unbalance=dict(zip(truss.names, net)),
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


def _picked_out(scene: Scene, truss: AnyTruss, moment: Moment, share: float) -> Scene:
    """The scene with a light on the joint that is being worked on, and on the members it uses."""
    step = moment.step
    if isinstance(step, Visit):
        joint, size = truss.names[step.joint], hypot(*step.unbalance) or 1.0
        changes = ((i, change) for i, change in step.changes if change and i in truss.members)
        parts = {truss.link_names[link]: change / size for link, change in changes}
        handover = Handover(joint, parts, share) if share < 1 else None
        return replace(scene, spotlight=[joint], handover=handover)
    if isinstance(step, Placed):
        members = [truss.link_names[link] for link in step.links if link < truss.member_count]
        return replace(scene, spotlight=[truss.names[step.joint]], diagram=Diagram(marked=members))
    return scene
