import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.checker import Checker
from kingpost.design.costs.rates import Rates, tariff_of
from kingpost.design.objectives import OBJECTIVES, member_values, per_section, show_value, value_of
from kingpost.design.preparing import sections_of
from kingpost.errors import InputError
from kingpost.model import FREEDOMS, Member, Model, NodeLoad
from kingpost.sections import catalogue, custom_material, material, section
from kingpost.sections.arrays import Properties

S355 = material("S355")
RATES = Rates("EUR", steel=1.5, cut=4, profiled_cut=10, weld=2e6, paint=12, section=100)


def tee(chord="CHS 114.3x5", brace="CHS 60.3x4"):
    """A chord of 4 m in two members, with a post of 1 m square to its middle."""
    members = (
        Member("left", "A", "B", "chord", S355, section(chord), role="chord"),
        Member("right", "B", "C", "chord", S355, section(chord), role="chord"),
        Member("post", "B", "D", "post", S355, section(brace), role="brace"),
    )
    nodes = {"A": (0, 0, 0), "B": (2, 0, 0), "C": (4, 0, 0), "D": (2, 0, 1)}
    return Model(nodes, members, {"A": FREEDOMS, "C": FREEDOMS}, (NodeLoad("G", "D", (0, 0, -5e3)),), plane="xz")


def truss(**form):
    model = kp.roof_truss(**{"span": 12, "end_depth": 1.2, "panels": 6, "tie_spacing": 4, **form})
    return model.with_sections({group: "SHS 100x100x5" if "chord" in group else "CHS 60.3x4" for group in model.groups})


def test_a_tee_worked_by_hand():
    # Steel: 7850 π (109.3 × 5 × 4 + 56.3 × 4 × 1) / 1e6 = 59.464 kg. Surface: π (0.1143 × 4 + 0.0603) = 1.6258 m².
    # Throat: √2 × 0.9 × 1.25 × 355 / 470 × 4 = 4.81, so 5 mm.
    # Saddle: β = 0.5276, x = 0.15915, y = 0.16773, so π × 60.3 × 1.02054 = 193.33 mm. Volume: 25 × 193.33 mm³.
    design = kp.check(tee(), criteria=kp.Criteria(rates=RATES))
    assert design.quantities == approx((59.464, 4, 1, 4833.3e-9, 1.6258, 2, 0, 0, 0), rel=1e-4)
    assert design.cost[:6] == approx((340.37, 89.196, 3 * 4 + 10, 9.6666, 19.509, 200), rel=1e-4)
    assert design.carbon[:6] == approx((166.16, 59.464 * 2.78, 0, 4833.3e-9 * 7850 * 2.27, 1.6258 * 0.47, 0), rel=1e-4)
    assert [value_of(design, each) for each in OBJECTIVES] == approx([59.464, 340.37, 166.16], rel=1e-4)
    assert "  Cost: 340 EUR\n  Embodied carbon: 166 kg CO₂e (A1-A3)" in str(design)


def test_no_price_is_invented():
    design = kp.check(tee())
    assert design.cost is None
    assert "Cost" not in str(design)
    assert "carbon" not in str(design)
    assert "Embodied carbon" in str(kp.check(tee(), criteria=kp.Criteria(objective="carbon")))
    for ask in (lambda: kp.Criteria(objective="cost"), lambda: value_of(design, "cost")):
        with pytest.raises(InputError, match=r"add \[rates\] with steel"):
            ask()


def test_only_a_brace_on_a_round_chord_or_on_another_brace_has_a_profiled_cut():
    assert kp.check(tee(chord="SHS 100x100x5")).quantities.profiled_cuts == 0
    design = kp.check(truss(), kp.RoofLoads(spacing=4, dead=200), kp.Criteria(prefer_joints="overlap"))
    overlaps = sum(pair.gap < 0 for joint in design.joints.values() for pair in joint.pairs)
    assert 0 < design.quantities.profiled_cuts <= overlaps


@pytest.mark.parametrize(
    ("form", "chord_cuts"), [({}, 4), ({"mid_depth": 1.8}, 6), ({"splices": [3, 9]}, 12)], ids=["level", "ridge", "cut"]
)
def test_a_chord_is_cut_only_at_its_ends_bends_and_splices(form, chord_cuts):
    assert kp.check(truss(**form)).quantities.cuts == chord_cuts + 2 * (6 + 7)


@pytest.mark.parametrize(
    ("name", "grade", "rate"),
    [
        ("IPE 200", "S355", 1),
        ("CHS 60.3x4", "S355", 2),
        ("CHS 60.3x4", "S460", 3),
        ("RHS 100x50x4 CF", "S355", 4),
        ("SHS 100x100x4 CF", "S460", 0.5),
        ("SHS 100x100x4", "S460", 3),
    ],
)
def test_the_class_that_says_most_applies_and_then_the_higher_rate(name, grade, rate):
    rates = Rates(steel={"default": 1, "chs": 2, "S460NH": 3, "cold formed": 4, "SHS CF s460": 0.5})
    sections = Properties.of([(section(name), material(grade))])
    assert tariff_of("cost", rates).per_kilogram(grade, sections) == [rate]


def test_carbon_classes_that_are_left_out_keep_their_defaults():
    sections = Properties.of([(section(name), S355) for name in ("CHS 60.3x4", "SHS 100x100x4", "IPE 200")])
    factors = tariff_of("carbon", Rates(steel_carbon={"CHS": 0.9})).per_kilogram("S355", sections)
    assert factors.tolist() == [0.9, 2.78, 1.55]


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        ({"steel": -1}, "zero or more"),
        ({"steel": math.nan}, "zero or more"),
        ({"steel": "1"}, "must be a number"),
        ({"steel": {}}, "empty"),
        ({"steel": {"CHS": 1, "chs": 2}}, "twice"),
        ({"cut": 5}, "none for steel"),
        ({"steel": 1, "cut": 5, "profiled_cut": 2}, "whole price"),
        ({"steel_carbon": 2500}, "is it in kg CO₂e per kg"),
        ({"steel": {"SHS": 1}}, "none for S355 CHS hot-finished"),
        ({"steel": {"default": 1, "CSH": 2}}, "Unknown class 'csh'"),
    ],
)
def test_bad_rates(rates, message):
    with pytest.raises(InputError, match=message):
        value_of(kp.check(tee(), criteria=kp.Criteria(rates=Rates(**rates))), "cost")


def test_criteria_with_rates_can_be_hashed_and_pickled():
    criteria = kp.Criteria(rates=Rates(steel={"default": 1.0}), stock="CHS")
    again = pickle.loads(pickle.dumps(criteria))
    assert {criteria} == {again}
    assert tariff_of("cost", again.rates).plates.rates == tariff_of("cost", criteria.rates).plates.rates


@pytest.mark.parametrize("code", ["EN1993:2005", "AISC360-22"])
@pytest.mark.parametrize("objective", OBJECTIVES)
def test_member_values_add_up_to_the_exact_value_where_no_brace_is_slid(objective, code):
    model = truss(web="warren", end_depth=0.7)
    model = model.with_sections({group: "CHS 42.4x4" for group in model.groups if "chord" not in group})
    members = tuple(each for each in model.members if each.group != "struts")
    model = replace(model, members=members, catalogues={}, supports=dict.fromkeys(("T0", "T6", "B0", "B7"), FREEDOMS))
    criteria = kp.Criteria(code, rates=RATES)
    design = kp.check(model, criteria=criteria)
    assert not design._assessment.layout.offsets.any()
    for joints in (True, False):
        checker = Checker(model, criteria, joints=joints)
        members = member_values(objective, checker, np.arange(len(model.members)), sections_of(model))
        assert members + 2 * per_section(objective, RATES) == approx(value_of(design, objective), rel=1e-9)


@pytest.mark.parametrize("welds", ["full strength", "force"])
def test_member_values_take_the_least_that_a_chord_could_ask(welds):
    criteria, model = kp.Criteria(rates=replace(RATES, section=0), welds=welds), tee()
    unnamed = replace(model, members=tuple(replace(member, role=None) for member in model.members))
    bare, nominal = (
        member_values("cost", Checker(unnamed, criteria, joints=joints), np.arange(3), sections_of(model))[0]
        for joints in (False, True)
    )
    assert bare == approx(89.196 + 4 * 4 + 19.509, rel=1e-4)
    length = 60.3 * (2 + 3 * math.sqrt(2)) / 2  # of the saddle, with β = 0 and θ = 90°
    assert nominal - bare == approx(2e-3 * (5 if welds == "full strength" else 3) ** 2 * length)
    assert nominal < kp.check(model, criteria=criteria).cost.total


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_member_values_are_the_same_however_the_sections_are_shaped(objective):
    model = truss(mid_depth=1.8)
    weak = custom_material("weak", 210e9)  # with no strength, and so no weld size
    model = replace(model, members=(*model.members[:-1], replace(model.members[-1], material=weak)))
    checker = Checker(model, kp.Criteria(rates=replace(RATES, steel={"default": 1, "CHS": 2, "weak": 3})))
    members, options = np.array(model.groups["struts"]), [*catalogue("CHS")[:3], *catalogue("RHS")[:3]]
    table = Properties.of([(each, model.members[number].material) for each in options for number in members])
    table = table.take(np.arange(len(options) * len(members)).reshape(len(options), -1))

    def values(columns, sections):
        return member_values(objective, checker, members[columns], sections)

    singly = np.array([values([column], table.take(np.s_[:, [column]])) for column in range(len(members))])
    assert values(np.s_[:], table) == approx(singly.sum(axis=0))
    for alike in (np.s_[:, :-1], np.s_[:, :1]):
        assert values(np.s_[:-1], table.take(alike)) == approx(singly[:-1].sum(axis=0))


def test_values_are_shown_with_their_units():
    si, us = kp.Criteria(rates=RATES), kp.Criteria(units="US", rates=Rates(steel=1))
    assert [show_value(each, 1000.4, si) for each in OBJECTIVES] == ["1000 kg", "1000 EUR", "1000 kg CO₂e"]
    assert [show_value(each, 1000, us) for each in OBJECTIVES] == ["2205 lb", "1000", "2205 lb CO₂e"]
