"""Repeat a portal along its building, with purlins between if the roof names their section."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.design import Design
from kingpost.design.diagrams import roof_loading
from kingpost.detailing.bars import Cutting, cut_bars
from kingpost.detailing.building import in_a_row
from kingpost.detailing.cuts import square_end
from kingpost.detailing.kit import Kit
from kingpost.detailing.parts import Bar, Bolt
from kingpost.detailing.placement import Placement, square_to, unit
from kingpost.detailing.portal_lengths import RAFTER, Length, bracket_thickness, lengths_of
from kingpost.detailing.shop import Practice
from kingpost.detailing.steelwork import Assembly
from kingpost.loads.parameters import purlin_section
from kingpost.model.axes import cross
from kingpost.sections import Material, Section
from kingpost.sections.cross_section import is_channel
from kingpost.sections.extents import bounds_of, reach_of
from kingpost.units import mm

_NO_PURLINS = "No purlins are drawn, since the roof's loads name no section for them."
_NOT_DESIGNED = "Purlins are drawn and not designed. Their cleats, stays and holes are by others."

_STAND_OFF = 10 * mm  # so that a purlin's load enters the rafter through its cleat
_END_GAP = 5 * mm
_UP = np.array([0.0, 0.0, 1.0])


def in_a_building(
    design: Design, kit: Kit, assemblies: list[Assembly], count: int, practice: Practice
) -> tuple[list[Assembly], list[Bolt]]:
    """The first frame keeps its names. Notes go to its kit."""
    assert design.model.portal
    roof = roof_loading(design)
    section = purlin_section(roof.loads) if roof else None
    purlins = _purlins(design, section, practice.plate) if section else []
    kit.notes.append(_NOT_DESIGNED if purlins else _NO_PURLINS)
    return in_a_row("frame", assemblies, kit.bolts, purlins, count, design.model.portal.spacing)


def _purlins(design: Design, section: Section, steel: Material) -> list[Bar]:
    """From the first frame to the second, numbered from the left. A channel is of the rafters' strip."""
    assert design.model.portal
    left, right = (each for each in lengths_of(design) if each.role == RAFTER)
    gap = _END_GAP + bracket_thickness(design) / 2
    length, steel = design.model.portal.spacing - 2 * gap, left.material if is_channel(section) else steel
    cutting, bars = Cutting((square_end(0.0, 1), square_end(length, -1))), []
    for number, seat in enumerate([*_seats(left, section), *list(_seats(right, section))[::-1]], start=1):
        axes = seat.moved(np.array([0.0, gap + length * (seat.axes[0, 1] < 0), 0.0]))
        bars += cut_bars(f"purlin {number}", "purlin", section, steel, axes, cutting)
    return bars


def _seats(rafter: Length, section: Section) -> Iterator[Placement]:
    """Up the slope, which a channel's flanges face. The first and the last are moved in, to stand over the rafter."""
    along = rafter.axes.axes[0]
    outward, margin = unit(square_to(_UP, along)), reach_of(section)
    rise = bounds_of(rafter.section)[3] + _STAND_OFF - bounds_of(section)[1]
    for place in np.unique(np.clip(rafter.restraints, rafter.start + margin, rafter.end - margin)).tolist():
        origin = (rafter.axes.origin + place * along + rise * outward) * (1, 0, 1)
        yield Placement(origin, np.array([cross(along, outward), along, outward]))
