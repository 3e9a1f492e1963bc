"""Members and joints for the tests of the design rules, and ways to read what was found."""

import numpy as np

from kingpost.codes.en1993_1_1 import check_member
from kingpost.codes.en1993_1_8 import FirstGeneration
from kingpost.codes.findings import PartialFactors
from kingpost.codes.joint import Brace, Face
from kingpost.codes.member import Axis, LoadedMember
from kingpost.codes.welded import check_face
from kingpost.design.criteria import Criteria
from kingpost.design.standards import standard_of
from kingpost.rules import Term, steps_of
from kingpost.sections import custom_material, section
from kingpost.sections.arrays import Properties
from kingpost.units import GPa, MPa, deg, kN, kNm, mm

FY, E, G = 355 * MPa, 210 * GPa, 81 * GPa


def steel(name, fy=355, fu=None, **overrides):
    """One section's properties, with fy and fu in MPa."""
    strengths = {"fy": fy * MPa, "fu": (fu or 1.35 * fy) * MPa}
    pair = section(name) if isinstance(name, str) else name, custom_material("steel", E, G, **strengths)
    return Properties.of([pair]).take(0)._replace(**{key: np.float64(value) for key, value in overrides.items()})


def member(tube, N=0, My=0, Mz=0, Vz=0, Vy=0, T=0, length=0.1, length_z=None, psi=None):
    """In kN, kNm and m, with tension positive. `psi` gives a linear moment diagram between held ends."""
    tube = steel(tube) if isinstance(tube, str) else tube
    length_z = length if length_z is None else length_z

    def axis(shear, moment, span):
        start, end = moment * kNm, moment * kNm * (1 if psi is None else psi)
        return Axis(shear * kN, start, start, end, (start + end) / 2, span, np.bool_(psi is not None))

    y, z = axis(Vz, My, length), axis(Vy, Mz, length_z)
    return LoadedMember(tube, max(N, 0) * kN, max(-N, 0) * kN, T * kNm, y, z, length_z)


def brace(tube, angle=90, N=0, **more):
    """The angle is in degrees from the chord's rightward direction, and the force in kN."""
    tube = steel(tube) if isinstance(tube, str) else tube
    return Brace(tube, min(angle, 180 - angle) * deg, N * kN, np.cos(angle * deg), **more)


def face(chord, *braces, gaps=(), N0=0, **more):
    """Gaps are in mm and the chord's force in kN. Eccentricities are zero unless given."""
    chord = steel(chord) if isinstance(chord, str) else chord
    defaults = {"eccentricities": (0.0,) * len(gaps), "force_left": N0 * kN, "force_right": N0 * kN}
    return Face(chord, braces, tuple(gap * mm for gap in gaps), **{**defaults, **more})


def check(subject, code=None, **factors):
    """To the named code, or else to the 2005 edition with these partial factors."""
    if code:
        standard = standard_of(Criteria(code=code), **factors)
        return (standard.check_face if isinstance(subject, Face) else standard.check_member)(subject)
    if isinstance(subject, Face):
        return check_face(subject, FirstGeneration(PartialFactors(**factors)))
    return check_member(subject, PartialFactors(**factors))


def ratios(subject, **factors):
    """The utilisation in each check that applies."""
    return {found.name: float(found.utilisation) for found in check(subject, **factors).checks if found.applies}


def broken(subject, code=None):
    return {limit.name for limit in check(subject, code).limits if limit.broken()}


def provisional(subject, code=None):
    return " ".join(remark.text for remark in check(subject, code).remarks if remark.applies and remark.provisional)


def passes(subject, code=None):
    findings = check(subject, code)
    return bool(findings.utilisation() <= 1 and findings.broken_limits() == 0)


def resistances(joint, number, kind, **factors):
    """In kN, the modes in which a brace can fail when it acts as "K", "X" or "Y"."""
    (found,) = (found for found in check(joint, **factors).checks if found.name == f"brace {number}")
    (action,) = (action for action in found.actions if action.kind == kind)
    return {mode: float(value) / kN for mode, value in action.resistances.items() if value != np.inf}


def traced(value):
    """A copy with every number wrapped, as the report does."""
    if isinstance(value, tuple):
        parts = map(traced, value)
        return type(value)(*parts) if hasattr(value, "_fields") else tuple(parts)
    return value if isinstance(value, (str, bool, np.bool_, np.int8)) else Term.of(value)


_last_traced = [None, None, None]


def working(subject, name, code=None):
    """Tracing is slow, and a test asks for each check of one subject in turn."""
    if _last_traced[0] is not subject or _last_traced[1] != code:
        _last_traced[:] = subject, code, check(traced(subject), code)
    (found,) = (found for found in _last_traced[2].checks if found.name == name)
    return steps_of(found.utilisation)


def shown(subject, name, symbol, code=None):
    """The values of one symbol in the working of a check."""
    return [step.value for step in working(subject, name, code) if step.rule.symbol == symbol]


def chi(alpha, slenderness):
    """The smaller root of the Ayrton-Perry equation (1 - χ)(1 - χ λ²) = α (λ - 0.2) χ."""
    return min(1, *np.roots([slenderness**2, -(1 + slenderness**2 + alpha * (slenderness - 0.2)), 1]))
