"""The columns that a check adds to a table."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from kingpost.design.shell.cases import Case
from kingpost.design.shell.results import NO_RESULT, ShellCheck
from kingpost.formats.tables.columns import key_of, name_and_unit
from kingpost.formats.tables.table import Field, Table
from kingpost.rules import Flags, Floats
from kingpost.rules.quantities import MEGAPASCALS, Unit, format_number
from kingpost.sections.arrays import Properties

PASSED, FAILED, NOT_COVERED, ERROR, NO_VERDICT = "passed", "failed", "not covered", "error", "no verdict"

_VERDICT = ("utilisation", "mode", "valid", "status", "provisional", "notes", "error")
_SIGNS = str.maketrans({"°": " deg", "²": "2", "³": "3", "≤": "<=", "≥": ">=", "×": "x", "−": "-", "–": "-"})


class ShellCase(NamedTuple):
    row: int
    first: int  # the table's number for the first of its braces
    case: Case


class Results:
    """A table's rows with what was found for each. Rows are given as arrays of indices."""

    def __init__(self, table: Table, quantities: Mapping[str, Unit], default_code: str | None) -> None:
        self.table, self._units, self._default_code = table, dict(quantities), default_code
        count = len(table)
        self.quantities = {name: np.full(count, np.nan) for name in quantities}
        self.utilisation, self.mode = np.full(count, np.nan), np.full(count, "", dtype=object)
        self.valid, self.provisional, self.loaded, self.by_shell, self.no_result = np.zeros((5, count), bool)
        self.shell_cases: list[ShellCase] = []
        self.shell_checks: list[ShellCheck] = []
        self._notes: list[list[str]] = [[] for _ in range(count)]

    def note(self, rows: np.ndarray, text: str) -> None:
        for row in rows.tolist():
            self._notes[row].append(text)

    def note_each(self, rows: np.ndarray, texts: Iterable[Sequence[str]], prefix: str = "") -> None:
        for row, lines in zip(rows.tolist(), texts):
            self._notes[row] += [prefix + "; ".join(line.rstrip(".") for line in lines)] if prefix else lines

    def note_assumed_fu(self, rows: np.ndarray, fu: Floats) -> None:
        for strength in np.unique(fu[~np.isnan(fu)]):
            self.note(rows[fu == strength], f"fu is taken as {MEGAPASCALS.fixed(strength, 0)}: give fu or a grade")

    def leave_out(self, name: str) -> None:
        """Drop a result that no row has."""
        if np.isnan(self.quantities[name]).all():
            del self.quantities[name]

    @property
    def status(self) -> np.ndarray:
        judged = np.where(self.loaded, np.where(self.utilisation <= 1, PASSED, FAILED), NO_VERDICT)
        status = np.where(self.valid, judged, NOT_COVERED).astype(object)
        status[self.no_result] = NO_RESULT
        status[list(self.table.faults)] = ERROR
        return status

    def notes(self, row: int) -> str:
        return "" if row in self.table.faults else _sentences(tuple(self._notes[row]))

    def problem(self, row: int) -> str:
        """Why a row did not pass, in a line."""
        name = self.table.texts("id")[row] or f"Row {self.table.row_numbers[row]}"
        if self.valid[row]:
            return f"{name}: {self.mode[row]}, utilisation {format_number(self.utilisation[row])}"
        return f"{name}: {self.table.faults.get(row) or self.notes(row)}"

    def _is_result(self, heading: str) -> bool:
        return key_of(name_and_unit(heading)[0]) in {key_of(name) for name in (*self._units, *_VERDICT)}

    @property
    def unused(self) -> list[Field]:
        """The input's columns that are repeated and no more."""
        return [field for field in self.table.others if not (self._fed_back and self._is_result(field.heading))]

    def columns(self, workbook: bool) -> list[tuple[str, Any]]:
        """The input's and then the results. Earlier results are replaced; a user's own `notes` are kept."""
        table, rows, fed_back = self.table, range(len(self.table)), self._fed_back
        given = [
            (f"input {heading}" if self._is_result(heading) else heading, cells)
            for heading, cells in table.repeated(typed=workbook)
            if not (fed_back and self._is_result(heading))
        ]
        if self._default_code:
            given = self._with_codes(given)
        quantities = []
        for name, values in self.quantities.items():
            unit = self._units[name]
            quantities.append((name if unit.shown is unit else f"{name} [{unit}]", values / unit.shown.size))
        notes = [self.notes(row) for row in rows]
        verdict = (
            self._shown_utilisation(),
            self.mode,
            self.valid,
            self.status,
            self.provisional,
            notes if workbook else list(map(_in_ascii, notes)),
            [table.faults.get(row, "") for row in rows],
        )
        return [*given, *quantities, *zip(_VERDICT, verdict)]

    @property
    def _fed_back(self) -> bool:
        return {"utilisation", "provisional", "error"} <= {key_of(field.heading) for field in self.table.others}

    def _with_codes(self, given: list[tuple[str, Sequence[Any]]]) -> list[tuple[str, Sequence[Any]]]:
        """The output says which code each row was checked to."""
        codes = [text or self._default_code for text in self.table.texts("code")]
        if "code" not in self.table:
            return [*given, ("code", codes)]
        return [(heading, codes if heading == self.table.field("code").heading else cells) for heading, cells in given]

    def _shown_utilisation(self) -> Floats:
        """A check that fails must not be rounded to 1."""
        return np.where(self.utilisation > 1, np.maximum(self.utilisation, 1.00001), self.utilisation)


def places(flags: Flags) -> list[int]:
    return np.flatnonzero(flags).tolist()


def weakened(tubes: Properties) -> Properties:
    """With a lower fu, to find the rows whose results rest on it."""
    return tubes._replace(fu=0.9 * tubes.fu)


def differ(first: Iterable[Floats], second: Iterable[Floats]) -> Flags:
    """Where any pair does. NaN is the same as NaN."""
    return np.any([(a != b) & ((a == a) | (b == b)) for a, b in zip(first, second)], axis=0)


def _sentences(lines: tuple[str, ...]) -> str:
    return " ".join(line if line.endswith(".") else f"{line}." for line in dict.fromkeys(lines))


def _in_ascii(text: str) -> str:
    """So that a CSV file needs a byte-order mark, which trips simple readers, only for the user's own text."""
    return text if text.isascii() else re.sub(r"[^\x00-\x7f]", lambda sign: _spelt(sign[0]), text)


@cache
def _spelt(sign: str) -> str:
    name = unicodedata.name(sign, "")
    return name.split()[-1].lower().replace("lamda", "lambda") if name.startswith("GREEK") else sign.translate(_SIGNS)
