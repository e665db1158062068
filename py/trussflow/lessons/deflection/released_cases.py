"""One load case of a determinate truss, solved by statics in a single step.

The unit-load method and the force method each need several such cases.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace

from trussflow.drawing.load_marks import load_arrows
from trussflow.drawing.scene import set_scene
from trussflow.lessons.acting_forces import CaseMark
from trussflow.lessons.statics.equations import Board
from trussflow.lessons.statics.stages import joints_of, slope_table
from trussflow.lessons.steps import Block, Note, Step, Text, Working
from trussflow.lessons.study import Study
from trussflow.linalg.points import Point, coordinates
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.planning.moves import Mirrored, Stage
from trussflow.methods.planning.planner import plan_for
from trussflow.methods.problem import linear_problem
from trussflow.model import Force, Model, Support
from trussflow.model.supports import roller_along
from trussflow.structure.graph import GROUND
from trussflow.text import count, listing

Loads = Iterable[tuple[str, Point]]
_MOST_STAGES = 40


def released_model(study: Study, released: Collection[int], loads: Loads) -> Model:
    """The truss without its redundants, under only these loads."""
    truss, model = study.truss, study.model
    members = {
        name: bar._replace(only=None)
        for link, (name, bar) in enumerate(model.members.items())
        if link not in released
    }
    supports: dict[str, Support] = {}
    for name, support in model.supports.items():
        held = [arm for arm in truss.arms[truss.joint_numbers[name]] if arm.far == GROUND]
        kept = [arm for arm in held if arm.link not in released]
        if kept:
            supports[name] = (
                support if kept == held else roller_along([arm.direction for arm in kept])
            )
    forces = tuple(Force(joint, coordinates(load)) for joint, load in loads)
    return Model(
        model.joints, members, supports, forces, units=model.units, up=model.up, title=model.title
    )


def real_loads(study: Study) -> Loads:
    return [(joint, load) for joint, loads in study.loads_as_set.items() for load in loads]


def unit_loads(study: Study, link: int) -> Loads:
    """The pull of a unit force in a link, on each of its ends."""
    _, start, end, direction, _ = study.truss.links[link]
    pulls = (start, direction), (end, -direction)
    return [(study.names[joint], pull) for joint, pull in pulls if joint != GROUND]


def case_of(study: Study, released: Collection[int], loads: Loads, mark: CaseMark) -> Study:
    return Study(linear_problem(released_model(study, released, loads), None), mark)


def case_step(case: Study, title: Text, why: Text, wanted: Sequence[int], method: str = "") -> Step:
    """The step that finds these forces of a case, with every equation and one figure."""
    plan = plan_for(case.repertoire, wanted, method or "joints")
    board, blocks = Board(case, {}, explained=False), list[Block](slope_table(case))
    for stage in plan.stages[:_MOST_STAGES]:
        blocks += _headed(_heading(case, stage), board.write(stage))
    if (rest := len(plan.stages) - _MOST_STAGES) > 0:
        blocks.append(Note(f"…and so on, for {count(rest, 'more step')}."))
    known = {link: case.cleared(force) for link, force in plan.found.items()}
    diagram = set_scene(case.model, case.problem.case, loaded=False).diagram
    arrows = load_arrows(case.model, case.problem.case, per_unit_load=case.per_unit_load)
    is_pair = case.per_unit_load and len(case.model.loads) == 2
    pulls = [pull._replace(outwards=is_pair) for pull in arrows]
    diagram = replace(diagram, pulls=pulls, notes={})
    return Step(title, why, case.scene(known, diagram, loads={}), blocks)


def _heading(case: Study, stage: Stage) -> str:
    joints = joints_of(stage)
    if isinstance(stage[0], Inspection | Mirrored):
        return "By inspection." if isinstance(stage[0], Inspection) else "By symmetry."
    if len(joints) in (0, len(case.names)):
        return "The whole truss."
    if len(joints) == 1:
        return f"Joint {case.names[joints[0]]}."
    cut = listing(one.name for one in case.forces_on(joints, {}) if one.letter == "F")
    return f"Cut {cut}, and keep {listing(case.names[joint] for joint in joints)}."


def _headed(heading: str, blocks: Iterable[Block]) -> Iterator[Block]:
    """The blocks of one free body, with its heading. Bare equations join the one before."""
    merged = Working(heading, [])
    for block in blocks:
        if not isinstance(block, Working):
            yield from (merged, block)
            merged = Working("", [])
        elif block.caption and merged.lines:
            yield merged
            merged = block
        else:
            caption = f"{merged.caption} {block.caption}".strip()
            merged = replace(merged, caption=caption, lines=[*merged.lines, *block.lines])
    yield merged
