"""What the report says of the steelwork as it is made."""

from __future__ import annotations

from typing import NamedTuple

from markupsafe import Markup

from kingpost.design.verdicts import worst_first
from kingpost.detailing.nesting import Nesting, nest
from kingpost.detailing.parts import Bar
from kingpost.detailing.steelwork import Assembly, Flange, Steelwork
from kingpost.drawing.drawings import sheets_of
from kingpost.drawing.paper import Sheet
from kingpost.drawing.svg import svg_of
from kingpost.report.listing import Listing, first_of

_SHOWN = ("arrangement", "details")
_MOST_SHEETS, _MOST_PIECES, _MOST_WORKINGS = 8, 60, 3


class Picture(NamedTuple):
    sheet: Sheet
    svg: Markup


class Fabrication(NamedTuple):
    """`own_bars` is the mass of one structure's members as cut, and `rails` that of all purlins and ties."""

    steelwork: Steelwork
    own_bars: float
    rails: float
    pieces: Listing[list[Assembly]]
    splices: list[Flange]
    workings: list[Flange]
    stock: Nesting
    sheets: Listing[Sheet]
    pictures: Listing[Picture]


def fabrication_of(steelwork: Steelwork) -> Fabrication:
    bars = [(each.bay, part) for each in steelwork.assemblies for part in each.parts if isinstance(part, Bar)]
    sheets, splices = sheets_of(steelwork), steelwork.splices
    groups = {steelwork.design.members[each.member].group: each for each in reversed(worst_first(splices))}
    shown = first_of((sheet for sheet in sheets if sheet.kind in _SHOWN), _MOST_SHEETS)
    return Fabrication(
        steelwork,
        sum(bar.mass for bay, bar in bars if bay == 1 and bar.members),
        sum(bar.mass for _, bar in bars if not bar.members),
        first_of(steelwork.assemblies_by_mark.values(), _MOST_PIECES),
        splices,
        worst_first(groups.values())[:_MOST_WORKINGS],
        nest(steelwork),
        first_of(sheets),
        Listing([Picture(sheet, Markup(svg_of(sheet))) for sheet in shown.rows], shown.total),
    )
