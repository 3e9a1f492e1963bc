"""HSS, Pipe and W shapes, named in inches and with the properties that the AISC Manual gives them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Callable

from kingpost.errors import InputError
from kingpost.sections.cross_section import Section
from kingpost.sections.family import Family
from kingpost.sections.i_sections import i_section
from kingpost.sections.tables import read_table
from kingpost.sections.tubes import rectangular_tube, round_tube, thin_walled_torsion
from kingpost.units import inch

DESIGN_WALL = 0.93  # of the nominal wall: AISC 360-22 B4.2
# Wide enough for any real tube, and narrow enough to catch the Canadian names, which are in mm.
OUTER_SIZES = (0.5, 60.0)
WALLS = (0.02, 2.0)

_INCHES = re.compile(
    r"(?:(?:(?P<whole>\d{1,4})[ -])?(?P<fraction>\d{1,2}/[1-9]\d?)|(?P<decimal>\d{1,4}(?:\.\d*)?|\.\d+))"
    r" ?(?:IN\.?|[\"”″])?",
    re.ASCII,
)
_TIMES = re.compile(r" ?[X×*] ?")
_PIPE = re.compile(
    r"(?P<size>.+?)[ _-]*(?:(?P<Std>STD|STANDARD)|(?P<XS>XS|X[ -]?STRONG)|(?P<XXS>XXS|XX[ -]?STRONG))\.?"
)
_WEIGHTS = ("Std", "XS", "XXS")


class HollowStructuralSections(Family):
    """In any size: round with two numbers, rectangular with three."""

    @property
    def catalogues(self) -> tuple[str, ...]:
        return ("HSS rectangular", "HSS square", "HSS round")

    def read(self, sizes: str) -> Section:
        numbers = [read_inches(size) for size in _TIMES.split(sizes)]
        if len(numbers) not in (2, 3) or any(map(math.isnan, numbers)):
            raise InputError(f"give the sizes in inches, as in {self.example!r} or, if round, 'HSS6.625x0.280'")
        return _hollow_section(*numbers)

    def listed(self, catalogue: str) -> Iterator[Section]:
        for outer, walls in read_table(catalogue).items():
            yield from (_hollow_section(*map(float, outer.split("x")), wall) for wall in walls)


class Pipes(Family):
    """In listed sizes only."""

    def read(self, sizes: str) -> Section:
        parts = _PIPE.fullmatch(sizes)
        if parts is None or math.isnan(size := read_inches(parts["size"])):
            raise InputError(f"give the nominal size in inches and then Std, XS or XXS, as in {self.example!r}")
        weight = str(parts.lastgroup)
        made = {read_inches(nominal): pipe for nominal, pipe in self._of_weight(weight)}
        if size not in made:
            nearest = made[min(made, key=lambda listed: abs(listed - size))]
            raise InputError(f"this size is not listed: the nearest is {nearest.name!r}, or name it as a round HSS")
        return made[size]

    def listed(self, catalogue: str) -> Iterator[Section]:
        return (pipe for weight in _WEIGHTS for _, pipe in self._of_weight(weight))

    def _of_weight(self, weight: str) -> Iterator[tuple[str, Section]]:
        for nominal, (diameter, *walls) in read_table(self.prefix).items():
            if wall := walls[_WEIGHTS.index(weight)]:
                yield nominal, _with_design_wall(partial(_round, f"Pipe {nominal} {weight}", diameter), wall)


class WideFlanges(Family):
    """In listed sizes only."""

    def read(self, sizes: str) -> Section:
        numbers = [read_inches(size) for size in _TIMES.split(sizes)]
        if len(numbers) != 2 or any(map(math.isnan, numbers)):
            raise InputError(f"give the nominal depth in inches and the weight in lb/ft, as in {self.example!r}")
        table, size = read_table(self.prefix), "x".join(f"{number:g}" for number in numbers)
        if size not in table:
            nearest = min(table, key=lambda listed: [abs(float(a) - b) for a, b in zip(listed.split("x"), numbers)])
            raise InputError(f"this size is not rolled: in inches and lb/ft, the nearest is 'W{nearest}'")
        return self._rolled(size)

    def listed(self, catalogue: str) -> Iterator[Section]:
        return map(self._rolled, read_table(self.prefix))

    def _rolled(self, size: str) -> Section:
        d, bf, tw, tf, k = (number * inch for number in read_table(self.prefix)[size])
        return i_section(f"W{size}", d, bf, tw, tf, k - tf)


def _hollow_section(*sizes: float) -> Section:
    *outer, wall = map(size_meant, sizes)
    for size in outer:
        if not OUTER_SIZES[0] <= size <= OUTER_SIZES[1]:
            raise InputError(
                f"an outer size of {size:g} is outside {OUTER_SIZES[0]:g} to {OUTER_SIZES[1]:g} in: "
                "for sizes in mm, write CHS, SHS or RHS"
            )
    thickest = min(WALLS[1], min(outer) / 4)
    if not WALLS[0] <= wall <= thickest:
        raise InputError(
            f"the wall, which comes last, must be {WALLS[0]:g} to {thickest:g} in, not {wall:g}: is it in inches?"
        )
    if len(outer) == 1:
        return _with_design_wall(partial(_round, f"HSS{sizes[0]:.3f}x{sizes[1]:.3f}", *outer), wall)
    name = "HSS" + "x".join(map(as_fraction, (*outer, wall)))
    return _with_design_wall(partial(_rectangular, name, *outer), wall)


def _with_design_wall(tube: Callable[[float], Section], nominal_wall: float) -> Section:
    # The Manual rounds the wall to a thousandth of an inch, half up, before it works out the properties.
    design_wall = math.floor(1000 * DESIGN_WALL * nominal_wall + 0.5 + 1e-9) / 1000
    return replace(tube(design_wall), with_nominal_wall=tube(nominal_wall))


def _round(name: str, diameter: float, wall: float) -> Section:
    return round_tube(name, diameter * inch, wall * inch, cold_formed=True)


def _rectangular(name: str, depth: float, width: float, wall: float) -> Section:
    h, b, t = depth * inch, width * inch, wall * inch
    it, wt = thin_walled_torsion(h - t, b - t, 1.5 * t, t)
    return replace(rectangular_tube(name, h, b, t, cold_formed=True, radii=(2 * t, t)), it=it, wt=wt)


def read_inches(text: str) -> float:
    """`3-1/2`, `3 1/2`, `3.5` or `.25`; NaN if it is none of these."""
    parts = _INCHES.fullmatch(text)
    if parts is None:
        return math.nan
    return float(parts["decimal"] or int(parts["whole"] or 0) + Fraction(parts["fraction"]))


def size_meant(size: float) -> float:
    """To a thousandth of an inch, as names have it, where 0.188 and 0.312 stand for 3/16 and 5/16."""
    size = round(size, 3)
    sixteenths = round(16 * size) / 16
    return sixteenths if abs(size - sixteenths) < 0.0006 else size


def as_fraction(size: float) -> str:
    whole, part = divmod(Fraction(size), 1)
    if part.denominator > 16:
        return f"{size:g}"
    return "-".join(str(number) for number in (whole, part) if number)
