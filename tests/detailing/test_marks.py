"""Like parts share a mark, mirror images do not, and a mark outlasts other changes."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.spatial.transform import Rotation

import kingpost as kp
from kingpost.detailing.assembling import assemblies_of
from kingpost.detailing.bars import Cutting, cut_bars
from kingpost.detailing.contours import polygon
from kingpost.detailing.cuts import Cylinder, End, Plane, square_end
from kingpost.detailing.marks import shortened
from kingpost.detailing.parts import Hole, Weld
from kingpost.detailing.placement import Placement, unit
from kingpost.detailing.plates import flat_plate
from solids import placed, solid_of
from steelworks import SHORT, steelwork, truss
from structures import STEEL

HOME = Placement(np.zeros(3), np.eye(3))


def cut(section, start, end, holes=(), axes=HOME):
    (bar,) = cut_bars("bar", "brace", kp.section(section), STEEL, axes, Cutting((start, end), (), holes))
    return bar


def leaning(x, sense, turn, lean=0.6, saddle=False):
    across = np.array([0, np.sin(turn), np.cos(turn)])
    point, normal = np.array([x, 0, 0.0]), unit(np.array([sense, 0, 0]) + lean * across)
    axis = unit(across - normal * (across @ normal))
    return End(((Cylinder(point, axis, 0.07) if saddle else Plane(point, normal),),), sense)


@pytest.mark.parametrize("saddle", [False, True])
def test_a_tube_is_the_same_rolled_or_end_for_end_but_not_with_the_opposite_twist(saddle):
    def mark(first, second, leans=(0.6, 0.3)):
        return cut("CHS 76.1x4", leaning(0, 1, first, leans[0], saddle), leaning(2, -1, second, leans[1], saddle)).mark

    assert mark(0, 1) == mark(0.7, 1.7) == mark(-1, 0, (0.3, 0.6))
    assert len({mark(0, 1), mark(0, -1), mark(0, 1.05), mark(0, 1, (0.6, 0.32))}) == 4


def test_an_angle_has_a_hand_and_a_flat_has_none():
    def marks(section):
        ends = square_end(0, 1), square_end(2, -1)
        return {cut(section, *ends, (Hole(x, 0.02, 0.018),)).mark for x in (0.05, 1.95)}

    assert (len(marks("L 70x70x6")), len(marks("FL 80x8"))) == (2, 1)


def test_a_square_tube_may_take_a_quarter_turn_and_an_oblong_one_may_not():
    def marks(section):
        return {cut(section, leaning(0, 1, turn), square_end(2, -1)).mark for turn in np.arange(4) * np.pi / 2}

    assert (len(marks("SHS 80x80x4")), len(marks("RHS 80x60x4"))) == (1, 2)


@settings(max_examples=20, derandomize=True, deadline=None)
@given(st.floats(0, 6.3), st.sampled_from([1, -1]), st.integers(0, 4))
def test_a_plate_is_the_same_however_it_is_turned_and_stays_where_it_was_put(turn, side, first):
    corners, hole = np.array([(0, 0), (0.3, 0), (0.3, 0.1), (0.2, 0.2), (0, 0.2)]), np.array([0.08, 0.05])
    matrix = np.array([[np.cos(turn), np.sin(turn)], [-side * np.sin(turn), side * np.cos(turn)]])
    moved = np.roll(corners, first, axis=0) @ matrix + 3
    one = flat_plate("a", "gusset", STEEL, HOME, polygon(corners), 0.01, [Hole(*hole, 0.02)])
    other = flat_plate("b", "cleat", STEEL, HOME, polygon(moved), 0.01, [Hole(*(hole @ matrix + 3), 0.02)])
    assert one.mark == other.mark != flat_plate("c", "gusset", STEEL, HOME, polygon(corners), 0.01).mark
    assert np.allclose(other.to_world(np.array([*other.holes[0][:2], 0.005])), [*(hole @ matrix + 3), 0.005])


def test_an_assembly_is_the_same_anywhere_but_differs_from_its_mirror_image():
    def mark(side, axes=HOME, throat=0.004):
        tube = cut("SHS 100x100x5", square_end(0, 1), square_end(2, -1), axes=axes)
        on_top = axes.then(Placement(np.array([0.3, 0, 0.05]), np.eye(3)))
        lug = flat_plate("lug", "cleat", STEEL, on_top, polygon([(0, 0), (0.1, 0), (0, side * 0.2)]), 0.01)
        weld = Weld("weld", ("lug", "bar"), "fillet", throat, np.zeros((2, 3)))
        (assembly,) = assemblies_of([tube, lug], [weld], HOME, "piece")
        return assembly.mark

    elsewhere = Placement(np.array([5.0, -2, 1]), Rotation.from_rotvec([0.3, 1.1, -2]).as_matrix())
    assert mark(1) == mark(1, elsewhere)
    assert len({mark(1), mark(-1), mark(1, throat=0.005)}) == 3


@pytest.mark.parametrize("name", ["short", "example", "angles", "tubes"])
@pytest.mark.thorough
def test_parts_of_one_mark_are_one_solid(name):
    for first, *others in steelwork(name).parts_by_mark.values():
        for other in others:
            one = placed(solid_of(replace(first, placement=HOME)), other.placement)
            assert (one ^ solid_of(other)).volume() == pytest.approx(one.volume(), rel=2e-3)


def test_the_halves_of_a_symmetric_truss_share_their_marks():
    made = steelwork("example")
    left, middle, right = (each.mark for each in made.assemblies)
    assert left == right != middle
    assert made.parts["B2-T1"].mark == made.parts["B14-T15"].mark != made.parts["B3-T2"].mark


def test_marks_hold_when_something_else_changes():
    before, after = (truss({"end diagonals": each}, **SHORT) for each in ("CHS 60.3x3.2", "CHS 60.3x4"))
    changed = {name for name, part in before.parts.items() if after.parts[name].mark != part.mark}
    assert changed == {"B1-T0", "B3-T4"}
    assert before.assemblies[0].mark != after.assemblies[0].mark


def test_marks_that_would_be_the_same_grow_until_they_differ():
    assert shortened(["M12BCDFG", "M12BCDXX", "M12BXDFG"]) == {
        "M12BCDFG": "M12BCDF",
        "M12BCDXX": "M12BCDX",
        "M12BXDFG": "M12BX",
    }
