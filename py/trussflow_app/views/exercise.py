"""The questions of one stage, with their marks, diagnoses and hints."""

from itertools import islice

from trussflow.lessons.typesetting import Typesetter
from trussflow.practice.answers import positive_way
from trussflow.practice.exercise import Stage
from trussflow.practice.hints import WORKED
from trussflow.text.markup import Content, Markup, h, prose
from trussflow.text.printing import count, unmarked
from trussflow_app.actions.answering import is_finished
from trussflow_app.practice.marking import Marking
from trussflow_app.practice.scenes import GUESSES
from trussflow_app.state import State
from trussflow_app.views.audit import audit, explanation
from trussflow_app.views.controls import LONGEST_MENU, button, icon_button, select, text_box

_GUESS_WORDS = {"T": "tension", "C": "compression", "0": "zero"}
_BY_EYE = (
    "Imagine the member taken out. If its ends would move apart it is in tension, and if they "
    "would come together it is in compression."
)


def exercise(state: State, marking: Marking, given: Content) -> Content:
    kind, stage = state.practice.kind, marking.stage(state.practice.stage)
    astray = kind == "signs" and marking.given.keys() - marking.right
    return (
        audit(marking) if kind == "check" else _outcome(state, marking),
        h(
            "div.bar.stage",
            h("p", h("strong", f"{stage.title}. "), stage.task),
            _choice(state, marking),
        ),
        h("p.remark", _BY_EYE) if astray else None,
        h(
            f"div.questions.{kind}",
            (_question(state, marking, stage, link) for link in stage.links),
        ),
        given,
        _footer(state, marking),
    )


def _choice(state: State, marking: Marking) -> Content:
    """What a click on the drawing can also choose."""
    study, kind = marking.study, state.practice.kind
    if kind == "joints" and marking.stage(state.practice.stage).joint is not None:
        joints = {"": "Other joint"} | {name: name for name in study.names[:LONGEST_MENU]}
        return select(joints, "", "work_at", aria_label="Take another joint")
    if kind == "cut" and not state.embedding.exercise:
        members = {"": "Other member"} | {n: n for n in islice(study.model.members, LONGEST_MENU)}
        return select(members, "", "cut_member", aria_label="Find another member")
    return None


def _question(state: State, marking: Marking, stage: Stage, link: int) -> Markup:
    practice, study, name = state.practice, marking.study, marking.name(link)
    text, symbol = practice.typed.get(name, ""), study.symbol(link)
    checked = link in marking.given and text.strip() == marking.record(link).text
    right, fault = checked and link in marking.right, practice.faults.get(name)
    wrong = bool(fault) or (checked and not right)
    if practice.kind == "signs":
        entry = _guesses(study.frame.links[link].name, name, text)
    else:
        entry = _field(marking, link, text, wrong=wrong)
    why: Content = h("p.complaint", fault) if fault else None
    if wrong and not fault and practice.kind not in ("signs", "check"):
        why = explanation(marking.slips(stage)[link])
    mark = ("✓", "right") if right else ("✗", "wrong") if wrong else ("", None)
    hinted = practice.hinted == link
    return h(
        "div.question.lesson" + ".right" * right + ".wrong" * wrong,
        h(
            "div.entry",
            entry,
            h("span.mark", mark[0], role=mark[1] and "img", aria_label=mark[1]),
            button(
                "Hint",
                "toggle_hint",
                str(link),
                aria_label=f"Hint for {unmarked(symbol)}",
                aria_expanded=hinted,
            ),
            data_item=study.pull(link).item,
        ),
        h("div.why", why, id=f"why-{link}"),
        _hint(state, marking, link) if hinted else None,
    )


def _guesses(member: str, name: str, chosen: str) -> Content:
    buttons = (
        button(
            letter,
            "guess",
            f"{letter} {name}",
            aria_label=f"{member}: {letter} for {_GUESS_WORDS[letter]}",
            aria_pressed=letter == chosen,
        )
        for letter in GUESSES
    )
    return h("b", member), h("div.segments", buttons)


def _field(marking: Marking, link: int, text: str, *, wrong: bool) -> Content:
    study = marking.study
    how = "its size, then T or C" if study.is_member(link) else f"+ is {positive_way(study, link)}"
    box = text_box(
        text,
        "type_answer",
        wrong=wrong,
        numeric=True,
        id=f"answer-{link}",
        placeholder=how,
        enterkeyhint="next",
        aria_label=f"{unmarked(study.symbol(link))} in {study.units.force}",
        aria_describedby=f"why-{link}",
        data_value=marking.name(link),
        data_answer=link,
        data_live=True,
    )
    return h("b", prose(study.symbol(link))), box, h("span.quiet", study.units.force)


def _hint(state: State, marking: Marking, link: int) -> Markup:
    step, stage = marking.hint(link), marking.record(link).hints
    setter = Typesetter(state.classroom.notation)
    words = "Another hint" if stage < WORKED - 1 else "Show the worked step, and the answer"
    return h(
        "section.hint",
        h("h3", prose(setter.phrase(step.title))),
        setter.paragraph(step.why, "why"),
        setter.body(step),
        h("div.chips", button(words, "next_hint", str(link))) if stage < WORKED else None,
        id="hint",
        tabindex=-1,
        aria_label="Hint",
    )


def _outcome(state: State, marking: Marking) -> Markup:
    """It is always there, so that its coming does not move the focus to another field."""
    score = marking.score
    if not score.done:
        return h("div.score", hidden=True)
    hints = f", with {count(score.hints, 'hint')}" * bool(score.hints)
    line = f"{score.right} of {score.questions} by yourself, {score.first_try} at the first try"
    offers = (
        button("Start again", "start_exercise", state.practice.kind),
        None if state.embedding.exercise else button("See it solved", "end_practice", "results"),
    )
    text = h("p", h("strong", "Finished. "), f"{line}{hints}.")
    return h("div.score.done.verdict.stable", text, h("div.chips", offers))


def _onward(state: State, marking: Marking, number: int) -> tuple[str, str, str]:
    """The words, action and value of the thing to do next."""
    stages, practice = marking.exercise.stages, state.practice
    if not is_finished(state, marking):
        return "Check", "check_answers", ""
    if number + 1 < len(stages):
        return f"Next: {stages[number + 1].title}", "go_to_stage", str(number + 1)
    for earlier, stage in enumerate(stages):
        if not all(map(marking.is_over, stage.links)):
            return f"Back to {stage.title}", "go_to_stage", str(earlier)
    if practice.level:
        return "Another problem", "new_problem", str(practice.level)
    return (
        ("Check", "check_answers", "")
        if state.embedding.exercise
        else ("Done", "start_exercise", "")
    )


def _footer(state: State, marking: Marking) -> Markup:
    """Its last button is always the thing to do next, so the focus can stay on it."""
    stages = len(marking.exercise.stages)
    number = marking.nearest_stage(state.practice.stage)
    paging = (
        icon_button(
            "back", "Previous stage", "go_to_stage", str(number - 1), aria_disabled=not number
        ),
        h("span.quiet", f"{number + 1} of {stages}"),
        icon_button(
            "forth",
            "Skip ahead",
            "go_to_stage",
            str(number + 1),
            aria_disabled=number + 1 == stages,
        ),
    )
    return h(
        "div.footer",
        paging if stages > 1 else None,
        h("p.quiet", f"{len(marking.right)}/{marking.score.questions} right", id="tally"),
        button(*_onward(state, marking, number), style=".primary", id="onward"),
    )
