"""Bowstring trusses, three-chord trusses and grids, against statics by hand."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import kingpost as kp
from forms.statics import mechanisms_and_redundants, names, vertical_loads
from kingpost.forms import WEBS, bowstring_truss, double_layer_grid, three_chord_truss
from kingpost.model import Combination

LOADS = {"G": 400, "S": 800}
COMBINATIONS = [
    Combination("ULS", {"G": 1.35, "S": 1.5}, serviceability=False),
    Combination("SLS", {"G": 1, "S": 1}, ultimate=False),
]


def bowstring(**options):
    return bowstring_truss(**{"span": 24, "rise": 4.4, "panels": 8, "area_loads": LOADS, "spacing": 5, **options})


def girder(**options):
    return three_chord_truss(**{"span": 18, "depth": 1.8, "panels": 6, "area_loads": LOADS, "spacing": 6, **options})


def grid(**options):
    sizes = {"span_x": 12, "span_y": 7.5, "depth": 1.5, "panels_x": 4, "panels_y": 3}
    return double_layer_grid(**{**sizes, "area_loads": LOADS, **options})


def under_snow(model):
    """With sections so slender that the chords' bending carries next to nothing."""
    analysis = kp.analyse(model.with_sections(dict.fromkeys(model.groups, "CHS 21.3x2.3")))
    return lambda member: analysis.axial_force(member, "S")


def among(model, chords, braces):
    lists = {group: tuple(map(kp.section, chords if "chord" in group else braces)) for group in model.groups}
    return replace(model, catalogues=lists)


@pytest.mark.parametrize("web", WEBS)
@pytest.mark.parametrize("panels", [3, 7, 8])
def test_a_bowstring_is_determinate_and_its_web_idle_under_an_even_load(web, panels):
    model = bowstring(web=web, panels=panels)
    assert mechanisms_and_redundants(model) == (0, 0)
    force, thrust = under_snow(model), 800 * 5 * 24**2 / (8 * 4.4)
    assert all(force(name) == approx(thrust, rel=1e-3) for name in names(model, "bottom chord"))
    assert all(abs(force(member.name)) < 1e-3 * thrust for member in model.members if member.role == "brace")


def test_a_bowstring_is_loaded_on_plan():
    inner = {f"T{number}": 12e3 for number in range(1, 8)}
    assert vertical_loads(bowstring(), "S") == approx({"B0": 6e3, **inner, "B8": 6e3})


def test_a_bowstring_is_sized_with_its_heels():
    design = kp.size(bowstring(tie_spacing=6).with_loads([], COMBINATIONS))
    assert design.passed
    assert [brace.member for brace in design.joints["B0"].braces] == ["B0-T1"]
    assert design.members["T3-T4"].buckling_lengths[1] == approx(0.9 * math.hypot(3, 4.4 / 16))
    assert design.members["B3-B4"].buckling_lengths[1] == approx(0.9 * 6)
    assert design.deflection.limit == approx(0.096)


def test_a_flat_heel_is_not_covered():
    model = bowstring(rise=3)
    design = kp.check(model.with_sections(dict.fromkeys(model.groups, "CHS 114.3x5")))
    assert "angle to the chord is 23.63°" in design.joints["B0"].not_covered[0]  # atan(4 · 3 / 24 · 7 / 8)


@pytest.mark.parametrize("apex", ["down", "up"])
@pytest.mark.parametrize("panels", [2, 5, 6])
def test_a_girder_has_one_bearing_to_spare_and_carries_its_width(apex, panels):
    model = girder(apex=apex, panels=panels)
    assert mechanisms_and_redundants(model) == (0, 1)
    loads = vertical_loads(model, "S")
    assert sum(loads.values()) == approx(800 * 6 * 18)
    assert {model.nodes[node][2] for node in loads} == {1.8}


@pytest.mark.parametrize(("apex", "sign"), [("down", 1), ("up", -1)])
def test_a_girders_apex_chord_carries_the_whole_moment(apex, sign):
    model = girder(apex=apex)
    force = under_snow(model)
    assert force("A2-A3") == approx(sign * 800 * 6 * 18**2 / 8 / 1.8, rel=1e-3)
    assert all(abs(force(name)) < 10 for name in names(model, "plan diagonals"))


@pytest.mark.parametrize("options", [{}, {"apex": "up"}, {"width": 2.6}])
def test_a_girder_is_sized_with_its_joints(options):
    model = among(girder(**options), ["CHS 139.7x6.3"], ["CHS 42.4x3.2", "CHS 60.3x3.2"])
    design = kp.size(model.with_loads([], COMBINATIONS))
    assert design.passed
    assert (design.joints["A2"].type, design.joints["L1"].type) == ("KK gap", "K gap + N gap in two planes")
    assert all(joint.provisional for joint in design.joints.values())


def test_a_narrow_girder_is_not_covered():
    model = girder(width=1.8)
    design = kp.check(model.with_sections(dict.fromkeys(model.groups, "CHS 114.3x5")))
    assert any("angle between the planes is 53.13°" in reason for reason in design.joints["A2"].not_covered)


@pytest.mark.parametrize(("supports", "bearings", "limit"), [("edges", 14, 7.5 / 250), ("corners", 4, 12 / 250)])
def test_a_grid_stands_and_is_loaded_by_tributary_area(supports, bearings, limit):
    model = grid(supports=supports)
    assert mechanisms_and_redundants(model)[0] == 0
    assert (len(model.members), len(model.supports), model.max_displacement) == (8 * 4 * 3, bearings, approx(limit))
    assert model.nodes["B3_2"] == approx((10.5, 6.25, 0))
    loads = vertical_loads(model, "S")
    assert [loads[node] for node in ("T0_0", "T0_1", "T1_1")] == approx([1500, 3000, 6000])
    assert sum(loads.values()) == approx(800 * 12 * 7.5)


def test_a_grid_on_its_corners_carries_the_moment_at_midspan():
    force = under_snow(grid(supports="corners"))
    assert sum(force(f"B1_{row}-B2_{row}") for row in range(3)) == approx(800 * 7.5 * 12**2 / 8 / 1.5)


def test_a_grids_bars_are_sized_but_its_nodes_are_not_covered():
    sizes = ["CHS 21.3x2.3", "CHS 42.4x3.2", "CHS 76.1x4"]
    design = kp.size(among(grid(), sizes, sizes).with_loads([], COMBINATIONS))
    assert all(member.passed for member in design.members.values())
    assert [joint.status for joint in design.joints.values()] == ["not covered"] * (20 + 12)
    assert not design.passed


@pytest.mark.parametrize(
    ("form", "options", "message"),
    [
        (bowstring, {"rise": 13}, "half the span"),
        (bowstring, {"panels": 2}, "from 3 to"),
        (bowstring, {"spacing": None}, "need a spacing"),
        (bowstring, {"area_loads": {"S": 0.8}}, "Pa from Python and otherwise kPa"),
        (girder, {"apex": "left"}, "Unknown apex"),
        (girder, {"spacing": 1}, "less than the girder's width"),
        (girder, {"area_loads": {"S": math.nan}}, "case 'S'"),
        (grid, {"supports": "corner"}, "did you mean 'corners'"),
        (grid, {"panels_y": 1}, "panels_y"),
    ],
)
def test_wrong_input_is_refused(form, options, message):
    with pytest.raises(kp.InputError, match=message):
        form(**options)
