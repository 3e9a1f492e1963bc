"""What to change in the structure itself, which sizing cannot do."""

from __future__ import annotations

from collections.abc import Iterator

from kingpost.codes.welded.ranges import BETWEEN_BRACES, TO_CHORD
from kingpost.design.design import Design
from kingpost.forms.roof_truss import FLAT_MONOPITCH
from kingpost.model import BOTTOM_CHORD

_TOO_FLAT = "Braces are too flat for the joint rules: use more panels, or a deeper truss."
_TOO_STEEP = "Braces are too close to one another for the joint rules: use fewer panels, or a shallower truss."
_BOTH = (
    "Some braces are too flat for the joint rules, and others too close to one another: "
    "let the depth vary less, or use another web."
)
_UNTIED = (
    f"The {BOTTOM_CHORD} goes into compression, and only its ends are held sideways: "
    "ties (tie_spacing, or the group's restraint_spacing) may make it lighter."
)
_WHOLE_LENGTH, _SLIGHT = 0.99, 0.01


def advice_on(design: Design) -> Iterator[str]:
    joints = () if design.passed else design.joints.values()
    broken = [each.name for joint in joints for each in joint.ranges if not each.within]
    flat, steep = (any(name.endswith(angle) for name in broken) for angle in (TO_CHORD, BETWEEN_BRACES))
    if flat or steep:
        yield _BOTH if flat and steep else _TOO_FLAT if flat else _TOO_STEEP
    if _is_an_untied_strut(design):
        yield _UNTIED
    if FLAT_MONOPITCH in design.model.assumptions:
        yield FLAT_MONOPITCH


def _is_an_untied_strut(design: Design) -> bool:
    model = design.model
    if model.plane != "xz" or BOTTOM_CHORD not in model.groups or design._checker.standard.axial_only:
        return False
    chord = [*model.members_along(BOTTOM_CHORD)]
    free = min(model.members[member].buckling_span[1] or 0.0 for member in chord)
    if len(chord) < 2 or free < _WHOLE_LENGTH * model.lengths[chord].sum():
        return False
    least, greatest = design._assessment.ultimate.forces.axial_range()
    return bool(least[:, chord].min() < -_SLIGHT * abs(greatest[:, chord].max()))
