"""Joints with braces in two planes, to EN 1993-1-8:2005: 7.4.3 with Table 7.7, and 7.5.3 with Table 7.19.

The other codes borrow these rules. Whatever the other plane adds makes a check harder,
so a face without its `others` is a relaxation.
"""

from __future__ import annotations

import numpy as np

from kingpost.codes.bars import greater
from kingpost.codes.findings import Check, Limit, Remark, any_of, greatest, least
from kingpost.codes.joint import BALANCED, KK, MIXED, TT, XX, Face, Shares, opposed
from kingpost.rules import Flags, Floats, Metres, Newtons, Pascals, Radians, Ratio, SquareMetres, named, rule
from kingpost.rules.quantities import DEGREES, MILLIMETRES
from kingpost.units import deg

EN_1993_1_8 = "EN 1993-1-8:2005"
_TABLES = "Tables 7.7, 7.19"
# The sum of two planes does not rest on the tables' tests. 45° is the flattest that a KK girder's other chords have.
_LEAST_ANGLE = {TT: 60 * deg, KK: 60 * deg, XX: 90 * deg, MIXED: 45 * deg}


@rule(EN_1993_1_8, _TABLES, "multiplanar factor: 1 for TT and XX on a round chord, else 0.9", "mu", provisional=True)
def basic_factor(phi: Radians, unreduced: Flags) -> Ratio:
    return np.where(unreduced, 1.0, 0.9)


@rule(EN_1993_1_8, _TABLES, "factor for an XX joint whose planes act in opposite senses", "mu_XX", provisional=True)
def opposed_factor(mu: Ratio, N_1: Newtons, N_2: Newtons) -> Ratio:
    return mu * (1 + 0.33 * N_2 / N_1)


@rule(EN_1993_1_8, "7.4.3(2), 7.5.3(2)", "with the multiplanar factor", "k_mu")
def multiplanar_design_factor(mu: Ratio, k: Ratio) -> Ratio:
    return mu * k


@rule("Linear interaction", "", "the utilisations of the two planes add up", "u", provisional=True)
def sum_of_planes(u_A: Ratio, u_B: Ratio) -> Ratio:
    return u_A + u_B


@rule("Statics", "", "resultant of the shear in the two planes", "V_0")
def resultant_shear(V_1: Newtons, V_2: Newtons, phi: Radians) -> Newtons:
    return np.hypot(V_1 + V_2 * np.cos(phi), V_2 * np.sin(phi))


@rule("EN 1993-1-1:2005", "6.2.6(3)", "shear area of a round tube", "A_v")
def round_shear_area(A_0: SquareMetres) -> SquareMetres:
    return 2 * A_0 / np.pi


@rule("EN 1993-1-1:2005", "6.2.6(3)", "lesser shear area of a rectangular tube", "A_v")
def rectangular_shear_area(A_0: SquareMetres, b_0: Metres, h_0: Metres) -> SquareMetres:
    return A_0 * np.minimum(b_0, h_0) / (b_0 + h_0)


@rule(EN_1993_1_8, "Tables 7.6, 7.7, 7.15, 7.19", "axial force and shear in the gap", "u", provisional=True)
def gap_interaction(N_0: Newtons, V_0: Newtons, A_0: SquareMetres, A_v: SquareMetres, f_y0: Pascals, k: Ratio) -> Ratio:
    return np.hypot(N_0 / (A_0 * f_y0), V_0 / (A_v * f_y0 / np.sqrt(3))) / k


def reduced(face: Face, factor: Floats) -> Floats:
    """A factor on the resistance of a plane joint, times μ."""
    return multiplanar_design_factor(_factor(face), factor) if face.multiplanar else factor


def beyond_tables(face: Face, shares: list[Shares]) -> Flags:
    """Where the braces are not arranged, or not loaded, as the tables draw them."""
    if face.multiplanar == MIXED:
        return np.True_
    unlike = any_of(opposed(*pair) for other in face.others for pair in zip(face.braces, other.braces))
    return unlike & (shares[0].x < BALANCED) if face.multiplanar == XX else unlike


def gap_checks(face: Face, yield_factor: float) -> list[Check]:
    """The chord between two braces, under the braces of both faces. A load at the node may act on either side."""
    if not (face.gaps and face.others):
        return []
    chord, (other,), checks = face.chord, face.others, []
    area = np.where(
        chord.is_round, round_shear_area(chord.area), rectangular_shear_area(chord.area, chord.width, chord.depth)
    )
    for cut, gap in enumerate(face.gaps, start=1):
        worst: Floats = None
        # Unless the faces mirror each other, the section may pass anywhere among the other's braces.
        for other_cut in [cut] if face.multiplanar == KK else range(len(other.braces) + 1):
            sides = (face.braces[:cut], other.braces[:other_cut]), (face.braces[cut:], other.braces[other_cut:])
            left, right = (sum(b.force * b.lean for part in side for b in part) for side in sides)
            axial = np.maximum(np.abs(face.force_left - left), np.abs(face.force_right + right))
            shears = ([sum(b.across for b in part) for part in side] for side in sides)
            on_left, on_right = (resultant_shear(V_1, V_2, face.between_planes) for V_1, V_2 in shears)
            found = gap_interaction(axial, greater(on_right, on_left), chord.area, area, chord.fy, yield_factor)
            worst = found if worst is None else greater(found, worst)
        checks.append(Check("chord in the gap, under both faces", worst, gap >= 0))
    return checks


def planes_together(own: list[Check], others: list[Check], applies: Flags) -> Check:
    """Safe if the joint's yield surface is convex, as that of a ductile joint is."""
    u_A, u_B = named(_worst(own), "u_A", "in one plane"), named(_worst(others), "u_B", "in the other plane")
    return Check("planes acting together", sum_of_planes(u_A, u_B), applies)


def limits(face: Face) -> list[Limit]:
    if not face.multiplanar:
        return []
    clause = "" if face.multiplanar == MIXED else f"{EN_1993_1_8}, {_TABLES}"
    least_angle = _LEAST_ANGLE[face.multiplanar]
    found = [Limit("angle between the planes", clause, face.between_planes, least_angle, 90 * deg, unit=DEGREES)]
    for other in face.others:
        walls = sum(greatest(brace.tube.wall for brace in each.braces) for each in (face, other))
        gap = _transverse_gap(face, other)
        found.append(Limit("gap between the braces of the two planes", "", gap, low=walls, unit=MILLIMETRES))
    return found


def remarks(face: Face, added: Flags) -> list[Remark]:
    return [
        Remark(f"The multiplanar factors of {EN_1993_1_8}, {_TABLES}, are unconfirmed.", bool(face.multiplanar), True),
        Remark("The tables do not give this multiplanar joint, so its planes' utilisations are added.", added, True),
        Remark(
            "The rule for the chord in a gap under two faces is unconfirmed.",
            any_of(gap >= 0 for gap in face.gaps) & bool(face.others),
            True,
        ),
    ]


def _factor(face: Face) -> Floats:
    """The gain that the tables allow an XX joint whose planes act in one sense is not taken."""
    mu = basic_factor(face.between_planes, face.chord.is_round & (face.multiplanar in (TT, XX)))
    factors = []
    for other in face.others if face.multiplanar == XX else ():
        mine, theirs = face.braces[0].across, other.braces[0].across
        greater = abs(mine) >= abs(theirs)
        N_1, N_2 = np.where(greater, mine, theirs), np.where(greater, theirs, mine)
        factors.append(np.where(mine * theirs < 0, opposed_factor(mu, N_1, N_2), mu))
    return least(factors) if factors else mu


def _transverse_gap(face: Face, other: Face) -> Floats:
    """Round the chord, between the widest braces of the two faces, as if they stood side by side."""
    widths = [(each.chord.width, greatest(brace.tube.width for brace in each.braces)) for each in (face, other)]
    covered = sum(np.arcsin(np.minimum(brace / chord, 1)) for chord, brace in widths)
    round_corner = sum(chord - brace for chord, brace in widths) / 2
    return np.where(face.chord.is_round, (face.between_planes - covered) * face.chord.width / 2, round_corner)


def _worst(checks: list[Check]) -> Floats:
    worst = checks[0].utilisation
    for check in checks[1:]:
        worst = greater(np.where(check.applies, check.utilisation, 0.0), worst)
    return worst
