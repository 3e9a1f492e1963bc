"""Single members, each under one set of forces, checked as arrays."""

from __future__ import annotations

import numpy as np

from kingpost.codes.en1993_1_3.member_rules import INTERACTION_POWER
from kingpost.codes.en1993_1_3.members import BUCKLING_WITH_BENDING
from kingpost.codes.findings import Findings, any_of
from kingpost.codes.member import Axis, LoadedMember
from kingpost.codes.sans10162 import SLENDERNESS_CHECKS
from kingpost.design.criteria import Criteria
from kingpost.design.records import RangeResult
from kingpost.design.standards import standard_of
from kingpost.design.verdicts import NO_RESULT
from kingpost.rules import Flags, Floats
from kingpost.rules.arrays import element

# Of the yield force: far above round-off, and far below where any rule stops being linear.
_PROBE = 0.01


def bent_by(moment: Floats, end_ratio: Floats, shear: Floats, buckling_length: Floats, curved: Flags = False) -> Axis:
    """A linear diagram from the greatest moment to `end_ratio` times it. Where that is NaN, no diagram is assumed.

    A `curved` one has the same moment at mid-length, and so the same C_m in EN 1993, but earns no code's C_b.
    """
    known = ~np.isnan(end_ratio)
    other = moment * np.where(known, end_ratio, 1.0)
    end = np.where(curved, moment, other)
    return Axis(np.abs(shear), np.abs(moment), moment, end, (moment + other) / 2, buckling_length, known)


class MemberChecks:
    """What a code finds for members along one axis.

    Attributes:
        utilisation: NaN if a check could not be computed.
        mode: The check that gives it, as text.
        strength: The utilisation without the limits on slenderness, which do not depend on the size of the force.
            Under an axial force alone it is in proportion to that force.
        too_slender: Whether one of those limits is broken.
    """

    @np.errstate(all="ignore")
    def __init__(self, member: LoadedMember, criteria: Criteria) -> None:
        self._member, self._criteria = member, criteria
        self.found: Findings = standard_of(criteria).check_member(member)
        none = np.zeros(len(member.section.area), bool)
        ratios = np.array([none, *(np.where(c.applies | none, c.utilisation, 0.0) for c in self.found.checks)], float)
        ratios[ratios < 0] = np.nan  # from a negative resistance
        self.utilisation = ratios.max(axis=0)
        names = np.array(["", *(check.name for check in self.found.checks)], dtype=object)
        self.mode = names[ratios.argmax(axis=0)]
        ratios[names == BUCKLING_WITH_BENDING] **= 1 / INTERACTION_POWER
        of_slenderness = np.isin(names, SLENDERNESS_CHECKS)
        self.strength, self.too_slender = ratios[~of_slenderness].max(axis=0), (ratios[of_slenderness] > 1).any(axis=0)
        self._broken = [(limit, where) for limit in self.found.limits if np.any(where := limit.broken() | none)]
        self.valid = ~any_of([np.isnan(self.utilisation), *(where for _, where in self._broken)])
        self.remarks = [remark._replace(applies=remark.applies | none) for remark in self.found.remarks]

    def under_axial_force(self, compressed: bool) -> tuple[Floats, MemberChecks]:
        """The resistance to tension or compression alone, whatever the members carry, and the checks that give it."""
        member = self._member
        probe, zero = _PROBE * member.section.area * member.section.fy, np.zeros_like(member.section.area)
        y, z = (bent_by(zero, zero + np.nan, zero, axis.buckling_length) for axis in (member.y, member.z))
        tension, compression = (zero, probe) if compressed else (probe, zero)
        probed = member._replace(tension=tension, compression=compression, torque=zero, y=y, z=z)
        checks = MemberChecks(probed, self._criteria)
        return probe / np.where(checks.strength > 0, checks.strength, np.nan), checks

    def reasons(self, row: int) -> tuple[str, ...]:
        """Why one member is not valid."""
        texts = []
        for limit in (limit for limit, where in self._broken if where[row]):
            value, low, high = (float(element(each, (row,))) for each in (limit.value, limit.low, limit.high))
            texts.append(str(RangeResult(limit.name, limit.clause, value, low, high, limit.unit, False)))
        return tuple(dict.fromkeys(texts)) or (() if self.valid[row] else (NO_RESULT,))
