"""Rates by class of steel, the two indices, and the cost of a frame."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.costs.indices import PLATE_ALLOWANCE
from kingpost.design.costs.rates import Rates, tariff_of
from kingpost.design.member_ends import member_ends
from kingpost.design.objectives import OBJECTIVES, joint_surcharge, member_values, value_of
from kingpost.design.preparing import sections_of
from kingpost.sections.arrays import Properties
from report.reports import Report

TUBE, LIGHT, HEAVY = "CHS 88.9x4", "L 70x70x7", "IPE 240"
RATES = Rates(
    "EUR",
    steel={"tube": 2, "open light": 1, "open heavy": 0.9},
    labour={"default": 0.5, "tube": 0.8},
    wastage=0.1,
    erection=0.6,
    plates={"tube": 3, "open": 2},
    bolts=5,
)
# Round tube over open section up to 25 kg/m, and over a heavier one: Saunders (Witwatersrand, 2023), cost models I, II.
PUBLISHED = {
    "saunders-1": {
        "labour": (1.23, 1.35),
        "material": (1.61, 1.59),
        "material with plates": (1.58, 1.58),
        "fabrication": (1.44, 1.48),
        "fabrication with plates": (1.44, 1.49),
        "total": (1.26, 1.29),
    },
    "saunders-2": {
        "labour": (1.28, 1.28),
        "material": (1.23, 1.23),
        "material with plates": (1.28, 1.28),
        "fabrication": (1.25, 1.25),
        "fabrication with plates": (1.28, 1.28),
        "total": (1.23, 1.23),
    },
}


def properties(*names):
    return Properties.of([(kp.section(name), kp.material("S355")) for name in names])


def bay(scheme="single", brace=TUBE, **form):
    model = kp.braced_frame(**{"bays": 4, "storeys": 3, "wind": 30e3, "scheme": scheme, **form})
    sections = {"columns": "HEA 160", "beams": "IPE 200", "braces": brace}
    return model.with_sections({group: sections[group.split()[0]] for group in model.groups})


@pytest.mark.parametrize(
    ("name", "rate"),
    [
        ("CHS 60.3x4", 1.5),
        ("SHS 200x200x10", 2),
        ("IPE 200", 3),  # 22.4 kg/m
        ("IPE 220", 4),  # 26.2 kg/m
        ("L 70x70x7", 3),
        ("L 200x200x16", 4),
    ],
)
def test_classes_by_kind_and_weight(name, rate):
    rates = Rates(steel={"Tubes": 2, "CHS": 1.5, "open sections up to 25 kg/m": 3, "heavier open": 4})
    assert tariff_of("cost", rates).per_kilogram("S355", properties(name)) == [rate]


def test_a_class_with_no_rate_is_named_with_its_weight():
    with pytest.raises(kp.InputError, match="rates for labour have none for S355 open hot-finished heavy"):
        tariff_of("cost", Rates(steel=1, labour={"light": 1})).per_kilogram("S355", properties(HEAVY))


@pytest.mark.parametrize("index", PUBLISHED)
def test_an_index_gives_back_the_published_ratios(index):
    tariff, published = tariff_of("cost", Rates(index=index)), PUBLISHED[index]
    material, labour, erection = (
        tariff.members[part].of("S355", properties(TUBE, LIGHT, HEAVY)) for part in ("steel", "labour", "erection")
    )
    # The source allows for plates by the tonne of member, where Kingpost weighs them.
    tube = material[1] * (1 + PLATE_ALLOWANCE) * published["material with plates"][0]
    with_plates = tube / np.array([1, *published["material with plates"]])
    assert np.all(with_plates > material)
    found = {
        "labour": labour,
        "material": material,
        "fabrication": material + labour,
        "fabrication with plates": with_plates + labour,
        "total": with_plates + labour + erection,
    }
    for part, values in found.items():
        assert values[0] / values[1:] == approx(published[part], abs=0.01), part
    assert len(set(erection)) == 1
    assert 1000 * (material + labour + erection)[1] == approx(100)


def test_an_index_is_never_money():
    rates = Rates(index="saunders-2", steel_carbon=1.0)
    assert replace(rates, weld_carbon=2.0).steel == rates.steel
    for money in ({"currency": "EUR"}, {"steel": 1.0}, {"cut": 5}):
        with pytest.raises(kp.InputError, match="An index is not money"):
            Rates(index="saunders-1", **money)
    report = Report(bay(), criteria=kp.Criteria(rates=rates))
    assert "index points (saunders-2)" in str(report.design)
    assert "a relative index, not money" in report.html and "project's own" not in report.html


def test_the_parts_of_a_bay_worked_by_hand():
    # 6 m of HEA 160 at 30.44 kg/m, 4 m of IPE 200 at 22.36, and 5 m of CHS 88.9x4 at 8.375.
    heavy, light, tube = 182.6, 89.44, 41.88
    report = Report(bay(), criteria=kp.Criteria(rates=RATES))
    design, members = report.design, heavy + light + tube
    plates = sum(plate.mass for each in design.connections.values() for plate in each.plates)
    bolts = design.connection_mass - plates
    assert min(plates, bolts) > 0
    expected = {
        "steel": 0.9 * heavy + light + 2 * tube,
        "labour": 0.5 * (heavy + light) + 0.8 * tube,
        "wastage": 0.1 * members,
        "erection": 0.6 * members,
        "plates": 3 * plates,
        "bolts": 5 * bolts,
    }
    assert {part: getattr(design.cost, part) for part in expected} == approx(expected, rel=1e-3)
    assert design.cost.total == approx(sum(expected.values()), rel=1e-3)
    assert design.carbon.plates == approx(1.55 * plates)
    assert value_of(design, "mass") == approx(members + plates + bolts, rel=1e-3)
    *rows, total = [float(row[-3]) for row in report.rows("quantities") if row[-3] != "–"]
    assert sum(rows) == approx(total, abs=len(rows) / 2)


def test_plates_and_bolts_are_never_free():
    design = kp.check(bay(), criteria=kp.Criteria(rates=Rates(steel={"tube": 2, "open": 1})))
    assert design.cost.plates + design.cost.bolts == approx(2 * design.connection_mass)


@pytest.mark.parametrize(
    ("scheme", "pieces"), [("single", 1), ("crossed", 3), ("tension-only", 3), ("chevron", 2), ("K", 2), ("knee", 2)]
)
def test_each_length_of_steel_has_two_cuts(scheme, pieces):
    # Each column runs through both storeys.
    assert member_ends(bay(scheme, storeys=[3, 3])).cuts.sum() == 2 * (2 + 2 + 2 * pieces)


@pytest.mark.parametrize(("scheme", "brace"), [("crossed", TUBE), ("tension-only", LIGHT), ("chevron", TUBE)])
def test_sizing_weighs_a_frame_as_its_result_does(scheme, brace):
    design = kp.check(bay(scheme, brace), criteria=kp.Criteria(rates=replace(RATES, cut=3, weld=1e6, paint=4)))
    every = np.arange(len(design.model.members))
    for objective in OBJECTIVES:
        members = member_values(objective, design._checker, every, sections_of(design.model))
        connections = joint_surcharge(objective, design._checker, design._assessment)
        assert connections > 0
        assert members + connections == approx(value_of(design, objective), rel=1e-9)


def test_dear_tubes_make_way_for_a_heavier_open_column():
    model = kp.braced_frame(
        bays=4, storeys=3, scheme="single", wind=10e3, columns=["SHS 150x150x5", "HEA 160"], beams="IPE 200"
    )
    by_mass, by_cost = (kp.size(model, None, kp.Criteria(objective=each, rates=RATES)) for each in ("mass", "cost"))
    assert by_mass.passed and by_cost.passed
    assert (by_mass.sized["columns 1"].name, by_cost.sized["columns 1"].name) == ("SHS 150x150x5", "HEA 160")
