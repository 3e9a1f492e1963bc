"""What every component that makes or uses a design says about it."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np

from kingpost.design import portal_rules
from kingpost.design.assumptions import NOT_DESIGNED, warnings_of
from kingpost.design.comparison import uses_provisional_rules
from kingpost.design.design import Design
from kingpost.design.glance import Verdicts
from kingpost.design.verdicts import show_utilisation
from kingpost.model.actions import LineLoad, Load, NodeLoad
from kingpost_gh.messages import label, remark, warn
from kingpost_gh.wires import Designed, Result, Structure


def announce(designed: Designed) -> None:
    """On the component that made it."""
    design = designed.design
    amount = f"{design.unit_mass:.2f} kg/m²" if design.unit_mass else f"{design.mass:.0f} kg"
    label(f"{'passed' if design.passed else 'NOT PASSED'}, {amount}")
    warn_unless_passed(designed)
    warn_about_premises(designed.structure, [design])
    if uses_provisional_rules(design):
        remark("Some checks use provisional rules. A panel on the design says which.")


def known(value: float) -> float | None:
    """NaN is not over any limit that a user compares it with, so it leaves as a null."""
    return None if math.isnan(value) else value


def warn_about_premises(structure: Structure, designs: Iterable[Design]) -> None:
    """What a reader of "passed" would not expect."""
    warn_about_loads(structure)
    for design in designs:
        for text in warnings_of(design._checker):
            (remark if text in (NOT_DESIGNED, portal_rules.NOT_DESIGNED) else warn)(text)


def warn_about_loads(structure: Structure) -> None:
    if not structure.project.loads and all(map(_is_zero, structure.model.loads)):
        warn("There is no load but the structure's own weight: add loads with Assemble.")


def warn_unless_passed(result: Result) -> None:
    """From arrays, since a slider passes through many designs that fail."""
    if isinstance(result, Designed) and not result.design.passed:
        found = [text for each in zip(("member", "joint", "connection"), result.glance) for text in _faults(*each)]
        for noun, moved in (("sway", result.design.sway), ("deflection", result.design.deflection)):
            if moved and not moved.passed:
                found.append(f"the {noun} is at {show_utilisation(moved.utilisation)} of its limit")
        warn(f"NOT PASSED: {'; '.join(found or result.design.problems[:1])}.")


def warn_about_steelwork(designed: Designed) -> None:
    """What detailing adds to the design's own verdict: a splice can fail though the design passed."""
    steelwork = designed.steelwork
    for splice in steelwork.splices:
        if not splice.passed:
            ratio = show_utilisation(splice.utilisation)
            fault = f"fails at {ratio}" if splice.valid else f"is not covered: {splice.not_covered[0]}"
            warn(f"NOT PASSED: splice {splice.name} {fault}.")
    for text in steelwork.warnings:
        warn(text)


def _is_zero(load: Load) -> bool:
    if isinstance(load, NodeLoad):
        return not any((*load.force, *load.moment))
    return isinstance(load, LineLoad) and not any((*load.line, *(load.line_end or ())))


def _faults(noun: str, verdicts: Verdicts) -> list[str]:
    found = []
    severity = np.nan_to_num(verdicts.utilisation)  # one that is unknown is not covered
    if over := int(np.count_nonzero(severity > 1)):
        worst = int(severity.argmax())
        name, ratio = verdicts.names[worst], show_utilisation(float(verdicts.utilisation[worst]))
        found.append(f"{noun} {name} fails at {ratio}" + (f", and {over - 1} more" if over > 1 else ""))
    if uncovered := np.flatnonzero(~verdicts.valid).tolist():
        more = f", and {len(uncovered) - 1} more" if len(uncovered) > 1 else ""
        found.append(f"{noun} {verdicts.names[uncovered[0]]} is not covered by the rules{more}")
    return found
