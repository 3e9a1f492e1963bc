"""Rates that depend on the class of a member's steel, such as "S460 CHS" or "open light"."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import product
from numbers import Real
from typing import NamedTuple, Union

import numpy as np

from kingpost.errors import InputError, require_positive, suggestion
from kingpost.sections import material
from kingpost.sections.arrays import Properties

ByClass = Union[float, Mapping[str, float]]

DEFAULT = "default"
FAMILIES = ("CHS", "SHS", "RHS", "open", "generic")
HEAVIEST_LIGHT = 25.0  # kg/m

_TUBE, _TUBES = "tube", FAMILIES[:3]
_FINISHES = ("hot-finished", "cold-formed")
_WEIGHTS = ("light", "heavy")
_CLASSES = tuple(product(FAMILIES, _FINISHES, _WEIGHTS))
_FAMILY_WORD = re.compile(rf"\b(?:({'|'.join(FAMILIES)})|tubes?|hollow)(?: sections?)?\b", re.IGNORECASE)
_FINISH_WORD = re.compile(r"\b(?:(cold[ _-]?formed|CF)|hot[ _-]?finished)\b", re.IGNORECASE)
_WEIGHT_WORD = re.compile(r"\b(?:(heavy|heavier|over 25 ?kg/m)|light|up to 25 ?kg/m)\b", re.IGNORECASE)


class SteelClass(NamedTuple):
    """What a key asks of a member. An empty part asks nothing."""

    grade: str = ""
    family: str = ""
    finish: str = ""
    weight: str = ""

    def fits(self, member: SteelClass) -> bool:
        as_asked = member._replace(family=_TUBE) if self.family == _TUBE and member.family in _TUBES else member
        return all(part in ("", has) for part, has in zip(self, as_asked))

    @property
    def detail(self) -> tuple[int, bool]:
        """The number of its parts, and then one family says more than all tubes."""
        return sum(map(bool, self)), self.family != _TUBE


class ClassRates(NamedTuple):
    """The rates of one key, per kg. `fallback` holds one for each family, for a member that none of them fits."""

    key: str
    rates: tuple[tuple[SteelClass, float], ...]
    fallback: tuple[float, ...] = (math.nan,) * len(FAMILIES)

    def of(self, grade: str, sections: Properties) -> np.ndarray:
        """Raises InputError if a section's class has no rate."""
        tube = np.where(sections.is_round, 0, np.where(sections.depth == sections.width, 1, 2))
        family = np.where(
            sections.is_hollow, tube, np.where(sections.is_open | sections.is_bar | sections.is_channel, 3, 4)
        )
        classes = 4 * family + 2 * sections.cold_formed + (sections.density * sections.area > HEAVIEST_LIGHT)
        found = _by_class(self, grade)[classes]
        if (missing := np.isnan(found)).any():
            words = _CLASSES[int(classes[missing].flat[0])][: 2 + any(wanted.weight for wanted, _ in self.rates)]
            raise InputError(
                f"The rates for {self.key} have none for {grade} {' '.join(words)}: add one, or one named {DEFAULT!r}"
            )
        return found

    def require_known_grades(self, own: set[str]) -> None:
        """A misspelt class would otherwise pass for the name of a material, and leave its members to another rate."""
        known = {"", *map(_grade, own)}
        for wanted, _ in self.rates:
            if wanted.grade not in known:
                try:
                    material(wanted.grade)
                except InputError:
                    guess = suggestion(wanted.grade, (DEFAULT, _TUBE, *FAMILIES, *_FINISHES, *_WEIGHTS, *sorted(own)))
                    raise InputError(
                        f"Unknown class {wanted.grade!r} in the rates for {self.key}: "
                        f"{guess + ' Or ' if guess.endswith('?') else ''}use {DEFAULT!r}, or a grade, "
                        f"a family ({', '.join((_TUBE, *FAMILIES))}), a finish ({', '.join(_FINISHES)}) and a weight "
                        f"({', '.join(_WEIGHTS)}), each once at most"
                    ) from None


def class_rates(key: str, rate: ByClass | None) -> ClassRates:
    if rate is None:
        return ClassRates(key, ())
    found: dict[SteelClass, float] = {}
    for name, value in rate.items() if isinstance(rate, Mapping) else [(DEFAULT, rate)]:
        require_rate(key, value)
        if (wanted := steel_class(str(name))) in found:
            raise InputError(f"The rates for {key} give the class {name!r} twice: keep one")
        found[wanted] = float(value)
    if not found:
        raise InputError(f"The rates for {key} are empty: give a number, or leave the key out")
    return ClassRates(key, tuple(found.items()))


def steel_class(key: str) -> SteelClass:
    family, finish, weight = (word.search(key) for word in (_FAMILY_WORD, _FINISH_WORD, _WEIGHT_WORD))
    rest = key
    for word in (_FAMILY_WORD, _FINISH_WORD, _WEIGHT_WORD):
        rest = word.sub("", rest, count=1)
    rest = rest.strip(" ,")
    return SteelClass(
        "" if rest.lower() == DEFAULT else _grade(rest),
        next((name for name in FAMILIES if name.lower() == str(family[1]).lower()), _TUBE) if family else "",
        _FINISHES[bool(finish[1])] if finish else "",
        _WEIGHTS[bool(weight[1])] if weight else "",
    )


def require_rate(name: str, value: float) -> None:
    if isinstance(value, bool) or not isinstance(value, Real):
        raise InputError(f"The rate for {name} must be a number, not {value!r}")
    if not 0 <= value < math.inf:
        require_positive(f"The rate for {name}", value, or_zero=True)


def _grade(name: str) -> str:
    try:
        return material(name).name.lower()
    except InputError:
        return name.lower()


@lru_cache(maxsize=256)
def _by_class(rates: ClassRates, grade: str) -> np.ndarray:
    """For each of `_CLASSES`."""

    def rate_of(member: SteelClass) -> float:
        fitting = [(wanted.detail, rate) for wanted, rate in rates.rates if wanted.fits(member)]
        return max(fitting)[1] if fitting else rates.fallback[FAMILIES.index(member.family)]

    return np.array([rate_of(SteelClass(_grade(grade), *words)) for words in _CLASSES])
