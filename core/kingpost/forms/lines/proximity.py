"""Which points and segments lie near each other, by k-d tree."""

from __future__ import annotations

from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from kingpost.errors import InputError

# In m: the rounding of a unit conversion or a block's transform.
EXACT = 1e-7
_PARALLEL = 1e-6
_PAIRS_AT_ONCE = 500_000
# Pairs of neighbours: in any drawing, and for each point or line more. A space grid has about 30 to a line.
_MOST_PAIRS, _MOST_PAIRS_EACH = 10_000_000, 100
_SAMPLE = 500
_SAMPLED_PAIRS = 50_000


class Beside(NamedTuple):
    """Pairs of a point and a segment whose inside it is near, in order of segment and then of `fraction` along it."""

    point: np.ndarray
    segment: np.ndarray
    fraction: np.ndarray
    distance: np.ndarray


def tree(points: np.ndarray) -> Any:
    from scipy.spatial import KDTree

    return KDTree(points)


def pairs_within(points: np.ndarray, reach: float) -> np.ndarray:
    search = tree(points)
    _require_uncrowded(search, points, np.full(len(points), reach))
    return search.query_pairs(reach, output_type="ndarray")


def _require_uncrowded(search: Any, centres: np.ndarray, radii: np.ndarray) -> None:
    """Judged from a sample, since the pairs in a heap of lines would not fit in memory."""
    most = _MOST_PAIRS + _MOST_PAIRS_EACH * max(search.n, len(centres))
    if search.n * len(centres) > most:
        sample = np.random.default_rng(0).integers(len(centres), size=_SAMPLE)
        counts = search.query_ball_point(centres[sample], radii[sample], return_length=True)
        if counts.mean() * len(centres) > most:
            raise InputError(
                f"Too many lines lie across or on one another, with up to {counts.max():,} in one place: "
                "keep only the structure's centre lines, with no hatching or meshes"
            )


def dot(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return np.einsum("...i,...i->...", a, b)


def norm(vectors: np.ndarray) -> np.ndarray:
    return np.sqrt(dot(vectors, vectors))


def foot(points: np.ndarray, start: np.ndarray, end: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """How far along each line its point lies, as a fraction, and how far from it."""
    span = end - start
    fraction = dot(points - start, span) / np.maximum(dot(span, span), EXACT**2)
    return fraction, norm(start + fraction[..., None] * span - points)


def between(segments: np.ndarray, fraction: np.ndarray) -> np.ndarray:
    return segments[:, 0] + fraction[:, None] * (segments[:, 1] - segments[:, 0])


def beside(points: np.ndarray, segments: np.ndarray, reach: float) -> Beside:
    """`segments` has shape (segments, 2, 3)."""
    owners, middles, lengths = _pieces(segments)
    search, radii = tree(points), lengths / 2 + reach
    _require_uncrowded(search, middles, radii)
    found = search.query_ball_point(middles, radii, return_sorted=False)
    near = np.fromiter(chain.from_iterable(found), dtype=np.int64)
    segment, point = np.divmod(_each_once(np.repeat(owners, list(map(len, found))) * len(points) + near), len(points))
    start, end = segments[segment, 0], segments[segment, 1]
    fraction, distance = foot(points[point], start, end)
    is_inside = np.minimum(fraction, 1 - fraction) * norm(end - start) > EXACT
    kept = np.flatnonzero(is_inside & (distance <= reach))
    kept = kept[np.lexsort((fraction[kept], segment[kept]))]
    return Beside(point[kept], segment[kept], fraction[kept], distance[kept])


def closest_approach(first: np.ndarray, second: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The fractions along pairs of lines at which they come closest; -1 for parallel ones."""
    u, v, w = first[:, 1] - first[:, 0], second[:, 1] - second[:, 0], first[:, 0] - second[:, 0]
    uu, uv, vv, uw, vw = dot(u, u), dot(u, v), dot(v, v), dot(u, w), dot(v, w)
    area = uu * vv - uv**2
    is_skew = area > _PARALLEL * uu * vv
    area = np.where(is_skew, area, 1.0)
    return np.where(is_skew, (uv * vw - vv * uw) / area, -1.0), np.where(is_skew, (uu * vw - uv * uw) / area, -1.0)


def crossings(points: np.ndarray, edges: np.ndarray, reach: float) -> np.ndarray:
    """Where two edges with no node in common pass within `reach` of each other."""
    segments = points[edges]
    owners, middles, lengths = _pieces(segments)
    pairs = pairs_within(middles, lengths.max() + reach)
    low, high = segments.min(axis=1).T.copy(), (segments.max(axis=1) + reach).T.copy()
    candidates = [np.empty(0, dtype=np.int64)]
    for start in range(0, len(pairs), _PAIRS_AT_ONCE):
        a, b = owners[pairs[start : start + _PAIRS_AT_ONCE].T]
        for least, most in zip(low, high):
            overlap = (least[a] <= most[b]) & (least[b] <= most[a])
            a, b = a[overlap], b[overlap]
        apart = (edges[a, :, None] != edges[b, None, :]).all(axis=(1, 2))
        candidates.append(a[apart] * len(edges) + b[apart])
    first, second = (segments[each] for each in np.divmod(_each_once(np.concatenate(candidates)), len(edges)))
    s, t = closest_approach(first, second)
    on_first, on_second = between(first, s), between(second, t)
    cross = (s > 0) & (s < 1) & (t > 0) & (t < 1) & (norm(on_first - on_second) <= reach)
    return (on_first[cross] + on_second[cross]) / 2


def fewest_crossings(segments: np.ndarray, reach: float) -> float:
    """Nearly sure to be less than the number of pairs that cross clear of their ends. Quick, from a sample of pairs."""
    pairs = len(segments) ** 2 / 2
    first, second = segments[
        np.random.default_rng(0).integers(len(segments), size=(2, int(min(pairs, _SAMPLED_PAIRS))))
    ]
    s, t = closest_approach(first, second)
    cross = norm(between(first, s) - between(second, t)) <= reach
    for lines, along in ((first, s), (second, t)):
        cross &= np.minimum(along, 1 - along) * norm(lines[:, 1] - lines[:, 0]) > 10 * reach
    hits = np.count_nonzero(cross)
    return pairs * max(hits - 6 * hits**0.5, 0) / max(len(first), 1)


def _each_once(numbers: np.ndarray) -> np.ndarray:
    """In order. From numpy 2.3, `unique` hashes integers, which is many times slower on millions of them."""
    ordered = np.sort(numbers)
    return ordered[np.diff(ordered, prepend=-1) > 0]


def _pieces(segments: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Owners, middles and lengths of pieces short enough that a ball round each holds few points."""
    lengths = norm(segments[:, 1] - segments[:, 0])
    longest = max(1.1 * float(np.median(lengths)), lengths.mean() / 4)
    counts = np.maximum(np.ceil(lengths / longest), 1).astype(np.int64)
    owners = np.repeat(np.arange(len(segments)), counts)
    steps = np.arange(len(owners)) - (np.cumsum(counts) - counts)[owners]
    return owners, between(segments[owners], (steps + 0.5) / counts[owners]), (lengths / counts)[owners]
