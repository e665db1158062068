"""A homework set, and students who answer it with the independent solver."""

import html
import re
from datetime import UTC, datetime

import numpy as np

from support import homework, oracle
from support.hands import Hands
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.files.native.model_writer import to_document
from trussflow.homework.hand_in import hand_in_text
from trussflow.homework.set_file import homework_from
from trussflow_app.controls.action import bound_action
from trussflow_app.homework.actions.entering_and_leaving import give_name, open_homework
from trussflow_app.homework.sitting import Sitting

HOSTILE = """=1+1</text>]]><img src=x onerror=alert(1)>&amp;"'{1:MC:=a~b}#$&\\1"""
STABLE_EXAMPLES = [name for name in (*EXAMPLES, *SPACE_EXAMPLES) if name != "mechanism"]
NOON = datetime(2026, 3, 2, 12, tzinfo=UTC)


def set_document(*problems, **more):
    head = {"format": "trussflow", "version": 2, "kind": "homework", "title": "Week 4"}
    return head | {"problems": list(problems)} | more


WEEK_4 = set_document(
    {"model": homework.TRUSS, "practice": "reactions", "vary": True, "points": 6},
    {"model": homework.TRUSS, "practice": "cut", "member": "BD", "vary": True, "points": 4},
    {"level": 1, "points": 20},
)
"""It has 3, 1 and 10 answers, for 30 points."""


def true_answers(document):
    """The independent solver's answer to each question, under its record's name."""
    solved = oracle.solve(document)
    answers = {f"F {name}": force for name, force in solved["forces"].items()}
    for joint, reaction in solved["reactions"].items():
        answers |= {f"R {joint}.{axis}": part for axis, part in zip("xyz", reaction)}
        if document["supports"][joint]["type"] not in ("pin", "spring"):
            answers[f"R {joint}"] = np.dot(reaction, oracle.held_ways(document, joint)[0])
    return {name: float(round(value, 9)) for name, value in answers.items()}


def true_texts(marking):
    """What a student who is right would type for each question of an exercise."""
    answers, study = true_answers(to_document(marking.study.problem.given)), marking.study

    def text(link):
        name = marking.name(link)
        value = answers[name if study.is_member(link) else "R " + _subscript(marking.label(link))]
        return f"{value:.4g}" if not marking.is_guess(link) else "0TC"[int(np.sign(value))]

    return {marking.name(link): text(link) for link in marking.exercise.links}


def _subscript(label):
    return re.sub(r"[^\w,]", "", label)[1:].replace(",", ".")


def answered(homework_set, student, change=lambda place, name, text: text):
    """A sitting in which each true answer is typed as `change` has it, and then checked."""
    sitting = Sitting.blank(homework_set, student)
    for place, attempt in enumerate(sitting.attempts):
        texts = true_texts(sitting.marking(place)).items()
        attempt.typed = {name: change(place, name, text) for name, text in texts}
    sitting.check_all()
    return sitting


def handed_in(sitting, saved=NOON):
    return hand_in_text(sitting.paper, sitting.worksheets, saved)


class Person(Hands):
    """Someone who has only the page's own buttons and fields."""

    def __init__(self, autosave=None):
        super().__init__(example("pratt"), autosave=autosave)

    def sit(self, document, name="Ann Lee"):
        self.do(open_homework, homework_from(document))
        self.do(give_name, name)
        return self

    def _controls(self):
        regions = (
            ("dialog",)
            if self.app.messages.dialog
            else ("tab", "tabs", "storage", "header", "notice")
        )
        return "".join(self.markup[region] for region in regions)

    def buttons(self):
        found = re.findall(
            r'<button([^>]* data-action="([^"]*)"[^>]*)>(.*?)</button>', self._controls()
        )
        labelled = (
            (re.search(r'aria-label="([^"]*)"', tag), key, inside) for tag, key, inside in found
        )
        return [
            (text_of(label[1] if label else inside), html.unescape(key))
            for label, key, inside in labelled
        ]

    def press(self, *labels):
        """Press the first button whose words begin with each of these."""
        for label in labels:
            keys = [key for words, key in self.buttons() if words.startswith(label)]
            assert keys, f"No “{label}” among {[words for words, _ in self.buttons()]}"
            self.app.perform(bound_action(keys[0]))
            self.draw()

    def enter(self, label, text, nth=0):
        """Fill in a field or choose from a menu, going by its label."""
        pattern = rf'<span>{re.escape(label)}[^<]*</span><[^>]* data-action="([^"]*)"'
        self.app.perform(
            bound_action(html.unescape(re.findall(pattern, self._controls())[nth]), text)
        )
        self.draw()

    def reads(self, region):
        return text_of(self.markup[region])

    def download(self):
        """The name and the content of the last file that was saved."""
        return [
            request[1:3] for request in self.app.messages.requests if request.kind == "download"
        ][-1]


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", markup)).split())
