"""How large the chord's elements should be, on its unrolled wall."""

from __future__ import annotations

import numpy as np
from scipy.spatial import cKDTree
from shapely import LineString

from kingpost.shell.joint import Joint
from kingpost.shell.placing import Placed
from kingpost.shell.tools import NoResult
from kingpost.units import deg

GROWTH = 0.6  # of an element's size, with its distance from a brace
_COLLAR = np.array([0, 0.08, 0.35, 0.9])  # the edges of the rows round a footprint, in the chord's wall
_SAMPLES = 4001


class Sizes:
    """How long an element's edge should be, on the `stretched` wall.

    A corner needs elements that are narrow, but not short. So where a brace lands on one, the corner is stretched
    round the tube before it is filled.
    """

    def __init__(self, joint: Joint, braces: list[Placed], fineness: float) -> None:
        chord, self.fineness = braces[0].chord, fineness
        shortest = min(brace.outline.length for brace in braces)
        longest = max(brace.outline.length / np.sin(brace.slope) ** 0.5 for brace in braces)
        self.finest = max(min(2 * joint.chord.wall, shortest / 10), longest / 48)
        self.coarsest = max(chord.length / 9, self.finest)
        self.chord = chord
        along = [brace.footprint(np.linspace(0, brace.outline.length, 400)) for brace in braces]
        self.reach = max(float(each[:, 1].max()) for each in along)
        self.on_corner = not joint.chord.is_round and self.reach + 0.4 * self.finest > chord.flat_width
        gap, self._each_foot = np.inf, [cKDTree(each) for each in along]
        if len(braces) == 2:
            # Round the chord, the footprints drift towards each other, so the least gap may lie beside the crown.
            gap = LineString(along[0]).distance(LineString(along[1]))
            if gap < joint.chord.wall / 10:
                raise NoResult("the braces run into each other beside the gap")
        rows = _COLLAR * joint.chord.wall
        self.collar = rows * min(gap / 4 / rows[-1], 1) / fineness
        self._s = np.linspace(0, chord.length, _SAMPLES)
        self._added = np.append(0, np.cumsum(np.diff(self._s) * (self._stretch((self._s[1:] + self._s[:-1]) / 2) - 1)))

    def __call__(self, points: np.ndarray) -> np.ndarray:
        distances = np.array([foot.query(points)[0] for foot in self._each_foot])
        size = np.minimum(self.finest + GROWTH * distances.min(axis=0), self.coarsest)
        if len(distances) == 2:
            size = np.minimum(size, np.maximum(distances.sum(axis=0) / 2, self.finest / 3))
        if self.on_corner:
            size = np.minimum(size, np.maximum(self._widest(points[..., 1]), self.finest))
        return size / self.fineness

    def around(self, x: float, s: np.ndarray) -> np.ndarray:
        """On the wall as it is."""
        size = self(np.stack(np.broadcast_arrays(x, s), axis=-1)) / self._stretch(s)
        across_corner = self.chord.radius * 30 * deg / self.fineness
        return np.where(self._from_corner(s) > 0, size, np.minimum(size, across_corner))

    def stretched(self, points: np.ndarray) -> np.ndarray:
        return points + np.interp(points[..., 1:], self._s, self._added) * [0, 1]

    def shrunk(self, points: np.ndarray) -> np.ndarray:
        return points - np.interp(points[..., 1:], self._s + self._added, self._added) * [0, 1]

    def _stretch(self, s: np.ndarray) -> np.ndarray:
        return np.maximum(self.on_corner * self.finest / self._widest(s), 1)

    def _widest(self, s: np.ndarray) -> np.ndarray:
        return self.chord.radius * 45 * deg + GROWTH * self._from_corner(s)

    def _from_corner(self, s: np.ndarray) -> np.ndarray:
        upper = np.minimum(s, self.chord.length - s)
        return np.maximum(np.maximum(self.chord.flat_width - upper, upper - self.chord.shoulder), 0)
