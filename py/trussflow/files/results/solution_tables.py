"""A solution as tables, shared by the terminal, notebooks and the page."""

from collections.abc import Mapping

from trussflow.methods.solving import Solution
from trussflow.text.printing import sense
from trussflow.text.tables import Cell, Table, as_text


def _flow_tables(solution: Solution) -> list[Table]:
    model, terms = solution.problem.model, solution.problem.model.terms
    flow, potential = terms.flow.capitalize(), terms.potential.capitalize()
    flows: list[list[Cell]] = [
        [name, solution.flows[name], f"{branch.start} → {branch.end}"]
        for name, branch in model.members.items()
    ]
    potentials: list[list[Cell]] = [[node, value] for node, value in solution.potentials.items()]
    supplies: list[list[Cell]] = [[node, value] for node, value in solution.supplies.items()]
    flow_headings = [terms.branch.capitalize(), f"{flow} ({terms.flow_unit})", "Positive"]
    potential_headings = ["Node", f"{potential} ({terms.potential_unit})"]
    supply_headings = ["Node", f"Inflow ({terms.flow_unit})"]
    return [
        Table(f"{flow}s", "member", flow_headings, flows),
        Table(f"{potential}s", "joint", potential_headings, potentials),
        Table("Supplied at the fixed nodes", "support", supply_headings, supplies),
    ]


def result_tables(solution: Solution) -> list[Table]:
    """The tables of forces, reactions and displacements, or a network's counterparts."""
    if solution.problem.model.is_network:
        return _flow_tables(solution)
    units = solution.problem.model.units
    headings = ["Member", f"Force ({units.force})", "T/C"]
    rows: list[list[Cell]] = [
        [name, force, sense(force) or "zero"] for name, force in solution.forces.items()
    ]
    if stresses := solution.stresses:
        headings.append(f"Stress ({units.stress})")
        for row, stress in zip(rows, stresses.values()):
            row.append(units.quote_stress(stress))
    tables = [
        Table("Member forces", "member", headings, rows),
        _vectors("Reactions", "support", "R", units.force, solution.reactions),
    ]
    if solution.displacements is not None:
        tables.append(_vectors("Displacements", "joint", "u", units.length, solution.displacements))
    return tables


def _vectors(
    title: str, subject: str, symbol: str, unit: str, vectors: Mapping[str, complex]
) -> Table:
    headings = ["Joint", f"{symbol}x ({unit})", f"{symbol}y ({unit})"]
    return Table(title, subject, headings, [[name, v.real, v.imag] for name, v in vectors.items()])


def balance_table(solution: Solution) -> Table:
    """The loads beside the reactions that cancel them."""
    model, balance = solution.problem.model, solution.balance
    if model.is_network:
        total: list[Cell] = [
            f"ΣQ ({model.terms.flow_unit})",
            balance.loads[0],
            balance.reactions[0],
        ]
        return Table("Conservation check", "", ["Sum", "Given", "Supplied"], [total])
    force, length = model.units.force, model.units.length
    sums = (f"ΣFx ({force})", f"ΣFy ({force})", f"ΣM ({force}·{length})")
    rows = [list[Cell](row) for row in zip(sums, balance.loads, balance.reactions)]
    return Table("Equilibrium check", "", ["Sum", "Loads", "Reactions"], rows)


def balance_remark(solution: Solution) -> str:
    """How well the joints balance, as a round bound rather than a figure like 1e-17."""
    bound = "a trillion" if solution.balance.worst <= 1e-12 else "a hundred million"
    model = solution.problem.model
    closeness = f"to within one part in {bound} of the largest {model.terms.flow}"
    if model.is_network:
        return f"KCL holds at every node {closeness}."
    signs = "Moments are about the origin, counter-clockwise positive."
    return f"Every joint balances {closeness}. {signs}"


def solution_text(solution: Solution) -> str:
    """The whole solution, for a terminal."""
    problem = solution.problem
    heading = f"{problem.model.heading}, solved by {solution.method}"
    if problem.case is not None:
        heading += f" for “{problem.case}”"
    notes = [heading, problem.stability.message, *(f"Warning: {w}" for w in solution.warnings)]
    tables = [as_text(table) for table in (*result_tables(solution), balance_table(solution))]
    return "\n\n".join(["\n".join(notes), *tables, balance_remark(solution)])
