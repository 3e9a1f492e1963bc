"""What a table says in words, outside the cells that are read."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator

import numpy as np

from kingpost.formats.tables.columns import is_set_aside
from kingpost.formats.tables.grid import Remark, is_blank, remark_in
from kingpost.formats.tables.table import Field, Table
from kingpost.legible import letters_of

_ACCENT = re.compile("[\u0300-\u036f]")
_SPELT = str.maketrans({"ß": "ss", "β": "beta", "μ": "mu", "−": "-", "–": "-"})
_DIGITS = str.maketrans("123456789", "0" * 9)


def unaccented(text: str) -> str:
    """So that one pattern serves for `Kräfte` and `síly`, however they were typed."""
    return text if text.isascii() else _ACCENT.sub("", unicodedata.normalize("NFKD", text)).translate(_SPELT)


def words_of(text: str) -> str:
    """In lower case, with one space between words."""
    return " ".join(re.findall(r"[^\W_]+", unaccented(text).lower()))


def heeded(fields: Iterable[Field]) -> list[Field]:
    return [field for field in fields if not is_set_aside(field.heading)]


def captions(table: Table, others: Iterable[Field]) -> list[Remark]:
    """What speaks of the whole table: its titles, a heading with nothing under it, and rows with no quantity."""
    found = [*table.titles, *(heading_of(field) for field in heeded(others) if all(map(is_blank, field.cells)))]
    fields, seen = heeded(table.fields), set()
    numbers = [table.numbers(field.name) for field in fields if field.measure]
    for row in np.flatnonzero(np.isnan(numbers).all(axis=0)).tolist() if numbers else ():
        remark = remark_in(table.row_numbers[row], [field.cells[row] for field in fields])
        if (pattern := remark.text.translate(_DIGITS)) not in seen:
            seen.add(pattern)
            found.append(remark)
    return found


def heading_of(field: Field) -> Remark:
    return Remark(f"The heading of column {letters_of(field.place)}", field.heading)


def notes(table: Table, field: Field) -> Iterator[Remark]:
    """The column's texts. Of those that differ in their digits alone, the first."""
    seen = set()
    for row, cell in enumerate(field.cells):
        if isinstance(cell, str) and (pattern := cell.translate(_DIGITS)) not in seen:
            seen.add(pattern)
            if cell.strip():
                yield note_at(table, field, row)


def note_at(table: Table, field: Field, row: int) -> Remark:
    return Remark(f"Cell {letters_of(field.place)}{table.row_numbers[row]}", str(field.cells[row]).strip())
