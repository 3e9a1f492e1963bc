"""`kingpost optimise`, as a user runs it."""

import csv
import json

import pytest
from pytest import approx

PROJECT = """
format = 1

[truss]
span = 12
end_depth = 1.1
mid_depth = 1.9
panels = 6
web = "warren"
tie_spacing = 4

[optimise]
end_depth = { from = 1.1, to = 1.7, step = 0.3 }
panels = [4, 6]
web = ["pratt", "warren"]

[roof]
spacing = 5
dead = 0.3
snow = 0.9

[rates]
steel = { default = 1000, SHS = 3000 }
cut = 5
weld = 1
section = 20

[groups."top chord"]
catalogue = ["SHS 60x60x4", "SHS 70x70x4", "SHS 70x70x5", "SHS 80x80x5"]

[groups."bottom chord"]
catalogue = ["SHS 60x60x4", "SHS 60x60x5", "SHS 70x70x5", "RHS 100x60x5"]

[design]
stock = ["SHS", "RHS", "CHS 42.4x2.6", "CHS 42.4x4", "CHS 48.3x3.2", "CHS 60.3x3.2"]
"""


@pytest.fixture
def project(tmp_path):
    (tmp_path / "truss.toml").write_text(PROJECT, encoding="utf-8")
    return tmp_path / "truss.toml"


def result_in(folder):
    return json.loads((folder / "result.json").read_text(encoding="utf-8"))


@pytest.mark.thorough
@pytest.mark.parametrize("objective", ["mass", "cost"])
def test_the_optimum_passes_a_separate_check_and_beats_the_files_own_shape(run, project, tmp_path, objective):
    options = (
        "--workers",
        1,
        "--objective",
        objective,
        "--only",
        "result,sized,ifc,report" if objective == "mass" else "result,sized,report",
    )
    status, printed = run("optimise", project, "--out", "out", *options)
    found = result_in(tmp_path / "out")
    assert status == 0 and "of 12 shapes" in printed
    assert (found["optimisation"]["complete"], found["optimisation"]["objective"]) == (True, objective)
    names = {"result.json", "sized.toml", "report.html"} | ({"model.ifc"} if objective == "mass" else set())
    assert {path.name for path in (tmp_path / "out").glob("[!.]*")} == names
    assert 'id="search"' in (tmp_path / "out" / "report.html").read_text(encoding="utf-8")

    assert run("check", tmp_path / "out" / "sized.toml", "--out", "again")[0] == 0
    assert result_in(tmp_path / "again")["mass_kg"] == approx(found["mass_kg"])

    assert run("design", project, "--out", "own", "--only", "result")[0] == 0
    own = result_in(tmp_path / "own")
    assert found["optimisation"]["value"] < (own["mass_kg"] if objective == "mass" else own["cost"]["total"])


def test_a_front_is_written_as_a_table_and_a_plot(run, project, tmp_path):
    assert run("optimise", project, "--out", "out", "--only", "result", "--against", "cost", "--workers", 1)[0] == 0
    with (tmp_path / "out" / "pareto.csv").open(encoding="utf-8-sig", newline="") as file:
        masses, costs = zip(*((float(row["mass_kg"]), float(row["cost"])) for row in csv.DictReader(file)))
    assert len(masses) > 1 and list(masses) == sorted(masses) and list(costs) == sorted(costs, reverse=True)
    assert masses[0] == approx(result_in(tmp_path / "out")["mass_kg"], rel=1e-4)
    assert (tmp_path / "out" / "pareto.png").read_bytes().startswith(b"\x89PNG")


def test_with_no_ranges_it_sizes_the_one_shape(run, project, tmp_path):
    project.write_text(PROJECT[: PROJECT.index("[optimise]")] + PROJECT[PROJECT.index("[roof]") :], encoding="utf-8")
    for command in ("optimise", "design"):
        assert run(command, project, "--out", command, "--only", "result")[0] == 0
    assert result_in(tmp_path / "optimise")["sections"] == result_in(tmp_path / "design")["sections"]


def test_an_unknown_objective_is_named(run, project):
    status, printed = run("optimise", project, "--against", "price")
    assert status == 2 and "'price'" in printed
