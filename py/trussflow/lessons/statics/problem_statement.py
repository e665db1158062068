"""The first step of a solution: the problem as it is set, and whether statics is enough."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from trussflow.drawing.dimensions import MOST_SPREAD
from trussflow.drawing.scene import set_scene
from trussflow.lessons.statics.circuits import WHAT_J_IS
from trussflow.lessons.steps import Block, ForCircuits, Note, Step, Text, Words
from trussflow.lessons.study import Study
from trussflow.text import Cell, Table, symbol

_CROWDED = 18  # dimensions that are shorter than the truss's size over this are hard to read


def problem_step(study: Study, title: Text, marked: Sequence[str] = (), advice: Text = "") -> Step:
    """The dimensioned truss, with the `marked` members picked out."""
    problem, scene = study.problem, set_scene(study.model, study.problem.case)
    blocks: list[Block] = [Note(warning) for warning in problem.warnings()]
    blocks.append(ForCircuits([Note(WHAT_J_IS)]))
    if _is_crowded(study):
        unit, points = study.units.length, study.model.points
        rows: list[list[Cell]] = [[name, at.real, at.imag] for name, at in points.items()]
        blocks.append(Table("Joints", "joint", ["Joint", f"x ({unit})", f"y ({unit})"], rows))
    why = _counted(study).then(f"The load case is {problem.case}." if problem.case else "")
    scene = replace(scene, diagram=replace(scene.diagram, marked=marked))
    return Step(title, why.then(advice), scene, blocks)


def _counted(study: Study) -> Words:
    """The count of unknowns against equations. In circuits j is taken, so there are n nodes."""
    members, reactions = study.truss.member_count, len(study.truss.reactions)
    joints, degree = len(study.names), study.problem.stability.degree
    verdict = "They are equal, and the truss is stable, so statics is enough."
    if degree:
        verdict = (
            f"The truss is stable, with {degree} to spare: it is indeterminate to degree {degree}."
        )

    def text(letter: str, branches: str, nodes: str) -> str:
        m, r, j = map(symbol, ("m", "r", letter))
        return (
            f"The {branches} and reactions make {m} + {r} = {members} + {reactions} = "
            f"{members + reactions} unknowns, and the {nodes} give 2{j} = 2 × {joints} = "
            f"{2 * joints} equations. {verdict}"
        )

    return Words(text("j", "members", "joints"), text("n", "branches", "nodes"))


def _is_crowded(study: Study) -> bool:
    """Whether a chain has too many dimensions, or too short, for its figures all to be shown."""
    for along in zip(*study.model.joints.values()):
        gaps = [b - a for a, b in pairwise(sorted(along)) if b - a > 1e-9 * study.size]
        if len(gaps) > MOST_SPREAD and min(gaps) < study.size / _CROWDED:
            return True
    return False
