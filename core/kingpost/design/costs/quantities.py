"""What goes into a checked structure, and its cost and carbon."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import NamedTuple

from kingpost.design.connection_records import ConnectionResult
from kingpost.design.costs.rates import ON_MEMBERS, Tariff
from kingpost.design.costs.steel_classes import ClassRates
from kingpost.design.member_ends import member_ends
from kingpost.design.records import JointResult, MemberResult
from kingpost.model import Model
from kingpost.sections import Material, Section, Shape
from kingpost.sections.arrays import Properties
from kingpost.sections.cross_section import is_channel

Masses = dict[tuple[Section, Material], float]

_NO_CONNECTIONS: Mapping[str, ConnectionResult] = MappingProxyType({})


class Quantities(NamedTuple):
    """In kg, m³ and m².

    Attributes:
        mass: Of the members.
        cuts: Every cut end of a member. A chord is cut where it ends, bends, or changes its group or section.
        profiled_cuts: Those of `cuts` that fit a round chord or lie on another brace.
        weld_volume: Of the fillet welds round the braces, and of those on a frame's plates.
        painted_area: The members' outer surface, but for that of channels, whose strip is galvanised.
        distinct_sections: Pairs of section and steel.
    """

    mass: float
    cuts: int
    profiled_cuts: int
    weld_volume: float
    painted_area: float
    distinct_sections: int
    plate_mass: float = 0.0
    bolt_mass: float = 0.0
    bolts: int = 0


class Amounts(NamedTuple):
    """The parts of a cost, in the rates' currency, or of the embodied carbon, in kg CO₂e."""

    total: float
    steel: float
    cuts: float
    welds: float
    paint: float
    sections: float
    plates: float
    bolts: float
    labour: float
    wastage: float
    erection: float


def masses_by_section(members: Mapping[str, MemberResult]) -> Masses:
    return _by_section((member, member.mass) for member in members.values())


def fittings_by_section(
    kind: str, members: Mapping[str, MemberResult], connections: Mapping[str, ConnectionResult]
) -> Masses:
    """The masses of the "plates" or the "bolts", by the section and steel of the brace that they join."""
    return _by_section(
        (members[connection.ends[0].member], part.mass)
        for connection in connections.values()
        for part in getattr(connection, kind)
    )


def quantities_of(
    model: Model,
    members: Mapping[str, MemberResult],
    joints: Mapping[str, JointResult],
    connections: Mapping[str, ConnectionResult] = _NO_CONNECTIONS,
) -> Quantities:
    seams = (seam for connection in connections.values() for seam in connection.seams)
    bolts = [bolt.mass for connection in connections.values() for bolt in connection.bolts]
    return Quantities(
        sum(member.mass for member in members.values()),
        int(member_ends(model).cuts.sum()),
        sum(len(_profiled(joint, members)) for joint in joints.values()),
        sum((brace.weld.volume for joint in joints.values() for brace in joint.braces if brace.weld), 0.0)
        + sum(seam.count * seam.throat**2 * math.dist(seam.start, seam.end) for seam in seams),
        sum(member.section.perimeter * member.length for member in members.values() if not is_channel(member.section)),
        len(masses_by_section(members)),
        sum((plate.mass for connection in connections.values() for plate in connection.plates), 0.0),
        sum(bolts, 0.0),
        len(bolts),
    )


def rates_by_section(rates: ClassRates, pairs: Iterable[tuple[Section, Material]]) -> Masses:
    """Raises InputError if a pair's class has no rate."""
    return {pair: float(rates.of(pair[1].name, Properties.of([pair]))[0]) for pair in pairs}


def amounts_of(
    tariff: Tariff,
    quantities: Quantities,
    members: Mapping[str, MemberResult],
    connections: Mapping[str, ConnectionResult] = _NO_CONNECTIONS,
) -> Amounts:
    masses, flat_cuts = masses_by_section(members), quantities.cuts - quantities.profiled_cuts
    parts = {
        **dict.fromkeys(ON_MEMBERS, 0.0),
        **{name: _amount(rates, masses) for name, rates in tariff.members.items()},
        "plates": _amount(tariff.plates, fittings_by_section("plates", members, connections)),
        "bolts": _amount(tariff.bolts, fittings_by_section("bolts", members, connections)),
        "cuts": flat_cuts * tariff.cut + quantities.profiled_cuts * tariff.profiled_cut,
        "welds": quantities.weld_volume * tariff.weld,
        "paint": quantities.painted_area * tariff.paint,
        "sections": quantities.distinct_sections * tariff.section,
    }
    return Amounts(sum(parts.values()), **parts)


def _by_section(masses: Iterable[tuple[MemberResult, float]]) -> Masses:
    found: Masses = {}
    for member, mass in masses:
        pair = member.section, member.material
        found[pair] = found.get(pair, 0.0) + mass
    return found


def _amount(rates: ClassRates, masses: Masses) -> float:
    return sum((rate * masses[pair] for pair, rate in rates_by_section(rates, masses).items()), 0.0)


def _profiled(joint: JointResult, members: Mapping[str, MemberResult]) -> set[str]:
    if any(members[name].section.shape == Shape.CHS for name in joint.chord):
        return {brace.member for brace in joint.braces}
    return {pair.members[0] for pair in joint.pairs if pair.gap < 0}
