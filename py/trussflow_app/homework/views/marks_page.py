"""The page of the Homework dialog with a class's marks, and its commonest slips."""

from collections.abc import Iterable, Sequence
from statistics import fmean

from trussflow.homework.class_marks import ClassMarks
from trussflow.homework.paper import points_text
from trussflow.text import Content, Markup, count, h, prose
from trussflow_app.controls import Action, button
from trussflow_app.homework.actions import collecting
from trussflow_app.homework.pile_state import PileState
from trussflow_app.shell.file_actions import choose_file

_MOST_SLIPS = 8


def marks_page(pile: PileState) -> Content:
    marks, choose = pile.marks, button("Choose files", Action(choose_file))
    again = (
        button("Start again", Action(collecting.start_again))
        if pile.hand_ins or pile.unread
        else None
    )
    faults = _faults([*pile.unread, *(marks.faults if marks else ())])
    if marks:
        save = button(
            "Save the gradebook (CSV)",
            Action(collecting.save_gradebook),
            picture="save",
            style=".primary",
        )
        offers = h("div.chips", save, button("Add more hand-ins", Action(choose_file)), again)
        caution = h("p.quiet", "The marks are not kept in this browser, so save the gradebook.")
        return _summary(marks), offers, caution, faults, _slips(marks), _scripts(marks)
    text = (
        "Drop the class’s hand-ins here, all at once, or the zip that holds them. "
        "They are marked afresh, on this computer."
    )
    if pile.hand_ins and not pile.homework:
        title = pile.hand_ins[0][1].title or "Homework"
        text = (
            f"{count(len(pile.hand_ins), 'hand-in')} for “{title}”, but this browser does not "
            "have that set. Drop it here too: its file, the students’ one file, or its package. "
            "Or open its link, and drop the hand-ins on that page."
        )
    elif pile.hand_ins:
        text = f"{count(len(pile.hand_ins), 'hand-in')} to mark."
        choose = button("Mark them", Action(collecting.mark_pile), disabled=bool(pile.solver.task))
    return h("div.drop", h("p", text), h("div.chips", choose, again)), faults


def _summary(marks: ClassMarks) -> Markup:
    homework, totals = marks.homework, [sum(script.marks) for script in marks.scripts]
    mean = (
        f" The mean is {points_text(fmean(totals))} of {points_text(homework.points)}."
        if totals
        else ""
    )
    return h(
        "p",
        h("strong", f"{homework.heading}: {count(len(totals), 'student')} marked."),
        mean,
        role="status",
    )


def _faults(faults: Sequence[str]) -> Content:
    if not faults:
        return None
    lines = h("ul", (h("li", fault) for fault in faults), tabindex=0, aria_label="Files to look at")
    return h(
        "div.remark.warning.faults", h("strong", f"{count(len(faults), 'file')} to look at"), lines
    )


def _table(
    name: str, title: str, headings: Iterable[str], rows: Iterable[Sequence[Content]]
) -> Markup:
    head = h("thead", h("tr", (h("th", heading, scope="col") for heading in headings)))
    body = (
        h("tr", h("th", row[0], scope="row"), (h("td", cell) for cell in row[1:])) for row in rows
    )
    return h(
        "div.scrolls",
        h(f"table.{name}", h("caption", title), head, h("tbody", body)),
        tabindex=0,
        role="group",
        aria_label=title,
    )


def _slips(marks: ClassMarks) -> Content:
    rows = [
        (
            slip.name,
            str(slip.place + 1),
            prose(slip.question) or "(trusses differ)",
            str(slip.students),
        )
        for slip in marks.slips[:_MOST_SLIPS]
    ]
    headings = "Slip", "Problem", "Most often in", "Students"
    return (
        _table("slips", "The commonest slips, at the first try", headings, rows) if rows else None
    )


def _scripts(marks: ClassMarks) -> Content:
    rows = [
        (
            button(
                script.hand_in.student,
                Action(collecting.look_at_script, place),
                title="See the answers",
            ),
            *map(points_text, script.marks),
            h("b", points_text(sum(script.marks))),
            str(script.hints),
        )
        for place, script in enumerate(marks.scripts)
    ]
    headings = (
        "Student",
        *(str(at + 1) for at in range(len(marks.homework.problems))),
        "Total",
        "Hints",
    )
    return _table("marks", "Points for each problem", headings, rows) if rows else None
