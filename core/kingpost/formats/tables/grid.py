"""What the readers and writers of both file types share."""

from __future__ import annotations

from collections.abc import Sequence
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


class Grid(NamedTuple):
    """The rows that are not empty, from the header on, and their numbers as a spreadsheet shows them."""

    rows: list[list[Any]]
    numbers: list[int]
    title: str  # all that stands above the header
    delimiter: str = ""  # empty for a workbook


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


def title_of(rows: Sequence[Sequence[Any]]) -> str:
    return " ".join(str(cell) for row in rows for cell in row if not is_blank(cell))


def require_within_limits(rows: int, columns: int) -> None:
    sizes = ((rows, MOST_ROWS, "rows"), (columns, MOST_COLUMNS, "columns"), (rows * columns, MOST_CELLS, "cells"))
    for size, limit, what in sizes:
        if size > limit:
            raise InputError(f"The table is over the limit of {limit:,} {what}: split it")
