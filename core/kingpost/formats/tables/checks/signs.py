"""Refuse axial forces whose sense is given in words: a strut would pass as a tie."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.columns import OWN_COLUMN
from kingpost.formats.tables.remarks import captions, heading_of, heeded, note_at, notes, unaccented, words_of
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
    r"|axial|vorzeichen|beanspruchung|sollicitation|effort|znamenko|namahani|sentido|esfuerzo)\d?\b|^$"
)
_OF_BENDING = re.compile(r"\b(?:m[yz]|m[io]p\d?|chord_m|\w*moment\w*|flanges?|fib(?:re|er)s?)\b")
_OF_AXIAL = re.compile(rf"\b(?:axial|normal\w*|n|forces?|(?:{_COMPRESSION}) (?:is )?positi\w+)\b")
_OF_WIND = re.compile(r"druck[^.;]*\bsog\b")
_SIGN_IN_WORDS = re.compile(r"pos|neg|[+-] ?ve|plus|minus|kladn|z.porn|[<>=]", re.IGNORECASE)
_CHORD = re.compile(r"chord|gurt|membrure|\bpas\b|cordon|\bn0\b")
_YES = ("x", "y", "yes", "true", "ja", "oui", "ano", "si")


def refuse_other_signs(table: Table, others: Sequence[Field], axial: Sequence[str]) -> None:
    """`axial` names the columns in which tension is positive."""
    forces = [table.field(name) for name in axial if np.nan_to_num(table.numbers(name)).any()]
    if not forces:
        return
    titles, others = captions(table, others), heeded(others)
    is_signed, is_agreed = any((table.numbers(field.name) < 0).any() for field in forces), False
    headings = [*titles, *map(heading_of, others)]
    for place, remark in enumerate((*headings, *(note for field in others for note in notes(table, field)))):
        conventions = list(_conventions(remark.text))
        is_agreed |= any(agrees for agrees, _ in conventions)
        # In a cell, a lone + or - is mostly punctuation.
        is_rule = place < len(headings) or len(conventions) > 1
        for is_axial in (is_axial for agrees, is_axial in conventions if not agrees):
            mend = f"but tension is positive here: give compression a minus sign in column {shown(forces[0].heading)}"
            if is_axial and (is_rule or _SIGN_IN_WORDS.search(remark.text)):
                raise InputError(
                    f"{remark.where} makes compression positive in {shown(remark.text)}, {mend}, and remove those words"
                )
            table.warn(remark.text, f"{remark.where} may make compression positive in {shown(remark.text)}, {mend}")
    for title in () if is_signed else titles:
        words = _OF_WIND.sub("", words_of(title.text))
        senses = {token.lastgroup for token in _TOKEN.finditer(words)}
        has_ties = "T" in senses or re.search(r"\b(?:ties?|hangers?)\b", words)
        if _UNSIGNED.search(words) or ("C" in senses and not has_ties and not is_agreed):
            raise InputError(
                f"{title.where} says {shown(title.text)}, but no force in column {shown(forces[0].heading)} is "
                "negative: give compression a minus sign, or remove those words if all are in tension"
            )
    for field in others:
        _refuse_marked_rows(table, field, _marked_force(field, forces, axial))


def _marked_force(field: Field, forces: Sequence[Field], axial: Sequence[str]) -> str:
    """The one that the heading names, as `chord T/C` and `T/C 2` do, or else the one before it."""
    heading = words_of(field.heading)
    named = [name for name in axial if name[-1].isdigit() and name[-1] in heading]
    if named or _CHORD.search(heading):
        return (named or axial)[0]
    of_braces = [force for force in forces if "brace" in heading and force.name != axial[0]]
    return min(of_braces or forces, key=lambda force: (force.place > field.place, abs(force.place - field.place))).name


def _conventions(text: str) -> Iterator[tuple[bool, bool]]:
    """For each sense that the text gives a sign: whether tension is then positive, and whether of axial forces."""
    for clause in re.split(r"[,;\n]|(?<=\w{5})\. ", _OF_WIND.sub("", unaccented(text).lower())):
        tokens = "".join(token.lastgroup or "" for token in _TOKEN.finditer(" ".join(clause.split())))
        tokens = re.sub("^(?:CT|TC)(?=[PM][CT]$)", "", tokens)  # `tension and compression members: + is tension`
        senses, signs = re.sub("[PM]", "", tokens), re.sub("[CT]", "", tokens)
        # In order where they match up, as in `tension/compression (+/-)`.
        pairs = (
            map("".join, zip(senses, signs)) if len(senses) == len(signs) else re.findall("[CT][PM]|[PM][CT]", tokens)
        )
        is_axial = not _OF_BENDING.search(clause) or bool(_OF_AXIAL.search(clause))
        yield from ((("T" in pair) == ("P" in pair), is_axial) for pair in pairs)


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
    elif words_of(field.heading) in ("type", "typ", "tipo"):  # where C may also be a chord or a column
        for row in np.flatnonzero(np.array([cell == "C" for cell in field.cells]) & (table.numbers(force) > 0))[:1]:
            where = note_at(table, field, row).where
            table.warn(field.heading, f"{where} says 'C', but {force} is positive: compression takes a minus sign")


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
