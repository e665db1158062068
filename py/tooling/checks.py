"""Lint, types, import direction and tests, and the benchmarks."""

import os
import subprocess

from tooling import setup

_LINT = ["ruff check .", "ruff format --check .", "mypy --strict", "lint-imports --no-cache"]
_WITHOUT_A_BROWSER = {"peers", "redistribution", "scaling", "paper"}


def run_all(pytest_arguments: list[str]) -> int:
    """Run every check, even after one fails, and return the exit status."""
    setup.python_packages()
    if pytest_arguments[:1] == ["solver"]:  # it needs no browser
        pytest_arguments, lint = ["-m", *pytest_arguments], []
    else:
        lint = _LINT
        setup.node_packages()
        setup.python_packages("page")
        setup.scorm_schemas()
        setup.browser()
        setup.other_browsers()
    os.environ["PYTHONPATH"] = str(setup.ROOT / "py")
    workers = str(min(os.cpu_count() or 1, 4))
    tests, failed = ["pytest", "-q", "-n", workers, "--dist", "worksteal", *pytest_arguments], []
    for tool, *arguments in (*map(str.split, lint), tests):
        try:
            setup.run(setup.VENV_BIN / tool, *arguments)
        except subprocess.CalledProcessError:
            failed.append(f"{tool} {arguments[0]}")
    print(f"Failed: {', '.join(failed)}" if failed else "All checks passed.")
    return 1 if failed else 0


def run_benchmarks(parts: list[str]) -> int:
    """Install what the named benchmarks need, and run them. With no names, run all."""
    setup.python_packages()
    setup.python_packages("bench")
    if {"browser", "start", "pictures"} & set(parts) or not _WITHOUT_A_BROWSER & set(parts):
        setup.browser()
    os.environ["PYTHONPATH"] = os.pathsep.join(str(setup.ROOT / name) for name in ("py", "tests"))
    setup.run(setup.VENV_BIN / "python", "-m", "bench", *parts)
    return 0
