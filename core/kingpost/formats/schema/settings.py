"""The tables that say how any structure is loaded, analysed, checked and priced."""

from dataclasses import dataclass
from typing import Annotated, Optional

from kingpost.design.costs.indices import INDICES
from kingpost.design.criteria import EFFECTIVE_SECTIONS, JOINT_LAYOUTS, OBJECTIVES, WELD_SIZINGS
from kingpost.formats.rate_values import PerArea, PerKilogram, PerKilogramByClass, PerTonneByClass, PerVolume
from kingpost.formats.values import (
    AreaLoad,
    Count,
    Density,
    Lean,
    Length,
    Millimetres,
    Name,
    Names,
    Number,
    OneOf,
    SmallLength,
    Speed,
    Standard,
    Stress,
    Switch,
    UnreadWithUnit,
)
from kingpost.loads.asce7.site import ENCLOSURES, EXPOSURES, RISK_CATEGORIES
from kingpost.loads.peak_pressure import TERRAINS
from kingpost.model import ACTION_STANDARDS, PLANES
from kingpost.rules.wording import SYSTEMS

Actions = Annotated[str, Standard(ACTION_STANDARDS)]


@dataclass(frozen=True)
class RoofTable:
    dead: AreaLoad
    spacing: Optional[Length] = None
    services: Optional[AreaLoad] = None
    imposed: Optional[AreaLoad] = None
    snow: Optional[AreaLoad] = None
    wind_speed: Optional[Speed] = None
    wind_pressure: Optional[AreaLoad] = None
    terrain: Optional[Annotated[str, OneOf(tuple(TERRAINS))]] = None
    eaves_height: Optional[Length] = None
    building_length: Optional[Length] = None
    purlin: Optional[Name] = None
    purlin_spacing: Optional[Length] = None
    purlins_at_nodes: Optional[Switch] = None
    actions: Optional[Actions] = None
    exposure: Optional[Annotated[str, OneOf(tuple(EXPOSURES))]] = None
    enclosure: Optional[Annotated[str, OneOf(tuple(ENCLOSURES))]] = None
    wind_kzt: Optional[Number] = None
    wind_ke: Optional[Number] = None
    risk_category: Optional[Annotated[str, OneOf(tuple(RISK_CATEGORIES))]] = None
    snow_ce: Optional[Number] = None
    snow_ct: Optional[Number] = None
    winter_wind: Optional[Number] = None


@dataclass(frozen=True)
class NationalTable:
    gamma_g_sup: Optional[Number] = None
    gamma_g_inf: Optional[Number] = None
    gamma_q: Optional[Number] = None
    psi0_snow: Optional[Number] = None
    psi0_wind: Optional[Number] = None
    c_e: Optional[Number] = None
    c_t: Optional[Number] = None
    c_dir: Optional[Number] = None
    c_season: Optional[Number] = None
    c_o: Optional[Number] = None
    k_i: Optional[Number] = None
    air_density: Optional[Density] = None
    cs_cd: Optional[Number] = None
    cpi_pressure: Optional[Number] = None
    cpi_suction: Optional[Number] = None
    gamma_m0: Optional[Number] = None
    gamma_m1: Optional[Number] = None
    gamma_m2: Optional[Number] = None
    gamma_m5: Optional[Number] = None


@dataclass(frozen=True)
class DesignTable:
    code: Optional[Name] = None
    max_displacement: Optional[Millimetres] = None
    allowable_stress: Optional[Stress] = None
    prefer_joints: Optional[Annotated[str, OneOf(JOINT_LAYOUTS)]] = None
    bearing_length: Optional[SmallLength] = None
    welds: Optional[Annotated[str, OneOf(WELD_SIZINGS)]] = None
    weld_metal: Optional[Stress] = None
    units: Optional[Annotated[str, OneOf(SYSTEMS)]] = None
    objective: Optional[Annotated[str, OneOf(OBJECTIVES)]] = None
    stock: Optional[Names] = None
    min_wall: Optional[SmallLength] = None
    same_chord_width: Optional[Switch] = None
    max_sections: Optional[Count] = None
    effective_section: Optional[Annotated[str, OneOf(EFFECTIVE_SECTIONS)]] = None


@dataclass(frozen=True)
class RatesTable:
    currency: Optional[Name] = None
    steel: Optional[PerTonneByClass] = None
    labour: Optional[PerTonneByClass] = None
    wastage: Optional[PerTonneByClass] = None
    erection: Optional[PerTonneByClass] = None
    plates: Optional[PerTonneByClass] = None
    bolts: Optional[PerTonneByClass] = None
    cut: Optional[Number] = None
    profiled_cut: Optional[Number] = None
    weld: Optional[PerVolume] = None
    paint: Optional[PerArea] = None
    section: Optional[Number] = None
    steel_carbon: Optional[PerKilogramByClass] = None
    weld_carbon: Optional[PerKilogram] = None
    paint_carbon: Optional[PerArea] = None
    index: Optional[Annotated[str, OneOf(INDICES)]] = None
    file: Optional[Name] = None


@dataclass(frozen=True)
class SweepTable:
    bay_width: Optional[UnreadWithUnit] = None
    total_wind: Optional[UnreadWithUnit] = None


@dataclass(frozen=True)
class AnalysisTable:
    self_weight: Switch = True
    second_order: Optional[Switch] = None
    shear_deformation: Switch = False
    sway_imperfection: Optional[Lean] = None
    longest_member: Length = 1000.0
    plane: Optional[Annotated[str, OneOf(tuple(PLANES))]] = None
    actions: Optional[Actions] = None
