"""The grades that a list of sizes names. They set nothing, but a project must not count on a stronger steel."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from operator import itemgetter
from typing import NamedTuple

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.columns import name_and_unit
from kingpost.formats.tables.finishes import is_ticked
from kingpost.formats.tables.grid import Remark
from kingpost.formats.tables.remarks import heading_of, heeded, note_at, words_of
from kingpost.formats.tables.table import Table
from kingpost.sections import material
from kingpost.units import MPa, ksi

_HEADING = re.compile(
    r"(?:steel )?(?:grade|quality)|steel|material|fy|yield.*|(?:stahl)?(?:sorte|gute)|stahl|werkstoff|nuance.*|acier"
    r"|jakost.*|ocel|calidad|acero|grado"
)
_EUROPEAN = re.compile(r"\bs ?(185|195|235|275|355|420|460)(?:[jkmn]\w{0,3}|h)?\b")
_DUAL = re.compile(r"\b(?:dual|doubl|doppel|multi)", re.IGNORECASE)
_OTHERS = {
    re.compile(rf"\b(?:{words})\b"): fy
    for words, fy in {
        "st ?33": 185 * MPa,
        "r?st ?37|fe ?360": 235 * MPa,
        "st ?44|fe ?430": 275 * MPa,
        "st ?52|fe ?510": 355 * MPa,
        "300w": 300 * MPa,
        "a53": 35 * ksi,
        "a36": 36 * ksi,
        r"a ?500 (?:gr\w* )?a": 39 * ksi,
        r"a ?500 (?:gr\w* )?b": 46 * ksi,
    }.items()
}


class ListedGrade(NamedTuple):
    fy: float  # of the thinnest parts, in the strongest grade that is named; NaN if the words are not known
    said: str
    surely: float  # less than fy where the words leave open which of several grades the size comes in


def grades_of_rows(table: Table, source: str) -> list[ListedGrade | None]:
    """From the first of these to name any: a column of grades, ticks under grades, other cells, titles and headings."""

    def named(remarks: Iterable[Remark], is_headed: bool = False, has_all: bool = False) -> ListedGrade | None:
        found = [(fy, each) for each in remarks for fy in _strengths(each.text, is_headed)]
        if not found:
            return None
        fy, remark = max(found, key=lambda each: (not math.isnan(each[0]), each[0]))
        least, remark = (fy, remark) if has_all or _DUAL.search(remark.text) else min(found, key=itemgetter(0))
        return ListedGrade(fy, f"{remark.where} of {source} says {shown(remark.text)}", least)

    fields = [field for field in heeded(table.fields) if field.name in ("", "section")]
    headed = [field for field in fields if _HEADING.fullmatch(words_of(name_and_unit(field.heading)[0]))]
    of_all = named((*table.titles, *map(heading_of, heeded(table.others))))

    def of_row(row: int) -> ListedGrade | None:
        stated = named((note_at(table, field, row) for field in headed), is_headed=True)
        if stated and not math.isnan(stated.fy):
            return stated
        ticked = named((heading_of(field) for field in fields if is_ticked(field.cells[row])), has_all=True)
        return ticked or named(note_at(table, field, row) for field in fields) or stated or of_all

    return [of_row(row) for row in range(len(table))]


def _strengths(text: str, is_headed: bool) -> list[float]:
    words = words_of(text)
    found = [int(each) * MPa for each in _EUROPEAN.findall(words)]
    found += [fy for pattern, fy in _OTHERS.items() if pattern.search(words)]
    if not found and re.fullmatch(r"(?:s|a|astm a|sans) ?\d.*|350w", words):
        with suppress(InputError):
            return [material(text).steps[0].fy]
    return found or ([math.nan] if is_headed and re.search(r"\d", text) else [])
