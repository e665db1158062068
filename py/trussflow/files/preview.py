"""How some files were read: what was found, what it was taken for, and the model that results."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Corrections
from trussflow.model import Model, Units
from trussflow.text import count, listing

if TYPE_CHECKING:
    from trussflow.files.tables.mapping import MappedTable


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
    table: int = 0
    """The number of the table that it is about, if any."""


class Layer(NamedTuple):
    name: str
    lines: int
    state: str
    """"frozen" or "switched off", or "" for a layer that the drawing shows."""
    is_taken: bool


@dataclass(frozen=True)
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

    def settled_model(self) -> Model:
        """The model, or else an error that lists the open questions and the faults."""
        if self.model and self.is_settled:
            return self.model
        raise InvalidModelError([*(q.text for q in self.open_questions), *self.faults], self.notes)


Reader = Callable[[Corrections], Preview]
"""Some files that have been opened. It reads them again for each set of corrections."""


def census(model: Model) -> str:
    """How many of each thing a model has, as in "3 joints, 3 members, 2 supports and 1 load"."""
    parts = model.joints, model.members, model.supports, model.loads
    nouns = model.terms.node, model.terms.branch, "support", "load"
    return listing(count(len(part), noun) for part, noun in zip(parts, nouns))
