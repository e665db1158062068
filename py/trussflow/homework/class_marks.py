"""Marking a class's hand-ins: the gradebook, and the slips that most students made."""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from trussflow.files.tables.table_writer import csv_file
from trussflow.homework.hand_in import Filed, HandIn, read_afresh
from trussflow.homework.paper import Paper
from trussflow.homework.problem_set import Homework
from trussflow.practice.variation import student_key, student_name
from trussflow.text import named

SLIP_NAMES = {
    "sign": "A wrong sign",
    "sine for cosine": "Sine for cosine",
    "unresolved": "A sloping force not resolved",
    "missed": "Something left out",
    "extra": "A load from the other side of the cut",
    "lever arm": "A wrong lever arm",
    "unit": "A wrong unit, or radians",
    "unit vector": "A wrong unit vector",
    "rounding": "Rounding too soon",
    "guess": "A wrong choice",
    "": "None of the usual slips",
}
"""An error that was only carried forward is not counted again."""


@dataclass
class Script:
    """One student's marked work."""

    file: str
    hand_in: HandIn
    marks: list[float] = field(default_factory=list)
    hints: int = 0
    remark: str = ""


class CommonSlip(NamedTuple):
    place: int
    """The problem in which it was made."""
    name: str
    students: int
    question: str
    """Where it was made most often, if every student had the same truss."""


class ClassMarks(NamedTuple):
    homework: Homework
    scripts: list[Script]
    slips: list[CommonSlip]
    faults: list[str]
    """A sentence on each file that was not marked, or was marked only in part."""


def marking_class(
    homework: Homework, hand_ins: Iterable[Filed]
) -> Generator[float, None, ClassMarks]:
    """Mark every hand-in afresh, yielding the share that is done."""
    scripts, faults = _one_for_each_student(homework, hand_ins)
    slips: list[CommonSlip] = []
    for place, problem in enumerate(homework.problems):
        students, questions = Counter[str](), defaultdict[str, Counter[str]](Counter)
        for done, script in enumerate(scripts):
            yield (place + done / len(scripts)) / len(homework.problems)
            made = list(_mark(homework, place, script))
            students.update({kind for kind, _ in made})
            for kind, question in made:
                questions[kind][question] += 1
        is_alike = problem.model or not problem.vary
        slips += (
            CommonSlip(place, name, students[kind], _commonest(questions[kind]) if is_alike else "")
            for kind, name in SLIP_NAMES.items()
            if students[kind]
        )
    return ClassMarks(homework, scripts, sorted(slips, key=lambda slip: -slip.students), faults)


def _commonest(questions: Counter[str]) -> str:
    return questions.most_common(1)[0][0]


def _mark(homework: Homework, place: int, script: Script) -> Iterator[tuple[str, str]]:
    """Add a problem's mark to a script. Yield the kind of each slip in it, with its question."""
    if not script.hand_in.answers.get(homework.keys[place]):
        script.marks.append(0.0)
        return
    paper = Paper(homework, script.hand_in.student)
    marking = paper.marking(place, read_afresh(paper, place, script.hand_in))
    script.marks.append(paper.mark(place, marking.worksheet))
    script.hints += marking.score.hints
    for link, slips in marking.first_slips():
        yield slips[0].kind if slips else "", marking.label(link)


def is_for(homework: Homework, hand_in: HandIn) -> bool:
    """Whether a hand-in answers this set, or an earlier draft of it."""
    keys = hand_in.answers.keys()
    is_draft = hand_in.title == student_name(homework.title)
    return keys == set(homework.keys) or (is_draft and not keys.isdisjoint(homework.keys))


def _one_for_each_student(
    homework: Homework, hand_ins: Iterable[Filed]
) -> tuple[list[Script], list[str]]:
    """Each student's latest hand-in, in order of name, and a sentence on each other one."""
    scripts, faults = dict[str, Script](), list[str]()
    for file, hand_in in sorted(hand_ins, key=lambda filed: filed[1].saved, reverse=True):
        if not is_for(homework, hand_in):
            which = f"“{hand_in.title}”" if hand_in.title else "another set"
            faults.append(f"{file}: It answers other problems than these. It is for {which}.")
        elif later := scripts.get(student_key(hand_in.student)):
            is_copy = later.hand_in.answers == hand_in.answers
            how = "has the same answers" if is_copy else "differs, is the latest,"
            twice = f"{hand_in.student} has handed in more than once"
            faults.append(f"{file}: {twice}. {later.file} {how} and is the one that is marked.")
            later.remark = later.remark or "Handed in more than once."
        else:
            script = scripts[student_key(hand_in.student)] = Script(file, hand_in)
            numbered = enumerate(homework.keys, start=1)
            if missing := [str(number) for number, key in numbered if key not in hand_in.answers]:
                script.remark = f"It was saved before a change to {named('problem', missing)}."
                faults.append(f"{file}: {script.remark} That part has no marks.")
    return [scripts[key] for key in sorted(scripts)], faults


def gradebook(marks: ClassMarks) -> bytes:
    """The marks as CSV, with a row for each student."""
    homework = marks.homework
    problems = [f"Problem {n} (of {one.points:g})" for n, one in enumerate(homework.problems, 1)]
    total = f"Total (of {homework.points:g})"
    rows: list[Sequence[object]] = [
        ["Student", *problems, total, "Percent", "Hints", "Saved (UTC)", "File", "Remark"]
    ]
    for script in marks.scripts:
        figures = *script.marks, sum(script.marks), 100 * sum(script.marks) / homework.points
        saved = f"{script.hand_in.saved:%Y-%m-%d %H:%M}"
        about = script.hints, saved, script.file, script.remark
        rows.append([script.hand_in.student, *(round(one, 2) for one in figures), *about])
    return csv_file(rows)
