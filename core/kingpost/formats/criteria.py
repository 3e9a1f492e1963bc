"""The [design] and [rates] of a project file."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

from kingpost.design.costs.rates import BY_CLASS, require_known_grades, tariff_of
from kingpost.design.criteria import Criteria
from kingpost.design.practical import allowed
from kingpost.formats.definitions import Definitions
from kingpost.formats.places import at
from kingpost.formats.rates_file import rates_of
from kingpost.formats.schema import ProjectFile, given
from kingpost.model import Model
from kingpost.model.framing import BRACE
from kingpost.sections.arrays import Properties


def read_criteria(file: ProjectFile, definitions: Definitions, folder: Path) -> Criteria:
    with at("rates"):
        rates = rates_of(file.rates, folder)
        for objective in ("carbon",) if rates.steel is None else ("carbon", "cost"):
            require_known_grades(tariff_of(objective, rates), set(file.materials))
    settings = given(file.design)
    with at("design", "stock"):
        if file.design.stock is not None:
            settings["stock"] = tuple(each for name in file.design.stock for each in definitions.catalogue((name,)))
    with at("design"):
        return Criteria(**settings, rates=rates)


def require_every_price(model: Model, criteria: Criteria) -> None:
    """Now, and not when a long search has chosen a section with no price."""
    if not any(isinstance(getattr(criteria.rates, name), Mapping) for name in BY_CLASS):
        return
    tariff = tariff_of("cost", criteria.rates)
    bolted = [kind == BRACE for kind in model.framing.kinds] if model.framing else [False] * len(model.members)
    kinds = ((each.group, each.section, each.material, flag) for each, flag in zip(model.members, bolted))
    for group, own, steel, is_bolted in dict.fromkeys(kinds):
        sections = [each for each in model.catalogues.get(group, ()) if allowed(each, criteria)]
        if pairs := [(each, steel) for each in (*sections, own) if each]:
            with at("rates"):
                for rates in (*tariff.members.values(), *((tariff.plates, tariff.bolts) if is_bolted else ())):
                    rates.of(steel.name, Properties.of(pairs))
