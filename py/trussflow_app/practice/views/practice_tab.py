"""The Practice tab: its menu, what stands round an exercise, and what the other tabs then say."""

from dataclasses import replace

from trussflow.files.parsing.typed_directions import directions_text
from trussflow.methods.member_limits import has_limits
from trussflow.model import Model, Roller
from trussflow.model.letters import values_text
from trussflow.model.supports import kind_of
from trussflow.practice.exercise import KINDS
from trussflow.practice.generator import LEVELS
from trussflow.structure.loading import joint_loads
from trussflow.text import (
    Cell,
    Content,
    Markup,
    Table,
    as_html,
    h,
    join,
    listing,
    measure,
    number,
    point,
    prose,
)
from trussflow_app.controls import Action, Input, button, icon_button, labelled, text_box
from trussflow_app.controls.widgets import plain_button
from trussflow_app.editor.forms.structure_tables import LIMIT_FIELDS, MEMBERS
from trussflow_app.practice.actions import starting
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.practice.views.questions import questions
from trussflow_app.shell import Analysis, Document, case_menu, still_needed
from trussflow_app.shell.file_actions import new_model

_ABOUT = {
    "signs": "Guess each member by eye.",
    "reactions": "From the whole truss as a free body.",
    "joints": "The method of joints, checked at each one.",
    "cut": "The method of sections.",
    "check": "Type your own forces, and see where they first go wrong.",
    "capacity": "The largest load that the members’ limits allow.",
}
_MOST_LISTED = 200


def practice_tab_depends_on(practice: PracticeState) -> object:
    attempt = practice.attempt
    return replace(attempt, typed={**attempt.typed}, faults={**attempt.faults})


def practice_tab(practice: PracticeState, verdict: Content) -> Markup:
    attempt = practice.attempt
    remark = h("p.remark.warning", prose(attempt.remark), id="remark") if attempt.remark else None
    if not attempt.kind:
        return join(remark, _menu(practice, verdict))
    if attempt.student is None:
        return join(_head(practice), _ask_name())
    if not (marking := practice.marking()):
        return join(_head(practice), _not_ready(practice.solver.analysis, verdict))
    given = (
        _limits(practice.document.model) if attempt.kind == "capacity" else None,
        _given(practice.document),
    )
    return join(_head(practice), remark, questions(practice, marking, given))


def _head(practice: PracticeState) -> Markup:
    attempt, free = practice.attempt, not practice.is_compulsory
    whose = h("span.quiet", f"for {attempt.student}") if attempt.student else None
    leave = icon_button("close", "Leave the exercise", Action(starting.start_exercise, ""))
    title = h("h2", KINDS[attempt.kind], " ", whose, tabindex=-1)
    return h("div.bar", title, leave if free else None)


def _menu(practice: PracticeState, verdict: Content) -> Content:
    document, analysis = practice.document, practice.solver.analysis
    kinds = (
        _choice(kind, title)
        for kind, title in KINDS.items()
        if kind != "capacity" or has_limits(document.model)
    )
    menu = case_menu(document), h("div.choices", kinds)
    ready = analysis.study() and document.model.loads
    others = None if document.embedding.readonly else _other_trusses(practice)
    title = h("h2", "Practise on this truss", tabindex=-1)
    return title, menu if ready else _not_ready(analysis, verdict), others


def _choice(kind: str, title: str) -> Markup:
    words = h("strong", title), h("span", _ABOUT[kind])
    return plain_button(".choice", Action(starting.start_exercise, kind), words)


def _other_trusses(practice: PracticeState) -> Content:
    level = practice.attempt.level
    levels = (
        button(f"Level {one}", Action(starting.new_problem, one), title=about)
        for one, about in LEVELS.items()
    )
    fresh = practice.document.model.members and not practice.document.embedding.embed
    own = button("Draw my own", Action(new_model, "truss")) if fresh else None
    box = text_box("", Input(starting.new_problem, level), inputmode="numeric", size=6)
    by_number = h("label.field.quiet", f"Go to a problem of level {level} by its number", box)
    heading = h("h3", "Or take a new problem")
    return heading, h("div.chips", levels, own), by_number if level else None


def _not_ready(analysis: Analysis, verdict: Content) -> Content:
    if not analysis.done:
        return h("p.quiet", "Solving…")
    if analysis.problem and analysis.problem.stability.stable:
        return h("p.remark", still_needed(analysis) or str(analysis.error))
    return verdict, h("p.quiet", "An exercise needs a truss that can be solved.")


def _ask_name() -> Content:
    box = text_box("", Input(starting.name_student), id="student", enterkeyhint="go")
    return (
        h("p", "Everyone gets different loads. The same name always gets the same ones."),
        h("div.form", labelled("Your name or student number", box)),
        # Leaving the field enters it, so this needs no action of its own.
        h("button.primary", "Begin", type="button"),
    )


def _given(document: Document) -> Content:
    """A table of all that the drawing says, for where it is crowded or cannot be seen."""
    model, units = document.model, document.model.units
    if len(model.joints) > _MOST_LISTED:
        return None
    loads = joint_loads(model, document.case)

    def held(joint: str) -> str:
        support = model.supports.get(joint)
        if not isinstance(support, Roller):
            return kind_of(support) if support else ""
        way = directions_text(support.directions, number) or measure(support.angle, "°")
        return f"{support.form}, {way}"

    headings = [
        "Joint",
        f"{', '.join(model.letters)} ({units.length})",
        f"Load ({units.force})",
        "Support",
    ]
    rows: list[list[Cell]] = [
        [name, point(at), point(loads[name]) if name in loads else "", held(name)]
        for name, at in model.points.items()
    ]
    table = as_html(Table("", "joint", headings, rows), marked_by="item")
    at_values = f", at {values_text(model.symbols)}" if model.symbols else ""
    return h("details", h("summary", f"The truss in numbers{at_values}"), Markup(table))


def _limits(model: Model) -> Content:
    """What the problem gives for finding each limit. Members that are alike share a row."""
    alike: dict[str, list[str]] = {}
    for name in (name for name, bar in model.members.items() if bar.is_limited):
        columns = (MEMBERS.column(label) for label in ("E", "A", *LIMIT_FIELDS))
        given = ((column.heading(model.units), column.text(model, name)) for column in columns)
        texts = [f"{heading}: {text}" for heading, text in given if text]
        alike.setdefault(", ".join(texts), []).append(name)
    rows: list[list[Cell]] = [[listing(names), text] for text, names in alike.items()]
    return h("div.limits", Markup(as_html(Table("Given", "", ["Members", "Limits"], rows))))


def hidden_answers(practice: PracticeState) -> Markup:
    """What the Results and Lessons tabs show while the answers are hidden."""
    if practice.document.embedding.hide:
        remark = h("p.remark", "The answers are hidden. Work them out.")
        return join(case_menu(practice.document), remark)
    ending = Action(starting.end_practice, practice.panel.tab)
    back = button("Back to the exercise", Action(starting.open_practice_tab))
    offers = back, button("End it, and show the answers", ending)
    reason = h("p", "The answers are hidden while you practise.")
    return h("div.remark", reason, h("div.chips", offers))
