"""A roof's loads on a portal frame: as line loads, and with wind on its walls."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from kingpost.errors import InputError
from kingpost.loads.cases import LoadCase
from kingpost.loads.parameters import LeftOut, RoofLoads, purlin_section
from kingpost.loads.roof import Roof
from kingpost.model import EN_1991, SELF_WEIGHT_CASE, LineLoad, Model
from kingpost.model.portal import BASES, COLUMNS, EAVES, LAYOUT, Portal
from kingpost.units import GRAVITY, mm

_NOTHING = 1e-9


def fitted_to(model: Model, portal: Portal, loads: RoofLoads) -> RoofLoads:
    """With the portal's own spacing and height."""
    height = model.nodes[EAVES[0]][2] - model.nodes[BASES[0]][2]
    if loads.actions != EN_1991:
        raise InputError(f"A portal is loaded by EN 1991 alone: leave out actions = {loads.actions!r}")
    for name, own in (("spacing", portal.spacing), ("eaves_height", height)):
        given = getattr(loads, name)
        if given is not None and not isinstance(given, LeftOut) and abs(given - own) > 1 * mm:
            raise InputError(f"A portal has its own {name}: leave it out of the roof's loads")
    if loads.purlin_spacing is not None or loads.purlins_at_nodes:
        raise InputError(
            "A portal's purlins stand at its restraint_spacing: leave their places out of the roof's loads"
        )
    return replace(loads, spacing=portal.spacing, eaves_height=height)


def portal_purlins(roof: Roof, portal: Portal) -> np.ndarray:
    """Evenly spaced on each slope, and no further apart than the restraints."""
    slopes = [
        np.linspace(x0, x1, math.ceil(math.hypot(1, gradient) * (x1 - x0) / portal.restraint_spacing - _NOTHING) + 1)
        for x0, x1, gradient in roof.slopes
    ]
    return np.unique(np.concatenate(slopes))


def portal_loads(
    roof: Roof, portal: Portal, loads: RoofLoads, purlins: np.ndarray, cases: Sequence[LoadCase]
) -> tuple[list[LineLoad], list[float]]:
    """With the total vertical force of each case, positive upward."""
    purlin, found, totals = purlin_section(loads), [], []
    slope_length = sum(math.hypot(1, gradient) * (x1 - x0) for x0, x1, gradient in roof.slopes)
    purlins_weigh = purlin.mass_per_metre * GRAVITY * len(purlins) / slope_length if purlin else 0.0
    for case in cases:
        added = purlins_weigh if case.name == SELF_WEIGHT_CASE else 0.0
        on_roof = list(_on_rafters(roof, portal.spacing, case, added))
        found += [*(load for load, _ in on_roof), *_on_columns(portal.spacing, case)]
        totals.append(sum(load.line[2] * length for load, length in on_roof))
    return found, totals


def _on_rafters(roof: Roof, spacing: float, case: LoadCase, added: float) -> Iterator[tuple[LineLoad, float]]:
    """Each with the length that it covers."""
    x = roof.x.tolist()
    for (member, _), left, right in zip(roof.members, x, x[1:]):
        gradient = next(slope.gradient for slope in roof.slopes if (left + right) / 2 < slope.x1)
        cosine = 1 / math.hypot(1, gradient)
        across, upward = {"slope": (0.0, -1.0), "plan": (0.0, -cosine), "normal": (gradient * cosine, -cosine)}[
            case.acts
        ]
        for strip in case.strips:
            start, end, load = max(strip.x0, left), min(strip.x1, right), (strip.pressure + added) * spacing
            if end - start > _NOTHING and load:
                between = ((start - left) / (right - left), (end - left) / (right - left))
                line = (load * across, 0.0, load * upward)
                yield LineLoad(case.name, member, line, between=between), (end - start) / cosine


def _on_columns(spacing: float, case: LoadCase) -> Iterator[LineLoad]:
    for wall, inward, members in zip(case.walls, (1, -1), (LAYOUT[COLUMNS][:2], LAYOUT[COLUMNS][2:])):
        for member in members if wall.pressure else ():
            yield LineLoad(case.name, member, (inward * wall.pressure * spacing, 0.0, 0.0))
