"""Read the numbers of one table, whose other numbers tell whether 1,250 is a thousand or one and a quarter."""

from __future__ import annotations

import re
from collections.abc import Iterable

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.spelling import plain

_LONGEST = 60
_SIGNS = str.maketrans("−–‐‑’", "----'")
_CELL = re.compile(r"([+-]?) ?([\d.,][\d.,' ]*?)((?:[eE][+-]?\d{1,3})?) ?([A-Za-z°].*)?", re.ASCII)
# Read the same in any table, like most cells, so worth a short cut.
_PLAIN = re.compile(r"-?\d{1,15}(?:\.(?:\d{1,2}|\d{4,20}))?", re.ASCII)
_ACCOUNTED = re.compile(
    r"\( ?([\d.,][^()]*?) ?\)( ?[A-Za-z°].*)?|([\d.,][\d.,' ]*?)(?<=\d) ?-( [A-Za-z°].*)?", re.ASCII
)
_WHOLE_PRICE = re.compile(r"(?<=\d)[.,]--?$")  # 1200,- is not negative
_EITHER = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_UNGROUPED = re.compile(r"\d+([.,]?)\d*|([.,])\d+")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
_OTHER = {".": ",", ",": "."}


class AmbiguousNumberError(InputError):
    """A point or a comma may mark either decimals or thousands."""


class Numerals:
    """The way in which one table writes numbers."""

    def __init__(self, texts: Iterable[str], delimiter: str, likely_points: bool = False) -> None:
        decimal, grouping = set(), set()
        for text in texts:
            parts = _parts(text) if "," in text or ("." in text and ("." not in decimal or "." in text[:-4])) else None
            marks = _marks(parts[2]) if parts and not _EITHER.fullmatch(parts[2]) else None
            if marks:
                grouping.add(marks[0])
                decimal.add(marks[1] or _OTHER.get(marks[0], ""))
        points, commas, semicolons = "." in decimal, "," in decimal, delimiter == ";"
        # Whether the mark in 1.250 or 1,250 is a decimal one. A mark that is left out stays ambiguous.
        self._is_decimal: dict[str, bool] = {}
        if not commas and (points or delimiter == "," or (likely_points and not semicolons)):
            self._is_decimal["."] = True
        elif not points and "." in grouping:
            self._is_decimal["."] = False
        if not points and (commas or semicolons):
            self._is_decimal[","] = True
        elif points and not commas and ("," in grouping or not semicolons):
            self._is_decimal[","] = False

    def read(self, text: str) -> tuple[float, str] | None:
        """The number and the unit after it, or None if the text is no such thing."""
        if _PLAIN.fullmatch(text):
            return float(text), ""
        parts = _parts(text)
        if parts is None:
            return None
        sign, digits, exponent, unit = parts.groups("")
        either = None if exponent else _EITHER.fullmatch(digits)
        if either and either[1] not in self._is_decimal:
            mark = either[1]
            raise AmbiguousNumberError(
                f"The {'comma' if mark == ',' else 'point'} in {shown(text)} may mark thousands or decimals: "
                f"write {sign}{digits.replace(mark, '')} or {sign}{digits}0"
            )
        marks = (either[1], "") if either and not self._is_decimal[either[1]] else _marks(digits)
        if marks is None:
            return None
        return float(sign + digits.replace(marks[0], "").replace(",", ".") + exponent), unit


def unambiguous(number: float) -> str:
    """As any table reads it that has no decimal commas."""
    text = f"{number:.15g}"
    return f"{text}0" if _EITHER.fullmatch(text.lstrip("-")) else text


def with_other_minus(negatives: Iterable[object]) -> list[str]:
    """Of a column's negative cells, those such as (40) or 40-, if the others have a plain minus sign.

    Brackets or a dash may then mean something else, such as a second load case, and a wrong sign can pass a joint.
    """
    cells = list(negatives)
    accounted = [cell for cell in cells if isinstance(cell, str) and cell[0] != "-" and _tidy(cell)[0] != "-"]
    return accounted if len(accounted) < len(cells) else []


def _tidy(text: str) -> str:
    """Empty for what is too long to be a number."""
    tidy = " ".join(plain(text).split())
    return "" if len(tidy) > _LONGEST else tidy if tidy.isascii() else tidy.translate(_SIGNS)


def _parts(text: str) -> re.Match[str] | None:
    tidy = _tidy(text)
    if parts := _CELL.fullmatch(tidy):
        return parts
    negative = _ACCOUNTED.fullmatch(tidy)
    return _CELL.fullmatch("-" + "".join(negative.groups("")) if negative else _WHOLE_PRICE.sub("", tidy))


def _marks(digits: str) -> tuple[str, str] | None:
    """The marks of thousands and of decimals, each empty if there is none."""
    if ungrouped := _UNGROUPED.fullmatch(digits):
        return "", ungrouped[1] or ungrouped[2] or ""
    grouped = _GROUPED.fullmatch(digits)
    return (grouped[1], grouped[2] or "") if grouped else None
