"""What the editor holds besides the model."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from trussflow.linalg.points import Point
from trussflow.linalg.space import SpaceVector
from trussflow.model import Model
from trussflow_app.canvas import Feature
from trussflow_app.editor.edits.loci import Locus
from trussflow_app.editor.forms.data_table import Address, DataTable, Entries
from trussflow_app.editor.forms.model_tables import tables_of
from trussflow_app.shell import Importing

Section = Literal["joints", "members", "supports", "loads", "cases", "units"]


@dataclass(eq=False)
class EditorState(Feature):
    importing: Importing
    chain_start: Point | None = None
    """Where the next member of a chain will start."""
    chain_name: str = ""
    """The name that was typed for that point, if it is not a joint yet."""
    aim: Locus | None = None
    """The line on which the next joint is to be, once an angle alone has been typed."""
    next_name: str = "A"
    """What the letter tool will call the next joint."""
    slider_tops: dict[str, float] = field(default_factory=dict)
    typed: str = ""
    """The text in the box of the drawing tools."""
    typed_fault: str = ""
    entries: Entries = field(default_factory=Entries)
    clipboard: Model | None = None
    section: Section = "joints"
    """The page of the Model tab that is open."""

    def __post_init__(self) -> None:
        self.document.opened.connect(self._start_afresh)
        self.document.changed.connect(self._follow_change)
        self.selection.changed.connect(lambda: self.entries.mistakes.clear())
        self.canvas.claimed.connect(self._end_chain)

    @property
    def model(self) -> Model:
        return self.document.model

    def tables(self) -> dict[str, DataTable]:
        return tables_of(self.model, self.document.working_case)

    def rows_at(self, table: DataTable, address: Address) -> Sequence[str]:
        """The rows that a field stands for."""
        model, rows = self.model, table.rows(self.model)
        if address.scope == "selected":
            selected = set(self.selection.items)
            rows = [row for row in rows if table.item(model, row) in selected]
        elif address.scope != "all":
            rows = [address.row] if address.scope == "row" and address.row in rows else []
        return [row for row in rows if table.column(address.column).applies(model, row)]

    def _start_afresh(self) -> None:
        self.chain_start, self.typed, self.entries = None, "", Entries()
        self.aim, self.slider_tops = None, {}
        self.section = "joints" if self.section == "cases" else self.section

    def _follow_change(self) -> None:
        self.typed_fault, self.aim = "", None
        if isinstance(self.chain_start, SpaceVector) != self.model.is_space:
            self.chain_start = None
        self.entries.mistakes.clear()

    def _end_chain(self) -> None:
        self.chain_start = None
