"""Run inside Pyodide: make bytecode of the app and its libraries, so that a page starts quickly.

Only those parts of a library are kept that the page can come to import. `browser/bundles.py` is
what reads the bundles.
"""

import ast
import collections
import dataclasses
import importlib
import importlib.util
import marshal
import sys
import zipfile
from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from types import CodeType
from typing import Any

_BEFORE_ANY_BUNDLE = ["encodings/__init__.py", "encodings/aliases.py", "encodings/utf_8.py"]
_BEFORE_ANY_BUNDLE += ["types.py"]
_FOR_PYSCRIPT = ["pyodide.code", "pyodide.ffi.wrappers", "pyodide.http"]
_FOR_PYSCRIPT += ["base64", "html", "io", "traceback"]
_ENCODINGS = ("utf_", "cp125", "cp437", "cp932", "iso8859", "latin_1", "ascii", "unicode_escape")
_UNSEEN = ("_strptime", *(f"encodings/{name}" for name in (*_ENCODINGS, "raw_unicode_escape")))
"""How the names begin of files that are imported from C, or by a name that is worked out."""
_NEVER_REACHED = (
    *("_pyrepl/", "email/", "http/", "logging/c", "logging/h", "multiprocessing/", "unittest/"),
    *("_pydatetime", "_pydecimal", "_pyio", "argparse", "bdb", "concurrent/futures/process"),
    *("concurrent/interpreters", "doctest", "ftplib", "gettext", "pdb", "pickletools", "pydoc"),
    *("urllib/request", "xml/dom", "xml/sax", "mimetypes", "netrc", "optparse", "plistlib", "_aix"),
    *("_osx", "asyncio/windows", "ctypes/macholib", "ctypes/_aix", "webbrowser", "pyodide/console"),
    *("tarfile", "timeit", "tracemalloc", "py_compile", "getopt", "rlcompleter"),
)
"""The same for those that are named only in command lines, other systems and slow stand-ins."""

Files = dict[str, bytes]


def _bytecode(path: str, source: bytes) -> bytes:
    """A module, compiled without what only a reader of it needs."""
    tree, is_ours = ast.parse(source), path.startswith("trussflow")
    for node in ast.walk(tree) if is_ours else ():
        if isinstance(node, ast.FunctionDef):
            _strip(node, is_in_app=path.startswith("trussflow_app"))
    # Pyodide reads its own docstrings, and a dataclass with none is slow to write itself one.
    optimize = 0 if is_ours or path.startswith(("pyodide", "_pyodide")) else 2
    return marshal.dumps(compile(tree, path, "exec", dont_inherit=True, optimize=optimize))


def _strip(function: ast.FunctionDef, *, is_in_app: bool) -> None:
    """Take out a docstring and annotations. An action's first one names its state, so it stays."""
    if ast.get_docstring(function) and len(function.body) > 1:
        del function.body[0]
    function.returns, state = None, function.args.args[:is_in_app]
    for argument in ast.walk(function.args):
        if isinstance(argument, ast.arg) and argument not in state:
            argument.annotation = None


def _write_archive(archive: str, files: Files) -> None:
    """Write a zip archive of bytecode, with no dates and no compression."""
    unchecked = importlib.util.MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8)
    with zipfile.ZipFile(f"/output/{archive}", "w") as packed:
        for name, content in sorted(files.items()):
            packed.writestr(zipfile.ZipInfo(f"{name}c"), unchecked + _bytecode(name, content))


def _write_bundle(
    bundle: str,
    files: Files,
    generated: dict[str, CodeType] | None = None,
    seldom_used: Container[str] = (),
) -> None:
    """Write a bundle. What is seldom used stays as text, which is a third of the size."""
    modules = {
        name[:-3]: content.decode() if name in seldom_used else _bytecode(name, content)
        for name, content in sorted(files.items())
        if name.endswith(".py")
    }
    others = {name: content for name, content in sorted(files.items()) if name[-3:] != ".py"}
    Path("/output", bundle).write_bytes(marshal.dumps((modules, others, generated)))


def _read(folder: str, found: Iterable[Path]) -> Files:
    kept = (file for file in found if file.suffix in (".py", ".css", ".so"))
    return {file.relative_to(folder).as_posix(): file.read_bytes() for file in kept}


def _loaded_from(folder: str) -> set[Path]:
    """The files in a folder that have been imported so far."""
    files = (getattr(one, "__dict__", {}).get("__file__") or "" for one in [*sys.modules.values()])
    return {Path(file) for file in files if file.startswith(f"{folder}/")}


def _import_the_app(files: Files) -> dict[str, CodeType]:
    """Import every module. Return the code that dataclasses and named tuples wrote meanwhile."""
    generated: dict[str, CodeType] = {}

    def kept(text: str, mode: str) -> Any:
        return generated.setdefault(text, compile(text, "<string>", mode, dont_inherit=True))

    vars(dataclasses)["exec"] = lambda text, *names: exec(kept(text, "exec"), *names)
    vars(collections)["eval"] = lambda text, *names: eval(kept(text, "eval"), *names)
    for name in sorted(files):
        if name.endswith(".py") and not name.endswith(("__main__.py", "linalg/banded.py")):
            importlib.import_module(name[:-3].removesuffix("/__init__").replace("/", "."))
    del vars(dataclasses)["exec"], vars(collections)["eval"]
    return generated


def _use_the_libraries() -> None:
    """Do what the page does with each library, so that all that it needs has been imported."""
    from trussflow import Truss
    from trussflow_app.shell.array_trial import arrays_work

    for name in ("symbols", "three-bars"):
        assert Truss.example(name).solve().symbolic
    assert arrays_work()
    for name in ("openpyxl", *_FOR_PYSCRIPT):
        importlib.import_module(name)


def _named_by(path: str, source: bytes) -> Iterator[str]:
    """Every module that a file's `import` statements may name, as a path with no ending."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.replace(".", "/") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            parts = path.split("/")[: -node.level] if node.level else []
            yield (module := "/".join([*parts, *filter(None, (node.module or "").split("."))]))
            yield from (f"{module}/{alias.name}" for alias in node.names)


def _reachable(library: Files, loaded: set[str]) -> Files:
    """The files of the standard library that are loaded, and those that they may go on to load."""
    needed = sorted(loaded | {name for name in library if name.startswith(_UNSEEN)})
    for path in needed:
        for module in _named_by(path, library[path]):
            folders = [module[:end] for end, letter in enumerate(f"{module}/") if letter == "/"]
            for name in (f"{module}.py", *(f"{folder}/__init__.py" for folder in folders)):
                if name in library and name not in needed and not name.startswith(_NEVER_REACHED):
                    needed.append(name)
    return {name: library[name] for name in needed}


def main(whole_library: bool) -> None:
    archive = next(place for place in sys.path if place.endswith(".zip"))
    sys.path += "/source", "/packages"
    app = _read("/source", Path("/source").glob("trussflow*/**/*"))
    app = {name: source for name, source in app.items() if not name.startswith("trussflow/cli")}
    generated = _import_the_app(app)
    _use_the_libraries()

    loaded = _read("/packages", _loaded_from("/packages"))
    sympy = {
        name: source for name, source in loaded.items() if name.startswith(("sympy", "mpmath"))
    }
    _write_bundle("sympy.bundle", sympy)
    numpy = {name: content for name, content in loaded.items() if name.startswith("numpy")}
    _write_bundle("numpy.bundle", numpy)
    workbooks = (Path("/packages", name).rglob("*") for name in ("openpyxl", "et_xmlfile"))
    files = _read("/packages", (file for found in workbooks for file in found))
    _write_bundle("workbooks.bundle", files)

    with zipfile.ZipFile(archive) as packed:
        library = {name: packed.read(name) for name in packed.namelist() if name.endswith(".py")}
    in_use = {file.relative_to(archive).as_posix() for file in _loaded_from(archive)}
    first = {name: library[name] for name in _BEFORE_ANY_BUNDLE}
    first["sitecustomize.py"] = app["trussflow_app/browser/bundles.py"]
    _write_archive("python_stdlib.zip", first)
    needed = library if whole_library else _reachable(library, in_use)
    _write_bundle("app.bundle", app | needed, generated, seldom_used=needed.keys() - in_use)
