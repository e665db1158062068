"""Another commit of Trussflow, to be measured in the same run as this one."""

import io
import os
import subprocess
import sys
import tarfile
from functools import cached_property

from tooling.setup import ROOT, VENV

RELEASE_1 = "7261df72bc3ba648324265a30d6b5b11621a9c24"


def _git(*arguments):
    run = subprocess.run(["git", *arguments], cwd=ROOT, capture_output=True)
    if run.returncode:
        sys.exit(f"The baseline could not be had. Git said: {run.stderr.decode().strip()}")
    return run.stdout


class Baseline:
    """A commit, which is unpacked and built when that is first needed, and is then kept."""

    def __init__(self, revision=RELEASE_1):
        self.name, self._revision = "release 1" if revision == RELEASE_1 else revision, revision

    @cached_property
    def folder(self):
        commit = _git("rev-parse", "--verify", f"{self._revision}^{{commit}}").decode().strip()
        if not (folder := VENV / "baselines" / commit).exists():
            with tarfile.open(fileobj=io.BytesIO(_git("archive", commit))) as archive:
                archive.extractall(folder.with_suffix(".part"), filter="data")
            folder.with_suffix(".part").rename(folder)
        return folder

    @cached_property
    def site(self):
        apart = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
        command = sys.executable, "build.py"
        subprocess.run(command, cwd=self.folder, env=apart, check=True, stdout=sys.stderr)
        return self.folder / "dist"
