"""The reactions, from the equilibrium of the whole truss."""

from trussflow.lessons.statics.cut_choice import cuts_for
from trussflow.lessons.statics.equilibrium import free_body, phasor_sum, why_indeterminate
from trussflow.lessons.statics.free_body_steps import cut_step, whole_body_check
from trussflow.lessons.statics.method_of_sections import plan_pages
from trussflow.lessons.steps import Choices, Lesson, Page, Step, Words
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import answer_tables
from trussflow.text import count


def reactions_lesson(study: Study, _: Choices) -> Lesson:
    lesson, known = [Page(_free_body, study)], dict[int, float]()
    for cut in study.whole_body:
        lesson.append(Page(cut_step, study, cut, dict(known)))
        known[cut.link] = study.reactions[cut.link]
    for link in study.truss.reactions:  # an arch, or a truss with a hinge in it
        if link not in known and link not in study.indeterminate:
            plan = [step for step in cuts_for(study, link) if step.found.keys() - known.keys()]
            pages, known = plan_pages(study, plan, known)
            lesson += pages
    if all(link in known for link in study.truss.reactions):
        return [*lesson, Page(whole_body_check, study, known)]
    return [*lesson, Page(_unsettled, study, known)]


def _free_body(study: Study) -> Step:
    everything, reactions = range(len(study.names)), study.truss.reactions
    actions = study.forces_on(everything, {})
    unknowns = count(len(reactions), "unknown")
    tally = f"That makes {unknowns}, and one rigid body has three equations."
    if len(reactions) > 3 and not study.indeterminate.intersection(reactions):
        tally += " The rest must come from cutting the truss, where it is hinged."
    why = Words(
        "Take the supports away, and draw the forces that they put on the truss: two for a pin, "
        "and one for a roller. Any direction may be assumed.",
        "Enclose every node in one surface. Only the loads and the reactions cross it, as only "
        "the sources and the return currents would in a circuit.",
    )
    caption = Words("The forces add to zero, with j for upwards", "KCL for the whole network")
    scene = study.scene({}, free_body(study, everything, actions))
    title = Words("The whole truss as a free body", "The whole network as one node")
    return Step(title, why.then(tally), scene, [phasor_sum(caption, actions)])


def _unsettled(study: Study, known: Known) -> Step:
    why = why_indeterminate(study, [link for link in study.truss.reactions if link not in known])
    return Step("What statics cannot settle", why, study.scene(known), answer_tables(study, known))
