"""An adjustment and a condensation, as tables."""

from trussflow.linalg.vectors import largest
from trussflow.methods.adjustment.conditions import component_of, condition_text
from trussflow.methods.adjustment.support_movements import Adjustment
from trussflow.methods.condensation import Condensed, OnDatum
from trussflow.text.printing import listing, number, plural
from trussflow.text.tables import Cell, Table, as_text


def support_table(adjustment: Adjustment) -> Table:
    """Each reaction before and after, and how far its support is moved."""
    problem, (before, after) = adjustment.before.problem, adjustment.forces
    frame, terms = problem.frame, problem.model.terms
    noise = 1e-10 * max(largest(before), largest(after))
    rows: list[list[Cell]] = []
    for link in frame.reactions:
        row: list[Cell] = [str(component_of(frame, link))]
        for forces in (before, after):
            row.append(forces[link] if abs(forces[link]) > noise else 0.0)
        if problem.elastic:
            row.append(adjustment.moved.get(link, "datum"))
        if not frame.planar:
            row.append(adjustment.after.potentials[frame.names[frame.starts[link]]])
        rows.append(row)
    headings = ["At", "Before", "After"]
    if problem.elastic:
        headings.append(f"{'Jack' if frame.planar else 'Raise'} by ({terms.potential_unit})")
    if not frame.planar:
        headings.append(f"To ({terms.potential_unit})")
    return Table(f"{plural(terms.supply).capitalize()} ({terms.flow_unit})", "", headings, rows)


def branch_table(adjustment: Adjustment) -> Table:
    """Each member's force, or each branch's flow, before and after the adjustment."""
    model = adjustment.before.problem.model
    before, after = (
        one.flows if model.is_network else one.forces
        for one in (adjustment.before, adjustment.after)
    )
    rows: list[list[Cell]] = [[name, before[name], after[name]] for name in model.members]
    terms = model.terms
    title = f"{terms.branch.capitalize()} {terms.flow}s ({terms.flow_unit})"
    return Table(title, "member", [terms.branch.capitalize(), "Before", "After"], rows)


def adjustment_text(adjustment: Adjustment) -> str:
    model = adjustment.before.problem.model
    asked = listing((condition_text(model, one) for one in model.conditions), most=20)
    notes = [f"{model.heading}, adjusted for {asked or 'no condition'}"]
    notes += (f"Warning: {warning}" for warning in adjustment.after.warnings)
    tables = map(as_text, (support_table(adjustment), branch_table(adjustment)))
    return "\n\n".join(["\n".join(notes), *tables])


def condensation_text(condensed: Condensed) -> str:
    labels = [condensed.numbering.labels[i] for i in condensed.kept]
    terms = condensed.problem.model.terms
    rows: list[list[Cell]] = [[name, *row] for name, row in zip(labels, condensed.stiffness)]
    loads: list[list[Cell]] = [[name, load] for name, load in zip(labels, condensed.loads)]
    unit = f" ({terms.admittance_unit})" if condensed.problem.elastic else ", for EA = 1"
    tables = [
        Table(f"Condensed matrix{unit}", "", ["", *labels], rows),
        Table("Transferred loads", "", ["At", f"Q ({terms.flow_unit})"], loads),
    ]
    return "\n\n".join(map(as_text, tables))


def datum_text(on_datum: OnDatum) -> str:
    """The rigid-body movements H as a table, and how well the three identities hold."""
    labels, kept = on_datum.condensed.numbering.labels, on_datum.condensed.kept
    order = [*kept, *on_datum.condensed.free]
    rows: list[list[Cell]] = [[labels[i], *on_datum.column(i)] for i in order]
    found = on_datum.identities()
    errors = listing(number(error, 1) for error in (found.a, found.b, found.c))
    title = f"The columns of H. Those of H0 are {listing(labels[i] for i in kept)}"
    table = as_text(Table(title, "", ["", *on_datum.body.titles], rows))
    return f"{table}\n\nIdentities a, b and c hold to {errors}."
