"""CSV text to rows, and columns to CSV."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import Any

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.tables.grid import (
    MOST_COLUMNS,
    MOST_TITLE_ROWS,
    Grid,
    Progress,
    Score,
    header_among,
    remark_in,
    require_within_limits,
)
from kingpost.legible import legible

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_END = "\x01"  # no text holds it, and a quotation mark that is never closed swallows it
_SAMPLE = 1_000_000
_BATCH = 20_000
_FORMULA_START = re.compile(r"\s*[=+\-@]")
_HARMLESS = re.compile(r"\s*(?:-|[+-][\d.,]+(?:[eE][+-]?\d+)?(?: ?[A-Za-z°]+(?:[ -][a-z]+)?)?)\s*")
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def read_grid(text: str, score: Score) -> Grid:
    declared = _DECLARED.match(text)
    text = text[declared.end() :] if declared else text
    delimiter = declared[1] if declared and declared[1] != '"' else _delimiter(text[:_SAMPLE], score)
    rows, numbers = [], []
    for number, row in _filled_rows(f"{text}\n{_END}", delimiter):
        if len(row) > MOST_COLUMNS and not "".join(row[MOST_COLUMNS:]).strip():
            del row[MOST_COLUMNS:]
        rows.append(row)
        numbers.append(number)
        if len(row) > MOST_COLUMNS or not len(rows) % 1000:
            require_within_limits(len(rows) - MOST_TITLE_ROWS, len(row))
    if rows.pop() != [_END]:
        raise _open_quote(numbers[-1])
    start = header_among(rows, score)[1]
    grid = Grid(rows[start:], numbers[start:-1], list(map(remark_in, numbers, rows[:start])), delimiter)
    if '"' in text:
        _refuse_swallowed_rows(grid)
    if "'" in text:
        for row in grid.rows:
            row[:] = [cell[1:] if cell[:1] == "'" and _FORMULA_START.match(cell, 1) else cell for cell in row]
    return grid


def _filled_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    number = 0
    try:
        for number, row in enumerate(csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), 1):
            if "".join(row).strip():
                yield number, row
    except csv.Error:
        raise InputError(f"Row {number + 1} has a cell that is too long: is a quotation mark left open?") from None


def _delimiter(text: str, score: Score) -> str:
    trials = {choice: _trial(text, choice, score) for choice in _DELIMITERS}
    best = max(trials, key=lambda choice: trials[choice][0])
    if best == "," and trials[best][1] == 1 and re.search(r"\d,\d", text):
        # A spreadsheet saves a single column with no delimiter, so it need not quote a decimal comma.
        return max(_DELIMITERS[1:], key=trials.__getitem__)
    return best


def _trial(text: str, delimiter: str, score: Score) -> tuple[int, int]:
    """The header's score, and its number of cells."""
    try:
        rows = [row[:MOST_COLUMNS] for _, row in islice(_filled_rows(text, delimiter), MOST_TITLE_ROWS)]
    except InputError:
        return 0, 0
    best, place = header_among(rows, score)
    return best, len(rows[place]) if rows else 0


def _refuse_swallowed_rows(grid: Grid) -> None:
    """Two stray quotation marks, such as ditto marks, turn the rows between them into one cell."""
    for number, row in zip(grid.numbers, grid.rows):
        for cell in row:
            if "\n" in cell and cell.count(grid.delimiter) >= max(len(grid.rows[0]) - 1, 2):
                raise _open_quote(number)


def _open_quote(row: int) -> InputError:
    return InputError(f"Row {row} opens a quotation mark that it does not close: remove or close it")


def csv_bytes(headings: Sequence[str], columns: Sequence[Any], progress: Progress) -> bytes:
    """Commas and decimal points. Excel needs a byte-order mark to see UTF-8; plain ASCII is spared it."""
    count = len(columns[0]) if columns else 0
    parts = [(",".join(map(_field, headings)) + "\r\n").encode("utf-8", "replace")]
    for start in range(0, count, _BATCH):
        progress("Writing", start, count)
        rows = zip(*(_fields(column[start : start + _BATCH]) for column in columns))
        parts.append(("\r\n".join(map(",".join, rows)) + "\r\n").encode("utf-8", "replace"))
    mark = b"" if all(part.isascii() for part in parts) else codecs.BOM_UTF8
    return b"".join([mark, *parts])


def _fields(values: Any) -> list[str]:
    """Each distinct value is spelt once."""
    if isinstance(values, np.ndarray) and values.dtype.kind == "f":
        distinct, index = np.unique(values, return_inverse=True)
        spelt = np.array((("%.6g," * len(distinct)) % tuple((distinct + 0.0).tolist())).split(",")[:-1], dtype=object)
        spelt[np.isnan(distinct)] = ""
        return spelt[index].tolist()
    cells = values.tolist() if isinstance(values, np.ndarray) else values
    if {bool, float} <= (types := set(map(type, cells))) or {bool, int} <= types:
        return list(map(_field, cells))  # True and 1 are one key
    return list(map({cell: _field(cell) for cell in set(cells)}.__getitem__, cells))


def _field(cell: Any) -> str:
    if cell is None or cell != cell:
        return ""
    if isinstance(cell, (bool, np.bool_)):
        return "true" if cell else "false"
    if isinstance(cell, float):
        return f"{cell + 0.0:.15g}"
    text = legible(str(cell))
    if _FORMULA_START.match(text) and not _HARMLESS.fullmatch(text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text
