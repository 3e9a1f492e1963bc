"""Refuse axial forces whose sense is given in words: a strut would pass as a tie."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.columns import OWN_COLUMN
from kingpost.formats.tables.remarks import captions, heading_of, heeded, notes, unaccented, words_of
from kingpost.formats.tables.table import Field, Table

_COMPRESSION = (
    r"compress?ion(?:es|s)?|compressive|compressed|compr?|comprim\w+|druck(?:(?:kr|st|norm|sp|gl)\w+)?|tla[kc]\w*"
)
_TENSION = (
    r"tensions?|tensile|tens|tra[ck][tc]ion(?:es|s)?|tendue?s?|zug(?:(?:kr|st|norm|sp|gl)\w+)?|tah(?:u|em|ov\w+)?"
    r"|tazen\w+"
)
_AS_SYMBOL = r"(?= ?=| ?\(?[+-](?!\w)| is | pos| neg)"
_NOT_OF_BENDING = r"(?! (?:bending|moment))"
# Compression, tension, plus and minus. A + or a - between two words only joins them.
_TOKEN = re.compile(
    rf"\b(?:(?P<C>{_COMPRESSION}|c{_AS_SYMBOL})|(?P<T>{_TENSION}|t{_AS_SYMBOL}))\b"
    rf"|(?P<P>\b(?:positi[vf]\w*|kladn\w+|(?:pos|plus)(?!\.? ?\w))\b{_NOT_OF_BENDING}|\+ ?ve\b|> ?0(?![.,]?\d)"
    r"|\+(?! ?\w)|(?<=\w)\+(?= )|(?<!\w)(?<!\w )\+(?! ?\d))"
    rf"|(?P<M>\b(?:negati[vf]\w*|zaporn\w+|neg|minus)\b{_NOT_OF_BENDING}|- ?ve\b|< ?0(?![.,]?\d)"
    r"|-(?= ?(?:$|[=)\]/]))|(?<=[(:=])-(?! ?\d))"
)
_UNSIGNED = re.compile(r"\b(?:absolut\w*|absolues?|abs|magnitudes?|unsigned|betrage?|betragsmassig|ohne vorzeichen)\b")
_WORD = re.compile(rf"(?:(?:in|en|v) )?(?:({_COMPRESSION})|{_TENSION})")
_LETTERS = {"c": -1, "d": -1, "t": 1, "z": 1}
_SIGNS = {"-": -1, "+": 1}
_SENSE_HEADING = re.compile(
    rf"\b(?:[tc] ?(?:or|ou|o)? ?[tc]|[zd] ?[zd]|{_COMPRESSION}|{_TENSION}|sense?|sign[eo]?|nature|state|action|force"
    r"|axial|vorzeichen|beanspruchung|sollicitation|effort|znamenko|namahani|sentido|esfuerzo)\d?\b"
    r"|^(?:type?|tipo|art|)$"
)
_YES = ("x", "y", "yes", "true", "ja", "oui", "ano", "si")


def refuse_other_signs(table: Table, others: Sequence[Field], axial: Sequence[str]) -> None:
    """`axial` names the columns in which tension is positive."""
    forces = [table.field(name) for name in axial if np.nan_to_num(table.numbers(name)).any()]
    if not forces:
        return
    titles, others = captions(table, others), heeded(others)
    is_signed, is_agreed = any((table.numbers(field.name) < 0).any() for field in forces), False
    for remark in (*titles, *map(heading_of, others), *(note for field in others for note in notes(table, field))):
        conventions = list(_conventions(remark.text))
        is_agreed |= bool(conventions)
        if not all(conventions):
            raise InputError(
                f"{remark.where} makes compression positive in {shown(remark.text)}, but tension is positive here: "
                f"give compression a minus sign in column {shown(forces[0].heading)}, and remove those words"
            )
    for title in () if is_signed else titles:
        words = words_of(title.text)
        senses = {token.lastgroup for token in _TOKEN.finditer(words)}
        if _UNSIGNED.search(words) or ("C" in senses and "T" not in senses and not is_agreed):
            raise InputError(
                f"{title.where} says {shown(title.text)}, but no force in column {shown(forces[0].heading)} is "
                "negative: give compression a minus sign, or remove those words if all are in tension"
            )
    for field in others:
        beside = min(forces, key=lambda force: (force.place > field.place, abs(force.place - field.place)))
        _refuse_marked_rows(table, field, beside.name)


def _conventions(text: str) -> Iterator[bool]:
    """For each sense that the text gives a sign, whether tension is then positive."""
    for clause in re.split(r"[,;\n]|(?<=\w{5})\. ", unaccented(text).lower()):
        tokens = "".join(token.lastgroup or "" for token in _TOKEN.finditer(" ".join(clause.split())))
        senses, signs = re.sub("[PM]", "", tokens), re.sub("[CT]", "", tokens)
        # In order where they match up, as in `tension/compression (+/-)`.
        pairs = (
            map("".join, zip(senses, signs)) if len(senses) == len(signs) else re.findall("[CT][PM]|[PM][CT]", tokens)
        )
        yield from (("T" in pair) == ("P" in pair) for pair in pairs)


def _refuse_marked_rows(table: Table, field: Field, force: str) -> None:
    senses = _senses(field)
    if senses:
        marked = np.array([senses.get(cell, 0) for cell in field.cells])
        for sense, word, sign in ((-1, "compression", "positive"), (1, "tension", "negative")):
            cause = (
                f"{{}} is {sign}, but column {shown(field.heading)} marks the row as {word}: "
                f"write tension as positive and compression as negative. {OWN_COLUMN}"
            )
            table.refuse((marked == sense) & (table.numbers(force) * sense < 0), force, cause)


def _may_be_a_mark(cell: object) -> bool:
    return isinstance(cell, bool) or (isinstance(cell, str) and not re.search(r"\d", cell))


def _senses(field: Field) -> dict[object, int]:
    """1 for each cell that says tension, and -1 for compression. A lone C may also be a revision or a grid line."""
    heading = words_of(field.heading)
    texts = {cell: words_of(str(cell)) for cell in set(field.cells) if _may_be_a_mark(cell)}
    marks = dict(_LETTERS) if _SENSE_HEADING.search(heading) else {}
    if set(texts.values()) - {""} in ({"c", "t"}, {"d", "z"}):
        marks = dict(_LETTERS)
    if named := _WORD.fullmatch(heading):
        marks.update(dict.fromkeys(_YES, -1 if named[1] else 1))
    senses: dict[object, int] = {}
    for cell, text in texts.items():
        if word := _WORD.fullmatch(text):
            senses[cell] = -1 if word[1] else 1
        elif text in marks:
            senses[cell] = marks[text]
        elif re.search(r"\b(?:sign[eo]?|vorzeichen|znamenko)\b", heading) or "+" in field.heading:
            senses[cell] = _SIGNS.get(unaccented(str(cell)).strip(), 0)
    return senses
