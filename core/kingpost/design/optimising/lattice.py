"""The shapes that a search may try. Each is known by its number."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from kingpost.design.ranges import Range, searched_and_fixed
from kingpost.errors import InputError

MOST_SHAPES = 200_000
_DEFAULT_STEPS = 10


class Lattice:
    def __init__(self, parameters: Mapping[str, Any]) -> None:
        self.given = dict(parameters)
        searched, self.fixed = searched_and_fixed(parameters)
        self.values = {name: _values(name, each) for name, each in searched.items()}
        self._ordered = [isinstance(parameters[name], Range) for name in self.values]
        self._counts = tuple(map(len, self.values.values()))
        self.size = math.prod(self._counts)

    def require_few_enough(self) -> None:
        if self.size > MOST_SHAPES:
            raise InputError(
                f"The ranges make {self.size:,} shapes, and the most is {MOST_SHAPES:,}: take larger steps, "
                "and then search again near the result"
            )

    def parameters(self, shape: int) -> dict[str, Any]:
        """Those that are searched."""
        return {name: values[place] for (name, values), place in zip(self.values.items(), self._places(shape))}

    def arguments(self, shape: int) -> dict[str, Any]:
        return {**self.fixed, **self.parameters(shape)}

    def find(self, parameters: Mapping[str, Any]) -> int | None:
        """None if they are not among the values searched."""
        try:
            return self._number([values.index(parameters[name]) for name, values in self.values.items()])
        except (KeyError, ValueError):
            return None

    def neighbours(self, shape: int) -> Iterator[int]:
        """One step along a range, or any other choice from a list."""
        places = self._places(shape)
        for axis, (place, count, ordered) in enumerate(zip(places, self._counts, self._ordered)):
            for other in (place - 1, place + 1) if ordered else range(count):
                if 0 <= other < count and other != place:
                    yield self._number([*places[:axis], other, *places[axis + 1 :]])

    def _places(self, shape: int) -> list[int]:
        places = []
        for count in reversed(self._counts):
            shape, place = divmod(shape, count)
            places.append(place)
        return places[::-1]

    def _number(self, places: list[int]) -> int:
        return int(np.ravel_multi_index(tuple(places), self._counts)) if places else 0


def _values(name: str, given: Range | Sequence[Any]) -> tuple[Any, ...]:
    if not isinstance(given, Range):
        if not given:
            raise InputError(f"The list for {name} is empty: give at least one value")
        return tuple(value for place, value in enumerate(given) if value not in given[:place])
    if given.step is None and given.low < given.high:
        given = Range(given.low, given.high, (given.high - given.low) / _DEFAULT_STEPS)
    return given.values()
