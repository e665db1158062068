"""Marking a class's hand-ins: the gradebook, and the slips that most students made."""

from collections import Counter, defaultdict
from collections.abc import Generator, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from trussflow.files.tables.table_writer import csv_file
from trussflow.homework.hand_in import Filed, HandIn, read_afresh
from trussflow.homework.paper import Paper
from trussflow.homework.problem_set import Homework
from trussflow.practice.variation import student_key, student_name
from trussflow.text import named

_UNEXPLAINED = "Other wrong answers"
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
    "guess": "Tension, compression or slack misjudged",
    "": _UNEXPLAINED,
}
"""An error that was only carried forward is not counted again."""


@dataclass
class Script:
    """One student's marked work."""

    file: str
    hand_in: HandIn
    homework: Homework
    """The set as this student had it."""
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
    """A sentence on each file that was not marked, or is of an earlier version."""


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
            made = list(_mark(place, script))
            students.update({kind for kind, _ in made})
            for kind, question in made:
                questions[kind][question] += 1
        is_alike = problem.model or not problem.vary
        slips += (
            CommonSlip(place, name, students[kind], _commonest(questions[kind]) if is_alike else "")
            for kind, name in SLIP_NAMES.items()
            if students[kind]
        )
    slips.sort(key=lambda slip: (slip.name == _UNEXPLAINED, -slip.students))
    return ClassMarks(homework, scripts, slips, faults)


def _commonest(questions: Counter[str]) -> str:
    return questions.most_common(1)[0][0]


def _mark(place: int, script: Script) -> Iterator[tuple[str, str]]:
    """Add a problem's mark to a script. Yield the kind of each slip in it, with its question."""
    if not script.hand_in.answers.get(script.homework.keys[place]):
        script.marks.append(0.0)
        return
    paper = Paper(script.homework, script.hand_in.student)
    marking = paper.marking(place, read_afresh(paper, place, script.hand_in))
    script.marks.append(paper.mark(place, marking.worksheet))
    script.hints += marking.score.hints
    for link, slips in marking.first_slips():
        yield slips[0].kind if slips else "", marking.label(link)


def as_answered(homework: Homework, hand_in: HandIn) -> Homework | None:
    """The set as a student had it, with today's points, or `None` if they answered another.

    A problem that has been changed since is as it was then, if that version is still known.
    """
    keys = hand_in.answers.keys()
    if keys == set(homework.keys):
        return homework
    for version in (one for one in homework.earlier if keys == set(one.keys)):
        pairs = zip(version.keys, version.problems)
        replaced = (problem for key, problem in pairs if key not in homework.keys)
        problems = (
            problem if key in keys else replace(next(replaced, problem), points=problem.points)
            for key, problem in zip(homework.keys, homework.problems)
        )
        return replace(homework, problems=tuple(problems))
    is_alike = hand_in.title == student_name(homework.title) and not keys.isdisjoint(homework.keys)
    return homework if is_alike else None


def _one_for_each_student(
    homework: Homework, hand_ins: Iterable[Filed]
) -> tuple[list[Script], list[str]]:
    """Each student's latest hand-in, in order of name, and a sentence on each other one."""
    scripts, faults = dict[str, Script](), list[str]()
    for file, hand_in in sorted(hand_ins, key=lambda filed: filed[1].saved, reverse=True):
        if not (answered := as_answered(homework, hand_in)):
            which = f"“{hand_in.title}”" if hand_in.title else "another set"
            faults.append(f"{file}: It answers other problems than these. It is for {which}.")
        elif later := scripts.get(student_key(hand_in.student)):
            is_copy = later.hand_in.answers == hand_in.answers
            how = "has the same answers" if is_copy else "differs, is the latest,"
            twice = f"{hand_in.student} has handed in more than once"
            faults.append(f"{file}: {twice}. {later.file} {how} and is the one that is marked.")
            later.remark = later.remark or "Handed in more than once."
        else:
            remark = _changes_since(homework, answered, hand_in)
            scripts[student_key(hand_in.student)] = Script(file, hand_in, answered, remark=remark)
            faults += [f"{file}: {remark}"] if remark else []
    return [scripts[key] for key in sorted(scripts)], faults


def _changes_since(homework: Homework, answered: Homework, hand_in: HandIn) -> str:
    """What there is to say of a hand-in that answers an earlier version of the set."""
    older, missing = list[str](), list[str]()
    for number, (now, then) in enumerate(zip(homework.keys, answered.keys), start=1):
        if now not in hand_in.answers:
            (older if then in hand_in.answers else missing).append(str(number))
    sentences = (
        [f"It is marked on the earlier version of {named('problem', older)}."] if older else []
    )
    if missing:
        sentences.append(f"It has no marks for {named('problem', missing)}, which it was not set.")
    return " ".join(sentences)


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
