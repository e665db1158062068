"""The large libraries that the page fetches, from its own site, only when it needs them.

`data-sympy` and `data-numpy` on the page say how those two stand, as a `LibraryState`.
"""

import asyncio
import importlib
import math
from collections.abc import Callable

import js
import pyodide_js
from pyodide.ffi import create_proxy, to_js

from trussflow.linalg.kernel import threshold
from trussflow.linalg.memory import uncollected
from trussflow.model import Model
from trussflow_app.browser.bundles import add_bundle
from trussflow_app.shell import Solver
from trussflow_app.shell.solver import LEAST_FOR_ARRAYS, Library, LibraryState

_added: set[str] = set()


async def load_bundle(name: str) -> None:
    """Make one of the site's bundles of Python importable, unless it is already."""
    if name not in _added:
        add_bundle((await js.trussflowHost.bytesOf(name)).to_bytes())
        _added.add(name)


class Libraries:
    """Fetches each library when a model first needs it. The page carries on meanwhile."""

    def __init__(self, solver: Solver, refresh: Callable[[], None]) -> None:
        self._solver, self._refresh = solver, refresh
        self._loading: dict[Library, asyncio.Future[None]] = {}
        self._tried_for: Model | None = None
        threshold.edges = math.inf  # until NumPy has passed its trial
        if not js.trussflowHost.hasNumpy:
            self._announce("numpy", "unusable")

    def consider(self) -> None:
        """Begin any download that the model needs. After a failure, an edit tries again."""
        if (model := self._solver.analysis.model) is not self._tried_for:
            self._tried_for = model
            for library in self._solver.missing_libraries():
                self._announce(library, "loading")
                self._loading[library] = asyncio.ensure_future(self._load(library))

    async def settled(self, library: Library) -> None:
        """Wait for its download, if that is under way."""
        self.consider()
        if library in self._loading:
            await asyncio.shield(self._loading[library])

    async def _load(self, library: Library) -> None:
        state: LibraryState = "failed"
        try:
            if library == "sympy":
                await load_bundle("sympy.bundle")
                uncollected(importlib.import_module)("trussflow.algebra.tidying")
            else:
                await _fetch_numpy()
                state = "unusable"  # what goes wrong from here on would do so again
                _take_up_arrays()
            state = "ready"
        except Exception as error:  # a download or a library can go wrong in any way
            js.console.warn(f"Carrying on without {library}: {error}")
        self._announce(library, state)
        self._refresh()

    def _announce(self, library: Library, state: LibraryState) -> None:
        self._solver.take_note_of(library, state)
        js.document.documentElement.setAttribute(f"data-{library}", state)


async def _fetch_numpy() -> None:
    """Fetch NumPy. A site that was built with SciPy has that too, and the NumPy that suits it."""
    if js.trussflowHost.hasScipy:
        quiet, warn = create_proxy(lambda _: None), js.console.warn
        await pyodide_js.loadPackage("scipy", messageCallback=quiet, errorCallback=warn)
    if not hasattr(pyodide_js.loadedPackages, "numpy"):
        await load_bundle("numpy.bundle")


def _take_up_arrays() -> None:
    """Import NumPy, and use it for large models if it passes its trial."""
    from trussflow_app.shell.array_trial import arrays_work

    began = js.performance.now()
    uncollected(importlib.import_module)("trussflow.linalg.arrays")
    if not arrays_work():
        raise ArithmeticError("its answers differ from those of the standard library")
    threshold.edges = LEAST_FOR_ARRAYS
    js.performance.measure("importing NumPy", to_js({"start": began}))  # for the benchmark
