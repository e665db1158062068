"""The picture of a moment, part of the way through it."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.scene import Gap, Handover, Scene, model_scene, solution_scene
from trussflow.methods.problem import Problem
from trussflow.methods.redistribution.load_cases import CaseEnded, Deformed
from trussflow.methods.redistribution.relaxation import Visit
from trussflow.methods.solving import Solution
from trussflow.methods.statics.williot import Placed
from trussflow.structure.phasors import GROUND, Frame
from trussflow.text.printing import number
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
        motion = dict(zip(problem.frame.names, mechanism.motion))
        return replace(_without(plain, problem.frame, chosen), mechanism=motion, moving=smooth)
    if not moment:
        return plain
    share = player.progress**2 * (3 - 2 * player.progress) if smooth else 1.0
    if isinstance(moment.step, Solution):
        shape = _shape(problem, moment, 1.0) if problem.elastic else None
        solved = solution_scene(moment.step)
        return replace(solved, displacements=shape, enlargement=moment.chapter.magnification)
    slow = not player.playing or moment.seconds > _SEEN_MOVING * player.speed
    scene = _scene(problem, plain, moment, share)
    return _picked_out(scene, problem.frame, moment, share) if slow else scene


def _scene(problem: Problem, plain: Scene, moment: Moment, share: float) -> Scene:
    frame, chapter, case = problem.frame, moment.chapter, moment.chapter.case
    forces = moment.after.forces
    if share < 1 and moment.before.forces is not forces:
        forces = [old + share * (new - old) for old, new in zip(moment.before.forces, forces)]
    sweeping = chapter.kind in ("release", "sweeps") and not isinstance(moment.step, CaseEnded)
    least = _UNSEEN * chapter.peak
    seen = [force if abs(force) > least else 0.0 for force in forces]
    scene = replace(
        plain if case.unit is None else Scene(problem.model),
        forces={name: f for name, f in zip(problem.model.members, seen) if f or not sweeping},
        peak=chapter.peak,
        reactions=frame.support_forces(seen),
        unbalance=dict(zip(frame.names, frame.unbalance(case.loads, forces))) if sweeping else {},
        upset=chapter.initial_unbalance,
        displacements=_shape(problem, moment, share),
        enlargement=chapter.magnification,
    )
    if chapter.kind == "superposition":
        return _with_gaps(scene, frame, case.released, chapter.shapes[0].gaps, 1 - share)
    scene = _without(scene, frame, [link for link in case.released if link != case.unit])
    if chapter.kind == "compatibility":
        return _with_gaps(scene, frame, case.released, chapter.shapes[0].gaps)
    if isinstance(moment.step, Deformed):
        return _with_gaps(scene, frame, case.released, moment.step.gaps)
    return scene


def _shape(problem: Problem, moment: Moment, share: float) -> dict[str, complex] | None:
    before, names = moment.before.shape or {}, problem.frame.names
    return {
        names[joint]: moved + (1 - share) * (before.get(joint, 0j) - moved)
        for joint, moved in (moment.after.shape or {}).items()
    } or None


def _without(scene: Scene, frame: Frame, links: Iterable[int]) -> Scene:
    released = [frame.links[link] for link in links]
    return replace(
        scene,
        released_members={link.name for link in released if link.end != GROUND},
        released_supports={frame.names[link.start] for link in released if link.end == GROUND},
    )


def _with_gaps(
    scene: Scene, frame: Frame, released: Sequence[int], gaps: Sequence[float], left: float = 1.0
) -> Scene:
    drawn = []
    for link, gap in zip(released, gaps) if left else ():
        _, joint, _, way, _ = frame.links[link]
        text = f"gap {number(abs(gap * left))} {scene.model.units.length}"
        drawn.append(Gap(frame.names[joint], -gap * left * way, text))
    return replace(scene, gaps=drawn)


def _picked_out(scene: Scene, frame: Frame, moment: Moment, share: float) -> Scene:
    """The scene with a light on the joint that is being worked on, and on the members it uses."""
    step = moment.step
    if isinstance(step, Visit):
        joint, size = frame.names[step.joint], abs(step.unbalance) or 1.0
        parts = {
            frame.link_names[link]: change / size
            for link, change in step.changes
            if change and link < frame.member_count
        }
        handover = Handover(joint, parts, share) if share < 1 else None
        return replace(scene, spotlight=[joint], handover=handover)
    if isinstance(step, Placed):
        members = [frame.link_names[link] for link in step.links if link < frame.member_count]
        return replace(scene, spotlight=[frame.names[step.joint]], diagram=Diagram(marked=members))
    return scene
