"""Writing a model in Trussflow's own format: stable, and one item to a line for clean diffs."""

import json
from typing import Any

from trussflow.formats.native import VERSION
from trussflow.model import (
    MAIN_CASE,
    Force,
    Load,
    Member,
    Model,
    Movement,
    Roller,
    Spring,
    Strain,
    Support,
)


def to_document(model: Model) -> dict[str, Any]:
    document: dict[str, Any] = {"format": "trussflow", "version": VERSION, "title": model.title}
    if model.description:
        document["description"] = model.description
    document |= {
        "units": {"length": model.units.length, "force": model.units.force},
        "joints": {name: [_tidy(p.real), _tidy(p.imag)] for name, p in model.joints.items()},
        "members": {name: _member(member) for name, member in model.members.items()},
        "supports": {name: _support(support) for name, support in model.supports.items()},
        "loads": [_load(load) for load in model.loads],
    }
    if model.cases != (MAIN_CASE,):
        document["cases"] = list(model.cases)
    if model.combinations:
        document["combinations"] = {
            name: {case: _tidy(factor) for case, factor in factors.items()}
            for name, factors in model.combinations.items()
        }
    return document


def to_json(model: Model) -> str:
    lines = []
    for key, value in to_document(model).items():
        text = _inline(value)
        if value and key == "loads":
            text = "[\n    " + ",\n    ".join(map(_inline, value)) + "\n  ]"
        elif value and key in ("joints", "members", "supports", "combinations"):
            items = (f"{_inline(name)}: {_inline(item)}" for name, item in value.items())
            text = "{\n    " + ",\n    ".join(items) + "\n  }"
        lines.append(f'  "{key}": {text}')
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _inline(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _tidy(value: float) -> float:
    """A whole number is written without “.0”."""
    return int(value) if abs(value) < 1e15 and value == int(value) else value


def _member(member: Member) -> dict[str, object]:
    properties = {
        "E": member.modulus,
        "A": member.area,
        "alpha": member.expansion,
        "unit_weight": member.unit_weight,
    }
    given = {key: _tidy(value) for key, value in properties.items() if value is not None}
    return {"from": member.start, "to": member.end, **given}


def _support(support: Support) -> dict[str, object]:
    if isinstance(support, Roller):
        return {"type": "roller", "angle": _tidy(support.angle)}
    if isinstance(support, Spring):
        return {"type": "spring", "kx": _tidy(support.kx), "ky": _tidy(support.ky)}
    return {"type": "pin"} | ({} if support.angle is None else {"angle": _tidy(support.angle)})


def _load(load: Load) -> dict[str, object]:
    entry: dict[str, object]
    if isinstance(load, Force | Movement):
        x, y = ("fx", "fy") if isinstance(load, Force) else ("dx", "dy")
        entry = {"joint": load.joint, x: _tidy(load.vector.real), y: _tidy(load.vector.imag)}
    elif isinstance(load, Strain):
        entry = {"member": load.member, load.kind: _tidy(load.amount)}
    else:
        entry = {"self_weight": _tidy(load.factor)}
    return entry if load.case == MAIN_CASE else {**entry, "case": load.case}
