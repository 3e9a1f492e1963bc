"""The best channel from a coil for a simply supported beam under a uniform load."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from kingpost.codes.en1993_1_3 import service_inertia
from kingpost.codes.en1993_1_3.member_rules import load_height_factor
from kingpost.codes.en1993_1_3.scope import THICKNESSES
from kingpost.codes.findings import greatest
from kingpost.codes.member import Axis, LoadedMember
from kingpost.codes.names import EN_2005, EN_2024, standard_behind
from kingpost.design.channels.coils import Coil, coil_of, coil_width
from kingpost.design.channels.shapes import bending_resistance, best_shape
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.single.members import MemberChecks
from kingpost.design.standards import standard_of
from kingpost.design.verdicts import show_utilisation
from kingpost.errors import InputError, require_plausible
from kingpost.forms.bars import steel_of
from kingpost.model.arguments import flag
from kingpost.rules import Floats, shown_in
from kingpost.rules.quantities import KILONEWTON_METRES, MILLIMETRES
from kingpost.sections import Material, Section, section
from kingpost.sections.arrays import Properties
from kingpost.units import kN, mm

_USUAL_RADIUS = 3 * mm
_LEAST_LOAD_FACTOR = 1.35
_BOUNDS = "100 ≤ h ≤ 400, b ≥ 40 and c ≥ 10 mm, 0.2 ≤ c/b ≤ 0.6, b/t ≤ 60, c/t ≤ 50 and h/t ≤ 500"


@dataclass(frozen=True)
class BestChannel:
    """A channel folded from a coil, and how it does as the beam, in m and N.

    Attributes:
        coil_width: Of the strip for one channel.
        resistance: The design moment that it resists, with lateral-torsional buckling.
        utilisations: By check, with deflection among them.
        not_covered: Why the rules do not hold for this beam.
        remarks: The details that the checks rely on.
        given: The section whose coil was used, if one was named.
        gain: The resistance over that of `given`, less 1.
        alternative: If it has not passed, the strongest shape from the same coil that does, if any.
    """

    section: Section
    coil_width: float
    resistance: float
    deflection: float
    utilisations: Mapping[str, float]
    not_covered: tuple[str, ...] = ()
    remarks: tuple[str, ...] = ()
    given: Section | None = None
    gain: float | None = None
    units: str = "SI"
    alternative: BestChannel | None = None

    @property
    def passed(self) -> bool:
        return not self.not_covered and all(each <= 1 for each in self.utilisations.values())

    def __str__(self) -> str:
        check = max(self.utilisations, key=self.utilisations.__getitem__)
        verdict = "Passed" if self.passed else "Not covered" if self.not_covered else "Failed"
        against = f" ({self.gain:+.1%} on {self.given.name})" if self.given else ""
        with shown_in(self.units):
            lines = [
                f"{self.section.name} from {MILLIMETRES.fixed(self.coil_width, 1)} of strip: "
                f"M_b,Rd = {KILONEWTON_METRES.show(self.resistance)}{against}",
                f"  {verdict}: {show_utilisation(self.utilisations[check])} in {check}; "
                f"it deflects {MILLIMETRES.fixed(self.deflection, 1)}",
            ]
        lines += [f"  Outside the rules: {reason}" for reason in self.not_covered]
        if self.alternative:
            lines.append("  Instead: " + str(self.alternative).replace("\n", "\n  "))
        return "\n".join(lines)


def optimise_channel(
    coil: float | str | Section,
    wall: float | None = None,
    *,
    span: float,
    load: float,
    restraint_spacing: float | None = None,
    lip: float | None = None,
    radius: float | None = None,
    pair: bool | None = None,
    material: str | Material = "S350GD",
    service_load: float | None = None,
    span_over_deflection: float = 200,
    criteria: Criteria | None = None,
) -> BestChannel:
    """The lipped channel of greatest bending resistance from a coil, and whether it carries a simply supported beam.

    Its sizes are whole tenths of a millimetre.

    Args:
        coil: The width of the strip, or a channel whose strip, thickness, radius and pairing are to be used.
        wall: The core thickness, with a width.
        load: The design load per metre, on the top flange, with the beam's own weight.
        restraint_spacing: Between restraints against moving sideways and twisting. Left out, only the ends are held.
        lip: A fixed outer length for the lips.
        radius: Inside the corners. Left out, it is the named channel's, or 3 mm.
        pair: Whether two channels lie back to back, each from a strip of that width.
        service_load: For deflection. Left out, it is `load / 1.35`.
        criteria: For the partial factors, `effective_section` and the units of the text.

    Raises:
        InputError: If a value is implausible, or no shape within the bounds can be folded from the coil.
    """
    criteria = criteria_or_usual(criteria)
    if criteria.allowable_stress is not None or standard_behind(criteria.code) not in (EN_2005, EN_2024):
        raise InputError(f"Channels are checked only to EN 1993-1-3: use the code {EN_2005!r}, not {criteria.code!r}")
    steel = steel_of(material)
    given = section(coil) if isinstance(coil, str) else coil if isinstance(coil, Section) else None
    strip = _strip(given or coil, wall, lip, radius, pair)
    spacing = span if restraint_spacing is None else restraint_spacing
    in_service = load / _LEAST_LOAD_FACTOR if service_load is None else service_load
    require_plausible("span", span, 0.2, 50, "m")
    require_plausible("restraint_spacing", spacing, 0, 50, "m")
    require_plausible("load", load / kN, 0.02, 500, "kN/m")
    require_plausible("service_load", in_service / kN, 0.01, 500, "kN/m")
    require_plausible("span_over_deflection", span_over_deflection, 10, 10_000)
    beam = _Beam(span, load, min(max(spacing, mm), span), in_service, span / span_over_deflection, criteria)

    strongest = best_shape(strip, steel, beam.resistance)
    if strongest is None:
        fixed = "" if lip is None else f" with lips of {lip / mm:g} mm"
        raise InputError(
            f"No channel{fixed} can be folded from {strip.width / mm:.1f} x {strip.wall / mm:g} mm of strip "
            f"within {_BOUNDS}: choose another coil{fixed and ' or lip'}"
        )
    if math.isnan(steel.fy(strongest)):
        raise InputError(f"{steel.name} has no yield strength at {strip.wall / mm:g} mm: choose another material")
    result = beam.result(strongest, steel, given)
    if not result.passed and (other := best_shape(strip, steel, beam.resistance_if_adequate)):
        adequate = beam.result(other, steel, given)
        return replace(result, alternative=adequate if adequate.passed else None)
    return result


def _strip(
    coil: float | str | Section, wall: float | None, lip: float | None, radius: float | None, pair: bool | None
) -> Coil:
    if isinstance(coil, Section) == (wall is not None):
        raise InputError("Give either the coil's width and its wall, or a channel such as 'C20015' and no wall")
    found = coil_of(coil) if isinstance(coil, Section) else Coil(float(coil), wall or 0.0, _USUAL_RADIUS)
    found = found._replace(
        lip=lip,
        radius=found.radius if radius is None else radius,
        pair=found.pair if pair is None else flag("pair", pair),
    )
    require_plausible("The coil's width", found.width / mm, 50, 2000, "mm")
    require_plausible("wall", round(found.wall / mm, 6), THICKNESSES[0] / mm, THICKNESSES[1] / mm, "mm")
    require_plausible("radius", found.radius / mm, 0.1 if found.radius else 0, 50, "mm")
    if lip is not None:
        require_plausible("lip", lip / mm, 1, 200, "mm")
    return found


class _Beam(NamedTuple):
    span: float
    load: float
    spacing: float
    service_load: float
    most_deflection: float
    criteria: Criteria

    def loaded(self, sections: Properties) -> LoadedMember:
        moment = self.load * self.span**2 / 8
        y = Axis(self.load * self.span / 2, moment, 0.0, 0.0, moment, self.span, np.True_)
        return LoadedMember(sections, 0.0, 0.0, 0.0, y, Axis(buckling_length=self.spacing), self.spacing, np.True_)

    def resistance(self, sections: Properties) -> Floats:
        y = self.loaded(sections).y
        height = load_height_factor(y.shear, self.spacing, y.peak)
        return bending_resistance(sections, self.spacing, height, self.criteria.single_pass) / self.criteria.gamma_m1

    def deflection(self, sections: Properties) -> Floats:
        inertia = service_inertia(sections, self.service_load * self.span**2 / 8, self.criteria.single_pass)
        return 5 * self.service_load * self.span**4 / (384 * sections.E * inertia)

    def resistance_if_adequate(self, sections: Properties) -> Floats:
        """Negative for a shape that is not, and the more so the further it is from passing."""
        found = standard_of(self.criteria).check_member(self.loaded(sections))
        worst = greatest([found.utilisation(), self.deflection(sections) / self.most_deflection])
        broken = found.broken_limits()
        return np.where((worst <= 1) & (broken == 0), self.resistance(sections), -worst - broken)

    def result(self, shape: Section, steel: Material, given: Section | None) -> BestChannel:
        sections = Properties.of([(shape, steel)])
        with shown_in(self.criteria.units):
            checks = MemberChecks(self.loaded(sections), self.criteria)
            reasons = checks.reasons(0)
        resistance, deflection = self.resistance(sections).item(), self.deflection(sections).item()
        applying = (check for check in checks.found.checks if np.any(check.applies))
        utilisations = {check.name: np.asarray(check.utilisation).item() for check in applying}
        remarks = (("Provisional: " * each.provisional + each.text) for each in checks.remarks if each.applies[0])
        return BestChannel(
            shape,
            coil_width(shape),
            resistance,
            deflection,
            {**utilisations, "deflection": deflection / self.most_deflection},
            reasons,
            tuple(remarks),
            given,
            None if given is None else resistance / self.resistance(Properties.of([(given, steel)])).item() - 1,
            self.criteria.units,
        )
