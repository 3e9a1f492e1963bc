"""Which changes of a chord's section are covered, and that a stepped length is safe against buckling."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import kingpost as kp
from kingpost.joints import splice_limits
from kingpost.model import NodeLoad, PointLoad
from kingpost.sections.arrays import Properties
from structures import PIN, ROLLER, ROOF, STEEL, bar, planar

THIN, THICK = "SHS 100x100x4", "SHS 100x100x8"
PUSH = NodeLoad("Q", "C", (-50e3, 0, 0))


def strut(left, right, loads=(PUSH,), length=4.0, at=0.5, supports=None, **options):
    nodes = {"A": (0, 0), "B": (at * length, 0), "C": (length, 0)}
    return planar(nodes, [bar("AB", left), bar("BC", right, **options)], supports or {"A": PIN, "C": ROLLER}, loads)


@pytest.mark.parametrize("code", ["EN1993:2005", "AISC360-22"])
@pytest.mark.parametrize(
    ("model", "reason"),
    [
        (strut(THIN, THICK), None),
        (strut("CHS 114.3x4", "CHS 114.3x6.3", material=kp.material("S275")), None),
        (strut(THIN, "SHS 120x120x5"), "another outer size"),
        (strut(THIN, "CHS 100x4"), "another outer size"),
        (strut("IPE 200", "IPE 220"), "not a tube"),
        (strut(THIN, "SHS 100x100x10"), "ratio of the spliced walls is 2.5"),
        (strut(THIN, "SHS 100x100x5 CF"), "cold-formed"),
        (strut(THIN, "SHS 100x100x5", material=kp.material("S235")), "thinner spliced tube"),
        (strut("RHS 120x80x5", "RHS 120x80x6.3", roll=np.pi / 2), "turns about its axis"),
    ],
)
def test_only_a_butt_weld_between_like_tubes_is_covered(model, reason, code):
    design = kp.check(model, criteria=kp.Criteria(code=code))
    joint = design.joints["B"]
    assert joint.type == "splice"
    assert design.passed == any("butt weld" in text for text in joint.details) == (reason is None)
    assert reason is None or any(reason in text for text in joint.not_covered)


def test_limits_take_whole_catalogues():
    tubes = Properties.of([(kp.section(name), STEEL) for name in (THIN, THICK, "SHS 100x100x10", "SHS 90x90x4")])
    limits = splice_limits(tubes.take(np.s_[:, None]), tubes.take(np.s_[None]))
    allowed = sum(limit.broken() for limit in limits) == 0
    assert allowed.astype(int).tolist() == [[1, 1, 0, 0], [1, 1, 1, 0], [0, 1, 1, 0], [0, 0, 0, 1]]


@pytest.mark.parametrize(("at", "covered"), [(0.145, False), (0.155, True)])
def test_a_splice_keeps_one_chord_size_from_the_toe_of_a_brace(at, covered):
    nodes = {"A": (-1, 0), "B": (0, 0), "S": (at, 0), "C": (1, 0), "D": (0, 1)}
    members = [bar("AB", THICK), bar("BS", THICK), bar("SC", THIN), bar("BD", "SHS 100x100x5")]
    design = kp.check(planar(nodes, members, {"A": PIN, "C": ROLLER}, [NodeLoad("Q", "D", (0, 0, 1e3))]))
    (clearance,) = (each for each in design.joints["B"].ranges if "splice" in each.name)
    assert (clearance.value, clearance.low, clearance.within) == (approx(at - 0.05), approx(0.1), covered)


@pytest.mark.parametrize("at", [0.15, 0.5, 0.85])
def test_a_stepped_strut_fails_before_its_critical_load(at):
    """Timoshenko and Gere's stepped column: k1 cot(k1 l1) + k2 cot(k2 l2) = 0."""
    length, stiffness = 12.0, [STEEL.E * kp.section(name).iy for name in (THIN, THICK)]

    def determinant(force):
        k = np.sqrt(force / np.array(stiffness))
        a, b = k * length * np.array([at, 1 - at])
        return k[0] * np.cos(a) * np.sin(b) + k[1] * np.cos(b) * np.sin(a)

    critical = brentq(determinant, *(np.pi**2 * each / length**2 for each in stiffness))
    design = kp.check(strut(THIN, THICK, [NodeLoad("Q", "C", (-critical, 0, 0))], length, at))
    assert design.analysis.buckling("Q")[0].factor == approx(1, rel=2e-3)
    assert [member.buckling_lengths for member in design.members.values()] == [approx((length, length))] * 2
    assert design.max_utilisation > 1


def test_a_thin_piece_answers_for_the_force_in_the_thick_one():
    """Each piece is below the Euler load of its own section over the whole length, and yet the strut buckles."""
    length, euler = 24.0, [np.pi**2 * STEEL.E * kp.section(name).iy / 24.0**2 for name in (THICK, THIN)]
    loads = [NodeLoad("Q", "B", (0.93 * (euler[1] - euler[0]), 0, 0)), NodeLoad("Q", "C", (-0.93 * euler[1], 0, 0))]
    design = kp.check(strut(THICK, THIN, loads, length, at=0.25))
    assert design.analysis.buckling("Q")[0].factor < 1
    assert design.members["BC"].compression == approx(0.93 * euler[0])
    assert not design.passed


def test_each_piece_takes_the_greatest_moment_of_its_length_with_no_help_from_the_diagram():
    design = kp.check(strut(THIN, THICK, [PUSH, PointLoad("Q", "BC", 1 / 3, (0, 0, -2e3))], at=0.25))
    assert design.members["AB"].moment == approx(2e3 * 4 / 4)
    assert not np.any(design._assessment.members.y.restrained_at_ends)


def test_a_spliced_truss_is_sized_and_passes():
    truss = kp.roof_truss(span=24, end_depth=1.5, mid_depth=1.5, panels=12, tie_spacing=4, splices=[5, 19])
    design = kp.size(truss, ROOF)
    assert design.passed
    for chord in ("top chord", "bottom chord"):
        assert len({(design.sized[piece].depth, design.sized[piece].width) for piece in truss.pieces_of(chord)}) == 1


def test_a_drawn_chord_that_changes_group_within_a_panel_is_spliced_there():
    lines = [
        ((0, 0), (1, 0), "thin"),
        ((1, 0), (4, 0), "thick"),
        ((0, 0), (2, 2), "rafters"),
        ((2, 2), (4, 0), "rafters"),
    ]
    model, _ = kp.model_from_lines(lines, supports={(0, 0): PIN, (4, 0): ROLLER})
    design = kp.check(model.with_sections({"thin": THIN, "thick": THICK, "rafters": THIN}))
    splice = design.joints[model.node_at((1, 0, 0))]
    assert (splice.type, splice.passed) == ("splice", True)
    assert [design.members[name].buckling_lengths[0] for name in splice.chord] == approx([4, 4])
