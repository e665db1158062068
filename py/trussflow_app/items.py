"""The things in a drawing that can be pointed at."""

from typing import Literal, NamedTuple

Kind = Literal["joint", "member", "support"]


class Item(NamedTuple):
    kind: Kind
    name: str
    """A support goes by the name of its joint."""
