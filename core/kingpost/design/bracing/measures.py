"""What is read from each scheme's design, and what schemes are ranked by."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from kingpost.design.connection_records import ConnectionResult
from kingpost.design.costs.indices import INDICES
from kingpost.design.costs.quantities import amounts_of
from kingpost.design.costs.rates import Rates, tariff_of
from kingpost.design.criteria import Criteria
from kingpost.design.design import Design
from kingpost.design.objectives import value_of
from kingpost.design.records import MemberResult
from kingpost.model.framing import BRACE

COST, BRACING_MASS = "cost", "bracing mass"


class Masses(NamedTuple):
    """In kg: of everything, of the braces, of their plates and bolts, and of the columns and beams."""

    total: float
    braces: float
    connections: float
    frame: float


def priced(criteria: Criteria) -> Criteria:
    """With the first index, if there are no prices."""
    if criteria.rates.steel is not None:
        return criteria
    return replace(criteria, rates=replace(criteria.rates, currency="", index=INDICES[0]))


def measures_of(criteria: Criteria) -> list[str]:
    """Cost, and then those by which to see whether the winner holds."""
    indices = [name for name in INDICES if criteria.rates.index not in (None, name)]
    return [COST, "mass", *(["carbon"] if criteria.objective == "carbon" else []), *indices, BRACING_MASS]


def values_of(design: Design) -> dict[str, float]:
    def value(measure: str) -> float:
        if measure == BRACING_MASS:
            return masses_of(design).braces + design.connection_mass
        if measure not in INDICES:
            return value_of(design, measure)
        tariff = tariff_of(COST, Rates(index=measure))
        return amounts_of(tariff, design.quantities, design.members, design.connections).total

    return {measure: value(measure) for measure in measures_of(design.criteria)}


def masses_of(design: Design) -> Masses:
    groups = set(brace_groups(design))
    braces = sum(member.mass for member in design.members.values() if member.group in groups)
    return Masses(design.mass + design.connection_mass, braces, design.connection_mass, design.mass - braces)


def brace_groups(design: Design) -> list[str]:
    model = design.model
    assert model.framing
    return [group for group, members in model.groups.items() if model.framing.kinds[members[0]] == BRACE]


def sections_of(design: Design) -> dict[str, str]:
    """The name of each group's section, whether sized or given."""
    return {member.group: member.section.name for member in design.members.values()}


def provisional_rules(design: Design) -> list[str]:
    results: list[MemberResult | ConnectionResult] = [*design.members.values(), *design.connections.values()]
    return list(dict.fromkeys(text for result in results for text in result.provisional))
