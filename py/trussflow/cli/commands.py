"""The function behind each command. It returns what is to be printed."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from trussflow.catalogue.example_networks import NETWORKS
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.catalogue.space_examples import SPACE_EXAMPLES
from trussflow.cli.input_options import corrections_in, reading_text, settled_model
from trussflow.errors import InvalidModelError
from trussflow.files.exporting import exported, solved_if_possible, starter_truss
from trussflow.files.native.condition_parser import with_conditions
from trussflow.files.native.model_writer import to_json
from trussflow.files.native.question_text import with_question
from trussflow.files.parsing.limits import MOST_BYTES
from trussflow.files.reading import File, files_at, opened
from trussflow.files.results.answer_json import (
    adjustment_document,
    answer_document,
    condensation_document,
)
from trussflow.files.results.capacity_tables import capacity_document, capacity_text
from trussflow.files.results.solution_tables import solution_text
from trussflow.files.results.summaries import adjustment_text, condensation_text, datum_text
from trussflow.lessons.report import report
from trussflow.lessons.study import study_of
from trussflow.methods.adjustment.support_movements import adjust
from trussflow.methods.capacity import capacity_of, with_rating
from trussflow.methods.condensation import OnDatum, condensed_onto
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve
from trussflow.model import Model
from trussflow.model.flattening import flattened
from trussflow.pacing import finish


def _read_files(options: Namespace) -> list[File]:
    if options.files == ["-"]:
        return [("", sys.stdin.buffer.read(MOST_BYTES + 1))]
    return files_at([Path(name) for name in options.files])


def _read_model(options: Namespace, files: Sequence[File] = ()) -> Model:
    _, preview = opened(files or _read_files(options), corrections_in(options))
    model = settled_model(preview)
    model = flattened(model) if options.in_plane else model
    return replace(model, if_balanced=True) if options.if_balanced else model


def _write(path: Path, content: bytes, sources: Sequence[str] = ()) -> str:
    """Write a file, unless it is one of the `sources`, and return a line that says so."""
    try:
        if path.exists() and any(name != "-" and path.samefile(name) for name in sources):
            raise InvalidModelError(f"That would overwrite the model, {path}.")
        path.write_bytes(content)
    except OSError as error:
        raise InvalidModelError(f"Cannot write {path}: {error.strerror}.") from None
    return f"Wrote {path}"


def _write_new(files: Mapping[Path, bytes]) -> str:
    """Write files, unless one exists with other content: that may be the user's own work."""
    try:
        for path, content in files.items():
            if path.exists() and path.read_bytes() != content:
                fault = f"{path} is there already, and differs. Nothing was written."
                raise InvalidModelError(fault)
            path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InvalidModelError(f"Cannot write {error.filename}: {error.strerror}.") from None
    return "\n".join(_write(path, content) for path, content in files.items())


def _output_kind(options: Namespace, usual: str) -> str:
    return str(options.to or Path(options.output or "").suffix[1:].lower() or usual)


def run_solve(options: Namespace) -> str:
    solution = solve(problem_of(_read_model(options), options.case), options.method, options.seed)
    return json.dumps(answer_document(solution)) if options.json else solution_text(solution)


def run_capacity(options: Namespace) -> str:
    model = with_rating(_read_model(options), options.vary, options.safety)
    found = capacity_of(problem_of(model, options.case))
    return json.dumps(capacity_document(found)) if options.json else capacity_text(found)


def run_adjust(options: Namespace) -> str:
    asked = with_conditions(_read_model(options), options.condition, options.datum)
    found = adjust(problem_of(asked, options.case))
    return json.dumps(adjustment_document(found)) if options.json else adjustment_text(found)


def run_condense(options: Namespace) -> str:
    problem = problem_of(_read_model(options), options.case)
    condensed = condensed_onto(problem, options.keep, supports=not options.without_supports)
    if options.json:
        return json.dumps(condensation_document(condensed))
    checks = [datum_text(OnDatum(problem))] if problem.stability.stable else []
    return "\n\n".join([*problem.model.notes, condensation_text(condensed), *checks])


def run_report(options: Namespace) -> str:
    model = with_question(_read_model(options), options.find, options.by)
    problem = problem_of(with_rating(model, options.vary, options.safety), options.case)
    document = report(study_of(problem), options.wording)
    if options.output == "-" or not (options.output or sys.stdout.isatty()):
        return document.rstrip()
    stem = "truss" if options.files == ["-"] else Path(options.files[0]).stem
    return _write(Path(options.output or f"{stem}-report.html"), document.encode(), options.files)


def run_preview(options: Namespace) -> str:
    _, preview = opened(_read_files(options), corrections_in(options))
    return reading_text(preview)


def run_convert(options: Namespace) -> str | bytes:
    model, kind = _read_model(options), _output_kind(options, "json")
    wants_results = kind != "json" and not options.no_results
    solution = solved_if_possible(model, options.case) if wants_results else None
    content = exported(model, kind, solution)
    return _deliver(options, content, model.notes)


def run_quiz(options: Namespace) -> str | bytes:
    from trussflow.homework.coursework import coursework_in  # no other command waits for these
    from trussflow.homework.quiz.moodle import writing_moodle
    from trussflow.homework.quiz.qti import writing_qti
    from trussflow.homework.set_file import homework_of

    files, notes = _read_files(options), list[str]()
    found = coursework_in(files) if len(files) == 1 else None
    if not (homework := found and found.homework):
        model = _read_model(options, files)
        homework, notes = homework_of(model, options.case), [*model.notes]
    elif options.case:
        raise InvalidModelError("In a homework set, give each problem its own “case”.")
    if options.to == "moodle":
        return _deliver(options, finish(writing_moodle(homework, options.variants, notes)), notes)
    notes.append("The figures are SVG files. The page makes them PNG, which is safer in Canvas.")
    return _deliver(
        options, finish(writing_qti(homework, options.variants, notes)).package(), notes
    )


def _deliver(options: Namespace, content: bytes, notes: Sequence[str]) -> str | bytes:
    """Print the notes, and write the content to the output file or else return it."""
    for note in notes:
        print(f"Note: {note}", file=sys.stderr)
    if options.output in (None, "-"):
        return content
    return _write(Path(options.output), content, options.files)


def run_template(options: Namespace) -> str | bytes:
    content = exported(starter_truss(), _output_kind(options, "csv"))
    return content if options.output in (None, "-") else _write_new({Path(options.output): content})


def run_examples(options: Namespace) -> str:
    names = [options.name] if options.name else [*EXAMPLES, *SPACE_EXAMPLES, *NETWORKS]
    models = {name: example(name) for name in names}
    if not options.output:
        listed = (f"{name:18}{model.title}" for name, model in models.items())
        return to_json(models[options.name]).rstrip() if options.name else "\n".join(listed)
    place = Path(options.output)
    if options.name and not place.is_dir() and not options.output.endswith(("/", os.sep)):
        kind = place.suffix[1:].lower() or "json"
        return _write_new({place: exported(models[options.name], kind)})
    files = {place / f"{name}.json": exported(model, "json") for name, model in models.items()}
    return _write_new(files)
