"""What a structure must satisfy."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral

from kingpost.codes.names import ALLOWABLE_STRESS, EN_2005, code_named
from kingpost.design.costs.rates import Rates, tariff_of
from kingpost.errors import InputError, require_choice, require_number, require_plausible
from kingpost.forms.bars import sections_named
from kingpost.model.arguments import require_kind, settle_flags
from kingpost.rules.wording import SI, SYSTEMS
from kingpost.sections import Section
from kingpost.units import MPa, ksi, mm

GAP_ONLY = "gap-only"
JOINT_LAYOUTS = ("gap", "overlap", GAP_ONLY)
OBJECTIVES = ("mass", "cost", "carbon")
SINGLE_PASS = "single pass"
EFFECTIVE_SECTIONS = ("iterated", SINGLE_PASS)
WELD_SIZINGS = ("full strength", "force")


@dataclass(frozen=True)
class Criteria:
    """The design code and its settings, in m and Pa.

    Attributes:
        code: "EN1993:2005", "EN1993:2024", "AISC360-22" (LRFD), "AISC360-22-ASD", "SANS10162-1", a registered joint
            code, or "allowable-stress" for plain limits that leave out bending, buckling and joints.
        max_displacement: Limit on each component of displacement. Left out, a roof truss takes span / 250 and any
            other model has no limit.
        allowable_stress: Limit on axial stress, for the code "allowable-stress".
        prefer_joints: What to do where two braces come too close. "gap" moves them apart if the eccentricity allows,
            and overlaps them otherwise; "overlap" overlaps them if they can be, and moves them apart otherwise;
            "gap-only" never overlaps them.
        bearing_length: Length of the plate under the chord at each support.
        gamma_m0: Partial factor on the resistance of cross-sections.
        gamma_m1: Partial factor on the buckling resistance of members.
        gamma_m5: Partial factor on the resistance of hollow-section joints.
        gamma_m2: Partial factor on the resistance of welds.
        welds: Whether a brace's weld develops its "full strength", or only carries its "force".
        weld_metal: Tensile strength of the filler metal, for AISC 360.
        units: "SI" or "US": those of the report and of every sentence. Values in scripts stay in SI.
        objective: What sizing minimises: "mass", "cost" or "carbon".
        rates: Prices and carbon factors.
        stock: The only sections that any member may have. Names of sections and of catalogues are accepted.
        min_wall: The least wall, as made, of any member.
        same_chord_width: Whether every chord must have the same width across the truss's plane.
        max_sections: The most distinct pairs of section and steel in the whole structure.
        effective_section: Whether that of a cold-formed channel is "iterated" until it settles, or a "single pass".
    """

    code: str = EN_2005
    max_displacement: float | None = None
    allowable_stress: float | None = None
    prefer_joints: str = "gap"
    bearing_length: float = 200 * mm
    gamma_m0: float = 1.0
    gamma_m1: float = 1.0
    gamma_m5: float = 1.0
    gamma_m2: float = 1.25
    welds: str = "full strength"
    weld_metal: float = 70 * ksi
    units: str = SI
    objective: str = "mass"
    rates: Rates = field(default_factory=Rates)
    stock: tuple[Section, ...] | None = None
    min_wall: float | None = None
    same_chord_width: bool = False
    max_sections: int | None = None
    effective_section: str = "iterated"

    def __post_init__(self) -> None:
        require_kind("code", self.code, str, f"a name, such as {EN_2005!r}")
        settle_flags(self, "same_chord_width")
        for name in ("weld_metal", "bearing_length"):
            require_number(name, getattr(self, name))
        for name in ("max_displacement", "allowable_stress", "min_wall"):
            if getattr(self, name) is not None:
                require_number(name, getattr(self, name))
        object.__setattr__(self, "code", code_named(self.code))
        require_choice("units", self.units, SYSTEMS)
        require_choice("effective_section", self.effective_section, EFFECTIVE_SECTIONS)
        require_choice("welds", self.welds, WELD_SIZINGS)
        require_plausible("weld_metal", self.weld_metal / MPa, 300, 1000, "MPa")
        require_choice("prefer_joints", self.prefer_joints, JOINT_LAYOUTS)
        require_plausible("bearing_length", self.bearing_length / mm, 20, 1000, "mm")
        for name in ("gamma_m0", "gamma_m1", "gamma_m2", "gamma_m5"):
            require_plausible(name, getattr(self, name), 1, 2)
        if self.max_displacement is not None:
            require_plausible("max_displacement", self.max_displacement / mm, 0.001, 10_000, "mm")
        if (self.allowable_stress is None) == (self.code == ALLOWABLE_STRESS):
            raise InputError(f"allowable_stress and code = {ALLOWABLE_STRESS!r} go together: give both or neither")
        if self.allowable_stress is not None:
            require_plausible("allowable_stress", self.allowable_stress / MPa, 0.1, 10_000, "MPa")
        require_choice("objective", self.objective, OBJECTIVES)
        if not isinstance(self.rates, Rates):
            raise InputError(f"rates must be a Rates, not {self.rates!r}")
        if self.objective == "cost":
            tariff_of("cost", self.rates)  # refuses a cost with no prices
        if self.stock is not None:
            object.__setattr__(self, "stock", _sections(self.stock))
        if self.min_wall is not None:
            require_plausible("min_wall", self.min_wall / mm, 0.5, 100, "mm")
        most = self.max_sections
        if most is not None and (isinstance(most, bool) or not isinstance(most, Integral) or most < 1):
            raise InputError(f"max_sections must be a whole number, 1 or more, not {most!r}")

    @property
    def single_pass(self) -> bool:
        return self.effective_section == SINGLE_PASS

    @cached_property
    def _stocked(self) -> frozenset[str]:
        return frozenset(each.name for each in self.stock or ())


def criteria_or_usual(criteria: Criteria | None) -> Criteria:
    criteria = criteria or Criteria()
    require_kind("criteria", criteria, Criteria, "a Criteria, such as Criteria('AISC360-22')")
    return criteria


def _sections(stock: str | Section | Iterable[str | Section]) -> tuple[Section, ...]:
    found = sections_named(stock)
    if not found:
        raise InputError("The stock is empty: name some sections or a catalogue, or leave stock out")
    return found
