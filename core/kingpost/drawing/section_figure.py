"""The cross-section of a bar, hatched, as it is seen from the bar's far end: its front is at the left."""

from __future__ import annotations

import numpy as np

from kingpost.detailing.lying import Lying
from kingpost.detailing.outlines import outline_of
from kingpost.drawing.dimensions import linear
from kingpost.drawing.figures import Figures
from kingpost.drawing.paper import Arc, Item, Line, Text
from kingpost.drawing.scales import Scale
from kingpost.drawing.strokes import Block, box_of
from kingpost.sections.extents import is_round

_HATCH = 1.4
_NEAR = 7.0


def section_figure(laid: Lying, scale: Scale, figures: Figures, caption: str = "Section") -> Block:
    """Its bottom is at y = 0."""
    height, width = laid.height * scale.factor, laid.width * scale.factor
    outlines = (laid.across(ring) * scale.factor for ring in outline_of(laid.section) if ring is not None)
    rings = [np.column_stack([width - ring[:, 1], ring[:, 0]]) for ring in outlines]
    items: list[Item] = list(_hatching(rings, width, height))
    if is_round(laid.section):
        items += [Arc((width / 2, height / 2), float(np.ptp(ring[:, 0])) / 2, "OUTLINE") for ring in rings]
        ends, value = np.array([(width / 2, 0), (width / 2, height)]), f"Ø{figures.size(laid.height)}"
    else:
        items += [Line(ring, "OUTLINE", closed=True) for ring in rings]
        ends, value = np.array([(width, 0), (width, height)]), figures.size(laid.height)
        level = np.array([0.0, -_NEAR])
        items.append(linear(np.array([width, 0.0]), np.zeros(2), level, 0, figures.size(laid.width), scale.ratio))
    if laid.section.lip:
        foot, tip = np.array([0.0, height]), np.array([0.0, height - laid.section.lip * scale.factor])
        items.append(linear(tip, foot, np.array([-_NEAR, 0.0]), 90, figures.size(laid.section.lip), scale.ratio))
    depth = linear(ends[0], ends[1], np.array([width + _NEAR + 1, 0.0]), 90, value, scale.ratio)
    items += [depth, Text(caption, (width / 2, box_of(items).bottom - 5), align="centre")]
    return Block.of(items)


def _hatching(rings: list[np.ndarray], width: float, height: float) -> list[Line]:
    import shapely

    starts = np.arange(-height, width, _HATCH)
    strokes = shapely.multilinestrings([[(x, 0.0), (x + height, height)] for x in starts.tolist()])
    inside = shapely.get_parts(shapely.intersection(strokes, shapely.Polygon(rings[0], rings[1:]).buffer(0)))
    return [Line(shapely.get_coordinates(each), "THIN") for each in inside if each.length > 0.2]
