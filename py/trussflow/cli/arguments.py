"""The commands, and their options."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable

from trussflow.cli import commands
from trussflow.files.exporting import WRITERS
from trussflow.files.parsing.fields import spelling
from trussflow.lessons.typesetting import NOTATIONS
from trussflow.methods.solving import METHODS
from trussflow.model.units import METRES, NEWTONS, Units
from trussflow.version import VERSION

_STATUSES = "Exit status: 0 solved, 2 invalid, 3 unstable, 4 beyond the chosen method."


def _units(text: str) -> Units:
    length, force = (
        next(filter(None, (spelling(word, names) for word in re.split("[, ]", text))), None)
        for names in (METRES, NEWTONS)
    )
    if not length or not force:
        raise ArgumentTypeError(f"give one of {', '.join(METRES)} and one of {', '.join(NEWTONS)}")
    return Units(length, force)


def _distance(text: str) -> float:
    if not 0 <= (distance := float(text)) < 1e30:
        raise ArgumentTypeError("give a length of zero or more")
    return distance


def parser() -> ArgumentParser:
    whole = ArgumentParser(prog="trussflow", description="Solve plane trusses and flow networks.")
    whole.add_argument("--version", action="version", version=f"trussflow {VERSION}")
    choices = whole.add_subparsers(dest="command", required=True)

    def add(run: Callable[[Namespace], str | bytes], purpose: str) -> ArgumentParser:
        name = run.__name__.removesuffix("_command")
        command = choices.add_parser(name, help=purpose, description=purpose, epilog=_STATUSES)
        command.set_defaults(run=run, json=False)
        return command

    def on_model(
        run: Callable[[Namespace], str | bytes], purpose: str, *, json: bool = True
    ) -> ArgumentParser:
        option = (command := add(run, purpose)).add_argument
        option(
            "files",
            nargs="+",
            metavar="FILE",
            help="a model, several files of tables, or - for standard input",
        )
        option("--case", help="a load case or combination (default: every load)")
        option("--units", type=_units, metavar="LENGTH,FORCE", help="for a file that does not say")
        option("--encoding", help="for text that is not Unicode, such as cp1253")
        option("--tolerance", type=_distance, help="how near a drawing's ends must be to merge")
        if json:
            option("--json", action="store_true", help="print JSON instead of tables")
        return command

    def writing(command: ArgumentParser) -> ArgumentParser:
        command.add_argument("-o", "--output", metavar="OUT", help="default: standard output")
        command.add_argument("--to", choices=WRITERS, help="default: as the suffix of OUT says")
        return command

    option = on_model(
        commands.solve_command, "find the forces, reactions and displacements"
    ).add_argument
    option("--method", choices=METHODS, default="stiffness")
    option("--seed", type=int, default=0, help="for redistribution's random order")

    option = on_model(
        commands.adjust_command, "jack the supports to meet conditions on the reactions"
    ).add_argument
    option(
        "--condition", action="append", help='such as "E.y = K.y", in place of those in the file'
    )
    option("--datum", action="append", metavar="SUPPORT", help="a support to hold still")

    option = on_model(
        commands.condense_command, "condense K and the loads onto the supports"
    ).add_argument
    option(
        "--keep", action="append", default=[], metavar="NODE", help="a joint or node to keep too"
    )
    option("--without-supports", action="store_true", help="keep only those")

    option = on_model(
        commands.report_command, "write the worked solution as HTML", json=False
    ).add_argument
    option(
        "-o",
        "--output",
        metavar="OUT",
        help="default: standard output if that is piped, or else FILE-report.html",
    )
    option("--wording", choices=NOTATIONS, default="both")

    option = writing(
        on_model(commands.convert_command, "write a model as another kind of file", json=False)
    ).add_argument
    option("--no-results", action="store_true", help="leave the answer out of tables and drawings")

    writing(add(commands.template_command, "write tables to fill in, as CSV or a workbook"))

    option = add(commands.examples_command, "list the built-in models, or write them").add_argument
    option("name", nargs="?", help="print this one as a model file")
    option("-o", "--output", metavar="OUT", help="write it to this file, or all to this folder")
    return whole
