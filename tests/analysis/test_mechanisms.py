"""A mechanism is always found, and nothing else is taken for one."""

from contextlib import nullcontext
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import kingpost as kp
from kingpost import End, Member, Model, NodeLoad
from kingpost.analysis import Frame
from kingpost.model import PINNED
from kingpost.sections import generic_section
from kingpost.sections.arrays import Properties
from structures import FIXED, PIN, ROLLER, STEEL, bar, planar, small_truss

DOWN = (0, 0, -1e3)
IN_LINE = {"A": (0, 0), "B": (3, 1), "C": (9, 3)}


def pinned(model):
    return replace(model, members=tuple(replace(member, ends=(PINNED, PINNED)) for member in model.members))


@pytest.mark.parametrize("loads", [[], [NodeLoad("Q", "B", DOWN)], [NodeLoad("Q", "B", (3e3, 0, 1e3))]])
@pytest.mark.parametrize("both", [False, True])
def test_three_hinges_in_line_whatever_the_load(loads, both):
    members = [bar("AB", pinned=(both, True)), bar("BC", pinned=both)]
    with pytest.raises(kp.MechanismError, match="Node B can move freely in z"):
        kp.analyse(planar(IN_LINE, members, {"A": PIN, "C": PIN}, loads))


def test_a_flat_truss_needs_its_plane():
    with pytest.raises(kp.MechanismError, match="in y: hold it or set plane = 'xz'"):
        kp.analyse(replace(pinned(small_truss()), plane=None))


@pytest.mark.parametrize("seed", range(25))
def test_any_bar_missing_from_a_determinate_truss_whatever_the_stiffnesses(seed):
    random = np.random.default_rng(seed)
    truss = pinned(small_truss())
    members = [replace(m, section=generic_section("", 10 ** random.uniform(-7, -1))) for m in truss.members]
    truss = replace(truss, members=tuple(members), catalogues={}, self_weight=False, loads=(NodeLoad("Q", "T3", DOWN),))
    assert kp.analyse(truss).reaction("B8", "Q")[2] == approx(375, rel=1e-5)
    del members[random.choice([n for n, m in enumerate(members) if m.name not in ("B0-B1", "B0-T0")])]
    with pytest.raises(kp.MechanismError, match="can move freely"):
        kp.analyse(replace(truss, members=tuple(members)))


def test_one_loose_node_in_a_large_grid():
    grid = kp.double_layer_grid(span_x=60, span_y=60, depth=2, panels_x=24, panels_y=24)
    grid = grid.with_sections(dict.fromkeys(grid.groups, "CHS 88.9x4"))
    assert kp.analyse(grid).mass > 0
    first, second = list(grid.nodes)[300:302]
    loose = tuple(
        Member(node, node, "X", "extra", STEEL, grid.members[0].section, (PINNED, PINNED)) for node in (first, second)
    )
    with pytest.raises(kp.MechanismError, match="Node X can move freely"):
        kp.analyse(replace(grid, nodes={**grid.nodes, "X": (20, 23, 9)}, members=grid.members + loose))


def test_continuous_chords_do_not_hide_a_missing_diagonal_from_the_check():
    truss = pinned(small_truss())
    with pytest.raises(kp.MechanismError):
        kp.check(replace(truss, members=tuple(member for member in truss.members if member.name != "B3-T2")))


@pytest.mark.parametrize("attitude", [(0, 0, 0), (0.3, -0.8, 1.1)])
@pytest.mark.parametrize("start", [End(), PINNED, End(ry=0)])
def test_a_bar_free_to_spin_is_no_mechanism(attitude, start):
    turn = Rotation.from_rotvec(attitude).apply
    nodes = {name: tuple(turn([x, 0, 0])) for name, x in zip("ABC", (0, 2, 4))}
    members = (bar("AB", "CHS 88.9x4", ends=(start, End())), bar("BC", "CHS 88.9x4"))
    load = NodeLoad("Q", "B", tuple(turn(DOWN)))
    analysis = kp.analyse(Model(nodes, members, {"A": PIN, "C": PIN}, (load,), self_weight=False))
    assert analysis.displacement("B", "Q") == approx(turn(DOWN) * 4**3 / (48 * STEEL.E * members[0].section.iy))


def test_a_torque_on_a_bar_free_to_spin_is_one():
    model = Model({"A": (0, 0, 0), "B": (4, 0, 0)}, (bar("AB"),), {"A": PIN, "B": ROLLER})
    with pytest.raises(kp.MechanismError, match="can turn freely in rx"):
        kp.analyse(model.with_loads([NodeLoad("Q", "B", moment=(1e3, 0, 0))]))


@pytest.mark.parametrize("torque", [0, 1e3])
def test_braces_slid_along_a_swaying_leg_do_not_spin_it(torque):
    nodes = {"A": (0, 0, 0), "B": (0, 0, 3), "C": (3, 0, 0), "D": (0, 3, 0)}
    members = (bar("AB"), bar("CB", pinned=True), bar("DB", pinned=True))
    push = NodeLoad("Q", "B", (90e3, -40e3, -100e3), moment=(0, 0, torque))
    frame = Frame(Model(nodes, members, dict.fromkeys("ACD", PIN), (push,), second_order=True, self_weight=False))
    arms = np.zeros((1, 3, 2, 3))
    arms[0, 1:, 1, 2] = -0.2, 0.1
    sections = Properties.of([(each.section, STEEL) for each in members]).take(np.arange(3)[None])
    with pytest.raises(kp.MechanismError, match="can turn freely in rz") if torque else nullcontext():
        assert not frame.solve(sections, np.ones((1, 1)), arms=arms).unstable.any()


def test_a_moment_on_a_node_where_all_are_pinned():
    with pytest.raises(kp.MechanismError, match="Node T2 can turn freely in ry"):
        kp.analyse(pinned(small_truss()).with_loads([NodeLoad("G", "T2", moment=(0, 1e3, 0))]))


def test_a_spring_holds():
    model = planar(IN_LINE, [bar("AB"), bar("BC")], {"A": PIN}, [NodeLoad("Q", "C", DOWN)], springs={"A": {"ry": 1e3}})
    assert kp.analyse(model).rotation("A", "Q")[1] == approx(9)


def test_a_very_slender_structure_is_no_mechanism():
    count, section = 600, kp.section("CHS 88.9x4")
    nodes = {str(n): (n / 10, 0, 0) for n in range(count + 1)}
    members = tuple(Member(str(n), str(n), str(n + 1), "", STEEL, section) for n in range(count))
    model = Model(nodes, members, {"0": FIXED}, (NodeLoad("Q", str(count), DOWN),), self_weight=False)
    assert kp.analyse(model).displacement(str(count), "Q")[2] == approx(
        -1e3 * 60**3 / (3 * STEEL.E * section.iy), rel=1e-4
    )
