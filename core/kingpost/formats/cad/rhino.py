"""The lines of a Rhino file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np

from kingpost.errors import InputError
from kingpost.formats.cad.contents import Contents, Parts, require_few_objects
from kingpost.forms.lines import Line

UNITS = {
    "Millimeters": "mm",
    "Centimeters": "cm",
    "Decimeters": "dm",
    "Meters": "m",
    "Kilometers": "km",
    "Inches": "in",
    "Feet": "ft",
    "Yards": "yd",
}
CURVED = "curves that are not straight"
# Of a curve's length: rounding only, so that no camber is straightened.
_STRAIGHT = 1e-7


def read_3dm(content: bytes) -> Contents:
    import rhino3dm

    files: Any = rhino3dm.File3dm  # its stubs are wrong
    document = files.FromByteArray(content) if content.startswith(b"3D Geometry File") else None
    if document is None:
        raise InputError("This is not a Rhino file, or it is damaged: save it again from Rhino")
    walk = _Walk(document)
    top = [each for each in document.Objects if not each.Attributes.IsInstanceDefinitionObject]
    require_few_objects(_parts(top), lambda block: _parts(walk.objects_of(block)))
    walk.add(top, None)
    return walk.contents


def _parts(objects: Iterable[Any]) -> Parts:
    for geometry in (each.Geometry for each in objects):
        spans = getattr(geometry, "SpanCount", 1)  # a surface's is a method, and a surface gives no lines
        yield 1 if callable(spans) else spans or 1, getattr(geometry, "ParentIdefId", None)


class _Walk:
    def __init__(self, document: Any) -> None:
        self.contents = Contents(UNITS.get(document.Settings.ModelUnitSystem.name))
        self._document = document
        self._objects = {each.Attributes.Id: each for each in document.Objects}
        self._layers: dict[int, str] = {}
        by_id = {layer.Id: layer for layer in document.Layers}
        for layer in by_id.values():
            family = [layer]
            while family[0].ParentLayerId in by_id and len(family) <= len(by_id):
                family.insert(0, by_id[family[0].ParentLayerId])
            self._layers[layer.Index] = "::".join(each.Name for each in family)
            if not all(each.Visible for each in family):
                self.contents.hidden.add(self._layers[layer.Index])

    def add(self, objects: Iterable[Any], matrix: np.ndarray | None, hidden: str | None = None) -> None:
        """`hidden` is the layer of a hidden block instance, which hides all it holds."""
        for each in objects:
            attributes, geometry = each.Attributes, each.Geometry
            layer = hidden or self._layers.get(attributes.LayerIndex, "Default")
            kind = "unreadable" if geometry is None else geometry.ObjectType.name
            if attributes.ActiveSpace.name == "PageSpace":
                self.contents.skipped[layer, "objects on layouts"] += 1
            elif not attributes.Visible or attributes.Mode.name == "Hidden":
                self.contents.skipped[layer, "hidden objects"] += 1
            elif kind == "InstanceReference":
                self._instance(geometry, matrix, layer)
            elif kind == "Curve":
                self._curve(geometry, matrix, layer)
            else:
                self.contents.skipped[layer, f"{kind} objects"] += 1

    def objects_of(self, block_id: Any) -> list[Any]:
        """Empty if any is missing."""
        block = self._document.InstanceDefinitions.FindId(block_id)
        objects = [self._objects.get(each) for each in block.GetObjectIds()] if block else []
        return [] if any(each is None for each in objects) else objects

    def _instance(self, instance: Any, matrix: np.ndarray | None, layer: str) -> None:
        objects = self.objects_of(instance.ParentIdefId)
        if not objects:
            self.contents.skipped[layer, "linked or missing blocks"] += 1
            return
        own = np.array([[getattr(instance.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)])
        self.add(objects, own if matrix is None else matrix @ own, layer if layer in self.contents.hidden else None)

    def _curve(self, curve: Any, matrix: np.ndarray | None, layer: str) -> None:
        for points in _polylines(curve):
            if points is None:
                self.contents.skipped[layer, CURVED] += 1
                continue
            corners = [(point.X, point.Y, point.Z) for point in points]
            if matrix is not None:
                corners = list(map(tuple, (np.array(corners) @ matrix[:3, :3].T + matrix[:3, 3]).tolist()))
            self.contents.lines += [Line(start, end, layer) for start, end in zip(corners, corners[1:])]


def _polylines(curve: Any) -> Iterator[list[Any] | None]:
    """The corners of each straight-sided part, and None for each curved one."""
    start, end = curve.PointAtStart, curve.PointAtEnd
    if type(curve).__name__ == "LineCurve":
        yield [start, end]
    elif type(curve).__name__ == "PolyCurve":
        for index in range(curve.SegmentCount):
            yield from _polylines(curve.SegmentCurve(index))
    elif (polyline := curve.TryGetPolyline()) is not None and len(polyline) > 1:
        yield [polyline[index] for index in range(len(polyline))]
    else:
        yield [start, end] if curve.IsLinear(_STRAIGHT * start.DistanceTo(end)) else None
