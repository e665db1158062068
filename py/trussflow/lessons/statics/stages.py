"""One stage of a plan as a step of a lesson: a free body, an inspection, or symmetry."""

from collections.abc import Collection, Sequence

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.figure import inset
from trussflow.lessons.statics.circuits import in_phasors
from trussflow.lessons.statics.equations import Board
from trussflow.lessons.statics.free_bodies import free_body
from trussflow.lessons.steps import Block, Figures, Step, Text, Words
from trussflow.lessons.study import Known, Study
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.planning.moves import Mirrored, Paired, Stage, equation_of
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.rigid_body import motion_count
from trussflow.structure.slopes import Angle, Slope, Triangle, slopes_of
from trussflow.text import Cell, Markup, Table, listing, named, uncapitalised

_MIRRORED = "The truss and its loads are the same on both sides, so the forces are too."
_WHOLE = Words(
    "Take the whole truss as a free body, with a reaction in place of each support.",
    "Enclose every node in one surface. Only the loads cross it, like sources, and the forces "
    "from the supports, or reactions, like the currents that return through the ground.",
)
_NODE = (
    "Read the joint as a node, and each force on it as a branch current: a phasor that points "
    "along its member. By KCL they add to zero."
)
_WIDE_CUT = (
    "It has more unknowns than equations, but it can still be used: all but one of them drop out."
)
_TWO_BODIES = "No equation has just one unknown, so take one from each of two free bodies."
_COMPLEX = (
    "No joint and no cut gives a force by itself: this is a complex truss. So add up the forces "
    "on each free body, along each axis, and solve all those equations together."
)


def joints_of(stage: Stage) -> Sequence[int]:
    """The joints of a stage's free body. There are none if it does not have just one."""
    move = stage[0]
    if isinstance(move, Balanced) and len(move.joints) == 1:
        return move.joints
    return cut.joints if (cut := equation_of(move)) else ()


def stage_step(study: Study, stage: Stage, check: Cut | None, known: Known) -> Step:
    """The step that makes the moves of one stage."""
    board, move = Board(study, known), stage[0]
    blocks = [*board.write(stage), *([board.checked(check)] if check else ())]
    found = [link for one in stage for link in one.found]
    if isinstance(move, Inspection):
        return _inspection_step(study, stage, board.known, blocks)
    if isinstance(move, Mirrored):
        scene = study.scene(board.known, Diagram(marked=study.member_names(found)))
        return Step("By symmetry", _MIRRORED, scene, blocks, figure_printed=False)
    if not (joints := joints_of(stage)):
        return _together_step(study, board.known, blocks, are_cuts=isinstance(move, CutsTogether))

    actions, equations = study.forces_on(joints, known), board.equations
    title, why = _introduction(study, joints, known, found)
    if isinstance(move, Paired) and move.first.crossing != move.second.crossing:
        body, (first, *equations) = move.first.joints, equations
        scene = study.scene(known, free_body(study, body, first.actions, [first]))
        picture = Markup(inset(scene, "The other free body", 320, 220))
        blocks.insert(0, Figures([("The free body of equation (1)", picture)]))
        why = why.then(_TWO_BODIES)
    scene = study.scene(known, free_body(study, joints, actions, equations))
    return Step(title, why, scene, [in_phasors(study, joints, known, board.known), *blocks])


def slope_table(study: Study) -> list[Table]:
    """The slope of every sloping member, for a step whose figure may lack the room to draw them."""
    slopes, alike = slopes_of(study.model), dict[str, list[str]]()
    for name, slope in slopes.items():
        alike.setdefault(str(slope), []).append(name)
    rows: list[list[Cell]] = [[listing(names, most=4), slope] for slope, names in alike.items()]
    return [Table("Slopes", "", ["Members", _slope_heading(slopes.values())], rows)] if rows else []


def _slope_heading(slopes: Collection[Slope]) -> str:
    kinds = {Triangle: "Across : up : along", Angle: "Angle to the horizontal"}
    return "Slope" if len(used := set(map(type, slopes))) > 1 else kinds[used.pop()]


def _together_step(study: Study, known: Known, blocks: Sequence[Block], *, are_cuts: bool) -> Step:
    title = "The cuts together" if are_cuts else "The joints together"
    scene = study.scene(known, Diagram(slopes=slopes_of(study.model)))
    return Step(title, _COMPLEX, scene, [*slope_table(study), *blocks])


def _inspection_step(study: Study, stage: Stage, known: Known, blocks: Sequence[Block]) -> Step:
    rules = dict.fromkeys(move.rule for move in stage if isinstance(move, Inspection))
    joints = [move.joint for move in stage if isinstance(move, Inspection)]
    text = " ".join(f"{rule.title}: {uncapitalised(rule.text)}" for rule in rules)
    why = Words(text, f"{text} Such a member is like a branch that ends in an open circuit.")
    members = study.member_names(link for move in stage for link in move.found)
    diagram = Diagram(marked=members, focus=[study.names[joint] for joint in joints])
    return Step("Zero-force members", why, study.scene(known, diagram, joints), blocks)


def _introduction(
    study: Study, joints: Sequence[int], known: Known, found: Sequence[int]
) -> tuple[Text, Words]:
    """The title of a free body's step, and what is said before its equations."""
    actions, names = study.forces_on(joints, known), [study.names[joint] for joint in joints]
    idle = [one.name for one in actions if one.value == 0 and one.letter == "F"]
    without = f"{listing(idle)} {'carries' if len(idle) == 1 else 'carry'} nothing." if idle else ""
    unknown = [one.link for one in actions if one.value is None and one.link is not None]
    if len(joints) == len(study.names):
        needed = f"Only {study.symbols(found)} {_is(found)} needed now."
        title = "Reaction" if len(found) == 1 else "Reactions"
        return title, _WHOLE.then(needed if len(found) < len(unknown) else "")
    if len(joints) == 1:
        text = f"{study.symbols(unknown)} {_is(unknown)} unknown. {without}".strip()
        return Words(f"Joint {names[0]}", f"KCL at {names[0]}"), Words("", _NODE).then(text)
    members = [one.name for one in actions if one.letter == "F"]
    why = Words(
        f"Keep the part {_side(study, joints)}. Assume that each cut member is in tension.",
        f"Draw a closed surface round {named('node', names)}. What flows through the branches "
        f"that cross it, {listing(members)}, adds to zero with the loads and reactions inside.",
    )
    if len(study.member_names(unknown)) > motion_count(study.truss.dimension):
        why = why.then(_WIDE_CUT)
    title_in = f"Cut through {listing(members)}", f"Cut-set round {listing(names)}"
    return Words(*title_in), why.then(without)


def _is(subjects: Sequence[int]) -> str:
    return "is" if len(subjects) == 1 else "are"


def _side(study: Study, joints: Sequence[int]) -> str:
    """Where a free body is, from the rest of the truss."""
    by_name = f"with {named('joint', (study.names[joint] for joint in joints))}"
    if study.model.is_space:  # left and right depend on where it is seen from
        return by_name
    points = study.plane.points
    inside = sum(points[joint] for joint in joints)
    away = inside / len(joints) - (sum(points) - inside) / (len(points) - len(joints))
    if abs(away.real) > abs(away.imag):
        return "on the right" if away.real > 0 else "on the left"
    if abs(away.imag) > 0.2 * study.size:
        return "above the cut" if away.imag > 0 else "below the cut"
    return by_name


def check_step(study: Study, check: Cut, known: Known) -> Step:
    board = Board(study, known)
    working = board.checked(check)
    diagram = free_body(study, check.joints, study.forces_on(check.joints, known), board.equations)
    where = f" at joint {study.names[check.joints[0]]}" if len(check.joints) == 1 else ""
    why = "Every force here is known, so any slip would show."
    blocks: list[Block] = [in_phasors(study, check.joints, known, known), working]
    return Step(f"Check{where}", why, study.scene(known, diagram), blocks)
