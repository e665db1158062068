"""A force or a displacement to follow, and how each load bears on it."""

from dataclasses import dataclass

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.study import Outcome, Study
from trussflow.linalg.plane import dot
from trussflow.model import Roller
from trussflow.structure.loading import Loading
from trussflow.text.printing import symbol


@dataclass(frozen=True, slots=True)
class Subject:
    letter: str
    name: str
    title: str
    unit: str
    item: str
    link: int | None = None
    joint: int = 0
    direction: complex = 0j

    @property
    def key(self) -> str:
        return f"{self.letter}:{self.name}"

    @property
    def symbol(self) -> str:
        return symbol(self.letter, self.name)

    @property
    def primed(self) -> str:
        """Its value under other loads than the truss's own."""
        return symbol(self.letter + "′", self.name)

    def value_in(self, outcome: Outcome) -> float:
        if self.link is None:
            return dot(outcome.moved[self.joint], self.direction)
        return outcome.forces[self.link]

    def coefficient_unit(self, study: Study) -> str:
        return f"{self.unit}/{study.units.force}" if self.link is None else ""

    def marks(self) -> tuple[Diagram, list[int]]:
        """How to point it out in the drawing."""
        if self.letter == "F":
            return Diagram(marked=[self.name]), []
        return Diagram(), [self.joint]

    def influences(self, study: Study) -> list[complex]:
        """The vector g at each joint for which a load P there gives the subject the value g·P.

        By reciprocity one solution gives them all. They are the displacements when the link is
        made one unit too long (Müller-Breslau), or under a unit load (Maxwell).
        """
        if self.link is None:
            return study.under_loads([(self.joint, self.direction)]).moved
        misfits = [float(link == self.link) for link in range(len(study.frame.links))]
        return study.under(Loading([0j] * len(study.names), misfits)).moved


def subjects(study: Study) -> dict[str, Subject]:
    frame, found = study.frame, []
    for link in (*frame.reactions, *frame.members):
        pull, title = study.pull(link), frame.link_title(link)
        title = f"the force in {pull.name}" if study.is_member(link) else title
        found.append(
            Subject(pull.letter, pull.name, title, study.units.force, pull.item, link, pull.joint)
        )
    for joint, name in enumerate(study.names if study.problem.elastic else ()):
        for axis, way, word in (("x", 1, "horizontal"), ("y", 1j, "vertical")):
            title, item = f"the {word} movement of {name}", f"joint:{name}"
            found.append(
                Subject("u", f"{name},{axis}", title, study.units.length, item, None, joint, way)
            )
    return {subject.key: subject for subject in found}


def chosen_subject(study: Study, key: str) -> Subject:
    """Unless another is asked for, it is a roller's reaction, as in the paper."""
    choices = subjects(study)
    rollers = (f"R:{at}" for at, kind in study.model.supports.items() if isinstance(kind, Roller))
    return choices.get(key) or choices[next(rollers, next(iter(choices)))]
