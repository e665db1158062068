"""Redundants, and the states of self-stress that go with them.

A redundant is a link that can be released and still leave the structure standing. A unit force in
it is held by forces in the other links with no load at all, Aᵀ·q = 0: a state of self-stress.
"""

import random
from collections.abc import Mapping, Sequence

from trussflow.linalg.elimination import CONSTANT, Row, solve_rows
from trussflow.linalg.vectors import Vector, cleared
from trussflow.stability.mechanism import Mechanism
from trussflow.stability.rigidity import rigidity_of
from trussflow.stability.verdict import truss_mechanism
from trussflow.structure.numbering import Structure


def release(structure: Structure, chosen: Sequence[int]) -> list[int] | Mechanism:
    """The chosen links, and enough others to make a truss determinate. Or else how it moves."""
    kept = [link for link in range(len(structure.links)) if link not in chosen]
    rest = structure.without(chosen)
    rigidity = rigidity_of(rest)
    if rigidity.mechanisms:
        return truss_mechanism(rest, rigidity)
    return [*chosen, *(kept[link] for link in rigidity.redundants)]


def released_forces(
    structure: Structure,
    redundants: Sequence[int],
    given: Mapping[int, float],
    loads: Sequence[Vector] = (),
) -> list[float]:
    """The force in every link by statics, when some redundants carry these and the others none."""
    known = dict.fromkeys(redundants, 0.0) | dict(given)
    rows: list[Row] = []
    for joint in structure.end_to_end():
        for axis, load in enumerate(loads[joint] if loads else structure.zero):
            row = {arm.link: arm.direction[axis] for arm in structure.arms[joint]}
            pulls = [known[link] * row.pop(link) for link in list(row) if link in known]
            rows.append(row | {CONSTANT: load + sum(pulls)})
    found = solve_rows(rows) | known
    return [found.get(link, 0.0) for link in range(len(structure.starts))]


def self_stress(
    structure: Structure, redundants: Sequence[int], given: Mapping[int, float]
) -> list[float]:
    """The state of self-stress in which some redundants carry these, and the others nothing."""
    return cleared(released_forces(structure, redundants, given))


def indeterminate_links(structure: Structure, redundants: Sequence[int]) -> frozenset[int]:
    """The links whose force equilibrium cannot fix: those that take part in some self-stress.

    One mixture of all the states shows them, since arbitrary amounts do not cancel.
    """
    chance = random.Random(0)
    mixture = {link: chance.uniform(1, 2) for link in redundants}
    forces = self_stress(structure, redundants, mixture) if mixture else []
    return frozenset(link for link, force in enumerate(forces) if force)
