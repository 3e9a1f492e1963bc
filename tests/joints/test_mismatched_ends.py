"""Two lengths of one section that are not in line with each other are no single bar."""

import pytest

import kingpost as kp
from structures import PIN, ROLLER, bar, planar


def beam(section, braced=False, first=None, **second):
    nodes = {"A": (0, 0), "B": (2, 0), "C": (4, 0), **({"D": (2, 1)} if braced else {})}
    members = [bar("AB", section, role="chord", **first or {}), bar("BC", section, role="chord", **second)]
    members += [bar("BD", "CHS 60.3x4", role="brace", buckling_span=(2, 2))] * braced
    return kp.check(planar(nodes, members, {"A": PIN, "C": ROLLER}, [kp.NodeLoad("G", "B", (0, 0, -2e3))]))


@pytest.mark.parametrize("braced", [False, True])
@pytest.mark.parametrize(
    ("section", "degrees", "matches"),
    [
        ("RHS 150x100x6.3", 90, False),
        ("RHS 150x100x6.3", 30, False),
        ("RHS 150x100x6.3", 180, True),
        ("SHS 120x120x6.3", 90, True),
        ("CHS 139.7x6.3", 90, True),
    ],
)
def test_a_chord_that_turns_about_its_axis(section, degrees, matches, braced):
    design = beam(section, braced, roll=degrees * kp.units.deg)
    assert design.passed == matches
    assert matches or "turned" in design.joints["B"].not_covered[0]


@pytest.mark.parametrize(
    ("section", "braced", "degrees", "matches"),
    [
        ("RHS 150x100x6.3", False, 0.3, True),
        ("RHS 150x100x6.3", False, 0.7, False),
        ("RHS 150x100x6.3", True, 0.3, True),
        ("RHS 150x100x6.3", True, 0.7, False),
        ("CHS 139.7x6.3", True, 20, True),
        ("IPE 200", False, 20, False),
    ],
)
def test_the_checks_and_the_parts_agree_on_a_slight_roll(section, braced, degrees, matches):
    design = beam(section, braced, roll=degrees * kp.units.deg)
    assert design.passed == matches
    assert any("No joint is detailed" in each for each in kp.detail(design).warnings) != matches


def tie(section, second, roll=0, **options):
    members = [bar("AB", section, group="tie"), bar(second, section, group="tie", roll=roll * kp.units.deg)]
    nodes, pull = {"A": (0, 0), "B": (1, 0), "C": (2, 0)}, kp.NodeLoad("G", "C", (20e3, 0, 0))
    return planar(nodes, members, {"A": PIN, "C": ROLLER}, [pull], **options)


@pytest.mark.parametrize(
    ("section", "second", "degrees", "matches"),
    [
        ("L 70x70x6", "BC", 0, True),
        ("L 70x70x6", "CB", 0, False),
        ("L 70x70x6", "BC", 180, False),
        ("2L 70x70x6", "CB", 0, True),
        ("2L 70x70x6", "BC", 180, False),
        ("IPE 200", "CB", 180, True),
    ],
)
def test_the_checks_and_the_parts_agree_on_a_section_that_faces_the_other_way(section, second, degrees, matches):
    design = kp.check(tie(section, second, degrees))
    assert design.passed == matches
    assert matches or "same direction and roll" in design.problems[0]
    assert any("No joint is detailed" in each for each in kp.detail(design).warnings) != matches


@pytest.mark.parametrize(("second", "matches"), [("BC", True), ("CB", False)])
def test_sizing_sees_that_an_angle_from_the_catalogue_would_face_the_other_way(second, matches):
    assert kp.size(tie(None, second, catalogues={"tie": (kp.section("L 70x70x6"),)})).passed == matches


def test_a_bar_that_steps_aside():
    raised = ((0, 0, 0.2),) * 2
    assert "rigid offset" in beam("RHS 150x100x6.3", offsets=raised).problems[0]
    assert beam("RHS 150x100x6.3", first={"offsets": raised}, offsets=raised).passed
