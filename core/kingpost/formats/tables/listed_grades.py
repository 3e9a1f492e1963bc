"""The grades that a list of sizes names. They set nothing, but a project must not count on a stronger steel."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.columns import name_and_unit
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
    fy: float  # of the thinnest parts; NaN if the words are not known
    said: str


def grades_of_rows(table: Table, source: str) -> list[ListedGrade | None]:
    """The weakest that each row names, or else that of the titles and headings."""

    def weakest(remarks: list[tuple[Remark, bool]]) -> ListedGrade | None:
        found = [
            ListedGrade(fy, f"{each.where} of {source} says {shown(each.text)}")
            for each, is_headed in remarks
            if not math.isnan(fy := _strength(each.text)) or (is_headed and re.search(r"\d", each.text))
        ]
        return min(found, key=lambda grade: (math.isnan(grade.fy), grade.fy), default=None)

    fields = [field for field in heeded(table.fields) if field.name in ("", "section")]
    headed = [bool(_HEADING.fullmatch(words_of(name_and_unit(field.heading)[0]))) for field in fields]
    of_all = weakest([(each, False) for each in (*table.titles, *map(heading_of, heeded(table.others)))])
    rows = ([note_at(table, field, row) for field in fields] for row in range(len(table)))
    return [weakest(list(zip(notes, headed))) or of_all for notes in rows]


def _strength(text: str) -> float:
    words = words_of(text)
    found = [int(each) * MPa for each in _EUROPEAN.findall(words)]
    found += [fy for pattern, fy in _OTHERS.items() if pattern.search(words)]
    if found or not re.fullmatch(r"(?:s|a|astm a|sans) ?\d.*|350w", words):
        return min(found, default=math.nan)
    try:
        return material(text).steps[0].fy
    except InputError:
        return math.nan
