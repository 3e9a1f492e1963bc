"""A shell model's mid-surfaces, mirrored back to the whole joint, with their plastic strain."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.design.shell.results import ShellCheck
from kingpost.shell.gauges import within

# Equal bands from nothing to the limit, and then one for what has reached it. Ever darker, for a grey print.
ELASTIC, AT_LIMIT = "#e9ecef", "#d21f1f"
BANDS = ("#e3efa8", "#a8dba0", "#5fc0ae", "#3493bd", "#2559a7")
_YIELDED, _REACHED = 0.01, 0.98  # of the limit

# An element is drawn through three rows of three points. Its quarters are in the order of the strain field.
_GRID = np.array([(along, across) for across in (-1.0, 0.0, 1.0) for along in (-1.0, 0.0, 1.0)])
_QUARTERS = np.array([0, 1, 3, 4])[:, None] + [0, 1, 4, 3]
_OUTLINE = [0, 1, 2, 5, 8, 7, 6, 3]
_ON_PLANE = 1e-6


class Surface(NamedTuple):
    quarters: np.ndarray  # (elements, 4, 4, 3)
    outlines: np.ndarray  # (elements, 8, 3)
    strains: np.ndarray  # (elements, 4)
    limit: float

    @property
    def steps(self) -> np.ndarray:
        """The strains at which one colour gives way to the next."""
        return self.limit * np.array([_YIELDED, *(np.arange(1, len(BANDS)) / len(BANDS)), _REACHED])

    @property
    def colours(self) -> np.ndarray:
        """Of each quarter, from 0 to 255."""
        palette = np.array([list(bytes.fromhex(code[1:])) for code in (ELASTIC, *BANDS, AT_LIMIT)])
        return palette[np.searchsorted(self.steps, self.strains)]


def surface_of(check: ShellCheck) -> Surface | None:
    """At the resistance; None without a result."""
    solved = check._solved
    if not check.limit or not solved.elements.size:
        return None
    points = within(solved.elements, _GRID)
    quarters, outlines, strains = points[:, _QUARTERS], points[:, _OUTLINE], solved.field
    for axis, mirror in enumerate(1 - 2 * np.eye(3)):
        if axis == 1 or points[..., axis].min() > -_ON_PLANE:
            quarters = np.concatenate([quarters, quarters[:, :, ::-1] * mirror])
            outlines, strains = np.concatenate([outlines, outlines * mirror]), np.concatenate([strains, strains])
    return Surface(quarters, outlines, strains, solved.strain_limit)
