"""A plan as the steps of a lesson: one for each free body, inspection or use of symmetry."""

from collections.abc import Collection, Sequence

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.figure import inset
from trussflow.lessons.statics.circuits import in_phasors
from trussflow.lessons.statics.equations import Board
from trussflow.lessons.statics.free_bodies import free_body
from trussflow.lessons.steps import Block, Figures, Lesson, Page, Step, Text, Words
from trussflow.lessons.study import ForceHistory, Known, Study
from trussflow.lessons.workings import answer_tables
from trussflow.methods.joints import Balanced
from trussflow.methods.planning.inspection import Inspection
from trussflow.methods.planning.moves import Mirrored, Paired, Stage, equation_of
from trussflow.methods.planning.planner import Plan
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut
from trussflow.structure.slopes import Slope, slope_of
from trussflow.text import Cell, Markup, Table, listing, named

_MIRRORED = "The truss and its loads are the same on both sides, so the forces are too."


def plan_pages(study: Study, plan: Plan) -> tuple[Lesson, dict[int, float]]:
    """A page for each stage of a plan and for its check, and all that is known after them."""
    lesson, history, check = Lesson(), ForceHistory(study), plan.check
    for stage in plan.stages:
        is_last = stage is plan.stages[-1]
        if check and is_last and set(joints_of(stage)) == set(check.joints):
            lesson.append(history.page(stage_step, study, stage, check))
            check = None
        else:
            lesson.append(history.page(stage_step, study, stage, None))
        for move in stage:
            history.add(move.found)
    if check:
        lesson.append(history.page(_check_step, study, check))
    return lesson, history.known()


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
        why = why.then(
            "No equation has just one unknown, so take one from each of two free bodies."
        )
    scene = study.scene(known, free_body(study, joints, actions, equations))
    return Step(title, why, scene, [in_phasors(study, joints, known, board.known), *blocks])


def slopes_of(study: Study) -> dict[str, Slope]:
    """The slope of every member that has one."""
    slopes = ((name, slope_of(study.model.span(name))) for name in study.model.members)
    return {name: slope for name, slope in slopes if slope}


def slope_table(study: Study) -> list[Table]:
    """The slope of every sloping member, for a step whose figure may lack the room to draw them."""
    alike: dict[Slope, list[str]] = {}
    for name, slope in slopes_of(study).items():
        alike.setdefault(slope, []).append(name)
    rows: list[list[Cell]] = [
        [listing(names, most=4), str(slope)] for slope, names in alike.items()
    ]
    return [Table("Slopes", "", ["Members", "Across : up : along"], rows)] if rows else []


def _together_step(study: Study, known: Known, blocks: Sequence[Block], *, are_cuts: bool) -> Step:
    why = "No joint and no cut gives a force by itself: this is a complex truss. So write two "
    why += "equations for each free body, and solve them all together."
    title = "The cuts together" if are_cuts else "The joints together"
    return Step(
        title,
        why,
        study.scene(known, Diagram(slopes=slopes_of(study))),
        [*slope_table(study), *blocks],
    )


def _inspection_step(study: Study, stage: Stage, known: Known, blocks: Sequence[Block]) -> Step:
    rules = dict.fromkeys(move.rule for move in stage if isinstance(move, Inspection))
    joints = [move.joint for move in stage if isinstance(move, Inspection)]
    text = " ".join(f"{rule.title}: {rule.text[0].lower()}{rule.text[1:]}" for rule in rules)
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
        why = Words(
            "Take the whole truss as a free body, with a reaction in place of each support.",
            "Enclose every node in one surface. Only the loads and the reactions cross it.",
        )
        if len(found) < len(unknown):
            why = why.then(
                f"Only {study.symbols(found)} {'is' if len(found) == 1 else 'are'} needed now."
            )
        return "Reaction" if len(found) == 1 else "Reactions", why
    if len(joints) == 1:
        verb = "is" if len(unknown) == 1 else "are"
        text = f"{study.symbols(unknown)} {verb} unknown. {without}".strip()
        return Words(f"Joint {names[0]}", f"KCL at {names[0]}"), Words(text, text)
    members = listing(one.name for one in actions if one.letter == "F")
    why = Words(
        f"Keep the part {_side(study, joints)}. Assume that each cut member is in tension.",
        f"Draw a closed surface round {named('node', names)}. What flows through the branches "
        f"that cross it, {members}, adds to zero.",
    )
    return Words(f"Cut through {members}", f"Cut-set round {listing(names)}"), why.then(without)


def _side(study: Study, joints: Sequence[int]) -> str:
    """Where a free body is, from the rest of the truss."""
    points = study.truss.points
    inside = sum(points[joint] for joint in joints)
    away = inside / len(joints) - (sum(points) - inside) / (len(points) - len(joints))
    if abs(away.real) > abs(away.imag):
        return "on the right" if away.real > 0 else "on the left"
    if abs(away.imag) > 0.2 * study.size:
        return "above the cut" if away.imag > 0 else "below the cut"
    return f"with {named('joint', (study.names[joint] for joint in joints))}"


def _check_step(study: Study, check: Cut, known: Known) -> Step:
    board = Board(study, known)
    working = board.checked(check)
    diagram = free_body(study, check.joints, study.forces_on(check.joints, known), board.equations)
    where = f" at joint {study.names[check.joints[0]]}" if len(check.joints) == 1 else ""
    why = "Every force here is known, so any slip would show."
    blocks: list[Block] = [in_phasors(study, check.joints, known, known), working]
    return Step(f"Check{where}", why, study.scene(known, diagram), blocks)


def why_indeterminate(study: Study, links: Collection[int]) -> str:
    """The sentences that say why statics cannot give these forces."""
    it = "it" if len(links) == 1 else "them"
    return (
        f"Statics cannot settle {study.symbols(sorted(links))}. The truss is indeterminate to "
        f"degree {study.problem.stability.degree}, so equilibrium allows any number of values for "
        f"{it}. The force method or the stiffness method finds every force."
    )


def answer_step(study: Study, wanted: Collection[int], known: Known) -> Step:
    """The last step: the forces that were asked for, and why any could not be found."""
    asked = set(wanted)
    shown = {
        link: force for link, force in known.items() if link in asked or not study.is_member(link)
    }
    blocks: list[Block] = [*answer_tables(study, known, wanted)]
    title, why = (
        "Answer",
        "T is tension, and C is compression." if study.member_names(wanted) else "",
    )
    if unsettled := study.indeterminate.intersection(wanted):
        title, why = "What statics can and cannot settle", why_indeterminate(study, unsettled)
    return Step(title, why, study.scene(shown), blocks)


def solution_pages(study: Study, plan: Plan, wanted: Collection[int]) -> Lesson:
    """The pages of a plan, and then its answer."""
    lesson, known = plan_pages(study, plan)
    return [*lesson, Page(answer_step, study, wanted, known)]
