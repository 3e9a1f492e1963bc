"""What a shell check found."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kingpost.rules.quantities import KILONEWTONS, format_number
from kingpost.shell.limits import INDENTATION
from kingpost.shell.solved import Solved

NO_RESULT = "no result"
PROVISIONAL = (
    "A shell result has no model factor (EN 1993-1-14's γFE), so it keeps less in reserve than a code's formula"
)
RELIES_ON = "The welds must develop the braces' walls, and the braces be held against swaying out of the joint's plane"


class CodeValue(NamedTuple):
    """A code's design resistance of each brace of the same joint."""

    resistance: tuple[float, ...]
    valid: bool
    provisional: bool


@dataclass(frozen=True, eq=False, repr=False)
class ShellCheck:
    """One joint by shell finite elements, in SI units. Every such result is provisional. A number not found is NaN.

    Attributes:
        name: The node, for a design's joint.
        combination: The one whose forces were taken, for a design's joint.
        braces: Their names. The other tuples follow this order.
        forces: Those given, or NaN.
        resistance: The size of each brace's force at the first limit, with all of them growing together.
        limit: "peak load", "plastic strain" or "indentation"; empty without a result.
        strain_limited: As `resistance`, at the limit of plastic strain, whether or not that came first.
        indentation_limited: The same at the limit of indentation.
        utilisation: The forces over the resistance.
        codes: What EN1993:2005, EN1993:2024 and AISC360-22 give.
        not_covered: Why there is no model, or why its resistance does not hold.
        failure: Why the solver gave no result.
    """

    name: str
    type: str
    combination: str
    braces: tuple[str, ...]
    forces: tuple[float, ...]
    resistance: tuple[float, ...]
    limit: str
    strain_limited: tuple[float, ...]
    indentation_limited: tuple[float, ...]
    utilisation: float
    codes: Mapping[str, CodeValue]
    not_covered: tuple[str, ...]
    failure: str
    _solved: Solved
    _leading: int  # the brace whose force the curve shows
    _leading_force: float  # at a factor of 1
    _chord_width: float

    @property
    def passed(self) -> bool:
        return self.status == "passed"

    @property
    def status(self) -> str:
        """One of "passed", "failed", "not covered", "no result" and, without forces, "no verdict"."""
        if self.failure:
            return NO_RESULT
        if self.not_covered:
            return "not covered"
        return "no verdict" if math.isnan(self.utilisation) else "passed" if self.utilisation <= 1 else "failed"

    @property
    def curve(self) -> np.ndarray:
        """A row for each increment: the force in the first loaded brace, the indentation, and the plastic strain."""
        solved = self._solved
        return np.column_stack([solved.factors * self._leading_force, solved.indentations, solved.strains])

    @property
    def deck(self) -> str:
        """The input for CalculiX; empty where there is no model."""
        return self._solved.deck

    @property
    def _face_resistance(self) -> float:
        """The first brace's, as far as the chord limits it."""
        by_brace = self.limit != INDENTATION and self._solved.strained_part
        return (self.indentation_limited if by_brace else self.resistance)[0]

    @property
    def _objection(self) -> str:
        """Empty, unless this passes a joint that a code covers and fails."""
        against = [
            code
            for code, value in self.codes.items()
            if value.valid and any(abs(force) > most for force, most in zip(self.forces, value.resistance))
        ]
        return f"The same joint fails {', '.join(against)}" if self.passed and against else ""

    def __repr__(self) -> str:
        return f"ShellCheck({self})"

    @property
    def _title(self) -> str:
        return f"Joint {self.name}, {self.type}" if self.name else f"{self.type} joint"

    def __str__(self) -> str:
        words = [self.status]
        if self.limit and self._leading_force:
            whose = self.braces[self._leading]
            words.append(f"{whose} resists {KILONEWTONS.show(self.resistance[self._leading])} by {self.limit}")
        if not math.isnan(self.utilisation):
            words.append(f"utilisation {format_number(self.utilisation)}")
        reasons = "; ".join(each for each in (self.failure, *self.not_covered) if each)
        line = f"{self._title}, by shells (provisional): {', '.join(words)}" + (f": {reasons}" if reasons else "")
        return f"{line}. {self._objection}" if self._objection else line
