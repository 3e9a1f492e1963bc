"""The mid-line of half a tube's wall, and the spacing of nodes along a line."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Callable, NamedTuple

import numpy as np

from kingpost.shell.joint import Tube

_SAMPLES = 200


class Outline(NamedTuple):
    """A rectangle with round corners. The distance s runs from the middle of its top to the middle of its bottom."""

    flat_width: float  # half of the top's flat
    flat_depth: float  # half of a side's
    radius: float
    bow: float = 0.0  # of a side, outwards

    @classmethod
    def of(cls, tube: Tube) -> Outline:
        flats = (max(size / 2 - tube.outer_radius, 0.0) for size in (tube.width, tube.depth))
        return cls(next(flats), next(flats), tube.outer_radius - tube.wall / 2)

    @property
    def half_width(self) -> float:
        return self.flat_width + self.radius

    @property
    def half_depth(self) -> float:
        return self.flat_depth + self.radius

    @property
    def shoulder(self) -> float:
        """Where the upper corner ends."""
        return self.flat_width + np.pi / 2 * self.radius

    @property
    def middle(self) -> float:
        return self.shoulder + self.flat_depth

    @property
    def length(self) -> float:
        return 2 * self.middle

    @property
    def breaks(self) -> list[float]:
        """Where the curvature changes, and the middle of the side."""
        upper = [self.flat_width, self.shoulder]
        return [*upper, self.middle, *(self.length - each for each in reversed(upper))]

    def turn(self, s: np.ndarray) -> np.ndarray:
        """The angle of the outward normal from the top's."""
        corners = (self.flat_width, self.length - self.shoulder)
        return sum(np.clip((s - start) / self.radius, 0, np.pi / 2) for start in corners)  # type: ignore[return-value]

    def normal(self, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        turn = self.turn(s)
        return np.sin(turn), np.cos(turn)

    def point(self, s: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Across the width, and up the depth."""
        across, up = self.normal(s)
        height = np.clip(self.middle - s, -self.flat_depth, self.flat_depth)
        y = np.minimum(np.minimum(s, self.length - s), self.flat_width) + self.radius * across
        if self.flat_depth:
            y = y + self.bow * np.cos(np.pi / 2 * height / self.flat_depth) ** 2
        return y, height + self.radius * up

    def above(self, y: np.ndarray) -> np.ndarray:
        """The s of the top's point at this distance from its middle."""
        sine = np.clip((y - self.flat_width) / self.radius, 0, 1)
        return np.minimum(y, self.flat_width) + self.radius * np.arcsin(sine)

    def narrowed(self, half_width: float) -> Outline:
        """No wider than this. A round one becomes a smaller circle."""
        excess = max(self.half_width - half_width, 0.0)
        from_flat = min(excess, self.flat_width)
        return self._replace(flat_width=self.flat_width - from_flat, radius=self.radius - (excess - from_flat))


def divided(
    start: float, stop: float, size: Callable[[np.ndarray], np.ndarray], breaks: Iterable[float] = (), extra: int = 0
) -> np.ndarray:
    """Nodes that lie about `size` apart, with one at each break, and `extra` more in the last stretch."""
    close, stops = 1e-6 * (stop - start), [start]
    for each in sorted(breaks):
        if stops[-1] + close < each < stop - close:
            stops.append(each)
    nodes = [np.array([start])]
    for low, high in zip(stops, [*stops[1:], stop]):
        edges = np.linspace(low, high, _SAMPLES + 1)
        fitted = np.append(0, np.cumsum(np.diff(edges) / size((edges[:-1] + edges[1:]) / 2)))
        count = max(int(np.ceil(fitted[-1] - 0.25)), 1) + (extra if high == stop else 0)
        nodes.append(np.interp(np.linspace(0, fitted[-1], count + 1)[1:], fitted, edges))
    return np.concatenate(nodes)


def with_midpoints(corners: np.ndarray) -> np.ndarray:
    """The nodes of a row of quadratic elements."""
    return np.interp(np.arange(2 * len(corners) - 1) / 2, np.arange(len(corners)), corners)
