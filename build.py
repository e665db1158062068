#!/usr/bin/env python3
"""Build, serve and test Trussflow. Each command first installs whatever it needs."""

import argparse
import subprocess
import sys

from tooling import checks, server, site
from tooling.setup import SetupError


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command")
    commands.add_parser("build", help="write the site to dist/ (the default)")
    serve = commands.add_parser("serve", help="build the site and serve it on 127.0.0.1")
    serve.add_argument("--port", type=int, default=8000, help="if it is taken, a free one is used")
    commands.add_parser("test", help="run lint, types and tests; other arguments go to pytest")
    options, extra = parser.parse_known_args()
    if extra and options.command != "test":
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    try:
        if options.command == "test":
            return checks.run_all(extra)
        folder = site.build()
        print(f"Built {folder}", flush=True)
        if options.command == "serve":
            server.serve(folder, options.port)
    except (SetupError, subprocess.CalledProcessError) as error:
        print(error, file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
