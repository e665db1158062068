"""A guess at what one table's columns hold, with the doubts that it leaves."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from trussflow.files.corrections import Role
from trussflow.files.parsing.quoting import shown
from trussflow.files.tables.finding.found_tables import Table
from trussflow.files.tables.mapping.layouts import Known, endings_of
from trussflow.files.tables.meanings import in_words
from trussflow.text import listing

Reading = dict[int, str]
"""The keys of some columns, by their places. A unit may follow a key, as in "angle/rad"."""
_MOST_READINGS = 5


class Doubt(NamedTuple):
    text: str
    readings: Sequence[Reading]
    """The likeliest comes first."""
    answers: Sequence[str] = ()
    """The words for each reading, if the meanings of its columns would not answer the question."""
    is_of_stiffness: bool = False
    """If so, it changes the forces only of an indeterminate truss."""
    is_of_role: bool = False
    """If so, the table may not belong to the truss at all."""


class Guess:
    """`keys` has one for each column. It starts as the headings say, and is then worked on."""

    def __init__(self, table: Table, role: Role, known: Known) -> None:
        self.table, self.role, self.known, self.values = table, role, known, table.values
        unheaded = [""] * (len(self.values) - len(table.headings))
        self.headings, self.keys = table.headings + unheaded, table.keys + unheaded
        self.doubts, self.notes, self.settled = list[Doubt](), list[str](), set[int]()
        self.units: dict[int, str] = {}
        """Those that have been guessed, by their columns' places."""
        self.is_sound = True
        """Whether the table has all that one of its role needs."""
        self.corrected: list[str] = []
        """The user's keys. Other tables go by these, while the doubts are kept to be shown."""

    @property
    def final_keys(self) -> list[str]:
        return self.corrected or self.keys

    def has(self, *keys: str) -> bool:
        return not set(keys).isdisjoint(self.final_keys)

    def places(self, *keys: str) -> list[int]:
        return [place for place, key in enumerate(self.keys) if key in keys]

    def unknown(self) -> list[int]:
        """The places of the columns that have something in them, and no meaning yet."""
        return [at for at in self.places("") if self.values[at].texts and at not in self.settled]

    def readings_of(self, places: Sequence[int]) -> list[Reading]:
        """The ways to read some columns that bring in nothing which the table has already."""
        endings = endings_of(self.role, [self.values[place] for place in places], self.known)
        return [dict(zip(places, ending)) for ending in endings if not self.has(*ending)]

    def named(self, places: Collection[int]) -> str:
        """Some columns as a message names them: by their headings, or else by their numbers."""
        names = (shown(self.headings[at]) if self.headings[at] else str(at + 1) for at in places)
        return f"the column{'s' * (len(places) > 1)} {listing(names, most=4)}"

    def take(self, reading: Reading) -> None:
        for place, key in reading.items():
            self.keys[place], _, self.units[place] = key.partition("/")
        self.settled |= reading.keys()

    def tell(self, reading: Reading) -> None:
        """Take the only reading that there is, and say so."""
        self.take(reading)
        taken = f"{self.named(reading)} as {in_words(reading.values())}"
        self.notes.append(f"{self.table.name}: read {taken}.")

    def ask(
        self,
        text: str,
        readings: Sequence[Reading],
        answers: Sequence[str] = (),
        *,
        of_stiffness: bool = False,
    ) -> None:
        """Take the first of some readings for now, and keep the doubt."""
        self.take(readings[0])
        self.doubts.append(Doubt(text, readings[:_MOST_READINGS], answers, of_stiffness))

    def tell_or_ask(self, text: str, readings: Sequence[Reading]) -> None:
        return self.ask(text, readings) if len(readings) > 1 else self.tell(readings[0])
