"""Quadrilaterals inside a plane polygon, from gmsh. A triangle is one whose last two corners are the same."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable

import numpy as np
from shapely import LinearRing

from kingpost.shell.tools import NoResult, load_gmsh

_FRONTAL, _DELAUNAY, _FRONTAL_QUADS = 6, 5, 8
_GROWTH = 0.8  # of an element's size, with its distance from a short edge
_FLAT_SINE, _LEAST_SINE = 0.25, 0.01
_CORNERS = {2: [0, 1, 2, 2], 3: [0, 1, 2, 3]}  # by gmsh's type of element
_NO_MESH = "no sound mesh was found for the chord's face"
_OPTIONS = {
    "General.Terminal": 0,
    "General.NumThreads": 1,
    "Mesh.MeshSizeExtendFromBoundary": 0,
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.MeshSizeFactor": 1,
    "Mesh.ElementOrder": 1,
    "Mesh.RecombinationAlgorithm": 1,
    "Mesh.Smoothing": 5,
    "Mesh.Algorithm": _FRONTAL,
}
_one_at_a_time = threading.Lock()  # gmsh has one state for the whole process


def fill(polygon: np.ndarray, size: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
    """Anticlockwise corners, as (elements, 4, 2). Each of the polygon's edges is one element's."""
    if not LinearRing(polygon).is_simple:  # gmsh would never return
        raise NoResult(_NO_MESH)
    following = np.roll(polygon, -1, axis=0)
    middles, lengths = (polygon + following) / 2, np.linalg.norm(following - polygon, axis=1)

    def graded(point: np.ndarray) -> float:
        return float(min(size(point), (lengths + _GROWTH * np.linalg.norm(middles - point, axis=1)).min()))

    found = []
    with _one_at_a_time, _model() as gmsh:
        geometry = gmsh.model.geo
        unit = float(np.ptp(polygon, axis=0).max())
        points = [geometry.addPoint(x / unit, y / unit, 0) for x, y in polygon]
        lines = [geometry.addLine(*ends) for ends in zip(points, [*points[1:], points[0]])]
        for line in lines:
            geometry.mesh.setTransfiniteCurve(line, 2)
        geometry.mesh.setRecombine(2, geometry.addPlaneSurface([geometry.addCurveLoop(lines)]))
        geometry.synchronize()
        gmsh.model.mesh.setSizeCallback(lambda _dim, _tag, x, y, *_: graded(np.array([x, y]) * unit) / unit)
        # Triangles are too stiff once they yield, so the method that leaves fewest is taken.
        for method in (_FRONTAL, _FRONTAL_QUADS, _DELAUNAY):
            elements = _without_flat_corners(_generated(gmsh, method) * unit)
            if len(elements) and np.nanmin(_sines(elements)) > _LEAST_SINE:
                found.append(elements)
                if not _triangles(elements).any():
                    break
    if not found:
        raise NoResult(_NO_MESH)
    return min(found, key=lambda elements: _triangles(elements).sum())


@contextmanager
def _model() -> Iterator[Any]:
    """A script's own gmsh model and options are left as they were."""
    gmsh = load_gmsh()
    in_use = gmsh.isInitialized()
    if not in_use:
        gmsh.initialize(readConfigFiles=False, interruptible=False)
    current, options = gmsh.model.getCurrent(), {name: gmsh.option.getNumber(name) for name in _OPTIONS}
    try:
        for name, value in _OPTIONS.items():
            gmsh.option.setNumber(name, value)
        gmsh.model.add("kingpost")
        yield gmsh
    finally:
        gmsh.model.mesh.removeSizeCallback()
        if in_use:
            gmsh.model.remove()
            gmsh.model.setCurrent(current)
            for name, value in options.items():
                gmsh.option.setNumber(name, value)
        else:
            gmsh.finalize()


def _generated(gmsh: Any, method: int) -> np.ndarray:
    gmsh.option.setNumber("Mesh.Algorithm", method)
    gmsh.model.mesh.clear()
    try:
        gmsh.model.mesh.generate(2)
    except Exception:  # gmsh raises nothing narrower
        return np.empty((0, 4, 2))
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    places = np.zeros((int(tags.max()) + 1, 2))
    places[tags] = coordinates.reshape(-1, 3)[:, :2]
    types, numbers, corners = gmsh.model.mesh.getElements(2)
    kinds = [places[nodes.reshape(len(each), -1)] for each, nodes in zip(numbers, corners)]
    sense = 1 if sum(_sines(each).sum() for each in kinds) > 0 else -1
    return np.concatenate(
        [np.empty((0, 4, 2)), *(each[:, ::sense][:, _CORNERS[type]] for type, each in zip(types, kinds))]
    )


def _without_flat_corners(elements: np.ndarray) -> np.ndarray:
    """A quadrilateral with one is cut in two there."""
    flat = ~_triangles(elements) & (_sines(elements).min(axis=1) < _FLAT_SINE)
    edges = _directions(elements[flat])
    corners = (edges * np.roll(edges, 1, axis=1)).sum(axis=-1).argmax(axis=1)
    halves = [
        np.roll(element, -corner, axis=0)[half]
        for element, corner in zip(elements[flat], corners)
        for half in ([0, 1, 2, 2], [2, 3, 0, 0])
    ]
    return np.concatenate([elements[~flat], np.reshape(halves, (-1, 4, 2))])


def _triangles(elements: np.ndarray) -> np.ndarray:
    return (elements[:, 2] == elements[:, 3]).all(axis=1)


@np.errstate(invalid="ignore")
def _directions(elements: np.ndarray) -> np.ndarray:
    edges = np.roll(elements, -1, axis=1) - elements
    return edges / np.linalg.norm(edges, axis=-1, keepdims=True)


def _sines(elements: np.ndarray) -> np.ndarray:
    """Of the corners' angles; NaN at a triangle's double one."""
    edges = _directions(elements)
    following = np.roll(edges, -1, axis=1)
    return edges[..., 0] * following[..., 1] - edges[..., 1] * following[..., 0]
