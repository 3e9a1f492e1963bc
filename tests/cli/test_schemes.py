"""The commands on a braced frame, and the files that compare its schemes."""

import json

import pytest
from pytest import approx
from typer.testing import CliRunner

import kingpost as kp
from csv_files import rows_of
from kingpost_cli.main import app
from report.reports import text_of

BAY = """name = "<script>=A1"
[frame]
bays = 4
storeys = 3
wind = 60
scheme = "single"
columns = "HEA 160"
beams = "HEA 160"
struts = ["CHS 76.1x3.2", "CHS 88.9x4", "CHS 114.3x4"]
ties = ["L 50x50x5", "L 70x70x7"]
"""
TOO_THIN = '[groups."braces 1"]\nsection = "CHS 33.7x2.6"\n'


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line, project=None):
        if project:
            (tmp_path / "bay.toml").write_text(project, encoding="utf-8")
        return CliRunner().invoke(app, line.split(), catch_exceptions=False)

    return run


def test_the_files_agree_and_a_fixed_brace_binds_only_its_own_scheme(run, tmp_path):
    project = BAY + TOO_THIN + "[sweep]\nbay_width = [4]\ntotal_wind = [60]"
    found = run("compare bay.toml --schemes Single,tension-only,crossed --sweep --workers 1", project)
    assert found.exit_code == 0
    assert "single: NOT PASSED" in found.output and "not money" in found.output
    for text in (found.output, (tmp_path / "out" / "schemes.html").read_text(encoding="utf-8")):
        assert "Schemes other than single were sized without the section of braces 1." in text
    out = tmp_path / "out"
    data, rows = json.loads((out / "schemes.json").read_text(encoding="utf-8")), rows_of(out / "schemes.csv")
    assert [row["scheme"] for row in rows] == list(data["schemes"])
    assert [row["rank"] for row in rows] == ["1", "2", ""] and data["winner"] == rows[0]["scheme"]
    assert data["index"] == "saunders-1" and "saunders-2" in data["winner_by"]
    for row, scheme in zip(rows, data["schemes"].values()):
        parts = [value for part, value in scheme["cost"].items() if part != "total"]
        assert (float(row["cost"]), row["cost_unit"]) == (approx(sum(parts), rel=1e-5), "index points (saunders-1)")
        assert scheme["mass_kg"]["connections"] == approx(sum(c["mass_kg"] for c in scheme["connections"].values()))
    shares = {name: scheme["storeys"][0]["compression_share"] for name, scheme in data["schemes"].items()}
    assert shares == approx({"single": 1, "tension-only": 0, "crossed": 0.5}, abs=0.05)

    swept = rows_of(out / "sweep.csv")
    assert [(row["scheme"], row["winner"]) for row in swept if row["rank"] == "1"] == [("single", "true")]
    assert data["sweep"][0]["margin_percent"] == approx(float(swept[1]["over_cheapest_percent"]), rel=1e-5)
    page = (out / "schemes.html").read_text(encoding="utf-8")
    assert "<script>" not in page and "&lt;script&gt;" in page
    assert f"Cheapest: {data['winner']}." in text_of(page) and "Width of each braced bay" in page
    assert not (out / "compare.journal").exists()

    (out / "schemes.csv").write_text("marked up")
    run("compare bay.toml --schemes single --workers 1")
    assert (out / "schemes.csv.bak").read_text() == "marked up" and not (out / "sweep.csv").exists()


def test_with_no_scheme_that_passes_there_is_no_winner(run, tmp_path):
    found = run("compare bay.toml --schemes single", BAY + TOO_THIN + '[design]\nunits = "US"')
    assert found.exit_code == 1 and "No scheme passes" in found.output
    assert json.loads((tmp_path / "out" / "schemes.json").read_text(encoding="utf-8"))["winner"] is None


def test_codes_are_compared_when_they_are_named(run, tmp_path):
    run("compare bay.toml --codes EN1993:2005,AISC360-22", BAY)
    assert {path.stem for path in (tmp_path / "out").glob("[!.]*")} == {"comparison"}
    with pytest.raises(kp.InputError, match=r"--sweep is for .* leave out --codes"):
        run("compare bay.toml --codes EN1993:2005,AISC360-22 --sweep")
    with pytest.raises(kp.InputError, match=r"--schemes is for .* no \[frame\]"):
        run("compare bay.toml --schemes K", "[truss]\nspan = 12\nend_depth = 1\npanels = 6")


def test_the_starter_designs_and_its_sized_project_passes(run):
    assert run("new braced-frame").exit_code == 0
    assert run("design braced-frame.toml --only sized").exit_code == 0
    assert run("check out/sized.toml").exit_code == 0


def test_optimise_chooses_among_schemes(run, tmp_path):
    project = BAY + TOO_THIN + '[optimise]\nscheme = ["single", "tension-only"]'
    assert run("optimise bay.toml --only sized --workers 1", project).exit_code == 0
    assert kp.read_project(tmp_path / "out" / "sized.toml").model.framing.scheme == "tension-only"
    assert run("check out/sized.toml").exit_code == 0


def test_a_search_over_schemes_says_what_its_choice_goes_without(run):
    project = BAY + TOO_THIN + '[optimise]\nscheme = ["single", "crossed"]'
    found = run("optimise bay.toml --only result --workers 1", project)
    assert found.output.count("Schemes other than single were sized without the section of braces 1.") == 1
