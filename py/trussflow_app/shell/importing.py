"""Files on their way in: opened at once if they are plain, and else corrected in the preview."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Corrections, Role, TableCorrection
from trussflow.files.preview import Preview, Reader
from trussflow.files.reading import File, opened
from trussflow.model import Model, Units
from trussflow.text import listing
from trussflow_app.controls import Action, State
from trussflow_app.shell.document import Document
from trussflow_app.shell.messages import Dialog, Notice, show_dialog


@dataclass(eq=False)
class Arrival:
    """Some files that have been read, and may be read again with corrections."""

    names: str
    reader: Reader
    preview: Preview
    deliver: Callable[[Model], None]
    came_from: Dialog | None
    corrections: Corrections = field(default_factory=Corrections)

    def __post_init__(self) -> None:
        self.in_doubt = {one.table.number for one in self.preview.questions if one.table}
        """The tables that were asked about at first. They are shown first, and stay there."""


class Importing(State):
    def __init__(self, document: Document) -> None:
        self.document, self.messages = document, document.messages
        self.latest: Arrival | None = None

    def arrival(self) -> Arrival:
        """The files that the preview shows."""
        assert self.latest, "the preview is shown only once some files have been read"
        return self.latest

    def bring_in(
        self, files: Sequence[File], deliver: Callable[[Model], None] | None = None
    ) -> None:
        """Open some files, or hand their model to `deliver`. If it is in doubt, show the preview.

        It is an error if there is nothing in them that could be corrected.
        """
        reader, preview = opened(files, Corrections())
        if not preview.can_be_corrected:
            return (deliver or self.document.open)(preview.settled_model())
        names = listing((name for name, _ in files if name), most=3) or "What was pasted"
        came_from, self.messages.dialog = self.messages.dialog if deliver else None, None
        self.latest = Arrival(names, reader, preview, deliver or self.document.open, came_from)
        return accept(self) if preview.is_settled else show_dialog(self.messages, "import")

    def correct(self, corrections: Corrections) -> None:
        """Read the files again."""
        arrival = self.arrival()
        try:
            arrival.preview, arrival.corrections = arrival.reader(corrections), corrections
        except InvalidModelError as error:
            arrival.preview = replace(arrival.preview, model=None, faults=error.faults)

    def correct_table(self, number: int, correction: TableCorrection) -> None:
        so_far = self.arrival().corrections
        self.correct(replace(so_far, tables={**so_far.tables, number: correction}))


def accept(importing: Importing) -> None:
    """Take the model as it is read. Of a preview that was seen, only the guesses are told again."""
    arrival, messages = importing.arrival(), importing.messages
    if not (model := arrival.preview.model):
        return
    if was_seen := messages.dialog == "import":
        guesses = tuple(question.as_a_remark() for question in arrival.preview.open_questions)
        model = replace(model, notes=guesses)
    messages.dialog, messages.notice = arrival.came_from, None
    arrival.deliver(model)
    if not arrival.came_from and (messages.notice or was_seen):
        offer = "Check how it was read", Action(show_dialog, "import")
        messages.notice = (messages.notice or Notice("It is open"))._replace(offer=offer)


def give_up(importing: Importing) -> None:
    importing.messages.dialog = importing.arrival().came_from


def answer(importing: Importing, question: int, choice: int) -> None:
    importing.correct(importing.arrival().preview.questions[question].choices[choice].corrections)


def choose_role(importing: Importing, number: int, role: Role) -> None:
    importing.correct_table(number, TableCorrection(role))


def choose_meaning(importing: Importing, number: int, place: int, key: str) -> None:
    mapped = importing.arrival().preview.tables[number - 1]
    importing.correct_table(number, mapped.with_keys({place: key}))


def choose_column_unit(importing: Importing, number: int, place: int, unit: str) -> None:
    mapped = importing.arrival().preview.tables[number - 1]
    columns = list(mapped.columns)
    columns[place] = columns[place]._replace(unit=unit)
    importing.correct_table(number, TableCorrection(mapped.role, tuple(columns)))


def choose_units(importing: Importing, of_length: bool, unit: str) -> None:
    arrival = importing.arrival()
    units = arrival.preview.units or Units()
    units = replace(units, length=unit) if of_length else replace(units, force=unit)
    importing.correct(replace(arrival.corrections, units=units))


def choose_drawing_unit(importing: Importing, unit: str) -> None:
    importing.correct(replace(importing.arrival().corrections, drawing_unit=unit))


def count_from(importing: Importing, first: int | None) -> None:
    importing.correct(replace(importing.arrival().corrections, count_from=first))


def toggle_geometry_only(importing: Importing) -> None:
    so_far = importing.arrival().corrections
    importing.correct(replace(so_far, geometry_only=not so_far.geometry_only))


def toggle_layer(importing: Importing, place: int) -> None:
    layers = enumerate(importing.arrival().preview.layers)
    chosen = tuple(layer.name for at, layer in layers if layer.is_taken != (at == place))
    importing.correct(replace(importing.arrival().corrections, layers=chosen))


def start_again(importing: Importing) -> None:
    importing.correct(Corrections())
