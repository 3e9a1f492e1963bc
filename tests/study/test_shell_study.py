"""Studies with shell among their codes, with a stand-in for the solver."""

import time

import numpy as np
import pytest

import kingpost as kp
from kingpost.design.study.chord_stress import chord_stress_functions
from kingpost.jobs.cancelling import cancelled_by, give_up_if_cancelled
from kingpost.report.study_page import render
from kingpost.units import deg, mm
from standin.shells import without_tools


def study(**changes):
    scope = {"chords": "CHS 168.3x8", "braces": "CHS 88.9x5", "types": ["X", "K"], "angles": 45 * deg}
    return kp.Study(**{**scope, "gaps": [20 * mm, -60 * mm], "codes": ["EN1993:2005", "Shell"], **changes})


def test_shells_are_compared_where_a_model_takes_the_joint(shell_solver):
    results = kp.run_study(study())
    shell, coded = results.codes["shell"], results.codes["EN1993:2005"]
    assert results["type"].tolist() == ["X", "K gap", "K overlap"] and shell.valid.tolist() == [True, True, False]
    assert results.ratio("SHELL") == pytest.approx([*(200e3 / coded.resistance[:2]), np.nan], nan_ok=True)
    assert np.isnan(shell.resistance[2]) and shell.mode[2] == "not covered"
    assert [(each.joints, each.provisional) for each in results.statistics()] == [(2, 1)]
    assert [list(each.curves) for each in chord_stress_functions(results)] == [["EN1993:2005"]] * 2
    assert "no model factor" in render(results, []) and len(shell_solver.models) == 2


def test_no_result_is_not_valid(shell_solver):
    shell_solver.failure = "the solver did not converge"
    results = kp.run_study(study())
    assert not results.codes["shell"].valid.any() and np.isnan(results.codes["shell"].resistance).all()
    assert "no result for 2 " in render(results, [])
    with pytest.raises(kp.InputError, match="did not converge"):
        kp.run_study(study(codes="shell"))


def test_a_solve_that_is_cancelled_is_done_on_resuming(shell_solver, tmp_path):
    run, shell_solver.meanwhile = kp.Run(resume=tmp_path / "journal"), give_up_if_cancelled
    with cancelled_by(lambda: len(shell_solver.models) == 2):
        partial = kp.run_study(study(), run=run)
    assert (partial.stopped, partial.tried) == ("interrupted", 1)
    assert kp.run_study(study(), run=run).codes["shell"].valid.sum() == 2 and len(shell_solver.models) == 3


def test_the_time_limit_ends_a_solve_in_hand(shell_solver, monkeypatch):
    monkeypatch.setattr("kingpost.jobs.stopping._GRACE", 0)
    shell_solver.meanwhile = lambda: time.sleep(20)
    with pytest.raises(kp.KingpostError, match="time limit"):
        kp.run_study(study(), run=kp.Run(time_limit=0.2))
    assert len(shell_solver.models) <= 1


def test_too_many_joints_or_missing_tools_are_refused_at_once(monkeypatch):
    with pytest.raises(kp.InputError, match="limit with 'shell' is 2,000"):
        study(chords="CHS", braces="CHS")
    without_tools(monkeypatch)
    with pytest.raises(kp.InputError, match="pip install gmsh"):
        kp.run_study(study())
