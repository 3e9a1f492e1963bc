"""Keep long lists short, and keep count of what is left out."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from string import digits
from typing import Generic, TypeVar

from kingpost import legible
from kingpost.design.verdicts import Result, worst_first

MOST_ROWS = 200

Row = TypeVar("Row")


@dataclass(frozen=True)
class Listing(Generic[Row]):
    rows: Sequence[Row]
    total: int

    @property
    def left_out(self) -> int:
        return self.total - len(self.rows)


def first_of(rows: Iterable[Row], most: int = MOST_ROWS) -> Listing[Row]:
    every = list(rows)
    return Listing(every[:most], len(every))


def gathered(pairs: Iterable[tuple[Row, str]]) -> list[tuple[Row, list[str]]]:
    """Each distinct thing, with the places that have it."""
    alike: dict[str, tuple[Row, list[str]]] = {}  # by text, since a script may give a vector as a list
    for thing, place in pairs:
        alike.setdefault(repr(thing), (thing, []))[1].append(place)
    return list(alike.values())


def worst_of(results: Iterable[Result], most: int = MOST_ROWS) -> Listing[Result]:
    """All in their own order, or only the worst if they are too many."""
    every = list(results)
    return first_of(every if len(every) <= most else worst_first(every), most)


def as_a_run(names: Sequence[str]) -> str:
    """W1, W2 and W3 as "W1 to W3". Any others are listed."""
    letters = names[0].rstrip(digits)
    first = int(names[0][len(letters) :] or 0)
    is_run = len(names) > 2 and list(names) == [f"{letters}{first + step}" for step in range(len(names))]
    return f"{names[0]} to {names[-1]}" if is_run else ", ".join(names)


def some_names(names: Iterable[str], most: int = 40, separator: str = ", ") -> str:
    """A page has room for more of them than a message."""
    return legible.some_names(names, most, separator)
