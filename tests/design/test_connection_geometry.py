"""The plates, bolts and welds as recorded: measured with shapely, against the frame and against each other."""

import itertools
import math

import numpy as np
import pytest
from pytest import approx
from shapely import LineString, Point, Polygon

from design.bolted_frames import designed, frame
from kingpost.forms.frames.schemes import SCHEMES
from kingpost.sections import Shape
from kingpost.units import mm

PANELS = {"usual": (6, 4), "shallow": (12, 3), "steep": (3.6, 7)}
BRACES = {
    "CHS 114.3x5": (150, 150),
    "RHS 200x100x10": (600, 400),
    "L 90x90x9": (250, 60),
    "L 150x100x12": (450, 0),
    "2L 80x80x8 gap 14": (300, 80),
    "FL 100x12": (200, 0),
}
TOUCH = 1e-8  # m²


# Each scheme meets every brace and every panel, and each brace every panel.
CASES = [
    (scheme, list(PANELS)[(row + column) % len(PANELS)], brace)
    for (row, scheme), (column, brace) in itertools.product(enumerate(SCHEMES), enumerate(BRACES))
]


@pytest.fixture(scope="module", params=CASES, ids=" ".join)
def made(request):
    scheme, panel, brace = request.param
    width, height = (max(size, 7) if scheme == "knee" else size for size in PANELS[panel])
    model = frame(scheme, (width, width), (height, height), knee=3)
    return designed(model, brace, *BRACES[brace], beam="HEB 400", column="HEB 300")


def strip(start, stop, low, high):
    """`low` and `high` are measured upward."""
    x, z = np.subtract(stop, start) / math.dist(start, stop)
    up = np.array([-z, x]) * (-1 if x < 0 else 1)
    return Polygon([start + low * up, stop + low * up, stop + high * up, start + high * up])


def sides(section):
    low = -section.centroid_z if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE) else -section.depth / 2
    return low, low + section.depth


def sites_of(made):
    return [(site, made.results[site.name]) for site in made.model.framing.sites]


def stubs(made, site, result):
    """Each brace from where its steel stops to the end of its connection."""
    for end, direction in zip(result.ends, site.directions):
        beyond = max(np.subtract(corner, end.point) @ direction for plate in result.plates for corner in plate.outline)
        yield strip(np.array(end.point), end.point + beyond * np.array(direction), *sides(made.sections["brace"]))


@pytest.mark.thorough
def test_parts_keep_clear_of_the_frame_the_ground_and_each_other(made):
    assert all(result.passed for result in made.results.values())
    model, solids = made.model, []
    for member, kind in zip(model.members, model.framing.kinds):
        ends = (np.array(model.nodes[node][::2]) for node in (member.start, member.end))
        solids += [] if kind == "brace" else [strip(*ends, *sides(made.sections[kind]))]
    solids.append(Polygon([(-9, 0), (99, 0), (99, -9), (-9, -9)]))
    wholes = []
    for site, result in sites_of(made):
        outlines = [Polygon(plate.outline) for plate in result.plates]
        assert all(outline.is_valid and outline.exterior.is_ccw for outline in outlines)
        whole = Polygon()
        for part in (*outlines, *stubs(made, site, result)):
            whole |= part
        assert all(whole.intersection(other).area < TOUCH for other in (*solids, *wholes))
        assert all(min(stub.distance(solid) for solid in solids) > 19.9 * mm for stub in stubs(made, site, result))
        wholes.append(whole)
        for (one, a), (other, b) in itertools.combinations(zip(result.plates, outlines), 2):
            apart = min(one.faces[1], other.faces[1]) - max(one.faces[0], other.faces[0]) < 1e-9
            assert apart or a.intersection(b).area < TOUCH
        for seam in result.seams:
            line = LineString([seam.start, seam.end])
            assert any(outline.buffer(1e-6).contains(line) for outline in outlines)
            if seam.joins.startswith("gusset"):
                assert max(min(Point(at).distance(solid) for solid in solids) for at in line.coords) < 1e-9


@pytest.mark.thorough
def test_bolts_have_their_distances_and_clamp_solid_steel(made):
    brace = made.sections["brace"]
    for site, result in sites_of(made):
        layers = [(Polygon(plate.outline), plate.faces) for plate in result.plates]
        bars = list(stubs(made, site, result))
        if site.through:
            x, z = site.directions[0]
            continuous = strip(site.point - np.array([-x, z]), site.point + np.array([-x, z]), *sides(brace))
            assert min(bar.distance(continuous) for bar in bars) > 19.9 * mm
            bars.append(continuous)
        if brace.shape not in (Shape.CHS, Shape.RHS):
            layers += [(bar, faces) for bar in bars for faces in legs(brace, result.ends[0].shift)]
        for bolt in result.bolts:
            held = sorted(
                ((faces, part) for part, faces in layers if part.contains(Point(bolt.point))), key=lambda h: h[0]
            )
            assert len(held) >= 2
            assert min(part.exterior.distance(Point(bolt.point)) for _, part in held) >= 1.2 * bolt.hole - 1e-9
            assert [bolt.grip[0], *(faces[1] for faces, _ in held)] == approx(
                [*(faces[0] for faces, _ in held), bolt.grip[1]]
            )
        assert min(math.dist(a.point, b.point) / a.hole for a, b in itertools.combinations(result.bolts, 2)) >= 2.2


def legs(brace, shift):
    if brace.shape == Shape.DOUBLE_ANGLE:
        return [(back, back + brace.wall) for back in (-brace.spacing / 2 - brace.wall, brace.spacing / 2)]
    back = shift - (brace.centroid_y if brace.shape == Shape.ANGLE else brace.wall / 2)
    return [(back, back + brace.wall)]


@pytest.mark.thorough
def test_records_weigh_what_the_arrays_do_and_braces_stay_parallel(made):
    shifts, halves = {}, {}
    for number, (site, result) in enumerate(sites_of(made)):
        plates = sum(Polygon(plate.outline).area * plate.thickness * 7850 for plate in result.plates)
        welds = sum(seam.count * seam.throat**2 * math.dist(seam.start, seam.end) for seam in result.seams)
        assert (plates, result.mass - plates, welds) == approx([each[0, number] for each in made.assessed[2:5]])
        assert result.utilisation == approx(made.assessed.utilisation[0, number].max())
        gusset = result.plates[0]
        assert abs(sum(gusset.faces) / 2) <= max(gusset.thickness, 15 * mm)
        for end in result.ends:
            assert shifts.setdefault(end.member, end.shift) == end.shift
        if any("halves of one plate" in detail for detail in result.details):
            halves.setdefault(site.point, []).append(gusset)
    assert bool(halves) == (made.model.framing.scheme in ("chevron", "V", "K"))
    for left, right in halves.values():
        assert left.faces == right.faces
        assert Polygon(left.outline).distance(Polygon(right.outline)) < 1e-9
