"""The report, the drawings and result.json of a braced frame."""

import itertools
import json
import math
import re
from dataclasses import replace
from html import unescape

import numpy as np
import pytest
from pytest import approx
from shapely import affinity, box

import kingpost as kp
from bays import ANGLE, TUBE, checked_bay
from kingpost.design.frame_forces import base_cases, beam_ends, level_loads, splices
from kingpost.design.pieces import pieces_of
from kingpost.forms.frames import SCHEMES
from kingpost.report.figures import frame_elevation, sketch_connection
from kingpost.report.figures.bolt_pattern import pattern_of
from kingpost.report.figures.labels import FONT_SIZE, width_of
from report.reports import Report, text_of

US = kp.Criteria(code="AISC360-22", units="US")


@pytest.fixture(scope="module")
def report():
    return Report(checked_bay("tension-only", ANGLE, storeys=[4, 4], storeys_per_column=1).model)


def texts(svg):
    return [unescape(text) for text in re.findall(r"<text[^>]*>(.*?)</text>", svg)]


def text_boxes(svg):
    for attributes, text in re.findall(r"<text([^>]*)>(.*?)</text>", svg):
        turn = re.search(r"rotate\((\S+?)[ )]", attributes)
        x, y = map(float, re.search(r'(?: x="|translate\()([-\d.]+)(?:" y="| )([-\d.]+)', attributes).groups())
        width = width_of(unescape(text)) - 1
        left = x - width / 2 * ("middle" in attributes)
        yield affinity.rotate(box(left, y - 0.75 * FONT_SIZE, left + width, y), float(turn[1]), origin=(x, y))


def test_the_summary_says_what_governs_and_what_is_left_to_others(report):
    design, summary = report.design, report.text("summary")
    worst = max(design.connections.values(), key=lambda each: each.utilisation)
    assert report.verdict == "PASSED"
    assert f"Connection {worst.name}, {worst.bolting} {worst.governing.name}" in summary
    assert "Drift Storey 1" in summary
    assert "column splices and bases are not designed here" in summary


def test_it_says_when_a_connection_governs_a_brace():
    """The tie's whole section carries the force, but its net section does not."""
    report = Report(checked_bay("tension-only", ANGLE, wind=210e3).model)
    assert report.design.members["A0-B1"].passed
    assert "The connection, and not the member, governs braces 1" in report.text("summary")
    assert report.rows("braces")[0][-1] == "the connection"


def test_no_word_of_trusses_is_used(report):
    text = " ".join(report.text(part) for part in ("summary", "inputs", "loads", "figures", "results", "working"))
    assert not re.findall(r"truss|chord|purlin|welded joint", text, re.IGNORECASE)


def test_each_connection_is_listed_and_mirror_images_share_a_drawing(report):
    rows = {row[0]: row for row in report.rows("connections")}
    for name, connection in report.design.connections.items():
        assert rows[name][1:3] == [
            f"{force / 1e3:.1f}" for force in (connection.tension, connection.tension_resistance)
        ]
    assert len(re.findall('<figure id="detail-', report.html)) == 6
    assert "Governing check" in report.text("connection-1")
    assert set(re.findall('href="#([^"]+)"', report.html)) <= set(re.findall(' id="([^"]+)"', report.html))


def test_storeys_loads_and_masses_are_tabled(report):
    assert [row[:3] for row in report.rows("storeys")] == [["2", "4.00", "0.0"], ["1", "4.00", "0.0"]]
    assert report.rows("storey-loads")[-1] == ["All", "100.0", "120.0", "−120.0"]
    members, plates, bolts, total = (float(row[1]) for row in report.rows("masses"))
    assert (members, plates + bolts) == approx((report.design.mass, report.design.connection_mass), abs=0.11)
    assert total == approx(members + plates + bolts, abs=0.2)


def test_the_forces_for_others_agree_with_statics():
    """A single diagonal under a wind of 60 kN, and 10 kN/m on the beam. Second-order effects add a little."""
    design = checked_bay("single", TUBE)
    wind, shear = 1.5 * 60e3, 1.35 * (10e3 + 42.2 * 9.81) * 5 / 2
    left, right = beam_ends(design)
    assert (left.alone[0], right.alone[0]) == approx((shear, shear), rel=0.02)
    assert left.alone[2] == approx(wind, rel=0.03)
    assert left.with_braces is None
    # In tension the brace pulls the beam's end down, and in compression it pushes it into the column.
    assert right.with_braces[0] == approx(shear + wind * 4 / 5, rel=0.03)
    assert right.with_braces[2] == approx(wind, rel=0.03)
    bases = {(each.node, each.case): each for each in base_cases(design)}
    assert bases["B0", "most load"].down == approx(shear + wind * 4 / 5, rel=0.06)
    assert bases["A0", "most uplift"].shear == approx(wind, rel=0.03)
    assert bases["A0", "most uplift"].down == approx(shear / 1.35 - wind * 4 / 5, rel=0.1)
    assert level_loads(design)["G"] == approx(np.array([[0, 50e3]]))


def test_the_moments_of_a_rigid_beam_end_and_a_sprung_base_are_listed():
    model = checked_bay("single", TUBE, wind=0, beam_eccentricity=0).model
    members = (replace(each, ends=(kp.RIGID, kp.PINNED)) if "beams" in each.group else each for each in model.members)
    springs = {"A0": {"ry": 1e12}, "A1": {"x": 1e12}}
    report = Report(replace(model, members=tuple(members), springs=springs, shear_deformation=False))
    # Moment distribution: a propped beam on a column that is clamped at its foot and held at its head.
    beam, column = 3 * 8356 / 5, 4 * 5696 / 4
    moment = 1.35 * (10 + 42.2 * 9.81e-3) * 5**2 / 8 * column / (beam + column)
    left, right = (row[-1] for row in report.rows("beam-ends"))
    assert (float(left), right) == (approx(moment, rel=0.01), "pin")
    (foot,) = (row for row in report.rows("bases") if row[1] == "most moment")
    assert abs(float(foot[4].replace("−", "-"))) == approx(moment / 2, rel=0.01)


def test_a_splice_carries_the_column_above_it(report):
    design = report.design
    found = splices(design, pieces_of(design))
    assert [each.node for each in found] == ["A1", "B1"] == [row[0] for row in report.rows("splices")]
    assert found[0].compression == approx(design.members["A1-A2"].compression)


def test_a_drawing_gives_the_distances_that_were_checked(report):
    for name in ("A0-B1 at A0", "crossing A1x"):
        checked = {each.name: each.value for each in report.design.connections[name].ranges}
        note = f"end {1e3 * checked['end distance']:.0f}, pitch {1e3 * checked['pitch']:.0f}, edge "
        assert any(text.startswith(note) for text in texts(sketch_connection(report.design, name)))


@pytest.mark.parametrize("scheme", ["crossed", "tension-only"])
def test_the_bolt_through_a_continuous_angle_is_no_part_of_the_pattern(scheme):
    design = checked_bay(scheme, ANGLE)
    site = next(site for site in design.model.framing.sites if site.through)
    connection = design.connections[site.name]
    pattern = pattern_of(site, connection, pieces_of(design))
    assert 2 * len(pattern.lines) * len(pattern.stations[1:-1]) == len(connection.bolts) - 1


def test_the_elevation_names_sections_and_dimensions():
    design = checked_bay("chevron", TUBE, US)
    assert {"HEB 200", "IPE 300", TUBE, "16.40 ft", "13.12 ft", "A", "B"} <= set(texts(frame_elevation(design)))


@pytest.mark.thorough
@pytest.mark.parametrize(("scheme", "criteria"), list(zip(SCHEMES, itertools.cycle([None, US]))))
def test_no_text_of_a_drawing_lies_on_another(scheme, criteria):
    design = checked_bay(scheme, ANGLE if scheme == "tension-only" else TUBE, criteria)
    names = list(design.connections)
    for svg in (frame_elevation(design), sketch_connection(design, names[0]), sketch_connection(design, names[-1])):
        boxes = list(text_boxes(svg))
        assert len(boxes) > 6
        assert not any(one.intersects(other) for one, other in itertools.combinations(boxes, 2))


def test_a_connection_that_is_not_covered_never_reads_as_passed():
    report = Report(checked_bay("single", "HEA 140").model, None, kp.Criteria(code="SANS10162-1"))
    assert report.verdict == "NOT PASSED"
    assert "Connections: 0 over 1.00 and 2 not covered, of 2." in report.text("summary")
    assert "passed" not in text_of(report.part("connections"))
    assert "Tu kN Tr kN Cu kN Cr kN" in report.text("connections")


def test_result_json_keeps_members_and_connections_apart(report, tmp_path):
    design = report.design
    kp.write_result(design, tmp_path / "result.json")
    result = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    connections = result["connections"]
    assert result["mass_kg"] == approx(sum(each["mass_kg"] for each in result["members"].values()))
    parts = [part for each in connections.values() for part in each["plates"] + each["bolts"]]
    assert result["connection_mass_kg"] == approx(sum(part["mass_kg"] for part in parts))
    assert [each["limit_mm"] for each in result["storeys"]] == approx([4000 / 300] * 2)
    base = connections["A0-B1 at A0"]
    assert base["tension_kN"] == approx(1.5 * 120 * math.hypot(5, 4) / 5, rel=0.03)
    assert base["utilisation"] == approx(base["tension_kN"] / base["tension_resistance_kN"])
    assert {weld["joins"] for weld in base["welds"]} == {"gusset to column", "gusset to base plate"}
