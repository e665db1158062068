"""The things in a drawing that can be pointed at."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from trussflow.model import Model
from trussflow.model.loads import loaded_joints

Kind = Literal["joint", "member", "support", "load"]


class Item(NamedTuple):
    kind: Kind
    name: str
    """The name of the member or the joint. A support or a load goes by that of its joint."""

    def __str__(self) -> str:
        return f"{self.kind} {'at ' if self.kind in ('support', 'load') else ''}{self.name}"


def items_of(model: Model) -> list[Item]:
    loaded = loaded_joints(model.loads)
    names: dict[Kind, Iterable[str]] = {"joint": model.joints, "member": model.members}
    names |= {"support": model.supports, "load": loaded}
    return [Item(kind, name) for kind in names for name in names[kind]]


def names_of(items: Iterable[Item], kind: Kind) -> list[str]:
    return [item.name for item in items if item.kind == kind]


def joints_of(model: Model, items: Iterable[Item]) -> list[str]:
    """The joints that move when these items do."""
    joints: list[str] = []
    for kind, name in items:
        if kind == "joint":
            joints.append(name)
        elif kind == "member":
            joints += model.members[name].start, model.members[name].end
    return list(dict.fromkeys(joints))
