"""The large libraries that the page fetches, from its own site, only when it needs them.

`data-sympy` on the page says how SymPy stands: loading, ready or failed.
"""

import asyncio
import gc
import importlib
import sys
from collections.abc import Callable
from pathlib import Path
from zipimport import zipimporter

import js
from pyodide.ffi import JsException

from trussflow_app.shell import Solver


async def load_library(archive: str) -> None:
    """Put one of the site's archives of Python on the path, unless it is there."""
    if (place := f"/{archive}") not in sys.path:
        Path(place).write_bytes((await js.trussflowHost.bytesOf(archive)).to_bytes())
        zipimporter(place)  # this raises if it is no archive, as a network's log-in page is not
        sys.path.append(place)


class SympyLoader:
    """Fetches SymPy when the first model with symbols is opened. Numbers are shown meanwhile."""

    def __init__(self, solver: Solver, refresh: Callable[[], None]) -> None:
        self._solver, self._refresh = solver, refresh
        self._flags = js.document.documentElement.dataset
        self._loading: asyncio.Future[None] | None = None
        self._tried_for: object = None

    def consider(self) -> None:
        """Begin the download if the model has symbols. After a failure, an edit tries again."""
        solver, model = self._solver, self._solver.analysis.model
        if (
            model.symbols
            and solver.algebra in ("absent", "failed")
            and model is not self._tried_for
        ):
            self._tried_for = model
            self._flags.sympy = solver.algebra = "loading"
            self._loading = asyncio.ensure_future(self._load())

    async def settled(self) -> None:
        """Wait for any download that is under way."""
        self.consider()
        if self._loading:
            await asyncio.shield(self._loading)

    async def _load(self) -> None:
        try:
            await load_library("sympy.zip")
            gc.disable()  # importing makes many objects, and no garbage
            importlib.import_module("trussflow.algebra.tidying")
            self._solver.algebra = "ready"
        except (JsException, ImportError) as error:
            js.console.warn(f"Carrying on without SymPy: {error}")
            self._solver.algebra = "failed"
        finally:
            gc.enable()
        self._flags.sympy = self._solver.algebra
        self._refresh()
