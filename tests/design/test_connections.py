"""Choosing connections, refusing those that no rule covers, and showing the working."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from design.bolted_frames import COMBINATIONS, designed, forces_of, frame, sections_of
from kingpost.codes import names
from kingpost.design.connections import Connections, memo
from kingpost.design.connections.tables import tabulate
from kingpost.sections.materials import custom_material
from kingpost.units import GPa, MPa, inch, kN, kNm, mm

MIXED = ["CHS 88.9x4", "L 70x70x7", "SHS 150x150x8", "2L 70x70x7", "FL 80x10", "RD 24", "CHS 219.1x10", "L 25x25x3"]


def reasons(made):
    """After making sure that the arrays fail the same sites as the records."""
    passed = ((made.assessed.utilisation <= 1) & (made.assessed.broken == 0)).all(axis=2)[0]
    assert passed.tolist() == [result.passed for result in made.results.values()]
    return " ".join(dict.fromkeys(reason for result in made.results.values() for reason in result.not_covered))


def resistance(result, mode, force):
    return force * kN / next(check.utilisation for check in result.checks if check.name == mode)


@pytest.mark.thorough
@pytest.mark.parametrize("code", names.STANDARDS)
@pytest.mark.parametrize(
    ("scheme", "brace", "pull", "push", "column"),
    [
        ("crossed", "CHS 114.3x5", 120, 120, "HEB 240"),
        ("K", "SHS 180x180x10", 600, 700, "CHS 323.9x16"),
        ("tension-only", "L 80x80x8", 150, 0, "SHS 200x200x10"),
        ("single", "RD 24", 120, 0, "HEB 240"),
        ("chevron", "2L 70x70x7 gap 14", 100, 80, "HEB 240"),
    ],
)
def test_the_working_gives_what_the_arrays_do(code, scheme, brace, pull, push, column):
    made = designed(frame(scheme, storeys=[4]), brace, pull, push, code, column=column, moments=[20 * kNm, 0.0])
    assert not reasons(made)
    result = made.at("crossing") if code == names.SANS and scheme in ("crossed", "tension-only") else None
    result = result or list(made.results.values())[1]
    assert len({check.name for check in result.checks}) == len(result.checks) > 8
    for check in result.checks:
        steps = made.connections.working(made.assessed, result.name, check)
        assert steps[-1].value == approx(check.utilisation, rel=1e-9)
        assert all(step.formula and step.substituted for step in steps)
        for step in steps:
            assert not step.rule.provisional or any(step.rule.title in text for text in result.provisional)


def test_a_tie_against_formulas_worked_from_its_drawing():
    result = designed(frame("tension-only", bolt_diameters=20 * mm), "L 100x100x10", 100, 0).at("at A0")
    (gusset,), (first, second) = result.plates, result.bolts
    pitch, t = math.dist(first.point, second.point) / mm, gusset.thickness / mm
    assert (result.type, result.bolting, result.governing.combination) == (
        "angle on a base gusset",
        "2 M20 8.8",
        "pull",
    )
    assert resistance(result, "bolt shear", 100) == approx(2 * 94.08 * kN, rel=0.002)
    beta = 0.4 + 0.3 * (pitch / 55 - 1)
    assert resistance(result, "net section of the brace", 100) == approx(beta * (1915 - 220) * 470 / 1.25, rel=0.002)
    bearing = 2.5 * (40 / 66 + min(pitch / 66 - 0.25, 1)) * 470 * 20 * t / 1.25
    assert resistance(result, "bearing on the gusset", 100) == approx(bearing)
    assert resistance(result, "yielding of the gusset", 100) == approx(max(2 * pitch / 3**0.5, 70) * t * 355)
    assert result.tension_resistance == approx(100 * kN / result.utilisation)
    assert not any("buckling" in check.name for check in result.checks)


def test_a_lap_in_compression_needs_far_thicker_plates_and_then_covers():
    model = frame("single")
    pulled, pushed = (designed(model, "CHS 139.7x6.3", *forces).at("at A0") for forces in ((250, 0), (0, 250)))
    assert pushed.plates[0].thickness >= 2 * pulled.plates[0].thickness
    assert any("lap's moment" in text for text in pushed.provisional)
    heavy = designed(model, "CHS 219.1x12.5", 1500, 1500, beam="HEB 400", column="HEB 400").at("at A0")
    assert heavy.passed
    assert [plate.role for plate in heavy.plates] == ["gusset", "tongue", "cover", "cover"]


@pytest.mark.parametrize(("brace", "push"), [("CHS 114.3x5", 1), ("L 90x90x9", 0), ("2L 80x80x8", 0.5)])
def test_the_choice_is_near_the_lightest_of_all_options(brace, push):
    model, pulls = frame("single", storeys=[4]), np.arange(40, 460, 30)
    connections, sections = Connections(model, kp.Criteria()), sections_of(model, [brace])
    assessed = connections.assess(sections, *forces_of(model, pulls, push * pulls))
    chooser = connections._chooser
    usual = (chooser.stock.patterns.in_tongue == brace.startswith("CHS")) & ~chooser.stock.patterns.last_resort
    patterns = np.flatnonzero(usual)
    for site in (0, 1):
        with np.errstate(all="ignore"):
            table = tabulate(chooser.stock, chooser.case(sections, 0 * patterns + site, patterns, 0.0 * patterns))
        for number, pull in enumerate(pulls * kN):
            passing = (table.resistance[:, 0] >= pull) & (table.resistance[:, 1] >= push * pull) & (table.broken == 0)
            if passing.any():
                assert assessed.utilisation[number, site].max() <= 1
                mass = assessed.plate_mass[number, site] + assessed.bolt_mass[number, site]
                assert mass <= 1.4 * (table.plate_mass + table.bolt_mass)[passing].min()


def test_a_crossed_pair_has_the_same_bolts_throughout():
    model = frame("crossed", storeys=[4])
    connections, (tension, compression) = Connections(model, kp.Criteria()), forces_of(model, 200, 200)
    shares = np.linspace(0.1, 1, len(model.members))[:, None]
    assessed = connections.assess(sections_of(model, ["CHS 139.7x5"]), tension * shares, compression * shares)
    assert len({result.bolting for result in connections.read(assessed, COMBINATIONS).values()}) == 1
    assert all(model.framing.kinds[members[0]] == "brace" for members in connections.members)


def test_candidates_come_out_alike_together_alone_and_after_forgetting(monkeypatch):
    model, pulls = frame("crossed"), np.linspace(50, 600, len(MIXED))
    together = Connections(model, kp.Criteria()).assess(sections_of(model, MIXED), *forces_of(model, pulls, pulls / 2))
    monkeypatch.setattr(memo, "_MOST_ROWS", 8)
    monkeypatch.setattr(memo, "_AT_ONCE", 2)
    connections = Connections(model, kp.Criteria())
    for number in (*range(len(MIXED)), 0, 3):
        forces = forces_of(model, pulls[number], pulls[number] / 2)
        alone = connections.assess(sections_of(model, [MIXED[number]]), *forces)
        for one, all_ in zip(alone[:5], together):
            np.testing.assert_allclose(one[0], all_[number], rtol=1e-12)


def test_too_great_a_force_fails_on_the_strongest_connection():
    model = frame("tension-only")
    made = designed(model, "L 60x60x6", 400, 0)
    result = made.at("at A0")
    assert (reasons(made), result.status, result.governing.name) == ("", "failed", "net section of the brace")
    assert designed(model, "L 60x60x6", 0.99 * result.tension_resistance / kN, 0).at("at A0").passed


def test_a_crossing_plate_that_cannot_be_thicker_is_made_wider():
    light, heavy = (designed(frame("tension-only"), "2L 80x80x8", pull, 0).at("crossing") for pull in (100, 400))
    assert heavy.passed
    assert light.plates[0].thickness == heavy.plates[0].thickness == approx(10 * mm)
    assert math.dist(*heavy.plates[0].outline[1:3]) > 1.5 * math.dist(*light.plates[0].outline[1:3])


def test_the_continuous_brace_is_checked_under_its_own_force():
    model = frame("crossed", storeys=[4])
    connections, sections = Connections(model, kp.Criteria()), sections_of(model, ["CHS 114.3x5"])
    tension = np.zeros((1, len(model.members), 1))
    tension[0, model.member_numbers["A1x-B1"]] = 600 * kN
    result = connections.read(connections.assess(sections, tension, 0 * tension), ["far half"])["crossing A1x"]
    net = math.pi * 109.3 * 5 - 2 * 5 * (result.plates[0].thickness / mm + 2)
    assert result.governing[:2] == ("net section of the continuous brace", approx(600 * kN / (0.9 * net * 470 / 1.25)))


def test_two_braces_that_both_push_load_one_stretch_of_web():
    model = frame("chevron", storeys=[4])
    connections, sections = Connections(model, kp.Criteria()), sections_of(model, ["CHS 139.7x6.3"], "IPE 240")
    left, right = (np.eye(len(model.members))[model.member_numbers[name], :, None] for name in ("A0-A1m", "B0-A1m"))
    for pulled, pushed, passes in ((left, right, True), (0 * left, left + right, False)):
        assessed = connections.assess(sections, 230 * kN * pulled[None], 230 * kN * pushed[None])
        result = connections.read(assessed, ["one"])["B0-A1m at A1m"]
        assert result.passed == passes
    assert result.governing.name == "crippling of the beam's web under both braces"


def test_the_face_of_a_tube_feels_the_tubes_own_stress():
    def face(column, moments):
        made = designed(frame("K", storeys=[4]), "CHS 88.9x5", 30, 30, column=column, moments=moments)
        return resistance(made.at("at A1h"), "face of the column", 30), reasons(made)

    bent = 0.6 * 355 * MPa * kp.section("SHS 250x250x12.5").wel_y
    assert face("SHS 250x250x12.5", [bent, 0.0])[0] / face("SHS 250x250x12.5", [0.0, 0.0])[0] == approx(0.52)
    assert face("CHS 273x12.5", None)[0] / face("CHS 273x12.5", [0.0, 0.0])[0] == approx(0.4)
    assert "bending stress in the tube" in face("SHS 250x250x12.5", None)[1]
    assert "width over its wall" in face("SHS 300x300x6.3", [0.0, 0.0])[1]


@pytest.mark.parametrize(
    ("brace", "push", "options", "reason"),
    [
        ("RD 24", 1, {}, "a rod in compression"),
        ("RD 10", 0, {}, "over the rod's diameter"),
        ("IPE 120", 0, {}, "end of this brace"),
        ("2L4x4x1/4", 0, {}, "no gusset goes between"),
        ("FL 80x10", 1, {}, "a flat in compression"),
        ("L 70x70x7", 1, {"single_pin": True}, "one bolt in compression"),
        ("L 25x25x3", 0, {}, "edge distance"),
        ("L 50x50x5", 0, {"bolt_diameters": 24 * mm}, "edge distance"),
        ("CHS 114.3x5", 0, {"scheme": "knee", "knee": 0.5}, "length of brace left"),
        ("CHS 114.3x5", 0, {"plate_material": custom_material("bare", 210 * GPa)}, "could not be computed"),
    ],
)
def test_what_cannot_be_made_says_why(brace, push, options, reason):
    made = designed(frame(**{"scheme": "single", **options}), brace, 20, push)
    assert reason in reasons(made)
    assert not any(result.passed for result in made.results.values())


def test_rolled_members_and_unlike_braces_are_not_covered():
    def changed(model, name, **fields):
        members = (replace(member, **fields) if member.name == name else member for member in model.members)
        return replace(model, members=tuple(members))

    model = frame("single")
    assert "web of the column" in reasons(designed(changed(model, "A0-A1", roll=math.pi / 2), "CHS 88.9x4", 20, 20))
    assert "brace is rolled" in reasons(designed(changed(model, "A0-B1", roll=math.pi), "L 70x70x7", 20, 20))
    for scheme, name, reason in (("crossed", "A0-A1x", "differ in section"), ("chevron", "A0-A1m", "braces on this")):
        model = frame(scheme)
        connections, sections = Connections(model, kp.Criteria()), sections_of(model, ["CHS 88.9x4", "CHS 114.3x5"])
        odd = np.array([member.name == name for member in model.members])
        assessed = connections.assess(sections.take((odd[None] * 1, np.arange(len(odd)))), *forces_of(model, 20, 20))
        results = connections.read(assessed, COMBINATIONS).values()
        assert assessed.broken[0].any(axis=1).tolist() == [not result.valid for result in results]
        assert any(reason in text for result in results for text in result.not_covered)


@pytest.mark.parametrize(("pull", "push"), [(math.nan, 50), (50, math.nan)])
def test_an_unknown_force_never_passes(pull, push):
    for scheme, brace in itertools.product(("crossed", "chevron"), ("CHS 88.9x4", "L 70x70x7")):
        made = designed(frame(scheme), brace, pull, push)
        assert np.isnan(made.assessed.utilisation.max(axis=2)).all()
        assert "could not be computed" in reasons(made)


@pytest.mark.parametrize(
    ("brace", "options", "bolting"),
    [
        ("L 40x40x4", {}, "2 M12 8.8"),
        ("L 50x50x5", {}, "2 M16 8.8"),
        ("CHS 60.3x4", {"single_pin": True}, "1 M16 8.8"),
        ("L 70x70x7", {"single_pin": True, "bolt_diameters": 22 * mm, "bolt_grade": "4.6"}, "1 M22 4.6"),
        ("L3x3x1/4", {"bolt_grade": "A325"}, "2 × 5/8 in A325"),
    ],
)
def test_bolts_on_offer(brace, options, bolting):
    made = designed(frame("single", **options), brace, 20, 0)
    assert {(result.passed, result.bolting) for result in made.results.values()} == {(True, bolting)}
    assert made.at("A0").plates[0].thickness == approx(inch / 4 if "in" in bolting else 6 * mm)


def test_a_short_brace_gets_shorter_ends_than_the_lightest():
    long, short = (designed(frame("knee", knee=knee), "L 90x90x9", 230, 0) for knee in (2, 0.75))
    assert not reasons(short)
    assert short.at("A1h").passed
    assert short.at("A1h").bolts[0].diameter > long.at("A1h").bolts[0].diameter


def test_a_rod_against_formulas_worked_from_its_drawing():
    result = designed(frame("tension-only"), "RD 24", 140, 0).at("at A0")
    tongue, slot, throat = result.plates[1], result.ends[0].slot / mm, result.seams[-1].throat / mm
    t, width = tongue.thickness / mm, math.dist(tongue.outline[0], tongue.outline[-1]) / mm
    prong, fu = (width - 26) / 2, tongue.material.steps[0][2] / MPa
    assert result.passed and (slot, width) == approx((100, 100), abs=15)
    assert tongue.mass == approx(7850e-9 * t * (width * math.dist(*tongue.outline[:2]) / mm - 24 * slot))
    for mode, expected in {
        "welds of the tongue": 4 * throat * (slot - 2 * throat) * fu / (3**0.5 * 0.9 * 1.25),
        "shear of the tongue beside the rod": 2 * slot * t * 355 / 3**0.5,
        "yielding of the tongue beside the rod": 2 * prong * t * 355,
        "net section of the tongue beside the rod": (1 - prong / 2 / slot) * 2 * prong * t * 0.9 * fu / 1.25,
    }.items():
        assert resistance(result, mode, 140) == approx(expected)
    assert any("Take-up is not designed" in text for text in result.details)


@pytest.mark.parametrize("code", names.STANDARDS)
def test_crossed_rods_pass_each_other_with_nothing_between(code):
    made = designed(frame("tension-only", storeys=[4]), "RD 30", 150, 0, code)
    assert not reasons(made) and all(result.passed for result in made.results.values())
    assert made.at("crossing").mass == 0 == made.assessed.plate_mass[0, list(made.results).index("crossing A1x")]
    shifts = {end.member: end.shift for result in made.results.values() for end in result.ends}
    assert sorted(shifts.values()) == approx([-15 * mm, 15 * mm])


def test_a_long_slot_has_a_weld_that_no_code_reduces():
    """EN 1993-1-8, 4.11 begins at 150 throats, and AISC 360, J2.2b at 100 legs."""
    result = designed(frame("single", (12,), (9,)), "CHS 508x10", 4500, 0).at("at A0")
    assert 150 * 8 * mm < result.ends[0].slot <= 141 * result.seams[-1].throat


def test_gussets_above_and_below_a_beam_shear_it_together():
    model, name = frame("crossed"), "shear across the beam"
    connections, sections = Connections(model, kp.Criteria()), sections_of(model, ["CHS 139.7x6.3"])
    sites = [site for site in model.framing.sites if site.point == (6, 4)]
    pulled, pushed = (np.array([[[each.name == site.braces[0]] for each in model.members]]) * 200e3 for site in sites)

    def used(*forces, **options):
        results = connections.read(connections.assess(sections, *forces, **options), ["ULS"])
        checks = [{check.name: check.utilisation for check in results[site.name].checks} for site in sites]
        return [each[name] for each in checks], checks[0].get(f"{name}, from all that acts at the corner", 0)

    alone, together = used(pulled, pushed)
    assert together == approx(sum(alone)) and min(alone) > 0.05
    assert used(pulled + pushed, 0 * pushed)[1] < 0.2 * together
    assert used(pulled, pushed, shears=100 * kN)[1] == approx(together + 100e3 / (400 * 8.6 * 355 / 3**0.5))


def test_a_gusset_and_its_welds_must_fit_on_the_flange():
    narrow, wide = (designed(frame("crossed"), "CHS 168.3x8", 400, 400, beam=each) for each in ("IPE 100", "IPE 400"))
    assert "left beyond the gusset" in reasons(narrow) and not reasons(wide)
    result = wide.at("at B1")
    reach = max(map(abs, result.plates[0].faces)) + 2**0.5 * result.seams[0].throat
    assert next(each.value for each in result.ranges if "left beyond" in each.name) == approx(90 * mm - reach)
