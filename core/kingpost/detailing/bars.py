"""Make a bar from its axis and what it is cut against, turned into the one position that all like it share."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from kingpost.detailing.cuts import End, Plane
from kingpost.detailing.marks import BAR, grains, long_mark
from kingpost.detailing.meshes import creased_outline
from kingpost.detailing.outlines import outline_of, single_of
from kingpost.detailing.parts import Bar, Hole, Slot
from kingpost.detailing.placement import Placement
from kingpost.detailing.volumes import volume_of
from kingpost.sections import Material, Section, Shape
from kingpost.sections.cross_section import is_pair
from kingpost.sections.extents import is_round
from kingpost.units import mm

_NO_EFFECT = 0.05 * mm  # a cut that takes less is left out
_STRAIGHT = 1e-7
_AXIS = np.zeros((1, 2))
_ORIGIN = np.zeros(3)
_END_FOR_END, _ABOUT_Y = np.diag([-1.0, -1.0, 1.0]), np.diag([-1.0, 1.0, -1.0])


class Cutting(NamedTuple):
    """All that is taken from a length of section, in axes whose x runs along it."""

    ends: tuple[End, End]
    slots: tuple[Slot, ...] = ()
    holes: tuple[Hole, ...] = ()

    def seen_from(self, axes: Placement) -> Cutting:
        """If there are slots or holes, the new y must lie along the old."""
        start, end = sorted((each.seen_from(axes) for each in self.ends), key=lambda each: -each.sense)
        (x, _, _), (along, across, up) = axes.origin.tolist(), np.sign(np.diag(axes.axes)).tolist()
        slots = []
        for outline, (low, high) in self.slots:
            points = tuple((along * (u - x), up * v) for u, v in outline)
            slots.append(Slot(points[:: int(along * up)], (low, high) if across > 0 else (-high, -low)))
        holes = sorted(Hole(along * (u - x), up * v, diameter) for u, v, diameter in self.holes)
        return Cutting((start, end), tuple(slots), tuple(holes))


def cut_bars(
    name: str,
    role: str,
    section: Section,
    material: Material,
    axes: Placement,
    cutting: Cutting,
    members: tuple[str, ...] = (),
    bow: np.ndarray = _ORIGIN,
    gap: float = 0.0,
) -> list[Bar]:
    """One bar, or the two of a pair. Their marks are not yet shortened.

    `bow` is in the world's axes. `gap` parts a pair by that much more than its section does.
    """
    if not is_pair(section):
        return [_cut_bar(name, role, section, material, axes, cutting, members, bow)]
    one, bars = single_of(section), []
    for letter, side, turn in (("a", 1, np.eye(3)), ("b", -1, _END_FOR_END)):
        inner = Placement(np.array([0.0, side * (one.centroid_y + (section.spacing + gap) / 2), 0.0]), turn)
        own = axes.then(inner), cutting.seen_from(inner)
        bars.append(_cut_bar(f"{name} {letter}", role, one, material, *own, members, bow))
    return bars


def _cut_bar(
    name: str,
    role: str,
    section: Section,
    material: Material,
    axes: Placement,
    cutting: Cutting,
    members: tuple[str, ...],
    bow: np.ndarray,
) -> Bar:
    start, end = (_without_idle_cuts(each, section) for each in cutting.ends)
    cutting = cutting._replace(ends=(start, end))
    turns = [Placement(_ORIGIN, turn) for turn in _symmetries(section, cutting)]
    description, best = min((_described(section, cutting.seen_from(turn)), at) for at, turn in enumerate(turns))
    cutting, axes = cutting.seen_from(turns[best]), axes.then(turns[best])

    bar = Bar(name, role, section, material, axes, 0.0, cutting.ends, 0.0, members)
    points = np.concatenate([ring for ring in creased_outline(bar, 96) if ring is not None])
    first, last = float(bar.ends[0].at(points).min()), float(bar.ends[1].at(points).max())
    shift = Placement(np.array([first, 0.0, 0.0]), np.eye(3))
    cutting, (_, y, z) = cutting.seen_from(shift), (axes.axes @ bow).tolist()
    return replace(
        bar,
        placement=axes.then(shift),
        length=last - first,
        volume=volume_of(section, *cutting),
        bow=(y, z) if math.hypot(y, z) > _STRAIGHT else (0.0, 0.0),
        mark=long_mark(BAR, (section.name, material.name, description)),
        **cutting._asdict(),
    )


def _without_idle_cuts(end: End, section: Section) -> End:
    if len(end.surfaces) == 1:
        return end
    points = _samples(section)
    wanted = end.at(points)
    for idle in end.surfaces[::-1]:
        cutters = (tuple(each for each in cutter if each is not idle) for cutter in end.cutters)
        without = End(tuple(filter(None, cutters)), end.sense)
        if without.cutters and np.abs(without.at(points) - wanted).max() < _NO_EFFECT:
            end = without
    return end


def _symmetries(section: Section, cutting: Cutting) -> Iterator[np.ndarray]:
    """The turns, never mirrors, after which the section is as it was."""
    if section.shape == Shape.ANGLE or (not (cutting.slots or cutting.holes) and _is_plain(cutting)):
        yield np.eye(3)
        return
    if section.shape == Shape.CHANNEL:
        yield from (np.eye(3), _ABOUT_Y)
        return
    ups = [(0.0, 1.0)]
    if not (cutting.slots or cutting.holes):
        if is_round(section):
            leans = (each[1][1:] for end in cutting.ends for each in end.surfaces)  # of a normal or an axis
            ups = list({tuple(np.round(each / size, 12)) for each in leans if (size := np.hypot(*each)) > _STRAIGHT})
        elif section.shape == Shape.RHS and section.depth == section.width:
            ups.append((1.0, 0.0))
    for y, z in sorted({(sign * y + 0.0, sign * z + 0.0) for y, z in ups for sign in (1, -1)}, key=lambda up: -up[1]):
        roll = np.array([[1.0, 0.0, 0.0], [0.0, z, -y], [0.0, y, z]])
        yield from (roll, _END_FOR_END @ roll)


def _is_plain(cutting: Cutting) -> bool:
    return all(isinstance(end.cutters[0][0], Plane) and end.kind == "square" for end in cutting.ends)


def _described(section: Section, cutting: Cutting) -> tuple[Any, ...]:
    """Measured from where the axis starts."""
    points, zero = _samples(section), float(cutting.ends[0].at(_AXIS)[0])
    start, end = (each.at(points) - zero for each in cutting.ends)
    holes = sorted(grains((u - zero, v, diameter)) for u, v, diameter in cutting.holes)
    slots = sorted(
        (sorted(grains((u - zero, v)) for u, v in each.outline), grains(each.faces)) for each in cutting.slots
    )
    return grains(start), grains(end), holes, slots


@lru_cache(maxsize=256)
def _samples(section: Section) -> np.ndarray:
    """Points round the outside, along its straight sides too."""
    corners = outline_of(section, 24).outer
    sides = np.roll(corners, -1, axis=0) - corners
    return np.concatenate([corners + share * sides for share in (0.0, 0.25, 0.5, 0.75)])
