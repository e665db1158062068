"""The commands, and their options."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable

from trussflow.cli import commands
from trussflow.cli.input_options import add_reading_options
from trussflow.files.exporting import WRITERS
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.methods.solving import METHODS
from trussflow.version import VERSION

_STATUSES = "Exit status: 0 solved, 2 invalid, 3 unstable, 4 beyond the chosen method."
Run = Callable[[Namespace], str | bytes]


def parser() -> ArgumentParser:
    """The parser of the whole command line. It leaves the chosen command's function in `run`."""
    root = ArgumentParser(
        prog="trussflow", description="Solve plane trusses, space trusses and flow networks."
    )
    root.add_argument("--version", action="version", version=f"trussflow {VERSION}")
    subparsers = root.add_subparsers(dest="command", required=True)

    def add(name: str, run: Run, purpose: str) -> ArgumentParser:
        command = subparsers.add_parser(name, help=purpose, description=purpose, epilog=_STATUSES)
        command.set_defaults(run=run, json=False)
        return command

    solve = add("solve", commands.run_solve, "find the forces, reactions and displacements")
    _add_input_options(solve, json=True)
    solve.add_argument("--method", choices=METHODS, default="stiffness")
    solve.add_argument("--seed", type=int, default=0, help="for redistribution's random order")

    purpose = "find the largest load that the members' limits allow"
    capacity = add("capacity", commands.run_capacity, purpose)
    _add_input_options(capacity, json=True)
    _add_rating_options(capacity)

    purpose = "jack the supports to meet conditions on the reactions"
    adjust = add("adjust", commands.run_adjust, purpose)
    _add_input_options(adjust, json=True)
    advice = 'such as "E.y = K.y", in place of those in the file'
    adjust.add_argument("--condition", action="append", help=advice)
    advice = "a support to hold still"
    adjust.add_argument("--datum", action="append", metavar="SUPPORT", help=advice)

    condense = add("condense", commands.run_condense, "condense K and the loads onto the supports")
    _add_input_options(condense, json=True)
    advice = "a joint or node to keep too"
    condense.add_argument("--keep", action="append", default=[], metavar="NODE", help=advice)
    condense.add_argument("--without-supports", action="store_true", help="keep only those")

    report = add("report", commands.run_report, "write the worked solution as HTML")
    _add_input_options(report)
    advice = "default: standard output if that is piped, or else FILE-report.html"
    report.add_argument("-o", "--output", metavar="OUT", help=advice)
    advice = "default: statics for a question, or else both"
    report.add_argument("--wording", choices=NOTATIONS, help=advice)
    advice = 'a member, "forces", "reactions", "capacity", or a deflection: "C", "C down", '
    advice += '"C at 30", "C from D"'
    report.add_argument("--find", action="append", metavar="WHAT", help=advice)
    _add_rating_options(report)
    advice = "the method (default: the shortest route). By itself it asks for every force"
    report.add_argument("--by", choices=METHODS, help=advice)

    purpose = "write a homework set, or one truss, as quiz questions for a course site"
    quiz = add("quiz", commands.run_quiz, purpose)
    _add_input_options(quiz)
    advice = "Moodle XML, or a QTI zip for Canvas"
    quiz.add_argument("--to", choices=("moodle", "qti"), required=True, help=advice)
    advice = "how many of each problem, the first with its own numbers (default: 1)"
    quiz.add_argument("--variants", type=int, default=1, metavar="N", help=advice)
    quiz.add_argument("-o", "--output", metavar="OUT", help="default: standard output")

    purpose = "show how files are read: each table, its columns, and what is in doubt"
    add_reading_options(add("preview", commands.run_preview, purpose))

    convert = add("convert", commands.run_convert, "write a model as another kind of file")
    _add_input_options(convert)
    _add_output_options(convert)
    advice = "leave the answer out of tables and drawings"
    convert.add_argument("--no-results", action="store_true", help=advice)

    purpose = "write tables to fill in, as CSV or a workbook"
    _add_output_options(add("template", commands.run_template, purpose))

    examples = add("examples", commands.run_examples, "list the built-in models, or write them")
    examples.add_argument("name", nargs="?", help="print this one as a model file")
    advice = "write it to this file, or all to this folder"
    examples.add_argument("-o", "--output", metavar="OUT", help=advice)
    return root


def _add_input_options(command: ArgumentParser, *, json: bool = False) -> None:
    add_reading_options(command)
    option = command.add_argument
    option("--case", help="a load case or combination (default: every load)")
    option("--if-balanced", action="store_true", help="solve an unstable truss whose loads balance")
    option("--in-plane", action="store_true", help="take a flat space truss as a plane one")
    if json:
        option("--json", action="store_true", help="print JSON instead of tables")


def _add_rating_options(command: ArgumentParser) -> None:
    advice = "the load case or symbol that grows (default: every load)"
    command.add_argument("--vary", metavar="CASE_OR_SYMBOL", help=advice)
    command.add_argument("--safety", type=float, metavar="N", help="divide every limit by this")


def _add_output_options(command: ArgumentParser) -> None:
    command.add_argument("-o", "--output", metavar="OUT", help="default: standard output")
    command.add_argument("--to", choices=WRITERS, help="default: as the suffix of OUT says")
