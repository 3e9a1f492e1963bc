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
    """The range of a bare number in practice. Zero is within it, as is text with a unit.

    After the reader of an annotated type, it earns a warning. Files that once opened must go on opening, so a value is
    refused, by `only`, where no real structure can have it.
    """

    unit: str
    low: float = 0.0
    high: float = math.inf

    def question(self, value: Any) -> str | None:
        size = _greatest(value)
        if size <= self.high and not _NOISE < size < self.low:
            return None
        return self.asked(size, f"is unusually {'large' if size > self.high else 'small'}")

    def asked(self, size: float, because: str) -> str:
        shown = f"{size:g} {self.unit}"
        return f'{shown} {because}: is it in {self.unit}? Write its unit in quotes, even if that is "{shown}"'

    def require(self, value: Any) -> None:
        if question := self.question(value):
            raise InputError(question)

    def only(self, read: Callable[[Any], Any]) -> Callable[[Any], Any]:
        def read_usual(value: Any) -> Any:
            found = read(value)
            self.require(value)
            return found

        return read_usual


def _greatest(value: Any) -> float:
    """Of the bare numbers in a value, since one part of a vector may well be small."""
    if type(value) in (list, dict):
        return max(map(_greatest, value if type(value) is list else value.values()), default=0.0)
    try:
        return abs(float(value.replace(",", ".").replace(" ", "") if type(value) is str else value))
    except ValueError:
        return 0.0
