"""Actions within an exercise: answering, checking, moving on and asking for hints."""

from dataclasses import replace

from trussflow.errors import InvalidModelError
from trussflow.lessons.statics.method_of_joints import pick_next
from trussflow.practice.answers import read_answer
from trussflow.practice.hints import WORKED, given_away
from trussflow.text.printing import unmarked
from trussflow_app.actions.practice import show_exercise
from trussflow_app.actions.registry import action
from trussflow_app.items import Item
from trussflow_app.messages import Request
from trussflow_app.practice.marking import Marking
from trussflow_app.practice.scenes import GUESSES
from trussflow_app.state import State


@action
def type_answer(state: State, name: str, text: str) -> None:
    state.practice.typed[name] = text
    state.practice.faults.pop(name, None)


@action
def guess(state: State, value: str) -> None:
    letter, name = value.split(" ", 1)
    type_answer(state, name, letter)


@action
def check_answers(state: State, _: str) -> None:
    practice, marking = state.practice, state.marking
    if not marking:
        return
    links = (
        marking.exercise.links if practice.kind == "check" else marking.stage(practice.stage).links
    )
    for link in links:
        _hand_in(state, marking, link)
    practice.hinted, practice.remark = None, ""
    if marking := state.marking:
        right, given = (
            sum(link in found for link in links) for found in (marking.right, marking.given)
        )
        if not given and not practice.faults:
            practice.remark = "There is nothing to check yet."
        state.said = practice.remark or f"Checked: {right} of {len(links)} right."
        state.requests.append(Request("bring", ".audit, .question.wrong, .score.done"))
    show_exercise(state)


def _hand_in(state: State, marking: Marking, link: int) -> None:
    """What cannot be read is not a try, and nor is an answer that has not changed."""
    practice, name, record = state.practice, marking.name(link), marking.record(link)
    text = practice.typed.get(name, "").strip()
    if not text:
        if record.text:
            practice.note(name, text="")
        return
    try:
        signs = practice.kind == "signs"
        value = GUESSES.get(text, 0.0) if signs else read_answer(marking.study, link, text)
    except InvalidModelError as error:
        practice.faults[name] = str(error)
        return
    fresh = () if record.tries[-1:] == (value,) else (value,)
    practice.note(name, text=text, tries=record.tries + fresh)


@action
def go_to_stage(state: State, number: str) -> None:
    """Whatever was typed is kept, and checked."""
    if marking := state.marking:
        practice = state.practice
        for link in marking.stage(practice.stage).links:
            _hand_in(state, marking, link)
        practice.stage = marking.nearest_stage(int(number))
        practice.hinted, practice.remark = None, ""
        state.said = f"{marking.stage(practice.stage).title}."
        state.requests.append(Request("reveal", "#tab"))
        show_exercise(state)


def is_finished(state: State, marking: Marking) -> bool:
    """Whether this stage needs no more checking."""
    typed = state.practice.typed
    return all(
        marking.is_over(link)
        and typed.get(marking.name(link), "").strip() == marking.record(link).text
        for link in marking.stage(state.practice.stage).links
    )


def press_enter(state: State, link: int) -> None:
    """It goes to the next empty field, or checks the stage, or goes on to the next."""
    if not (marking := state.marking):
        return
    practice = state.practice
    links = list(marking.stage(practice.stage).links)
    later = links[links.index(link) + 1 :] if link in links else []
    if empty := [i for i in later if not practice.typed.get(marking.name(i), "").strip()]:
        state.requests.append(Request("focus", f"#answer-{empty[0]}"))
    elif is_finished(state, marking) and practice.stage + 1 < len(marking.exercise.stages):
        go_to_stage(state, str(practice.stage + 1))
        state.requests.append(Request("focus", ".question input"))
    else:
        check_answers(state, "")


@action
def toggle_hint(state: State, link: str) -> None:
    practice, marking = state.practice, state.marking
    if marking and not marking.record(int(link)).hints:
        next_hint(state, link)
    else:
        practice.hinted = None if practice.hinted == int(link) else int(link)
        show_exercise(state)


@action
def next_hint(state: State, number: str) -> None:
    practice, marking, link = state.practice, state.marking, int(number)
    if not marking:
        return
    stage = min(WORKED, marking.record(link).hints + 1)
    practice.note(marking.name(link), hints=stage)
    if stage == WORKED:
        told = given_away(marking.study, link, marking.exercise.source(link)) - marking.right
        practice.note(*map(marking.name, told), shown=True)
        state.requests.append(Request("focus", "#hint"))
    practice.hinted, state.said = link, f"Hint {stage} of {WORKED}."
    state.requests.append(Request("bring", ".question:has(#hint)"))
    show_exercise(state)


@action
def cut_member(state: State, name: str) -> None:
    practice = state.practice
    practice.sheet, practice.hinted = replace(practice.sheet, member=name), None


@action
def work_at(state: State, name: str) -> None:
    """Take this joint now, or go back to it."""
    practice, marking = state.practice, state.marking
    if not (marking and name):
        return
    study, stage = marking.study, marking.stage(practice.stage)
    joint = study.frame.joint_numbers[name]
    if all(one.joint != joint for one in marking.exercise.stages[: practice.stage + 1]):
        done = marking.exercise.steps_before(stage, counting_it=is_finished(state, marking))
        order, fault = pick_next(study, practice.sheet.order, done, name)
        if not order:
            practice.remark, state.said = fault, unmarked(fault)
            state.requests.append(Request("reveal", "#tab"))
            return
        practice.sheet = replace(practice.sheet, order=tuple(order))
    if marking := state.marking:
        joints = [one.joint for one in marking.exercise.stages]
        go_to_stage(state, str(joints.index(joint) if joint in joints else practice.stage))


def point_in_exercise(state: State, item: Item) -> None:
    """A click on the drawing, which means something different in each exercise."""
    practice, marking, (kind, name) = state.practice, state.marking, item
    if not marking:
        return
    if kind != "member":
        if practice.kind == "joints":
            work_at(state, name)
        return
    link = marking.study.member_numbers[name]
    if practice.kind == "signs":
        key = marking.name(link)
        type_answer(state, key, {"T": "C", "C": "0"}.get(practice.typed.get(key, ""), "T"))
        practice.hinted = None
    elif practice.kind == "cut" and not state.embedding.exercise:
        cut_member(state, name)
    else:
        state.requests.append(Request("focus", f"#answer-{link}"))
