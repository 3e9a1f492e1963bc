"""What steel, its making and its erection cost, in money and in carbon."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kingpost.design.costs.indices import INDICES, index_rates
from kingpost.design.costs.steel_classes import FAMILIES, ByClass, ClassRates, class_rates, require_rate
from kingpost.errors import InputError, require_choice, require_plausible
from kingpost.sections.arrays import Properties
from kingpost.sections.cross_section import STEEL_DENSITY

ON_MEMBERS = ("steel", "labour", "wastage", "erection")
BY_CLASS = (*ON_MEMBERS, "plates", "bolts")
_BY_COUNT = ("cut", "profiled_cut", "weld", "paint", "section")
PRICES = (*BY_CLASS, *_BY_COUNT)

# In kg CO₂e for stages A1-A3, per kg or per m². docs/costs.md gives the sources.
TUBE_CARBON, OPEN_CARBON, WELD_CARBON, PAINT_CARBON = 2.78, 1.55, 2.27, 0.47


class Tariff(NamedTuple):
    """The amount of one objective for each kg, cut, m³ of weld, m² of paint and distinct section.

    Attributes:
        members: For a kg of member: its steel, and those of its labour, wastage and erection that have rates.
        plates: For a kg, by the class of the brace that they join. So are `bolts`.
    """

    members: Mapping[str, ClassRates]
    plates: ClassRates
    bolts: ClassRates
    cut: float = 0.0
    profiled_cut: float = 0.0
    weld: float = 0.0
    paint: float = 0.0
    section: float = 0.0

    def per_kilogram(self, grade: str, sections: Properties) -> np.ndarray:
        """Of member, all told. Raises InputError if a section's class has no rate."""
        return np.sum([rates.of(grade, sections) for rates in self.members.values()], axis=0)


@dataclass(frozen=True)
class Rates:
    """Prices and carbon factors, per kg, m² and m³. There are no default prices: one left out counts as nothing.

    A rate per kg is one number, or a mapping from classes to numbers. A class is "default", or any of a grade, a
    family ("tube", "CHS", "SHS", "RHS", "open", "generic"), a finish ("hot-finished", "cold-formed") and a weight
    ("light" up to 25 kg/m, "heavy"), as in "S460 CHS" or "open light". The class that says most about a member
    applies, and between equals the higher rate.

    Attributes:
        currency: A label, such as "EUR".
        steel: Price of a kg of material. Any other price needs this one too.
        cut: Price of one flat cut.
        profiled_cut: Price of a cut that fits a round chord or lies on another brace. Left out, that of a flat cut.
        weld: Price of a m³ of weld.
        paint: Price of a m² of outer surface.
        section: Charge for each distinct pair of section and steel.
        steel_carbon: kg CO₂e for a kg. A class that is left out takes a published generic factor, as do the next two.
        weld_carbon: kg CO₂e for a kg of weld metal.
        paint_carbon: kg CO₂e for a m² of outer surface.
        labour: Price for each kg of member, as are `wastage` and `erection`.
        plates: Price of a kg of a frame's plates, by the class of their brace. Left out, that of the brace's steel.
        bolts: The same for bolts. Left out, that of the plates.
        index: "saunders-1" or "saunders-2", in place of every price: a fabricator's relative costs, which are no money.
    """

    currency: str = ""
    steel: ByClass | None = None
    cut: float | None = None
    profiled_cut: float | None = None
    weld: float | None = None
    paint: float | None = None
    section: float | None = None
    steel_carbon: ByClass | None = None
    weld_carbon: float | None = None
    paint_carbon: float | None = None
    labour: ByClass | None = None
    wastage: ByClass | None = None
    erection: ByClass | None = None
    plates: ByClass | None = None
    bolts: ByClass | None = None
    index: str | None = None

    def __post_init__(self) -> None:
        if self.index is not None:
            self._take_index(self.index)
        for name in (*BY_CLASS, "steel_carbon"):
            if isinstance(getattr(self, name), Mapping):
                object.__setattr__(self, name, dict(getattr(self, name)))
        object.__setattr__(self, "_tariffs", {"cost": self._cost_tariff(), "carbon": self._carbon_tariff()})

    def __hash__(self) -> int:
        return hash((self.currency, self.cut, self.weld, self.paint, self.section))

    def _take_index(self, index: str) -> None:
        require_choice("index", index, INDICES)
        own = index_rates(index)
        for name in ("currency", *PRICES):
            if getattr(self, name) not in (None, "", own.get(name)):
                raise InputError(f"An index is not money, so {name} cannot go with it: remove one of the two")
        for name, value in own.items():
            object.__setattr__(self, name, value)

    def _cost_tariff(self) -> Tariff:
        given = [name for name in PRICES if getattr(self, name) is not None]
        for name in given:
            if name in _BY_COUNT:
                require_rate(name, getattr(self, name))
            if self.steel is None:
                raise InputError(f"There is a price for {name} and none for steel: add steel, even if it is 0")
        cut, profiled, weld, paint, section = (getattr(self, name) or 0.0 for name in _BY_COUNT)
        if self.profiled_cut is not None and profiled < cut:
            raise InputError("profiled_cut is less than cut: give the whole price of such a cut, not the extra")
        rates = {name: class_rates(name, getattr(self, name)) for name in BY_CLASS if name in ("steel", *given)}
        plates = rates.pop("plates", rates["steel"])
        bolts = rates.pop("bolts", plates)
        return Tariff(rates, plates, bolts, cut, max(profiled, cut), weld, paint, section)

    def _carbon_tariff(self) -> Tariff:
        steel = class_rates("steel_carbon", self.steel_carbon)
        weld = WELD_CARBON if self.weld_carbon is None else self.weld_carbon
        paint = PAINT_CARBON if self.paint_carbon is None else self.paint_carbon
        factors = [("weld_carbon", weld, "kg"), ("paint_carbon", paint, "m²")]
        for name, factor, unit in (*factors, *(("steel_carbon", factor, "kg") for _, factor in steel.rates)):
            require_rate(name, factor)
            require_plausible(name, factor, 0, 100, f"kg CO₂e per {unit}")
        # A plate is no tube, whatever its brace is.
        general = tuple((wanted, factor) for wanted, factor in steel.rates if not any(wanted))
        plates = ClassRates(steel.key, general, (OPEN_CARBON,) * len(FAMILIES))
        steel = steel._replace(fallback=(TUBE_CARBON,) * 3 + (OPEN_CARBON,) * 2)
        return Tariff({"steel": steel}, plates, plates, weld=weld * STEEL_DENSITY, paint=paint)


def tariff_of(objective: str, rates: Rates) -> Tariff:
    """For "cost" or "carbon"."""
    if objective == "cost" and rates.steel is None:
        raise InputError(
            "Cost needs your prices: add [rates] with steel (per tonne) and any others, or with a file of rates, "
            f'or with index = "{INDICES[0]}" for relative costs'
        )
    return vars(rates)["_tariffs"][objective]


def require_known_grades(tariff: Tariff, own: set[str]) -> None:
    """`own` holds the names of the materials that are not built in."""
    for rates in (*tariff.members.values(), tariff.plates, tariff.bolts):
        rates.require_known_grades(own)
