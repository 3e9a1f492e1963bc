"""Choose the members, joints and connections whose working is shown."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Callable, NamedTuple

from kingpost.design import Design
from kingpost.design.records import CheckResult, Verdict
from kingpost.design.verdicts import worst_first
from kingpost.design.working import connection_working, joint_working, member_working
from kingpost.model import TOP_CHORD, Model
from kingpost.report.listing import Listing, first_of
from kingpost.rules import Step
from kingpost.units import mm

_MOST_WORKINGS = 16
_MOST_NOT_PASSED = 3
_MOST_BEARINGS = 4


class Working(NamedTuple):
    """A result, why it was chosen, and the steps of its governing check."""

    result: Verdict
    reasons: list[str]
    steps: tuple[Step, ...]


def member_workings(design: Design) -> Listing[Working]:
    members = worst_first(design.members.values())
    reasons = {name: [f"governs the group “{group}”"] for group, name in _first_by(members, "group").items()}
    return _workings(design, members, reasons, member_working)


def joint_workings(design: Design) -> Listing[Working]:
    joints = worst_first(design.joints.values())
    reasons = {name: ["the worst of its type"] for name in _first_by(joints, "type").values()}
    for name in [joint.name for joint in joints if joint.name in design.model.supports][:_MOST_BEARINGS]:
        reasons.setdefault(name, []).append("at a bearing")
    for name in _ridge(design.model):
        reasons.setdefault(name, []).append("at the ridge")
    return _workings(design, joints, reasons, joint_working)


def connection_workings(design: Design) -> Listing[Working]:
    connections = worst_first(design.connections.values())
    reasons = {name: ["the worst of its type"] for name in _first_by(connections, "type").values()}
    for check, name in {each.governing.name: each.name for each in reversed(connections) if each.checks}.items():
        reasons.setdefault(name, []).append(f"the worst that is governed by “{check}”")
    return _workings(design, connections, reasons, connection_working)


def _workings(
    design: Design,
    results: Sequence[Verdict],
    reasons: dict[str, list[str]],
    steps_of: Callable[[Design, str, CheckResult], tuple[Step, ...]],
) -> Listing[Working]:
    for result in results[:_MOST_NOT_PASSED]:
        if not result.passed:
            reasons.setdefault(result.name, ["among the worst that do not pass"])
    chosen = first_of((result for result in results if result.name in reasons), _MOST_WORKINGS)
    rows = []
    for result in chosen.rows:
        computed = result.checks and not math.isnan(result.utilisation)
        steps = steps_of(design, result.name, result.governing) if computed else ()
        rows.append(Working(result, reasons[result.name], steps))
    return Listing(rows, chosen.total)


def _first_by(results: Sequence[Verdict], attribute: str) -> dict[str, str]:
    return {getattr(result, attribute): result.name for result in reversed(results)}


def _ridge(model: Model) -> Iterator[str]:
    if TOP_CHORD in model.groups:
        nodes = model.nodes_along(TOP_CHORD)
        heights = [model.nodes[name][2] for name in nodes]
        if max(heights) > max(heights[0], heights[-1]) + mm:
            yield nodes[heights.index(max(heights))]
