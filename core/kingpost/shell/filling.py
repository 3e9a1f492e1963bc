"""Quadrilaterals inside a plane polygon, from gmsh."""

from __future__ import annotations

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Callable

import numpy as np

from kingpost.shell.tools import NoResult, load_gmsh

_FRONTAL, _DELAUNAY, _FRONTAL_QUADS = 6, 5, 8
# gmsh may leave a triangle or a nearly flat corner. Another method or a slightly other size then does better.
_TRIES = [(method, scale) for scale in (1.0, 0.9, 1.1, 0.8, 0.7) for method in (_FRONTAL, _FRONTAL_QUADS, _DELAUNAY)]
_GOOD_SINE, _LEAST_SINE = 0.35, 0.05
_QUADRANGLE = 3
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
    """Anticlockwise corners, as (elements, 4, 2). Each of the polygon's even number of edges is one element's."""
    best, best_sine = None, _LEAST_SINE
    with _one_at_a_time, _model() as gmsh:
        geometry = gmsh.model.geo
        unit = float(np.ptp(polygon, axis=0).max())
        points = [geometry.addPoint(x / unit, y / unit, 0) for x, y in polygon]
        lines = [geometry.addLine(*ends) for ends in zip(points, [*points[1:], points[0]])]
        for line in lines:
            geometry.mesh.setTransfiniteCurve(line, 2)
        geometry.mesh.setRecombine(2, geometry.addPlaneSurface([geometry.addCurveLoop(lines)]))
        geometry.synchronize()
        gmsh.model.mesh.setSizeCallback(lambda _dim, _tag, x, y, *_: float(size(np.array([x, y]) * unit)) / unit)
        for method, scale in _TRIES:
            quads = _quadrilaterals(gmsh, method, scale) * unit
            sine = _sines(quads).min() if len(quads) else 0.0
            if sine > best_sine:
                best, best_sine = quads, sine
            if sine >= _GOOD_SINE:
                break
    if best is None:
        raise NoResult("gmsh found no sound mesh for the chord's face")
    return best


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


def _quadrilaterals(gmsh: Any, method: int, scale: float) -> np.ndarray:
    """None at all, if there are other elements too."""
    gmsh.option.setNumber("Mesh.Algorithm", method)
    gmsh.option.setNumber("Mesh.MeshSizeFactor", scale)
    gmsh.model.mesh.clear()
    try:
        gmsh.model.mesh.generate(2)
    except Exception:  # gmsh raises nothing narrower
        return np.empty((0, 4, 2))
    types, _, corners = gmsh.model.mesh.getElements(2)
    if list(types) != [_QUADRANGLE]:
        return np.empty((0, 4, 2))
    tags, coordinates, _ = gmsh.model.mesh.getNodes()
    places = np.zeros((int(tags.max()) + 1, 2))
    places[tags] = coordinates.reshape(-1, 3)[:, :2]
    quads = places[corners[0].reshape(-1, 4)]
    return quads if _sines(quads).sum() > 0 else quads[:, ::-1]


def _sines(quads: np.ndarray) -> np.ndarray:
    edges = np.roll(quads, -1, axis=1) - quads
    edges /= np.linalg.norm(edges, axis=-1, keepdims=True)
    following = np.roll(edges, -1, axis=1)
    return edges[..., 0] * following[..., 1] - edges[..., 1] * following[..., 0]
