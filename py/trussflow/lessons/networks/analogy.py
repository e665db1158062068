"""A truss and a flow network on one graph, matched term by term (Fenves, 1982)."""

from dataclasses import replace
from typing import NamedTuple

from trussflow.catalogue.examples import example
from trussflow.drawing.scene import Scene
from trussflow.errors import TrussflowError
from trussflow.lessons.matrix.matrices import MOST_FREEDOMS, Assembly, incidence, vector
from trussflow.lessons.steps import Matrix
from trussflow.lessons.study import Study
from trussflow.methods.problem import problem_of
from trussflow.model import Fixed, Force, Member, Model, Pin, Roller
from trussflow.structure.freedoms import Numbering
from trussflow.structure.loading import joint_loads
from trussflow.text.printing import symbol

_MOST_BRANCHES = 15
_MEANINGS = {
    "A": (
        "Direction cosines: from displacements to stretches",
        "Incidence: from {potential}s to drops",
    ),
    "k": ("Stiffness EA/L: from stretch to force", "Admittance: from drop to {flow}"),
    "K": ("Aᵀ·k·A, with two rows to a joint", "Aᵀ·k·A, with one row to a node"),
    "D": ("Displacements, known at the supports", "{Potential}s, known at the fixed nodes"),
    "Q": ("K·D: the loads and the reactions", "K·D: the inflows and the supplies"),
}


class Side(NamedTuple):
    scene: Scene
    terms: dict[str, tuple[str, Matrix]]
    """For each letter, its meaning and its value."""


def _network_like(truss: Model) -> Model:
    """Each member conducts as much as it is stiff, and each load flows in."""
    stiffness = problem_of(truss).frame.network.stiffness
    branches = {
        name: Member(bar.start, bar.end, admittance=k)
        for (name, bar), k in zip(truss.members.items(), stiffness)
    }
    inflows = tuple(
        Force(joint, complex(abs(load))) for joint, load in joint_loads(truss, None).items()
    )
    return Model(
        truss.joints,
        branches,
        dict.fromkeys(truss.supports, Fixed()),
        inflows,
        network_kind="circuit",
    )


def _truss_like(network: Model) -> Model:
    """The first datum is a pin, and the node furthest to one side of it gets a roller."""
    if any(not network.span(name) for name in network.members):
        return Model()
    members = {
        name: Member(one.start, one.end, one.conductance * abs(network.span(name)), 1.0)
        for name, one in network.members.items()
    }
    pin, at = next(iter(network.supports), ""), network.joints
    loads = tuple(
        Force(joint, -1j * inflow) for joint, inflow in joint_loads(network, None).items()
    )
    loads = loads or (Force(max(at, key=lambda name: at[name].imag), -1j),)
    roller = max(reversed(list(at)), key=lambda name: abs((at[name] - at.get(pin, 0j)).real))
    return Model(at, members, {pin: Pin(), roller: Roller()} if pin else {}, loads)


def _side(model: Model) -> Side:
    study = Study(problem_of(model))
    frame, numbers, words = study.frame, Numbering(study.frame), model.terms
    labels = numbers.labels
    freedoms = range(len(numbers))
    items = [f"member:{name}" for name in model.members]
    at_joints = {(i, 0): [f"joint:{frame.names[node]}"] for i, (node, _) in enumerate(numbers.each)}
    ks = vector(symbol("k"), frame.link_names, frame.network.stiffness, frame.members)
    matrices = (
        incidence(frame, numbers),
        replace(ks, owners={(link, 0): [item] for link, item in enumerate(items)}),
        Assembly(frame.network, numbers, items, frame.members).matrix(
            symbol("K"), labels, freedoms, freedoms
        ),
        replace(
            vector(symbol("D"), labels, numbers.parts(study.outcome.moved), freedoms),
            owners=at_joints,
        ),
        replace(
            vector(symbol("Q"), labels, numbers.parts(study.external), freedoms), owners=at_joints
        ),
    )
    names = {
        "potential": words.potential,
        "Potential": words.potential.capitalize(),
        "flow": words.flow,
    }
    terms = {
        letter: (meanings[model.is_network].format(**names), matrix)
        for (letter, meanings), matrix in zip(_MEANINGS.items(), matrices)
    }
    return Side(replace(study.outcome_scene(study.outcome), moving=False), terms)


def analogy(model: Model) -> tuple[Side, Side, bool]:
    """The truss, the network, and whether one of them is this model, which must be small."""
    if (
        model.members
        and 2 * len(model.joints) <= MOST_FREEDOMS
        and len(model.members) <= _MOST_BRANCHES
    ):
        try:
            truss, network = (
                (_truss_like(model), model) if model.is_network else (model, _network_like(model))
            )
            return _side(truss), _side(network), True
        except TrussflowError:
            pass
    network = example("four-nodes")
    return _side(_truss_like(network)), _side(network), False
