"""The process in which one contender is measured. It imports only what that one needs."""

import json
import re
import sys
import time
from pathlib import Path

from bench.contenders import CONTENDERS

_ENOUGH_SECONDS, _MOST_RUNS = 0.6, 15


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
    while len(times) < _MOST_RUNS and sum(times) < _ENOUGH_SECONDS * (4 if len(times) < 3 else 1):
        start = time.perf_counter()
        forces = solve(model)
        times.append(time.perf_counter() - start)
        if len(times) == 1:
            memory = _megabytes("VmHWM") - before
    print(json.dumps([min(times), memory, forces]))


if __name__ == "__main__":
    _measure(sys.argv[1])
