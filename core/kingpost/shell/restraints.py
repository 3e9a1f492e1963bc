"""Symmetry, and equations that hold a ring of nodes on average, so that it stays free to ovalise."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from kingpost.shell.cards import CUBE, link, row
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
    """Each tie is a weighted mean of the mesh's displacements, which is held or moved through a stiff cube.

    The solver reports no reaction at a node of equations alone. And it puts the error of each first guess into an
    equation's first term, which a node of the thin walls would not survive.
    """

    def __init__(self, joint: Joint, mesh: Mesh) -> None:
        self.lines: list[str] = []
        self.nodes: dict[str, int] = {}  # one that moves with each tie
        self._mesh, self._mirrored, self._side = mesh, _on_mirrors(joint, mesh), 20 * joint.chord.width

    def of_ring(self, name: str, ring: Ring, weights: np.ndarray) -> str:
        everywhere = np.zeros(self._mirrored.shape)
        everywhere[ring.nodes] = weights
        return self.add(name, everywhere)

    def add(self, name: str, weights: np.ndarray) -> str:
        first = len(self._mesh.points) + len(CUBE) * len(self.nodes) + 1
        cube = list(range(first, first + len(CUBE)))
        self.nodes[name] = cube[-1]
        weights = np.where(self._mirrored | (np.abs(weights) < 1e-7 * np.abs(weights).max()), 0, weights)
        terms = [row(node, 1, -0.25) for node in cube[:4]]
        terms += [row(node + 1, axis + 1, weights[node, axis]) for node, axis in np.argwhere(weights)]
        self.lines += link(name, cube, len(self._mesh.elements) + len(self.nodes), self._side)
        self.lines += ["*EQUATION", str(len(terms)), *terms]
        return name
