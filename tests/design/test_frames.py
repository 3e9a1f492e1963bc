"""Checking and sizing braced frames, beside closed forms and trying everything."""

import itertools
import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.checker import Checker
from kingpost.design.preparing import loaded, sections_of
from kingpost.design.sizing.bounded import size_members
from kingpost.design.sizing.choices import Choices
from kingpost.design.sizing.frames import size_frame
from kingpost.design.sizing.trials import Trials
from kingpost.forms import SCHEMES
from kingpost.units import kN, mm

CODES = ("EN1993:2005", "EN1993:2024", "AISC360-22", "SANS10162-1")
WIDTH, HEIGHT, E = 6.0, 4.0, 210e9
DIAGONAL = math.hypot(WIDTH, HEIGHT)
COLUMN, BEAM, BRACE = map(kp.section, ("HEB 240", "IPE 400", "CHS 139.7x5"))


def bay(*combinations, brace=BRACE, **parameters):
    """Weightless, and under these combinations for both strength and drift."""
    given = {"scheme": "single", "beam_eccentricity": 0, "beam_restraint_spacing": 1, **parameters}
    model = kp.braced_frame(bays=WIDTH, storeys=HEIGHT, actions=None, **given)
    model = model.with_sections({"columns 1": COLUMN, "beams 1": BEAM, "braces 1": brace})
    combined = tuple(kp.Combination(f"C{number}", factors) for number, factors in enumerate(combinations))
    return replace(model, self_weight=False, combinations=combined)


def flexibility():
    """Of the single diagonal's bay to a load at its left, by virtual work."""
    bars = ((DIAGONAL / WIDTH, DIAGONAL, BRACE), (1, WIDTH, BEAM), (HEIGHT / WIDTH, HEIGHT, COLUMN))
    return sum(force**2 * length / (E * section.area) for force, length, section in bars)


def test_drift_and_its_limit():
    wind = 80 * kN
    for limit, passes in ((1 / 300, True), (1 / 3000, False)):
        design = kp.check(bay({"W left": 1}, {"W right": 0.1}, wind=wind, drift_limit=limit))
        (storey,) = design.storeys
        assert (storey.drift, storey.limit) == approx((wind * flexibility(), HEIGHT * limit), rel=2e-3)
        assert design.passed == storey.passed == passes
    assert design.problems[0].startswith("Drift of storey 1") and design.max_utilisation == storey.utilisation
    assert kp.fitness(design) > 1.1e9


@pytest.mark.parametrize(("code", "stiffness"), [("EN1993:2005", 1.0), ("AISC360-22", 0.8)])
def test_the_lean_and_the_sway_add_to_the_brace_force(code, stiffness):
    wind, weight = 20 * kN, 8000 * kN
    model = bay({"W left": 1, "G": 1}, {"W right": 0.1}, wind=wind, column_dead=weight / 2)
    stout = replace(COLUMN, area=1e3)  # so that the columns' shortening does not move the frame
    design = kp.check(model.with_sections({"columns 1": stout}), criteria=kp.Criteria(code))
    left, right = (
        flexibility() - (HEIGHT / WIDTH) ** 2 * HEIGHT / (E * COLUMN.area) - part
        for part in (0, WIDTH / (E * BEAM.area))
    )
    # Half the weight leans on each column, and only the left one's part passes through the beam.
    amplification = 1 / (1 - weight / HEIGHT * (left + 3 * right) / 4 / stiffness)
    assert amplification > 1.04
    assert design.members["A0-B1"].tension == approx((wind + weight / 200) * amplification * DIAGONAL / WIDTH, rel=3e-3)


def test_a_beams_sag_is_measured_from_its_columns():
    load = 30 * kN
    design = kp.check(bay({"G": 1}, dead=load, column_dead=1500 * kN))
    assert design.deflection.value == approx(5 * load * WIDTH**4 / (384 * E * BEAM.iy), rel=3e-3)
    assert (design.deflection.limit, design.deflection.member) == (approx(WIDTH / 250), "A1-B1")
    assert not kp.check(bay({"G": 1}, dead=load, sag_limit=1 / 600)).passed


def test_the_greatest_sag_is_found_off_mid_length():
    force, near = 100 * kN, 1.0
    model = bay({"G": 1}, dead=1e-3).with_loads([kp.PointLoad("G", "A1-B1", near / WIDTH, (0, 0, -force))])
    exact = force * near * (WIDTH**2 - near**2) ** 1.5 / (9 * math.sqrt(3) * WIDTH * E * BEAM.iy)
    assert kp.check(model).deflection.value == approx(exact, rel=1e-3)


def test_sans_takes_its_own_modulus_for_drift():
    design = kp.check(bay({"W left": 1}, {"W right": 0.1}, wind=80 * kN), criteria=kp.Criteria("SANS10162-1"))
    assert design.storeys[0].drift == approx(80 * kN * flexibility() * E / 200e9, rel=2e-3)


def test_it_says_when_no_serviceability_combination_has_the_wind():
    combinations = kp.Combination("U", {"W left": 1, "W right": 1}, True, False), kp.Combination("S", {"G": 1})
    assert "Drift and sag are not checked under W left, W right" in str(
        kp.check(replace(bay(wind=kN, dead=kN), combinations=combinations))
    )


def test_a_limit_on_displacement_holds_beside_those_on_drift_and_sag():
    model = bay({"W left": 1}, {"W right": 1}, wind=80 * kN)
    assert not kp.check(model, criteria=kp.Criteria(max_displacement=1 * mm)).passed


@pytest.mark.parametrize(("scheme", "share"), [("tension-only", 0), ("single", 1), ("chevron", 0.5)])
def test_compression_shares_that_statics_gives(scheme, share):
    design = kp.check(bay({"W left": 1}, {"W right": 1}, wind=50 * kN, scheme=scheme))
    assert design.storeys[0].compression_share == approx(share, abs=0.005)


def test_the_crossed_pairs_share_is_that_of_the_force_method():
    # A self-stress of 1 in both diagonals, beside the load carried by the tension diagonal alone.
    cos, sin = WIDTH / DIAGONAL, HEIGHT / DIAGONAL
    brace, beam, column = DIAGONAL / BRACE.area, WIDTH / BEAM.area, HEIGHT / COLUMN.area
    share = (brace + cos**2 * beam + sin**2 * column) / (2 * brace + cos**2 * beam + 2 * sin**2 * column)
    design = kp.check(bay({"W left": 1}, {"W right": 1}, wind=50 * kN, scheme="crossed"))
    assert design.storeys[0].compression_share == approx(share, abs=1e-3)


def test_a_strut_may_use_the_restraint_of_its_gussets_unless_it_is_an_angle():
    tube, angle = (
        kp.check(bay({"W left": 1}, {"W right": 1}, wind=kN, brace=kp.section(name)))
        for name in ("CHS 139.7x5", "L 150x150x12")
    )
    assert tube.members["A0-B1"].buckling_lengths == approx((0.85 * DIAGONAL,) * 2)
    assert angle.members["A0-B1"].buckling_lengths == approx((DIAGONAL,) * 2)


def test_a_strut_beyond_its_pinned_euler_load_is_judged_by_the_member_check():
    slender = kp.section("CHS 101.6x3")
    euler = math.pi**2 * E * slender.iy / DIAGONAL**2
    for times, passes in ((1.05, True), (1.4, False)):
        design = kp.check(bay({"W left": 1}, {"W right": 1}, wind=times * euler * WIDTH / DIAGONAL, brace=slender))
        assert design.members["A0-B1"].passed == passes and math.isfinite(design.members["A0-B1"].utilisation)


@pytest.mark.parametrize("own", [-1.0, -0.5, 0.0, 0.5])
def test_what_the_cut_brace_asks_of_the_continuous_one_is_safe_beside_a_buckling_analysis(own):
    """The cut brace has a thrust of 1 kN, and the continuous one a tension of `own` kN."""
    steel, half = kp.material("S355"), DIAGONAL / 2
    nodes = {"X": (0, 0, 0), "A": (-half, 0, 0), "B": (half, 0, 0), "C": (0, 0, -half), "D": (0, 0, half)}
    members = tuple(
        kp.Member(end, "X", end, "all", steel, BRACE, ends=(kp.RIGID if end in "AB" else kp.PINNED, kp.PINNED))
        for end in "ABCD"
    )
    supports = {"A": "pinned", "B": ["y", "z"], "C": "pinned", "D": ["x", "y"]}
    loads = [kp.NodeLoad("Q", "B", (own * kN, 0, 0)), kp.NodeLoad("Q", "D", (0, 0, -kN))]
    cross = kp.Model(nodes, members, self_weight=False).with_supports(supports).with_loads(loads)
    exact = math.pi**2 * E * BRACE.iy / DIAGONAL**2 / kp.analyse(cross).buckling("Q")[0].factor

    checker = Checker(bay({"W left": 1, "W right": 1}, wind=kN, scheme="crossed"), kp.Criteria(), joints=False)
    found = checker.assess(sections_of(checker.model)).members
    whole = checker.model.member_numbers["A0-A1x"]
    forces = np.zeros(found.compression.shape)
    forces[:, whole : whole + 2], forces[:, whole + 2 : whole + 4] = own * kN, -kN
    asked = checker.crossings.leaning(found, forces).compression[0, whole, 0]
    assert 0.99 * exact <= asked <= 1.3 * exact


def test_what_chevron_braces_ask_of_their_beam_is_that_of_a_buckling_analysis():
    load, steel, beam = 100 * kN, kp.material("S355"), kp.section("IPE 160")
    nodes = {"X": (3, 0, 4), "A": (0, 0, 4), "B": (6, 0, 4), "C": (0, 0, 0), "D": (6, 0, 0)}
    members = (
        *(kp.Member(end, "X", end, "beam", steel, beam, ends=(kp.RIGID, kp.PINNED)) for end in "AB"),
        *(kp.Member(end, "X", end, "brace", steel, BRACE, ends=(kp.PINNED, kp.PINNED)) for end in "CD"),
    )
    supports = dict.fromkeys("AB", ("x", "y", "z", "rx")) | dict.fromkeys("CD", "pinned")
    spatial = kp.Model(nodes, members, self_weight=False).with_supports(supports)
    factor = kp.analyse(spatial.with_loads([kp.NodeLoad("Q", "X", (0, 0, -load))])).buckling("Q")[0].factor

    def checked(spacing):
        model = bay({"G": 1.1 * factor}, scheme="chevron", dead=1e-3, beam_restraint_spacing=spacing)
        return kp.check(model.with_sections({"beams 1": beam}).with_loads([kp.NodeLoad("G", "A1m", (0, 0, -load))]))

    free, held = (checked(spacing).members["A1-A1m"] for spacing in (None, WIDTH / 2))
    assert free.compression == approx(1.1 * math.pi**2 * E * beam.iz / WIDTH**2, rel=0.02)
    assert held.passed and not free.passed


def project(tmp_path, scheme, group, keys):
    frame = f"bays = 6\nstoreys = 4\nwind = 50\nbeam_restraint_spacing = 1\nscheme = {scheme!r}"
    (tmp_path / "frame.toml").write_text(f"[frame]\n{frame}\n[groups.{group!r}]\n{keys}")
    model = kp.read_project(tmp_path / "frame.toml").model
    return model.with_sections({"columns 1": COLUMN, "beams 1": kp.section("RHS 200x100x8"), "braces 1": BRACE})


@pytest.mark.parametrize(("scheme", "beam", "length"), [("single", "A1-B1", 6), ("chevron", "A1-A1m", 3)])
def test_sideways_restraints_do_not_hold_a_rolled_beam_in_the_plane(tmp_path, scheme, beam, length):
    design = kp.check(project(tmp_path, scheme, "beams 1", "roll = 90"))
    assert design.members[beam].buckling_lengths[1] == approx(length)


@pytest.mark.parametrize(
    ("scheme", "group", "keys", "message"),
    [
        ("tension-only", "braces 1", "tension_only = false", "checked as ties"),
        ("chevron", "braces 1", "tension_only = true", "only whole diagonals"),
        ("single", "beams 1", "tension_only = true", "only whole diagonals"),
        ("knee", "braces 1", "ends = 'rigid'", "take no moment"),
        ("single", "braces 1", "end_springs = { ry = 500 }", "take no moment"),
        ("crossed", "braces 1", "ends = 'pinned'", "unbroken through A1x"),
        ("chevron", "beams 1", "ends = 'pinned'", "unbroken through A1m"),
        ("K", "columns 1", "releases = ['rz']", "unbroken through A1h"),
    ],
)
def test_hinges_and_ties_that_are_not_the_schemes_are_refused(tmp_path, scheme, group, keys, message):
    with pytest.raises(kp.InputError, match=message):
        kp.check(project(tmp_path, scheme, group, keys))


@pytest.mark.parametrize(
    ("scheme", "group", "keys"), [("crossed", "braces 1", "tension_only = true"), ("K", "beams 1", "ends = 'rigid'")]
)
def test_crossed_ties_and_rigid_beams_are_allowed(tmp_path, scheme, group, keys):
    assert kp.check(project(tmp_path, scheme, group, keys)).passed


@pytest.mark.parametrize(
    ("changes", "criteria", "message"),
    [
        ({"second_order": False}, {}, "second order"),
        ({"sway_imperfection": 0.004}, {"code": "SANS10162-1"}, "0.005 or more"),
        ({}, {"code": "AISC360-22-ASD"}, "needs LRFD"),
        ({}, {"code": "allowable-stress", "allowable_stress": 1e8}, "design standard"),
    ],
)
def test_an_analysis_that_the_buckling_lengths_cannot_rest_on_is_refused(changes, criteria, message):
    with pytest.raises(kp.InputError, match=message):
        kp.check(replace(bay({"W left": 1, "W right": 1}, wind=kN), **changes), criteria=kp.Criteria(**criteria))


def office(scheme, **changes):
    loads = {"wind": [50 * kN, 25 * kN], "dead": 15 * kN, "imposed": 10 * kN, "beam_restraint_spacing": 1.5}
    return kp.braced_frame(**{"bays": 6, "storeys": [4, 3.5], "scheme": scheme, **loads, **changes})


@pytest.mark.parametrize(("scheme", "code"), list(zip([*SCHEMES, *SCHEMES], itertools.cycle(CODES))))
@pytest.mark.thorough
def test_every_scheme_is_sized_to_pass_a_separate_check(scheme, code):
    model, criteria = office(scheme), kp.Criteria(code)
    design = kp.size(model, criteria=criteria)
    assert design.passed and kp.check(model.with_sections(design.sized), criteria=criteria).passed
    assert "not designed here" in str(design) and design.max_utilisation > 0.85


@pytest.mark.thorough
def test_a_frame_with_no_wind_is_still_made_stable():
    design = kp.size(office("knee", wind=0, column_dead=600 * kN))
    assert design.passed
    assert all(design.analysis.buckling(each.name)[0].factor > 1 for each in design._checker.ultimate[:2])


@pytest.mark.thorough
def test_a_frame_that_cannot_pass_says_why():
    design = kp.size(office("single", struts=["CHS 48.3x3.2", "CHS 60.3x3.2"]))
    assert not design.passed and any("A0-B1" in problem for problem in design.problems)


@pytest.mark.parametrize("seed", range(7))
@pytest.mark.thorough
def test_the_search_comes_near_trying_every_set(seed):
    random, scheme = np.random.default_rng(seed), list(SCHEMES)[seed]
    model = office(scheme, storeys=4.0, wind=random.uniform(40, 120) * kN, drift_limit=1 / random.choice([300, 1000]))
    whole = kp.size(model).sized

    def some(group):
        near = [each for each in model.catalogues[group] if 0.7 <= each.area / whole[group].area <= 1.6]
        return (whole[group], *(each for each in random.permutation(near)[:5] if each != whole[group]))

    model = replace(model, catalogues={group: some(group) for group in model.groups})
    checker = Checker(loaded(model, None)[0], kp.Criteria(), may_fall=True)
    trials = Trials(checker, Choices(checker))
    size_frame(trials)
    every = Trials(checker, trials.choices)
    every._ultimate, every._service = np.arange(len(checker.ultimate)), np.arange(len(checker.service))
    tried = every.run(np.array(list(itertools.product(*trials.choices.all_options))))
    assert trials.passes and trials.best_value <= 1.01 * tried.value[tried.shortfall == 0].min()


@pytest.mark.thorough
def test_the_result_says_when_the_connections_govern():
    model = office("tension-only")
    design = kp.size(model)
    members_alone = size_members(loaded(model, None)[0], kp.Criteria())
    assert members_alone["braces 1"].area < design.sized["braces 1"].area
    assert "The connections, not the members, govern braces 1" in str(design)

    lighter = kp.check(model.with_sections(members_alone))
    assert all(member.passed for member in lighter.members.values()) and not lighter.passed
    assert lighter.problems[0].startswith("Connection") and "govern braces 1" in str(lighter)


def test_a_beams_own_shear_adds_to_that_from_its_gusset():
    def used(dead):
        design = kp.check(bay({"W left": 1, "G": 1}, {"W right": 1, "G": 1}, wind=80 * kN, dead=dead))
        checks = {check.name: check.utilisation for check in design.connections["A0-B1 at B1"].checks}
        return checks["shear across the beam, from all that acts at the corner"]

    web = 400 * 8.6 * 355 / math.sqrt(3)
    assert used(40 * kN) - used(20 * kN) == approx(20 * kN * WIDTH / 2 / web, rel=0.03)


@pytest.mark.thorough
def test_hollow_columns_carry_their_gussets():
    design = kp.size(office("single", columns="SHS", beams="RHS"))
    assert design.passed and len(design.connections) == 4


def test_a_limit_on_distinct_sections_costs_little():
    free, few = (kp.size(office("crossed"), criteria=kp.Criteria(max_sections=most)) for most in (None, 3))
    assert few.passed and len(set(few.sized.values())) == 3 < len(set(free.sized.values()))
    assert few.mass < 1.2 * free.mass
