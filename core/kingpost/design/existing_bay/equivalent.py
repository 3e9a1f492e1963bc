"""From the capacity of crossed tubes to a design load, and on to other bracing for it (after Saunders, 2023)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Union

from kingpost.codes import names
from kingpost.codes.bolted import BoltedCode, bolt_group, bolted_code
from kingpost.codes.bolted.groups import BOLT_SHEAR
from kingpost.codes.findings import PartialFactors
from kingpost.codes.sans10162.axial import MOST_IN_COMPRESSION
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.existing_bay.results import Bracing, EquivalentBracing
from kingpost.design.existing_bay.shares import USUAL_AREA_RATIO, compression_shares
from kingpost.design.existing_bay.struts import Struts
from kingpost.design.existing_bay.ties import describe_bolts, lightest_ties
from kingpost.errors import InputError, require_plausible
from kingpost.forms.bars import sections_named, steel_of, whole_number
from kingpost.rules import shown_in
from kingpost.sections import Material, Section, Shape, section
from kingpost.units import mm

Catalogue = Union[str, Sequence[Union[str, Section]]]

_TUBES = (Shape.CHS, Shape.RHS)
_ON_A_PIN, _ON_BOLTS = 1.0, 0.85
_AMERICAN = ("HSS round", "L US")
_SIZE_LISTS = {names.SANS: ("CHS ZA", "L ZA"), names.AISC_LRFD: _AMERICAN, names.AISC_ASD: _AMERICAN}


def equivalent_bracing(
    *,
    width: float,
    height: float,
    tube: str | Section,
    material: str | Material = "S355",
    bolts: int | None = None,
    bolt_diameter: float | None = None,
    bolt_grade: str = "8.8",
    shear_planes: int = 1,
    buckling_factor: float | None = None,
    share: float | None = None,
    area_ratio: float | None = None,
    tubes: Catalogue | None = None,
    angles: Catalogue | None = None,
    angle_material: str | Material | None = None,
    criteria: Criteria | None = None,
) -> EquivalentBracing:
    """Size tension-only angles, and a single tube, for the load that a bay's crossed tubes can carry.

    That load is the lesser resistance of the compressed tube and of its bolts, over that tube's share. Plates, welds
    and the frame are not checked. In every code an alternative keeps to a slenderness of 200, or 300 for a tie.

    Args:
        width: Of the bay, between the columns' axes, in m. `height` is between the levels.
        tube: The existing braces' section.
        bolts: How many are at each end of a tube. Left out, the bolts are taken to be stronger than the tube.
        bolt_diameter: Theirs, in m.
        bolt_grade: Of those bolts, and of the angles'.
        shear_planes: In each of the existing bolts.
        buckling_factor: On a whole diagonal, for every tube. Left out, 1.0 with one bolt and else 0.85.
        share: The compressed tube's part of the load, from 0.5 to 1. Left out, the bay is analysed for it.
        area_ratio: For that analysis, the area of the columns and the beam over that of a brace. Left out, 3.
        tubes: The catalogues or sections for the single tube. Left out, the round tubes of the code's country.
        angles: The same for the angles.
        angle_material: Left out, that of the tubes.
        criteria: The code, its partial factors, and the units of the printed result.

    Raises:
        InputError: If a value is wrong, or the code has no resistance for the existing tube.
    """
    criteria = criteria_or_usual(criteria)
    for name, size in (("width", width), ("height", height)):
        require_plausible(name, size, 0.5, 50, "m")
    factors = PartialFactors(criteria.gamma_m0, criteria.gamma_m1, criteria.gamma_m5)
    bolting = bolted_code(criteria.code, str(bolt_grade), factors, criteria.gamma_m2)
    factor = (_ON_A_PIN if bolts == 1 else _ON_BOLTS) if buckling_factor is None else buckling_factor
    require_plausible("buckling_factor", factor, 0.3, 3)
    share, area_ratio = _share(width, height, share, area_ratio)
    usual_tubes, usual_angles = _SIZE_LISTS.get(names.standard_behind(criteria.code), ("CHS", "L"))
    tube_list = _listed("tubes", usual_tubes if tubes is None else tubes, _TUBES)
    angle_list = _listed("angles", usual_angles if angles is None else angles, (Shape.ANGLE,))
    own = _listed("tube", [section(tube) if isinstance(tube, str) else tube], _TUBES)
    steel, diagonal = steel_of(material), math.hypot(width, height)

    # The crossing holds a tube in the frame's plane only. A rectangular one is taken the stronger way round, since the
    # other would lower the load that the alternatives must match.
    whole, half = factor * diagonal, factor * diagonal / 2
    existing = Struts(own, steel, (whole, half) if own[0].iy > own[0].iz else (half, whole), criteria)
    with shown_in(criteria.units):
        if not existing.checks.valid[0]:
            raise InputError(
                f"{own[0].name} is not covered by {criteria.code}: {'; '.join(existing.checks.reasons(0))}"
            )
    crossed = _with_bolts(existing.bracing(0, 2, diagonal, 1), bolting, bolts, bolt_diameter, shear_planes)
    force = crossed.resistance / share
    ties = lightest_ties(angle_list, steel_of(angle_material or steel), bolting, force, diagonal)
    struts = Struts(tube_list, steel, (whole, whole), criteria)
    chosen = struts.lightest(force)
    single = struts.bracing(chosen[0], chosen[1], diagonal, chosen[1]) if chosen else None

    too_slender = existing.checks.too_slender[0]
    problems = (
        (too_slender, f"The existing tubes are more slender than the {MOST_IN_COMPRESSION} that the code allows."),
        (
            not ties,
            "No angle on the list is strong and stocky enough: give a longer list, or a stronger steel or bolt.",
        ),
        (not single, "No tube on the list is strong and stocky enough, even doubled: give a longer list."),
    )
    doubts = [*existing.provisional(0), *(struts.provisional(chosen[0]) if chosen else ())]
    return EquivalentBracing(
        width,
        height,
        criteria.code,
        crossed,
        share,
        area_ratio,
        ties,
        single,
        tuple(text for applies, text in problems if applies),
        tuple(dict.fromkeys([*doubts, *(bolting.doubts if ties else ())])),
        criteria.units,
    )


def _share(width: float, height: float, share: float | None, area_ratio: float | None) -> tuple[float, float | None]:
    if share is None:
        area_ratio = USUAL_AREA_RATIO if area_ratio is None else area_ratio
        return compression_shares(width, height, area_ratio=area_ratio)[0], area_ratio
    if area_ratio is not None:
        raise InputError("area_ratio serves only to find the share: give one of the two")
    if not 0.5 <= share <= 1:
        raise InputError(f"share must be a fraction from 0.5 to 1, such as 0.52, not {share:g}")
    return share, None


def _with_bolts(tubes: Bracing, code: BoltedCode, number: int | None, diameter: float | None, planes: int) -> Bracing:
    if number is None and diameter is None and planes == 1:
        return tubes
    if number is None or diameter is None:
        raise InputError("The existing bolts need both their number and their diameter: give both, or nothing of them")
    number, planes = whole_number("bolts", number, 1, 100), whole_number("shear_planes", planes, 1, 2)
    require_plausible("bolt_diameter", diameter / mm, 10, 40, "mm")
    # As one row, since a reduction for a long joint would lower the load that the alternatives must match.
    shear = bolt_group(code, diameter, 1, number, planes=planes)
    tubes = tubes._replace(bolts=describe_bolts(code, number, diameter) + (" in double shear" if planes == 2 else ""))
    return tubes._replace(resistance=shear, governed_by=BOLT_SHEAR) if shear < tubes.resistance else tubes


def _listed(name: str, given: Catalogue, shapes: tuple[Shape, ...]) -> tuple[Section, ...]:
    sections, kind = sections_named(given), "a hollow section" if shapes == _TUBES else "a single angle"
    if not sections:
        raise InputError(f"{name} is empty: name a catalogue or some sections, or leave it out")
    for each in sections:
        if each.shape not in shapes:
            raise InputError(f"{name}: {each.name} is not {kind}")
    return sections
