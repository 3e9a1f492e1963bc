"""The tables that each describe a whole structure: the forms but for [portal], and [drawing]."""

from dataclasses import dataclass
from typing import Annotated, Optional

from kingpost.formats.values import (
    AreaLoad,
    Count,
    Length,
    Lengths,
    Lines,
    Millimetres,
    Name,
    Names,
    Number,
    NumberPair,
    OneOf,
    Ratio,
    SmallLength,
    SomeCounts,
    SomeForces,
    SomeLengths,
    SomeLineLoads,
    SomeSmallLengths,
    Switch,
    grade_of,
)
from kingpost.forms import (
    APEXES,
    BOLT_GRADES,
    GRID_SUPPORTS,
    SCHEMES,
    SHAPES,
    WEBS,
)
from kingpost.model import PLANES

# The keys of [frame] that [optimise] may search. Its loads and limits are given, not chosen.
FRAME_CHOICES = ("scheme", "knee", "braced_bays", "storeys_per_column", "material", "single_pin", "bolt_grade")

Braces = Annotated[str, OneOf(("pinned", "rigid"))]


@dataclass(frozen=True)
class TrussTable:
    span: Length
    end_depth: Length
    panels: Count
    mid_depth: Optional[Length] = None
    shape: Optional[Annotated[str, OneOf(SHAPES)]] = None
    web: Optional[Annotated[str, OneOf(tuple(WEBS))]] = None
    braces: Optional[Braces] = None
    material: Optional[Name] = None
    tie_spacing: Optional[Length] = None
    chord_buckling_factor: Optional[Number] = None
    brace_buckling_factor: Optional[Number] = None
    splices: Optional[Lengths] = None


@dataclass(frozen=True)
class BowstringTable:
    span: Length
    rise: Length
    panels: Count
    web: Optional[Annotated[str, OneOf(tuple(WEBS))]] = None
    braces: Optional[Braces] = None
    material: Optional[Name] = None
    area_loads: Optional[dict[str, AreaLoad]] = None
    spacing: Optional[Length] = None
    tie_spacing: Optional[Length] = None
    chord_buckling_factor: Optional[Number] = None
    brace_buckling_factor: Optional[Number] = None
    splices: Optional[Lengths] = None


@dataclass(frozen=True)
class ThreeChordTable:
    span: Length
    depth: Length
    panels: Count
    width: Optional[Length] = None
    apex: Optional[Annotated[str, OneOf(APEXES)]] = None
    braces: Optional[Braces] = None
    material: Optional[Name] = None
    area_loads: Optional[dict[str, AreaLoad]] = None
    spacing: Optional[Length] = None
    chord_buckling_factor: Optional[Number] = None
    brace_buckling_factor: Optional[Number] = None


@dataclass(frozen=True)
class GridTable:
    span_x: Length
    span_y: Length
    depth: Length
    panels_x: Count
    panels_y: Count
    supports: Optional[Annotated[str, OneOf(GRID_SUPPORTS)]] = None
    material: Optional[Name] = None
    area_loads: Optional[dict[str, AreaLoad]] = None
    buckling_factor: Optional[Number] = None


@dataclass(frozen=True)
class FrameTable:
    bays: SomeLengths
    storeys: SomeLengths
    scheme: Optional[Annotated[str, OneOf(tuple(SCHEMES))]] = None
    braced_bays: Optional[SomeCounts] = None
    wind: Optional[SomeForces] = None
    dead: Optional[SomeLineLoads] = None
    imposed: Optional[SomeLineLoads] = None
    column_dead: Optional[SomeForces] = None
    column_imposed: Optional[SomeForces] = None
    material: Optional[Name] = None
    columns: Optional[Names] = None
    beams: Optional[Names] = None
    struts: Optional[Names] = None
    ties: Optional[Names] = None
    storeys_per_column: Optional[Count] = None
    beam_restraint_spacing: Optional[Length] = None
    beam_eccentricity: Optional[Millimetres] = None
    knee: Optional[Length] = None
    single_pin: Optional[Switch] = None
    brace_buckling_factor: Optional[NumberPair] = None
    bolt_grade: Optional[Annotated[str, grade_of(BOLT_GRADES)]] = None
    bolt_diameters: Optional[SomeSmallLengths] = None
    plate_material: Optional[Name] = None
    drift_limit: Optional[Ratio] = None
    sag_limit: Optional[Ratio] = None


@dataclass(frozen=True)
class DrawingTable:
    file: Optional[Name] = None
    lines: Optional[Lines] = None
    units: Optional[Name] = None
    tolerance: Optional[SmallLength] = None
    join_crossings: Optional[Switch] = None
    layers: Optional[Names] = None
    rename: Optional[dict[str, Name]] = None
    plane: Optional[Annotated[str, OneOf(("auto", *PLANES, "none"))]] = None
    material: Optional[Name] = None
