"""A portal's search as a design."""

from __future__ import annotations

from dataclasses import replace

from kingpost.design.criteria import Criteria
from kingpost.design.design import Design, check
from kingpost.design.portals.search import Result, search_portal
from kingpost.design.portals.space import Space
from kingpost.jobs.cancelling import give_up_if_cancelled, is_cancelled
from kingpost.jobs.stopping import cut_short_by
from kingpost.loads import RoofLoads
from kingpost.model import Model
from kingpost.model.portal import PRE_OPTIMISED, SEARCHED, STANDARD

_SECTIONS = {
    STANDARD: "the catalogues' sections",
    PRE_OPTIMISED: "the catalogues' sections, and their coils folded for the greatest bending resistance",
    SEARCHED: "the catalogues' coils, folded to suit the frame",
}


def size_portal(model: Model, loads: RoofLoads | None, criteria: Criteria) -> Design:
    result = search_portal(lambda: model, Space({}), loads, criteria, {}, is_cancelled)
    give_up_if_cancelled()
    return design_of(model, loads, criteria, result, None)


def design_of(model: Model, loads: RoofLoads | None, criteria: Criteria, result: Result, stopped: str | None) -> Design:
    """Checked afresh, as any model is."""
    assert model.portal is not None
    design = check(model.with_sections(result.sections), loads, criteria)
    cut_short = cut_short_by(stopped)
    among = f"in {result.trials:,} trials{cut_short}, with {_SECTIONS[model.portal.shapes]}"
    sentence = (
        f"This is the least steel per floor area that was found {among}. A lighter design may exist."
        if design.passed
        else f"No design was found to pass {among}. This one came nearest."
    )
    return replace(design, sized=result.sections, search=sentence)
