"""What must hold of any member checked to AISC 360-22, and the rules that no published example reaches."""

import re
from math import pi, sqrt

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from codes.american_parts import ASD, KIP_FT, LRFD, broken, member, passes, ratios, shape, shown, strength, working
from codes.parts import traced
from kingpost.codes.aisc360 import Method, check_member
from kingpost.rules.arrays import map_arrays
from kingpost.sections import generic_section, material
from kingpost.sections.arrays import Properties
from kingpost.units import ft, inch, kip, ksi
from rules.printed import evaluated

E = 29_000
COMBINED = "bending and axial force"
NAMES = ["HSS6.625x0.280", "HSS20.000x0.250", "HSS6x6x3/8", "HSS12x8x3/16", "HSS2x12x3/16", "W16x31", "W6x15"]
NAMES += ["CHS 168.3x8", "RHS 200x120x8 CF", "IPE 300"]

quick = settings(max_examples=40, derandomize=True, deadline=None, database=None)
members = st.builds(
    member,
    st.builds(shape, st.sampled_from(NAMES), fy=st.sampled_from([35, 50, 100])),
    P=st.integers(-150, 150),
    **dict.fromkeys(("My", "Mz", "T"), st.sampled_from([0, 0.01, 3, 15])),
    **dict.fromkeys(("Vz", "Vy"), st.sampled_from([0, 20])),
    length=st.sampled_from([3.0, 12.0, 40.0, 200.0]),
    psi=st.sampled_from([None, -1, 0, 1]),
)


def verdict(subject):
    findings = check_member(subject, LRFD)
    return float(findings.utilisation()), int(findings.broken_limits())


def stacked(subjects):
    first = subjects[0]
    return type(first)(*map(stacked, zip(*subjects))) if isinstance(first, tuple) else np.array(subjects)


@pytest.mark.thorough
@quick
@given(st.lists(members, min_size=4, max_size=4))
def test_arrays_single_values_and_traced_values_agree(subjects):
    findings = check_member(stacked(subjects), LRFD)
    for subject, expected in zip(subjects, zip(findings.utilisation(), findings.broken_limits())):
        assert verdict(subject) == approx(expected, nan_ok=True)
        assert verdict(traced(subject)) == approx(expected, nan_ok=True)


def test_sections_broadcast_against_loads():
    sections = map_arrays(lambda values: values[:, None], stacked([shape(name) for name in NAMES]))
    subject = member("W6x15", My=5, length=10)._replace(section=sections, compression=np.array([0, 10, 40]) * kip)
    expected = [[verdict(member(name, -P, 5, length=10))[0] for P in (0, 10, 40)] for name in NAMES]
    assert check_member(subject, LRFD).utilisation() == approx(np.array(expected))


@settings(quick, max_examples=150)
@given(members, st.sampled_from(list(Method)))
def test_no_utilisation_is_negative_and_only_an_uncovered_one_is_nan(subject, method):
    found = list(ratios(subject, method).values())
    assert not any(value <= 0 for value in found)
    assert np.isfinite(found).all() or broken(subject)


@quick
@given(members)
def test_more_load_or_length_never_helps(subject):
    """H1 steps down at p = 0.2, but only where it has already failed."""
    scale = np.linspace(0.05, 4, 80)
    y, z = (axis._replace(peak=axis.peak * scale, start=axis.start * scale) for axis in (subject.y, subject.z))
    y, z = (axis._replace(end=axis.end * scale, span=axis.span * scale) for axis in (y, z))
    longer = subject.lateral_length * scale
    for harder in (
        subject._replace(tension=subject.tension * scale, compression=subject.compression * scale),
        subject._replace(y=y, z=z, torque=subject.torque * scale),
        subject._replace(lateral_length=longer, z=subject.z._replace(buckling_length=longer)),
    ):
        found = np.fmin(check_member(harder, LRFD).utilisation() + 0 * scale, 1)
        assert np.diff(found).min() > -1e-3  # the Specification's rounded coefficients leave steps this small


@pytest.mark.parametrize("name", ["W18x50", "W6x15", "IPE 300", "HSS12x2x3/16"])
def test_flexure_is_continuous_at_the_limiting_lengths(name):
    limits = next(
        values for length in (8, 40) if "L_r" in (values := shown(member(name, My=1, length=length), COMBINED))
    )
    for limit in (limits["L_p"] / ft, limits["L_r"] / ft):
        below, above = (strength(name, "My", length=limit * side) for side in (1 - 1e-9, 1 + 1e-9))
        assert above == approx(below, rel=2e-3)


def yield_stress_at(ratio, coefficient, power=2):
    """The Fy in ksi at which a wall of this ratio meets the limit coefficient · (E / Fy)^(1 / power)."""
    return E * (coefficient / ratio) ** power


FLANGE, WEB, OUTSTAND, ROUND = 8 / 0.174 - 3, 24 / 0.233 - 3, 5.99 / 0.52, 20 / 0.233


@pytest.mark.parametrize(
    ("name", "force", "fy"),
    [
        *(("HSS8x8x3/16", "My", yield_stress_at(FLANGE, limit)) for limit in (1.12, 1.40)),
        ("HSS24x4x1/4", "My", yield_stress_at(WEB, 2.42)),
        *(("W6x15", force, yield_stress_at(OUTSTAND, 0.38)) for force in ("My", "Mz")),
        ("W6x15", "Mz", yield_stress_at(OUTSTAND, 1.0)),
        *(("HSS20.000x0.250", "My", yield_stress_at(ROUND, limit, 1)) for limit in (0.07, 0.31)),
        ("HSS20.000x0.250", "-P", yield_stress_at(ROUND, 0.11, 1)),
        ("HSS8x8x3/16", "-P", yield_stress_at(FLANGE, 1.40)),
        ("W6x15", "-P", yield_stress_at(OUTSTAND, 0.56)),
        *(("HSS24x4x1/4", "Vz", yield_stress_at(WEB, limit * sqrt(5))) for limit in (1.10, 1.37)),
        *(("HSS24x4x1/4", "T", yield_stress_at(WEB, limit)) for limit in (2.45, 3.07)),
    ],
)
def test_strength_is_continuous_at_the_limiting_wall_ratios(name, force, fy):
    below, above = (strength(shape(name, fy=fy * side), force) for side in (1 - 1e-6, 1 + 1e-6))
    assert above == approx(below, rel=4e-3)


def test_compression_is_continuous_where_buckling_turns_elastic():
    tube = shape("HSS6x6x3/8")
    length = 4.71 * sqrt(E / 50) * sqrt(tube.iy / tube.area) / ft
    found = [strength(tube, "-P", Method.NOMINAL, length=length * side) for side in (0.9999, 1.001)]
    assert found == approx([0.39 * 50 * tube.area / inch**2] * 2, rel=3e-3)


def test_slender_parts_take_their_elastic_stresses():
    """At a yield stress so high that each of them buckles elastically."""
    beam, tube, pipe = (shape(name, fy=300) for name in ("W6x15", "HSS24x4x1/4", "HSS20.000x0.250"))
    nominal = Method.NOMINAL
    assert strength(beam, "My", nominal) == approx(0.9 * E * 0.76 * 9.72 / OUTSTAND**2 / 12, rel=0.01)
    assert strength(pipe, "My", nominal) == approx(0.33 * E / ROUND * pipe.wel_y / inch**3 / 12)
    assert strength(pipe, "Vz", nominal) == approx(0.78 * E / ROUND**1.5 * pipe.area / inch**2 / 2)
    plate = pi**2 * E / (12 * (1 - 0.3**2)) / WEB**2  # times the buckling coefficient of 5
    assert strength(tube, "Vz", nominal) == approx(5 * plate * 2 * WEB * 0.233**2, rel=0.005)
    assert strength(tube, "T", nominal) == approx(5 * plate * tube.wt / inch**3 / 12, rel=0.005)


@pytest.mark.parametrize("name", ["IPE 300", "HSS12x2x3/16"])
def test_a_long_beam_takes_the_classical_critical_moment(name):
    s, length = shape(name), 300 * ft
    critical = pi / length * sqrt(s.E * s.iz * (s.G * s.it + (pi / length) ** 2 * s.E * s.iw))
    assert strength(s, "My", Method.NOMINAL, length=300) * KIP_FT == approx(critical, rel=0.025)


def test_a_column_held_sideways_but_free_to_twist_buckles_torsionally():
    column = member("W14x90", -100, length=5)._replace(lateral_length=40 * ft)
    expected = (pi**2 * E * 16_000 / 480**2 + 11_200 * 4.06) / (999 + 362)
    assert shown(column, "buckling about z")["F_e"] / ksi == approx(expected, rel=0.005)


def test_a_web_past_2_24_takes_the_ordinary_resistance_factor():
    assert strength("W16x26", "Vz") == approx(0.9 * 0.6 * 50 * 15.7 * 0.25)


@pytest.mark.parametrize(("psi", "C_b"), [(1, 1), (0, 5 / 3), (-1, 25 / 11)])
def test_a_linear_diagram_raises_the_lateral_strength(psi, C_b):
    assert strength("W18x50", "My", length=40, psi=psi) == approx(C_b * strength("W18x50", "My", length=40))


def test_a_load_across_the_member_or_a_missing_restraint_cancels_the_gains():
    linear = member("W18x50", -5, My=50, length=30, psi=-1)
    for y in (linear.y._replace(span=10 * KIP_FT), linear.y._replace(restrained_at_ends=np.False_)):
        values = shown(linear._replace(y=y), COMBINED)
        assert (values["C_b"], values["C_m,y"]) == (1, 1)
    values = shown(linear._replace(z=linear.z._replace(restrained_at_ends=np.False_)), COMBINED)
    assert (values["C_b"], values["C_m,y"]) == approx((1, 0.2))


@pytest.mark.parametrize("length", [0, 30, 150])
def test_a_tube_laid_flat_is_as_strong_about_the_other_axis(length):
    for upright, flat in (("My", "Mz"), ("Mz", "My"), ("Vz", "Vy"), ("T", "T"), ("-P", "-P")):
        expected = strength("HSS12x2x3/16", upright, length=length)
        assert strength("HSS2x12x3/16", flat, length=length) == approx(expected)


@pytest.mark.parametrize(("fy", "fu", "expected"), [(50, 62, 45), (50, 55, 41.25), (50, np.nan, 45), (80, np.nan, 60)])
def test_tension_is_the_lower_of_yielding_and_rupture(fy, fu, expected):
    tube = shape("HSS6x6x3/8", fy=fy)._replace(fu=np.float64(fu * ksi))
    assert strength(tube, "P") == approx(expected * tube.area / inch**2)
    remarks = check_member(member(tube, 10), LRFD).remarks
    assert any("no fu" in each.text for each in remarks if each.applies and each.provisional) == np.isnan(fu)


def test_torsion_joins_the_other_forces_from_a_fifth_of_its_strength():
    torque, moment = strength("HSS6x4x1/4", "T"), strength("HSS6x4x1/4", "My")
    assert "torsion with other forces" not in ratios(member("HSS6x4x1/4", My=moment, T=0.19 * torque))
    assert ratios(member("HSS6x4x1/4", My=moment, T=0.3 * torque))["torsion with other forces"] == approx(1.09)


def test_a_very_slender_strut_passes_with_a_remark():
    strut = member("HSS2x2x1/8", -1, length=15)
    assert passes(strut)
    assert [each.text[:7] for each in check_member(strut, LRFD).remarks if each.applies] == ["L_c / r"]


BAR = Properties.of([(generic_section("bar", 1e-3), material("A36"))]).take(0)


@pytest.mark.parametrize(
    ("subject", "reason"),
    [
        (member(BAR, 1), "given by its properties"),
        (member("HSS30x0.1", -1), "D / t"),
        (member(shape("W16x26", fy=140), My=1), "web is not compact"),
        (member("HSS30x4x3/16", My=1), "h / t of a web"),
        (member("HSS4x30x3/16", Mz=1), "b / t of a web"),
        (member("HSS40x4x1/8", T=1), "in torsion"),
        (member("W16x31", T=1), "warping"),
        (member("HSS6x6x3/8", -1, length=np.nan), "sway"),
        (member("W16x31", My=1, length=np.nan), "sway"),
        (member("HSS2x12x3/16", Mz=1, length=np.nan, length_z=5), "sway"),
        (member(shape("W6x15", fy=110), 1), "yield strength"),
    ],
)
def test_what_is_not_covered_fails_with_its_reason(subject, reason):
    assert any(reason in name for name in broken(subject))


def test_a_member_that_can_sway_is_covered_where_no_length_is_needed():
    assert passes(member("HSS6x6x3/8", 10, My=1, Mz=1, length=np.nan))
    assert passes(member("W16x31", 10, Mz=1, length=np.nan))


OF_AXIS = [(axis, name) for axis in "yz" for name in ("shear", "peak", "start", "end", "span", "buckling_length")]


@pytest.mark.parametrize("name", ["HSS8x4x1/4", "W6x15"])
def test_a_member_with_nan_never_passes(name):
    subject, nan = member(name, -2, 1, length=5, psi=0), np.float64("nan")
    spoilt = [subject._replace(**{field: nan}) for field in ("tension", "compression", "torque", "lateral_length")]
    for part, field in (*OF_AXIS, ("section", "fy"), ("section", "E"), ("section", "wall")):
        spoilt.append(subject._replace(**{part: getattr(subject, part)._replace(**{field: nan})}))
    assert passes(subject)
    assert not any(map(passes, spoilt))


@pytest.mark.thorough
@pytest.mark.parametrize("method", [LRFD, ASD])
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    "forces",
    [
        {"P": -20, "My": 10, "Mz": 2, "Vz": 5, "Vy": 2, "T": 9, "length": 9, "psi": -0.5},
        {"P": 90, "My": 10, "Mz": 2, "Vz": 5, "length": 120},
    ],
)
def test_every_working_can_be_followed(name, forces, method):
    subject = member(name, **forces)
    for check, utilisation in ratios(subject, method).items():
        steps = working(subject, check, method)
        assert steps[-1].value == approx(utilisation)
        assert len({step.symbol for step in steps}) == len(steps), [step.symbol for step in steps]
        for place, step in enumerate(steps):
            assert evaluated(step.substituted) == approx(evaluated(step.result), rel=5e-3, abs=1e-4), step
            later = " ".join(f"{each.formula} {each.reason}" for each in steps[place + 1 :])
            assert step is steps[-1] or step.symbol in re.findall(r"\w+(?:,\w+)*", later), step
