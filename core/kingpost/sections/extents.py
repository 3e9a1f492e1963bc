"""How far a section as it is made reaches from its centroid, in (y, z)."""

from __future__ import annotations

import math

import numpy as np

from kingpost.sections.cross_section import Section, Shape


def is_round(section: Section) -> bool:
    """A section known by its properties alone counts as a round bar of the same area."""
    return section.shape in (Shape.CHS, Shape.ROD, Shape.GENERIC)


def bounds_of(section: Section) -> tuple[float, float, float, float]:
    """The least y and z, then the greatest."""
    s = section.as_made
    if s.shape == Shape.ANGLE:
        return -s.centroid_y, -s.centroid_z, s.width - s.centroid_y, s.depth - s.centroid_z
    if s.shape == Shape.DOUBLE_ANGLE:
        return -s.spacing / 2 - s.width, -s.centroid_z, s.spacing / 2 + s.width, s.depth - s.centroid_z
    if s.shape == Shape.CHANNEL:
        return -s.centroid_y, -s.depth / 2, s.width - s.centroid_y, s.depth / 2
    if s.shape == Shape.DOUBLE_CHANNEL:
        return -s.width, -s.depth / 2, s.width, s.depth / 2
    y, z = (math.sqrt(s.area / math.pi),) * 2 if s.shape == Shape.GENERIC else (s.width / 2, s.depth / 2)
    return -y, -z, y, z


def reach_of(section: Section, direction: np.ndarray | None = None) -> float:
    """How far the circle or the box round the section reaches from its centroid: along a unit (y, z), or at most."""
    left, bottom, right, top = bounds_of(section)
    if is_round(section):
        return top
    if direction is None:
        return math.hypot(max(-left, right), max(-bottom, top))
    y, z = direction.tolist()
    return max(left * y, right * y) + max(bottom * z, top * z)
