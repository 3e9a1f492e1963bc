"""One way to make a connection, in all its dimensions, and what it weighs."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from kingpost.codes.bolted.bolts import bolt_mass
from kingpost.codes.bolted.plates import Sheet
from kingpost.design.connections.ends import CLEARANCE, COVERED_GAP, End, bar_end, tongue_end
from kingpost.design.connections.outlines import Outline, crossing_outline, gusset_outline
from kingpost.design.connections.places import Place
from kingpost.design.connections.stock import Pattern, Stock
from kingpost.rules import Flags, Floats
from kingpost.sections.arrays import Properties
from kingpost.units import mm

_SLIVER = 1 * mm  # stands for an edge that misses its beam, which a limit refuses


class Kind(NamedTuple):
    """Connections of one kind have the same parts, and are worked out together."""

    tongue: bool
    covers: bool
    crossing: bool
    rod: bool

    @property
    def passing(self) -> bool:
        """Crossed rods lie side by side, and nothing joins them."""
        return self.rod and self.crossing

    @property
    def plate(self) -> str:
        return "crossing plate" if self.crossing else "gusset"

    @property
    def lapped_tube(self) -> bool:
        return self.tongue and not self.covers and not self.rod

    @property
    def arms(self) -> int:
        return 2 if self.crossing else 1


class Case(NamedTuple):
    """At a crossing, `supports` are the continuous brace and the second piece. Elsewhere they are beam and column.

    `setback` moves the brace's end outward, and so lengthens the gusset's edges. A crossing plate gets half of it as
    more width instead. `beam_end` is from the node to where the beam begins, if the column's face does not decide that.
    """

    place: Place
    brace: Properties
    supports: tuple[Properties, Properties]
    pattern: Pattern
    setback: Floats
    beam_end: Floats = 0.0


class Edge(NamedTuple):
    """A side of a gusset, with its two fillets. `middle` is measured along it from the node."""

    welded: Flags
    length: Floats
    middle: Floats
    throat: Floats = 0.0


class Detail(NamedTuple):
    """A tongue is as thick as its gusset. The one edge of a crossing plate is where it leaves a continuous tube."""

    place: Place
    brace: Properties
    supports: tuple[Properties, Properties]
    sheet: Sheet
    end: End
    plate: Outline
    edges: tuple[Edge, ...]


def has_tongue(brace: Properties) -> Flags:
    return brace.is_hollow | brace.is_rod


def can_be_bolted(brace: Properties, stock: Stock) -> Flags:
    has_gap = stock.filling(brace.spacing) <= brace.spacing
    return has_tongue(brace) | brace.is_angle | brace.is_flat | (brace.is_double_angle & has_gap)


def detail_of(stock: Stock, kind: Kind, case: Case, t: Floats) -> Detail:
    """Between two angles the plate is as thick as their gap allows, whatever `t`. Its welds are not yet sized."""
    place, brace = case.place, case.brace
    if not kind.tongue and np.any(brace.is_double_angle):
        t = np.where(brace.is_double_angle, stock.filling(brace.spacing), t)
    sheet = stock.sheet(t)
    if kind.tongue:
        end = tongue_end(stock, brace, case.pattern, sheet, kind.covers, kind.rod)
    else:
        end = bar_end(stock, brace, case.pattern)
    if kind.crossing:
        plate = crossing_outline(place, end, case.supports[0], case.setback / 2)
        throat = stock.code.throat(0.0, case.supports[0].wall, t)
        seam = Edge(kind.tongue, (plate.high - plate.low) / np.sin(place.theta), 0.0, throat)
        return Detail(place, brace, case.supports, sheet, end, plate, (seam,))

    beam, column = (each.turned(turned) for each, turned in zip(case.supports, place.turned))
    plate = gusset_outline(place, end, beam, column, case.setback)
    corner = np.where(place.on_flat & place.has_column, CLEARANCE, 0.0)  # left unwelded
    on_beam = np.maximum(plate.left + corner, np.minimum(case.beam_end, plate.right - _SLIVER))
    sides = (place.on_flat, on_beam, plate.right), (place.has_column, plate.bottom + corner, plate.top)
    edges = tuple(Edge(welded, stop - start, (start + stop) / 2) for welded, start, stop in sides)
    return Detail(place, brace, (beam, column), sheet, end, plate, edges)


def tongue_start(kind: Kind, end: End) -> Floats:
    return end.lap + COVERED_GAP if kind.covers else 0.0


def grip(kind: Kind, detail: Detail) -> Floats:
    t, bolts = detail.sheet.t, detail.end.bolts
    if kind.tongue:
        return t + (2 * detail.end.cover.t if kind.covers else t)
    return t + bolts.planes * detail.brace.wall + 2 * bolts.packing


def plate_volume(kind: Kind, detail: Detail) -> Floats:
    """Holes are not deducted."""
    end, t = detail.end, detail.sheet.t
    if kind.tongue:
        tongue = (end.reach - tongue_start(kind, end)) * t
        each_arm, once = end.width * (tongue + 2 * (2 * end.lap + COVERED_GAP) * end.cover.t), 0.0
        each_arm = each_arm - kind.rod * end.slot * detail.brace.depth * t
    else:
        packs = 2 * end.bolts.packing
        each_arm, once = packs * end.lap * detail.brace.depth, kind.crossing * packs * (2 * end.plate_edge) ** 2
    return detail.plate.area * t + kind.arms * each_arm + once


def mass_of_bolts(kind: Kind, detail: Detail) -> Floats:
    bolts = detail.end.bolts
    number = kind.arms * (1 + kind.covers) * bolts.number + (kind.crossing and not kind.tongue)
    return number * bolt_mass(bolts.diameter, grip(kind, detail))


def weld_volume(kind: Kind, detail: Detail) -> Floats:
    fillets = 4 if kind.crossing else 2
    along_edges = sum(np.where(edge.welded, fillets * edge.throat**2 * edge.length, 0.0) for edge in detail.edges)
    return along_edges + kind.arms * 4 * detail.end.throat**2 * detail.end.slot
