"""Refuses arguments of the wrong kind, which numpy would broadcast, or Python take as true, without a word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Set
from math import hypot
from typing import Any

import numpy as np

from kingpost.errors import is_number, wrong_kind


def flag(name: str, value: Any, *, usual: bool = False) -> bool:
    """0 and 1 count. None counts only for a flag that is usually off, so that it never turns anything off."""
    if value is True or value is False:
        return value
    if (value is None and not usual) or (is_number(value) and value in (0, 1)):
        return bool(value)
    raise wrong_kind(name, "True or False", value)


def settle_flags(owner: Any, *names: str) -> None:
    """Make these fields of a frozen dataclass True or False."""
    for name in names:
        value = getattr(owner, name)
        if value is not True and value is not False:
            object.__setattr__(owner, name, flag(name, value, usual=getattr(type(owner), name)))


def is_series(value: Any) -> bool:
    """Text and mappings can be walked too, but give their letters and their keys."""
    if isinstance(value, (str, bytes, Mapping)) or (isinstance(value, np.ndarray) and not value.ndim):
        return False
    return isinstance(value, Iterable) or (hasattr(value, "__getitem__") and hasattr(value, "__len__"))


def is_ordered(value: Any) -> bool:
    return is_series(value) and not isinstance(value, Set)


def row(name: str, value: Any, count: int, wanted: str) -> tuple[Any, ...]:
    """Exactly `count` things in order."""
    found = tuple(value) if is_ordered(value) else ()
    if len(found) != count:
        raise wrong_kind(name, wanted, value)
    return found


def numbers(name: str, value: Any, count: int, wanted: str) -> Any:
    """The value itself, or a tuple if it could be read only once."""
    try:
        if type(value) is tuple and len(value) == count:
            hypot(*value)  # the quickest way to find what is no number
            return value
    except TypeError:
        pass
    found = row(name, value, count, wanted)
    if not all(map(is_number, found)):
        raise wrong_kind(name, wanted, value)
    return found if isinstance(value, Iterator) else value


def require_kind(name: str, value: Any, kind: type | tuple[type, ...], wanted: str) -> None:
    if not isinstance(value, kind):
        raise wrong_kind(name, wanted, value)
