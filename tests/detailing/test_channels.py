"""Lipped channels wherever a section is drawn or written, in models that are not portals."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from pytest import approx

import kingpost as kp
from formats.saf_reader import read_saf
from ifc.models import cantilever
from ifc.reading import SCHEMAS, box_of, volume_of, written
from kingpost.detailing.bars import Cutting, cut_bars
from kingpost.detailing.contours import area_of, perimeter_of
from kingpost.detailing.cuts import square_end
from kingpost.detailing.outlines import contours_of, outline_of
from kingpost.detailing.parts import Hole
from kingpost.formats.nc1 import Job, nc1_bytes
from kingpost.sections.extents import bounds_of
from kingpost_rhino.solids import solids_of
from nc1_reader import read_nc1
from odd_parts import HERE, made, steelwork_of
from solids import clashes
from solids import solids_of as peer_solids
from steelworks import PURLINED, SHORT
from structures import small_truss

SINGLE, PAIR = "C 200x70x20x2 r4", "2C 200x70x20x2 r4"
STRIP = kp.material("S390GD")


@pytest.mark.parametrize("name", [SINGLE, "C 200x70x20x2", "C 100x50x5x2 r3"], ids=["bent", "sharp", "lip all bend"])
def test_the_outline_has_the_properties_of_the_section(name):
    section = kp.section(name)
    contour, shape = contours_of(section)[0], shapely.Polygon(outline_of(section, 720).outer)
    assert (area_of(contour), perimeter_of(contour)) == approx((section.area, section.perimeter))
    assert shape.is_valid and shape.exterior.is_ccw
    assert shape.centroid.coords[0] == approx((0, 0), abs=1e-6)
    assert shape.bounds == approx(bounds_of(section))


@pytest.mark.parametrize(("levels", "marks"), [((-0.05, 0.05), 1), ((0.05,), 2)], ids=["alike", "handed"])
def test_the_two_of_a_pair_share_a_mark_unless_their_holes_make_them_handed(levels, marks):
    cutting = Cutting((square_end(0.0, 1), square_end(2.0, -1)), holes=tuple(Hole(0.1, z, 0.018) for z in levels))
    bars = cut_bars("AB", "brace", kp.section(PAIR), STRIP, HERE, cutting, gap=0.008)
    assert len({bar.mark for bar in bars}) == marks
    for bar, side in zip(bars, (1, -1)):
        back, _, toe, _ = bounds_of(bar.section)
        assert bar.to_world(np.array([[0, back, 0], [0, toe, 0]]))[:, 1] == approx([side * 0.004, side * 0.074])
        centres = bar.to_world(np.array([(hole.u, 0, hole.v) for hole in bar.holes]))
        assert sorted(centres[:, ::2].round(9).tolist()) == [[0.1, z] for z in levels]


def test_nc1_has_code_c_with_holes_on_the_web_and_no_paint_on_galvanised_strip():
    bar = made("MC", SINGLE, 1.0, holes=(Hole(0.1, 0.05, 0.018),))
    black, coated = (read_nc1(nc1_bytes(each, 2, Job("J", True))) for each in (bar, replace(bar, material=STRIP)))
    sizes = coated.height, coated.width, coated.flange, coated.web, coated.radius
    assert (coated.code, *sizes) == ("C", 200, 70, 2, 2, 4)
    assert "Lips 20 overall" in coated.texts
    assert sorted(each.face for each in coated.contours) == ["o", "u", "v"]
    # With Z from the web's back along the flanges, and Y along z, a right-handed X runs from the far end.
    assert coated.holes == [("v", 900, 150, 18)]
    assert (black.paint, coated.paint) == (approx(bar.section.perimeter, abs=1e-3), 0)


def test_a_rhino_solid_has_the_volume_of_the_steel():
    bar = made("MC", SINGLE, 1.0, holes=(Hole(0.1, 0.05, 0.018),))
    (solid,) = solids_of(steelwork_of(bar))
    assert volume_of(solid.mesh.points[solid.mesh.faces]) == approx(bar.volume - np.pi * 0.009**2 * 0.002, rel=1e-3)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_ifc_has_c_profiles_for_the_parts_and_for_the_analysis(schema, tmp_path):
    opened = written(cantilever(PAIR), tmp_path / "a.ifc", schema=schema, analysis=True)
    for name, across in (("AB a", (0, 0.07)), ("AB b", (-0.07, 0))):
        triangles = opened.mesh(name)
        assert volume_of(triangles) == approx(3 * kp.section(SINGLE).area, rel=2e-3)
        assert approx(np.array([(0, 3), across, (-0.1, 0.1)]), abs=1e-5) == box_of(triangles).T
        at_mid_depth = triangles[np.ptp(np.sign(triangles[..., 2]), axis=1) == 2]
        assert np.abs(at_mid_depth[..., 1]).max() == approx(0.002)  # the webs are together
    (pair,) = opened.file.by_type("IfcCompositeProfileDef")
    sizes = {(each.Depth, each.Width, each.WallThickness, each.Girth, each[7]) for each in pair.Profiles}
    assert sizes == {(200, 70, 2, 20, 4)}
    places = [
        (each.Position.Location.Coordinates, each.Position.RefDirection.DirectionRatios) for each in pair.Profiles
    ]
    assert places == [((35, 0), (1, 0)), ((-35, 0), (-1, 0))]
    assert opened.faults() == []


@pytest.mark.parametrize("name", [SINGLE, PAIR])
def test_saf_has_a_general_section_with_its_outline(name, tmp_path):
    kp.write_saf(cantilever(name), tmp_path / "a.xlsx")
    sheets = read_saf(tmp_path / "a.xlsx")
    (row,), (outline,) = sheets["StructuralCrossSection"], sheets["CompositeShapeDef"]
    assert (row["Cross-section Type"], row["Profile"]) == ("General", outline["Name"])
    texts = (text for key, text in outline.items() if key.startswith("Polygon contour"))
    shapes = [shapely.Polygon([[float(v) for v in point.split(";")] for point in text.split("|")]) for text in texts]
    assert all(shape.exterior.is_ccw for shape in shapes)
    whole = shapely.union_all(shapes)
    assert whole.area == approx(1e6 * row["A"], rel=0.005)
    assert whole.centroid.coords[0] == approx((0, 0), abs=0.1)


def test_a_channel_may_be_a_truss_s_purlin():
    design = kp.check(small_truss(**SHORT), replace(PURLINED, purlin=SINGLE))
    work = kp.detail(design, kp.Shop(trusses=2))
    near = {name: solid for name, solid in peer_solids(work).items() if "purlin 2" in name}
    assert work.parts["bay 1: purlin 2"].profile == SINGLE
    assert len(near) == 7 and clashes(near) == []
