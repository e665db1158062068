"""A model as tables that read back in, with its results after them."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from typing import Any

from trussflow.files.native.model_writer import to_document
from trussflow.files.results.solution_tables import result_tables
from trussflow.files.tables.columns import QUANTITIES
from trussflow.methods.solving import Solution
from trussflow.model import Model

Rows = list[Sequence[object]]
_LABELS = {"unit_weight": "Unit weight", "self_weight": "Self weight", "fx": "Fx", "fy": "Fy"}


def _table(model: Model, keys: str, entries: Sequence[dict[str, Any]], optional: str = "") -> Rows:
    """An optional column is there only if something is in it."""
    terms = model.terms
    own = {
        "resistance": terms.resistance_unit,
        "admittance": terms.admittance_unit,
        "potential": terms.potential_unit,
        "inflow": terms.flow_unit,
    }
    wanted = [
        *keys.split(),
        *(key for key in optional.split() if any(key in one for one in entries)),
    ]

    def heading(key: str) -> str:
        unit = QUANTITIES[key].stored_unit(model.units) if key in QUANTITIES else ""
        unit = own.get(key, "") if model.is_network else unit
        label = _LABELS.get(key) or (key if len(key) < 3 and key != "to" else key.capitalize())
        return f"{label} ({'1' * unit.startswith('/')}{unit})" if unit else label

    return [[*map(heading, wanted)], *([one.get(key, "") for key in wanted] for one in entries)]


def _settings(model: Model, document: dict[str, Any]) -> Rows:
    pairs = [
        ("Title", model.title),
        ("Description", model.description),
        ("Wording", model.network_kind),
    ]
    pairs += [("Length unit", model.units.length), ("Force unit", model.units.force)] * (
        not model.is_network
    )
    pairs += [("Load case", case) for case in document.get("cases", ())]
    pairs += [("Datum", part) for part in document.get("datum", ())]
    return [("Setting", "Value"), *(pair for pair in pairs if pair[1])]


def tables_of(model: Model, solution: Solution | None = None) -> Iterator[tuple[str, Rows]]:
    document = to_document(model)

    def named(section: str, key: str, value: str = "") -> list[dict[str, Any]]:
        return [
            {key: name, **({value: one} if value else one)}
            for name, one in document[section].items()
        ]

    yield "Settings", _settings(model, document)
    points = [
        {"joint": name, "node": name, "x": at.real, "y": at.imag}
        for name, at in model.joints.items()
    ]
    if model.is_network:
        yield "Nodes", _table(model, "node x y", points)
        yield (
            "Branches",
            _table(model, "branch from to resistance", named("branches", "branch"), "admittance"),
        )
        yield (
            "Potentials",
            _table(model, "node potential", named("potentials", "node", "potential")),
        )
        yield "Inflows", _table(model, "node inflow", named("inflows", "node", "inflow"))
    else:
        yield "Joints", _table(model, "joint x y", points)
        yield (
            "Members",
            _table(model, "member from to", named("members", "member"), "E A alpha unit_weight"),
        )
        yield "Supports", _table(model, "joint type angle", named("supports", "joint"), "kx ky")
        yield (
            "Loads",
            _table(
                model,
                "joint fx fy",
                document["loads"],
                "dx dy member temperature misfit self_weight case",
            ),
        )
    if model.combinations:
        factors = [
            {"combination": name, "case": case, "factor": factor}
            for name, own in model.combinations.items()
            for case, factor in own.items() or [("", "")]
        ]
        yield "Combinations", _table(model, "combination case factor", factors)
    if model.conditions:
        terms = [
            {
                "condition": place,
                "reaction": str(term),
                "factor": factor,
                "relation": one.relation,
                "value": one.value,
            }
            for place, one in enumerate(model.conditions, start=1)
            for term, factor in one.terms.items()
        ]
        yield "Conditions", _table(model, "condition reaction factor relation value", terms)
    for table in result_tables(solution) if solution else ():
        yield f"Results - {table.title}"[:31], [table.headings, *table.rows]


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running text as a formula."""
    if isinstance(value, str):
        return "'" + value if re.match(r"[-+=@#'`\"“‘/\s]", value) else value
    return repr(value).removesuffix(".0")


def to_csv(model: Model, solution: Solution | None = None) -> bytes:
    """It begins with a byte-order mark, without which Excel does not read UTF-8."""
    writer = csv.writer(text := io.StringIO())
    for title, rows in tables_of(model, solution):
        writer.writerows([[title], *(map(_cell, row) for row in rows), []])
    return text.getvalue().encode("utf-8-sig")


def to_workbook(model: Model, solution: Solution | None = None) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Font

    book = Workbook()
    book.remove(book.active)
    for title, rows in tables_of(model, solution):
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append([None if value == "" else value for value in row])
        for cell in (
            cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)
        ):
            cell.data_type = "s"  # never a formula
        for cell in sheet[1]:
            cell.font, sheet.column_dimensions[cell.column_letter].width = Font(bold=True), 18
    book.save(content := io.BytesIO())
    return content.getvalue()
