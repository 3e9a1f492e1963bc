"""Indentation and plastic strain, measured so that they do not depend on the mesh."""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_matrix, diags
from scipy.spatial import cKDTree

from kingpost.shell.chord_mesh import NODES
from kingpost.shell.mesh import Mesh
from kingpost.shell.printout import Increment

# In walls. The bell's weight spreads a hinge line over a gauge length of very nearly this radius.
AVERAGING_RADIUS = 2.0

_GAUSS = np.array([[-1, -1], [1, -1], [-1, 1], [1, 1]]) / np.sqrt(3)
_TO_SURFACE = (np.sqrt(3) - 1) / 2  # beyond a layer's outer point, in distances between its two
_PIECES = 3  # each way, of the area that belongs to a point of integration


def within(elements: np.ndarray, places: np.ndarray) -> np.ndarray:
    """Points at these natural coordinates in each element, from its (8, 3) nodes."""
    along, (corner, middle) = places[:, None] * NODES, (slice(4), slice(4, None))
    shapes = (1 + along).prod(axis=-1)
    shapes[:, corner] *= (along[:, corner].sum(axis=-1) - 1) / 4
    shapes[:, middle] *= (1 - (places[:, None] ** 2 * (NODES[middle] == 0)).sum(axis=-1)) / 2
    return shapes @ elements


class Gauges:
    def __init__(self, mesh: Mesh) -> None:
        self._mesh = mesh
        self._axis = np.searchsorted(mesh.watched, mesh.axis)
        self._crowns = np.concatenate([brace.crowns for brace in mesh.braces])
        self._averaging = [self._weights(part) for part in range(len(mesh.tubes))]
        self.strain_limits = np.array([tube.strain_limit for tube in mesh.tubes])[mesh.parts, None]

    def indentations(self, increment: Increment) -> np.ndarray:
        """How far each crown has moved towards the chord's mid-height below it."""
        points, rise = self._mesh.points, increment.displacements[:, 2]
        axis = np.interp(points[self._crowns, 0], points[self._mesh.axis, 0], rise[self._axis])
        return (axis - rise[np.searchsorted(self._mesh.watched, self._crowns)]) * np.sign(points[self._crowns, 2])

    def strains(self, increment: Increment) -> np.ndarray:
        """Averaged round each point of each element, on whichever of the wall's surfaces is the more strained."""
        levels = increment.plastic_strains
        outer, inner = levels[:, [0, 3]], levels[:, [1, 2]]
        surfaces = np.maximum(outer + _TO_SURFACE * (outer - inner), 0).transpose(0, 2, 1)
        averaged = np.empty((len(levels), 4))
        for part, weights in enumerate(self._averaging):
            mine = self._mesh.parts == part
            averaged[mine] = (weights @ surfaces[mine].reshape(-1, 2)).max(axis=1).reshape(-1, 4)
        return averaged

    def _weights(self, part: int) -> np.ndarray:
        elements = self._mesh.points[self._mesh.elements[self._mesh.parts == part]]
        radius = AVERAGING_RADIUS * self._mesh.tubes[part].wall
        steps = (np.arange(_PIECES) + 0.5) / _PIECES
        quarter = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
        places = (np.sign(_GAUSS)[:, None] * quarter).reshape(-1, 2)
        pieces = within(elements, places)
        tangents = (within(elements, places + 1e-4 * each) - pieces for each in np.eye(2))
        areas = np.linalg.norm(np.cross(next(tangents), next(tangents)), axis=-1).ravel()

        centres = within(elements, _GAUSS).reshape(-1, 3)
        near = cKDTree(centres).sparse_distance_matrix(cKDTree(pieces.reshape(-1, 3)), radius, output_type="ndarray")
        bell = (1 - (near["v"] / radius) ** 2) ** 2 * areas[near["j"]]
        weights = coo_matrix((bell, (near["i"], near["j"] // _PIECES**2)), (len(centres),) * 2).tocsr()
        # In an element far larger than the radius, a point keeps its own strain.
        weights += diags(np.full(len(centres), 1e-9 * areas.min()))
        return diags(1 / np.asarray(weights.sum(axis=1)).ravel()) @ weights
