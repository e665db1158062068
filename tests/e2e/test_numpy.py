"""NumPy's real WebAssembly wheel in the page, and `--with-scipy` with a stand-in for SciPy."""

import gzip
import shutil
import time

import pytest

from support import oracle, trusses
from support.browser import REACH_PYTHON, App, serving
from support.space_trusses import double_layer_grid
from support.wheels import wheels_in
from tooling import site
from tooling.setup import SetupError
from trussflow import Truss
from trussflow.files.links import packed
from trussflow.files.native.model_writer import to_compact_json
from trussflow.files.native.truss_reader import from_document

CONTROLLED = "navigator.serviceWorker.controller?.state === 'activated'"
IS_KEPT = """async () => {
  for (const name of await caches.keys()) {
    const kept = await (await caches.open(name)).keys();
    if (kept.some(({ url }) => url.includes("numpy"))) return true;
  }
}"""
KERNEL = """
import gc
from trussflow_app.shell import Solver
gc.unfreeze()
solver = next(it for it in gc.get_objects() if type(it) is Solver)
solver.analysis.problem.structure.incidence.kernel.__name__.rpartition(".")[2]
"""
# SciPy's two banded routines, on NumPy, and multiplied by whatever is filled in.
SCIPY = """
import js, sys, numpy
for part in ("linalg", "linalg.lapack", "sparse", "sparse.linalg", "sparse.csgraph"):
    sys.modules["scipy." + part] = sys.modules["scipy"]
sparse, splu, reverse_cuthill_mckee = sys.modules["scipy"], None, None

def dpbtrf(band, **_):
    js.document.body.dataset.banded = size = band.shape[1]
    lower = sum(numpy.diag(row[: size - below], -below) for below, row in enumerate(band))
    return lower + numpy.tril(lower, -1).T, 0

def dpbtrs(matrix, right, **_):
    return %s * numpy.linalg.solve(matrix, right), 0
"""


def started(browser, address, **options):
    app = App(browser, address, **options)
    app.page.add_init_script(REACH_PYTHON)
    return app.start()


def kernel_of(app):
    """The kernel on which the open model was solved."""
    return app.page.evaluate("code => python.runPython(code)", KERNEL)


def solved(app, model, method="stiffness"):
    app.load(model)
    return app.page.evaluate("method => trussflow.solve({method})", method)


def test_numpy_is_fetched_only_for_a_large_model_and_its_answers_are_right(browser, address):
    app, fetched = started(browser, address), []
    with app.page.context:
        app.page.on("request", lambda request: fetched.append(request.url))
        assert solved(app, trusses.warren(100))["outcome"] == "solved"
        assert (fetched, kernel_of(app)) == ([], "lists")

        for model in (trusses.shuffled(trusses.lattice(31)), double_layer_grid(18)):
            answer = solved(app, model)
            oracle.assert_close(answer["forces"], oracle.sparse_forces(model), 1e-10)
            assert (answer["warnings"], kernel_of(app)) == ([], "arrays")
        assert "(197 external, 544 internal)" in app.page.locator("#verdict").inner_text()
        assert len(fetched) == 1 and fetched[0].startswith(address)

        for method in ("redistribution", "stiffness"):
            forces = solved(app, trusses.warren(700), method)["forces"]
            oracle.assert_close(forces, trusses.warren_forces(700), 1e-9)
        loose = trusses.warren(700)
        loose["members"]["301-302"] = {"from": "0", "to": "3", "E": 1, "A": 1}
        assert solved(app, loose)["outcome"] == "unstable"
        assert solved(app, Truss.example("pratt").to_dict())["outcome"] == "solved"
        assert (kernel_of(app), app.troubles) == ("lists", [])


def test_it_is_kept_for_offline_use_even_if_the_first_visit_needed_it(browser, built):
    link = packed(to_compact_json(from_document(trusses.warren(150))))
    with serving(built.parent) as address:
        app = App(browser, f"{address}week%204/", service_workers="allow")
        app.page.add_init_script(REACH_PYTHON)
        app.page.goto(f"{app.address}#model={link}")
        app.page.wait_for_selector("html[data-numpy=ready]", timeout=90_000)
        app.page.wait_for_function(CONTROLLED)
        deadline = time.monotonic() + 60
        while not app.page.evaluate(IS_KEPT):
            assert time.monotonic() < deadline
            app.settled()
    with app.page.context:
        app.page.goto("about:blank")
        app.start().page.wait_for_selector("html[data-numpy=ready]", timeout=90_000)
        oracle.assert_close(
            solved(app, trusses.warren(200))["forces"], trusses.warren_forces(200), 1e-9
        )
        assert (kernel_of(app), app.troubles) == ("arrays", [])


@pytest.mark.parametrize("fate", ["missing", "cut short", "miscounts"])
def test_the_page_carries_on_without_it(browser, built, tmp_path, fate):
    (bundle,) = shutil.copytree(built, tmp_path / "site").glob("assets/*numpy*")
    whole = bundle.read_bytes()
    if fate == "missing":
        bundle.unlink()
    elif fate == "cut short":
        bundle.write_bytes(whole[:-5000])
    else:  # its Cholesky factor is the upper one in place of the lower
        bundle.write_bytes(
            gzip.compress(
                gzip.decompress(whole).replace(b"\x0bcholesky_lo", b"\x0bcholesky_up", 1), 1
            )
        )
    with serving(tmp_path / "site") as address:
        app = started(browser, address)
        with app.page.context:
            forces = solved(app, trusses.warren(700))["forces"]
            oracle.assert_close(forces, trusses.warren_forces(700), 1e-9)
            state = "unusable" if fate == "miscounts" else "failed"
            app.page.wait_for_selector(f"html[data-numpy={state}]")
            assert kernel_of(app) == "lists"

            bundle.write_bytes(whole)
            app.load(trusses.warren(702))
            again = "unusable" if fate == "miscounts" else "ready"
            app.page.wait_for_selector(f"html[data-numpy={again}]")


def test_the_build_takes_wheels_from_a_folder_or_a_server_and_checks_them(tmp_path):
    lock, out = wheels_in(tmp_path), tmp_path / "site"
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


@pytest.mark.parametrize("fate", ["works", "miscounts", "will not import", "tampered"])
def test_scipy_factorises_if_the_site_has_it_and_a_bad_one_does_no_harm(browser, tmp_path, fate):
    source = {"miscounts": SCIPY % 2, "will not import": "1 / 0"}.get(fate, SCIPY % 1)
    folder = site.build(tmp_path / "site", str(tmp_path), wheels_in(tmp_path, source))
    if fate == "tampered":
        (wheel,) = folder.glob("wheels/scipy-*.whl")
        wheel.write_bytes(wheel.read_bytes() + b"\0")
    with serving(folder) as address:
        app = started(browser, address)
        with app.page.context:
            app.load(trusses.warren(130))
            state = "unusable" if fate == "miscounts" else "ready"
            app.page.wait_for_selector(f"html[data-numpy={state}]", timeout=90_000)
            forces = solved(app, trusses.warren(132))["forces"]
            oracle.assert_close(forces, trusses.warren_forces(132), 1e-9)
            assert kernel_of(app) == ("lists" if fate == "miscounts" else "arrays")
            banded = app.page.locator("body").get_attribute("data-banded")
            assert (banded == str(2 * 265)) == (fate == "works")
            assert not [trouble for trouble in app.troubles if "request went" in trouble]
