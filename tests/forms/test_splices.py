"""A spliced truss is the same truss, with its chords in more groups."""

import numpy as np
import pytest
from pytest import approx

import kingpost as kp
from kingpost.design.checker import Checker
from kingpost.design.preparing import loaded
from kingpost.model import chord_of, hold_sideways
from structures import ROOF, SECTIONS

SMALL = {"span": 16, "end_depth": 1.5, "mid_depth": 2.0, "panels": 8, "tie_spacing": 4}


def with_sections(model):
    return model.with_sections({group: SECTIONS[chord_of(group)] for group in model.groups})


def groups_along(model, chord):
    groups = [model.members[index].group for index in model.members_along(chord)]
    return [group for group, before in zip(groups, [None, *groups]) if group != before]


@pytest.mark.parametrize(
    ("options", "numbers"),
    [
        ({"splices": [3, 13]}, [" 2", "", " 2"]),
        ({"splices": [13, 3, 5, 11]}, [" 3", " 2", "", " 2", " 3"]),
        ({"splices": [3, 11]}, [" 2", "", " 3"]),
        ({"splices": [3, 13], "shape": "monopitch"}, [" 2", "", " 3"]),
        ({"splices": [8]}, [" 2", ""]),
        ({"splices": []}, [""]),
    ],
)
def test_pieces_are_numbered_outwards_and_mirrored_ones_share_a_group(options, numbers):
    model = kp.roof_truss(**SMALL, **options)
    for chord in ("top chord", "bottom chord"):
        assert groups_along(model, chord) == [chord + number for number in numbers]
        assert all(model.catalogues[piece] == model.catalogues[chord] for piece in model.pieces_of(chord))


def test_a_splice_at_a_node_moves_towards_the_bearing_and_says_so():
    model = kp.roof_truss(span=40, end_depth=1.6, mid_depth=3, panels=16, splices=[10, 30])
    assert [model.nodes[node][0] for node in ("TS1", "TS2", "BS1", "BS2")] == approx([9.375, 30.625] * 2)
    assert model.nodes["TS1"][2] == approx(1.6 + 1.4 * 9.375 / 20)
    assert sum("moved from 10 m" in text for text in model.assumptions) == 2
    assert not any("moved" in text for text in kp.roof_truss(**SMALL, splices=[3]).assumptions)


@pytest.mark.parametrize(
    ("splices", "message"),
    [(2, "must be a list"), ([0], "between the bearings"), ([np.nan], "between the"), ([2.7, 3.3], "Two splices")],
)
def test_bad_splices(splices, message):
    with pytest.raises(kp.InputError, match=message):
        kp.roof_truss(**SMALL, splices=splices)


def assert_same_structure(plain, spliced):
    assert spliced.mass == approx(plain.mass)
    assert spliced.deflection.value == approx(plain.deflection.value, rel=2e-3)
    whole = spliced._checker.whole
    assert whole.model.nodes == plain.model.nodes
    for member, bar in zip(spliced.members.values(), whole.bar):
        same = plain.members[plain.model.members[bar].name]
        assert member.buckling_lengths == approx(same.buckling_lengths)
        if member.name == same.name:
            forces = [(each.tension, each.compression, each.moment) for each in (member, same)]
            assert forces[0] == approx(forces[1], abs=1)


@pytest.mark.parametrize("web", ["pratt", "warren"])
@pytest.mark.parametrize(
    "purlins",
    [{}, {"purlin_spacing": 1.0}, {"purlin_spacing": 1.7, "purlins_at_nodes": False}, {"purlin_spacing": 2.0}],
)
def test_loads_forces_and_buckling_lengths_are_those_of_the_unspliced_truss(web, purlins):
    roof = kp.RoofLoads(spacing=5, dead=400, snow=800, **purlins)
    models = [with_sections(kp.roof_truss(**SMALL, web=web, splices=each)) for each in (None, [3, 6, 11.5])]
    plain, spliced = (kp.check(model, roof) for model in models)
    assert spliced._loading.purlins == plain._loading.purlins
    assert_same_structure(plain, spliced)
    assert {spliced.joints[node].type for node in ("TS1", "TS3", "BS2")} == {"splice"}


def test_the_same_for_a_bowstring():
    options = {"span": 24, "rise": 4.4, "panels": 8, "tie_spacing": 6, "spacing": 5, "area_loads": {"G": 900}}
    models = (kp.bowstring_truss(**options, splices=each) for each in (None, [7, 17]))
    assert_same_structure(*(kp.check(with_sections(model)) for model in models))


def test_a_restraint_at_a_splice_leaves_its_panel_the_longer_stretch():
    model = hold_sideways(kp.roof_truss(**SMALL, splices=[3]), "bottom chord", [3])
    assert model.members[model.member_numbers["B1-BS1"]].buckling_span[1] == approx(13)


def test_it_is_triangulated_and_has_no_bar_to_spare():
    checker = Checker(loaded(kp.roof_truss(**SMALL, splices=[3, 13]), ROOF, None)[0], kp.Criteria())
    assert checker.triangulated
    assert len(checker.whole.model.members) == 2 * len(checker.whole.model.nodes) - 3
    assert not checker.restraints.at_ends[:, checker.splices.member].any()
    assert checker.splices.member.shape == (4, 2)
