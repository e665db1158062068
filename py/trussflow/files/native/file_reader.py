"""Reading the parts of a file that trusses and flow networks share."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from typing import get_args

from trussflow.errors import InvalidModelError
from trussflow.files.native.bulk import joints_in_bulk
from trussflow.files.parsing.fields import Fields
from trussflow.files.parsing.quoting import shown
from trussflow.linalg.vectors import Vector
from trussflow.model import Component, Condition, Model, Relation
from trussflow.model.supports import is_held_one_way
from trussflow.text import listing

_KEYS = ("format", "version", "kind", "title", "description", "conditions", "datum")
Sources = Mapping[str, str] | None
"""For an imported file: where each item, such as `Joint “A”`, was in the original."""
_RELATIONS: tuple[Relation, ...] = get_args(Relation)


class FileReader(Fields):
    """The base of the readers of a truss and of a network. `keys` are those of that kind alone."""

    def __init__(self, document: object, keys: Collection[str], sources: Sources) -> None:
        super().__init__(sources)
        self.file = self.table(document, "The file", (*_KEYS, *keys))

    def section(self, key: str, noun: str) -> Iterator[tuple[str, str, object]]:
        """The name, the place and the entry of each item in an object under a key of the file."""
        for name, entry in self.table(self.file.get(key, {}), f"“{key}”").items():
            yield name, f"{noun} {shown(name)}", entry

    def listed(self, key: str, noun: str) -> list[tuple[str, object]]:
        """The place and the entry of each item in a list under a key of the file."""
        entries = self.sequence(self.file.get(key, []), f"“{key}”")
        return [(f"{noun} {number}", entry) for number, entry in enumerate(entries, start=1)]

    def points(self, key: str, noun: str, sizes: Collection[int] = (2,)) -> Mapping[str, Vector]:
        """The position of each joint or node. One that has a fault has no coordinates."""
        careful = (
            (name, self._point(at, entry, sizes)) for name, at, entry in self.section(key, noun)
        )
        return joints_in_bulk(self.file.get(key), sizes) or dict(careful)

    def finished(self, model: Model) -> Model:
        """The model with its title, conditions and datum, or an error that lists every fault."""
        conditions = self.listed("conditions", "Condition")
        datum = self.sequence(self.file.get("datum", []), "“datum”")
        model = replace(
            model,
            notes=tuple(self.notes),
            title=self.text(self.file.get("title", ""), "“title”"),
            description=self.text(self.file.get("description", ""), "“description”"),
            conditions=tuple(self._condition(model, place, entry) for place, entry in conditions),
            datum=tuple(self._component(model, "“datum”", name) for name in datum),
        )
        if self.faults:
            raise InvalidModelError(self.faults)
        return model

    def _point(self, place: str, entry: object, sizes: Collection[int]) -> Vector:
        faults, letters = len(self.faults), "xyz"[: max(sizes)]
        if isinstance(entry, Mapping):
            given = self.table(entry, place, tuple(letters))
            entry = [given.get(letter) for letter in letters if letter != "z" or "z" in given]
        if not isinstance(entry, list | tuple) or len(entry) not in sizes:
            in_space = ", or three in space" * (3 in sizes)
            self.fault(
                place, f"expected two coordinates, [x, y]{in_space}, but found {shown(entry)}."
            )
            return ()
        point = tuple(self.amount(part, place, letter) for part, letter in zip(entry, letters))
        return point if len(self.faults) == faults else ()

    def _component(self, model: Model, place: str, name: object) -> Component:
        """The part of a reaction that a name such as "E.y" stands for."""
        if isinstance(name, str) and not model.is_network:
            joint, _, axis = name.rpartition(".")
            axes = (*model.letters, "n", *"t" * model.is_space)
            if axis in axes and joint in model.supports:
                return Component(joint, axis)
            if name not in model.supports and joint in model.supports:
                endings = listing((f".{letter}" for letter in model.letters), last="or")
                self.fault(place, f"{shown(name)} must end in {endings}, or in .n for a roller.")
                return Component(joint)
            if axis in axes and joint and name not in model.supports:
                name = joint  # the fault is then about the joint, and not the axis
        noun = "fixed node" if model.is_network else "support"
        return Component(self.choice(name, place, noun, model.supports) or "")

    def _condition(self, model: Model, place: str, value: object) -> Condition:
        entry, terms = self.table(value, place, ("terms", *_RELATIONS)), dict[Component, float]()
        if not isinstance(value, Mapping):
            return Condition({})
        for name, factor in self.table(entry.get("terms", {}), self.within(place, "terms")).items():
            term = self._component(model, place, name)
            if name in model.supports and not term.axis and not model.is_network:
                if not is_held_one_way(model.supports[name]):
                    parts = listing((f"{name}.{letter}" for letter in model.letters), last="or")
                    problem = f"say which part of the reaction is meant: {parts}."
                    self.fault(place, problem)
                term = Component(name, "n")
            amount = self.number(factor, place, f"the factor of {shown(name)}")
            terms[term] = terms.get(term, 0.0) + amount
        if not any(terms.values()):
            problem = "“terms” needs at least one reaction, with a factor that is not zero."
            self.fault(place, problem)
        if len(given := [key for key in _RELATIONS if key in entry]) != 1:
            self.fault(place, "give one of “equals”, “at_most” and “at_least”.")
            return Condition(terms)
        return Condition(terms, given[0], self.amount(entry[given[0]], place, given[0]))
