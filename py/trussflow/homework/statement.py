"""A student's problem as it is stated away from the page: on paper, or in a quiz."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from trussflow.drawing.scene import set_scene
from trussflow.homework.problem_set import SetProblem
from trussflow.lessons.printed_steps import figure_of
from trussflow.methods.exact import in_symbols
from trussflow.model import Question
from trussflow.model.letters import values_text
from trussflow.practice.answers import Marker, positive_way
from trussflow.practice.diagnosis import Slip, every_slip
from trussflow.practice.given_data import joints_table, properties_table
from trussflow.practice.marking import Marking
from trussflow.practice.worksheet import Worksheet
from trussflow.text import Content, Markup, as_html, h, listing, prose

_SENSES = {1.0: "Tension", -1.0: "Compression", 0.0: "No force"}
_STATES = {1.0: "Acts", 0.0: "Slack"}


class Blank(NamedTuple):
    """One thing that a student is to fill in."""

    link: int
    label: str
    answer: float
    margin: float = 0.0
    unit: str = ""
    sign_rule: str = ""
    """What a positive answer means, such as "tension is positive"."""
    choices: Sequence[tuple[str, bool]] = ()
    """If it is answered by choosing: each choice, and whether it is right."""


class Statement:
    def __init__(self, problem: SetProblem, student: str) -> None:
        self.problem, self.student, self.study = problem, student, problem.study_for(student)
        self._marking = Marking(self.study, Worksheet(problem.practice, problem.member))
        self.exercise, self._marker = self._marking.exercise, Marker(self.study)

    @cached_property
    def blanks(self) -> list[Blank]:
        """Any cables come first, then the reactions, the members, and whatever follows them."""

        def place(link: int) -> tuple[int, int]:
            if asked := self.exercise.side.get(link):
                return 0 if asked.is_choice else 3, link
            return 2 if self.study.is_member(link) else 1, link

        return list(map(self._blank, sorted(self.exercise.links, key=place)))

    def _blank(self, link: int) -> Blank:
        marking, study = self._marking, self.study
        blank, asked = (
            Blank(link, marking.label(link), marking.answer(link)),
            marking.side.get(link),
        )
        if marking.is_guess(link):
            right = asked.answers if asked else [blank.answer]
            options = (_STATES if asked else _SENSES).items()
            return blank._replace(choices=[(words, value in right) for value, words in options])
        if asked:
            rule = "negative if it moves the other way" if asked.formula_unit else ""
            return blank._replace(margin=asked.margin, unit=asked.unit, sign_rule=rule)
        rule = (
            "tension is positive"
            if study.is_member(link)
            else f"positive {positive_way(study, link)}"
        )
        return blank._replace(
            margin=self._marker.margin(link), unit=study.units.force, sign_rule=rule
        )

    def slips(self, blank: Blank) -> Iterator[Slip]:
        """Every usual slip that could be made in a blank, the likelier first."""
        if asked := self.exercise.side.get(blank.link):
            yield from asked.slips
        elif not blank.choices:
            yield from every_slip(self.study, blank.link, self.exercise.source(blank.link), {})

    def question_of(self, blank: Blank) -> Question:
        """What must be worked out for one blank alone."""
        whole, link = self.exercise.question, blank.link
        if asked := self.exercise.side.get(link):
            if asked.formula_unit:
                return Question(deflections=whole.deflections)
            return Question(capacity=True) if not asked.is_choice else Question((asked.label,))
        if self.study.is_member(link):
            return Question((self.study.label(link),), method=whole.method)
        return Question(reactions=True)

    def words(self, *, in_numbers: bool, asks: bool = True) -> Content:
        """The lecturer's words and the question. A truss in symbols may be asked `in_numbers`."""
        model, sentences = self.study.problem.given, [self.exercise.wording] * asks
        if self.exercise.question.capacity:
            sentences.append(self.exercise.stages[-1].task)
        if model.symbols and in_numbers:
            sentences.append("The figure gives every size and load as a number: use those.")
            if self.exercise.question.capacity:  # a load may be a multiple of the symbol
                sentences.append(f"They are what {values_text(model.symbols)} give.")
        own = h("p", self.problem.text) if self.problem.text else None
        return own, h("p", prose(" ".join(sentences))) if sentences else None

    def figure(self, *, in_numbers: bool) -> Markup:
        """The dimensioned truss, with any members that are asked for picked out."""
        model = self.study.problem.given
        scene = set_scene(
            model if in_numbers or not model.symbols else in_symbols(model), self.problem.case
        )
        diagram = replace(scene.diagram, marked=self.exercise.question.members)
        return figure_of(
            replace(scene, diagram=diagram), "The truss, with its dimensions and loads"
        )

    def properties(self) -> Markup | None:
        table = properties_table(self.exercise)
        return Markup(as_html(table)) if table else None

    def truss_in_numbers(self) -> Content:
        """All that the figure says of the joints and members, as text."""
        model = self.study.problem.given
        table = replace(joints_table(model, self.problem.case), title="The truss in numbers")
        ends = (f"{bar.start}–{bar.end}" for bar in model.members.values())
        members = f"Members join {listing(ends, most=len(model.members))}."
        return Markup(as_html(table)), h("p", members)
