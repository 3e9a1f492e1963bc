"""Bare numbers that are more likely in another unit than meant."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from kingpost.errors import InputError

# Less than this is the noise of a computed zero.
_NOISE = 1e-12


@dataclass(frozen=True)
class Usual:
    """Reads as `read` does, but asks about a bare number far from practice. Zero passes, as does text with a unit."""

    read: Callable[[Any], Any]
    unit: str
    low: float = 0.0
    high: float = math.inf

    def __call__(self, value: Any) -> Any:
        found = self.read(value)
        self.require(value)
        return found

    def require(self, value: Any) -> None:
        size = _greatest(value)
        if size > self.high or _NOISE < size < self.low:
            raise InputError(
                f"{size:g} {self.unit} is unusually {'large' if size > self.high else 'small'}: is it in {self.unit}? "
                f'Write its unit in quotes, even if that is "{size:g} {self.unit}"'
            )


def _greatest(value: Any) -> float:
    """Of the bare numbers in a value, since one part of a vector may well be small."""
    if type(value) is list:
        return max(map(_greatest, value), default=0.0)
    try:
        return abs(float(value.replace(",", ".").replace(" ", "") if type(value) is str else value))
    except ValueError:
        return 0.0
