"""What shell checks say about a design. They can fail it, and never make it pass."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence

from kingpost.design.design import Design
from kingpost.design.shell.cases import design_cases
from kingpost.design.shell.results import CodeValue, ShellCheck
from kingpost.design.verdicts import governing, show_utilisation
from kingpost.errors import InputError


def checks_of_design(design: object, shell: ShellCheck | Iterable[ShellCheck]) -> tuple[ShellCheck, ...]:
    """Another design's checks would read as this one's."""
    checks = tuple(shell) if isinstance(shell, Iterable) else (shell,)
    for check in checks:
        if not (isinstance(design, Design) and isinstance(check, ShellCheck) and _belongs(check, design)):
            raise InputError("shell takes the checks of this same design: give those of check_shell_joints(design)")
    return checks


def _belongs(check: ShellCheck, design: Design) -> bool:
    combinations = ("", *(each.name for each in design._checker.ultimate))
    if check.name not in design.joints or check.combination not in combinations:
        return False
    for case in design_cases(design, [check.name], check.combination or None):
        given = [*(brace.force for brace in case.face.braces), case.face.chord.width] if case.face else [math.nan]
        pairs = zip(map(float, given), (*check.forces, check._chord_width))
        if case.braces == check.braces and all(math.isclose(a, b) or math.isnan(a) for a, b in pairs):
            return True
    return False


def problems_of(checks: Iterable[ShellCheck]) -> list[str]:
    """A model that is overloaded counts even where it is not covered, as a code's rule does."""
    return [
        f"Joint {check.name} {'is overloaded in' if check.not_covered else 'fails'} its shell check: "
        f"{show_utilisation(check.utilisation)} ({check.limit}), under {check.combination}"
        for check in checks
        if check.utilisation > 1
    ]


def governing_left_out(design: Design, checks: Sequence[ShellCheck]) -> str:
    """Empty if the design's governing joint is among those checked."""
    joint = governing(design.joints)
    if joint is None or not checks or any(check.name == joint.name for check in checks):
        return ""
    reasons = [reason for case in design_cases(design, [joint.name], None) for reason in case.refusals]
    return f"The design's governing joint, {joint.name}, has no shell check{f': {reasons[0]}' if reasons else ''}"


def title_of(check: ShellCheck) -> str:
    return check._title


def marked(text: str, value: CodeValue) -> str:
    return ", ".join([text, *["out of range"] * (not value.valid), *["provisional"] * value.provisional])
