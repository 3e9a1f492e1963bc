"""Names and users' text, made fit to be shown."""

import re
from collections.abc import Iterable

# Control characters but for tabs and line ends, the marks that reverse writing, and what is no character at all.
_UNSHOWN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def legible(text: str) -> str:
    """With a space for each character that would steer a terminal, or that HTML, XML or a CSV reader refuses."""
    return _UNSHOWN.sub(" ", text)


def some_names(names: Iterable[str], most: int = 8, separator: str = ", ") -> str:
    """The first few, and how many more there are."""
    every = list(names)
    return separator.join(every[:most]) + (f" and {len(every) - most} more" if len(every) > most else "")


def letters_of(number: int) -> str:
    """A for 0 and AA for 26, as a sheet's columns and a building's grid lines are named."""
    return (letters_of(number // 26 - 1) if number >= 26 else "") + chr(ord("A") + number % 26)


def one_line(text: str) -> str:
    """With a space for each line break, which a name may hold."""
    return " ".join(text.splitlines())


def as_lines(lines: Iterable[str]) -> str:
    return "\n".join(map(one_line, lines))
