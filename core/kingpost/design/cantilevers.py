"""The tips of a plane model's cantilevers. The plane holds them in the analysis, and perhaps nothing does on site."""

from __future__ import annotations

import numpy as np

from kingpost.model import Model
from kingpost.units import mm

_SLIGHT = 0.1  # of the distance between the outermost supports, as at the eaves
_LEVEL = 10 * mm


def unheld_tips(model: Model) -> list[str]:
    """The outermost nodes beyond the supports that have no support of their own across the plane."""
    in_plane, held = model.in_plane[:3], (model.supported | (model.spring_stiffness > 0))[:, :3]
    points, bearings = model.coordinates[:, in_plane], held[:, in_plane].any(axis=1)
    if model.plane is None or not bearings.any():
        return []
    span, tips = np.ptp(points[bearings], axis=0), np.zeros(len(points), dtype=bool)
    # Across the line of its supports, a structure is a cantilever only if it reaches further than they lie apart.
    least = np.where(span == span.max(), _SLIGHT, 1) * span.max() + _LEVEL
    for outwards in (points, -points):
        furthest = outwards.max(axis=0)
        overhangs = furthest - outwards[bearings].max(axis=0) > least
        tips |= (overhangs & (outwards > furthest - _LEVEL)).any(axis=1)
    return [name for name, is_unheld in zip(model.nodes, tips & ~held[:, ~in_plane].any(axis=1)) if is_unheld]
