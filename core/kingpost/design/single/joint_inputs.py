"""From joints as people describe them to the faces that the codes check."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, Union

import numpy as np

from kingpost import sections as steel
from kingpost.codes.joint import Brace, Face
from kingpost.errors import InputError
from kingpost.rules import Floats
from kingpost.sections import Material, Section
from kingpost.sections.arrays import Properties

Sizes = Union[str, Section, Sequence[Union[str, Section]]]
Grades = Union[str, Material, Sequence[Union[str, Material]]]


class JointType(NamedTuple):
    action: str
    left_to_right: tuple[int, ...]  # the braces, counted from 0 in the user's order


_SINGLE, _PAIR = JointType("Y", (0,)), JointType("K", (0, 1))
TYPES = {"T": _SINGLE, "Y": _SINGLE, "X": JointType("X", (0,)), "K": _PAIR, "N": _PAIR, "KT": JointType("K", (0, 2, 1))}

# Of brace 1's yield force, where no forces are given. Only its sign counts, once it is not negligible.
TOKEN_FORCE = 0.05


class Joints(NamedTuple):
    """Arrays that broadcast together, with the braces in the user's order. None is a value left to be derived."""

    chord: Properties
    braces: tuple[Properties, ...]
    angles: tuple[Floats, ...]
    gaps: tuple[Floats | None, ...]
    chord_force: Floats
    chord_moment: Floats
    forces: tuple[Floats | None, ...]
    moments_in_plane: tuple[Floats | None, ...]
    moments_out_of_plane: tuple[Floats | None, ...]

    @property
    def loaded(self) -> bool:
        return self.forces[0] is not None


class _Angles(np.ndarray):
    """Angles that keep their sine. Nearly every rule takes it afresh, which would be a fifth of all the work."""

    sine: np.ndarray | None = None

    @classmethod
    def of(cls, theta: np.ndarray) -> np.ndarray:
        if not theta.ndim:
            return theta
        angles = theta.view(cls)
        angles.sine = np.sin(theta)
        angles.sine.flags.writeable = False
        return angles

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if ufunc is np.sin and self.sine is not None and not options:
            return self.sine
        plain = (np.asarray(each) if isinstance(each, _Angles) else each for each in inputs)
        return getattr(ufunc, method)(*plain, **options)


def tubes(sections: Sizes, material: Grades) -> Properties:
    """Sections and their steel as arrays, for `check_joints`. `.take(index)` picks from them with an array of indices.

    Args:
        sections: A name or a `Section`, or a sequence of them such as a catalogue.
        material: A grade or a `Material`, or one for each section.
    """
    sizes, grades = np.array(sections, dtype=object), np.array(material, dtype=object)
    try:
        pairs = np.broadcast(sizes, grades)
    except ValueError:
        raise InputError(f"{grades.size} grades for {sizes.size} sections: give one grade, or one for each") from None
    if not pairs.size:
        raise InputError("There are no sections: give at least one")
    places: dict[tuple[Any, Any], int] = {}
    index = np.array([places.setdefault((size, grade), len(places)) for size, grade in pairs]).reshape(pairs.shape)
    return Properties.of([(_section(size), _material(grade)) for size, grade in places]).take(index)


def _section(size: Any) -> Section:
    return size if isinstance(size, Section) else steel.section(size)


def _material(grade: Any) -> Material:
    return grade if isinstance(grade, Material) else steel.material(grade)


def type_named(text: str) -> str:
    name = str(text).strip().upper()
    if name not in TYPES:
        raise InputError(f"Unknown joint type {text!r}: choose from {', '.join(TYPES)}")
    return name


def face_of(kind: JointType, joints: Joints) -> Face:
    """Brace 1 leans left and the others right. The chord has its governing force on both sides."""
    cosines = [np.cos(angle) for angle in joints.angles]
    acute = [np.minimum(angle, np.pi - angle) for angle in joints.angles]
    thetas = [_Angles.of(np.where(theta > 0, theta, np.nan)) for theta in acute]
    sines = [np.sin(theta) for theta in thetas]
    forces = _forces(joints, sines)
    braces = tuple(
        Brace(
            joints.braces[i],
            thetas[i],
            forces[i],
            cosines[i] if i else -cosines[i],
            _or_zero(joints.moments_in_plane[i]),
            _or_zero(joints.moments_out_of_plane[i]),
        )
        for i in kind.left_to_right
    )
    ordered, half_chord = [sines[i] for i in kind.left_to_right], joints.chord.depth / 2
    gaps, eccentricities = [], []
    for left, right, left_sine, right_sine, gap in zip(braces, braces[1:], ordered, ordered[1:], joints.gaps):
        spread = np.maximum(right.lean / right_sine - left.lean / left_sine, 1e-9)
        concentric = half_chord * spread - (left.tube.depth / left_sine + right.tube.depth / right_sine) / 2
        gaps.append(concentric if gap is None else gap)
        eccentricities.append((gaps[-1] - concentric) / spread)
    return Face(
        joints.chord,
        braces,
        tuple(gaps),
        tuple(eccentricities),
        force_left=joints.chord_force,
        force_right=joints.chord_force,
        moment_in_plane=joints.chord_moment,
        pull_behind=braces[0].across if kind.action == "X" else 0.0,
        moment_sense_known=True,
    )


def with_gap_force(face: Face) -> Face:
    """The face with the forces beside it that leave the right force in its gap.

    Every code that checks the gap is governed by the side with the greater force, so the gap has no more than that,
    unless the braces push it through zero and further the other way.
    """
    first, last = (brace.force * brace.lean for brace in (face.braces[0], face.braces[-1]))
    size = np.abs(face.force_left)
    in_gap = np.copysign(np.maximum(size, np.maximum(np.abs(first), np.abs(last)) - size), face.force_left)
    return face._replace(force_left=in_gap + first, force_right=in_gap - last)


def _forces(joints: Joints, sines: list[Floats]) -> list[Floats]:
    if not joints.loaded:
        first = -TOKEN_FORCE * joints.braces[0].area * joints.braces[0].fy
        return [first, *(-first * sines[0] / sine / len(sines[1:]) for sine in sines[1:])]
    forces = [_or_zero(force) for force in joints.forces]
    if len(forces) > 1 and joints.forces[1] is None:
        forces[1] = -sum(force * sine for force, sine in zip(forces, sines)) / sines[1]
    return forces


def _or_zero(value: Floats | None) -> Floats:
    return np.float64(0) if value is None else value
