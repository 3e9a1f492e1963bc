"""The portal's geometry, its joints and its loads, against statics and the standard's tables."""

import math
from dataclasses import replace

import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.preparing import loaded
from kingpost.model import PINNED, End
from kingpost.units import deg, kNm, kPa
from portals import portal, roof

SPAN, HEIGHT, SPACING, PITCH = 13.6, 5.4, 3.6, 10 * deg
RISE = SPAN / 2 * math.tan(PITCH)


def linear(model, loads):
    """Each case alone, to first order, and with no weight."""
    with_loads, loading = loaded(model, loads)
    bare = replace(with_loads, combinations=(), second_order=False, sway_imperfection=0, self_weight=False)
    return kp.analyse(bare), {case.name: case for case in loading.cases}


def with_group(group, **changes):
    model = portal(eaves="rigid")
    return replace(model, members=tuple(replace(m, **changes) if m.group == group else m for m in model.members))


def total(analysis, case):
    return [a + b for a, b in zip(analysis.reaction("BL", case), analysis.reaction("BR", case))]


def test_the_knee_has_its_depth_and_its_angle_to_the_column():
    model = portal(knee_angle=50 * deg)
    (_, _, foot), (x, _, head) = model.nodes["CL"], model.nodes["RL"]
    assert HEIGHT - foot == approx(1.36)
    assert math.atan2(x, head - foot) == approx(50 * deg)
    assert head == approx(HEIGHT + x * math.tan(PITCH))
    assert model.nodes["RR"] == approx((SPAN - x, 0, head))
    assert model.sway_imperfection == approx(2 / math.sqrt(5.4) * math.sqrt(0.75) / 200)


def test_three_pins_give_the_thrust_of_an_arch():
    analysis, _ = linear(portal(apex="pinned"), roof(imposed=0.6 * kPa))
    line = 600 * SPACING
    assert analysis.reaction("BL", "Q1") == approx((line * SPAN**2 / 8 / (HEIGHT + RISE), 0, line * SPAN / 2))
    assert analysis.forces("RL-A", "Q1", 1).My == approx(0, abs=1e-6)


@pytest.mark.parametrize(
    ("joint", "member", "at"),
    [("bases", "BL-CL", 0), ("eaves", "EL-RL", 0), ("apex", "RL-A", 1), ("knee_ends", "CL-RL", 0)],
)
def test_a_spring_lies_between_a_pin_and_a_rigid_joint(joint, member, at):
    pinned, sprung, rigid = (
        abs(linear(portal(**{joint: each}), roof())[0].forces(member, "G", at).My)
        for each in ("pinned", 500 * kNm, "rigid")
    )
    assert pinned == approx(0, abs=1e-6)
    assert 0.01 * rigid < sprung < 0.99 * rigid


def test_the_apex_turns_by_its_moment_over_its_stiffness():
    stiffness = 800 * kNm
    hinged, sprung, rigid = (linear(portal(apex=each), roof())[0] for each in ("pinned", stiffness, "rigid"))

    def kink(analysis):
        left, right = (
            [analysis.displacement_along(member, "G", at) for at in places]
            for member, places in (("RL-A", (1 - 1e-6, 1)), ("A-RR", (1e-6, 0)))
        )
        length = 1e-6 * math.dist(analysis.model.nodes["RL"], analysis.model.nodes["A"])
        return sum(math.dist(*side) / length for side in (left, right))

    assert kink(sprung) == approx(abs(sprung.forces("RL-A", "G", 1).My) / stiffness, rel=0.01)
    assert kink(rigid) < 0.02 * kink(sprung) < 0.02 * kink(hinged)


def test_gravity_loads_add_up():
    analysis, cases = linear(portal(), roof(snow=0.5 * kPa, purlin="C20020"))
    purlins = 2 * math.ceil(SPAN / 2 / math.cos(PITCH) / 1.3) + 1
    weight = 150 * SPAN / math.cos(PITCH) + purlins * kp.section("C20020").mass_per_metre * 9.80665
    for name, expected in (("G", weight), ("S1", 400 * SPAN), ("S2", 300 * SPAN)):
        assert total(analysis, name)[2] == approx(expected * SPACING) == -cases[name].vertical_force


def test_wind_across_the_middle_frame():
    """Tables 7.1 and 7.4a: halfway from 5° to 15°, with e = 2h."""
    analysis, cases = linear(portal(), roof(wind_pressure=1 * kPa))
    wanted = "Wind from the left, middle frame: windward suction, leeward suction; cpi = -0.3"
    case = next(each for each in cases.values() if each.description == wanted)
    part, strip = ((HEIGHT + RISE) / SPAN - 0.25) / 0.75, (HEIGHT + RISE) / 5
    d, e = 0.7 + 0.1 * part, -0.3 - 0.2 * part
    assert [wall.pressure for wall in case.walls] == approx([1e3 * (d + 0.3), 1e3 * (e + 0.3)])
    windward, leeward = (edge * strip + rest * (SPAN / 2 - strip) for edge, rest in ((-1.0, -0.45), (-0.8, -0.5)))
    sideways = (d - e) * HEIGHT + (windward - leeward) * math.tan(PITCH)
    downward = windward + leeward + 0.3 * SPAN
    assert total(analysis, case.name) == approx([-1e3 * SPACING * sideways, 0, 1e3 * SPACING * downward])


def test_wind_along_the_building_pulls_both_walls_out():
    analysis, cases = linear(portal(), roof(wind_pressure=1 * kPa))
    along = [each for each in cases.values() if "along" in each.description and each.internal_coefficient > 0]
    in_zone_a = (2 * (HEIGHT + RISE) / 5 / SPACING) ** 2 / 2
    assert [each.walls[0].coefficient for each in along] == approx([-0.8 - 0.4 * in_zone_a, -0.5])
    assert total(analysis, along[0].name)[0] == approx(0, abs=1e-6)


def test_a_peak_pressure_loads_a_truss_as_its_wind_speed_does():
    truss = kp.roof_truss(span=20, end_depth=1.5, mid_depth=3, panels=8)
    by_speed = loaded(truss, kp.RoofLoads(spacing=5, dead=200, wind_speed=25))[1]
    peak = by_speed.working()[-1].value
    by_pressure = loaded(truss, kp.RoofLoads(spacing=5, dead=200, wind_pressure=peak))[1]
    assert [each.vertical_force for each in by_pressure.cases] == approx([c.vertical_force for c in by_speed.cases])


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: portal(knee_depth=5), "knee_depth"),
        (lambda: portal(knee_angle=70 * deg, pitch=25 * deg), "beyond 0.8 of the way to the apex"),
        (lambda: portal(pitch=10), "pitch"),
        (lambda: portal(bases="fixed"), "'pinned', 'rigid' or a stiffness"),
        (lambda: portal(sway_limit=100), "such as 1/300"),
        (lambda: replace(portal(), members=portal().members[:-1]), "portal=None"),
        (lambda: kp.check(portal(), roof(spacing=5)), "its own spacing"),
        (lambda: kp.check(portal(), roof(eaves_height=6)), "its own eaves_height"),
        (lambda: kp.check(portal(), roof(eaves_height=8)), "its own eaves_height"),
        (lambda: kp.check(portal(), roof(purlin_spacing=2)), "restraint_spacing"),
        (lambda: kp.check(portal(), roof(actions="ASCE7-22")), "EN 1991 alone"),
        (lambda: kp.check(portal(), roof(), kp.Criteria(code="AISC360-22")), "EN 1993 alone"),
        (lambda: kp.check(replace(portal(), second_order=False), roof()), "second-order"),
        (lambda: kp.check(replace(portal(), sway_imperfection=1 / 300), roof()), "1/268 or more"),
        (lambda: kp.check(with_group("knees", tension_only=True, ends=(PINNED, PINNED)), roof()), "take compression"),
        (lambda: kp.check(with_group("columns", ends=(End(ry=5000 * kNm),) * 2), roof()), "unbroken through CL"),
        (lambda: kp.check(with_group("rafters", ends=(End(ry=5000 * kNm),) * 2), roof()), "unbroken through RL"),
        (lambda: roof(wind_pressure=1 * kPa, wind_speed=25), "keep one"),
        (lambda: roof(wind_pressure=1 * kPa, terrain="III"), "already includes it"),
        (lambda: kp.check(kp.roof_truss(span=20, end_depth=2, panels=8), roof()), "spacing of the trusses"),
    ],
)
def test_what_cannot_be_checked_is_refused(make, words):
    with pytest.raises(kp.InputError, match=words):
        make()
