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

from tooling import first_paint, javascript, manual, setup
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
_ON_DEMAND = ("packed.js", "plain-runtime.js", "sympy.bundle", "numpy.bundle")
"""The service worker does not fetch these in advance."""
_NOT_IN_ONE_FILE = ("numpy.bundle", "plain-runtime.js")
_NOT_IN_A_PACKAGE = ("numpy.bundle", "workbooks.bundle", "runtime.js")
_AS_THEY_ARE = (".woff2", ".css", ".svg", "boot.js", "packed.js", "plain-runtime.js")
"""The browser loads these for itself. Any other file is gzipped, since many hosts compress none."""
_CSS_FILES = ("py/trussflow/drawing/*.css", "static/css/*.css", "py/trussflow/lessons/*.css")
_STATIC_EXTRAS = ("icon.svg", "manifest.webmanifest", "manual.css")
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
    template = shell.read_text(encoding="utf-8")
    contents = dict(_contents(whole_library=bool(wheels)))
    in_package = [name for name in contents if name not in _NOT_IN_A_PACKAGE]
    contents["launch.html"] = _launch_page(template, {n: contents[n] for n in in_package})
    contents["packed.js"] = _packed(
        contents | {"manual.html": manual.manual_page(stands_alone=True)}
    )
    assets = {name: _as_stored(name, content) for name, content in contents.items()}
    release = _release(contents, lock_for(wheels, lock_file)) | {"inPackage": in_package}
    names = _paths(contents)

    extras = {name: (ROOT / "static" / name).read_bytes() for name in _STATIC_EXTRAS}
    extras |= {"licences.txt": contents["licences.txt"], "course.html": course_page().encode()}
    extras["manual.html"] = manual.manual_page(stands_alone=False)
    hashes = {names[name]: _integrity(assets[name]) for name in assets if name not in _ON_DEMAND}
    worker, regions = (ROOT / "static/sw.js").read_text(encoding="utf-8"), first_paint.regions()
    everything = json.dumps([release, regions, template, worker])
    release["name"] = hashlib.sha256(everything.encode()).hexdigest()[:16]
    to_cache = json.dumps({"name": release["name"], "files": hashes, "extras": [*extras]})

    files = extras | {f"wheels/{name}": wheel for name, wheel in wheels.items()}
    files |= {names[name]: content for name, content in assets.items()}
    files["index.html"] = _page(template, release, regions | _linked(names))
    files["trussflow.html"] = _page(
        template, release | {"oneFile": True}, regions | _inlined(contents)
    )
    files["sw.js"] = worker.replace("RELEASE = {}", f"RELEASE = {to_cache}").encode()
    shutil.rmtree(folder, ignore_errors=True)
    for place, content in files.items():
        (folder / place).parent.mkdir(parents=True, exist_ok=True)
        (folder / place).write_bytes(content)
    return folder


@cache
def _contents(*, whole_library: bool) -> Files:
    """What is in each file that the page loads."""
    files = {name: (NODE_MODULES / source).read_bytes() for name, source in _FROM_NPM.items()}
    files |= javascript.compiled(whole_library=whole_library)
    files["runtime.js"] = files["plain-runtime.js"] = javascript.bundled("runtime.js")
    files["boot.js"] = javascript.bundled("boot.js")
    css_files = (file for pattern in _CSS_FILES for file in sorted(ROOT.glob(pattern)))
    files["style.css"] = b"\n".join(file.read_bytes() for file in css_files)
    files["icon.svg"] = (ROOT / "static/icon.svg").read_bytes()
    return files | {"licences.txt": notices().encode()}


def _release(contents: Files, lock: dict[str, object]) -> dict[str, object]:
    """What the boot script is told of the files."""
    needed = (_as_stored(name, contents[name]) for name in _NEEDED_TO_START if name in contents)
    return {"files": _paths(contents), "downloadSize": sum(map(len, needed)), "lock": lock}


def _page(template: str, release: dict[str, object], parts: dict[str, str]) -> bytes:
    """The page's shell, with each {{name}} filled in, or else left empty."""
    parts = parts | {"release": json.dumps(release)}
    return re.sub(r"\{\{(\w+)\}\}", lambda found: parts.get(found[1], ""), template).encode()


def _launch_page(template: str, contents: Files) -> bytes:
    """The page of a SCORM package. It has no opening example, and waits for its homework."""
    release = _release(contents, lock_for((), LOCK_FILE)) | {"isPackage": True}
    return _page(template, release, _linked(_paths(contents)))


def _linked(paths: dict[str, str]) -> dict[str, str]:
    """The tags of a hosted page. With nothing inline, it runs under a Content-Security-Policy."""
    return {
        "boot": f'<script src="{paths["boot.js"]}"></script>',
        "style": f'<link rel="stylesheet" href="{paths["style.css"]}">',
        "icon": paths["icon.svg"],
    }


def _inlined(contents: Files) -> dict[str, str]:
    """The same tags for the one file, and the script that holds every other file."""
    return {
        "boot": f"<script>{contents['boot.js'].decode()}</script>",
        "style": f"<style>{contents['style.css'].decode()}</style>",
        "icon": "data:image/svg+xml," + quote(contents["icon.svg"]),
        "packed": f"<script>{contents['packed.js'].decode()}</script>",
    }


def _packed(contents: Files) -> bytes:
    """One script that holds the other files, for a page that may not fetch."""
    kept = (name for name in contents if name not in _NOT_IN_ONE_FILE)
    packed = {name: base64.b64encode(_gzipped(contents[name])).decode() for name in kept}
    return f"window.trussflowPacked = {json.dumps(packed)};".encode()


@cache
def _gzipped(content: bytes) -> bytes:
    return gzip.compress(content, 7, mtime=0)


def _as_stored(name: str, content: bytes) -> bytes:
    return content if name.endswith(_AS_THEY_ARE) else _gzipped(content)


def _paths(contents: Files) -> dict[str, str]:
    return {name: _path_of(name, content) for name, content in contents.items()}


def _path_of(name: str, content: bytes) -> str:
    """A file's path in the site, with its hash. No ending says gzip, or a host might unpack it."""
    ending = "" if name.endswith(_AS_THEY_ARE) else ".bin"
    return f"assets/{hashlib.sha256(content).hexdigest()[:12]}-{name}{ending}"


def _integrity(content: bytes) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()
