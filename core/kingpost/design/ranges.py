"""The values that a search may give a parameter."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from numbers import Integral, Real
from typing import Any

from kingpost.errors import InputError, require_positive

_MOST_STEPS = 100_000
# So that an end that is a whole number of steps away counts, though the step was a third or came from other units.
_SLACK = Decimal("1e-9")


@dataclass(frozen=True)
class Range:
    """Any number from `low` to `high` or, with a `step`, those that are whole steps above `low`. Both ends count.

    `Range(2, 16, 2)` gives ints, since its start and its step are ints.
    """

    low: float
    high: float
    step: float | None = None

    def __post_init__(self) -> None:
        for name in ("low", "high") if self.step is None else ("low", "high", "step"):
            value = getattr(self, name)
            if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
                raise InputError(f"A range's {name} must be a finite number, not {value!r}")
            object.__setattr__(self, name, int(value) if isinstance(value, Integral) else float(value))
        if self.low > self.high:
            raise InputError(f"A range cannot run from {self.low:g} down to {self.high:g}: give the lower end first")
        if self.step is not None:
            require_positive("A range's step", self.step)
            if (self.high - self.low) / self.step > _MOST_STEPS:
                raise InputError(f"The range {self} has over {_MOST_STEPS:,} steps: take a larger step")

    def __str__(self) -> str:
        return f"{self.low:g} to {self.high:g}" + ("" if self.step is None else f" by {self.step:g}")

    def values(self) -> tuple[float, ...]:
        """Each as it would be typed: 1.3, and not 1.3000000000000003.

        Raises:
            InputError: If there is no step.
        """
        if self.step is None:
            if self.low == self.high:
                return (self.low,)
            raise InputError(f"The range {self} needs a step, so that its values can be listed")
        if isinstance(self.low, int) and isinstance(self.step, int):
            return tuple(range(self.low, math.floor(self.high) + 1, self.step))
        low, high, step = (Decimal(f"{value:.15g}") for value in (self.low, self.high, self.step))
        values = [float(low + index * step) for index in range(int((high - low) / step + _SLACK) + 1)]
        if abs(values[-1] - self.high) <= float(_SLACK * step):
            values[-1] = float(high)
        return tuple(values)


def searched_and_fixed(parameters: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """A `Range`, a list or a tuple is searched. Any other value is passed to the form as it is."""
    searched = {name: each for name, each in parameters.items() if isinstance(each, (Range, list, tuple))}
    return searched, {name: each for name, each in parameters.items() if name not in searched}
