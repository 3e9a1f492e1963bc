"""Tell which of the wanted columns a heading names, and in what unit."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, NamedTuple

from kingpost.errors import InputError
from kingpost.formats.quantities import Measure

OWN_COLUMN = "If the column is only for your own use, start its name with #"

_LONGEST_HEADING = 80
_BRACKETED = re.compile(r"(.*?)[\[({]([^\[({]*)[\])}]")
_BEFORE_UNIT = re.compile(r"[\s_,/]+(?:in )?|(?=°)")
_GREEK = str.maketrans({"θ": "theta", "ϑ": "theta", "ψ": "psi", "γ": "gamma"})
_NO_UNIT = ("", "-", "–", "—", "/")
# Ordinary headings that are one letter from a wanted one.
_WORDS = ("node", "mode", "note", "grid", "group", "trade", "action", "tension", "height", "weight", "uf")


class Column(NamedTuple):
    """A wanted column: of quantities if it has a measure, or else of text."""

    name: str
    measure: Measure | None = None
    aliases: tuple[str, ...] = ()
    required: bool = False


class Headings:
    """The wanted columns, by every spelling."""

    def __init__(self, columns: Sequence[Column]) -> None:
        self._columns = columns
        self._by_key = {key_of(name): column for column in columns for name in (column.name, *column.aliases)}

    def match(self, heading: Any) -> tuple[Column, str] | None:
        """The column, and the unit as written, of a heading such as `length`, `Length [ft]` or `length_ft`."""
        if not isinstance(heading, str) or len(heading.strip()) > _LONGEST_HEADING or is_set_aside(heading):
            return None
        name, unit = name_and_unit(heading)
        for split in _BEFORE_UNIT.finditer(name) if not unit and key_of(name) not in self._by_key else ():
            column, ending = self._by_key.get(key_of(name[: split.start()])), name[split.end() :]
            if column and column.measure and size_of(ending, column.measure):
                return column, ending
        column = self._by_key.get(key_of(name))
        if column and column.measure and not unit and name.endswith("°"):
            unit = "°"
        return column and (column, unit)

    def score(self, row: Sequence[Any]) -> int:
        return len({found[0].name for found in map(self.match, row) if found})

    def resembled(self, heading: str) -> list[Column]:
        """The columns of which an unknown heading may be a misspelling."""
        name = name_and_unit(heading)[0]
        if is_set_aside(heading) or key_of(name) in _WORDS:
            return []
        splits = [(name, ""), *((name[: at.start()], name[at.end() :]) for at in _BEFORE_UNIT.finditer(name))]
        return [
            column
            for column in self._columns
            for start, unit in splits
            if any(_one_slip(key_of(start), key_of(known)) for known in _telling_names(column))
            and (not unit or (column.measure and size_of(unit, column.measure)))
        ]


def is_set_aside(heading: str) -> bool:
    """A heading that starts with # is the user's own, whatever it looks like."""
    return heading.lstrip().startswith("#")


def name_and_unit(heading: str) -> tuple[str, str]:
    tidy = " ".join(heading.split())[:_LONGEST_HEADING]
    parts = _BRACKETED.fullmatch(tidy)
    return (parts[1].strip(), bare_unit(parts[2])) if parts else (tidy, "")


def bare_unit(text: str) -> str:
    """Without brackets, and empty for a dash."""
    unit = text.strip().strip("[](){}").strip()
    return "" if unit in _NO_UNIT else unit


def key_of(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).lower().translate(_GREEK))


def size_of(unit: str, measure: Measure) -> float | None:
    """One `unit` in SI, or None if it is no unit of this measure."""
    if not unit or unit in measure.units[:1] or (not measure.units and unit.lower() == "unitless"):
        return measure.scale
    try:
        return measure(f"1 {unit}") if unit[0].isalpha() or unit[0] in "°/€$£¥₹" else None
    except InputError:
        return None


def _telling_names(column: Column) -> list[str]:
    """A short alias is one letter from too many other words."""
    return [column.name, *(alias for alias in column.aliases if len(alias) > 5)]


def _one_slip(typed: str, known: str) -> bool:
    """Whether one letter was added, dropped, changed or swapped."""
    if typed == known:
        return False
    if max(len(typed), len(known)) < 4:  # all such names are that close, so only the likeliest slips count
        slips = (f"{known}s", known + known[-1], *([known[::2]] if len(known) == 3 else []))
        return known != "id" and (typed in slips or sorted(typed) == sorted(known))
    same = next((i for i, (a, b) in enumerate(zip(typed, known)) if a != b), min(len(typed), len(known)))
    a, b = typed[same:], known[same:]
    return a[1:] in (b, b[1:]) or a == b[1:] or a == b[1::-1] + b[2:]
