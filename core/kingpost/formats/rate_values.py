"""The kinds of value in [rates]: so much for each unit of mass, area or volume."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Union

from kingpost.errors import InputError
from kingpost.formats.places import each_placed, shown
from kingpost.formats.quantities import Measure
from kingpost.formats.values import read_name

_RATE = re.compile(r"(.+?)(?:/|\bper\b) *([a-z].*)", re.IGNORECASE)

_number = Measure("a number")


@dataclass(frozen=True)
class Per:
    """Reads a rate: a bare number for one of the measure's first unit, or text such as "0.9 per lb"."""

    measure: Measure

    def __call__(self, value: Any) -> float:
        parts = _RATE.fullmatch(value) if isinstance(value, str) and len(value) <= 60 else None
        try:
            return _number(parts[1] if parts else value) / self.measure(f"1 {parts[2]}" if parts else 1)
        except InputError:
            first, *others = self.measure.units
            raise InputError(
                f"Expected a rate, not {shown(value)}: give a number per {first}, "
                f"or text such as '2.5 per {others[-1]}', with no currency"
            ) from None


def _by_class(read: Per) -> Callable[[Any], Any]:
    def read_all(value: Any) -> float | dict[str, float]:
        if not isinstance(value, dict):
            return read(value)
        return dict(zip(map(read_name, value), each_placed(read, value.items())))

    return read_all


_per_kilogram = Per(Measure("a mass", ("kg", "t", "lb")))
PerKilogram = Annotated[float, _per_kilogram]
PerKilogramByClass = Annotated[Union[float, dict[str, float]], _by_class(_per_kilogram)]
PerTonneByClass = Annotated[Union[float, dict[str, float]], _by_class(Per(Measure("a mass", ("t", "kg", "lb"), 1e3)))]
PerArea = Annotated[float, Per(Measure("an area", ("m²", "ft²")))]
PerVolume = Annotated[float, Per(Measure("a volume", ("cm³", "in³"), 1e-6))]
