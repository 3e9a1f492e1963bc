"""Whole structures, checked with the sections given."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.verdicts import show_utilisation
from kingpost.design.working import joint_working, member_working
from kingpost.model import NodeLoad
from kingpost.sections import generic_section
from kingpost.units import MPa, mm
from structures import FIXED, PIN, ROLLER, ROOF, SECTIONS, bar, planar, small_truss

TUBE = "CHS 244.5x10"


def column(nodes, members, supports, force=1000e3):
    return planar(nodes, members, supports, [NodeLoad("Q", "B", (0, 0, -force))])


@pytest.mark.parametrize(
    "model",
    [
        column({"A": (0, 0), "B": (0, 4)}, [bar("AB", TUBE, pinned=True)], {"A": PIN, "B": ("x",)}),
        column({"A": (0, 0), "M": (0, 1), "B": (0, 4)}, [bar("AM", TUBE), bar("MB", TUBE)], {"A": PIN, "B": ("x",)}),
        column({"A": (0, 0), "B": (0, 2)}, [bar("AB", TUBE, buckling_span=(4, 4))], {"A": FIXED}),
    ],
    ids=["pinned", "a node in mid-air holds nothing", "length given"],
)
def test_published_strut(model):
    """Designers' Guide to EN 1993-1-1, example 6.7: 2297 kN over 4 m."""
    assert kp.check(model).max_utilisation == approx(1000 / 2297, rel=2e-3)


def test_a_column_that_can_sway_is_not_covered():
    design = kp.check(column({"A": (0, 0), "B": (0, 2)}, [bar("AB", TUBE)], {"A": FIXED}, force=10e3))
    assert design.members["AB"].status == "not covered"
    assert "give buckling_length" in design.problems[0]


def test_a_section_with_no_outline_is_not_covered():
    model = column(
        {"A": (0, 0), "B": (0, 2)}, [bar("AB", generic_section("bar", 1.0), pinned=True)], {"A": PIN, "B": ("x",)}
    )
    assert kp.check(model).members["AB"].status == "not covered"
    design = kp.check(model, criteria=kp.Criteria(code="allowable-stress", allowable_stress=4 * MPa))
    assert (design.passed, design.max_utilisation) == (True, approx(0.25))


def test_buckling_lengths_follow_purlins_and_ties():
    design = kp.check(small_truss(mid_depth=1.5, tie_spacing=8), replace(ROOF, purlin_spacing=4))
    assert design.members["T1-T2"].buckling_lengths == approx((0.9 * 2, 0.9 * 4))
    assert design.members["B1-B2"].buckling_lengths == approx((0.9 * 2, 0.9 * 8))
    assert design.members["B1-T1"].buckling_lengths == approx((0.75 * 1.5, 0.75 * 1.5))


def test_purlins_between_nodes_bend_the_chord():
    truss = small_truss(mid_depth=1.5)
    loads = kp.RoofLoads(spacing=5, dead=2000, imposed=0)
    on_nodes, between = (kp.check(truss, replace(loads, purlin_spacing=s)).members["T3-T4"].moment for s in (2, 1))
    fixed_ended = 1.35 * 2000 * 5 * 1 * 2 / 8  # P L / 8
    assert on_nodes < fixed_ended / 2
    assert between == approx(fixed_ended + on_nodes, rel=0.15)


def test_chord_force_is_the_beam_moment_over_the_depth():
    design = kp.check(
        replace(small_truss(mid_depth=1.5), self_weight=False), kp.RoofLoads(spacing=5, dead=1000, imposed=0)
    )
    assert design.members["T3-T4"].compression == approx(1.35 * 5000 * 16**2 / 8 / 1.5, rel=0.01)


def test_uplift_puts_the_bottom_chord_into_compression(example):
    buckling = next(check for check in example.members["B7-B8"].checks if check.name == "buckling about z")
    assert buckling.combination.startswith("ULS G+1.5W")
    assert buckling.utilisation > 0.3


@pytest.mark.parametrize(("limit", "passes"), [(1.01, True), (0.99, False)])
def test_deflection_limit(limit, passes):
    deflection = kp.check(small_truss(), ROOF).deflection
    assert deflection.limit == 16 / 250
    design = kp.check(small_truss(), ROOF, kp.Criteria(max_displacement=limit * deflection.value))
    assert design.passed == passes


def test_members_can_pass_while_a_joint_fails():
    design = kp.check(small_truss({"bottom chord": "SHS 120x120x4"}), ROOF)
    assert all(member.passed for member in design.members.values())
    assert design.joints["B0"].status == "failed"
    assert not design.passed
    assert "NOT PASSED" in str(design)


def test_partial_factors_reach_members_and_joints():
    plain, factored = (kp.check(small_truss(), ROOF, kp.Criteria(gamma_m1=g, gamma_m5=g)) for g in (1, 1.25))
    assert factored.joints["B0"].utilisation == approx(1.25 * plain.joints["B0"].utilisation)
    assert factored.members["B0-T0"].utilisation == approx(1.25 * plain.members["B0-T0"].utilisation)


@pytest.mark.thorough
@pytest.mark.parametrize("case", [{}, {"braces": "rigid", "sections": {"top chord": "CHS 139.7x8"}}])
def test_every_working_ends_in_the_reported_utilisation(case):
    design = kp.check(small_truss(panels=4, span=8, **case), ROOF)
    for results, working in ((design.members, member_working), (design.joints, joint_working)):
        for name, result in results.items():
            for check in result.checks:
                assert working(design, name, check)[-1].value == approx(check.utilisation, abs=1e-9)


@pytest.mark.thorough
@pytest.mark.parametrize("seed", range(12))
def test_the_verdict_agrees_with_the_records(seed):
    random = np.random.default_rng(seed)
    group = random.choice(list(SECTIONS))
    others = [s for s in kp.catalogue(SECTIONS[group][:3]) if 0.4 < s.area / kp.section(SECTIONS[group]).area < 1.5]
    design = kp.check(small_truss({group: random.choice(others)}), ROOF)
    results = [*design.members.values(), *design.joints.values(), design.deflection]
    assert design.passed == all(result.passed for result in results) == (not design.problems)
    assert design.max_utilisation == max(result.utilisation for result in results)


def test_a_load_case_in_no_combination_is_analysed_but_not_checked():
    model = column({"A": (0, 0), "B": (0, 4)}, [bar("AB", TUBE)], {"A": PIN, "B": ("x",)})
    model = model.with_loads([NodeLoad("W", "B", (0, 0, -1e7))], [kp.Combination("ULS", {"Q": 1.5})])
    assert kp.analyse(model).axial_force("AB", "ULS") == approx(-1500e3)
    with pytest.raises(kp.InputError, match="'W' is in no combination"):
        kp.check(model)


def test_a_load_case_that_serves_only_deflection_is_pointed_out():
    model = column({"A": (0, 0), "B": (0, 4)}, [bar("AB", TUBE)], {"A": PIN, "B": ("x",)})
    model = model.with_loads([NodeLoad("W", "B", (0, 0, -1e7))], [kp.Combination("ULS", {"Q": 1, "W": 0})])
    design = kp.check(model.with_loads([], [kp.Combination("SLS", {"W": 1}, ultimate=False)]))
    assert "Strength is not checked under W" in str(design)
    with pytest.raises(kp.InputError, match="'W' is in no combination"):
        kp.check(model.with_loads([], [kp.Combination("none", {"W": 1}, ultimate=False, serviceability=False)]))


def test_a_level_plane_does_not_carry_the_weight_unchecked():
    model = kp.Model({"A": (0, 0, 0), "B": (6, 0, 0)}, (bar("AB"),), {"A": PIN, "B": ROLLER}, plane="xy")
    with pytest.raises(kp.InputError, match="out of the plane 'xy'"):
        kp.check(model)


def test_a_model_with_no_loads_or_sections_is_refused():
    with pytest.raises(kp.InputError, match="no loads"):
        kp.check(planar({"A": (0, 0), "B": (4, 0)}, [bar("AB")], {"A": PIN, "B": ROLLER}))
    with pytest.raises(kp.InputError, match="has no section"):
        kp.check(kp.roof_truss(span=16, end_depth=1.5, panels=8), ROOF)


def test_no_limit_on_displacement_is_stated():
    model = column({"A": (0, 0), "B": (0, 4)}, [bar("AB", TUBE)], {"A": PIN, "B": ("x",)})
    assert "Displacement is not checked, since no limit is given." in kp.check(model).assumptions
    assert not kp.check(model, criteria=kp.Criteria(max_displacement=1 * mm)).passed


@pytest.mark.parametrize(("value", "shown"), [(1.0, "1.00"), (1 + 1e-12, "1.01"), (0.07, "0.07"), (math.nan, "nan")])
def test_a_failing_utilisation_never_reads_as_one(value, shown):
    assert show_utilisation(value) == shown


def test_a_channel_in_any_model_deflects_by_its_stiffness_in_service():
    channel, span, line = kp.section("2C20014"), 4.0, 4e3
    beam = planar(
        {"A": (0, 0), "B": (span, 0)},
        [bar("AB", channel)],
        {"A": PIN, "B": ROLLER},
        [kp.LineLoad("Q", "AB", (0, 0, -line))],
    )
    # Phan et al., Table 2, give I_eff as 4.59 of 6.30 at 390 MPa, and it is a little more at 355.
    stress = line * span**2 / 8 / channel.wel_y
    softest = channel.iy * (1 - stress / 355e6 * (1 - 4.59 / 6.30))
    gross, least = (5 * line * span**4 / (384 * 210e9 * inertia) for inertia in (channel.iy, softest))
    assert (gross + least) / 2 < kp.check(beam).deflection.value < least
