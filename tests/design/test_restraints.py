"""What does and does not hold a member against buckling."""

from dataclasses import replace

import pytest
from pytest import approx

import kingpost as kp
from kingpost import NodeLoad
from structures import FIXED, PIN, ROLLER, bar, planar, small_truss

PUSH = [NodeLoad("Q", "B", (0, 0, -100e3))]
COLUMN = {"A": (0, 0), "M": (0, 4), "B": (0, 8)}


def length_about_y(model, member="AM"):
    return kp.check(model).members[member].buckling_lengths[0]


@pytest.mark.parametrize("kink", [0, 0.001, 0.2])
def test_a_slight_kink_holds_nothing(kink):
    model = planar(
        {**COLUMN, "M": (kink, 4)}, [bar("AM"), bar("MB")], {"A": PIN, "B": PIN}, [kp.TemperatureLoad("Q", "AM", 5)]
    )
    assert length_about_y(model) == approx(8, rel=2e-3)


def test_a_slight_kink_does_not_make_the_rest_of_a_truss_sway():
    nodes = {"A": (0, 0), "M": (2, 1.501), "B": (4, 3), "C": (8, 0)}
    members = [bar("AM"), bar("MB"), bar("BC", pinned=True), bar("AC", pinned=True)]
    model = planar(nodes, members, {"A": PIN, "C": ROLLER}, PUSH)
    assert (length_about_y(model), length_about_y(model, "BC")) == approx((5, 5))


@pytest.mark.parametrize(("ties", "length"), [(("MC",), 8), (("MC", "MD"), 4)])
def test_a_tie_holds_only_against_another(ties, length):
    anchors = {name: point for name, point in {"C": (3, 4), "D": (-3, 4)}.items() if f"M{name}" in ties}
    members = [bar("AM"), bar("MB"), *(bar(name, "CHS 33.7x3.2", pinned=True, tension_only=True) for name in ties)]
    model = planar({**COLUMN, **anchors}, members, {"A": PIN, "B": ("x",), **dict.fromkeys(anchors, PIN)}, PUSH)
    assert length_about_y(model) == approx(length)


@pytest.mark.parametrize(
    ("far_end", "pinned", "length"), [({"C": ROLLER}, False, 4), ({}, False, 8), ({"C": ROLLER}, True, 8)]
)
def test_only_a_rigidly_joined_beam_marks_a_storey(far_end, pinned, length):
    members = [bar("AM"), bar("MB"), bar("MC", pinned=pinned)]
    options = {"second_order": True, "sway_imperfection": 0.005}
    model = planar(
        {**COLUMN, "C": (3, 4)}, members, {"A": FIXED, **far_end}, [NodeLoad("Q", "B", (0, 0, -5e3))], **options
    )
    assert length_about_y(model) == approx(length)


def test_a_cantilever_in_space_needs_a_length_against_twisting():
    model = kp.Model({"A": (0, 0, 0), "B": (4, 0, 0)}, (bar("AB", "IPE 200"),), {"A": FIXED})
    assert "give buckling_length" in kp.check(model).problems[0]


@pytest.mark.parametrize("code", ["EN1993:2005", "AISC360-22", "SANS10162-1"])
def test_a_factor_over_1_lengthens_lateral_torsional_buckling_and_one_under_1_does_not_shorten_it(code):
    def utilisation(**given):
        members, loads = [bar("AB", "IPE 300", **given)], [kp.LineLoad("Q", "AB", (0, 0, -10e3))]
        model = planar({"A": (0, 0), "B": (6, 0)}, members, {"A": PIN, "B": ROLLER}, loads)
        return kp.check(model, criteria=kp.Criteria(code=code)).members["AB"].utilisation

    assert utilisation(buckling_factor=(2, 2)) == approx(utilisation(buckling_span=(12, 12)))
    assert utilisation(buckling_factor=(2, 2)) > 1.5 * utilisation()
    assert utilisation(buckling_factor=(0.7, 0.7)) == approx(utilisation())


@pytest.mark.parametrize(
    ("given", "sideways"),
    [(None, 2), ((None, 4), 4), ((2, 4), 4), ((2, 16), 16), ((None, 15.9), 2), ((None, 20), 2), ((1, 1), 2)],
)
def test_purlins_do_not_shorten_a_length_that_was_given(given, sideways):
    model = small_truss(mid_depth=1.5, chord_buckling_factor=1)
    if given:
        members = (replace(each, buckling_span=given) if each.group == "top chord" else each for each in model.members)
        model = replace(model, members=tuple(members))
    design = kp.check(model, kp.RoofLoads(spacing=5, dead=300, purlin_spacing=2))
    assert design.members["T3-T4"].buckling_lengths[1] == approx(sideways)


def test_purlins_hold_a_drawn_chord_whose_ridge_is_a_sharp_corner():
    lines = {"top chord": [((0, 0), (3, 4)), ((3, 4), (6, 0))], "bottom chord": [((0, 0), (6, 0))]}
    lines["webs"] = [((3, 0), (1.5, 2)), ((3, 0), (3, 4)), ((3, 0), (4.5, 2))]
    model, _ = kp.model_from_lines(lines, supports={(0, 0): "pinned", (6, 0): ["z"]})
    model = model.with_sections(dict.fromkeys(lines, "SHS 80x80x4"))
    design = kp.check(model, kp.RoofLoads(spacing=5, dead=300, purlin_spacing=2.5))
    assert design.members["N1-N2"].buckling_lengths[1] == approx(2.5)
