"""One contender on one model, in a process of its own so that its memory can be told apart."""

import json
import os
import re
import subprocess
import sys
import time
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from bench.contenders import CONTENDERS

_ENOUGH_SECONDS, _MOST_RUNS, _PATIENCE = 1.0, 15, 120


class Trial(NamedTuple):
    seconds: float
    """The best of several runs."""
    megabytes: float
    """How far the process's peak rose during the first run. It is known only on Linux."""
    forces: dict


def trial(contender, model, warm_up):
    """The trial, or `None` if the contender is missing, fails or takes too long."""
    environment = dict(os.environ, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    if contender.startswith("OpenSees") and (package := find_spec("openseespylinux")):
        environment["LD_LIBRARY_PATH"] = str(Path(package.origin).parent / "lib")
    try:
        run = subprocess.run(
            [sys.executable, "-m", "bench.trial", contender],
            input=f"{json.dumps(warm_up)}\n{json.dumps(model)}\n",
            capture_output=True,
            text=True,
            env=environment,
            timeout=_PATIENCE,
            check=True,
        )
    except subprocess.SubprocessError as error:
        print(
            f"{contender} gave no result: {(error.stderr or '')[-200:] or error}", file=sys.stderr
        )
        return None
    return Trial(*json.loads(run.stdout.splitlines()[-1]))


def _megabytes(key):
    status = Path("/proc/self/status")
    return (
        int(re.search(rf"{key}:\s*(\d+)", status.read_text())[1]) / 1000 if status.exists() else 0
    )


def _measure(contender):
    solve = CONTENDERS[contender]()
    solve(json.loads(input()))  # so that no import is left to be timed
    model, times = json.loads(input()), []
    before = _megabytes("VmRSS")
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS * (1 + 3 * (len(times) < 3)):
        start = time.perf_counter()
        forces = solve(model)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            memory = _megabytes("VmHWM") - before
    print(json.dumps(Trial(min(times), memory, forces)))


if __name__ == "__main__":
    _measure(sys.argv[1])
