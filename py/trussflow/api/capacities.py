"""`Capacity`: how much a truss can carry."""

from html import escape
from typing import Any

from trussflow.api.documents import Svg
from trussflow.drawing.figure import standalone
from trussflow.drawing.scene import capacity_scene
from trussflow.files.results import capacity_tables
from trussflow.methods import capacity
from trussflow.text import as_html


class Capacity:
    """The outcome of `Truss.capacity`. It is a course's check, and no design code.

    `factor` is the largest multiple of the load, and `governing` lists the members that set it.
    `safety` and `least_areas` have a value for each member. Read `warnings` too.
    """

    def __init__(self, _found: capacity.Capacity) -> None:
        self._found, checks = _found, _found.checks.items()
        self.factor: float | None = _found.factor
        """The largest multiple of the load. It is `None` if none is safe, or if every one is."""
        self.governing: list[str] = list(_found.governing)
        self.safety: dict[str, float | None] = {name: it.safety for name, it in checks}
        """Each member's limit over its force, under the loads as they are."""
        self.least_areas: dict[str, float | None] = {name: it.least_area for name, it in checks}
        self.warnings: list[str] = list(capacity_tables.remarks_on(_found))

    def to_dict(self) -> dict[str, Any]:
        """The same JSON as the command line gives."""
        return capacity_tables.capacity_document(self._found)

    def svg(self) -> str:
        """The truss as an SVG document, coloured by each member's factor of safety."""
        return Svg(standalone(capacity_scene(self._found)))

    def _repr_html_(self) -> str:
        sentence = escape(capacity_tables.capacity_sentence(self._found))
        notes = "".join(f"<p>{escape(it)}</p>" for it in self.warnings if it != self._found.remark)
        table = as_html(capacity_tables.safety_table(self._found))
        return f"{self.svg()}<p>{sentence}</p>{notes}{table}"

    def __str__(self) -> str:
        return capacity_tables.capacity_text(self._found)

    def __repr__(self) -> str:
        return f"<Capacity: {capacity_tables.capacity_sentence(self._found)}>"
