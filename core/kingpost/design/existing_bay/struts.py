"""Tubes in compression alone."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from kingpost.codes.findings import ROUNDING
from kingpost.codes.member import LoadedMember
from kingpost.codes.sans10162.axial import MOST_IN_COMPRESSION
from kingpost.design.criteria import Criteria
from kingpost.design.existing_bay.results import Bracing
from kingpost.design.single.members import MemberChecks, bent_by
from kingpost.sections import Material, Section
from kingpost.sections.arrays import Properties

_MOST_TUBES = 2


class Struts:
    """Each tube's resistance, over buckling lengths in the frame's plane and out of it."""

    def __init__(
        self, tubes: Sequence[Section], steel: Material, lengths: tuple[float, float], criteria: Criteria
    ) -> None:
        self._tubes, s = tubes, Properties.of([(tube, steel) for tube in tubes])
        zero = np.zeros(len(tubes))
        y, z = (bent_by(zero, zero + np.nan, zero, zero + length) for length in lengths)
        unloaded = MemberChecks(LoadedMember(s, zero, zero, zero, y, z, z.buckling_length), criteria)
        self._resistance, self.checks = unloaded.under_axial_force(compressed=True)
        self._slenderness = np.maximum(lengths[0] / np.sqrt(s.iy / s.area), lengths[1] / np.sqrt(s.iz / s.area))
        self._mass_per_metre = s.density * s.area

    def bracing(self, row: int, count: int, diagonal: float, working: int) -> Bracing:
        """`working` of the `count` tubes carry compression at once."""
        resistance, mass = working * self._resistance[row], count * diagonal * self._mass_per_metre[row]
        return Bracing(
            self._tubes[row], count, float(resistance), "buckling", float(self._slenderness[row]), "", float(mass)
        )

    def lightest(self, force: float) -> tuple[int, int] | None:
        """Its row, and how many of it. Tubes are doubled only where no single one will do."""
        allowed = self.checks.valid & (self._slenderness <= MOST_IN_COMPRESSION + ROUNDING)
        for count in range(1, _MOST_TUBES + 1):
            enough = np.flatnonzero(allowed & (count * self._resistance >= force * (1 - ROUNDING)))
            if enough.size:
                return int(enough[self._mass_per_metre[enough].argmin()]), count
        return None

    def provisional(self, row: int) -> list[str]:
        return [remark.text for remark in self.checks.remarks if remark.provisional and remark.applies[row]]
