"""Readable records, and the working behind them, for the first candidate."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np

from kingpost.codes.findings import Check
from kingpost.design.brackets import checks, words
from kingpost.design.brackets.arms import BASE
from kingpost.design.brackets.made import NOT_CHANNELS, Made
from kingpost.design.brackets.parts import Parts
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.records import CheckResult, RangeResult, severity
from kingpost.design.verdicts import NO_RESULT, most_used_first
from kingpost.model.portal import SEATS
from kingpost.rules import Step, steps_of
from kingpost.rules.arrays import element, traced

Places = list[tuple[int, int]]


@np.errstate(all="ignore")
def read_brackets(made: Made, combinations: Sequence[str]) -> dict[str, ConnectionResult]:
    doubts: dict[int, list[str]] = {}
    return {seat.node: _result(made, number, combinations, doubts) for number, seat in enumerate(SEATS)}


@np.errstate(all="ignore")
def working_of(made: Made, node: str, check: CheckResult) -> tuple[Step, ...]:
    places = Parts(made, [seat.node for seat in SEATS].index(node)).places
    _, arm, column = _worst(made, places)[check.name]
    return next(steps_of(each.utilisation) for each in _traced(made, arm, column) if _name(arm, each) == check.name)


def _result(made: Made, number: int, combinations: Sequence[str], doubts: dict[int, list[str]]) -> ConnectionResult:
    seat, parts, role = SEATS[number], Parts(made, number), made.arms.role
    arms = list(dict.fromkeys(arm for arm, _ in parts.places))
    passing = next((words.MEMBERS[arm] for arm in arms if role.passes[arm]), "")
    kind = words.type_of(seat, bool(role.holds_moment[arms].any()), passing)
    axial = np.hstack([_of(made, made.loads.axial, arm, side) for arm, side in parts.places if not role.passes[arm]])
    forces = float(np.maximum(axial.max(), 0)), float(np.maximum(-axial.min(), 0)), math.nan, math.nan
    if not made.given.covered[0, arms[0]]:
        return ConnectionResult(seat.node, (), (NOT_CHANNELS,), kind, "", *forces)

    worst = _worst(made, parts.places).items()
    found = (CheckResult(name, value, combinations[column % len(combinations)]) for name, (value, _, column) in worst)
    results = most_used_first(found)
    ranges = tuple(dict.fromkeys(each for arm in arms for each in _ranges(made, arm)))
    reasons = tuple(dict.fromkeys(str(each) for each in ranges if not each.within))
    channels = made.flat_web.parts[0, arms]
    for arm in set(arms) - set(doubts):
        doubts[arm] = list(_doubts(made, arm))
    provisional = [*made.code.doubts, *(text for arm in arms for text in doubts[arm])]
    return ConnectionResult(
        seat.node,
        results,
        reasons or ((NO_RESULT,) if math.isnan(results[0].utilisation) else ()),
        kind,
        ", ".join(words.bolting_of(made.code.grade, made.at(arm)[1].bolts, arm) for arm in arms),
        *forces,
        tuple(parts.ends()),
        tuple(parts.plates()),
        tuple(parts.bolts()),
        tuple(parts.seams()),
        ranges,
        tuple(words.details_of(seat, float(made.thickness[0, 0]), channels.max() > 1)),
        tuple(dict.fromkeys(provisional + [words.SINGLE_CHANNEL] * bool(channels.min() == 1))),
    )


def _of(made: Made, values: np.ndarray, arm: int, side: int) -> np.ndarray:
    """One side's combinations."""
    return np.broadcast_to(values, made.loads.axial.shape)[0, arm].reshape(2, -1)[side]


def _name(arm: int, check: Check) -> str:
    return check.name if check.name == checks.WELDS else f"{words.MEMBERS[arm]}: {check.name}"


def _worst(made: Made, places: Places) -> dict[str, tuple[float, int, int]]:
    """Each check's greatest utilisation, with its arm and its column of the loads."""
    found: dict[str, tuple[float, int, int]] = {}
    for arm, side in places:
        for check in (*made.at_bolts.checks, *made.in_plate, *([made.welds] if arm == BASE else [])):
            if element(check.applies, (0, arm, 0)):
                values, name = _of(made, check.utilisation, arm, side), _name(arm, check)
                column = int(values.argmax())  # it prefers NaN
                if name not in found or severity(values[column]) > severity(found[name][0]):
                    found[name] = float(values[column]), arm, side * len(values) + column
    return found


def _ranges(made: Made, arm: int) -> Iterator[RangeResult]:
    for limit in made.limits:
        applies, broken, *values = (
            element(each, (0, arm, 0)) for each in (limit.applies, limit.broken(), limit.value, limit.low, limit.high)
        )
        if applies:
            value, low, high = map(float, values)
            name = limit.name if math.isnan(value) and not limit.clause else f"{words.MEMBERS[arm]}: {limit.name}"
            yield RangeResult(name, limit.clause, value, low, high, limit.unit, not broken)


def _traced(made: Made, arm: int, column: int) -> list[Check]:
    arrays = made.sheet, made.web, made.role, made.group, made.free, made.loads, made.throat
    sheet, web, role, group, free, loads, throat = traced(arrays, (0, arm, column))
    code, effects = made.code, checks.effects_of(group, loads)
    found = [
        *checks.check_bolts(code, web, role, group, loads, effects).checks,
        *checks.check_plate(code, sheet, web, role, group, free, loads, effects),
    ]
    if arm == BASE:
        found.append(checks.check_welds(code, sheet, web, throat, checks.weld_force(web, loads, made.base_plate)))
    return [check for check in found if check.applies]


def _doubts(made: Made, arm: int) -> Iterator[str]:
    """Read off the working, under the greatest shear and moment, lest a term that is nothing drop its steps."""
    column = int((abs(made.loads.shear) + abs(made.loads.moment))[0, arm].argmax())
    for check in _traced(made, arm, column):
        for rule in (step.rule for step in steps_of(check.utilisation) if step.rule.provisional):
            source = ", ".join(filter(None, (rule.standard, rule.clause)))
            yield f"Unconfirmed, or used beyond its letter: {rule.title} ({source})."
