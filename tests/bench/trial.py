"""One contender on one model, in a process of its own so that its memory can be told apart."""

import json
import os
import subprocess
import sys
import tracemalloc
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

from bench.contenders import CONTENDERS
from support.trusses import warren
from tooling.setup import ROOT

_PATIENCE = 400
_SLOW = 1.0
"""Seconds. Whatever takes longer is not tried again."""


class Trial(NamedTuple):
    seconds: float
    """The best of several runs."""
    megabytes: float
    """How far the process's peak rose during the first run. It is known only on Linux."""
    forces: dict


def trials(contenders, model, rounds=3, baseline=None):
    """The best trial of each. They take turns, so that a busy spell does not fall on only one."""
    best = {}
    for turn in range(rounds):
        for name in contenders:
            if turn and (name not in best or best[name].seconds > _SLOW):
                continue
            if found := _trial(name, model, warren(4), baseline):
                best[name] = min(found, best.get(name, found), key=lambda one: one.seconds)
    return best


def peak_allocation(contender, model):
    """Bytes, counted exactly. A process's own peak is too coarse for a ratio."""
    solve = CONTENDERS[contender]()
    solve(model)
    tracemalloc.start()
    solve(model)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def _trial(contender, model, warm_up, baseline):
    """The trial, or `None` if the contender is missing, fails or takes too long."""
    environment = dict(os.environ, OPENBLAS_NUM_THREADS="1", OMP_NUM_THREADS="1")
    if baseline:
        environment["PYTHONPATH"] = f"{baseline.folder / 'py'}{os.pathsep}{ROOT / 'tests'}"
    if contender.startswith("OpenSees") and (package := find_spec("openseespylinux")):
        environment["LD_LIBRARY_PATH"] = str(Path(package.origin).parent / "lib")
    try:
        run = subprocess.run(
            [sys.executable, "-m", "bench.stopwatch", contender],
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
