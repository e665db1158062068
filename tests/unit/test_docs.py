"""The docs say what is so. Their Python runs as doctests, and their commands in `e2e/test_docs`."""

import json
import re

import pytest

from support import oracle, papers
from support.browser import value_of
from support.manual import BLOCKS, PAGES, samples, table
from trussflow import FlowNetwork, Truss
from trussflow.files.native.model_writer import to_document
from trussflow.files.reading import read
from trussflow.homework.set_file import homework_from


def test_every_sample_is_of_a_kind_that_is_run():
    assert {language for language, _ in BLOCKS} == {"python", "json", "csv", "sh", "js"}
    assert all(code.startswith(">>> ") for code in samples("python"))


def test_the_model_files():
    roof, divider, arch, homework = map(json.loads, samples("json"))
    assert homework_from(homework).points == 15
    assert Truss.from_dict(roof).solve().forces == pytest.approx(oracle.solve(roof)["forces"])
    potentials = FlowNetwork.from_dict(divider).solve().potentials
    assert potentials["2"] == pytest.approx((12 + 0.5) / (1 + 1 / 3))
    assert Truss.from_dict(arch).adjust().forces["AC"] == pytest.approx(8 - 5)


def test_the_spreadsheet():
    (text,) = samples("csv")
    forces = Truss.from_dict(to_document(read(text))).solve().forces
    assert forces == pytest.approx({"AB": -25 / 3, "BC": -25 / 3, "AC": 20 / 3})


def test_our_results_beside_choi_and_kims():
    cases = papers.choi_kim("K"), papers.choi_kim("K", ("E", 1)), papers.choi_kim()
    results = [Truss.from_dict(case).solve("redistribution") for case in cases]
    rows = {
        name: [*map(value_of, row)] for name, *row in table("docs/methods.md", "Member | Single")
    }
    assert {name: (*row[:5:2], row[5]) for name, row in rows.items()} == papers.TABLE_2
    for name, row in rows.items():
        ours = [result.forces[name] for result in results]
        assert [row[1], row[3], row[6]] == pytest.approx(ours, abs=0.00501)
    rows = {name: [*map(value_of, row)] for name, *row in table("docs/methods.md", "Joint | x")}
    assert {name: tuple(row[::2]) for name, row in rows.items()} == papers.TABLE_3
    for name, row in rows.items():
        assert row[1::2] == pytest.approx(results[2].displacements[name], abs=0.000501)


def test_our_results_beside_the_closed_forms():
    _, forces, reaction = papers.cantilever()
    result, rows = (
        Truss.example("cantilever").solve("joints"),
        table("docs/methods.md", "Force | From"),
    )
    assert len(rows) == 4
    for name, *_, theirs, ours in rows:
        assert value_of(theirs) == pytest.approx(forces.get(name, reaction))
        assert value_of(ours) == pytest.approx(result.forces.get(name, result.reactions["E"][1]))


def test_every_link_leads_somewhere():
    links = [
        (page, link) for page, text in PAGES.items() for link in re.findall(r"\]\((.*?)\)", text)
    ]
    assert len(links) > 30
    for page, link in links:
        name, _, anchor = link.partition("#")
        target = page.parent / (name or page.name)
        assert target.exists(), link
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[target], re.M)
            assert anchor in [
                heading.lower().rstrip("?").replace(" ", "-") for heading in headings
            ], link
