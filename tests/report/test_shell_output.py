"""The files of a shell check, with a stand-in for the solver."""

import numpy as np
import pytest

import kingpost as kp
from kingpost.design.shell.results import RELIES_ON
from kingpost.report.shell_surface import surface_of
from kingpost.units import deg, kip
from standin.shells import DECK


def t_joint(**loads):
    return kp.check_shell("T", "SHS 200x200x10", ["SHS 100x100x5"], [90 * deg], material="S355", **loads)


def test_a_check_without_a_result_leaves_no_number_or_picture_of_an_earlier_one(shell_solver, tmp_path):
    written = kp.write_shell(t_joint(), tmp_path, units="US")
    assert {path.name for path in written} == {"joint.html", "joint.inp", "curve.csv", "curve.png", "strain.png"}
    page = (tmp_path / "joint.html").read_text("utf-8")
    for words in (f">{200e3 / kip:.2f}<", f">{220e3 / kip:.2f}<", "plastic strain", "AISC360-22", RELIES_ON[:20]):
        assert words in page
    curve = np.loadtxt(tmp_path / "curve.csv", delimiter=",", skiprows=1)
    assert curve[2, :3] == pytest.approx([200e3 / kip, 4 / 25.4, 5], 1e-5)

    shell_solver.failure = "the solver did not converge"
    kp.write_shell(t_joint(), tmp_path)
    assert sorted(path.name for path in tmp_path.glob("[!.]*")) == ["joint.html", "joint.inp"]
    page = (tmp_path / "joint.html").read_text("utf-8")
    assert "No result: the solver did not converge" in page and "<td" not in page and "<img" not in page
    assert (tmp_path / "joint.inp").read_text() == DECK


def test_the_model_is_mirrored_in_the_planes_where_it_is_cut(shell_solver):
    surface = surface_of(t_joint())
    hottest = surface.quarters[surface.strains == 0.05].mean(axis=1) / 0.2
    assert np.array(sorted(hottest.round(9).tolist())) == pytest.approx(
        np.array([(x, y, 0.5) for x in (-1.5, 1.5) for y in (-0.375, 0.375)])
    )
    face = surface.quarters[surface.strains == 0.05]
    assert (np.cross(face[:, 1] - face[:, 0], face[:, 2] - face[:, 1])[:, 2] > 0).all()


def test_a_brace_with_only_a_moment_has_a_curve_and_no_axial_resistance(shell_solver, tmp_path):
    assert tmp_path / "curve.png" in kp.write_shell(t_joint(forces=[0], moments_in_plane=[5e3]), tmp_path)
    assert 'by shells</th><td class="n">–' in (tmp_path / "joint.html").read_text("utf-8")


def test_wrong_arguments_are_named(shell_solver, tmp_path):
    with pytest.raises(kp.InputError, match="takes one check"):
        kp.write_shell((t_joint(),), tmp_path)
    with pytest.raises(kp.InputError, match="is a file"):
        kp.write_shell(t_joint(), __file__)
    with pytest.raises(kp.InputError, match=r"choose a standard.*--shell"):
        kp.Criteria("shell")
