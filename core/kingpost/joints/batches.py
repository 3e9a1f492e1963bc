"""Joint faces as arrays, in one batch for each arrangement of braces."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from kingpost.joints.chords import Arm
from kingpost.joints.faces import ALIGNED, JointFace
from kingpost.joints.finding import Joint
from kingpost.joints.matching import rolled_alike
from kingpost.model import Model, cross
from kingpost.units import deg

# A brace this close to square with the chord keeps its place while its neighbour moves.
_UPRIGHT = np.sin(10 * deg)
_VERTICAL = 1e-6


class Arms(NamedTuple):
    """Members at the faces. Each array starts with the axes (arms, faces)."""

    member: np.ndarray
    end: np.ndarray
    direction: np.ndarray  # away from the node, before any brace is moved
    in_plane: np.ndarray  # what each of the member's two bending planes adds to bending in the joint's plane
    out_of_plane: np.ndarray
    present: np.ndarray

    @property
    def turned(self) -> np.ndarray:
        """Whether the section's width, and not its depth, lies in the plane of the joint."""
        return np.abs(self.in_plane[..., 1]) > np.abs(self.in_plane[..., 0])

    @property
    def askew(self) -> np.ndarray:
        return np.abs(self.in_plane).min(axis=-1) > 5 * ALIGNED


class FaceBatch(NamedTuple):
    """Faces with the same number of braces, and the same arrangement in other planes."""

    joint: np.ndarray  # the place of each face's joint in the list of joints
    node: np.ndarray
    chord: Arms  # left and right; at a chord's end the absent one repeats the other
    braces: Arms
    behind: Arms  # the braces of the opposite face
    rightward: np.ndarray
    outward: np.ndarray
    kink: np.ndarray
    twisted: np.ndarray  # whether one side of a straight chord is rolled against the other, but for quarter turns
    side: np.ndarray  # (braces, faces): -1 or 1 for a brace on the left or right leg of a kink, 0 for one on its corner
    left_share: np.ndarray  # (faces,): the left brace's part when a lone pair is moved
    pinned_length: np.ndarray  # (braces, faces)
    others: tuple[FaceBatch, ...]  # row for row, the faces that are checked with these
    between_planes: np.ndarray
    multiplanar: str

    @property
    def brace_count(self) -> int:
        return len(self.braces.member)

    @property
    def legs(self) -> np.ndarray:
        """The rightward direction (braces, faces, 3) of the part of the chord on which each brace stands."""
        turn = (self.side * self.kink / 2)[..., None]
        return np.cos(turn) * self.rightward + np.sin(turn) * self.outward

    def take(self, faces: np.ndarray) -> FaceBatch:
        def pick(arms: Arms) -> Arms:
            return Arms(*(field[:, faces] for field in arms))

        return FaceBatch(
            self.joint[faces],
            self.node[faces],
            pick(self.chord),
            pick(self.braces),
            pick(self.behind),
            self.rightward[faces],
            self.outward[faces],
            self.kink[faces],
            self.twisted[faces],
            self.side[:, faces],
            self.left_share[faces],
            self.pinned_length[:, faces],
            tuple(other.take(faces) for other in self.others),
            self.between_planes[faces],
            self.multiplanar,
        )


def batch_faces(model: Model, joints: list[Joint]) -> list[FaceBatch]:
    alike: dict[tuple[object, ...], list[tuple[int, Joint, JointFace]]] = {}
    for number, joint in enumerate(joints):
        for face in joint.faces:
            key = (len(face.braces), face.multiplanar, *[len(other.braces) for other in face.others])
            alike.setdefault(key, []).append((number, joint, face))
    return [_batch(model, *zip(*alike[key])) for key in sorted(alike)]


def _batch(model: Model, numbers: Sequence[int], joints: Sequence[Joint], faces: Sequence[JointFace]) -> FaceBatch:
    rightward, outward = np.array([face.rightward for face in faces]), np.array([face.outward for face in faces])
    count, most_behind = len(faces[0].braces), max([len(face.behind) for face in faces])
    rows = [
        (joint.left, joint.right, *face.braces, *face.behind, *[None] * (most_behind - len(face.behind)))
        for joint, face in zip(joints, faces)
    ]
    arms = _arms(model, rows, cross(rightward, outward))
    chord, braces, behind = (
        Arms(*[field[part] for field in arms]) for part in (slice(2), slice(2, 2 + count), slice(2 + count, None))
    )
    lean = (braces.direction * rightward).sum(axis=-1)
    stays = (np.abs(lean) < _UPRIGHT) | (np.abs(braces.direction[..., 2]) > 1 - _VERTICAL)
    pinned = np.isfinite(model.end_stiffness[braces.member, braces.end, 1:]).any(axis=-1)
    kink, (left, right) = np.array([face.kink for face in faces]), model.axes[chord.member]
    return FaceBatch(
        np.array(numbers),
        np.array([joint.node for joint in joints]),
        chord,
        braces,
        behind,
        rightward,
        outward,
        kink,
        (kink == 0) & ~rolled_alike(np.abs(np.einsum("fx,fax->fa", left[:, 1], right[:, 1:])).max(axis=1)),
        np.sign(lean) * (np.abs(lean) > ALIGNED),
        (1.0 + stays[1] - stays[0]) / 2 if count == 2 else np.ones(len(faces)),
        np.where(pinned, model.lengths[braces.member], np.inf),
        tuple(_batch(model, numbers, joints, others) for others in zip(*[face.others for face in faces])),
        np.array([face.between_planes for face in faces]),
        faces[0].multiplanar,
    )


def _arms(model: Model, rows: Sequence[tuple[Arm | None, ...]], normal: np.ndarray) -> Arms:
    """An absent arm repeats the chord."""
    numbers = np.array([[2 * arm[0] + arm[1] if arm else -1 for arm in row] for row in rows]).T
    present = numbers >= 0
    member, end = np.divmod(np.where(present, numbers, np.maximum(numbers[0], numbers[1])), 2)
    axes = model.axes[member]
    along, deflections = axes[:, :, 0], axes[:, :, :0:-1]
    in_plane = np.einsum("afpx,afx->afp", deflections, cross(normal, along))
    out_of_plane = np.einsum("afpx,fx->afp", deflections, normal)
    return Arms(member, end, along * (1 - 2 * end[..., None]), in_plane, out_of_plane, present)
