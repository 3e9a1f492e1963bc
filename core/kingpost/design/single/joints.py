"""Single joints of one type, checked by the million as arrays."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from typing import Any, Union

import numpy as np

from kingpost.codes.joint import Face
from kingpost.design.criteria import Criteria, criteria_or_usual
from kingpost.design.single.joint_findings import Chunk, Names
from kingpost.design.single.joint_inputs import TYPES, Grades, Joints, JointType, Sizes, face_of, tubes, type_named
from kingpost.design.standards import standard_of
from kingpost.errors import InputError
from kingpost.model.arguments import flag
from kingpost.rules import Floats
from kingpost.rules.arrays import element, map_arrays
from kingpost.rules.wording import SI, shown_in, system_shown
from kingpost.sections.arrays import Properties

Tubes = Union[Properties, Sizes]
Index = Union[int, tuple[int, ...]]

# Joints at a time: enough to spread the cost of each numpy call, and few enough to stay in the processor's cache.
CHUNK = 16384


def check_joints(
    type: str,
    chord: Tubes,
    braces: Sequence[Tubes],
    angles: Sequence[Floats],
    *,
    material: Grades | None = None,
    gap: Floats | tuple[Floats, Floats] | None = None,
    chord_force: Floats = 0.0,
    chord_moment: Floats = 0.0,
    forces: Sequence[Floats | None] | None = None,
    moments_in_plane: Sequence[Floats | None] | None = None,
    moments_out_of_plane: Sequence[Floats | None] | None = None,
    criteria: Criteria | None = None,
    characteristic: bool = False,
) -> JointChecks:
    """Check joints of one type, in m, N and rad, with tension positive. Numbers and sections broadcast together.

    Args:
        type: "T", "Y", "X", "K", "N" or "KT".
        chord: The result of `tubes`, or names or `Section`s of the grade `material`.
        braces: One entry for T, Y and X, two for K and N, and three for KT, whose middle brace comes last.
            The angles, forces and moments have one entry a brace too.
        gap: Between the toes, negative for an overlap. Left out, the braces' axes meet on the chord's. A KT joint
            takes one gap for both, or a tuple: beside brace 1, and beside brace 2.
        chord_force: On the side of the joint that governs. With tension on both, check each side.
        chord_moment: In the joint's plane, positive where it compresses the connected face.
        forces: Left out, brace 1 is in compression, the others balance it, and there is no utilisation.
            None for brace 2 stands for the force that balances the others.
        characteristic: Leave out the factors on resistance. No joint then counts as passed.

    Raises:
        InputError: If a name is unknown, or the arguments do not fit the type or each other.
    """
    name, criteria = type_named(type), criteria_or_usual(criteria)
    if forces is None and not (moments_in_plane is None and moments_out_of_plane is None):
        raise InputError("Brace moments are checked together with the forces: give forces too, even if they are zero")
    joints = Joints(
        _tubes("chord", chord, material),
        tuple(_tubes("braces", brace, material) for brace in _each(name, "braces", braces)),
        tuple(_angle(angle) for angle in _each(name, "angles", angles)),
        _gaps(name, gap),
        _numbers("chord_force", chord_force),
        _numbers("chord_moment", chord_moment),
        _loads(name, "forces", forces),
        _loads(name, "moments_in_plane", moments_in_plane),
        _loads(name, "moments_out_of_plane", moments_out_of_plane),
    )
    if forces is not None and not joints.loaded:
        raise InputError("forces: brace 1 needs a force")
    return JointChecks(TYPES[name], joints, criteria, flag("characteristic", characteristic))


class JointChecks:
    """Checked joints. Each array has the inputs' common `shape`, after an axis of braces where it is a brace's.

    Attributes:
        resistance: Each brace's, to axial force, as the type states that it acts. Given even where not `valid`.
        face_resistance: The same for the chord's face alone, or for its side walls under a wide brace; else NaN.
        utilisation: Of the whole joint; NaN without forces, or if a check could not be computed.
        valid: Whether every rule is used within its range.
        provisional: Whether a rule is unconfirmed, or used beyond its letter.
        passed: Valid, and no more than fully used.
    """

    def __init__(self, kind: JointType, joints: Joints, criteria: Criteria, characteristic: bool) -> None:
        standard = standard_of(criteria, characteristic=characteristic)
        if standard.axial_only:
            raise InputError(f"The code {criteria.code!r} has no rules for joints: choose a standard")
        self._kind, self._joints, self._standard, self._criteria = kind, joints, standard, criteria
        self.shape, self._names = _common_shape(joints), Names()
        self._size = math.prod(self.shape)
        self._latest: tuple[int, Chunk] | None = None

        resistance, face = np.empty((2, len(joints.braces), self._size))
        mode, governing = np.empty(resistance.shape, np.int16), np.empty(self._size, np.int16)
        utilisation, (valid, provisional) = np.empty(self._size), np.empty((2, self._size), bool)
        for start in range(0, self._size, CHUNK):
            chunk, rows = self._chunk(start), slice(start, start + CHUNK)
            for brace, found in enumerate(zip(chunk.resistance, chunk.face_resistance, chunk.mode)):
                resistance[brace, rows], face[brace, rows], mode[brace, rows] = found
            utilisation[rows], governing[rows] = chunk.utilisation, chunk.governing
            valid[rows], provisional[rows] = chunk.valid, chunk.provisional
        self.resistance, self.face_resistance = self._shaped(resistance), self._shaped(face)
        self._mode = self._shaped(mode)
        self.utilisation, self._governing = self._shaped(utilisation), self._shaped(governing)
        self.valid, self.provisional = self._shaped(valid), self._shaped(provisional)
        self.passed = self.valid & (self.utilisation <= 1) & (not characteristic)

    @cached_property
    def mode(self) -> np.ndarray:
        """The failure mode that gives each brace's resistance, as text."""
        return self._names.texts(self._mode)

    @cached_property
    def governing(self) -> np.ndarray:
        """The check that gives the utilisation, such as "brace 1" or "chord shear in the gap"."""
        return self._names.texts(self._governing)

    @property
    def gap(self) -> np.ndarray:
        """After an axis of neighbouring pairs: none for T, Y and X, and two for KT."""
        return self._pairs[0]

    @property
    def eccentricity(self) -> np.ndarray:
        """Of the same pairs, positive away from the braces."""
        return self._pairs[1]

    @cached_property
    def weld_throat(self) -> np.ndarray:
        """Of each brace's fillet weld; NaN if it is sized for a force that was not given."""
        welds = self._standard.welds(self._face)
        known = self._joints.loaded or self._criteria.welds != "force"
        throats = [welds[place].throat if known else np.nan for place in np.argsort(self._kind.left_to_right)]
        return np.array([np.broadcast_to(throat, self.shape) for throat in throats])

    def reasons(self, index: Index = ()) -> tuple[str, ...]:
        """Why one joint is not valid."""
        chunk, row = self._find(index)
        with shown_in(system_shown() if self._criteria.units == SI else self._criteria.units):
            return chunk.reasons(row)

    def remarks(self, index: Index = (), *, provisional: bool = False) -> tuple[str, ...]:
        """What one joint's checks rely on or, if `provisional`, which of its rules are unconfirmed."""
        chunk, row = self._find(index)
        return chunk.notes(row, provisional)

    def __repr__(self) -> str:
        return f"JointChecks({self._size} joints, {np.sum(self.valid)} valid, {np.sum(self.passed)} passed)"

    @property
    def _face(self) -> Face:
        with np.errstate(all="ignore"):
            return face_of(self._kind, self._joints)

    @cached_property
    def _pairs(self) -> np.ndarray:
        face = self._face
        full = [np.broadcast_to(each, self.shape) for each in (*face.gaps, *face.eccentricities)]
        return np.reshape(full, (2, len(face.gaps), *self.shape))

    def _shaped(self, values: np.ndarray) -> np.ndarray:
        return values.reshape((*values.shape[:-1], *self.shape))[()]

    def _find(self, index: Index) -> tuple[Chunk, int]:
        places = index if isinstance(index, tuple) else (index,)
        sizes = self.shape or (1,) * len(places)
        if len(places) != len(sizes):
            raise IndexError(f"Joints of shape {self.shape} need an index for each axis, not {index!r}")
        flat = 0
        for place, size in zip(places, sizes):
            flat = flat * size + range(size)[place]
        return self._chunk(flat - flat % CHUNK), flat % CHUNK

    def _chunk(self, start: int) -> Chunk:
        """The latest is kept, so reading the reasons of one joint after another checks each chunk once."""
        if self._latest is None or self._latest[0] != start:
            stop = min(start + CHUNK, self._size)
            index = np.unravel_index(np.arange(start, stop), self.shape) if len(self.shape) > 1 else ()

            def part(values: np.ndarray) -> Any:
                if values.size == 1:
                    return values.flat[0]
                return element(values, index) if index else values[start:stop]

            joints = map_arrays(part, self._joints)
            self._latest = start, Chunk(self._kind, joints, stop - start, self._standard.check_face, self._names)
        return self._latest[1]


def _common_shape(joints: Joints) -> tuple[int, ...]:
    shapes: set[tuple[int, ...]] = set()
    map_arrays(lambda values: shapes.add(values.shape), joints)
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        listed = " and ".join(map(str, sorted(shapes - {()})))
        raise InputError(f"Arrays of shapes {listed} do not broadcast: give each one value, or one a joint") from None


def _each(type: str, name: str, values: Any) -> list[Any]:
    count = len(TYPES[type].left_to_right)
    listed = isinstance(values, (list, tuple)) or (isinstance(values, np.ndarray) and values.ndim > 0)
    if not listed or isinstance(values, Properties) or len(values) != count:
        raise InputError(f"{name} must be a list with one entry a brace, which is {count} for type {type}")
    return list(values)


def _tubes(name: str, given: Tubes, material: Grades | None) -> Properties:
    if isinstance(given, Properties):
        return given
    if material is None:
        raise InputError(f"{name}: sections need a grade, so give material='S355' or use tubes(sections, grade)")
    return tubes(given, material)


def _numbers(name: str, values: Any) -> np.ndarray:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise InputError(f"{name} must be a number or an array of numbers, in m, N and rad") from None


def _angle(values: Any) -> np.ndarray:
    angle = _numbers("angles", values)
    if angle.size and np.all(angle > np.pi):
        raise InputError(f"An angle of {angle.flat[0]:g} is not in radians: multiply degrees by kingpost.units.deg")
    return angle


def _loads(type: str, name: str, values: Any) -> tuple[Floats | None, ...]:
    listed = [None] * len(TYPES[type].left_to_right) if values is None else _each(type, name, values)
    return tuple(None if each is None else _numbers(name, each) for each in listed)


def _gaps(type: str, gap: Any) -> tuple[Floats | None, ...]:
    pairs = len(TYPES[type].left_to_right) - 1
    if not pairs and gap is not None:
        raise InputError(f"Type {type} has no gap: leave it out")
    listed = gap if pairs == 2 and isinstance(gap, tuple) else (gap,) * pairs
    if len(listed) != pairs:
        raise InputError("gap: type KT takes one gap, or a tuple of two")
    return tuple(None if each is None else _numbers("gap", each) for each in listed)
