"""A user's own list of sections, in CSV or xlsx."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterable
from operator import attrgetter
from pathlib import Path

from kingpost.errors import InputError
from kingpost.formats.places import in_file, shown
from kingpost.formats.quantities import Measure
from kingpost.formats.tables import Column, read_table, write_table
from kingpost.formats.tables.finishes import COLD, HOT, is_hot_tube
from kingpost.formats.tables.listed_finishes import finish_of_row, finish_of_unmarked
from kingpost.formats.tables.listed_grades import ListedGrade, grades_of_rows
from kingpost.formats.tables.stated_units import refuse_units_stated_elsewhere
from kingpost.sections import Section, Shape, section
from kingpost.units import mm

_SIZE = Measure("a length", ("mm", "m", "in"), mm)
_DIMENSIONS = (
    Column("diameter", _SIZE, ("d", "od", "outside diameter", "outer diameter")),
    Column("depth", _SIZE, ("h", "height")),
    Column("width", _SIZE, ("b",)),
    Column("wall", _SIZE, ("t", "thickness", "wall thickness")),
    Column("lip", _SIZE),
    Column("radius", _SIZE, ("inner radius",)),
)
_COLUMNS = (
    Column("section", aliases=("name", "designation", "size", "profile")),
    *_DIMENSIONS,
    Column("finish", aliases=("process",)),
)
_OPEN_SECTION = re.compile(r"(?:UP[NE]|UNP|UAP|PFC|U[BC]|I[PN]{2}|IPE|HE[ABM]) ?\d|[CILTUWZ] ?\d+ ?[x×]", re.IGNORECASE)
# Loose enough for rounding, and for an HSS that is listed with its design wall.
_OUTER_TOLERANCE, _WALL_TOLERANCE = 0.01, 0.08


def read_sizes(path: str | os.PathLike[str]) -> tuple[Section, ...]:
    """The sections of a table that gives each by name, or by `diameter` and `wall`, or `depth`, `width` and `wall`.

    With a `lip`, and any inner `radius`, the last three make a lipped channel. Any grades are left out.

    Raises:
        InputError: One line with the file, the row, the cause and the mend.
    """
    return tuple(dict.fromkeys(each for each, _ in read_listed(path)))


def read_listed(path: str | os.PathLike[str]) -> list[tuple[Section, ListedGrade | None]]:
    """Row by row, each with any grade that the list names for it."""
    table = read_table(path, _COLUMNS)
    with in_file(path):
        refuse_units_stated_elsewhere(table, table.others)
    sizes = zip(*((table.numbers(column.name) / mm).tolist() for column in _DIMENSIONS))
    finishes = [finish_of_row(table, row) for row in range(len(table))]
    given, found = table.texts("finish"), []
    for row, (name, finish, dimensions) in enumerate(zip(table.texts("section"), finishes, sizes)):
        try:
            # A note such as `hot-rolled strip` does not contradict a name that ends in CF.
            listed = _section(name, finish if finish == COLD or given[row] else "", *dimensions)
            if not finish and is_hot_tube(listed) and finish_of_unmarked(table, row) == COLD:
                listed = section(f"{listed.name} CF")
            found.append(listed)
        except InputError as error:
            table.refuse([row], "section", str(error))
    table.require_faultless()
    table.log_warnings()
    return list(zip(found, grades_of_rows(table, Path(path).name)))


def write_sizes(sections: Iterable[Section], path: str | os.PathLike[str]) -> None:
    """Save sections as a CSV or xlsx list, which `read_sizes` reads and a project can name as a group's catalogue.

    Raises:
        InputError: If the file cannot be written, or a section is not the one that its name stands for.
    """
    listed = list(dict.fromkeys(sections))
    if not listed:
        raise InputError(f"There are no sections to write to {path}")
    for each in listed:
        if each.shape == Shape.GENERIC or section(each.name) != each:
            raise InputError(f"Section {each.name!r} cannot be listed by its name: define it in the project instead")
    masses = [round(each.mass_per_metre, 3) for each in listed]
    write_table(path, {"section": [each.name for each in listed], "mass [kg/m]": masses}, sheet="Sections")


def _section(name: str, finish: str, *dimensions: float) -> Section:
    diameter, depth, width, wall, lip, radius = dimensions
    if not math.isnan(lip):
        return _channel(name, depth, width, lip, wall, radius)
    ending, sized = " CF" if finish == COLD else "", _name_from(diameter, depth, width, wall)
    try:
        named = section(name)
    except InputError:
        if sized and _OPEN_SECTION.match(name):
            raise InputError(f"{shown(name)} is no tube, and its dimensions make {sized}: remove the row") from None
        if sized:  # the name is only the maker's own
            return section(sized + ending)
        if name and all(map(math.isnan, (diameter, depth, width, wall))):
            raise
        raise InputError("Give a name, or a diameter and a wall, or a depth, a width and a wall") from None
    if sized and not _agree(named.as_made, section(sized)):
        raise InputError(f"The name says {named.name} and the dimensions say {sized}: correct one of them")
    if finish == HOT and named.cold_formed:
        raise InputError(f"{named.name} is cold-formed, and its finish is {shown(finish)}: correct one of them")
    return section(named.name + ending) if ending and not named.cold_formed else named


def _channel(name: str, *sizes: float) -> Section:
    *outline, radius = sizes
    if math.isnan(sum(outline)):
        raise InputError("With a lip, give the channel's depth, width and wall too")
    sized = section("C " + "x".join(f"{size:.3f}" for size in outline) + ("" if math.isnan(radius) else f"r{radius:f}"))
    try:
        named = section(name)
    except InputError:  # the name is only the maker's own
        return sized
    sizes_of = attrgetter("depth", "width", "lip", "wall", *([] if math.isnan(radius) else ["inner_radius"]))
    if not all(math.isclose(*pair, rel_tol=_OUTER_TOLERANCE) for pair in zip(sizes_of(named), sizes_of(sized))):
        raise InputError(f"The name says {named.name} and the dimensions say {sized.name}: correct one of them")
    return named


def _name_from(diameter: float, depth: float, width: float, wall: float) -> str:
    """Empty if the dimensions are not all there. One side alone makes a square tube."""
    sides = [side for side in (depth, width) if not math.isnan(side)]
    if not math.isnan(diameter) and sides:
        raise InputError("There is both a diameter and a side: give a rectangular tube's sides as depth and width")
    outer = [sides[0], sides[-1]] if sides else [diameter]
    if math.isnan(outer[0] + wall):
        return ""
    if min(*outer, wall) <= 0:
        raise InputError("Each dimension must be greater than zero: leave empty one that does not apply")
    if max(outer) < 10:
        raise InputError(f"A tube of {max(outer):g} mm is not likely: put its unit in the heading, as in 'wall [in]'")
    prefix = "CHS" if not sides else "SHS" if sides[0] == sides[-1] else "RHS"
    return f"{prefix} " + "x".join(f"{size:.3f}".rstrip("0").rstrip(".") for size in (*outer, wall))


def _agree(named: Section, sized: Section) -> bool:
    return (
        named.shape == sized.shape
        and math.isclose(named.depth, sized.depth, rel_tol=_OUTER_TOLERANCE)
        and math.isclose(named.width, sized.width, rel_tol=_OUTER_TOLERANCE)
        and math.isclose(named.wall, sized.wall, rel_tol=_WALL_TOLERANCE)
    )
