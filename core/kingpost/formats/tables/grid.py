"""What the readers and writers of both file types share."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any, Callable, NamedTuple

from kingpost.errors import InputError

MOST_ROWS = 1_000_000
MOST_COLUMNS = 500
MOST_CELLS = 50_000_000
MOST_TITLE_ROWS = 100

# Called with what is being done, the rows done, and the rows in all, which is 0 if unknown.
Progress = Callable[[str, int, int], None]
# How many of the wanted columns a row names.
Score = Callable[[Sequence[Any]], int]


class Uncalculated(str):
    """A formula that was saved without its value."""


class Remark(NamedTuple):
    """Some words in the file, and their place as a message names it."""

    where: str
    text: str
    cells: Sequence[Any] = ()  # if it is a whole row


class Grid(NamedTuple):
    """The rows that are not empty, from the header on, and their numbers as a spreadsheet shows them."""

    rows: list[list[Any]]
    numbers: list[int]
    titles: list[Remark]  # the rows above the header, and a sheet's name and comments
    delimiter: str = ""  # empty for a workbook
    formats: Mapping[int, Mapping[int, str]] = {}  # the number formats that show text, by column and row number


def unwatched(stage: str, done: int, total: int) -> None:
    """The progress that nobody is shown."""


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def header_among(rows: Sequence[Sequence[Any]], score: Score) -> tuple[int, int]:
    """The best score among the first rows, and the first row to rival it, so that no table is taken for a title."""
    scores = [score(row) for row in rows[:MOST_TITLE_ROWS]] or [0]
    best = max(scores)
    return best, next(place for place, found in enumerate(scores) if rivals(found, best))


def rivals(found: int, best: int) -> bool:
    """Whether a row names so many columns that it is a header too."""
    return found >= min(best, max(3, 0.6 * best))


def remark_in(number: int, row: Sequence[Any]) -> Remark:
    return Remark(f"Row {number}", " ".join(str(cell).strip() for cell in row if not is_blank(cell)), row)


def require_within_limits(rows: int, columns: int) -> None:
    sizes = ((rows, MOST_ROWS, "rows"), (columns, MOST_COLUMNS, "columns"), (rows * columns, MOST_CELLS, "cells"))
    for size, limit, what in sizes:
        if size > limit:
            raise InputError(f"The table is over the limit of {limit:,} {what}: split it")
