"""The tables of a flow network."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from trussflow.errors import InvalidModelError
from trussflow.files.parsing.quantities import RATIO, Prefixed, flow_quantity
from trussflow.model import Fixed, Force, Model
from trussflow.model.loads import MAIN_CASE
from trussflow.structure.loading import effects_of, fixed_potentials
from trussflow.text import plural
from trussflow_app.editor.edits.attachments import with_force, with_support
from trussflow_app.editor.edits.connectivity import delete
from trussflow_app.editor.edits.naming import redirected
from trussflow_app.editor.forms.data_table import Column, DataTable, each, name_column, one_of
from trussflow_app.editor.forms.structure_tables import JOINTS, MEMBERS, SUPPORTS, put_members
from trussflow_app.shell import Item


def _inflows(model: Model) -> dict[str, float]:
    return {node: total for node, (total,) in effects_of(model, None).forces.items()}


def _node_without_inflow(model: Model, text: str) -> str:
    nodes = [name for name in model.joints if name not in _inflows(model)]
    return one_of(text, "node without an inflow", nodes)


def _add_inflow(model: Model, values: Mapping[str, Any]) -> tuple[Model, str]:
    node = _node_without_inflow(model, values["Node"])
    return replace(model, loads=(*model.loads, Force(node, (0.0,)))), node


def _move_inflow(model: Model, row: str, text: str) -> Model:
    if one_of(text, "node", model.joints) == row:
        return model
    node = _node_without_inflow(model, text)
    return replace(model, loads=redirected(model.loads, {row: node}, {}))


def _branch_column(label: str, key: str, unit: str) -> Column:
    """The column of resistance or of admittance. A branch shows both, and keeps the one typed."""

    def get(model: Model, row: str) -> float:
        branch = model.members[row]
        return getattr(branch, key) or 1 / (branch.resistance or branch.conductance)

    def put(model: Model, rows: Sequence[str], value: float | None) -> Model:
        if value is not None and value <= 0:
            advice = " For a plain wire, end its branches at one node." * (key == "resistance")
            raise InvalidModelError(f"{label} must be greater than zero.{advice}")
        if value is None or all(abs(get(model, row) / value - 1) < 1e-12 for row in rows):
            return model
        return put_members(model, rows, **{"admittance": None, "resistance": None, key: value})

    return Column(label, get, put, Prefixed(unit), aliases=[key[0]])


def network_tables(model: Model) -> dict[str, DataTable]:
    terms = model.terms
    name, x, y = JOINTS.columns
    resistance = _branch_column("Resistance", "resistance", terms.resistance_unit)
    laws = resistance, _branch_column("Admittance", "admittance", terms.admittance_unit)
    fix = each(lambda model, row, value: with_support(model, row, Fixed(value)))
    label, level = terms.potential.capitalize(), Prefixed(terms.potential_unit)
    potential = Column(label, lambda model, row: fixed_potentials(model)[row], fix, level)
    feed = each(lambda model, row, value: with_force(model, row, MAIN_CASE, (value,)))
    inflow = Column("Inflow", lambda model, row: _inflows(model)[row], feed, flow_quantity(model))
    return {
        "joints": replace(
            JOINTS,
            title="Nodes",
            noun="node",
            columns=(name, *(replace(one, quantity=RATIO) for one in (x, y))),
        ),
        "members": replace(
            MEMBERS,
            title=plural(terms.branch).capitalize(),
            noun=terms.branch,
            columns=(*MEMBERS.columns[:3], *laws),
        ),
        "supports": replace(
            SUPPORTS,
            title=f"Fixed {terms.potential}s",
            noun=f"fixed {terms.potential}",
            columns=(replace(SUPPORTS.columns[0], label="Node"), potential),
            needs=("Node",),
        ),
        "forces": DataTable(
            "Inflows",
            "inflow",
            lambda model: list(_inflows(model)),
            (name_column("Node", _move_inflow), inflow),
            needs=("Node",),
            add=_add_inflow,
            remove=lambda model, row: delete(model, [Item("load", row)]),
            item=lambda _, row: Item("load", row),
        ),
    }
