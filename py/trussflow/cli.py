"""The `trussflow` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from trussflow.errors import InvalidModelError, TrussflowError
from trussflow.example_networks import NETWORKS
from trussflow.examples import EXAMPLES, example
from trussflow.formats.answers import (
    adjustment_document,
    answer_document,
    condensation_document,
    refusal_document,
)
from trussflow.formats.conditions import with_conditions
from trussflow.formats.reading import read, read_file
from trussflow.formats.summaries import adjustment_text, condensation_text, datum_text
from trussflow.formats.tables import solution_text
from trussflow.formats.writing import to_json
from trussflow.lessons.report import report
from trussflow.lessons.study import Study
from trussflow.lessons.typesetting import WORDINGS
from trussflow.methods.adjusting import adjust
from trussflow.methods.condensing import OnDatum, condensed_onto
from trussflow.methods.solving import METHODS, solve
from trussflow.model import Model
from trussflow.network.problem import problem_of

_EXIT_STATUS = {"invalid": 2, "unstable": 3, "unsupported": 4}

_Command = Callable[[Model, argparse.Namespace], str]


def _solve(model: Model, options: argparse.Namespace) -> str:
    solution = solve(problem_of(model, options.case), options.method, options.seed)
    return json.dumps(answer_document(solution)) if options.json else solution_text(solution)


def _adjust(model: Model, options: argparse.Namespace) -> str:
    adjustment = adjust(
        problem_of(with_conditions(model, options.condition, options.datum), options.case)
    )
    return (
        json.dumps(adjustment_document(adjustment)) if options.json else adjustment_text(adjustment)
    )


def _condense(model: Model, options: argparse.Namespace) -> str:
    problem = problem_of(model, options.case)
    condensed = condensed_onto(problem, options.nodes, supports=not options.without_supports)
    if options.json:
        return json.dumps(condensation_document(condensed))
    checks = [datum_text(OnDatum(problem))] if problem.stability.stable else []
    return "\n\n".join([condensation_text(condensed), *checks])


def _report(model: Model, options: argparse.Namespace) -> str:
    document = report(Study(problem_of(model, options.case)), options.wording)
    if options.output == "-" or not (options.output or sys.stdout.isatty()):
        return document.rstrip()
    stem = "truss" if options.file == "-" else Path(options.file).stem
    path = Path(options.output or f"{stem}-report.html")
    try:
        if options.file != "-" and path.exists() and path.samefile(options.file):
            raise InvalidModelError(f"The report would overwrite the model, {path}.")
        path.write_text(document, encoding="utf-8")
    except OSError as error:
        raise InvalidModelError(f"Cannot write {path}: {error.strerror}.") from None
    return f"Wrote {path}"


def _examples(options: argparse.Namespace) -> str:
    names = [options.name] if options.name else [*EXAMPLES, *NETWORKS]
    if not options.output:
        listed = (f"{name:18}{example(name).title}" for name in names)
        return to_json(example(options.name)).rstrip() if options.name else "\n".join(listed)
    models, place = {name: example(name) for name in names}, Path(options.output)
    alone = options.name and not place.is_dir() and not options.output.endswith(("/", os.sep))
    paths = {
        place if alone else place / f"{name}.json": to_json(model) for name, model in models.items()
    }
    try:
        if taken := [
            path
            for path, text in paths.items()
            if path.exists() and path.read_bytes() != text.encode()
        ]:
            raise InvalidModelError(
                f"{taken[0]} is there already, and differs. Nothing was written."
            )
        for path, text in paths.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(text.encode())
    except OSError as error:
        raise InvalidModelError(f"Cannot write {place}: {error.strerror}.") from None
    return "\n".join(f"Wrote {path}" for path in paths)


def _on_file(run: _Command, options: argparse.Namespace) -> str:
    piped = options.file == "-"
    return run(read(sys.stdin.buffer.read()) if piped else read_file(Path(options.file)), options)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="trussflow", description="Solve plane trusses and flow networks."
    )
    commands = parser.add_subparsers(dest="command", required=True)

    def add(name: str, run: _Command, purpose: str) -> argparse.ArgumentParser:
        statuses = "Exit status: 0 solved, 2 invalid, 3 unstable, 4 beyond the chosen method."
        command = commands.add_parser(name, help=purpose, description=purpose, epilog=statuses)
        command.add_argument("file", help="a model file, or - for standard input")
        command.add_argument("--case", help="a load case or combination (default: every load)")
        command.set_defaults(run=partial(_on_file, run), json=False)
        return command

    command = add("solve", _solve, "find the forces, reactions and displacements")
    command.add_argument("--method", choices=METHODS, default="stiffness")
    command.add_argument("--seed", type=int, default=0, help="for redistribution's random order")
    command.add_argument("--json", action="store_true", help="print JSON instead of tables")

    command = add(
        "adjust", _adjust, "find the support movements that meet conditions on the reactions"
    )
    command.add_argument(
        "--condition",
        action="append",
        metavar="TEXT",
        help='such as "E.y = K.y"; these replace those in the file',
    )
    command.add_argument(
        "--datum", action="append", metavar="SUPPORT", help="a support to hold still"
    )
    command.add_argument("--json", action="store_true", help="print JSON instead of tables")

    command = add(
        "condense", _condense, "condense K and the loads onto the supports and some nodes"
    )
    command.add_argument("nodes", nargs="*", metavar="NODE", help="the joints or nodes to keep")
    command.add_argument("--without-supports", action="store_true", help="keep only those nodes")
    command.add_argument("--json", action="store_true", help="print JSON instead of tables")

    command = add("report", _report, "write the worked solution as one HTML file")
    default = "default: standard output if that is piped, or else FILE-report.html"
    command.add_argument("-o", "--output", metavar="OUT", help=f"the file to write ({default})")
    command.add_argument("--wording", choices=WORDINGS, default="both")

    command = commands.add_parser("examples", help="list the built-in models, or write them")
    command.add_argument("name", nargs="?", help="print this one as a model file")
    command.add_argument(
        "-o", "--output", metavar="OUT", help="write it to this file, or all to this folder"
    )
    command.set_defaults(run=_examples, json=False)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page has no “−” or “Σ”
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = _parser().parse_args(arguments)
    try:
        return _run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0


def _run(options: argparse.Namespace) -> int:
    try:
        print(options.run(options), flush=True)
    except TrussflowError as error:
        if options.json:
            print(json.dumps(refusal_document(error)), flush=True)
        else:
            print(f"{error.outcome.capitalize()}: {error}", file=sys.stderr)
        return _EXIT_STATUS[error.outcome]
    return 0
