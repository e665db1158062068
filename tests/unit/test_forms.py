"""Tables, the inspector, units and templates."""

import math

import pytest

from support import oracle, papers
from support.hands import Hands
from support.trusses import methods_for
from trussflow import Truss
from trussflow.catalogue.examples import example
from trussflow.catalogue.templates import TEMPLATES
from trussflow.files.native.model_writer import to_document
from trussflow.model import Roller, Spring
from trussflow.model.loads import Force, Misfit, SelfWeight, Settlement, TemperatureChange
from trussflow.model.units import Units
from trussflow_app.editor.actions.entering import show_section
from trussflow_app.editor.unit_settings import convert_units, relabel_units
from trussflow_app.gallery.gallery_state import choose_template, fill_template, open_template
from trussflow_app.shell.panel import choose_case


def test_a_wrong_entry_is_marked_and_the_old_value_stays():
    hands = Hands(example("pratt"))
    hands.do(show_section, "joints")
    for text, complaint in (("4 kN", "wrong kind of unit"), ("0", "has no length")):
        hands.fill("joints", "x", "C", text)
        assert hands.model.joints["C"] == (4, 0)
        for shown in ('aria-invalid="true"', complaint, "x is still 4."):
            assert shown in hands.markup["tab"]
    hands.fill("joints", "x", "C", "350 cm")
    assert hands.model.joints["C"] == (3.5, 0)
    assert "aria-invalid" not in hands.markup["tab"]


def test_renaming_a_joint_carries_its_members_loads_and_selection():
    hands = Hands(example("settlement"))
    before = hands.forces
    hands.select("joint", "D")
    hands.fill("joints", "Name", "selected", "B")
    assert (hands.forces["BF"], hands.app.selection.items) == (before["DF"], (("joint", "B"),))
    hands.fill("joints", "Name", "selected", "D")  # a name that is in use is swapped
    assert hands.forces == before
    hands.fill("joints", "Name", "selected", "<top>")
    assert hands.forces["F-<top>"] == before["DF"]
    assert hands.app.selection.items == (("joint", "<top>"),)
    assert not any("<top>" in markup for markup in hands.markup.values())


def test_everything_that_a_model_holds_can_be_typed():
    hands = Hands(papers.cantilever()[0])
    hands.fill("members", "Material", "all", "Timber")
    hands.select("member", "AB BC")
    hands.fill("members", "A", "selected", "12 cm²")
    hands.fill("cases", "Name", "new", "Hot")
    hands.do(choose_case, "Hot")
    hands.fill("members", "Warming", "selected", "54 °F")
    hands.fill("members", "Too long by", "DE", "-2 mm")
    hands.fill("supports", "Moves in y", "E", "−0,01")
    hands.fill("supports", "Moves in x", "E", "0.02")
    hands.fill("supports", "Type", "C", "spring")
    hands.fill("supports", "kx", "C", "5 kN/mm")
    hands.fill("cases", "Self weight ×", "Main", "1")
    hands.fill("combinations", "Name", "new", "Worst")
    hands.fill("combinations", "Hot ×", "Worst", "1.5")
    hands.fill("forces", "Angle", "0", "180")
    hands.fill("forces", "Size", "0", "3")
    hands.fill("cases", "Name", "Hot", "Sun")
    model = hands.model
    assert [(m.modulus, m.area) for m in model.members.values()][:2] == [
        (11e6, 12e-4),
        (11e6, 2e-3),
    ]
    assert set(model.loads) == {
        *(Force("A", (-3, 0)), Force("B", (0, -1000)), SelfWeight(1)),
        Settlement("E", (0.02, -0.01), "Sun"),
        *(TemperatureChange(name, 30, "Sun") for name in ("AB", "BC")),
        Misfit("DE", -0.002, "Sun"),
    }
    assert model.supports["C"] == Spring(5000, 1000)
    assert (model.combinations, hands.app.document.case) == ({"Worst": {"Sun": 1.5}}, "Sun")


def test_a_whole_truss_is_pasted_from_a_spreadsheet():
    hands = Hands()
    hands.paste(
        "joints", "Name", "", "Node\tY (mm)\tX (mm)\tNote\r\nA\t0\t0\r\nB\t3000\t4000\r\n\r\n"
    )
    assert hands.app.messages.notice.heading == "Left out: “Note”"
    hands.paste("joints", "x", "", "8,0\t0\n")
    hands.paste("members", "From", "", "A\tB\t200\t10 cm2\nB\tC\na\tc\n")
    hands.paste("supports", "Joint", "", "A\tPinned\nC\troller\t\n")
    hands.paste("forces", "Joint", "", "B\t\t−12\tSnow")
    assert hands.model.supports["C"] == Roller()
    assert hands.forces == pytest.approx({"AB": -10, "BC": -10, "AC": 8})
    assert len(hands.app.document.history.past) == 5


def test_a_paste_with_faults_changes_nothing_and_names_each_row():
    hands = Hands(example("pratt"))
    hands.paste("joints", "Name", "A", "A\t1\t1\nB\t1,234\t0\nZ\t5\nA\t2\t2")
    assert hands.model == example("pratt")
    assert [line[:5] for line in hands.app.messages.notice.lines] == ["Row 2", "Row 3", "Row 4"]


def test_a_new_row_waits_until_it_is_complete():
    hands = Hands()
    hands.fill("joints", "y", "new", "2")
    assert hands.model.joints == {}
    hands.fill("joints", "x", "new", "1")
    assert (hands.model.joints, hands.app.editor.entries.waiting) == ({"A": (1, 2)}, {})


@pytest.mark.parametrize("name", ["settlement", "farm-roof"])
def test_converting_units_keeps_the_truss_and_comes_back_exactly(name):
    hands = Hands(example(name))
    before = hands.forces
    hands.do(convert_units, "length", "in")
    hands.do(convert_units, "force", "kip")
    assert hands.forces == pytest.approx({k: f / 4.4482216152605 for k, f in before.items()})
    hands.do(convert_units, "length", "m")
    hands.do(convert_units, "force", "kN")
    assert hands.model == example(name)


def test_relabelling_keeps_the_numbers_and_the_material():
    hands = Hands(example("pratt"))
    hands.do(relabel_units, "length", "mm")
    assert (hands.model.joints, hands.model.loads) == (
        example("pratt").joints,
        example("pratt").loads,
    )
    assert (hands.model.members["AB"].modulus, hands.model.members["AB"].area) == (200, 2000)


@pytest.mark.parametrize("name", TEMPLATES)
def test_a_template_is_determinate_and_to_size_for_any_number_of_panels(name):
    template = TEMPLATES[name]
    for panels in range(template.fewest, 26, template.multiple):
        model = template.build(17, 5, panels, 3, Units())
        assert oracle.survey(to_document(model))[:2] == (0, 0)
        assert max(x for x, _ in model.joints.values()) == 17
        assert max(y for _, y in model.joints.values()) == pytest.approx(5)
        assert {math.hypot(*load.vector) for load in model.loads} == {3}
    truss = Truss.from_dict(to_document(model))
    for method in methods_for(truss):
        oracle.assert_close(
            truss.solve(method).forces, oracle.solve(truss.to_dict())["forces"], 1e-8
        )


def test_a_template_explains_a_number_of_panels_that_it_cannot_have():
    hands = Hands()
    hands.do(choose_template, "fink")
    hands.do(fill_template, "Panels", "6")
    hands.do(open_template)
    assert "This truss has 4, 8, 12… panels" in hands.markup["dialog"]
    assert hands.model.joints == {}
