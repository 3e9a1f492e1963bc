"""Symmetry, and equations that hold a ring of nodes on average, so that it stays free to ovalise."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.shell.cards import row
from kingpost.shell.joint import Joint
from kingpost.shell.mesh import Mesh, Ring

_ON_PLANE = 1e-8


def _on_mirrors(joint: Joint, mesh: Mesh) -> np.ndarray:
    return (np.abs(mesh.points) < _ON_PLANE) & [joint.mirrored_along, True, joint.mirrored_across]


def symmetry(joint: Joint, mesh: Mesh) -> Iterator[str]:
    """A wall is held against turning about its edge alone.

    The solver projects each held axis onto the wall, and takes a second one as a reason to clamp it both ways.
    Where two walls meet it has a rigid knot, which does take both axes.
    """
    mirrored = _on_mirrors(joint, mesh)
    for node in np.flatnonzero(mirrored.any(axis=1)):
        planes, here = np.flatnonzero(mirrored[node]), mesh.elements == node
        normal, knot = np.abs(mesh.normals[here][0]), np.ptp(mesh.parts[here.any(axis=1)]) > 0
        axes = set()
        for plane in planes:
            in_plane = sorted({0, 1, 2} - {plane}, key=normal.__getitem__)
            axes.update(in_plane if knot else in_plane[:1])
        freedoms = (*planes + 1, *(4 + axis for axis in sorted(axes)))
        yield from (row(node + 1, freedom, freedom) for freedom in freedoms)


class Ties:
    """Equations between the mesh's nodes and extra ones, which move along x alone."""

    def __init__(self, joint: Joint, mesh: Mesh) -> None:
        self.lines: list[str] = []
        self.last_node = len(mesh.points)
        self._mirrored = _on_mirrors(joint, mesh)
        self._taken = np.repeat(self._mirrored.any(axis=1, keepdims=True), 3, axis=1)

    def new_node(self) -> int:
        self.last_node += 1
        return self.last_node

    def mean(self, ring: Ring, weights: np.ndarray) -> int:
        """A node that moves as the ring does on average."""
        everywhere, node = np.zeros(self._mirrored.shape), self.new_node()
        everywhere[ring.nodes] = weights
        self.add(everywhere, {node: 1.0})
        return node

    def add(self, weights: np.ndarray, equal_to: dict[int, float]) -> None:
        weights = np.where(self._mirrored | (np.abs(weights) < 1e-7 * np.abs(weights).max()), 0, weights)
        # The solver eliminates the first term, which must be in no earlier equation.
        first = np.unravel_index(np.argmax(np.where(self._taken, 0, np.abs(weights))), weights.shape)
        places = [first, *(place for place in map(tuple, np.argwhere(weights)) if place != first)]
        self._taken |= weights != 0
        terms = [row(node + 1, axis + 1, weights[node, axis]) for node, axis in places]
        terms += [row(node, 1, -weight) for node, weight in equal_to.items()]
        self.lines += [str(len(terms)), *terms]
