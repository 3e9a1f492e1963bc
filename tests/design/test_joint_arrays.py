"""The array interface for single joints."""

import math

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.codes.joint import Brace, Face
from kingpost.codes.names import STANDARDS
from kingpost.design.single import joints as joint_arrays
from kingpost.design.single.joint_inputs import with_gap_force
from kingpost.units import MPa, deg, kN, kNm, mm

ROUND, SQUARE = "CHS 168.3x8", "SHS 200x200x10"


def check(type, chord, braces, degrees, **more):
    return kp.check_joints(type, chord, braces, [angle * deg for angle in degrees], **{"material": "S355", **more})


def square_k(**more):
    return check("K", SQUARE, ["SHS 120x120x6"] * 2, [45, 45], **{"gap": 60 * mm, **more})


def test_round_joints_match_a_peer():
    """GPC.Checkers.Steel, TubularJointChsTests."""
    t = check("T", ROUND, ["CHS 114.3x6"], [90], chord_force=-300 * kN, chord_moment=10 * kNm)
    assert t.resistance / kN == approx([284.32894], rel=1e-5)
    assert list(t.mode) == ["chord face failure"]
    assert t.valid


def test_the_type_chooses_the_formula():
    beta, gamma, strength = 114.3 / 168.3, 168.3 / 16, 355 * 8**2 / math.sin(60 * deg)
    y, x = (check(type, ROUND, ["CHS 114.3x6"], [60]).face_resistance[0] for type in "yx")
    assert y == approx(strength * gamma**0.2 * (2.8 + 14.2 * beta**2))
    assert x == approx(strength * 5.2 / (1 - 0.81 * beta))
    loaded = check("X", ROUND, ["CHS 114.3x6"], [60], forces=[-100 * kN])
    assert loaded.utilisation == approx(100 * kN / x)


def test_gap_and_eccentricity_follow_from_each_other():
    assert square_k().eccentricity / mm == approx([14.853], abs=1e-3)  # GPC.Checkers.Steel
    concentric = square_k(gap=None)
    assert concentric.gap / mm == approx([200 - 120 * math.sqrt(2)])
    assert concentric.eccentricity == approx([0])


def test_without_forces_nothing_has_passed():
    found = square_k()
    assert found.resistance / kN == approx([847.78281] * 2, rel=1e-6)  # GPC.Checkers.Steel
    assert found.valid and np.isnan(found.utilisation) and not found.passed
    assert square_k(forces=[-kN, kN]).passed
    assert not square_k(forces=[-kN, kN], characteristic=True).passed


def test_the_sign_of_the_force_picks_the_diameter_and_the_wall_strength():
    def round_k(first):
        return check("K", ROUND, ["CHS 114.3x5", "CHS 60.3x5"], [45, 45], gap=30 * mm, forces=[first, None])

    ratio = round_k(-kN).face_resistance[0] / round_k(kN).face_resistance[0]
    assert ratio == approx((1.8 + 10.2 * 114.3 / 168.3) / (1.8 + 10.2 * 60.3 / 168.3))

    def full_width(**more):
        return check("T", "SHS 200x200x6.3", ["SHS 200x200x12.5"], [90], **more)

    assert full_width(forces=[kN]).resistance == approx([355 * 6.3 * (2 * 200 + 10 * 6.3)])
    assert full_width().resistance == full_width(forces=[-kN]).resistance < full_width(forces=[kN]).resistance
    assert full_width().face_resistance == full_width().resistance


def test_an_unbalanced_k_joint_adds_its_shares_and_says_so():
    balanced, unbalanced = (square_k(forces=[-400 * kN, second * kN]) for second in (330, 200))
    assert balanced.utilisation == approx(400 / 847.78281) and balanced.remarks() == ()
    as_y = check("Y", SQUARE, ["SHS 120x120x6"], [45]).resistance[0] / kN
    assert unbalanced.utilisation == approx(200 / 847.78281 + 200 / as_y)
    assert unbalanced.resistance == approx(balanced.resistance)
    assert "do not balance" in unbalanced.remarks()[0]


@pytest.mark.parametrize("share", [-0.9, 0.9])
def test_the_gap_has_no_more_force_than_the_governing_side(share):
    area, shear = kp.section(SQUARE).area / mm**2, 300 * kN * math.sin(45 * deg)
    found = square_k(chord_force=share * area * 355, forces=[-300 * kN, 300 * kN])
    shear_area = (2 * 200 + 200 / math.sqrt(1 + 4 * 60**2 / (3 * 10**2))) * 10
    lost = shear_area * (1 - math.sqrt(1 - 3 * (shear / (355 * shear_area)) ** 2))
    assert found.governing == "chord force in the gap"
    assert found.utilisation == approx(0.9 * area / (area - lost))


def test_beside_an_unloaded_chord_the_gap_carries_one_brace():
    chord, brace = kp.tubes(SQUARE, "S355"), kp.tubes("SHS 120x120x6", "S355")
    braces = (Brace(brace, 60 * deg, -300 * kN, -0.5), Brace(brace, 60 * deg, 300 * kN, 0.5))
    face = with_gap_force(Face(chord, braces))
    assert (face.force_left, face.force_right) == approx((300 * kN, 0))


def test_the_middle_brace_of_a_kt_joint_is_the_third():
    braces = ["CHS 88.9x5", "CHS 76.1x5", "CHS 26.9x3.2"]
    found = check("KT", ROUND, braces, [45, 45, 90], gap=(20 * mm, 9 * mm), forces=[-kN, None, -50 * kN])
    assert found.reasons() == ("brace 3: d / d0 is 0.1598, and must be 0.2 to 1 (Table 7.1)",)
    assert found.governing == "brace 3"
    assert found.resistance[2] == approx(355 / math.sqrt(3) * 8 * math.pi * 26.9)
    assert found.eccentricity[0] / mm == approx(20 + 88.9 / math.sqrt(2) + 26.9 / 2 - 168.3 / 2)


@pytest.mark.parametrize("code", STANDARDS)
def test_a_mixed_grid_in_chunks_equals_its_joints_one_by_one(code, monkeypatch):
    monkeypatch.setattr(joint_arrays, "CHUNK", 5)
    chords, grades = [ROUND, SQUARE, "SHS 100x100x2"], ["S235", "S355", "S460"]
    braces, gaps = ["CHS 88.9x4", "SHS 80x80x4"], np.array([-40, 5, 60]) * mm
    more = {"forces": [-90 * kN, 80 * kN], "chord_force": -100 * kN, "criteria": kp.Criteria(code)}
    brace = kp.tubes(braces, "S235").take(np.s_[:, None])
    chord, angles = kp.tubes(chords, grades).take(np.s_[:, None, None]), np.array([50, 35, 40])
    grid = check("K", chord, [brace] * 2, [45, angles], gap=gaps, **more)
    assert grid.shape == (3, 2, 3) and grid.valid.any() and not grid.valid.all()
    for index in np.ndindex(grid.shape):
        chord, brace = kp.tubes(chords[index[0]], grades[index[0]]), kp.tubes(braces[index[1]], "S235")
        one = check("K", chord, [brace] * 2, [45, angles[index[2]]], gap=gaps[index[2]], **more)
        assert grid.resistance[(..., *index)] == approx(one.resistance, nan_ok=True)
        assert list(grid.mode[(..., *index)]) == list(one.mode)
        assert grid.utilisation[index] == approx(one.utilisation, nan_ok=True)
        assert (grid.reasons(index), grid.remarks(index)) == (one.reasons(), one.remarks())
        assert grid.valid[index] == (not one.reasons())
        assert grid.provisional[index] == bool(one.remarks(provisional=True))


@pytest.mark.parametrize("code", STANDARDS)
@pytest.mark.parametrize(
    "change",
    [
        {"forces": [np.nan, kN]},
        {"forces": [-np.inf, kN]},
        {"gap": np.nan},
        {"chord_force": np.nan},
        {"chord_force": 3000 * kN},
        {"chord_moment": -500 * kNm},
        {"moments_in_plane": [np.nan, None]},
        {"degrees": [0, 45]},
        {"degrees": [-45, 45]},
        {"degrees": [np.nan, 45]},
        {"degrees": [90, 90]},
        {"chord": "HEA 200"},
        {"material": kp.custom_material("no strength", 210e3 * MPa)},
    ],
)
def test_nonsense_never_passes_and_has_a_reason(code, change):
    sound = {"chord": SQUARE, "braces": ["SHS 120x120x6"] * 2, "degrees": [45, 45], "gap": 60 * mm, "forces": [-kN, kN]}
    assert check("K", **sound, criteria=kp.Criteria(code)).passed
    found = check("K", **{**sound, **change}, criteria=kp.Criteria(code))
    assert not found.passed and not found.valid and found.reasons()
    assert not (found.resistance < 0).any()


def test_welds_come_in_the_users_order_and_need_a_force_to_be_sized_for_one():
    joint = "KT", ROUND, ["CHS 88.9x4", "CHS 88.9x8", "CHS 60.3x6"], [45, 45, 90]
    first, second, third = check(*joint).weld_throat
    assert 4 * mm < first < third < second
    assert np.isnan(check(*joint, criteria=kp.Criteria(welds="force")).weld_throat).all()


def test_reasons_follow_the_units_of_the_criteria():
    (reason,) = check("T", "CHS 88.9x4", ["CHS 60.3x2"], [90], criteria=kp.Criteria(units="US")).reasons()
    assert "wall is 0.07874 in" in reason


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"type": "KK"}, "Unknown joint type 'KK'"),
        ({"type": "K"}, "one entry a brace, which is 2 for type K"),
        ({"braces": "CHS 88.9x4"}, "braces must be a list"),
        ({"material": None}, "sections need a grade"),
        ({"angles": [45]}, "not in radians"),
        ({"gap": 0.02}, "Type Y has no gap"),
        ({"chord_force": "big"}, "chord_force must be a number"),
        ({"chord_force": [0, 1, 2], "chord_moment": [0, 1]}, r"shapes \(2,\) and \(3,\) do not broadcast"),
        ({"moments_in_plane": [kNm]}, "give forces too"),
        ({"criteria": kp.Criteria("allowable-stress", allowable_stress=100 * MPa)}, "no rules for joints"),
    ],
)
def test_refusals(change, message):
    sound = {"type": "Y", "chord": ROUND, "braces": ["CHS 88.9x4"], "angles": [45 * deg], "material": "S355"}
    with pytest.raises(kp.InputError, match=message):
        kp.check_joints(**{**sound, **change})
