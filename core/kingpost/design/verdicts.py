"""What comes first among checks and results, and how a utilisation reads."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from typing import TypeVar

from kingpost.design.records import CheckResult, Verdict, severity

NO_RESULT = "a check could not be computed"

Result = TypeVar("Result", bound=Verdict)


def most_used_first(checks: Iterable[CheckResult]) -> tuple[CheckResult, ...]:
    return tuple(sorted(checks, key=lambda check: -severity(check.utilisation)))


def worst_first(results: Iterable[Result]) -> list[Result]:
    return sorted(results, key=lambda result: (result.passed, -severity(result.utilisation)))


def governing(results: Mapping[str, Result]) -> Result | None:
    """The worst result: one that does not pass before any that does."""
    return max(results.values(), key=lambda result: (not result.passed, severity(result.utilisation)), default=None)


def show_utilisation(value: float) -> str:
    """Rounded up, so that a check that fails never reads 1.00."""
    return f"{math.ceil(value * 100 - (1e-9 if value <= 1 else 0)) / 100:.2f}" if math.isfinite(value) else f"{value:g}"
