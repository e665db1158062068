"""Files into the page and out of it."""

import re
import struct

import pytest
from playwright.sync_api import expect

from support.spreadsheets import ROOF, ROOF_FORCES, sections, workbook
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read

HAND_OVER = """([kind, text, files]) => {
  const data = new DataTransfer();
  data.setData("text/plain", text);
  for (const [name, bytes] of files) data.items.add(new File([new Uint8Array(bytes)], name));
  const Kind = kind === "drop" ? DragEvent : ClipboardEvent;
  const details = {bubbles: true, cancelable: true, dataTransfer: data, clipboardData: data};
  document.body.dispatchEvent(new Kind(kind, details));
}"""


def hand_over(app, kind, text="", **files):
    encoded = [[name, list(content)] for name, content in files.items()]
    app.page.evaluate(HAND_OVER, [kind, text, encoded])


def test_tables_are_opened_dropped_and_pasted_and_a_faulty_one_changes_nothing(app):
    def has_the_roof():
        expect(app.page.locator("tr[data-member]")).to_have_count(3, timeout=30_000)
        assert app.forces() == pytest.approx(ROOF_FORCES, rel=1e-3)
        app.button("Undo").click()

    hand_over(app, "drop", book=workbook(sections()))
    has_the_roof()
    hand_over(app, "paste", ROOF.replace(",", "\t"))
    has_the_roof()
    with app.page.expect_file_chooser() as chooser:
        app.button("Open file").click()
    texts = {
        title: "\n".join(map(";".join, rows)).replace(" (kN)", "")
        for title, rows in sections().items()
    }
    chooser.value.set_files(
        [
            {"name": f"{title}.csv", "mimeType": "text/csv", "buffer": text.encode("utf-16")}
            for title, text in texts.items()
        ]
    )
    expect(app.page.locator("#notice")).to_contain_text("taken to have forces in kN")
    has_the_roof()

    before = app.model()
    hand_over(app, "drop", bad=ROOF.replace("AB,A,B", "AB,A,<b>").replace("8.5", "?").encode())
    expect(app.page.locator("#notice li")).to_have_text(
        [re.compile("Cell B5"), re.compile("no joint “<b>”")]
    )
    assert app.model() == before


@pytest.mark.shares_page
def test_every_export_is_what_it_says(app):
    app.load(to_document(read(ROOF)) | {"title": "<script>\"&'=1+1"})

    def export(words):
        app.button("Share").click()
        app.button("Export").click()
        with app.page.expect_download() as download:
            app.button(words).click()
        return download.value.path().read_bytes()

    for words in ("Workbook", "CSV", "JSON"):
        assert to_document(read(export(words))) == app.model()
    assert len(read(export("DXF")).members) == 3
    assert b"&lt;script&gt;" in export("SVG")
    picture = export("PNG")
    assert picture.startswith(b"\x89PNG") and struct.unpack(">I", picture[16:20]) == (3 * 760,)
    app.button("Model").click()
    with app.page.expect_download() as download:
        app.button("Spreadsheet template").click()
    assert read(download.value.path().read_bytes()).title == "My truss"
    app.button("Share").click()
    app.button("Embed").click()
    assert "<script" not in app.page.locator("#shared").input_value()
