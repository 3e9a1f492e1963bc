"""NC1 files, read back and laid over the parts that they are for."""

import math
from dataclasses import replace

import numpy as np
import pytest
import shapely

from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Bar, Plate
from kingpost.formats.nc1 import Job, nc1_bytes
from kingpost.sections.extents import bounds_of
from nc1_reader import read_nc1, within
from odd_parts import MITRED, ODD, TWISTED
from steelworks import steelwork

JOB = Job("Hall 7", passed=True)
QUARTER = np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]])
TURNS = [np.diag(flip) @ np.linalg.matrix_power(QUARTER, n) for flip in ((1, 1, 1), (-1, -1, 1)) for n in range(4)]
MIRRORS = [turn @ np.diag((1, 1, -1)) for turn in TURNS]
STRUCTURES = ("short", "square overlaps", "building", "tubes", "angles")


def read_back(part):
    return read_nc1(nc1_bytes(part, 1, JOB))


def marks_of(name, kind):
    return [parts[0] for parts in steelwork(name).parts_by_mark.values() if isinstance(parts[0], kind)]


def has_steel(bar, points, give):
    """From the part alone, at points in its own axes. `give` is how far its steel is grown along x."""
    x, y, z = points.T
    outer, inner = outline_of(bar.section, 192)
    found = within(shapely.Polygon(outer, [] if inner is None else [inner]), y, z)
    start, end = (each.at(points[:, 1:]) for each in bar.ends)
    found &= (x > np.maximum(start, 0) - give) & (x < np.minimum(end, bar.length) + give)
    for slot in bar.slots:
        inside = within(shapely.Polygon(slot.outline).buffer(-give), x, z)
        found &= ~(inside & (slot.faces[0] + give < y) & (y < slot.faces[1] - give))
    for hole in bar.holes:
        found &= np.hypot(x - hole.u, z - hole.v) > hole.diameter / 2 - give
    return found


def probes(piece, count=800):
    """Lines (n, layers, 3) through the walls in the file's axes, near its corners, and whether it keeps each point."""
    random = np.random.default_rng(0)
    near = np.concatenate([*(each.rows[:, 0] for each in piece.contours), [hole[1] for hole in piece.holes]])
    x = random.choice(near, count) + random.normal(0, 1, count) * random.choice([0.5, 3, 20], count)
    share, depth = random.random((2, count))
    if piece.code == "RO":
        # Unmirrored, a face that is seen from the front runs from the bottom, by the front, to the top.
        radius, turn = piece.height / 2, math.tau * share + math.pi / 2 * ("Seam at the front" in piece.comments[0])
        through = radius - piece.web * np.linspace(0.003, 0.999, 7)
        y, z = radius - np.outer(np.cos(turn), through), radius + np.outer(np.sin(turn), through)
        return np.stack([x[:, None] + 0 * y, y, z], axis=-1), piece.keeps("v", x, math.tau * radius * share, 0)
    lines, kept = [], []
    for face, (seen, far) in piece.walls().items():
        breadth = piece.height if face in "vh" else piece.width
        margin = {"M": piece.radius, "L": piece.radius / 2 + 1, "I": piece.flange * (face == "v")}.get(piece.code, 0)
        across, through = margin + share * (breadth - 2 * margin), seen + depth * (far - seen)
        lines.append(np.column_stack([x, across, through] if face in "vh" else [x, through, across]))
        kept.append(piece.keeps(face, x, across, depth))
    return np.concatenate(lines)[:, None], np.concatenate(kept)


def misfits(bar, turns):
    """For each way of laying the file on the part, the shares of probes that foul and that are cut away needlessly."""
    piece, (left, bottom, right, top) = read_back(bar), bounds_of(bar.section)
    lines, kept = probes(piece)
    centred = lines - np.array([piece.length, piece.height, piece.width or piece.web]) / 2
    for turn in turns:
        points = (centred @ turn / 1000 + np.array([bar.length, left + right, bottom + top]) / 2).reshape(-1, 3)
        most, least = (has_steel(bar, points, give).reshape(len(lines), -1).all(axis=1) for give in (2e-4, -2e-4))
        yield np.mean(kept & ~most), np.mean(least & ~kept)


@pytest.mark.parametrize("name", STRUCTURES)
def test_every_bar_is_read_back_as_it_is(name):
    bars = marks_of(name, Bar)
    assert bars
    assert [bar.mark for bar in bars if (0, 0) not in misfits(bar, TURNS)] == []


def test_a_slotted_tube_says_that_its_slots_have_no_clearance_even_among_other_notes():
    header = nc1_bytes(ODD["MSLOT"], 1, Job("J", False)).decode().splitlines()[22:26]
    assert "  Slots have no clearance for their plates" in header
    assert header[0].startswith("  NOT PASSED")


@pytest.mark.parametrize("mark", ["MTWIST", "MMITRE", "MSKEW", "MANGLE", "MSLOT"])
def test_a_handed_part_is_not_mirrored(mark):
    assert (0, 0) in misfits(ODD[mark], TURNS)
    assert min(map(sum, misfits(ODD[mark], MIRRORS))) > 0.005


@pytest.mark.parametrize("mark", ["MBEAM", "MFLAT", "MSTUB"])
def test_other_shapes_are_read_back(mark):
    assert (0, 0) in misfits(ODD[mark], TURNS)


def test_a_cut_that_no_bevel_can_follow_leaves_nothing_that_fouls():
    fouling, needless = min(misfits(ODD["MONTUBE"], TURNS), key=sum)
    assert fouling == 0
    assert 0 < needless < 0.05


def test_a_saddle_follows_the_closed_form_through_the_whole_wall():
    piece = read_back(TWISTED)
    x, y = piece.contours[0].rows[:, :2].T
    radii = np.linspace(88.9 / 2 - 5, 88.9 / 2, 50)[:, None]

    def from_the_node(chord, angle, from_acute_side):
        across = np.sqrt((chord / 2) ** 2 - (radii * np.sin(from_acute_side)) ** 2)
        return ((across + radii * np.cos(from_acute_side) * math.cos(angle)) / math.sin(angle)).max(axis=0)

    # The top is half a turn from the seam. A right-handed turn about x leads on from the top to the front.
    from_top, near = y / (88.9 / 2) - math.pi, x < 750
    assert x[near] == pytest.approx(from_the_node(168.3, math.radians(45), from_top[near]) - 70, abs=0.03)
    far = from_the_node(139.7, math.radians(60), from_top[~near] + math.radians(70))
    assert x[~near] == pytest.approx(1560 - far, abs=0.03)
    assert (y.min(), y.max()) == pytest.approx((0, math.pi * 88.9), abs=0.01)
    assert (piece.code, piece.height, piece.web, piece.angles) == ("RO", 88.9, 5, [0, 0, 0, 0])
    assert "has not been proved on a machine" in piece.comments[0]


def test_holes_in_a_round_tube_are_drilled_if_they_meet_its_axis():
    piece = read_back(ODD["MHOLES"])
    quarter = math.pi * 114.3 / 4
    assert piece.holes == [("v", 100, pytest.approx(n * quarter, abs=0.01), 18) for n in (1, 3)]
    assert [each.code for each in piece.contours] == ["AK", "IK", "IK"]
    assert (0, 0) in misfits(replace(ODD["MHOLES"], holes=ODD["MHOLES"].holes[1:]), TURNS)


def test_header_angles_agree_with_the_contours():
    piece = read_back(MITRED)
    web, flange = (next(each for each in piece.contours if each.face == face).rows for face in "vu")
    at = {
        (name, place, far): rows[(rows[:, 1] == place) & ((rows[:, 0] > 500) == far), 0][0]
        for name, rows in (("web", web), ("flange", flange))
        for place in (0, rows[:, 1].max())
        for far in (False, True)
    }
    assert piece.angles == pytest.approx([45, 0, 0, math.degrees(math.atan(0.5))], abs=1e-3)
    assert (at["web", 0, False] - at["web", 120, False]) / 120 == pytest.approx(1)
    assert (at["flange", 0, True] - at["flange", 60, True]) / 60 == pytest.approx(0.5)
    assert (piece.code, piece.length, piece.height, piece.width, piece.flange, piece.web) == ("M", 1000, 120, 60, 5, 5)


def test_contours_run_anticlockwise_seen_from_outside_and_openings_clockwise():
    contours = read_back(ODD["MSLOT"]).contours
    ways = {(each.code, each.face): shapely.LinearRing(each.points).is_ccw for each in contours}
    outlines = {("AK", "v"): True, ("AK", "u"): True, ("AK", "o"): False, ("AK", "h"): False}
    assert ways == {**outlines, ("IK", "u"): False, ("IK", "o"): True}


def test_a_square_tube_lies_with_its_mitres_on_the_web():
    mitred = [bar for bar in marks_of("square overlaps", Bar) if "mitre" in (end.kind for end in bar.ends)]
    assert {(any(angles[:2]), any(angles[2:])) for angles in (read_back(bar).angles for bar in mitred)} == {
        (True, False)
    }


def test_a_rod_needs_only_its_header():
    rod, generic = read_back(ODD["MROD"]), read_back(ODD["MGENERIC"])
    assert (rod.code, rod.height, rod.angles, rod.contours) == ("RU", 24, [45, 0, 0, 0], [])
    assert (generic.height, generic.mass) == pytest.approx((math.sqrt(4000 / math.pi), 7.85), abs=0.01)
    assert "Shape not known: shown as a rod" in generic.texts


@pytest.mark.parametrize("name", ["short", "tubes"])
def test_every_plate_is_read_back_with_its_mass_its_holes_and_a_clear_stamp(name):
    for plate in marks_of(name, Plate):
        piece = read_back(plate)
        shape, holes = piece.shape("v"), np.reshape([hole[1:] for hole in piece.holes], (-1, 3))
        net = shape.area - math.pi / 4 * (holes[:, 2] ** 2).sum()
        assert net / 1e6 * piece.mass == pytest.approx(plate.mass, rel=1e-3)
        assert shape.bounds == pytest.approx((0, 0, piece.length, piece.height), abs=0.2)
        assert shapely.distance(shape.exterior, shapely.points(np.array(plate.outline)[:, :2] * 1000)).max() < 0.01
        assert holes == pytest.approx(np.reshape(plate.holes, (-1, 3)) * 1000, abs=0.006)
        for _, x, y, height, text in piece.stamps:
            stamp = shapely.box(x, y, x + height * len(text), y + height)
            assert text == plate.mark
            assert shape.contains(stamp)
            assert all(stamp.distance(shapely.Point(hole[:2])) > hole[2] / 2 for hole in holes)


@pytest.mark.parametrize(
    ("given", "written"),
    [("Žďár\r\nEN", "Zdar EN"), ("** x", "x"), ("EN", "EN_"), ("厂房", "??"), (" ", "-"), ("x" * 200, "x" * 78)],
)
def test_a_name_cannot_upset_the_header(given, written):
    content = nc1_bytes(MITRED, 12, Job(given, passed=False))
    piece = read_nc1(content)
    assert (piece.order, piece.mark, piece.quantity, piece.grade) == (written, "MMITRE", "12", "S355")
    assert piece.texts[0] == "NOT PASSED - not for fabrication"
    assert content.isascii()
    assert content.count(b"\n") == content.count(b"\r\n")
