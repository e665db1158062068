"""Answers that others have published. Each test names its source."""

import pytest

from support.trusses import PIN, ROLLER, document, methods_for, warren, warren_forces
from trussflow import Truss

pytestmark = [pytest.mark.solver, pytest.mark.usefixtures("kernel")]


def check(model, tolerance, **published):
    """Every method that applies gives these numbers. `None` is one that the source leaves out."""
    truss = Truss.from_dict(model)
    for method in methods_for(truss):
        answer = truss.solve(method).to_dict()
        for group, values in published.items():
            for name, value in values.items():
                found = answer[group][name]
                pairs = zip(found, value) if isinstance(value, tuple) else [(found, value)]
                for ours, theirs in pairs:
                    assert theirs is None or ours == pytest.approx(theirs, rel=tolerance), method


def with_areas(model, *areas):
    for member, area in zip(model["members"].values(), areas):
        member["A"] = area
    return model


def test_calfem_example_exs_bar2():
    joints = {"1": (0, 0), "2": (0, 1.2), "3": (1.6, 0), "4": (1.6, 1.2)}
    loads = [{"joint": "3", "fy": -80e3}]
    model = document(joints, "13 34 23", dict.fromkeys("124", PIN), loads, E=2e11)
    check(
        with_areas(model, 6e-4, 3e-4, 1e-3),
        1e-4,
        forces={"13": -29845, "34": 57617, "23": 37306},
        reactions={"2": (-29845, 22383)},
        displacements={"3": (-0.00039793, -0.0011523)},
    )


def test_felippa_ifem_chapter_3_with_settlements():
    joints = {"1": (0, 0), "2": (10, 0), "3": (10, 10)}
    loads = [{"joint": "3", "fx": 2, "fy": 1}, {"joint": "1", "dy": -0.5}]
    loads += [{"joint": "2", "dy": 0.4}]
    model = document(joints, "12 23 13", {"1": PIN, "2": ROLLER}, loads, E=1)
    check(
        with_areas(model, 100, 50, 200 * 2**0.5),
        1e-9,
        reactions={"1": (-2, -2), "2": (0, 1)},
        displacements={"1": (0, -0.5), "2": (0, 0.4), "3": (-0.5, 0.2)},
    )


def test_opensees_example_1_1():
    joints = {"1": (0, 0), "2": (144, 0), "3": (168, 0), "4": (72, 96)}
    loads = [{"joint": "4", "fx": 100, "fy": -50}]
    model = document(joints, "14 24 34", dict.fromkeys("123", PIN), loads, E=3000)
    check(
        with_areas(model, 10, 5, 5),
        1e-5,
        forces={"14": 43.9352, "24": -57.5463, "34": -55.3114},
        displacements={"4": (0.530093, -0.177894)},
    )


def test_sennett_example_7_3_with_a_sloping_roller_as_in_pystran():
    joints = {"1": (-240, -120), "2": (-120, 0), "3": (0, -120)}
    supports = {"1": {"type": "spring", "kx": 1e11, "ky": 1e11}, "3": ROLLER | {"angle": 150}}
    model = document(joints, "12 32 13", supports, [{"joint": "2", "fx": 10, "fy": 5}], E=29e6)
    check(
        with_areas(model, 0.58519182, 0.58519182, 0.82758621),
        1e-5,
        displacements={"2": (1.066988e-4, 4.330131e-5), "3": (-1.830121e-5, -3.169873e-5)},
    )


def test_three_warmed_bars_from_staad_as_in_pystran():
    joints = {"1": (-2121.32, 2121.32), "2": (0, 2121.32), "3": (2121.32, 2121.32), "4": (0, 0)}
    loads = [{"member": name, "temperature": t} for name, t in (("14", 20), ("24", 70), ("34", 20))]
    supports = dict.fromkeys("123", PIN)
    model = document(joints, "14 24 34", supports, loads, E=2e5, A=900, alpha=1.4e-5)
    check(model, 1e-5, forces={"14": 22142.727, "24": -31314.545, "34": 22142.727})


def test_the_ten_bar_truss_of_martins_and_nings_mdobook():
    joints = {str(i + 1): (720 - 360 * (i // 2), 360 * (1 - i % 2)) for i in range(6)}
    loads = [{"joint": "2", "fy": -1e5}, {"joint": "4", "fy": -1e5}]
    pairs = "53 31 64 42 43 21 54 63 32 41"
    check(
        document(joints, pairs, dict.fromkeys("56", PIN), loads, E=1e7, A=10),
        1e-8,
        forces={"53": 195364.98697, "43": 35489.61922, "63": -134866.45795, "41": -56744.79912},
        displacements={"2": (-0.952237371, -3.939574985)},
    )


def test_holtz_structural_analysis_notes_two_triangles():
    joints = {"a": (0, 4), "b": (3, 4), "c": (9, 4), "d": (0, 0), "e": (6, 0), "f": (9, 0)}
    loads = [{"joint": "b", "fy": -80}, {"joint": "e", "fy": -100}]
    check(
        document(joints, "ab bc ad bd af ce cf de ef", {"f": PIN, "d": ROLLER}, loads),
        5e-4,
        forces={"ab": -15, "bc": -75, "ad": -6.667, "af": 16.41, "ce": 125, "de": 60, "ef": -15},
        reactions={"f": (0, 93.33), "d": (0, 86.67)},
    )


def test_holtz_structural_analysis_notes_misfit():
    joints = {"a": (0, 0), "b": (4000, 0), "c": (4000, 3000), "d": (7000, 3000)}
    loads = [{"member": "bc", "misfit": 10}]
    model = document(joints, "ab ac bc cd", dict.fromkeys("bd", PIN), loads, E=2e5, A=4500)
    check(model, 1e-9, forces={"ab": 0, "bc": 0}, displacements={"a": (None, 10)})


@pytest.mark.parametrize(("bays", "depth"), [(4, 1.0), (40, 0.05), (500, 1.0)])
def test_the_closed_form_of_a_warren_girder(bays, depth):
    truss = Truss.from_dict(warren(bays, depth))
    for method in methods_for(truss)[: 4 if bays > 100 else 5]:
        assert truss.solve(method).forces == pytest.approx(warren_forces(bays, depth), rel=1e-8)
