"""`python build.py bench`, with the names of the parts that are wanted."""

import argparse
import os
import platform

from bench import growth, in_browser, peers, pictures, starting
from bench.baseline import RELEASE_1, Baseline

PARTS = {
    "peers": peers.run,
    "redistribution": peers.redistribution,
    "scaling": lambda _: growth.scaling(),
    "paper": lambda _: growth.paper(),
    "start": starting.run,
    "browser": in_browser.run,
    "pictures": lambda _: pictures.run(),
}

parser = argparse.ArgumentParser(prog="python build.py bench")
parser.add_argument("parts", nargs="*", metavar="PART", help=f"{', '.join(PARTS)}; or else all")
parser.add_argument(
    "--baseline", default=RELEASE_1, metavar="COMMIT", help="to compare with, if not release 1"
)
options = parser.parse_args()
if unknown := [name for name in options.parts if name not in PARTS]:
    parser.error(f"There is no benchmark “{unknown[0]}”. Choose from {', '.join(PARTS)}.")
print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores.")
baseline = Baseline(options.baseline)
for name in options.parts or [name for name in PARTS if name != "pictures"]:
    PARTS[name](baseline)
