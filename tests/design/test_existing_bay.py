import math

import pytest
from pytest import approx

import kingpost as kp
from kingpost.codes.bolted import bolted_angle, bolted_code
from kingpost.codes.names import STANDARDS
from kingpost.design.existing_bay import compression_shares, equivalent_bracing
from kingpost.units import kN, mm

SANS = kp.Criteria(code="SANS10162-1")


def bay(**changes):
    """Case 4 of Saunders (University of the Witwatersrand, 2023)."""
    return equivalent_bracing(**{"width": 5, "height": 5, "tube": "CHS 88.9x3", "criteria": SANS, **changes})


@pytest.mark.parametrize(("width", "height", "ratio"), [(5, 5, 3), (6, 2, 1), (0.8, 4, 20)])
def test_the_share_of_one_storey_is_that_of_the_force_method(width, height, ratio):
    diagonal = math.hypot(width, height)
    beam, column = ((side / diagonal) ** 2 * side / ratio for side in (width, height))
    share = (diagonal + beam + column) / (2 * diagonal + beam + 2 * column)
    assert compression_shares(width, height, area_ratio=ratio) == approx([share], abs=1e-4)


def test_a_published_bay():
    found = bay(share=0.519, angle_material="commercial")
    assert (found.crossed.resistance, found.brace_force) == approx((34.9 * kN, 67.2 * kN), rel=0.01)
    assert found.storey_shear == approx(67.2 * kN / math.sqrt(2), rel=0.01)
    assert (found.angles.section.name, found.angles.bolts) == ("L 60x60x4", "4 M16 8.8")
    assert (found.single.section.name, found.single.number) == ("CHS 114.3x3 CF", 1)
    assert found.mass_ratios == approx((1.719, 1.544), rel=0.005)
    assert not found.problems
    assert "Not checked: gussets" in str(found)


def test_one_bolt_governs_and_lengthens_the_tube():
    found = bay(width=2.66, height=1.9, tube="CHS 101.6x3", bolts=1, bolt_diameter=16 * mm)
    assert (found.crossed.governed_by, found.crossed.resistance) == ("bolt shear", approx(54 * kN, rel=0.01))
    assert found.crossed.slenderness == approx(3269 / 34.88, rel=0.001)
    assert bay(bolts=4, bolt_diameter=20 * mm).crossed.governed_by == "buckling"


def test_a_rectangular_tube_is_taken_the_stronger_way_round():
    tube, length = kp.section("RHS 120x80x4"), 0.85 * math.hypot(5, 5)
    slenderness = length / math.sqrt(tube.iy / tube.area)
    relative = slenderness / math.pi * math.sqrt(355 / 200e3)
    found = bay(tube=tube).crossed
    assert found.slenderness == approx(slenderness)
    assert found.resistance == approx(0.9 * tube.area * 355e6 * (1 + relative**2.68) ** (-1 / 1.34))


def test_the_tube_is_doubled_only_where_the_list_runs_out():
    assert bay(tubes=["CHS 88.9x3", "CHS 219.1x6"]).single.number == 1
    doubled = bay(tubes="CHS 88.9x3")
    assert (doubled.single.number, doubled.mass_ratios[1]) == (2, approx(1))


def test_what_cannot_be_found_is_said():
    found = bay(tubes="CHS 60x3", angles="L 25x25x3", width=5.5)
    assert (found.angles, found.single, len(found.problems)) == (None, None, 3)
    assert all(map(math.isnan, found.mass_ratios))
    assert all(problem in str(found) for problem in found.problems)


@pytest.mark.parametrize("code", STANDARDS)
@pytest.mark.parametrize(("size", "tube"), [(3, "CHS 168.3x6"), (6, "SHS 120x120x5")])
def test_in_every_code_the_alternatives_carry_the_load(code, size, tube):
    criteria = kp.Criteria(code=code)
    found = bay(width=size, height=4, tube=tube, criteria=criteria)
    angle, single, diagonal = found.angles, found.single, math.hypot(size, 4)

    number, diameter = angle.bolts.split()[:2]
    lines = 2 if "2 lines" in angle.bolts else 1
    bolts = int(diameter[1:]) * mm, int(number) // lines, lines
    modes = bolted_angle(bolted_code(code), angle.section, kp.material("S355"), *bolts)
    assert angle.resistance == approx(min(modes.values()))
    assert angle.resistance >= found.brace_force
    assert diagonal / 2 / math.sqrt(angle.section.iv / angle.section.area) <= 300

    strut = kp.Member("AB", "A", "B", "bar", kp.material("S355"), single.section, buckling_factor=(0.85, 0.85))
    load = kp.NodeLoad("P", "B", (0, 0, -found.brace_force / single.number))
    model = kp.Model({"A": (0, 0, 0), "B": (0, 0, diagonal)}, (strut,), loads=(load,), self_weight=False)
    checked = kp.check(model.with_supports({"A": "fixed", "B": ["x", "y"]}), criteria=criteria)
    assert checked.passed
    assert checked.members["AB"].utilisation == approx(found.brace_force / single.resistance)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"width": 5000}, "is it in m"),
        ({"height": math.nan}, "height must be"),
        ({"tube": "IPE 200"}, "not a hollow section"),
        ({"tube": "CHS 219.1x3"}, "not covered"),
        ({"angles": "2L"}, "not a single angle"),
        ({"tubes": []}, "tubes is empty"),
        ({"share": 52}, "fraction"),
        ({"share": 0.5, "area_ratio": 3}, "one of the two"),
        ({"area_ratio": 0}, "area_ratio"),
        ({"bolts": 2}, "number and their diameter"),
        ({"bolts": 0, "bolt_diameter": 0.02}, "whole number"),
        ({"bolts": 2, "bolt_diameter": 20}, "m from Python and otherwise mm"),
        ({"bolt_grade": "9.9"}, "bolt_grade"),
        ({"buckling_factor": 0}, "buckling_factor"),
        ({"criteria": kp.Criteria(code="allowable-stress", allowable_stress=1e8)}, "no rules for bolts"),
    ],
)
def test_wrong_input(changes, message):
    with pytest.raises(kp.InputError, match=message):
        bay(**changes)
