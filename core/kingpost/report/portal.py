"""What the report says of a portal alone."""

from __future__ import annotations

import math
from collections.abc import Iterable
from string import digits
from typing import NamedTuple

from kingpost.design import Design
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.diagrams import apex_movement
from kingpost.design.frame_forces import BaseCase, base_cases
from kingpost.design.portal_rules import NOT_DESIGNED
from kingpost.design.records import DeflectionResult
from kingpost.design.verdicts import governing
from kingpost.model import Combination
from kingpost.model.portal import APEX, EAVES, KNEES, RAFTERS


class Movement(NamedTuple):
    title: str
    place: str
    result: DeflectionResult


class Pattern(NamedTuple):
    """Combinations that differ only in which arrangement of each action they take.

    Attributes:
        terms: Each factor, with the cases of which it takes one.
        combinations: How many there are.
    """

    ultimate: bool
    terms: list[tuple[float, list[str]]]
    combinations: int


class PortalReport(NamedTuple):
    """`movements` are the sway, the apex's and, if it is nearer to its limit than that, the greatest anywhere."""

    not_designed: str
    pitch: float
    knee_angle: float
    bracket: ConnectionResult | None
    movements: list[Movement]
    patterns: list[Pattern]
    bases: list[BaseCase]


def portal_report(design: Design) -> PortalReport:
    model = design.model
    (run, _, rise), (across, _, up) = (model.spans[model.groups[group][0]] for group in (RAFTERS, KNEES))
    return PortalReport(
        NOT_DESIGNED,
        math.atan2(rise, run),
        math.atan2(across, up),
        governing(design.connections),
        movements_of(design),
        _patterns(model.combinations),
        list(base_cases(design)),
    )


def movements_of(design: Design) -> list[Movement]:
    sway, apex, deflection = design.sway, apex_movement(design), design.deflection
    assert sway and apex
    eaves = next(node for node in EAVES if node in sway.member.split("-"))
    found = [Movement("Sway", eaves, sway), Movement("Apex", APEX, apex)]
    return found if deflection.limit == apex.limit else [*found, Movement("Deflection", deflection.member, deflection)]


def _patterns(combinations: Iterable[Combination]) -> list[Pattern]:
    alike: dict[tuple[bool, tuple[tuple[str, float], ...]], list[Combination]] = {}
    for each in combinations:
        actions = tuple((case.rstrip(digits), factor) for case, factor in each.factors.items())
        alike.setdefault((each.ultimate, actions), []).append(each)
    patterns = []
    for (ultimate, actions), found in alike.items():
        cases = (list(dict.fromkeys(names)) for names in zip(*(each.factors for each in found)))
        patterns.append(Pattern(ultimate, [(factor, names) for (_, factor), names in zip(actions, cases)], len(found)))
    return patterns
