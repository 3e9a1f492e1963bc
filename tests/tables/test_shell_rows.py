"""Rows whose code is shell, with a stand-in for the solver."""

import time

import pytest

from kingpost.formats import shell_output
from kingpost.formats.tables.checks import shells
from standin.shells import DECK, without_tools
from tables.sheets import K_JOINT, K_RESISTANCE, STRUT, run

SHELL = {**K_JOINT, "code": "Shell", "N1": -100, "N2": 100}
X_JOINT = {
    "id": "X",
    "code": "shell",
    "type": "X",
    "chord": "CHS 168.3x8",
    "brace1": "CHS 88.9x5",
    "fy": 355,
    "theta1": 90,
}


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    for module in ("shell_plots", "shell_page"):
        monkeypatch.setattr(f"kingpost.report.{module}.pictures_of", lambda check: [])


def test_a_mixed_table_solves_its_shell_rows_together_each_with_its_own_factor(joints, shell_solver, monkeypatch):
    calls, check_cases = [], shells.check_cases
    monkeypatch.setattr(shells, "check_cases", lambda *given: calls.append(1) or check_cases(*given))
    done = joints(SHELL, K_JOINT, {**SHELL, "gamma_M5": 1.25, "N1": -180, "N2": 180}, {**SHELL, "gap": -30}, X_JOINT)
    shell, coded, factored, overlapped, unloaded = done.rows
    assert (len(calls), done.status) == (1, 1)
    assert [row["status"] for row in done.rows] == ["passed", "passed", "failed", "not covered", "no verdict"]
    names = ("N1_Rd", "N2_Rd", "face_Rd", "strain_Rd", "indentation_Rd", "utilisation", "EN1993:2005 N1_Rd")
    assert [float(shell[name]) for name in names] == pytest.approx([200, 200, 200, 200, 220, 0.5, K_RESISTANCE], 1e-4)
    assert (shell["mode"], shell["provisional"].lower()) == ("plastic strain", "true")
    assert float(coded["N1_Rd"]) == pytest.approx(K_RESISTANCE, 1e-4) and coded["strain_Rd"] == ""
    assert [float(factored["N1_Rd"]), float(unloaded["N1_Rd"])] == pytest.approx([160, 200])
    assert overlapped["N1_Rd"] == "" and "overlap" in overlapped["notes"]


def test_other_tables_get_no_shell_columns_and_an_output_can_be_checked_again(joints, shell_solver, tmp_path):
    assert "strain_Rd" not in joints(K_JOINT).row and not (tmp_path / "out_shell").exists()
    first = joints({**SHELL, "code": ""}, flags=["--code", "SHELL"])
    assert run("joints", tmp_path / "out.csv", tmp_path / "again.csv").rows == first.rows


def test_the_face_resistance_is_not_that_of_a_brace_that_yields(joints, shell_solver):
    shell_solver.strained_part = 1
    assert joints(SHELL)["face_Rd"] == pytest.approx(220)


def test_no_result_gives_no_number(joints, shell_solver):
    shell_solver.failure = "the solver did not converge"
    done = joints(SHELL)
    assert (done.status, done.row["status"], done.row["valid"].lower()) == (1, "no result", "false")
    assert {done.row[name] for name in ("N1_Rd", "N2_Rd", "face_Rd", "strain_Rd", "utilisation", "mode")} == {""}
    assert "did not converge" in done.printed


@pytest.mark.parametrize("failing", [0, 1])
def test_an_x_joint_needs_a_result_for_both_its_braces(joints, shell_solver, failing):
    row = {**X_JOINT, "N1": -100, "N2": -150}
    assert joints(row)["utilisation"] == pytest.approx(0.75)
    shell_solver.models.clear()
    shell_solver.meanwhile = lambda: setattr(
        shell_solver, "failure", "lost" * (len(shell_solver.models) == failing + 1)
    )
    found = joints(row).row
    assert (found["status"], found["utilisation"]) == ("no result", "")


def test_without_the_tools_the_other_rows_still_run(joints, monkeypatch):
    without_tools(monkeypatch)
    shell, coded = joints(SHELL, K_JOINT).rows
    assert "pip install gmsh" in shell["error"] and (shell["status"], coded["status"]) == ("error", "passed")


def test_files_have_safe_names_and_only_our_stale_ones_go(joints, shell_solver, tmp_path):
    folder = tmp_path / "out_shell"
    joints(*({**SHELL, "id": name} for name in ("../A", "a", "", "Ž" * 300)))
    decks = {path.name: path.read_text() for path in folder.glob("*.inp")}
    assert decks == {f"{stem}-{shell_output.DECK}": DECK for stem in ("A", "a-2", "row_4", "Z" * 40)}
    (folder / "mine.png").write_text("mine")
    joints(K_JOINT)
    assert [path.name for path in folder.glob("[!.]*")] == ["mine.png"]


def test_a_stopped_table_carries_on(joints, shell_solver, tmp_path):
    rows, shell_solver.meanwhile = (SHELL, X_JOINT), lambda: time.sleep(0.3)
    stopped = joints(*rows, flags=["--time-limit", "0.25"])
    assert stopped.rows[1]["status"] == "no result" and "Stopped at the time limit" in stopped.printed
    shell_solver.meanwhile = lambda: None
    assert joints(*rows).status == 0 and len(shell_solver.models) == 2
    assert not list(tmp_path.glob("*.journal"))


def test_members_are_not_checked_by_shells(members):
    assert "checks joints, and not members" in members({**STRUT, "code": "shell"}).row["error"]
    assert members(STRUT, flags=["--code", "shell"]).status == 2
