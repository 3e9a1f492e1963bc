"""Which joints a shell model can take, and for which its answer does not hold."""

from __future__ import annotations

import math
from typing import Any, Callable

import numpy as np

from kingpost.codes.findings import exceeds
from kingpost.codes.joint import Brace, Face
from kingpost.sections.arrays import Properties
from kingpost.units import MPa, deg

# Of a tube's elastic moment, or of its yield force. Less is left out of the model.
SLIGHT = 0.01


def refusals(face: Face | None) -> tuple[str, ...]:
    """Why there can be no model."""
    if face is None or not 1 <= len(face.braces) <= 2:
        return ("a shell model takes one brace on a face, or two",)
    chord, braces = face.chord, face.braces
    tubes = [chord, *(brace.tube for brace in braces)]
    if not all(tube.is_hollow for tube in tubes):
        return ("a shell model takes hollow sections alone",)
    numbers = [face.force_left, face.force_right, face.moment_in_plane, face.pull_behind, *face.gaps]
    numbers += [each for brace in braces for each in (brace.theta, brace.force, brace.moment_in_plane)]
    if not np.isfinite(numbers).all():
        return ("a force, an angle or the gap is not a number",)
    bent = [(face.moment_out_of_plane, chord), *((brace.moment_out_of_plane, brace.tube) for brace in braces)]
    found = {
        "the braces overlap or touch": any(gap <= 0 for gap in face.gaps),
        "the braces lean towards each other": slope(braces[0]) < slope(braces[-1]) - 1e-6,
        "a brace is flatter than 15°": any(exceeds(15 * deg, brace.theta) for brace in braces),
        "a brace is wider than the chord": any(exceeds(brace.tube.width, chord.width) for brace in braces),
        "a wall is over a fifth of its tube's size": any(_slenderness(tube, min) < 5 for tube in tubes),
        "the chord has braces in another plane, or a K joint on its far face": bool(face.others or face.multiplanar),
        "the chord bends or ends at the joint": bool(face.kink or face.at_chord_end),
        "the joint is on a bearing": bool(abs(face.reaction) > 1e-6 * chord.area * chord.fy),
        "the braces are idle, and the chord's far face is loaded": not any(brace.force for brace in braces)
        and abs(face.pull_behind) > SLIGHT * chord.area * chord.fy,
        "there is a moment out of the joint's plane": any(not abs(m) <= SLIGHT * t.wel_z * t.fy for m, t in bent),
    }
    return tuple(f"{text}, which a shell model does not take" for text, applies in found.items() if applies)


def doubts(face: Face) -> tuple[str, ...]:
    """Why a model's resistance is not to be relied on."""
    chord, braces = face.chord, face.braces
    force = max(abs(face.force_left), abs(face.force_right)) / (chord.area * chord.fy)
    moment = abs(face.moment_in_plane) / (chord.wpl_y * chord.fy)
    # The exact interaction of a thin round tube, which is on the safe side for a rectangular one.
    overloaded = exceeds(force, 1) or exceeds(moment, math.cos(math.pi / 2 * min(force, 1)) + 1e-9)
    pressed = [brace.tube for brace in braces if brace.compressed or brace.bent]
    least = min(face.force_left, face.force_right)
    if face.force_left == face.force_right > 0:
        least -= abs(thrust(face))
    if least < -SLIGHT * chord.area * chord.fy or moment > SLIGHT:
        pressed.append(chord)
    found = {
        "the chord's own force and moment are more than its cross-section resists": overloaded,
        "a brace's force is more than its cross-section resists": any(
            exceeds(abs(brace.force), brace.tube.area * brace.tube.fy) for brace in braces
        ),
        "a compressed tube is of class 4, and the model has no imperfections for its buckling": any(
            map(_is_class_4, pressed)
        ),
        "the chord's wall is over a tenth of its width, which is too thick for shells": exceeds(
            10, chord.width / chord.wall
        ),
        "the gap is less than the braces' two walls, which leaves no room for the welds": any(
            exceeds(braces[0].tube.wall + braces[1].tube.wall, gap) for gap in face.gaps
        ),
        "a steel is stronger than S700": any(exceeds(t.fy, 700 * MPa) for t in (chord, *(b.tube for b in braces))),
    }
    return tuple(text for text, applies in found.items() if applies)


def slope(brace: Brace) -> float:
    """From the chord's rightward direction."""
    return float(brace.theta if brace.lean > 0 else math.pi - brace.theta)


def thrust(face: Face) -> float:
    """Of the braces, to the right."""
    return float(sum(brace.force * math.cos(slope(brace)) for brace in face.braces))


def _slenderness(tube: Properties, side: Callable[[Any, Any], Any]) -> float:
    return float(side(tube.depth, tube.width) / tube.wall)


def _is_class_4(tube: Properties) -> bool:
    """EN 1993-1-1, Table 5.2, in compression."""
    ratio, slenderness = 235 * MPa / tube.fy, _slenderness(tube, max)
    return bool(slenderness > 90 * ratio if tube.is_round else slenderness - 3 > 42 * math.sqrt(ratio))
