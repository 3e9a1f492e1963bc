"""Refuse bare numbers whose unit is stated elsewhere: forces in tonnes would pass as kilonewtons."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.columns import bare_unit, size_of
from kingpost.formats.tables.grid import Remark
from kingpost.formats.tables.remarks import captions, heeded, notes, unaccented, words_of
from kingpost.formats.tables.table import Field, Table
from kingpost.legible import letters_of


class _Units(NamedTuple):
    """Units that a bare number is not in, as patterns. Only the `unmistakable` count with no word to lead to them."""

    kinds: tuple[str, ...]
    unmistakable: str
    others: str


_TONS = r"(?:metric |short |long )?ton(?:ne)?s|tonnen?|toneladas?|tun(?:y|ach)"
_UNITS = (
    _Units(
        ("a force", "a moment"),
        rf"(?i:kips?|tonf|tf|kgf|lbf|pounds|{_TONS}|(?:mega|deca)?newtons|k[-·*. ]?ft|k[-·*.]in|(?:ft|in)[-·*]k)"
        r"|MNm?|daNm?",
        r"(?i:ton|tn|t[-·*.]?m|kg[-·*.]?m?|kpm?|lbs?|(?:mega)?newton|n[-·*.]?mm?)|Mpm?|to|t|k",
    ),
    _Units(("a moment",), r"(?i:kn[-·*. ]?[cm]m)", r"(?i:kn[-·*. ]?[cm]m)"),
    # Metres for millimetres, or the reverse, give values that are refused as unlikely.
    _Units(("a length",), r"(?i:inches|feet)", r"(?i:ft|inch|zoll|pouces|pulgadas|pies|centimet\w+)|cm|CM|in(?! \w)"),
    _Units(
        ("a price",),
        r"(?i:(?:/ ?|(?:per|pro|je|par|le|au|za|por|el) )(?:100 ?)?(?:kg|kilo\w*|lbs?|pound|cwt|short ton))",
        r"(?i:kg|lbs?|cwt)",
    ),
)
_LARGER_FORCE = re.compile(r"\b(?:(?i:kips?|tonf|tf)|MNm?)\b")
_UNIT_WORD = r"units?|uom|\w*einheit(?:en)?|unites?|jednotk[ay]|unidad(?:es)?"
_UNIT_HEADING = re.compile(rf"\b(?:{_UNIT_WORD}|\w+units?|um|mj|me|ud)\b")
_IN = rf"\b(?i:in|en|ve?|{_UNIT_WORD})\b[\s:=\[(]*"
_LEADS_IN = re.compile(rf"{_IN}$")
_LEADS = re.compile(rf"(?:{_IN}|[\[(:=]\s*|^\W*(?:(?:c?m|mm|ft|in|kN)\W+)*|\b(?i:{_UNIT_WORD})\b.*[\s,/])$")
# N, K and T also name forces and types of joint.
_CAPITAL = re.compile(
    rf"(?:{_IN}|\[|(?i:forces?|loads?|krafte|efforts|sily|fuerzas) ?\()([NKT])"
    r"(?= ?(?:$|[\]),;.])| (?i:and|und|et|a|y|[cm]?m|ft|in|moment\w*|lengths?)\b)"
)
_AMOUNT = re.compile(r"(?<![\w.,])(?!20[2-9]\d )\d[\d.,]*[ -]?(?:[€$£]|[A-Z]{3}|Kc)? ?$")
_OTHER_QUANTITY = re.compile(
    r"(?<!and )(?<!und )(?<!et )\b(?:(?:self ?)?weights?|mass(?:es?|en)?|\w*gewichte?|poids|hmotnosti?|pesos?|masas?"
    r"|tonnage|levels?|elevations?|coordinates|deflections?|areas?)(?: (?:are|is|sind|in|en|ve?|units?))*$"
)
_BARE_NUMBER = re.compile(r"[^a-df-z]*[1-9][^a-df-z]*", re.IGNORECASE)
_CONTEXT = 60


def refuse_units_stated_elsewhere(table: Table, others: Sequence[Field]) -> None:
    """A unit in a column's own heading, or in each of its cells, settles the matter."""
    bare = [field for field in table.fields if field.measure and not field.unit and any(map(_is_bare, field.cells))]
    for field in bare:
        _refuse_unit_above(table, field)
    for remark, unit, units in _stated(table, others) if bare else ():
        for field in bare:
            if field.measure and field.measure.kind in units.kinds:
                raise _refusal(remark.where, unit, field)


def _is_bare(cell: Any) -> bool:
    return bool(cell) and bool(_BARE_NUMBER.fullmatch(str(cell)))


def _refuse_unit_above(table: Table, field: Field) -> None:
    assert field.measure
    for title in [title for title in table.titles if title.cells][-1:]:
        cell = title.cells[field.place] if field.place < len(title.cells) else None
        unit = bare_unit(cell) if isinstance(cell, str) else ""
        if size_of(unit, field.measure) not in (None, field.measure.scale):
            raise _refusal(f"{title.where}, above column {letters_of(field.place)},", unit, field)


def _stated(table: Table, others: Sequence[Field]) -> Iterator[tuple[Remark, str, _Units]]:
    for remark in captions(table, others):
        if larger := _LARGER_FORCE.search(remark.text):  # even as an amount, it tells what the writer works in
            yield remark, larger[0], _UNITS[0]
        yield from ((remark, *found) for found in _units_in(remark.text, is_caption=True))
    measured = {field.place for field in table.fields if field.measure}
    for field in heeded(others):
        words = words_of(field.heading)
        if _OTHER_QUANTITY.search(words):
            continue
        holds_units = bool(_UNIT_HEADING.search(words)) or (not words and field.place - 1 in measured)
        for remark in notes(table, field):
            text = f"Units: {remark.text}" if holds_units else remark.text
            yield from ((remark, *found) for found in _units_in(text, is_caption=holds_units))


def _units_in(remark: str, is_caption: bool) -> Iterator[tuple[str, _Units]]:
    """Neither an amount, as in `10 t crane`, nor the unit of something else, as in `weights in t`."""
    text = " ".join(unaccented(remark).split())
    for units in _UNITS:
        for found in re.finditer(rf"(?:(?<!\w)|(?=/))(?:({units.unmistakable})|{units.others})(?![\w²³/])", text):
            before = text[max(found.start() - _CONTEXT, 0) : found.start()]
            if _AMOUNT.search(before) or _OTHER_QUANTITY.search(words_of(before)):
                continue
            stands_alone = found[0] == text.strip("[]()") and not text.isupper()  # capitals may be initials
            is_led = (_LEADS if is_caption else _LEADS_IN).search(before) and not _starts_a_phrase(found, before)
            if is_led or (found[1] and (is_caption or stands_alone)):
                yield found[0], units
    if is_caption and (capital := _CAPITAL.search(text)):
        yield capital[1], _UNITS[0]


def _starts_a_phrase(found: re.Match[str], before: str) -> bool:
    """As in `t = 5 mm`, `k factors` or `to be checked`."""
    is_word = found[0] == "to" or (len(found[0]) == 1 and not _LEADS_IN.search(before))
    return bool(re.match(r" ?=|[ -]\w{3}| be\b" if is_word else " ?=", found.string[found.end() :]))


def _refusal(where: str, unit: str, field: Field) -> InputError:
    assert field.measure
    example = f", as in {shown(f'{field.heading} [{unit}]')}" if size_of(unit, field.measure) else ""
    return InputError(
        f"{where} mentions {shown(unit)}, but column {shown(field.heading)} has no unit: "
        f"give its unit in brackets in the heading{example}"
    )
