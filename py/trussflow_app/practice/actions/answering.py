"""Actions within an exercise: answering, checking, moving on and asking for hints."""

from dataclasses import replace

from trussflow.practice.hints import LAST_HINT
from trussflow.practice.marking import Marking
from trussflow.text import plain_text
from trussflow_app.practice.actions.starting import fit_exercise
from trussflow_app.practice.practice_state import PracticeState
from trussflow_app.shell import Item


def type_answer(practice: PracticeState, name: str, text: str) -> None:
    if not _is_final(practice, name):
        practice.attempt.typed[name] = text
        practice.attempt.faults.pop(name, None)


def _is_final(practice: PracticeState, name: str) -> bool:
    rules, marking = practice.rules, practice.marking()
    if not marking:
        return rules.is_closed
    links = (link for link in marking.exercise.links if rules.is_final(marking, link))
    return name in map(marking.name, links)


def check_answers(practice: PracticeState) -> None:
    attempt, marking = practice.attempt, practice.marking()
    if not marking or practice.rules.is_closed:
        return
    links = (marking.exercise if attempt.kind == "check" else marking.stage(attempt.stage)).links
    attempt.record_answers(marking, links)
    attempt.hinted, attempt.remark, attempt.is_resumed = None, "", False
    practice.checked.emit()
    if marking := practice.marking():  # afresh, now that the worksheet has the new tries
        right = len(marking.right.intersection(links))
        if marking.answers.keys().isdisjoint(links) and not attempt.faults:
            attempt.remark = "There is nothing to check yet."
        practice.messages.say(attempt.remark or f"Checked: {right} of {len(links)} right.")
        practice.messages.request("scroll_into_view", ".audit, .question.wrong, .score.done")
    fit_exercise(practice)


def go_to_stage(practice: PracticeState, number: int) -> None:
    """Check and keep whatever is typed in this stage, and go to another."""
    if marking := practice.marking():
        attempt, rules = practice.attempt, practice.rules
        links = () if rules.is_closed else marking.stage(attempt.stage).links
        # A choice that counts only once waits until the student asks for its check.
        free = (link for link in links if not (rules.is_for_marks and marking.is_guess(link)))
        attempt.record_answers(marking, free)
        attempt.stage = marking.nearest_stage(number)
        attempt.hinted, attempt.remark = None, ""
        practice.messages.say(f"{marking.stage(attempt.stage).title}.")
        practice.messages.request("scroll_to_top", "#tab")
        fit_exercise(practice)


def is_finished(practice: PracticeState, marking: Marking) -> bool:
    """Whether this stage needs no more checking."""
    links = marking.stage(practice.attempt.stage).links
    is_over = all(map(marking.is_over, links)) and not practice.attempt.unchecked(marking, links)
    return is_over or practice.rules.is_closed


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
    """Open or shut a question's hint. The worked step costs the mark, so never comes unasked."""
    attempt, marking = practice.attempt, practice.marking()
    if marking and not marking.record(link).hints and practice.rules.hints:
        next_hint(practice, link)
    else:
        attempt.hinted = None if attempt.hinted == link else link
        fit_exercise(practice)


def next_hint(practice: PracticeState, link: int) -> None:
    attempt, marking = practice.attempt, practice.marking()
    if not marking or not (level := practice.rules.hint_after(marking.record(link).hints)):
        return
    attempt.worksheet = attempt.worksheet.noted(marking.name(link), hints=level)
    if level == LAST_HINT:
        told = marking.given_away(link) - marking.right
        attempt.worksheet = attempt.worksheet.noted(*map(marking.name, told), shown=True)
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
    if not (marking and name) or practice.rules.is_closed:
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
