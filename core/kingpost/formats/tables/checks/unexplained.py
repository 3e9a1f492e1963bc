"""Question an unknown column of numbers by its place, since no list of words knows every heading."""

from __future__ import annotations

import re
from collections.abc import Sequence

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.checks.inputs import FORCE, MOMENT
from kingpost.formats.tables.columns import OWN_COLUMN, name_and_unit
from kingpost.formats.tables.remarks import heeded, words_of
from kingpost.formats.tables.table import Field, Table
from kingpost.legible import letters_of

# Words of headings whose numbers are no input, without accents: English, German, French, Czech and Spanish.
_LEVEL = r"levels?|floor|store?y|elevation|ebene|geschoss|etage|niveau|podlazi|patro|uroven|nivel|planta|cota"
_LABEL = re.compile(
    rf"\b(?:id|no|nr|num(?:ber|ero)?|\w*nummer|cislo|ref(?:erence)?|index|name|label|{_LEVEL}"
    r"|drawings?|dwg|sheet|page|rev(?:ision)?|zeichnung\w*|blatt|seite|dessin|indice|vykres\w*|hoja"
    r"|date|year|time|datum|fecha|notes?|remarks?|comments?|bemerkung\w*|remarques?|poznamk[ay]|notas?|observ\w*"
    r"|cases?|comb(?:o|ina\w+)?|lastfall|\w*kombin\w*|cas|caso|stav|hipotesis"
    r"|qty|quantity|count|pcs|bolts?|anzahl|stuck|menge|quantite|qte|nombre|pocet|ks|cantidad"
    r"|weight|masse?|\w*gewicht|poids|hmotnost|peso|price|cost|preis|prix|cena|precio|classe?|klasse|trida|clase)\b"
    r"(?! \d)"  # `force case 2` is no label
)
# These make a label only among themselves: `start node` is one, and `node load` is not.
_THINGS = re.compile(
    r"(?:(?:rows?|line|item|marks?|pos|position|pozice|repere|nodes?|joints?|members?|elements?|bars?|beams?|columns?"
    r"|truss|frame|group|grid|gridline|bay|zone|phase|job|project|building|block|part|piece|assembly|detail|station"
    r"|knoten|stab|bauteil|achse|gruppe|projekt|plan|noeuds?|nœuds?|barre|file|uzel|stycnik|prut|prvek"
    r"|nudo|nodo|barra|eje|plano|l[ckf]|co|zs|start|end|from|to|anfang|ende|[ij])(?: ?\d+)?(?: |$))+"
)
_RESULT = re.compile(
    r"(?<!cho)r[dk]\b|resist|capac|strength|expected|publish|util|ratio|unity|\b(?:u ?c|dcr|eta|η)\b|throat|slender"
    r"|grenz|tragf|widerst|ausnutz|auslast|taux|unosn|vyuzit|aprovech"
)
_SIGNED_LABEL = re.compile(rf"^(?![nmv] ).*\b(?:{_LEVEL})\b")
_GEOMETRY = re.compile(r"(?:[xyz]|[bdht]|[aiw][yz]?|area|beta|gamma|e|span|depth|width|wall|thickness) ?\d?")
_NUMBER = re.compile(r"[(+\-−–]? ?(?:\d{1,3}(?:[ .,'’]\d{3})+|\d*)(?:[.,]\d+)?(?:[eE][+-]?\d{1,3})?[)-]?")
_ACTION_UNIT = re.compile(r"(?<=\d) ?(?:[kM]Nm?|kips?)$")
_LEAST_FACTOR, _GREATEST_FACTOR = 0.3, 4.0


def is_label_or_result(heading: str) -> bool:
    words = words_of(heading)
    if re.match(r"[NMV][xyz\d]?[ _,]", heading):
        return bool(_RESULT.search(words))
    return bool(_LABEL.search(words) or _THINGS.fullmatch(words) or _RESULT.search(words) or heading[1:2] in ("°", "º"))


def question_unexplained_numbers(table: Table, others: Sequence[Field], axial: str, moment: str) -> None:
    """`axial` and `moment` name the inputs that count as 0 if they have no column."""
    if not any(field.measure in (FORCE, MOMENT) for field in table.fields):
        return  # no row can pass
    lengths = {field.place for field in table.fields if field.name.startswith("length")}
    for field in heeded(others):
        is_beside_length = bool(lengths & {field.place - 1, field.place + 1})
        if field.heading and axial in table and moment in table and not is_beside_length:
            continue
        numbers = [] if _is_explained(field) else _numbers(field)
        is_count = field is table.fields[0] and all(each % 1 == 0 for each in numbers)
        if not any(numbers) or (min(numbers) >= 0 and (is_count or is_label_or_result(field.heading))):
            continue
        if not field.heading:
            raise InputError(
                f"Column {letters_of(field.place)} holds numbers and has no heading: name it. {OWN_COLUMN}"
            )
        missing = axial if axial not in table else moment if moment not in table and min(numbers) < 0 else ""
        if missing:
            table.warn(
                field.heading,
                f"Unknown column {shown(field.heading)} holds numbers, and the table has no column {missing!r}: "
                f"rename it if it holds that, or else add {missing}, even if it is 0. {OWN_COLUMN}",
            )
        are_factors = min(numbers) >= _LEAST_FACTOR and max(numbers) <= _GREATEST_FACTOR and set(numbers) != {1}
        if are_factors and is_beside_length:
            table.warn(
                field.heading,
                f"Unknown column {shown(field.heading)} stands beside a length, and may be a factor on it: "
                f"give buckling lengths with their factors applied. {OWN_COLUMN}",
            )


def _is_explained(field: Field) -> bool:
    """Whatever the signs of its numbers."""
    name, unit = name_and_unit(field.heading)
    is_other_unit = bool(re.fullmatch(r"(?:[cm]?m|ft|in)[2-4²³⁴]?|kg(?:/m)?|kN/m[2²]|°|deg|%|MPa|N/mm[2²]|ksi", unit))
    words = words_of(name)
    return is_other_unit or bool(_GEOMETRY.fullmatch(words) or _RESULT.search(words) or _SIGNED_LABEL.search(words))


def _numbers(field: Field) -> list[float]:
    """Only roughly, as their signs and sizes are all that count. Dates and codes such as 007 are no numbers."""
    numbers = []
    for cell in set(field.cells):
        text = _ACTION_UNIT.sub("", " ".join(str(cell).split()))
        if _NUMBER.fullmatch(text) and not re.match(r"0\d", text) and (digits := re.search(r"\d*[.,]?\d+", text)):
            is_negative = text[0] in "(-−–" or text.endswith("-")
            numbers.append(float(digits[0].replace(",", ".")) * (-1 if is_negative else 1))
    return numbers
