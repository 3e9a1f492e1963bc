"""A bar as it lies on a machine, in the axes of DSTV. NC files, cut lists and part drawings all use these.

X runs along the bar from its start, Y up the web from the bottom, and Z across the flanges from the rear to the front.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.detailing.cuts import End, Plane
from kingpost.detailing.parts import Bar, Hole
from kingpost.detailing.placement import Placement
from kingpost.sections import Section, Shape
from kingpost.sections.extents import bounds_of, is_round


class Prism(NamedTuple):
    """What a slot takes: a convex outline (n, 2) in X and Y, from Z = `rear` to Z = `front`."""

    outline: np.ndarray
    rear: float
    front: float


class Lying(NamedTuple):
    """Holes are at (X, Y), and go along Z. `axes` are given in the bar's own."""

    section: Section
    length: float
    height: float
    width: float
    ends: tuple[End, End]
    slots: tuple[Prism, ...]
    holes: tuple[Hole, ...]
    axes: Placement

    def across(self, points: np.ndarray) -> np.ndarray:
        """The (Y, Z) of points (y, z) of the section."""
        return self.axes.to_local(np.column_stack([np.zeros(len(points)), points]))[:, 1:]


def lying(bar: Bar) -> Lying:
    """An angle or a channel is turned end for end: only so can the back of its web be at the origin."""
    left, bottom, right, top = bounds_of(bar.section)
    if bar.section.shape in (Shape.ANGLE, Shape.CHANNEL):
        axes = Placement(np.array([bar.length, left, bottom]), np.array([[-1.0, 0, 0], [0, 0, 1], [0, 1, 0]]))
    elif _is_better_rolled(bar):
        axes = Placement(np.array([0.0, left, bottom]), np.eye(3))
    else:
        axes = Placement(np.array([0.0, right, bottom]), np.array([[1.0, 0, 0], [0, 0, 1], [0, -1, 0]]))
    start, end = sorted((each.seen_from(axes) for each in bar.ends), key=lambda each: -each.sense)
    slots = []
    for slot in bar.slots:
        corners = axes.to_local(np.array([[(x, y, z) for x, z in slot.outline] for y in slot.faces]))
        slots.append(Prism(corners[0, :, :2], *sorted(corners[:, 0, 2].tolist())))
    centres = (axes.to_local(np.array([hole.u, 0.0, hole.v])).tolist() for hole in bar.holes)
    holes = (Hole(x, y, hole.diameter) for hole, (x, y, _) in zip(bar.holes, centres))
    sizes = (bar.length, top - bottom, right - left)
    return Lying(bar.section.as_made, *sizes, (start, end), tuple(slots), tuple(sorted(holes)), axes)


def _is_better_rolled(bar: Bar) -> bool:
    """Whether it is round or square, and a quarter turn would show its cuts from the front."""
    section = bar.section.as_made
    if (
        bar.slots
        or bar.holes
        or not (is_round(section) or (section.shape == Shape.RHS and section.width == section.depth))
    ):
        return False
    surfaces = [surface for end in bar.ends for surface in end.surfaces]
    _, across, up = np.abs([each.normal if isinstance(each, Plane) else each.axis for each in surfaces]).sum(axis=0)
    return bool(across > up + 1e-6)


def round_a_tube(radius: float, angles: np.ndarray, at: float | None = None) -> np.ndarray:
    """Points (Y, Z) of the outside, or `at` another radius. Angles run from the bottom, by the front, to the top."""
    reach = radius if at is None else at
    return np.column_stack([radius - reach * np.cos(angles), radius + reach * np.sin(angles)])
