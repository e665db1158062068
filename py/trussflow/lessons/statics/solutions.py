"""A whole plan as the pages of a lesson, down to its answer."""

from collections.abc import Collection
from dataclasses import replace

from trussflow.drawing.diagram import Diagram
from trussflow.drawing.load_marks import load_arrows
from trussflow.lessons.force_history import ForceHistory
from trussflow.lessons.statics.stages import check_step, joints_of, stage_step
from trussflow.lessons.steps import Lesson, Note, Page, Step
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import answer_tables, resultants
from trussflow.methods.planning.moves import Stage
from trussflow.methods.planning.planner import Plan
from trussflow.methods.statics.cuts import Cut
from trussflow.text import listing


def solution_pages(study: Study, plan: Plan, wanted: Collection[int]) -> Lesson:
    """The pages of a plan, and then its answer."""
    lesson, known = plan_pages(study, plan)
    return [*lesson, Page(answer_step, study, wanted, known)]


def plan_pages(study: Study, plan: Plan) -> tuple[Lesson, dict[int, float]]:
    """A page for each stage of a plan and for its check, and all that is known after them."""
    lesson, history, check = Lesson(), ForceHistory(study), plan.check
    for stage in plan.stages:
        own_check = None
        if check and stage is plan.stages[-1] and set(joints_of(stage)) == set(check.joints):
            own_check, check = check, None
        is_detour = all(move.found.keys() <= plan.detours for move in stage)
        lesson.append(history.page(_detour if is_detour else stage_step, study, stage, own_check))
        for move in stage:
            history.add(move.found)
    if check:
        lesson.append(history.page(check_step, study, check))
    return lesson, history.known()


def _detour(study: Study, stage: Stage, check: Cut | None, known: Known) -> Step:
    step = stage_step(study, stage, check, known)
    note = Note("This follows your own choice. It is right, but the answer does not need it.")
    return replace(step, blocks=[*step.blocks, note])


def answer_step(study: Study, wanted: Collection[int], known: Known) -> Step:
    """The last step: the forces that were asked for, and why any could not be found."""
    title, why = "Answer", "T is tension, and C is compression."
    if unsettled := study.indeterminate.intersection(wanted):
        title, why = "What statics can and cannot settle", why_indeterminate(study, unsettled)
    elif not study.member_names(wanted):
        why = "A negative reaction acts against the arrow that was assumed for it."
    parts = study.problem.slack_parts
    slack = [Note(f"Slack, and so carrying nothing: {listing(parts)}.")] if parts else []
    shown = known.keys() & {*wanted, *study.truss.reactions}
    as_set = Diagram(load_arrows(study.model, study.problem.case))
    scene = study.scene({link: known[link] for link in sorted(shown)}, as_set)
    scene = replace(scene, loads={})
    return Step(
        title,
        why,
        scene,
        [*answer_tables(study, known, wanted), *resultants(study, known, wanted), *slack],
    )


def why_indeterminate(study: Study, links: Collection[int]) -> str:
    """The sentences that say why statics cannot give these forces."""
    it = "it" if len(links) == 1 else "them"
    return (
        f"Statics cannot settle {study.symbols(sorted(links))}. The truss is indeterminate to "
        f"degree {study.problem.stability.degree}, so equilibrium allows any number of values for "
        f"{it}. The force method or the stiffness method finds every force."
    )
