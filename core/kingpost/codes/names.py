"""The names by which users choose a design code."""

from __future__ import annotations

import re

from kingpost.errors import InputError

EN_2005 = "EN1993:2005"
EN_2024 = "EN1993:2024"
AISC_LRFD = "AISC360-22"
AISC_ASD = "AISC360-22-ASD"
SANS = "SANS10162-1"
ALLOWABLE_STRESS = "allowable-stress"
SHELL = "shell"  # finite elements, for single joints alone

STANDARDS = (EN_2005, EN_2024, AISC_LRFD, AISC_ASD, SANS)
COMPARED = (EN_2005, EN_2024, AISC_LRFD)

_SYNONYMS = {"AISC36022LRFD": AISC_LRFD, "SANS1016212011": SANS}
_built_on: dict[str, str] = {}


def code_named(text: str) -> str:
    """The code's own spelling, whatever the letter case, spaces and punctuation."""
    known = (*STANDARDS, ALLOWABLE_STRESS, *_built_on)
    found = {**_SYNONYMS, **{_letters(name): name for name in known}}.get(_letters(text))
    if is_shell(text):
        raise InputError(
            f"{SHELL!r} checks single joints, and is no code for members or a design: choose a standard, "
            "and check a design's joints by shells with --shell, or check_shell_joints in Python"
        )
    if found is None:
        # No nearest name: the nearest spelling is as likely another edition.
        raise InputError(f"Unknown code {text!r}: choose from {', '.join(map(repr, known))}")
    return found


def is_shell(text: str) -> bool:
    return _letters(text) == _letters(SHELL)


def add_name(name: str, built_on: str) -> None:
    """Let users choose a joint code of their own, whose members and load combinations are those of a standard."""
    others = (*STANDARDS, ALLOWABLE_STRESS, SHELL, *_SYNONYMS, *(other for other in _built_on if other != name))
    if not _letters(name) or _letters(name) in map(_letters, others):
        raise InputError(f"A joint code cannot be named {name!r}: choose a name that is not in use")
    _built_on[name] = built_on


def standard_behind(code: str) -> str:
    """The code itself, unless it is a user's joint code."""
    return _built_on.get(code, code)


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", str(text)).upper()
