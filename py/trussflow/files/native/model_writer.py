"""Writing a model in Trussflow's own format: stable, and one item to a line for clean diffs."""

import json
from collections.abc import Mapping
from typing import Any, assert_never

from trussflow.files.native.bulk import PROPERTY_KEYS
from trussflow.files.native.question_text import things_to_find
from trussflow.files.native.truss_reader import HEADER
from trussflow.model import Condition, Member, Model, Pin, Question, Roller, Spring, Support, loads
from trussflow.structure.loading import fixed_potentials, joint_loads

_ONE_ITEM_TO_A_LINE = ("joints", "members", "supports", "combinations", "nodes", "branches")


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
        document |= {"version": 2, "ask": question_entry(model.question)}
    return document


def question_entry(question: Question) -> dict[str, object]:
    """A question as it is written in a file."""
    find = list(things_to_find(question))
    return {"find": find} | ({"by": question.method} if question.method else {})


def condition_entry(condition: Condition) -> dict[str, object]:
    """A condition as it is written in a file."""
    return {"terms": _numbers(condition.terms), condition.relation: _number(condition.value)}


def _numbers(values: Mapping[Any, float]) -> dict[str, float]:
    return {str(name): _number(value) for name, value in values.items()}


def _points(model: Model) -> dict[str, list[float]]:
    return {name: list(map(_number, point)) for name, point in model.joints.items()}


def _network(model: Model) -> dict[str, Any]:
    return {
        "wording": model.network_kind,
        "nodes": _points(model),
        "branches": {name: _member(branch) for name, branch in model.members.items()},
        "potentials": _numbers(fixed_potentials(model)),
        "inflows": {name: _number(total.real) for name, total in joint_loads(model, None).items()},
    }


def _truss(model: Model) -> dict[str, Any]:
    document: dict[str, Any] = {
        "units": {"length": model.units.length, "force": model.units.force},
        "joints": _points(model),
        "members": {name: _member(member) for name, member in model.members.items()},
        "supports": {name: _support(support) for name, support in model.supports.items()},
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


def _number(value: float) -> float:
    """A number for JSON: an int if it is whole, so that it is written without “.0”."""
    return int(value) if abs(value) < 1e15 and value == int(value) else value


def _member(member: Member) -> dict[str, object]:
    properties = zip(PROPERTY_KEYS, member[2:])
    given = {key: _number(value) for key, value in properties if value is not None}
    return {"from": member.start, "to": member.end, **given}


def _support(support: Support) -> dict[str, object]:
    if isinstance(support, Roller):
        return {"type": "roller", "angle": _number(support.angle)}
    if isinstance(support, Spring):
        return {"type": "spring", "kx": _number(support.kx), "ky": _number(support.ky)}
    angle = support.angle if isinstance(support, Pin) else None
    return {"type": "pin"} | ({} if angle is None else {"angle": _number(angle)})


def _load(load: loads.Load) -> dict[str, object]:
    entry: dict[str, object]
    match load:
        case loads.Force():
            entry = {"joint": load.joint, **dict(zip(("fx", "fy"), map(_number, load.vector)))}
        case loads.Settlement():
            entry = {"joint": load.joint, **dict(zip(("dx", "dy"), map(_number, load.vector)))}
        case loads.TemperatureChange():
            entry = {"member": load.member, "temperature": _number(load.amount)}
        case loads.Misfit():
            entry = {"member": load.member, "misfit": _number(load.amount)}
        case loads.SelfWeight():
            entry = {"self_weight": _number(load.factor)}
        case _:
            assert_never(load)
    return entry if load.case == loads.MAIN_CASE else {**entry, "case": load.case}
