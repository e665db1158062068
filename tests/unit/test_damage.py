"""Damaged and oversized files get a result or a clear error, and slips get a warning."""

import contextlib
import io
import json
import random
import re
from dataclasses import replace

import openpyxl
import pytest
from hypothesis import given, settings
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

from support import papers
from support.layouts import AMBIGUOUS, PLAIN
from support.other_tools import JHU, edubeam
from support.spreadsheets import ROOF, sections, typed, workbook
from support.trusses import SEEDS
from trussflow import InvalidModelError, Truss, TrussflowError, UnstableError
from trussflow.catalogue.examples import example
from trussflow.cli.input_options import reading_text, settled_model
from trussflow.files.corrections import Corrections, TableCorrection
from trussflow.files.exporting import exported
from trussflow.files.links import packed, unpacked
from trussflow.files.native.model_writer import to_json
from trussflow.files.parsing import limits
from trussflow.files.reading import opened, read
from trussflow.files.results.answer_json import answer_document
from trussflow.files.tables.meanings import MEANINGS_IN
from trussflow.methods.posing import problem_of
from trussflow.methods.solving import solve

SAMPLES = {
    **{
        f"{name}.{kind}": exported(example(name), kind)
        for name in ("farm-roof", "settlement", "equalised", "water-main")
        for kind in ("json", "csv")
    },
    "roof.dxf": exported(read(ROOF), "dxf"),
    "roof.xlsx": workbook(sections()),
    "jhu": json.dumps(JHU).encode(),
    "edubeam": json.dumps(edubeam()).encode(),
}
PIECES = [
    piece.encode()
    for piece in (
        "",
        *'",;\n\t[]{}-.:#\\',
        "0",
        "1e400",
        "1e-29",
        "9e29",
        "nan",
        "null",
        "true",
        "[]",
        "{}",
        '""',
        "1,234",
        "1/0",
        "−",
        "A",
        "x",
        "mm",
        "\0",
    )
]


def mutated(content, chance):
    tokens = re.findall(rb"[\w.]+|.", content, re.DOTALL)
    for _ in range(chance.choice([1, 1, 1, 2, 5])):
        place, other = chance.randrange(len(tokens)), chance.choice(tokens)
        new = chance.choice(
            [[chance.choice(PIECES)], [other], [tokens[place], other], [chance.randbytes(1)]]
        )
        tokens[place : place + chance.choice([1, 1, 1, 2, 30])] = new
    return b"".join(tokens)


@contextlib.contextmanager
def only_clear_refusals():
    try:
        yield
    except TrussflowError as refusal:
        assert 0 < len(str(refusal).splitlines()) <= 12


def solves(model):
    assert read(to_json(model)) == model
    json.dumps(answer_document(solve(problem_of(model))), allow_nan=False)


@pytest.mark.parametrize("name", SAMPLES)
@settings(max_examples=100)
@given(seed=SEEDS)
def test_a_mutated_file_gives_a_result_or_a_clear_error(name, seed):
    with only_clear_refusals():
        solves(read(mutated(SAMPLES[name], random.Random(seed))))


def mutated_workbook(content, chance):
    """A workbook that is still sound as a zip, with the cells of one sheet changed."""
    book = openpyxl.load_workbook(io.BytesIO(content))
    sheet = chance.choice([sheet for sheet in book if sheet.max_column > 1])
    rows = [",".join(str(cell) for cell in row if cell is not None) for row in sheet.values]
    text = mutated("\n".join(rows).encode(), chance).decode(errors="replace")
    sheet.delete_rows(1, sheet.max_row)
    for row in ILLEGAL_CHARACTERS_RE.sub("", text).split("\n"):
        sheet.append([*map(typed, row.split(","))])
    book.save(changed := io.BytesIO())
    return changed.getvalue()


def corrected_at_random(preview, so_far, chance):
    """One more correction, of those that the preview offers."""
    if preview.questions and chance.random() < 0.5:
        return chance.choice(chance.choice(preview.questions).choices).corrections
    if not preview.tables or chance.random() < 0.2:
        return replace(
            so_far, count_from=chance.choice([0, 1]), geometry_only=chance.random() < 0.3
        )
    mapped = chance.choice(preview.tables)
    key = chance.choice(["", *MEANINGS_IN[mapped.role]])
    by_column = mapped.with_keys({chance.randrange(len(mapped.columns)): key})
    correction = chance.choice([by_column, TableCorrection(chance.choice([*MEANINGS_IN]))])
    return replace(so_far, tables={**so_far.tables, mapped.number: correction})


def tried_in_the_preview(files, seed):
    chance, files, corrections = random.Random(seed), list(files), Corrections()
    name, content = files[place := chance.randrange(len(files))]
    is_text = isinstance(content, str)
    files[place] = (
        name,
        mutated(content.encode(), chance) if is_text else mutated_workbook(content, chance),
    )
    with only_clear_refusals():
        reader, preview = opened(files, corrections)
        for _ in range(3):
            with only_clear_refusals():
                solves(settled_model(preview))
            assert reading_text(preview)
            preview = reader(corrections := corrected_at_random(preview, corrections, chance))


@pytest.mark.parametrize("layout", PLAIN | AMBIGUOUS)
def test_any_layout_mutated_and_corrected_gives_a_result_or_a_clear_error(layout):
    for seed in range(8):
        tried_in_the_preview((PLAIN | AMBIGUOUS)[layout], f"{layout} {seed}")


@given(SEEDS)
def test_a_mutated_link_gives_the_same_model_or_a_clear_error(seed):
    text, chance = to_json(example("warren")), random.Random(seed)
    link, place = packed(text), chance.randrange(len(packed(text)))
    link = (
        link[:place]
        + chance.choice(["", "A", "%", "é", "AAAA"])
        + link[place + chance.choice([0, 1, 9999]) :]
    )
    with contextlib.suppress(InvalidModelError):
        assert unpacked(link).decode() == text


TYPED = {
    "comments and commas": lambda text: (
        "// mine\n" + text.replace("}}", "}, /* a */ }").replace("]}", "],}")
    ),
    "a fence": lambda text: f"```json\n{text}\n```",
    "curly quotes": lambda text: re.sub(r'"([^"]*)"', r"“\1”", text),
    "a true minus": lambda text: text.replace("-100", "−100"),
    "quoted numbers": lambda text: re.sub(
        r"(?<=[ \[])-?[\d.]+", lambda found: f'"{found[0].replace(".", ",")}"', text
    ),
    "case and spaces": lambda text: (
        text.replace('"fy"', '" Fy"')
        .replace('"pin"', '"Hinge "')
        .replace('"joints"', '"JOINTS"')
        .replace('"to": "B"', '"To": "B "')
    ),
    "nulls and remarks": lambda text: text.replace('"fy"', '"fx": null, "note": "snow", "fy"'),
}


@pytest.mark.parametrize("style", TYPED)
def test_json_as_it_is_typed(style):
    text = json.dumps(papers.choi_kim())
    assert TYPED[style](text) != text
    assert read(TYPED[style](text)) == read(text)


HEAD = '{"format": "trussflow", "version": 1, '
TOO_MUCH = {
    "larger than 20 MB": lambda: b" " * (limits.MOST_BYTES + 1),
    "nested more than 32": lambda: "[" * 100_000,
    "more than 100,000 entries in “joints”": lambda: (
        HEAD + '"joints": ' + json.dumps(dict.fromkeys(range(100_001), (0, 0))) + "}"
    ),
    "more than 2,000,000 cells": lambda: "x,y\n" + "," * 2_000_000,
    "far too long": lambda: 'Joint,x,y\n"' + "a" * 200_000,
    "at most 120 characters": lambda: "Joint,x,y\nA,0," + "1 m + " * 30,
    "too large": lambda: "Joint,x,y\nA,0,9^9^9 m",
}


@pytest.mark.parametrize("refusal", TOO_MUCH)
def test_past_a_limit_the_refusal_says_so(refusal):
    with pytest.raises(InvalidModelError, match=refusal):
        read(TOO_MUCH[refusal]())


def steel():
    return Truss.example("pratt").to_dict()


def tied(model, name, at, *ends):
    model["joints"][name] = at
    model["members"] |= {
        name + end: model["members"]["AB"] | {"from": name, "to": end} for end in ends
    }
    return model


@pytest.mark.parametrize(
    ("model", "warning"),
    [
        (tied(steel(), "Z", [2, 0], "B", "D"), "Joint Z lies on AC without being joined to it"),
        (tied(steel(), "Z", [4.003, 4.003], "C", "J"), "Joints B and Z are almost at one place"),
        (tied(steel(), "B", [4, 4], "A"), "Members AB and BA join the same two joints"),
        (
            tied(steel(), "Z", [30, 0]) | {"supports": {**steel()["supports"], "Z": "pin"}},
            "No member meets joint Z",
        ),
        (steel() | {"loads": [{"joint": "G", "fy": -60_000}]}, "The displacements are not small"),
    ],
)
def test_a_trap_is_warned_of(model, warning):
    assert any(warning in one for one in Truss.from_dict(model).solve().warnings)
    assert Truss.from_dict(steel()).solve().warnings == []


def test_a_slip_that_leaves_a_mechanism_is_named_with_it():
    with pytest.raises(UnstableError, match="Joint Z lies on AC without being joined"):
        Truss.from_dict(tied(steel(), "Z", [2, 0], "B")).solve()
