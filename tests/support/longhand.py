"""A version 2 model, reduced by hand to the plain one that the oracle solves.

It imports nothing of Trussflow's. Expressions go through SymPy's own parser, and slack members are
found by trying every subset of them.
"""

import itertools
import math
import re

import numpy as np
import sympy
from sympy.parsing import sympy_parser

_IN_DEGREES = {
    "sin": lambda x: sympy.sin(sympy.rad(x)),
    "cos": lambda x: sympy.cos(sympy.rad(x)),
    "tan": lambda x: sympy.tan(sympy.rad(x)),
}
_WORDS = ("from", "to", "type", "joint", "member", "case", "only", "per", "section")
_NEWTONS = {"N": 1, "kN": 1000, "lbf": 4.4482216152605, "kip": 4448.2216152605}


def value_of_formula(text, symbols):
    """A formula of an answer, as SymPy reads it."""
    return float(
        sympy.sympify(text, locals={name: sympy.Float(x, 20) for name, x in symbols.items()})
    )


def _evaluated(item, symbols):
    if isinstance(item, dict):
        return {
            key: one if key in _WORDS else _evaluated(one, symbols) for key, one in item.items()
        }
    if isinstance(item, list | tuple):
        return [_evaluated(one, symbols) for one in item]
    if not isinstance(item, str):
        return item
    names = _IN_DEGREES | {name: sympy.Float(x, 20) for name, x in symbols.items()}
    text = re.sub(r"(?<=\d)(?=[^\W\de])", "*", item.replace("°", "").replace("^", "**"))
    return float(sympy_parser.parse_expr(text, names))


def _joint_loads(load, model):
    gravity = 9.81 / _NEWTONS[model.get("units", {}).get("force", "kN")]
    axes = "xyz"[: len(next(iter(model["joints"].values())))]

    def on(joint, force):
        return {"joint": joint} | {f"f{axis}": part for axis, part in zip(axes, force)}

    if "pulley" in load:
        pull, ways = load.get("tension", load.get("mass", 0) * gravity), np.array(load["pulley"])
        if ways.ndim == 1:
            ways = np.column_stack([np.cos(np.radians(ways)), np.sin(np.radians(ways))])
        return [on(load["joint"], pull * way / np.linalg.norm(way)) for way in ways]
    if "mass" in load:
        return [{"joint": load["joint"], "f" + model.get("up", axes[-1]): -load["mass"] * gravity}]
    if "member" not in load or not load.keys() & {"wx", "wy", "wz", "at"}:
        return [load]
    ends = [model["members"][load["member"]][end] for end in ("from", "to")]
    span = np.subtract(*(model["joints"][end] for end in ends))
    is_projected = load.get("per") == "projection"
    lengths = [
        math.hypot(*(np.delete(span, i) if is_projected else span)) for i in range(len(axes))
    ]
    force = np.array(
        [load.get(f"f{a}", load.get(f"w{a}", 0) * over) for a, over in zip(axes, lengths)]
    )
    at = load.get("at", 0.5)
    return [on(end, force * share) for end, share in zip(ends, (1 - at, at))]


def _area(section):
    shape, *sizes = section.replace(" x ", " ").split()
    first, last = float(sizes[0]), float(sizes[-1])
    return {
        "round": math.pi * first**2 / 4,
        "tube": math.pi * last * (first - last),
        "rectangle": first * last,
    }[shape]


def in_numbers(document):
    """The same model in plain numbers, with every load on a joint, and each link as a roller."""
    parts = {key: document.get(key, {}) for key in ("joints", "members", "supports", "loads")}
    model = document | _evaluated(parts, document.get("symbols", {}))
    for member in (one for one in model["members"].values() if "section" in one):
        member["A"] = _area(member["section"])
    for support in (one for one in model["supports"].values() if one["type"] in ("link", "cable")):
        support.update(type="roller", only="tension" if support["type"] == "cable" else None)
    return model | {"loads": [one for load in model["loads"] for one in _joint_loads(load, model)]}


def subsets(names):
    """Every subset, the smallest first."""
    sizes = range(len(names) + 1)
    return itertools.chain.from_iterable(itertools.combinations(names, size) for size in sizes)
