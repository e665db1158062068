"""The Practice tab: its menu, and what stands round an exercise."""

from trussflow.model import Roller
from trussflow.practice.exercise import KINDS
from trussflow.practice.generator import LEVELS
from trussflow.structure.loading import joint_loads
from trussflow.text.markup import Content, Markup, h, join, prose
from trussflow.text.printing import number, point
from trussflow.text.tables import Cell, Table, as_html
from trussflow_app.editing.attachments import kind_of
from trussflow_app.state import State
from trussflow_app.views.controls import button, icon_button, text_box
from trussflow_app.views.exercise import exercise
from trussflow_app.views.results import case_menu
from trussflow_app.views.verdict import needs, verdict

_ABOUT = {
    "signs": "Guess each member by eye.",
    "reactions": "From the whole truss as a free body.",
    "joints": "The method of joints, checked at each one.",
    "cut": "The method of sections.",
    "check": "Type your own forces, and see where they first go wrong.",
}
_MOST_LISTED = 200


def practice_tab(state: State) -> Markup:
    practice = state.practice
    remark = h("p.remark.warning", prose(practice.remark), id="remark") if practice.remark else None
    if not practice.kind:
        return join(remark, _menu(state))
    if practice.student is None:
        return join(_head(state), _ask_name())
    if not (marking := state.marking):
        return join(_head(state), _not_ready(state))
    return join(_head(state), remark, exercise(state, marking, _given(state)))


def _head(state: State) -> Markup:
    practice, free = state.practice, not state.embedding.exercise
    whose = h("span.quiet", f"for {practice.student}") if practice.student else None
    return h(
        "div.bar",
        h("h2", KINDS[practice.kind], " ", whose, tabindex=-1),
        icon_button("close", "Leave the exercise", "start_exercise") if free else None,
    )


def _menu(state: State) -> Content:
    ready = state.analysis.study and state.model.loads
    kinds = (
        h(
            "button.choice",
            h("strong", title),
            h("span", _ABOUT[kind]),
            type="button",
            data_action="start_exercise",
            data_value=kind,
        )
        for kind, title in KINDS.items()
    )
    return (
        h("h2", "Practise on this truss", tabindex=-1),
        (case_menu(state), h("div.choices", kinds)) if ready else _not_ready(state),
        None if state.embedding.readonly else _other_trusses(state),
    )


def _other_trusses(state: State) -> Content:
    level = state.practice.level
    levels = (
        button(f"Level {one}", "new_problem", str(one), title=about)
        for one, about in LEVELS.items()
    )
    fresh = state.model.members and not state.embedding.embed
    own = button("Draw my own", "new_truss", "truss") if fresh else None
    box = text_box("", "new_problem", data_value=level, inputmode="numeric", size=6)
    return (
        h("h3", "Or take a new problem"),
        h("div.chips", levels, own),
        h("label.field.quiet", f"Go to a problem of level {level} by its number", box)
        if level
        else None,
    )


def _not_ready(state: State) -> Content:
    if not state.analysis.done:
        return h("p.quiet", "Solving…")
    problem = state.analysis.problem
    if problem and problem.stability.stable:
        return h("p.remark", needs(state) or str(state.analysis.error))
    return verdict(state), h("p.quiet", "An exercise needs a truss that can be solved.")


def _ask_name() -> Content:
    box = text_box("", "name_student", id="student", enterkeyhint="go")
    return (
        h("p", "Everyone gets different loads. The same name always gets the same ones."),
        h("div.form", h("label", h("span", "Your name or student number"), box)),
        # Leaving the field enters it, so this needs no action of its own.
        h("button.primary", "Begin", type="button"),
    )


def _given(state: State) -> Content:
    """All that the drawing says, for where it is crowded or cannot be seen."""
    model, units = state.model, state.model.units
    if len(model.joints) > _MOST_LISTED:
        return None
    loads = joint_loads(model, state.case)

    def held(joint: str) -> str:
        support = model.supports.get(joint)
        angle = f", {number(support.angle)}°" if isinstance(support, Roller) else ""
        return kind_of(support) + angle if support else ""

    headings = ["Joint", f"x, y ({units.length})", f"Load ({units.force})", "Support"]
    rows: list[list[Cell]] = [
        [name, point(at), point(loads[name]) if name in loads else "", held(name)]
        for name, at in model.joints.items()
    ]
    table = as_html(Table("", "joint", headings, rows), lit_by="item")
    return h("details", h("summary", "The truss in numbers"), Markup(table))
