"""The subject of a lesson on influences: the force or displacement that it follows."""

from typing import NamedTuple

from trussflow.drawing.diagram import Diagram
from trussflow.lessons.study import Response, Study
from trussflow.linalg.points import Point, axes_of, dot
from trussflow.model.supports import is_held_one_way
from trussflow.text import symbol


class Subject(NamedTuple):
    """The force in a `link`, or else the movement of a `joint` in a `direction`."""

    letter: str
    name: str
    label: str
    """Its name in a menu, such as "force in AB"."""
    unit: str
    item: str
    link: int | None = None
    joint: int = 0
    direction: Point = 0j
    """Its size turns a movement into the unit that it is quoted in."""

    @property
    def title(self) -> str:
        return f"the {self.label}"

    @property
    def key(self) -> str:
        return f"{self.letter}:{self.name}"

    @property
    def symbol(self) -> str:
        return symbol(self.letter, self.name)

    @property
    def primed(self) -> str:
        """Its symbol with a prime, F′, for its value under other loads than the truss's own."""
        return symbol(self.letter + "′", self.name)

    def value_in(self, response: Response) -> float:
        if self.link is None:
            return dot(response.moved[self.joint], self.direction)
        return response.forces[self.link]

    def coefficient_unit(self, study: Study) -> str:
        """The unit of its value per unit load. For a force there is none."""
        return f"{self.unit}/{study.units.force}" if self.link is None else ""

    def marks(self) -> tuple[Diagram, list[int]]:
        """The diagram and the spotlit joints that point it out in the drawing."""
        if self.letter == "F":
            return Diagram(marked=[self.name]), []
        return Diagram(), [self.joint]

    def influences(self, study: Study) -> list[Point]:
        """The vector g at each joint for which a load P there gives the subject the value g·P.

        By reciprocity one solution gives them all. They are the displacements when the link is
        made one unit too long (Müller-Breslau), or under a unit load (Maxwell).
        """
        if self.link is None:
            return study.response_to_loads([(self.joint, self.direction)]).moved
        misfits = [1.0 if link == self.link else 0.0 for link in range(len(study.truss.links))]
        return study.response_to_loads([], misfits).moved


def subjects(study: Study) -> dict[str, Subject]:
    """Every subject of this truss, by the key that links carry."""
    force, length, found = study.units.force, study.units.deflection, []
    for link in (*study.truss.reactions, *study.truss.members):
        pull = study.pull(link)
        label = f"force in {pull.name}"
        if not study.is_member(link):
            label = study.truss.link_title(link).removeprefix("the ")
        found.append(Subject(pull.letter, pull.name, label, force, pull.item, link, pull.joint))
    for joint, name in enumerate(study.names if study.problem.elastic else ()):
        words = "xyz" if study.model.is_space else ("horizontal", "vertical")
        for axis, way, word in zip("xyz", axes_of(study.truss.dimension), words):
            label, item = f"{word} movement of {name}", f"joint:{name}"
            quoted = way * study.units.quote_deflection(1)
            found.append(Subject("u", f"{name},{axis}", label, length, item, None, joint, quoted))
    return {subject.key: subject for subject in found}


def chosen_subject(study: Study, key: str) -> Subject:
    """The subject with this key, or else a roller's reaction, or else the first reaction."""
    choices = subjects(study)
    rollers = (f"R:{at}" for at, kind in study.model.supports.items() if is_held_one_way(kind))
    return choices.get(key) or choices[next(rollers, next(iter(choices)))]
