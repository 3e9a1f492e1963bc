"""What the connections take from the frame's geometry, whatever its sections."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from kingpost.design.pieces import BEAM_CLEARANCE
from kingpost.model import Model
from kingpost.model.framing import COLUMN, Framing, Site
from kingpost.rules import Flags, Floats
from kingpost.rules.arrays import map_arrays
from kingpost.sections.arrays import Properties

_IN_LINE = 1e-6


class Place(NamedTuple):
    """A site, mirrored so that its brace rises to the right.

    Attributes:
        theta: The brace's slope; at a crossing, the acute angle between the two.
        run: Of a brace on a beam alone, its level length; and else zero.
        upward: 1 if the mirrored brace's upper side is the real one's, and else -1.
        on_flat: Whether the plate's level edge is welded, to a beam or a base plate.
        shared: Whether the plate is half of one that a mirrored brace shares, as at the apex of a chevron.
        turned: Whether the beam, and the column, is rolled by a quarter.
        askew: Whether the brace is rolled at all, and whether they are by some other angle.
    """

    theta: Floats
    run: Floats
    upward: Floats
    crossing: Flags
    on_flat: Flags
    has_beam: Flags
    has_column: Flags
    shared: Flags
    turned: tuple[Flags, Flags]
    askew: tuple[Flags, Flags, Flags]


USUAL_PLACE = Place(np.pi / 4, 0.0, 1.0, False, True, False, False, False, (False, False), (False, False, False))


class Span(NamedTuple):
    """A length of brace from one site to the next. It may pass through either, if that is a crossing."""

    site: Floats
    other: Floats
    passes: Flags
    passes_other: Flags
    across: Floats
    up: Floats


class Places:
    """Arrays have an entry for each site.

    Attributes:
        members: Shape (3, sites): the brace, the beam and the column. At a crossing, they are one piece, the continuous
            brace and the other piece. The brace stands in for one that is missing.
        spliced: The column on the other side of the beam from a corner gusset, or else the site's own.
        pieces: Shape (2, sites): the members whose force the bolts carry.
        continuous: The same for the continuous brace at a crossing.
        kind: The same number for sites of the same `Place`.
        spans: Each in both directions, in the order of their sites.
        twin: The site with the other half of the plate, or else the site itself.
        facing: Shape (2, sites): the corner gusset across the beam, and across the column, or else the site itself.
        family: The first of the sites that are joined by braces, crossings and shared plates.
    """

    def __init__(self, model: Model, framing: Framing) -> None:
        self.sites, numbers = framing.sites, model.member_numbers
        self.members = np.array([[numbers[name] for name in _members(site)] for site in self.sites]).T
        self.pieces = np.array([[numbers[site.braces[end]] for site in self.sites] for end in (0, -1)])
        all_rolls = np.array([member.roll for member in model.members])
        rolls = all_rolls[self.members]
        self.spliced = _spliced(model, framing, self.members[2])
        self._column_rolls = rolls[2], all_rolls[self.spliced]
        self.twin = _twins(self.sites)
        self.facing = _facing(self.sites)
        shared = (self.twin != np.arange(len(self.sites))).tolist()
        spans = sorted(_spans(model, self.sites))
        runs = {span.site: span.across for span in spans}
        places = list(map(_place, self.sites, rolls.T, shared, runs.values()))
        kinds: dict[Place, int] = {}
        self.kind = np.array([kinds.setdefault(place, len(kinds)) for place in places], dtype=np.uint64)
        columns = [np.array(column) for column in zip(*places)]
        self.place = Place._make(column if column.ndim == 1 else tuple(column.T) for column in columns)

        self.spans = Span(*map(np.array, zip(*spans)))
        self.continuous, self.family = self.members[[1, 1]], np.arange(len(self.sites))
        for span in spans:
            if span.passes:
                self.continuous[:, span.site] = self.continuous[1, span.site], self.members[0, span.other]
        for _ in range(3):  # no site is more steps than that from another of its family
            np.minimum.at(self.family, self.spans.site, self.family[self.spans.other])
            self.family = np.minimum(self.family, self.family[self.twin])

    def at(self, sites: np.ndarray) -> Place:
        return map_arrays(lambda values: values[sites], self.place)

    def beam_ends(self, sections: Properties) -> np.ndarray:
        """Shape (candidates, sites): how far from the node a deeper column beyond a splice stops the beam, or zero."""
        own, other = (
            (sections.depth[:, members] * abs(np.cos(roll)) + sections.width[:, members] * abs(np.sin(roll))) / 2
            for members, roll in zip((self.members[2], self.spliced), self._column_rolls)
        )
        return np.where(other > own, other + BEAM_CLEARANCE, 0.0)

    def greatest_in_family(self, values: np.ndarray) -> np.ndarray:
        """Both have the shape (candidates, sites)."""
        return self._over_family(np.maximum, values)

    def mean_in_family(self, values: np.ndarray) -> np.ndarray:
        return self._over_family(np.add, values) / np.bincount(self.family)[self.family]

    def _over_family(self, combine: np.ufunc, values: np.ndarray) -> np.ndarray:
        order = np.argsort(self.family, kind="stable")
        firsts, starts = np.unique(self.family[order], return_index=True)
        return combine.reduceat(values[:, order], starts, axis=1)[:, np.searchsorted(firsts, self.family)]

    def least_over_spans(self, values: np.ndarray) -> np.ndarray:
        """From (candidates, spans) to (candidates, sites)."""
        return np.minimum.reduceat(values, np.searchsorted(self.spans.site, np.arange(len(self.sites))), axis=1)


def _members(site: Site) -> tuple[str, str, str]:
    brace = site.braces[0]
    return (brace, site.through, site.braces[-1]) if site.through else (brace, site.beam or brace, site.column or brace)


def _spliced(model: Model, framing: Framing, own: np.ndarray) -> np.ndarray:
    columns: dict[int, list[int]] = {}
    for member, kind in enumerate(framing.kinds):
        for node in model.ends[member].tolist() if kind == COLUMN else ():
            columns.setdefault(node, []).append(member)
    found = own.copy()
    for number, site in enumerate(framing.sites):
        if site.beam and site.column:
            node = min(model.ends[own[number]], key=lambda node: math.dist(model.coordinates[node, ::2], site.point))
            found[number] = next((each for each in columns[node] if each != own[number]), own[number])
    return found


def _is_in_corner(site: Site) -> bool:
    return bool(site.column and (site.beam or site.on_ground))


def _facing(sites: tuple[Site, ...]) -> np.ndarray:
    facing, waiting = np.tile(np.arange(len(sites)), (2, 1)), dict[tuple[float, ...], int]()
    for number, site in enumerate(sites):
        for side in (0, 1) if _is_in_corner(site) else ():
            if (other := waiting.setdefault((*site.point, side, site.directions[0][side] > 0), number)) != number:
                facing[side, [number, other]] = other, number
    return facing


def _twins(sites: tuple[Site, ...]) -> np.ndarray:
    twins, waiting = np.arange(len(sites)), dict[tuple[float, ...], int]()
    for number, site in enumerate(sites):
        if site.through or _is_in_corner(site):
            continue
        x, z = site.directions[0]
        key = (*site.point, round(x if site.column else z, 9), bool(site.column))
        if (other := waiting.setdefault(key, number)) != number:
            twins[[number, other]] = other, number
    return twins


def _place(site: Site, rolls: np.ndarray, shared: bool, run: float) -> Place:
    x, z = site.directions[0]
    theta = math.atan2(abs(z), abs(x))
    if site.through:  # the other diagonal of the panel is this one's mirror image
        theta = min(2 * theta, math.pi - 2 * theta)
    rolled, turned = abs(np.sin(rolls / 2)) > _IN_LINE, abs(np.cos(rolls)) < _IN_LINE
    askew = rolled if site.through else abs(np.sin(2 * rolls)) > _IN_LINE
    return Place(
        round(theta, 12),
        round(run, 9) if site.beam and not site.column else 0.0,
        1.0 if z > 0 or site.through or shared else -1.0,
        bool(site.through),
        bool(site.beam or site.on_ground or not site.column),
        bool(site.beam),
        bool(site.column),
        shared,
        (bool(turned[1]), bool(turned[2])),
        (bool(rolled[0]), bool(askew[1]), bool(askew[2])),
    )


def _spans(model: Model, sites: tuple[Site, ...]) -> list[Span]:
    on_member: dict[str, list[int]] = {}
    for number, site in enumerate(sites):
        for name in dict.fromkeys(site.braces):
            on_member.setdefault(name, []).append(number)
    ending_at: dict[str, list[str]] = {}
    for name in on_member:
        member = model.members[model.member_numbers[name]]
        for node in (member.start, member.end):
            ending_at.setdefault(node, []).append(name)

    pairs, split = [], set()
    for number, site in enumerate(sites):
        if site.through:
            member = model.members[model.member_numbers[site.through]]
            nodes = [
                node for node in (member.start, member.end) if math.dist(model.nodes[node][::2], site.point) < 1e-6
            ]
            halves = [name for name in ending_at[nodes[0]] if name not in site.braces] if nodes else [site.through]
            split |= {*halves, *site.braces}
            for passes, names in ((True, halves), (False, dict.fromkeys(site.braces))):
                pairs += [(number, other, passes) for name in names for other in on_member[name] if other != number]
    pairs += [(ends[0], ends[1], False) for name, ends in on_member.items() if name not in split]

    spans = []
    for one, other, passes in pairs:
        across, up = (abs(a - b) for a, b in zip(sites[one].point, sites[other].point))
        spans += [Span(one, other, passes, False, across, up), Span(other, one, False, passes, across, up)]
    return spans
