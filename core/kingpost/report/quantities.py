"""The table of quantities, with their cost and carbon."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from kingpost.design import Design
from kingpost.design.costs.quantities import Masses, fittings_by_section, masses_by_section, rates_by_section
from kingpost.design.costs.rates import tariff_of
from kingpost.design.costs.steel_classes import ClassRates
from kingpost.report.units import UNITS
from kingpost.rules.quantities import PLAIN, Unit


class Item(NamedTuple):
    """A quantity in SI, with its price and carbon for one SI unit. The price is for one of `priced_in`."""

    name: str
    quantity: float
    unit: Unit
    priced_in: Unit
    price: float
    carbon: float


def items_of(design: Design) -> list[Item]:
    rates, quantities = design.criteria.rates, design.quantities
    carbon = tariff_of("carbon", rates)
    cost = tariff_of("cost", rates) if design.cost else None
    cut, profiled, weld, paint, section = (
        getattr(cost, name) if cost else 0.0 for name in ("cut", "profiled_cut", "weld", "paint", "section")
    )
    masses, on_members = masses_by_section(design.members), dict(cost.members) if cost else {}
    items = list(_by_rate("", masses, on_members.pop("steel", None), carbon.members["steel"]))
    for kind in ("plates", "bolts") if design.model.framing or design.model.portal else ():
        fittings = fittings_by_section(kind, design.members, design.connections)
        items += _by_rate(kind.capitalize(), fittings, getattr(cost, kind, None), getattr(carbon, kind))
    for name, prices in on_members.items():
        items += _by_rate(name.capitalize(), masses, prices, None)
    return [
        *items,
        Item("Flat cuts", quantities.cuts - quantities.profiled_cuts, PLAIN, PLAIN, cut, 0.0),
        Item("Profiled or double cuts", quantities.profiled_cuts, PLAIN, PLAIN, profiled, 0.0),
        Item("Fillet welds", quantities.weld_volume, UNITS.weld_volume, UNITS.weld_volume, weld, carbon.weld),
        Item("Painted surface", quantities.painted_area, UNITS.plan_area, UNITS.plan_area, paint, carbon.paint),
        Item("Distinct sections", quantities.distinct_sections, PLAIN, PLAIN, section, 0.0),
    ]


def _by_rate(title: str, masses: Masses, cost: ClassRates | None, carbon: ClassRates | None) -> Iterator[Item]:
    """One row for each pair of rates. With no title it is the steel itself, and each grade has its own rows."""
    prices, factors = (
        rates_by_section(each, masses) if each else dict.fromkeys(masses, 0.0) for each in (cost, carbon)
    )
    alike: dict[tuple[str, float, float], Masses] = {}
    for pair, mass in masses.items():
        alike.setdefault((title or pair[1].name, prices[pair], factors[pair]), {})[pair] = mass
    families = {pair: _family(pair[0].name) if pair[0].depth else "bars" for pair in masses}
    for (head, price, factor), own in alike.items():
        # A family that is split between rows, as by its weight, is named size by size.
        split = {families[pair] for pair in masses if pair not in own and head in (title, pair[1].name)}
        names = dict.fromkeys(pair[0].name if families[pair] in split else families[pair] for pair in own)
        name = head if title and len(alike) == 1 else f"{head}: {', '.join(names)}"
        yield Item(name, sum(own.values()), UNITS.mass, UNITS.bulk_mass, price, factor)


def _family(name: str) -> str:
    letters = next((name[:index] for index, letter in enumerate(name) if index and letter.isdigit()), name).strip()
    return f"{letters} CF" if name.endswith("CF") else letters
