"""The sentences that say what a check assumed, and what it left out."""

from __future__ import annotations

from collections.abc import Iterator

from kingpost.codes.names import AISC_ASD, AISC_LRFD, standard_behind
from kingpost.design import portal_rules
from kingpost.design.cantilevers import unheld_tips
from kingpost.design.checker import Checker, cases_in
from kingpost.design.criteria import Criteria
from kingpost.design.frame_rules import NOT_DESIGNED
from kingpost.legible import some_names
from kingpost.model import Model
from kingpost.rules.quantities import MILLIMETRES
from kingpost.sections.cross_section import is_channel


def assumptions_of(given: Model, checker: Checker) -> Iterator[str]:
    yield from _kind_of_analysis(given)
    if any(member.section and is_channel(member.section) for member in given.members):
        yield (
            "Each length of channel has the second moment of EN 1993-1-3, 7.1(3), between the gross and the effective "
            "one, for its greatest first-order moment in service."
        )
    yield from checker.standard.assumptions
    yield from _buckling_factors(given, checker)
    if checker.crossings:
        yield from checker.crossings.assumptions()
    if checker.connections:
        yield from checker.connections.assumptions
    if checker.portal:
        yield from checker.portal.assumptions()
    yield from warnings_of(checker)
    if not given.self_weight:
        yield "The members' own weight is left out."
    if checker.model is not given:
        yield "Chords given as pinned are taken as continuous at joints with two or more braces on a face."
    if given.plane and not checker.standard.axial_only and any(None in m.buckling_span[1:] for m in given.members):
        yield f"Each node is held in the plane {given.plane}, unless a member's buckling length says otherwise."
    limit = checker.max_displacement
    if framing := given.framing:
        yield (
            f"A storey may drift by 1/{1 / framing.drift_limit:.4g} of its height, and a beam may sag by "
            f"1/{1 / framing.sag_limit:.4g} of its span, under all loads and with no allowance for camber."
        )
    if (framing or given.portal) and not limit:
        return
    yield (
        f"No component of displacement may exceed {MILLIMETRES.show(limit)}, with no allowance for camber."
        if limit
        else "Displacement is not checked, since no limit is given."
    )


def warnings_of(checker: Checker) -> Iterator[str]:
    """What a reader of "passed" would not expect."""
    yield from checker.model.warnings
    if checker.model.framing:
        yield NOT_DESIGNED
    if portal := checker.model.portal:
        yield portal_rules.NOT_DESIGNED
        yield from [portal_rules.NO_LIMITS] * (portal.sway_limit is None)
    elif not (checker.model.framing or checker.standard.axial_only) and (tips := unheld_tips(checker.model)):
        yield (
            f"The cantilever must be held sideways at {some_names(tips)}, unless you gave it buckling lengths for a "
            "free tip, which are at least twice its length."
        )
    if not checker.model.combinations and not checker.standard.axial_only:
        yield "No combinations are given: each load case is checked alone and with no partial factor."
    for_strength = cases_in(checker.ultimate)
    if others := [case for case in checker.model.cases if case not in for_strength]:
        yield f"Strength is not checked under {', '.join(others)}: no ultimate combination includes that."
    in_service = cases_in(checker.service)
    if (checker.storeys or checker.portal) and (
        others := [case for case in checker.model.cases if case not in in_service]
    ):
        yield f"Drift and sag are not checked under {', '.join(others)}: no serviceability combination includes that."


def _buckling_factors(model: Model, checker: Checker) -> Iterator[str]:
    if checker.standard.axial_only or not any(min(member.buckling_factor) < 1 for member in model.members):
        return
    if model.framing:
        yield "A buckling factor under 1 counts on the gussets' restraint, and is the engineer's to justify."
    elif is_american(checker.criteria):
        yield (
            "Some buckling lengths have a factor K under 1, which is the engineer's to justify: AISC 360-22, "
            "Appendix 7, takes K = 1 for braced members unless analysis shows that less will do."
        )
    else:
        yield "EN 1993-1-1, BB.1.3, gives buckling factors of 0.9 for hollow chords and 0.75 for their welded braces."


def is_american(criteria: Criteria) -> bool:
    return standard_behind(criteria.code) in (AISC_LRFD, AISC_ASD)


def _kind_of_analysis(model: Model) -> Iterator[str]:
    order = "second order (P-Δ and P-δ)" if model.second_order else "first order"
    shear = "with" if model.shear_deformation else "without"
    lean = (
        f"a sway imperfection of 1/{1 / model.sway_imperfection:.4g}" if model.sway_imperfection else "no imperfection"
    )
    yield f"The analysis is elastic and of {order}, {shear} shear deformation, and with {lean}."
    if model.tension_only.any():
        yield "Tension-only members go slack under compression, and do not bend under their own loads."
