"""Where a welded structure is split for the lorry: at the fewest sections, each with a flange splice that passes."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from kingpost.detailing.clashes import distances_to_lines
from kingpost.detailing.cleats import Seat
from kingpost.detailing.fitting_up import FitUp
from kingpost.detailing.flanges import design_flange
from kingpost.detailing.outlines import is_tube
from kingpost.detailing.placement import Placement
from kingpost.detailing.shop import Practice
from kingpost.detailing.skeleton import Skeleton
from kingpost.detailing.steelwork import Flange
from kingpost.joints.chords import Arm
from kingpost.sections.extents import reach_of
from kingpost.units import mm

_SHARES = np.linspace(0.2, 0.8, 25)  # of the way from one node to the next
_BEST_SHARE = 0.25  # clear of the joint, and where buckling bends a member little
_CLEARANCE = 20 * mm
_FROM_CLEATS = 150 * mm
_BOLT_REACH = 2.0  # diameters beyond a flange, for the nut and the spanner
_LEAST_APART = 0.5  # of the transport length, as the check of a splice's stiffness assumes
_TRIES_IN_A_PANEL = 3
# What a section costs, beside one for each piece.
_TOO_LONG, _OFF_BEST, _UNEVEN = 1e4, 0.02, 0.1


class Splice(NamedTuple):
    """`at` is a fraction of the member's length, and `section` counts from the left."""

    section: int
    member: int
    at: float
    flange: Flange


def splices_for(
    skeleton: Skeleton, fit: FitUp, seats: Sequence[Seat], lie: Placement, practice: Practice
) -> list[Splice]:
    places = skeleton.points @ lie.axes[0]
    found: list[Splice] = []
    for members in _welded_groups(skeleton):
        if np.ptp(places[members]) > practice.transport_length - 2.0:  # less what may reach past the nodes
            for splices in _Splitting(skeleton, fit, seats, lie, practice, members).sections():
                number = found[-1].section + 1 if found else 1
                found += [splice._replace(section=number) for splice in splices]
    return found


def _welded_groups(skeleton: Skeleton) -> list[np.ndarray]:
    welded = (arms for node, arms in enumerate(skeleton.arms) if node not in skeleton.open_nodes)
    pairs = np.array([(arms[0].member, arm.member) for arms in welded for arm in arms], dtype=int).reshape(-1, 2)
    graph = coo_matrix((np.ones(len(pairs)), tuple(pairs.T)), shape=(len(skeleton.model.members),) * 2)
    labels = connected_components(graph, directed=False)[1]
    return np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels))[:-1])


class _Splitting:
    """Sections are chosen as if each would do. Those chosen are then designed, and the choice is made again."""

    def __init__(
        self,
        skeleton: Skeleton,
        fit: FitUp,
        seats: Sequence[Seat],
        lie: Placement,
        practice: Practice,
        members: np.ndarray,
    ) -> None:
        self._skeleton, self._practice, self._members, self._along = skeleton, practice, members, lie.axes[0]
        self._ends = skeleton.points[members] @ self._along
        self._is_flat = np.ptp(skeleton.points[members] @ lie.axes[2]) < 5 * mm
        self._normal = lie.axes[2]
        self._cleats = np.array([seat.axes.origin for seat in seats]).reshape(-1, 3)
        nodes = np.unique(np.round(skeleton.model.coordinates[skeleton.model.ends[members]] @ self._along, 3))
        self._places = (nodes[:-1, None] + np.diff(nodes)[:, None] * _SHARES).ravel()
        self._panels = np.repeat(np.arange(len(nodes) - 1), len(_SHARES))
        self._costs = np.tile(_OFF_BEST * np.abs(np.minimum(_SHARES, 1 - _SHARES) - _BEST_SHARE), len(nodes) - 1)
        self._reaches = np.zeros(len(self._places))
        tips = [
            (arm, fit.tips[arm])
            for member in members.tolist()
            for end in (0, 1)
            if (arm := Arm(member, end)) in fit.tips
        ]
        reached = [self._reached(arm, tip.beyond) for arm, tip in tips] or [self._ends]
        self._first, self._last = float(np.min(reached)), float(np.max(reached))

    def sections(self) -> list[list[Splice]]:
        designed: set[int] = set()
        failures = dict.fromkeys(self._panels.tolist(), 0)
        while True:
            chosen = self._balanced(self._cheapest())
            fresh = [each for each in chosen if each not in designed]
            if not fresh:
                return [self._designed(float(self._places[each]), trial=False) for each in chosen]
            for each in fresh:
                panel, splices = int(self._panels[each]), self._designed(float(self._places[each]), trial=True)
                if splices and self._is_clear(splices):
                    designed.add(each)
                    self._reaches[each] = max(map(self._reach_along, splices))
                    self._reaches[(self._panels == panel) & (self._reaches == 0)] = self._reaches[each]
                    continue
                self._costs[each] = math.inf
                failures[panel] += not splices
                if failures[panel] >= _TRIES_IN_A_PANEL:
                    self._costs[[at for at in np.flatnonzero(self._panels == panel) if at not in designed]] = math.inf

    def _cheapest(self) -> list[int]:
        limit, count = self._practice.transport_length, len(self._places)
        starts = np.append(self._first, self._places - self._reaches)
        ends = np.append(self._places + self._reaches, self._last)
        panels, costs = np.concatenate([[-1], self._panels, [-2]]), np.append(self._costs, 0.0)
        places = np.concatenate([[-np.inf], self._places, [np.inf]])
        totals, before = np.zeros(count + 2), np.zeros(count + 2, dtype=int)
        for at in range(1, count + 2):
            shares = (ends[at - 1] - starts[:at]) / limit
            cost = totals[:at] + 1 + _UNEVEN * shares**2 + _TOO_LONG * np.where(shares > 1, shares - 0.99, 0.0)
            too_near = (panels[:at] == panels[at]) | (places[at] - places[:at] < _LEAST_APART * limit)
            cost = np.round(np.where(too_near, np.inf, cost), 9)
            before[at] = cost.argmin()
            totals[at] = cost[before[at]] + costs[at - 1]
        chosen, at = [], before[-1]
        while at:
            chosen.append(int(at) - 1)
            at = before[at]
        return chosen[::-1]

    def _balanced(self, chosen: list[int]) -> list[int]:
        """The sections of one half mirrored into the other, if they do as well, so that like pieces share a mark."""
        places, half, last = self._places, len(chosen) // 2, len(self._places) - 1
        limit = self._practice.transport_length
        if not half or np.ptp(places + places[::-1]) > 5 * mm:
            return chosen
        for own in (chosen[:half], chosen[-half:]):
            both = sorted([*own, *chosen[half:-half], *(last - at for at in own)])
            starts, ends = (places[both] + side * self._reaches[both] for side in (-1, 1))
            longest = (np.append(ends, self._last) - np.append(self._first, starts)).max()
            apart = np.diff(self._panels[both]).all() and np.diff(places[both]).min() >= _LEAST_APART * limit
            if longest <= limit and apart and np.isfinite(self._costs[both]).all():
                return both
        return chosen

    def _designed(self, place: float, trial: bool) -> list[Splice]:
        """Empty if any member that crosses there has no splice."""
        design, splices = self._skeleton.design, []
        crossing = (self._ends.min(axis=1) < place) & (self._ends.max(axis=1) > place)
        for member, (start, end) in zip(self._members[crossing].tolist(), self._ends[crossing].tolist()):
            at, name = (place - start) / (end - start), design.model.members[member].name
            section = design.members[name].section
            flange = is_tube(section) and design_flange(design, name, at, self._practice, trial=trial)
            if not flange:
                return []
            splices.append(Splice(0, member, at, flange))
        return splices

    def _is_clear(self, splices: list[Splice]) -> bool:
        """Each flange with its bolts is taken as a ball, or in a plane truss as a disc."""
        skeleton, balls = (
            self._skeleton,
            [(self._centre(each), self._radius(each.flange, each.member)) for each in splices],
        )
        starts, ends = skeleton.points[self._members].swapaxes(0, 1)
        runs = [skeleton.run_of[member] for member in self._members.tolist()]
        bars = np.array([reach_of(run.section, self._in_plane(run.axes) if self._is_flat else None) for run in runs])
        for splice, (centre, radius) in zip(splices, balls):
            own = np.array([run is skeleton.run_of[splice.member] for run in runs])
            room = distances_to_lines(centre, starts, ends - starts) - bars
            from_cleats = np.linalg.norm(self._cleats - skeleton.camber.lifted(centre), axis=1).min(initial=np.inf)
            if (
                room[~own].min(initial=np.inf) < radius + _CLEARANCE
                or from_cleats < _half_length(splice.flange) + _FROM_CLEATS
            ):
                return False
        return all(np.linalg.norm(a - b) > r + s + _CLEARANCE for (a, r), (b, s) in combinations(balls, 2))

    def _in_plane(self, axes: Placement) -> np.ndarray:
        y, z = axes.axes[1:] @ self._normal
        return np.array([-z, y])

    def _centre(self, splice: Splice) -> np.ndarray:
        start, end = self._skeleton.points[splice.member]
        return start + splice.at * (end - start)

    def _across(self, flange: Flange, member: int) -> float:
        half = np.array(flange.size) / 2
        if flange.round:
            return float(half[0])
        return float(
            np.abs(self._in_plane(self._skeleton.run_of[member].axes)) @ half if self._is_flat else np.hypot(*half)
        )

    def _radius(self, flange: Flange, member: int) -> float:
        return math.hypot(self._across(flange, member), _half_length(flange))

    def _reach_along(self, splice: Splice) -> float:
        """How far its plate stands beyond the section, with a little for camber."""
        cosine = min(abs(float(self._skeleton.run_of[splice.member].axes.axes[0] @ self._along)), 1.0)
        return self._across(splice.flange, splice.member) * math.sqrt(1 - cosine**2) + 5 * mm

    def _reached(self, arm: Arm, beyond: float) -> np.ndarray:
        """Along the structure, by this end with any cap, and by a bearing under it."""
        skeleton = self._skeleton
        leg = skeleton.leg(arm)
        cosine, section = float(leg.away @ self._along), leg.section.as_made
        if beyond > 0:
            beyond += max(2 * section.wall, 10 * mm)
        side = (reach_of(section) + 15 * mm) * math.sqrt(max(1 - cosine**2, 0.0))
        return float(leg.axes.origin @ self._along) - beyond * cosine + np.array([-side, side])


def _half_length(flange: Flange) -> float:
    return flange.thickness + _BOLT_REACH * flange.diameter
