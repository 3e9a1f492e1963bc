"""Where the axis of a bar lies, once it is sprung. Points are in the world."""

from __future__ import annotations

import numpy as np

from kingpost.detailing.parts import Bar
from kingpost.detailing.placement import unit
from kingpost.sections.extents import bounds_of

_ON_AXIS = np.zeros((1, 2))


def on_axis(bar: Bar, stations: np.ndarray | list[float]) -> np.ndarray:
    """Points (n, 3) at values of the bar's own x."""
    return bar.to_world(np.outer(stations, (1.0, 0.0, 0.0)))


def end_stations(bar: Bar) -> list[float]:
    """The x at which its axis meets each end."""
    return [float(end.at(_ON_AXIS)[0]) for end in bar.ends]


def end_points(bar: Bar) -> np.ndarray:
    return on_axis(bar, end_stations(bar))


def station_of(bar: Bar, point: np.ndarray) -> float:
    return float((point - bar.placement.origin) @ bar.placement.axes[0])


def nearest_on(bar: Bar, point: np.ndarray) -> np.ndarray:
    """On the axis, or on its line beyond the bar's end."""
    return on_axis(bar, [station_of(bar, point)])[0]


def tangent_at(bar: Bar, point: np.ndarray) -> np.ndarray:
    if not any(bar.bow):
        return bar.placement.axes[0]
    station = station_of(bar, point)
    behind, ahead = on_axis(bar, [station - 0.01, station + 0.01])
    return unit(ahead - behind)


def away_from(bar: Bar, point: np.ndarray, stub: float | None = None) -> list[np.ndarray]:
    """The directions in which it leaves a joint: two if it runs through, and one if it ends within a `stub`."""
    station, along = station_of(bar, point), tangent_at(bar, point)
    stub = min(stub or 2 * breadth_of(bar), bar.length / 2.01)
    return [way for way, left in ((along, bar.length - station), (-along, station)) if left > stub]


def breadth_of(bar: Bar) -> float:
    """The greater of its depth and its width."""
    left, bottom, right, top = bounds_of(bar.section)
    return max(right - left, top - bottom)
