"""Check portals by the batch, under the few combinations that have governed so far."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, Callable, NamedTuple

import numpy as np

from kingpost.design.checker import Assessment, Checker
from kingpost.design.criteria import Criteria
from kingpost.design.portal_rules import floor_area
from kingpost.design.preparing import loaded
from kingpost.jobs.cancelling import Abandoned
from kingpost.loads import RoofLoads
from kingpost.model import Model
from kingpost.model.portal import LAYOUT
from kingpost.sections import Section
from kingpost.sections.arrays import Properties

RATIOS = len(LAYOUT) + 4  # in an `Outcome`
HOPELESS = 100.0  # stands for a ratio that is higher or unknown, and for a broken limit

Sections = tuple[Section, ...]
"""One for each group, in the order of `LAYOUT`."""

_GROUP_OF = np.repeat(np.arange(len(LAYOUT)), [len(members) for members in LAYOUT.values()])
_FIRSTS = np.flatnonzero(np.diff(_GROUP_OF, prepend=-1))
_MOST_ELEMENTS = 2500  # candidates × combinations in one pass, to stay within the processor's cache
_REMEMBERED = 64


class Outcome(NamedTuple):
    """For each candidate.

    Attributes:
        ratios: None may exceed 1: each group's members, the brackets, the sway, the apex and any other displacement.
            Brackets that pass count as zero, since they are designed to be nearly used up.
        unit_mass: In kg/m².
    """

    ratios: np.ndarray
    unit_mass: np.ndarray

    @property
    def worst(self) -> np.ndarray:
        return self.ratios.max(axis=1)


class Trials:
    """Raises Abandoned from any check once `stop` is true, but not before something is confirmed."""

    def __init__(
        self, form: Callable[..., Model], loads: RoofLoads | None, criteria: Criteria, stop: Callable[[], bool]
    ) -> None:
        self._form, self._loads, self.criteria, self._stop = form, loads, criteria, stop
        self.count = 0
        self._confirmed: dict[tuple[tuple[tuple[str, Any], ...], Sections], Outcome] = {}
        self._governing: set[str] = set()
        self._checker = lru_cache(_REMEMBERED)(self._prepared)

    def checker(self, point: Mapping[str, Any]) -> Checker:
        return self._checker(tuple(point.items()))

    def properties(self, point: Mapping[str, Any], options: Sequence[Sequence[Section]]) -> list[Properties]:
        """Each group's options, in its own steel."""
        members = self.checker(point).model.members
        return [
            Properties.of([(each, members[at].material) for each in listed]) for listed, at in zip(options, _FIRSTS)
        ]

    def run(self, point: Mapping[str, Any], tables: Sequence[Properties], picks: np.ndarray) -> Outcome:
        """`picks` (candidates, groups) are rows of the groups' `tables`. One that passes here may still fail."""
        checker = self.checker(point)
        ultimate, service = (
            np.array([at for at, each in enumerate(listed) if each.name in self._governing] or [0])
            for listed in (checker.ultimate, checker.service)
        )
        rows, outcomes = max(1, _MOST_ELEMENTS // (len(ultimate) + len(service))), []
        for start in range(0, len(picks), rows):
            sections = self._sections(tables, picks[start : start + rows])
            ratios = _ratios(checker, checker.assess(sections, ultimate, service))
            outcomes.append(_outcome(checker, sections, ratios))
        return Outcome(*map(np.concatenate, zip(*outcomes)))

    def run_each(self, point: Mapping[str, Any], candidates: Sequence[Sections]) -> Outcome:
        picks = np.arange(len(candidates))[:, None].repeat(len(LAYOUT), axis=1)
        return self.run(point, self.properties(point, list(zip(*candidates))), picks)

    def confirm(self, point: Mapping[str, Any], candidate: Sections) -> Outcome:
        """Under every combination. The worst for each ratio, and for each member's stiffness, governs from now on."""
        key = tuple(point.items()), candidate
        if key in self._confirmed:
            self._count(1)
        else:
            self._confirmed[key] = self._checked_in_full(point, candidate)
        return self._confirmed[key]

    def _checked_in_full(self, point: Mapping[str, Any], candidate: Sections) -> Outcome:
        checker = self.checker(point)
        tables = self.properties(point, [[each] for each in candidate])
        sections = self._sections(tables, np.zeros((1, len(LAYOUT)), dtype=int))
        ratios = _ratios(checker, checker.assess(sections))
        softening = checker.moments_in_service(sections, checker.service_factors)
        for listed, parts in ((checker.ultimate, ratios[:2]), (checker.service, [*ratios[2:], softening])):
            is_known = np.array([each.name in self._governing for each in listed])
            for values in np.concatenate([each[0] for each in parts]):
                if values.max() > values[is_known].max(initial=0.0) * (1 + 1e-9):
                    is_known[values.argmax()] = True
                    self._governing.add(listed[values.argmax()].name)
        return _outcome(checker, sections, ratios)

    def _prepared(self, point: tuple[tuple[str, Any], ...]) -> Checker:
        model, _ = loaded(self._form(**dict(point)), self._loads, self.criteria)
        return Checker(model, self.criteria, may_fall=True)

    def _count(self, candidates: int) -> None:
        if self._confirmed and self._stop():
            raise Abandoned
        self.count += candidates

    def _sections(self, tables: Sequence[Properties], picks: np.ndarray) -> Properties:
        self._count(len(picks))
        first_rows = np.cumsum([0, *(len(table.area) for table in tables[:-1])])
        table = Properties(*map(np.concatenate, zip(*tables)))
        return table.take(np.ascontiguousarray((picks + first_rows)[:, _GROUP_OF]))


@np.errstate(invalid="ignore")
def _ratios(checker: Checker, found: Assessment) -> list[np.ndarray]:
    """Arrays (candidates, groups or 1, combinations): members, brackets, sway, apex, and displacement anywhere."""
    assert found.movement is not None and found.connections is not None
    findings, brackets = found.member_findings, found.connections
    unsound = (findings.broken_limits() > 0) | found.ultimate.unstable[:, None]
    members = np.broadcast_to(np.where(unsound, HOPELESS, findings.utilisation()), np.shape(found.members.tension))
    others = [
        np.where(brackets.broken > 0, HOPELESS, np.where(brackets.utilisation <= 1, 0.0, brackets.utilisation)),
        *found.movement,
        found.displacement / (checker.max_displacement or np.inf),
    ]
    ratios = [np.maximum.reduceat(members, _FIRSTS, axis=1), *(each.max(axis=1, keepdims=True) for each in others)]
    return [np.fmin(each, HOPELESS) for each in ratios]


def _outcome(checker: Checker, sections: Properties, ratios: list[np.ndarray]) -> Outcome:
    model = checker.model
    mass = (sections.area * sections.density) @ model.lengths
    return Outcome(np.hstack([each.max(axis=2) for each in ratios]), mass / floor_area(model))
