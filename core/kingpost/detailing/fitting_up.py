"""What each run of a welded structure is cut against, at each of its ends."""

from __future__ import annotations

import math
from itertools import permutations
from typing import NamedTuple

import numpy as np

from kingpost.detailing.cuts import Cutter, Cylinder, End, Plane, Surface
from kingpost.detailing.fittings import LIP, Division, Fitter, reach_towards
from kingpost.detailing.meshes import end_curve
from kingpost.detailing.outlines import is_tube, outline_of
from kingpost.detailing.placement import Placement, square_to, unit
from kingpost.detailing.skeleton import Leg, Skeleton
from kingpost.joints import Joint, JointFace
from kingpost.joints.chords import Arm, kink_between
from kingpost.joints.faces import ALIGNED
from kingpost.sections.extents import is_round, reach_of
from kingpost.units import deg, mm

_SQUARE_ON = math.cos(2 * deg)
_NODE_CLEARANCE = 5 * mm
_LEAST_STEEL = 1 * mm
_MOST_SET_BACK = 0.45  # of a member's length


class Tip(NamedTuple):
    """The end of a run: cutters in the world's axes, and about how far it reaches past its node."""

    cutters: tuple[Cutter, ...]
    beyond: float = 0.0


class FitUp:
    """`tips` has both ends of every run. `divisions` are by node, and `lies_on` gives the braces that one overlaps."""

    def __init__(self, skeleton: Skeleton, fitter: Fitter) -> None:
        self._skeleton, self._fitter = skeleton, fitter
        self.tips: dict[Arm, Tip] = {}
        self.divisions: dict[int, Division] = {}
        self.lies_on: dict[Arm, list[Arm]] = {}
        self.crowded: list[int] = []
        self._ending = {arm for run in skeleton.runs for arm in run.tips}
        for node, arms in enumerate(skeleton.arms):
            if node in skeleton.open_nodes:
                self._stop_short(node, arms)
            elif node in skeleton.joints:
                self._joint(skeleton.joints[node])
            elif len(arms) == 2:
                self._mitre(node, *arms)
            elif arms:
                self.tips[arms[0]] = _square(skeleton.leg(arms[0]), 0.0)

    def footprint(self, arm: Arm) -> np.ndarray:
        """Points round the outside of a cut end."""
        leg = self._skeleton.leg(arm)
        end = end_in(leg.axes, self.tips[arm].cutters, 1 if leg.away @ leg.axes.axes[0] > 0 else -1)
        return leg.axes.to_world(end_curve(end, outline_of(leg.section, 24).outer))

    def cramped(self) -> set[int]:
        """The welded nodes at the ends of each run whose two cuts cross, and so leave no steel along some line."""
        skeleton, found = self._skeleton, set()
        for run in skeleton.runs:
            nodes = {node for node in map(skeleton.node_of, run.tips) if len(skeleton.arms[node]) > 1}
            if nodes := nodes - skeleton.open_nodes:
                start, end = map(self.footprint, run.tips)
                if ((end - start) @ run.axes.axes[0]).min() < _LEAST_STEEL:
                    found |= nodes
        return found

    def _joint(self, joint: Joint) -> None:
        skeleton = self._skeleton
        legs = [skeleton.leg(arm) for arm in joint.chord]
        if len(legs) == 2:
            self._mitre(joint.node, *joint.chord)
        braces = {skeleton.model.members[arm.member].name: arm for face in joint.faces for arm in face.braces}
        for pair in skeleton.design.joints[skeleton.node_names[joint.node]].pairs:
            if pair.gap < 0:
                self.lies_on.setdefault(braces[pair.members[0]], []).append(braces[pair.members[1]])
        for face in joint.faces:
            for arm in face.braces:
                away = skeleton.leg(arm).away
                under = [(surface_of(skeleton.leg(other), away),) for other in self.lies_on.get(arm, ())]
                self.tips[arm] = Tip((*self._chord_cutters(joint, face, legs, away), *under))
        if len(legs) == 1:
            self.tips[joint.chord[0]] = _square(legs[0], self._overhang(joint, legs[0], list(braces.values())))

    def _chord_cutters(self, joint: Joint, face: JointFace, legs: list[Leg], away: np.ndarray) -> list[Cutter]:
        outward = np.array(face.outward)
        # A brace that leans further than a leg does would never leave that leg's far extension.
        surfaces = [surface_of(leg, outward) for leg in legs if square_to(outward, leg.away) @ away > ALIGNED]
        if face.kink < 0:
            return [tuple(surfaces)]
        division = self.divisions.get(joint.node)
        if division and division.stands_proud:
            inward, _, along = division.axes.axes
            shift = division.inward - reach_towards(legs[0], square_to(inward, legs[0].away))
            centre = legs[0].axes.origin + shift * inward
            edge = Cylinder(centre, along, reach_of(legs[0].section))
            surfaces.append(
                edge if is_round(legs[0].section) else Plane(centre + (division.inward - shift) * inward, inward)
            )
        return [(surface,) for surface in surfaces]

    def _overhang(self, joint: Joint, leg: Leg, braces: list[Arm]) -> float:
        """The joints' checks have the chord run past the last brace by half its width."""
        skeleton, section = self._skeleton, leg.section.as_made
        past = max((float(((leg.axes.origin - self.footprint(arm)) @ leg.away).max()) for arm in braces), default=0.0)
        needed = max(past, 0.0) + (max(section.width, section.depth) / 2 or reach_of(section))
        if skeleton.model.supported[joint.node, 2]:
            needed = max(needed, skeleton.design.criteria.bearing_length / 2 + LIP)
        return self._fitter.rounded(needed - 0.05 * mm)

    def _mitre(self, node: int, first: Arm, second: Arm) -> None:
        if first not in self._ending:
            return
        one, other = self._skeleton.leg(first), self._skeleton.leg(second)
        along, half = unit(other.away - one.away), 0.0
        if kink_between(self._skeleton.model, first, second) > ALIGNED and is_tube(one.section) & is_tube(
            other.section
        ):
            self.divisions[node] = self._fitter.division(one, other)
            half = self.divisions[node].thickness / 2
        for arm, normal in ((first, -along), (second, along)):
            self.tips[arm] = Tip(((Plane(one.axes.origin + half * normal, normal),),))

    def _stop_short(self, node: int, arms: list[Arm]) -> None:
        """Far enough back that each end lies on its own side of the plane between it and any other."""
        skeleton = self._skeleton
        legs = {arm: skeleton.leg(arm) for arm in arms}
        reaches = {arm: reach_of(leg.section) for arm, leg in legs.items()}
        backs = dict.fromkeys(arms, 0.0)
        for arm, other in permutations(arms, 2):
            cosine = min(max(float(legs[arm].away @ legs[other].away), -1.0), 1 - 1e-9)
            clear = max(reaches[arm], reaches[other]) * math.sqrt((1 + cosine) / (1 - cosine))
            if skeleton.model.offsets is not None:
                offset = legs[arm].axes.origin - legs[other].axes.origin
                clear -= float(offset @ (legs[arm].away - legs[other].away)) / (2 - 2 * cosine)
            backs[arm] = max(backs[arm], self._fitter.rounded(clear + _NODE_CLEARANCE))
        for arm, back in backs.items():
            most = _MOST_SET_BACK * float(skeleton.model.lengths[arm.member])
            self.tips[arm] = _square(legs[arm], -min(back, most))
            if back > most and node not in self.crowded:
                self.crowded.append(node)


def surface_of(leg: Leg, towards: np.ndarray) -> Surface:
    """The outside of a leg, on the side that a direction points to."""
    if is_round(leg.section):
        return Cylinder(leg.axes.origin, leg.away, reach_of(leg.section))
    across = unit(leg.axes.axes[1:] @ towards)
    if np.abs(across).max() > _SQUARE_ON:
        across = np.round(across)
    normal = across @ leg.axes.axes[1:]
    return Plane(leg.axes.origin + normal * reach_of(leg.section, across), normal)


def end_in(axes: Placement, cutters: tuple[Cutter, ...], sense: int) -> End:
    return End(tuple(tuple(surface.seen_from(axes) for surface in cutter) for cutter in cutters), sense)


def _square(leg: Leg, beyond: float) -> Tip:
    return Tip(((Plane(leg.axes.origin - beyond * leg.away, leg.away),),), beyond)
