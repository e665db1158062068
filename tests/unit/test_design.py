"""The rules that the source keeps, so that it stays easy to read and to add to."""

import ast
import re
import shutil
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from typing import get_args

import pytest

from support.trusses import warren
from tooling.setup import ROOT
from trussflow.files.exporting import exported
from trussflow.files.native.truss_reader import from_document
from trussflow.files.reading import read
from trussflow.model import (
    Force,
    LineLoad,
    Load,
    Mass,
    Misfit,
    PointLoad,
    Pulley,
    SelfWeight,
    Settlement,
    TemperatureChange,
)
from trussflow_app.editor.forms.model_tables import tables_of

SOURCE = {path: ast.parse(path.read_text("utf-8")) for path in sorted(ROOT.glob("py/**/*.py"))}
LOAD_KINDS = {kind.__name__ for kind in get_args(Load)}
ONE_OF_EACH = (
    Force("2", (1.0, -2.0)),
    Mass("1", 50.0),
    Pulley("1", 5.0, (180.0, -90.0)),
    LineLoad("0-1", (0.0, -2.0), is_projected=True),
    PointLoad("0-1", 0.25, (1.0, -3.0)),
    Settlement("0", (0.0, -0.01)),
    TemperatureChange("0-1", 30.0),
    Misfit("1-2", 0.002),
    SelfWeight(1.5),
)
NEW_KIND = """
@dataclass(frozen=True, slots=True)
class Snow:
    depth: float
    case: str = MAIN_CASE


Load = Snow | """


def names_a_load(node):
    names = {getattr(part, "id", None) or getattr(part, "attr", None) for part in ast.walk(node)}
    return bool(names & LOAD_KINDS)


def matches_on_loads():
    """The file and the statement of each `match` that tells kinds of load apart."""
    for path, tree in SOURCE.items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Match) and any(names_a_load(c.pattern) for c in node.cases):
                yield path, node


def test_a_new_kind_of_load_is_a_type_error_wherever_kinds_are_told_apart(tmp_path):
    shutil.copytree(ROOT / "py", tmp_path / "py", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "build.py"):
        shutil.copy(ROOT / name, tmp_path)
    loads = tmp_path / "py/trussflow/model/loads.py"
    text = loads.read_text("utf-8")
    loads.write_text(text.replace("\nLoad = ", NEW_KIND), "utf-8")
    run = subprocess.run([sys.executable, "-m", "mypy"], cwd=tmp_path, capture_output=True)
    said = run.stdout.decode().replace("\\", "/")
    refused = Counter(re.findall(r'^(.*?):\d+: error: .*"assert_never".*"Snow"', said, re.M))
    assert refused == Counter(path.relative_to(ROOT).as_posix() for path, _ in matches_on_loads())
    assert {"py/trussflow/structure/loading.py", "py/trussflow/files/native/model_writer.py"} <= (
        refused.keys()
    )


def test_no_code_asks_for_a_kind_of_load_by_isinstance():
    calls = (
        (path.name, node)
        for path, tree in SOURCE.items()
        for node in ast.walk(tree)
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "isinstance"
    )
    assert [name for name, call in calls if names_a_load(call.args[1])] == []


def test_there_is_a_sample_of_every_kind_of_load():
    assert {type(load).__name__ for load in ONE_OF_EACH} == LOAD_KINDS


@pytest.mark.parametrize("suffix", ["json", "csv", "xlsx"])
def test_every_kind_of_load_is_read_back_from_a_file(suffix):
    model = replace(from_document(warren(2)), loads=ONE_OF_EACH)
    assert read(exported(model, suffix)).loads == ONE_OF_EACH


@pytest.mark.parametrize("load", ONE_OF_EACH)
def test_every_kind_of_load_shows_in_the_pages_tables(load):
    def cells(model):
        tables = tables_of(model, load.case).values()
        places = ((one, row) for t in tables for row in t.rows(model) for one in t.columns)
        return [column.text(model, row) for column, row in places if column.applies(model, row)]

    bare = replace(from_document(warren(2)), loads=())
    assert cells(replace(bare, loads=(load,))) != cells(bare)


def test_no_two_modules_have_one_name():
    names = Counter(path.name for path in SOURCE if path.name != "__init__.py")
    assert [name for name, times in names.items() if times > 1] == []
