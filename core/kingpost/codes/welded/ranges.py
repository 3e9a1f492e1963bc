"""The ranges of validity that every code has."""

from __future__ import annotations

import numpy as np

from kingpost.codes.findings import Limit, all_known, any_of
from kingpost.codes.joint import Brace, Face, Shares
from kingpost.codes.member import NEGLIGIBLE
from kingpost.codes.welded.gaps import ECCENTRICITY_RANGE
from kingpost.rules import Flags
from kingpost.rules.quantities import DEGREES
from kingpost.units import deg

MOST_BRACES = 3

LEAST_ANGLE = 30 * deg
ANGLE_SLACK = 1 * deg
TO_CHORD, BETWEEN_BRACES = "angle to the chord", "angle between them"
_ECCENTRICITY_SLACK = 0.02


def scope(face: Face) -> list[Limit]:
    """The shapes that the rules are written for, and inputs that can be trusted."""
    if not len(face.gaps) == len(face.eccentricities) == len(face.braces[1:]):
        raise ValueError("A face needs one gap and one eccentricity for each pair of neighbouring braces")
    chord = [face.force_left, face.force_right, face.moment_in_plane, face.moment_out_of_plane]
    braces = [value for b in face.braces for value in (b.force, b.lean, b.moment_in_plane, b.moment_out_of_plane)]
    found = [
        all_known([*chord, *braces, *face.gaps, face.pull_behind, face.reaction, face.kink], ""),
        Limit("the chord is not a hollow section", "", applies=~face.chord.is_hollow),
    ]
    for number, brace in enumerate(face.braces, start=1):
        on_round = brace.tube.is_rectangular & face.chord.is_round
        found.append(Limit(f"brace {number}: not a hollow section", "", applies=~brace.tube.is_hollow))
        found.append(Limit(f"brace {number}: rectangular, on a round chord", "", applies=on_round))
    return found


def about(subject: str, found: list[Limit]) -> list[Limit]:
    """Braces are numbered from 1, left to right."""
    return [Limit(f"{subject}: {limit.name}", *limit[1:]) for limit in found]


def angle_to_chord(brace: Brace, clause: str) -> Limit:
    return Limit(TO_CHORD, clause, brace.theta, low=LEAST_ANGLE, unit=DEGREES, slack=ANGLE_SLACK)


def angle_between(left: Brace, right: Brace, clause: str) -> Limit:
    between = np.arccos(left.lean) - np.arccos(right.lean)
    return Limit(BETWEEN_BRACES, clause, between, low=LEAST_ANGLE, unit=DEGREES, slack=ANGLE_SLACK)


def eccentricity(face: Face, pair: int, name: str, clause: str) -> Limit:
    ratio = face.eccentricities[pair] / face.chord.depth
    return Limit(name, clause, ratio, *ECCENTRICITY_RANGE, slack=_ECCENTRICITY_SLACK)


def is_compressed(face: Face) -> Flags:
    return np.minimum(face.force_left, face.force_right) < -NEGLIGIBLE * face.chord.area * face.chord.fy


def is_crossed(face: Face, shares: list[Shares]) -> Flags:
    """Whether any force passes through the chord. A bearing's does."""
    acting = ((share.x > 0) & (b.compressed | b.stretched) for share, b in zip(shares, face.braces))
    return any_of([face.reaction != 0, *acting])


def where_loaded(face: Face, found: list[Limit]) -> list[Limit]:
    """Limits on the chord's wall hold under a brace or over a bearing."""
    return found if face.braces else [limit._replace(applies=limit.applies & (face.reaction != 0)) for limit in found]
