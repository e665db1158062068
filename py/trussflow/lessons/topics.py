"""The list of lessons, in the order of a course. Links carry the keys, so they never change."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

from trussflow.lessons.asked import question_lesson
from trussflow.lessons.compare import compare_lesson
from trussflow.lessons.deflection.force_method import force_method_lesson
from trussflow.lessons.deflection.unit_load import deflection_lesson
from trussflow.lessons.graphical.maxwell_cremona import cremona_lesson
from trussflow.lessons.graphical.williot_mohr import williot_lesson
from trussflow.lessons.influence.influence_lines import influence_lesson
from trussflow.lessons.influence.superposition import superposition_lesson
from trussflow.lessons.influence.whole_loads import no_superposition_step
from trussflow.lessons.load_rating import capacity_lesson
from trussflow.lessons.matrix.direct_stiffness import stiffness_lesson
from trussflow.lessons.matrix.jacking import jacking_lesson
from trussflow.lessons.matrix.static_condensation import condensation_lesson
from trussflow.lessons.networks.gauss_seidel import gauss_seidel_lesson
from trussflow.lessons.networks.kirchhoff import cut_set_lesson, kcl_lesson
from trussflow.lessons.networks.nodal_analysis import nodal_lesson
from trussflow.lessons.plane_only import NO_CREMONA, NO_INFLUENCE_LINE, NO_WILLIOT, plane_only_step
from trussflow.lessons.statics.carrying import carrying_lesson, has_loads_to_carry
from trussflow.lessons.statics.counters import counters_lesson
from trussflow.lessons.statics.method_of_joints import joints_lesson
from trussflow.lessons.statics.method_of_sections import sections_lesson
from trussflow.lessons.statics.reactions import reactions_lesson
from trussflow.lessons.statics.zero_force import zero_force_lesson
from trussflow.lessons.steps import Choices, Lesson, Note, Page, Step, Text, Words
from trussflow.lessons.study import Study
from trussflow.methods.member_limits import has_limits
from trussflow.methods.problem import Problem
from trussflow.model import Model
from trussflow.model.letters import values_text
from trussflow.text import listing


class Topic(NamedTuple):
    title: Text
    lesson: Callable[[Study, Choices], Lesson]
    sets_the_problem: Callable[[Choices], bool] = lambda _: False
    """Whether its first step is the dimensioned truss, so that a report need not add that."""
    in_symbols: bool = True
    """Whether it can be written in formulas. A drawing to scale, for one, cannot."""
    superposes: bool = False
    """Whether it adds or scales the answers to other loads than the truss's own."""
    applies: Callable[[Model], bool] = lambda _: True
    only_plane: str = ""
    """If it is plane by nature: what it says of a space truss."""


def _always(_: Choices) -> bool:
    return True


def _is_uncut(choices: Choices) -> bool:
    return choices.cut is None and not choices.member


TOPICS = {
    "working": Topic("Your question", question_lesson, _always),
    "loads": Topic("Loads to the joints", carrying_lesson, applies=has_loads_to_carry),
    "cables": Topic(
        "Cables and counters", counters_lesson, applies=attrgetter("has_one_way_parts")
    ),
    "reactions": Topic("Reactions", reactions_lesson),
    "zero": Topic("Zero-force members", zero_force_lesson),
    "joints": Topic(Words("Joints", "KCL"), joints_lesson, _always),
    "sections": Topic(Words("Sections", "Cut-sets"), sections_lesson, _is_uncut),
    "cremona": Topic(
        "Maxwell–Cremona diagram", cremona_lesson, in_symbols=False, only_plane=NO_CREMONA
    ),
    "superposition": Topic("Superposition", superposition_lesson, superposes=True),
    "influence": Topic(
        "Influence lines",
        influence_lesson,
        in_symbols=False,
        only_plane=NO_INFLUENCE_LINE,
        superposes=True,
    ),
    "stiffness": Topic(Words("Stiffness", "Nodal analysis"), stiffness_lesson),
    "deflection": Topic("Deflection by unit load", deflection_lesson),
    "williot": Topic(
        "Williot–Mohr diagram", williot_lesson, in_symbols=False, only_plane=NO_WILLIOT
    ),
    "flexibility": Topic(Words("The force method", "Loop analysis"), force_method_lesson, _always),
    "capacity": Topic(
        "How much can it carry?", capacity_lesson, _always, in_symbols=False, applies=has_limits
    ),
    "compare": Topic("Compare the methods", compare_lesson, in_symbols=False),
    "condensation": Topic("Condensation", condensation_lesson, in_symbols=False, superposes=True),
    "adjust": Topic("Adjustable reactions", jacking_lesson, in_symbols=False, superposes=True),
}
NETWORK_TOPICS = {
    "joints": Topic("KCL at a node", kcl_lesson),
    "sections": Topic("Cut-sets", cut_set_lesson),
    "stiffness": Topic("Nodal analysis", nodal_lesson),
    "redistribution": Topic("Redistribution", gauss_seidel_lesson),
    "condensation": Topic("Condensation", condensation_lesson),
    "adjust": Topic("Share the supply", jacking_lesson),
}


def topics_of(model: Model, also: str = "") -> dict[str, Topic]:
    """The lessons that a model has, and `also` one that is open though an edit has emptied it."""
    if model.is_network:
        return NETWORK_TOPICS
    return {key: topic for key, topic in TOPICS.items() if key == also or topic.applies(model)}


def study_for(study: Study, topic: Topic) -> Study:
    """The study that a lesson is written from: the one in symbols, if it can be."""
    return (topic.in_symbols and topic not in study.too_large and study.in_symbols) or study


def lesson_on(study: Study, topic: Topic, choices: Choices) -> Lesson:
    """The pages of a topic. One that has no opening of its own says what it has left out."""
    problem = study.problem
    if topic.only_plane and study.model.is_space:
        return [Page(plane_only_step, study, topic.only_plane)]
    if topic.superposes and not problem.superposes:
        chosen, (first, *rest) = study, [Page(no_superposition_step, study)]
    else:
        first, *rest = topic.lesson(chosen := study_for(study, topic), choices)
    notes = []
    if study.model.symbols and chosen is study:
        notes += ["Its formulas are too large to find in a few seconds."] * (
            topic in study.too_large
        )
        notes.append(f"This is in numbers, at {values_text(study.model.symbols)}.")
    if not topic.sets_the_problem(choices) and topic not in (TOPICS["loads"], TOPICS["cables"]):
        notes += _what_was_changed(problem)

    def noted() -> Step:
        step = first.write()
        return replace(step, blocks=[*step.blocks, Note(" ".join(notes))])

    return [Page(noted, printed=first.printed) if notes else first, *rest]


def _what_was_changed(problem: Problem) -> Iterator[str]:
    if has_loads_to_carry(problem.given, problem.case):
        yield "The loads have first been turned into forces on the joints."
    if slack := problem.slack_parts:
        yield f"Slack under this load, and so left out: {listing(slack)}."
    if problem.props:
        yield f"The truss is unstable, so it has an imaginary support at {listing(problem.props)}."


def usual_chapters(model: Model) -> set[str]:
    """The topics that a report holds unless it is told otherwise: a question's own, or else all."""
    if not (question := model.question):
        return every_chapter(model)
    if not model.is_network:
        return {"working"}
    return {question.method} & NETWORK_TOPICS.keys() or every_chapter(model)


def every_chapter(model: Model) -> set[str]:
    left_out = {"working", "condensation"} | (set() if model.conditions else {"adjust"})
    if model.has_one_way_parts:  # the chapter on superposition says why
        left_out.add("influence")
    if model.is_space:
        left_out.update(key for key, topic in TOPICS.items() if topic.only_plane)
    return topics_of(model).keys() - left_out
