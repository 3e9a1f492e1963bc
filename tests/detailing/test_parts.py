"""Parts against Manifold's booleans and against closed forms."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad

import kingpost as kp
from bays import ANGLE, TUBE
from kingpost.detailing.parts import Bar, Plate
from solids import clashes, solid_of, solids_of
from steelworks import BUILDERS, PURLINED, ROUND, SHORT, steelwork, truss
from structures import FIXED, ROOF, bar, planar, small_truss


def plates(made, role):
    return [part for part in made.parts.values() if isinstance(part, Plate) and part.role == role]


def box(part):
    return np.reshape(solid_of(part).bounding_box(), (2, 3)) / 1000


@pytest.mark.parametrize("name", BUILDERS)
@pytest.mark.thorough
def test_no_two_parts_or_bolts_share_volume_and_each_has_its_own(name):
    made = steelwork(name)
    solids = solids_of(made)
    assert clashes(solids) == []
    assert {key: solids[key].volume() / 1e9 for key in made.parts} == approx(
        {key: part.volume for key, part in made.parts.items()}, rel=2e-3
    )
    assert made.warnings == ()
    assert len(made.parts) == sum(len(each.parts) for each in made.assemblies)


def test_the_search_for_clashes_finds_a_brace_that_is_a_millimetre_too_long():
    made = steelwork("short")
    brace = made.parts["B1-T1"]
    moved = replace(brace, placement=brace.placement.moved(np.array([0, 0, -1e-3])))
    assert len(clashes({"brace": solid_of(moved), "chord": solid_of(made.parts["B0-B4/1"])})) == 1


@pytest.mark.parametrize("name", ["short", "square overlaps", "cambered", "tubes", "building"])
@pytest.mark.thorough
def test_what_is_welded_or_bolted_together_touches(name):
    made = steelwork(name)
    solids = {key: solid_of(part) for key, part in made.parts.items()}
    pairs = {
        (weld.parts[0], weld.parts[-1]) for weld in made.welds.values() if not weld.on_site and weld.parts[2:] == ()
    }
    pairs |= {bolt.parts for bolt in made.bolts if len(bolt.parts) == 2}
    assert max((solids[one].min_gap(solids[other], 5), one, other) for one, other in pairs)[0] < 0.6
    for bolt in made.bolts:
        assert len(bolt.parts) >= 2
        for part in (made.parts[key] for key in bolt.parts):
            centre = part.placement.to_local(bolt.point)[slice(0, 2) if isinstance(part, Plate) else slice(0, 3, 2)]
            assert min(math.dist(centre, hole[:2]) for hole in part.holes) < 1e-4


def test_a_saddle_follows_the_closed_form():
    """z = (sqrt(R² - (r sin p)²) + r cos p cos t) / sin t from the node, here between parallel chords."""
    made = truss(ROUND, web="warren", shape="parallel", span=6, panels=2, end_depth=1.5, mid_depth=1.5)
    brace, (start, end) = made.parts["B1-T1"], np.array(made.design.analysis.ends("B1-T1"))
    length = math.dist(start, end)
    sine, big, r = 1.5 / length, 0.1397 / 2, 0.0603 / 2
    assert [each.kind for each in brace.ends] == ["saddle", "saddle"]
    lost = dblquad(lambda s, p: 2 * s * math.sqrt(big**2 - (s * math.sin(p)) ** 2) / sine, 0, math.tau, r - 0.0032, r)
    assert brace.volume == approx(brace.section.area * length - lost[0], rel=1e-5)
    turn = np.linspace(0, math.tau, 2000)
    nearest = (np.sqrt(big**2 - (r * np.sin(turn)) ** 2) + r * np.cos(turn) * math.sqrt(1 - sine**2)) / sine
    assert brace.length == approx(length - 2 * nearest.min(), abs=1e-4)


def test_a_brace_between_flat_chords_has_plane_cuts_and_fills_the_clear_depth():
    made = truss(shape="parallel", mid_depth=1.5, span=8, panels=4)
    diagonal, post = made.parts["B1-T0"], made.parts["B1-T1"]
    assert ([each.kind for each in post.ends], post.length) == (["square"] * 2, approx(1.5 - 0.12))
    assert [each.kind for each in diagonal.ends] == ["mitre"] * 2
    assert box(diagonal)[:, 2] == approx((0.06, 1.44), abs=1e-6)


@pytest.mark.parametrize(("name", "kind"), [("square overlaps", "double"), ("round overlaps", "double saddle")])
def test_only_the_overlapping_brace_is_cut_twice(name, kind):
    made = steelwork(name)
    overlaps = [
        (each, pair) for each in made.junctions for pair in each.spacings if pair.gap < 0 and len(each.parts) == 3
    ]
    assert len(overlaps) > 8
    for junction, pair in overlaps:
        over, under = (made.parts[key].end_near(junction.views[0].origin) for key in pair.bars)
        assert (over.kind, len(under.surfaces)) == (kind, 1)


@pytest.mark.parametrize("name", ["example", "round", "square overlaps"])
def test_gaps_and_eccentricities_are_those_that_were_checked(name):
    made = steelwork(name)
    pairs = [(each, pair) for each in made.junctions for pair in each.spacings if "T8" != each.name != "T4"]
    assert pairs
    for junction, pair in pairs:
        chord = made.parts[junction.parts[0]].placement
        assert math.dist(*pair.toes) == approx(abs(pair.gap), abs=1e-4)
        assert math.hypot(*chord.to_local(pair.crossing)[1:]) == approx(abs(pair.eccentricity), abs=1e-4)


def test_the_details_that_the_joints_rely_on_are_built():
    made = steelwork("example")
    wall, half_width = 0.008, 0.05
    (division,) = plates(made, "division")
    assert division.thickness >= 1.5 * wall and box(division)[:, 0].mean() == approx(20)
    assert [made.parts[name].end_near(made.nodes["T8"]).kind for name in ("T0-T8/2", "T8-T16/1")] == ["mitre"] * 2
    assert len(plates(made, "cap")) == 4 and all(cap.thickness >= 1.5 * wall for cap in plates(made, "cap"))
    assert box(made.parts["B0-B16/1"])[0, 0] <= box(made.parts["B0-T0"])[0, 0] - half_width
    for bearing, x in zip(sorted(plates(made, "bearing"), key=lambda each: box(each)[0, 0]), (0, 40)):
        assert box(bearing)[:, 0] == approx((x - 0.1, x + 0.1)) and box(bearing)[1, 2] == approx(-0.05)
    throats = {weld.name: weld.throat for weld in made.welds.values()}
    for joint in made.design.joints.values():
        for brace in joint.braces:
            assert throats[f"{joint.name}, weld of {brace.member}"] == brace.weld.throat


def test_there_is_a_cleat_at_each_purlin_and_tie():
    made = steelwork("example")
    places = {kind: [] for kind in ("purlin", "tie")}
    for cleat in plates(made, "cleat"):
        places[cleat.name.split()[0]].append(box(cleat)[:, 0].mean())
    assert sorted(places["purlin"]) == approx(np.arange(17) * 2.5, abs=0.015)
    assert sorted(places["tie"]) == approx(np.arange(1, 8) * 5)


def test_a_brace_on_the_outside_of_a_bend_is_notched_over_it():
    nodes = {"A": (0, 0), "B": (2, 0.6), "C": (4, 0), "D": (2, 2)}
    chords = [bar(name, role="chord", group="chord") for name in ("AB", "BC")]
    members, loads = [*chords, bar("BD", "SHS 80x80x4", role="brace")], [kp.NodeLoad("G", "D", (0, 0, -1e3))]
    made = kp.detail(kp.check(planar(nodes, members, {"A": FIXED, "C": FIXED}, loads)))
    assert made.parts["BD"].end_near(made.nodes["B"]).kind == "notch"
    assert box(made.parts["BD"])[0, 2] == approx(0.6 + 0.05 * math.hypot(1, 0.3) - 0.04 * 0.3)
    assert clashes(solids_of(made), 0.3) == []


def test_a_change_of_wall_is_a_butt_weld_between_two_lengths():
    model = kp.roof_truss(span=12, end_depth=1.2, panels=6, shape="parallel", splices=[3, 9])
    thick = {group: "SHS 100x100x8" if group.endswith("chord") else "CHS 60.3x4" for group in model.groups}
    made = kp.detail(
        kp.check(
            model.with_sections({**thick, "top chord 2": "SHS 100x100x5", "bottom chord 2": "SHS 100x100x8"}), ROOF
        )
    )
    butts = [weld for weld in made.welds.values() if weld.kind == "butt"]
    assert sorted((round(weld.path[:, 0].mean(), 6), weld.throat) for weld in butts) == [(3, 0.005), (9, 0.005)]
    assert len(made.assemblies) == 1 and made.parts["B0-B6"].length > 12


def test_camber_is_a_parabola_and_chords_are_cut_straight():
    made, flat = steelwork("cambered"), truss()
    for name, (x, _, z) in made.design.model.nodes.items():
        assert made.nodes[name] == approx((x, 0, z + 0.05 * (1 - (x / 8 - 1) ** 2)))
    for chord in (made.parts["B0-B8/1"], made.parts["B0-B8/2"]):
        x, _, z = chord.to_world(np.outer(np.linspace(0, chord.length, 9), (1, 0, 0))).T
        assert z == approx(0.05 * (1 - (x / 8 - 1) ** 2), abs=1e-4)
    assert made.parts["B1-T0"].length < flat.parts["B1-T0"].length - 0.005  # its foot is raised by 22 mm
    assert any("50 mm" in note for note in made.notes)


def test_a_tube_is_slotted_for_its_tongues_and_an_angle_drilled_for_its_bolts():
    tubes, angles = steelwork("tubes"), steelwork("angles")
    tube, wall = tubes.parts["B0-A1x"], kp.section(TUBE).wall
    ends = [(c, end) for c in tubes.design.connections.values() for end in c.ends if end.member == "B0-A1x"]
    slots = sum(2 * wall * end.slot * next(p.thickness for p in c.plates if p.role == "tongue") for c, end in ends)
    assert len(tube.slots) == 2 and tube.gross_volume - tube.volume == approx(slots, rel=0.01)
    bolts = [bolt for c in angles.design.connections.values() for bolt in c.bolts if bolt.member == "A0-B1"]
    holes = sum(math.pi / 4 * bolt.hole**2 * kp.section(ANGLE).wall for bolt in bolts)
    assert angles.parts["A0-B1"].gross_volume - angles.parts["A0-B1"].volume == approx(holes)


def test_a_frame_has_the_plates_and_bolts_that_were_designed():
    made = steelwork("frame")
    gross = sum(part.gross_volume * 7850 for part in made.parts.values() if isinstance(part, Plate))
    assert gross + made.bolt_mass == approx(made.design.connection_mass)
    carriers = {each.role for each in made.assemblies if any(part.role == "gusset" for part in each.parts)}
    assert carriers == {"beam", "column"} and made.site_welds
    assert [each.profile for each in steelwork("double angles").parts.values() if each.role == "brace"] == [
        "L 90x90x8"
    ] * 4


@pytest.mark.parametrize("name", ["2L 70x70x6 gap 12", "2L3x3x1/4", "2L3x3x1/4x3/8"])
def test_one_of_a_pair_of_angles(name):
    from kingpost.sections.angles import one_of_pair

    one = one_of_pair(kp.section(name))
    assert one.name == ("L 70x70x6" if "70" in name else "L3x3x1/4") and one.area == approx(kp.section(one.name).area)


def test_bars_stop_short_of_a_joint_that_is_not_designed():
    model = kp.double_layer_grid(span_x=6, span_y=6, depth=1.5, panels_x=2, panels_y=2, area_loads={"G": 300})
    made = kp.detail(kp.check(model.with_sections(dict.fromkeys(model.groups, "CHS 76.1x4"))))
    assert "No joint is detailed" in made.warnings[0] and not made.welds
    assert len(made.assemblies) == len(model.members) and clashes(solids_of(made)) == []


def test_braces_that_run_into_one_another_are_reported():
    model = kp.three_chord_truss(span=6, depth=1.6, panels=2, area_loads={"G": 300}, spacing=4)
    made = kp.detail(
        kp.check(model.with_sections({g: "CHS 114.3x8" if "chord" in g else "CHS 88.9x4" for g in model.groups}))
    )
    assert any("run into one another" in text for text in made.warnings) and not made.design.passed


def test_trusses_are_repeated_with_purlins_and_ties_between():
    made, one = steelwork("building"), truss(**SHORT)
    rails = [part for part in made.parts.values() if isinstance(part, Bar) and not part.members]
    assert [sum(each.role == role for each in rails) for role in ("purlin", "tie")] == [2 * 5, 2 * 1]
    assert {tuple(box(each)[:, 1].round(6)) for each in rails} == {(0.005, 4.995), (5.005, 9.995)}
    assert made.bar_mass + made.plate_mass - sum(each.mass for each in rails) == approx(3 * one.mass)
    assert made.assemblies_by_mark[one.assemblies[0].mark][2].bay == 3


@pytest.mark.parametrize(
    ("shop", "loads", "words"),
    [
        ({"camber": 0.2}, PURLINED, "more than span / 100: give 160 mm at most"),
        ({"trusses": 2}, ROOF, "name their section"),
        ({"trusses": 2}, None, "roof loads"),
        ({"tie": "RD 20"}, PURLINED, "RD 20 cannot be bolted"),
        ({"camber": 50}, PURLINED, "m from Python and otherwise mm"),
        ({"trusses": 1.5}, PURLINED, "whole number"),
        ({"stock_lengths": (12000,)}, PURLINED, "is it in m"),
        ({"bolt_grade": "9.9"}, PURLINED, "bolt_grade"),
    ],
)
def test_what_cannot_be_made_is_refused(shop, loads, words):
    with pytest.raises(kp.InputError, match=words):
        kp.detail(kp.check(small_truss(), loads), kp.Shop(**shop))
