"""The axes of a welded structure's bars, with its camber. A run is members that are one length of steel."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from kingpost.design import Design
from kingpost.design.diagrams import joints_of, member_ends
from kingpost.detailing.camber import Camber
from kingpost.detailing.names import Names
from kingpost.detailing.placement import Placement, square_to, unit
from kingpost.joints import Joint
from kingpost.joints.chords import Arm, arms_at_nodes, chord_members, kink_between
from kingpost.joints.faces import ALIGNED
from kingpost.joints.matching import at_one_point, faces_away, rolled_alike
from kingpost.model import RIGID
from kingpost.sections import Material, Section, Shape
from kingpost.sections.cross_section import is_channel, is_pair
from kingpost.sections.extents import bounds_of, is_round
from kingpost.units import mm

_CROOKED = 2 * mm  # the furthest that a node may lie from the straight bar through it
_STEP = 2 * mm  # the most by which the outsides of two butted ends may differ
_UPRIGHT = 0.999


@dataclass(frozen=True, eq=False)
class Run:
    """`arms` are its members, each from the end nearer to its start. `axes` and `length` are without camber."""

    name: str
    role: str
    arms: tuple[Arm, ...]
    section: Section
    material: Material
    axes: Placement
    length: float

    @property
    def tips(self) -> tuple[Arm, Arm]:
        return self.arms[0], far(self.arms[-1])


class Leg(NamedTuple):
    """A run at one of its nodes, as made: its section's axes on its own axis, and the direction away from the node."""

    section: Section
    axes: Placement
    away: np.ndarray


def far(arm: Arm) -> Arm:
    return Arm(arm.member, 1 - arm.end)


class Skeleton:
    """`joints` are those that can be welded. At any other node with several members, the bars stop short.

    They do so at the nodes of `cramped` too.
    """

    def __init__(self, design: Design, camber: Camber, cramped: Collection[int] = ()) -> None:
        self.design, self.model, self.camber = design, design.model, camber
        self.points, self.node_names = member_ends(design), list(design.model.nodes)
        self.arms = arms_at_nodes(self.model)
        found = joints_of(design)
        self.joints = {joint.node: joint for joint in found or () if self._can_weld(joint)}
        other = {joint.node for joint in found} if found is not None else set(range(len(self.arms)))
        self.open_nodes = {node for node in other - self.joints.keys() if len(self.arms[node]) > 1}
        self.open_nodes |= {node for node in range(len(self.arms)) if node in cramped or self._is_broken(node)}
        self.joints = {node: joint for node, joint in self.joints.items() if node not in self.open_nodes}
        self._names = Names(self.model.member_numbers)
        self.runs = self._runs()
        self.run_of = {arm.member: run for run in self.runs for arm in run.arms}
        self._starting = {arm for run in self.runs for arm in run.arms}

    def node_of(self, arm: Arm) -> int:
        return int(self.model.ends[arm])

    def chord_at(self, node: int) -> tuple[Arm, ...]:
        return self.joints[node].chord if node in self.joints else tuple(self.arms[node])

    def place_of(self, arm: Arm) -> float:
        """Along its run."""
        return float(self.run_of[arm.member].axes.to_local(self.points[arm])[0])

    def leg(self, arm: Arm) -> Leg:
        run = self.run_of[arm.member]
        axes = self.axes_at(run, self.place_of(arm))
        return Leg(run.section, axes, axes.axes[0] * (1 if arm in self._starting else -1))

    def axes_at(self, run: Run, place: float) -> Placement:
        """As made. A run of several members is sprung to the camber, and any other stays straight."""
        (along, across, _), start, camber = run.axes.axes, run.axes.origin, self.camber
        point = start + place * along
        if not camber.rise:
            return Placement(point, run.axes.axes)
        if len(run.arms) > 1:
            return Placement.of(camber.lifted(point), camber.tilted(along, point), across)
        first, last = camber.lifted(start), camber.lifted(start + run.length * along)
        return Placement.of(first + (last - first) * place / run.length, last - first, across)

    def _can_weld(self, joint: Joint) -> bool:
        sections = map(self._section, joint.arms)
        return bool(joint.faces) and not any(is_pair(each) or is_channel(each) for each in sections)

    def _is_broken(self, node: int) -> bool:
        """Whether a straight chord cannot be butted here: its two ends do not match, or it has a hinge and no brace."""
        chord = self.chord_at(node)
        if node in self.open_nodes or len(chord) != 2 or kink_between(self.model, *chord) > ALIGNED:
            return False
        if len(self.arms[node]) == 2 and any(self.model.members[member].ends[end] != RIGID for member, end in chord):
            return True
        one, other = (self._section(arm) for arm in chord)
        is_alike = one.shape == other.shape and np.abs(np.subtract(bounds_of(one), bounds_of(other))).max() <= _STEP
        return not (is_alike and self._lines_up(*chord, butted=True))

    def _section(self, arm: Arm) -> Section:
        section = self.model.members[arm.member].section
        assert section is not None
        return section

    def _runs(self) -> list[Run]:
        onward: dict[Arm, Arm] = {}
        for node in range(len(self.arms)):
            chord = self.chord_at(node)
            if node not in self.open_nodes and len(chord) == 2 and self._is_one_bar(*chord):
                onward.update({chord[0]: chord[1], chord[1]: chord[0]})
        chords, runs = chord_members(self.model), []
        seen: set[int] = set()
        for member in range(len(self.model.members)):
            if member not in seen:
                arms = [Arm(member, 0)]
                while arms[0] in onward and far(onward[arms[0]]) != arms[-1]:
                    arms.insert(0, far(onward[arms[0]]))
                while far(arms[-1]) in onward and onward[far(arms[-1])] != arms[0]:
                    arms.append(onward[far(arms[-1])])
                seen.update(arm.member for arm in arms)
                runs += [self._run(piece, chords) for piece in self._straight_pieces(arms)]
        return runs

    def _is_one_bar(self, first: Arm, second: Arm) -> bool:
        model = self.model
        one, other = model.members[first.member], model.members[second.member]
        if (one.section, one.material) != (other.section, other.material):
            return False
        return kink_between(model, first, second) <= ALIGNED and self._lines_up(first, second)

    def _lines_up(self, first: Arm, second: Arm, *, butted: bool = False) -> bool:
        """Whether two ends are at one point, and turned alike. `butted` square tubes may be a quarter turn apart."""
        model, section = self.model, self._section(first)
        if not at_one_point(self.points[first], self.points[second]):
            return False
        one, other = model.axes[first.member], model.axes[second.member]
        may_turn = butted and section.shape == Shape.RHS and section.width == section.depth
        cosine = np.abs(other[1 : 2 + may_turn] @ one[1]).max()
        return is_round(section) or (bool(rolled_alike(cosine)) and not faces_away(section, one, other))

    def _straight_pieces(self, arms: list[Arm]) -> list[list[Arm]]:
        """Kinks that are each too slight to count can add up to a curve."""
        if len(arms) == 1:
            return [arms]
        start = self.points[arms[0]]
        along = unit(self.points[far(arms[-1])] - start)
        off = [np.linalg.norm(square_to(self.points[arm] - start, along)) for arm in arms]
        worst = int(np.argmax(off))
        if off[worst] <= _CROOKED:
            return [arms]
        return self._straight_pieces(arms[:worst]) + self._straight_pieces(arms[worst:])

    def _run(self, arms: list[Arm], chords: set[int]) -> Run:
        model, first, last = self.model, arms[0], far(arms[-1])
        member, start, span = model.members[first.member], self.points[first], self.points[last] - self.points[first]
        nodes = (self.node_names[self.node_of(arm)] for arm in (first, last))
        name = member.name if len(arms) == 1 else "-".join(nodes)
        if len(arms) > 1 and name in model.member_numbers:
            name = f"{member.name} to {model.members[last.member].name}"
        name = self._names.unique(name, is_owner=len(arms) == 1)
        upright = abs(model.axes[first.member, 0, 2]) > _UPRIGHT
        role = "chord" if first.member in chords else "post" if upright else "brace"
        axes = Placement.of(start, span, model.axes[first.member, 1] * (-1 if first.end else 1))
        return Run(name, role, tuple(arms), self._section(first), member.material, axes, float(np.linalg.norm(span)))
