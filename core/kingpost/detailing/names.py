"""Names for the bars of a welded structure. They come from the user's, which may be anything."""

from __future__ import annotations

import re
from collections.abc import Iterable
from itertools import count

# How pieces, plates, welds, bolts and the copies along a building are named.
_OF_OTHERS = re.compile(r"^piece \d+$|, (\w+ plate|saddle \w+ \d+|cleat|flange \d+|bolt \d+|(butt )?weld\b.*)$")
_OF_COPIES = re.compile(r"^((?:truss|bay) \d+): ")

_COPY = re.compile(r"^(truss|frame) \d+: ")


class Names:
    """Gives out each name once. Those that are `reserved` go only to their owners."""

    def __init__(self, reserved: Iterable[str]) -> None:
        self._reserved, self._taken = set(reserved), set[str]()

    def unique(self, wanted: str, *, is_owner: bool = False) -> str:
        name = _OF_COPIES.sub(r"\1 ", wanted)
        if _OF_OTHERS.search(name):
            name = f"{name} (bar)"
        if name in self._taken or (name in self._reserved and not (is_owner and name == wanted)):
            others = (f"{name} ({number})" for number in count(2))
            name = next(each for each in others if each not in self._taken and each not in self._reserved)
        self._taken.add(name)
        return name


def original_of(name: str, copies: int) -> str:
    """The name of the same thing in the first truss or frame, whose results the copies along the building share."""
    return _COPY.sub("", name) if copies > 1 else name
