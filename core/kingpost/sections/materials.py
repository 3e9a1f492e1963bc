"""Steel grades, and materials of the user's own."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass, replace
from typing import NamedTuple

from kingpost.errors import InputError, require_plausible
from kingpost.sections.cross_section import STEEL_DENSITY, Section, Shape
from kingpost.spelling import plain
from kingpost.units import GPa, MPa, ksi, mm


class StrengthStep(NamedTuple):
    """Yield and tensile strength in Pa, for parts no thicker than `thickness` in metres."""

    thickness: float
    fy: float
    fu: float


STEEL_EXPANSION = 12e-6
_NO_STRENGTH = StrengthStep(math.inf, math.nan, math.nan)
# Keeps a 16 mm wall in the 16 mm step however its thickness was rounded on the way to metres.
_THICKNESS_TOLERANCE = 1e-9


@dataclass(frozen=True, repr=False)
class Material:
    """An isotropic material, in Pa and kg/m³.

    Attributes:
        steps: Strengths by thickness, thinnest first; empty for a material that has only stiffness and mass.
        expansion: Strain per kelvin.
        round_steps: The strengths of round tubes, where they differ.
        full_wall: Whether an HSS is designed with its nominal wall.
    """

    name: str
    E: float
    G: float
    density: float
    steps: tuple[StrengthStep, ...] = ()
    expansion: float = STEEL_EXPANSION
    round_steps: tuple[StrengthStep, ...] = ()
    full_wall: bool = False

    def as_designed(self, section: Section) -> Section:
        """The section whose properties the analysis and the checks use for a member of this material."""
        return section.as_made if self.full_wall else section

    def fy(self, section: Section) -> float:
        """Yield strength at the section's greatest thickness; NaN if none is known."""
        return self._step(section).fy

    def fu(self, section: Section) -> float:
        """Tensile strength at the section's greatest thickness; NaN if none is known."""
        return self._step(section).fu

    def _step(self, section: Section) -> StrengthStep:
        thickness = max(section.as_made.wall, section.flange) - _THICKNESS_TOLERANCE
        steps = self.round_steps if self.round_steps and section.shape == Shape.CHS else self.steps
        return next((step for step in steps if thickness <= step.thickness), _NO_STRENGTH)

    def __repr__(self) -> str:
        return f"Material({self.name!r})"


def _steel(name: str, *steps: tuple[float, float, float]) -> Material:
    strengths = tuple(StrengthStep(thickness * mm, fy * MPa, fu * MPa) for thickness, fy, fu in steps)
    return Material(name, 210 * GPa, 81 * GPa, STEEL_DENSITY, strengths)


def _south_african(name: str, *steps: tuple[float, float, float]) -> Material:
    return replace(_steel(name, *steps), E=200 * GPa, G=77 * GPa)


def _astm(name: str, fy: float, fu: float, *, round_fy: float | None = None, full_wall: bool = False) -> Material:
    """Strengths in ksi, at every thickness."""
    steps = (StrengthStep(math.inf, fy * ksi, fu * ksi),)
    round_steps = (StrengthStep(math.inf, round_fy * ksi, fu * ksi),) if round_fy else ()
    return Material(name, 29_000 * ksi, 11_200 * ksi, STEEL_DENSITY, steps, STEEL_EXPANSION, round_steps, full_wall)


# The coated strip of EN 10346: fu by fy, in MPa.
_STRIP_STEELS = {220: 300, 250: 330, 280: 360, 320: 390, 350: 420, 390: 460, 420: 480, 450: 510}
_THICKEST_STRIP_MM = 6.5
# Each step is (greatest thickness in mm, fy in MPa, fu in MPa), from EN 10025, EN 10210-1 and EN 10219-1.
# S420 and S460 take the least value of their N and M deliveries, so that one name is safe for both.
# From S500 up the same goes for the Q, M and MC deliveries of EN 10025-4, EN 10025-6 and EN 10149-2.
GRADES = {
    grade.name: grade
    for grade in (
        _steel("S235", (16, 235, 360), (40, 225, 360), (63, 215, 360), (80, 215, 360)),
        _steel("S275", (16, 275, 410), (40, 265, 410), (63, 255, 410), (80, 245, 410)),
        _steel("S355", (16, 355, 470), (40, 345, 470), (63, 335, 470), (80, 325, 470)),
        _steel("S420", (16, 420, 500), (40, 400, 500), (63, 390, 500), (80, 370, 480)),
        _steel("S450", (16, 450, 550), (40, 430, 550), (63, 410, 550), (80, 390, 550)),
        _steel("S460", (16, 460, 530), (40, 440, 530), (63, 430, 530), (80, 410, 510)),
        _steel("S500", (16, 500, 550), (40, 480, 550)),
        _steel("S550", (16, 550, 600), (40, 530, 600)),
        _steel("S620", (16, 620, 700), (40, 580, 700)),
        _steel("S690", (16, 690, 770), (40, 650, 760)),
        _steel("S700", (8, 700, 750), (16, 680, 750)),
        _astm("A36", 36, 58),
        _astm("A53 B", 35, 60),
        _astm("A500 B", 46, 58, round_fy=42),
        _astm("A500 C", 50, 62),
        _astm("A572-50", 50, 65),
        _astm("A992", 50, 65),
        _astm("A1085", 50, 65, full_wall=True),
        _south_african("S355JR SANS", (16, 355, 470), (40, 345, 470), (63, 335, 470), (80, 325, 470)),
        _south_african("300W", (16, 300, 450), (40, 290, 450), (63, 280, 450)),
        _south_african("350W", (16, 350, 480), (40, 340, 480), (63, 330, 480)),
        _south_african("commercial", (math.inf, 200, 365)),
        *(_steel(f"S{fy}GD", (_THICKEST_STRIP_MM, fy, fu)) for fy, fu in _STRIP_STEELS.items()),
    )
}
_GRADE_WITH_QUALITY = re.compile(r"(S\d{3})(?:J[R02]|K2|[NM]L?|(?<=[5-7]\d\d)(?:MC|Q(?:L1?)?))?H?(?:\+(?:N|M|AR))?")
_STRIP_WITH_COATING = re.compile(r"(S\d{3}GD)(?:\+(?:Z[AFM]?|A[SZ])\d*)?")
_ASTM_WORDS = re.compile(r"^ASTM|GRADE|GR|[.,]")
_ASTM_GRADES = {
    **{re.sub("[ -]", "", name): grade for name, grade in GRADES.items() if name.startswith("A")},
    "A99250": GRADES["A992"],
    "A1085A": GRADES["A1085"],
}
_SOUTH_AFRICAN_GRADES = (
    (re.compile(r"SANS(?:50025)?S355(?:JR)?|S355(?:JR)?(?:\(?SANS(?:50025)?\)?|ZA)"), "S355JR SANS"),
    (re.compile(r"(?:SANS(?:1431)?)?(?:GRADE)?300W[AC]?"), "300W"),
    (re.compile(r"(?:SANS(?:1431)?)?(?:GRADE)?350W[AC]?"), "350W"),
    (re.compile(r"COMMERCIAL(?:QUALITY|GRADE)?|CQ"), "commercial"),
)
_LOWER_TENSILE_STRENGTH = re.compile(r"S275[NM]L?H?|S355ML?")


def material(name: str) -> Material:
    """The steel grade with a name such as `S355` or `A500 Gr. C`. A quality, as in `S355J2H`, is accepted and dropped.

    Raises:
        InputError: If the grade is not built in.
    """
    text = re.sub(r"[\s_-]", "", plain(str(name))).upper()
    if astm := _ASTM_GRADES.get(_ASTM_WORDS.sub("", text)):
        return astm
    for spelling, grade in _SOUTH_AFRICAN_GRADES:
        if spelling.fullmatch(text):
            return GRADES[grade]
    parts = _GRADE_WITH_QUALITY.fullmatch(text) or _STRIP_WITH_COATING.fullmatch(text)
    if parts is None or parts[1] not in GRADES:
        # No nearest name: the nearest spelling may well be a stronger steel.
        raise InputError(f"Unknown steel grade {name!r}: choose from {', '.join(GRADES)}, or define it as a material")
    if _LOWER_TENSILE_STRENGTH.fullmatch(text.partition("+")[0]):
        raise InputError(f"Steel grade {name!r} can have a lower fu than {parts[1]}: define it as a material")
    return GRADES[parts[1]]


def custom_material(
    name: str,
    E: float,
    G: float | None = None,
    density: float = STEEL_DENSITY,
    fy: float | None = None,
    fu: float | None = None,
    expansion: float = STEEL_EXPANSION,
) -> Material:
    """A material of the user's own, in Pa and kg/m³, with the same strength at every thickness.

    `G` defaults to `E / 2.6`. A strength that is left out reads as NaN, so checks that need it are not covered.

    Raises:
        InputError: If a value is impossible, or looks like a slip in units.
    """
    G = E / 2.6 if G is None else G
    owner = f"Material {name!r}:"
    require_plausible(f"{owner} E", E / MPa, 1, 1e7, "MPa")
    require_plausible(f"{owner} G", G / MPa, 0.1, 1e7, "MPa")
    require_plausible(f"{owner} density", density, 0, 1e5, "kg/m³")
    require_plausible(f"{owner} expansion", expansion, 0, 1e-3, "1/K")
    for symbol, strength in (("fy", fy), ("fu", fu)):
        if strength is not None:
            require_plausible(f"{owner} {symbol}", strength / MPa, 1, 1e4, "MPa")
    if fy is not None and fu is not None and fu < fy:
        raise InputError(f"{owner} fu = {fu / MPa:g} MPa is below fy = {fy / MPa:g} MPa: are they swapped?")
    steps = (StrengthStep(math.inf, fy or math.nan, fu or math.nan),) if fy or fu else ()
    return Material(name, float(E), float(G), float(density), steps, float(expansion))
