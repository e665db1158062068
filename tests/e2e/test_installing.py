"""The package, installed from a wheel and from a git address, and used away from the checkout."""

import json
import os
import shutil
import subprocess
import sys

import pytest

from support import papers
from tooling.setup import ROOT

PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
OFFLINE = ("--no-index", "--no-deps", "--no-build-isolation")


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_command_writes_examples_solves_and_reports(source, tmp_path):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

    def run(*command, folder=tmp_path):
        options = {"capture_output": True, "encoding": "utf-8", "env": environment}
        done = subprocess.run(command, cwd=folder, **options)
        assert done.returncode == 0, done.stderr
        return done.stdout

    shutil.copytree(
        ROOT / "py",
        (copy := tmp_path / "copy") / "py",
        ignore=shutil.ignore_patterns("__pycache__"),
    )
    for name in ("pyproject.toml", "README.md", "LICENSE", "build.py"):
        shutil.copy(ROOT / name, copy)
    if source == "git":
        git = ("git", "-c", "user.name=Test", "-c", "user.email=test@example.org")
        for step in (["init"], ["add", "."], ["commit", "--message", "Copy"]):
            run(*git, *step, folder=copy)
    run(*PIP, "wheel", *OFFLINE, f"git+{copy.as_uri()}" if source == "git" else copy)
    shutil.rmtree(copy)
    run(sys.executable, "-m", "venv", "--without-pip", "bare")
    scripts = tmp_path / "bare" / ("Scripts" if os.name == "nt" else "bin")
    run(
        *PIP,
        "--python",
        scripts / "python",
        "install",
        "--no-index",
        "--no-deps",
        *tmp_path.glob("*.whl"),
    )

    command = scripts / "trussflow"
    assert "Wheatstone bridge" in run(command, "examples")
    run(command, "examples", "-o", "models")
    answer = json.loads(run(command, "solve", "models/warren.json", "--json"))
    assert answer["forces"] == pytest.approx(papers.SAP2000, rel=0.005)
    assert ".trussflow-figure" in run(command, "report", "models/cantilever.json")
    (tmp_path / "models/warren.json").write_text("mine")
    with pytest.raises(AssertionError, match="there already"):
        run(command, "examples", "warren", "-o", "models")
