"""What must hold for a joint under every code."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from codes.parts import brace, check, face, passes, steel, traced
from codes.test_properties import OF_BRACE, OF_FACE, faces, stacked, with_nan
from kingpost.codes.names import AISC_ASD, AISC_LRFD, EN_2005, EN_2024, STANDARDS
from kingpost.design.criteria import Criteria
from kingpost.design.single.joints import check_joints, tubes
from kingpost.sections import catalogue
from kingpost.units import deg, ft, inch, kip, kN, mm

quick = settings(max_examples=25, derandomize=True, deadline=None, database=None)
every_code = pytest.mark.parametrize("code", STANDARDS)
newer_codes = pytest.mark.parametrize("code", [EN_2024, AISC_LRFD])

LENGTH_POWERS = {
    "area": 2,
    "wel_y": 3,
    "wel_z": 3,
    "wpl_y": 3,
    "wpl_z": 3,
    "depth": 1,
    "width": 1,
    "wall": 1,
    "flange": 1,
}


def verdict(joint, code):
    findings = check(joint, code)
    return float(findings.utilisation()), int(findings.broken_limits())


@pytest.mark.thorough
@newer_codes
@quick
@given(st.one_of(*(st.lists(faces(count), min_size=3, max_size=3) for count in range(4))))
def test_arrays_single_values_and_traced_values_agree(code, joints):
    findings = check(stacked(joints), code)
    together = np.broadcast_arrays(findings.utilisation(), findings.broken_limits(), np.zeros(3))[:2]
    for joint, expected in zip(joints, zip(*together)):
        assert verdict(joint, code) == approx(expected)
        assert verdict(traced(joint), code) == approx(expected)


@newer_codes
@quick
@given(faces())
def test_a_joint_is_the_same_from_behind(code, joint):
    mirrored = joint._replace(
        braces=tuple(each._replace(lean=-each.lean) for each in reversed(joint.braces)),
        gaps=joint.gaps[::-1],
        force_left=joint.force_right,
        force_right=joint.force_left,
    )
    assert verdict(mirrored, code) == approx(verdict(joint, code))


def scaled(joint, length):
    """The same joint in another unit of length, at the same stresses."""

    def tube(own):
        return own._replace(**{name: getattr(own, name) * length**power for name, power in LENGTH_POWERS.items()})

    def loads(own, forces):
        moments = {name: getattr(own, name) * length**3 for name in ("moment_in_plane", "moment_out_of_plane")}
        return own._replace(**{name: getattr(own, name) * length**2 for name in forces}, **moments)

    return loads(joint, ("force_left", "force_right", "pull_behind", "reaction"))._replace(
        chord=tube(joint.chord),
        braces=tuple(loads(each, ("force",))._replace(tube=tube(each.tube)) for each in joint.braces),
        gaps=tuple(gap * length for gap in joint.gaps),
        bearing_length=joint.bearing_length * length,
    )


@every_code
@quick
@given(faces(), st.sampled_from([1 / mm, 1 / inch, 1 / ft]))
def test_utilisation_does_not_depend_on_the_unit_of_length(code, joint, length):
    assert check(scaled(joint, length), code).utilisation() == approx(check(joint, code).utilisation())


@newer_codes
@pytest.mark.parametrize("chord", ["CHS 200x10", "SHS 200x200x10"])
@pytest.mark.parametrize("gaps", [[], [60], [-50]])
def test_a_joint_with_nan_never_passes(code, chord, gaps):
    joint = face(chord, *[brace("CHS 100x5", 135, -10), brace("CHS 100x5", 45, 10)][: len(gaps) + 1], gaps=gaps)
    assert passes(joint, code)
    paths = [*OF_FACE, *OF_BRACE[:-1], "chord.fy", "chord.fu", "chord.wall", "braces.0.tube.fy", "braces.0.tube.fu"]
    paths += ["gaps.0", "eccentricities.0", "braces.1.lean"] if gaps else []
    assert [path for path in paths if passes(with_nan(joint, path), code)] == []


@every_code
@pytest.mark.parametrize(("kind", "count"), [("Y", 1), ("X", 1), ("K", 2), ("KT", 3)])
def test_no_joint_passes_on_a_resistance_that_is_negative_unknown_or_exceeded(code, kind, count):
    """Any sizes, angles, gaps and chord forces, most of them far outside the ranges."""
    random, size = np.random.default_rng(count), 20_000
    sections = [*catalogue("CHS"), *catalogue("SHS CF"), *catalogue("RHS")]
    chord, other = (tubes(sections, "S355").take(random.integers(len(sections), size=size)) for _ in range(2))
    forces = [sign * 10 ** random.uniform(0, 3, size) * kip for sign in (-1, 1, -1)[:count]]
    found = check_joints(
        kind,
        chord,
        [other] * count,
        [random.uniform(5, 90, size) * deg for _ in range(count - (count == 3))] + [90 * deg] * (count == 3),
        gap=random.uniform(-1.5, 1, size) * other.depth if count > 1 else None,
        chord_force=random.uniform(-1.5, 1.5, size) * chord.area * chord.fy,
        forces=forces,
        criteria=Criteria(code=code),
    )
    passed = found.passed
    assert 0 < passed.sum() < size / 4
    assert np.all((found.resistance[:, passed] > 0) & np.isfinite(found.resistance[:, passed]))
    assert not np.any(found.utilisation < 0)
    if count == 1:
        assert np.all(abs(forces[0][passed]) <= found.resistance[0, passed])


@every_code
@pytest.mark.parametrize(("chord", "tube"), [("SHS 200x200x8", "SHS 120x120x8"), ("CHS 219.1x6.3", "CHS 114.3x6.3")])
def test_an_idle_post_across_the_gap_does_not_help_the_diagonals(code, chord, tube):
    left, right, gap = brace(tube, 135, -600), brace(tube, 45, 600), 50
    beside = (gap - left.tube.depth / mm) / 2
    alone = face(chord, left, right, gaps=[gap], N0=-900)
    bridged = face(chord, left, brace(tube, 90, 0), right, gaps=[beside, beside], N0=-900)
    assert resistance(bridged, code) <= resistance(alone, code) * (1 + 1e-9)


def resistance(joint, code):
    return abs(joint.braces[0].force) / next(c.utilisation for c in check(joint, code).checks if c.name == "brace 1")


def sized(name, width):
    return steel(name, width=width * mm, depth=width * mm)


def under(chord, tube, n, *gaps):
    chord = steel(chord)
    braces = [brace(tube, 135, -100), brace(tube, 45, 100)][: len(gaps) + 1]
    return face(chord, *braces, gaps=gaps, N0=n * chord.area * chord.fy / kN)


def overlapped(ratio):
    return under("SHS 200x200x7", "SHS 100x100x5", 0, -ratio * 100 * 2**0.5)


EUROCODES, AISC = (EN_2005, EN_2024), (AISC_LRFD, AISC_ASD)
CONTINUOUS = {
    "chord stress changes sign, round": (lambda n: under("CHS 200x10", "CHS 100x5", n), 0, STANDARDS),
    "chord stress changes sign, round K": (lambda n: under("CHS 200x10", "CHS 100x5", n, 30), 0, STANDARDS),
    "chord stress changes sign, flat": (lambda n: under("SHS 200x200x10", "SHS 100x100x5", n), 0, STANDARDS),
    "k_n leaves 1": (lambda n: under("SHS 200x200x10", "SHS 100x100x5", n), -0.375, STANDARDS),
    "Qf meets its floor": (lambda n: under("SHS 200x200x10", "SHS 50x50x4", n), -0.5625, STANDARDS),
    "Qf meets its floor, round": (lambda n: under("CHS 200x10", "CHS 100x5", n), 0.4 ** (1 / 0.325) - 1, STANDARDS),
    "face gives way to side wall": (lambda b: under("SHS 200x200x6", sized("SHS 170x170x6", b), 0), 170, EUROCODES),
    "face gives way, AISC": (lambda b: under("SHS 200x200x6", sized("SHS 170x170x8", b), -0.8), 170, AISC),
    "full width": (lambda b: under("SHS 200x200x6", sized("SHS 170x170x6", b), 0), 200, STANDARDS),
    "effective width meets its cap": (lambda t: under(f"SHS 200x200x{t:.3f}", "SHS 100x100x5", 0, -90), 10, STANDARDS),
    "gap closes to an overlap": (lambda g: under("CHS 200x4", "CHS 100x4", 0, g), 0, (EN_2005, *AISC)),
    "least overlap": (overlapped, 0.25, STANDARDS),
    "half overlap": (overlapped, 0.5, STANDARDS),
    "least width ratio": (lambda d: under("CHS 200x5", sized("CHS 40x3", d), 0), 40, STANDARDS),
    "least angle": (lambda angle: face("CHS 200x10", brace("CHS 100x5", angle, -100)), 30, STANDARDS),
}


@pytest.mark.parametrize("boundary", CONTINUOUS)
@settings(quick, max_examples=4)
@given(step=st.floats(1e-7, 1e-5))
def test_resistance_is_continuous_at_a_boundary(boundary, step):
    joint_at, place, codes = CONTINUOUS[boundary]
    step *= max(abs(place), 1)
    for code in codes:
        below, above = (resistance(joint_at(place + side), code) for side in (-step, step))
        assert above == approx(below, rel=1e-3), code


@every_code
def test_the_step_at_80_per_cent_overlap_is_the_standard_s_own(code):
    """The heel's effective width gives way to its full width, and 80 % itself takes the higher value."""
    below, at, above = (resistance(overlapped(ratio), code) for ratio in (0.8 - 1e-6, 0.8, 0.8 + 1e-6))
    assert at == approx(above)
    assert at / below == approx((180 + 100 + 50) / (180 + 49 + 50))
