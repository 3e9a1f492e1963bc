"""Whole sets of drawings."""

import math
import re
from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import kingpost as kp
from bays import ANGLE, checked_bay
from kingpost.detailing.detailer import detail
from kingpost.detailing.shop import Shop, TitleBlock
from kingpost.drawing.arrangement import arrangement_pages
from kingpost.drawing.assembly_sheets import assembly_pages
from kingpost.drawing.border import framed
from kingpost.drawing.details import Reference, detail_pages
from kingpost.drawing.drawings import sheets_of
from kingpost.drawing.figures import Figures
from kingpost.drawing.likeness import alike_junctions
from kingpost.drawing.paper import Angle, Dimension
from kingpost.drawing.svg import svg_of
from sheet_checks import faults_of, texts_of, words_of
from steelworks import PURLINED, steelwork, truss
from structures import FIXED, bar, planar, small_truss

AWKWARD = "../Ångström <&>\n東京 " * 15
TITLE = TitleBlock("Acme Steel", "2417", "J. Doe", "2025-03-01", "B", "For approval")
US = kp.Criteria(code="AISC360-22", units="US")


def of_tubes(model):
    sections = {group: "CHS 139.7x8" if "chord" in group else "CHS 60.3x4" for group in model.groups}
    return detail(kp.check(model.with_sections(sections)))


def awkward():
    a, b, c = (f"{AWKWARD[:8] * 12}{n}" for n in "ABC")
    members = [replace(bar("AB"), name=p + q, start=p, end=q) for p, q in ((a, b), (b, c))]
    model = planar({a: (0, 0), b: (2, 1), c: (4, 0)}, members, {a: FIXED, c: FIXED}, self_weight=True, name=AWKWARD)
    return detail(kp.check(model), Shop(finish=AWKWARD * 20, sheet="A3", title=TitleBlock(*[AWKWARD] * 6)))


OWN = {
    "plain": lambda: truss(shop=Shop(camber=0.04, title=TITLE), span=8, panels=4, end_depth=1.5, mid_depth=1.5),
    "3 m, deep, US": lambda: detail(
        kp.check(small_truss(span=3.048, panels=2, end_depth=4, mid_depth=4, tie_spacing=3.048), PURLINED, US),
        Shop(trusses=40),
    ),
    "100 m": lambda: truss(
        shop=Shop(sheet="A3", transport_length=400), span=100, panels=60, end_depth=2, mid_depth=2, web="warren"
    ),
    "three chords": lambda: of_tubes(kp.three_chord_truss(span=6, depth=1.5, panels=2)),
    "grid": lambda: of_tubes(kp.double_layer_grid(span_x=9, span_y=6, depth=1.8, panels_x=3, panels_y=2)),
    "tall": lambda: detail(checked_bay("single", ANGLE, storeys=[4] * 8)),
    "awkward": awkward,
}


@cache
def made(name):
    return OWN[name]() if name in OWN else steelwork(name)


@cache
def sheets(name):
    """Without the single parts and the templates, which have their own tests."""
    details, references = detail_pages(made(name))
    pages = [*arrangement_pages(made(name), references), *assembly_pages(made(name), references), *details]
    return framed(pages, made(name))


def of_kind(name, kind):
    return [sheet for sheet in sheets(name) if sheet.kind == kind]


def values_on(sheet, kind=Dimension):
    return [item.text.text for item in sheet.items if isinstance(item, kind)]


@pytest.mark.parametrize("name", [*OWN, "short", "rods"])
@pytest.mark.thorough
def test_no_text_touches_anything_and_nothing_leaves_the_frame(name):
    assert {sheet.stem: faults for sheet in sheets(name) if (faults := faults_of(sheet))} == {}


@pytest.mark.parametrize("name", ["plain", "short", "three chords", "100 m", "rods"])
def test_every_dimension_says_what_it_measures(name):
    for item in (item for sheet in sheets(name) for item in sheet.items if isinstance(item, (Dimension, Angle))):
        said = float(re.search(r"[\d.]+", item.text.text)[0])
        if isinstance(item, Angle):
            assert said == pytest.approx((item.end - item.start) % 360, abs=0.06)
        else:
            along = math.cos(math.radians(item.angle)), math.sin(math.radians(item.angle))
            assert said == pytest.approx(abs(np.subtract(item.end, item.start) @ along) * item.factor, abs=0.6)


@pytest.mark.parametrize("name", ["short", "100 m", "grid", "tall", "three chords"])
def test_every_node_piece_part_and_junction_is_somewhere(name):
    work, arrangement = made(name), set(re.split(r"[ ,()]+", words_of(*of_kind(name, "arrangement"))))
    assert {*work.nodes, *work.assemblies_by_mark} <= arrangement
    for mark, (piece, *_) in work.assemblies_by_mark.items():
        own = words_of(*(sheet for sheet in of_kind(name, "assembly") if sheet.stem.startswith(mark)))
        assert all(part.mark in (own if len(piece.parts) > 1 else arrangement) for part in piece.parts)
    details = words_of(*of_kind(name, "details"))
    assert all(re.search(rf" {re.escape(junction.name)}[,.]", details) for junction in work.junctions)


def test_the_arrangement_of_a_parallel_truss():
    (sheet,) = of_kind("plain", "arrangement")
    assert {"2000", "4000", "6000", "8000", "1500"} <= set(values_on(sheet))
    camber = [text.text for text in sorted(texts_of(sheet), key=lambda text: text.at) if text.angle == 90]
    assert [each for each in camber if each in ("30", "40")] == ["30", "40", "30"]  # 40 × 4 × 1/4 × 3/4 at the quarters
    for words in (
        "EN 1090-2, class EXC2",
        "level C of EN ISO 5817",
        "EN 10210",
        "Nominal plates",
        "prepare the wall for a butt weld",
        *(note for note in made("plain").notes if "nominal" not in note),
    ):
        assert words in words_of(sheet)


def test_the_title_block():
    everything = sheets("plain")
    for count, sheet in enumerate(everything, start=1):
        texts = texts_of(sheet)
        assert {"Acme Steel", f"2417-{sheet.stem}", "J. Doe", "2025-03-01", f"{count} of {len(everything)}"} <= {
            text.text for text in texts
        }
        x, y = next(text.at for text in texts if text.text == "Approved by")
        assert not [text for text in texts if 0 <= text.at[0] - x < 30 and 0 < y - text.at[1] < 6]


def test_an_assembly_is_set_out_from_one_datum_with_its_diagonal_and_its_centre_of_gravity():
    (sheet,) = of_kind("plain", "assembly")
    words, (piece,) = words_of(sheet), made("plain").assemblies
    first = min(int(value) for value in values_on(sheet) if value.isdigit())  # from the chord's end to the bearing
    along = sorted({int(value) - first for value in values_on(sheet) if value.isdigit()})
    assert all(min(abs(value - node) for value in along) <= 1 for node in (2000, 4000, 6000, 8000))
    assert f"{math.hypot(8000, 1500):.0f} check" in values_on(sheet)
    x, y = map(int, re.search(r"about x = (\d+), y = (\d+)", words).groups())
    assert x == pytest.approx(first + 4000, abs=2)
    assert 730 < y < 830  # mid-depth, and two thirds of the camber
    assert f"{piece.mass:.1f}" in words


def test_details_show_the_gaps_the_overlaps_the_eccentricities_and_the_welds_that_were_checked():
    details = of_kind("short", "details")
    values, joints = " ".join(value for sheet in details for value in values_on(sheet)), made("short").design.joints
    angles, words = [value for sheet in details for value in values_on(sheet, Angle)], words_of(*details).split()
    assert {pair.gap > 0 for joint in joints.values() for pair in joint.pairs} == {True, False}
    for joint in joints.values():
        for pair in joint.pairs:
            assert f"{'gap' if pair.gap > 0 else 'overlap'} {abs(pair.gap) * 1000:.0f}" in values
            assert abs(pair.eccentricity) < 5e-4 or f"e = {pair.eccentricity * 1000:.0f}" in values
        for brace in joint.braces:
            assert f"{round(math.degrees(brace.angle), 1):g}°" in angles
            assert f"a{brace.weld.throat * 1000:g}" in words
    for flange in made("short").splices:
        assert f"{len(flange.bolts)} holes Ø{flange.hole * 1000:g}" in " ".join(words)


def test_the_parts_list_says_which_way_round_a_brace_goes_and_where_it_is_drawn():
    work, words = made("short"), words_of(*of_kind("short", "assembly"))
    starts = re.findall(r"(\w+-\w+), start at ([BT]\d)", words)
    assert len(starts) > 4
    for name, node in starts:
        brace = work.parts[name]
        assert math.dist(brace.placement.origin, work.nodes[node]) < brace.length / 3
    everything = sheets_of(made("awkward"))
    part = next(sheet for sheet in everything if sheet.kind == "parts")
    assert part.stem in words_of(*(sheet for sheet in everything if sheet.kind == "assembly")).split()


def test_a_gusset_is_placed_by_its_own_edge_and_on_its_own_side():
    piece = next(each for each in made("rods").assemblies if each.role == "beam")
    sheet = next(each for each in sheets("rods") if each.stem == piece.mark)
    beam, *gussets = piece.parts
    left, right = sorted(gussets, key=lambda each: each.placement.origin[0])
    assert left.placement.origin[1] * right.placement.origin[1] < 0  # so the beam has a hand
    sides = ["near", "far"][:: 1 if left.placement.origin[1] < 0 else -1]  # it is seen from negative y
    labels = sorted((text.at[0], text.text) for text in texts_of(sheet) if text.text.startswith(f"{left.mark} "))
    assert [text.split()[1] for _, text in labels] == sides
    faces = {"near": "3 to 9", "far": "-9 to -3"}
    assert re.search(rf"-10 to [-\d ,]+ {faces[sides[0]]} {sides[0]}", words_of(sheet))
    assert {"-10", f"{beam.length * 1000 + 10:.0f}"} < set(values_on(sheet))  # they reach the columns


def test_a_flange_is_centred_and_turned_on_its_tube_and_keeps_its_half_millimetres():
    assert re.search(r"evenly on Ø\d+, one at [\d.]+° to the upright", words_of(*of_kind("short", "details")))
    assert "70" in [value for sheet in of_kind("plain", "details") for value in values_on(sheet)]  # of a 140 mm cleat
    assert [Figures("SI").exact(each) for each in (0.0925, 0.0924, -0.0075)] == ["92.5", "92", "-7.5"]


def test_the_verdict_owns_up_to_provisional_rules():
    assert all("some by provisional rules" in words_of(sheet) for sheet in sheets("short"))


def test_mirrored_joints_share_a_detail_and_cleats_do_whatever_their_slope():
    groups = [{twin.junction.name: twin.mirrored for twin in group} for group in alike_junctions(made("plain"))]
    for pair in ({"B0": False, "B4": True}, {"B1": False, "B3": True}, {"T1": False, "T3": True}, {"T2": False}):
        assert pair in groups
    assert {f"purlin {n}" for n in range(1, 6)} in [set(group) for group in groups]


@pytest.mark.parametrize("change", ["weld", "section", "gap", "angle", "plate"])
def test_one_difference_gives_a_joint_its_own_detail(change):
    work = made("plain")
    (piece,), junction = work.assemblies, next(each for each in work.junctions if each.name == "T4")
    parts, welds, changed = dict(work.parts), dict(work.welds), junction
    brace, (spacing,), (arrival, *others) = junction.arrivals[0].bar, junction.spacings, junction.arrivals
    if change == "weld":
        welds[junction.welds[0]] = replace(welds[junction.welds[0]], throat=0.011)
    elif change == "section":
        parts[brace] = replace(parts[brace], section=kp.section("CHS 76.1x5"))
    elif change == "plate":
        parts["T4, cap plate"] = replace(parts["T4, cap plate"], thickness=0.025)
    elif change == "gap":
        changed = replace(junction, spacings=(spacing._replace(gap=spacing.gap + 0.002),))
    else:
        changed = replace(junction, arrivals=(arrival._replace(angle=arrival.angle - 0.01), *others))
    piece = replace(piece, parts=tuple(parts.values()), welds=tuple(welds.values()))
    pair = (next(each for each in work.junctions if each.name == "T0"), changed)
    assert len(alike_junctions(replace(work, junctions=(pair[0], junction)))) == 1
    assert len(alike_junctions(replace(work, assemblies=(piece,), junctions=pair))) == 2


def test_references_lead_to_the_sheet_that_has_the_detail():
    texts = {sheet.stem: words_of(sheet) for sheet in of_kind("short", "details")}
    found = re.findall(r"\b(\d+)/(D\d\d)\b", words_of(*sheets("short")))
    assert len({key for _, key in found}) == len(texts) > 1
    assert all(f"DETAIL {number}:" in texts[key] for number, key in found)


def test_a_design_that_does_not_pass_says_so_on_every_sheet():
    assert not made("100 m").design.passed
    assert all("NOT PASSED - not for fabrication" in words_of(sheet) for sheet in sheets("100 m"))
    assert "NOT PASSED (" in words_of(*of_kind("100 m", "details"))
    assert "NOT PASSED" not in words_of(*sheets("short"))


def test_a_splice_that_does_not_pass_does_the_same():
    work = made("short")
    splice = next(each for each in work.junctions if each.type == "flange splice")
    failed = replace(splice, result=replace(splice.result, not_covered=("it is too thin",)))
    work = replace(work, junctions=(failed,))
    (sheet, *_) = framed(arrangement_pages(work, {failed.name: Reference(1, "D01", (failed,))}), work)
    assert words_of(sheet).count("NOT PASSED - not for fabrication") == 2  # the title block and the first note


def test_american_sheets():
    arrangement, plan = (
        next(each for each in sheets("3 m, deep, US") if each.stem == key) for key in ("GA", "GA-PLAN")
    )
    assert {"5'-0\"", "10'-0\""} <= set(values_on(arrangement))
    assert "AWS D1.1" in words_of(arrangement)
    assert "EN 1090" not in words_of(arrangement)
    assert "40 trusses" in words_of(plan)
    assert {sheet.size for sheet in sheets("3 m, deep, US")} <= {(431.8, 279.4), (558.8, 431.8), (863.6, 558.8)}


def test_a_frame_has_site_welds_bolts_and_levels():
    work, words = made("rods"), words_of(*of_kind("rods", "details"))
    assert "4000" in values_on(sheets("rods")[0])
    assert f"{math.degrees(math.atan(4 / 5)):.1f}°" in words
    assert all(f"bolts {bolt.size} × {bolt.length * 1000:.0f}, 8.8" in words for bolt in work.bolts)
    assert any(getattr(item, "filled", False) and item.layer == "WELDS" for item in sheets("rods")[-1].items)


def test_a_structure_that_is_not_flat_has_three_views_and_the_angle_between_its_planes():
    assert all(view in words_of(sheets("three chords")[0]) for view in ("PLAN", "ELEVATION", "END VIEW"))
    assert "plane 2 is 60° from plane 1" in words_of(*of_kind("three chords", "details"))


def test_the_whole_set_is_repeatable_and_its_stems_hold_no_text_of_the_users():
    work = made("awkward")
    first, second = sheets_of(work), sheets_of(awkward())
    assert [svg_of(sheet) for sheet in first] == [svg_of(sheet) for sheet in second]
    assert list(dict.fromkeys(sheet.kind for sheet in first)) == ["arrangement", "assembly", "details", "parts"]
    assert all(re.fullmatch(r"[A-Z0-9-]+", sheet.stem) for sheet in first)
    assert len({sheet.stem for sheet in first}) == len({sheet.number for sheet in first}) == len(first)
    assert {sheet.stem for sheet in first if sheet.marks and sheet.kind == "assembly"} == set(work.assemblies_by_mark)
    assert {sheet.size for sheet in first if sheet.kind in ("arrangement", "assembly")} == {(420, 297)}
