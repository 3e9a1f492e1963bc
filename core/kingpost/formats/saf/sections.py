"""Materials and cross-sections."""

from __future__ import annotations

import math
import re

from kingpost.design import Design
from kingpost.design.as_analysed import sections_analysed
from kingpost.detailing.outlines import outline_of, single_of
from kingpost.formats.saf.book import Book, Row, listed
from kingpost.sections import Material, Section, Shape
from kingpost.sections.cross_section import is_channel, is_pair
from kingpost.sections.extents import bounds_of
from kingpost.units import GPa, MPa, mm

_FORM_CODES = {Shape.I: 1, Shape.RHS: 2, Shape.ANGLE: 4, Shape.DOUBLE_ANGLE: 4}
_STEPS = 16  # sides to a full turn, for the corners of an outline
_STEEL_MODULI = 180 * GPa, 220 * GPa


def add_sections(book: Book, design: Design) -> list[str]:
    """Returns the name of each member's cross-section."""
    materials: dict[tuple[Material, str], str] = {}
    sections: dict[tuple[Section, Material], str] = {}
    found = []
    for member, modulus in zip(design.model.members, sections_analysed(design).E.tolist()):
        section, steel = member.section, member.material
        assert section is not None
        if (section, steel) not in sections:
            # Strength depends on thickness and shape, but SAF has one for each material.
            strengths = _strengths(steel, section)
            if (steel, strengths) not in materials:
                row = _material(steel, modulus, strengths)
                materials[steel, strengths] = book.add("StructuralMaterial", steel.name, row)
            sections[section, steel] = _add_section(book, steel.as_designed(section), materials[steel, strengths])
        found.append(sections[section, steel])
    return found


def _strengths(steel: Material, section: Section) -> str:
    pairs = enumerate((steel.fy(section), steel.fu(section)), start=1)
    return "; ".join(f"{index}|{value / MPa:.6g}" for index, value in pairs if math.isfinite(value))


def _material(steel: Material, modulus: float, strengths: str) -> Row:
    is_steel = _STEEL_MODULI[0] <= modulus <= _STEEL_MODULI[1]
    return {
        "Type": "Steel" if is_steel else "Other",
        "Subtype": None,
        "Quality": steel.name,
        "Unit mass [kg/m3]": steel.density,
        "E modulus [MPa]": modulus / MPa,
        "G modulus [MPa]": steel.G / MPa,
        "Poisson coefficient": 0.3 if is_steel else min(max(modulus / (2 * steel.G) - 1, 0.0), 0.49),
        "Thermal expansion [1/K]": steel.expansion,
        "Design properties": strengths if is_steel else None,
    }


def _add_section(book: Book, section: Section, material: str) -> str:
    row: Row = {"Material": material, "Cross-section Type": "Parametric", "Shape": None, "Parameters [mm]": None}
    row |= {"Profile": None, "Form code": None, "Description ID of the profile": None}
    if is_channel(section):
        row |= _by_outline(book, section, material)
    else:
        row |= _by_name(book, section, material) if section.shape in _FORM_CODES else _by_sizes(book, section)
    row |= {"A [m2]": section.area, "Iy [m4]": section.iy, "Iz [m4]": section.iz, "It [m4]": section.it}
    row |= {"Iw [m6]": section.iw, "Wply [m3]": section.wpl_y, "Wplz [m3]": section.wpl_z}
    if section.with_nominal_wall:
        book.note("HSS and pipe have the properties of their design wall, and the weight of their nominal wall.")
    return book.add("StructuralCrossSection", f"{section.name} {material}", row)


def _by_sizes(book: Book, section: Section) -> Row:
    if section.shape == Shape.CHS:
        shape, sizes = "Pipe", [section.depth, section.wall]
    elif section.shape == Shape.FLAT:
        shape, sizes = "Rectangle", [section.depth, section.width]
    else:
        shape, sizes = "Circle", [2 * bounds_of(section)[3]]
    if section.shape == Shape.GENERIC:
        book.note(
            f"Section {section.name} has no outline, and is written as a round bar of its area. "
            "Its true Iy, Iz and It are in their columns: see that they are used."
        )
    return {"Shape": shape, "Parameters [mm]": listed(size / mm for size in sizes)}


def _by_name(book: Book, section: Section, material: str) -> Row:
    """The receiver looks these up in its own library, so the outline goes with them."""
    profile, form = section.name.replace(" ", ""), {"Form code": _FORM_CODES[section.shape]}
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
        book.note(
            "Angles were analysed about axes along their legs, with the connected leg along local z. "
            "Check which way their legs point."
        )
    if section.shape == Shape.DOUBLE_ANGLE:
        together, apart, t = re.split("x|gap", profile[2:])[:3]
        # Libraries name the long leg first, and the shape tells which legs are together.
        single = f"L{apart}x{together}x{t}" if section.depth < section.width else f"L{together}x{apart}x{t}"
        shape = "Double Angle BtB LL" if section.depth > section.width else "Double Angle BtB"
        paired = {"Shape": shape, "Parameters [mm]": listed([section.spacing / mm]), "Profile": single}
        return {"Cross-section Type": "Compound", **paired, **form}
    outer, inner = outline_of(section, _STEPS)
    contours: Row = {"Material name 1": material, "Polygon contour 1": _contour(outer.tolist())}
    if inner is not None:
        contours |= {"Material name 2": None, "Polygon contour 2": _contour(inner.tolist()[::-1])}
    profile = book.add("CompositeShapeDef", profile, contours)
    return {"Cross-section Type": "Manufactured", "Profile": profile, **form, **_description(section)}


def _by_outline(book: Book, section: Section, material: str) -> Row:
    """A channel may be folded to any size, so no library can be counted on to have it."""
    book.note(
        "Lipped channels have their gross properties: local buckling, and the stiffness that it costs, are left out."
    )
    rings = [outline_of(single_of(section), _STEPS).outer]
    if is_pair(section):
        rings = [side * (rings[0] + (section.centroid_y, 0.0)) for side in (1, -1)]
    contours: Row = {}
    for number, ring in enumerate(rings, start=1):
        contours |= {f"Material name {number}": material, f"Polygon contour {number}": _contour(ring.tolist())}
    profile = book.add("CompositeShapeDef", section.name.replace(" ", ""), contours)
    return {"Cross-section Type": "General", "Profile": profile}


def _contour(points: list[list[float]]) -> str:
    return "|".join(listed((y / mm, z / mm)) for y, z in points)


def _description(section: Section) -> Row:
    """Of a rectangular tube, since this tells the receiver how it was made."""
    if section.shape != Shape.RHS:
        return {}
    american = section.name.startswith("HSS")
    return {"Description ID of the profile": 50 if american else 27 if section.cold_formed else 25}
