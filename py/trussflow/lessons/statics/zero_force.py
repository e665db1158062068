"""The lesson on zero-force members, which looks at one joint at a time."""

from collections.abc import Iterator

from trussflow.lessons.force_history import ForceHistory
from trussflow.lessons.statics.equations import Board
from trussflow.lessons.statics.free_bodies import free_body
from trussflow.lessons.steps import Block, Choices, Lesson, Note, Step, Words, Working
from trussflow.lessons.study import Known, Study
from trussflow.lessons.workings import found_line
from trussflow.methods.planning.inspection import Inspection, inspections, rules_in
from trussflow.structure.motions import slide_along
from trussflow.text import listing, named


def zero_force_lesson(study: Study, _: Choices) -> Lesson:
    lesson, history = Lesson(), ForceHistory(study)
    for inspection in inspections(study.problem):
        lesson.append(history.page(inspection_step, study, inspection))
        history.add(inspection.found)
    return [*lesson, history.page(_summary, study)]


def inspection_step(study: Study, inspection: Inspection, known: Known) -> Step:
    joint, rule, axes, idle = inspection
    name, members = study.names[joint], study.member_names(axes)
    fact = f"Leave out {study.symbols(idle)}, already found to be zero. " if idle else ""
    each = "each" if len(members) > 1 else members[0]
    why = Words(
        f"{fact}{rule.text} At {name}, nothing could balance a sideways pull from {each}.",
        f"{fact}{rule.text} At {name}, one part of the KCL equation holds {each} alone: it is "
        "like a branch that ends in an open circuit.",
    )
    board, body = Board(study, known), study.repertoire.body([joint])
    cuts = [body.cut(link, 0.0, slide_along(axis)) for link, axis in axes.items()]
    blocks = list(_in_vectors(board, inspection) if study.model.is_space else board.write(cuts))
    diagram = free_body(study, [joint], study.forces_on([joint], known), board.equations)
    return Step(f"{rule.title}, at {name}", why, study.scene(known, diagram), blocks)


def _in_vectors(board: Board, inspection: Inspection) -> Iterator[Block]:
    """The directions at a joint in space, from which the rule can be seen to apply."""
    study, acting = board.study, board.acting_on([inspection.joint])
    yield Working("The directions of its forces", board.unit_vectors(acting))
    for link in inspection.axes:
        others = listing(one.symbol for one in acting if one.link != link)
        caption = (
            f"Resolve in a direction that is square to {others}, and not to {study.symbol(link)}."
        )
        yield Working(caption if others else "", [found_line(study, link, 0.0, lead="so")])


def _summary(study: Study, known: Known) -> Step:
    why = "None of the three rules applies at any joint of this truss."
    notes = [Note(f"{title}. {text}") for title, text in rules_in(study.truss.dimension)]
    if known:
        why = f"Inspection finds no force in {named('member', study.member_names(known))}."
        notes = [Note("They are not useless: they brace the truss, and carry other loads.")]
    zeros = (link for link, force in enumerate(study.response.forces) if not force)
    if others := study.member_names(link for link in zeros if link not in known):
        text = f"The full solution also gives zero for {listing(others)}, which no rule reveals."
        notes.append(Note(text))
    return Step("Zero-force members", why, study.scene(known), notes)
