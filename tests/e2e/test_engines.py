"""A smoke test in each browser engine, served and from a disk. Screenshots go to build/screens."""

import base64
import json

import pytest

from support import oracle, papers, trusses
from support.browser import value_of
from support.coursework import WEEK_4
from support.engines import engine
from support.hosts import PACKAGE, Moodle, hosting, unzipped
from tooling.setup import ROOT
from trussflow.files.links import packed

UNTIL = """await new Promise((done) => {
  const look = () => (%s) ? done() : requestAnimationFrame(look);
  requestAnimationFrame(look);
})"""
SETTLED = UNTIL % "document.documentElement.dataset.busy === 'false'"
FORCES = """Object.fromEntries([...document.querySelectorAll("tr[data-member]")].map(
  (row) => [row.dataset.member, row.cells[1].textContent]))"""
BOX = "JSON.parse(JSON.stringify(document.querySelector('%s').getBoundingClientRect()))"
SCREENS, FROZEN = ROOT / "build/screens", ROOT / "tests/frozen/2"

# The drivers leave files and sockets to the garbage collector, and use what Python has deprecated.
pytestmark = pytest.mark.filterwarnings(
    "ignore::DeprecationWarning",
    "ignore::ResourceWarning",
    "ignore::pytest.PytestUnraisableExceptionWarning",
)


def forces(page):
    page.evaluate(SETTLED)
    return {name: value_of(text) for name, text in page.evaluate(FORCES).items()}


def smoke(page, address, name):
    page.open(address)
    page.evaluate("await trussflow.ready")
    page.click("[data-action*=examples]")
    page.click("[data-action*=\"('warren')\"]")
    assert forces(page) == pytest.approx(papers.SAP2000, rel=0.005)

    box = page.evaluate(BOX % "#canvas [data-joint=F]")
    x, y = round(box["x"] + box["width"] / 2), round(box["y"] + box["height"] / 2)
    page.drag((x, y), (x, y - 60))
    model = page.evaluate("await trussflow.getModel()")
    assert model["joints"]["F"][1] > 3.5
    assert forces(page) == pytest.approx(oracle.solve(model)["forces"], rel=1e-3)

    page.click("#play")
    page.evaluate(UNTIL % "document.querySelector('#go-on')")
    page.click("#go-on")
    page.evaluate(UNTIL % "document.querySelector('#canvas [data-passing]')")
    page.click("#play")
    page.evaluate(SETTLED)
    assert page.evaluate("document.querySelectorAll('[data-unbalance]').length") > 1

    page.click("#tabs [data-action*=lessons]")
    page.click("#next-step")
    page.click("#next-step")
    page.evaluate(SETTLED)
    page.evaluate("(await document.fonts.load('1em \"STIX Two Math\"')).length")
    letter, subscript = (
        page.evaluate(BOX % f"#step msub > :{which}-child") for which in ("first", "last")
    )
    assert subscript["x"] > letter["x"] and subscript["bottom"] > letter["bottom"] > 0
    assert (
        page.evaluate("[...document.fonts].filter((font) => font.status === 'loaded').length") >= 2
    )
    SCREENS.mkdir(parents=True, exist_ok=True)
    (SCREENS / f"{name}.png").write_bytes(page.screenshot())


def in_symbols(page, name):
    page.evaluate(f"await trussflow.load({(FROZEN / 'symbols.json').read_text()})")
    assert page.evaluate("await trussflow.solve()")["symbolic"]["forces"]["AC"] == "P*a/(2*h)"
    page.click("#tabs [data-action*=results]")
    page.evaluate(UNTIL % "document.querySelector('td.formula')")
    label = page.evaluate("document.querySelector('[data-label=\"member:AC\"]').textContent")
    assert "".join(label.split()) == "P·a/(2h)(T)"
    (SCREENS / f"{name}-symbols.png").write_bytes(page.screenshot())


def in_space(page, name):
    tripod = json.loads((FROZEN / "space.json").read_bytes())
    page.evaluate(f"await trussflow.load({json.dumps(tripod)})")
    by_joints = {"AB": 8, "AC": 4, "BC": 0, "AD": -1, "BD": -10, "CD": -5}
    assert forces(page) == pytest.approx(by_joints)
    before = page.evaluate(BOX % "#canvas [data-joint=B]")
    page.drag((120, 200), (200, 230))
    page.evaluate(SETTLED)
    assert abs(page.evaluate(BOX % "#canvas [data-joint=B]")["x"] - before["x"]) > 5
    (SCREENS / f"{name}-space.png").write_bytes(page.screenshot())


def goes_back_from_a_link(page):
    mine = page.evaluate("await trussflow.getModel()")
    link = packed(json.dumps(papers.choi_kim() | {"title": "Linked"}))
    page.evaluate(f"void (location.hash = 'model={link}')")
    page.evaluate(UNTIL % "document.querySelector('.title').textContent === 'Linked'")
    page.evaluate("void history.back()")
    page.evaluate(UNTIL % "document.querySelector('.title').textContent !== 'Linked'")
    assert page.evaluate("await trussflow.getModel()") == mine


def on_numpy(page):
    page.evaluate(f"await trussflow.load({json.dumps(trusses.warren(150))})")
    page.evaluate(UNTIL % "/ready|failed|unusable/.test(document.documentElement.dataset.numpy)")
    assert page.evaluate("document.documentElement.dataset.numpy") == "ready"
    page.evaluate(f"await trussflow.load({json.dumps(trusses.warren(160))})")
    answer = page.evaluate("await trussflow.solve()")
    oracle.assert_close(answer["forces"], trusses.warren_forces(160), 1e-9)


def as_a_package(page, folder):
    content = base64.b64decode(page.evaluate(f"await ({PACKAGE})({json.dumps(WEEK_4)})"))
    moodle = Moodle(unzipped(content, folder))
    with hosting(moodle.respond) as address:
        page.open(address + "player")
        page.evaluate(UNTIL % "frames[0].document.querySelector('.question button')")
        page.evaluate("frames[0].document.querySelector('.question button').click()")
        page.evaluate("void (frames[0].location = 'about:blank')")
        page.evaluate(UNTIL % "calls.at(-1)[0] === 'Finish'")
        moodle.take(page.evaluate("calls"))
    assert moodle.grade == 0 and moodle.kept["cmi.suspend_data"]


@pytest.mark.parametrize("name", ["chromium", "firefox", "webkit"])
def test_it_runs_in_the_plane_in_symbols_in_space_on_numpy_from_a_disk_and_as_a_package(
    name, playwright, browser, built, address, tmp_path
):
    with engine(name, playwright, browser, tmp_path) as page:
        smoke(page, address, f"{name}-served")
        in_symbols(page, name)
        in_space(page, name)
        goes_back_from_a_link(page)
        on_numpy(page)
        smoke(page, (built / "trussflow.html").as_uri(), f"{name}-file")
        as_a_package(page, tmp_path / "package")
