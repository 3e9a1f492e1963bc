"""Find a model's joints from its geometry alone, so that the result holds for every choice of sections."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import combinations, starmap
from typing import NamedTuple

from kingpost.codes.welded.ranges import MOST_BRACES
from kingpost.joints.chords import (
    Arm,
    Direction,
    Directions,
    arms_at_nodes,
    chords_at_nodes,
    directions_of,
    kink_between,
)
from kingpost.joints.faces import ALIGNED, JointFace, faces_in_one_plane, faces_in_two_planes
from kingpost.joints.matching import at_one_point, faces_away, rolled_alike
from kingpost.model import RIGID, Model, chord_of
from kingpost.sections.extents import is_round
from kingpost.units import deg

_IN_LINE = 5 * deg
HINGED = "the chord is hinged here, which needs a connection that is not designed: make both ends rigid"
_FLIPPED = "the section is mirrored or upside down beyond here: give both members the same direction and roll"
_OUT_OF_PLANE = "its members lie in more than one plane"


class Joint(NamedTuple):
    """A node where members are welded together. It has faces, or else a reason why no rule covers it."""

    node: int
    arms: tuple[Arm, ...]
    left: Arm | None = None
    right: Arm | None = None
    faces: tuple[JointFace, ...] = ()
    not_covered: str = ""

    @property
    def chord(self) -> tuple[Arm, ...]:
        return tuple(filter(None, (self.left, self.right)))


def find_joints(model: Model) -> list[Joint]:
    """Every node with two or more members, but for those through which one bar simply runs on."""
    arms, directions = arms_at_nodes(model), directions_of(model)
    return [
        _joint(model, directions, node, tuple(at_node), chord)
        for node, (at_node, chord) in enumerate(zip(arms, chords_at_nodes(model, arms, directions)))
        if len(at_node) > 1 and not (len(at_node) == len(chord) and _runs_on(model, *chord))
    ]


def with_continuous_chords(model: Model, joints: list[Joint]) -> Model:
    """Remove the chord's pins wherever braces may be moved apart: the moment that this causes has to go somewhere."""
    pinned = [
        (index, end)
        for joint in joints
        for index, end in joint.chord
        if model.members[index].ends[end] != RIGID and any(len(face.braces) > 1 for face in joint.faces)
    ]
    if not pinned:
        return model
    members = list(model.members)
    for index, end in pinned:
        at_start, at_end = members[index].ends
        members[index] = replace(members[index], ends=(at_start, RIGID) if end else (RIGID, at_end))
    return replace(model, members=tuple(members))


def is_hinged(model: Model, chord: tuple[Arm, ...]) -> bool:
    """Whether a chord runs through a node with a release or a spring on either side of it."""
    return len(chord) == 2 and any(model.members[member].ends[end] != RIGID for member, end in chord)


def _runs_on(model: Model, *chord: Arm) -> bool:
    first, second = (model.members[arm.member] for arm in chord)
    sized = first.group in model.catalogues or second.group in model.catalogues
    if first.group != second.group and (sized or chord_of(first.group) == chord_of(second.group)):
        return False
    if not _meet(model, *chord) or is_hinged(model, chord) or _is_flipped(model, *chord):
        return False
    return first.section == second.section and kink_between(model, *chord) <= ALIGNED and not _is_twisted(model, *chord)


def _meet(model: Model, *chord: Arm) -> bool:
    return at_one_point(*(model.members[member].offsets[end] for member, end in chord))


def _is_twisted(model: Model, first: Arm, second: Arm) -> bool:
    """Whether one is rolled against the other, where their section could show it."""
    section = model.members[first.member].section
    if section and is_round(section):
        return False
    return not rolled_alike(abs(model.axes[first.member, 1] @ model.axes[second.member, 1]))


def _is_flipped(model: Model, *chord: Arm) -> bool:
    """With any section that either may take."""
    one, other = (model.axes[arm.member] for arm in chord)
    if (one * other).sum(axis=1).min() > 0:  # the usual case, with no need to go through a catalogue
        return False
    members = (model.members[arm.member] for arm in chord)
    sections = (each for member in members for each in model.catalogues.get(member.group) or [member.section])
    return any(each and faces_away(each, one, other) for each in sections)


def _joint(model: Model, directions: Directions, node: int, arms: tuple[Arm, ...], chord: tuple[Arm, ...]) -> Joint:
    if not chord:
        return Joint(node, arms, not_covered="only braces meet here: give one member role = 'chord'")
    if model.offsets is not None and any(model.offsets[arm].any() for arm in arms):
        return Joint(node, arms, not_covered="a member has a rigid offset here")
    if len(arms) == len(chord) and kink_between(model, *chord) <= _IN_LINE:
        if is_hinged(model, chord):
            return Joint(node, arms, not_covered=HINGED)
        if _is_flipped(model, *chord):
            return Joint(node, arms, not_covered=_FLIPPED)
    away = {arm: directions[arm[0]][arm[1]] for arm in arms}
    (x, y, z), (u, v, w) = away[chord[0]], away[chord[1]] if len(chord) == 2 else (0.0, 0.0, 0.0)
    x, y, z = x - u, y - v, z - w
    # Rightward is towards greater x, or else y, or else z.
    size = math.copysign(math.hypot(x, y, z), x if abs(x) > 1e-9 else y if abs(y) > 1e-9 else z)
    first, second = chord[0], chord[1] if len(chord) == 2 else None
    left, right = (second, first) if size > 0 else (first, second)
    found = _faces(model, away, chord, (x / size, y / size, z / size))
    if isinstance(found, str):
        return Joint(node, arms, left, right, (), found)
    if max([len(face.braces) for face in found]) > MOST_BRACES:
        return Joint(node, arms, left, right, (), f"more than {MOST_BRACES} braces meet on one face of the chord")
    return Joint(node, arms, left, right, found)


def _faces(
    model: Model, away: dict[Arm, Direction], chord: tuple[Arm, ...], rightward: Direction
) -> tuple[JointFace, ...] | str:
    """The faces, or else why no rule covers the joint."""
    rx, ry, rz = rightward
    leans = sorted([(x * rx + y * ry + z * rz, arm) for arm, (x, y, z) in away.items()])
    lean, steepest = min(leans, key=lambda each: abs(each[0]) - 1e-9 * away[each[1]][2])
    (x, y, z), size = away[steepest], math.sqrt(max(1 - lean * lean, 0.0))
    ux, uy, uz = upward = (
        ((x - rx * lean) / size, (y - ry * lean) / size, (z - rz * lean) / size)
        if size > ALIGNED / 4
        else model.axes[chord[0].member, 2].tolist()
    )
    nx, ny, nz = normal = ry * uz - rz * uy, rz * ux - rx * uz, rx * uy - ry * ux
    braces, flat = {}, True
    for lean, arm in leans:
        x, y, z = away[arm]
        out = x * nx + y * ny + z * nz
        braces[arm], flat = (lean, x * ux + y * uy + z * uz, out), flat and -ALIGNED <= out <= ALIGNED
    _, chord_rise, chord_out = braces.pop(chord[0])
    braces.pop(chord[-1], None)

    if not flat and any(model.members[arm.member].role == "chord" for arm in braces):
        return f"{_OUT_OF_PLANE}, and two chords meet"
    if not flat and math.hypot(chord_rise, chord_out) > ALIGNED / 2:
        return f"{_OUT_OF_PLANE}, and the chord bends"
    if min(starmap(math.dist, combinations(away.values(), 2))) <= ALIGNED:
        return "two of its members lie on one another"
    if len(chord) == 1 and any(math.hypot(up, out) <= ALIGNED for _, up, out in braces.values()):
        return "a brace lies in line with the chord"
    if flat:
        return faces_in_one_plane(braces, rightward, upward, chord_rise)
    return (
        faces_in_two_planes(braces, rightward, upward, normal)
        or f"{_OUT_OF_PLANE}, with braces on more than two sides of the chord, and it is no XX joint"
    )
