"""Flow networks for tests, and an independent solver for them."""

import random

import numpy as np
from hypothesis import strategies as st

from support.trusses import SEEDS


def network(branches, potentials, inflows=(), **rest):
    """A branch is its two ends and its admittance."""
    nodes = dict.fromkeys([*(end for branch in branches for end in branch[:2]), *potentials])
    return {
        "format": "trussflow",
        "version": 1,
        "kind": "network",
        "nodes": {
            name: [3 * (place % 4), 3 * (place // 4) + place % 2]
            for place, name in enumerate(nodes)
        },
        "branches": {
            f"b{i}": {"from": a, "to": b, "admittance": k} for i, (a, b, k) in enumerate(branches)
        },
        "potentials": dict(potentials),
        "inflows": dict(inflows),
        **rest,
    }


def fenves(inflows=(("1", 8),)):
    """Figure 1 of Fenves (1982)."""
    return network([(a, b, 1) for a, b in ("12", "23", "14", "24", "34")], {"4": 0}, inflows)


@st.composite
def networks(draw, loops=(0, 0, 1, 3, 8), fixed=(1, 1, 2, 3, 9)):
    """A random tree with more branches, parallel ones too, and sometimes a second part."""
    chance, branches, potentials, inflows = random.Random(draw(SEEDS)), [], {}, {}
    for part in "ab"[: chance.choice([1, 1, 1, 2])]:
        nodes = [f"{part}{i}" for i in range(chance.randint(2, 9))]
        pairs = [
            chance.sample([nodes[i], chance.choice(nodes[:i])], 2) for i in range(1, len(nodes))
        ]
        pairs += [chance.sample(nodes, 2) for _ in range(draw(st.sampled_from(loops)))]
        branches += [(a, b, 10 ** chance.uniform(-2, 2)) for a, b in pairs]
        held = chance.sample(nodes, min(len(nodes), draw(st.sampled_from(fixed))))
        potentials |= {node: chance.choice([0, chance.uniform(-20, 20)]) for node in held}
        inflows |= {node: chance.uniform(-5, 5) for node in chance.sample(nodes, 2)}
    model = network(branches, potentials, inflows, wording=chance.choice(["circuit", "pipes"]))
    for branch in model["branches"].values():
        if chance.random() < 0.5:
            branch["resistance"] = 1 / branch.pop("admittance")
    return model


def matrices(model):
    """A, the diagonal of k, and the inflows."""
    nodes, branches = list(model["nodes"]), model["branches"].values()
    a = np.array(
        [[(node == one["from"]) - (node == one["to"]) for node in nodes] for one in branches], float
    )
    k = np.array([one.get("admittance") or 1 / one["resistance"] for one in branches])
    return a, k, np.array([model["inflows"].get(node, 0.0) for node in nodes])


def solve(model):
    """Flows, potentials and supplies together, as one square system."""
    a, k, inflows = matrices(model)
    held = np.array(
        [[node == name for node in model["nodes"]] for name in model["potentials"]], float
    )
    (m, n), s = a.shape, len(held)
    system = np.block(
        [
            [np.diag(1 / k), -a, np.zeros((m, s))],
            [a.T, np.zeros((n, n)), -held.T],
            [np.zeros((s, m)), held, np.zeros((s, s))],
        ]
    )
    found = np.linalg.solve(system, [*np.zeros(m), *inflows, *model["potentials"].values()])
    parts = zip(
        ("flows", "potentials", "inflows"),
        ("branches", "nodes", "potentials"),
        np.split(found, [m, m + n]),
    )
    return {key: dict(zip(model[names], values)) for key, names, values in parts}
