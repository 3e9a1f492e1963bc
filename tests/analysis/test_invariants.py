"""What must hold for any structure."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx
from scipy.spatial.transform import Rotation

import kingpost as kp
from analysis.random_frames import random_frame
from kingpost.analysis import Frame, equations
from kingpost.design.preparing import sections_of
from kingpost.model import LineLoad, NodeLoad, PointLoad, Settlement, TemperatureLoad
from structures import FIXED

quick = settings(max_examples=12, deadline=None, derandomize=True)
seeds = st.integers(0, 10_000)
frames = st.builds(random_frame, seeds, offsets=st.booleans(), shear=st.booleans(), trapezoids=st.just(True))


def close(expected):
    return approx(np.asarray(expected), abs=1e-7 * np.abs(expected).max())


def point_forces(model, analysis):
    """Each load as forces at points; two Gauss points integrate a trapezoid and its moment exactly."""
    for load in model.loads:
        if isinstance(load, NodeLoad):
            yield np.array(model.nodes[load.node]), load.force, load.moment
        elif isinstance(load, (LineLoad, PointLoad)):
            start, end = np.array(analysis.ends(load.member))
            turn = model.axes[model.member_numbers[load.member]] if load.local else np.eye(3)
            if isinstance(load, PointLoad):
                yield start + (end - start) * load.at, load.force @ turn, 0
                continue
            (a, b), last = load.between, load.line_end or load.line
            for part in (0.5 - 12**-0.5, 0.5 + 12**-0.5):
                line = np.multiply(load.line, 1 - part) + np.multiply(last, part)
                yield (
                    start + (end - start) * (a + part * (b - a)),
                    line @ turn * np.linalg.norm(end - start) * (b - a) / 2,
                    0,
                )


@quick
@given(frames)
def test_reactions_balance_the_loads(model):
    analysis = kp.analyse(model)
    held = [(np.array(p), analysis.reaction(n, "Q"), analysis.reaction_moment(n, "Q")) for n, p in model.nodes.items()]
    loads, reactions = (
        sum(np.concatenate([force, np.cross(point, force) + moment]) for point, force, moment in each)
        for each in (point_forces(model, analysis), held)
    )
    assert reactions == close(-loads)


@quick
@given(frames, st.booleans(), seeds)
def test_turning_the_structure_changes_no_force(model, second_order, seed):
    model = replace(model, springs={}, second_order=second_order)
    matrix = Rotation.from_rotvec(np.random.default_rng(seed).uniform(-2, 2, 3)).as_matrix()

    def turn(vector):
        return vector and tuple(matrix @ vector)

    def turned_load(load):
        vectors = {"force", "moment", "line", "line_end", "displacement"} & vars(load).keys()
        return load if getattr(load, "local", False) else replace(load, **{k: turn(getattr(load, k)) for k in vectors})

    members = tuple(replace(m, roll=0.0, offsets=tuple(map(turn, m.offsets))) for m in model.members)
    nodes = {name: turn(point) for name, point in model.nodes.items()}
    turned = replace(model, nodes=nodes, members=members, loads=tuple(map(turned_load, model.loads)))
    cosines, sines = np.einsum("mx,max->am", model.axes[:, 1] @ matrix.T, turned.axes[:, 1:])
    turned = replace(turned, members=tuple(replace(m, roll=r) for m, r in zip(members, np.arctan2(sines, cosines))))

    before, after = kp.analyse(model), kp.analyse(turned)
    assert [after.forces(m.name, "Q", 0.3) for m in members] == close(
        [before.forces(m.name, "Q", 0.3) for m in members]
    )
    assert [after.displacement(n, "Q") for n in nodes] == close([turn(before.displacement(n, "Q")) for n in nodes])


@quick
@given(frames, st.booleans(), st.randoms(use_true_random=False))
def test_the_order_of_nodes_members_and_loads_changes_nothing(model, second_order, random):
    model = replace(model, second_order=second_order)
    nodes, members, loads = (
        random.sample(list(each), len(each)) for each in (model.nodes.items(), model.members, model.loads)
    )
    before, after = (
        kp.analyse(model),
        kp.analyse(replace(model, nodes=dict(nodes), members=tuple(members), loads=tuple(loads))),
    )
    assert [after.forces(m.name, "Q", 0.7) for m in members] == close(
        [before.forces(m.name, "Q", 0.7) for m in members]
    )


def strongly_loaded(seed, second_order):
    """Warmed, and loaded to over half its critical load, so that second order matters."""
    model = random_frame(seed, trapezoids=True, nodes=6)
    model = model.with_loads(TemperatureLoad("Q", m.name, 3, (4, -6)) for m in model.members)
    model = replace(model, shear_deformation=True, self_weight=True)
    factor = 0.55 * kp.analyse(model).buckling("Q")[0].factor
    return replace(model.with_loads((), [kp.Combination("C", {"Q": factor, "G": 1})]), second_order=second_order)


@pytest.mark.thorough
@pytest.mark.parametrize("second_order", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_extremes_are_those_of_the_diagrams(seed, second_order):
    model = strongly_loaded(seed, second_order)
    analysis = kp.analyse(model)
    kinks = [load.at + side for load in model.loads if isinstance(load, PointLoad) for side in (0, 1e-9)]
    positions = [*np.linspace(0, 1, 401).tolist(), *kinks]
    forces = np.array([[analysis.forces(m.name, "C", at) for m in model.members] for at in positions])
    moved = np.array([[analysis.displacement_along(m.name, "C", at) for m in model.members] for at in positions])
    for number, member in enumerate(model.members):
        envelope, sampled = analysis.envelope(member.name, "C"), forces[:, number]
        scale = np.abs(sampled).max(axis=0) + 1
        for beyond in (envelope.greatest - sampled.max(axis=0), sampled.min(axis=0) - envelope.least):
            assert np.all((beyond > -1e-9 * scale) & (beyond < 2e-3 * scale))
        start, end = moved[[0, 400], number]
        bow = (moved[:, number] - start - np.outer(positions, end - start)) @ model.axes[number, 1:].T
        assert envelope.sag == approx(np.linalg.norm(bow, axis=1).max(), rel=1e-4)


@pytest.mark.parametrize("second_order", [False, True])
def test_one_member_equals_the_same_cut_in_two(second_order):
    """With loads across it only, since second order takes one axial force for a member."""
    section, steel = kp.section("RHS 200x100x6.3"), kp.material("S355")
    nodes = {"A": (0, 0, 0), "B": (6, 0, 0)}
    common = {"supports": {"A": FIXED}, "springs": {"B": {"y": 4e5, "z": 9e5}}, "self_weight": True}
    common.update(second_order=second_order, shear_deformation=True)
    push, point = NodeLoad("G", "B", (-250e3, 0, 0), (1e3, 2e3, 0)), (0, 4e3, -9e3)
    whole = kp.Model(nodes, (kp.Member("AB", "A", "B", "", steel, section),), **common).with_loads([
        push, PointLoad("G", "AB", 0.5, point), TemperatureLoad("G", "AB", 0, (30, 50)),
        LineLoad("G", "AB", (0, 1e3, -2e3), (0, -3e3, -6e3), (0.25, 0.75)),
    ])  # fmt: skip
    halves = tuple(kp.Member(name, *name, "", steel, section) for name in ("AM", "MB"))
    cut = kp.Model({**nodes, "M": (3, 0, 0)}, halves, **common).with_loads([
        push, NodeLoad("G", "M", point), *(TemperatureLoad("G", name, 0, (30, 50)) for name in ("AM", "MB")),
        LineLoad("G", "AM", (0, 1e3, -2e3), (0, -1e3, -4e3), (0.5, 1)),
        LineLoad("G", "MB", (0, -1e3, -4e3), (0, -3e3, -6e3), (0, 0.5)),
    ])  # fmt: skip
    one, two = kp.analyse(whole), kp.analyse(cut)
    for at, half, place in ((0.1, "AM", 0.2), (0.4, "AM", 0.8), (0.6, "MB", 0.2), (0.9, "MB", 0.8)):
        assert one.forces("AB", "G", at) == close(two.forces(half, "G", place))
        assert one.displacement_along("AB", "G", at) == close(two.displacement_along(half, "G", place))


def test_the_two_solvers_agree(monkeypatch):
    model = replace(random_frame(1, nodes=150, offsets=True), second_order=True)
    results = []
    for narrow in (0, 10**6):
        monkeypatch.setattr(equations, "_NARROW", narrow)
        monkeypatch.setattr(equations, "_LITTLE_WORK", 0)
        analysis = kp.analyse(model.with_loads((), [kp.Combination(str(f), {"Q": f}) for f in (0.1, -0.2)]))
        results.append([analysis.displacement(node, "-0.2") for node in model.nodes])
    assert results[0] == close(results[1])


@pytest.mark.parametrize("second_order", [False, True])
def test_variants_solved_together_equal_those_solved_alone(second_order):
    model = replace(random_frame(2, planar=True), second_order=second_order, self_weight=True)
    model = replace(model, loads=tuple(load for load in model.loads if isinstance(load, (NodeLoad, Settlement))))
    stretches, sections = np.array([0.8, 1.0, 1.3]), sections_of(model).take([0, 0, 0])
    sections = sections._replace(E=sections.E * stretches[:, None])
    together = Frame(model).solve(sections, coordinates=model.coordinates * stretches[:, None, None])
    for number, stretch in enumerate(stretches):
        alone = Frame(replace(model, nodes={n: tuple(stretch * np.array(p)) for n, p in model.nodes.items()}))
        assert together.displacements[number] == close(alone.solve(sections.take([number])).displacements[0])
