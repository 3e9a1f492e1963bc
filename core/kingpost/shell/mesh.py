"""A joint's mid-surfaces as eight-node shells, and the rings of nodes that take its loads."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from kingpost.shell.chord_mesh import cells, mesh_chord
from kingpost.shell.joint import Joint, Tube
from kingpost.shell.outline import Outline, divided, with_midpoints
from kingpost.shell.placing import Placed, place_braces

# In a brace's greater side, beyond its higher crown.
_LOADED_AT, _BRACE_LENGTH = 1.0, 4.0
_SAME = 1e-8
_REVERSED = [1, 0, 3, 2, 4, 7, 6, 5]
_TURNED = np.array([-1, 1, -1])  # half a turn about y


class Ring(NamedTuple):
    """The nodes of a cross-section, in the order of their s."""

    nodes: np.ndarray
    s: np.ndarray
    outline: Outline
    axis: np.ndarray
    up: np.ndarray


class BraceNodes(NamedTuple):
    loaded: Ring
    end: Ring
    crowns: np.ndarray


class Mesh(NamedTuple):
    """The part of the joint that symmetry leaves. Part 0 is the chord, and the braces follow."""

    points: np.ndarray
    elements: np.ndarray  # (elements, 8); a triangle's third node is also its fourth and seventh
    normals: np.ndarray  # at each element's nodes
    parts: np.ndarray
    tubes: tuple[Tube, ...]  # of each part
    braces: tuple[BraceNodes, ...]
    near: tuple[Ring, ...]  # across the chord beside the braces: left and right, or right alone
    ends: tuple[Ring, ...]
    axis: np.ndarray  # the nodes at the chord's mid-height, from left to right

    @property
    def triangles(self) -> np.ndarray:
        return self.elements[:, 2] == self.elements[:, 3]

    @property
    def watched(self) -> np.ndarray:
        """The nodes whose displacements give the indentation."""
        return np.unique(np.concatenate([self.axis, *(brace.crowns for brace in self.braces)]))


def mesh_joint(joint: Joint, fineness: float) -> Mesh:
    placed = place_braces(joint)
    chord, flat = placed[0].chord, mesh_chord(joint, placed, fineness)
    x, s = flat.elements[..., 0], flat.elements[..., 1]
    surfaces = [(np.stack([x, *chord.point(s)], axis=-1), np.stack([0 * x, *chord.normal(s)], axis=-1))]
    lattices = [_brace_lattice(brace, foot, fineness) for brace, foot in zip(placed, flat.feet)]
    for brace, foot, (lattice, _) in zip(placed, flat.feet, lattices):
        surfaces.append(
            (cells(lattice)[:, _REVERSED], cells(np.broadcast_to(brace.normal(foot), lattice.shape))[:, _REVERSED])
        )
    tubes, owners = [joint.chord, *(brace.tube for brace in placed)], list(range(len(surfaces)))
    around, turns = flat.around, [np.ones(3)]
    if joint.crossed and not joint.mirrored_across:
        turn = np.array([1, 1, -1]) if joint.mirrored_along else _TURNED
        order = _REVERSED if joint.mirrored_along else slice(None)
        surfaces += [(points[:, order] * turn, normals[:, order] * turn) for points, normals in surfaces]
        tubes, owners, turns = [*tubes, tubes[1]], [0, 1, 0, 2], [np.ones(3), turn]
        around = np.concatenate([around, chord.length - around[-2::-1]])

    everywhere = np.concatenate([points for points, _ in surfaces]).reshape(-1, 3)
    first = [min(same) for same in cKDTree(everywhere).query_ball_point(everywhere, _SAME)]
    kept, elements = np.unique(first, return_inverse=True)
    points = everywhere[kept]
    tree = cKDTree(points)

    def chord_ring(at: float) -> Ring:
        nodes = tree.query(np.stack([np.full(len(around), at), *chord.point(around)], axis=-1))[1]
        return Ring(nodes, around, chord, np.array([1.0, 0, 0]), np.array([0, 0, 1.0]))

    braces = []
    for turn in turns:
        for brace, foot, (lattice, loaded) in zip(placed, flat.feet, lattices):
            rows = tree.query(lattice * turn)[1]
            rings = (
                Ring(rows[row], foot, brace.outline, brace.axis * turn, brace.across * turn) for row in (loaded, -1)
            )
            braces.append(BraceNodes(next(rings), next(rings), rows[0, [0] if joint.mirrored_along else [0, -1]]))
    axis = np.flatnonzero(np.abs(points[:, 2]) < _SAME)
    sides = slice(int(joint.mirrored_along), None)
    return Mesh(
        points,
        elements.reshape(-1, 8),
        np.concatenate([normals for _, normals in surfaces]),
        np.repeat(owners, [len(points) for points, _ in surfaces]),
        tuple(tubes),
        tuple(braces),
        tuple(map(chord_ring, flat.patch[sides])),
        tuple(map(chord_ring, flat.ends[sides])),
        axis[np.argsort(points[axis, 0])],
    )


def _brace_lattice(brace: Placed, s: np.ndarray, fineness: float) -> tuple[np.ndarray, int]:
    """The nodes by row and s, and the row that is loaded. The rows follow the footprint at first, then square up."""
    side, foot = max(brace.tube.depth, brace.tube.width), brace.foot(s)
    square = _LOADED_AT * side
    near = divided(0, square, lambda height: (min(1.5 * brace.tube.wall, side / 6) + 0.7 * height) / fineness)
    far = divided(square, _BRACE_LENGTH * side, lambda height: 0.75 * height / fineness)
    heights = np.concatenate([near, far[1:]])[:, None]
    corners = foot + heights + (foot.max() - foot) * np.minimum(heights / square, 1) ** 1.5
    along = np.stack([with_midpoints(column) for column in corners.T], axis=1)
    return brace.point(np.broadcast_to(s, along.shape), along), 2 * (len(near) - 1)
