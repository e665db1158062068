import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support import papers
from support.trusses import stable_trusses
from trussflow import InvalidModelError, Truss, TrussflowError
from trussflow.catalogue.examples import EXAMPLES, example
from trussflow.files.native.model_writer import to_json
from trussflow.files.native.truss_reader import from_document
from trussflow.files.reading import read


@given(stable_trusses().map(from_document) | st.sampled_from(list(EXAMPLES)).map(example))
def test_a_model_survives_a_round_trip(model):
    assert read(to_json(model)) == model


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_the_encodings_that_editors_save_in(encoding):
    text = json.dumps(papers.choi_kim() | {"title": "Brücke"}, ensure_ascii=False)
    assert read(text.encode(encoding)).title == "Brücke"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"to": "B"', '"to": "b"', "Member “AB”, “to”: there is no joint “b”. Did you mean “B”?"),
        ('"to": "B"', '"to": "A"', "Member “AB”: it starts and ends at joint “A”"),
        ("[1.5, 3]", "[0, 0]", "Member “AB”: it has no length"),
        ("[1.5, 3]", "[NaN, 3]", "Joint “B”: x must be a finite number"),
        ("[1.5, 3]", "[1.5]", "Joint “B”: expected two coordinates"),
        ('"C": [', '"B": [', "“B” is given twice"),
        ('"E": 1000', '"E": 0', "Member “AB”: E must be greater than zero"),
        ('"E": 1000, ', "", "E is given for 18 members but not for AB"),
        ('"fy"', '"Fyy"', "Load 1: “Fyy” is not a known key. Did you mean “fy”?"),
        ('"fy"', '"dy"', "joint “H” has none"),
        ('"pin"', '"fixed"', "there is no support type “fixed”"),
        ('"version": 1', '"version": 3', "Open it in a newer Trussflow"),
        ('"joints":', '"joints"', "Line 1, column 48: this is not valid JSON"),
    ],
)
def test_a_fault_is_named_with_its_place(old, new, message):
    text = json.dumps(papers.choi_kim()).replace(old, new, 1)
    with pytest.raises(InvalidModelError, match=re.escape(message)):
        Truss._of(read(text)).solve()


def test_every_fault_is_listed_at_once():
    text = json.dumps(papers.choi_kim()).replace('"pin"', "3").replace('"fy"', '"y"')
    with pytest.raises(InvalidModelError) as caught:
        read(text)
    assert [fault.split(":")[0] for fault in caught.value.faults] == ["Support “A”", "Load 1"]


JSON = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=4,
)


@given(st.data(), JSON)
def test_any_value_in_any_place_gives_an_answer_or_a_clear_error(data, value):
    place = model = Truss.example("farm-roof").to_dict()
    while True:
        key = data.draw(st.sampled_from(list(place if isinstance(place, dict) else range(2))))
        if not isinstance(place[key], dict | list) or data.draw(st.integers(0, 4)) == 0:
            break
        place = place[key]
    place[key] = value
    try:
        assert "nan" not in str(Truss.from_dict(model).solve().forces)
    except TrussflowError as error:
        assert str(error).endswith((".", "?"))
