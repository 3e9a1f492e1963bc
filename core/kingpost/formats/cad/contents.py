"""What a reader finds in a file, before units and the choice of layers."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Optional

from kingpost.errors import InputError
from kingpost.forms.lines import Line

# A few nested arrays of blocks can stand for more objects than memory holds.
_MOST_OBJECTS = 2_000_000
_DEEPEST_BLOCK = 50

SEPARATOR = "::"

# For each object: how many lines or copies it makes, and the block that it inserts, if any.
Parts = Iterable[tuple[int, Optional[Hashable]]]


@dataclass
class Contents:
    """Layers go by their full path.

    Attributes:
        unit: The name of the file's unit; None if it states none.
        lines: In that unit, each with its layer as its group.
        hidden: The layers that are off, frozen or hidden.
        skipped: How many objects were left out, by layer and by what they are.
        notes: Sentences about the file as a whole.
    """

    unit: str | None
    lines: list[Line] = field(default_factory=list)
    hidden: set[str] = field(default_factory=set)
    skipped: Counter[tuple[str, str]] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)


def require_few_objects(top: Parts, parts_of: Callable[[Any], Parts]) -> None:
    """Count what the blocks stand for, each block once, before any is exploded."""

    @cache
    def size_of(block: Hashable, depth: int) -> int:
        if depth > _DEEPEST_BLOCK:
            raise InputError(f"A block contains itself, or blocks are nested over {_DEEPEST_BLOCK} deep: explode them")
        return total(parts_of(block), depth)

    def total(parts: Parts, depth: int) -> int:
        return sum(count * (1 if block is None else 1 + size_of(block, depth + 1)) for count, block in parts)

    if total(top, 0) > _MOST_OBJECTS:
        raise InputError(f"The file has over {_MOST_OBJECTS:,} objects: export only the structure's centre lines")
