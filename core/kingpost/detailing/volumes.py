"""The volume of a cut bar, by integration over its section."""

from __future__ import annotations

import math
from functools import lru_cache

import numpy as np
import shapely

from kingpost.detailing.cuts import End
from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Hole, Slot
from kingpost.sections import Section
from kingpost.sections.extents import bounds_of

_CELLS = 24
_FINE = 192
_CENTROID = np.zeros((1, 2))


def volume_of(section: Section, ends: tuple[End, End], slots: tuple[Slot, ...], holes: tuple[Hole, ...]) -> float:
    start, end = (_mean(section, each) for each in ends)
    drilled = sum(math.pi / 4 * hole.diameter**2 * _thickness(section, hole.v) for hole in holes)
    return section.as_made.area * (end - start) - sum(_taken_by(slot, section, ends) for slot in slots) - drilled


def _mean(section: Section, end: End) -> float:
    if end.planes is not None and len(end.planes) == 1:
        return float(end.at(_CENTROID)[0])
    left, _, right, _ = bounds_of(section)
    points, areas = _cells(section, left, right, _CELLS)
    return float(end.at(points) @ areas / areas.sum())


def _taken_by(slot: Slot, section: Section, ends: tuple[End, End]) -> float:
    points, areas = _cells(section, *slot.faces, 1)
    start, end = (np.column_stack([each.at(points), points[:, 1]]) for each in ends)
    lines = shapely.linestrings(np.stack([start, end], axis=1))
    return float(shapely.length(shapely.intersection(lines, shapely.Polygon(slot.outline))) @ areas)


def _thickness(section: Section, z: float) -> float:
    left, _, right, _ = bounds_of(section)
    return _shape(section).intersection(shapely.LineString([(left, z), (right, z)])).length


@lru_cache(maxsize=256)
def _shape(section: Section) -> shapely.Polygon:
    outer, inner = outline_of(section, _FINE)
    return shapely.Polygon(outer, [] if inner is None else [inner])


@lru_cache(maxsize=256)
def _cells(section: Section, left: float, right: float, columns: int) -> tuple[np.ndarray, np.ndarray]:
    """The centroids and the areas of small pieces of the section, between two values of y."""
    _, bottom, _, top = bounds_of(section)
    y, z = np.linspace(left, right, columns + 1)[:, None], np.linspace(bottom, top, 2 * _CELLS + 1)
    pieces = shapely.intersection(shapely.box(y[:-1], z[:-1], y[1:], z[1:]).ravel(), _shape(section))
    pieces = pieces[shapely.area(pieces) > 0]
    return shapely.get_coordinates(shapely.centroid(pieces)), shapely.area(pieces)
