"""Which joints a study takes in."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

from kingpost.codes.names import ALLOWABLE_STRESS, COMPARED, SHELL, code_named, is_shell
from kingpost.design.single.joint_inputs import TYPES, type_named
from kingpost.errors import InputError, require_choice
from kingpost.model.arguments import settle_flags
from kingpost.sections import Material, Section, Shape, catalogue, material, section
from kingpost.units import deg, mm

MOST_JOINTS = 5_000_000
MOST_SHELL_JOINTS = 2_000
BRACE_FORCES = ("compression", "tension")
UPRIGHT = 90 * deg

_LEAST_ANGLE = 15 * deg
_WIDEST_GAP = 2.0
_SAME = 1e-9


@dataclass(frozen=True)
class Study:
    """Every combination of these is one joint, whose braces have one section and the chord's grade. In m and rad.

    Attributes:
        chords: Catalogues, section names or `Section`s.
        braces: The same; by default the chords. A brace wider than the chord is not tried.
        angles: Of the diagonals. A T joint is always at 90°, and of the others only an X joint can be.
        gaps: Of K, N and KT joints, negative for an overlap. None is the gap at which all the axes meet.
        preloads: The chord's force over its yield force, tension positive.
        codes: The others are compared with the first. "shell" is a finite-element model of each joint.
        characteristic: Leave out the factors on resistance.
        brace_force: "compression" or "tension" in brace 1, whose resistance is compared.
        overlaps: Whether to keep joints whose braces overlap.
        stronger_than_brace: Whether to count a resistance above the brace's own yield force.
    """

    chords: Sequence[Any]
    braces: Sequence[Any] | None = None
    types: Sequence[str] = tuple(TYPES)
    angles: Sequence[float] = (30 * deg, 45 * deg, 60 * deg, 90 * deg)
    grades: Sequence[Any] = ("S355",)
    gaps: Sequence[float | None] = (None,)
    preloads: Sequence[float] = (0.0,)
    codes: Sequence[str] = COMPARED
    characteristic: bool = False
    brace_force: str = "compression"
    overlaps: bool = True
    stronger_than_brace: bool = True
    name: str = "Joint study"

    def __post_init__(self) -> None:
        settle_flags(self, "characteristic", "overlaps", "stronger_than_brace")
        require_choice("brace_force", self.brace_force, BRACE_FORCES)
        if self.braces is None:
            object.__setattr__(self, "braces", self.chords)
        for key in ("chords", "braces"):
            self._tidy(key, _sections)
        for key, read in (
            ("types", type_named),
            ("angles", _angle),
            ("grades", lambda grade: grade if isinstance(grade, Material) else material(grade)),
            ("gaps", _gap),
            ("preloads", _preload),
            ("codes", study_code),
        ):
            self._tidy(key, lambda entry, read=read: [read(entry)])  # type: ignore[misc]
        for type in self.types:
            if not self.angles_of(type):
                raise InputError(f"A {type} joint needs an angle below 90°: add one to angles, or leave the type out")
        if not self.size:
            raise InputError("Every brace is wider than every chord: are chords and braces swapped?")
        most, whose = (MOST_SHELL_JOINTS, f" with {SHELL!r}") if SHELL in self.codes else (MOST_JOINTS, "")
        if self.size > most:
            raise InputError(
                f"The study has {self.size:,} joints to try, and the limit{whose} is {most:,}: "
                "list fewer sections, types, angles, grades, gaps or preloads"
            )

    @property
    def size(self) -> int:
        """How many joints are tried."""
        return int(self.fitting().sum()) * sum(math.prod(self.cases_of(type)) for type in self.types)

    @property
    def narrowest_first(self) -> list[Section]:
        return sorted(self.braces or (), key=lambda brace: brace.width)

    def fitting(self) -> np.ndarray:
        """For each chord, how many of `narrowest_first` are no wider."""
        widths = [brace.width for brace in self.narrowest_first]
        return np.searchsorted(widths, [chord.width + _SAME for chord in self.chords])

    def angles_of(self, type: str) -> list[float]:
        if type == "T":
            return [UPRIGHT]
        return [angle for angle in self.angles if type == "X" or angle < UPRIGHT]

    def gaps_of(self, type: str) -> Sequence[float | None]:
        return self.gaps if TYPES[type].action == "K" else (None,)

    def cases_of(self, type: str) -> tuple[int, int, int, int]:
        """How many gaps, grades, angles and preloads each pair of sections is tried with."""
        return len(self.gaps_of(type)), len(self.grades), len(self.angles_of(type)), len(self.preloads)

    def _tidy(self, key: str, read: Callable[[Any], Iterable[Any]]) -> None:
        """One value stands for a list of one, and a repeat would count twice in the statistics."""
        given = getattr(self, key)
        entries = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        if not entries:
            raise InputError(f"{key}: The list is empty: give at least one")
        try:
            object.__setattr__(self, key, tuple(dict.fromkeys(each for entry in entries for each in read(entry))))
        except InputError as error:
            raise InputError(f"{key}: {error}") from None


def _sections(entry: Any) -> Sequence[Section]:
    if isinstance(entry, str) and not any(letter.isdigit() for letter in entry):
        found = catalogue(entry)
    else:
        found = (entry if isinstance(entry, Section) else section(entry),)
    if found[0].shape not in (Shape.CHS, Shape.RHS):
        raise InputError(f"{found[0].name} is not a hollow section: leave it out")
    return found


def _number(value: Any) -> float:
    try:
        return float(value) + 0.0  # adding zero mends "-0"
    except (TypeError, ValueError):
        raise InputError(f"Expected a number, not {value!r}") from None


def _angle(value: Any) -> float:
    angle = _number(value)
    if not _LEAST_ANGLE - _SAME <= angle <= UPRIGHT + _SAME:
        raise InputError(f"{angle / deg:g}° is outside 15° to 90°: files take degrees, and Python radians")
    return UPRIGHT if angle > UPRIGHT - _SAME else angle


def _gap(value: Any) -> float | None:
    if value is not None and not abs(_number(value)) <= _WIDEST_GAP:
        raise InputError(f"{_number(value) / mm:g} mm is not a likely gap: files take mm, and Python m")
    return None if value is None else _number(value)


def _preload(value: Any) -> float:
    preload = _number(value)
    if not abs(preload) < 1:
        raise InputError(f"{preload:g} is not between -1 and 1: give a share of yield, as -0.8 for 80 % in compression")
    return preload


def study_code(name: str) -> str:
    if is_shell(name):
        return SHELL
    if code_named(name) == ALLOWABLE_STRESS:
        raise InputError(f"{ALLOWABLE_STRESS!r} has no rules for joints: choose a standard")
    return code_named(name)
