"""The chord's elements, on its unrolled wall: gmsh fills a patch round the braces, and a grid does the rest."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from kingpost.shell.filling import fill
from kingpost.shell.joint import Joint
from kingpost.shell.outline import divided, with_midpoints
from kingpost.shell.placing import Placed
from kingpost.shell.sizes import GROWTH, Sizes
from kingpost.units import deg

# An element's nodes, in its own coordinates.
NODES = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [0, -1], [1, 0], [0, 1], [-1, 0]])
# In the chord's greater side, beyond the outer crowns.
_PATCH, _STUB = 0.5, 4.5


class ChordMesh(NamedTuple):
    elements: np.ndarray  # (elements, 8, 2): x and s
    feet: list[np.ndarray]  # the s of each brace's nodes, on its own outline
    patch: tuple[float, ...]
    ends: tuple[float, ...]
    around: np.ndarray  # the s of the nodes at the patch's ends and beyond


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
    beyond = divided(0, stub, lambda distance: (sizes.coarsest * 1.2 + GROWTH * distance) / fineness)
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
        here, onward = (sizes.stretched(brace.footprint(each)) for each in (s, s + step))
        stretch = np.linalg.norm(onward - here, axis=-1) / step
        turning = outline.turn(s + step) > outline.turn(s)
        fitting = sizes(brace.footprint(s)) / stretch
        return np.where(turning, np.minimum(fitting, outline.radius * 45 * deg / sizes.fineness), fitting)

    stop = outline.middle if joint.mirrored_along else outline.length
    return with_midpoints(divided(0, stop, size, outline.breaks))


def _patch(
    joint: Joint, braces: list[Placed], feet: list[np.ndarray], sizes: Sizes, xs: np.ndarray, ss: np.ndarray
) -> list[np.ndarray]:
    curves = [brace.footprint(foot)[::-1] for brace, foot in zip(braces, feet)]

    def size(stretched: np.ndarray) -> np.ndarray:
        return sizes(sizes.shrunk(stretched))

    def line(start: np.ndarray, stop: np.ndarray, extra: int = 0) -> np.ndarray:
        """Its inner nodes."""
        length = float(np.linalg.norm(stop - start))
        direction = (stop - start) / length
        nodes = divided(0, length, lambda at: size(start + at[:, None] * direction), extra=extra)
        return start + nodes[1:-1, None] * direction

    def filled(*borders: np.ndarray) -> np.ndarray:
        """The borders are joined by straight lines, with an even number of edges in all."""
        nodes = [sizes.stretched(borders[0])]
        for border in map(sizes.stretched, borders[1:]):
            nodes += [line(nodes[-1][-1], border[0]), border]
        count = sum(map(len, nodes)) + len(line(nodes[-1][-1], nodes[0][0]))
        return sizes.shrunk(fill(np.concatenate([*nodes, line(nodes[-1][-1], nodes[0][0], count % 2)]), size))

    rim = [[xs[-1], s] for s in ss[:-1]] + [[x, ss[-1]] for x in xs[::-1]]
    origin = [np.zeros((1, 2))] if joint.mirrored_along else []
    if not joint.mirrored_along:
        rim += [[xs[0], s] for s in ss[-2::-1]]
    rows = sizes.collar * min((ss[-1] - sizes.reach) / 2 / sizes.collar[-1], 1)
    collars = [_collar(curve, rows, sizes.on_corner) for curve in curves]
    parts = [_curved(filled(np.array(rim), *(collar[-1, ::2] for collar in collars)), collars)]
    for brace, collar in zip(braces, collars):
        lining = _lining(collar[0], brace, sizes)
        plug = _curved(filled(lining[-1, ::2], *origin), [])
        parts += [cells(collar.transpose(1, 0, 2)), cells(lining), plug]
    return parts


def _lining(curve: np.ndarray, brace: Placed, sizes: Sizes) -> np.ndarray:
    """The nodes of a row inside a footprint. An element with two edges on that curve would have a flat corner."""
    centre = np.array([brace.crossing, 0])
    wide, width = sizes.stretched(curve), sizes.finest / sizes.fineness
    half_sizes = np.array([brace.crowns[1] - brace.crossing, wide[:, 1].max()])
    inner = sizes.shrunk(centre + (wide - centre) * np.maximum(1 - width / half_sizes, 0.6))
    inner[1::2] = (inner[:-1:2] + inner[2::2]) / 2
    # The solver averages neighbours' normals, and given ones do not work in layered shells.
    # On a corner, those of a wide row would turn the collar's first inside out.
    shares = with_midpoints(np.array([0, 0.25, 1] if sizes.on_corner else [0, 1]))[:, None, None]
    return (1 - shares) * curve + shares * inner


def _collar(curve: np.ndarray, rows: np.ndarray, on_corner: bool) -> np.ndarray:
    """The nodes of narrow rows round a footprint. In a wide row the wall would hinge too far out, and be too strong."""
    tangents = np.gradient(curve, axis=0)
    outwards = np.stack([-tangents[:, 1], tangents[:, 0]], axis=-1)
    for end in (0, -1):  # square to the planes of symmetry
        outwards[end, np.argmin(np.abs(outwards[end]))] = 0
    outwards /= np.linalg.norm(outwards, axis=-1, keepdims=True)
    nodes = curve + with_midpoints(rows)[:, None, None] * outwards
    if on_corner:  # a curved edge would bulge into the narrow elements beyond it
        bulge = nodes[-1, 1::2] - (nodes[-1, :-1:2] + nodes[-1, 2::2]) / 2
        room = (rows[-1] - rows[-2]) / 2
        nodes[-1, 1::2] -= bulge * room / np.maximum(np.linalg.norm(bulge, axis=-1, keepdims=True), room)
    return nodes


def _curved(corners: np.ndarray, collars: list[np.ndarray]) -> np.ndarray:
    """Add the middle of each edge, which on a collar lies on its curve."""
    middles = (corners + np.roll(corners, -1, axis=1)) / 2
    for curve in (collar[-1] for collar in collars):
        distance, edge = cKDTree((curve[:-1:2] + curve[2::2]) / 2).query(middles)
        middles[distance < 1e-9] = curve[1::2][edge[distance < 1e-9]]
    return np.concatenate([corners, middles], axis=1)
