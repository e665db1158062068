"""Endless determinate problems with tidy numbers. A level and a seed always give the same one.

Each is a strip of triangles, so it can be solved joint by joint, and cut through three members.
Loads are drawn again until the reactions come out as whole numbers or halves.
"""

import random
from collections.abc import Iterable, Sequence
from itertools import pairwise
from numbers import Integral
from typing import NamedTuple, TypeVar

from trussflow.errors import InvalidModelError
from trussflow.linalg.points import coordinates
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve
from trussflow.model import Force, Member, Model, Pin, Roller, Support, Units
from trussflow.model.model import joint_names, member_name

LEVELS = {
    1: "Five joints, and vertical loads.",
    2: "Up to eight joints, with a sideways load, an overhang or a wall.",
    3: "Up to twelve joints, with sloping chords and a sloping load.",
}
_PANELS = ((4, 3), (3, 4), (2, 1.5), (1.5, 2), (6, 2.5), (4, 2), (3, 2))
"""A panel's width and height. The first five have a diagonal of tidy length."""

T = TypeVar("T")
Line = tuple[complex, complex]


class _Dice:
    """Seeded random choices, made with `random()`, which alone is the same in every Python."""

    def __init__(self, seed: str) -> None:
        self._random = random.Random(seed).random

    def pick(self, choices: Sequence[T]) -> T:
        return choices[int(self._random() * len(choices))]

    def some(self, choices: Iterable[T], amount: int) -> list[T]:
        return sorted(choices, key=lambda _: self._random())[:amount]


class _Shape(NamedTuple):
    """An unloaded truss: the joints of its lower and upper chords, its members and supports."""

    low: list[complex]
    high: list[complex]
    lines: list[Line]
    supports: dict[complex, Support]


def problem(level: int, seed: int, units: Units | None = None) -> Model:
    """The practice problem with this level and seed."""
    if level not in LEVELS:
        raise InvalidModelError(f"There is no level {level!r}. Choose 1, 2 or 3.")
    if not isinstance(seed, Integral):
        raise InvalidModelError(f"A seed is a whole number, and {seed!r} is not.")
    dice, title = _Dice(f"{level} {seed}"), f"Level {level}, problem {seed}"
    while True:
        shape = _shape(dice, level)
        for _ in range(40):
            model = _model(shape, _loads(dice, level, shape), units or Units(), title)
            if _is_tidy(model):
                return model


def _shape(dice: _Dice, level: int) -> _Shape:
    width, height = dice.pick(_PANELS[: 4 if level == 1 else None])
    forms = ("warren", "wall", "girder") if level < 3 else ("roof", "camelback", "tapered")
    form = dice.pick(forms)
    if form in ("wall", "tapered"):
        panels = 2 if level == 1 else level + dice.pick((1, level - 1))
        taper = 0 if form == "wall" else 0.5 if width < 3 else 1
        return _cantilever(dice, width, [height + taper * i for i in reversed(range(panels))])
    if form == "warren":
        low = [complex(2 * width * i) for i in range(level + 2)]
        high = [point + complex(width, height) for point in low[:-1]]
        lines = [*pairwise(low), *pairwise(high), *zip(low, high), *zip(high, low[1:])]
    else:
        panels = 2 if level == 1 else dice.pick((3, 4) if level == 2 else (4, 5, 6))
        rises = [min(i, panels - i) - 1 for i in range(1, panels)]
        step = {"girder": 0, "camelback": 1, "roof": height}[form]
        low = [complex(width * i) for i in range(panels + 1)]
        high = [foot + 1j * (height + step * rise) for foot, rise in zip(low[1:], rises)]
        far_end = [low[-1]]
        if level == 1:  # a lone post would leave nothing to cut through
            high, far_end = [*high, low[-1] + 1j * height], []
        lines = [*pairwise(low), *pairwise([low[0], *high, *far_end]), *_web(dice, low[1:], high)]
    roller = low[-1] if level == 1 else dice.pick((low[-1], low[-1], low[-2]))
    return _Shape(low, high, lines, {low[0]: Pin(), roller: Roller()})


def _web(dice: _Dice, low: Sequence[complex], high: Sequence[complex]) -> list[Line]:
    """A post under each top joint, and a diagonal either way between each two posts."""
    posts = list(zip(low, high))
    return posts + [dice.pick(((a, d), (b, c))) for (a, b), (c, d) in pairwise(posts)]


def _cantilever(dice: _Dice, width: float, heights: Sequence[float]) -> _Shape:
    low = [complex(width * i) for i in range(len(heights) + 1)]
    high = [foot + 1j * height for foot, height in zip(low, heights)]
    lines = [*pairwise(low), *pairwise([*high, low[-1]]), *_web(dice, low, high)]
    return _Shape(low, high, lines, {high[0]: Pin(0), low[0]: Roller(0)})


def _loads(dice: _Dice, level: int, shape: _Shape) -> dict[complex, complex]:
    """Random loads by joint. The end of a cantilever or an overhang always gets one."""
    sizes = dice.pick((range(2, 13), range(4, 41, 4), range(10, 61, 5)))
    low, high = ([at for at in chord if at not in shape.supports] for chord in shape[:2])
    places = dice.some(dice.pick((low, high, low + high)), dice.pick((level, level + 1)))
    places += [at for at in shape.low[-1:] if at in low]
    loads = {at: -1j * dice.pick(sizes) for at in places}
    if level == 3:
        loads[dice.pick(high)] = dice.pick((3 - 4j, 4 - 3j, -3 - 4j)) * dice.pick((1, 2, 3, 4, 5))
    elif level == 2 and shape.low[-1] in shape.supports:  # neither a wall nor an overhang
        loads[high[0]] = complex(dice.pick(sizes))
    return loads


def _model(shape: _Shape, loads: dict[complex, complex], units: Units, title: str) -> Model:
    points = sorted([*shape.low, *shape.high], key=lambda at: (at.real, at.imag))
    names = dict(zip(points, joint_names()))
    ends = sorted(sorted((names[a], names[b])) for a, b in shape.lines)
    scale = 1 if units.metric else 2
    return Model(
        joints={name: coordinates(scale * at) for at, name in names.items()},
        members={member_name(a, b): Member(a, b) for a, b in ends},
        supports={names[at]: shape.supports[at] for at in points if at in shape.supports},
        loads=tuple(Force(names[at], coordinates(loads[at] + 0)) for at in points if at in loads),
        units=Units() if units.metric else Units("ft", "kip"),
        title=title,
    )


def _is_tidy(model: Model) -> bool:
    """Whether the reactions are whole numbers or halves, none zero, and most members are loaded."""
    solution = solve(problem_of(model), "joints")
    parts = [part for force in solution.reactions.values() for part in force]
    idle = sum(not force for force in solution.forces.values())
    in_halves = all(abs(2 * part - round(2 * part)) < 1e-9 for part in parts)
    all_push = all(map(any, solution.reactions.values()))
    return in_halves and all_push and idle <= len(model.members) / 4
