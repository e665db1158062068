"""Homework on paper: a sheet for each student, and the lecturer's key."""

from collections.abc import Callable, Generator, Sequence

from trussflow.homework.paper import points_text
from trussflow.homework.problem_set import Homework
from trussflow.homework.statement import Blank, Statement
from trussflow.lessons.statics.problem_statement import is_crowded
from trussflow.lessons.study import Study, study_of
from trussflow.lessons.workings import way_it_acts
from trussflow.practice.variation import student_key, student_name
from trussflow.text import Content, Markup, h, measure, prose

MOST_STUDENTS = 1000
Writing = Generator[float, None, Markup]
"""It yields the share that is done, and returns the article."""


def class_list(text: str) -> list[str]:
    """The students in a text that has one to a line. One who is there twice is taken once."""
    students: dict[str, str] = {}
    for name in filter(None, map(student_name, text.splitlines())):
        students.setdefault(student_key(name), name)
    return list(students.values())


def writing_sheets(homework: Homework, students: Sequence[str]) -> Writing:
    """Each student's problems, from a new page. With no students, one sheet of the set as it is."""
    return _writing(homework, students, "sheets", _problem)


def writing_key(homework: Homework, students: Sequence[str]) -> Writing:
    """Each student's answers."""
    return _writing(homework, students, "answer-key", _answers)


def _writing(
    homework: Homework,
    students: Sequence[str],
    style: str,
    write: Callable[[Homework, int, Statement], Markup],
) -> Writing:
    sections, places = [], range(len(homework.problems))
    for done, student in enumerate(students or [""]):
        problems = []
        for place in places:
            yield (done + place / len(places)) / max(1, len(students))
            problems.append(write(homework, place, Statement(homework.problems[place], student)))
        whose = h("small", student or ("Name:" if write is _problem else ""))
        title = homework.heading if write is _problem else f"Key to {homework.heading}"
        sections.append(h("section", h("h1", title, whose), problems))
    return h(f"article.report.lesson.{style}", sections)


def _problem(homework: Homework, place: int, statement: Statement) -> Markup:
    whose = f"{statement.student} · " if statement.student and place else ""  # pages come apart
    points = h("small", f"{whose}{points_text(statement.problem.points)} points")
    needs_table = statement.study.model.is_space or is_crowded(statement.study)
    blanks = (
        h("li", prose(one.label), h("span"), _unit(statement, one)) for one in statement.blanks
    )
    return h(
        "div.problem",
        h("h3", homework.name_of(place), points),
        statement.words(in_numbers=False),
        statement.figure(in_numbers=False),
        statement.truss_in_numbers() if needs_table else None,
        statement.properties(),
        h("ul.blanks", blanks),
    )


def _unit(statement: Statement, blank: Blank) -> str:
    if blank.choices:
        return " / ".join(words.lower() for words, _ in blank.choices)
    return (
        ""
        if statement.study.model.symbols and blank.link not in statement.exercise.side
        else blank.unit
    )


def _answers(homework: Homework, place: int, statement: Statement) -> Markup:
    study = statement.study
    shown = (study.model.symbols and study_of(study.problem).in_symbols) or study
    answers = (h("span", _answer(shown, statement, blank)) for blank in statement.blanks)
    return h("p", h("b", f"{place + 1}."), answers)


def _answer(shown: Study, statement: Statement, blank: Blank) -> Content:
    if blank.choices:
        right = (words.lower() for words, is_right in blank.choices if is_right)
        return f"{blank.label}: {' or '.join(right)}"
    if blank.link in statement.exercise.side:
        return f"{blank.label}: {measure(blank.answer, blank.unit)}"
    force = shown.response.forces[blank.link]
    size = f"{measure(abs(force), blank.unit)} {way_it_acts(shown, blank.link, force)}"
    return prose(f"{blank.label} = {size if blank.answer else 0}")
