"""A hinge is a connection that someone must design, unless it is the usual idealisation of a triangulated truss."""

from dataclasses import replace

import pytest

import kingpost as kp
from kingpost.model import RIGID, End, NodeLoad
from structures import FIXED, PIN, ROLLER, ROOF, bar, planar, small_truss

LINE = {"A": (0, 0), "B": (2, 0), "C": (4, 0)}
DOWN = [NodeLoad("G", "B", (0, 0, -500.0))]


def hinged_at(design):
    return {name for name, joint in design.joints.items() if any("hinged" in text for text in joint.not_covered)}


@pytest.mark.parametrize("supports", [{"A": FIXED, "C": ROLLER}, {"A": PIN, "B": ROLLER, "C": ROLLER}])
@pytest.mark.parametrize("end", [End(ry=0.0, rz=0.0), End(ry=1e5), End(rz=0.0)])
@pytest.mark.parametrize("options", [{"group": "AB"}, {}, {"section": "SHS 100x100x6.3"}])
def test_a_hinge_between_members_in_line_is_not_covered(supports, end, options):
    design = kp.check(planar(LINE, [bar("AB"), bar("BC", ends=(end, RIGID), **options)], supports, DOWN))
    assert (design.passed, hinged_at(design)) == (False, {"B"})


def test_a_code_that_checks_no_joints_takes_a_hinge():
    model = planar(LINE, [bar("AB"), bar("BC", pinned=True)], {"A": FIXED, "C": ROLLER}, DOWN)
    assert kp.check(model, criteria=kp.Criteria("allowable-stress", allowable_stress=150e6)).passed


def test_the_crown_of_a_three_pinned_frame_is_not_covered():
    nodes = {"A": (0, 0), "D": (0, 2), "B": (2, 3), "E": (4, 2), "C": (4, 0)}
    members = [bar(name, group="frame", pinned=(False, name == "DB")) for name in ("AD", "DB", "BE", "EC")]
    assert hinged_at(kp.check(planar(nodes, members, {"A": PIN, "C": PIN}, DOWN))) == {"B"}


def test_a_post_does_not_excuse_a_hinge_in_a_beam():
    members = [bar("AB"), bar("BC", pinned=True), bar("BD", "SHS 60x60x4")]
    model = planar({**LINE, "D": (2, 1)}, members, {"A": FIXED, "C": ROLLER}, DOWN)
    assert hinged_at(kp.check(model)) == {"B"}


def test_a_triangulated_truss_may_be_analysed_with_pins():
    truss = small_truss()
    pinned = tuple(replace(member, ends=bar("AB", pinned=True).ends) for member in truss.members)
    assert kp.check(replace(truss, members=pinned), ROOF).passed


@pytest.mark.parametrize("code", ["EN1993:2005", "AISC360-22"])
def test_braces_known_by_their_properties_aim_at_their_nodes(code, tmp_path):
    truss = small_truss(web="warren", braces="rigid", panels=6)
    path = tmp_path / "bar.toml"
    path.write_text(
        '[nodes]\nA = [0, 0, 0]\nB = [1, 0, 0]\n[[members]]\nnodes = ["A", "B"]\nsection = "P"\n'
        "[sections.P]\narea = 2000\niy = 4e6\niz = 4e6\nit = 8e6\n"
    )
    model = truss.with_sections(dict.fromkeys(truss.groups, kp.read_project(path).model.members[0].section))
    design = kp.check(model, ROOF, kp.Criteria(code))
    assert design.mass == pytest.approx(2000e-6 * 7850 * model.lengths.sum())
    assert 0 < design.deflection.value < 0.064
    assert not design.passed
    assert not any("nan" in text for text in design.problems)
