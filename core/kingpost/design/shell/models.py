"""From a joint's face, as the codes see it, to shell models."""

from __future__ import annotations

import math
from itertools import product

from kingpost.codes.joint import Face, force_shares
from kingpost.design.shell.scope import SLIGHT, slope
from kingpost.sections.arrays import Properties
from kingpost.shell.joint import Branch, Joint, Tube

# Of the chord's elastic moment. A greater one, of unknown sense, is tried both ways.
_MODEST = 0.1


def is_crossed(face: Face) -> bool:
    return len(face.braces) == 1 and bool(force_shares(face)[0].x >= 0.5)


def brace_moments(face: Face) -> list[float]:
    sizes = ((abs(float(brace.moment_in_plane)), brace.tube) for brace in face.braces)
    return [moment if moment > SLIGHT * tube.wel_y * tube.fy else 0.0 for moment, tube in sizes]


def models_of(face: Face) -> list[Joint]:
    """More than one where a moment's sense is not known. The weakest counts."""
    chord, crossed = face.chord, is_crossed(face)
    braces = [Branch(_tube(brace.tube), slope(brace), float(brace.force)) for brace in face.braces]
    left, right = float(face.force_left), float(face.force_right)
    thrust = sum(brace.force * math.cos(brace.slope) for brace in braces)
    # The greater force is held. If only that is known, the braces' thrust relieves the other side.
    held_left = abs(left) > abs(right) if left != right else (thrust > 0) == (left > 0)
    force, moment = left if held_left else right, float(face.moment_in_plane)
    chord_moments = [moment]
    if not face.moment_sense_known:
        use, adding = abs(moment) / (chord.wel_y * chord.fy), math.copysign(moment, -force)
        chord_moments = [0.0] if use <= SLIGHT else [adding] if use <= _MODEST else [adding, -adding]

    moments = brace_moments(face)
    upright = len(braces) == 1 and abs(math.cos(braces[0].slope)) < 1e-6
    joint = Joint(
        _tube(chord),
        (),
        float(face.gaps[0]) if face.gaps else 0.0,
        crossed,
        force,
        held_left=held_left,
        pull_behind=0.0 if crossed else float(face.pull_behind),
    )
    models = []
    for chord_moment, sense in product(chord_moments, (1, -1) if any(moments) and not upright else (1,)):
        # Both moments add to their brace's force on the side of the gap, or neither does.
        bent = (
            brace._replace(moment=sense * side * math.copysign(size, brace.force) if size else 0.0)
            for brace, size, side in zip(braces, moments, (1, -1))
        )
        models.append(joint._replace(braces=tuple(bent), chord_moment=chord_moment))
    return models


def _tube(section: Properties) -> Tube:
    depth, width, wall = float(section.depth), float(section.width), float(section.wall)
    radius = depth / 2
    if not section.is_round:
        cut_off = (2 * wall * (depth + width - 2 * wall) - section.area) / (4 - math.pi)
        radius = min(max(math.sqrt(section.inner_radius**2 + cut_off), 1.5 * wall), 0.49 * min(depth, width))
    return Tube(depth, width, wall, float(radius), float(section.fy), float(section.E))
