"""How some files were read: what was found, what it was taken for, and the model that results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Corrections
from trussflow.model import Model, Units
from trussflow.text import count, listing

if TYPE_CHECKING:
    from trussflow.files.tables.mapping.mapped_tables import MappedTable


class Choice(NamedTuple):
    """One answer to a question."""

    words: str
    corrections: Corrections
    """Those that have been made so far, with this answer among them."""
    is_taken: bool


class Question(NamedTuple):
    """A place where a file can be read in more than one way. The likeliest comes first."""

    text: str
    choices: Sequence[Choice]
    is_answered: bool
    table: "MappedTable | None" = None
    """The table that it is about, if any. Its text then follows the table's name."""

    def __str__(self) -> str:
        where = f"Table {self.table.number} ({self.table.table.name}): " if self.table else ""
        return where + self.text

    def as_a_remark(self) -> str:
        """The question, with the guess that stands for its answer."""
        guess = next((choice.words for choice in self.choices if choice.is_taken), "")
        return f"{self} The guess was taken{f': {guess}' if guess else ''}."


class Layer(NamedTuple):
    name: str
    lines: int
    state: str
    """"frozen" or "switched off", or "" for a layer that the drawing shows."""
    is_taken: bool


@dataclass(frozen=True, eq=False)
class Preview:
    model: Model | None
    """The model, unless there are faults. It rests on a guess for each open question."""
    faults: Sequence[str] = ()
    notes: Sequence[str] = ()
    questions: Sequence[Question] = ()
    tables: Sequence["MappedTable"] = ()
    count_from: int | None = None
    """The number of the first joint, if the joints are known by their rows."""
    layers: Sequence[Layer] = ()
    drawing_unit: str = ""
    units: Units | None = None
    stated_units: tuple[bool, bool] = True, True
    """Whether the file itself gives the unit of length, and that of force."""

    @property
    def open_questions(self) -> list[Question]:
        return [question for question in self.questions if not question.is_answered]

    @property
    def is_settled(self) -> bool:
        """Whether there is a model, and no doubt of it."""
        return bool(self.model) and not self.open_questions

    @property
    def can_be_corrected(self) -> bool:
        return bool(self.tables or self.layers)

    @property
    def outcome(self) -> str:
        """A sentence on what the reading comes to."""
        if not (model := self.model):
            return f"It has {count(len(self.faults), 'fault')}."
        parts = model.joints, model.members, model.supports, model.loads
        nouns = model.terms.node, model.terms.branch, "support", "load"
        things = listing(count(len(part), noun) for part, noun in zip(parts, nouns))
        guesses = len(self.open_questions)
        return (
            f"On {'this guess' if guesses == 1 else 'these guesses'} it has {things}."
            if guesses
            else f"It has {things}."
        )

    def settled_model(self) -> Model:
        """The model, or else an error that lists the open questions and the faults."""
        if self.model and self.is_settled:
            return self.model
        raise InvalidModelError([*map(str, self.open_questions), *self.faults], self.notes)


Reader = Callable[[Corrections], Preview]
"""Some files that have been opened. It reads them again for each set of corrections."""
