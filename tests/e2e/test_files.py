"""Files into the page and out of it."""

import re
import struct

import pytest
from playwright.sync_api import expect

from support.layouts import FORCES, FROM_ZERO, as_workbook, changed, joints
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
    expect(app.page.locator("#import-faults li")).to_have_text(
        [re.compile("Cell B5"), re.compile("no joint “<b>”")]
    )
    expect(app.button("Open as shown")).to_be_disabled()
    app.button("Cancel").click()
    hand_over(app, "drop", deck=b"*Node\n1, 0., 0.\n*Element, type=T2D2\n1, 1, 2")
    expect(app.page.locator("#notice li")).to_have_text(
        [re.compile("deck is an Abaqus input file"), re.compile("template")]
    )
    assert app.model() == before


def test_an_ambiguous_file_is_corrected_in_the_preview_and_gives_the_right_forces(app):
    """Its loads are Fy and then Fx, in newtons, its joints count from 0, and a sheet is stale."""
    tables = changed(
        FROM_ZERO,
        nodes=joints("x,y", "{x},{y}"),
        supports="Node,Type\n0,pin\n1,roller_x",
        loads="2,-30000,12000",
        Sheet5="Node,Fx\n3,99",
    )
    page, before = app.page, app.model()
    hand_over(app, "drop", book=as_workbook(tables)[0][1])
    outcome = page.locator("#import-outcome")
    expect(outcome).to_contain_text("On this guess it has 4 joints", timeout=30_000)
    expect(page.locator("dialog .verdict.unstable")).to_be_visible()
    assert app.model() == before

    app.button("It rolls").click()
    expect(page.locator("dialog .verdict.stable")).to_be_visible()
    page.get_by_label("What table 5 holds").select_option(label="Left out")
    expect(outcome).to_have_text("It has 4 joints, 6 members, 2 supports and 1 load.")
    page.get_by_label("What is in table 4, column 2").select_option(label="Fy")
    expect(page.get_by_label("What is in table 4, column 3")).to_have_value("")
    page.get_by_label("What is in table 4, column 3").select_option(label="Fx")
    page.get_by_role("combobox", name="Forces").select_option("N")
    expect(page.locator("dialog .picture")).to_contain_text(re.compile(r"32\W?310\sN"))
    page.get_by_label("Tables refer to joints").select_option(label="By row, from 1")
    expect(page.locator("#import-faults")).to_contain_text("there is no joint “0”")
    page.get_by_label("Tables refer to joints").select_option(label="By row, from 0")
    app.button("Open as shown").click()

    expect(page.locator("tr[data-member]")).to_have_count(6)
    assert [*app.forces().values()] == pytest.approx([1000 * F for F in FORCES], rel=1e-3)
    app.button("Check how it was read").click()
    app.button("Take only the joints and members").click()
    expect(outcome).to_have_text("It has 4 joints, 6 members, 0 supports and 0 loads.")


@pytest.mark.shares_page
def test_every_export_is_what_it_says(app):
    app.load(to_document(read(ROOF)) | {"title": "<script>\"&'=1+1"})

    app.command("Export a figure")

    def export(words):
        with app.page.expect_download() as download:
            app.button(words).click()
        return download.value.path().read_bytes()

    for words in ("Workbook", "CSV", "JSON"):
        assert to_document(read(export(words))) == app.model()
    assert len(read(export("DXF")).members) == 3
    assert b"&lt;script&gt;" in export("SVG")
    picture = export("PNG")
    app.button("Close").click()
    assert picture.startswith(b"\x89PNG") and struct.unpack(">I", picture[16:20]) == (3 * 760,)
    app.button("Model").click()
    with app.page.expect_download() as download:
        app.button("Spreadsheet template").click()
    assert read(download.value.path().read_bytes()).title == "My truss"
    app.button("Share").click()
    app.button("Embed").click()
    assert "<script" not in app.page.locator("#shared").input_value()
