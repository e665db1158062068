"""An adjustment and a condensation, as tables."""

from trussflow.linalg.vectors import largest
from trussflow.methods.adjustment.conditions import component_of, condition_text
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.methods.condensation import Condensed, OnDatum
from trussflow.text import Cell, Columns, Table, as_text, by_columns, listing, number, plural


def support_table(adjustment: Adjustment) -> Table:
    """Each reaction before and after, and how far its support is moved."""
    problem = adjustment.before.problem
    before, after = adjustment.before.link_forces, adjustment.after.link_forces
    structure, terms = problem.structure, problem.model.terms
    noise = 1e-10 * max(largest(before), largest(after), problem.loading.scale(structure))
    links, unit = structure.reactions, terms.potential_unit
    columns: Columns = {"At": [str(component_of(structure, link)) for link in links]}
    for heading, forces in (("Before", before), ("After", after)):
        columns[heading] = [forces[link] if abs(forces[link]) > noise else 0.0 for link in links]
    if problem.elastic:
        verb = "Raise" if structure.is_network else "Jack"
        columns[f"{verb} by ({unit})"] = [adjustment.moved.get(link, "datum") for link in links]
    if structure.is_network:
        nodes = [component_of(structure, link).joint for link in links]
        columns[f"To ({unit})"] = [adjustment.after.potentials[node] for node in nodes]
    return by_columns(f"{plural(terms.supply).capitalize()} ({terms.flow_unit})", "", columns)


def branch_table(adjustment: Adjustment) -> Table:
    """Each member's force, or each branch's flow, before and after the adjustment."""
    model, terms = adjustment.before.problem.model, adjustment.before.problem.model.terms
    columns: Columns = {terms.branch.capitalize(): model.members}
    for heading, solution in (("Before", adjustment.before), ("After", adjustment.after)):
        columns[heading] = (solution.flows if model.is_network else solution.forces).values()
    title = f"{terms.branch.capitalize()} {terms.flow}s ({terms.flow_unit})"
    return by_columns(title, "member", columns)


def adjustment_text(adjustment: Adjustment) -> str:
    model = adjustment.before.problem.model
    asked = listing((condition_text(model, one) for one in model.conditions), most=20)
    notes = [f"{model.heading}, adjusted for {asked or 'no condition'}"]
    notes += (f"Warning: {warning}" for warning in adjustment.after.warnings)
    tables = map(as_text, (support_table(adjustment), branch_table(adjustment)))
    return "\n\n".join(["\n".join(notes), *tables])


def condensation_text(condensed: Condensed) -> str:
    labels = [condensed.freedoms.labels[i] for i in condensed.kept]
    terms = condensed.problem.model.terms
    rows: list[list[Cell]] = [[name, *row] for name, row in zip(labels, condensed.stiffness)]
    unit = f" ({terms.admittance_unit})" if condensed.problem.elastic else ", for EA = 1"
    matrix = as_text(Table(f"Condensed matrix{unit}", "", ["", *labels], rows))
    loads: Columns = {"At": labels, f"Q ({terms.flow_unit})": condensed.loads}
    return f"{matrix}\n\n{as_text(by_columns('Transferred loads', '', loads))}"


def datum_text(on_datum: OnDatum) -> str:
    """The rigid-body movements H as a table, and how well the three identities hold."""
    labels, kept = on_datum.condensed.freedoms.labels, on_datum.condensed.kept
    order = [*kept, *on_datum.condensed.free]
    rows: list[list[Cell]] = [[labels[i], *on_datum.column(i)] for i in order]
    found = on_datum.identities()
    errors = listing(number(error, 1) for error in (found.a, found.b, found.c))
    title = f"The columns of H. Those of H0 are {listing(labels[i] for i in kept)}"
    table = as_text(Table(title, "", ["", *on_datum.body.titles], rows))
    return f"{table}\n\nIdentities a, b and c hold to {errors}."
