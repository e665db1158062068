"""Assembling the static site."""

import shutil
import zipfile
from pathlib import Path

from tooling import setup
from tooling.notices import notices
from tooling.setup import NODE_MODULES, ROOT
from tooling.wheels import LOCK_FILE, scipy_wheels

_PYODIDE_FETCHES = ("pyodide.asm.wasm", "python_stdlib.zip", "pyodide-lock.json")
_PYSCRIPT_IMPORTS = ("core", "error-", "deprecations-", "donkey-", "py-")
_COPIES = {
    "pyodide": ("pyodide", ("pyodide.mjs", "pyodide.asm.mjs", *_PYODIDE_FETCHES)),
    "pyscript": ("@pyscript/core/dist", tuple(f"{stem}*.js" for stem in _PYSCRIPT_IMPORTS)),
    "fonts": ("@fontsource-variable/inter/files", ("inter-latin-wght-n*", "inter-greek-wght-n*")),
    "fonts/maths": ("@fontsource/stix-two-math/files", ("*.woff2",)),
}
"""For each folder of the site: a folder of an npm package, and the files to take from it."""
_SHEETS = ("py/trussflow/drawing/*.css", "static/css/*.css", "py/trussflow/lessons/*.css")


def build(
    folder: Path = ROOT / "dist", scipy_from: str | None = None, lock_file: Path = LOCK_FILE
) -> Path:
    """If the wheels cannot be had, the last build is left as it was."""
    setup.node_packages()
    wheels = scipy_wheels(scipy_from, lock_file) if scipy_from else {}
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(ROOT / "static", folder, ignore=shutil.ignore_patterns("css"))
    for name, (source, patterns) in _COPIES.items():
        (folder / name).mkdir()
        for pattern in patterns:
            for file in (NODE_MODULES / source).glob(pattern):
                shutil.copy(file, folder / name)
    shutil.copy(lock_file, folder / "pyodide" / LOCK_FILE.name)
    for name, wheel in wheels.items():
        (folder / "pyodide" / name).write_bytes(wheel)
    shutil.copy(NODE_MODULES / "morphdom/dist/morphdom-esm.js", folder / "morphdom.js")

    sheets = [sheet for pattern in _SHEETS for sheet in sorted(ROOT.glob(pattern))]
    (folder / "style.css").write_bytes(b"\n".join(sheet.read_bytes() for sheet in sheets))
    (folder / "licences.txt").write_text(notices(), encoding="utf-8")
    _pack_python(folder / "app.zip")

    fetched = [folder / "app.zip", *(folder / "pyodide" / name for name in _PYODIDE_FETCHES)]
    page = (ROOT / "index.html").read_text(encoding="utf-8")
    page = page.replace("{{download-size}}", str(sum(file.stat().st_size for file in fetched)))
    page = page.replace("{{scipy}}", "offered" if wheels else "absent")
    (folder / "index.html").write_text(page, encoding="utf-8")
    return folder


def _pack_python(archive: Path) -> None:
    """The archive has no dates in it, so the same source always gives the same bytes."""
    with zipfile.ZipFile(archive, "w") as packed:
        for file in sorted(ROOT.glob("py/trussflow*/**/*")):
            if file.suffix in (".py", ".css"):
                entry = zipfile.ZipInfo(file.relative_to(ROOT / "py").as_posix())
                packed.writestr(entry, file.read_bytes(), zipfile.ZIP_DEFLATED)
