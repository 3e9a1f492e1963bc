"""The bracing schemes of one frame, as one self-contained page."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from markupsafe import Markup

from kingpost.design import Design
from kingpost.design.bracing import SchemeComparison
from kingpost.design.bracing.measures import COST, brace_groups, provisional_rules
from kingpost.design.bracing.results import CLOSE, show_excess, worst_storey
from kingpost.design.connection_records import ConnectionResult
from kingpost.design.costs.quantities import Amounts
from kingpost.design.records import MemberResult
from kingpost.design.verdicts import governing
from kingpost.forms.frames.schemes import TITLES
from kingpost.report.bracing_figures import draw_bars, draw_maps
from kingpost.report.figures.canvas import PAGE_WIDTH, plain_style
from kingpost.report.figures.connection import sketch_connection
from kingpost.report.figures.frame import frame_elevation
from kingpost.report.listing import first_of, gathered
from kingpost.report.notation import fixed
from kingpost.report.page import page_environment
from kingpost.report.units import UNITS
from kingpost.rules import shown_in

_MOST_GROUPS = 30
_DRAWN_WIDTH = 0.8 * PAGE_WIDTH  # as in the template, so that a scheme fits on one page
_PART_NAMES = {"steel": "material", "sections": "distinct sections"}
_MASS_NAMES = {"braces": "braces", "connections": "plates and bolts", "frame": "columns and beams"}


class Braces(NamedTuple):
    """One group, with its worst member and connection, and the kinds of bolting that it has."""

    group: str
    member: MemberResult
    connection: ConnectionResult | None
    boltings: list[str]


def render(comparison: SchemeComparison) -> str:
    designs, passing = comparison.designs, comparison.ranking.passing
    parts = [part for part in Amounts._fields[1:] if any(getattr(each.cost, part) for each in designs.values())]
    with shown_in(comparison.criteria.units), np.errstate(all="ignore"), plain_style():
        return (
            page_environment()
            .get_template("bracing.html")
            .render(
                comparison=comparison,
                ranking=comparison.ranking,
                designs=designs,
                masses=comparison.masses,
                conclusions=list(comparison._conclusions),
                titles=TITLES,
                parts={part: _PART_NAMES.get(part, part) for part in parts},
                cost_bars=_cost_bars(comparison, parts) if passing else None,
                mass_bars=_mass_bars(comparison) if passing else None,
                maps=draw_maps(comparison.sweep) if comparison.sweep else [],
                braces={scheme: first_of(_braces(design), _MOST_GROUPS) for scheme, design in designs.items()},
                others={scheme: first_of(_others(design), _MOST_GROUPS) for scheme, design in designs.items()},
                drawings={scheme: _drawings(design) for scheme, design in designs.items()},
                doubts=gathered((text, scheme) for scheme, each in designs.items() for text in provisional_rules(each)),
                assumptions=gathered((text, scheme) for scheme, each in designs.items() for text in each.assumptions),
                close=CLOSE,
                show_excess=show_excess,
                worst_storey=worst_storey,
                provisional_rules=provisional_rules,
            )
        )


def _cost_bars(comparison: SchemeComparison, parts: list[str]) -> Markup:
    bars, totals, ranking = {}, {}, comparison.ranking
    for each in ranking.passing:
        cost = comparison.designs[each.scheme].cost
        bars[each.scheme] = {_PART_NAMES.get(part, part): getattr(cost, part) for part in parts}
        excess = "" if each is ranking.passing[0] else f", {show_excess(ranking.excess(each))}"
        totals[each.scheme] = f"{each.values[COST]:.0f}{excess}"
    return draw_bars("costs", bars, totals)


def _mass_bars(comparison: SchemeComparison) -> Markup:
    every = comparison.masses
    masses = {each.scheme: every[each.scheme] for each in comparison.ranking.passing}
    bars = {
        scheme: {name: getattr(mass, part) / UNITS.mass.shown.size for part, name in _MASS_NAMES.items()}
        for scheme, mass in masses.items()
    }
    return draw_bars("masses", bars, {scheme: fixed(mass.total, UNITS.mass, 0) for scheme, mass in masses.items()})


def _worst_in(design: Design, group: str) -> MemberResult:
    names = (design.model.members[number].name for number in design.model.groups[group])
    worst = governing({name: design.members[name] for name in names})
    assert worst is not None
    return worst


def _braces(design: Design) -> Iterator[Braces]:
    assert design.model.framing
    group_at = {site.name: design.members[site.braces[0]].group for site in design.model.framing.sites}
    for group in brace_groups(design):
        own = {name: each for name, each in design.connections.items() if group_at[name] == group}
        boltings = list(dict.fromkeys(each.bolting for each in own.values() if each.bolting))
        yield Braces(group, _worst_in(design, group), governing(own), boltings)


def _others(design: Design) -> list[MemberResult]:
    braces = set(brace_groups(design))
    return [_worst_in(design, group) for group in design.model.groups if group not in braces]


def _drawings(design: Design) -> tuple[Markup, ConnectionResult | None, Markup | None]:
    """The elevation, and the governing connection with its sketch."""
    worst = governing(design.connections)
    return (
        frame_elevation(design, _DRAWN_WIDTH),
        worst,
        sketch_connection(design, worst.name, _DRAWN_WIDTH) if worst else None,
    )
