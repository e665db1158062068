"""`--with-scipy`, with stand-ins for the wheels on a loopback server."""

import pytest

from support import trusses
from support.browser import App, serving
from support.wheels import stand_ins
from tooling import site
from tooling.setup import SetupError

ANNOUNCE = "import js, scipy\njs.document.body.setAttribute('data-imported-' + __name__, '')\n"
# None of NumPy is imitated: this stand-in puts the standard kernel in the fast one's place.
WORKING = f"""{ANNOUNCE}
import sys, types
from trussflow.linalg import lists

def differences(edges, weights):
    js.document.body.dataset.branches = len(edges.starts)
    return lists.differences(edges, weights)

counted = types.SimpleNamespace(**vars(lists) | {{"differences": differences}})
sys.modules["trussflow.linalg.arrays"] = counted
undecided = types.SimpleNamespace(is_well_braced_and_held=lambda truss: False)
sys.modules["trussflow.stability.triangulation"] = undecided
for part in ("numpy.typing", "scipy.sparse", "scipy.sparse.linalg", "scipy.sparse.csgraph"):
    sys.modules[part] = scipy
def __getattr__(name):
    if name.startswith("__"):
        raise AttributeError(name)
    return list
"""


def test_the_build_takes_wheels_from_a_folder_or_a_server_and_checks_them(tmp_path):
    lock, out = stand_ins(tmp_path), tmp_path / "site"
    names = ["numpy-0.1-py3-none-any.whl", "scipy-0.1-py3-none-any.whl"]
    with serving(tmp_path) as address:
        for source in (str(tmp_path), address):
            site.build(out, source, lock)
            assert sorted(wheel.name for wheel in out.glob("wheels/*.whl")) == names
        (tmp_path / names[0]).write_bytes(b"tampered")
        with pytest.raises(SetupError, match=r"numpy-0.1.* is not the file that Pyodide names"):
            site.build(out, address, lock)
    with pytest.raises(SetupError, match=r"scipy-.*wasm32.whl could not be had from"):
        site.build(out, str(tmp_path))
    assert (out / "wheels" / names[0]).read_bytes().startswith(b"PK")


@pytest.mark.parametrize("fate", ["works", "broken", "missing", "tampered"])
def test_only_a_large_truss_loads_them_and_failure_does_no_harm(browser, tmp_path, fate):
    lock = stand_ins(tmp_path, WORKING if fate == "works" else ANNOUNCE)
    folder = site.build(tmp_path / "site", str(tmp_path), lock)
    (wheel,) = folder.glob("wheels/scipy-*.whl")
    if fate == "missing":
        wheel.unlink()
    elif fate == "tampered":
        wheel.write_bytes(wheel.read_bytes() + b"\0")
    with serving(folder) as address, browser.new_context(service_workers="block") as context:
        app, fetched = App(browser, address, context), []
        app.page.on("request", lambda request: fetched.append(request.url))
        app.start().load(trusses.warren(100))
        app.settled()
        assert not [url for url in fetched if url.endswith(".whl")]

        app.load(trusses.warren(600))
        app.page.wait_for_selector(f"html[data-scipy={'ready' if fate == 'works' else 'failed'}]")
        assert f"{address}wheels/{wheel.name}" in fetched
        assert all(url.removeprefix("blob:").startswith((address, "data:")) for url in fetched)
        imported = app.page.locator("body[data-imported-scipy]").count()
        assert imported == (fate in ("works", "broken"))

        app.load(trusses.warren(602))
        forces = app.page.evaluate("trussflow.solve()")["forces"]
        assert forces == pytest.approx(trusses.warren_forces(602), rel=1e-9)
        branches = app.page.locator("body").get_attribute("data-branches")
        assert branches == (str(len(forces) + 3) if fate == "works" else None)
