"""Real solves against tests and a closed form, and solvers that fail."""

import math
import sys

import psutil
import pytest

import kingpost as kp
from kingpost.units import GPa, MPa, deg, kN, mm

STEEL = kp.custom_material("as tested", 210 * GPa, fy=458 * MPa, fu=603 * MPa)
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in solver is a shell script")


def specimen(**changes):
    """T. Ummenhofer and A. Lipp, CIDECT report 5CC-6/13: see validation/chs_x_joint_tests.csv."""
    return kp.check_shell("X", "CHS 101.7x4.1", ["CHS 51x4.2"], [90 * deg], material=STEEL, **changes)


@pytest.fixture
def solver(gmsh, tmp_path, monkeypatch):
    def make(script):
        program = tmp_path / "ccx"
        program.write_text(f"#!/bin/sh\n{script}\n")
        program.chmod(0o755)
        monkeypatch.setenv("KINGPOST_CCX", str(program))

    return make


def test_an_x_joint_is_near_its_tests_and_is_solved_once(ccx, cache, monkeypatch):
    check = specimen(forces=[-70 * kN])
    for tested in (93.1 * kN, 89.2 * kN):
        assert 0.85 * tested < check.resistance[0] < 1.05 * tested
    assert check.resistance[0] == min(check.strain_limited[0], check.indentation_limited[0])
    assert check.status == "passed" and check.utilisation == pytest.approx(70 * kN / check.resistance[0])
    assert check.curve[-1, 1] >= 0.03 * 101.7 * mm and check.curve[-1, 2] >= 0.05
    assert "TYPE=S8R" in check.deck

    with monkeypatch.context() as patch:
        patch.setattr("subprocess.Popen", None)
        again = specimen(forces=[-70 * kN], criteria=kp.Criteria(gamma_m5=1.25))
    assert again.resistance[0] == pytest.approx(check.resistance[0] / 1.25) and again.status == "failed"
    assert len(list(cache.rglob("*.npz"))) == 1


@pytest.mark.thorough
def test_a_held_chord_tension_weakens_the_joint_as_it_did_the_specimen(ccx):
    check = specimen(chord_force=0.75 * kp.section("CHS 101.7x4.1").area * 458 * MPa)
    assert 0.85 * 62.3 * kN < check.resistance[0] < 1.05 * 62.3 * kN
    assert check.status == "no verdict"


@pytest.mark.thorough
def test_a_flat_face_yields_at_the_load_of_its_yield_lines(ccx):
    """Two points through the wall, a clamped plane of symmetry or a wide first row would each add over 10 %."""
    check = kp.check_shell("T", "SHS 150x150x6", ["SHS 80x80x5"], [90 * deg], material="S355")
    beta = 80 / 150
    yield_lines = 355 * 6**2 / (1 - beta) * (2 * beta + 4 * math.sqrt(1 - beta))
    assert check.resistance[0] == pytest.approx(yield_lines, rel=0.07)


@posix_only
@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("echo ' *ERROR: increment size smaller than minimum'; exit 201", "did not converge"),
        ("echo ' *ERROR in e_c3d: nonpositive jacobian'; exit 201", "nonpositive jacobian"),
        ("echo 'Job finished'", "reached no limit"),
        ("kill -9 $$", "status -9"),
        ("exec sleep 60", "time limit"),
    ],
)
def test_a_solver_that_gives_up_gives_no_number(solver, script, cause):
    solver(script)
    before = set(psutil.Process().children())
    check = specimen(forces=[-1 * kN], time_limit=0.5 if "sleep" in script else 60)
    assert (check.status, check.passed) == ("no result", False) and cause in check.failure and cause in str(check)
    assert all(map(math.isnan, (*check.resistance, *check.strain_limited, check.utilisation))) and not len(check.curve)
    assert "*STEP" in check.deck and check.codes["EN1993:2005"].resistance[0] > 0
    assert set(psutil.Process().children()) <= before


@posix_only
def test_a_stop_at_the_time_limit_is_not_cached_and_a_damaged_cache_is_solved_again(solver, cache, tmp_path):
    solver("exec sleep 60")
    specimen(time_limit=0.2)
    assert not list(cache.rglob("*.npz"))
    solver(f"echo run >> {tmp_path / 'runs'}; echo 'too many cutbacks'")
    specimen(), specimen()
    next(cache.rglob("*.npz")).write_bytes(b"PK half a file")
    assert "did not converge" in specimen().failure
    assert (tmp_path / "runs").read_text().split() == ["run", "run"]


def test_missing_tools_are_named_with_how_to_get_them(monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "gmsh", None)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.delenv("KINGPOST_CCX", raising=False)
    with pytest.raises(kp.InputError, match=r"pip install gmsh.*apt-get install calculix-ccx"):
        specimen()
