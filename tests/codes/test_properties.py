"""What must hold for any member or joint."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from codes.parts import brace, check, face, member, passes, steel, traced
from kingpost.units import kN, kNm

quick = settings(max_examples=30, derandomize=True, deadline=None, database=None)

CHORDS = [steel(name) for name in ("CHS 168.3x8", "SHS 150x150x8", "RHS 200x120x8 CF")]
BRACES = [steel(name) for name in ("CHS 60.3x4", "CHS 88.9x5", "SHS 70x70x4", "RHS 120x110x6", "SHS 140x140x6")]
OTHERS = [steel(name) for name in ("SHS 200x200x4", "RHS 300x100x5", "RHS 100x200x6", "IPE 300", "HEA 300")]

forces, moments = st.integers(-400, 400), st.sampled_from([0, 1, 7])


@st.composite
def faces(draw, count=None):
    angles = [[], [60], [135, 50], [140, 90, 45]][draw(st.integers(0, 3)) if count is None else count]
    braces = [
        brace(draw(st.sampled_from(BRACES)), angle, draw(forces), moment_in_plane=draw(moments) * kNm)
        for angle in angles
    ]
    return face(
        draw(st.sampled_from(CHORDS)),
        *braces,
        gaps=[draw(st.sampled_from([-40, -25, 20, 50, 200])) for _ in angles[1:]],
        moment_in_plane=draw(moments) * kNm,
        kink=draw(st.sampled_from([0.0, 0.1])),
        bearing_length=0.2,
        **{name: draw(forces) * kN for name in ("force_left", "force_right", "pull_behind", "reaction")},
    )


members = st.builds(
    member,
    st.sampled_from(CHORDS + BRACES + OTHERS),
    N=forces,
    **dict.fromkeys(("My", "Mz", "T"), moments),
    **dict.fromkeys(("Vz", "Vy"), st.sampled_from([0, 20, 200])),
    length=st.sampled_from([1.0, 4.0, 12.0]),
    psi=st.sampled_from([-0.5, 0, 1]),
)
alike = st.one_of(*(st.lists(each, min_size=3, max_size=3) for each in (members, *map(faces, range(4)))))


def verdict(subject):
    findings = check(subject)
    return float(findings.utilisation()), int(findings.broken_limits())


def stacked(subjects):
    """One subject whose numbers are arrays."""
    first = subjects[0]
    if not isinstance(first, tuple):
        return first if isinstance(first, (str, bool)) else np.array(subjects)
    parts = [stacked(each) for each in zip(*subjects)]
    return type(first)(*parts) if hasattr(first, "_fields") else tuple(parts)


@pytest.mark.thorough
@quick
@given(alike)
def test_arrays_single_values_and_traced_values_agree(subjects):
    findings = check(stacked(subjects))
    together = np.broadcast_arrays(findings.utilisation(), findings.broken_limits(), np.zeros(3))[:2]
    for subject, expected in zip(subjects, zip(*together)):
        assert verdict(subject) == approx(expected)
        assert verdict(traced(subject)) == approx(expected)


@quick
@given(faces())
def test_a_joint_is_the_same_from_behind(joint):
    mirrored = joint._replace(
        braces=tuple(each._replace(lean=-each.lean) for each in reversed(joint.braces)),
        gaps=joint.gaps[::-1],
        force_left=joint.force_right,
        force_right=joint.force_left,
    )
    assert verdict(mirrored) == approx(verdict(joint))


@quick
@given(faces())
def test_no_brace_passes_at_ten_times_the_squash_load_of_the_chord(joint):
    for index, each in enumerate(joint.braces):
        crushed = each._replace(force=-10 * joint.chord.area * joint.chord.fy)
        assert (
            check(joint._replace(braces=(*joint.braces[:index], crushed, *joint.braces[index + 1 :]))).utilisation() > 1
        )


@quick
@given(members)
def test_more_axial_force_or_length_never_helps_a_member(subject):
    harder = subject._replace(tension=1.3 * subject.tension, compression=1.3 * subject.compression)
    longer = subject._replace(z=subject.z._replace(buckling_length=20.0), lateral_length=20.0)
    assert min(verdict(harder)[0], verdict(longer)[0]) >= verdict(subject)[0] - 1e-12


def with_nan(subject, path):
    name, _, rest = path.partition(".")
    if name.isdigit():
        return tuple(with_nan(each, rest) if place == int(name) else each for place, each in enumerate(subject))
    return subject._replace(**{name: with_nan(getattr(subject, name), rest)}) if name else np.float64("nan")


OF_AXIS = [f"{axis}.{name}" for axis in "yz" for name in ("shear", "peak", "start", "end", "span", "buckling_length")]
OF_BRACE = [
    f"braces.0.{name}" for name in ("force", "theta", "moment_in_plane", "moment_out_of_plane", "pinned_length")
]
OF_FACE = ["force_left", "force_right", "moment_in_plane", "moment_out_of_plane", "pull_behind", "reaction", "kink"]


@pytest.mark.parametrize("path", ["tension", "compression", "torque", "lateral_length", "section.fy", *OF_AXIS])
def test_a_member_with_nan_never_passes(path):
    subject = member("RHS 200x100x8", N=-10, My=1, length=2, psi=0)
    assert passes(subject)
    assert not passes(with_nan(subject, path))


@pytest.mark.parametrize("chord", ["CHS 200x10", "SHS 200x200x10"])
@pytest.mark.parametrize("gaps", [[], [60], [-50]])
def test_a_joint_with_nan_never_passes(chord, gaps):
    braces = [brace("CHS 100x5", 135, -10), brace("CHS 100x5", 45, 10)][: len(gaps) + 1]
    joint = face(chord, *braces, gaps=gaps)
    assert passes(joint)
    paths = [*OF_FACE, *OF_BRACE, "chord.fy", "braces.0.tube.fy"]
    paths += ["gaps.0", "eccentricities.0", "braces.1.lean"] if gaps else []
    assert [path for path in paths if passes(with_nan(joint, path))] == []
