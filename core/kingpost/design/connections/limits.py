"""The ranges within which a connection can be made, and its rules hold."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.codes.bolted import BoltedCode
from kingpost.codes.bolted.groups import spacing_limits
from kingpost.codes.findings import ROUNDING, Limit
from kingpost.design.connections.detail import Detail, Kind, grip
from kingpost.design.connections.edges import SUPPORTS
from kingpost.design.connections.ends import BESIDE_ROD, CLEARANCE, THICKEST_IN_SLOT, THROAT_ON_ROD
from kingpost.design.connections.modes import brace_ply
from kingpost.rules import Flags, Floats
from kingpost.rules.quantities import MILLIMETRES
from kingpost.sections.arrays import Properties
from kingpost.units import mm

NO_FORCE = 1e-3  # N: what a solver leaves of a zero
ROOM = "length of brace left between its connections", "room left beside the gusset"

_THICKEST_ON_FACE = 0.5
_SHORTEST_EDGE, _THROATS_IN_EDGE = 40 * mm, 8


def end_limits(code: BoltedCode, kind: Kind, detail: Detail) -> Iterator[Limit]:
    end, brace, t = detail.end, detail.brace, detail.sheet.t
    if kind.rod:
        outer = t
        yield Limit("tongue's thickness over the rod's diameter", "", t / brace.depth, *BESIDE_ROD)
        yield Limit("weld's throat over the rod's diameter", "", end.throat / brace.depth, high=THROAT_ON_ROD)
    elif kind.tongue:
        outer = end.cover.t if kind.covers else t
        yield Limit("tongue's thickness over the tube's width", "", t / brace.width, high=THICKEST_IN_SLOT)
    else:
        outer = np.where(brace.is_double_angle, brace.wall, np.minimum(brace.wall, t))
    yield from spacing_limits(code, end.bolts, brace_ply(kind, detail), outer)
    longest = code.longest_grip(end.bolts.diameter)
    if np.any(np.isfinite(longest)):
        yield Limit("grip of the bolts", "AISC 360, Table J3.2", grip(kind, detail), high=longest, unit=MILLIMETRES)


def site_limits(code: BoltedCode, kind: Kind, detail: Detail) -> Iterator[Limit]:
    place, brace = detail.place, detail.brace
    for name, section, askew in zip(("brace", *SUPPORTS), (brace, *detail.supports), place.askew):
        text = f"the {'brace' if kind.crossing else name} is rolled out of the frame's plane"
        yield Limit(text, "", applies=askew & ~section.is_round)
    if kind.crossing:
        for other in detail.supports:
            differs = (other.shape != brace.shape) | (other.area != brace.area) | (other.depth != brace.depth)
            yield Limit("the crossed braces differ in section", "", applies=differs | (other.spacing != brace.spacing))
        return
    level, plate = detail.edges[0], detail.plate
    overhangs = place.has_beam & place.has_column & (plate.right - level.length > plate.left + CLEARANCE + ROUNDING)
    least = np.maximum(_SHORTEST_EDGE, _THROATS_IN_EDGE * level.throat)
    yield Limit("length of the gusset's edge on the beam", "", level.length, least, applies=overhangs, unit=MILLIMETRES)
    for name, member, present, turned in zip(
        SUPPORTS, detail.supports, (place.has_beam, place.has_column), place.turned
    ):
        unknown = present & ~(member.is_open | member.is_hollow)
        yield Limit(f"no rule covers a gusset on a {name} that is neither an I section nor a tube", "", applies=unknown)
        yield Limit(f"no rule covers a gusset on the web of the {name}", "", applies=present & turned & member.is_open)
        share = detail.sheet.t / member.width
        yield Limit(f"gusset's thickness over the {name}'s width", "", share, high=_THICKEST_ON_FACE, applies=present)
        most, hollow = np.where(member.is_round, *code.most_slender_face), present & member.is_hollow
        yield Limit(f"{name}'s width over its wall", code.face_clause, member.width / member.wall, 0, most, hollow)


def takes_compression(brace: Properties, rows: Floats) -> Flags:
    return brace.is_hollow | (~brace.is_flat & ~brace.is_rod & (rows > 1))


def compression_limit(brace: Properties, applies: Flags) -> Limit:
    what = "a flat" if brace.is_flat else "a rod" if brace.is_rod else "an angle on one bolt"
    return Limit(f"no rule covers the end of {what} in compression", "", applies=applies)


def room_limits(clear: Floats, beside: Floats) -> list[Limit]:
    along, across = ROOM
    return [
        Limit(along, "", clear, CLEARANCE, unit=MILLIMETRES),
        Limit(across, "", beside, 0.0, applies=beside != np.inf, unit=MILLIMETRES),
    ]


def seat_limit(seat: Floats, plane: Floats) -> Limit:
    name = "width of beam or column left beyond the gusset and its weld"
    return Limit(name, "", seat - abs(plane), 0.0, applies=seat != np.inf, unit=MILLIMETRES)


def why_not_bolted(brace: Properties) -> str:
    if brace.is_double_angle:
        return "no gusset goes between these angles: name a gap of 6 mm (1/4 in) or more, as in '2L 70x70x6 gap 12'"
    return "no rule covers the end of this brace: use a tube, an angle, a pair of angles, a flat or a rod"
