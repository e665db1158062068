"""What the build runs under Node: the bundler, Pyodide as a compiler, and a Markdown reader."""

import hashlib
import shutil
import subprocess
import tempfile
from pathlib import Path

from tooling.setup import NODE_MODULES, ROOT, SITE_PACKAGES, SetupError

_CACHE = NODE_MODULES / ".cache/trussflow"
_SOURCES = ("py/trussflow*/**/*.py", "py/trussflow*/**/*.css")
_INPUTS = (*_SOURCES, "py/tooling/precompile.*", "package-lock.json", "pyproject.toml")


def _node(*arguments: str | Path) -> bytes:
    if not (node := shutil.which("node")):
        raise SetupError("node was not found. Install Node.js 20 or later.")
    return subprocess.run([node, *arguments], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout


def bundled(entry: str) -> bytes:
    """A script of static/js, with all that it imports, as one plain script."""
    return _node(ROOT / "py/tooling/bundle.mjs", ROOT / "static/js" / entry)


def as_html(markdown: Path) -> str:
    return _node(NODE_MODULES / "marked/bin/marked.js", "--gfm", "-i", markdown).decode()


def _digest_of_inputs() -> str:
    digest = hashlib.sha256()
    for file in sorted(file for pattern in _INPUTS for file in ROOT.glob(pattern)):
        digest.update(file.relative_to(ROOT).as_posix().encode() + file.read_bytes())
    return digest.hexdigest()[:16]


def compiled(*, whole_library: bool) -> dict[str, bytes]:
    """The app and its libraries as bytecode, made by the browser's own Python."""
    key = _digest_of_inputs()
    folder = _CACHE / f"{key}-{'whole' if whole_library else 'trimmed'}"
    if not folder.exists():
        _CACHE.mkdir(parents=True, exist_ok=True)
        for stale in _CACHE.glob("*-*"):
            if not stale.name.startswith(key):
                shutil.rmtree(stale, ignore_errors=True)
        with tempfile.TemporaryDirectory(dir=_CACHE) as work:
            (made := Path(work) / "made").mkdir()
            library = "whole" if whole_library else ""
            _node(ROOT / "py/tooling/precompile.mjs", ROOT, SITE_PACKAGES, made, library)
            if not folder.exists():  # another build may have got there first
                made.rename(folder)
    return {file.name: file.read_bytes() for file in sorted(folder.iterdir())}
