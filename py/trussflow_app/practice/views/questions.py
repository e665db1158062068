"""The questions of one stage, with their marks, diagnoses and hints."""

from collections.abc import Mapping, Sequence
from itertools import islice
from typing import Any, NamedTuple

from trussflow.lessons.plane_only import notation_for
from trussflow.lessons.statics.circuits import WHAT_A_MOMENT_IS
from trussflow.lessons.typesetting import Typesetter
from trussflow.lessons.workings import way_it_acts
from trussflow.practice.answers import positive_way
from trussflow.practice.exercise import Stage
from trussflow.practice.hints import LAST_HINT
from trussflow.practice.marking import Marking
from trussflow.practice.side_questions import STATES
from trussflow.text import Content, Markup, count, h, listing, measure, number, plain_text, prose
from trussflow_app.controls import Action, Input, Offer, button, icon_button, select, text_box
from trussflow_app.controls.action import bind
from trussflow_app.controls.widgets import LONGEST_MENU
from trussflow_app.practice.actions import answering
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.practice.views.feedback import audit, explanation
from trussflow_app.practice.views.given_tables import givens

_GUESS_WORDS = {"T": "tension", "C": "compression", "0": "zero"}
_BY_EYE = (
    "Imagine the member taken out. If its ends would move apart it is in tension, and if they "
    "would come together it is in compression."
)


_ONCE = " Only the first check of each earns its mark."


class Ending(NamedTuple):
    """What is offered once an exercise is finished, beside its score and in the bottom bar."""

    offers: Sequence[Offer]
    onward: Offer


def questions(practice: PracticeState, marking: Marking, ending: Ending) -> Content:
    kind, stage = practice.attempt.kind, marking.stage(practice.attempt.stage)
    has_wrong_guess = kind == "signs" and marking.answers.keys() - marking.right
    once = _ONCE if practice.rules.is_for_marks and marking.is_guess(stage.links[0]) else ""
    task = h("p", h("strong", f"{stage.title}. "), stage.task, once, _slack_remark(marking))
    asked = (_question(practice, marking, stage, link) for link in stage.links)
    return (
        audit(marking, len(practice.attempt.faults)) if kind == "check" else None,
        _outcome(practice, marking, ending)
        if kind != "check" or practice.rules.is_for_marks
        else None,
        h("div.bar.stage", task, _choice(practice, marking)),
        h("p.remark", _BY_EYE) if has_wrong_guess and practice.rules.hints else None,
        _help_with_stage(practice, marking, stage),
        _in_hand(marking, stage),
        h(f"div.questions.{kind}", asked),
        givens(marking),
        _footer(practice, marking, ending),
    )


def _help_with_stage(practice: PracticeState, marking: Marking, stage: Stage) -> Content:
    """How to type a formula, and for a student of circuits, what the reactions need."""
    link, model = stage.links[0], marking.study.model
    if marking.is_guess(link) or link in marking.side:
        return None
    is_in_circuits = notation_for(model, practice.preferences.notation) != "statics"
    moments = is_in_circuits and stage.title == "Reactions"
    return (
        h("p.remark", f"KCL alone cannot find three reactions. {WHAT_A_MOMENT_IS}")
        if moments
        else None,
        h("p.quiet", "Type a root as sqrt2, as in sqrt2 P/3.") if model.symbols else None,
    )


def _slack_remark(marking: Marking) -> str:
    slack = marking.study.problem.slack_parts if marking.knows_the_slack else ()
    return f" Leave out what is slack: {listing(slack)}." if slack else ""


def _in_hand(marking: Marking, stage: Stage) -> Content:
    """The forces on this stage's joint found so far. The drawing may have no room for them."""
    study, seen = marking.shown, marking.seen
    arms = study.truss.arms[stage.joint] if stage.joint is not None else ()
    found = []
    for link in (arm.link for arm in arms if arm.link in seen and arm.link not in stage.links):
        way = way_it_acts(study, link, seen[link])
        size = f"{measure(abs(seen[link]), study.units.force)} {way}" if seen[link] else "0"
        found.append(
            h("span", prose(f"{study.symbol(link)} = {size}"), data_item=study.pull(link).item)
        )
    return h("p.in-hand.lesson", "You have ", found, id="in-hand") if found else None


def _choice(practice: PracticeState, marking: Marking) -> Content:
    """A menu for what a click on the drawing can also choose: the joint, or the member to cut."""
    study, kind = marking.study, practice.attempt.kind
    if practice.rules.is_closed:
        return None
    if kind == "joints" and marking.stage(practice.attempt.stage).joint is not None:
        joints = {"": "Other joint"} | {name: name for name in study.names[:LONGEST_MENU]}
        return select(joints, "", Input(answering.work_at), aria_label="Take another joint")
    if kind == "cut" and not practice.is_compulsory:
        members = {"": "Other member"} | {n: n for n in islice(study.model.members, LONGEST_MENU)}
        return select(members, "", Input(answering.cut_member), aria_label="Find another member")
    return None


def _question(practice: PracticeState, marking: Marking, stage: Stage, link: int) -> Markup:
    attempt, study, name = practice.attempt, marking.study, marking.name(link)
    text, side = attempt.typed.get(name, ""), marking.side.get(link)
    symbol = side.label if side else study.symbol(link)
    checked = link in marking.answers and text.strip() == marking.record(link).text
    right, fault = checked and link in marking.right, attempt.faults.get(name)
    wrong = bool(fault) or (checked and not right)
    rules, is_guess = practice.rules, marking.is_guess(link)
    is_final = rules.is_final(marking, link)
    if side and is_guess:
        entry = _guesses(side.label, name, text, {state: state for state in STATES})
    elif is_guess:
        entry = _guesses(study.truss.links[link].name, name, text, _GUESS_WORDS)
    else:
        entry = _field(marking, link, symbol, text, wrong=wrong, is_final=is_final)
    why: Content = h("p.complaint", fault) if fault else None
    if wrong and not (fault or is_guess) and attempt.kind != "check":
        slips = marking.slips(stage)
        alike = (one for one in stage.links if slips[link] and slips.get(one) == slips[link])
        is_told = next(alike, link) != link
        why = (
            h("p.quiet", "The same slip as above.") if is_told else explanation(slips[link], rules)
        )
    if rules.is_for_marks and marking.is_over(link) and link not in marking.credited:
        reason = (
            "a worked step showed it" if marking.record(link).shown else "its first check was wrong"
        )
        why = why, h("p.quiet", f"This one earns no mark, since {reason}.")
    if rules.shows_answers and not right and not is_guess:
        why = h("p", f"The answer is {number(marking.answer(link))}."), why
    sign, verdict = ("✓", "right") if right else ("✗", "wrong") if wrong else ("", None)
    mark = h("span.mark", sign, role=verdict and "img", aria_label=verdict)
    hinted, words = attempt.hinted == link, "Hint" if rules.hints else "Solution"
    toggle, label = Action(answering.toggle_hint, link), f"{words} for {plain_text(symbol)}"
    hint = (
        button(words, toggle, aria_label=label, aria_expanded=hinted)
        if rules.hint_after(0)
        else None
    )
    tag = "div.question.lesson" + (f".{verdict}" if verdict else "")
    row = h("div.entry", entry, mark, hint, data_item=None if side else study.pull(link).item)
    opened = _hint(practice, marking, link) if hinted else None
    return h(tag, row, h("div.why", why, id=f"why-{link}"), opened)


def _guesses(member: str, name: str, chosen: str, options: Mapping[str, str]) -> Content:
    buttons = []
    for letter, words in options.items():
        guess = Action(answering.type_answer, name, letter)
        label = f"{member}: {letter}" + f" for {words}" * (letter != words)
        buttons.append(button(letter, guess, aria_label=label, aria_pressed=letter == chosen))
    return h("b", member), h("div.segments", buttons)


def _field(
    marking: Marking, link: int, symbol: str, text: str, *, wrong: bool, is_final: bool
) -> Content:
    study, side = marking.study, marking.side.get(link)
    unit, how = side.unit if side else study.units.force, "a number"
    if not side:
        size = "a formula" if study.model.symbols else "its size"
        how = (
            f"{size}, then T or C" if study.is_member(link) else f"+ is {positive_way(study, link)}"
        )
    label = f"{plain_text(symbol)} in {unit}"
    about: dict[str, Any] = {"id": f"answer-{link}", "placeholder": how, "enterkeyhint": "next"}
    about |= {"aria_label": label, "aria_describedby": f"why-{link}", "readonly": is_final}
    call = Input(answering.type_answer, marking.name(link))
    enter = bind(Action(answering.press_enter, link))
    box = text_box(text, call, wrong=wrong, numeric=True, data_enter=enter, data_live=True, **about)
    return (
        h("b", prose(symbol)),
        box,
        h("span.quiet", unit if side or not study.model.symbols else ""),
    )


def _hint(practice: PracticeState, marking: Marking, link: int) -> Markup:
    level, content = marking.record(link).hints, list[Content]()
    if level:
        step = marking.hint(link)
        setter = Typesetter(notation_for(marking.study.model, practice.preferences.notation))
        content += h("h3", prose(setter.phrase(step.title))), setter.paragraph(step.why, "why")
        content.append(setter.body(step))
    if following := practice.rules.hint_after(level):
        words = "Another hint" if following < LAST_HINT else "Show the worked step, and the answer"
        if following == LAST_HINT and practice.rules.is_for_marks:
            content.append(_cost_of_working(marking, link))
        content.append(h("div.chips", button(words, Action(answering.next_hint, link))))
    return h("section.hint", content, id="hint", tabindex=-1, aria_label="Hint")


def _cost_of_working(marking: Marking, link: int) -> Content:
    told = marking.given_away(link)
    lost = [
        marking.label(i) for i in marking.exercise.links if i in told and not marking.is_over(i)
    ]
    text = f"If you look at the worked step, you get no mark for {listing(lost)}."
    return h("p.quiet", prose(text)) if lost else None


def _outcome(practice: PracticeState, marking: Marking, ending: Ending) -> Markup:
    """The final score. It is hidden and not absent before then, so that the focus stays put."""
    score = marking.score
    if not (score.done or practice.rules.is_closed):
        return h("div.score", hidden=True)
    hints = f", with {count(score.hints, 'hint')}" if score.hints else ""
    line = f"{score.right} of {score.questions} by yourself, {score.first_try} at the first try"
    if practice.rules.is_for_marks:
        line = f"Marks for {len(marking.credited)} of {count(score.questions, 'answer')}"
    text = h("p", h("strong", "Finished. " if score.done else "Closed. "), f"{line}{hints}.")
    offers = h("div.chips", (button(*offer) for offer in ending.offers)) if ending.offers else None
    return h("div.score.done.verdict.stable", text, offers)


def _onward(practice: PracticeState, marking: Marking, place: int, ending: Ending) -> Offer:
    """The thing to do next."""
    stages = marking.exercise.stages
    if not answering.is_finished(practice, marking):
        return "Check", Action(answering.check_answers)
    if place + 1 < len(stages):
        return f"Next: {stages[place + 1].title}", Action(answering.go_to_stage, place + 1)
    for earlier, stage in enumerate(() if practice.rules.is_closed else stages):
        if not all(map(marking.is_over, stage.links)):
            return f"Back to {stage.title}", Action(answering.go_to_stage, earlier)
    return ending.onward


def _footer(practice: PracticeState, marking: Marking, ending: Ending) -> Markup:
    """The bottom bar. Its last button is always the thing to do next, so it can keep the focus."""
    stages = len(marking.exercise.stages)
    place = marking.nearest_stage(practice.attempt.stage)
    back, on = Action(answering.go_to_stage, place - 1), Action(answering.go_to_stage, place + 1)
    paging = (
        icon_button("back", "Previous stage", back, aria_disabled=not place),
        h("span.quiet", f"{place + 1} of {stages}"),
        icon_button("forth", "Skip ahead", on, aria_disabled=place + 1 == stages),
    )
    right, words = marking.right, "right"
    if practice.rules.is_for_marks and marking.credited != right:
        right, words = marking.credited, "earned"
    may_leave_out = practice.attempt.kind == "check" and not practice.rules.is_for_marks
    asked = (may_leave_out and len(marking.answers)) or marking.score.questions
    tally = h("p.quiet", f"{len(right)}/{asked} {words}", id="tally")
    onward = button(*_onward(practice, marking, place, ending), style=".primary", id="onward")
    return h("div.footer", paging if stages > 1 else None, tally, onward)
