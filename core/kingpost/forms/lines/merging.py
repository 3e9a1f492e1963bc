"""Which of several points that lie close together stands for them all."""

from __future__ import annotations

import numpy as np

from kingpost.forms.lines.proximity import EXACT, norm, pairs_within, tree
from kingpost.units import mm

_ROUND_STEPS = np.array([1, 5, 10, 100]) * mm


def distinct(points: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The different points, sorted, and the number of each given one among them."""
    order = np.lexsort(points.T[::-1])
    is_new = np.concatenate([[True], np.diff(points[order], axis=0).any(axis=1)])
    numbers = np.empty(len(points), dtype=np.int64)
    numbers[order] = np.cumsum(is_new) - 1
    return points[order[is_new]], numbers


def leaders(points: np.ndarray, votes: np.ndarray, tolerance: float, reach: np.ndarray | None = None) -> np.ndarray:
    """For each point, the one that it merges into.

    None moves further than the tolerance, and leaders lie further apart than that. The point with most votes leads;
    then the one with most neighbours, the one with the roundest coordinates, the most central one, and the one of
    greatest `reach`: a chord's end says more about its level than the end of a post does.
    """
    pairs = pairs_within(points, tolerance * (1 + 1e-9))
    if not len(pairs):
        return np.arange(len(points))
    point, neighbour = np.concatenate([pairs, pairs[:, ::-1]]).T
    order = np.argsort(point * len(points) + neighbour)
    point, neighbour = point[order], neighbour[order]
    counts = np.bincount(point, minlength=len(points))
    spread = np.bincount(point, norm(points[point] - points[neighbour]), len(points)).round(9)
    steps = points[:, :, None] / _ROUND_STEPS
    roundness = (np.abs(steps - steps.round()) < 1e-6).sum(axis=(1, 2))

    leads, is_taken = counts == 0, counts == 0
    starts = np.concatenate([[0], np.cumsum(counts)]).tolist()
    for index in np.lexsort((-(counts if reach is None else reach), spread, -roundness, -counts, -votes)).tolist():
        if not is_taken[index]:
            leads[index] = True
            is_taken[neighbour[starts[index] : starts[index + 1]]] = True
    return np.flatnonzero(leads)[tree(points[leads]).query(points)[1]]


def apart(points: np.ndarray, tolerance: float = EXACT) -> tuple[np.ndarray, np.ndarray]:
    """As `distinct`, with points within the tolerance taken as one: by default, those that differ only by rounding."""
    different, numbers = distinct(points)
    kept, renumbered = np.unique(leaders(different, np.zeros(len(different)), tolerance), return_inverse=True)
    return different[kept], renumbered[numbers]
