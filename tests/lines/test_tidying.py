import random
import time

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

import kingpost as kp
from kingpost.errors import InputError
from kingpost.forms.lines import model_from_lines
from lines.sketches import bars, kinds, pratt, shuffled, untidy

TRIANGLE = [((0, 0), (4, 0)), ((4, 0), (2, 1.5)), ((2, 1.5), (0, 0))]
FRAME = [((0, 0), (4, 0)), ((4, 0), (4, 3)), ((4, 3), (0, 3)), ((0, 3), (0, 0))]
BRACED = [*FRAME, ((0, 0), (4, 3)), ((0, 3), (4, 0))]


def test_a_tidy_drawing_is_left_as_it_is():
    tidy = pratt(span=10.001, panels=6)
    model, repairs = model_from_lines(tidy)
    drawn = {(x, 0, z) for lines in tidy.values() for line in lines for x, z in line}
    assert set(model.nodes.values()) == drawn
    assert [repair.kind for repair in repairs] == ["stood up"]
    assert (model.plane, len(model.members), set(model.groups)) == ("xz", 25, set(tidy))


def test_a_camber_within_the_tolerance_stays_where_lines_meet_exactly():
    lines = [((0, 0), (2, 0.004)), ((2, 0.004), (4, 0)), ((2, 0.004), (2, 1.5)), *TRIANGLE[1:]]
    assert (2, 0, 0.004) in model_from_lines(lines)[0].nodes.values()


def test_the_most_shared_end_wins_and_then_the_roundest():
    lines = [((0.0013, 0), (4, 0)), ((4.0021, 0.0007), (2, 1.5)), ((2, 1.5), (0.0013, 0)), ((0, 0), (0, 2))]
    model, repairs = model_from_lines(lines)
    assert set(model.nodes.values()) == {(0.0013, 0, 0), (4, 0, 0), (2, 0, 1.5), (0, 0, 2)}
    assert [r.place for r in repairs if r.kind == "merged"] == [(0.0013, 0, 0), (4, 0, 0)]


def test_ends_do_not_merge_in_a_chain():
    feet = np.arange(12) * 0.004
    model, _ = model_from_lines([((x, 0, 0), (np.cos(i), np.sin(i), 2)) for i, x in enumerate(feet)])
    nodes = np.array([x for x, _, z in model.nodes.values() if z == 0])
    assert np.abs(feet[:, None] - nodes).min(axis=1).max() <= 0.005


def test_duplicates_overlaps_and_points_go():
    extra = [((4, 0), (0, 0)), ((2, 1.5), (0, 0)), ((1, 0), (3, 0)), ((1, 1), (1, 1)), ((0, 0), (0.002, 0))]
    model, repairs = model_from_lines(TRIANGLE + extra)
    assert set(bars(model)) == {((0, 0), (4, 0)), ((2, 1.5), (4, 0)), ((0, 0), (2, 1.5))}
    assert kinds(repairs) == {"duplicate": 2, "zero length": 2, "merged": 1, "overlap": 1, "continuous": 2}
    assert any("duplicates removed (2)" in text for text in model.assumptions)


@pytest.mark.parametrize("miss", [-0.004, 0, 0.004])
def test_braces_that_stop_short_or_overshoot_meet_on_a_straight_chord(miss):
    braces = [((2, 2), (4 - miss, miss)), ((6, 2), (4 + miss, miss))]
    model, repairs = model_from_lines([((0, 0), (8, 0)), *braces])
    assert set(bars(model)) == {((0, 0), (4, 0)), ((4, 0), (8, 0)), ((2, 2), (4, 0)), ((4, 0), (6, 2))}
    assert kinds(repairs) == {"split": 1, "free end": 4, **({"trimmed": 2} if miss else {})}


def test_a_line_stays_straight_when_its_own_end_is_moved():
    post = [((4, 0.003), (4, 3)), ((4, 0.003), (7, 3))]
    model, _ = model_from_lines([((0, 0), (8, 0)), *post, ((5.5, 1.503), (5.5, 3)), ((5.5, 1.503), (4, 3))])
    (x, _, z) = next(point for point in model.nodes.values() if 1 < point[2] < 2)
    assert model.nodes[model.node_at((4, 0, 0))][2] == pytest.approx(0, abs=1e-7)
    assert z == pytest.approx(x - 4, abs=1e-6)


def test_a_wider_miss_is_reported_and_not_joined():
    model, repairs = model_from_lines([*TRIANGLE, ((2, 1.5), (2, 0.02)), ((9, 0), (9, 2))])
    assert ((0, 0), (4, 0)) in bars(model)
    assert kinds(repairs) == {"near miss": 1, "free end": 3, "detached": 1}
    assert "At (2, 0, 0.02) m, a node is 20 mm from" in next(r.text for r in repairs if r.kind == "near miss")


def test_crossings_are_reported_either_way():
    apart, noted = model_from_lines(BRACED)
    joined, made = model_from_lines(BRACED, join_crossings=True)
    assert (len(apart.members), noted[-1].kind, noted[-1].place) == (6, "crossing", (2, 0, 1.5))
    assert (len(joined.members), made[-1].kind, made[-1].place) == (8, "crossing joined", (2, 0, 1.5))
    half = bars(joined)[(0, 0), (2, 1.5)]
    assert (half.pinned, half.buckling_span) == ((True, False), (None, 5))
    assert half.role != "chord"


@pytest.mark.parametrize(("gap", "members"), [(0.004, 5), (0.006, 3)])
def test_lines_in_space_cross_only_within_the_tolerance(gap, members):
    lines = [((0, 0, 0), (2, 2, 0)), ((0, 2, gap), (2, 0, gap)), ((0, 0, 0), (0, 0, 2))]
    assert len(model_from_lines(lines, join_crossings=True)[0].members) == members


def test_a_line_on_two_layers_is_kept_on_the_named_one():
    model, repairs = model_from_lines([*((*line, "0") for line in TRIANGLE), ((4, 0), (0, 0), "tie")])
    assert bars(model)[(0, 0), (4, 0)].group == "tie"
    assert kinds(repairs) == {"group clash": 1}


def test_a_node_stays_where_the_group_changes():
    model, _ = model_from_lines({"a": [((0, 0), (1, 0))], "b": [((1, 0), (3, 0)), ((3, 0), (4, 0))]})
    assert {ends: member.group for ends, member in bars(model).items()} == {
        ((0, 0), (1, 0)): "a",
        ((1, 0), (4, 0)): "b",
    }


def test_a_finely_drawn_ring_is_not_straightened_beyond_the_tolerance():
    points = [(10 * np.cos(angle), 10 * np.sin(angle)) for angle in np.arange(600) * np.pi / 300]
    model, _ = model_from_lines(zip(points, points[1:] + points[:1]))
    middles = model.coordinates[model.ends].mean(axis=1)
    assert np.linalg.norm(middles, axis=1).min() >= 10 - 0.005
    assert len(model.members) == len(model.nodes) < 600


def test_supports_are_not_lost_when_nodes_merge():
    lines = [((0.004, 0), (4, 0)), ((4, 0), (2, 1.5)), ((2, 1.5), (0, 0))]
    supports = {(0.008, 0): ["x"], (-0.003, 0): ["y", "z"], (4, 0, 0): ["z"]}
    model, _ = model_from_lines(lines, supports=supports)
    assert {model.nodes[node]: held for node, held in model.supports.items()} == {
        (0, 0, 0): ("x", "y", "z"),
        (4, 0, 0): ("z",),
    }


def test_a_support_or_load_keeps_a_needless_node_or_makes_one():
    lines = [((0, 0), (1, 0)), ((1, 0), (2, 0)), ((2, 0), (4, 0))]
    model, repairs = model_from_lines(lines, supports={(1, 0): "pinned"}, keep=[(3, 0.002)])
    assert {ends: member.pinned for ends, member in bars(model).items()} == {
        ((0, 0), (1, 0)): (True, False),
        ((1, 0), (3, 0)): (False, False),
        ((3, 0), (4, 0)): (False, True),
    }
    assert kinds(repairs)["node added"] == 1


def test_planes():
    wavy = [((0, 7, 0), (4, 7.002, 0)), ((4, 7, 0), (2, 6.998, 1.5)), ((2, 7, 1.5), (0, 7, 0))]
    model, repairs = model_from_lines(wavy)
    assert (model.plane, set(model.coordinates[:, 1]), kinds(repairs)) == ("xz", {7}, {"flattened": 1})
    flat, _ = model_from_lines(TRIANGLE, plane="xy")
    assert (flat.plane, flat.nodes["N2"]) == ("xy", (2, 1.5, 0))
    free, _ = model_from_lines(TRIANGLE, plane=None)
    assert (free.plane, free.nodes["N2"]) == (None, (2, 1.5, 0))
    assert any("stood up" in text for text in model_from_lines(TRIANGLE)[0].assumptions)


@pytest.mark.parametrize(
    ("lines", "options", "message"),
    [
        ([], {}, "There are no lines"),
        (7, {}, "Give the lines as pairs"),
        ([((0, 0), (1, 0), (2, 0))], {}, "Line 1 is not two points"),
        ([((0, 0), (1, 0)), ((0, 0), (np.nan, 1))], {}, "Line 2 has a coordinate"),
        ([((0, 0), (4000, 0))], {}, "are they in m?"),
        ([((0, 0), (0.004, 0))], {}, "are their units right?"),
        (TRIANGLE, {"tolerance": 5}, "tolerance = 5000"),
        (TRIANGLE, {"plane": "yz"}, "out of the plane 'yz'"),
        (TRIANGLE, {"supports": {(4.1, 0): "pinned"}}, r"the nearest node is at \(4, 0, 0\)"),
        (BRACED, {"keep": [(2, 1.5)]}, "are not joined"),
        (pratt(), {"roles": {"strut": "chord"}}, "did you mean 'struts'"),
    ],
)
def test_refusals(lines, options, message):
    with pytest.raises(InputError, match=message):
        model_from_lines(lines, **options)


@pytest.mark.parametrize("seed", range(15))
def test_untidy_lines_give_the_tidy_truss_in_any_order_and_direction(seed):
    tidy, lines = pratt(), untidy(pratt(), seed, share=1)
    model, repairs = model_from_lines(lines)
    expected = {tuple(sorted(line)): group for group, in_group in tidy.items() for line in in_group}
    assert {ends: member.group for ends, member in bars(model, 1).items()} == expected
    bottom = model.axes[model.groups["bottom chord"], 0]
    assert np.abs(bottom - bottom[0]).max() < 1e-6
    assert model_from_lines(shuffled(lines, seed + 100)) == (model, repairs)


@pytest.mark.parametrize("seed", range(10))
def test_a_rigid_motion_moves_the_model_with_it(seed):
    turn, shift = Rotation.random(random_state=seed), np.random.default_rng(seed).uniform(-1e5, 1e5, 3)
    lines = [(*(turn.apply([(*a, 0), (*b, 0)]) + shift), group) for a, b, group in untidy(pratt(), seed)]
    model, repairs = model_from_lines(lines)
    back = turn.inv().apply(model.coordinates - shift)[:, :2].round(1).tolist()
    found = {(tuple(sorted(tuple(back[n]) for n in ends)), m.group) for ends, m in zip(model.ends, model.members)}
    assert found == {(tuple(sorted(line)), group) for group, in_group in pratt().items() for line in in_group}
    assert (model.plane, kinds(repairs)["skew plane"]) == (None, 1)


@pytest.mark.parametrize("seed", range(20))
def test_any_scribble_is_covered_by_its_model(seed):
    draw = random.Random(seed)
    ends = [(draw.randint(0, 4) + draw.gauss(0, 0.003), draw.randint(0, 3) + draw.gauss(0, 0.003)) for _ in range(60)]
    lines = np.reshape(ends, (-1, 2, 2))
    model, _ = model_from_lines(lines, join_crossings=bool(seed % 2))
    long = lines[np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1) > 0.5]
    start, span = model.coordinates[model.ends[:, 0], ::2], model.spans[:, ::2]
    for point in np.concatenate([0.3 * long[:, 0] + 0.7 * long[:, 1], long[:, 0]]):
        along = np.clip(((point - start) * span).sum(axis=1) / model.lengths**2, 0, 1)
        assert np.linalg.norm(start + along[:, None] * span - point, axis=1).min() < 0.02


def test_twenty_thousand_lines_take_a_moment():
    lines = [((i, j), (i + di, j + dj)) for i in range(82) for j in range(82) for di, dj in ((1, 0), (0, 1), (1, 1))]
    lines = np.array(lines) + np.random.default_rng(1).uniform(-0.001, 0.001, (len(lines), 2, 2))
    start = time.process_time()
    model, _ = model_from_lines(lines)
    assert time.process_time() - start < 8
    assert (len(model.members), len(model.nodes)) == (3 * 82**2, 83**2)


@pytest.mark.parametrize("slip", [-0.0016, 0.0016])
def test_a_post_that_misses_the_end_of_a_chord_does_not_tilt_it(slip):
    level = 7.3152  # 24 ft, which is not round in mm
    chord, post = ((0, level), (9.144, level)), ((9.144, level + slip), (9.144, level + 2))
    model, _ = kp.model_from_lines([chord, post])
    assert [model.nodes[node][2] for node in ("N1", "N2")] == [level, level]
