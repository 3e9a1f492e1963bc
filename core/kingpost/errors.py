"""The errors that a user can cause and mend. Each message is one line that names the thing and the mend."""

from __future__ import annotations

import difflib
import math
import reprlib
from collections.abc import Iterable
from typing import Any

__all__ = ["InputError", "KingpostError", "MechanismError"]

# Files, commands and Grasshopper take the first of each pair, and Python the second. All reach the same checks.
_IN_PYTHON = {"mm": "m", "degrees": "rad", "kN": "N", "kN/m": "N/m", "kNm/rad": "Nm/rad", "kPa": "Pa", "MPa": "Pa"}


class KingpostError(Exception):
    """Base of every error that Kingpost raises on purpose."""


class InputError(KingpostError, ValueError):
    """A value, a name or a file is wrong."""


class MechanismError(KingpostError):
    """The structure can move without straining."""


def suggestion(word: str, known: Iterable[str]) -> str:
    """The end of a message about an unknown word: the nearest known one, or else the choices."""
    by_lower_case = {name.lower(): name for name in known}
    typed = word.lower()
    # difflib finds no likeness in a short word with its letters swapped, or with a unit after it.
    nearest = [name for name in by_lower_case if len(name) == len(typed) and sorted(name) == sorted(typed)]
    if len(nearest) != 1:
        nearest = difflib.get_close_matches(typed, by_lower_case, n=1)
    nearest = nearest or [name for name in by_lower_case if typed.startswith((f"{name}_", f"{name} "))]
    if nearest:
        return f"did you mean {by_lower_case[nearest[0]]!r}?"
    names = [repr(name) for name in by_lower_case.values()]
    if not names:
        return "none is defined"
    return f"choose from {', '.join(names[:12])}{', ...' if len(names) > 12 else ''}"


def require_choice(name: str, value: str, choices: Iterable[str]) -> None:
    choices = tuple(choices)
    if value not in choices:
        raise InputError(f"Unknown {name} {value!r}: {suggestion(str(value), choices)}")


def wrong_kind(name: str, wanted: str, value: object) -> InputError:
    is_plain = value is None or type(value) in (str, tuple, list, dict, set) or is_number(value)
    kind = type(value).__name__
    shown = reprlib.repr(value) if is_plain else f"{'an' if kind[0] in 'AEIOUaeiou' else 'a'} {kind}"
    return InputError(f"{name} must be {wanted}, not {' '.join(shown.split())}")


def is_number(value: Any) -> bool:
    if type(value) is float:
        return True
    return hasattr(value, "__float__") and not isinstance(value, (str, complex)) and not getattr(value, "ndim", 0)


def require_number(name: str, value: Any) -> None:
    if not is_number(value):
        raise wrong_kind(name, "a number", value)


def require_positive(name: str, value: float, unit: str = "", *, or_zero: bool = False) -> None:
    """Refuse a negative, infinite or NaN value, which the caller gives in `unit`."""
    require_number(name, value)
    if not math.isfinite(value) or value < 0 or (value == 0 and not or_zero):
        wanted = "zero or more" if or_zero else "greater than zero"
        raise InputError(f"{name} must be {wanted}, not {value:g} {unit}".rstrip())


def require_plausible(name: str, value: float, low: float, high: float, unit: str = "") -> None:
    """Refuse a value so far from practice that it is more likely a slip in units."""
    require_positive(name, value, unit, or_zero=low == 0)
    if not low <= value <= high:
        if unit in _IN_PYTHON:
            raise InputError(f"{name} = {value:g} {unit} is outside {low:g} to {high:g} {unit}: {unit_hint(unit)}")
        question = f": is it in {unit}?" if unit else ""
        raise InputError(f"{name} = {value:g} is outside {low:g} to {high:g} {unit}".rstrip() + question)


def unit_hint(unit: str) -> str:
    return f"is its unit right? It must be {_IN_PYTHON[unit]} from Python and otherwise {unit}"
