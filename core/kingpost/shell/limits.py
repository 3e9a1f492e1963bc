"""The load at which a joint first reaches a limit."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

PEAK, STRAIN, INDENTATION = "peak load", "plastic strain", "indentation"
INDENTATION_LIMIT = 0.03  # of the chord's width

_DROP = 0.002  # a smaller one may be the solver's tolerance


class Curve(NamedTuple):
    """At each increment, from the state with the chord's loads alone. Both uses are 1 at their limits."""

    load: np.ndarray
    strain_use: np.ndarray
    indentation_use: np.ndarray

    def places(self) -> dict[str, float]:
        """Where each limit is reached, in increments. Those that never are, are left out."""
        drops = np.flatnonzero(self.load < (1 - _DROP) * np.maximum.accumulate(self.load))
        places = {PEAK: float(np.argmax(self.load[: drops[0]]))} if len(drops) else {}
        for name, use in ((STRAIN, self.strain_use), (INDENTATION, self.indentation_use)):
            if (use >= 1).any():
                after = int(np.argmax(use >= 1))
                places[name] = after and after - (use[after] - 1) / (use[after] - use[after - 1])
        return places

    def load_at(self, place: float | None) -> float:
        return math.nan if place is None else float(np.interp(place, np.arange(len(self.load)), self.load))

    @property
    def shows_enough(self) -> bool:
        """Both measured limits are worth having, unless the second is far off."""
        strain, indentation = self.strain_use[-1], self.indentation_use[-1]
        far_past = strain >= 3 or indentation >= 2 or self.load[-1] < 0.9 * self.load.max()
        return bool(min(strain, indentation) >= 1 or far_past)
