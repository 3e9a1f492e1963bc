"""What the engineer says about the roof, the site and the national annex."""

from __future__ import annotations

from dataclasses import dataclass, fields

from kingpost.errors import InputError, require_choice, require_number, require_plausible
from kingpost.loads.asce7.site import Site
from kingpost.loads.peak_pressure import GREATEST_HEIGHT, TERRAINS
from kingpost.model import ACTION_STANDARDS, ASCE_7, EN_1991
from kingpost.model.arguments import require_kind, settle_flags
from kingpost.sections import Section, section
from kingpost.units import kPa, mph, psf

ON_COMBINATIONS = ("gamma_g_sup", "gamma_g_inf", "gamma_q", "psi0_snow", "psi0_wind")

_ON_PEAK_PRESSURE = ("c_dir", "c_season", "c_o", "k_i", "air_density")
_USUAL_IMPOSED = {EN_1991: 0.4 * kPa, ASCE_7: 20 * psf}
_NATIONAL_RANGES = {
    "gamma_g_sup": (1, 2),
    "gamma_g_inf": (0.5, 1.2),
    "gamma_q": (1, 2.5),
    "psi0_snow": (0, 1),
    "psi0_wind": (0, 1),
    "c_e": (0.5, 2),
    "c_t": (0.1, 1.5),
    "c_dir": (0.5, 1.5),
    "c_season": (0.5, 1.5),
    "c_o": (0.5, 2),
    "k_i": (0.5, 2),
    "cs_cd": (0.5, 2),
    "cpi_pressure": (0, 1),
}


class LeftOut(float):
    """A default that can be told from the same number when it is given."""


@dataclass(frozen=True)
class NationalParameters:
    """Values that a national annex or the site may change. The defaults are those that the Eurocodes recommend.

    Attributes:
        gamma_g_sup: Partial factor on unfavourable permanent load.
        gamma_g_inf: Partial factor on favourable permanent load.
        gamma_q: Partial factor on imposed load, snow and wind.
        psi0_snow: Combination factor of snow: 0.7 above 1000 m and in Finland, Iceland, Norway and Sweden.
        psi0_wind: Combination factor of wind.
        c_e: Exposure coefficient of snow.
        c_t: Thermal coefficient of snow.
        c_dir: Directional factor of wind.
        c_season: Season factor of wind.
        c_o: Orography factor.
        k_i: Turbulence factor.
        air_density: In kg/m³.
        cs_cd: Structural factor, on external wind pressure only.
        cpi_pressure: The greater internal pressure coefficient.
        cpi_suction: The lesser internal pressure coefficient.
    """

    gamma_g_sup: float = 1.35
    gamma_g_inf: float = 1.0
    gamma_q: float = 1.5
    psi0_snow: float = 0.5
    psi0_wind: float = 0.6
    c_e: float = 1.0
    c_t: float = 1.0
    c_dir: float = 1.0
    c_season: float = 1.0
    c_o: float = 1.0
    k_i: float = 1.0
    air_density: float = 1.25
    cs_cd: float = 1.0
    cpi_pressure: float = 0.2
    cpi_suction: float = -0.3

    def __post_init__(self) -> None:
        for name, (low, high) in _NATIONAL_RANGES.items():
            require_plausible(name, getattr(self, name), low, high)
        require_plausible("air_density", self.air_density, 0.7, 1.6, "kg/m³")
        require_number("cpi_suction", self.cpi_suction)
        if not -1.5 <= self.cpi_suction <= 0:
            raise InputError(f"cpi_suction = {self.cpi_suction:g} is outside -1.5 to 0: suction is negative")
        if self.gamma_g_inf > self.gamma_g_sup:
            raise InputError(f"gamma_g_inf ({self.gamma_g_inf:g}) must not exceed gamma_g_sup ({self.gamma_g_sup:g})")


@dataclass(frozen=True)
class RoofLoads:
    """Loads on the roof of a closed building, in m, Pa and m/s. Zero leaves an action out.

    Attributes:
        spacing: Distance between trusses. None for a portal, which has its own spacing and eaves height.
        dead: Weight of the roofing, per m² of slope.
        services: Permanent load, per m² on plan, that is not counted on against uplift.
        imposed: Load of category H or roof live load, per m² on plan. Left out, 0.4 kPa or, by ASCE 7, 20 psf.
        snow: Snow load on the ground: sk, or the strength-level pg of ASCE 7-22.
        wind_speed: The 10-minute mean vb,0, or the strength-level 3-second gust V of ASCE 7-22.
        terrain: Category "0", "I", "II", "III" or "IV".
        eaves_height: From the ground to the top chord at the low eaves.
        building_length: Between the gables. Left out, the building is too long for its length to reduce any zone.
        purlin: The purlins' section, for their weight.
        purlin_spacing: Greatest distance between purlins, on plan. Left out, there is one on every top-chord node.
        purlins_at_nodes: Put a purlin on every node and divide longer panels evenly. Otherwise purlins are evenly
            spaced from eaves to ridge, and may fall between nodes.
        actions: The standard of these loads, "EN1991" or "ASCE7-22". Those below are for ASCE 7 alone.
        exposure: "B", "C" (if left out) or "D".
        enclosure: "enclosed" (if left out), "partially open" or "partially enclosed".
        wind_kzt: Topographic factor; 1 if left out.
        wind_ke: Ground elevation factor; 1 if left out.
        risk_category: "I", "II" (if left out), "III" or "IV". It sets the minimum snow load, but not `snow` itself.
        snow_ce: Exposure factor; 1 if left out.
        snow_ct: Thermal factor; 1.2 if left out.
        winter_wind: The parameter W2, which unbalanced snow needs.
        wind_pressure: The peak velocity pressure qp of EN 1991, in place of `wind_speed`.
    """

    spacing: float | None
    dead: float
    services: float = 0.0
    imposed: float | None = None
    snow: float = 0.0
    wind_speed: float = 0.0
    terrain: str = "II"
    eaves_height: float = LeftOut(8.0)
    building_length: float | None = None
    purlin: str | Section | None = None
    purlin_spacing: float | None = None
    purlins_at_nodes: bool = False
    national: NationalParameters = NationalParameters()
    actions: str = EN_1991
    exposure: str | None = None
    enclosure: str | None = None
    wind_kzt: float | None = None
    wind_ke: float | None = None
    risk_category: str | None = None
    snow_ce: float | None = None
    snow_ct: float | None = None
    winter_wind: float | None = None
    wind_pressure: float = 0.0

    def __post_init__(self) -> None:
        _require_kinds(self)
        settle_flags(self, "purlins_at_nodes")
        if self.spacing is not None:
            require_plausible("spacing", self.spacing, 0.3, 30, "m")
        for name, greatest in (("dead", 10), ("services", 5), ("imposed", 5), ("snow", 30)):
            if getattr(self, name) not in (0, None):
                require_plausible(name, getattr(self, name) / kPa, 0.01, greatest, "kPa")
        require_choice("actions", self.actions, ACTION_STANDARDS)
        if self.actions == ASCE_7:
            _require_only_asce_7(self)
        else:
            _require_only_en_1991(self)
        require_choice("terrain", self.terrain, TERRAINS)
        require_plausible("eaves_height", self.eaves_height, 1, GREATEST_HEIGHT, "m")
        if self.purlin_spacing is not None:
            require_plausible("purlin_spacing", self.purlin_spacing, 0.2, 15, "m")
        if self.building_length is not None:
            require_plausible("building_length", self.building_length, 0.6, 2000, "m")
            if self.spacing and self.building_length < 2 * self.spacing:
                raise InputError(
                    f"building_length ({self.building_length:g} m) leaves no inner truss: "
                    f"it must be at least twice the spacing ({self.spacing:g} m)"
                )
        purlin_section(self)


def spacing_of(loads: RoofLoads) -> float:
    if loads.spacing is None:
        raise InputError("The roof's loads need the spacing of the trusses: give it")
    return loads.spacing


def imposed_load(loads: RoofLoads) -> float:
    return _USUAL_IMPOSED[loads.actions] if loads.imposed is None else loads.imposed


def site_of(loads: RoofLoads) -> Site:
    return Site(**{name: getattr(loads, name) for name in _given_for_asce_7(loads)})


def _require_kinds(loads: RoofLoads) -> None:
    for name in ("dead", "wind_speed", "wind_pressure"):
        require_number(name, getattr(loads, name))
    for name in ("services", "snow", "imposed"):
        if getattr(loads, name) is not None:
            require_number(name, getattr(loads, name))
    wanted = "a NationalParameters, such as NationalParameters(gamma_q=1.6)"
    require_kind("national", loads.national, NationalParameters, wanted)
    if loads.purlin is not None:
        require_kind("purlin", loads.purlin, (str, Section), "a section, such as 'IPE 120'")


def _given_for_asce_7(loads: RoofLoads) -> list[str]:
    return [field.name for field in fields(Site) if getattr(loads, field.name) is not None]


def _require_only_en_1991(loads: RoofLoads) -> None:
    for name in _given_for_asce_7(loads):
        raise InputError(f"{name} belongs to ASCE 7: add actions = {ASCE_7!r}, or leave it out")
    if loads.wind_speed != 0:
        require_plausible("wind_speed", loads.wind_speed, 10, 70, "m/s")
    if loads.wind_pressure != 0:
        require_plausible("wind_pressure", loads.wind_pressure / kPa, 0.1, 10, "kPa")
        if loads.wind_speed:
            raise InputError("wind_speed and wind_pressure each give the wind: keep one")
        changed = [
            name for name in _ON_PEAK_PRESSURE if getattr(loads.national, name) != getattr(NationalParameters, name)
        ]
        for name in ["terrain"] * (loads.terrain != RoofLoads.terrain) + changed:
            raise InputError(f"{name} acts on wind_speed, and wind_pressure already includes it: leave it out")


def _require_only_asce_7(loads: RoofLoads) -> None:
    site_of(loads)
    if loads.wind_pressure:
        raise InputError("wind_pressure belongs to EN 1991: give wind_speed instead")
    if loads.terrain != RoofLoads.terrain:
        raise InputError("terrain belongs to EN 1991: give exposure = 'B', 'C' or 'D' instead")
    for field in fields(NationalParameters):
        if field.name not in ON_COMBINATIONS and getattr(loads.national, field.name) != field.default:
            raise InputError(f"The national {field.name} belongs to EN 1991: leave it out with actions = {ASCE_7!r}")
    if loads.wind_speed != 0 and not 80 <= round(loads.wind_speed / mph, 6) <= 250:
        raise InputError(
            f"wind_speed = {loads.wind_speed:.4g} m/s is {loads.wind_speed / mph:.4g} mph, outside 80 to 250 mph: "
            "give the strength-level 3-second gust, with its unit"
        )


def purlin_section(loads: RoofLoads) -> Section | None:
    return section(loads.purlin) if isinstance(loads.purlin, str) else loads.purlin
