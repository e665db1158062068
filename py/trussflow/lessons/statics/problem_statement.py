"""The first step of a solution: the problem as it is set, and whether statics is enough."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from trussflow.drawing.dimensions import MOST_SPREAD
from trussflow.drawing.scene import directions_in_words, set_scene
from trussflow.lessons.statics.circuits import DICTIONARY, WHAT_A_MOMENT_IS, WHAT_J_IS
from trussflow.lessons.steps import Block, ForCircuits, Note, Step, Text, Words
from trussflow.lessons.study import Study
from trussflow.linalg.points import coordinates
from trussflow.methods.problem import BENDING, Problem
from trussflow.model import Model, Pin, Roller
from trussflow.model.letters import values_text
from trussflow.model.supports import kind_of
from trussflow.text import Cell, Table, listing, symbol

_CROWDED = 18  # dimensions that are shorter than the truss's size over this are hard to read


def problem_step(study: Study, title: Text, marked: Sequence[str] = (), advice: Text = "") -> Step:
    """The dimensioned truss, with the `marked` members picked out."""
    problem, scene = study.problem, set_scene(study.problem.given, study.problem.case)
    blocks: list[Block] = [Note(warning) for warning in problem.warnings() if warning != BENDING]
    blocks += map(Note, _on_symbols(study))
    blocks.append(ForCircuits([DICTIONARY, Note(WHAT_J_IS), Note(WHAT_A_MOMENT_IS)]))
    if study.model.is_space or is_crowded(study):
        unit, points = study.units.length, study.model.points
        rows: list[list[Cell]] = [[name, *coordinates(at)] for name, at in points.items()]
        blocks.append(
            Table(
                "Joints",
                "joint",
                ["Joint", *(f"{axis} ({unit})" for axis in study.model.letters)],
                rows,
            )
        )
    if study.model.is_space:  # a figure has no room to say all that each support holds
        blocks.append(Note(" ".join(_supports_in_words(study.problem.given))))
    why = _counted(
        study.problem.reduction.whole if study.problem.reduction else study.problem
    ).then(f"The load case is {problem.case}." if problem.case else "")
    scene = replace(scene, diagram=replace(scene.diagram, marked=marked))
    return Step(title, why.then(advice), scene, blocks)


def _supports_in_words(model: Model) -> Iterator[str]:
    """A sentence on each kind of support in space, and the ways in which it holds its joints."""
    alike: dict[str, list[str]] = {}
    for joint, support in model.supports.items():
        kind = "a ball and socket" if isinstance(support, Pin) else f"a {kind_of(support)}"
        if isinstance(support, Roller):
            kind += f" that reacts along {directions_in_words(support)}"
        alike.setdefault(kind, []).append(joint)
    return (f"At {listing(joints)} there is {kind}." for kind, joints in alike.items())


def _on_symbols(study: Study) -> Iterator[str]:
    if study.structure.is_traced:
        values = values_text(study.model.symbols)
        units = f"{study.units.force} and {study.units.length}"
        yield f"It is drawn at {values}, in {units}. A formula that changes sign swaps T and C."
    yield from filter(None, [study.formulas.note])


def _counted(problem: Problem) -> Words:
    """The count of unknowns against equations. In circuits j is taken, so there are n nodes."""
    members, reactions = problem.truss.member_count, len(problem.truss.reactions)
    joints, degree = len(problem.truss.names), problem.stability.degree
    each = problem.truss.dimension
    verdict = "They are equal, and the truss is stable, so statics is enough."
    if degree:
        verdict = (
            f"The truss is stable, with {degree} to spare: it is indeterminate to degree {degree}."
        )
    if not problem.stability.stable:
        verdict = "The truss is unstable, but its loads happen to balance."
    elif degree and problem.model.has_one_way_parts:
        verdict = f"That leaves {degree} to spare, but some of them may be slack."

    def text(letter: str, branches: str, nodes: str) -> str:
        m, r, j = map(symbol, ("m", "r", letter))
        return (
            f"The {branches} and reactions make {m} + {r} = {members} + {reactions} = "
            f"{members + reactions} unknowns, and the {nodes} give {each}{j} = {each} × {joints} = "
            f"{each * joints} equations. {verdict}"
        )

    return Words(text("j", "members", "joints"), text("n", "branches", "nodes"))


def is_crowded(study: Study) -> bool:
    """Whether a chain has too many dimensions, or too short, for its figures all to be shown."""
    for along in zip(*study.model.joints.values()):
        gaps = [b - a for a, b in pairwise(sorted(along)) if float(b - a) > 1e-9 * study.size]
        if len(gaps) > MOST_SPREAD and min(gaps) < study.size / _CROWDED:
            return True
    return False
