import math
from dataclasses import replace

import pytest

from kingpost.design import Criteria
from kingpost.design.verdicts import show_utilisation
from kingpost.model import LineLoad, NodeLoad
from kingpost.sections import generic_section, section
from report.reports import ROOF, Report, hanger, truss

ALLOWABLE = Criteria("allowable-stress", allowable_stress=100e6)
BAR = generic_section("bar", 1e-3, 1e-6, 1e-6, 1e-6)


@pytest.fixture(scope="module")
def roof():
    return Report(truss(), ROOF)


@pytest.fixture(scope="module")
def failing():
    return Report(truss(chord="SHS 50x50x3.2", brace="CHS 48.3x3.2", span=30, panels=12), ROOF)


def test_summary_gives_the_verdict_and_the_mass_per_plan_area(roof):
    mass, purlins = roof.design.mass, 7 * 4 * section("IPE 160").mass_per_metre
    assert roof.verdict == "PASSED"
    assert (
        f"{mass:.0f} kg, or {mass / 48:.1f} kg/m² of plan without purlins and {(mass + purlins) / 48:.1f} kg/m² with"
        in roof.text("summary")
    )


def test_groups_add_up(roof):
    *groups, total = roof.rows("groups")
    assert groups[1][:5] == ["bottom chord", "SHS 100x100x6.3", "S355", "6", "12.00"]
    assert sum(float(row[5]) for row in groups) == pytest.approx(float(total[3]), abs=0.3)


def test_every_assumption_and_detail_is_printed(roof):
    assert all(text in roof.text("inputs") for text in roof.design.assumptions)
    places = {text: joints.split(", ") for text, joints in roof.rows("details")}
    assert places
    assert all(joint.name in places[text] for joint in roof.design.joints.values() for text in joint.details)


def test_snow_and_its_reaction_agree_with_statics(roof):
    snow = next(row for row in roof.rows("cases") if row[0] == "S1")
    assert snow[-3:] == ["0.800", "0.640", f"−{0.64 * 48:.1f}"]
    *_, greatest, combination = roof.rows("ultimate-reactions")[-1]
    reactions = [roof.design.analysis.reaction("B6", name)[2] for name in roof.design.analysis.combinations]
    assert greatest == f"{max(reactions) / 1e3:.2f}"
    assert combination in [row[0] for row in roof.rows("combinations")]


@pytest.mark.parametrize("name", ["roof", "failing"])
def test_tables_agree_with_the_design(name, request):
    report = request.getfixturevalue(name)
    for table, results in (("members", report.design.members), ("joints", report.design.joints)):
        rows = {row[0].split()[0]: row for row in report.rows(table) if row[0]}
        assert list(rows) == list(results)
        for result in results.values():
            shown = show_utilisation(result.utilisation).replace("inf", "∞")
            assert rows[result.name][-2] == (shown if result.valid else f"({shown})")
            assert rows[result.name][-1].removesuffix(" provisional") == result.status


def test_provisional_joints_are_marked_and_no_others(roof):
    marked = {row[0] for row in roof.rows("joints") if row[-1].endswith("provisional")}
    assert marked == {joint.name for joint in roof.design.joints.values() if joint.provisional} != set()
    assert "Some results rest on provisional rules" in roof.text("summary")


def test_provisional_wind_marks_its_combinations():
    report = Report(truss(shape="monopitch", mid_depth=2.3, panels=4), ROOF)
    assert any(places.startswith("Load cases W1") for _, places in report.rows("provisional"))
    assert any("W1" in name for name, _ in report.rows("combinations"))
    assert all(name.endswith("provisional") for name, _ in report.rows("combinations") if name.endswith("W1"))
    assert "W1 provisional" in report.text("loads")


def test_working_covers_groups_joint_types_bearings_and_ridge(roof):
    working = roof.text("working")
    assert all(f"governs the group “{group}”" in working for group in roof.design.model.groups)
    assert all(f"Type {joint.type}:" in working for joint in roof.design.joints.values())
    assert all(f"Joint {name} " in working for name in ("B0", "B6", "T3"))


def test_a_failing_design_lists_every_problem(failing):
    assert failing.verdict == "NOT PASSED"
    assert all(problem in failing.text("summary") for problem in failing.design.problems)
    unfolded = failing.part("summary").partition("<details>")[0]
    assert all(f"<li>{kind}" in unfolded for kind in ("Member", "Joint", "Deflection"))


def test_working_of_a_tie_matches_the_closed_form():
    area = math.pi * (60.3 - 4) * 4
    working = Report(hanger(100e3)).text("member-1")
    assert f"= {area:.1f} mm² · 355 MPa / 1 = {area * 0.355:.1f} kN" in working
    assert "Utilisation 0.40 ≤ 1 passed" in working


def test_a_bare_failure_never_reads_as_one():
    report = Report(hanger(100.001e3, BAR), criteria=ALLOWABLE)
    assert report.verdict == "NOT PASSED"
    assert report.rows("members")[0][-2:] == ["1.01", "failed"]
    assert "Utilisation 1.01 > 1 failed" in report.text("member-1")
    assert "1.01" in report.labels


def test_a_pass_says_what_was_not_checked():
    report = Report(hanger(50e3, BAR), criteria=ALLOWABLE)
    assert report.verdict == "PASSED"
    for caveat in ("Bending, buckling and joints are not checked", "Deflection is not checked", "alone, unfactored"):
        assert caveat in report.text("summary")
    assert f"{50e3 * 2 / 210e9 / 1e-3 * 1e3:.1f} mm" in report.labels


def test_what_cannot_be_computed_never_reads_as_passed():
    report = Report(hanger(-10e3, BAR))
    assert math.isnan(report.design.max_utilisation)
    assert report.verdict == "NOT PASSED"
    assert report.rows("members")[0][-2:] == ["unknown", "not covered"]
    assert "status passed" not in report.html


def test_equal_loads_share_a_row_and_those_from_the_roof_are_not_repeated():
    hung = tuple(NodeLoad("G", node, (0, 0, -2e3)) for node in ("B1", "B3"))
    report = Report(replace(truss(panels=4), loads=(*hung, LineLoad("G", "B0-B1", (0, 0, -500)))), ROOF)
    assert report.rows("own-loads") == [
        ["G", "nodes B1, B3", "(0, 0, −2) kN"],
        ["G", "member B0-B1", "(0, 0, −0.5) kN per metre of member"],
    ]
