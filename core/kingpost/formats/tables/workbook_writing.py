"""Columns to an xlsx workbook that is ready to read: frozen header, filters, widths and number formats."""

from __future__ import annotations

import io
import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.tables.grid import Progress
from kingpost.legible import legible, letters_of

_ROWS_IN_A_SHEET = 1_048_576
_LONGEST_CELL = 32_767
_NARROWEST, _WIDEST = 7, 70
_FILTER_BUTTON = 4
_SAMPLE = 2000
_TINTS = {"passed": "C6EFCE", "failed": "FFC7CE", "error": "FFC7CE", "not covered": "FFEB9C"}


class Tab(NamedTuple):
    """One sheet of a workbook."""

    title: str
    headings: Sequence[str]
    columns: Sequence[Any]


def xlsx_bytes(headings: Sequence[str], columns: Sequence[Any], title: str, progress: Progress) -> bytes:
    return workbook_bytes([Tab(title, headings, columns)], progress)


def workbook_bytes(tabs: Sequence[Tab], progress: Progress) -> bytes:
    from openpyxl import Workbook

    count = max((len(column) for tab in tabs for column in tab.columns), default=0)
    if count >= _ROWS_IN_A_SHEET:
        raise InputError(f"{count:,} rows are more than a sheet holds: write a .csv file")
    book = Workbook(write_only=True)
    for tab in tabs:
        _fill(book.create_sheet(tab.title), tab.headings, tab.columns, progress)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _fill(sheet: Any, headings: Sequence[str], columns: Sequence[Any], progress: Progress) -> None:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font, PatternFill

    count = len(columns[0]) if columns else 0
    _lay_out(sheet, headings, columns, count)

    def as_text(text: str) -> Any:
        cell = WriteOnlyCell(sheet, text)
        cell.data_type = "s"  # or else =SUM(A1) is a formula, and #N/A an error
        return cell

    header = [as_text(_storable(heading)) for heading in headings]
    for cell in header:
        cell.font, cell.fill = Font(name="Calibri", size=11, bold=True), PatternFill("solid", fgColor="DDE3EA")
    sheet.append(header)

    # A row is written as it is appended, so one cell serves a whole column, which saves styling each.
    styled = {}
    for place, number_format in enumerate(map(_number_format, columns)):
        if number_format:
            styled[place] = WriteOnlyCell(sheet)
            styled[place].number_format = number_format
    values = [column.tolist() if isinstance(column, np.ndarray) else column for column in columns]
    for done, row in enumerate(zip(*values)):
        if done % 1000 == 0:
            progress("Writing", done, count)
        cells = list(map(_storable, row))
        for place, value in enumerate(cells):
            if isinstance(value, str) and value[0] in "=#":
                cells[place] = as_text(value)
            elif place in styled and value is not None:
                styled[place].value = value
                cells[place] = styled[place]
        sheet.append(cells)


def _lay_out(sheet: Any, headings: Sequence[str], columns: Sequence[Any], count: int) -> None:
    from openpyxl.formatting.rule import CellIsRule
    from openpyxl.styles import PatternFill

    sheet.freeze_panes = "B2"
    sheet.auto_filter.ref = f"A1:{letters_of(max(len(headings) - 1, 0))}{count + 1}"
    for place, (heading, column) in enumerate(zip(headings, columns)):
        letters = letters_of(place)
        sample = [] if _number_format(column) else column[:: count // _SAMPLE + 1]
        lengths = [len(f"{cell:.9g}" if isinstance(cell, float) else str(cell)) + 2 for cell in sample]
        sheet.column_dimensions[letters].width = min(max(_NARROWEST, len(heading) + _FILTER_BUTTON, *lengths), _WIDEST)
        for word, tint in _TINTS.items() if heading == "status" and count else ():
            rule = CellIsRule("equal", [f'"{word}"'], fill=PatternFill("solid", bgColor=tint))
            sheet.conditional_formatting.add(f"{letters}2:{letters}{count + 1}", rule)


def _number_format(column: Any) -> str:
    """For an array of floats, one decimal for forces and sizes, and three for ratios."""
    if not isinstance(column, np.ndarray) or column.dtype.kind != "f":
        return ""
    sizes = np.abs(column[np.isfinite(column) & (column != 0)])
    typical = np.median(sizes) if sizes.size else 1
    return "0.0" if typical >= 3 else "0.000" if typical >= 0.01 else "General"


def cell_text(text: str) -> str:
    """As much of it as a cell can hold."""
    return legible(text)[:_LONGEST_CELL]


def _storable(value: Any) -> Any:
    if isinstance(value, str):
        return cell_text(value) or None
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else str(value)
    return value
