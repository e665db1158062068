"""A solution as tables, shared by the terminal, notebooks and the page."""

from collections.abc import Mapping

from trussflow.files.parsing.quantities import STRESS
from trussflow.linalg.plane import as_phasors, bearing
from trussflow.linalg.vectors import Vector, scaled
from trussflow.methods.solution import Solution
from trussflow.model.letters import values_text
from trussflow.text import Cell, Columns, Table, as_text, by_columns, number, sense


def _flow_tables(solution: Solution) -> list[Table]:
    """A network's tables. Its potentials are its displacements, and its supplies its reactions."""
    model, terms = solution.problem.model, solution.problem.model.terms
    flow, potential = terms.flow.capitalize(), terms.potential.capitalize()
    flows: Columns = {
        terms.branch.capitalize(): model.members,
        f"{flow} ({terms.flow_unit})": solution.flows.values(),
        "Positive": (f"{branch.start} → {branch.end}" for branch in model.members.values()),
    }
    potentials = ["Node", f"{potential} ({terms.potential_unit})"]
    supplies = ["Node", f"Inflow ({terms.flow_unit})"]
    return [
        by_columns(f"{flow}s", "member", flows),
        Table(f"{potential}s", "joint", potentials, _rows(solution.displacements or {})),
        Table("Supplied at the fixed nodes", "support", supplies, _rows(solution.reactions)),
    ]


def result_tables(solution: Solution, *, quoted: bool = True) -> list[Table]:
    """The tables of forces, reactions and displacements, or a network's counterparts.

    Displacements are `quoted` in mm or inches for a reader, or else are in the model's own unit.
    """
    if solution.problem.model.is_network:
        return _flow_tables(solution)
    units, slack = solution.problem.model.units, solution.problem.slack
    forces: Columns = {
        "Member": solution.forces.keys(),
        f"Force ({units.force})": solution.forces.values(),
        "T/C": (
            "slack" if name in slack else sense(F) or "zero" for name, F in solution.forces.items()
        ),
    }
    exact = solution.formulas.solution
    if exact:
        forces["Formula"] = map(number, exact.forces.values())
    elif stresses := solution.stresses:
        quoted_stresses = scaled([*stresses.values()], STRESS.quoted(1, units))
        forces[f"Stress ({STRESS.unit(units)})"] = quoted_stresses
    tables = [by_columns("Member forces", "member", forces), _reaction_table(solution)]
    if solution.displacements is not None:
        unit, scale = units.length, 1.0
        if quoted:
            unit, scale = units.deflection, units.quote_deflection(1)
        moved = {name: scaled(u, scale) for name, u in solution.displacements.items()}
        headings = ["Joint", *(f"u{axis} ({unit})" for axis in solution.problem.model.letters)]
        tables.append(Table("Displacements", "joint", headings, _rows(moved)))
    if exact:
        tables.insert(2, _in_symbols("Reactions", "R", exact.reactions))
    if exact and exact.displacements:
        tables.append(_in_symbols("Displacements", "u", exact.displacements))
    return tables


def _reaction_table(solution: Solution) -> Table:
    """The reactions by axis. In the plane each has a size and an angle, unless all are upright."""
    unit, rows = solution.problem.model.units.force, _rows(solution.reactions)
    headings = ["Joint", *(f"R{axis} ({unit})" for axis in solution.problem.model.letters)]
    if solution.problem.structure.dimension == 2 and any(x for x, _ in solution.reactions.values()):
        headings += f"Size ({unit})", "Angle (°)"
        for row, reaction in zip(rows, as_phasors(solution.reactions.values())):
            row += abs(reaction), bearing(reaction) if reaction else ""
    return Table("Reactions", "support", headings, rows)


def _in_symbols(title: str, letter: str, vectors: Mapping[str, Vector]) -> Table:
    rows: list[list[Cell]] = [[name, *map(number, vector)] for name, vector in vectors.items()]
    axes = "xyz"[: len(rows[0]) - 1]
    return Table(f"{title} in symbols", "", ["Joint", *(letter + axis for axis in axes)], rows)


def _rows(vectors: Mapping[str, Vector]) -> list[list[Cell]]:
    return [[name, *vector] for name, vector in vectors.items()]


def balance_table(solution: Solution) -> Table:
    """The loads beside the reactions that cancel them."""
    model, (loads, reactions) = solution.problem.model, solution.totals
    if model.is_network:
        total: list[Cell] = [f"ΣQ ({model.terms.flow_unit})", *loads, *reactions]
        return Table("Conservation check", "", ["Sum", "Given", "Supplied"], [total])
    force, length = model.units.force, model.units.length
    sums = [f"ΣF{axis} ({force})" for axis in model.letters]
    sums += (f"ΣM{axis} ({force}·{length})" for axis in ("xyz" if model.is_space else [""]))
    columns: Columns = {"Sum": sums, "Loads": loads, "Reactions": reactions}
    return by_columns("Equilibrium check", "", columns)


def balance_remark(solution: Solution) -> str:
    """How well the joints balance, as a round bound rather than a figure like 1e-17."""
    bound = "a trillion" if solution.worst_unbalance <= 1e-12 else "a hundred million"
    model = solution.problem.model
    closeness = f"to within one part in {bound} of the largest {model.terms.flow}"
    if model.is_network:
        return f"KCL holds at every node {closeness}."
    signs = "Moments are about the origin, counter-clockwise positive."
    if model.is_space:
        signs = "Moments are about the axes, by the right-hand rule."
    return f"Every joint balances {closeness}. {signs}"


def solution_text(solution: Solution) -> str:
    """The whole solution, for a terminal."""
    problem = solution.problem
    heading = f"{problem.model.heading}, solved by {solution.method}"
    if problem.case is not None:
        heading += f" for “{problem.case}”"
    if problem.model.symbols:
        heading += f", at {values_text(problem.model.symbols)}"
    notes = [heading, problem.verdict.message, *(f"Warning: {w}" for w in solution.warnings)]
    tables = [as_text(table) for table in (*result_tables(solution), balance_table(solution))]
    return "\n\n".join(["\n".join(notes), *tables, balance_remark(solution)])
