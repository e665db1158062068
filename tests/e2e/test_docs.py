"""The commands and the script that the docs print, run as they stand."""

import os
import re
import shlex
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from support.browser import App
from support.manual import samples
from tooling.setup import ROOT

COMMANDS = [
    shlex.split(line, comments=True) for code in samples("sh") for line in code.splitlines()
]
SERVE, TEST, TEST_SOLVER, INSTALL, *OWN = COMMANDS


def test_the_command_that_serves_the_site(browser):
    assert SERVE[0] == "python"
    with subprocess.Popen([sys.executable, *SERVE[1:]], cwd=ROOT, stdout=subprocess.PIPE) as server:
        try:
            found = (re.search(r"http://127\S+", line.decode()) for line in server.stdout)
            app = App(browser, next(filter(None, found))[0]).start()
            assert (app.forces()["DF"], app.troubles) == (-195, [])
            app.page.context.close()
        finally:
            server.terminate()


def test_the_test_command_is_the_one_that_runs_this():
    assert shlex.join(TEST) in (ROOT / ".ci/run").read_text().splitlines()


def test_the_quick_command_takes_the_solvers_tests_and_no_browser_test():
    command = [sys.executable, *TEST_SOLVER[1:], "--collect-only", "tests"]
    listed = subprocess.check_output(command, cwd=ROOT, encoding="utf-8")
    assert "test_papers.py::" in listed and "test_factor.py::" in listed
    assert "tests/e2e" not in listed


def test_the_package_installs_and_each_of_its_commands_works(tmp_path):
    shutil.copytree(ROOT / "py", tmp_path / "py", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, tmp_path)
    target = tmp_path / "installed"
    offline = "--quiet", "--no-index", "--no-deps", "--no-build-isolation", f"--target={target}"
    subprocess.run([sys.executable, "-m", *INSTALL, *offline], cwd=tmp_path, check=True)
    environment = os.environ | {"PYTHONPATH": str(target)}
    for program, *arguments in OWN:
        command = [shutil.which(program, path=target / "bin"), *arguments]
        assert subprocess.check_output(command, cwd=tmp_path, env=environment)
    assert "Find the force in BC, by sections" in (tmp_path / "roof.html").read_text("utf-8")


def test_the_script_for_a_course_page(address, course):
    (script,) = samples("js")
    frame = f'<iframe src="{address}?embed#practice=signs" width="900" height="99"></iframe>'
    page = course(
        f"{frame}<script>const logged = []; console.log = (it) => logged.push(it);{script}</script>"
    )
    embed = page.frame_locator("iframe")
    embed.get_by_role("button", name="Start the exercise").click()
    assert page.wait_for_function("logged[0]", timeout=60_000).json_value()["DF"] == pytest.approx(
        -195
    )
    expect(page.locator("iframe")).not_to_have_attribute("height", "99")
    embed.get_by_label("DF: C for").click()
    embed.get_by_role("button", name="Check").click()
    assert page.wait_for_function("logged[1]").json_value() == "1 out of 21"
