#!/usr/bin/env python3
"""Build, serve, test and benchmark Trussflow. Each command first installs whatever it needs."""

import argparse
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent / "py"))

from tooling import checks, server, site
from tooling.setup import SetupError
from tooling.wheels import FROM_THE_CDN

COMMANDS = {
    "build": "write the site to dist/ (the default)",
    "serve": "build the site and serve it on 127.0.0.1",
    "test": "run lint, types and tests, or only: solver; other arguments go to pytest",
    "bench": "print the benchmark tables; `bench --help` lists the parts, and tells of --baseline",
}


def parse() -> tuple[argparse.Namespace, list[str]]:
    if sys.argv[1:2] in (["test"], ["bench"]):
        return argparse.Namespace(command=sys.argv[1]), sys.argv[2:]
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog="\n".join(f"{name:7}{words}" for name, words in COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("command", nargs="?", default="build", choices=COMMANDS)
    parser.add_argument("--port", type=int, default=8000, help="if it is taken, a free one is used")
    parser.add_argument(
        "--with-scipy",
        nargs="?",
        const=FROM_THE_CDN,
        metavar="FROM",
        help="add SciPy for large models, from Pyodide's CDN or this folder or address",
    )
    options = parser.parse_args()
    if options.with_scipy in COMMANDS:
        options.command, options.with_scipy = options.with_scipy, FROM_THE_CDN
    return options, []


def main() -> int:
    options, extra = parse()
    try:
        if options.command == "test":
            return checks.run_all(extra)
        if options.command == "bench":
            return checks.run_benchmarks(extra)
        folder = site.build(scipy_from=options.with_scipy)
        print(f"Built {folder}", flush=True)
        if options.command == "serve":
            server.serve(folder, options.port)
    except (SetupError, subprocess.CalledProcessError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
