"""A design in words: its verdict, its problems, and what `print` shows of it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from kingpost.design.assumptions import warnings_of
from kingpost.design.costs.rates import Rates
from kingpost.design.objectives import show_value
from kingpost.design.records import Verdict, severity
from kingpost.design.verdicts import governing, show_utilisation
from kingpost.legible import as_lines, some_names
from kingpost.rules import shown_in
from kingpost.rules.quantities import KILOGRAMS, KILOGRAMS_PER_SQUARE_METRE, MILLIMETRES

if TYPE_CHECKING:
    from kingpost.design.design import Design


def summary_of(design: Design) -> str:
    lines = [f"{design.model.name}: {verdict_of(design)}"]
    lines += [f"  {warning}" for warning in warnings_of(design._checker)]
    lines += [f"  {group}: {section.name}" for group, section in design.sized.items()]
    if member := governing(design.members):
        lines.append(f"  Governing member {member.name}: {_outcome(member)}")
    if joint := governing(design.joints):
        lines.append(f"  Governing joint {joint.name}, {joint.type}: {_outcome(joint)}")
    lines += _frame_lines(design)
    lines.append(f"  Deflection: {_deflection(design)}")
    lines += [f"  {line}" for line in _unmet(design)]
    lines += [f"  {name}: {total}" for name, total in totals_of(design).items()]
    for kind, results in (("members", design.members), ("joints", design.joints), ("connections", design.connections)):
        if names := [name for name, result in results.items() if result.provisional]:
            lines.append(f"  Provisional rules are used for {kind} {some_names(names)}")
    if clauses := dict.fromkeys(case.clause for case in design._provisional_cases):
        lines.append(f"  Provisional loads are used: {'; '.join(clauses)}")
    return as_lines(lines)


def verdict_of(design: Design) -> str:
    with shown_in(design.criteria.units):
        per_area = f", {KILOGRAMS_PER_SQUARE_METRE.fixed(design.unit_mass, 2)}" if design.unit_mass else ""
        return f"{'passed' if design.passed else 'NOT PASSED'}, {KILOGRAMS.fixed(design.mass, 0)}{per_area}"


def problems_of(design: Design) -> tuple[str, ...]:
    found = [f"Stability: the structure buckles under {name}" for name in design._unstable]
    found += [*_problems("Member", design.members), *_problems("Joint", design.joints)]
    found += _problems("Connection", design.connections)
    for number, storey in enumerate(design.storeys, start=1):
        if not storey.passed:
            found.append(f"Drift of storey {number}: {_against(design, *storey[1:3])}, under {storey.combination}")
    if design.sway and not design.sway.passed:
        found.append(f"Sway of the eaves: {_against(design, *design.sway[:2])}, under {design.sway.combination}")
    if not design.deflection.passed:
        found.append(f"Deflection: {_deflection(design)}, under {design.deflection.combination}")
    return (*found, *_unmet(design))


def totals_of(design: Design) -> dict[str, str]:
    """Cost and carbon in words, where the user has shown an interest in them."""
    criteria, totals = design.criteria, {}
    if design.cost:
        totals["Cost"] = show_value("cost", design.cost.total, criteria)
    if criteria.objective == "carbon" or criteria.rates != Rates():
        totals["Embodied carbon"] = f"{show_value('carbon', design.carbon.total, criteria)} (A1-A3)"
    return totals


def _frame_lines(design: Design) -> Iterator[str]:
    if connection := governing(design.connections):
        named = ", ".join(filter(None, (connection.name, connection.bolting)))
        yield f"  Governing connection {named}: {_outcome(connection)}"
        if groups := design._governed_by_connections if design.model.framing else None:
            yield f"  The connections, not the members, govern {', '.join(groups)}"
        with shown_in(design.criteria.units):
            yield f"  Plates and bolts: {KILOGRAMS.fixed(design.connection_mass, 0)} more"
    if design.sway:
        yield f"  Sway of the eaves: {_against(design, *design.sway[:2])}"
    if design.storeys:
        number, storey = max(enumerate(design.storeys, start=1), key=lambda each: severity(each[1].utilisation))
        yield f"  Drift of storey {number}: {_against(design, storey.drift, storey.limit)}"


def _unmet(design: Design) -> list[str]:
    return [f"Practical limit not met ({each.limit}): {each.fault}" for each in design.practical_limits if each.fault]


def _deflection(design: Design) -> str:
    return _against(design, design.deflection.value, design.deflection.limit)


def _against(design: Design, value: float, limit: float | None) -> str:
    if math.isnan(value):
        return "unknown"
    with shown_in(design.criteria.units):
        allowed = f"of {MILLIMETRES.show(limit)} allowed" if limit else "(no limit)"
        return f"{MILLIMETRES.fixed(value, 1)} {allowed}"


def _problems(kind: str, results: Mapping[str, Verdict]) -> Iterator[str]:
    for result in sorted(results.values(), key=lambda result: -severity(result.utilisation)):
        if result.utilisation > 1:
            verb = "fails" if result.valid else "is overloaded"
            yield f"{kind} {result.name} {verb}: {_governing_check(result)}, under {result.governing.combination}"
        for reason in result.not_covered:
            yield f"{kind} {result.name} is not covered: {reason}"


def _outcome(result: Verdict) -> str:
    return _governing_check(result) if result.valid else f"not covered: {result.not_covered[0]}"


def _governing_check(result: Verdict) -> str:
    return f"{show_utilisation(result.utilisation)} ({result.governing.name or 'no force'})"
