"""Castigliano's form of the table of virtual work: δ = Σ F·(∂F/∂P)·L/EA."""

from collections.abc import Sequence
from dataclasses import replace

from trussflow.lessons.deflection.elasticity import EA, L
from trussflow.lessons.steps import Words
from trussflow.lessons.study import Study
from trussflow.linalg.points import Point, dot
from trussflow.linalg.space import vector_product
from trussflow.text import MINUS, Table, measure, number, symbol
from trussflow.text.formulas import tidy_formula

F = symbol("F")


def load_letter(study: Study) -> str:
    """The letter of the load that varies: P, unless the problem has a symbol of that name."""
    return next((letter for letter in "PQSUVW" if letter not in study.model.symbols), "P′")


def rate_symbol(study: Study) -> str:
    return f"∂{F}/∂{symbol(load_letter(study))}"


def in_castiglianos_form(
    study: Study, unit_loads: Sequence[tuple[str, Point]], rates: Sequence[float], table: Table
) -> tuple[Words, Table]:
    """The reason, and the members' table with each force also written in terms of a load P.

    P is the real load at the joint if that acts along the deflection. Otherwise it is a dummy.
    """
    (joint, way), *second = unit_loads
    letter, RATE = load_letter(study), rate_symbol(study)
    P, delta = symbol(letter), study.spare_symbol("δ")
    there = study.problem.loading.on_joints[study.truss.joint_numbers[joint]]
    is_along = not second and abs(vector_product(there, way)) <= 1e-9 * abs(there)
    actual = dot(there, way) if is_along else 0.0

    def formula(member: str) -> str:
        link = study.member_numbers[member]
        rate, rest = rates[link], study.cleared(study.response.forces[link] - rates[link] * actual)
        size = "" if number(abs(rate)) == "1" else number(abs(rate))
        size = f"({size})" if tidy_formula(rate) else size
        if not rest:
            return f"{MINUS * (rate < 0)}{size}{letter}"
        return f"{number(rest)} {MINUS if rate < 0 else '+'} {size}{letter}"

    rows = [[name, formula(str(name)), *cells] for name, *cells in table.rows]
    headings = [table.headings[0], f"{F} with {P}", *table.headings[1:]]
    size = measure(actual, study.units.force)
    text = (
        f"Add a dummy load {P} in place of the unit load. It adds ({RATE})·{P} to each real force."
    )
    if actual:
        text = f"Let {P} stand for the load of {size} at {joint}. Each force is then its real value"
        text += f" plus ({RATE})·({P} {MINUS} {number(actual)})."
    text += f" By Castigliano’s theorem, {delta} = Σ {F}·({RATE})·{L}/{EA}, taken at {P} = {size}."
    return Words(text, text), replace(table, headings=headings, rows=rows)
