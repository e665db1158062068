"""Reading and writing a homework file. See docs/format.md."""

import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_document
from trussflow.files.native.truss_reader import checked_kind, from_document
from trussflow.files.parsing.fields import Fields, spelling
from trussflow.files.parsing.quoting import shown
from trussflow.homework.problem_set import (
    MOST_PROBLEMS,
    USUAL_POINTS,
    Homework,
    SetProblem,
    usual_practice,
)
from trussflow.model import Model
from trussflow.model.model import member_called
from trussflow.practice.exercise import KINDS
from trussflow.practice.generator import LEVELS
from trussflow.text import uncapitalised

HEADER = {"format": "trussflow", "version": 2}
MOST_POINTS = 1000
_KEYS = ("format", "version", "kind", "title", "hints", "solutions", "problems")
_OF_ANY_PROBLEM = ("practice", "vary", "points", "text")
_OF_A_TRUSS, _OF_A_LEVEL = ("model", "member", "case"), ("level", "seed", "units")
_SWITCH = dict.fromkeys(("true", "yes", "1"), True) | dict.fromkeys(("false", "no", "0"), False)


def homework_from(document: object) -> Homework:
    """Check a parsed file and build its set, or raise an error that lists every fault."""
    homework = draft_from(document)
    if faults := homework.faults:
        raise InvalidModelError(faults)
    return homework


def draft_from(document: object) -> Homework:
    """The set in a parsed file, which may be unfinished: its trusses have not been solved."""
    if checked_kind(document) != "homework":
        raise InvalidModelError('This is not a homework set. One has "kind": "homework".')
    return _Reader().homework(document)


def homework_of(model: Model, case: str | None = None) -> Homework:
    """One truss as a set, with other loads for each student."""
    problem = SetProblem(model, practice=usual_practice(model), case=case, vary=True)
    if fault := problem.fault():
        raise InvalidModelError(fault)
    return Homework(model.title, (problem,))


def homework_document(homework: Homework) -> dict[str, Any]:
    """The set as the dicts and lists of its JSON file."""
    about = {"title": homework.title, "hints": homework.hints, "solutions": homework.solutions}
    return HEADER | {"kind": "homework", **about, "problems": [*map(_entry, homework.problems)]}


def compact_text(homework: Homework) -> str:
    return json.dumps(homework_document(homework), separators=(",", ":"))


def link_options(homework: Homework) -> str:
    """The set as the part of a link after the #."""
    return f"homework={packed(compact_text(homework))}"


def file_text(homework: Homework) -> str:
    """The text of the set's file, with a line for each problem."""
    document = homework_document(homework)
    problems = (json.dumps(entry, ensure_ascii=False) for entry in document.pop("problems"))
    head = json.dumps(document, ensure_ascii=False).removesuffix("}")
    return head + ',\n "problems": [\n  ' + ",\n  ".join(problems) + "\n ]}\n"


def _entry(problem: SetProblem) -> dict[str, Any]:
    entry = {"practice": problem.practice, "points": problem.points, "vary": problem.vary}
    optional = {"text": problem.text, "member": problem.member, "case": problem.case}
    entry |= {key: value for key, value in optional.items() if value}
    if problem.model:
        return entry | {"model": to_document(problem.model)}
    units = {"units": "us"} if problem.in_feet else {}
    return entry | {"level": problem.level, "seed": problem.seed, **units}


class _Reader(Fields):
    def homework(self, document: object) -> Homework:
        file = self.table(document, "The file", _KEYS)
        entries = self.sequence(file.get("problems", []), "“problems”")[: MOST_PROBLEMS + 1]
        homework = Homework(
            self.text(file.get("title", ""), "“title”"),
            tuple(self._problem(number, entry) for number, entry in enumerate(entries, start=1)),
            self._switch(file, "The file", "hints", usual=True),
            self._switch(file, "The file", "solutions", usual=True),
        )
        if self.faults:
            raise InvalidModelError(self.faults)
        return homework

    def _problem(self, number: int, value: object) -> SetProblem:
        place = f"Problem {number}"
        entry = self.table(value, place, (*_OF_ANY_PROBLEM, *_OF_A_TRUSS, *_OF_A_LEVEL))
        if ("model" in entry) == ("level" in entry):
            self.fault(place, "give either a “model” or a “level”.")
            return SetProblem()
        own, others = (_OF_A_TRUSS, _OF_A_LEVEL) if "model" in entry else (_OF_A_LEVEL, _OF_A_TRUSS)
        for key in filter(entry.__contains__, others):
            self.fault(place, f"“{key}” does not go with a “{own[0]}”.")
        given = entry.get("practice")
        kind = self.keyword(given, place, "kind of practice", KINDS) if given else None
        problem = (
            self._own(place, entry, kind)
            if "model" in entry
            else self._generated(number, entry, kind)
        )
        points = self.number(entry.get("points", USUAL_POINTS), place, "“points”")
        if not 0 < points <= MOST_POINTS:
            self.fault(place, f"“points” must be above 0, and at most {MOST_POINTS}.")
        return replace(
            problem,
            vary=self._switch(entry, place, "vary", usual="level" in entry),
            points=points,
            text=self.text(entry.get("text", ""), self.within(place, "text")),
        )

    def _own(self, place: str, entry: Mapping[str, object], kind: str | None) -> SetProblem:
        try:
            model = from_document(entry["model"])
        except InvalidModelError as error:
            self.faults += (f"{place}: {uncapitalised(fault)}" for fault in error.faults)
            return SetProblem()
        member = case = None
        if "member" in entry:
            member = member_called(model, str(entry["member"]))
            member = member or self.choice(entry["member"], place, "member", model.members)
        if "case" in entry:
            case = self.choice(entry["case"], place, "load case", model.cases_and_combinations)
        if kind == "cut" and not member and model.question and model.question.members:
            kind = "question"  # the truss has said which members are wanted
        kind = kind or ("cut" if member else usual_practice(model))
        return SetProblem(model, practice=kind, member=member or "", case=case)

    def _generated(self, number: int, entry: Mapping[str, object], kind: str | None) -> SetProblem:
        place = f"Problem {number}"
        if (level := self.number(entry["level"], place, "“level”")) not in LEVELS:
            self.fault(place, f"there is no level {shown(entry['level'])}. Choose 1, 2 or 3.")
        seed = self.number(entry.get("seed", number), place, "“seed”")
        if seed != int(seed) or not 0 <= seed < 1e9:
            self.fault(place, "“seed” must be a whole number of up to 9 digits.")
        units = self.keyword(entry.get("units", "metric"), place, "units", ("metric", "us"))
        return SetProblem(None, int(level), int(seed), units == "us", kind or "joints")

    def _switch(self, entry: Mapping[str, object], place: str, key: str, *, usual: bool) -> bool:
        if not (word := spelling(str(entry.get(key, usual)), _SWITCH)):
            self.fault(place, f"“{key}” must be true or false, but it is {shown(entry[key])}.")
        return _SWITCH.get(word or "", usual)
