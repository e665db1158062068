"""Run inside Pyodide: pack the app and the standard library so that a start compiles nothing.

Whatever the app imports becomes bytecode. The rest of the library stays as source, which is
smaller, less the parts that a page has no use for.
"""

import importlib
import importlib.util
import marshal
import sys
import zipfile
from collections.abc import Iterable
from itertools import chain
from pathlib import Path

_FOR_PYSCRIPT = ["pyodide.code", "pyodide.ffi.wrappers", "pyodide.http"]
_FOR_PYSCRIPT += ["base64", "html", "io", "traceback"]
_UNUSED = (
    *("_pyrepl/", "http/", "multiprocessing/", "unittest/", "wsgiref/", "xmlrpc/", "dbm/"),
    *("doctest.py", "imaplib.py", "mailbox.py", "optparse.py", "pdb.py", "pickletools.py"),
    *("pydoc.py", "smtplib.py", "ftplib.py", "poplib.py", "tarfile.py", "_pyio.py", "argparse.py"),
)


def _bytecode(name: str, source: bytes, optimised: bool) -> bytes:
    """A .pyc file, whose header says that it is not to be checked against any source."""
    code = compile(source, name, "exec", dont_inherit=True, optimize=2 * optimised)
    return importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + marshal.dumps(code)


def _write(
    archive: str, files: dict[str, bytes], compiled: set[str], *, optimised: bool = False
) -> None:
    """Write a zip archive, with no dates in it, in which the `compiled` files are bytecode."""
    with zipfile.ZipFile(f"/output/{archive}", "w") as packed:
        for name, content in sorted(files.items()):
            entry = (
                (f"{name}c", _bytecode(name, content, optimised))
                if name in compiled
                else (name, content)
            )
            packed.writestr(zipfile.ZipInfo(entry[0]), entry[1], zipfile.ZIP_DEFLATED, 9)


def _pack(archive: str, folder: str, found: Iterable[Path], *, optimised: bool = False) -> None:
    kept = (file for file in found if file.suffix in (".py", ".css"))
    files = {file.relative_to(folder).as_posix(): file.read_bytes() for file in kept}
    _write(archive, files, {name for name in files if name.endswith(".py")}, optimised=optimised)


def _pack_sympy() -> None:
    """Pack the third of SymPy that is imported by solving for formulas, without its docstrings."""
    from trussflow import Truss

    for name in ("symbols", "three-bars"):
        assert Truss.example(name).solve().symbolic
    modules = (one for name, one in sys.modules.items() if name.startswith(("sympy", "mpmath")))
    found = [Path(file) for one in modules if (file := one.__dict__.get("__file__"))]
    _pack("sympy.zip", "/packages", found, optimised=True)


def _used_by(library: str, *modules: str) -> set[str]:
    """The files of the standard library that are loaded once these have been imported."""
    for name in modules:
        importlib.import_module(name)
    loaded = (getattr(one, "__dict__", {}).get("__file__") or "" for one in [*sys.modules.values()])
    return {file.removeprefix(f"{library}/") for file in loaded if file.startswith(library)}


def main(whole_library: bool) -> None:
    _pack("app.zip", "/source", Path("/source").glob("trussflow*/**/*"))
    workbooks = (Path("/packages", name).rglob("*") for name in ("openpyxl", "et_xmlfile"))
    _pack("workbooks.zip", "/packages", chain(*workbooks))
    archive = next(place for place in sys.path if place.endswith(".zip"))
    sys.path += "/source", "/packages"
    at_start = _used_by(archive, "trussflow_app.browser.main", *_FOR_PYSCRIPT)
    _pack_sympy()
    needed = _used_by(archive, "openpyxl")
    with zipfile.ZipFile(archive) as library:
        unused = () if whole_library else _UNUSED
        wanted = (n for n in library.namelist() if n in needed or not n.startswith(unused))
        _write("python_stdlib.zip", {name: library.read(name) for name in wanted}, at_start)
