"""Whether the ends of two members match, so that they can be one bar. The checks and the parts must agree on it."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from kingpost.joints.faces import ALIGNED
from kingpost.units import mm

_SAME_POINT = 1 * mm
_SAME_ROLL = math.cos(2 * ALIGNED)


def at_one_point(first: Iterable[float], second: Iterable[float]) -> bool:
    return math.dist(first, second) <= _SAME_POINT


def rolled_alike(cosine: float | np.ndarray) -> np.ndarray:
    """By the cosine of the angle between an axis of one's section and an axis of the other's."""
    return np.greater_equal(cosine, _SAME_ROLL)
