"""Find the table in a CSV or xlsx file, and its columns."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import Any

from kingpost.errors import InputError
from kingpost.formats.places import in_file, shown
from kingpost.formats.tables import delimited, workbook_reading
from kingpost.formats.tables.columns import OWN_COLUMN, Column, Headings, bare_unit, key_of, size_of
from kingpost.formats.tables.grid import Grid, Progress, is_blank, require_within_limits, rivals, unwatched
from kingpost.formats.tables.number_formats import as_shown
from kingpost.formats.tables.table import Field, Table
from kingpost.formats.text import read_bytes, read_text
from kingpost.legible import letters_of

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_TOTALS = frozenset(
    [
        "total",
        "totals",
        "subtotal",
        "grandtotal",
        "sum",
        "summe",
        "gesamt",
        "celkem",
        "součet",
        "suma",
        "razem",
        "totaal",
        "totale",
        "somme",
        "итого",
    ]
)


def read_table(
    path: str | os.PathLike[str],
    columns: Sequence[Column],
    *,
    sheet: str | None = None,
    progress: Progress = unwatched,
) -> Table:
    """The table whose header names most of `columns`. A cell that cannot be read is a fault of its row alone.

    Raises:
        InputError: If there is no such table, or a heading is missing, repeated, misspelt or in an unknown unit.
    """
    headings = Headings(columns)
    with in_file(path):
        grid = _grid(Path(path), headings, sheet, progress)
        if not grid.rows or not headings.score(grid.rows[0]):
            names = [column.name for column in columns if column.required] or [column.name for column in columns]
            raise InputError(f"Found no header: a row must name the columns, such as {', '.join(names[:8])}")
        header = grid.rows[0]
        has_units = len(grid.rows) > 1 and _is_units_row(grid.rows[1], header, headings)
        top = grid.rows[: 1 + has_units]
        # Long exports repeat their header on every page.
        kept = [index for index, row in enumerate(grid.rows) if row not in top and not _is_rule(row)]
        texts = [place for place, match in enumerate(map(headings.match, header)) if match and not match[0].measure]
        kept = [index for index in kept if not _is_total(grid.rows[index], texts)]
        rows = [grid.rows[index] for index in kept]
        if not rows:
            raise InputError("The table has no rows under its header")
        require_within_limits(len(rows), max(map(len, grid.rows)))
        fields = _fields(header, top[1] if has_units else [], rows, headings, "" if grid.delimiter else None)
        _require_sound_headings(fields, columns, headings)
        numbers = [grid.numbers[index] for index in kept]
        fields = [_with_formats(field, numbers, grid.formats.get(field.place, {})) for field in fields]
        table = Table(os.fspath(path), fields, numbers, grid.titles, grid.delimiter)
        _refuse_second_table(table, rows, header, headings)
        if grid.delimiter:
            _refuse_long_rows(table, rows, len(header), grid.delimiter)
        return table


def _grid(path: Path, headings: Headings, sheet: str | None, progress: Progress) -> Grid:
    content = read_bytes(path)
    if content.startswith(_ZIP):
        return workbook_reading.read_grid(content, headings.score, sheet, progress)
    if content.startswith(_OLD_OFFICE):
        raise InputError("This is an old .xls workbook, or one with a password: save it as plain xlsx or CSV")
    try:
        text = read_text(path)
    except InputError as error:
        raise InputError(str(error).replace("the project as plain text", "the table as xlsx, or as CSV")) from None
    return delimited.read_grid(text, headings.score)


def _is_rule(row: Sequence[Any]) -> bool:
    """A line of dashes, or a row of units that names none."""
    return not any(cell is not None and str(cell).strip(" -–—=_[]") for cell in row)


def _is_total(row: Sequence[Any], texts: Sequence[int]) -> bool:
    """A row that starts with such a word, and has nothing else at `texts`, the places of sections and other names."""
    filled = (place for place, cell in enumerate(row) if not is_blank(cell))
    first = next(filled, 0)
    if any(place != first and place < len(row) and not is_blank(row[place]) for place in texts):
        return False
    return key_of(str(row[first])) in _TOTALS


def _is_units_row(row: Sequence[Any], header: Sequence[Any], headings: Headings) -> bool:
    """It has no number where quantities belong, and either one of their units or none of the required text."""
    cells = [(match[0], cell) for match, cell in zip(map(headings.match, header), row) if match and not is_blank(cell)]
    if any(column.measure and re.match(r"\W*\d", str(cell)) for column, cell in cells):
        return False
    texts = [(column, bare_unit(str(cell))) for column, cell in cells if bare_unit(str(cell))]
    units = [size_of(text, column.measure) for column, text in texts if column.measure]
    return any(units) or (bool(units) and not any(column.required for column, _ in texts))


def _refuse_second_table(table: Table, rows: list[list[Any]], header: Sequence[Any], headings: Headings) -> None:
    """Its rows would be read under the first one's columns and units."""
    best, measures = headings.score(header), [match and match[0].measure for match in map(headings.match, header)]
    for index in sorted(table.faults):
        cells = [(measure, str(cell)) for measure, cell in zip(measures, rows[index]) if measure and cell]
        if any(re.match(r"\W*\d", cell) for _, cell in cells):
            continue
        has_unit = any(bare_unit(cell) and size_of(bare_unit(cell), measure) for measure, cell in cells)
        if has_unit or rivals(headings.score(rows[index]), best):
            row = table.row_numbers[index]
            raise InputError(f"Row {row} starts a second table, with other columns or units: give it a file of its own")


def _fields(
    header: Sequence[Any], units: Sequence[Any], rows: list[list[Any]], headings: Headings, blank: str | None
) -> list[Field]:
    fields = []
    for place, (title, under, cells) in enumerate(zip_longest(header, units, zip_longest(*rows, fillvalue=blank))):
        cells = cells or (blank,) * len(rows)
        heading = "" if title is None else str(title).strip()
        if not heading and all(map(is_blank, cells)):
            continue
        column, unit = headings.match(heading) or (Column(""), "")
        below = "" if under is None else bare_unit(str(under))
        if column.measure:
            _require_one_unit(heading, column, [given for given in (unit, below) if given])
        if below and not unit and (column.measure or not column.name) and below.lower() not in ("text", "unitless"):
            heading, unit = f"{heading} [{below}]", below
        fields.append(Field(heading, place, cells, column.name, column.measure, unit if column.measure else ""))
    return fields


def _with_formats(field: Field, numbers: Sequence[int], formats: Mapping[int, str]) -> Field:
    if not formats or not field.measure:
        return field
    cells = [
        as_shown(cell, formats[number], field.measure) if number in formats and type(cell) in (int, float) else cell
        for number, cell in zip(numbers, field.cells)
    ]
    return field._replace(cells=cells)


def _require_one_unit(heading: str, column: Column, units: list[str]) -> None:
    assert column.measure
    sizes = [size_of(unit, column.measure) for unit in units]
    if None in sizes:
        mend = f"use {', '.join(column.measure.units)}" if column.measure.units else "give none"
        wrong = shown(units[sizes.index(None)])
        raise InputError(
            f"Column {shown(heading)}: {wrong} is not a unit of {column.measure.kind}: {mend}. {OWN_COLUMN}"
        )
    if len(set(sizes)) > 1:
        raise InputError(f"Column {shown(heading)} has {shown(units[1])} under it: give one unit")


def _require_sound_headings(fields: Sequence[Field], columns: Sequence[Column], headings: Headings) -> None:
    seen: dict[str, Field] = {}
    for field in fields:
        if field.name and (first := seen.setdefault(field.name, field)) is not field:
            both = " and ".join(f"{letters_of(one.place)} ({shown(one.heading)})" for one in (first, field))
            raise InputError(f"Columns {both} both give {field.name}: keep one, or start the other's name with #")
    for field in fields:
        if not field.name and not all(map(is_blank, field.cells)):
            for column in headings.resembled(field.heading):
                if column.name not in seen:
                    raise InputError(
                        f"Unknown column {shown(field.heading)}: did you mean {column.name!r}? {OWN_COLUMN}"
                    )
    for column in columns:
        if column.required and column.name not in seen:
            raise InputError(f"The table has no column {column.name!r}: add it, or rename the one that holds it")


def _refuse_long_rows(table: Table, rows: Sequence[Sequence[str]], width: int, delimiter: str) -> None:
    """A stray delimiter, such as a decimal comma, moves the cells after it into the wrong columns."""
    usual = max(width, min(map(len, rows))) if delimiter == "," else None  # some programs end each row with one
    for index, row in enumerate(rows):
        if len(row) > width and ("".join(row[width:]).strip() or (usual and len(row) > usual)):
            table.faults[index] = (
                f"Row {table.row_numbers[index]} has {len(row)} cells and the header has {width}: "
                f"put quotation marks round a cell that holds {delimiter!r}"
            )
