"""Models given node by node, with what no parametric form would make."""

from dataclasses import replace

import pytest

import kingpost as kp
from kingpost.design.pieces import pieces_of
from kingpost.model import hold_sideways
from kingpost.units import deg
from solids import clashes, solids_of
from structures import FIXED, bar, planar

RHS, TUBE = "RHS 150x100x6", "CHS 60.3x4"
IN_LINE = {"A": (0, 0), "B": (2, 0), "C": (4, 0)}
PANEL = {"A": (0, 0), "B": (2, 0), "C": (0, 1.5), "D": (2, 1.5)}


def made_of(nodes, members):
    return kp.detail(kp.check(planar(nodes, members, dict.fromkeys(nodes, FIXED), self_weight=True)))


def raised(name, section, by):
    return bar(name, section, offsets=((0, 0, by), (0, 0, by)))


@pytest.mark.parametrize(
    "second",
    [
        bar("BC", RHS, roll=90 * deg),
        raised("BC", RHS, 0.2),
        bar("BC", "SHS 200x200x8"),
        bar("BC", RHS, pinned=(True, False)),
    ],
    ids=["turned", "offset", "larger", "hinged"],
)
def test_a_hinge_or_ends_that_do_not_match_are_not_welded(second):
    made = made_of(IN_LINE, [bar("AB", RHS), second])
    assert list(made.parts) == ["AB", "BC"] and not made.welds
    assert made.warnings[0].startswith("No joint is detailed at B:")


def test_one_bar_is_counted_in_the_singular():
    assert str(made_of({"A": (0, 0), "B": (2, 0)}, [bar("AB")])).endswith("1 shipping piece, 1 part, 0 bolts")


def test_ends_that_match_are_one_bar_or_are_butted():
    assert "A-C" in made_of(IN_LINE, [bar("AB", RHS), bar("CB", RHS)]).parts
    assert "B, butt weld" in made_of(IN_LINE, [bar("AB"), bar("CB", roll=90 * deg)]).welds
    assert "B, butt weld" in made_of(IN_LINE, [bar("AB", RHS), bar("CB", "RHS 150x100x8")]).welds


@pytest.mark.parametrize("apart", [0.0, 0.055, 0.065])
def test_bars_that_cross_between_nodes_are_reported(apart):
    nodes = {name: (x, apart * (name in "BC"), z) for name, (x, z) in PANEL.items()}
    model = kp.Model(nodes, (bar("AD", TUBE), bar("BC", TUBE)), dict.fromkeys(nodes, FIXED), ())
    made = kp.detail(kp.check(model))
    assert any("AD with BC" in text for text in made.warnings) == bool(clashes(solids_of(made))) == (apart < 0.06)


def test_a_bar_that_is_too_short_for_its_cuts_stops_short():
    nodes = {"A": (0, 0), "B": (2, 0), "C": (2, 0.02), "D": (4, 0.02)}
    made = made_of(nodes, [bar("AB"), bar("BC"), bar("CD")])
    assert all(part.mass > 0 for part in made.parts.values())
    assert made.warnings[0].startswith("No joint is detailed at B, C:")


def test_bars_stop_clear_of_one_that_is_offset_towards_them():
    made = made_of({"A": (0, 0), "B": (3, 0), "C": (2, 2)}, [raised("AB", RHS, 0.1), bar("AC", TUBE)])
    assert clashes(solids_of(made)) == []


@pytest.mark.parametrize("name", ["piece 1", "A, cap plate", "A, weld of AC", "AB a", "truss 2: AB"])
def test_a_member_may_be_named_like_a_part(name):
    nodes = {**PANEL, "E": (0, 3), "F": (2, 3)}
    first = [bar("AB", "2L 90x90x8")] if name == "AB a" else [bar("AB"), bar("AC", TUBE)]
    used = {node: nodes[node] for member in (*first, bar("EF")) for node in member.name}
    made = made_of(used, [*first, replace(bar("EF"), name=name)])
    names = [part.name for piece in made.assemblies for part in (*piece.parts, *piece.welds)]
    assert len(set(names)) == len(names) and len({each.name for each in made.assemblies}) == len(made.assemblies)
    assert not any(each.startswith("truss 2: ") for each in names)


def test_chords_whose_nodes_spell_one_name_are_told_apart():
    nodes = {"a": (0, 0), "m": (2, 0), "b-c": (4, 0), "a-b": (0, 1), "n": (2, 1), "c": (4, 1)}
    ends = ("a", "m"), ("m", "b-c"), ("a-b", "n"), ("n", "c")
    members = [replace(bar("AB"), name=start, start=start, end=end) for start, end in ends]
    assert made_of(nodes, members).parts.keys() >= {"a-b-c", "a-b-c (2)"}


def rolled_bay(group, brace=TUBE):
    model = kp.braced_frame(bays=5, storeys=4, wind=20e3, scheme="single", beam_restraint_spacing=1.25)
    sections = {"columns 1": "RHS 200x100x10", "beams 1": "RHS 250x150x10", "braces 1": brace}
    members = tuple(replace(each, roll=90 * deg * (each.group == group)) for each in model.members)
    return kp.detail(kp.check(replace(model, members=members).with_sections(sections)))


@pytest.mark.parametrize("group", ["columns 1", "beams 1"])
def test_a_frames_columns_and_beams_keep_their_roll(group):
    made = rolled_bay(group)
    model, solids = made.design.model, solids_of(made)
    for name in ("A0-A1", "A1-B1"):
        assert abs(made.parts[name].placement.axes[1] @ model.axes[model.member_numbers[name], 1]) == pytest.approx(1)
    column, beam = (solids[name].bounding_box() for name in ("A0-A1", "A1-B1"))
    assert (beam[0] - column[3], beam[5] - column[5]) == pytest.approx((10, 0), abs=1e-6)
    assert clashes(solids) == []


def test_a_frames_rolled_brace_is_reported():
    assert "A0-B1" in rolled_bay("braces 1", "RHS 120x80x5").warnings[0]


@pytest.mark.parametrize(("group", "beam_starts", "column_top"), [("columns 1", 60, 4125), ("beams 1", 110, 4075)])
def test_the_reports_pieces_allow_for_roll(group, beam_starts, column_top):
    pieces = {piece.name: piece for piece in pieces_of(rolled_bay(group).design)}
    assert 1000 * pieces["A1-B1"].outline[:, 0].min() == pytest.approx(beam_starts)
    assert 1000 * pieces["A1-B1"].outline[:, 1].max() == pytest.approx(column_top)
    assert 1000 * pieces["A0-A1"].outline.max(axis=0) == pytest.approx((beam_starts - 10, column_top))


@pytest.mark.parametrize(("scheme", "collides"), [("knee", True), ("single", False)])
def test_a_failing_frame_warns_if_its_plates_collide(scheme, collides):
    model = kp.braced_frame(bays=6, storeys=4, wind=2500e3, scheme=scheme)
    sections = {"columns 1": "HEB 200", "beams 1": "HEA 240", "braces 1": "CHS 219.1x8"}
    made = kp.detail(kp.check(model.with_sections(sections)))
    assert not made.passed
    assert bool(clashes(solids_of(made))) == any("no room" in text for text in made.warnings) == collides


@pytest.mark.parametrize(("lower", "upper"), [("HEB 300", "HEA 140"), ("HEA 140", "HEB 300"), ("HEB 600", "HEA 140")])
def test_a_gusset_at_a_column_splice_is_welded_only_where_there_is_beam(lower, upper):
    model = kp.braced_frame(bays=5, storeys=[4, 4], wind=20e3, scheme="single", storeys_per_column=1)
    chosen = {"columns 1": lower, "columns 2": upper}
    others = {each: "HEA 240" if "beam" in each else "CHS 114.3x5" for each in model.groups}
    design = kp.check(model.with_sections({**others, **chosen}))
    assert design.passed
    beam = next(piece for piece in pieces_of(design) if piece.name == "A1-B1")
    seams = [seam for each in design.connections.values() for seam in each.seams if seam.joins == "gusset to beam"]
    x = [point[0] for seam in seams for point in (seam.start, seam.end) if point[1] < 5]
    assert min(min(x) - beam.start[0], beam.end[0] - max(x)) == pytest.approx(0, abs=1e-9)


def test_camber_may_not_lift_a_truss_off_an_inner_support():
    design = kp.check(planar(IN_LINE, [bar("AB", RHS), bar("BC", RHS)], dict.fromkeys("ABC", FIXED), self_weight=True))
    with pytest.raises(kp.InputError, match="inner support at B"):
        kp.detail(design, kp.Shop(camber=0.02))


def test_a_sloping_bottom_chord_gets_a_cleat_at_each_tie():
    nodes = {"A": (0, 0), "B": (4, 1), "C": (12, 3)}
    members = [bar(name, RHS, group="bottom chord") for name in ("AB", "BC")]
    model = planar(nodes, members, {"A": FIXED, "C": FIXED}, self_weight=True)
    parts = kp.detail(kp.check(hold_sideways(model, "bottom chord", [3, 6, 9]))).parts
    assert sorted(name for name in parts if "cleat" in name) == [f"tie {n}, cleat" for n in (1, 2, 3)]
