"""The plates that are sized by rule of thumb: caps, division plates and bearings."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from kingpost.codes.bolted.bolts import GRADES
from kingpost.design.connections.stock import plate_at_least
from kingpost.detailing.contours import Contour, Corner, circle, flattened, polygon, rectangle
from kingpost.detailing.parts import Hole, Plate, Weld
from kingpost.detailing.placement import Placement, square_to, unit
from kingpost.detailing.plates import flat_plate
from kingpost.detailing.shop import Practice
from kingpost.detailing.skeleton import Leg
from kingpost.model.axes import cross
from kingpost.sections.extents import is_round, reach_of
from kingpost.units import inch, mm

LIP = 10 * mm  # of a cap beyond its tube, for the fillet
_WALLS = 1.5  # the least thickness of a cap or a division plate that the joints' checks assume
_THINNEST, _THINNEST_DIVISION, _BEARING, _CHEEK = 6 * mm, 10 * mm, 19 * mm, 9.5 * mm
_LUG, _TWO_ROWS = 80 * mm, 150 * mm
_SEAT = 0.75  # of a round chord's width, on which a plate stands
_ELLIPSE = (np.arange(48) + 0.5) * math.tau / 48
_NEGLIGIBLE = 1 * mm


class Fitting(NamedTuple):
    """Plates that go on together, or not at all."""

    plates: tuple[Plate, ...]
    welds: tuple[Weld, ...]


class Division(NamedTuple):
    """A plate in a mitre. Its x points into the bend, and it reaches `inward` and `outward` from the chord's axis."""

    axes: Placement
    thickness: float
    inward: float
    outward: float
    stands_proud: bool  # of the inside corner, so that a brace there has to be cut to it


class Fitter:
    def __init__(self, practice: Practice) -> None:
        self.steel, self.grade = practice.plate, GRADES[practice.bolt_grade]
        self.throat = inch / 4 / math.sqrt(2) if self.grade.inches else 4 * mm

    def at_least(self, thickness: float) -> float:
        return plate_at_least(thickness, self.grade.inches)

    def rounded(self, size: float) -> float:
        return float(self.grade.rounded_up(size))

    def fillet(self, plate: str, to: str, path: np.ndarray, *, all_round: bool = False, suffix: str = "") -> Weld:
        name, both = f"{plate}, weld{suffix}", not all_round
        return Weld(name, (plate, to), "fillet", self.throat, path, all_round, both, designed=False)

    def cap(self, name: str, leg: Leg, beyond: float) -> Plate:
        section, y = leg.section.as_made, leg.axes.axes[1]
        width, depth = (self.rounded(size + 2 * LIP) / 2 for size in (section.width, section.depth))
        outline = circle(width) if is_round(section) else rectangle(-width, -depth, width, depth)
        axes = Placement(leg.axes.origin - beyond * leg.away, np.array([y, cross(-leg.away, y), -leg.away]))
        return flat_plate(name, "cap", self.steel, axes, outline, self.at_least(max(_WALLS * section.wall, _THINNEST)))

    def division(self, first: Leg, second: Leg) -> Division:
        inward, along = unit(first.away + second.away), unit(second.away - first.away)
        wall = max(leg.section.as_made.wall for leg in (first, second))
        thickness = self.at_least(max(_WALLS * wall, _THINNEST_DIVISION))
        cosine = float(second.away @ along)
        reach = max(reach_towards(leg, inward) for leg in (first, second)) / cosine
        shift = thickness / 2 * math.sqrt(1 - cosine**2) / cosine
        axes = Placement(first.axes.origin - along * thickness / 2, np.array([inward, cross(along, inward), along]))
        proud = shift > _NEGLIGIBLE
        return Division(axes, thickness, reach + shift * proud, reach - shift, proud)

    def division_plate(self, name: str, division: Division, legs: list[Leg]) -> Plate:
        """Flush with the tubes, so that braces and cleats can stand across it."""
        axes, thickness, inward, outward, _ = division
        half = max(reach_towards(leg, axes.axes[1]) for leg in legs)
        outline = rectangle(-outward, -half, inward, half)
        if all(is_round(leg.section) for leg in legs):
            x = (inward - outward + (inward + outward) * np.cos(_ELLIPSE)) / 2
            outline = polygon(zip(x, half * np.sin(_ELLIPSE)))
        return flat_plate(name, "division", self.steel, axes, outline, thickness)

    def bearing(self, node: str, chord: str, leg: Leg, length: float) -> Fitting:
        """A plate with holes for holding-down bolts. A round chord lies on it in a saddle."""
        down = unit(square_to(np.array([0.0, 0.0, -1.0]), leg.away))
        across = cross(down, leg.away)
        half, below, name = reach_towards(leg, across), reach_towards(leg, down), f"{node}, bearing plate"
        cheek = self.at_least(_CHEEK) if is_round(leg.section) else 0.0
        axes = Placement(leg.axes.origin + down * (below + cheek), np.array([leg.away, across, down]))
        side = self.rounded(2 * (half + cheek + _LUG)) / 2
        edge, hole = (1.5 * inch, 15 / 16 * inch) if self.grade.inches else (40 * mm, 24 * mm)
        rows = (edge - length / 2, length / 2 - edge) if length >= _TWO_ROWS else (0.0,) * (length >= 3 * hole)
        holes = [Hole(x, sign * (side - edge), hole) for x in rows for sign in (-1, 1)]
        outline = rectangle(-length / 2, -side, length / 2, side)
        plate = flat_plate(name, "bearing", self.steel, axes, outline, self.at_least(_BEARING), holes)
        if cheek:
            saddle = self._saddle(node, chord, name, axes, length, half, cheek)
            return Fitting((plate, *saddle.plates), saddle.welds)
        path = axes.to_world(np.array([(-length / 2, half, 0.0), (length / 2, half, 0.0)]))
        return Fitting((plate,), (self.fillet(name, chord, path),))

    def _saddle(
        self, node: str, chord: str, base: str, axes: Placement, length: float, radius: float, t: float
    ) -> Fitting:
        """Two cheeks take the reaction to the tube's sides, and two cradles hold them apart."""
        (along, across, down), plates, welds = axes.axes, [], []
        centre = axes.origin - down * (radius + t)
        for number, sign in enumerate((1, -1), start=1):
            cheek, cradle = f"{node}, saddle cheek {number}", f"{node}, saddle cradle {number}"
            beside = Placement(centre + sign * across * radius, np.array([-sign * along, down, sign * across]))
            outline = rectangle(-length / 2, 0.0, length / 2, radius + t)
            plates.append(flat_plate(cheek, "saddle", self.steel, beside, outline, t))
            for suffix, to, level in ((" 1", chord, 0.0), (" 2", base, radius + t)):
                path = beside.to_world(np.array([(-length / 2, level, 0.0), (length / 2, level, 0.0)]))
                welds.append(replace(self.fillet(cheek, to, path, suffix=suffix), both_sides=False))
            start = centre + sign * along * (length / 2 - min(2 * t, length / 2))
            under = Placement(start, np.array([sign * across, down, sign * along]))
            outline, seat = seated(radius, radius + t, radius, True)
            plates.append(flat_plate(cradle, "saddle", self.steel, under, outline, t))
            welds.append(self.fillet(cradle, chord, under.to_world(seat)))
        return Fitting(tuple(plates), tuple(welds))


def reach_towards(leg: Leg, direction: np.ndarray) -> float:
    """From the leg's axis to its outside."""
    return reach_of(leg.section, unit(leg.axes.axes[1:] @ direction))


def seated(half_width: float, top: float, face: float, on_round: bool) -> tuple[Contour, np.ndarray]:
    """A plate across a chord whose axis is at the origin and whose face is at y = `face`, and the path of its weld."""
    if not on_round:
        return rectangle(-half_width, face, half_width, top), np.array([(-half_width, face, 0), (half_width, face, 0)])
    seat = min(half_width, _SEAT * face)
    level, bulge = math.sqrt(face**2 - seat**2), -math.tan(math.asin(seat / face) / 2)
    arc = Corner(-seat, level, bulge), Corner(seat, level)
    path = flattened(arc)
    outline = (Corner(-half_width, level), *arc, *polygon([(half_width, level), (half_width, top), (-half_width, top)]))
    return outline, np.column_stack([path, np.zeros(len(path))])
