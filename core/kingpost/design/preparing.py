"""A model made ready for analysis: its loads and combinations, and its sections as arrays."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from kingpost.codes.names import AISC_ASD, AISC_LRFD, SANS, standard_behind
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.errors import InputError
from kingpost.loads import NationalParameters, RoofLoading, RoofLoads, apply_roof_loads
from kingpost.loads.asce7.combinations import ASD, LRFD
from kingpost.loads.combining import EN_1990
from kingpost.loads.own_cases import with_standard_combinations
from kingpost.loads.sans10160 import SANS_10160
from kingpost.memory import distinct
from kingpost.model import Model
from kingpost.model.arguments import require_kind
from kingpost.rules.wording import reworded, shown_in
from kingpost.sections.arrays import Properties

_COMBINED_BY = {AISC_LRFD: LRFD, AISC_ASD: ASD, SANS: SANS_10160}


def loaded(model: Model, loads: RoofLoads | None, criteria: Criteria | None = None) -> tuple[Model, RoofLoading | None]:
    """The model with the roof's loads and the code's combinations, and with its sentences in the reader's units."""
    require_model(model)
    require_roof_loads(loads)
    criteria = criteria_or_usual(criteria)
    method = _COMBINED_BY.get(standard_behind(criteria.code), EN_1990)
    name, *assumptions = (reworded(text, criteria.units) for text in (model.name, *model.assumptions))
    if (name, *assumptions) != (model.name, *model.assumptions):
        model = replace(model, name=name, assumptions=tuple(assumptions))
    with shown_in(criteria.units):
        if loads is None:
            return with_standard_combinations(model, method, NationalParameters()), None
        loading = apply_roof_loads(model, loads, method)
    return loading.model, loading


def require_model(model: object) -> None:
    require_kind("model", model, Model, "a Model, such as roof_truss(...) or project.model")


def require_roof_loads(loads: object) -> None:
    if isinstance(loads, Criteria):
        raise InputError("loads must be a RoofLoads or None, not a Criteria: give that by name, as criteria=...")
    if loads is not None:
        require_kind("loads", loads, RoofLoads, "a RoofLoads or None (other loads go in model.with_loads([...]))")


def sections_of(model: Model) -> Properties:
    """The model's own sections, as the only candidate."""
    sections, section_places = distinct([member.section for member in model.members])
    steels, steel_places = distinct([member.material for member in model.members])
    known = [section for section in sections if section is not None]
    if len(known) < len(sections):
        member = next(member for member in model.members if member.section is None)
        mend = "size the structure" if member.group in model.catalogues else "a catalogue to be sized from"
        raise InputError(f"Member {member.name!r} has no section: give group {member.group!r} one, or {mend}")
    pairs, places = np.unique(section_places * len(steels) + steel_places, return_inverse=True)
    table = Properties.of([(known[pair // len(steels)], steels[pair % len(steels)]) for pair in pairs.tolist()])
    return table.take(places[None])
