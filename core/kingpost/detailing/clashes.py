"""Whether a plate, or another bar, runs into a bar."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import shapely

from kingpost.detailing.contours import flattened
from kingpost.detailing.meshes import end_curve
from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Bar, Plate
from kingpost.sections.extents import bounds_of, is_round, reach_of
from kingpost.units import mm

_TOUCHING = 0.5 * mm


class Obstacles:
    """Bars, each taken as solid."""

    def __init__(self, bars: Sequence[Bar]) -> None:
        self._bars = bars
        self._starts = np.array([bar.placement.origin for bar in bars])
        self._spans = np.array([bar.placement.axes[0] * bar.length for bar in bars])
        self._radii = np.array([reach_of(bar.section) + np.hypot(*bar.bow) for bar in bars])

    def hit_by(self, plate: Plate) -> bool:
        return self._hold_any(_on_plate(plate), None)

    def hit_at(self, bar: Bar, node: np.ndarray) -> bool:
        """Whether the end of a bar that is nearer to a point is inside another. One that is overlapped is not."""
        points = end_curve(bar.end_near(node), outline_of(bar.section).outer)
        return self._hold_any(bar.to_world(points), bar)

    def crossings(self, nodes_of: Mapping[str, tuple[str, str]]) -> list[tuple[Bar, Bar]]:
        """The pairs that pass through one another and share no node. `nodes_of` has the ends of each member."""
        pairs = self._neighbours()
        starts, spans = self._starts[pairs], self._spans[pairs]
        shares = _nearest_shares(starts[0] - starts[1], *spans)
        points = starts + shares[..., None] * spans
        near = np.linalg.norm(points[0] - points[1], axis=1) < self._radii[pairs].sum(axis=0)
        nodes = [{node for member in bar.members for node in nodes_of[member]} for bar in self._bars]
        found = []
        for first, second, own, others in sorted(zip(*pairs[:, near].tolist(), *shares[:, near].tolist())):
            if nodes[first].isdisjoint(nodes[second]):
                one, other = self._bars[first], self._bars[second]
                if _holds_any(other, _across(one, own)) or _holds_any(one, _across(other, others)):
                    found.append((one, other))
        return found

    def _neighbours(self) -> np.ndarray:
        """Pairs (2, n) of bars whose boxes meet, seen along the axis in which the structure is thinnest."""
        ends, margin = np.array([self._starts, self._starts + self._spans]), self._radii[:, None]
        widest = np.argsort(np.ptp(ends, axis=(0, 1)))[1:]
        boxes = shapely.box(*(ends.min(axis=0) - margin).T[widest], *(ends.max(axis=0) + margin).T[widest])
        pairs = shapely.STRtree(boxes).query(boxes)
        return pairs[:, pairs[0] < pairs[1]]

    def _hold_any(self, points: np.ndarray, own: Bar | None) -> bool:
        centre = points.mean(axis=0)
        reach = np.linalg.norm(points - centre, axis=1).max() + self._radii
        near = np.flatnonzero(distances_to_lines(centre, self._starts, self._spans) < reach).tolist()
        return any(self._bars[each] is not own and _holds_any(self._bars[each], points) for each in near)


def distances_to_lines(point: np.ndarray, starts: np.ndarray, spans: np.ndarray) -> np.ndarray:
    share = np.einsum("ij,ij->i", point - starts, spans) / np.einsum("ij,ij->i", spans, spans)
    return np.linalg.norm(starts + np.clip(share, 0, 1)[:, None] * spans - point, axis=1)


def _nearest_shares(apart: np.ndarray, first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """The shares (2, n) at which two spans come nearest. `apart` is from the second's start to the first's."""
    vectors = (first, first), (first, second), (second, second), (first, apart), (second, apart)
    a, b, c, d, e = (np.einsum("ij,ij->i", *pair) for pair in vectors)
    skew = a * c - b * b
    own = np.divide(b * e - c * d, skew, out=np.full(len(a), 0.5), where=skew > 1e-12 * a * c)
    others = np.clip((b * np.clip(own, 0, 1) + e) / c, 0, 1)
    return np.array([np.clip((b * others - d) / a, 0, 1), others])


def _across(bar: Bar, share: float) -> np.ndarray:
    """Points on a bar's outside and on its axis, at a share of its length or as near to it as there is steel."""
    yz = np.concatenate([outline_of(bar.section).outer, np.zeros((1, 2))])
    x = np.clip(share * bar.length, bar.ends[0].at(yz), bar.ends[1].at(yz))
    return bar.to_world(np.column_stack([x, yz]))


def _holds_any(bar: Bar, points: np.ndarray) -> bool:
    local = bar.placement.to_local(points)
    local = 2 * local - bar.sprung(local)
    x, yz, bounds = local[:, 0], local[:, 1:], np.array(bounds_of(bar.section))
    if is_round(bar.section):
        within = np.hypot(*yz.T) < bounds[3] - _TOUCHING
    else:
        within = ((yz > bounds[:2] + _TOUCHING) & (yz < bounds[2:] - _TOUCHING)).all(axis=1)
    return bool((within & (x > bar.ends[0].at(yz) + _TOUCHING) & (x < bar.ends[1].at(yz) - _TOUCHING)).any())


def _on_plate(plate: Plate) -> np.ndarray:
    """Along its edges and, if it is convex, across it."""
    corners = flattened(plate.outline)
    others = [np.roll(corners, -1, axis=0)]
    if all(corner.bulge >= 0 for corner in plate.outline):
        others.append(np.broadcast_to(corners.mean(axis=0), corners.shape))
    flat = np.concatenate([corners + share * (other - corners) for other in others for share in np.linspace(0, 1, 13)])
    faces = [np.column_stack([flat, np.full(len(flat), z)]) for z in (0.0, plate.thickness)]
    return plate.to_world(np.concatenate(faces))
