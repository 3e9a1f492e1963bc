"""The values that a portal's parameters may take. Numbers are searched as if continuous, and then snapped."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from numbers import Real
from typing import Any

import numpy as np

from kingpost.design.ranges import Range, searched_and_fixed
from kingpost.errors import InputError
from kingpost.loads import RoofLoads
from kingpost.rules import Floats
from kingpost.units import deg

SPACING = "spacing"
_ANGLES = ("pitch", "knee_angle")

Point = dict[str, Any]

_MOST_CHOICES = 32
_SLACK = 1e-9
_STEPS_AT_LEAST = 50  # of a range with no step of its own
_LENGTH_STEP, _DEGREE_STEP = 0.01, 0.1


class Axis:
    """The values of one numeric parameter. Those of a range with no step are as fine as anyone would build to."""

    def __init__(self, name: str, given: Range | Sequence[float], most: float = math.inf) -> None:
        unit = deg if name in _ANGLES else 1
        self.is_fine = isinstance(given, Range) and given.step is None
        if isinstance(given, Range) and self.is_fine and given.low < given.high:
            low, high = given.low / unit, given.high / unit
            step = min(
                _DEGREE_STEP if name in _ANGLES else _LENGTH_STEP, 10 ** _exponent((high - low) / _STEPS_AT_LEAST)
            )
            step = max(step, 10 ** _exponent((high - low) / 1000))
            inner = step * np.arange(math.ceil(low / step), math.floor(high / step) + 1)
            typed = [round(value, 9) for value in (low, *inner.tolist(), high)]
        else:
            listed = given.values() if isinstance(given, Range) else given
            typed = [value if unit == 1 else round(value / unit, 9) for value in listed]
        values = [value * unit for value in sorted(set(typed))]
        self.values = [value for value in values if value <= most] or values[:1]
        self.low, self.high = self.values[0], self.values[-1]
        self._sorted = np.array(self.values, dtype=float)

    def place_below(self, value: Floats) -> np.ndarray:
        """Of the greatest value that is no greater, or else of the least."""
        return np.maximum(np.searchsorted(self._sorted, value * (1 + _SLACK), side="right") - 1, 0)

    def below(self, value: Floats) -> np.ndarray:
        return self._sorted[self.place_below(value)]

    def near(self, value: float) -> list[Any]:
        """The nearest value and, unless the steps are fine, the one on the other side."""
        place = int(self.place_below(value))
        found = sorted(self.values[place : place + 2], key=lambda each: abs(each - value))
        return found[:1] if self.is_fine or math.isclose(found[0], value, rel_tol=1e-4) else found


class Space:
    def __init__(self, parameters: Mapping[str, Any], loads: RoofLoads | None = None) -> None:
        """A building must have room for an inner frame, which bounds the spacing."""
        widest = {SPACING: loads.building_length / 2} if loads and loads.building_length else {}
        self.searched, self.fixed = searched_and_fixed(parameters)
        self.axes = {
            name: Axis(name, each, widest.get(name, math.inf))
            for name, each in self.searched.items()
            if _is_numeric(each)
        }
        self._lists = {name: each for name, each in parameters.items() if name not in {*self.axes, *self.fixed}}
        if (count := math.prod(map(len, self._lists.values()))) > _MOST_CHOICES:
            raise InputError(f"The lists of words make {count} kinds of portal, and the most is {_MOST_CHOICES}")

    @property
    def free(self) -> list[str]:
        return [name for name, axis in self.axes.items() if axis.low < axis.high]

    @property
    def kinds(self) -> list[Point]:
        """Each combination of the values that are not numbers."""
        return [dict(zip(self._lists, each)) for each in product(*self._lists.values())]

    def starts(self, start: Mapping[str, Any]) -> Iterator[Point]:
        """Near `start`, then the middle and the corners, for as long as none could be built."""
        middle = {name: axis.values[len(axis.values) // 2] for name, axis in self.axes.items()}
        given = {name: axis.near(start[name])[0] for name, axis in self.axes.items() if _is_number(start.get(name))}
        yield from ({**middle, **given}, middle)
        for corner in product(*((axis.low, axis.high) for axis in self.axes.values())):
            yield dict(zip(self.axes, corner))

    def around(self, point: Point) -> list[Point]:
        """The point with each parameter but the spacing in turn at its two ends and its middle."""
        found = []
        for name in self.free:
            values = self.axes[name].values if name != SPACING else [point[name]]
            found += [
                {**point, name: each} for each in {values[0], values[len(values) // 2], values[-1]} - {point[name]}
            ]
        return found

    def snapped(self, point: Point) -> Iterator[Point]:
        """The allowed points round this one. Its spacing is left for the sections to decide."""
        names = [name for name in self.axes if name != SPACING]
        for values in product(*(self.axes[name].near(point[name]) for name in names)):
            yield {**point, **dict(zip(names, values))}


def _exponent(value: float) -> int:
    return math.floor(math.log10(value))


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _is_numeric(values: Range | Sequence[Any]) -> bool:
    return isinstance(values, Range) or all(map(_is_number, values))
