"""The units that a workbook's number formats show beside the numbers, as `0 "kips"` does."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

from kingpost.formats.quantities import Measure
from kingpost.formats.tables.columns import bare_unit, size_of

_PIECE = re.compile(r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|(General|[0#?][0#?.,/]*(?:E[+-]0+)?)|(.)')
_TELLING = re.compile(r"[^\W\d_]|[°%]")
_PRIMES = {"'": "ft", "′": "ft", '"': "in", "''": "in", "″": "in"}


class Formatted(str):
    """A number with a decimal point, a space, and the text that its format shows."""


@lru_cache(maxsize=1024)
def labels_of(number_format: str) -> tuple[str, str]:
    """The text in front of the number, and behind it. Where the two signs differ in it, that of both."""
    sections: list[list[str]] = [[""]]
    for piece in _PIECE.finditer(number_format):
        if piece[5] == ";":
            sections.append([""])
        elif piece[4]:
            sections[-1].append("thousand " if piece[4].endswith(",") else "")  # a last comma divides by 1000
        else:
            sections[-1][-1] += "".join(piece.groups(""))
    front, behind = (
        " or ".join(dict.fromkeys(filter(None, (_label(section[end]) for section in sections[:2] if section[1:]))))
        for end in (0, -1)
    )
    return front, behind


def as_shown(number: Any, number_format: str, measure: Measure) -> Any:
    """The number alone, unless its format may change what it means."""
    front, behind = labels_of(number_format)
    label = behind or (front if front and size_of(front, measure) else "")
    # T for a positive number and C for a negative one agree with the signs.
    if not label or not number or label in ("thousand", "T or C") or (label == "%" and not measure.units):
        return number
    is_currency = not size_of(label, measure) and label != "%" and " " not in label and size_of(f"{label}/t", measure)
    return number if is_currency else Formatted(f"{number:.15g} {label}")


def _label(text: str) -> str:
    label = bare_unit(text)
    return _PRIMES.get(label) or (label if _TELLING.search(label) else "")
