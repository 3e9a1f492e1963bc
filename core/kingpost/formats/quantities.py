"""Numbers, bare or with a unit, to SI."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, lru_cache
from typing import Any
from unicodedata import normalize

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.spelling import plain
from kingpost.units import GRAVITY

_LARGEST = 1e18
_SMALLEST = 1e-30  # anything less is zero, and its powers would underflow
_PLAIN = (float, int)
_LONGEST_TEXT = 60
_QUANTITY = re.compile(
    r"(?P<number>[+-]?(?:(?:\d{1,3}(?: \d{3})+|\d+)(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?) ?(?P<unit>[A-Za-z°].*)?",
    re.ASCII,
)
_PRIMES = str.maketrans({"′": "'", "’": "'", "‘": "'", "″": '"', "”": '"', "“": '"', "⁄": "/"})
_VULGAR = re.compile("-? ?([¼-¾⅐-⅞])")
_AMOUNT = r"(?:\d+[ -])?\d+/[1-9]\d*|\d+\.?\d*|\.\d+"
_FEET_AND_INCHES = re.compile(
    rf"(?P<sign>[+-]?)(?:(?P<feet>{_AMOUNT}) ?(?:'|ft\.?|feet|foot)(?: ?- ?| ?))?"
    rf"""(?:(?P<inches>{_AMOUNT}) ?(?:"|''|in\.?|inch|inches))?""",
    re.ASCII | re.IGNORECASE,
)
# Americans put commas between thousands, and nobody gives their units a decimal comma.
_US_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?(?= ?(?:ksi|psi|psf|plf|kip|lb|ft))", re.IGNORECASE)
_MAYBE_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
_FACTOR = r"([a-z°]+)(?:(?:\^|\*\*)?([234]))?"
_UNIT = re.compile(rf"{_FACTOR}(?:(?: ?[*·⋅.-] ?| ){_FACTOR})?(?: ?/ ?{_FACTOR})?")
_POWERS = str.maketrans("²³⁴", "234")

# Only these reach pint, which left alone reads "Nm" as a yarn count, "mpa" as nothing and "ton" as 907 kg.
_SPELLINGS = {
    "mm": "mm millimetre millimetres millimeter millimeters",
    "cm": "cm",
    "dm": "dm",
    "m": "m metre metres meter meters",
    "km": "km",
    "inch": "in inch inches",
    "foot": "ft foot feet",
    "yard": "yd",
    "N": "n",
    "daN": "dan",
    "kN": "kn",
    "MN": "mn",
    "kgf": "kgf",
    "lbf": "lbf",
    "kip": "kip kips",
    "N * m": "nm",
    "N * mm": "nmm",
    "kN * m": "knm",
    "MN * m": "mnm",
    "lbf / foot": "plf",
    "kip / foot": "klf",
    "Pa": "pa",
    "kPa": "kpa",
    "MPa": "mpa",
    "GPa": "gpa",
    "psi": "psi",
    "ksi": "ksi",
    "lbf / foot ** 2": "psf",
    "kip / foot ** 2": "ksf",
    "gram": "g",
    "kg": "kg",
    "tonne": "t tonne tonnes",
    "pound": "lb lbs pound pounds",
    "pound / foot ** 3": "pcf",
    "second": "s",
    "hour": "h hr",
    "mph": "mph",
    "mile": "mi",
    "knot": "knot knots",
    "degree": "° deg degree degrees",
    "radian": "rad",
    "milliradian": "mrad",
    # Temperatures here are all differences.
    "kelvin": "k °c degc",
    "rankine": "°f degf",
}
_PINT_NAMES = {spelling: name for name, spellings in _SPELLINGS.items() for spelling in spellings.split()}


@dataclass(frozen=True)
class Measure:
    """A kind of quantity. Calling it reads a value from a file.

    Attributes:
        units: Those to suggest; a bare number is in the first. Empty for a pure number.
        scale: The first unit, in SI.
        by_mass: Whether a mass may stand for its weight.
    """

    kind: str
    units: tuple[str, ...] = ()
    scale: float = 1.0
    by_mass: bool = False

    def __call__(self, value: Any) -> float:
        if type(value) in _PLAIN and -_LARGEST < value < _LARGEST:
            return 0.0 if -_SMALLEST < value < _SMALLEST else value * self.scale
        number, unit = self._split(value) if isinstance(value, str) else (value, None)
        if isinstance(number, bool) or not isinstance(number, (int, float)):
            raise self._refusal(value)
        if not abs(number) < _LARGEST:
            raise InputError(f"Expected {self.kind}, not {shown(value)}: give a finite number below {_LARGEST:g}")
        scale = self.scale if unit is None else _scale(unit, self)
        if scale is None:
            raise self._refusal(value)
        return 0.0 if abs(number) < _SMALLEST else float(number * scale)

    def _split(self, text: str) -> tuple[float, str | None]:
        tidy = " ".join(plain(text).replace("−", "-").replace("–", "-").split())
        if len(tidy) > _LONGEST_TEXT:
            raise self._refusal(text)
        if length := _feet_and_inches(tidy):
            return length
        if thousands := _US_THOUSANDS.match(tidy):
            tidy = tidy.replace(",", "", thousands[0].count(","))
        parts = _QUANTITY.fullmatch(tidy)
        if parts is None:
            raise self._refusal(text)
        digits = parts["number"]
        if _MAYBE_THOUSANDS.fullmatch(digits):
            whole, decimal = digits.replace(",", ""), float(digits.replace(",", "."))
            raise InputError(f"The comma in {shown(text)} is ambiguous: write {whole} or {decimal:g}")
        return float(digits.replace(" ", "").replace(",", ".")), parts["unit"]

    def _refusal(self, value: Any) -> InputError:
        if self.units:
            mend = f"give a number in {self.units[0]}, or text with one number and a unit ({', '.join(self.units)})"
        else:
            mend = "give a number with no unit"
        return InputError(f"Expected {self.kind}, not {shown(value)}: {mend}")


def _feet_and_inches(text: str) -> tuple[float, str] | None:
    """A length as on an American drawing, such as 7'-6 1/2", in one unit."""
    spelt = _VULGAR.sub(lambda found: " " + normalize("NFKC", found[1]), text).translate(_PRIMES).strip()
    parts = _FEET_AND_INCHES.fullmatch(spelt)
    if parts is None or not (parts["feet"] or parts["inches"]):
        return None
    amounts: list[Fraction] = []
    for amount in (parts["feet"] or "0", parts["inches"] or "0"):
        terms = [Fraction(term) for term in re.split("[ -]", amount)]
        if "/" in amount and terms[-1] >= 1:
            raise InputError(f"The fraction in {shown(text)} is 1 or more: write a mixed number, as in '1 1/2 in'")
        amounts.append(sum(terms, Fraction()) * (-1 if parts["sign"] == "-" else 1))
    feet, inches = amounts
    if parts["feet"] and abs(inches) >= 12:
        raise InputError(f"{shown(text)} has 12 inches or more beside its feet: is that a slip?")
    return (float(feet + inches / 12), "ft") if parts["feet"] else (float(inches), "in")


def unit_size(unit: str) -> float:
    """A unit of length, in m."""
    size = _scale(unit.strip(), Measure("a length", ("m",))) if len(unit) <= _LONGEST_TEXT else None
    if size is None:
        raise InputError(f"Unknown unit of length {shown(unit)}: choose from mm, cm, dm, m, km, in, ft, yd")
    return size


@lru_cache(maxsize=256)
def _scale(unit: str, measure: Measure) -> float | None:
    """The size of `unit` in SI, or None if it is unknown or measures something else."""
    is_warmth = "".join(measure.units).startswith("K")  # elsewhere a lone k is a kip
    given = _one(unit if is_warmth else re.sub(r"(?i)\bk\b", "kip", unit)) if measure.units else None
    if given is None or (wanted := _one(measure.units[0])) is None:
        return None
    weight = given * _registry().Quantity(GRAVITY, "m / s ** 2")
    by_weight = measure.by_mass or "lb" in unit.lower() or "pound" in unit.lower()  # a pound is a force too
    for quantity in (given, weight) if by_weight else (given,):
        # Not by dimension, which an angle lacks.
        if quantity.to_base_units().units == wanted.to_base_units().units:
            # Rounded, so that "1600 mm" and 1.6 do not differ by pint's last digit.
            return float(f"{quantity.to_base_units().magnitude:.15g}")
    return None


def _one(unit: str) -> Any:
    """One of `unit` as a pint quantity, or None. The user's text is never handed to pint, which would evaluate it."""
    spelt = re.sub(r"\b(in|ft|lb|lbs)\.(?![a-z])", r"\1", unit.translate(_POWERS).lower())
    parts = _UNIT.fullmatch(re.sub(r"\bsq\.? ?(in|ft)\b", r"\g<1>2", spelt))
    if parts is None:
        return None
    quantity = _registry().Quantity(1.0)
    for name, power, sign in zip(parts.groups()[::2], parts.groups()[1::2], (1, 1, -1)):
        if name is not None:
            if name not in _PINT_NAMES:
                return None
            quantity = quantity * _registry().Quantity(1.0, _PINT_NAMES[name]) ** (sign * int(power or 1))
    return quantity


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()
