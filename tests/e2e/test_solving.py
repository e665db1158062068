"""The main job, with the answers read off the rendered page."""

import json

import pytest
from playwright.sync_api import expect

from support import oracle, papers
from support.trusses import METHODS


def test_it_opens_on_a_solved_truss(app):
    truth = oracle.solve(app.model())["forces"]
    assert app.forces() == pytest.approx(truth, rel=1e-3, abs=1e-9)
    assert app.drawn_forces() == pytest.approx(truth, rel=1e-3, abs=1e-9)
    expect(app.page.locator("#balance")).to_contain_text("Every joint balances")
    expect(app.page.locator("dialog")).to_be_hidden()


@pytest.mark.shares_page
def test_tables_2_and_3_of_choi_and_kim(app):
    app.open_example("Warren truss on three supports")
    for method in ("Redistribution", "Stiffness"):
        app.button(method).click()
        for printed in (papers.COMBINED, papers.SAP2000):
            assert app.forces() == pytest.approx(printed, rel=0.01)
            assert app.drawn_forces() == pytest.approx(printed, rel=0.01)
        shown = app.vectors("joint")
        for joint, printed in papers.TABLE_3.items():
            in_mm = [1000 * metres for metres in printed]
            assert shown[joint] == pytest.approx(in_mm, abs=2)
    for method in ("Joints", "Sections"):
        app.button(method).click()
        expect(app.page.locator("#refusal")).to_contain_text("indeterminate to degree 1")
        assert app.forces() == app.drawn_forces() == {}


@pytest.mark.shares_page
def test_the_cantilevers_closed_forms_by_every_method(app):
    _, forces, reaction = papers.cantilever()
    app.open_example("Cantilever truss")
    for method in METHODS:
        app.button(method.capitalize()).click()
        for shown in (app.forces(), app.drawn_forces()):
            assert {name: shown[name] for name in forces} == pytest.approx(forces, rel=1e-3)
        assert app.vectors("support")["E"] == (0, reaction)
        assert app.labels("reaction")["E"] == f"{reaction:.0f} lbf"
        assert app.page.evaluate("trussflow.solve()")["method"] == method


def test_a_load_case_is_chosen_and_the_deformed_shape_shown(app):
    app.open_example("Farm roof")
    app.page.get_by_label("Load case").select_option("Snow")
    assert app.vectors("support")["G"] == (0, 16)
    app.button("Deformed shape").click()
    expect(app.page.locator("#canvas .deformed")).to_be_visible()
    expect(app.page.locator("#key")).to_contain_text("Deformed ×")


@pytest.mark.shares_page
def test_a_file_opens_and_a_faulty_one_changes_nothing(app):
    def choose(text):
        with app.page.expect_file_chooser() as chooser:
            app.button("Open file").click()
        file = {"name": "mine.json", "mimeType": "application/json", "buffer": text.encode()}
        chooser.value.set_files(file)

    text = json.dumps(papers.choi_kim("K") | {"title": "<b>Mine</b>"})
    choose(text)
    expect(app.page.locator("header")).to_contain_text("<b>Mine</b>")
    choose(text.replace('"to": "B"', '"to": "Z"'))
    expect(app.page.locator("#notice")).to_contain_text("there is no joint “Z”")
    assert app.forces() == pytest.approx(papers.SINGLE_LOAD, rel=0.01)


@pytest.mark.shares_page
def test_the_forces_follow_a_joint_while_it_is_dragged(app):
    before, start = app.forces(), app.place_of("F")
    app.point_at(start)
    app.page.mouse.down()
    app.point_at(start - 60j, steps=4)
    assert app.forces() != before
    truth = oracle.solve(app.model())["forces"]
    assert app.forces() == pytest.approx(truth, rel=1e-3, abs=1e-9)


@pytest.mark.shares_page
def test_a_mechanism_moves_and_its_cause_is_given(app):
    app.open_example("A mechanism")
    expect(app.page.locator("#verdict")).to_contain_text("is unbraced")
    shape = "getComputedStyle(document.querySelector('#canvas .mechanism')).d"
    app.page.wait_for_function(f"first => {shape} !== first", arg=app.page.evaluate(shape))
    assert app.page.evaluate("trussflow.solve({method: 'joints'})")["outcome"] == "unstable"
