"""Camber: a parabola through the outermost supports, by which every point is raised."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.detailing.placement import Placement
from kingpost.errors import InputError
from kingpost.model import Model
from kingpost.rules.quantities import MILLIMETRES
from kingpost.units import mm

_UP = np.array([0.0, 0.0, 1.0])
_SPAN_OVER_CAMBER = 100  # beyond this the joints would no longer have the angles that were checked
_SEATED = 1 * mm


class Camber(NamedTuple):
    rise: float = 0.0
    along: np.ndarray = _UP
    start: float = 0.0
    span: float = 1.0

    def lifted(self, point: np.ndarray) -> np.ndarray:
        share = self._share(point)
        return point + _UP * (4 * self.rise * share * (1 - share))

    def tilted(self, direction: np.ndarray, point: np.ndarray) -> np.ndarray:
        return direction + _UP * (direction @ self.along) * 4 * self.rise * (1 - 2 * self._share(point)) / self.span

    def _share(self, point: np.ndarray) -> float:
        return float(point @ self.along - self.start) / self.span


def camber_of(model: Model, rise: float, lie: Placement) -> Camber:
    if not rise:
        return Camber()
    along = lie.axes[0]
    places = model.coordinates[model.supported[:, 2]] @ along
    if model.framing or model.portal or abs(along[2]) > 0.5 or not places.size or np.ptp(places) == 0:
        raise InputError("Camber is for a truss that spans between supports: leave it out")
    most = float(np.ptp(places)) / _SPAN_OVER_CAMBER
    if rise > most * (1 + 1e-9):
        shown, limit = MILLIMETRES.show(rise), MILLIMETRES.show(most)
        raise InputError(f"A camber of {shown} is more than span / {_SPAN_OVER_CAMBER}: give {limit} at most")
    return Camber(rise, along, float(places.min()), float(np.ptp(places)))


def require_seated(model: Model, camber: Camber) -> None:
    for name, point, is_bearing in zip(model.nodes, model.coordinates, model.supported[:, 2]):
        if is_bearing and camber.lifted(point)[2] - point[2] > _SEATED:
            raise InputError(f"Camber would lift the truss off its inner support at {name}: leave it out")
