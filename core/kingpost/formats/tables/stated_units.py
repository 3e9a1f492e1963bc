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


class _Words(NamedTuple):
    """Patterns for one kind of quantity: its names, the unit of a bare number, and other units.

    The `sure` ones can be the unit of nothing else, so they need no name before them.
    """

    names: str
    own: str
    others: str
    sure: str = "(?!)"


_FORCES = r"forces?|loads?|axial|moment\w*|\w*krafte?|\w*lasten|schnittgr\w+|efforts?|sil[ay]|fuerzas|esfuerzos|cargas"
_OF_FORCE = (
    r"(?i:(?:metric |short |long )?ton(?:ne)?s?|tonnen|toneladas?|tun(?:y|ach)|t[fn]|t[-·*.]?m|kg[-·*.]?m?|kpm?|kip"
    r"|lbs?|pounds|(?:mega|deca)?newtons?|n[-·*.]?mm?)|MNm?|Mpm?|to|[tkTKN]"
)
_SURE_OF_FORCE = r"(?i:kips|tonf|kgf|lbf|k[-·*. ]?ft|k[-·*.]in|(?:ft|in)[-·*]k)|daNm?"
_DIMENSIONS = r"dimension\w*|abmessungen|rozmery"
_SMALL = r"(?i:inch(?:es)?|zoll|pouces|pulgadas|centimet\w+|cm|in)"
# By the unit of a bare number. Metres for millimetres, or the reverse, give values that are refused as unlikely.
_WORDS = {
    "kN": _Words(_FORCES, "kN", _OF_FORCE, _SURE_OF_FORCE),
    "kNm": _Words(_FORCES, "kN[-·*. ]?m|kN(?!.*kN[-·*. ]?[cm]m)", _OF_FORCE, rf"{_SURE_OF_FORCE}|(?i:kn[-·*. ]?[cm]m)"),
    "m": _Words(
        rf"lengths?|\w*langen?|longueurs?|delk[ay]|longitud\w*|(?<!section )(?:{_DIMENSIONS})",
        "m|met(?:re|er)s?",
        rf"{_SMALL}|(?i:ft|feet|pies)",
    ),
    "mm": _Words(rf"{_DIMENSIONS}|sizes?|masse|gaps?", "mm", _SMALL),
    "per t": _Words(
        r"prices?|rates?|costs?|\w*preise?|prix|cen[ay]|precios?",
        r"t|ton(?:ne)?s?",
        r"(?i:kg|lbs?|cwt)",
        r"(?i:(?:/ ?|(?:per|pro|je|par|le|au|za|por|el) )(?:100 ?)?(?:kg|kilo\w*|lbs?|pound|cwt|short ton))",
    ),
}
_LARGER_FORCE = re.compile(r"\b(?:(?i:kips?|tonf|tf)|MNm?)\b")
_UNIT_WORD = r"units?|uom|einheit(?:en)?|unites?|jednotk[ay]|unidad(?:es)?"
_UNIT_HEADING = re.compile(rf"(?:{_UNIT_WORD})(?: of measure\w*)?|um|mj|me|ud")
_ALONE = ("kip", "kips", "tonnes")
_ANYTHING = (
    rf"(?i:(?:^|[^\w ] ?|\ball?e? )(?:{_UNIT_WORD}|all|values|results|werte|valeurs|hodnoty|valores)"
    r"(?: are| given| sind)*(?: in| en| ve?| ?[\[(]) ?$)"
)
_SOMETHING_ELSE = r"(?<!and )(?<!und )\b(?i:weights?|mass|\w*gewichte?|properties|deflections?|displacements?)"
_IN = r"\b(?i:in|en|ve?) "
_LEAD = re.compile(rf"(?:{_IN}|[\[(:=,] ?)$")
# N, K and T also name forces and types of joint.
_LEAD_OF_CAPITAL = re.compile(rf"(?:{_IN}|\[|\((?=[KT]))[NKT]$")
_UNIT_LIST = re.compile(rf"\b(?i:(?:{_UNIT_WORD}) ?[:=\[(] ?|units )(?:(?!in )[^\s,/;]{{1,6}}[ ,/;]+)*$")
# As in `t = 5 mm`, `K joints` or `to be checked`.
_GOES_ON = re.compile(r" ?=|[ -](?!(?i:and|und|et|a|y|[cm]?m|ft|in|moment\w*|lengths?)\b)\w")
_AMOUNT = re.compile(r"(?<![\w.,])(?!20[2-9]\d )\d[\d.,]*[ -]?(?:[€$£]|[A-Z]{3}|Kc)? ?$")
_BARE_NUMBER = re.compile(r"[^a-df-z]*[1-9][^a-df-z]*", re.IGNORECASE)
_CONTEXT = 60


def refuse_units_stated_elsewhere(table: Table, others: Sequence[Field]) -> None:
    """A unit in a column's own heading, or in each of its cells, settles the matter. A mere mention gets a warning."""
    bare = [field for field in table.fields if field.measure and not field.unit and any(map(_is_bare, field.cells))]
    for field in bare:
        _refuse_unit_above(table, field)
    for remark, is_caption in _remarks(table, others) if bare else ():
        for field in bare:
            for unit, is_plain in _units_in(remark.text, field, is_caption):
                if is_plain:
                    raise InputError(_message(remark.where, unit, field))
                table.warn(remark.text, _message(remark.where, unit, field))


def _is_bare(cell: Any) -> bool:
    return bool(cell) and bool(_BARE_NUMBER.fullmatch(str(cell)))


def _refuse_unit_above(table: Table, field: Field) -> None:
    assert field.measure
    rows = [title for title in table.titles if title.cells]
    for title in rows[-1:]:
        cell = title.cells[field.place] if field.place < len(title.cells) else None
        unit = bare_unit(cell) if isinstance(cell, str) else ""
        if size_of(unit, field.measure) not in (None, field.measure.scale):
            raise InputError(_message(f"{title.where}, above column {letters_of(field.place)},", unit, field))
    for title in rows if field.measure.by_mass else ():
        if larger := _LARGER_FORCE.search(title.text):  # even as an amount, it tells what the writer works in
            raise InputError(_message(title.where, larger[0], field))


def _remarks(table: Table, others: Sequence[Field]) -> Iterator[tuple[Remark, bool]]:
    """Each with whether it speaks of the whole table. A column of units is worded as a title would be."""
    for remark in captions(table, others):
        is_only_units = remark.cells and re.fullmatch(r"\W*(?:in )?[a-z]+(?:\W+(?:c?m|mm|ft|in))*\W*", remark.text)
        yield _as_units(remark) if is_only_units else remark, True
    counted = {field.place for field in others if any(map(_is_bare, field.cells[:100]))}
    for field in heeded(others):
        heading = words_of(field.heading)
        for note in notes(table, field):
            if "unit" in heading and _LARGER_FORCE.search(note.text):
                yield note._replace(text=f"Forces in {_LARGER_FORCE.findall(note.text)[0]}"), True
            elif field.place - 1 in counted and not re.search(_FORCES, heading):
                yield note, False  # as in `mass, unit`
            elif _UNIT_HEADING.fullmatch(heading) or (note.text.islower() and not heading) or note.text in _ALONE:
                yield _as_units(note), True
            elif re.search(_UNIT_WORD, heading):
                name = re.sub(f"(?i){_UNIT_WORD}|_", " ", unaccented(field.heading))
                yield note._replace(text=f"{name} [{note.text}]"), True
            else:
                yield note, False


def _as_units(remark: Remark) -> Remark:
    return remark._replace(text=f"Units: {remark.text.strip('[]()').removeprefix('in ')}")


def _units_in(remark: str, field: Field, is_caption: bool) -> Iterator[tuple[str, bool]]:
    """Other units that the field's numbers may be in, each with whether the words plainly say so."""
    assert field.measure
    words = _WORDS.get("".join(field.measure.units[:1]))
    if not words:
        return
    text = " ".join(unaccented(remark).split())
    for found in re.finditer(rf"(?:(?<!\w)|(?=/))(?:({words.sure})|{words.others})(?![\w²³]|/(?!(?:m|ft|in)/))", text):
        unit, before = found[0], text[max(found.start() - _CONTEXT, 0) : found.start()]
        if _AMOUNT.search(before) or _is_word(unit, before, text[found.end() :]):
            continue
        own, is_capital = rf"\b(?i:{words.own})\b", unit in ("N", "K", "T")
        is_led = _LEAD_OF_CAPITAL.search(before + unit) if is_capital else found[1] or _LEAD.search(before)
        names = rf"\b(?:(?i:{words.names})|{re.escape(field.heading)})\b"
        # After other words, a colon leads to anything: `Loads checked: LB`.
        between = rf"(?:(?!{own}|{_SOMETHING_ELSE}| - |\. )[^,;])*" + ("" if found[1] else rf"(?:{_IN}|[\[(] ?)")
        if is_led and re.search(rf"{names}(?:{between}| ?[:=,] ?)$|{_ANYTHING}", before):
            yield unit, True
        elif not re.search(own, text):
            is_plain = is_caption and bool(found[1] or (unit != "K" and _UNIT_LIST.search(before)))
            is_mentioned = re.search(rf"(?:{_IN}|[\[(])$", before) or (is_caption and len(unit) > 3)
            if is_plain or (is_mentioned and not is_capital):
                yield unit, is_plain


def _is_word(unit: str, before: str, after: str) -> bool:
    may_be = unit.lower() in ("to", "in") or (len(unit) == 1 and not (unit == "t" and re.search(f"{_IN}$", before)))
    return may_be and bool(_GOES_ON.match(after))


def _message(where: str, unit: str, field: Field) -> str:
    """It advises no unit: one that the words give for something else would turn a failure into a pass."""
    assert field.measure
    return (
        f"{where} mentions {shown(unit)}, but column {shown(field.heading)} has no unit, "
        f"which means {field.measure.units[0]}: give the true unit of its numbers in brackets in the heading"
    )
