import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from trussflow import InvalidModelError
from trussflow.files.parsing.expressions import read_amount
from trussflow.files.parsing.quantities import AREA, FORCE, LENGTH, MODULUS, read_vector
from trussflow.model.units import Units


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("1,5", "m", 1.5),
        ("0,125", "m", 0.125),
        ("1234,567", "m", 1234.567),
        ("1,234,567", "N", 1234567),
        ("1.234,5", "N", 1234.5),
        ("12 500", "N", 12500),
        ("−3", "m", -3),
        (" +.5 ", "m", 0.5),
        ("2e5", "", 2e5),
        ("1,2E-5", "/°C", 1.2e-5),
        ("1.2×10⁻⁵", "", 1.2e-5),
        ("3*sqrt(3)", "m", 27**0.5),
        ("3√3", "m", 27**0.5),
        ("-2^2", "", -4),
        ("2^3^2", "", 512),
        ("10 - 2 - 3", "", 5),
        ("2(3+1)/4", "", 2),
        ("4*tan(30°)", "m", 4 / 3**0.5),
        ("4 m * sin 30°", "mm", 2000),
        ("sin(30)", "", 0.5),
        ("sin(1 deg) / sin(1 rad)", "", math.sin(math.pi / 180) / math.sin(1)),
        ("sin²30° + tan⁻¹(1)/(45°)", "", 1.25),
        ("2 tonnes", "kg", 2000),
        ("cos(pi/3)", "", 0.5),
        ("atan(3/4)", "°", math.degrees(math.atan(0.75))),
        ("200 GPa", "kN/m²", 200e6),
        ("210000 N/mm2", "GPa", 210),
        ("29000 ksi", "GPa", 199.94796),
        ("12 cm²", "mm²", 1200),
        ("2in^2", "mm²", 1290.32),
        ("3 ft 6 in", "ft", 3.5),
        ("-3 ft 6 in", "in", -42),
        ("3'-6\"", "in", 42),
        ("3 ft 6 1/2 in", "in", 42.5),
        ("1/2 in", "mm", 12.7),
        ("5 kip", "kN", 22.241108),
        ("5 KN", "N", 5000),
        ("54 °F", "°C", 30),
        ("30°", "°C", 30),
        ("6.5e-6 /°F", "/°C", 11.7e-6),
    ],
)
def test_numbers_as_people_type_them(text, unit, value):
    assert read_amount(text, unit) == pytest.approx(value, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("1,234", "could mean 1.234 or 1234"),
        ("1.2.3", "too many points"),
        ("", "A number is needed"),
        ("5 kN", "wrong kind of unit"),
        ("3 4", "out of place"),
        ("3 ft 6", "same kind of unit"),
        ("tan(0.5)", r"as in tan\(0.5 deg\) or tan\(0.5 rad\)"),
        ("tan(90°)", "divides by zero"),
        ("1/2pi", "put brackets"),
        ("sqrt(-1)", "no real value"),
        ("9^9^9", "too large"),
        ("1e999", "too large"),
        ("nan", "is not a number"),
        ("(1", "not closed"),
        ("__import__('os')", "is not a number"),
        ("(" * 500, "at most 120"),
    ],
)
def test_what_is_wrong_is_said(text, complaint):
    with pytest.raises(InvalidModelError, match=complaint):
        read_amount(text, "m")


@given(
    st.lists(
        st.sampled_from([*"019.,e-+*/^() '°²π√<;٣", "m", "ft", "sqrt", "tan", "999", "a", "EA"])
    )
)
def test_any_text_gives_a_finite_vector_or_a_clear_error(parts):
    with contextlib.suppress(InvalidModelError):
        assert math.hypot(*read_vector("".join(parts), LENGTH, Units(), 0, {"a": 2})) < 2e30


@given(st.floats(1e-9, 1e12), st.sampled_from([LENGTH, MODULUS, AREA]))
def test_what_is_shown_can_be_typed_back(value, quantity):
    units = Units("in", "kN")
    assert quantity.read(quantity.text(-value, units), units) == pytest.approx(-value, rel=1e-5)


def test_a_load_of_2_000_is_not_taken_for_two_components():
    with pytest.raises(InvalidModelError, match="one number or two"):
        read_vector("2,000", FORCE, Units(), -90)
    assert read_vector("2, 100", FORCE, Units(), -90) == (2, 100)
