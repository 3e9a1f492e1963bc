"""The sizes that can be bought, as lists to choose from."""

from __future__ import annotations

import re
from functools import cache

from kingpost.errors import InputError, suggestion
from kingpost.sections.cross_section import Section
from kingpost.sections.families import FAMILIES
from kingpost.spelling import plain

_SINGLE = {name: family for family in FAMILIES.values() for name in family.catalogues}
_COMBINED = {"HE": ("HEA", "HEB", "HEM"), "HSS": ("HSS rectangular", "HSS square")}

_NAMES = (*_SINGLE, *_COMBINED)


def catalogue(name: str) -> tuple[Section, ...]:
    """The sections of a catalogue such as `CHS`, `SHS CF`, `HEA` or `HSS square`, lightest first.

    Raises:
        InputError: If there is no such catalogue.
    """
    wanted = _letters(str(name))
    for known in _NAMES:
        if _letters(known) == wanted:
            return _sections(known)
    raise InputError(f"Unknown catalogue {name!r}: {suggestion(str(name), _NAMES)}")


def _letters(name: str) -> str:
    """With the finish as a section's name has it: `CFRHS` is `RHS CF`."""
    letters = re.sub(r"[\s_(),-]", "", plain(name)).upper()
    letters, cold = re.subn("CF|COLDFORMED", "", letters, count=1)
    return f"{letters}CF" if cold else re.sub("^(?:HF|HOTFINISHED)|(?:HF|HOTFINISHED)$", "", letters)


@cache
def _sections(name: str) -> tuple[Section, ...]:
    if name in _COMBINED:
        sections = [section for part in _COMBINED[name] for section in _sections(part)]
    else:
        sections = list(_SINGLE[name].listed(name))
    # Rounded, so that sections of equal area come in the same order on every machine: the deeper one first.
    return tuple(sorted(sections, key=lambda section: (round(section.as_made.area, 12), -section.depth)))
