"""The lessons, in the order of a course."""

from collections.abc import Callable
from typing import NamedTuple

from trussflow.lessons.compare import compare_lesson
from trussflow.lessons.deflection import deflection_lesson
from trussflow.lessons.influence import influence_lesson
from trussflow.lessons.joints import joints_lesson
from trussflow.lessons.reactions import reactions_lesson
from trussflow.lessons.sections import sections_lesson
from trussflow.lessons.steps import Choices, Lesson, Text, Words
from trussflow.lessons.stiffness import stiffness_lesson
from trussflow.lessons.study import Study
from trussflow.lessons.superposition import superposition_lesson
from trussflow.lessons.zero_force import zero_force_lesson


class Topic(NamedTuple):
    title: Text
    lesson: Callable[[Study, Choices], Lesson]


TOPICS = {
    "reactions": Topic("Reactions", reactions_lesson),
    "zero": Topic("Zero-force members", zero_force_lesson),
    "joints": Topic(Words("Joints", "KCL"), joints_lesson),
    "sections": Topic(Words("Sections", "Cut-sets"), sections_lesson),
    "superposition": Topic("Superposition", superposition_lesson),
    "influence": Topic("Influence lines", influence_lesson),
    "stiffness": Topic(Words("Stiffness", "Nodal analysis"), stiffness_lesson),
    "deflection": Topic("Deflection by unit load", deflection_lesson),
    "compare": Topic("Compare the methods", compare_lesson),
}
