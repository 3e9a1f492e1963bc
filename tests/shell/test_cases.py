"""Which models a joint gets, and how their factors become a verdict. A stand-in takes the solver's place."""

import math

import pytest

import kingpost as kp
from kingpost.shell.solved import Solved
from kingpost.units import MPa, deg, kN, kPa, mm

ALONE = kp.Run(workers=1)


@pytest.fixture
def models(monkeypatch):
    """Those that were asked for. Each resists twice its loads, less a tenth for every model before it."""
    asked = []

    def solve(joint, *_):
        asked.append(joint)
        return Solved(2.1 - 0.1 * len(asked), "indentation")

    monkeypatch.setattr("kingpost.shell.solving.solve", solve)
    monkeypatch.setattr("kingpost.design.shell.checking.require_tools", lambda: None)
    return asked


def k_joint(chord="CHS 168.3x8", brace="CHS 88.9x5", angles=(45, 60), **changes):
    given = {"material": "S355", "gap": 20 * mm, "forces": [-100 * kN, None], **changes}
    return kp.check_shell("K", chord, [brace, brace], [each * deg for each in angles], **given)


@pytest.fixture(scope="module")
def truss():
    form = kp.roof_truss(span=12, end_depth=1.2, mid_depth=1.2, panels=4, web="warren")
    return kp.size(form, kp.RoofLoads(spacing=5, dead=0.5 * kPa, snow=1 * kPa), kp.Criteria(prefer_joints="gap-only"))


def test_the_braces_grow_together_and_the_codes_stand_beside_them(models):
    check = k_joint()
    second = 100 * kN * math.sin(45 * deg) / math.sin(60 * deg)
    assert check.resistance == pytest.approx((200 * kN, 2 * second))
    assert (check.utilisation, check.status, check.type) == (0.5, "passed", "K gap")
    assert [brace.slope / deg for brace in models[0].braces] == pytest.approx([135, 60])
    for code, value in check.codes.items():
        angles, criteria = [45 * deg, 60 * deg], kp.Criteria(code=code)
        alone = kp.check_joints(
            "K", "CHS 168.3x8", ["CHS 88.9x5"] * 2, angles, material="S355", gap=20 * mm, criteria=criteria
        )
        assert value.resistance == pytest.approx(alone.resistance)


@pytest.mark.parametrize(("chord_force", "held_left"), [(-500 * kN, False), (0, False), (500 * kN, True)])
def test_the_thrust_relieves_the_side_that_is_not_held(models, chord_force, held_left):
    k_joint(chord_force=chord_force)  # both braces push the joint to the right
    assert (models[0].held_left, models[0].chord_force) == (held_left, chord_force)


def test_brace_moments_are_tried_both_ways_and_the_weaker_counts(models):
    check = k_joint(moments_in_plane=[2 * kN, 1 * kN])
    tried = {tuple(brace.moment / kN for brace in each.braces) for each in models}
    assert tried == {(2, 1), (2, -1), (-2, 1), (-2, -1)} and check.utilisation == pytest.approx(1 / 1.7)


@pytest.mark.parametrize(("factor", "status"), [(3.0, "no result"), (0.9, "failed")])
def test_one_model_without_a_result_counts_unless_another_fails(models, monkeypatch, factor, status):
    results = iter([Solved(factor, "indentation"), Solved(failure="the solver did not converge")])
    monkeypatch.setattr("kingpost.shell.solving.solve", lambda *_: next(results))
    check = k_joint(moments_in_plane=[2 * kN, 0])
    assert check.status == status and math.isnan(check.resistance[0]) == (status == "no result")


def test_lrfd_takes_its_factor_and_asd_is_not_covered(models):
    assert k_joint(criteria=kp.Criteria(code="AISC360-22")).resistance[0] == pytest.approx(0.9 * 200 * kN)
    assert "use LRFD" in k_joint(criteria=kp.Criteria(code="AISC360-22-ASD")).not_covered[0]


def test_a_pass_says_so_if_a_code_that_covers_the_joint_fails_it(models):
    assert "fails" not in str(k_joint())
    overloaded = k_joint(brace="CHS 88.9x10", forces=[-800 * kN, None])  # a wall too thick for the second generation
    assert overloaded.passed and str(overloaded).endswith("same joint fails EN1993:2005, AISC360-22")


def test_idle_braces_have_the_resistance_of_one_in_compression(models):
    check = k_joint(forces=[0, 0])
    assert models[0].braces[0].force < 0 < models[0].braces[1].force
    assert check.utilisation == 0 and check.resistance[0] > 0


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"gap": -20 * mm}, "overlap"),
        ({"brace": "CHS 193.7x5"}, "wider than the chord"),
        ({"chord": "HEA 200"}, "hollow sections alone"),
        ({"angles": (10, 45)}, "flatter than 15°"),
        ({"angles": (120, 120)}, "lean towards each other"),
        ({"forces": [math.nan, 1]}, "not a number"),
    ],
)
def test_a_joint_that_no_model_takes_is_not_covered(models, changes, cause):
    check = k_joint(**changes)
    assert check.status == "not covered" and cause in check.not_covered[0]
    assert not models and math.isnan(check.resistance[0])


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"chord_force": 1.01 * 355 * MPa * math.pi * 160.3 * 8 * mm**2}, "own force and moment"),
        ({"chord_force": -1000 * kN, "chord_moment": 40 * kN}, "own force and moment"),
        ({"chord": "SHS 250x250x5", "chord_force": -100 * kN}, "class 4"),
        ({"brace": "CHS 139.7x2"}, "class 4"),
        ({"chord": "SHS 250x250x5", "chord_force": 1 * kN}, "class 4"),
        ({"chord": "CHS 168.3x20"}, "too thick"),
        ({"chord": "RHS 200x100x12.5"}, "too thick"),
        ({"forces": [-480 * kN, None]}, "a brace's force"),
        ({"gap": 6 * mm}, "no room for the welds"),
    ],
)
def test_a_resistance_that_cannot_be_relied_on_is_given_but_never_passes(models, changes, cause):
    check = k_joint(**changes)
    assert check.utilisation < 1 and not check.passed and cause in "; ".join(check.not_covered)


def test_a_joint_beyond_the_codes_range_gets_an_answer(models):
    check = k_joint(brace="CHS 30x3", angles=(25, 25), forces=[-10 * kN, None])
    assert check.passed and not any(each.valid for each in check.codes.values())


def test_a_design_s_joint_brings_forces_that_balance(models, truss):
    (check,) = kp.check_shell_joints(truss, "B1", run=ALONE)
    joint, result = models[0], truss.joints["B1"]
    assert check.braces == tuple(brace.member for brace in result.braces) and check.type == result.type
    forces = [truss.analysis.axial_force(name, check.combination) for name in (*check.braces, *result.chord)]
    assert check.forces == pytest.approx(forces[:2], rel=0.02)
    thrust = sum(brace.force * math.cos(brace.slope) for brace in joint.braces)
    other_side = joint.chord_force + (-thrust if joint.held_left else thrust)
    assert [other_side, joint.chord_force] == pytest.approx(sorted(forces[2:], key=abs), abs=1 * kN)
    assert joint.gap == pytest.approx(result.pairs[0].gap)
    assert check.codes["EN1993:2005"].resistance[0] == pytest.approx(result.braces[0].resistance)


def test_the_governing_joint_is_the_most_used_that_a_model_takes(models, truss):
    every = kp.check_shell_joints(truss, list(truss.joints), run=ALONE)
    taken = [check.name for check in every if check.limit]
    assert 0 < len(taken) < len(every) and "bearing" in " ".join(every[0].not_covered)
    (governing,) = kp.check_shell_joints(truss, run=ALONE)
    assert truss.joints[governing.name].utilisation == max(truss.joints[name].utilisation for name in taken)
    assert kp.check_shell_joints(truss, "out-of-range") == ()


def tee(loads, right="SHS 150x150x6", roll=0.0):
    """An upright on a beam, which is held along its length at its left end."""
    steel = kp.material("S355")
    nodes = {"A": (0, 0, 0), "B": (1, 0, 0), "C": (2, 0, 0), "D": (1, 0, 1)}
    members = [
        kp.Member("AB", "A", "B", "AB", steel, kp.section("SHS 150x150x6"), role="chord"),
        kp.Member("BC", "B", "C", "BC", steel, kp.section(right), role="chord"),
        kp.Member("BD", "B", "D", "BD", steel, kp.section("SHS 60x60x5"), roll=roll),
    ]
    loads = [kp.NodeLoad(case, node, tuple(each * kN for each in force)) for case, node, force in loads]
    supports = {"A": ["x", "y", "z", "rx"], "C": ["y", "z"]}
    return kp.check(kp.Model(nodes, members, supports, loads, self_weight=False))


PUSH = ("P", "D", (0, 0, -20))


@pytest.mark.parametrize("changes", [{"right": "SHS 150x150x4"}, {"roll": 45 * deg}])
def test_a_joint_that_differs_from_its_face_is_not_modelled_as_if_it_did_not(models, changes):
    design = tee([PUSH], **changes)
    (check,) = kp.check_shell_joints(design, "B", run=ALONE)
    assert check.status == "not covered" and set(check.not_covered) <= set(design.joints["B"].not_covered)
    assert not models


def test_a_combination_that_only_another_code_finds_worst_is_solved_too(models):
    design = tee([PUSH, ("Q", "D", (0, 0, -19)), ("Q", "C", (900, 0, 0))])
    assert design.joints["B"].braces[0].combination == "P"
    kp.check_shell_joints(design, "B", run=ALONE)
    assert {round(each.chord_force / kN) for each in models} == {0, 900}


def test_one_combination_that_no_model_takes_keeps_the_joint_from_passing(models):
    (check,) = kp.check_shell_joints(tee([PUSH, ("Q", "D", (0, 0.2, 0))]), "B", run=ALONE)
    assert (check.status, check.combination) == ("not covered", "Q")


def test_a_load_along_the_chord_has_each_side_held_in_turn(models):
    kp.check_shell_joints(tee([PUSH, ("P", "B", (900, 0, 0)), ("P", "C", (-440, 0, 0))]), "B", run=ALONE)
    assert {round(each.chord_force / kN) for each in models} == {460, -440}


def test_a_load_behind_that_is_greater_than_the_brace_s_is_not_lost(models):
    kp.check_shell_joints(tee([PUSH, ("P", "B", (0, 0, 60))]), "B", run=ALONE)
    assert {(each.crossed, round(each.pull_behind / kN)) for each in models} == {(True, 0), (False, -60)}


def test_wrong_arguments_are_named(models, truss):
    with pytest.raises(kp.InputError, match="did you mean 'governing'"):
        kp.check_shell_joints(truss, "govering")
    with pytest.raises(kp.InputError, match="Unknown ultimate combination"):
        kp.check_shell_joints(truss, combination="ULS 9")
    with pytest.raises(kp.InputError, match="one joint"):
        k_joint(gap=[20 * mm, 30 * mm])
    with pytest.raises(kp.InputError, match="fineness"):
        k_joint(fineness=0.5)
