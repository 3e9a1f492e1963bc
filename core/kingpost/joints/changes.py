"""Where a chord may change section with no plate: at a butt weld between like tubes, clear of the braces.

A full-penetration butt weld is as strong as the weaker part that it joins, so the members' checks cover it. The codes
give no limits for such a splice: those here are Kingpost's own.
"""

from __future__ import annotations

import numpy as np

from kingpost.codes.findings import ROUNDING, Findings, Limit, Remark, any_of
from kingpost.codes.joint import Face
from kingpost.joints.batches import FaceBatch
from kingpost.joints.spacing import toes
from kingpost.joints.splices import Splices
from kingpost.rules import Flags, Floats
from kingpost.rules.quantities import MILLIMETRES
from kingpost.sections import Shape
from kingpost.sections.arrays import Properties

_WALL_RATIO = 2.0
_YIELD_RATIO = 1.55  # takes in S235 with S355
# From a brace's toe, in chord sizes: the joint's rules count on the chord's own wall for some way beyond it.
_CLEAR_OF_RECTANGULAR, _CLEAR_OF_ROUND = 1.0, 2.5

_BUTT_WELD = (
    "Splice the tubes with a full-penetration butt weld all round, on a backing strip, with their outer faces flush. "
    "Match the weld metal to the stronger steel, and taper a thicker wall inside at 1 in 4."
)
_CHECKED_AS_MEMBERS = (
    "A splice has no check of its own. The two tubes are checked as members, each under the greatest compression and "
    "moments that the length between restraints may have."
)


@np.errstate(all="ignore")
def splice_limits(left: Properties, right: Properties) -> list[Limit]:
    """On the two sections that meet at a splice, as arrays that broadcast together. Two alike break none."""
    changes = _differ(left, right)
    tubes = changes & left.is_hollow & right.is_hollow
    alike = tubes & ~_differ(left, right, ("shape", "depth", "width"))
    # Else the thicker tube could yield under the bow of the thinner one, which neither member's check would see.
    strength = (left.wel_y * left.fy / (right.wel_y * right.fy)) ** np.sign(right.wall - left.wall)
    plate = "which needs a plate that is not designed"
    return [
        Limit(f"the chord changes section and is not a tube on both sides, {plate}", "", applies=changes & ~tubes),
        Limit(f"the chord changes section to another outer size, {plate}", "", applies=tubes & ~alike),
        Limit(
            "a hot-finished tube is spliced to a cold-formed one",
            "",
            applies=alike & (left.cold_formed != right.cold_formed),
        ),
        Limit("ratio of the spliced walls", "", _ratio(left.wall, right.wall), high=_WALL_RATIO, applies=alike),
        Limit("ratio of the spliced yield strengths", "", _ratio(left.fy, right.fy), high=_YIELD_RATIO, applies=alike),
        Limit(
            "W_el f_y of the thinner spliced tube over that of the thicker",
            "",
            strength,
            high=1.0,
            applies=alike & _differ(left, right, ("wall",)) & _differ(left, right, ("fy",)),
        ),
    ]


def change_findings(splices: Splices, batch: FaceBatch, face: Face, sections: Properties) -> Findings:
    """What a change of the chord's section at each face, or at a splice beside it, must keep to."""
    left, right = (sections.of_members(members[:, None]) for members in batch.chord.member)
    changes = _differ(left, right)
    at_joint = "the chord changes section or steel at a brace or a bend: move the change to a splice within a panel"
    twists = _twists(batch, left)
    if batch.brace_count or not splices.node.size:
        return Findings(limits=[Limit(at_joint, "", applies=changes), *twists, *_clearance(splices, batch, face)])
    straight, welded = (
        np.isin(batch.node, nodes)[:, None] for nodes in (splices.node, splices.node[splices.continuous])
    )
    twisted = "the chord changes section where it turns about its axis, which a butt weld cannot do"
    limits = [
        Limit(at_joint, "", applies=changes & ~straight),
        Limit(twisted, "", applies=changes & straight & ~welded),
    ]
    butt = Findings(limits=splice_limits(left, right))
    covered = left.is_hollow & (butt.broken_limits() == 0)
    details = [Remark(text, covered) for text in (_BUTT_WELD, _CHECKED_AS_MEMBERS)]
    return butt._replace(remarks=details).only(welded).joined(Findings(limits=[*limits, *twists]))


def _twists(batch: FaceBatch, chord: Properties) -> list[Limit]:
    """A quarter turn leaves only a square or a round tube as it was."""
    turns = np.not_equal(*batch.chord.turned)[:, None]
    if not (turns.any() or batch.twisted.any()):
        return []
    shows = ~chord.is_hollow | (np.abs(chord.depth - chord.width) > ROUNDING)
    askew = chord.is_rectangular & batch.chord.askew.any(axis=0)[:, None]  # which has a limit of its own
    is_round = chord.is_round | chord.is_rod | (chord.shape == Shape.GENERIC)
    unlike = (turns & shows) | (batch.twisted[:, None] & ~is_round & ~askew)
    return [Limit("the chord is turned about its axis here, so its two ends do not match", "", applies=unlike)]


def _clearance(splices: Splices, batch: FaceBatch, face: Face) -> list[Limit]:
    distances = np.where(batch.chord.present, splices.distance[batch.chord.member, batch.chord.end], np.inf)[..., None]
    if not batch.brace_count or np.isinf(distances).all():
        return []
    chord, (left, right) = face.chord, toes(face)
    clear = np.minimum(distances[0] - left, distances[1] - right)
    least = np.where(chord.is_round, _CLEAR_OF_ROUND, _CLEAR_OF_RECTANGULAR) * np.maximum(chord.depth, chord.width)
    near = np.isfinite(distances).any(axis=0)
    return [Limit("distance from the braces to the splice", "", clear, low=least, applies=near, unit=MILLIMETRES)]


def _differ(
    left: Properties, right: Properties, fields: tuple[str, ...] = ("shape", "depth", "width", "wall", "area", "fy")
) -> Flags:
    return any_of(np.abs(getattr(left, field) - getattr(right, field)) > ROUNDING for field in fields)


def _ratio(first: Floats, second: Floats) -> Floats:
    return np.maximum(first / second, second / first)
