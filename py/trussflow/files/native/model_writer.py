"""Writing a model in Trussflow's own format: stable, and one item to a line for clean diffs."""

import json
from collections.abc import Iterable, Mapping
from operator import is_
from typing import Any, assert_never

from trussflow.files.native.bulk import PROPERTY_KEYS
from trussflow.files.native.question_text import things_to_find
from trussflow.files.native.truss_reader import HEADER
from trussflow.files.parsing.section_text import section_text
from trussflow.linalg.vectors import Vector
from trussflow.model import (
    Condition,
    Member,
    Model,
    Pin,
    Question,
    Rating,
    Roller,
    Spring,
    Support,
    loads,
)
from trussflow.model.cross_sections import CrossSection
from trussflow.model.measures import typed_numbers
from trussflow.model.supports import kind_of
from trussflow.model.typed import Typed
from trussflow.structure.loading import effects_of, fixed_potentials

_ONE_ITEM_TO_A_LINE = ("joints", "members", "supports", "combinations", "nodes", "branches")
_KEY_OF_FIELD = sorted(PROPERTY_KEYS, key=lambda key: Member._fields.index(PROPERTY_KEYS[key]))


def to_document(model: Model) -> dict[str, Any]:
    """The model as the dicts and lists of its JSON file."""
    document: dict[str, Any] = dict(HEADER)
    if model.is_network:
        document["kind"] = "network"
    document["title"] = model.title
    if model.description:
        document["description"] = model.description
    document |= _network(model) if model.is_network else _truss(model)
    if model.conditions:
        document["conditions"] = list(map(condition_entry, model.conditions))
    if model.datum:
        document["datum"] = list(map(str, model.datum))
    if model.question:
        document["ask"] = question_entry(model.question)
    if (rating := model.rating) != Rating():
        document["capacity"] = {"vary": rating.vary} if rating.vary else {}
        document["capacity"]["safety"] = _number(rating.safety)
    if model.if_balanced:
        document["if_balanced"] = True
    if not _fits_version_1(model, document):
        document["version"] = 2
    return document


def _fits_version_1(model: Model, document: Mapping[str, Any]) -> bool:
    """Whether a document has only the keys, the supports and the plain numbers of release 1."""
    members, loads = document.get("members", {}).values(), document.get("loads", ())
    return (
        not model.is_space
        and document.keys().isdisjoint(("ask", "symbols", "capacity", "if_balanced"))
        and set().union(*members) <= {"from", "to", "E", "A", "alpha", "unit_weight"}
        and set().union(*loads).isdisjoint(("mass", "pulley", "wx", "at"))
        and {"link", "cable"}.isdisjoint(map(kind_of, model.supports.values()))
        and not typed_numbers(model)
    )


def question_entry(question: Question) -> dict[str, object]:
    """A question as it is written in a file."""
    find = list(things_to_find(question))
    return {"find": find} | ({"by": question.method} if question.method else {})


def condition_entry(condition: Condition) -> dict[str, object]:
    """A condition as it is written in a file."""
    return {"terms": _numbers(condition.terms), condition.relation: _number(condition.value)}


def _numbers(values: Mapping[Any, float]) -> dict[str, float | str]:
    return {str(name): _number(value) for name, value in values.items()}


def _points(model: Model) -> dict[str, list[float | str]]:
    return {name: list(map(_number, point)) for name, point in model.joints.items()}


def _network(model: Model) -> dict[str, Any]:
    return {
        "wording": model.network_kind,
        "nodes": _points(model),
        "branches": _members(model),
        "potentials": _numbers(fixed_potentials(model)),
        "inflows": {
            name: _number(total) for name, (total,) in effects_of(model, None).forces.items()
        },
    }


def _truss(model: Model) -> dict[str, Any]:
    document: dict[str, Any] = {
        "units": {"length": model.units.length, "force": model.units.force},
        **({"up": model.up} if model.up == "y" or (model.up and not model.joints) else {}),
        **({"symbols": _numbers(model.symbols)} if model.symbols else {}),
        "joints": _points(model),
        "members": _members(model),
        "supports": {
            name: _support(support, model.letters) for name, support in model.supports.items()
        },
        "loads": [_load(load) for load in model.loads],
    }
    if model.cases != (loads.MAIN_CASE,):
        document["cases"] = list(model.cases)
    if model.combinations:
        document["combinations"] = {name: _numbers(by) for name, by in model.combinations.items()}
    return document


def to_compact_json(model: Model) -> str:
    return json.dumps(to_document(model), separators=(",", ":"))


def to_json(model: Model) -> str:
    """The text of the model's file."""
    lines = []
    for key, value in to_document(model).items():
        text = _inline(value)
        if value and key in ("loads", "conditions"):
            text = "[\n    " + ",\n    ".join(map(_inline, value)) + "\n  ]"
        elif value and key in _ONE_ITEM_TO_A_LINE:
            items = (f"{_inline(name)}: {_inline(item)}" for name, item in value.items())
            text = "{\n    " + ",\n    ".join(items) + "\n  }"
        lines.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _inline(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _number(value: float) -> float | str:
    """A number for JSON: its text if it was typed as one, or an int, to be written without “.0”."""
    if type(value) is Typed:
        return value.text
    return int(value) if abs(value) < 1e15 and value == int(value) else value


def _members(model: Model) -> dict[str, dict[str, object]]:
    """The entry of each member. Thousands may have the very same properties, one after another."""
    entries, last, properties = {}, Member("", ""), dict[str, object]()
    for name, member in model.members.items():
        if not all(map(is_, member[2:], last[2:])):
            last, properties = member, _properties(member)
        entries[name] = {"from": member.start, "to": member.end, **properties}
    return entries


def _properties(member: Member) -> dict[str, object]:
    entry: dict[str, object] = {}
    for key, value in zip(_KEY_OF_FIELD, member[2:]):
        if isinstance(value, CrossSection):
            entry = {key: it for key, it in entry.items() if key not in ("A", "I")}
            entry[key] = section_text(value, lambda size: str(_number(size)))
        elif value is not None:
            entry[key] = value if isinstance(value, str) else _number(value)
    return entry


def _directions(directions: Iterable[Vector]) -> list[list[float | str]]:
    return [list(map(_number, direction)) for direction in directions]


def _support(support: Support, letters: str) -> dict[str, object]:
    if isinstance(support, Roller) and support.directions:
        return {"type": support.form, "directions": _directions(support.directions)}
    if isinstance(support, Roller):
        return {"type": support.form, "angle": _number(support.angle)}
    if isinstance(support, Spring):
        return {"type": "spring", **_parts("k", support.stiffnesses[: len(letters)])}
    angle = support.angle if isinstance(support, Pin) else None
    return {"type": "pin"} | ({} if angle is None else {"angle": _number(angle)})


def _parts(letter: str, vector: Vector) -> dict[str, float | str]:
    return {letter + axis: _number(part) for axis, part in zip("xyz", vector)}


def _load(load: loads.Load) -> dict[str, object]:
    entry: dict[str, object]
    match load:
        case loads.Force():
            entry = {"joint": load.joint, **_parts("f", load.vector)}
        case loads.Mass():
            entry = {"joint": load.joint, "mass": _number(load.amount)}
        case loads.Pulley():
            entry = {
                "joint": load.joint,
                "pulley": _directions(load.directions) or list(map(_number, load.angles)),
            }
            entry["mass" if load.is_mass else "tension"] = _number(load.amount)
        case loads.LineLoad():
            entry = {"member": load.member, **_parts("w", load.vector)}
            entry |= {"per": "projection"} if load.is_projected else {}
        case loads.PointLoad():
            entry = {"member": load.member, "at": _number(load.at), **_parts("f", load.vector)}
        case loads.Settlement():
            entry = {"joint": load.joint, **_parts("d", load.vector)}
        case loads.TemperatureChange():
            entry = {"member": load.member, "temperature": _number(load.amount)}
        case loads.Misfit():
            entry = {"member": load.member, "misfit": _number(load.amount)}
        case loads.SelfWeight():
            entry = {"self_weight": _number(load.factor)}
        case _:
            assert_never(load)
    return entry if load.case == loads.MAIN_CASE else {**entry, "case": load.case}
