"""An xlsx workbook to the rows of the sheet that holds the table."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import Any

from kingpost.errors import InputError, suggestion
from kingpost.formats.tables.grid import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_TITLE_ROWS,
    Grid,
    Progress,
    Remark,
    Score,
    Uncalculated,
    header_among,
    is_blank,
    remark_in,
    require_within_limits,
    rivals,
)
from kingpost.formats.tables.number_formats import labels_of

LARGEST_UNPACKED = 1_000_000_000
# openpyxl holds these whole, at many times their size, before it reads a row.
_LARGEST_PARTS = {"styles.xml": 20_000_000, "workbook.xml": 20_000_000, "sharedStrings.xml": 200_000_000}
_LARGEST_COMMENTS = 20_000_000
_PERCENT_FORMATS = (9, 10)
_MOST_EMPTY_CELLS = 100_000_000
_ROWS_IN_A_SHEET = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,7}):[A-Z]{1,3}(\d{1,7})"')
_NEVER_CALCULATED = re.compile(rb'fullCalcOnLoad="(?:1|true)"')


def read_grid(content: bytes, score: Score, sheet_name: str | None, progress: Progress) -> Grid:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            return _read(content, score, sheet_name, progress)
    except InputError:
        raise
    except Exception:  # openpyxl lets through whatever zipfile, zlib and the XML parser raise
        raise InputError("This is not an xlsx workbook, or it is damaged: save it again as xlsx or CSV") from None


def _read(content: bytes, score: Score, sheet_name: str | None, progress: Progress) -> Grid:
    from openpyxl import load_workbook

    archive = zipfile.ZipFile(io.BytesIO(content))
    _require_modest_size(archive)
    book = load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
    lengths = {sheet.title: sheet.max_row or 0 for sheet in book.worksheets}
    sheet = _chosen(book.worksheets, score, sheet_name)
    rows: dict[int, list[Any]] = {}
    for number, row in _filled_rows(sheet):
        rows[number] = row
        if len(rows) % 1000 == 0:
            require_within_limits(len(rows) - MOST_TITLE_ROWS, len(row))
            progress("Reading", number, lengths[sheet.title])

    # openpyxl's fast mode tells of neither formulas nor merged cells.
    source = archive.read(sheet._worksheet_path)
    if _FORMULA.search(source):
        formulas = load_workbook(io.BytesIO(content), read_only=True, keep_links=False)[sheet.title]
        never_calculated = bool(_NEVER_CALCULATED.search(archive.read("xl/workbook.xml")))
        _mark_uncalculated(rows, sheet, formulas, never_calculated)
    numbers = sorted(rows)
    ordered = [rows[number] for number in numbers]
    start = header_among(ordered, score)[1]
    formats = _formats_with_text(book, sheet)
    _fill_merged(rows, numbers[start + 1 :], source, formats)
    titles = [
        Remark("The sheet's name", sheet.title),
        *map(remark_in, numbers, ordered[:start]),
        *_comments(archive, sheet._worksheet_path, numbers[start] if numbers else 0),
    ]
    return Grid(ordered[start:], numbers[start:], titles, formats=formats)


def _formats_with_text(book: Any, sheet: Any) -> dict[int, dict[int, str]]:
    """By column and row number. Most workbooks have none, and are spared a second reading."""
    formats: dict[int, dict[int, str]] = {}
    has_percent = any(style.numFmtId in _PERCENT_FORMATS for style in book._cell_styles)
    if has_percent or any(any(labels_of(each)) for each in book._number_formats):
        for number, cells in _rows(sheet, values_only=False):
            for place, cell in enumerate(cells[:MOST_COLUMNS]):
                if type(cell.value) in (int, float) and any(labels_of(cell.number_format)):
                    formats.setdefault(place, {})[number] = cell.number_format
    return formats


def _comments(archive: zipfile.ZipFile, sheet_path: str, last_row: int) -> Iterator[Remark]:
    """Those on the header, and above it."""
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.xml.constants import COMMENTS_NS, SHEET_MAIN_NS
    from openpyxl.xml.functions import fromstring

    links = get_rels_path(sheet_path)
    for link in get_dependents(archive, links).find(COMMENTS_NS) if links in archive.namelist() else ():
        if link.target in archive.namelist() and archive.getinfo(link.target).file_size <= _LARGEST_COMMENTS:
            for comment in fromstring(archive.read(link.target)).iter(f"{{{SHEET_MAIN_NS}}}comment"):
                cell = re.match(r"[A-Z]+(\d+)", comment.get("ref", ""))
                if cell and int(cell[1]) <= last_row:
                    yield Remark(f"The comment on cell {cell[0]}", "".join(comment.itertext()))


def _require_modest_size(archive: zipfile.ZipFile) -> None:
    if sum(entry.file_size for entry in archive.infolist()) > LARGEST_UNPACKED:
        raise InputError(f"The workbook unpacks to over the limit of {LARGEST_UNPACKED / 1e6:g} MB: save it as CSV")
    for entry in archive.infolist():
        part = entry.filename.rpartition("/")[2]
        if entry.file_size > (limit := _LARGEST_PARTS.get(part, LARGEST_UNPACKED)):
            raise InputError(f"The workbook's {part} unpacks to over the limit of {limit / 1e6:g} MB: save it as CSV")


def _chosen(sheets: list[Any], score: Score, name: str | None) -> Any:
    if name is not None:
        for sheet in sheets:
            if sheet.title.strip().lower() == name.strip().lower():
                return sheet
        raise InputError(f"There is no sheet {name!r}: {suggestion(name, [sheet.title for sheet in sheets])}")
    visible = [sheet for sheet in sheets if sheet.sheet_state == "visible"] or sheets
    tops = ([row for _, row in islice(_filled_rows(sheet), MOST_TITLE_ROWS)] for sheet in visible)
    scores = [header_among(top, score)[0] for top in tops]
    # A second table that went unchecked would read as passed.
    titles = [sheet.title for sheet, found in zip(visible, scores) if found and rivals(found, max(scores))]
    if len(titles) > 1:
        raise InputError(f"Sheets {titles[0]!r} and {titles[1]!r} both hold such a table: name the sheet to read")
    return visible[scores.index(max(scores))]


def _rows(sheet: Any, values_only: bool) -> Iterator[tuple[int, Any]]:
    sheet.reset_dimensions()  # some programs state them wrongly
    return enumerate(islice(sheet.iter_rows(values_only=values_only), _ROWS_IN_A_SHEET), 1)


def _filled_rows(sheet: Any) -> Iterator[tuple[int, list[Any]]]:
    beyond = 0
    for number, cells in _rows(sheet, values_only=True):
        beyond += max(len(cells) - MOST_COLUMNS, 0)
        if beyond > _MOST_EMPTY_CELLS:
            raise InputError(
                f"Sheet {sheet.title!r} is formatted over more than {_MOST_EMPTY_CELLS:,} empty cells: "
                "delete the columns to the right of the table, or save it as CSV"
            )
        row = list(cells)
        if len(row) > MOST_COLUMNS and row[MOST_COLUMNS:].count(None) == len(row) - MOST_COLUMNS:
            del row[MOST_COLUMNS:]
        while row and is_blank(row[-1]):
            row.pop()
        if row:
            require_within_limits(0, len(row))
            yield number, row


def _mark_uncalculated(rows: dict[int, list[Any]], values: Any, formulas: Any, never_calculated: bool) -> None:
    """Programs that cannot calculate save a formula with no value, or with 0 and a request to calculate on opening."""
    for (number, saved_row), (_, typed_row) in zip(_rows(values, False), _rows(formulas, False)):
        for place, (saved, typed) in enumerate(zip(saved_row, typed_row)):
            missing = saved.value is None and saved.data_type != "str"  # "str" is a formula that gave empty text
            if typed.data_type == "f" and (missing or (never_calculated and saved.value == 0)):
                _put(rows.setdefault(number, []), place, Uncalculated(getattr(typed.value, "text", typed.value)))


def _fill_merged(
    rows: dict[int, list[Any]], numbers: list[int], source: bytes, formats: dict[int, dict[int, str]]
) -> None:
    """A cell that is merged down the table holds for each of its rows."""
    from openpyxl.utils import column_index_from_string

    filled = 0
    for letters, top, bottom in _MERGED.findall(source):
        place = column_index_from_string(letters.decode()) - 1
        spanned = numbers[bisect_left(numbers, int(top)) : bisect_right(numbers, int(bottom))]
        if spanned and spanned[0] == int(top) and place < len(rows[spanned[0]]):
            filled += len(spanned)
            if filled > MOST_CELLS:
                raise ValueError("merged cells overlap")
            for number in spanned[1:]:
                _put(rows[number], place, rows[spanned[0]][place])
            if spanned[0] in formats.get(place, {}):
                formats[place].update(dict.fromkeys(spanned, formats[place][spanned[0]]))


def _put(row: list[Any], place: int, cell: Any) -> None:
    require_within_limits(0, place + 1)
    row.extend([None] * (place + 1 - len(row)))
    row[place] = cell
