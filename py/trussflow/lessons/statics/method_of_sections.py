"""The method of sections, or the cut-sets of a circuit, with the student's own cut."""

from collections.abc import Collection, Iterable, Sequence

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.statics.circuits import in_phasors
from trussflow.lessons.statics.equations import Board
from trussflow.lessons.statics.free_bodies import free_body
from trussflow.lessons.statics.opening import opening_pages
from trussflow.lessons.statics.solutions import plan_pages, solution_pages, why_indeterminate
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Text, Words, Working
from trussflow.lessons.study import Known, Study
from trussflow.methods.planning.planner import Plan, plan_at, plan_for
from trussflow.structure.lines_of_action import common_motion
from trussflow.structure.motions import Slide, Turn
from trussflow.structure.paths import shortest_path
from trussflow.text import listing, named

HOW = Words(
    "Cut right through the truss, and keep one part. It gives three equations, so cut no more "
    "than three unknown members, unless all but one of them meet at a point.",
    "Add up KCL at all the nodes on one side of a cut. What is left is the cut-set equation, which "
    "has a real and an imaginary part. Statics adds a third equation, of moments.",
)


_HOW_IN_SPACE = (
    "Cut right through the truss, and keep one part. It gives six equations, so cut no more than "
    "six unknown members. Take moments about an axis that all but one of them meet."
)


def sections_lesson(study: Study, choices: Choices) -> Lesson:
    """The student's own cut, or the best cut for a chosen member, or cuts for every force."""
    if (cut := chosen_cut(study, choices)) is not None:
        return drawn_cut(study, cut, choices.side)
    if (member := study.member_numbers.get(choices.member)) is not None:
        return solution_pages(study, plan_for(study.repertoire, [member], "sections"), [member])
    title, members = (
        Words("Find every force, by sections", "Find every force, by cut-sets"),
        study.truss.members,
    )
    solution = solution_pages(study, plan_for(study.repertoire, members, "sections"), members)
    how = _HOW_IN_SPACE if study.model.is_space else HOW
    return opening_pages(study, title, (), how, printed=False) + solution


def chosen_cut(study: Study, choices: Choices) -> list[int] | None:
    """The members that the student's line has crossed, if there is one."""
    numbers = study.member_numbers
    if choices.cut is None or not all(name in numbers for name in choices.cut):
        return None
    return [numbers[name] for name in choices.cut]


def best_side(study: Study, cut: Collection[int], kept: str = "") -> tuple[list[int], Plan] | None:
    """A part that a cut frees, with its plan: the one with the joint `kept`, or else the best."""
    joint = study.truss.joint_numbers.get(kept)

    def merit(entry: tuple[list[int], Plan]) -> tuple[bool, int, int, int]:
        side, plan = entry
        members = len(study.member_names(plan.found))
        loads = sum(bool(study.problem.loading.on_joints[joint]) for joint in side)
        return joint not in side, -members, loads + len(plan.found), len(side)

    plans = [(side, plan_at(study.plain_repertoire, side, {})) for side in _pieces(study, cut)]
    return min(plans, key=merit, default=None)


def drawn_cut(study: Study, cut: Sequence[int], kept: str = "") -> Lesson:
    """The lesson on all that the student's cut can give, or on why it is not a cut."""
    if best := best_side(study, cut, kept):
        side, plan = best
        lesson, known = plan_pages(study, plan)
        crossing = study.repertoire.body(side).crossing
        left = [link for link in crossing if link not in known and study.is_member(link)]
        return [*lesson, Page(_stuck, study, side, known, left)] if left else lesson
    if not cut:
        why = "That line crosses no member. Draw it right across the truss, or round some joints."
        return [_remark(study, "Nothing is cut", why, [])]
    _, start, end, _, _ = study.truss.links[cut[0]]
    barred = {*cut, *study.truss.reactions}
    ties = shortest_path(study.truss, start, end, barred.__contains__).links or []
    still = named("member", study.member_names(ties))
    tied = f"{study.names[start]} is still tied to {study.names[end]} through {still}"
    fact = f"With {listing(study.member_names(cut))} cut, {tied}."
    fact += " Carry the line on, right across the truss."
    rule = Words("A free body must come away whole.", "A cut-set must part the graph in two.")
    return [_remark(study, "This cut does not separate the truss", rule.then(fact), ties)]


def _remark(study: Study, title: str, why: Text, links: Iterable[int]) -> Page:
    marked = study.member_names(links)
    return Page(lambda: Step(title, why, study.scene({}, Diagram(marked=marked))))


def _why_stuck(study: Study, left: Sequence[int]) -> str:
    unknown = f"{study.symbols(left)} are unknown, and"
    motion = None if study.model.is_space else common_motion(study.plane, left)
    if len(left) > 6 and study.model.is_space:
        return f"{unknown} a free body has only six equations. No axis is met by all but one."
    if len(left) > 3 and not (motion or study.model.is_space):
        return (
            f"{unknown} a free body has only three equations. There is no point where all but one "
            "meet."
        )
    if len(left) == 2 and isinstance(motion, Slide):
        return f"{unknown} they lie on one line, so every equation holds both in the same way."
    if len(left) > 2 and motion:
        how = "are all parallel" if isinstance(motion, Slide) else "all meet at one point"
        return f"{unknown} they {how}, so only two of the three equations say anything about them."
    return f"No equation of this free body has one of {study.symbols(left)} as its only unknown."


def _stuck(study: Study, side: Sequence[int], known: Known, left: Sequence[int]) -> Step:
    """The step that says why a free body cannot give the forces that are `left`."""
    blocks: list[Block] = []
    if indeterminate := study.indeterminate.intersection(left):
        blocks.append(Note(why_indeterminate(study, indeterminate)))
    if others := [link for link in left if link not in indeterminate]:
        blocks.append(
            Note(f"Other cuts can give {study.symbols(others)}. Click a member to see how.")
        )
    board, actions = Board(study, known), study.forces_on(side, known)
    lines = board.sums_of_forces(side)
    if not study.model.is_space:
        lines.append(board.balance(side, Turn(study.plane.points[actions[-1].joint])).written())
    blocks += in_phasors(study, side, known, known), Working("", lines)
    scene = study.scene(known, free_body(study, side, actions, board.equations))
    return Step("What this cut cannot give", _why_stuck(study, left), scene, blocks)


def _pieces(study: Study, cut: Collection[int]) -> list[list[int]]:
    """The parts that come away when these members are cut, in the order that the cut meets them."""
    truss, parts = study.truss, study.truss.connected_parts(cut=cut)
    part_of = {joint: place for place, part in enumerate(parts) for joint in part}
    sides = ((part_of[truss.starts[link]], part_of[truss.ends[link]]) for link in cut)
    freed = dict.fromkeys(place for one, other in sides if one != other for place in (one, other))
    return [sorted(parts[place]) for place in freed]
