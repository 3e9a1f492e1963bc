"""Angles, alone and back to back, named in mm or in inches."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from kingpost.errors import InputError
from kingpost.sections.american import as_fraction, read_inches, size_meant
from kingpost.sections.angles import angle, back_to_back
from kingpost.sections.cross_section import Section
from kingpost.sections.family import Family, number_text, read_millimetres
from kingpost.sections.tables import read_table
from kingpost.units import inch, mm


class _System(NamedTuple):
    """The legs of the two systems do not overlap, so the first number tells which one a name is in."""

    unit: str
    size: float
    legs: tuple[float, float]
    thinnest: float
    widest_gap: float
    usual_gap: float
    tables: tuple[str, ...]
    root_in_torsion: float = 1.0


_METRIC = _System("mm", mm, (15, 400), 2, 100, 10, ("L", "L unequal"))
# In the AISC Shapes Database a pair whose name gives no gap has none. With the whole root radius, J would be up to
# 11 % above the database's.
_AMERICAN = _System("in", inch, (0.75, 14), 0.125, 4, 0, ("L US",), 2 / 3)
_AMERICAN_GUSSET = 0.375

_LEGS_TOGETHER = re.compile(r"[ _-]*(LLBB|SLBB)$")
_GAP = re.compile(r"(?: ?MM)?[ ,_-]*GAP[ =]*")
_TIMES = re.compile(r" ?[X×*] ?")
_BELOW_FIFTEEN = re.compile(r"(?:1[0-4]|[0-9])(?![0-9])|\.")
_INCH_MARK = re.compile(r"IN|[\"”″]")


class Angles(Family):
    """In any size. The first leg is the connected one."""

    @property
    def catalogues(self) -> tuple[str, ...]:
        return ("L", "L unequal", "L ZA", "L US")

    def read(self, sizes: str) -> Section:
        system, numbers = self._numbers(sizes)
        if len(numbers) != 3:
            raise InputError(f"give the two legs and the thickness, as in {self.example!r} or 'L4x4x1/4'")
        return _single(system, *numbers)

    def listed(self, catalogue: str) -> Iterator[Section]:
        return (_single(_AMERICAN if catalogue == "L US" else _METRIC, *sizes) for sizes in _sizes_in(catalogue))

    def _numbers(self, sizes: str) -> tuple[_System, tuple[float, ...]]:
        """The two legs, the thickness and whatever follows. One leg stands for two equal ones."""
        parts = _TIMES.split(sizes)
        numbers: tuple[float, ...] | None = tuple(map(read_inches, parts))
        system = _AMERICAN if _BELOW_FIFTEEN.match(sizes) and "MM" not in sizes else _METRIC
        if system is _METRIC:
            if _INCH_MARK.search(sizes) or ("/" in sizes and len(parts) > 1):
                raise InputError(f"give every size in mm, as in {self.example!r}, or in inches, as in 'L4x4x1/4'")
            numbers = read_millimetres(sizes)
        if numbers is None or any(map(math.isnan, numbers)):
            raise self.unreadable()
        if len(numbers) == 2:
            numbers = (numbers[0], *numbers)
        if system is _AMERICAN:
            numbers = tuple(map(size_meant, numbers))
            if len(numbers) > 2 and not (_INCH_MARK.search(sizes) or _plainly_inches(*numbers[:3])):
                raise InputError(f"legs in mm must be {_METRIC.legs[0]:g} or more: if these are inches, end with 'in'")
        return system, numbers


class DoubleAngles(Angles):
    """The first legs lie back to back. The gap is a fourth number, or follows the word `gap`."""

    @property
    def catalogues(self) -> tuple[str, ...]:
        return ("2L", "2L ZA", "2L US")

    def read(self, sizes: str) -> Section:
        together = _LEGS_TOGETHER.search(sizes)
        angle_sizes, *gap = _GAP.split(_LEGS_TOGETHER.sub("", sizes))
        system, numbers = self._numbers(angle_sizes)
        for text in gap:
            numbers += (read_inches(text),) if system is _AMERICAN else read_millimetres(text) or (math.nan,)
        if len(numbers) not in (3, 4) or any(map(math.isnan, numbers)):
            raise InputError("give the legs, the thickness and any gap, as in '2L 70x70x6 gap 12' or '2L4x4x1/4x3/8'")
        h, b, t, spacing = (*numbers, system.usual_gap)[:4]
        if together:
            h, b = sorted((h, b), reverse=together[1] == "LLBB")
        return _double(system, h, b, t, size_meant(spacing) if system is _AMERICAN else spacing)

    def listed(self, catalogue: str) -> Iterator[Section]:
        system, gap = (_AMERICAN, _AMERICAN_GUSSET) if catalogue == "2L US" else (_METRIC, _METRIC.usual_gap)
        return (_double(system, *sizes, gap) for sizes in _sizes_in(catalogue[1:]))


def _sizes_in(catalogue: str) -> Iterator[tuple[float, float, float]]:
    for legs, row in read_table(catalogue).items():
        h, b = map(float, legs.split("x"))
        yield from ((h, b, t) for t in (row if catalogue == "L ZA" else row[1:]))


def _plainly_inches(h: float, b: float, t: float) -> bool:
    """Whether no one could mean mm: the thickness is in sixteenths, and no whole number unless the size is listed."""
    return (16 * t) % 1 == 0 and (t < 1 or (max(h, b), min(h, b), t) in _sizes_in("L US"))


def _single(system: _System, h: float, b: float, t: float) -> Section:
    shortest, longest = system.legs
    for leg in (h, b):
        if not shortest <= leg <= longest:
            raise InputError(
                f"a leg of {leg:g} is outside {shortest:g} to {longest:g} {system.unit}: is it in {system.unit}?"
            )
    if not system.thinnest <= t <= min(h, b) / 3:
        raise InputError(
            f"the thickness, which comes after the legs, must be {system.thinnest:g} to {min(h, b) / 3:.3g} "
            f"{system.unit}, not {t:g}: are all the sizes in {system.unit}?"
        )
    root = min(_root_radius(system, h, b), (min(h, b) - t) / 2)
    name, unit = _name("L", system, h, b, t), system.size
    return angle(name, h * unit, b * unit, t * unit, root * unit, system.root_in_torsion)


def _double(system: _System, h: float, b: float, t: float, gap: float) -> Section:
    one = _single(system, h, b, t)
    if gap > system.widest_gap:
        raise InputError(f"the gap must be {system.widest_gap:g} {system.unit} at most, not {gap:g}")
    return back_to_back(_name("2L", system, h, b, t, gap), one, gap * system.size)


def _root_radius(system: _System, h: float, b: float) -> float:
    """That of the listed angle with the nearest legs, whatever its thickness."""

    def distance(legs: str) -> float:
        longer, shorter = map(float, legs.split("x"))
        return abs(longer - max(h, b)) + abs(shorter - min(h, b))

    return min((distance(legs), row[0]) for table in system.tables for legs, row in read_table(table).items())[1]


def _name(prefix: str, system: _System, h: float, b: float, t: float, gap: float | None = None) -> str:
    gaps = () if gap is None or gap == system.usual_gap else (gap,)
    if system is _AMERICAN:
        return prefix + "x".join(map(as_fraction, (h, b, t, *gaps))) + ("" if _plainly_inches(h, b, t) else " in")
    return " gap ".join((f"{prefix} {'x'.join(map(number_text, (h, b, t)))}", *map(number_text, gaps)))
