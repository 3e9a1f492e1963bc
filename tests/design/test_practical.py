import math
from dataclasses import replace

import pytest

import kingpost as kp
from kingpost.design.practical import allowed, chord_members, joint_limits
from kingpost.errors import InputError
from kingpost.sections import generic_section, material, section
from kingpost.units import inch, mm

ROOF = kp.RoofLoads(spacing=3, dead=200)
TOP, BOTTOM, BRACE = "SHS 100x100x6.3", "RHS 100x80x6.3", "CHS 60.3x4"


def truss(**changes):
    model = kp.roof_truss(span=12, end_depth=1.2, panels=6, tie_spacing=4)
    sections = {**dict.fromkeys(model.groups, BRACE), "top chord": TOP, "bottom chord": BOTTOM}
    model = model.with_sections(sections)
    members = (replace(each, **changes) if each.group == "bottom chord" else each for each in model.members)
    return replace(model, members=tuple(members))


@pytest.mark.parametrize(
    ("met", "unmet", "fault"),
    [
        ({"stock": ["SHS", BOTTOM, "chs60.3x4"]}, {"stock": ["SHS", "CHS"]}, f"not in stock: {BOTTOM}"),
        ({"min_wall": 4 * mm}, {"min_wall": 4.1 * mm}, f"too thin: {BRACE}"),
        ({"max_sections": 3}, {"max_sections": 2}, "there are 3"),
        ({}, {"same_chord_width": True}, f"{TOP} is 100 mm wide, {BOTTOM} is 80 mm wide"),
    ],
)
def test_an_unmet_limit_alone_fails_the_check(met, unmet, fault):
    assert kp.check(truss(), ROOF, kp.Criteria(**met)).passed
    design = kp.check(truss(), ROOF, kp.Criteria(**unmet))
    assert not design.passed
    assert [line.endswith(f"): {fault}") for line in design.problems] == [True]
    assert design.problems[0] in str(design)


def test_a_rolled_chord_shows_its_depth_across_the_truss():
    (result,) = kp.check(truss(roll=math.pi / 2), ROOF, kp.Criteria(same_chord_width=True)).practical_limits
    assert result.passed


def test_one_section_in_two_steels_counts_twice():
    model = truss(section=section(TOP), material=material("S275"))
    assert kp.check(model, ROOF, kp.Criteria(max_sections=2)).practical_limits[0].fault == "there are 3"


def test_any_overlap_breaks_gap_only():
    criteria = kp.Criteria(prefer_joints="gap-only")
    assert [each.passed for each in kp.check(truss(), ROOF, criteria).practical_limits] == [True]
    overlapped = kp.check(truss(), ROOF, kp.Criteria(prefer_joints="overlap")).joints
    assert next(joint_limits(overlapped, criteria)).fault.startswith("braces overlap at B1, ")


def test_the_wall_is_the_one_made_and_an_unknown_wall_is_not_allowed():
    criteria = kp.Criteria(min_wall=inch / 4)
    assert allowed(section("HSS4x4x1/4"), criteria)
    assert not allowed(section("HSS4x4x3/16"), criteria)
    assert not allowed(generic_section("bar", area=1e-2), criteria)
    assert allowed(generic_section("bar", area=1e-2), kp.Criteria())


def test_chord_members():
    model = truss()
    assert chord_members(model).tolist() == model.groups["top chord"] + model.groups["bottom chord"]


@pytest.mark.parametrize(
    ("limit", "message"),
    [
        ({"stock": []}, "stock is empty"),
        ({"stock": "CSH"}, "Unknown catalogue"),
        ({"min_wall": 4}, "m from Python and otherwise mm"),
        ({"max_sections": 0}, "1 or more"),
        ({"max_sections": 2.5}, "whole number"),
        ({"objective": "weight"}, "Unknown objective"),
        ({"rates": {"steel": 1}}, "must be a Rates"),
    ],
)
def test_bad_limits(limit, message):
    with pytest.raises(InputError, match=message):
        kp.Criteria(**limit)
