"""--shell, with a stand-in for the solver."""

import json
from pathlib import Path

import pytest

import kingpost as kp
from standin.shells import WARREN, without_tools


@pytest.fixture
def warren(tmp_path):
    (tmp_path / "warren.toml").write_text(WARREN)
    return tmp_path / "warren.toml"


def result():
    return json.loads(Path("out/result.json").read_text("utf-8"))


def test_a_shell_check_that_fails_fails_a_design_that_passes_its_code(run, warren, shell_solver):
    shell_solver.resistance = 10e3
    status, printed = run("check", warren, "--out", "out", "--shell", "governing")
    assert status == 1 and printed.startswith("Warren: NOT PASSED") and "Joint T1 fails its shell check" in printed
    assert "governing joint, T0, has no shell check" in printed
    joint, report = result()["joints"]["T1"], Path("out/report.html").read_text("utf-8")
    (shell,) = joint["shell"]
    assert (result()["passed"], joint["status"], shell["status"]) == (False, "passed", "failed")
    assert shell["utilisation"] == pytest.approx(abs(shell["force_kN"][0]) / 10)
    summary, part = report.split('<section id="inputs">')[0], report.split('<section id="shell">')[1]
    assert "<strong>NOT PASSED" in summary and "Joint T1 fails its shell check" in summary
    assert part.count("<img") == 2 and shell["combination"] in part and "Warren: NOT PASSED." in part
    assert Path("out/shell/T1-strain.png").exists()
    assert "another design: out" in run("design", warren, "--only", "result")[1] and result()["passed"]


def test_no_result_and_not_covered_are_shown_as_such(run, warren, shell_solver):
    shell_solver.failure = "the solver did not converge"
    status, printed = run("design", warren, "--only", "result,report", "--shell", "T1", "--shell", "T0")
    assert status == 0 and "no result: the solver did not converge" in printed and "not covered" in printed
    (shell,) = result()["joints"]["T1"]["shell"]
    assert (shell["status"], shell["utilisation"], shell["resistance_kN"]) == ("no result", None, [None, None])
    summary = Path("out/report.html").read_text("utf-8").split('<section id="inputs">')[0]
    assert "Shell check of T1: no result" in summary and "Shell check of T0: not covered" in summary


def test_a_shell_check_never_passes_a_design_and_belongs_to_one(warren, shell_solver, monkeypatch):
    monkeypatch.chdir(warren.parent)
    designs = []
    for text in (WARREN, WARREN.replace("snow = 1.0", "snow = 2.0")):
        warren.write_text(text)
        project = kp.read_project(warren)
        designs.append(kp.check(project.model, project.loads, project.criteria))
    sound, overloaded = designs
    checks = kp.check_shell_joints(overloaded, "T1")
    kp.write_result(overloaded, "out/result.json", shell=checks)
    assert checks[0].passed and not result()["passed"] and result()["joints"]["T1"]["status"] == "failed"
    for write in (kp.write_result, kp.write_report):
        with pytest.raises(kp.InputError, match="this same design"):
            write(sound, "other", shell=checks)


def test_with_no_joint_out_of_range_there_is_nothing_to_solve(run, warren, shell_solver):
    status, printed = run("check", warren, "--shell", "out-of-range")
    assert (status, shell_solver.models) == (0, []) and "No joint is out of range" in printed


@pytest.mark.parametrize("command", ["check", "design", "optimise"])
def test_missing_tools_are_found_before_any_work(run, warren, monkeypatch, command):
    without_tools(monkeypatch)
    status, printed = run(command, warren, "--out", "out", "--shell", "governing")
    assert status == 2 and "pip install gmsh" in printed and not Path("out").exists()


def test_an_unknown_node_is_refused(run, warren, shell_solver):
    status, printed = run("design", warren, "--shell", "T99")
    assert status == 2 and "T99" in printed and not Path("out").exists()
