"""Whether the ends of two members match, so that they can be one bar. The checks and the parts must agree on it."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from kingpost.joints.faces import ALIGNED
from kingpost.sections import Section, Shape
from kingpost.units import mm

_SAME_POINT = 1 * mm
_SAME_ROLL = math.cos(2 * ALIGNED)
# The axes, 1 for y and 2 for z, whose sense shows in a section.
_ONE_WAY = {Shape.ANGLE: [1, 2], Shape.CHANNEL: [1, 2], Shape.DOUBLE_ANGLE: [2]}


def at_one_point(first: Iterable[float], second: Iterable[float]) -> bool:
    return math.dist(first, second) <= _SAME_POINT


def rolled_alike(cosine: float | np.ndarray) -> np.ndarray:
    """By the cosine of the angle between an axis of one's section and an axis of the other's."""
    return np.greater_equal(cosine, _SAME_ROLL)


def faces_away(section: Section, first: np.ndarray, second: np.ndarray) -> bool:
    """Whether the section is upside down or mirrored in one of two members, given their axes."""
    return any(first[axis] @ second[axis] < 0 for axis in _ONE_WAY.get(section.shape, ()))
