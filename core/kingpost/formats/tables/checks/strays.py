"""Refuse an unknown column that looks as if it should change the result."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from kingpost.errors import InputError
from kingpost.formats.places import shown
from kingpost.formats.tables.checks.inputs import FORCE, MOMENT
from kingpost.formats.tables.checks.unexplained import is_label_or_result
from kingpost.formats.tables.columns import OWN_COLUMN, is_set_aside, key_of, name_and_unit, size_of
from kingpost.formats.tables.grid import is_blank
from kingpost.formats.tables.remarks import unaccented, words_of
from kingpost.formats.tables.table import Field, Table

_OWNER = r"(?:chord|brace|branch)?\d?"
_QUALIFIERS = (
    r"(?:[xyz\d]|ip|op|ed|sd|[udfrtcbq]|max|min|start|end|top|bot|[ij]|left|right|major|minor|chord|brace){0,4}"
)
_SYMBOL = re.compile(rf"{_OWNER}(?:max|min)?[npfmvqt]{_QUALIFIERS}")
_WORD = re.compile(r"axial|force|moment|shear|torsion|torque|bending|compression|tension(?<!extension)|^load$|preload")
# These also occur in labels, such as `cas de charge` or `load number`.
_LOOSE_WORD = re.compile(
    r"kraft|biegung|vorspann|\b(?:prestress|thrust|druck|zug|efforts?"
    r"|traction|flexion|tranchant|sil[ay]|tlak|tah|ohyb|smyk|krouceni|fuerzas?|esfuerzos?|axil"
    r"|cortante|flector|torsor|traccion|compresion)\b"
)
# A load may also be a lorry's, and a charge a fee or a cast of steel.
_LOAD = re.compile(r"(?<=[a-z]{3})last\b|\b(?:loads?|last(?:en)?$|charges?|zatizeni|cargas?)\b")
_SYMBOL_AND_WORD = re.compile(
    r"(?:[NMV][xyz0]?(?:[ _,]?[ES]d)?[ _,]+[^\W\d_]{2,}.*"
    r"|.*[^\W\d_]{3}[ _][NMV][xyz]?(?:[ _,]?[ES]d)?)"
)
_NOT_AN_ACTION = re.compile(
    r"r[dk](?![a-z])|resist|capac|strength|expected|publish|util|ratio|case|comb|area|inertia|^nr$|^qty"
)
_THICKNESS = re.compile(r"(?:chord|brace)?[\d_ ]*t[\d_ fw]*")
# German load cases and combinations, a sketch's number, a section's rotation and a count are no inputs.
_LOOKALIKE = re.compile(r"L[FK]|SK|(?i:beta|β) ?[\[(](?:°|deg)[\])]|N (?:off|pieces|pcs)")
_NOTHING = re.compile(r"[\s0.,+\-−–]*")
_STARTS_WITH_NUMBER = re.compile(r"\s*(?:[=+\-−–(]\s*)?[.,]?\d")


class Stray(NamedTuple):
    """Headings, with no spaces, accents or capitals, that stand for an input, unless there is a column `unless`."""

    pattern: str
    mend: str
    unless: str = ""


_SHARED = (Stray(r"(?:gamma|g)m\d?", "partial factors are gamma_M0, gamma_M1, gamma_M2 and gamma_M5"),)


def refuse_strays(table: Table, fields: Iterable[Field], actions: str, strays: Sequence[Stray], axial: str) -> None:
    for field in fields:
        if is_set_aside(field.heading) or _LOOKALIKE.fullmatch(field.heading):
            continue
        name, unit = _name_and_unit(field.heading)
        mends = [
            stray.mend
            for stray in (*strays, *_SHARED)
            if re.fullmatch(stray.pattern, key_of(unaccented(name))) and stray.unless not in table
        ]
        cells = _filled(field)
        if name.lower() in ("beta", "β") and all(
            re.fullmatch(r"-?(?:45|90|180|270)(?:[.,]0*)?", each) for each in cells
        ):
            continue  # a section's rotation
        has_numbers = any(map(_STARTS_WITH_NUMBER.match, cells))
        is_load = has_numbers and _may_be_an_action(name, unit) and bool(_LOAD.search(words_of(name)))
        is_plain = bool(mends) or (has_numbers and _names_action(name, unit))
        if cells and (is_plain or is_load):
            mend = mends[0] if mends and name != "Mu" else f"forces and moments go in {actions}"
            text = f"Unknown column {shown(field.heading)} would be left out: {mend}. {OWN_COLUMN}"
            if is_plain or axial not in table or any(cell.lstrip()[0] in "-−–" for cell in cells):
                raise InputError(text)
            table.warn(field.heading, text.replace("would be left out", "is left out"))


def _filled(field: Field) -> list[str]:
    """The cells that are neither empty nor zero."""
    return [str(cell) for cell in set(field.cells) if not is_blank(cell) and not _NOTHING.fullmatch(str(cell))]


def _name_and_unit(heading: str) -> tuple[str, str]:
    """Also with no brackets, as in Mx_kNm or Lb_ft."""
    name, unit = name_and_unit(heading)
    parts = None if unit else re.fullmatch(r"(.+)[\s_,/](\S+)", name)
    if parts and (parts[2] in ("m", "mm", "ft", "in", "MPa", "ksi") or _measures_action(parts[2])):
        return parts[1], parts[2]
    return name, unit


def _names_action(name: str, unit: str) -> bool:
    if _is_no_action(name):
        return False
    return (
        bool(_SYMBOL.fullmatch(key_of(name)) or _WORD.search(key_of(name)))
        or _measures_action(unit)
        or (
            _may_be_an_action(name, unit)
            and bool(_LOOSE_WORD.search(words_of(name)) or _SYMBOL_AND_WORD.fullmatch(name))
        )
    )


def _is_no_action(name: str) -> bool:
    return bool(_NOT_AN_ACTION.search(re.sub("chord", "", name.lower())) or _THICKNESS.fullmatch(name))


def _may_be_an_action(name: str, unit: str) -> bool:
    """Not with the unit of something else, as in `snow load [kN/m²]`."""
    is_other_unit = bool(unit) and not any(size_of(unit, measure) for measure in (FORCE, MOMENT))
    return not (is_other_unit or is_label_or_result(name) or _is_no_action(name))


def _measures_action(unit: str) -> bool:
    is_mass = unit.lower() in ("kg", "g", "t", "lb", "lbs")
    return bool(unit) and not is_mass and any(size_of(unit, measure) for measure in (FORCE, MOMENT))
