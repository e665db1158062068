"""Model documents for tests: regular families, and Hypothesis strategies for random ones."""

import copy
import itertools
import math
import random

from hypothesis import assume
from hypothesis import strategies as st

from support import oracle

METHODS = ("joints", "sections", "stiffness", "flexibility", "redistribution")
PIN, ROLLER = {"type": "pin"}, {"type": "roller"}


def document(joints, pairs, supports, loads=(), **properties):
    if isinstance(pairs, str):
        pairs = pairs.split()
    return {
        "format": "trussflow",
        "version": 1,
        "joints": {str(name): list(point) for name, point in joints.items()},
        "members": {
            f"{a}{b}" if isinstance(a, str) else f"{a}-{b}": {
                "from": str(a),
                "to": str(b),
                **properties,
            }
            for a, b in pairs
        },
        "supports": {str(name): dict(support) for name, support in supports.items()},
        "loads": list(loads),
    }


def warren(bays, depth=1.0):
    """Simply supported, bays of 2, and a load of 1 at the middle. `bays` is even."""
    last = 2 * bays
    joints = {i: (i, depth * (i % 2)) for i in range(last + 1)}
    pairs = [(i, i + step) for i in range(last) for step in (1, 2) if i + step <= last]
    loads = [{"joint": str(bays), "fy": -1}]
    return document(joints, pairs, {0: PIN, last: ROLLER}, loads, E=1000, A=1)


def warren_forces(bays, depth=1.0):
    """The closed form: a chord carries M/depth, and a diagonal carries V/sin θ."""
    forces = {}
    for i in range(2 * bays):
        shear = 0.5 if i < bays else -0.5
        forces[f"{i}-{i + 1}"] = shear * math.hypot(1, depth) / depth * (1 if i % 2 else -1)
        if i + 2 <= 2 * bays:
            moment = 0.5 * min(i + 1, 2 * bays - i - 1)
            forces[f"{i}-{i + 2}"] = moment / depth * (-1 if i % 2 else 1)
    return forces


def lattice(side):
    """A square grid of joints with a diagonal in every cell, pinned along its foot."""
    joints = {side * y + x: (x, y) for y in range(side) for x in range(side)}
    pairs = [
        (at, at + dx + side * dy)
        for at, (x, y) in joints.items()
        for dx, dy in ((1, 0), (0, 1), (1, 1))
        if x + dx < side and y + dy < side
    ]
    loads = [{"joint": str(side * side - 1), "fx": 1, "fy": -2}]
    return document(joints, pairs, dict.fromkeys(range(side), PIN), loads, E=1000, A=1)


def shuffled(model, seed=0):
    chance, model = random.Random(seed), copy.deepcopy(model)
    for key in ("joints", "members", "supports"):
        model[key] = dict(chance.sample(list(model[key].items()), len(model[key])))
    for member in model["members"].values():
        if chance.random() < 0.5:
            member["from"], member["to"] = member["to"], member["from"]
    return model


def moved(model, degrees=0.0, scale=1.0, shift=0j):
    """Turn, scale and shift the geometry, turning rollers and joint loads with it."""
    model = copy.deepcopy(model)
    turn = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    for name, point in model["joints"].items():
        z = complex(*point) * turn * scale + shift
        model["joints"][name] = [z.real, z.imag]
    for support in model["supports"].values():
        if support["type"] == "roller":
            support["angle"] = support.get("angle", 90) + degrees
    for load, (x, y) in itertools.product(model["loads"], (("fx", "fy"), ("dx", "dy"))):
        if x in load or y in load:
            z = complex(load.get(x, 0), load.get(y, 0)) * turn
            load[x], load[y] = z.real, z.imag
    return model


def random_truss(chance, spare, grid, springs=True):
    """Joints on a grid, tied by Henneberg steps of both kinds, and then meddled with.

    Splitting a member makes compound and complex trusses. Trading a member for a reaction makes
    arches. A coarse grid makes collinear and parallel lines common. Nothing ensures stability.
    """
    size = chance.randint(3, 11)
    joints = dict(enumerate(chance.sample(list(itertools.product(range(grid), repeat=2)), size)))
    pairs = [(0, 1)]
    for new in range(2, size):
        if new > 2 and chance.random() < 0.5:
            ends = pairs.pop(chance.randrange(len(pairs)))
            ends += (chance.choice([old for old in range(new) if old not in ends]),)
        else:
            ends = chance.sample(range(new), 2)
        pairs += [(old, new) for old in ends]
    reactions = 3
    while chance.random() < 0.3 and len(pairs) > 2:
        pairs.pop(chance.randrange(len(pairs)))
        reactions += 1
    for _ in range(spare):
        unused = [pair for pair in itertools.combinations(range(size), 2) if pair not in pairs]
        if unused and chance.random() < 0.7:
            pairs.append(chance.choice(unused))
        else:
            reactions += 1
    supports = {}
    for joint in chance.sample(range(size), size):
        if reactions > 0:
            both = reactions > 1 and chance.random() < 0.6
            angle = chance.choice([90, 90, 0, 45, 180, 270, chance.uniform(-360, 360)])
            supports[joint] = PIN if both else {"type": "roller", "angle": angle}
            if springs and chance.random() < 0.2:
                supports[joint] = {"type": "spring", "kx": 300 * both, "ky": 700}
            reactions -= 1 + both
    model = document(joints, pairs, supports, alpha=1e-4, unit_weight=0.05)
    for member in model["members"].values():
        member.update(E=chance.uniform(500, 5000), A=chance.uniform(0.5, 2))
    return model


def random_loads(chance, model, forces_only=False):
    def amount(size):
        return chance.uniform(-size, size)

    joints, members = list(model["joints"]), list(model["members"])
    loads = [{"joint": at, "fx": amount(10), "fy": amount(10)} for at in chance.sample(joints, 2)]
    others = [
        {"joint": chance.choice(list(model["supports"])), "dx": amount(0.02), "dy": amount(0.02)},
        {"member": chance.choice(members), "temperature": amount(50)},
        {"member": chance.choice(members), "misfit": amount(0.02)},
        {"self_weight": 1},
    ]
    return loads if forces_only else loads + [load for load in others if chance.random() < 0.4]


SEEDS = st.integers(0, 2**32)


@st.composite
def stable_trusses(draw, spares=(0, 0, 0, 1, 2, 4, 16), forces_only=False):
    """A loaded truss that the oracle finds well clear of any mechanism."""
    chance, spare = random.Random(draw(SEEDS)), draw(st.sampled_from(spares))
    for _ in range(50):
        model = random_truss(chance, spare, chance.choice([4, 6, 40]), springs=not forces_only)
        mechanisms, _, _, least = oracle.survey(model)
        if not mechanisms and least > 1e-3:
            return model | {"loads": random_loads(chance, model, forces_only)}
    return assume(False)


def methods_for(truss):
    return METHODS[2:] if truss.stability().degree else METHODS
