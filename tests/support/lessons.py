"""Lessons as a reader meets them: the HTML of each step, with its figure."""

import re

from support.browser import value_of
from support.reader import classed, parse, words
from trussflow.drawing.figure import inset
from trussflow.files.native.truss_reader import from_document
from trussflow.lessons.steps import Choices
from trussflow.lessons.study import Study
from trussflow.lessons.topics import TOPICS, lesson_on
from trussflow.lessons.typesetting import Typesetter
from trussflow.methods.posing import problem_of


def study_of(model):
    return Study(problem_of(from_document(model)))


def steps_of(study, topic, **choices):
    return [page.write() for page in lesson_on(study, TOPICS[topic], Choices(**choices))]


def typeset(step, notation="both"):
    """A step as the tree of its HTML. Its title comes first, and its figure is left out."""
    setter = Typesetter(notation)
    title = setter.paragraph(setter.phrase(step.title), "title")
    text = title + setter.paragraph(step.why, "why") + setter.body(step)
    assert "\x02" not in text + inset(step.scene, "", 470)
    return parse(text)


def shown(study, topic, notation="both", **choices):
    return (typeset(step, notation) for step in steps_of(study, topic, **choices))


def results(steps):
    """The last value that the steps give for each symbol."""
    found = {}
    for line in (line for step in steps for line in classed(step, "result")):
        value = value_of(list(line.iter("mn"))[-1].text)
        for piece in line.iter("math"):
            parts = [part for part in piece if words(part) != "="]
            if [part.tag for part in parts] in (["mi"], ["msub"]):
                found[words(parts[0])] = value
    return found


def rows(step):
    return {words(row[0]): [words(cell) for cell in row[1:]] for row in step.findall(".//tbody/tr")}


def titles(steps):
    return [words(step[0]) for step in steps]


def cuts_in(steps):
    """The members of each cut that the steps make."""
    cuts = (re.match("Cut through ([^·]*)", title) for title in titles(steps))
    return [set(re.split(", | and ", cut[1].strip())) for cut in cuts if cut]
