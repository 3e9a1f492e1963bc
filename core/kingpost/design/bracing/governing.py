"""What keeps each group of braces from being lighter.

Utilisations cannot tell: a connection gets just enough bolts, so it is nearly always highly utilised.
"""

from __future__ import annotations

from weakref import WeakKeyDictionary

import numpy as np

from kingpost.codes.findings import Findings
from kingpost.design.bracing.measures import brace_groups
from kingpost.design.checker import Assessment
from kingpost.design.design import Design
from kingpost.design.sizing.choices import Choices

MEMBER, SLENDERNESS, DRIFT, FRAME, CONNECTION = "member", "slenderness", "drift", "frame", "connection"
SMALLEST, GIVEN = "smallest size", "given"

_NEAREST = 60
_HURDLES = (MEMBER, SLENDERNESS, DRIFT, FRAME, CONNECTION)
_MOST_ELEMENTS = 20_000  # candidates × members in one pass

# The summary and the report both ask.
_found: WeakKeyDictionary[Design, dict[str, str]] = WeakKeyDictionary()


def what_governs_braces(design: Design) -> dict[str, str]:
    """For a design that passes. Lighter sections are tried with the other groups as they are.

    They meet the member's resistance, its slenderness limit, the drift, the columns and beams, and the connection in
    turn. What governs is the first of those that none gets past.
    """
    if design not in _found:
        _found[design] = _causes(design)
    return dict(_found[design])


def _causes(design: Design) -> dict[str, str]:
    found = dict.fromkeys(brace_groups(design), GIVEN)
    if not any(group in design.sized for group in found):
        return found
    choices = Choices(design._checker)
    picks = choices.picks_of({group: section.name for group, section in design.sized.items()})
    assert picks is not None
    for number, group in enumerate(choices.groups):
        if group in found:
            rows = np.tile(picks, (min(picks[number], _NEAREST), 1))
            rows[:, number] -= 1 + np.arange(len(rows))
            rows = rows[choices.value(rows) < choices.value(picks)]
            rows = rows[choices.beyond_limits(rows) == 0]
            own = choices.group_of == number
            found[group] = _obstacle(design, choices, rows, own) if len(rows) else SMALLEST
    return found


def _obstacle(design: Design, choices: Choices, rows: np.ndarray, own: np.ndarray) -> str:
    """No candidate gets further under all combinations than under the worst few, so most need only those."""
    checker, made = design._checker, design._assessment
    assert made.movement is not None
    ultimate = np.asarray(made.member_findings.utilisation())[0, own].max(axis=0).argmax(keepdims=True)
    service = made.movement.drift[0].max(axis=0).argmax(keepdims=True)
    furthest, at_once = 0, max(1, _MOST_ELEMENTS // len(own))
    for some in np.split(rows, range(at_once, len(rows), at_once)):
        at_most = _cleared(checker.assess(choices.sections(some), ultimate, service), own)
        for row in np.argsort(-at_most, kind="stable"):
            if at_most[row] > furthest:
                furthest = max(furthest, int(_cleared(checker.assess(choices.sections(some[[row]])), own)[0]))
    return _HURDLES[furthest]


def _cleared(found: Assessment, own: np.ndarray) -> np.ndarray:
    """How many hurdles in a row each candidate gets past."""
    assert found.movement is not None
    checks = found.member_findings.checks
    strong, stocky = (
        _passing(Findings([check for check in checks if check.name.startswith(SLENDERNESS) == wanted], limits), found)
        for wanted, limits in ((False, found.member_findings.limits), (True, ()))
    )
    stable = ~(found.ultimate.unstable.any(axis=1) | found.service.unstable.any(axis=1))
    hurdles = [
        strong[:, own].all(axis=1),
        stocky[:, own].all(axis=1),
        stable & (found.movement.drift <= 1).all(axis=(1, 2)),
        (strong & stocky).all(axis=1) & (found.movement.sag <= 1).all(axis=(1, 2)),
    ]
    return np.logical_and.accumulate(hurdles).sum(axis=0)


def _passing(findings: Findings, found: Assessment) -> np.ndarray:
    """Shape (candidates, members)."""
    passing = (findings.utilisation() <= 1) & (findings.broken_limits() == 0)
    return np.broadcast_to(passing, np.shape(found.member_findings.utilisation())).all(axis=2)
