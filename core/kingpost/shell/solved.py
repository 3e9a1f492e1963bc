"""What one model gave."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

TIME_LIMIT = 900.0


class Solved(NamedTuple):
    """A factor is NaN where it was not found. Without a result, `failure` says why."""

    factor: float = math.nan
    limit: str = ""
    failure: str = ""
    strain_factor: float = math.nan
    indentation_factor: float = math.nan
    factors: np.ndarray = np.zeros(0)  # at each increment, as are the next two
    indentations: np.ndarray = np.zeros(0)
    strains: np.ndarray = np.zeros(0)  # the greatest, or that which is nearest its limit
    elements: np.ndarray = np.zeros((0, 8, 3))
    field: np.ndarray = np.zeros((0, 4))  # the averaged strain in each quarter of an element, at the resistance
    strain_limit: float = math.nan  # of the steel that is nearest it
    strained_part: int = 0  # the chord, or a brace counted from the left
    deck: str = ""
