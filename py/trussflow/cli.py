"""The `trussflow` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Sequence
from pathlib import Path

from trussflow.errors import TrussflowError
from trussflow.formats.answers import answer_document, refusal_document
from trussflow.formats.reading import read, read_file
from trussflow.formats.tables import solution_text
from trussflow.methods.solving import METHODS, solve
from trussflow.network.problem import problem_of

_EXIT_STATUS = {"invalid": 2, "unstable": 3, "unsupported": 4}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="trussflow", description="Solve plane trusses.")
    commands = parser.add_subparsers(dest="command", required=True)
    command = commands.add_parser(
        "solve",
        help="find the forces, reactions and displacements",
        epilog="Exit status: 0 solved, 2 invalid, 3 unstable, 4 beyond the chosen method.",
    )
    command.add_argument("file", help="a model file, or - for standard input")
    command.add_argument("--method", choices=METHODS, default="stiffness")
    command.add_argument("--case", help="a load case or combination (default: every load)")
    command.add_argument("--seed", type=int, default=0, help="for redistribution's random order")
    command.add_argument("--json", action="store_true", help="print JSON instead of tables")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page has no “−” or “Σ”
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = _parser().parse_args(arguments)
    try:
        return _solve(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _solve(options: argparse.Namespace) -> int:
    try:
        piped = options.file == "-"
        model = read(sys.stdin.buffer.read()) if piped else read_file(Path(options.file))
        solution = solve(problem_of(model, options.case), options.method, options.seed)
    except TrussflowError as error:
        if options.json:
            print(json.dumps(refusal_document(error)), flush=True)
        else:
            print(f"{error.outcome.capitalize()}: {error}", file=sys.stderr)
        return _EXIT_STATUS[error.outcome]
    text = json.dumps(answer_document(solution)) if options.json else solution_text(solution)
    print(text, flush=True)
    return 0
