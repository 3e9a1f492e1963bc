"""Single-part drawings and wrap templates."""

import math
import re
from functools import cache

import numpy as np
import pytest
import shapely

from kingpost.drawing.border import frame_of, framed
from kingpost.drawing.lettering import text_box
from kingpost.drawing.paper import Angle, Dimension, Line, Text, printed
from kingpost.drawing.parts_sheets import part_pages
from kingpost.drawing.strokes import points_of
from kingpost.drawing.wraps import wrap_pages
from odd_parts import MITRED, ODD, TWISTED, made, saddle, steelwork_of
from steelworks import steelwork

HUGE = made("MHUGE", "CHS 508x12.5", 6.0, saddle(-0.15, 1, 0.61, 30))
CASES = {
    "odd": lambda: steelwork_of(*ODD.values(), HUGE),
    "US": lambda: steelwork_of(TWISTED, MITRED, ODD["MSLOT"], *steelwork("angles").parts.values(), units="US"),
}


@cache
def drawn(name):
    work = CASES[name]() if name in CASES else steelwork(name)
    wraps, templates = wrap_pages(work)
    return work, part_pages(work, templates), wraps


def items_of(pages, kind):
    return [item for page in pages for item in page.items if isinstance(item, kind)]


def words_of(pages):
    return " ".join(text.text for text in items_of(pages, Text))


def strips_of(pages):
    """Each from its bottom left corner."""
    return [line.points - line.points[0] for line in items_of(pages, Line) if line.closed and line.layer == "OUTLINE"]


@pytest.mark.thorough
@pytest.mark.parametrize("name", ["odd", "US", "short", "building", "tubes"])
def test_every_mark_is_drawn_inside_the_frame_and_no_text_touches_anything(name):
    work, parts, wraps = drawn(name)
    assert sorted(mark for page in parts for mark in page.marks) == sorted(work.parts_by_mark)
    assert len({page.key for page in parts + wraps}) == len(parts + wraps)
    for page, sheet in zip(parts + wraps, framed(parts + wraps, work)):
        plain = printed(sheet.items)
        texts = [item for item in plain if isinstance(item, Text)]
        boxes = shapely.polygons([text_box(text) for text in texts])
        lines = [shapely.LineString(points_of(item)) for item in plain if not isinstance(item, Text)]
        text, other = shapely.STRtree([*boxes, *lines]).query(boxes, "dwithin", 0.1)
        assert [(sheet.stem, texts[at].text) for at in text[text != other]] == []
        points = np.concatenate([points_of(item) for item in printed(page.items)])
        assert shapely.contains_xy(shapely.box(*frame_of(page.size)), *points.T).all()


@pytest.mark.parametrize("name", ["odd", "building", "tubes"])
def test_a_dimension_measures_what_it_says_even_across_a_break(name):
    for each in items_of(drawn(name)[1], Dimension):
        way = np.array([math.cos(math.radians(each.angle)), math.sin(math.radians(each.angle))])
        measured = abs(np.subtract(each.end, each.start) @ way) * each.factor
        assert measured == pytest.approx(float(each.text.text.lstrip("Ø")), abs=0.51)


def test_a_mitred_bar_has_its_length_set_backs_angles_and_section():
    pages = part_pages(steelwork_of(MITRED))
    values = sorted(float(each.text.text) for each in items_of(pages, Dimension))
    # 120 x tan 45° on the web. On the flange the cut is 20 +- 30 x 0.5 from the end.
    assert values == [5, 35, 60, 120, 120, 1000]
    assert [(each.text.text, round((each.end - each.start) % 360)) for each in items_of(pages, Angle)] == [("45°", 45)]
    assert "Start: mitre 45° End: mitre 26.6°" in words_of(pages)
    assert "MMITRE: 1 off RHS 120x60x5 × 1000, S355" in words_of(pages)


def test_an_angles_holes_are_dimensioned_from_its_heel_and_its_start():
    bar = ODD["MANGLE"]
    values = {each.text.text for each in items_of(part_pages(steelwork_of(bar)), Dimension)}
    assert {"600", f"{1000 * bar.section.centroid_z + 20:.1f}"} < values


def test_templates_follow_the_closed_form_and_keep_the_twist():
    pages, _ = wrap_pages(steelwork_of(TWISTED))
    radii, insets = np.linspace(39.45, 44.45, 50)[:, None], re.findall(r"ring, (\d+) mm", words_of(pages))
    # Seen from outside with the cut at the top, left to right is anticlockwise seen from the cut end. The acute side
    # of the far end is 70° clockwise from the top seen from the start, and so anticlockwise seen from its own end.
    ends = ((168.3, 45, 180, 70), (139.7, 60, 250, 60))
    for strip, inset, (chord, angle, acute, node) in zip(strips_of(pages), insets, ends):
        x, y = strip[1:-1].T
        turn, angle = math.tau * x / x.max() - math.radians(acute), math.radians(angle)
        across = np.sqrt((chord / 2) ** 2 - (radii * np.sin(turn)) ** 2)
        from_node = ((across + radii * np.cos(turn) * math.cos(angle)) / math.sin(angle)).max(axis=0)
        assert x.max() == pytest.approx(math.pi * (88.9 + 0.1))
        assert y == pytest.approx(int(inset) + node - from_node, abs=0.02)
        assert f" {y[0]:.1f} " in words_of(pages)
    assert len(insets) == 2
    assert f"datum ring {1500 - sum(map(int, insets))} mm from that of its end" in words_of(pages)


def test_every_template_sheet_has_a_check_bar_each_way_and_the_warning():
    for page in drawn("short")[2]:
        runs = {tuple(np.ptp(line.points, axis=0).round(6)) for line in items_of([page], Line)}
        assert {(100, 0), (0, 100)} < runs
        assert "has not been proved on a machine" in words_of([page])
    assert drawn("short")[2]


def test_like_ends_share_a_template_and_square_ends_have_none():
    def tube(mark, length, far_turn):
        ends = saddle(-0.04, 1, 0.1397, 50), saddle(length + 0.04, -1, 0.1397, 50, far_turn)
        return made(mark, "CHS 60.3x4", length, *ends)

    work = steelwork_of(tube("MA", 2.0, 0), tube("MB", 2.5, 180), made("MC", "CHS 60.3x4", 1.0))
    wraps, templates = wrap_pages(work)
    assert len(strips_of(wraps)) == 2
    found = re.findall(r"template (\S+) on (T\d\d)", words_of(part_pages(work, templates)))
    assert [name for name, _ in found] == ["MA-1", "MA-1", "MA-1", "MB-2"]
    assert all(name in page.title for name, key in found for page in wraps if page.key == key)


def test_a_bar_says_what_the_verdict_does_not_cover():
    work, parts, _ = drawn("building")
    unchecked = {part.mark for part in work.parts.values() if part.role in ("purlin", "tie")}
    assert words_of(parts).count("Not designed") == len(unchecked) > 0
    assert "Joints to columns are not designed" in words_of(drawn("tubes")[1])


def test_a_template_too_large_for_any_sheet_is_tiled_without_loss():
    pages = [page for page in drawn("odd")[2] if "MHUGE" in page.marks]
    outlines = (line.points for line in items_of(pages, Line) if line.layer == "OUTLINE")
    level = [abs(a[0] - b[0]) for points in outlines for a, b in zip(points, points[1:]) if a[1] == b[1]]
    assert sum(run for run in level if run > 101) == pytest.approx(math.pi * 508.1)
    assert "row 2 of 2, column 2 of 2" in words_of(pages)
