"""What every family of sections offers."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass

from kingpost.errors import InputError
from kingpost.sections.cross_section import Section

_NUMBER = r"(?:\d{1,9}(?:[.,]\d*)?|[.,]\d+)"
_TIMES = r"(?: ?MM)? ?[X×*/] ?"
_SIZES = re.compile(rf"(?P<sizes>{_NUMBER}(?:{_TIMES}{_NUMBER})*)(?: ?MM)?[ _-]*", re.ASCII)
# Sizes are kept to a micrometre, so that a canonical name always gives the same section again.
DECIMALS = 3


@dataclass(frozen=True)
class Family(ABC):
    """Sections whose names start with the same letters."""

    prefix: str
    example: str

    @abstractmethod
    def read(self, sizes: str) -> Section:
        """The section whose name ends so, in upper case. An `InputError` says why not; the caller adds the name."""

    @abstractmethod
    def listed(self, catalogue: str) -> Iterator[Section]:
        """The sections of one of the family's catalogues."""

    @property
    def catalogues(self) -> tuple[str, ...]:
        return (self.prefix,)

    def unreadable(self) -> InputError:
        return InputError(f"cannot read the sizes: write them as in {self.example!r}")


def read_millimetres(sizes: str) -> tuple[float, ...] | None:
    """The numbers in `168,3 X 8 MM`, or None if it is not of that form."""
    parts = _SIZES.fullmatch(sizes)
    if parts is None:
        return None
    return tuple(round(float(size.replace(",", ".")), DECIMALS) for size in re.split(_TIMES, parts["sizes"]))


def number_text(size: float) -> str:
    return f"{size:.10g}"
