"""Repeat a truss along its building, with purlins and ties between. Those are drawn, and not designed."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from kingpost.codes.bolted.bolts import bolt_mass
from kingpost.detailing.assembling import assemblies_of
from kingpost.detailing.bars import Cutting, cut_bars
from kingpost.detailing.cleats import Seat
from kingpost.detailing.cuts import square_end
from kingpost.detailing.outlines import is_tube
from kingpost.detailing.parts import Bar, Bolt, Hole, Slot
from kingpost.detailing.placement import Placement
from kingpost.detailing.shop import Practice
from kingpost.detailing.steelwork import Assembly
from kingpost.model.axes import cross
from kingpost.sections import Section, Shape
from kingpost.sections.extents import bounds_of
from kingpost.units import mm

NOT_DESIGNED = "Purlins and ties are drawn and not designed, and the bracing that they lead to is by others."

_END_GAP = 5 * mm  # from the middle of the truss
_NOTCH_CLEARANCE = 10 * mm


def repeated(
    assemblies: list[Assembly], bolts: list[Bolt], seats: Sequence[Seat], count: int, spacing: float, practice: Practice
) -> tuple[list[Assembly], list[Bolt]]:
    """The first truss keeps its names."""
    rails = [_rail(seat, spacing, practice) for seat in seats]
    all_assemblies, all_bolts = in_a_row("truss", assemblies, bolts, [bar for bar, _ in rails], count, spacing)
    for bay in range(1, count):
        prefix, shift = f"bay {bay}: ", np.array([0.0, (bay - 1) * spacing, 0.0])
        for bolt in (bolt for _, own in rails for bolt in own):
            truss = bay + (bolt.point[1] > seats[0].axes.origin[1] + spacing / 2)
            parts = [prefix + bolt.parts[0], (f"truss {truss}: " if truss > 1 else "") + bolt.parts[1]]
            all_bolts.append(_moved_bolt(bolt, prefix, shift, parts))
    return all_assemblies, all_bolts


def in_a_row(
    noun: str, assemblies: list[Assembly], bolts: list[Bolt], rails: Sequence[Bar], count: int, spacing: float
) -> tuple[list[Assembly], list[Bolt]]:
    """Copies of a "truss" or a "frame", with `rails` in each bay."""
    along = Placement.of(np.zeros(3), np.array([0.0, 1.0, 0.0]), np.array([0.0, 0.0, 1.0]))
    between = assemblies_of(rails, [], along, "")
    all_assemblies, all_bolts = list(assemblies), list(bolts)
    for number in range(2, count + 1):
        prefix, shift = f"{noun} {number}: ", np.array([0.0, (number - 1) * spacing, 0.0])
        all_assemblies += [_moved(each, prefix, shift, number) for each in assemblies]
        all_bolts += [_moved_bolt(bolt, prefix, shift, [prefix + name for name in bolt.parts]) for bolt in bolts]
    for bay in range(1, count):
        prefix, shift = f"bay {bay}: ", np.array([0.0, (bay - 1) * spacing, 0.0])
        all_assemblies += [_moved(each, prefix, shift, bay) for each in between]
    return all_assemblies, all_bolts


def _rail(seat: Seat, spacing: float, practice: Practice) -> tuple[Bar, list[Bolt]]:
    """From the first truss to the second, against the upper face of its cleats."""
    section, sizes, (_, outward, side) = seat.rail, seat.sizes, seat.axes.axes
    side = side * (-1 if side[2] < -1e-9 or (side[2] < 1e-9 and side[0] < 0) else 1)
    along, length = cross(side, outward), spacing - 2 * _END_GAP
    back = -section.wall / 2 if section.shape == Shape.I else bounds_of(section)[0]
    start = seat.axes.origin + outward * seat.rail_level + side * (sizes.thickness / 2 - back)
    axes = Placement(start + np.array([0.0, _END_GAP + length * (along[1] < 0), 0.0]), np.array([along, side, outward]))
    inset = sizes.pitch - _END_GAP
    holes = tuple(Hole(x, z, sizes.hole) for x in (inset, length - inset) for z in seat.rail_holes)
    notches = _notches(
        section, length, sizes.half_width + _NOTCH_CLEARANCE - _END_GAP, max(seat.rail_holes) + sizes.edge
    )
    cutting, name = Cutting((square_end(0.0, 1), square_end(length, -1)), notches, holes), f"{seat.kind} {seat.number}"
    (bar,) = cut_bars(name, seat.kind, section, practice.plate, axes, cutting)
    grip = sizes.thickness + (section.width if is_tube(section) else section.wall)
    size = sizes.bolt, practice.bolt_grade, grip, float(bolt_mass(sizes.bolt, grip))
    heads = (axes.to_world(np.array([x, back - sizes.thickness, z])) for x, z, _ in holes)
    return bar, [
        Bolt(f"{name}, bolt {n}", head, side, *size, (name, seat.name), False) for n, head in enumerate(heads, 1)
    ]


def _notches(section: Section, length: float, reach: float, cleat_top: float) -> tuple[Slot, ...]:
    """An I section loses half of any flange that its cleat would meet."""
    if section.shape != Shape.I:
        return ()
    over, half = _NOTCH_CLEARANCE, section.depth / 2
    root = half - section.flange - section.inner_radius
    top = -root + mm if cleat_top + 5 * mm < root else half + over
    faces = -section.width / 2 - over, -section.wall / 2
    spans = (-over, reach), (length - reach, length + over)
    return tuple(Slot(((a, -half - over), (b, -half - over), (b, top), (a, top)), faces) for a, b in spans)


def _moved(assembly: Assembly, prefix: str, shift: np.ndarray, bay: int) -> Assembly:
    parts = (replace(each, name=prefix + each.name, placement=each.placement.moved(shift)) for each in assembly.parts)
    welds = (
        replace(
            each, name=prefix + each.name, parts=tuple(prefix + name for name in each.parts), path=each.path + shift
        )
        for each in assembly.welds
    )
    view = assembly.view.moved(shift)
    return replace(assembly, name=prefix + assembly.name, parts=tuple(parts), welds=tuple(welds), view=view, bay=bay)


def _moved_bolt(bolt: Bolt, prefix: str, shift: np.ndarray, parts: list[str]) -> Bolt:
    return replace(bolt, name=prefix + bolt.name, point=bolt.point + shift, parts=tuple(parts))
