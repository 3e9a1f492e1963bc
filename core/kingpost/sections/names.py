"""Reads section names as people type them."""

from __future__ import annotations

import re
from functools import lru_cache

from kingpost.errors import InputError
from kingpost.sections.cross_section import Section
from kingpost.sections.families import FAMILIES
from kingpost.spelling import plain

_LONGEST_NAME = 80
_HE_WITH_SERIES_LAST = re.compile(r"^HE[ _-]*(\d+)[ _-]*([ABM])(?![A-Z])")
_HE_WITH_SERIES_APART = re.compile(r"^HE[ _-]+([ABM])")
_OTHER_PREFIXES = (
    (re.compile(r"^(?:(?:CHS|RO|TR)(?![A-Z]) ?[Ø⌀]?|[Ø⌀](?=[\d., ]+(?:MM ?)?[X×*/]))"), "CHS"),
    (re.compile(r"^QRO(?![A-Z])"), "SHS"),
    (re.compile(r"^RRO(?![A-Z])"), "RHS"),
    (re.compile(r"^(?:∠|(?:EA|UA|RSA|LNP|ANGLE)(?![A-Z]))"), "L"),
    (re.compile(r"^2 ?[X×*-]? ?(?:∠|L(?![A-Z]))"), "2L"),
    (re.compile(r"^2 ?[X×*-]? ?C(?![A-Z])"), "2C"),
    (re.compile(r"^(?:FLAT|FLT|FB)(?![A-Z])"), "FL"),
    (re.compile(r"^(?:(?:ROD|RB)(?![A-Z]) ?[Ø⌀]?|(?:RD ?)?[Ø⌀])"), "RD"),
)
_FINISH = re.compile(r"[ ,_-]{0,3}\(?(?:(?P<cold>CF|COLD(?:[ -]?FORMED)?)|HF|HOT(?:[ -]?(?:FINISHED|ROLLED))?)\)?")
_FAMILY_LAST = re.compile(r"^(?P<sizes>(?:[Ø⌀] ?)?\d.*?) ?(?P<family>[CSR]HS|IPE|HE[ABM]|EA|UA|RSA)$")
_TUBE = re.compile("[CSR]HS")
# The second is Cyrillic.
_SIGNS = str.maketrans({**dict.fromkeys("✕Х⨯·", "X"), **dict.fromkeys("–‐‑", "-"), **dict.fromkeys("∅Φ", "Ø")})
_FRACTIONS = str.maketrans(
    {"¼": " 1/4", "½": " 1/2", "¾": " 3/4", "⅛": " 1/8", "⅜": " 3/8", "⅝": " 5/8", "⅞": " 7/8", "\u2044": "/"}
)


def section(name: str) -> Section:
    """The section with a name such as `CHS 168.3x8`, `SHS 100x100x4 CF`, `HEA 200`, `L 70x70x6` or `HSS12x10x3/8`.

    A hollow section may be of any size. A metric one is hot-finished unless its name ends in `CF`. An HSS or Pipe has
    the properties of its design wall and the mass of its nominal wall. A lipped channel is `C 300x95x19x3`, with
    sharp corners, or `C 300x95x19x3 r3`; `2C` is two back to back.

    Raises:
        InputError: If the name cannot be read, or no such section can exist.
    """
    if not isinstance(name, str):
        raise InputError(f"A section's name must be text such as 'CHS 168.3x8', not {name!r}")
    return _named_section(name)


@lru_cache(maxsize=4096)
def _named_section(name: str) -> Section:
    try:
        return _read(name)
    except InputError as reason:
        shown = name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "..."
        raise InputError(f"Section {shown!r}: {reason}") from None


def _read(name: str) -> Section:
    text = _tidy(name[: 10 * _LONGEST_NAME])
    prefix = re.split("(?!^2[LC])[^A-Z]", text, maxsplit=1)[0]
    if prefix == "HE":
        raise InputError("give the size and the series A, B or M, as in 'HEA 200'")
    if prefix not in FAMILIES:
        raise InputError(f"the name must start with one of {', '.join(family.prefix for family in FAMILIES.values())}")
    family = FAMILIES[prefix]
    if len(text) > _LONGEST_NAME or len(name) > 10 * _LONGEST_NAME:
        raise family.unreadable()
    return family.read(text[len(prefix) :].lstrip(" _-:"))


def _tidy(name: str) -> str:
    """Upper case, single spaces, and one spelling of each prefix: `HE 200 A` becomes `HEA 200`."""
    text = " ".join(plain(name).translate(_FRACTIONS).upper().translate(_SIGNS).split())
    # A tube's finish may stand anywhere, as in CFRHS100x50x4. Any other family is left to refuse it.
    if finishes := {bool(found["cold"]) for found in _FINISH.finditer(text)}:
        tube = _with_usual_prefix(_FINISH.sub(" ", text).strip(" _-"))
        if _TUBE.match(tube):
            if len(finishes) > 1:
                raise InputError("it is called both hot-finished and cold-formed: keep one")
            return f"{tube} CF" if any(finishes) else tube
    return _with_usual_prefix(text)


def _with_usual_prefix(text: str) -> str:
    text = _FAMILY_LAST.sub(r"\g<family> \g<sizes>", " ".join(text.split()))
    for spelling, prefix in _OTHER_PREFIXES:
        text = spelling.sub(prefix, text)
    text = _HE_WITH_SERIES_LAST.sub(r"HE\2 \1", text)
    return _HE_WITH_SERIES_APART.sub(r"HE\1", text)
