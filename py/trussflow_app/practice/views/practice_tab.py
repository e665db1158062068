"""The Practice tab: its menu, what stands round an exercise, and what the other tabs then say."""

from dataclasses import replace
from itertools import islice
from typing import Any

from trussflow.lessons.asked import METHOD_NAMES
from trussflow.lessons.steps import Text, Words
from trussflow.practice.exercise import KINDS, kinds_for
from trussflow.practice.generator import LEVELS
from trussflow.text import Content, Markup, h, join, prose
from trussflow_app.controls import Action, Input, button, icon_button, labelled, select, text_box
from trussflow_app.controls.action import bind
from trussflow_app.controls.widgets import plain_button
from trussflow_app.practice.actions import starting
from trussflow_app.practice.actions.answering import check_answers
from trussflow_app.practice.practice_state import BY_HAND, PracticeState
from trussflow_app.practice.views.questions import Ending, questions
from trussflow_app.shell import Analysis, case_menu, still_needed
from trussflow_app.shell.file_actions import new_model

_ABOUT: dict[str, Text] = {
    "question": "Find just what this problem asks for.",
    "signs": "Guess each member by eye.",
    "reactions": Words("From the whole truss as a free body.", "What returns through the ground."),
    "joints": Words("The method of joints, checked at each one.", "KCL, checked at each node."),
    "cut": Words("The method of sections.", "One branch, from a cut-set."),
    "check": "Type your own forces, and see where they first go wrong.",
    "capacity": "The largest load that the members’ limits allow.",
}


def practice_tab_depends_on(practice: PracticeState) -> object:
    attempt = practice.attempt
    copy = replace(attempt, typed={**attempt.typed}, faults={**attempt.faults})
    return copy, practice.own_question, practice.preferences.notation


def practice_tab(practice: PracticeState, verdict: Content) -> Markup:
    attempt = practice.attempt
    remark = h("p.remark.warning", prose(attempt.remark), id="remark") if attempt.remark else None
    if not attempt.kind:
        return join(remark, _menu(practice, verdict))
    if attempt.student is None:
        return join(_head(practice), _ask_name())
    if not (marking := practice.marking()):
        return join(_head(practice), _not_ready(practice.solver.analysis, verdict))
    if attempt.is_resumed and not (remark or marking.score.done):
        again = button("Start again", Action(starting.start_again), style=".link")
        remark = h("p.quiet", "Your earlier answers are here. ", again)
    return join(_head(practice), remark, questions(practice, marking, _ending(practice)))


def _ending(practice: PracticeState) -> Ending:
    attempt = practice.attempt
    offers = [("Start again", Action(starting.start_again))]
    onward = "Check", Action(check_answers)
    if not practice.is_compulsory:
        offers.append(("See it solved", Action(starting.see_it_solved)))
        onward = "Done", Action(starting.start_exercise, "")
    if attempt.level:
        onward = "Another problem", Action(starting.new_problem, attempt.level)
    return Ending(offers, onward)


def _head(practice: PracticeState) -> Markup:
    attempt, free = practice.attempt, not practice.is_compulsory
    whose = h("span.quiet", f"for {attempt.student}") if attempt.student else None
    leave = icon_button("close", "Leave the exercise", Action(starting.start_exercise, ""))
    title = h("h2", KINDS[attempt.kind], " ", whose, tabindex=-1)
    return h("div.bar", title, leave if free else None)


def _menu(practice: PracticeState, verdict: Content) -> Content:
    document, analysis = practice.document, practice.solver.analysis
    kinds = (_choice(practice, kind, title) for kind, title in kinds_for(document.model).items())
    menu = case_menu(document), _own_question(practice), h("div.choices", kinds)
    ready = analysis.study() and document.model.loads
    others = None if document.embedding.readonly else _other_trusses(practice)
    title = h("h2", "Practise on this truss", tabindex=-1)
    return title, menu if ready else _not_ready(analysis, verdict), others


def _own_question(practice: PracticeState) -> Content:
    """Where to copy out a book's question: which forces, and by what method."""
    model, (find, by, fault) = practice.document.model, practice.own_question
    if practice.document.embedding.readonly:
        return None
    start, example = Action(starting.start_own_question), ", ".join(islice(model.members, 3))
    about: dict[str, Any] = {"placeholder": f"such as {example}", "data_enter": bind(start)}
    box = text_box(
        find, Input(starting.type_own_question), wrong=bool(fault), data_live=True, **about
    )
    phrase = practice.lessons.typesetter().phrase
    methods = {"": "any method"} | {key: phrase(METHOD_NAMES[key]) for key in BY_HAND}
    menu = select(methods, by, Input(starting.choose_own_method))
    return h(
        "details.own-question",
        h("summary", "Answer the question in your book"),
        h("div.form", labelled("Find", box), labelled("By", menu)),
        h("p.complaint", fault) if fault else None,
        h("div.chips", button("Start", start, style=".primary")),
    )


def _choice(practice: PracticeState, kind: str, title: str) -> Markup:
    is_left = practice.earlier_attempt(kind)
    about = (
        h("span.left", "Carry on: your answers are kept.")
        if is_left
        else h("span", practice.lessons.typesetter().phrase(_ABOUT[kind]))
    )
    words = h("strong", title), about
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


def hidden_answers(practice: PracticeState) -> Markup:
    """What the Results and Lessons tabs show while the answers are hidden."""
    if practice.document.embedding.hide:
        remark = h("p.remark", "The answers are hidden. Work them out.")
        return join(case_menu(practice.document), remark)
    ending = Action(starting.end_practice, practice.panel.tab)
    back = button("Back to the exercise", Action(starting.open_practice_tab))
    offers = back, button("End it, and show the answers", ending)
    reason = h("p", "The answers are hidden while you practise. What you have typed will be kept.")
    return h("div.remark", reason, h("div.chips", offers))
