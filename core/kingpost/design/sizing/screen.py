"""Screens, which keep most candidates from a full check."""

from __future__ import annotations

from typing import Callable, NamedTuple

import numpy as np

from kingpost.design.sizing.choices import Choices, Scope

_MOST_ROWS = 5000


class Filter:
    """A test on the picks of some groups, run once for each distinct set of picks."""

    def __init__(self, choices: Choices, scope: Scope, test: Callable[[np.ndarray], np.ndarray]) -> None:
        self.choices, self.scope, self._test = choices, scope, test
        self._keys, self._verdicts = np.zeros(0, dtype=np.int64), np.zeros(0, dtype=bool)

    @property
    def strictness(self) -> float:
        """The logarithm of how many sets it has tried for each that passed."""
        return float(np.log((len(self._verdicts) + 2) / (np.count_nonzero(self._verdicts) + 1)))

    def __call__(self, picks: np.ndarray) -> np.ndarray:
        """The candidates that pass."""
        keys, first, inverse = np.unique(self.choices.keys(picks, self.scope), return_index=True, return_inverse=True)
        new = ~np.isin(keys, self._keys, assume_unique=True)
        rows = picks[first[new]]
        found = [self._test(rows[start : start + _MOST_ROWS]) for start in range(0, len(rows), _MOST_ROWS)]
        known = np.concatenate([self._keys, keys[new]])
        order = np.argsort(known, kind="stable")
        self._keys, self._verdicts = known[order], np.concatenate([self._verdicts, *found])[order]
        return picks[self._verdicts[np.searchsorted(self._keys, keys)][inverse]]


class Screen(NamedTuple):
    """What a candidate must satisfy to be worth a full check.

    Attributes:
        options: The picks left for each group, lightest first.
        flexibility: Over a group's area, its part of the allowed deflection; the parts must add up to 1 at most.
    """

    options: list[np.ndarray]
    filters: list[Filter]
    flexibility: np.ndarray

    def reordered(self, own: Choices, other: Choices) -> Screen:
        """A screen with no filters, for the same model's choices under another objective."""
        if other is own:
            return self
        return self._replace(options=[other.picks_from(own, *each) for each in enumerate(self.options)])


def open_screen(choices: Choices) -> Screen:
    """Rules out nothing."""
    return Screen(choices.all_options, [], np.zeros(len(choices.groups)))
