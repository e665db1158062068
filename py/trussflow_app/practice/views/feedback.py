"""What is said of a wrong answer, and of a whole set of the student's own forces."""

from collections.abc import Sequence

from trussflow.lessons.study import Study
from trussflow.linalg.points import coordinates
from trussflow.methods.statics.cuts import Cut
from trussflow.model.letters import values_text
from trussflow.practice.audit import Misstep
from trussflow.practice.diagnosis import NO_USUAL_SLIP, Slip
from trussflow.practice.marking import Marking
from trussflow.text import Cell, Content, Markup, Table, as_html, count, h, listing, named, prose
from trussflow_app.practice.practice_state import Rules

_MOST_ROWS = 60


def explanation(slips: Sequence[Slip], rules: Rules | None = None) -> Content:
    if not slips:
        advice = " Try a hint." if rules is None or (rules.hints and not rules.is_closed) else ""
        return h("p.slip", NO_USUAL_SLIP, advice)
    first, *others = slips
    rest = (h("p.quiet", "Or else: ", prose(slip.text), data_slip=slip.kind) for slip in others)
    return h("p.slip", prose(first.text), data_slip=first.kind), rest


def _place(study: Study, misstep: Misstep) -> str:
    step = misstep.source.step
    if step is None:
        return "in a force that statics alone cannot settle"
    if isinstance(step, Cut):
        cut = f"in the cut through {listing(study.member_names(sorted(step.crossing)))}"
        return cut if study.is_member(step.link) else "in the reactions"
    return f"at {named('joint', (study.names[j] for j in getattr(step, 'joints', ())))}"


def audit(marking: Marking, unmarked: int) -> Markup:
    """Where the student's forces first go wrong, and which joints do not balance.

    The `unmarked` answers could not be read, or are right only at the symbols' values.
    """
    study, given, questions = marking.study, marking.answers, marking.score.questions
    if not marking.forces:
        return h("div.score", hidden=True)
    if not marking.missteps and (left := unmarked + len(given) - len(marking.right)):
        return h("div.audit", h("p.remark.warning", f"Look again at {count(left, 'answer')}."))
    if not marking.missteps:
        text = "Every force is right, and every joint balances."
        if len(given) < questions:
            text = f"All right so far: {len(given)} of {questions}."
        return h("div.audit", h("p.verdict.stable", text))
    first, *others = marking.missteps
    alike: dict[str, list[int]] = {}  # one slip often spoils both forces at a joint
    for link, slips in first.slips.items():
        alike.setdefault(slips[0].text if slips else "", []).append(link)
    reasons = (
        h("div.why", h("b", prose(study.symbols(links))), explanation(first.slips[links[0]]))
        for links in alike.values()
    )
    later = len(marking.forces.keys() - marking.right) - len(first.slips)
    places = listing((_place(study, other) for other in others), last="or")
    lines = [h("h3", f"It first goes wrong {_place(study, first)}"), *reasons]
    if later > 0:
        lines.append(h("p", f"Mend that first: it may also mend {count(later, 'later force')}."))
    if others:
        lines.append(h("p.quiet", f"If you took the joints in another order, look {places}."))
    return h(
        "div.audit.lesson",
        h("div.remark.warning", lines),
        None if marking.is_by_a_cut else _unbalanced(marking),
    )


def _unbalanced(marking: Marking) -> Content:
    study, unit = marking.study, marking.study.units.force
    forces = marking.unbalanced.items()
    rows: list[list[Cell]] = [[study.names[joint], *coordinates(f)] for joint, f in forces]
    headings = ["Joint", *(f"ΣF{axis} ({unit})" for axis in study.model.letters)]
    values = f", at {values_text(study.model.symbols)}" if study.model.symbols else ""
    table = Table(f"Joints that do not balance{values}", "joint", headings, rows)
    return Markup(as_html(table, most=_MOST_ROWS, marked_by="item")) if rows else None
