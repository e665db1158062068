"""Reading the file of a flow network. See docs/format.md."""

from collections.abc import Iterator, Mapping

from trussflow.files.native.shared_keys import FileReader, Sources
from trussflow.files.parsing.fields import shown
from trussflow.model import Fixed, Force, Member, Model
from trussflow.model.units import TERMS

_LAWS = ("admittance", "resistance")


class NetworkReader(FileReader):
    def __init__(self, document: object, sources: Sources) -> None:
        super().__init__(
            document, ("wording", "nodes", "branches", "potentials", "inflows"), sources
        )
        self.nodes = self.points("nodes", "Node")

    def model(self) -> Model:
        wording = self.keyword(self.file.get("wording", "circuit"), "“wording”", "wording", TERMS)
        model = Model(
            joints={name: point or 0j for name, point in self.nodes.items()},
            members={name: self._branch(name, entry) for name, entry in self.section("branches")},
            supports={node: Fixed(value) for node, value in self._at_nodes("potential")},
            loads=tuple(Force(node, complex(value)) for node, value in self._at_nodes("inflow")),
            network_kind=wording or "circuit",
        )
        return self.finished(model)

    def _at_nodes(self, noun: str) -> Iterator[tuple[str, float]]:
        for name, value in self.section(f"{noun}s"):
            place = f"{noun.capitalize()} {shown(name)}"
            yield (
                self.choice(name, place, "node", self.nodes) or name,
                self.number(value, place, f"the {noun}"),
            )

    def _branch(self, name: str, value: object) -> Member:
        place = f"Branch {shown(name)}"
        entry = self.table(value, place, ("from", "to", *_LAWS))
        if not isinstance(value, Mapping):
            return Member("", "")
        start = self.choice(entry.get("from"), f"{place}, “from”", "node", self.nodes)
        end = self.choice(entry.get("to"), f"{place}, “to”", "node", self.nodes)
        if start and start == end:
            self.fault(
                place, f"it starts and ends at node {shown(start)}, so nothing can flow in it."
            )
        law = {key: self.size(entry[key], place, key) for key in _LAWS if key in entry}
        if len(law) != 1:
            self.fault(place, f"give “admittance” or “resistance”{', but not both' * bool(law)}.")
        return Member(start or "", end or "", **law)
