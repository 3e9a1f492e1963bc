"""Meshes, loads and gauges against geometry and statics, with no solver."""

import math
from collections import Counter

import numpy as np
import pytest

from kingpost.shell.chord_mesh import NODES
from kingpost.shell.gauges import Gauges, within
from kingpost.shell.joint import Branch, Joint, Tube
from kingpost.shell.loading import growing_loads, held_loads
from kingpost.shell.mesh import mesh_joint
from kingpost.shell.printout import Increment
from kingpost.shell.tools import NoResult
from kingpost.units import GPa, MPa, deg, kN, mm

pytestmark = pytest.mark.usefixtures("gmsh")
GAUSS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]]) / math.sqrt(3)


def tube(size, wall, square=False):
    return Tube(size * mm, size * mm, wall * mm, (1.5 * wall if square else size / 2) * mm, 355 * MPa, 210 * GPa)


def brace(size, degrees, force, square=False, moment=0.0):
    return Branch(tube(size, 5, square), degrees * deg, force * kN, moment * kN)


ROUND, SQUARE = tube(168.3, 8), tube(150, 8, True)
JOINTS = {
    "X": Joint(ROUND, (brace(89, 90, -100),), crossed=True, chord_force=-300 * kN),
    "X with a bent chord": Joint(SQUARE, (brace(80, 90, -100, True),), crossed=True, chord_moment=10 * kN),
    "skew X": Joint(ROUND, (brace(168.3, 130, 100, moment=2),), crossed=True),
    "T as wide as its chord": Joint(SQUARE, (brace(150, 90, -100, True),), pull_behind=-30 * kN),
    "round Y as wide as a square chord": Joint(tube(150, 5, True), (brace(150, 45, -100),)),
    "bent Y": Joint(SQUARE, (brace(89, 140, 100, moment=3),), chord_force=200 * kN, chord_moment=-5 * kN),
    "K": Joint(ROUND, (brace(89, 135, -100), brace(70, 50, 60, True)), 20 * mm, pull_behind=-10 * kN, held_left=False),
}
cases = pytest.mark.parametrize("joint", JOINTS.values(), ids=JOINTS)


def crossed_tangents(elements, places):
    return np.cross(*((within(elements, places + step) - within(elements, places)) / 1e-6 for step in 1e-6 * np.eye(2)))


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def areas(mesh):
    """Signed, at each point of integration."""
    return (crossed_tangents(mesh.points[mesh.elements], GAUSS) * within(mesh.normals, GAUSS)).sum(axis=-1)


def carried(mesh, loads, beyond):
    """The force and the moment about the chord's axis at x = beyond, of the whole joint's loads to the right of it."""
    on_chord = np.isin(np.arange(len(loads)), mesh.elements[mesh.parts == 0])
    chosen = on_chord & (mesh.points[:, 0] > beyond)
    moment = np.cross(mesh.points[chosen] - [beyond, 0, 0], loads[chosen])[:, 1].sum()
    halves = 2 if mesh.points[:, 2].min() < -1e-6 else 4
    return halves * loads[chosen].sum(axis=0), halves * moment


@cases
def test_a_mesh_covers_the_chord_once_and_has_no_tears(joint):
    mesh, chord = mesh_joint(joint, 1), joint.chord
    assert areas(mesh).min() > 0
    radius = chord.outer_radius - chord.wall / 2
    perimeter = 4 * (chord.width - chord.wall) - (8 - 2 * math.pi) * radius
    length = np.ptp(mesh.points[mesh.elements[mesh.parts == 0], 0])
    share = 4 if joint.mirrored_across else 2
    assert areas(mesh)[mesh.parts == 0].sum() == pytest.approx(perimeter * length / share, rel=2e-3)

    uses = Counter(mesh.elements[:, 4:].ravel().tolist())
    ends = np.concatenate([ring.nodes for ring in (*mesh.ends, *(each.end for each in mesh.braces))])
    free = {node for node, count in uses.items() if count == 1} - {*ends, *mesh.elements[mesh.triangles, 2]}
    assert all(np.abs(mesh.points[node]).min() < 1e-8 for node in free)
    assert all(uses[node] == 3 for part in range(1, len(mesh.tubes)) for node in shared_edges(mesh, part))


@cases
def test_no_element_turns_inside_out_when_the_solver_gives_it_its_thickness(joint):
    """The solver takes a node's normal as the mean of its elements', which on a corner is some degrees off."""
    mesh = mesh_joint(joint, 1)
    elements, nodes = mesh.points[mesh.elements], mesh.elements + len(mesh.points) * mesh.parts[:, None]
    summed = np.zeros((nodes.max() + 1, 3))
    np.add.at(summed, nodes, unit(crossed_tangents(elements, NODES * [1, 0.999])))
    normals, walls = unit(summed[nodes]), np.array([each.wall for each in mesh.tubes])[mesh.parts, None, None]
    for level in (-0.4, 0.4):
        assert (crossed_tangents(elements + level * walls * normals, GAUSS) * within(normals, GAUSS)).sum(-1).min() > 0


def shared_edges(mesh, part):
    shared = np.intersect1d(mesh.elements[mesh.parts == 0, 4:], mesh.elements[mesh.parts == part, 4:])
    assert len(shared) >= 5
    return shared


@cases
def test_the_loads_are_in_equilibrium_and_of_the_sizes_given(joint):
    mesh = mesh_joint(joint, 1)
    growing, held = growing_loads(joint, mesh), held_loads(joint, mesh)
    for loads in (growing, held):
        if not joint.mirrored_along:
            assert loads[:, 0].sum() == pytest.approx(0, abs=0.05)
            assert np.cross(mesh.points, loads)[:, 1].sum() == pytest.approx(0, abs=0.05)
        if not joint.mirrored_across:
            assert loads[:, 2].sum() == pytest.approx(0, abs=0.05)
    for given, nodes in zip(joint.braces, mesh.braces):
        ring = nodes.loaded
        along = [math.cos(given.slope), 0, math.sin(given.slope)]
        assert growing[ring.nodes].sum(axis=0) * (4 if joint.mirrored_along else 2) == pytest.approx(
            given.force * np.array(along), abs=0.05
        )
        if given.moment:
            centre = mesh.points[ring.nodes[[0, -1]]].mean(axis=0)
            moment = 2 * np.cross(mesh.points[ring.nodes] - centre, growing[ring.nodes])[:, 1].sum()
            assert moment == pytest.approx(given.moment)
    force, moment = carried(mesh, held, 0.3)
    assert force[0] == pytest.approx(joint.chord_force, abs=0.05)
    if not joint.mirrored_across:
        # Pushing the top of the right end inwards turns it against the sense of y.
        assert moment == pytest.approx(-joint.chord_moment, abs=0.05)


def test_a_t_joint_s_own_load_puts_shear_but_no_moment_in_the_chord_beside_the_brace():
    joint = Joint(ROUND, (brace(89, 90, -100),))
    mesh = mesh_joint(joint, 1)
    force, moment = carried(mesh, growing_loads(joint, mesh), (89 - 5) / 2 * mm)
    assert (force[2], moment) == pytest.approx((50 * kN, 0), abs=0.05)


@pytest.mark.parametrize("held_left", [True, False])
def test_the_thrust_goes_to_the_end_that_is_not_held(held_left):
    joint = Joint(ROUND, (brace(89, 120, -100),), held_left=held_left)
    mesh = mesh_joint(joint, 1)
    force, _ = carried(mesh, growing_loads(joint, mesh), 0.5)
    assert force[0] == pytest.approx(-50 * kN if held_left else 0, abs=0.05)


def test_the_gap_between_mid_surfaces_is_the_real_one_and_half_of_each_wall():
    mesh = mesh_joint(JOINTS["K"], 1)
    left, right = (mesh.points[each.crowns, 0] for each in mesh.braces)
    walls = 2.5 / math.sin(45 * deg) + 2.5 / math.sin(50 * deg)
    assert right.min() - left.max() == pytest.approx((20 + walls) * mm)


def test_square_braces_that_meet_round_the_side_of_a_round_chord_have_no_model():
    with pytest.raises(NoResult, match="run into each other"):
        mesh_joint(Joint(ROUND, (brace(150, 145, -1, True), brace(150, 35, 1, True)), 10 * mm), 1)


@pytest.mark.parametrize("fineness", [1, 2])
def test_a_hinge_gives_its_rotation_over_a_gauge_length_of_two_walls_whatever_the_mesh(fineness):
    mesh = mesh_joint(Joint(tube(300, 6, True), (brace(150, 90, -1, True),)), fineness)
    points = within(mesh.points[mesh.elements], GAUSS)
    beside = (points[..., 0] - 72.5 * mm)[mesh.parts == 0]
    first_row = (beside > 0) & (beside < 0.48 * mm / fineness) & (points[mesh.parts == 0][..., 1] < 60 * mm)
    rotation, strains = 0.1, np.zeros((len(points), 4, 4))
    curvature = np.where(first_row, rotation / (0.48 * mm / fineness), 0)
    for level, depth in enumerate(np.array([-1, -1, 1, 1]) / 4 + np.array([-1, 1, -1, 1]) / 4 / math.sqrt(3)):
        strains[mesh.parts == 0, level] = curvature * abs(depth) * 6 * mm
    measured = Gauges(mesh).strains(Increment(1, 0, np.zeros((0, 3)), strains)).max()
    assert measured == pytest.approx(rotation * 3 / 12, rel=0.08)


def test_indentation_leaves_out_the_chord_s_own_movement():
    mesh = mesh_joint(JOINTS["K"], 1)
    moved = np.zeros_like(mesh.points)
    moved[:, 2] = 0.01 + 0.02 * mesh.points[:, 0]
    moved[mesh.braces[0].crowns, 2] -= 3 * mm
    dents = Gauges(mesh).indentations(Increment(1, 0, moved[mesh.watched], np.zeros(0)))
    assert dents == pytest.approx([3 * mm, 3 * mm, 0, 0], abs=1e-9)


def test_a_script_s_own_gmsh_model_is_left_alone(gmsh):
    gmsh.initialize(interruptible=False)
    try:
        gmsh.model.add("mine")
        gmsh.option.setNumber("Mesh.ElementOrder", 2)
        mesh_joint(JOINTS["X"], 1)
        assert (gmsh.model.getCurrent(), gmsh.option.getNumber("Mesh.ElementOrder")) == ("mine", 2)
    finally:
        gmsh.finalize()
