"""What a check found about one member, one joint or the deflection. All values are in SI units."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from kingpost.rules.quantities import Unit
from kingpost.sections import Material, Section


def severity(utilisation: float) -> float:
    return math.inf if math.isnan(utilisation) else utilisation


class CheckResult(NamedTuple):
    """One check under the combination that is worst for it. The utilisation is NaN if it could not be computed."""

    name: str
    utilisation: float
    combination: str


class RangeResult(NamedTuple):
    """A value and the range in which the rules hold. The value is NaN for a case that no rule covers."""

    name: str
    clause: str
    value: float
    low: float
    high: float
    unit: Unit
    within: bool

    @property
    def allowed(self) -> str:
        low, high = self.unit.show(self.low), self.unit.show(self.high)
        if self.low == -float("inf"):
            return f"at most {high}"
        return f"at least {low}" if self.high == float("inf") else low if low == high else f"{low} to {high}"

    def __str__(self) -> str:
        unknown = any(each != each for each in (self.value, self.low, self.high))
        text = self.name if unknown else f"{self.name} is {self.unit.show(self.value)}, and must be {self.allowed}"
        return f"{text} ({self.clause})" if self.clause else text


@dataclass(frozen=True)
class Verdict:
    """The checks that apply, the most utilised first, and why the rules do not hold if they do not."""

    name: str
    checks: tuple[CheckResult, ...]
    not_covered: tuple[str, ...]

    @property
    def governing(self) -> CheckResult:
        return self.checks[0] if self.checks else CheckResult("", 0.0, "")

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def valid(self) -> bool:
        """Whether every rule is used within its range."""
        return not self.not_covered

    @property
    def passed(self) -> bool:
        return self.valid and self.utilisation <= 1

    @property
    def status(self) -> str:
        """One of "passed", "failed" and "not covered"."""
        return "passed" if self.passed else "failed" if self.valid else "not covered"


@dataclass(frozen=True)
class MemberResult(Verdict):
    """A checked member. Forces are the greatest sizes under any ultimate combination.

    Attributes:
        length: Along its axis, between the points where that meets the axes of its neighbours.
        section_class: The highest class under any combination; None where the code has no classes.
        buckling_lengths: About y and about z; NaN if unknown.
        provisional: Rules used here that are unconfirmed, or used beyond their letter.
        notes: Recommendations of the code that the member does not meet.
    """

    group: str
    section: Section
    material: Material
    length: float
    mass: float
    tension: float
    compression: float
    moment: float
    section_class: int | None
    buckling_lengths: tuple[float, float]
    provisional: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


class WeldResult(NamedTuple):
    """The fillet weld all round a brace, in a size that can be ordered."""

    throat: float
    length: float

    @property
    def leg(self) -> float:
        return self.throat * 2**0.5

    @property
    def volume(self) -> float:
        return self.throat**2 * self.length


class BraceResult(NamedTuple):
    """A brace at a joint, under the combination that is worst for it there.

    Attributes:
        shares: The parts of its force that act as in a K, an X and a Y joint.
        resistance: The axial force that the joint resists, with those shares.
        mode: The failure mode that governs the share with the greatest utilisation.
        modes: For each share above zero, every failure mode that applies: ("K", "X" or "Y", mode, resistance).
        weld: What it needs under every combination; None if the steel has no tensile strength to size it by.
    """

    member: str
    angle: float
    force: float
    shares: tuple[float, float, float]
    resistance: float
    mode: str
    utilisation: float
    combination: str
    modes: tuple[tuple[str, str, float], ...] = ()
    weld: WeldResult | None = None


class PairResult(NamedTuple):
    """Two neighbouring braces. A negative gap is an overlap, in which the first of `members` lies on the second.

    Attributes:
        overlap: The part of the overlapping brace's footprint that lies on the other; zero with a gap.
        eccentricity: From the chord's axis to where the braces' axes cross, positive away from the braces.
    """

    members: tuple[str, str]
    gap: float
    overlap: float
    eccentricity: float


@dataclass(frozen=True)
class JointResult(Verdict):
    """A checked joint, named after its node.

    Attributes:
        type: Such as "T", "X", "K gap", "N overlap" or "KT gap".
        details: What the fabricator must do for the checks to hold.
        provisional: Rules used here that are unconfirmed, or used beyond their letter.
    """

    type: str
    chord: tuple[str, ...]
    braces: tuple[BraceResult, ...] = ()
    pairs: tuple[PairResult, ...] = ()
    ranges: tuple[RangeResult, ...] = ()
    details: tuple[str, ...] = ()
    provisional: tuple[str, ...] = ()


class StoreyResult(NamedTuple):
    """A storey of a braced frame.

    Attributes:
        drift: The greatest sway of any column's head beyond its foot, under a serviceability combination.
        limit: Of the drift.
        compression_share: The part of the storey's shear in braces that the compressed ones take, under horizontal
            load alone; NaN if there is no such load.
    """

    height: float
    drift: float
    limit: float
    combination: str
    compression_share: float

    @property
    def utilisation(self) -> float:
        return self.drift / self.limit

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1


class DeflectionResult(NamedTuple):
    """The greatest component of displacement anywhere, and the member on which it is. No limit means no check."""

    value: float
    limit: float | None
    member: str
    combination: str

    @property
    def utilisation(self) -> float:
        return self.value / self.limit if self.limit else 0.0

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1
