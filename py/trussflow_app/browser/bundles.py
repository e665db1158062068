"""Importing from a bundle: many modules of bytecode in one file, which the build has made.

Python's own importer for archives reads each module twice, and took two fifths of the app's start.
The build also makes this file `sitecustomize`, so that Python runs it first. It imports little.
"""

import marshal
import os
import sys
from _frozen_importlib import ModuleSpec
from types import CodeType, ModuleType

FOLDER = "/bundled"


class Bundle:
    """Finds and loads modules, given the bytecode or text at each path, such as "re/__init__"."""

    def __init__(self, modules: dict[str, bytes | str]) -> None:
        self._modules = modules

    def find_spec(self, name: str, *_: object, **__: object) -> ModuleSpec | None:
        folder = name.replace(".", "/")
        for path in (f"{folder}/__init__", folder):
            if path in self._modules:
                spec = ModuleSpec(name, self, origin=f"{FOLDER}/{path}.py", loader_state=path)  # type: ignore[arg-type]
                spec.submodule_search_locations = [f"{FOLDER}/{folder}"] if path != folder else None
                spec.has_location = True
                return spec
        return None

    def create_module(self, _: ModuleSpec) -> None:
        """Leave that to Python."""

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__
        code = self._modules[module.__spec__.loader_state]
        exec(marshal.loads(code) if isinstance(code, bytes) else code, vars(module))


def add_bundle(content: bytes) -> None:
    """Make a bundle's modules importable, and put its other files where they look for them."""
    modules, files, generated = marshal.loads(content)
    sys.meta_path.insert(2, Bundle(modules))  # after the built-in and the frozen modules
    for path, data in files.items():
        os.makedirs(f"{FOLDER}/{path.rpartition('/')[0]}", exist_ok=True)  # noqa: PTH103
        with open(f"{FOLDER}/{path}", "wb") as file:  # noqa: PTH123
            file.write(data)
    if generated:
        _reuse(generated)


def _reuse(generated: dict[str, CodeType]) -> None:
    """Spare dataclasses and named tuples from compiling the methods that they write for themselves.

    That took another quarter of the start. Text that the build did not meet is compiled as usual.
    """
    import collections
    import dataclasses

    vars(dataclasses)["exec"] = lambda text, *names: exec(generated.get(text) or text, *names)
    vars(collections)["eval"] = lambda text, *names: eval(generated.get(text) or text, *names)


if __name__ == "sitecustomize":
    with open("/app.bundle", "rb") as _file:  # noqa: PTH123
        add_bundle(_file.read())
