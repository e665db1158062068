"""Space trusses as documents of the file format. It imports nothing of Trussflow's."""

import itertools
import math
import random

HEADER = {"format": "trussflow", "version": 2}


def space_truss(joints, members, supports, loads, **rest):
    """`members` is names such as "AB BC", and `loads` has a force for each of some joints."""
    bar = rest.pop("bar", {})
    return HEADER | {
        "joints": {name: list(at) for name, at in joints.items()},
        "members": {name: {"from": name[0], "to": name[1], **bar} for name in members.split()},
        "supports": {
            at: {"type": it} if isinstance(it, str) else it for at, it in supports.items()
        },
        "loads": [{"joint": at, **dict(zip(("fx", "fy", "fz"), P))} for at, P in loads.items()],
        **rest,
    }


def roller(*directions):
    return {"type": "roller", "directions": [list(way) for way in directions]}


def tripod(height):
    """Three legs from a circle of radius 3, with EA = 1000, carrying 12 at the top."""
    angles = map(math.radians, (10, 130, 250))
    feet = {name: (3 * math.cos(at), 3 * math.sin(at), 0) for name, at in zip("ABC", angles)}
    joints, pins = feet | {"T": (0, 0, height)}, dict.fromkeys("ABC", "pin")
    return space_truss(joints, "AT BT CT", pins, {"T": (0, 0, -12)}, bar={"E": 500, "A": 2})


def bracket():
    """Bedford and Fowler, Statics, 4th edition, problem 6.64, as quoted in Pynite's examples."""
    joints = {"A": (1.1, -0.4, 0), "B": (1, 0, 0), "C": (0, 0, 0.6), "D": (0, 0, -0.4)}
    joints["E"] = (0, 0.8, 0)
    return space_truss(
        joints, "AB AC AD BC BD BE", dict.fromkeys("CDE", "pin"), {"A": (10, 60, 20)}
    )


def box(without=""):
    """A box with a diagonal in each face, on six reactions. It is determinate."""
    corners = [(x, y, z) for z in (0, 2) for x, y in ((0, 0), (4, 0), (4, 3), (0, 3))]
    members = "AB BC CD AD EF FG GH EH AE BF CG DH AC EG AF BG CH DE".replace(without or "?", "")
    supports = {"A": "pin", "B": roller((0, 1, 0), (0, 0, 1)), "D": "roller"}
    return space_truss(dict(zip("ABCDEFGH", corners)), members, supports, {"G": (3, -4, -12)})


def random_space_truss(seed):
    """A small truss with every kind of support and load. Some are determinate, and some move."""
    chance = random.Random(seed)
    grid = chance.sample(list(itertools.product(range(3), repeat=3)), chance.randint(5, 9))
    blur = chance.choice([0, 0.3])  # on the exact grid, many members share a plane
    names = "ABCDEFGHI"[: len(grid)]
    joints = {
        n: [round(x + chance.uniform(-blur, blur), 2) for x in at] for n, at in zip(names, grid)
    }
    pairs = [a + b for i, b in enumerate(names) for a in chance.sample(names[:i], min(i, 3))]
    others = [a + b for a, b in itertools.combinations(names, 2) if a + b not in pairs]
    added, taken = chance.choice([(0, 0), (0, 0), (0, 0), (1, 1), (2, 2), (1, 0), (3, 0), (0, 1)])
    pairs = [*pairs[: len(pairs) - taken], *chance.sample(others, min(len(others), added))]
    ways = [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0, -1), (1, 2, 2), (3, -4, 0)]
    a, b, c, d, e = chance.sample(names, 5)

    def held(amount):
        return roller(*chance.sample(ways[:3] + ways[4:], amount))

    supports = chance.choice(
        [
            {a: "pin", b: held(2), c: "roller"},
            {a: "pin", b: held(2), c: {"type": "link", "directions": [chance.choice(ways)]}},
            {a: held(2), b: held(2), c: held(2)},
            {a: "pin", b: held(1), c: held(1), d: {"type": "spring", "kz": 70}},
            {a: "pin", b: "pin", c: {"type": "spring", "kx": 40, "ky": 20, "kz": 70}},
        ]
    )
    force = [chance.randint(-9, 9) for _ in "xyz"]
    document = space_truss(joints, " ".join(pairs), supports, {e: force}, up=chance.choice("yz"))
    for bar in document["members"].values():
        bar |= {"E": 9000, "A": chance.randint(1, 5), "unit_weight": 0.1, "alpha": 1e-5}
    loads = [
        {"joint": a, "dx": 0.001, "dy": -0.002, "dz": 0.003},
        {"joint": d, "mass": 300},
        {"joint": e, "pulley": [[1, 2, -2], [0, 0, -1]], "tension": 4},
        {"member": pairs[0], "misfit": 0.004},
        {"member": pairs[1], "temperature": 30},
        {"member": pairs[2], "wx": 1, "wz": -2, "per": chance.choice(["length", "projection"])},
        {"member": pairs[3], "at": 0.25, "fy": 2, "fz": -6},
        {"self_weight": 1},
    ]
    document["loads"] += chance.sample(loads, chance.randint(0, 4))
    return document


def double_layer_grid(n):
    """n × n pyramids under a square roof, pinned round the edge below: 8·n² members."""
    top = {f"T{i}_{j}": [2 * i, 2 * j, 1.5] for i in range(n + 1) for j in range(n + 1)}
    low = {f"L{i}_{j}": [2 * i + 1, 2 * j + 1, 0] for i in range(n) for j in range(n)}
    joints, squares = top | low, list(itertools.product(range(n + 1), repeat=2))
    steps = [(layer, layer, step) for layer in "TL" for step in ((1, 0), (0, 1))]
    steps += (("L", "T", step) for step in itertools.product((0, 1), repeat=2))
    ends = (
        (f"{a}{i}_{j}", f"{b}{i + di}_{j + dj}") for i, j in squares for a, b, (di, dj) in steps
    )
    members = {
        f"{a}-{b}": {"from": a, "to": b, "E": 200e6, "A": 0.002}
        for a, b in ends
        if a in joints and b in joints
    }
    edge = (name for name, (x, y, _) in low.items() if {x, y} & {1, 2 * n - 1})
    return HEADER | {
        "joints": joints,
        "members": members,
        "supports": {name: {"type": "pin"} for name in edge},
        "loads": [{"joint": name, "fz": -10} for name in top],
    }


def dome_of_120_bars():
    """The dome that Soh and Yang (1996) made a benchmark of optimisation, in inches and kips."""
    rings = {"A": (1, 0, 275.59), "B": (12, 273.26, 196.85), "C": (24, 492.12, 118.11)}
    rings["D"] = (12, 625.59, 0)
    joints = {
        f"{ring}{i}": [radius * math.cos(angle), radius * math.sin(angle), height]
        for ring, (count, radius, height) in rings.items()
        for i, angle in enumerate(math.tau * i / count for i in range(count))
    }
    ends = [(f"C{i}", f"C{(i + 1) % 24}") for i in range(24)]
    for i in range(12):
        ends += [("A0", f"B{i}"), (f"B{i}", f"B{(i + 1) % 12}")]
        ends += [(f"{ring}{i}", f"C{(2 * i + j) % 24}") for ring in "BD" for j in (-1, 0, 1)]
    loads = {"A": 13.49, "B": 6.744, "C": 2.248}
    return HEADER | {
        "units": {"length": "in", "force": "kip"},
        "joints": joints,
        "members": {f"{a}-{b}": {"from": a, "to": b, "E": 30450, "A": 3} for a, b in ends},
        "supports": {name: {"type": "pin"} for name in joints if name[0] == "D"},
        "loads": [{"joint": name, "fz": -loads[name[0]]} for name in joints if name[0] in loads],
    }
