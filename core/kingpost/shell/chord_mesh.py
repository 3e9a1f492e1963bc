"""The chord's elements, on its unrolled wall: gmsh fills a patch round the braces, and a grid does the rest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree
from shapely import LineString

from kingpost.shell.filling import fill
from kingpost.shell.joint import Joint
from kingpost.shell.outline import divided, with_midpoints
from kingpost.shell.placing import Placed
from kingpost.shell.tools import NoResult
from kingpost.units import deg

# An element's nodes, in its own coordinates.
NODES = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0]])
# In the chord's greater side, beyond the outer crowns.
_PATCH, _STUB = 0.5, 4.5
_GROWTH = 0.6  # of an element's size, with its distance from a brace
# The edges of the rows round a footprint, in the chord's wall. On a corner, narrower rows would turn inside out.
_COLLAR, _COLLAR_ON_CORNER = np.array([0, 0.08, 0.35, 0.9]), np.array([0, 0.2])


class ChordMesh(NamedTuple):
    elements: np.ndarray  # (elements, 8, 2): x and s
    feet: list[np.ndarray]  # the s of each brace's nodes, on its own outline
    patch: tuple[float, ...]
    ends: tuple[float, ...]
    around: np.ndarray  # the s of the nodes at the patch's ends and beyond


class Sizes:
    """How long an element's edge should be."""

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
        rows = (_COLLAR_ON_CORNER if self.on_corner else _COLLAR) * joint.chord.wall
        self.collar = rows * min(gap / 4 / rows[-1], 1) / fineness

    def __call__(self, points: np.ndarray) -> np.ndarray:
        distances = np.array([foot.query(points)[0] for foot in self._each_foot])
        size = np.minimum(self.finest + _GROWTH * distances.min(axis=0), self.coarsest)
        if len(distances) == 2:
            size = np.minimum(size, np.maximum(distances.sum(axis=0) / 2, self.finest / 3))
        if self.on_corner:
            size = np.minimum(size, self.chord.radius * 45 * deg + _GROWTH * self._from_corner(points[..., 1]))
        return size / self.fineness

    def around(self, x: float, s: np.ndarray) -> np.ndarray:
        size = self(np.stack(np.broadcast_arrays(x, s), axis=-1))
        across_corner = self.chord.radius * 30 * deg / self.fineness
        return np.where(self._from_corner(s) > 0, size, np.minimum(size, across_corner))

    def _from_corner(self, s: np.ndarray) -> np.ndarray:
        upper = np.minimum(s, self.chord.length - s)
        return np.maximum(np.maximum(self.chord.flat_width - upper, upper - self.chord.shoulder), 0)


def mesh_chord(joint: Joint, braces: list[Placed], fineness: float) -> ChordMesh:
    """Of a crossed joint, the upper half alone."""
    sizes, chord = Sizes(joint, braces, fineness), braces[0].chord
    side = max(joint.chord.depth, joint.chord.width)
    spans = np.concatenate([brace.footprint(np.linspace(0, brace.outline.length, 50))[:, 0] for brace in braces])
    left, right = spans.min() - _PATCH * side, spans.max() + _PATCH * side
    if joint.crossed:
        right = max(right, -left)
        left = -right
    if joint.mirrored_along:
        left = 0.0
    depth = _patch_depth(joint, sizes)

    def around(x: float, start: float, stop: float) -> np.ndarray:
        return divided(start, stop, lambda s: sizes.around(x, s), chord.breaks)

    def along(x: np.ndarray) -> np.ndarray:
        here, opposite = (sizes(np.stack(np.broadcast_arrays(each, depth), axis=-1)) for each in (x, -x))
        return np.minimum(here, opposite) if joint.crossed else here  # the lower half is this one turned round

    upper, xs = around(right, 0, depth), divided(left, right, along)
    last = chord.middle if joint.crossed else chord.length
    lower = around(braces[0].crossing, depth, last) if depth < last else np.array([last])
    feet = [_foot(joint, brace, sizes) for brace in braces]
    parts = [*_patch(joint, braces, feet, sizes, xs, upper), grid(xs, lower)]

    ring, stub = np.concatenate([upper, lower[1:]]), (_STUB - _PATCH) * side
    beyond = divided(0, stub, lambda distance: (sizes.coarsest * 1.2 + _GROWTH * distance) / fineness)
    parts.append(grid(right + beyond, ring))
    if not joint.mirrored_along:
        parts.append(grid(left - beyond[::-1], ring))
    return ChordMesh(np.concatenate(parts), feet, (left, right), (left - stub, right + stub), with_midpoints(ring))


def grid(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    """Elements between these lines."""
    return cells(np.stack(np.meshgrid(with_midpoints(first), with_midpoints(second), indexing="ij"), axis=-1))


def cells(nodes: np.ndarray) -> np.ndarray:
    """Elements from a lattice of their nodes: the corners anticlockwise, then the middles of the edges."""
    rows, columns = np.meshgrid(*(np.arange(0, count - 1, 2) for count in nodes.shape[:2]), indexing="ij")
    return nodes[rows.reshape(-1, 1) + NODES[:, 0] + 1, columns.reshape(-1, 1) + NODES[:, 1] + 1]


def _patch_depth(joint: Joint, sizes: Sizes) -> float:
    """The patch stops short of a chord's corner if it can, since the grid follows a corner with fewer elements."""
    chord = sizes.chord
    if joint.chord.is_round:
        return chord.middle
    if not sizes.on_corner:
        return chord.flat_width
    depth = chord.shoulder + 2 * sizes.finest
    return depth if depth + sizes.finest < chord.middle else chord.middle


def _foot(joint: Joint, brace: Placed, sizes: Sizes) -> np.ndarray:
    outline = brace.outline

    def size(s: np.ndarray) -> np.ndarray:
        step = 1e-6 * outline.length
        stretch = np.linalg.norm(brace.footprint(s + step) - brace.footprint(s), axis=-1) / step
        turning = outline.turn(s + step) > outline.turn(s)
        fitting = sizes(brace.footprint(s)) / stretch
        return np.where(turning, np.minimum(fitting, outline.radius * 45 * deg / sizes.fineness), fitting)

    stop = outline.middle if joint.mirrored_along else outline.length
    return with_midpoints(divided(0, stop, size, outline.breaks))


def _patch(
    joint: Joint, braces: list[Placed], feet: list[np.ndarray], sizes: Sizes, xs: np.ndarray, ss: np.ndarray
) -> list[np.ndarray]:
    curves = [brace.footprint(foot)[::-1] for brace, foot in zip(braces, feet)]

    def line(start: np.ndarray, stop: np.ndarray, extra: int = 0) -> np.ndarray:
        """Its inner nodes."""
        length = float(np.linalg.norm(stop - start))
        direction = (stop - start) / length
        nodes = divided(0, length, lambda at: sizes(start + at[:, None] * direction), extra=extra)
        return start + nodes[1:-1, None] * direction

    def closed(*stretches: np.ndarray) -> np.ndarray:
        """Joined by straight lines, with an even number of edges."""
        nodes = [stretches[0]]
        for stretch in stretches[1:]:
            nodes += [line(nodes[-1][-1], stretch[0]), stretch]
        count = sum(map(len, nodes)) + len(line(nodes[-1][-1], nodes[0][0]))
        return np.concatenate([*nodes, line(nodes[-1][-1], nodes[0][0], count % 2)])

    rim = [[xs[-1], s] for s in ss[:-1]] + [[x, ss[-1]] for x in xs[::-1]]
    origin = [np.zeros((1, 2))] if joint.mirrored_along else []
    if not joint.mirrored_along:
        rim += [[xs[0], s] for s in ss[-2::-1]]
    rows = sizes.collar * min((ss[-1] - sizes.reach) / 2 / sizes.collar[-1], 1)
    collars = [_collar(curve, rows) for curve in curves]
    parts = [_curved(fill(closed(np.array(rim), *(collar[-1, ::2] for collar in collars)), sizes), collars)]
    for brace, collar in zip(braces, collars):
        lining = _lining(collar[0], brace, sizes.finest / sizes.fineness)
        plug = _curved(fill(closed(lining[-1, ::2], *origin), sizes), [])
        parts += [cells(collar.transpose(1, 0, 2)), cells(lining), plug]
    return parts


def _lining(curve: np.ndarray, brace: Placed, width: float) -> np.ndarray:
    """The nodes of a row inside a footprint. An element with two edges on that curve would have a flat corner."""
    centre = np.array([brace.crossing, 0])
    half_sizes = np.array([brace.crowns[1] - brace.crossing, curve[:, 1].max()])
    inner = centre + (curve - centre) * np.maximum(1 - width / half_sizes, 0.6)
    inner[1::2] = (inner[:-1:2] + inner[2::2]) / 2
    return np.stack([curve, (curve + inner) / 2, inner])


def _collar(curve: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """The nodes of narrow rows round a footprint. In a wide row the wall would hinge too far out, and be too strong."""
    tangents = np.gradient(curve, axis=0)
    outwards = np.stack([-tangents[:, 1], tangents[:, 0]], axis=-1)
    for end in (0, -1):  # square to the planes of symmetry
        outwards[end, np.argmin(np.abs(outwards[end]))] = 0
    outwards /= np.linalg.norm(outwards, axis=-1, keepdims=True)
    return curve + with_midpoints(rows)[:, None, None] * outwards


def _curved(corners: np.ndarray, collars: list[np.ndarray]) -> np.ndarray:
    """Add the middle of each edge, which on a collar lies on its curve."""
    middles = (corners + np.roll(corners, -1, axis=1)) / 2
    for curve in (collar[-1] for collar in collars):
        distance, edge = cKDTree((curve[:-1:2] + curve[2::2]) / 2).query(middles)
        middles[distance < 1e-9] = curve[1::2][edge[distance < 1e-9]]
    return np.concatenate([corners, middles], axis=1)
