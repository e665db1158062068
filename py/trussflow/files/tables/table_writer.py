"""Writing a model as tables that can be read back in, with its results after them."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

from trussflow.files.native.bulk import PROPERTY_KEYS
from trussflow.files.native.model_writer import to_document
from trussflow.files.parsing.typed_directions import directions_text
from trussflow.files.results.solution_tables import result_tables
from trussflow.files.tables.meanings import MEANINGS, QUANTITIES
from trussflow.files.tables.plain_text import as_plain_text
from trussflow.methods.solution import Solution
from trussflow.model import Model

Rows = list[Sequence[object]]
_NETWORK_HEADINGS = {"node": "Node", "branch": "Branch"}


def _headings(model: Model, keys: Sequence[str]) -> list[str]:
    """The heading of each column, with its unit."""
    terms = model.terms
    network_units = {"resistance": terms.resistance_unit, "admittance": terms.admittance_unit}
    network_units |= {"potential": terms.potential_unit, "inflow": terms.flow_unit}
    headings = []
    for key in keys:
        unit = QUANTITIES[key].stored_unit(model.units) if key in QUANTITIES else ""
        if model.is_network:
            unit = network_units.get(key, "")
        elif unit.startswith("/"):
            unit = f"1{unit}"
        label = _NETWORK_HEADINGS.get(key) or MEANINGS[key].words
        headings.append(f"{label} ({unit})" if unit else label)
    return headings


def _table(model: Model, keys: str, entries: Sequence[dict[str, Any]], optional: str = "") -> Rows:
    """A row of headings, then one for each entry. An `optional` column is there only if used."""
    wanted = keys.split() + [key for key in optional.split() if any(key in one for one in entries)]
    return [_headings(model, wanted), *([one.get(key, "") for key in wanted] for one in entries)]


def _settings(model: Model, document: dict[str, Any]) -> Rows:
    pairs = [("Title", model.title), ("Description", model.description)]
    if model.is_network:
        pairs.append(("Wording", model.network_kind))
    else:
        pairs += [("Length unit", model.units.length), ("Force unit", model.units.force)]
    pairs.append(("Up", model.up))
    pairs += [("Load case", case) for case in document.get("cases", ())]
    pairs += [("Datum", part) for part in document.get("datum", ())]
    pairs += [("Find", thing) for thing in document.get("ask", {}).get("find", ())]
    pairs.append(("Find by", document.get("ask", {}).get("by", "")))
    pairs += [(f"Symbol {name}", value) for name, value in document.get("symbols", {}).items()]
    pairs += [(key.capitalize(), value) for key, value in document.get("capacity", {}).items()]
    pairs.append(("If balanced", "yes" * model.if_balanced))
    return [("Setting", "Value"), *(pair for pair in pairs if pair[1])]


def _load_row(load: dict[str, Any]) -> dict[str, Any]:
    """A load under the keys of the table's columns. “At” would be taken for a joint."""
    angles = dict(zip(("pulley_1", "pulley_2"), ways := load.get("pulley", ())))
    if ways and isinstance(ways[0], list):
        angles = {"directions": directions_text(ways)}
    return load | angles | ({"along": load["at"]} if "at" in load else {})


def tables_of(model: Model, solution: Solution | None = None) -> Iterator[tuple[str, Rows]]:
    """The title and the rows of each table that is written."""
    document = to_document(model)

    def named(section: str, key: str) -> list[dict[str, Any]]:
        return [{key: name, **entry} for name, entry in document[section].items()]

    def at_nodes(section: str, key: str) -> Rows:
        return [_headings(model, ["node", key]), *document[section].items()]

    yield "Settings", _settings(model, document)
    points = [
        [name, *at] for name, at in document["nodes" if model.is_network else "joints"].items()
    ]
    if model.is_network:
        branches = named("branches", "branch")
        yield "Nodes", [_headings(model, ["node", "x", "y"]), *points]
        yield "Branches", _table(model, "branch from to resistance", branches, "admittance")
        yield "Potentials", at_nodes("potentials", "potential")
        yield "Inflows", at_nodes("inflows", "inflow")
    else:
        members, loads = named("members", "member"), list(map(_load_row, document["loads"]))
        other_loads = (
            "dx dy dz mass tension pulley_1 pulley_2 directions member along wx wy wz per "
            "temperature misfit self_weight case"
        )
        yield "Joints", [_headings(model, ["joint", *model.letters]), *points]
        yield "Members", _table(model, "member from to", members, " ".join(PROPERTY_KEYS))
        supports = [
            one | {"directions": directions_text(one.get("directions", ()))}
            for one in named("supports", "joint")
        ]
        held, forces = ("directions", "fx fy fz") if model.is_space else ("angle", "fx fy")
        yield "Supports", _table(model, f"joint type {held}", supports, "kx ky kz")
        yield "Loads", _table(model, f"joint {forces}", loads, other_loads)
    if model.combinations:
        factors = [
            {"combination": name, "case": case, "factor": factor}
            for name, own in model.combinations.items()
            for case, factor in own.items() or [("", "")]
        ]
        yield "Combinations", _table(model, "combination case factor", factors)
    if model.conditions:
        rows: Rows = [_headings(model, ["condition", "reaction", "factor", "relation", "value"])]
        for place, one in enumerate(model.conditions, start=1):
            for term, factor in one.terms.items():
                rows.append([place, str(term), factor, one.relation, float(one.value)])
        yield "Conditions", rows
    for table in result_tables(solution, quoted=False) if solution else ():
        yield f"Results - {table.title}"[:31], [table.headings, *table.rows]


def _cell(value: object) -> object:
    return as_plain_text(value) if isinstance(value, str) else repr(value).removesuffix(".0")


def csv_file(rows: Iterable[Sequence[object]]) -> bytes:
    """Rows as a CSV file, with the byte-order mark that Excel needs to read UTF-8."""
    csv.writer(text := io.StringIO()).writerows(map(_cell, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def to_csv(model: Model, solution: Solution | None = None) -> bytes:
    """The tables as one CSV file."""
    return csv_file(
        row for title, rows in tables_of(model, solution) for row in ([title], *rows, [])
    )


def to_workbook(model: Model, solution: Solution | None = None) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.active)
    for title, rows in tables_of(model, solution):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([None if value == "" else value for value in row])
        for cell in chain.from_iterable(sheet.iter_rows()):
            if isinstance(cell.value, str):
                cell.data_type = "s"  # never a formula
        for cell in sheet[1]:
            cell.font, sheet.column_dimensions[cell.column_letter].width = Font(bold=True), 18
    book.save(content := io.BytesIO())
    return content.getvalue()
