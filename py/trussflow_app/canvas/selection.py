"""What is selected, and what the pointer is over."""

from collections.abc import Iterable

from trussflow.text import count
from trussflow_app.controls import State
from trussflow_app.shell import Document, Item, Signal, items_of, joints_of


class Selection(State):
    def __init__(self, document: Document) -> None:
        self._document = document
        self.items: tuple[Item, ...] = ()
        self.hover: Item | None = None
        self.changed = Signal()
        document.opened.connect(self.clear)
        document.changed.connect(self._drop_missing)

    def select(self, items: Iterable[Item]) -> None:
        """Select these items and no others, and say so."""
        self.items = tuple(dict.fromkeys(items))
        self.changed.emit()
        if self.items:
            self._document.messages.say(f"Selected {self.description()}.", "selection")
            self._document.messages.request("scroll_to_top", "#inspector")

    def pick(self, item: Item, *, extending: bool) -> None:
        """Select a clicked item. When extending, add it to the selection or take it out."""
        kept = self.items if extending else ()
        others = [other for other in kept if other != item]
        self.select(others if item in kept else [*others, item])

    def clear(self) -> None:
        self.items = ()

    def description(self) -> str:
        return str(self.items[0]) if len(self.items) == 1 else count(len(self.items), "item")

    def joints(self) -> list[str]:
        """The joints that move when the selection does."""
        return joints_of(self._document.model, self.items)

    def _drop_missing(self) -> None:
        present = set(items_of(self._document.model))
        self.items = tuple(item for item in self.items if item in present)
        self.hover = self.hover if self.hover in present else None
