"""Reading the file of a flow network. See docs/format.md."""

from collections.abc import Iterator, Mapping
from typing import Any

from trussflow.files.native.file_reader import FileReader, Sources
from trussflow.files.parsing.quoting import shown
from trussflow.model import TERMS, Fixed, Force, Member, Model


class NetworkReader(FileReader):
    def __init__(self, document: object, sources: Sources) -> None:
        keys = ("wording", "nodes", "branches", "potentials", "inflows")
        super().__init__(document, keys, sources)
        self.nodes = self.points("nodes", "Node")

    def model(self) -> Model:
        wording = self.keyword(self.file.get("wording", "circuit"), "“wording”", "wording", TERMS)
        branches = self.section("branches", "Branch")
        potentials = self._at_nodes("potentials", "potential")
        inflows = self._at_nodes("inflows", "inflow")
        model = Model(
            joints=self.nodes,
            members={name: self._branch(place, entry) for name, place, entry in branches},
            supports={node: Fixed(value) for node, value in potentials},
            loads=tuple(Force(node, (value,)) for node, value in inflows),
            network_kind=wording or "circuit",
        )
        return self.finished(model)

    def _at_nodes(self, key: str, noun: str) -> Iterator[tuple[str, float]]:
        """Each node in a section of the file, with the number that it is given."""
        for name, place, value in self.section(key, noun.capitalize()):
            node = self.choice(name, place, "node", self.nodes) or name
            yield node, self.number(value, place, f"the {noun}")

    def _branch(self, place: str, value: object) -> Member:
        laws = ("admittance", "resistance")
        entry = self.table(value, place, ("from", "to", *laws))
        if not isinstance(value, Mapping):
            return Member("", "")
        start = self.choice(entry.get("from"), self.within(place, "from"), "node", self.nodes) or ""
        end = self.choice(entry.get("to"), self.within(place, "to"), "node", self.nodes) or ""
        if start and start == end:
            problem = f"it starts and ends at node {shown(start)}, so nothing can flow in it."
            self.fault(place, problem)
        law: dict[str, Any] = {
            key: self.size(entry[key], place, key) for key in laws if key in entry
        }
        if len(law) != 1:
            both = ", but not both" if law else ""
            self.fault(place, f"give “admittance” or “resistance”{both}.")
        return Member(start, end, **law)
