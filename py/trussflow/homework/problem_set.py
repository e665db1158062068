"""A homework set as the lecturer sets it, and the truss that it gives to each student."""

import json
import zlib
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

from trussflow.errors import TrussflowError
from trussflow.files.native.model_writer import to_document
from trussflow.lessons.study import Study
from trussflow.methods.posing import problem_of
from trussflow.model import Model, Units
from trussflow.practice import generator
from trussflow.practice.exercise import Exercise
from trussflow.practice.variation import student_key, varied

USUAL_POINTS = 10.0
MOST_PROBLEMS, MOST_MEMBERS, MOST_QUESTIONS = 40, 200, 2500
"""The most in a set, in one of its trusses, and in all. SCORM has no room for more answers."""
_MOST_DRAWS = 20


@dataclass(frozen=True, eq=False)
class SetProblem:
    """One problem of a set: the lecturer's own `model`, or else a generated truss of a `level`."""

    model: Model | None = None
    level: int = 0
    seed: int = 0
    """Which generated problem it is, or where each student's own is drawn from."""
    in_feet: bool = False
    """Whether a generated truss is in feet and kips."""
    practice: str = "joints"
    """The kind of exercise."""
    member: str = ""
    case: str | None = None
    vary: bool = False
    """Whether each student gets other loads, or for a generated problem, another truss."""
    points: float = USUAL_POINTS
    text: str = ""
    """The lecturer's own words to the student."""

    @property
    def title(self) -> str:
        return self.model.title if self.model else ""

    @cached_property
    def checksum(self) -> str:
        """Eight letters that change if its answers could, but not with its words or its points."""
        truss = self.model and to_document(replace(self.model, title="", description=""))
        drawn = [self.level, self.seed, self.in_feet] if self.level else truss
        asked = [drawn, self.practice, self.member, self.case, self.vary]
        return checksum_of(asked)

    def study_for(self, student: str) -> Study:
        """The solved truss of one student. With no name, it is the truss as the lecturer has it."""
        return _study(self, student_key(student) if self.vary else "")

    def exercise(self) -> Exercise:
        """The exercise as the lecturer has it."""
        return Exercise(self.study_for(""), self.practice, self.member)

    def fault(self) -> str:
        """Why it cannot be set, or no text if it can."""
        if model := self.model:
            if model.is_network:
                return "A flow network cannot be set as homework."
            if len(model.members) > MOST_MEMBERS:
                return f"A truss for homework has at most {MOST_MEMBERS} members."
            if self.member and self.member not in model.members:
                return f"The truss has no member “{self.member}”."
        try:
            exercise = self.exercise()
        except TrussflowError as error:
            return str(error)
        if not exercise.study.problem.given.factored_loads(self.case):
            return "The truss has no loads."
        if not _asks_all_that_it_should(exercise):
            return "The truss has no largest load to find. Give its members some limits."
        return ""


@dataclass(frozen=True, eq=False)
class Homework:
    title: str = ""
    problems: tuple[SetProblem, ...] = ()
    hints: bool = True
    """Whether a student may ask for the free body and its equation."""
    solutions: bool = True
    """Whether a student may see a worked step, and the whole solution of a finished problem."""
    earlier: tuple["Homework", ...] = ()
    """Other versions of it that may have been handed out. They are not in its file."""

    @property
    def heading(self) -> str:
        return self.title or "Homework"

    @property
    def points(self) -> float:
        return sum(problem.points for problem in self.problems)

    @property
    def has_symbols(self) -> bool:
        return any(problem.model and problem.model.symbols for problem in self.problems)

    @cached_property
    def keys(self) -> list[str]:
        """What each problem's answers are stored under. They outlast a change to another one."""
        seen, keys = Counter[str](), []
        for problem in self.problems:
            keys.append(problem.checksum + "+" * seen[problem.checksum])
            seen[problem.checksum] += 1
        return keys

    def name_of(self, place: int) -> str:
        """A problem's number and title, such as "Problem 2: Roof"."""
        return ": ".join(filter(None, (f"Problem {place + 1}", self.problems[place].title)))

    @cached_property
    def faults(self) -> list[str]:
        """Each reason why it cannot be handed out."""
        if not 0 < len(self.problems) <= MOST_PROBLEMS:
            return [f"A homework set has from 1 to {MOST_PROBLEMS} problems."]
        numbered = enumerate(self.problems, start=1)
        if faults := [f"Problem {n}: {fault}" for n, one in numbered if (fault := one.fault())]:
            return faults
        if sum(len(problem.exercise().links) for problem in self.problems) > MOST_QUESTIONS:
            return [f"A homework set asks for at most {MOST_QUESTIONS:,} answers."]
        return []


def usual_practice(model: Model) -> str:
    """The kind of exercise that a truss is set as, unless the lecturer chooses another."""
    return "question" if model.question else "joints"


def checksum_of(content: object) -> str:
    """The CRC-32 of some JSON, however it is laid out. It shows damage, but not forgery."""
    return f"{zlib.crc32(json.dumps(content, sort_keys=True).encode()):08x}"


def _asks_all_that_it_should(exercise: Exercise) -> bool:
    names = [asked.name for asked in exercise.side.values()]
    return "capacity" in names or not exercise.question.capacity


@lru_cache(maxsize=2 * MOST_PROBLEMS)
def _study(problem: SetProblem, student: str) -> Study:
    if not problem.model:
        seed = zlib.crc32(f"{problem.seed} {student}".encode()) if student else problem.seed
        units = Units("ft", "kip") if problem.in_feet else Units()
        return Study(problem_of(replace(generator.problem(problem.level, seed, units), title="")))
    # Other loads may topple a truss that stands on cables, or leave it no largest load.
    for draw in range(_MOST_DRAWS if student else 0):
        with suppress(TrussflowError):
            study = Study(problem_of(varied(problem.model, student + "'" * draw), problem.case))
            if _asks_all_that_it_should(Exercise(study, problem.practice, problem.member)):
                return study
    return Study(problem_of(problem.model, problem.case))
