"""Assembling the static site, and the whole app as one file."""

import base64
import gzip
import hashlib
import json
import re
import shutil
from functools import cache
from pathlib import Path
from urllib.parse import quote

from tooling import first_paint, javascript, setup
from tooling.course import course_page
from tooling.notices import notices
from tooling.setup import NODE_MODULES, ROOT
from tooling.wheels import LOCK_FILE, lock_for, scipy_wheels

_FROM_NPM = {
    "pyodide.asm.wasm": "pyodide/pyodide.asm.wasm",
    "inter-latin.woff2": "@fontsource-variable/inter/files/inter-latin-wght-normal.woff2",
    "inter-greek.woff2": "@fontsource-variable/inter/files/inter-greek-wght-normal.woff2",
    "maths.woff2": "@fontsource/stix-two-math/files/stix-two-math-latin-400-normal.woff2",
}
_NEEDED_TO_START = ("runtime.js", "pyodide.asm.wasm", "python_stdlib.zip", "app.bundle")
_ON_DEMAND = ("packed.js", "sympy.bundle", "numpy.bundle")
"""The service worker does not fetch these in advance."""
_NOT_IN_ONE_FILE = ("numpy.bundle",)
_AS_THEY_ARE = (".woff2", "packed.js")
"""The browser loads these for itself. Any other file is gzipped, since many hosts compress none."""
_CSS_FILES = ("py/trussflow/drawing/*.css", "static/css/*.css", "py/trussflow/lessons/*.css")
SHELL = ROOT / "index.html"

Files = dict[str, bytes]


def build(
    folder: Path = ROOT / "dist",
    scipy_from: str | None = None,
    lock_file: Path = LOCK_FILE,
    shell: Path = SHELL,
) -> Path:
    """Write the site into `folder`. If any step fails, the last build is left as it was."""
    setup.node_packages()
    setup.python_packages("page")
    wheels = scipy_wheels(scipy_from, lock_file) if scipy_from else {}
    assets = _assets(whole_library=bool(wheels))
    names = {name: _hashed_name(name, content) for name, content in assets.items()}
    size = sum(len(assets[name]) for name in _NEEDED_TO_START)
    release = {"files": names, "downloadSize": size, "lock": lock_for(wheels, lock_file)}
    parts, template = _page_parts(), shell.read_text(encoding="utf-8")
    cached = {names[name]: content for name, content in assets.items() if name not in _ON_DEMAND}
    for name in ("icon.svg", "manifest.webmanifest"):
        cached[name] = (ROOT / "static" / name).read_bytes()
    cached |= {"licences.txt": notices().encode(), "course.html": course_page().encode()}
    hashes = {name: _integrity(content) for name, content in cached.items()}
    worker = (ROOT / "static/sw.js").read_text(encoding="utf-8")
    everything = json.dumps([release, parts, template, hashes, worker])
    release["name"] = hashlib.sha256(everything.encode()).hexdigest()[:16]

    def page(packed: str) -> bytes:
        about = json.dumps(release | {"oneFile": bool(packed)})
        values = parts | {"release": about, "packed": packed}
        return re.sub(r"\{\{(\w+)\}\}", lambda found: values[found[1]], template).encode()

    files = cached | {f"wheels/{name}": wheel for name, wheel in wheels.items()}
    files |= {names[name]: assets[name] for name in _ON_DEMAND}
    files["index.html"] = page("")
    files["trussflow.html"] = page(f"<script>{assets['packed.js'].decode()}</script>")
    to_cache = json.dumps({"name": release["name"], "files": hashes})
    files["sw.js"] = worker.replace("RELEASE = {}", f"RELEASE = {to_cache}").encode()
    shutil.rmtree(folder, ignore_errors=True)
    for place, content in files.items():
        (folder / place).parent.mkdir(parents=True, exist_ok=True)
        (folder / place).write_bytes(content)
    return folder


@cache
def _assets(*, whole_library: bool) -> Files:
    """The files that the page loads. `packed.js` holds all the others, for the one-file app."""
    assets = {name: (NODE_MODULES / source).read_bytes() for name, source in _FROM_NPM.items()}
    assets |= javascript.compiled(whole_library=whole_library)
    assets["runtime.js"] = javascript.bundled("runtime.js", "esm")
    assets["licences.txt"] = notices().encode()
    zipped = {name: gzip.compress(content, 7, mtime=0) for name, content in assets.items()}
    kept = (name for name in zipped if name not in _NOT_IN_ONE_FILE)
    packed = {name: base64.b64encode(zipped[name]).decode() for name in kept}
    assets |= {name: zipped[name] for name in assets if not name.endswith(_AS_THEY_ARE)}
    return assets | {"packed.js": f"window.trussflowPacked = {json.dumps(packed)};".encode()}


@cache
def _page_parts() -> dict[str, str]:
    """What fills each {{name}} in the page's shell."""
    css_files = (file for pattern in _CSS_FILES for file in sorted(ROOT.glob(pattern)))
    return first_paint.regions() | {
        "style": "\n".join(file.read_text(encoding="utf-8") for file in css_files),
        "boot": javascript.bundled("boot.js", "iife").decode(),
        "icon": "data:image/svg+xml," + quote((ROOT / "static/icon.svg").read_bytes()),
    }


def _hashed_name(name: str, content: bytes) -> str:
    """A file's path in the site, with its hash. No ending says gzip, or a host might unpack it."""
    ending = "" if name.endswith(_AS_THEY_ARE) else ".bin"
    return f"assets/{hashlib.sha256(content).hexdigest()[:12]}-{name}{ending}"


def _integrity(content: bytes) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()
