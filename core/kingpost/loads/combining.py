"""Combine the actions of either standard by the rules of any, and say how."""

from __future__ import annotations

from collections.abc import Iterator

from kingpost.loads import sans10160
from kingpost.loads.asce7 import combinations as asce7
from kingpost.loads.combinations import Cases, Permanent, Variable, combine
from kingpost.loads.parameters import NationalParameters
from kingpost.model import ASCE_7, Combination
from kingpost.rules.quantities import METRES

EN_1990 = "EN 1990"

# EN 1991's snow and wind are 50-year values, which ASCE 7-16 (snow) and 7-05 (wind) multiplied by this.
_TO_STRENGTH_LEVEL = 1.6
# ASCE 7-22's own factors for allowable stress design, on snow and on wind.
_TO_SERVICE_LEVEL = (0.7, 0.6)
# With γQ = 1.5 this leaves a leading load no less than its strength-level value.
_TO_CHARACTERISTIC = 0.7
_PSI0_STORAGE = 1.0
_HIGH_SITE = 1000.0


def combinations_of(cases: Cases, actions: str, method: str, national: NationalParameters) -> tuple[Combination, ...]:
    """`actions` is the standard of the cases. `method` is "EN 1990", "SANS 10160-1", "LRFD" or "ASD"."""
    scale, gamma = _TO_CHARACTERISTIC if actions == ASCE_7 else 1.0, national.gamma_q
    if method == sans10160.SANS_10160:
        return sans10160.combine(cases, scale)
    if method != EN_1990:
        levels = (1.0, _TO_SERVICE_LEVEL) if actions == ASCE_7 else (_TO_STRENGTH_LEVEL, (1.0, 1.0))
        return asce7.combine(cases, method, *levels)
    return combine(
        tuple(
            Permanent(case, national.gamma_g_sup, national.gamma_g_inf, may_be_absent=case in cases.services)
            for case in (*cases.dead, *cases.services)
        ),
        (
            Variable("live", cases.live, gamma, _PSI0_STORAGE),
            Variable("imposed", cases.roof_live, gamma, 0.0, never_with=("snow", "wind")),
            Variable("snow", cases.snow, gamma, national.psi0_snow, scale=scale),
            Variable("wind", cases.wind, gamma, national.psi0_wind, scale=scale),
        ),
    )


def combination_assumptions(cases: Cases, actions: str, method: str, national: NationalParameters) -> Iterator[str]:
    if method == EN_1990:
        yield from _by_en_1990(cases, actions, national)
    elif method == sans10160.SANS_10160:
        yield from _by_sans_10160(cases, actions)
    else:
        yield from _by_asce_7(cases, actions, method)


def _by_en_1990(cases: Cases, actions: str, national: NationalParameters) -> Iterator[str]:
    if cases.roof_live:
        yield "The imposed load on the roof never acts with snow or wind (EN 1991-1-1, 3.3.2)."
    if cases.live:
        yield f"The live load on floors accompanies the others in full, with ψ0 = {_PSI0_STORAGE:g} as for storage."
    for_snow = f"{national.psi0_snow:g} for snow and " if cases.snow else ""
    sites = f"above {METRES.show(_HIGH_SITE)} and in Finland, Iceland, Norway and Sweden"
    high = f"(For snow {sites}, EN 1990 recommends 0.7.) "
    yield (
        f"Strength is checked under EN 1990 expression 6.10, with γG = {national.gamma_g_sup:g} or "
        f"{national.gamma_g_inf:g}, γQ = {national.gamma_q:g}, and ψ0 = {for_snow}{national.psi0_wind:g} for wind. "
        f"{high if cases.snow else ''}Deflection is checked under the characteristic combinations."
    )
    if actions == ASCE_7 and (cases.snow or cases.wind):
        yield (
            "Snow and wind by ASCE 7-22 are at strength level, and EN 1990 takes characteristic values, for which "
            f"{_TO_CHARACTERISTIC:g} of them stands here. The factors in the combinations include this: a leading "
            f"load has {_TO_CHARACTERISTIC * national.gamma_q:.4g}. Neither standard provides for this mixture."
        )


def _by_sans_10160(cases: Cases, actions: str) -> Iterator[str]:
    yield from sans10160.assumptions(cases)
    yield "The loads are taken as characteristic: Kingpost does not derive them from SANS 10160-2 or SANS 10160-3."
    if actions == ASCE_7 and (cases.snow or cases.wind):
        yield (
            f"Snow and wind by ASCE 7-22 are at strength level, so {_TO_CHARACTERISTIC:g} of them stands for the "
            "characteristic value. The factors in the combinations include this. Neither standard provides for it."
        )


def _by_asce_7(cases: Cases, actions: str, method: str) -> Iterator[str]:
    clause = "2.3.1" if method == asce7.LRFD else "2.4.1"
    dead = f" The dead load D is {' + '.join(cases.dead + cases.services)}." if cases.dead else ""
    yield (
        f"Strength is checked under the {method} combinations of ASCE 7-22, {clause}, each also with its variable "
        f"loads absent in turn. Roof live load and snow are alternatives.{dead}"
    )
    service = "Deflection is checked under dead load with each variable load in turn (after Appendix CC)"
    if actions == ASCE_7:
        snow, wind = _TO_SERVICE_LEVEL
        yield f"{service}, where {snow:g}S and {wind:g}W stand for the service-level snow and wind."
        return
    yield f"{service}, with snow and wind at their 50-year values."
    yield (
        "The actions are those of EN 1991, not of ASCE 7. Its snow and wind are 50-year values, whereas ASCE 7-22 "
        f"presumes strength level, so both are multiplied by {_TO_STRENGTH_LEVEL:g}, as ASCE 7-16 did for snow and "
        "ASCE 7-05 for wind. The factors in the combinations include this. The imposed load stands for Lr as it is, "
        "though ASCE 7 may ask for more, and national factors on actions are not used. Neither standard provides for "
        "this mixture."
    )
