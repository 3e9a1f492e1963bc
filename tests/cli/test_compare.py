"""`kingpost compare`, and the example under each code."""

import csv
import json
from dataclasses import replace
from pathlib import Path

import pytest
from pytest import approx
from typer.testing import CliRunner

import kingpost as kp
from kingpost.codes.names import COMPARED, STANDARDS
from kingpost_cli.main import app

EXAMPLE = Path(__file__).parents[2] / "examples" / "roof_truss_40m.toml"
SMALL = """format = 1
name = "<script>=SUM(A1)"
[truss]
span = 12
end_depth = 1.2
mid_depth = 1.5
panels = 6
[roof]
spacing = 5
dead = 0.3
snow = 1.0
"""


def run(*arguments):
    return CliRunner().invoke(app, [str(each) for each in arguments], catch_exceptions=False)


@pytest.mark.thorough
@pytest.mark.parametrize("code", STANDARDS[1:])
def test_the_example_designs_under_each_code_and_check_agrees(tmp_path, code):
    project = tmp_path / "truss.toml"
    project.write_text(EXAMPLE.read_text(encoding="utf-8").replace("EN1993:2005", code), encoding="utf-8")
    assert run("design", project, "--out", tmp_path, "--only", "result,sized").exit_code == 0
    result = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    assert result["code"] == code
    assert all(joint["valid"] and joint["provisional"] for joint in result["joints"].values())
    assert all(b["weld"]["throat_mm"] >= 3 for joint in result["joints"].values() for b in joint["braces"].values())
    assert run("check", tmp_path / "sized.toml").exit_code == 0


def test_each_column_is_what_check_gives(tmp_path):
    path = tmp_path / "small.toml"
    path.write_text(SMALL)
    assert run("compare", path, "--out", tmp_path).exit_code == 0
    data = json.loads((tmp_path / "comparison.json").read_text(encoding="utf-8"))
    with (tmp_path / "comparison.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    project = kp.read_project(path)
    model = project.model.with_sections(data["sized"]["EN1993:2005"]["sections"])
    for code in COMPARED:
        design = kp.check(model, project.loads, replace(project.criteria, code=code))
        assert data["codes"][code]["passed"] == design.passed
        assert {n: j[code]["utilisation"] for n, j in data["joints"].items()} == approx(
            {name: joint.utilisation for name, joint in design.joints.items()}
        )
        resistances = [brace.resistance / 1e3 for joint in design.joints.values() for brace in joint.braces]
        assert [float(row["resistance_kN"]) for row in rows if row["code"] == code] == approx(resistances, rel=1e-5)
    page = (tmp_path / "comparison.html").read_text(encoding="utf-8")
    assert "<script>" not in page and "&lt;script&gt;" in page


@pytest.mark.thorough
def test_given_sections_must_pass_under_every_code(tmp_path):
    path = tmp_path / "small.toml"
    path.write_text(SMALL.replace("panels = 6", 'panels = 6\nmaterial = "S460"'))
    assert run("design", path, "--out", tmp_path, "--only", "sized").exit_code == 0
    found = run("compare", tmp_path / "sized.toml", "--out", tmp_path, "--codes", "EN1993:2005, aisc360-22")
    assert found.exit_code == 1
    assert "AISC360-22: NOT PASSED" in found.output and "not covered" in found.output


@pytest.mark.parametrize("codes", [["EN1993:2005"], ["EN1993:2005", "allowable-stress"], ["EN1993:2005", "BS5950"]])
def test_codes_that_cannot_be_compared(codes):
    with pytest.raises(kp.InputError):
        kp.compare_codes(kp.roof_truss(span=12, end_depth=1.2, panels=6), codes=codes)


@pytest.mark.parametrize(
    ("code", "lean", "covered"),
    [("EN1993:2005", 0.002, True), ("AISC360-22", 0.002, False), ("AISC360-22", 0.003, True)],
)
def test_aisc_takes_a_swaying_column_over_one_storey_only_by_direct_analysis(code, lean, covered):
    steel, tube = kp.material("S355"), kp.section("SHS 150x150x8")
    nodes = {"A": (0, 0, 0), "B": (0, 0, 4), "C": (6, 0, 4), "D": (6, 0, 0)}
    members = tuple(kp.Member(name, *name, "frame", steel, tube) for name in ("AB", "BC", "DC"))
    frame = kp.Model(nodes, members, plane="xz", second_order=True, sway_imperfection=lean)
    frame = frame.with_supports({"A": "fixed", "D": "fixed"})
    assert kp.check(frame, criteria=kp.Criteria(code)).members["AB"].valid == covered
    with pytest.raises(kp.InputError, match="times the loads"):
        kp.check(frame, criteria=kp.Criteria("AISC360-22-ASD"))
