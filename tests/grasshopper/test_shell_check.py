"""The Shell Check component, with a stand-in for the solver."""

import pytest

from kingpost.jobs.cancelling import give_up_if_cancelled
from standin.grasshopper import GH_Document, place
from standin.shells import DECK, WARREN, without_tools

pytestmark = pytest.mark.usefixtures("document")


def test_a_single_joint_gives_its_resistance_and_its_curve(shell_solver):
    placed = place("shell_check", forces=-250, run=True)
    assert (placed["passed"].item, placed.Message, placed["deck"].item) == (False, "NOT PASSED", DECK)
    assert [placed["resistance"].item, placed["utilisation"].item] == pytest.approx([200, 1.25])
    assert placed["load"].items == pytest.approx([0, 160, 200, 220])
    assert placed["indentation"].items[-1] == pytest.approx(0.03 * 168.3)
    by_code = place("joint", kind="X", chord="CHS 168.3x6.3", braces="CHS 88.9x5", forces=-250)
    assert placed["by_codes"].items[0] == pytest.approx(by_code["resistance"].item)


def test_a_design_gives_the_joint_and_no_result_is_null(shell_solver, tmp_path):
    (tmp_path / "warren.toml").write_text(WARREN)
    opened = place("open_project", path=str(tmp_path / "warren.toml"))
    design = place("check", model=next(iter(opened.outputs.values())))["design"]
    shell_solver.failure = "the solver did not converge"
    placed = place("shell_check", design=design, run=True)
    assert "Joint T1" in placed.said("Warning") and "governing joint, T0" in placed.said("Remark")
    assert (placed["passed"].item, placed["status"].item) == (False, "no result")
    assert placed["resistance"].items == [None, None] and placed["mesh"].items == [None]


def test_escape_cancels_and_is_not_remembered(shell_solver):
    shell_solver.meanwhile, GH_Document.escape = give_up_if_cancelled, lambda: bool(shell_solver.models)
    assert "Cancelled with Escape" in place("shell_check", run=True).said("Warning")
    GH_Document.escape = bool
    assert place("shell_check", run=True).Message == "resistance only"


def test_missing_tools_are_named(monkeypatch):
    without_tools(monkeypatch)
    assert "pip install gmsh" in place("shell_check", run=True).said("Error")
