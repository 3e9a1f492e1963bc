"""Annotations that say what a rule's argument measures, and so in which unit it is shown."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Annotated, Any

from kingpost.rules.wording import US, system_shown
from kingpost.units import POUND, MPa, deg, ft, inch, kip, kN, kNm, kPa, ksi, mm, mph, psf

# A float, an array of floats or a Term: a rule must work on each, and no static type says so.
Floats = Any
Flags = Any

_ROUND_OFF = 1e-12


def format_number(value: float) -> str:
    """Four significant figures, with a power of ten only for the very large and the very small.

    A value just over 1 gets more, since a check that fails must not read as 1.
    """
    if value == 0 or not math.isfinite(value):
        return f"{value + 0.0:g}"  # adding zero mends "-0"
    if _ROUND_OFF < value - 1 < 1e-3:
        return f"{value:.{-math.floor(math.log10(value - 1))}f}".rstrip("0")
    exponent = math.floor(math.log10(abs(value)))
    if not -4 <= exponent < 6:
        power = 3 * (exponent // 3)
        return f"{value / 10**power:.4g}e{power}"
    return f"{value:.0f}" if exponent >= 3 else f"{value:.4g}"


@dataclass(frozen=True)
class Unit:
    """A unit to show values in, and its size in SI.

    Attributes:
        us: The unit that takes its place within `shown_in("US")`.
        more_decimals: How many more than the SI unit it needs in a table.
    """

    suffix: str
    size: float
    us: Unit | None = None
    more_decimals: int = 0

    @property
    def shown(self) -> Unit:
        return self.us if self.us and system_shown() == US else self

    def show(self, value: float) -> str:
        unit = self.shown
        return format_number(value / unit.size) + unit.suffix

    def fixed(self, value: float, decimals: int) -> str:
        """With this many decimals in SI, and about as finely in US units."""
        unit = self.shown
        return f"{value / unit.size:.{max(decimals + unit.more_decimals, 0)}f}{unit.suffix}"

    def __str__(self) -> str:
        return self.shown.suffix.strip()


PLAIN = Unit("", 1.0)
DEGREES = Unit("°", deg)
MILLIMETRES = Unit(" mm", mm, Unit(" in", inch, more_decimals=2))
METRES = Unit(" m", 1.0, Unit(" ft", ft))
SQUARE_MILLIMETRES = Unit(" mm²", mm**2, Unit(" in²", inch**2, more_decimals=3))
SQUARE_METRES = Unit(" m²", 1.0, Unit(" ft²", ft**2))
KILONEWTONS = Unit(" kN", kN, Unit(" kips", kip, more_decimals=1))
KILONEWTON_METRES = Unit(" kNm", kNm, Unit(" kip-ft", kip * ft))
MEGAPASCALS = Unit(" MPa", MPa, Unit(" ksi", ksi, more_decimals=1))
KILOPASCALS = Unit(" kPa", kPa, Unit(" psf", psf, more_decimals=-1))
METRES_PER_SECOND = Unit(" m/s", 1.0, Unit(" mph", mph))
KILOGRAMS = Unit(" kg", 1.0, Unit(" lb", POUND))
KILOGRAMS_PER_METRE = Unit(" kg/m", 1.0, Unit(" lb/ft", POUND / ft))
KILOGRAMS_PER_SQUARE_METRE = Unit(" kg/m²", 1.0, Unit(" psf", POUND / ft**2, more_decimals=1))
KILOGRAMS_PER_CUBIC_METRE = Unit(" kg/m³", 1.0, Unit(" pcf", POUND / ft**3))

Ratio = Annotated[Floats, PLAIN]
Radians = Annotated[Floats, DEGREES]
Metres = Annotated[Floats, MILLIMETRES]
SiteMetres = Annotated[Floats, METRES]
SquareMetres = Annotated[Floats, SQUARE_MILLIMETRES]
CubicMetres = Annotated[Floats, Unit(" mm³", mm**3, Unit(" in³", inch**3))]
MetresToTheFourth = Annotated[Floats, Unit(" mm⁴", mm**4, Unit(" in⁴", inch**4))]
MetresToTheSixth = Annotated[Floats, Unit(" mm⁶", mm**6, Unit(" in⁶", inch**6))]
Newtons = Annotated[Floats, KILONEWTONS]
NewtonMetres = Annotated[Floats, KILONEWTON_METRES]
Pascals = Annotated[Floats, MEGAPASCALS]
Pressure = Annotated[Floats, KILOPASCALS]
MetresPerSecond = Annotated[Floats, METRES_PER_SECOND]
KilogramsPerCubicMetre = Annotated[Floats, KILOGRAMS_PER_CUBIC_METRE]
