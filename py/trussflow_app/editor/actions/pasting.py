"""Copying and pasting: a piece of a model, or a block of cells that goes in whole or not at all."""

import csv
import io
import re

from trussflow.errors import InvalidModelError
from trussflow.files.corrections import Corrections
from trussflow.files.native.model_writer import to_json
from trussflow.files.parsing.quoting import shown
from trussflow.files.reading import opened, read
from trussflow.files.tables.headings import heading_of
from trussflow.model import Model
from trussflow.model.flattening import lifted
from trussflow.text import count, listing
from trussflow_app.editor.actions.editing import delete_selection
from trussflow_app.editor.editor_state import EditorState
from trussflow_app.editor.edits import pieces
from trussflow_app.editor.edits.connectivity import check
from trussflow_app.editor.forms.data_table import Address, Column, DataTable
from trussflow_app.editor.forms.model_tables import tables_of, with_cells, with_new_row
from trussflow_app.editor.tools.snapping import grid_step
from trussflow_app.shell import Notice, items_of


def copy_selection(editor: EditorState) -> None:
    if editor.selection.joints():
        editor.clipboard = pieces.piece_of(editor.model, editor.selection.items)
        editor.messages.say(f"Copied {editor.selection.description()}.")


def copied_text(editor: EditorState, *, cutting: bool) -> str:
    """Copy the selection, and give it as a model file for the system's clipboard."""
    if not editor.selection.joints():
        return ""
    text = to_json(pieces.piece_of(editor.model, editor.selection.items))
    copy_selection(editor)
    if cutting:
        delete_selection(editor)
    return text


def _is_whole(text: str, present: Model) -> bool:
    """Whether pasted text is a model to open, and not a piece, which is our JSON with no title."""
    if '"trussflow"' not in text or not present.joints:
        return True
    piece = read(text)
    return bool(piece.title or piece.notes)


def paste(editor: EditorState, text: str) -> None:
    """Paste a model or a piece of one from text. With no text, paste what was last copied here."""
    embedding = editor.document.embedding
    try:
        if text and not (embedding.embed or embedding.readonly) and _is_whole(text, editor.model):
            return editor.importing.bring_in([("", text)])
        piece = read(text) if text else editor.clipboard
    except InvalidModelError as error:
        editor.messages.notice = Notice("Nothing was pasted", error.lines)
        return None
    return _paste_piece(editor, piece) if piece and not embedding.readonly else None


def _paste_piece(editor: EditorState, piece: Model) -> None:
    if piece.is_network != editor.model.is_network:
        kinds = f"That is part of a {piece.terms.whole}, and this is a {editor.model.terms.whole}."
        editor.messages.notice = Notice("Nothing was pasted", (kinds,))
    elif piece.is_space and not editor.model.is_space:
        advice = (
            "That is part of a space truss. Make this one a space truss first, in the Model tab."
        )
        editor.messages.notice = Notice("Nothing was pasted", (advice,))
    else:
        piece = lifted(piece) if editor.model.is_space else piece
        old, gap = set(items_of(editor.model)), 2 * grid_step(editor.camera.view)
        editor.document.commit(pieces.pasted(editor.model, piece, gap), "paste")
        editor.canvas.tool, editor.chain_start = "select", None
        editor.selection.select(item for item in items_of(editor.model) if item not in old)
        editor.camera.keep_in_sight(editor.model.points.values())


_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.DOTALL)


Targets = list[tuple[Column, str] | None]
"""For each cell of a line: its column and the unit in its heading, or `None` to leave it out."""


def is_block(text: str) -> bool:
    return "\t" in text.strip() or "\n" in text.strip()


def is_model(text: str) -> bool:
    """Whether the text is a whole truss, and not some cells of one table."""
    try:
        preview = opened([("", text)], Corrections())[1] if is_block(text) else None
    except InvalidModelError:
        return False
    if preview and preview.tables:
        return {"joints", "members"} <= {mapped.role for mapped in preview.tables}
    return bool(preview and preview.model and preview.model.members)


def paste_block(editor: EditorState, address: Address, text: str) -> None:
    """Paste cells from this field onwards. Headings choose their columns, and names their rows."""
    before = editor.model
    try:
        lines = _lines(text)
        model = lifted(before) if _gives_depth(before, address, lines) else before
        table = tables_of(model, editor.document.working_case)[address.table]
        columns, left_out = _columns(table, address, lines)
        model = _filled(model, table, address, columns, lines)
        check(model)
    except InvalidModelError as error:
        editor.messages.notice = Notice("Nothing was pasted", error.lines)
        return
    notice = Notice(f"Left out: {listing(map(shown, left_out))}") if left_out else None
    editor.messages.notice = notice
    editor.document.commit(model, f"paste {count(len(lines), 'row')}")
    if model.joints != before.joints:
        editor.camera.fit()


def _lines(text: str) -> dict[int, list[str]]:
    try:
        rows = list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline=""), "excel-tab"))
    except csv.Error:
        raise InvalidModelError("This is not a block of cells from a spreadsheet.") from None
    return {number: cells for number, cells in enumerate(rows, start=1) if "".join(cells).strip()}


def _gives_depth(model: Model, address: Address, lines: dict[int, list[str]]) -> bool:
    """Whether a block of joints has a z that is not zero: by its heading, or as a last column."""
    if model.is_network or address.table != "joints" or not lines:
        return False
    first, *rest = lines.values()
    keys = [heading_of(cell).key for cell in first]
    if "z" in keys:
        place, rows = keys.index("z"), rest
    else:
        place, rows = {"Name": 3, "x": 2}.get(address.column, 0), [first, *rest]
        if not place or "x" in keys or model.joints:
            return False
    return any(re.search(r"[1-9]", "".join(cells[place : place + 1])) for cells in rows)


def _columns(
    table: DataTable, address: Address, lines: dict[int, list[str]]
) -> tuple[Targets, list[str]]:
    """Where each cell goes, and the headings that fit no column.

    A line of headings is taken out of `lines`.
    """
    known = {name.casefold(): c for c in table.in_table for name in (c.label, *c.aliases)}
    first, cells = next(iter(lines.items()), (0, []))
    parts = [part for cell in cells if (part := _HEADING.fullmatch(cell.strip()))]
    found = [known.get(part[1].casefold()) for part in parts]
    # A and E are headings, but are also the names of joints.
    has_heading = any(c and (c.label not in ("A", "E") or part[2]) for c, part in zip(found, parts))
    if has_heading and not any(re.match(r"[-−+]?\.?\d", cell.strip()) for cell in cells):
        del lines[first]
        columns = [(c, part[2] or "") if c else None for c, part in zip(found, parts)]
        return columns, [cell for cell, column in zip(cells, found) if cell.strip() and not column]
    start = table.in_table.index(table.column(address.column))
    return [(column, "") for column in table.in_table[start:]], []


def _filled(
    model: Model, table: DataTable, address: Address, columns: Targets, lines: dict[int, list[str]]
) -> Model:
    rows = table.rows(model)
    start = rows.index(address.row) if address.scope == "row" else len(rows)
    faults, seen = [], set()
    for place, (number, texts) in enumerate(lines.items(), start=start):
        try:
            cells, rows = _cells(texts, columns), table.rows(model)
            row = rows[place] if place < len(rows) else None
            if name := table.named and cells.get(table.columns[0].label, "").strip():
                if name in seen:
                    raise InvalidModelError(f"{shown(name)} is given twice.")
                seen.add(name)
                row = name if name in rows else None
            if row is None:
                model = with_new_row(model, table, cells)
            else:
                model = with_cells(model, table, row, cells)
        except InvalidModelError as error:
            faults.append(f"Row {number}: {error}")
    if faults:
        raise InvalidModelError(faults)
    return model


def _cells(texts: list[str], columns: Targets) -> dict[str, str]:
    if "".join(texts[len(columns) :]).strip():
        raise InvalidModelError("It has more cells than there are columns left to take them.")
    cells = {}
    for text, (column, unit) in ((t, c) for t, c in zip(texts, columns) if c):
        bare = column.quantity and re.fullmatch(r"[-−+\d.,eE\s]*\d\s*", text)
        cells[column.label] = f"{text} {unit}" if bare else text
    return cells
