"""Splitting a truss for the lorry."""

import math

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from solids import solid_of
from steelworks import PURLINED, steelwork, truss
from structures import small_truss


def lengths(made):
    boxes = [np.array([solid_of(part).bounding_box() for part in each.parts]) / 1000 for each in made.assemblies]
    return [each[:, 3].max() - each[:, 0].min() for each in boxes]


def test_the_example_goes_in_three_pieces_with_a_splice_in_each_member_that_is_cut():
    made = steelwork("example")
    assert len(made.assemblies) == 3 and max(lengths(made)) <= 13.6
    assert [each.size[0] for each in made.assemblies] == approx(lengths(made), abs=1e-3)
    groups = sorted(made.design.members[each.member].group for each in made.splices)
    assert groups == sorted(["top chord", "bottom chord", "diagonals"] * 2)
    piece_of = {part.name: each.name for each in made.assemblies for part in each.parts}
    assert all(len({piece_of[name] for name in bolt.parts}) == 2 for bolt in made.bolts)
    for splice in made.splices:
        result = made.design.members[splice.member]
        assert splice.passed and splice.tension == approx(result.tension, rel=0.02, abs=500)
    assert all(bolt.length >= bolt.grip + 1.4 * bolt.diameter and bolt.washers == 2 for bolt in made.bolts)
    assert len(made.bolts) == sum(len(each.bolts) for each in made.splices)


@pytest.mark.parametrize("limit", [4.5, 6, 8.9, 16.2, 16.5])
@pytest.mark.thorough
def test_there_are_no_more_pieces_than_the_limit_needs(limit):
    """The truss is 16.24 m over its caps."""
    made = truss(shop=kp.Shop(transport_length=limit))
    assert max(lengths(made)) <= limit and not made.warnings
    assert min(lengths(made)[1:-1], default=limit) >= limit / 2
    assert len(made.assemblies) in {math.ceil(16.24 / limit), math.ceil(16.24 / (limit - 1))}


@pytest.mark.thorough
def test_a_flange_keeps_clear_of_a_purlin():
    loads = kp.RoofLoads(spacing=5, dead=400, purlin="IPE 160", purlin_spacing=0.55)
    made = kp.detail(kp.check(small_truss(), loads), kp.Shop(camber=0.1))
    places = {
        kind: [each.views[0].origin for each in made.junctions if each.type == kind]
        for kind in ("flange splice", "purlin cleat")
    }
    assert not made.warnings and len(places["flange splice"]) == 3
    assert min(math.dist(a, b) for a in places["flange splice"] for b in places["purlin cleat"]) > 0.17


def test_a_truss_that_no_flange_can_join_stays_whole_and_says_so():
    made = kp.detail(kp.check(small_truss({"bottom chord": "HEA 120"}), PURLINED))
    assert len(made.assemblies) == 1 and not made.splices
    assert "beyond the transport length of 13.6 m, and no flange splice" in made.warnings[0]


def test_a_piece_that_is_too_deep_gets_a_warning():
    made = truss(shop=kp.Shop(transport_length=20, transport_width=2))
    assert [text.split(", ")[1] for text in made.warnings] == ["beyond the transport width of 2 m."]


def test_a_truss_along_y_is_split_as_one_along_x():
    model = small_truss(shape="parallel", mid_depth=1.5)
    loads = tuple(kp.NodeLoad("G", f"T{number}", (0, 0, -2e3)) for number in range(9))
    nodes = {name: (7.0, x, z) for name, (x, _, z) in model.nodes.items()}
    turned = kp.Model(nodes, model.members, {"B0": ("x", "y", "z"), "B8": ("x", "z")}, loads, plane="yz")
    one, other = (kp.detail(kp.check(each)) for each in (model.with_loads(loads), turned))
    assert [each.size[0] for each in other.assemblies] == approx([each.size[0] for each in one.assemblies])
    assert other.bar_mass == approx(one.bar_mass) and len(other.splices) == 3
