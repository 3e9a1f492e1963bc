"""The families of sections. A new one is a `Family` in `FAMILIES`, with its table in `data/`."""

from __future__ import annotations

import re
from abc import abstractmethod
from collections.abc import Iterator

from kingpost.errors import InputError
from kingpost.sections.american import HollowStructuralSections, Pipes, WideFlanges
from kingpost.sections.angle_families import Angles, DoubleAngles
from kingpost.sections.bars import flat, rod
from kingpost.sections.channel_families import Channels
from kingpost.sections.cross_section import Section
from kingpost.sections.family import Family, number_text, read_millimetres
from kingpost.sections.i_sections import i_section
from kingpost.sections.tables import read_table
from kingpost.sections.tubes import corner_radii, rectangular_tube, round_tube
from kingpost.units import mm

# Wide enough for any real tube, and narrow enough to catch metres typed for millimetres.
OUTER_SIZES_MM = (5.0, 5000.0)
THINNEST_WALL_MM = 0.4
_LIKE_INCHES = (20.0, 0.8)  # an outer size and a wall
# Narrow enough to catch inches as well.
FLAT_WIDTHS_MM, THINNEST_FLAT_MM, ROD_DIAMETERS_MM = (15.0, 1000.0), 2.0, (5.0, 300.0)

_COLD_FORMED = re.compile(r"[ _-]*CF$")


class Metric(Family):
    """Sections named by numbers in mm."""

    def read(self, sizes: str) -> Section:
        numbers = read_millimetres(_COLD_FORMED.sub("", sizes))
        if numbers is None:
            raise self.unreadable()
        return self.build(numbers, cold_formed=sizes.endswith("CF"))

    @abstractmethod
    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        """The section with the numbers of a name."""


class Tubes(Metric):
    """Hollow sections, in any size. A line of their table is an outer size and the walls made in it."""

    @property
    def catalogues(self) -> tuple[str, ...]:
        return (self.prefix, f"{self.prefix} CF")

    def listed(self, catalogue: str) -> Iterator[Section]:
        cold_formed = catalogue != self.prefix
        for outer, walls in read_table(catalogue).items():
            yield from (self.build((*map(float, outer.split("x")), wall), cold_formed) for wall in walls)


class RoundTubes(Tubes):
    @property
    def catalogues(self) -> tuple[str, ...]:
        return (*super().catalogues, "CHS ZA")

    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        if len(sizes) != 2:
            raise InputError(f"give the diameter and the wall in mm, as in {self.example!r}")
        _require_tube_sizes(sizes)
        diameter, wall = sizes
        return round_tube(_tube_name(self.prefix, sizes, cold_formed), diameter * mm, wall * mm, cold_formed)


class RectangularTubes(Tubes):
    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        if len(sizes) != 3:
            raise InputError(f"give the depth, the width and the wall in mm, as in {self.example!r}")
        _require_tube_sizes(sizes)
        depth, width, wall = sizes
        _, inner_radius = corner_radii(wall * mm, cold_formed)
        least_side = round(2 * (wall + inner_radius / mm), 6)
        if min(depth, width) < least_side:
            raise InputError(f"the corners of a {wall:g} mm wall need sides of {least_side:g} mm: use a thinner wall")
        name = _tube_name("SHS" if depth == width else "RHS", sizes, cold_formed)
        return rectangular_tube(name, depth * mm, width * mm, wall * mm, cold_formed)


class SquareTubes(RectangularTubes):
    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        if len(sizes) == 2:
            sizes = (sizes[0], *sizes)
        if len(sizes) == 3 and sizes[0] != sizes[1]:
            raise InputError(f"an SHS has equal sides: did you mean {_tube_name('RHS', sizes, cold_formed)!r}?")
        return super().build(sizes, cold_formed)


class RolledBeams(Metric):
    """I and H sections, in listed sizes only. A line of their table is the nominal size and h, b, tw, tf, r."""

    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        if len(sizes) != 1:
            raise InputError(f"give the nominal size alone, as in {self.example!r}")
        if cold_formed:
            raise InputError(f"{self.prefix} sections are hot-rolled: leave out 'CF'")
        table, nominal = read_table(self.prefix), number_text(sizes[0])
        if nominal not in table:
            nearest = min(table, key=lambda listed: abs(float(listed) - sizes[0]))
            raise InputError(f"this size is not rolled: the nearest is '{self.prefix} {nearest}'")
        return i_section(f"{self.prefix} {nominal}", *(size * mm for size in table[nominal]))

    def listed(self, catalogue: str) -> Iterator[Section]:
        return (self.build((float(nominal),), False) for nominal in read_table(self.prefix))


class Flats(Metric):
    """In any size. The greater number is the width, whichever comes first."""

    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        if len(sizes) != 2 or cold_formed:
            raise InputError(f"give the width and the thickness in mm and no more, as in {self.example!r}")
        thickness, width = sorted(sizes)
        _require_size("a width", width, FLAT_WIDTHS_MM)
        if thickness < THINNEST_FLAT_MM:
            raise InputError(f"the thickness must be {THINNEST_FLAT_MM:g} mm or more, not {thickness:g}: is it in mm?")
        return flat(f"FL {number_text(width)}x{number_text(thickness)}", width * mm, thickness * mm)

    def listed(self, catalogue: str) -> Iterator[Section]:
        for width, thicknesses in read_table(catalogue).items():
            yield from (self.build((float(width), thickness), False) for thickness in thicknesses)


class Rods(Metric):
    """Round bars, in any size."""

    def build(self, sizes: tuple[float, ...], cold_formed: bool) -> Section:
        if len(sizes) != 1 or cold_formed:
            raise InputError(f"give the diameter in mm and no more, as in {self.example!r}")
        _require_size("a diameter", sizes[0], ROD_DIAMETERS_MM)
        return rod(f"RD {number_text(sizes[0])}", sizes[0] * mm)

    def listed(self, catalogue: str) -> Iterator[Section]:
        return (self.build((float(diameter),), False) for diameter in read_table(catalogue))


FAMILIES = {
    family.prefix.upper(): family
    for family in (
        RoundTubes("CHS", "CHS 168.3x8"),
        SquareTubes("SHS", "SHS 150x150x6.3"),
        RectangularTubes("RHS", "RHS 300x200x10"),
        RolledBeams("IPE", "IPE 220"),
        RolledBeams("HEA", "HEA 200"),
        RolledBeams("HEB", "HEB 200"),
        RolledBeams("HEM", "HEM 200"),
        HollowStructuralSections("HSS", "HSS12x10x3/8"),
        Pipes("Pipe", "Pipe 10 Std"),
        WideFlanges("W", "W12x26"),
        Angles("L", "L 70x70x6"),
        DoubleAngles("2L", "2L 70x70x6"),
        Flats("FL", "FL 100x10"),
        Rods("RD", "RD 20"),
        Channels("C", "C 300x95x19x3"),
        Channels("2C", "2C 300x95x19x3"),
    )
}


def _require_size(what: str, size: float, limits: tuple[float, float]) -> None:
    smallest, largest = limits
    if not smallest <= size <= largest:
        raise InputError(f"{what} of {size:g} is outside {smallest:g} to {largest:g} mm: is it in mm?")


def _require_tube_sizes(sizes: tuple[float, ...]) -> None:
    *outer_sizes, wall = sizes
    for size in outer_sizes:
        _require_size("an outer size", size, OUTER_SIZES_MM)
    if max(outer_sizes) <= _LIKE_INCHES[0] and wall < _LIKE_INCHES[1]:
        raise InputError("this is too small for a structure: is it in mm? For inches, write HSS")
    if wall < THINNEST_WALL_MM:
        raise InputError(f"the wall must be {THINNEST_WALL_MM:g} mm or more, not {wall:g}: is it in mm?")
    if 2 * wall >= min(outer_sizes):
        raise InputError(
            f"the wall, which comes last, must be thinner than {min(outer_sizes) / 2:g} mm: are all the sizes in mm?"
        )


def _tube_name(prefix: str, sizes: tuple[float, ...], cold_formed: bool) -> str:
    return f"{prefix} {'x'.join(map(number_text, sizes))}{' CF' if cold_formed else ''}"
