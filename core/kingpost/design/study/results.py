"""A study's joints with their resistances, and the statistics of the ratios between codes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from kingpost.codes.names import SHELL, code_named, is_shell
from kingpost.design.single.joint_inputs import TYPES
from kingpost.design.study.scope import Study
from kingpost.errors import require_choice
from kingpost.sections import Shape

GROUPS = ("shape", "type", "grade", "angle", "preload")
SHAPES = ("round", "rectangular")

_PERCENTILES = (0, 5, 50, 95, 100)


class Cases(NamedTuple):
    """An entry for each joint. The first four are places in the study's lists."""

    type: np.ndarray
    chord: np.ndarray
    brace: np.ndarray
    grade: np.ndarray
    angle: np.ndarray
    preload: np.ndarray
    gap: np.ndarray
    eccentricity: np.ndarray
    beta: np.ndarray
    gamma: np.ndarray


class CodeResults(NamedTuple):
    """Brace 1 of each joint under one code. `counted` is valid, and not left out as stronger than the brace."""

    resistance: np.ndarray
    face_resistance: np.ndarray
    mode: np.ndarray
    valid: np.ndarray
    provisional: np.ndarray
    counted: np.ndarray


class Statistics(NamedTuple):
    """One code's resistance over the first code's, for the joints of a group that count under both.

    Attributes:
        group: What the joints share, such as {"type": "K gap", "preload": -0.8}.
        variation: The standard deviation over the mean.
        low: The 5th percentile; `high` is the 95th.
        slope: Of the least-squares line through the origin, which weighs the strongest joints most.
        provisional: The share of the joints for which either code's result is provisional.
    """

    code: str
    group: dict[str, Any]
    joints: int
    mean: float
    variation: float
    least: float
    low: float
    median: float
    high: float
    greatest: float
    slope: float
    provisional: float


@dataclass(frozen=True, eq=False, repr=False)
class StudyResults:
    """The joints that count under at least one code. Every array has an entry for each.

    Attributes:
        stopped: "time limit" or "interrupted" if fewer than the study's joints were `tried`. Those tried are the first
            in order of shape and type, so they are no fair sample.
    """

    study: Study
    cases: Cases
    codes: dict[str, CodeResults]
    tried: int
    stopped: str | None

    def __len__(self) -> int:
        return len(self.cases.type)

    def __repr__(self) -> str:
        return f"StudyResults({self.study.name!r}, {len(self)} joints)"

    def __getitem__(self, column: str) -> np.ndarray:
        """The chord's "shape", "type", "chord", "brace" or "grade" as text, or a number of each joint in m and rad."""
        require_choice("column", column, ("shape", *Cases._fields))
        if column not in self._labelled:
            return getattr(self.cases, column)
        labels, places = self._labelled[column]
        return np.array(labels, dtype=object)[places]

    def ratio(self, code: str) -> np.ndarray:
        """A code's resistance over the first code's; NaN unless the joint counts under both."""
        code = SHELL if is_shell(code) else code_named(code)
        require_choice("code of this study", code, self.codes)
        first, other = self.codes[self.study.codes[0]], self.codes[code]
        both = first.counted & other.counted & (first.resistance > 0)
        return np.divide(other.resistance, first.resistance, out=np.full(len(self), np.nan), where=both)

    def statistics(self, *by: str) -> list[Statistics]:
        """For each code after the first, overall or grouped by some of "shape", "type", "grade", "angle", "preload"."""
        groups, found = list(self.groups(*by)), []
        for code in self.study.codes[1:]:
            ratio = self.ratio(code)
            for group, rows in groups:
                compared = rows[~np.isnan(ratio[rows])]
                if len(compared):
                    found.append(self._statistics(code, group, compared, ratio[compared]))
        return found

    def groups(self, *by: str) -> Iterator[tuple[dict[str, Any], np.ndarray]]:
        """What the joints of each group share, and their rows."""
        key = np.zeros(len(self), dtype=np.int64)
        for name in by:
            require_choice("group", name, GROUPS)
            labels, places = self._groupings[name]
            key = key * len(labels) + places
        order = np.argsort(key, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
            yield {name: self._groupings[name][0][self._groupings[name][1][rows[0]]] for name in by}, rows

    def _statistics(self, code: str, group: dict[str, Any], rows: np.ndarray, ratio: np.ndarray) -> Statistics:
        first, other = self.codes[self.study.codes[0]], self.codes[code]
        mean, (least, low, median, high, greatest) = float(ratio.mean()), np.percentile(ratio, _PERCENTILES).tolist()
        return Statistics(
            code,
            group,
            len(rows),
            mean,
            float(ratio.std()) / mean if mean else np.nan,
            least,
            low,
            median,
            high,
            greatest,
            float(np.average(ratio, weights=first.resistance[rows] ** 2)),
            float(np.mean(first.provisional[rows] | other.provisional[rows])),
        )

    @cached_property
    def _labelled(self) -> dict[str, tuple[Sequence[Any], np.ndarray]]:
        study, cases = self.study, self.cases
        types = [
            f"{type} {layout}" if TYPES[type].action == "K" else type
            for type in study.types
            for layout in ("gap", "overlap")
        ]
        return {
            "shape": (SHAPES, np.array([chord.shape != Shape.CHS for chord in study.chords], np.int8)[cases.chord]),
            "type": (types, 2 * cases.type + (cases.gap < 0)),
            "chord": ([chord.name for chord in study.chords], cases.chord),
            "brace": ([brace.name for brace in study.narrowest_first], cases.brace),
            "grade": ([grade.name for grade in study.grades], cases.grade),
        }

    @cached_property
    def _groupings(self) -> dict[str, tuple[Sequence[Any], np.ndarray]]:
        numbers = {name: np.unique(getattr(self.cases, name), return_inverse=True) for name in ("angle", "preload")}
        return {**self._labelled, **{name: (values.tolist(), places) for name, (values, places) in numbers.items()}}
