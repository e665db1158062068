"""The list of lessons, in the order of a course. Links carry the keys, so they never change."""

from collections.abc import Callable
from typing import NamedTuple

from trussflow.lessons.asked import question_lesson
from trussflow.lessons.compare import compare_lesson
from trussflow.lessons.deflection.force_method import force_method_lesson
from trussflow.lessons.deflection.unit_load import deflection_lesson
from trussflow.lessons.graphical.maxwell_cremona import cremona_lesson
from trussflow.lessons.graphical.williot_mohr import williot_lesson
from trussflow.lessons.influence.influence_lines import influence_lesson
from trussflow.lessons.influence.superposition import superposition_lesson
from trussflow.lessons.matrix.direct_stiffness import stiffness_lesson
from trussflow.lessons.matrix.jacking import jacking_lesson
from trussflow.lessons.matrix.static_condensation import condensation_lesson
from trussflow.lessons.networks.gauss_seidel import gauss_seidel_lesson
from trussflow.lessons.networks.kirchhoff import cut_set_lesson, kcl_lesson
from trussflow.lessons.networks.nodal_analysis import nodal_lesson
from trussflow.lessons.statics.method_of_joints import joints_lesson
from trussflow.lessons.statics.method_of_sections import sections_lesson
from trussflow.lessons.statics.reactions import reactions_lesson
from trussflow.lessons.statics.zero_force import zero_force_lesson
from trussflow.lessons.steps import Choices, Lesson, Text, Words
from trussflow.lessons.study import Study
from trussflow.model import Model


class Topic(NamedTuple):
    title: Text
    lesson: Callable[[Study, Choices], Lesson]
    sets_the_problem: Callable[[Choices], bool] = lambda _: False
    """Whether its first step is the dimensioned truss, so that a report need not add that."""


def _always(_: Choices) -> bool:
    return True


def _is_uncut(choices: Choices) -> bool:
    return choices.cut is None and not choices.member


TOPICS = {
    "working": Topic("Your question", question_lesson, _always),
    "reactions": Topic("Reactions", reactions_lesson),
    "zero": Topic("Zero-force members", zero_force_lesson),
    "joints": Topic(Words("Joints", "KCL"), joints_lesson, _always),
    "sections": Topic(Words("Sections", "Cut-sets"), sections_lesson, _is_uncut),
    "cremona": Topic("Maxwell–Cremona diagram", cremona_lesson),
    "superposition": Topic("Superposition", superposition_lesson),
    "influence": Topic("Influence lines", influence_lesson),
    "stiffness": Topic(Words("Stiffness", "Nodal analysis"), stiffness_lesson),
    "deflection": Topic("Deflection by unit load", deflection_lesson),
    "williot": Topic("Williot–Mohr diagram", williot_lesson),
    "flexibility": Topic(Words("The force method", "Loop analysis"), force_method_lesson, _always),
    "compare": Topic("Compare the methods", compare_lesson),
    "condensation": Topic("Condensation", condensation_lesson),
    "adjust": Topic("Adjustable reactions", jacking_lesson),
}
NETWORK_TOPICS = {
    "joints": Topic("KCL at a node", kcl_lesson),
    "sections": Topic("Cut-sets", cut_set_lesson),
    "stiffness": Topic("Nodal analysis", nodal_lesson),
    "redistribution": Topic("Redistribution", gauss_seidel_lesson),
    "condensation": Topic("Condensation", condensation_lesson),
    "adjust": Topic("Share the supply", jacking_lesson),
}


def topics_of(model: Model) -> dict[str, Topic]:
    return NETWORK_TOPICS if model.is_network else TOPICS


def usual_chapters(model: Model) -> set[str]:
    """The topics that a report holds unless it is told otherwise: a question's own, or else all."""
    if not (question := model.question):
        return every_chapter(model)
    if not model.is_network:
        return {"working"}
    return {question.method} & NETWORK_TOPICS.keys() or every_chapter(model)


def every_chapter(model: Model) -> set[str]:
    left_out = {"working", "condensation"} | (set() if model.conditions else {"adjust"})
    return topics_of(model).keys() - left_out
