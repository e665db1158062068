"""Fetching NumPy and SciPy, if the site has them, once a truss is large enough to gain by it.

`data-scipy` on the page says how that stands: absent, offered, loading, ready or failed.
"""

import asyncio
import os

import js
import pyodide_js
from pyodide.ffi import create_proxy

from trussflow.linalg.kernel import LARGE, SETTING
from trussflow_app.shell import Analysis
from trussflow_app.shell.scipy_trial import scipy_works


class ScipyLoader:
    def __init__(self) -> None:
        os.environ[SETTING] = "standard"  # nothing half loaded may be imported
        self._flags = js.document.documentElement.dataset
        self._offered = self._flags.scipy == "offered"
        self._loading: asyncio.Future[None] | None = None

    def consider(self, analysis: Analysis) -> None:
        """Begin the download if this model is large and solved. The first answer never waits."""
        if self._offered and len(analysis.model.members) >= LARGE and analysis.done:
            self._offered, self._flags.scipy = False, "loading"
            self._loading = asyncio.ensure_future(self._load())

    async def _load(self) -> None:
        try:
            quiet, warn = create_proxy(lambda _: None), js.console.warn
            await pyodide_js.loadPackage("scipy", messageCallback=quiet, errorCallback=warn)
            works = scipy_works()
        except Exception as error:  # whatever went wrong, the standard kernel will do
            js.console.warn(f"Carrying on without SciPy: {error}")
            works = False
        os.environ[SETTING] = "auto" if works else "standard"
        self._flags.scipy = "ready" if works else "failed"
