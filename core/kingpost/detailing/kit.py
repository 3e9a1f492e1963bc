"""Parts as they are collected, before they are sorted into shipping pieces."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from kingpost.detailing.parts import Bolt, Part, Weld
from kingpost.detailing.steelwork import Junction

NOMINAL = "These are nominal and not checked, with their welds and bolts:"


@dataclass
class Kit:
    parts: list[Part] = field(default_factory=list)
    bolts: list[Bolt] = field(default_factory=list)
    welds: list[Weld] = field(default_factory=list)
    junctions: list[Junction] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def names_of(items: Iterable[Part | Bolt | Weld]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(item.name for item in items))
