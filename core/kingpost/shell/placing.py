"""Where each brace's mid-surface meets the chord's."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from kingpost.shell.joint import Joint, Tube
from kingpost.shell.outline import Outline
from kingpost.units import deg

# A brace as wide as its chord would only graze the chord's mid-surface, so it is narrowed to land this far round.
_FURTHEST_ROUND = 75 * deg
# Side walls buckle under a wide brace. EN 1993-1-5, Table C.2 gives a panel this bow.
_BOW = 1 / 200


class Placed(NamedTuple):
    """A brace on the chord. Its outline's s starts at the crown on the right."""

    tube: Tube
    outline: Outline
    chord: Outline
    slope: float
    crossing: float  # the x at which its axis meets the top of the chord's mid-surface

    @property
    def axis(self) -> np.ndarray:
        return np.array([math.cos(self.slope), 0, math.sin(self.slope)])

    @property
    def across(self) -> np.ndarray:
        """Square to the axis, in the joint's plane."""
        return np.array([math.sin(self.slope), 0, -math.cos(self.slope)])

    @property
    def crowns(self) -> tuple[float, float]:
        reach = self.outline.half_depth / math.sin(self.slope)
        return self.crossing - reach, self.crossing + reach

    def foot(self, s: np.ndarray) -> np.ndarray:
        """How far along the axis the wall begins."""
        y, up = self.outline.point(s)
        drop = self.chord.point(self.chord.above(y))[1] - self.chord.half_depth
        return (drop - up * self.across[2]) / self.axis[2]

    def point(self, s: np.ndarray, along: np.ndarray) -> np.ndarray:
        origin = np.array([self.crossing, 0, self.chord.half_depth])
        return origin + self._in_space(*self.outline.point(s)) + along[..., None] * self.axis

    def normal(self, s: np.ndarray) -> np.ndarray:
        return self._in_space(*self.outline.normal(s))

    def footprint(self, s: np.ndarray) -> np.ndarray:
        """On the unrolled chord, as its x and s."""
        points = self.point(s, self.foot(s))
        return np.stack([points[..., 0], self.chord.above(points[..., 1])], axis=-1)

    def _in_space(self, y: np.ndarray, up: np.ndarray) -> np.ndarray:
        return y[..., None] * np.array([0, 1, 0]) + up[..., None] * self.across


def chord_outline(joint: Joint) -> Outline:
    outline = Outline.of(joint.chord)
    return outline._replace(bow=_BOW * 2 * outline.flat_depth)


def place_braces(joint: Joint) -> list[Placed]:
    """Two braces land straight below where they do on the outer face, which keeps the gap. One aims at the origin."""
    chord = chord_outline(joint)
    widest = chord.flat_width + chord.radius * math.sin(_FURTHEST_ROUND)
    placed = []
    for side, brace in zip((-1, 1), joint.braces):
        if len(joint.braces) == 1:
            crossing = 0.0 if joint.mirrored_along else chord.half_depth / math.tan(brace.slope)
        else:
            crossing = side * (joint.gap + brace.tube.depth / math.sin(brace.slope)) / 2
        placed.append(Placed(brace.tube, Outline.of(brace.tube).narrowed(widest), chord, brace.slope, crossing))
    return placed
