"""A table that was read: the wanted columns as text or SI, every column as it came, and the faults of each row."""

from __future__ import annotations

import datetime
import logging
import math
import re
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.places import in_file, shown
from kingpost.formats.quantities import Measure
from kingpost.formats.tables.columns import size_of
from kingpost.formats.tables.grid import Remark, Uncalculated, is_blank
from kingpost.formats.tables.number_formats import Formatted
from kingpost.formats.tables.numerals import AmbiguousNumberError, Numerals, unambiguous, with_other_minus
from kingpost.legible import letters_of
from kingpost.rules import Flags, Floats
from kingpost.spelling import plain

_LOG = logging.getLogger(__name__)
_MOST_LOGGED = 5
# By the unit of a bare number, more than any table means. Forces and prices have no such bound.
_GREATEST = {"m": 100, "mm": 3000, "degrees": 180, "MPa": 1300, "": 2}
_THREE_PLACES, _WHOLE = re.compile(r"-?[1-9]\d{0,2}\.\d{3}"), re.compile(r"-?[1-9]\d*")
_DASHES = ("-", "--", "–", "—", "−")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9]\d{0,9})(?:\.\d{1,9})?")
_UNCALCULATED = "The formula was saved without its value: open the workbook in a spreadsheet program and save it"


class Field(NamedTuple):
    """One column of the file. `name` is that of the wanted column, if it is one."""

    heading: str
    place: int
    cells: Sequence[Any]
    name: str = ""
    measure: Measure | None = None
    unit: str = ""


class _Value(NamedTuple):
    si: float
    repeated: Any
    fault: str = ""


class Table:
    """Rows count from 0, below the header. A wanted column that the file lacks reads as empty.

    Attributes:
        faults: For each row that has one, its first fault, which names the cell.
        warnings: What the file says that may bear on its numbers, and was not acted on.
        titles: The rows above the header, and a sheet's name and comments.
        others: The columns that are not wanted ones.
    """

    def __init__(
        self, path: str, fields: Sequence[Field], row_numbers: Sequence[int], titles: Sequence[Remark], delimiter: str
    ) -> None:
        self.path, self.row_numbers, self.titles = path, row_numbers, titles
        self.faults: dict[int, str] = {}
        self.warnings: dict[str, str] = {}
        self.others = [field for field in fields if not field.name]
        self.fields, self._from_text = fields, bool(delimiter)
        self._wanted = {field.name: field for field in fields if field.name}
        measured = (cell for field in fields if field.measure for cell in set(field.cells))
        self._numerals = Numerals(
            (cell for cell in measured if type(cell) is str), delimiter, _has_decimal_points(fields)
        )
        self._texts: dict[str, list[str]] = {}
        self._numbers: dict[str, Floats] = {}
        self._repeated: dict[str, list[Any]] = {}
        for field in self._wanted.values():
            if field.measure:
                self._read_numbers(field, field.measure)
            else:
                self._read_texts(field)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def __contains__(self, name: str) -> bool:
        return name in self._wanted

    def field(self, name: str) -> Field:
        return self._wanted[name]

    def texts(self, name: str) -> list[str]:
        """Without stray spaces, and "" where the cell is empty."""
        return self._texts[name] if name in self else [""] * len(self)

    def numbers(self, name: str) -> Floats:
        """In SI, and NaN where the cell is empty or at fault."""
        return self._numbers[name] if name in self else np.full(len(self), np.nan)

    def refuse(self, rows: Flags | Iterable[int], name: str, cause: str) -> None:
        """Record a fault in one column of some rows, given as a mask or by index. `{}` stands for the cell."""
        indices = np.flatnonzero(rows).tolist() if isinstance(rows, np.ndarray) and rows.dtype == bool else rows
        field = self._wanted.get(name)
        for row in indices:
            if row not in self.faults:
                number = self.row_numbers[row]
                place = f"Cell {letters_of(field.place)}{number}" if field else f"Row {number}"
                cell = f"{field.cells[row]} {field.unit}".strip() if field and "{}" in cause else ""
                self.faults[int(row)] = f"{place} ({name}): {cause.replace('{}', cell) if cell else cause}"

    def warn(self, about: str, text: str) -> None:
        """Once, however many rows or columns share the words that it is `about`."""
        self.warnings.setdefault(about, text)

    def log_warnings(self) -> None:
        """For a table that has no results to show them with."""
        for text in list(self.warnings.values())[:_MOST_LOGGED]:
            _LOG.warning("Warning: %s: %s", self.path, text)

    def require_faultless(self) -> None:
        """For a table that is of no use unless every row can be read."""
        with in_file(self.path):
            if self.faults:
                raise InputError(self.faults[min(self.faults)])

    def repeated(self, typed: bool = False) -> list[tuple[str, Sequence[Any]]]:
        """Every column, to be written again. Quantities keep their units, and take a decimal point.

        Args:
            typed: Whether other text that is a plain number should become one, as a workbook needs.
        """
        others = _typed if typed and self._from_text else list
        return [(field.heading, self._repeated.get(field.name) or others(field.cells)) for field in self.fields]

    def _read_texts(self, field: Field) -> None:
        spelt = {cell: _text(cell) for cell in set(field.cells)}
        self._texts[field.name] = [spelt[cell] for cell in field.cells]
        self.refuse(
            [row for row, cell in enumerate(field.cells) if type(cell) is Uncalculated], field.name, _UNCALCULATED
        )

    def _read_numbers(self, field: Field, measure: Measure) -> None:
        # True would otherwise share a key with 1.
        cells = field.cells if self._from_text else [str(cell) if type(cell) is bool else cell for cell in field.cells]
        distinct = {cell: self._value(cell, measure, field.unit) for cell in set(cells)}
        negatives = (cell for cell, value in distinct.items() if value.si < 0)
        for cell in with_other_minus(negatives):
            cause = (
                f"{shown(cell)} may be negative, but other cells of this column have a minus sign: give it one, or none"
            )
            distinct[cell] = _Value(math.nan, f"{cell}?", cause)
        values = [distinct[cell] for cell in cells]
        self._numbers[field.name] = np.array([value.si for value in values], dtype=float)
        self._repeated[field.name] = [value.repeated for value in values]
        for row in [row for row, value in enumerate(values) if value.fault]:
            self.refuse([row], field.name, values[row].fault)

    def _value(self, cell: Any, measure: Measure, heading_unit: str) -> _Value:
        if is_blank(cell) or (isinstance(cell, str) and cell.strip() in _DASHES):
            return _Value(math.nan, cell)
        if isinstance(cell, Uncalculated):
            return _Value(math.nan, cell, _UNCALCULATED)
        if isinstance(cell, (datetime.date, datetime.time, datetime.timedelta)):
            cause = "The spreadsheet has turned this into a date: format the cell as a number and type it again"
            return _Value(math.nan, cell, cause)
        if isinstance(cell, Formatted):
            return _formatted(cell, measure, heading_unit)
        try:
            parts = self._numerals.read(cell) if isinstance(cell, str) else (cell, "")
            size = parts and size_of(parts[1] or heading_unit, measure)
            if not parts or not size:
                units = f"with no unit, or one such as {', '.join(measure.units)}" if measure.units else "with no unit"
                raise InputError(f"Expected {measure.kind}, not {shown(cell)}: give one number {units}")
            number, unit = parts
            measure(number)  # refuses what is not finite
            if unit == "T":
                raise InputError(f"The T in {shown(cell)} may be tension or tonnes: leave it out, or write t")
            return _Value(number * size, f"{unambiguous(number)} {unit}" if unit else number)
        except AmbiguousNumberError as error:
            # Marked, because among the decimal points of an output it would no longer look ambiguous.
            return _Value(math.nan, f"{cell}?", str(error))
        except InputError as error:
            return _Value(math.nan, cell, str(error))


def _has_decimal_points(fields: Sequence[Field]) -> bool:
    """Whether some number is absurd with thousands, as a length of 3.000 m is, and no column looks grouped."""
    is_absurd = False
    for field, measure in ((field, field.measure) for field in fields if field.measure):
        texts = [cell.strip() for cell in set(field.cells) if type(cell) is str]
        most = max((abs(float(text)) * 1000 for text in filter(_THREE_PLACES.fullmatch, texts)), default=0)
        if bound := _GREATEST.get("".join(measure.units[:1])):
            is_absurd |= most * (size_of(field.unit, measure) or 0) > bound * measure.scale
        elif most and any(map(_WHOLE.fullmatch, texts)):
            return False  # -310 and -1.250, whose length of 3.000 may be in mm
    return is_absurd


def _formatted(cell: Formatted, measure: Measure, heading_unit: str) -> _Value:
    digits, _, unit = cell.partition(" ")
    number, size = float(digits), size_of(unit, measure)
    if not size or unit == "T" or not math.isfinite(number * size):
        cause = f"which is no sure unit of {measure.kind}"
    elif heading_unit and size != size_of(heading_unit, measure):
        cause = f"and the heading says {shown(heading_unit)}"
    else:
        return _Value(number * size, f"{unambiguous(number)} {unit}")
    mend = "format it as a plain number, with its unit in the heading"
    return _Value(math.nan, f"{cell}?", f"The cell's format shows {shown(unit)}, {cause}: {mend}")


def _text(cell: Any) -> str:
    text = "" if cell is None else f"{cell:.15g}" if isinstance(cell, float) else " ".join(plain(str(cell)).split())
    return "" if text in _DASHES else text


def _typed(cells: Sequence[str]) -> list[Any]:
    """Only where nothing is lost: 007 and 1.10 may be names."""
    numbers = {cell: float(cell) for cell in set(cells) if _PLAIN_NUMBER.fullmatch(cell)}
    exact = {cell: number for cell, number in numbers.items() if f"{number:.15g}" == cell or cell[0] == "-"}
    return [exact.get(cell, cell) for cell in cells]
