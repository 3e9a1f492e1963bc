"""The best channel from a coil, and its way into a project."""

import numpy as np
import pytest
from pytest import approx
from typer.testing import CliRunner

import kingpost as kp
from kingpost.codes.en1993_1_3 import EffectiveSection
from kingpost.design.channels.coils import Coil, Folds, coil_of, depth_range, folds_of, lip_ratio_range, rounded_near
from kingpost.design.channels.shapes import bending_resistance, coil_width, optimised_catalogue
from kingpost.design.working import member_working
from kingpost.sections.arrays import Properties
from kingpost.sections.channels import gross
from kingpost.units import kN, mm
from kingpost_cli.main import app

STEEL = kp.material("S390GD")
BEAM = {"span": 6, "load": 4 * kN, "restraint_spacing": 1.3, "material": STEEL}
PROJECT = """
format = 1
[nodes]
A = [0, 0, 0]
B = [3, 0, 0]
[[members]]
name = "AB"
nodes = ["A", "B"]
material = "S390GD"
ends = "rigid"
group = "beam"
[groups.beam]
catalogue = "best.csv"
[supports]
A = ["x", "y", "z", "rx"]
B = ["y", "z", "rx"]
[[loads]]
case = "G"
member = "AB"
line = [0, 0, -8]
[design]
effective_section = "single pass"
"""


def slack(h, b, c, t):
    """The least margin to a bound, as a share of it."""
    margins = h / 0.1, 0.4 / h, b / 0.04, c / 0.01, c / b / 0.2, 0.6 * b / c, 60 * t / b, 50 * t / c, 500 * t / h
    return np.min(np.broadcast_arrays(*margins, h / (2 * c + 0.1 * mm)), axis=0) - 1


@pytest.mark.parametrize("name", ["C 200x70x15x2", "2C20020"])
def test_the_coil_holds_the_sections_steel(name):
    found = kp.section(name)
    assert coil_width(found) * found.wall * (1 + name.startswith("2")) == approx(found.area)


@pytest.mark.parametrize(("width", "wall", "lip"), [(200, 1, None), (500, 2, None), (520, 0.8, None), (400, 2, 15)])
def test_the_ranges_end_on_the_bounds(width, wall, lip):
    coil = Coil(width * mm, wall * mm, 3 * mm, lip and lip * mm)
    ratios = np.linspace(*lip_ratio_range(coil), 9)
    for depth in depth_range(coil, ratios):
        h, b, c = folds_of(coil, depth, ratios)
        assert h + 2 * b + 2 * c == approx(coil.girth)
        if lip:
            assert c == approx(lip * mm)
        assert slack(h, b, c, coil.wall)[[0, -1] if lip else ...] == approx(0, abs=1e-9)


def test_the_catalogue_keeps_each_coil_and_every_bound():
    for given, found in zip(kp.catalogue("2C"), optimised_catalogue(kp.catalogue("2C"), STEEL, 1.3)):
        assert (found.shape, found.wall, found.area) == (given.shape, given.wall, approx(given.area))
        assert slack(found.depth, found.width, found.lip, found.wall) > -1e-9
        assert kp.section(found.name) == found
    tiny = kp.section("C 60x30x10x1")
    assert optimised_catalogue([tiny], STEEL, 1.3) == (tiny,)


@pytest.mark.parametrize(("name", "spacing"), [("2C14014", 1.3), ("C20015", 3), ("2C24020", 0.001)])
def test_no_shape_in_tenths_of_a_millimetre_is_stronger(name, spacing):
    given = kp.section(name)
    coil, (found,) = coil_of(given), optimised_catalogue([given], STEEL, spacing)
    every = rounded_near(coil, Folds(0, 0.09, 0.05), 500)
    sizes = {**every._asdict(), **gross(*every, coil.wall, coil.radius, coil.pair)._asdict()}
    ours = Properties.of([(found, STEEL)]).take(0)
    assert bending_resistance(ours, spacing) == approx(bending_resistance(ours._replace(**sizes), spacing).max())


def test_the_beam_is_checked():
    found = kp.optimise_channel(500 * mm, 2 * mm, lip=20 * mm, pair=True, service_load=3 * kN, **BEAM)
    s = Properties.of([(found.section, STEEL)]).take(0)
    inertia = s.iy - 3 * kN * 6**2 / 8 / (s.wel_y * s.fy) * (s.iy - EffectiveSection(s).iy)
    assert (found.passed, s.lip, found.coil_width) == (True, approx(20 * mm), approx(499.95 * mm, abs=0.05 * mm))
    assert found.utilisations["lateral-torsional buckling"] == approx(4 * kN * 6**2 / 8 / found.resistance)
    assert found.utilisations["deflection"] == approx(5 * 3 * kN * 6**4 / (384 * s.E * inertia) / (6 / 200))


def test_where_the_strongest_sags_too_far_a_deeper_one_is_offered():
    found = kp.optimise_channel("2C20016", **BEAM)
    assert not found.passed
    assert found.alternative.passed
    assert found.alternative.section.depth > found.section.depth
    assert found.alternative.resistance < found.resistance
    assert kp.optimise_channel("2C14014", **BEAM).alternative is None


def test_a_single_channel_held_only_at_its_ends_is_not_covered():
    found = kp.optimise_channel("C30030", span=3, load=4 * kN)
    assert not found.passed
    assert "off its shear centre" in str(found)


@pytest.mark.parametrize(
    ("coil", "changes", "reason"),
    [
        ((400, 2 * mm), {}, "m from Python and otherwise mm"),
        ((0.4,), {}, "width and its wall"),
        (("C20015", 2 * mm), {}, "width and its wall"),
        (("IPE 200",), {}, "not a lipped channel"),
        ((0.15, 2 * mm), {}, "No channel can be folded"),
        (("C20015",), {"lip": 8 * mm}, "with lips of 8 mm"),
        (("C20015",), {"load": 4}, "N/m from Python and otherwise kN/m"),
        ((0.6, 8 * mm), {}, "no yield strength"),
        (("C20015",), {"criteria": kp.Criteria(code="AISC360-22")}, "only to EN 1993-1-3"),
    ],
)
def test_refusals(coil, changes, reason):
    with pytest.raises(kp.InputError, match=reason):
        kp.optimise_channel(*coil, **{**BEAM, **changes})


def test_saved_shapes_are_a_projects_catalogue(tmp_path):
    options = ["--span", "3", "--load", "8", "--fy", "390", "--out", str(tmp_path / "best.csv")]
    ran = CliRunner().invoke(app, ["channel", "2C14014", "2C20020", "2C30030", *options])
    assert (ran.exit_code, ran.output.count("Passed"), ran.output.count("Failed")) == (1, 2, 1)
    (tmp_path / "beam.toml").write_text(PROJECT)
    project = kp.read_project(tmp_path / "beam.toml")
    design = kp.size(project.model, project.loads, project.criteria)
    beam = design.members["AB"]
    assert (design.passed, beam.section) == (True, kp.read_sizes(tmp_path / "best.csv")[1])
    symbols = {step.symbol for step in member_working(design, "AB", beam.governing)}
    assert {"chi_d,b", "chi_0,b"} & symbols == {"chi_d,b"}  # one pass
    (tmp_path / "out").mkdir()
    kp.write_sized(project, {"beam": beam.section}, tmp_path / "out" / "sized.toml")
    assert kp.read_project(tmp_path / "out" / "sized.toml").model.catalogues == project.model.catalogues


def test_a_list_may_give_a_channels_sizes(tmp_path):
    path = tmp_path / "maker.csv"
    path.write_text("name,depth,width,lip,wall,radius\nZed 1,200,65,18,1.5,2\n2C20015,200,70,15,1.5,\n")
    assert [each.name for each in kp.read_sizes(path)] == ["C 200x65x18x1.5 r2", "2C 200x70x15x1.5 r3"]
    path.write_text("name,depth,width,lip,wall\nC20015,200,70,20,1.5\n")
    with pytest.raises(kp.InputError, match="correct one of them"):
        kp.read_sizes(path)
