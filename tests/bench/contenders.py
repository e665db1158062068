"""Each solver, from a parsed model file to a force for every member. Tension is positive.

A contender is a function that does its imports and returns the function to be timed. The models
have only pins, level rollers and joint loads. Those in space have no rollers.
"""

import json
import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

_PARTS = "fx", "fy", "fz"


def trussflow(method="stiffness", kernel="standard"):
    os.environ["TRUSSFLOW_KERNEL"] = kernel
    from trussflow import Truss

    return lambda model: Truss.from_dict(model).solve(method).forces


def command(method):
    """The whole command, from starting Python to printing the answer, on the kernel it chooses."""

    def solve(model):
        with tempfile.TemporaryDirectory() as folder:
            (file := Path(folder, "model.json")).write_text(json.dumps(model))
            words = sys.executable, "-m", "trussflow", "solve", file, "--method", method, "--json"
            return json.loads(subprocess.check_output(words))["forces"]

    return solve


def opensees(system):
    import openseespy.opensees as ops

    def solve(model):
        ops.wipe()
        dimension = len(next(iter(model["joints"].values())))
        ops.model("basic", "-ndm", dimension, "-ndf", dimension)
        tags = {name: tag for tag, name in enumerate(model["joints"], start=1)}
        for name, point in model["joints"].items():
            ops.node(tags[name], *map(float, point))
        for name, support in model["supports"].items():
            ops.fix(tags[name], int(support["type"] == "pin"), *[1] * (dimension - 1))
        ops.uniaxialMaterial("Elastic", 1, float(next(iter(model["members"].values()))["E"]))
        for tag, bar in enumerate(model["members"].values(), start=1):
            ops.element("Truss", tag, tags[bar["from"]], tags[bar["to"]], float(bar["A"]), 1)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for load in model["loads"]:
            ops.load(tags[load["joint"]], *(float(load.get(key, 0)) for key in _PARTS[:dimension]))
        ops.system(system)
        ops.numberer("RCM" if system == "BandSPD" else "Plain")
        ops.constraints("Plain")
        ops.integrator("LoadControl", 1.0)
        ops.algorithm("Linear")
        ops.analysis("Static")
        assert ops.analyze(1) == 0
        return {name: ops.basicForce(tag)[0] for tag, name in enumerate(model["members"], start=1)}

    return solve


def anastruct():
    from anastruct import SystemElements

    def solve(model):
        system, joints, nodes = SystemElements(), model["joints"], {}
        for bar in model["members"].values():
            ends = [joints[bar["from"]], joints[bar["to"]]]
            element = system.element_map[system.add_truss_element(ends, EA=bar["E"] * bar["A"])]
            nodes[element.vertex_1.x, element.vertex_1.y] = element.node_id1
            nodes[element.vertex_2.x, element.vertex_2.y] = element.node_id2
        for name, support in model["supports"].items():
            add = system.add_support_hinged if support["type"] == "pin" else system.add_support_roll
            add(nodes[tuple(joints[name])])
        for load in model["loads"]:
            node = nodes[tuple(joints[load["joint"]])]
            system.point_load(node, Fx=load.get("fx", 0), Fy=load.get("fy", 0))
        system.solve()
        return {name: system.element_map[i].N_1 for i, name in enumerate(model["members"], start=1)}

    return solve


def pynite():
    from Pynite import FEModel3D

    def solve(model):
        frame, sample = FEModel3D(), next(iter(model["members"].values()))
        frame.add_material("material", sample["E"], sample["E"], 0.3, 0)
        frame.add_section("section", sample["A"], 1, 1, 1)
        for name, point in model["joints"].items():
            kind, is_plane = model["supports"].get(name, {}).get("type"), len(point) == 2
            frame.add_node(name, *[*point, 0][:3])
            held = kind == "pin", bool(kind), is_plane or bool(kind)
            frame.def_support(name, *held, True, True, True)
        for name, bar in model["members"].items():
            frame.add_member(name, bar["from"], bar["to"], "material", "section")
            frame.def_releases(name, Ryi=True, Rzi=True, Ryj=True, Rzj=True)
        for load in model["loads"]:
            for key in load.keys() & _PARTS:
                frame.add_node_load(load["joint"], key.upper(), load[key])
        frame.analyze_linear()
        return {name: -member.axial(0) for name, member in frame.members.items()}

    return solve


def dense():
    """The matrix analysis of the paper's comparison: a full K, and Gaussian elimination.

    It is in plain Python, as redistribution is, so that the two compete on equal terms.
    """
    from trussflow.files.native.truss_reader import from_document
    from trussflow.linalg.elimination import solve_dense
    from trussflow.methods.posing import problem_of
    from trussflow.methods.stiffness import stiffness_matrix

    def solve(model):
        problem = problem_of(from_document(model))
        structure, freedoms = problem.structure, problem.structure.freedoms
        free = [i for i in range(len(freedoms)) if i not in freedoms.held]
        entry, loads = (
            stiffness_matrix(structure).entries().get,
            freedoms.resolve(problem.loading.loads),
        )
        matrix = [[entry((i, j), 0.0) for j in free] for i in free]
        found = dict(zip(free, solve_dense(matrix, [loads[i] for i in free])))
        stretches = structure.stretches([found.get(i, 0.0) for i in range(len(freedoms))])
        forces = (k * d for k, d in zip(structure.stiffnesses, stretches))
        return dict(zip(model["members"], forces))

    return solve


OPENSEES = {f"OpenSeesPy {it}": partial(opensees, it) for it in ("BandSPD", "SparseSYM", "UmfPack")}
CONTENDERS = {
    "standard": trussflow,
    "SciPy": partial(trussflow, kernel="scipy"),
    "NumPy": partial(trussflow, kernel="numpy"),
    "redistribution, the whole command": partial(command, "redistribution"),
    "redistribution on arrays": partial(trussflow, "redistribution", "numpy"),
    "joints": partial(trussflow, "joints"),
    "redistribution": partial(trussflow, "redistribution"),
    "dense": dense,
    "anaStruct": anastruct,
    "PyNite": pynite,
    **OPENSEES,
}
