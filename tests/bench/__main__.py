"""`python build.py bench`, with the names of the parts that are wanted."""

import os
import platform
import sys

from bench import growth, in_browser, peers, starting

PARTS = {
    "peers": peers.run,
    "scaling": growth.scaling,
    "paper": growth.paper,
    "start": starting.run,
    "browser": in_browser.run,
}

if unknown := [name for name in sys.argv[1:] if name not in PARTS]:
    sys.exit(f"There is no benchmark “{unknown[0]}”. Choose from {', '.join(PARTS)}.")
print(f"Python {platform.python_version()} on {platform.machine()}, {os.cpu_count()} cores.")
for name in sys.argv[1:] or PARTS:
    PARTS[name]()
