"""Parts seen from one side, as lines on paper."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from kingpost.detailing.outlines import outline_of
from kingpost.detailing.parts import Bar, Bolt, Part
from kingpost.detailing.placement import Placement
from kingpost.drawing.faces import Solid
from kingpost.drawing.hidden_lines import projected, without_repeats
from kingpost.drawing.paper import Line
from kingpost.drawing.scales import Scale
from kingpost.drawing.solids import WHOLE, Span, bar_solid, bolt_solid, plate_solid
from kingpost.sections.extents import bounds_of

# In paper millimetres.
_SAME_LINE = 0.04
_OFF_CURVE = 0.03
_SMALLEST_HOLE = 0.3

_GLIMPSE = 0.1  # of the length of a part's edges
_SQUARE_ON = 0.05  # a bar that leans out of the paper by less gets a break line, and any other shows its section


class View(NamedTuple):
    """From the +z side of a placement, whose origin is at the paper's, with x to the right and y upward."""

    placement: Placement
    scale: Scale

    def paper(self, points: np.ndarray) -> np.ndarray:
        """Of points (..., 3) in the world."""
        return self.placement.to_local(np.asarray(points))[..., :2] * self.scale.factor

    def direction(self, vector: np.ndarray) -> np.ndarray:
        """Shorter than the vector if that leans out of the paper."""
        return self.placement.axes[:2] @ vector

    def from_above(self) -> View:
        """In third-angle projection this goes above."""
        return self._turned((1, 0, 0), (0, 0, -1), (0, 1, 0))

    def from_below(self) -> View:
        return self._turned((1, 0, 0), (0, 0, 1), (0, -1, 0))

    def from_the_right(self) -> View:
        return self._turned((0, 0, -1), (0, 1, 0), (1, 0, 0))

    def _turned(self, *rows: tuple[int, int, int]) -> View:
        return View(Placement(self.placement.origin, np.array(rows) @ self.placement.axes), self.scale)


class Picture(NamedTuple):
    """The lines of a view, and by each part's name what labels need.

    Attributes:
        edges: Ends (n, 2, 2) of those that are seen or, if none is, of those that are hidden.
        corners: Points (n, 2) that span it.
        obscured: The parts of which little or nothing can be seen.
    """

    lines: list[Line]
    edges: dict[str, np.ndarray]
    corners: dict[str, np.ndarray]
    obscured: frozenset[str] = frozenset()


def picture_of(
    view: View,
    parts: Sequence[Part],
    bolts: Sequence[Bolt] = (),
    *,
    hidden: bool = True,
    spans: Mapping[str, Span] | None = None,
) -> Picture:
    """With hidden edges dashed, or left out. `spans` breaks the bars that it names off short, at their own x."""
    if not parts:
        return Picture([], {}, {})
    spans, factor = spans or {}, view.scale.factor
    solids = [*(_solid_of(part, view, spans.get(part.name, WHOLE)) for part in parts), *map(bolt_solid, bolts)]
    solids = [solid.placed(view.placement.to_local, view.placement.axes.T) for solid in solids]
    every = projected(solids, _SAME_LINE / factor)
    edges = without_repeats(every.only(every.seen | hidden & (every.owners < len(parts))), _SAME_LINE / factor)
    of_part = edges.owners < len(parts)
    layers = {"HIDDEN": ~edges.seen, "OUTLINE": edges.seen & of_part, "BOLTS": ~of_part}
    lines = [each for layer, which in layers.items() for each in _chained(edges.ends[which] * factor, layer)]
    for part in parts:
        if isinstance(part, Bar) and _is_square_on(part, view):
            lines += [_break_line(part, view, x) for x in spans.get(part.name, WHOLE) if math.isfinite(x)]
    limits, own = np.searchsorted(every.owners, np.arange(len(parts) + 1)), {}
    obscured = set()
    for part, first, last in zip(parts, limits, limits[1:]):
        ends, seen = every.ends[first:last] * factor, every.seen[first:last]
        own[part.name] = ends[seen] if seen.any() else ends
        lengths = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
        obscured |= {part.name} if lengths[seen].sum() <= _GLIMPSE * lengths.sum() else set()
    corners = {part.name: solid.faces[..., :2].reshape(-1, 2) * factor for part, solid in zip(parts, solids)}
    return Picture(lines, own, corners, frozenset(obscured))


def corners_of(part: Part) -> np.ndarray:
    """Points (n, 3) in the world, of a box round it."""
    if isinstance(part, Bar):
        left, bottom, right, top = bounds_of(part.section)
        stations = np.linspace(0, part.length, 5 if any(part.bow) else 2)
        return part.to_world(np.array([(x, y, z) for x in stations for y in (left, right) for z in (bottom, top)]))
    return part.to_world(np.array([(x, y, z) for x, y, _ in part.outline for z in (0, part.thickness)]))


def _solid_of(part: Part, view: View, span: Span) -> Solid:
    factor = view.scale.factor
    voids = all(hole.diameter * factor >= _SMALLEST_HOLE for hole in part.holes)
    if not isinstance(part, Bar):
        return plate_solid(part, _steps(max(part.size) / 2 * factor), voids)
    voids = voids and all((slot.faces[1] - slot.faces[0]) * factor >= _SMALLEST_HOLE for slot in part.slots)
    radius = part.section.as_made.outer_radius or part.section.as_made.inner_radius or max(bounds_of(part.section))
    return bar_solid(part, _steps(radius * factor), span, voids, span == WHOLE or not _is_square_on(part, view))


def _steps(radius: float) -> int:
    """Sides to a circle of this radius on paper. With a multiple of four, its widest points are corners."""
    return min(max(4 * math.ceil(math.pi * math.sqrt(radius / (2 * _OFF_CURVE)) / 4), 12), 64)


def _is_square_on(bar: Bar, view: View) -> bool:
    return abs(bar.placement.axes[0] @ view.placement.axes[2]) < _SQUARE_ON


def _break_line(bar: Bar, view: View, x: float) -> Line:
    ring, along = outline_of(bar.section).outer, view.direction(bar.placement.axes[0])
    points, across = view.paper(bar.to_world(np.insert(ring, 0, x, axis=1))), np.array([-along[1], along[0]])
    first, last = points[(points @ across).argmin()], points[(points @ across).argmax()]
    middle, size = (first + last) / 2, min(float(np.linalg.norm(last - first)) / 6, 1.2)
    kink = [middle + size * (a * across + b * along) for a, b in ((-1, 0), (-0.5, 1.2), (0.5, -1.2), (1, 0))]
    return Line(np.array([first - size * across, *kink, last + size * across]), "THIN")


def _chained(ends: np.ndarray, layer: str) -> list[Line]:
    """Joined end to end, so that dashes run on round a curve."""
    import shapely

    if not len(ends):
        return []
    merged = shapely.line_merge(shapely.multilinestrings(shapely.linestrings(ends.round(3) + 0.0)))
    paths = shapely.simplify(shapely.get_parts(merged), 0.004, preserve_topology=False)
    points, which = shapely.get_coordinates(paths[shapely.length(paths) > 2 * _SAME_LINE], return_index=True)
    return [Line(path, layer) for path in np.split(points, np.flatnonzero(np.diff(which)) + 1) if len(path)]
