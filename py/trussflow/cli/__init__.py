"""The `trussflow` command."""

import io
import json
import os
import sys
from argparse import Namespace
from collections.abc import Sequence

from trussflow.cli.arguments import parser
from trussflow.errors import TrussflowError, internal_error
from trussflow.files.results.answer_json import error_document

_EXIT_STATUS = {"invalid": 2, "unstable": 3, "unsupported": 4}


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command that the arguments name, and return the exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # a legacy code page has no “−” or “Σ”
            stream.reconfigure(encoding="utf-8", errors="replace")
    options = parser().parse_args(arguments)
    try:
        return _run(options)
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        return _report_error(options, internal_error(error))


def _run(options: Namespace) -> int:
    try:
        output = options.run(options)
    except TrussflowError as error:
        return _report_error(options, error)
    if isinstance(output, bytes):
        sys.stdout.buffer.write(output)
        sys.stdout.flush()
    else:
        print(output, flush=True)
    return 0


def _report_error(options: Namespace, error: TrussflowError) -> int:
    """Print an error, as JSON if that was asked for, and return its exit status."""
    if options.json:
        print(json.dumps(error_document(error)), flush=True)
    else:
        print(f"{error.outcome.capitalize()}: {error}", file=sys.stderr)
    return _EXIT_STATUS[error.outcome]
