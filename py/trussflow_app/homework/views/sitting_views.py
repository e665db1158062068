"""What a student sees of a homework set: its cover, a problem, and the marks."""

from typing import Any

from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import Homework
from trussflow.practice.answers import WITHIN
from trussflow.text import Content, Markup, count, h, join, named, prose
from trussflow_app.controls import Action, Input, Offer, button, labelled, text_box
from trussflow_app.controls.action import bind
from trussflow_app.controls.widgets import plain_button
from trussflow_app.homework.actions import entering_and_leaving
from trussflow_app.homework.actions import sitting_actions as actions
from trussflow_app.homework.actions.drafting import edit_open_set
from trussflow_app.homework.sitting import Sitting
from trussflow_app.homework.sitting_state import SittingState
from trussflow_app.practice.views.questions import Ending, questions
from trussflow_app.shell import show_dialog
from trussflow_app.shell.file_actions import choose_file


def out_of(mark: float, points: float) -> str:
    return f"{points_text(mark)} of {points_text(points)}"


def homework_tab(state: SittingState, homework: Homework) -> Markup:
    if not state.sitting:
        return _cover(state, homework)
    return (_problem if state.view == "problem" else _marks)(state, state.sitting)


def rules_text(homework: Homework) -> str:
    help_given = {
        (True, True): "Hints are free. A worked step costs the marks for what it shows.",
        (True, False): "Hints are free.",
        (False, True): "There are no hints. A worked step costs the marks for what it shows.",
        (False, False): "There are no hints.",
    }[homework.hints, homework.solutions]
    tries = f"Check a number as often as you like. It is right if it is {WITHIN}."
    return f"{tries} {help_given}"


def _remark(state: SittingState) -> Content:
    return h("p.remark", state.remark, role="status", hidden=not state.remark, id="homework-remark")


def _cover(state: SittingState, homework: Homework) -> Markup:
    size = f"{count(len(homework.problems), 'problem')}, for {points_text(homework.points)} points."
    is_varied = any(problem.vary for problem in homework.problems)
    why = "Your numbers depend on it, so type it the same way each time." if is_varied else ""
    beginning, typing = Action(entering_and_leaving.begin), Input(entering_and_leaving.type_name)
    keys: dict[str, Any] = {"data_live": True, "data_enter": bind(beginning), "enterkeyhint": "go"}
    box = text_box(state.typed_name, typing, id="student", **keys)
    begin = button("Begin", beginning, style=".primary")
    last = state.autosave.lasting.get(state.last_student_name)
    offers = (
        [button(f"Carry on as {last}", Action(entering_and_leaving.give_name, last))]
        if last
        else []
    )
    if not state.document.embedding.embed:
        offers.append(button("Open a saved hand-in", Action(choose_file)))
    if state.can_be_edited:
        offers.append(button("Edit this set, or hand it out", Action(edit_open_set)))
    return h(
        "div.sheet",
        h("h2", homework.heading, tabindex=-1),
        h(
            "p",
            size,
            " This browser keeps your answers. At the end, you save them as a file to hand in."
            * (not state.is_package),
        ),
        h("p.quiet", rules_text(homework)),
        h("div.form.naming", labelled("Your name or student number", box), begin),
        h("p.quiet", why) if why else None,
        _remark(state),
        h("div.chips", offers),
    )


def _problem(state: SittingState, sitting: Sitting) -> Markup:
    homework, place, practice = sitting.paper.homework, sitting.place, state.practice
    problem, remark = homework.problems[place], practice.attempt.remark
    points = h("span.quiet", f"{out_of(sitting.mark(place), problem.points)} points", id="points")
    head = h("div.bar", h("h2", homework.name_of(place), tabindex=-1), points)
    if not (marking := practice.marking()):
        return join(head, h("p.quiet", "Solving…"))
    is_solved = homework.solutions or state.role == "marker"
    offers = [("See the whole solution", Action(show_dialog, "solution"))] if is_solved else []
    return join(
        head,
        h("p.wording", problem.text) if problem.text else None,
        h("p", prose(marking.exercise.wording)) if len(marking.exercise.stages) > 1 else None,
        h("p.remark.warning", prose(remark), id="remark") if remark else None,
        questions(practice, marking, Ending(offers, _next(sitting))),
    )


def _next(sitting: Sitting) -> Offer:
    """The next problem that is worth opening, or else the marks."""
    later = sitting.places[sitting.place + 1 :]
    for place in (at for at in later if sitting.is_closed or not sitting.is_done(at)):
        return f"Next: Problem {place + 1}", Action(actions.go_to_problem, place)
    return "See the marks", Action(actions.show_marks)


def _standing(sitting: Sitting, place: int) -> str:
    if not sitting.is_begun(place):
        return "Not begun"
    marking, unchecked = sitting.marking(place), sitting.unchecked(place)
    if marking.score.done:
        return "Finished"
    unreadable = len(sitting.attempts[place].faults)
    counts = {"cannot be read": unreadable, "not checked": unchecked - unreadable}
    others = (f"{number} {words}" for words, number in counts.items() if number > 0)
    return ", ".join((f"{len(marking.right)} of {marking.score.questions} right", *others))


def _marks(state: SittingState, sitting: Sitting) -> Markup:
    homework = sitting.paper.homework
    rows = (
        h(
            "tr",
            h("th", button(homework.name_of(at), Action(actions.go_to_problem, at)), scope="row"),
            h("td", _standing(sitting, at)),
            h("td", out_of(sitting.mark(at), homework.problems[at].points)),
        )
        for at in sitting.places
    )
    percent = f"{points_text(sitting.percent())} %"
    total = (
        h("th", "Total", scope="row"),
        h("td", percent),
        h("td", out_of(sitting.total(), homework.points)),
    )
    headings = (h("th", words, scope="col") for words in ("Problem", "Progress", "Points"))
    table = h(
        "table.marks", h("thead", h("tr", headings)), h("tbody", rows), h("tfoot", h("tr", total))
    )
    whose = h("span.quiet", f"for {state.student}") if state.student else None
    closing = _in_a_course_site(state, sitting) if state.course_site else _handing_in(state)
    return h(
        "div.sheet",
        h("h2", homework.heading, " ", whose, tabindex=-1),
        table,
        None if sitting.is_closed else h("p.quiet", rules_text(homework)),
        None if state.role == "marker" else closing,
        _remark(state),
    )


def _handing_in(state: SittingState) -> Content:
    advice = (
        "Nothing has been sent anywhere. Save your hand-in, and send that file to your lecturer. "
        "Saving checks whatever is not checked yet. If you do more afterwards, send it again."
    )
    save = button("Save my hand-in", Action(actions.save_hand_in), picture="save", style=".primary")
    other = button("This is not my name", Action(entering_and_leaving.change_student))
    return h("p", advice), h("div.chips", save, other if state.role == "student" else None)


def _in_a_course_site(state: SittingState, sitting: Sitting) -> Content:
    site = state.course_site
    assert site
    is_higher = site.best() > sitting.percent() + 0.01
    kept = h(
        "p.remark", f"The course site keeps your earlier mark of {points_text(site.best())} %."
    )
    if not site.is_recorded or (state.keeper and not state.keeper.working):
        return kept if is_higher else None
    text = "The course site is sent your mark at every check. You can leave, and carry on later."
    finish = button("Finish the attempt…", Action(actions.ask_to_finish))
    offers: Content = h("div.chips", finish)
    if sitting.is_closed or sitting.is_all_done():
        text, offers = "You have finished, and the course site has been sent your mark.", None
    elif state.view == "finishing":
        left = named("problem", (str(at + 1) for at in sitting.places if not sitting.is_done(at)))
        text = (
            f"You have not finished {left}. Once you finish the attempt, no answer can be changed."
        )
        finish = button("Finish now", Action(actions.finish), style=".primary")
        offers = h("div.chips", button("Keep working", Action(actions.show_marks)), finish)
    return h("p", text, role="status"), offers, kept if is_higher else None


def problem_bar(state: SittingState) -> Markup:
    """A button for each problem, which fills as it is answered, and one for the total."""
    if not (sitting := state.sitting):
        return join()
    homework, buttons = sitting.paper.homework, []
    for place, problem in enumerate(homework.problems):
        is_open, mark = state.view == "problem" and place == sitting.place, sitting.mark(place)
        label = f"Problem {place + 1}: {_standing(sitting, place).lower()}"
        bar = h("progress", value=f"{mark / problem.points:.3f}", aria_hidden=True)
        words, action = (
            f"{place + 1}{' ✓' * (mark == problem.points)}",
            Action(actions.go_to_problem, place),
        )
        buttons.append(
            plain_button(
                "", action, words, bar, aria_label=label, title=label, aria_pressed=is_open
            )
        )
    words = "Marks" if state.course_site or state.role == "marker" else "Hand in"
    total = h("b", f"{points_text(sitting.total())}/{points_text(homework.points)}", id="total")
    is_open = state.view != "problem"
    marks = plain_button(
        ".total", Action(actions.show_marks), words, " ", total, aria_pressed=is_open
    )
    return h("div.problems", h("div", buttons), marks, role="group", aria_label="Problems")


def saving_warning(state: SittingState) -> Markup:
    """What is said if the answers are not being kept."""
    site, offers = state.course_site, [button("Save my hand-in", Action(actions.save_hand_in))]
    if site and site.is_review:
        text, offers = "This is a review. Nothing can be changed.", []
    elif site and not site.is_recorded:
        text, offers = "This is a preview. The course site will record nothing.", []
    elif state.is_package and not site:
        text = "No course site has answered, so nothing is recorded. Open this from your course."
    elif not state.keeper or state.keeper.working:
        return join()
    elif site:
        text = "Your last answers were not saved by the course site. Keep this page open."
        offers.insert(0, button("Try again", Action(actions.save_again)))
    else:
        text = "This browser cannot keep your answers. They will be lost if you reload or leave."
    return join(h("p", text), offers if state.sitting else None)


def homework_header(state: SittingState, homework: Homework) -> Content:
    whose = {"student": "", "previewer": "preview as ", "marker": "handed in by "}[state.role]
    title = " · ".join(filter(None, (homework.heading, state.student and whose + state.student)))
    words = {"student": "Leave", "previewer": "Back to the set", "marker": "Back to the marks"}
    style = "" if state.role == "student" else ".primary"
    leave = button(words[state.role], Action(entering_and_leaving.close_homework), style=style)
    is_held = state.document.embedding.embed and state.role == "student"
    return h("p.title", title), None if is_held else leave
