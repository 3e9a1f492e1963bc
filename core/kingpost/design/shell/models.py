"""From a joint's face, as the codes see it, to shell models."""

from __future__ import annotations

import math
from itertools import product

from kingpost.codes.joint import BALANCED, Face, force_shares
from kingpost.design.shell.scope import SLIGHT, slope, thrust
from kingpost.sections.arrays import Properties
from kingpost.shell.joint import Branch, Joint, Tube

# Of the chord's elastic moment or yield force. Where more than this is in doubt, both ways are tried.
_MODEST = 0.1


def brace_moments(face: Face) -> list[float]:
    sizes = ((abs(float(brace.moment_in_plane)), brace.tube) for brace in face.braces)
    return [moment if moment > SLIGHT * tube.wel_y * tube.fy else 0.0 for moment, tube in sizes]


def models_of(face: Face) -> list[Joint]:
    """More than one where the face leaves something open, such as a moment's sense. The weakest counts."""
    gap = float(face.gaps[0]) if face.gaps else 0.0
    return [
        Joint(_tube(face.chord), braces, gap, crossed, force, moment, left, 0.0 if crossed else float(face.pull_behind))
        for braces, crossed in product(_braces(face), _crossings(face))
        for force, left in _held_forces(face, crossed)
        for moment in _chord_moments(face, force)
    ]


def _braces(face: Face) -> list[tuple[Branch, ...]]:
    plain = [Branch(_tube(brace.tube), slope(brace), float(brace.force)) for brace in face.braces]
    upright = len(plain) == 1 and abs(math.cos(plain[0].slope)) < 1e-6
    senses = ([size, -size] if size and not upright else [size] for size in brace_moments(face))
    return [tuple(brace._replace(moment=each) for brace, each in zip(plain, moments)) for moments in product(*senses)]


def _crossings(face: Face) -> list[bool]:
    """An X joint takes no more on its far face than its brace brings, so a greater load is also tried as it is."""
    if len(face.braces) > 1 or force_shares(face)[0].x < 0.5:
        return [False]
    return [True, False] if abs(face.braces[0].across) < BALANCED * abs(face.pull_behind) else [True]


def _held_forces(face: Face, crossed: bool) -> list[tuple[float, bool]]:
    """The chord's force, and whether it is the left one. The braces' thrust makes that of the other side."""
    left, right, push = float(face.force_left), float(face.force_right), 0.0 if crossed else thrust(face)
    if face.moment_sense_known:  # a joint given alone has its greater force only, so the thrust relieves the other side
        return [(left, crossed or (push > 0) == (left > 0))]
    sides = sorted([(left, True), (right, False)], key=lambda side: -abs(side[0]))
    unexplained = abs(left - push - right) / (face.chord.area * face.chord.fy)
    return sides if unexplained > _MODEST else sides[:1]


def _chord_moments(face: Face, force: float) -> list[float]:
    chord, moment = face.chord, float(face.moment_in_plane)
    if face.moment_sense_known:
        return [moment]
    use = abs(moment) / (chord.wel_y * chord.fy)
    adding = -abs(moment) if force > SLIGHT * chord.area * chord.fy else abs(moment)
    return [0.0] if use <= SLIGHT else [adding] if use <= _MODEST else [adding, -adding]


def _tube(section: Properties) -> Tube:
    depth, width, wall = float(section.depth), float(section.width), float(section.wall)
    radius = depth / 2
    if not section.is_round:
        cut_off = (2 * wall * (depth + width - 2 * wall) - section.area) / (4 - math.pi)
        radius = min(max(math.sqrt(section.inner_radius**2 + cut_off), 1.5 * wall), 0.49 * min(depth, width))
    return Tube(depth, width, wall, float(radius), float(section.fy), float(section.E))
