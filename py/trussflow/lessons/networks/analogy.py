"""A truss and a flow network on one graph, matched term by term (Fenves, 1982)."""

from dataclasses import replace
from typing import NamedTuple

from trussflow.catalogue.examples import example
from trussflow.drawing.scene import Scene
from trussflow.drawing.viewpoint import viewpoint_for
from trussflow.errors import TrussflowError
from trussflow.lessons.matrices import MOST_FREEDOMS, Assembly, vector
from trussflow.lessons.matrix_symbols import SMALL_K, D, K, Q
from trussflow.lessons.steps import Matrix
from trussflow.lessons.study import Study
from trussflow.linalg.points import coordinates, in_plane
from trussflow.methods.posing import problem_of
from trussflow.model import Fixed, Force, Member, Model, Pin, Roller
from trussflow.structure.loading import joint_loads

MOST_BRANCHES = 15


class Side(NamedTuple):
    """The truss's half of the analogy, or the network's."""

    scene: Scene
    terms: dict[str, tuple[str, Matrix]]
    """For each letter, its meaning and its value."""


def _network_like(truss: Model) -> Model:
    """A network on a truss's graph. Each admittance is a stiffness, and each load flows in."""
    stiffness = problem_of(truss).structure.stiffnesses
    bars = zip(truss.members.items(), stiffness)
    branches = {name: Member(bar.start, bar.end, admittance=k) for (name, bar), k in bars}
    loads = joint_loads(truss, None)
    inflows = tuple(Force(joint, (abs(load),)) for joint, load in loads.items())
    fixed = dict.fromkeys(truss.supports, Fixed())
    flat = viewpoint_for(truss).flat
    places = {name: coordinates(flat(at)) for name, at in truss.points.items()}
    return Model(places, branches, dict(fixed), inflows, network_kind="circuit")


def _truss_like(network: Model) -> Model:
    """A truss on a network's graph, pinned at the first datum, with a roller furthest from it."""
    if any(not network.span(name) for name in network.members):
        return Model()
    EA = {name: one.conductance * network.length(name) for name, one in network.members.items()}
    members = {name: Member(b.start, b.end, EA[name], 1.0) for name, b in network.members.items()}
    pin, at = next(iter(network.supports), ""), network.phasors
    inflows = joint_loads(network, None)
    loads = tuple(Force(joint, (0.0, -in_plane(inflow).real)) for joint, inflow in inflows.items())
    loads = loads or (Force(max(at, key=lambda name: at[name].imag), (0.0, -1.0)),)
    roller = max(reversed(list(at)), key=lambda name: abs((at[name] - at.get(pin, 0j)).real))
    return Model(network.joints, members, {pin: Pin(), roller: Roller()} if pin else {}, loads)


def _meanings(model: Model) -> dict[str, str]:
    if model.is_network:
        potential = model.terms.potential
        return {
            "A": f"Incidence: from {potential}s to drops",
            "k": f"Admittance: from drop to {model.terms.flow}",
            "K": "Aᵀ·k·A, with one row to a node",
            "D": f"{potential.capitalize()}s, known at the fixed nodes",
            "Q": "K·D: the inflows and the supplies",
        }
    return {
        "A": "Direction cosines: from displacements to stretches",
        "k": "Stiffness EA/L: from stretch to force",
        "K": "Aᵀ·k·A, with two rows to a joint",
        "D": "Displacements, known at the supports",
        "Q": "K·D: the loads and the reactions",
    }


def _side(model: Model) -> Side:
    study = Study(problem_of(model))
    assembly = Assembly(study)
    freedoms = assembly.freedoms
    at_members = {(link, 0): [f"member:{name}"] for link, name in enumerate(model.members)}
    at_joints = {(i, 0): [f"joint:{study.names[i // model.dimension]}"] for i in freedoms}
    matrices = {
        "A": assembly.incidence(),
        "k": replace(assembly.stiffnesses(SMALL_K), owners=at_members),
        "K": assembly.matrix(K, freedoms, freedoms),
        "D": replace(assembly.displacements(D), owners=at_joints),
        "Q": replace(vector(Q, assembly.labels, study.external_forces), owners=at_joints),
    }
    terms = {letter: (meaning, matrices[letter]) for letter, meaning in _meanings(model).items()}
    return Side(replace(study.solved_scene(), moving=False), terms)


def analogy(model: Model) -> tuple[Side, Side, bool]:
    """A truss and its network, and whether one is this model. A large one gets an example."""
    if 2 * len(model.joints) <= MOST_FREEDOMS and 0 < len(model.members) <= MOST_BRANCHES:
        try:
            if model.is_network:
                return _side(_truss_like(model)), _side(model), True
            return _side(model), _side(_network_like(model)), True
        except TrussflowError:
            pass
    network = example("four-nodes")
    return _side(_truss_like(network)), _side(network), False
