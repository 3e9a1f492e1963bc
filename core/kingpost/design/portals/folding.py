"""The shapes of one coil as points of the unit square, for a search."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import product

import numpy as np

from kingpost.design.channels.coils import (
    STEP,
    Folds,
    coil_of,
    depth_range,
    folds_of,
    lip_ratio_range,
    rounded_near,
    section_of,
)
from kingpost.sections import Section
from kingpost.sections.cross_section import is_channel

_RATIOS, _DEPTHS = (0.0, 0.35, 0.7), np.linspace(0.3, 1, 6)  # a shallower channel is of no use in a portal
_REACH = 3  # steps of rounding
_TINY = 1e-12


def of_same_coil(section: Section, listed: Iterable[Section]) -> Section | None:
    """The first that is folded from the same strip, give or take the rounding of a depth."""
    if not is_channel(section):
        return None
    own = coil_of(section)
    coils = ((each, coil_of(each)) for each in listed if is_channel(each))
    return next((each for each, coil in coils if coil[1:] == own[1:] and abs(coil.width - own.width) < 2 * STEP), None)


class Folding:
    """A point is the share of the range of c / b, and then of the range of depths."""

    def __init__(self, channel: Section) -> None:
        self._coil = coil_of(channel)
        ratios = lip_ratio_range(self._coil)
        self.is_possible, self._ratios, self._given = ratios is not None, ratios or (0.0, 0.0), channel

    def section_at(self, lip: float, depth: float, *, rounded: bool = False) -> Section:
        """If `rounded`, in whole steps of a folding machine."""
        ratio = self._ratios[0] + lip * (self._ratios[1] - self._ratios[0])
        least, most = depth_range(self._coil, ratio)
        folds = folds_of(self._coil, least + depth * (most - least), ratio)
        if rounded:
            near = rounded_near(self._coil, folds, _REACH)
            if not np.size(near.depth):
                return self._given
            sizes = np.array(near)
            folds = Folds(*sizes[:, np.abs(sizes.T - folds).sum(axis=1).argmin()])
        return section_of(self._coil, folds)

    def place_of(self, section: Section) -> tuple[float, float]:
        """The nearest, of a section outside the bounds."""
        low, high = self._ratios
        ratio = min(max(section.lip / section.width, low), high)
        least, most = depth_range(self._coil, ratio)
        return (ratio - low) / max(high - low, _TINY), float((section.depth - least) / max(most - least, _TINY))

    def samples(self) -> list[Section]:
        return [self.section_at(*place, rounded=True) for place in product(_RATIOS, _DEPTHS) if self.is_possible]
