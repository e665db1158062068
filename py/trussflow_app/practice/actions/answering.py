"""Actions within an exercise: answering, checking, moving on and asking for hints."""

from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.expressions import read_amount
from trussflow.practice.formula_answers import force_answered
from trussflow.practice.hints import LAST_HINT
from trussflow.practice.side_questions import STATES
from trussflow.text import plain_text
from trussflow_app.practice.actions.starting import fit_exercise
from trussflow_app.practice.marking import Marking
from trussflow_app.practice.practice_scenes import GUESSES
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Item


def type_answer(practice: PracticeState, name: str, text: str) -> None:
    practice.attempt.typed[name] = text
    practice.attempt.faults.pop(name, None)


def check_answers(practice: PracticeState) -> None:
    attempt, marking = practice.attempt, practice.marking()
    if not marking:
        return
    links = (marking.exercise if attempt.kind == "check" else marking.stage(attempt.stage)).links
    for link in links:
        _record_answer(practice, marking, link)
    attempt.hinted, attempt.remark = None, ""
    if marking := practice.marking():  # afresh, now that the worksheet has the new tries
        right = len(marking.right.intersection(links))
        if marking.answers.keys().isdisjoint(links) and not attempt.faults:
            attempt.remark = "There is nothing to check yet."
        practice.messages.say(attempt.remark or f"Checked: {right} of {len(links)} right.")
        practice.messages.request("scroll_into_view", ".audit, .question.wrong, .score.done")
    fit_exercise(practice)


def _record_answer(practice: PracticeState, marking: Marking, link: int) -> None:
    """Record what is typed for a link as a try, unless it cannot be read or has not changed."""
    attempt, name, record = practice.attempt, marking.name(link), marking.record(link)
    text = attempt.typed.get(name, "").strip()
    if not text:
        if record.text:
            attempt.note(name, text="")
        return
    try:
        value = _value_of(marking, link, text)
    except InvalidModelError as error:
        attempt.faults[name] = str(error)
        return
    fresh = () if record.tries[-1:] == (value,) else (value,)
    attempt.note(name, text=text, tries=record.tries + fresh)


def _value_of(marking: Marking, link: int, text: str) -> float:
    if asked := marking.side.get(link):
        unit = asked.unit * ("×" not in asked.unit)
        return STATES.get(text, 0.0) if asked.is_choice else float(read_amount(text, unit))
    if marking.exercise.kind == "signs":
        return GUESSES.get(text, 0.0)
    return force_answered(marking.study, link, text)


def go_to_stage(practice: PracticeState, number: int) -> None:
    """Check and keep whatever is typed in this stage, and go to another."""
    if marking := practice.marking():
        attempt = practice.attempt
        for link in marking.stage(attempt.stage).links:
            _record_answer(practice, marking, link)
        attempt.stage = marking.nearest_stage(number)
        attempt.hinted, attempt.remark = None, ""
        practice.messages.say(f"{marking.stage(attempt.stage).title}.")
        practice.messages.request("scroll_to_top", "#tab")
        fit_exercise(practice)


def is_finished(practice: PracticeState, marking: Marking) -> bool:
    """Whether this stage needs no more checking."""
    typed = practice.attempt.typed
    links = marking.stage(practice.attempt.stage).links
    unchanged = (typed.get(marking.name(i), "").strip() == marking.record(i).text for i in links)
    return all(map(marking.is_over, links)) and all(unchanged)


def press_enter(practice: PracticeState, link: int) -> None:
    """Go to the next empty field, or else check the stage, or else go on to the next."""
    if not (marking := practice.marking()):
        return
    attempt = practice.attempt
    links = list(marking.stage(attempt.stage).links)
    later = links[links.index(link) + 1 :] if link in links else []
    if empty := [i for i in later if not attempt.typed.get(marking.name(i), "").strip()]:
        practice.messages.request("focus", f"#answer-{empty[0]}")
    elif is_finished(practice, marking) and attempt.stage + 1 < len(marking.exercise.stages):
        go_to_stage(practice, attempt.stage + 1)
        practice.messages.request("focus", ".question input")
    else:
        check_answers(practice)


def toggle_hint(practice: PracticeState, link: int) -> None:
    attempt, marking = practice.attempt, practice.marking()
    if marking and not marking.record(link).hints:
        next_hint(practice, link)
    else:
        attempt.hinted = None if attempt.hinted == link else link
        fit_exercise(practice)


def next_hint(practice: PracticeState, link: int) -> None:
    attempt, marking = practice.attempt, practice.marking()
    if not marking:
        return
    level = min(LAST_HINT, marking.record(link).hints + 1)
    attempt.note(marking.name(link), hints=level)
    if level == LAST_HINT:
        told = marking.given_away(link) - marking.right
        attempt.note(*map(marking.name, told), shown=True)
        practice.messages.request("focus", "#hint")
    attempt.hinted = link
    practice.messages.say(f"Hint {level} of {LAST_HINT}.")
    practice.messages.request("scroll_into_view", ".question:has(#hint)")
    fit_exercise(practice)


def cut_member(practice: PracticeState, name: str) -> None:
    attempt = practice.attempt
    attempt.worksheet, attempt.hinted = replace(attempt.worksheet, member=name), None


def work_at(practice: PracticeState, name: str) -> None:
    """Take this joint now, or go back to it."""
    attempt, marking = practice.attempt, practice.marking()
    if not (marking and name):
        return
    study, stage = marking.study, marking.stage(attempt.stage)
    joint = study.truss.joint_numbers[name]
    if all(one.joint != joint for one in marking.exercise.stages[: attempt.stage + 1]):
        done = marking.exercise.steps_before(stage, counting_it=is_finished(practice, marking))
        order, fault = marking.exercise.order_taking(name, done)
        if not order:
            attempt.remark = fault
            practice.messages.say(plain_text(fault))
            practice.messages.request("scroll_to_top", "#tab")
            return
        attempt.worksheet = replace(attempt.worksheet, order=tuple(order))
    if marking := practice.marking():
        joints = [one.joint for one in marking.exercise.stages]
        go_to_stage(practice, joints.index(joint) if joint in joints else attempt.stage)


def click_in_exercise(practice: PracticeState, item: Item) -> None:
    """Act on a click on the drawing, which means something different in each exercise."""
    attempt, marking, (kind, name) = practice.attempt, practice.marking(), item
    if not marking:
        return
    if kind != "member":
        if attempt.kind == "joints":
            work_at(practice, name)
        return
    cables = {asked.label: asked.name for asked in marking.side.values() if asked.is_choice}
    if name in cables and not marking.knows_the_slack:
        type_answer(
            practice,
            cables[name],
            "acts" if attempt.typed.get(cables[name]) == "slack" else "slack",
        )
        return
    if (link := marking.study.member_numbers.get(name)) is None:
        return
    if attempt.kind == "signs":
        key = marking.name(link)
        type_answer(practice, key, {"T": "C", "C": "0"}.get(attempt.typed.get(key, ""), "T"))
        attempt.hinted = None
    elif attempt.kind == "cut" and not practice.is_compulsory:
        cut_member(practice, name)
    else:
        practice.messages.request("focus", f"#answer-{link}")
