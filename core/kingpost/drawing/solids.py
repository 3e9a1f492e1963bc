"""Parts and bolts as faces that hide and edges that may be drawn."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from kingpost.detailing import parts
from kingpost.detailing.contours import circle, flattened
from kingpost.detailing.cuts import square_end
from kingpost.detailing.meshes import creased_outline, end_curve
from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Bar, Bolt, Hole, Plate
from kingpost.detailing.placement import Placement
from kingpost.drawing.faces import Solid, normals_of, trapezoids, united
from kingpost.drawing.voids import hollowed
from kingpost.sections.extents import is_round

Span = tuple[float, float]
WHOLE: Span = (-math.inf, math.inf)

_SMOOTH = math.cos(math.radians(40))  # sides that turn by less stand for a curve
_BOW_STEPS = 12
_ROUGH = 20  # with no more sides, a round bar is too small for the crease between two cuts to show
_HOLE_STEPS = 24


@lru_cache(maxsize=128)
def bar_solid(bar: Bar, steps: int, span: Span = WHOLE, voids: bool = True, rims: bool = True) -> Solid:
    """In the world, with `steps` sides to a full turn.

    Args:
        span: The x at which it is broken off short of each end; infinite where it keeps its own end.
        voids: Whether to take out its slots and holes.
        rims: Whether a broken end has edges, as a section does.
    """
    start, end = (own if math.isinf(x) else square_end(x, own.sense) for own, x in zip(bar.ends, span))
    is_rough = steps <= _ROUGH and is_round(bar.section)
    outer, inner = (
        outline_of(bar.section, steps) if is_rough else creased_outline(replace(bar, ends=(start, end)), steps)
    )
    shown = (min(span[1], bar.length) - max(span[0], 0)) / bar.length
    shares = np.linspace(0, 1, math.ceil(_BOW_STEPS * shown) + 1 if any(bar.bow) else 2)[:, None, None]
    edged = [at for at, x in zip((0, -1), span) if rims or math.isinf(x)]

    def rings_of(ring: np.ndarray) -> np.ndarray:
        first, last = end_curve(start, ring), end_curve(end, ring)
        return first + shares * (last - first)

    outside = rings_of(outer)
    pieces = [_wall(outside, outer, edged)]
    if inner is None:
        cap = trapezoids([outer])
        first, last = (end_curve(each, cap.reshape(-1, 2)).reshape(-1, 4, 3) for each in (start, end))
        pieces.append(Solid.of_faces(np.concatenate([first[:, ::-1], last])))
    else:
        bore = rings_of(inner)
        pieces += [_wall(bore[:, ::-1], inner[::-1], edged), _rim(bore[0], outside[0]), _rim(outside[-1], bore[-1])]
    solid = united(pieces)
    if voids:
        across = float(np.abs(outer).max()) * 2
        prisms = [(np.array(slot.outline), slot.faces) for slot in bar.slots]
        holes = (hole for hole in bar.holes if span[0] - hole.diameter < hole.u < span[1] + hole.diameter)
        solid = hollowed(solid, prisms + [(_ring_of(hole), (-across, across)) for hole in holes])
    return solid.placed(bar.to_world, bar.placement.axes)


@lru_cache(maxsize=128)
def plate_solid(plate: Plate, steps: int, voids: bool = True) -> Solid:
    rings = [flattened(plate.outline, math.tau / steps), *(_ring_of(hole)[::-1] for hole in plate.holes if voids)]
    return _prism(rings, 0.0, plate.thickness).placed(plate.to_world, plate.placement.axes)


def bolt_solid(bolt: Bolt) -> Solid:
    """With its head, its washers and its nut."""
    d, grip, head = bolt.diameter, bolt.grip, bolt.head
    hexagon = flattened(circle(parts.ACROSS_FLATS * d / math.sqrt(3)), math.tau / 6)
    shank, washer = (flattened(circle(width * d / 2), math.tau / _HOLE_STEPS) for width in (1, parts.WASHER_WIDTH))
    nut = grip + parts.WASHER * d
    lengths = [(hexagon, head - parts.HEAD * d, head), (shank, head, head + bolt.length), (washer, grip, nut)]
    lengths += [(washer, head, 0.0)] if head else []
    solid = united([_prism([ring], low, high) for ring, low, high in (*lengths, (hexagon, nut, nut + parts.NUT * d))])
    along = Placement.of(bolt.point, bolt.direction, np.eye(3)[np.abs(bolt.direction).argmin()])
    placement = Placement(along.origin, along.axes[[1, 2, 0]])
    return solid.placed(placement.to_world, placement.axes)


def _ring_of(hole: Hole) -> np.ndarray:
    return flattened(circle(hole.diameter / 2), math.tau / _HOLE_STEPS) + hole[:2]


def _prism(rings: Sequence[np.ndarray], low: float, high: float) -> Solid:
    """Along z. The first ring is anticlockwise, and the others, its holes, are clockwise."""

    def lifted(points: np.ndarray, z: float) -> np.ndarray:
        return np.concatenate([points, np.full((*points.shape[:-1], 1), z)], axis=-1)

    cap = trapezoids(rings)
    walls = [_wall(np.array([lifted(ring, low), lifted(ring, high)]), ring, [0, -1]) for ring in rings]
    return united([*walls, Solid.of_faces(np.concatenate([lifted(cap[:, ::-1], low), lifted(cap, high)]))])


def _wall(rings: np.ndarray, section: np.ndarray, edged: list[int]) -> Solid:
    """The faces between rings (m, n, 3) of one section, with edges along them and round those that are `edged`."""
    after, before = np.arange(1 - len(section), 1), np.arange(-1, len(section) - 1)
    beside = rings[:, after]
    faces = np.stack([rings[:-1], beside[:-1], beside[1:], rings[1:]], axis=2)
    normals = normals_of(faces)
    sides = section[after] - section
    sides /= np.maximum(np.linalg.norm(sides, axis=1, keepdims=True), 1e-30)
    smooth = (sides * sides[before]).sum(axis=1) > _SMOOTH
    flanks = np.stack([normals[:, before], normals], axis=2) * smooth[:, None, None]
    along = np.stack([rings[:-1], rings[1:]], axis=2).reshape(-1, 2, 3)
    around = np.stack([rings[edged], beside[edged]], axis=2).reshape(-1, 2, 3)
    all_flanks = np.concatenate([flanks.reshape(-1, 2, 3), np.zeros_like(around)])
    return Solid(faces.reshape(-1, 4, 3), np.concatenate([along, around]), all_flanks)


def _rim(first: np.ndarray, second: np.ndarray) -> Solid:
    """The end of a tube's wall, in triangles, since on a saddle four points do not lie in a plane."""
    after, opposite = np.roll(first, -1, axis=0), np.roll(second, -1, axis=0)
    triangles = ((first, after, opposite, opposite), (first, opposite, second, second))
    return Solid.of_faces(np.concatenate([np.stack(each, axis=1) for each in triangles]))
