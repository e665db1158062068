"""The method of sections, as the cut-sets of a circuit."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import groupby

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.statics import cut_choice, equilibrium
from trussflow.lessons.statics.equilibrium import Balance, X, Y, free_body, why_indeterminate
from trussflow.lessons.statics.free_body_steps import coupled_step, cut_step, summary_step
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Page, Step, Text, Words, Working
from trussflow.lessons.study import ForceHistory, Known, Study
from trussflow.methods.sections import CutsTogether
from trussflow.methods.statics.cuts import Cut, FreeBody
from trussflow.structure.lines_of_action import Slide, Turn, common_motion
from trussflow.text import count, listing, maths, named

_MOST_ADDED = 8  # the most joints in a free body for which each one's equation is written out
_PRINTED_CUTS = 3


def sections_lesson(study: Study, choices: Choices) -> Lesson:
    """The student's own cut, or the best cut for a chosen member, or cuts for every force."""
    numbers = study.member_numbers
    if choices.cut is not None and all(name in numbers for name in choices.cut):
        return _drawn_cut(study, [numbers[name] for name in choices.cut])
    if choices.member in numbers:
        return _best_cut(study, numbers[choices.member])
    plan = cut_choice.cuts_for_all(study)
    lesson, known = plan_pages(study, plan, study.reactions, printed=_PRINTED_CUTS)
    return [*lesson, Page(summary_step, study, known, printed=False)]


def plan_pages(
    study: Study, plan: Iterable[Cut | CutsTogether], known: Known, printed: int = 100
) -> tuple[Lesson, dict[int, float]]:
    """A page for each cut and for each force that it gives, and all that is known after them."""
    lesson, history = Lesson(), ForceHistory(study)
    history.add(known)
    by_cut = groupby(plan, key=lambda step: set(step.crossing) if isinstance(step, Cut) else set())
    groups = [list(group) for _, group in by_cut]
    # The report prints the cuts that are nearest to the middle of the truss.
    off_centre = [abs(2 * len(steps[0].joints) - len(study.names)) for steps in groups]
    central = sorted(range(len(groups)), key=off_centre.__getitem__)[:printed]
    for place, steps in enumerate(groups):
        at_start, shown = history.bookmark(), place in central
        if isinstance(steps[0], Cut):
            lesson.append(history.page(_planned_cut, study, steps[0], printed=shown))
        for step in steps:
            if isinstance(step, CutsTogether):
                lesson.append(history.page(together_step, study, step, printed=shown))
            else:
                lesson.append(history.page(_planned_force, study, step, at_start, printed=shown))
            history.add(step.found)
    return lesson, history.known()


def _planned_cut(study: Study, cut: Cut, known: Known) -> Step:
    return _cut_set(study, cut_choice.on_better_side(study, cut, known).joints, known)


def _planned_force(study: Study, cut: Cut, at_start: Callable[[], Known], known: Known) -> Step:
    """The step for one force, on the side that was chosen when its cut was made."""
    side = cut_choice.on_better_side(study, cut, at_start()).joints
    return cut_step(study, cut_choice.equation_for(study, side, cut.link, known) or cut, known)


def together_step(study: Study, step: CutsTogether, known: Known) -> Step:
    """The step that solves several cuts at once, for a complex truss."""
    why = Words(
        "No one cut isolates any of the remaining forces, so this is a complex truss. Grow a free "
        "body one joint at a time, write ΣFx = 0 and ΣFy = 0 for each, and solve them together.",
        "No one cut-set isolates any remaining branch. So write the cut-set equation round the "
        "first node, the first two, and so on, and solve their real and imaginary parts together.",
    )
    bodies = [step.joints[: size + 1] for size in range(len(step.joints))]
    return coupled_step(study, "The cuts together", why, bodies, known, step.found)


def _best_cut(study: Study, target: int) -> Lesson:
    """The lesson that finds one member's force by the fewest cuts."""
    name = study.truss.links[target].name
    if target in study.indeterminate:
        why = why_indeterminate(study, [target])
        return [_remark(study, f"No cut gives {name}", why, [target])]
    plan = cut_choice.cuts_for(study, target)
    if len(plan) == 1 and isinstance(plan[0], Cut):
        return _whole_cut(study, plan[0].joints, target)
    lesson, _ = plan_pages(study, plan, study.reactions)
    if len(plan) > 1:
        first = [link for step in plan[:-1] for link in step.found]
        why = f"No one cut isolates {name}: each passes through too many unknown members."
        why += f" So first find {study.symbols(first)} from other cuts. A cut need not be straight."
        lesson.insert(0, _remark(study, f"A plan for {name}", why, [*first, target]))
    return lesson


def _drawn_cut(study: Study, cut: Sequence[int]) -> Lesson:
    """The lesson on the cut that the student has drawn, or on why it is not a cut."""
    truss = study.truss
    unknown = {truss.links[link].start for link in truss.reactions if link not in study.reactions}
    if parts := list(cut_choice.pieces(study, cut)):
        return _whole_cut(study, min(parts, key=lambda it: (len(unknown & set(it)), len(it))))
    if not cut:
        why = "That line crosses no member. Draw it right across the truss, or round some joints."
        return [_remark(study, "Nothing is cut", why, [])]
    _, start, end, _, _ = truss.links[cut[0]]
    ties = cut_choice.members_joining(study, cut, cut[0]) or []
    still = named("member", study.member_names(ties))
    tied = f"{study.names[start]} is still tied to {study.names[end]} through {still}"
    fact = f"With {listing(study.member_names(cut))} cut, {tied}."
    fact += " Carry the line on, right across the truss."
    rule = Words("A free body must come away whole.", "A cut-set must part the graph in two.")
    return [_remark(study, "This cut does not separate the truss", rule.then(fact), ties)]


def _remark(study: Study, title: str, why: Text, links: Iterable[int]) -> Page:
    marked = study.member_names(links)
    return Page(lambda: Step(title, why, study.scene(study.reactions, Diagram(marked=marked))))


def _whole_cut(study: Study, side: Sequence[int], first: int | None = None) -> Lesson:
    """The lesson on all that one free body can give, and on why it can give no more."""
    body, known = FreeBody(study.problem, side), dict(study.reactions)
    lesson = [Page(_cut_set, study, side, dict(known))]
    for cut in cut_choice.equations_of(study, body, known, first):
        lesson.append(Page(cut_step, study, cut, dict(known)))
    waiting = sorted(body.crossing.keys() - known.keys())
    if not waiting:
        return lesson
    stuck = Page(_stuck, study, side, known, waiting)
    return [*lesson, stuck] if len(lesson) > 1 else [stuck, *lesson]


def _stuck(study: Study, side: Sequence[int], known: Known, left: Sequence[int]) -> Step:
    """The step that says why a free body cannot give the forces that are `left`."""
    motion = common_motion(study.truss, left)
    why = f"{study.symbols(left)} are unknown, and "
    if len(left) > 3 and not motion:
        why += "a free body has only three equations. There is no point where all but one meet."
    elif len(left) == 2:
        why += "they lie on one line, so every equation holds both in the same way."
    elif motion:
        how = "are all parallel" if isinstance(motion, Slide) else "all meet at one point"
        why += f"they {how}, so only two of the three equations say anything about them."
    else:
        why = f"No equation of this free body holds just one of {study.symbols(left)}."
    notes = []
    if indeterminate := study.indeterminate.intersection(left):
        notes.append(Note(why_indeterminate(study, indeterminate)))
    if others := [link for link in left if link not in indeterminate]:
        text = f"Other cuts can give {study.symbols(others)}. Click a member to see how."
        notes.append(Note(text))
    actions = study.forces_on(side, known)
    motions = X, Y, Turn(study.truss.points[actions[-1].joint])
    equations = [Balance(study, actions, motion).stated() for motion in motions]
    scene = study.scene(known, free_body(study, side, actions))
    return Step("What this cut cannot give", why, scene, [*notes, *equations])


def _cut_set(study: Study, side: Sequence[int], known: Known) -> Step:
    """The step that makes a cut, and adds up the equations of the joints inside it."""
    actions = study.forces_on(side, known)
    members = [action.name for action in actions if action.letter == "F"]
    inside = [study.names[joint] for joint in side]
    unknown = count(sum(action.value is None for action in actions), "unknown")
    why = Words(
        f"Cut {listing(members)}, and keep the part with {named('joint', inside)}. Each cut member "
        f"is replaced by its force, assumed to be a tension. That leaves {unknown}.",
        f"Draw a closed surface round {named('node', inside)}. The branches that cross it, "
        f"{listing(members)}, are a cut-set: what flows through them adds to zero. It has "
        f"{unknown}.",
    )
    blocks: list[Block] = []
    if len(side) > 1:
        blocks += _joint_equations(study, side) if len(side) <= _MOST_ADDED else []
        cancelling = Words(
            "A member inside the part pulls on its two joints equally and oppositely, so it "
            "cancels when the joints’ equations are added.",
            "A branch inside the surface leaves one node and enters another, so it cancels when "
            "the nodes’ KCL equations are added.",
        )
        blocks.append(Note(cancelling))
    caption = Words("The forces on the free body", "The cut-set equation")
    blocks.append(equilibrium.phasor_sum(caption, actions))
    title = Words(f"Cut through {listing(members)}", f"Cut-set round {listing(inside)}")
    return Step(title, why, study.scene(known, free_body(study, side, actions)), blocks)


def _joint_equations(study: Study, side: Sequence[int]) -> list[Working]:
    """Each joint's equation. An inner member keeps one angle, so its two terms cancel."""
    crossing = {action.link for action in study.forces_on(side, {})}
    workings, met = [], set[int | None]()
    for joint in side:
        terms, fresh = [], []
        for action in study.forces_on([joint], {}):
            term, inner = equilibrium.phasor_term(action), action.link not in crossing | {None}
            if inner and action.link in met:
                term = equilibrium.phasor_term(replace(action, direction=-action.direction))
                term = term._replace(sign=-term.sign)
            elif inner:
                fresh.append(action)
            met.add(action.link)
            terms.append(term._replace(struck=inner))
        name = study.names[joint]
        lines = [maths.sum_is_zero("symbols", terms), *equilibrium.angles_of(fresh)]
        workings.append(Working(Words(f"Joint {name}", f"KCL at {name}"), lines))
    return workings
