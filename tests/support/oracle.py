"""An independent dense solver in NumPy and SciPy, reading the file format directly.

It solves for forces and displacements together, as one saddle-point system. None of
Trussflow's methods works that way, and it imports nothing from them.
"""

import math

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.linalg import spsolve

from support.longhand import in_numbers, subsets

_SENSES = {"tension": 1, "cable": 1, "compression": -1}


def _dimension(document):
    return len(next(iter(document["joints"].values())))


def held_ways(document, joint):
    """The square unit vectors along which the support at a joint would hold, as a roller."""
    support = document["supports"][joint]
    if _dimension(document) == 2:
        angle = math.radians(support.get("angle", 90))
        return [(math.cos(angle), math.sin(angle))]
    up = np.eye(3)["xyz".index(document.get("up", "z"))]
    basis, sizes = np.linalg.qr(np.transpose(support.get("directions", [up])))
    return list((basis * np.sign(np.diag(sizes))).T)


def _system(document):
    document = in_numbers(document) if document.get("version", 1) > 1 else document
    axes = "xyz"[: (n := _dimension(document))]
    up = axes.index(document.get("up", axes[-1]))
    index = {name: n * place for place, name in enumerate(document["joints"])}
    size = n * len(index)
    rows, flexibility, misfit, applied = [], [], [], np.zeros(size)
    loads = document.get("loads", [])
    weight = sum(load.get("self_weight", 0) for load in loads)
    for name, member in document["members"].items():
        i, j = index[member["from"]], index[member["to"]]
        span = np.subtract(document["joints"][member["to"]], document["joints"][member["from"]])
        length = math.hypot(*span)
        row = np.zeros(size)
        row[i : i + n], row[j : j + n] = -span / length, span / length
        rows.append(row)
        flexibility.append(length / (member.get("E", 1) * member.get("A", 1)))
        own = [load for load in loads if load.get("member") == name]
        heat = sum(load.get("temperature", 0) for load in own) * member.get("alpha", 0) * length
        misfit.append(heat + sum(load.get("misfit", 0) for load in own))
        applied[[i + up, j + up]] -= (
            weight * member.get("unit_weight", 0) * member.get("A", 0) * length / 2
        )
    restraints = []
    for name, support in document["supports"].items():
        ways = {
            "pin": [(axis, math.inf) for axis in np.eye(n)],
            "roller": [(way, math.inf) for way in held_ways(document, name)],
            "spring": zip(np.eye(n), (support.get(f"k{axis}") for axis in axes)),
        }[support["type"]]
        own = [load for load in loads if load.get("joint") == name]
        ground = [sum(load.get(f"d{axis}", 0) for load in own) for axis in axes]
        for way, stiffness in ways:
            if stiffness:
                row = np.zeros(size)
                row[index[name] : index[name] + n] = np.negative(way)
                rows.append(row)
                flexibility.append(1 / stiffness)
                misfit.append(-np.dot(way, ground))
                restraints.append((name, np.array(way)))
    for load in loads:
        if "joint" in load:
            at = index[load["joint"]]
            applied[at : at + n] += [load.get(f"f{axis}", 0) for axis in axes]
    return np.array(rows), np.array(flexibility), np.array(misfit), applied, restraints


def compatibility_matrix(document):
    """One row for each member and then each reaction, and a column for each freedom."""
    return _system(document)[0]


def applied_loads(document):
    """The force on each joint, self weight included."""
    return _system(document)[3].reshape(-1, _dimension(document))


def survey(document):
    """Mechanisms, total and internal degree, and the least singular value that is not zero."""
    matrix, members = compatibility_matrix(document), len(document["members"])
    values = linalg.svdvals(matrix)
    rank = int(np.sum(values > 1e-11))
    internal = members - int(np.sum(linalg.svdvals(matrix[:members]) > 1e-11))
    return matrix.shape[1] - rank, len(matrix) - rank, internal, values[rank - 1]


def solve(document):
    """The answer, or `None` if the truss stands only when a cable pushes.

    Each subset of the one-way links is tried as the slack ones. It holds if what is left is stable,
    every acting link has its own sense, and every slack one has room to spare.
    """
    matrix, flexibility, misfit, _, restraints = system = _system(document)
    parts = [*document["members"].values(), *(document["supports"][at] for at, _ in restraints)]
    senses = {
        link: _SENSES[kind]
        for link, one in enumerate(parts)
        if (kind := one.get("only", one.get("type"))) in _SENSES
    }
    for slack in subsets(list(senses)):
        if (
            slack
            and np.linalg.matrix_rank(np.delete(matrix, slack, axis=0), 1e-9) < matrix.shape[1]
        ):
            continue
        answer, forces = _solved(document, system, slack)
        stretches = matrix @ np.concatenate(list(answer["displacements"].values())) - misfit
        least = 1e-9 * max(np.abs(forces).max(), np.abs(misfit).max() / flexibility.max())
        room = 1e-9 * np.abs(stretches).max()
        if all(
            sense * stretches[link] <= room if link in slack else sense * forces[link] >= -least
            for link, sense in senses.items()
        ):
            return answer
    return None


def _solved(document, system, slack):
    matrix, flexibility, misfit, applied, restraints = system
    (links, size), n = matrix.shape, _dimension(document)
    typical = np.median(flexibility[: len(document["members"])])
    system = np.block(
        [[-np.diag(flexibility / typical), matrix], [matrix.T, np.zeros((size, size))]]
    )
    right = np.concatenate([misfit / typical, applied])
    for link in slack:  # its equation says only that it carries nothing
        system[link], right[link] = np.eye(len(system))[link], 0
    factor = linalg.lu_factor(system)
    answer = np.zeros(len(right))
    for _ in range(4):  # refine, summing each residual without rounding
        residual = [math.fsum([*terms, b]) for terms, b in zip(-system * answer, right)]
        answer += linalg.lu_solve(factor, residual)
    reactions = {name: np.zeros(n) for name in document["supports"]}
    for (name, way), force in zip(restraints, answer[len(document["members"]) : links]):
        reactions[name] += force * way
    return {
        "forces": dict(zip(document["members"], answer)),
        "reactions": reactions,
        "displacements": dict(zip(document["joints"], typical * answer[links:].reshape(-1, n))),
    }, answer[:links]


def assert_close(found, expected, tolerance, floor=0.0):
    """Every expected number is matched, to a share of the largest of them."""
    wanted = np.array(list(expected.values()), dtype=float)
    got = np.array([found[name] for name in expected], dtype=float)
    limit = tolerance * max(floor, np.abs(wanted).max())
    np.testing.assert_allclose(got, wanted, rtol=0, atol=limit)


def sparse_forces(document):
    """For a large truss on pins under joint loads: the same saddle-point system, kept sparse."""
    free = [name for name in document["joints"] if name not in document["supports"]]
    n, members = _dimension(document), document["members"]
    index = {name: n * place for place, name in enumerate(free)}
    cosines, flexibility = sparse.lil_array((len(members), n * len(free))), []
    for row, member in enumerate(members.values()):
        span = np.subtract(document["joints"][member["to"]], document["joints"][member["from"]])
        flexibility.append(math.hypot(*span) / (member["E"] * member["A"]))
        for end, sign in ((member["from"], -1), (member["to"], 1)):
            if end in index:
                cosines[row, index[end] : index[end] + n] = sign * span / math.hypot(*span)
    right = np.zeros(len(members) + n * len(free))
    for load in document["loads"]:
        place = len(members) + index[load["joint"]]
        right[place : place + n] += [load.get(key, 0) for key in ("fx", "fy", "fz")[:n]]
    softness = sparse.diags_array(np.divide(flexibility, -max(flexibility)))
    system = sparse.block_array([[softness, cosines], [cosines.T, None]], format="csc")
    return dict(zip(members, spsolve(system, right)))
